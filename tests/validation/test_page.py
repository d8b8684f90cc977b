import pytest

from tests.validation.page import DOCS, PLOTS, generated_files
from tests.validation.rounding import final, fixed, like, matches, percent


def test_the_page_and_its_plots_are_up_to_date():
    files = generated_files()
    assert set(files) == {"validation.md", *(f"{PLOTS}/{path.name}" for path in (DOCS / PLOTS).glob("*.svg"))}
    for name, text in files.items():
        stored = (DOCS / name).read_text("utf-8")
        if not matches(text, stored):
            assert final(text) == stored, f"docs/{name} is out of date: python run.py validation"


def test_a_last_digit_may_differ_only_at_a_rounding_boundary():
    assert matches(f"η = {fixed(0.775 - 1e-9)}.", final(f"η = {fixed(0.775 + 1e-9)}."))
    assert matches(percent(-1e-12), final(percent(1e-12)))
    assert not matches(f"η = {fixed(0.774)}.", "η = 0.78.")
    assert not matches(f"η = {fixed(0.775)}.", "η = 0.79.")
    assert not matches(f"η = {fixed(0.775)}.", "η < 0.78.")


def test_a_value_is_written_as_its_reference_is():
    assert [like(4.14e6, 4.1412e6), like(0.52, 0.52), like(-139.1, -138.33)] == [
        "4.141·10⁶",
        "0.5200",
        "−138.3",
    ]


@pytest.mark.parametrize("path", sorted((DOCS / PLOTS).glob("*.svg")), ids=lambda path: path.name)
def test_qt_draws_the_plot(qapp, path):
    from PySide6.QtGui import QImage, QPainter
    from PySide6.QtSvg import QSvgRenderer

    renderer = QSvgRenderer(str(path))
    image = QImage(renderer.defaultSize(), QImage.Format.Format_RGB32)
    image.fill("black")
    with QPainter(image) as painter:
        renderer.render(painter)
    assert image.pixelColor(2, 2).name() == "#ffffff"
    assert any(image.pixelColor(x, 18).lightness() < 100 for x in range(16, 120)), "the title is missing"
    assert f"({PLOTS}/{path.name})" in (DOCS / "validation.md").read_text("utf-8")
