"""Hungarian's article before a value: "a(z) {part}" becomes "a D1" or "az F1", by how the value is spoken."""

import re
from collections.abc import Callable

_UNDECIDED = re.compile(r"\b([aA])\(z\) ")
# Of Unicode's noncharacters, so that an "a(z)" in a user's own text stays as typed.
_MARK = "\ufdd0"
_MARKED = re.compile(rf"{_MARK}(?= [„\"'(\[]*(\w*))")
_VOWELS = "aáeéiíoóöőuúüű"
_LETTERS_NAMED_WITH_A_VOWEL = _VOWELS + "flmnrsxy" + "αεηιουω"


def with_articles(template: str, fill: Callable[[str], str]) -> str:
    """`fill` puts the values into a template."""
    if "(z)" not in template:
        return fill(template)
    marked = fill(_UNDECIDED.sub(rf"\1{_MARK} ", template))
    return _MARKED.sub(lambda found: "z" if _begins_with_a_vowel(found[1]) else "", marked)


def _begins_with_a_vowel(word: str) -> bool:
    if digits := re.match(r"\d+", word):
        number = digits[0]
        # Öt, ötven, ötszáz; egy, ezer, egymillió; but tíz and száz.
        return number[0] == "5" or (number[0] == "1" and len(number) % 3 == 1)
    letters = re.split(r"[\d_]", word)[0]
    if not letters:
        return False
    spelled_out = len(letters) == 1 or letters.isupper()
    return letters[0].lower() in (_LETTERS_NAMED_WITH_A_VOWEL if spelled_out else _VOWELS)
