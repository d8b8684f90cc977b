"""A message is its English, and can be worded again for any reader."""

import json
import marshal
import pickle
import random
import threading

import pytest

import dimtruss
from dimtruss.messages import (
    ENGLISH,
    Language,
    by_reader,
    file_key,
    joined,
    language_spoken,
    listing,
    load_language,
    numeral,
    phrase,
    plural,
    pot_bytes,
    shown,
    speaking,
)
from tests.pseudo_language import PACKAGES, PSEUDO


def language(**translations):
    return Language("hu", ",", lambda template, count: translations.get(template))


HUNGARIAN = language(
    **{
        "{size:.2f} under {load}.": "{load} alatt {size:.2f}.",
        "snow": "hó",
        "Set {@loads.terrain}.": "Adja meg: {@loads.terrain}.",
        "Terrain": "Terep",
    }
)


def in_(spoken, text, **options):
    with speaking(spoken):
        return shown(text, **options)


def test_it_is_its_english_for_a_script_whatever_is_spoken():
    with speaking(HUNGARIAN):
        message = phrase("{size:.2f} under {load}.", size=1.25, load=phrase("snow"))
        assert json.dumps({message: message}) == '{"1.25 under snow.": "1.25 under snow."}'
        assert f"{message}" == "1.25 under snow." and hash(message) == hash("1.25 under snow.")


def test_values_follow_the_translations_order_in_the_readers_notation():
    message = phrase("{size:.2f} under {load}.", size=1.25, load=phrase("snow"))
    assert in_(HUNGARIAN, message) == "hó alatt 1,25."
    assert in_(HUNGARIAN, pickle.loads(pickle.dumps(message))) == "hó alatt 1,25."
    assert in_(ENGLISH, message) == message and type(in_(HUNGARIAN, message)) is str


@pytest.mark.parametrize("typed", ["snow", "1.5 {load}", "loads.terrain", "{@loads.terrain}", "<b>"])
def test_a_users_text_stays_as_typed(typed):
    assert in_(HUNGARIAN, typed) == typed
    assert in_(HUNGARIAN, phrase("{size:.2f} under {load}.", size=1, load=typed)) == f"{typed} alatt 1,00."


@pytest.mark.parametrize(
    "bad", ["{load} alatt.", "{size:.2f} {load} {more}", "{size:.0f} {load}", "{size", ""]
)
def test_a_translation_that_loses_invents_or_rounds_a_value_is_not_used(bad):
    spoken = language(**{"{size:.2f} under {load}.": bad})
    assert in_(spoken, phrase("{size:.2f} under {load}.", size=1.25, load="W")) == "1,25 under W."


def test_joining_and_recasing_keep_a_message():
    message = "T3: " + joined(", ", [phrase("snow").capitalize(), numeral("0.5 kN"), "C200/2.0"]) + "."
    assert (message, in_(HUNGARIAN, message)) == ("T3: Snow, 0.5 kN, C200/2.0.", "T3: Hó; 0,5 kN; C200/2.0.")
    assert listing(list("abcd"), 2) == "a, b and 2 more"


def test_numbers_in_a_list_do_not_run_together_beside_decimal_commas():
    lists = [listing(["0", "2"]), joined(", ", map(numeral, ["3.18", "6.23"])), listing(["P1", "P2"])]
    assert [in_(HUNGARIAN, text) for text in lists] == ["0; 2", "3,18; 6,23", "P1, P2"]
    assert [shown(text) for text in lists] == ["0, 2", "3.18, 6.23", "P1, P2"]


def test_plain_data_holds_no_message():
    hall = dimtruss.load_example("hall-18m")
    result = dimtruss.design(hall.but(building=hall.building.but(canopy=True, spacing_m=9)))
    for data in (dimtruss.summary(result), result.loading.as_dict()):
        assert marshal.loads(marshal.dumps(data)) == data


def test_a_designer_reads_the_label_and_a_script_the_key():
    message = phrase("Set {@loads.terrain}.")
    assert (message, shown(message), shown(message, file_keys=True)) == (
        "Set loads.terrain.", "Set “Terrain”.", "Set loads.terrain.",
    )  # fmt: skip
    assert in_(HUNGARIAN, message) == "Adja meg: “Terep”."
    advice = by_reader("Add [loads].", "Tick the box.")
    assert (advice, shown(advice)) == ("Add [loads].", "Tick the box.")


def test_a_key_in_a_list_names_its_entry():
    key = file_key("load_cases[1].points[0].x_m")
    assert shown(key) == "load case 2, point load 1, “At, m”"
    assert shown(key, entry_names={"load_cases": ["A", "Hoist"]}).startswith("“Hoist”, point load 1")
    assert [shown(file_key(place)) for place in ("T3", "hall.dimtruss", "")] == ["T3", "hall.dimtruss", ""]


def test_an_error_and_a_notice_keep_their_messages_across_processes():
    error = dimtruss.InputError("loads.terrain", phrase("snow"), phrase("Set {@loads.terrain}."))
    assert str(error) == "loads.terrain: snow. Set loads.terrain."
    assert in_(HUNGARIAN, str(pickle.loads(pickle.dumps(error)))) == "“Terep”: hó. Adja meg: “Terep”."


def test_a_reports_language_stays_in_its_thread():
    heard = []
    with speaking(HUNGARIAN):
        other = threading.Thread(target=lambda: heard.append(language_spoken()))
        other.start()
        other.join()
    assert heard == [ENGLISH] and language_spoken() is ENGLISH


def test_no_result_depends_on_the_language():
    rng, hall = random.Random(2), dimtruss.load_example("hall-18m")
    for _ in range(3):
        project = hall.but(building=hall.building.but(spacing_m=rng.uniform(3, 7), canopy=rng.random() < 0.5))
        with speaking(PSEUDO):
            spoken = json.dumps(dimtruss.summary(dimtruss.design(project)))
        assert json.loads(spoken)["problems"] and spoken.isascii() and "\\u04" not in spoken
        assert spoken == json.dumps(dimtruss.summary(dimtruss.design(project)))


POLISH = """
msgid ""
msgstr ""
"Content-Type: text/plain; charset=utf-8\\n"
"Plural-Forms: nplurals=3; plural=(n==1 ? 0 : n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2);\\n"

msgid "{count} bolt"
msgid_plural "{count} bolts"
msgstr[0] "jedna śruba"
msgstr[1] "{count} śruby"
msgstr[2] "{count} śrub"

#, fuzzy
msgid "snow"
msgstr "deszcz"
"""


def test_a_po_file_gives_the_languages_own_plurals_and_numbers(tmp_path):
    (tmp_path / "dimtruss_pl.po").write_text(POLISH, "utf-8")
    polish = load_language("pl_PL", [tmp_path])
    counted = [plural("{count} bolt", "{count} bolts", count) for count in (1, 3, 5, 22)]
    assert counted[:2] == ["1 bolt", "3 bolts"]
    assert [in_(polish, text) for text in counted] == ["jedna śruba", "3 śruby", "5 śrub", "22 śruby"]
    assert (in_(polish, phrase("snow")), in_(polish, numeral("1.5"))) == ("snow", "1,5")
    assert load_language("de_DE", [tmp_path]) is None


def test_a_poor_plural_is_not_used_and_a_byte_order_mark_does_no_harm(tmp_path):
    poor = POLISH.replace("{count} śruby", "śruby").replace("(n==1 ? 0", "(n==1 ? 0 : n==0 ? 1/n")
    (tmp_path / "dimtruss_pl.po").write_text(poor, "utf-8-sig")
    polish = load_language("pl", [tmp_path])
    counted = [in_(polish, plural("{count} bolt", "{count} bolts", count)) for count in (0, 3, 5)]
    assert counted == ["0 bolts", "3 bolts", "5 śrub"]


@pytest.mark.parametrize(
    ("suffix", "data"),
    [
        ("po", b'msgid "a"\nnonsense\n'),
        ("po", b'msgid "a"\nmsgstr "cut\n'),
        ("po", POLISH.replace("utf-8", "utf-88").encode()),
        ("qm", bytes(18)),
    ],
)
def test_a_damaged_translation_is_refused(tmp_path, suffix, data):
    (tmp_path / f"dimtruss_hu.{suffix}").write_bytes(data)
    with pytest.raises(ValueError, match=r"\w"):
        load_language("hu", [tmp_path])


def test_the_extracted_template_translates_the_working(tmp_path):
    text = pot_bytes(PACKAGES).decode("utf-8")
    for english, hungarian in (("Buckling", "Kihajlás"), ("relative slenderness", "viszonyított karcsúság")):
        text = text.replace(f'msgid "{english}"\nmsgstr ""', f'msgid "{english}"\nmsgstr "{hungarian}"')
    (tmp_path / "dimtruss_hu.po").write_text(text, "utf-8")
    working = dimtruss.design(dimtruss.load_example("hall-18m")).parts["T3"].checks["stability"].working()
    with speaking(load_language("hu_HU", [tmp_path])):
        assert shown(working.title) == "Kihajlás"
        assert "viszonyított karcsúság" in {shown(step.meaning) for step in working.steps}
        assert "l_y = 0,9 × L" in shown(str(working))
