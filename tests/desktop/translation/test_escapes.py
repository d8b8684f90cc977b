"""No text in the window escapes translation, and none names a key of the file."""

import re

import pytest
from PySide6.QtCore import QTranslator

from dimtruss.members import ARRANGEMENTS, COLUMNS
from dimtruss.office import defaults_path
from dimtruss_ui.desktop.dialogs.about import LICENCES
from dimtruss_ui.desktop.translation import use_language
from tests.desktop.translation.reader import Reader
from tests.desktop.translation.tours import OF_A_PROJECT, TOURS
from tests.pseudo_language import PSEUDO, decimal_points_in, disguised, english_in, file_keys_in

# The heads of the user's own table of tests, which the window must tell as they are to be typed.
COLUMN_LISTS = [", ".join(c.key for c in COLUMNS if c.required == wanted) for wanted in (True, False)]
NAMES = {
    *LICENCES,
    *LICENCES.values(),
    "magyar (hu)",
    "English",  # Each language is offered by its own name for itself.
    "DejaVu Sans",
    "Bitstream Vera",
}
# A section is named after its sizes, and an arrangement is called by its key in the manual too.
_NAMED_WITHIN = re.compile(
    "|".join(
        [
            r"C\d+×\S+",
            *(rf"(?<=, ){key}(?=,)|^{key}$" for key in ARRANGEMENTS),
            *COLUMN_LISTS,
        ]
    )
)
MEAN_WIND_SPEED = "v_m"


class QtsOwn(QTranslator):
    """Stands for the translation that comes with Qt: of its buttons, and of the names of keys."""

    def isEmpty(self):
        return False

    def translate(self, context, text, disambiguation=None, n=-1):
        return disguised(text) if context.startswith("Q") and not text.isupper() else None


@pytest.fixture
def texts_of(new_window, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)

    def collect(tour):
        reader = Reader(monkeypatch)
        tour(reader.read, new_window())
        assert len(reader.texts) > 40
        # A name may be painted in pieces.
        texts = {text for text in reader.texts if not any(text.rstrip("…") in name for name in NAMES)}
        return {_NAMED_WITHIN.sub("", text.replace(str(defaults_path()), "")) for text in texts}

    return collect


@pytest.mark.parametrize("tour", TOURS)
def test_all_text_is_translated(qapp, texts_of, tour):
    qapp.installTranslator(QtsOwn(qapp))
    use_language(qapp, PSEUDO)
    found = {text: english_in(text) | decimal_points_in(text) for text in texts_of(tour)}
    assert {text: escaped for text, escaped in found.items() if escaped} == {}


@pytest.mark.parametrize("tour", OF_A_PROJECT)
def test_no_key_of_the_file_shows(texts_of, tour):
    assert {text for text in texts_of(tour) if file_keys_in(text) - {MEAN_WIND_SPEED}} == set()
