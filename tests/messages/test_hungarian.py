"""The Hungarian that comes with DimTruss is whole, current and true to its English."""

import re
from functools import cache

import pytest
from babel.messages.pofile import read_po

from dimtruss.errors import InputError
from dimtruss.files import language_codes, language_named, user_folder
from dimtruss.messages import in_sense, keyed, phrase, plural, renewed_po, shown, speaking
from dimtruss.messages.language import Language
from tests.messages.hungarian_rules import CATALOGUE, faults, glossary
from tests.pseudo_language import templates

RENEW = "See “Keeping the Hungarian whole” in docs/architecture.md."


@cache
def entries():
    with CATALOGUE.open("rb") as stream:
        return list(read_po(stream, abort_invalid=True))[1:]


def pairs():
    for entry in entries():
        if entry.pluralizable:
            yield from zip(entry.id, entry.string, (True, False), strict=True)
        else:
            yield entry.id, entry.string, False


def test_no_text_is_missing_and_no_entry_is_stale():
    plurals = {(found.sense, found.text): found.plural for found in templates() if found.plural}
    used = {(found.sense, found.text, plurals.get((found.sense, found.text), "")) for found in templates()}
    listed = {(e.context or "", *(e.id if e.pluralizable else (e.id, ""))) for e in entries()}
    assert used - listed == set(), f"Missing. {RENEW}"
    assert listed - used == set(), f"Stale. {RENEW}"
    assert [entry.id for entry in entries() if entry.fuzzy] == []


def test_every_entry_keeps_what_its_english_says():
    assert [(pair[0], fault) for pair in pairs() for fault in faults(*pair)] == []


def test_no_sentence_is_left_in_english():
    common = re.compile(r"\b(the|and|with|for|from|not|of|in|to)\b")
    # Quoted keys and the titles of publications stay.
    quoted = re.compile(r'"[^"]*"|„[^”]*”|\{[^}]*\}|<[^>]*>|\[[^]]*\]|\S*[_=]\S*')
    assert [own for english, own, _ in pairs() if own == english and common.search(quoted.sub("", own))] == []


def test_a_text_that_is_a_term_follows_the_glossary():
    terms = {english.lower(): [own.lower() for own in choices] for english, choices in glossary().items()}
    whole = [(e.id.lower(), e.string.lower()) for e in entries() if not e.pluralizable and not e.context]
    judged = [(english, own) for english, own in whole if english in terms]
    assert len(judged) > 80
    assert [(english, own) for english, own in judged if own not in terms[english]] == []


@pytest.mark.parametrize(
    "term",
    [
        "rácsos tartó",
        "felső öv",
        "alsó öv",
        "oszlop",
        "rácsrúd",
        "csomópont",
        "szelemen",
        "külpontosság",
        "kihasználtság",
        "kihajlás",
        "kifordulás",
        "horpadás",
        "palástnyomás",
        "teherkombináció",
    ],
)
def test_the_trades_terms_are_in_the_glossary_and_in_use(term):
    assert any(term in choices for choices in glossary().values())
    assert any(term in own.lower() for _, own, _ in pairs())


@pytest.mark.parametrize(
    ("english", "hungarian", "fault"),
    [
        ("Span", "", "missing"),
        ("{part} fails", "nem felel meg", "placeholders"),
        ("{load:.1f} kN", "{load:.0f} kN", "placeholders"),
        ("at least 25 mm", "legalább 52 mm", "numbers"),
        ("at least 25 mm", "legalább 25 cm", "units"),
        ("factor 0.9", "tényező: 0.9", "decimal point"),
        ("with γ_M0", "γ_M1 értékkel", "symbols"),
        ("in the top chord", "az alsó övben", "felső öv"),
        ("bolts in tension", "nyomott csavarok", "húz"),
        ("about the minor axis", "az erős tengely körül", "gyenge tengely"),
        ("the ULS envelope", "az ULS-burkoló", "thá"),
    ],
)
def test_the_rules_find_a_bad_translation(english, hungarian, fault):
    assert any(fault in found for found in faults(english, hungarian))


def test_what_is_written_in_a_file_keeps_its_decimal_point():
    assert list(faults("Write 0.5, not .5.", "Így írja: 0.5, ne így: .5.")) == []


@pytest.mark.parametrize(
    ("value", "article"),
    [
        *(("D1", "a"), ("P12", "a"), ("F1", "az"), ("M12", "az"), ("S350GD", "az"), ("OL", "az")),
        *(("C200/2.0", "a"), ("IPE360", "az"), ("HEA200", "a"), ("„Szél”", "a"), ("„Önsúly”", "az")),
        *(("felső öv", "a"), ("alsó öv", "az"), ("N_Ed", "az"), ("γ_M0", "a"), ("α_cr", "az")),
        *((1, "az"), (2, "a"), (5, "az"), (10, "a"), (15, "a"), (50, "az"), (100, "a"), (1200, "az")),
        *((1.5, "az"), (0.5, "a"), (12.5, "a"), (-5, "a"), ("", "a")),
    ],
)
def test_the_article_fits_how_the_value_is_spoken(value, article):
    with speaking(Language("hu", ",", lambda *_: "A(z) {x}, a(z) {x}")):
        words = shown(phrase("{x}", x=value)).split()
    assert (words[0], article in words[1:]) == (article.capitalize(), True)


def test_an_article_in_the_users_text_stays_as_typed():
    with speaking(Language("hu", ",", lambda *_: "a(z) {x}")):
        assert shown(phrase("{x}", x="ép a(z) út")) == "az ép a(z) út"


def test_a_sense_has_its_own_translation_or_else_the_plain_one():
    words = {"Bearing": "Saru", keyed("Bearing", "of a bolt"): "Palástnyomás"}
    messages = [phrase("Bearing"), in_sense("of a bolt", "Bearing"), in_sense("of a compass", "Bearing")]
    assert messages == ["Bearing"] * 3
    with speaking(Language("hu", ",", lambda template, _: words.get(template))):
        assert [shown(message) for message in messages] == ["Saru", "Palástnyomás", "Saru"]


def test_renewing_keeps_what_holds_and_guesses_nothing(tmp_path):
    (package := tmp_path / "package").mkdir()
    (package / "a.py").write_text('phrase("kept"); phrase("bolts in tension"); in_sense("verb", "kept")')
    old = b'msgid "kept"\nmsgstr "marad"\n\nmsgid "bolt in tension"\nmsgstr "csavar"\n'
    (tmp_path / "new.po").write_bytes(once := renewed_po(old, [package]))
    with (tmp_path / "new.po").open("rb") as stream:
        found = {(entry.context, entry.id): entry.string for entry in list(read_po(stream))[1:]}
    assert found == {(None, "kept"): "marad", (None, "bolts in tension"): "", ("verb", "kept"): ""}
    assert renewed_po(once, [package]) == once


def test_an_offices_own_words_come_before_ours():
    with speaking(language_named("hu")):
        assert [shown(phrase("Verdict")), shown(plural("1 post", "{count} posts", 2))] == [
            "Minősítés",
            "2 rácsoszlop",
        ]
    (folder := user_folder() / "translations").mkdir()
    (folder / "dimtruss_hu.po").write_text('msgid "Verdict"\nmsgstr "Ítélő"\n', "utf-8")
    with speaking(language_named("hu_HU")):
        assert [shown(phrase(words)) for words in ("Verdict", "Top chord")] == ["Ítélő", "Felső öv"]
        assert shown(phrase("{x:.1f}", x=1.5)) == "1,5"


@pytest.mark.parametrize("code", ["de", "", "../hu", "magyar"])
def test_an_unknown_language_is_refused_with_those_that_there_are(code):
    assert language_codes() == ["en", "hu"]
    with pytest.raises(InputError, match="Choose one of en, hu"):
        language_named(code)
