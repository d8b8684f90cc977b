"""A language with no Latin word and a decimal comma, so that any English left was never translated."""

import re
from functools import cache
from pathlib import Path

import dimtruss
import dimtruss_reports
import dimtruss_ui
from dimtruss.messages import Language, has_words, templates_in

PACKAGES = [Path(package.__file__).parent for package in (dimtruss, dimtruss_reports, dimtruss_ui)]
# Units, symbols and the names of formats and programs, which no language changes.
INTERNATIONAL = {
    "max",
    "min",
    "sin",
    "cos",
    "com",
    "ten",
    "eff",
    "net",
    "add",
    "sup",
    "inf",
    "cpi",
    "Nmm",
    "rad",
    "dimtruss",
}


def disguised(template):
    """A number that stands in the template itself is the translator's to write."""

    def swapped(found):
        return chr(ord(found[1]) + 975) if found[1] else "," if found[0] == "." else found[0]

    return re.sub(r"\{[^}]*\}|<[^>]*>|&\w+;|([a-z])|(?<=\d)\.(?=\d)", swapped, template)


@cache
def templates():
    return [found for folder in PACKAGES for found in templates_in(folder)]


@cache
def extracted():
    """Each template's plural, or itself."""
    return {found.text: found.plural or found.text for found in templates()}


def _look_up(template, count):
    """It knows only what a translator would be given."""
    if template not in extracted() or not has_words(template):
        return None
    return disguised(template if count in (None, 1) else extracted()[template])


PSEUDO = Language("xx", ",", _look_up)


def english_in(text, allowed=()):
    """The words that escaped. Subscripts are part of their symbols."""
    words = re.findall(r"(?<![\w,])[A-Z]?[a-z]{3,}(?!\w)", text or "")
    return set(words) - INTERNATIONAL - set(allowed)


def decimal_points_in(text):
    """The numbers that escaped. Clauses, bolt grades, sections and versions have points of their own."""
    before = rf"[CU]\d+/|M\d+(?:×\d+)? |{disguised('grade')} |\(|\b[A-Z]\.?|\d-\d+ |DimTruss "
    named = rf"(?:{before})\d+(?:\.\d+)+|\d+(?:\.\d+){{2,}}|6\.10"
    return set(re.findall(r"\d+\.\d+", re.sub(named, "", text or "")))


def file_keys_in(text):
    return set(
        re.findall(
            r"\b[a-z_]{4,}\.[a-z]\w{2,}|\[\[?[a-z_]+\]|\b[a-z]+(?:_[a-z0-9]+)*_(?:mm?|kn\w*|m_s)\b",
            text or "",
        )
    )
