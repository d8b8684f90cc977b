"""What a Hungarian translation must keep of its English, and the glossary that it follows."""

import re
from collections import Counter
from functools import cache
from pathlib import Path
from string import Formatter

ROOT = Path(__file__).parents[2]
CATALOGUE = ROOT / "resources/dimtruss_resources/translations/dimtruss_hu.po"

# Wherever the English has one of these terms, the Hungarian has its stem.
STEMS = {
    "truss": "tartó",
    "top chord": "felső öv",
    "bottom chord": "alsó öv",
    "post": "oszlop",
    "brace": "r[uú]d|merevít",
    "diagonal": "ferde",
    "purlin": "szelemen",
    "eccentricity": "külpontos",
    "utilisation": "kihaszn",
    "lateral-torsional": "kifordul",
    "local buckling": "horpad",
    "distortional": "torzul",
    "combination": "kombináci",
    "splice": "illeszt|heveder",
    "restraint": "megtámaszt",
    "ridge": "taréj",
    "deflection": "lehajlás",
    "slenderness": "karcsú",
    "tension": "húz",
    "compression": "nyom",
    "shear": "nyír",
    "snow": "hó|hav",
    "wind": "szél|szele",
    "cleat": "bak",
    "shoe": "saru",
    "chord": "öv",
    "flange": "öv",
    "web": "gerinc|erősítőlemez",
    "lip": "perem",
    "bolt": "csavar|palástnyomás",
    "weld": "varrat|hegeszt|hegessz",
    "gusset": "csomólemez",
    "end plate": "homloklemez|véglemez",
    "base plate": "talplemez",
    "cap plate": "fejlemez",
    "flange plate": "övheveder",
    "stirrup": "kengyel",
    "lug": "bekötőfül",
    "rod": "köracél",
    "rail": "falvázgerend",
    "girder": "szélrács",
    "haunch": "kiékelés",
    "scissor": "ollós",
    "overhang": "túlnyúl",
    "gable": "oromfal",
    "parapet": "attik",
    "major axis": "erős tengely",
    "minor axis": "gyenge tengely",
    "effective": "hatékony",
    "net section": "gyengített",
    "yield strength": "folyáshatár",
    "ultimate strength": "szakítószilárdság",
    "resistance": "ellenállás",
    "stiffness": "merev",
    "moment": "nyomaték|inerci",
    "reaction": "támaszer",
    "uplift": "felemelő|felfelé",
    "thrust": "oldalnyomás",
    "prying": "emelőhatás",
    "block tearing": "csoportos kiszakadás",
    "web crippling": "gerincberoppanás",
    "permanent": "állandó",
    "imposed": "hasznos",
    "self-weight": "önsúly",
    "line load": "vonal menti",
    "point load": "koncentrált",
    "drift": "felhalm",
    "waiver": "felment",
    "arrangement": "kialakítás",
    "failure load": "törőte",
    "second analysis": "független számítás",
    "generated": "generál",
    "uls": "thá",
    "sls": "hhá",
}
# Here those words mean something else.
_IDIOMS = re.compile("sag rod|takes a moment|web page")
_NUMBER = re.compile(r"\d+(?:[.,]\d+)*")
_UNIT = re.compile(r"(?<![\w/])(kNm|kN|MPa|mm|kg|N)(?!\w)")
_SYMBOL = re.compile(r"\b\w+_\w+|[α-ωΑ-Ω†≤≥]")
_SHORTCUT = re.compile(r"&(?=\w)")


@cache
def glossary():
    """Each English term, with the Hungarian and then the variants of its note."""
    page = (ROOT / "docs/hungarian.md").read_text("utf-8").partition("## Glossary")[2]
    rows = [[cell.strip() for cell in line.split("|")[1:-1]] for line in page.splitlines() if line[:1] == "|"]
    return {
        english: [hungarian, *re.findall(r"\*(.+?)\*", note)]
        for english, hungarian, note in rows
        if english not in ("English", "---")
    }


def _split(template):
    """Its words, and its placeholders, numbered where they have no names."""
    try:
        parsed = list(Formatter().parse(template))
    except ValueError:
        return template, set()
    fields = [(name, spec, conversion) for _, name, spec, conversion in parsed if name is not None]
    named = {(name or str(index), spec, conversion) for index, (name, spec, conversion) in enumerate(fields)}
    return " ".join(words for words, *_ in parsed), named


def _numbers(words):
    return Counter(number.replace(",", ".") for number in _NUMBER.findall(words))


def _margins(text):
    return text[: len(text) - len(text.lstrip())], text[len(text.rstrip()) :]


def faults(english, hungarian, count_is_one=False):
    if not hungarian.strip():
        yield "it is missing"
        return
    (words, values), (own_words, own_values) = _split(english), _split(hungarian)
    optional = {("count", "", None)} if count_is_one else set()
    if values - optional != own_values - optional:
        yield "its placeholders differ"
    if lost := _numbers(words) - _numbers(own_words) - Counter("1" if count_is_one else ""):
        yield f"it loses the numbers {sorted(lost)}"
    for kind, pattern in (("units", _UNIT), ("symbols", _SYMBOL)):
        if lost := {found for found in pattern.findall(words) if found not in own_words}:
            yield f"it loses the {kind} {sorted(lost)}"
    # No clause, equation or version begins with a nought. What is to be written in a file keeps its point.
    prose = "" if english.startswith("Write ") else re.sub(r'"[^"]*"|\[[^]]*\]', "", own_words)
    if re.search(r"(?<![\w./])0\.\d", prose):
        yield "it has a decimal point"
    if _margins(english) != _margins(hungarian):
        yield "it begins or ends with other spaces"
    if english.endswith(("…", ":", "?")) and english[-1] != hungarian[-1]:
        yield "it ends with another mark"
    if len(_SHORTCUT.findall(english)) != len(_SHORTCUT.findall(hungarian)):
        yield "its shortcut letters differ in number"
    if re.search("[õûôÕÛÔ“]", hungarian):
        yield "it has a letter or quotation mark that Hungarian has not"
    plain, own_plain = (text.replace("&", "").lower() for text in (words, own_words))
    plain = _IDIOMS.sub("", plain)
    for term, stem in STEMS.items():
        if re.search(rf'(?<![\w\[".=-]){term}(e?s)?(?![\w\]"-]|\.\w)', plain) and not re.search(
            stem, own_plain
        ):
            yield f"“{term}” is not “{stem}”"
