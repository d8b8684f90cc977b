"""Reads a translation: gettext's `.po`, or Qt's `.qm`."""

from __future__ import annotations

import codecs
import gettext
import io
import itertools
import re
import struct
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache
from pathlib import Path

from dimtruss.messages.language import Language
from dimtruss.messages.templates import Placeholder, escaped, pieces

LookUp = Callable[[str, int | None], str | None]
_SENTENCE_END = re.compile(r"(\s*\n\s*|(?<=[.?]) +)")
_NUMBERED = re.compile(r"\{(\d+)\}")
_QM_HEAD, _QM_MESSAGES = 16, 0x69
_QM_END, _QM_TRANSLATION, _QM_SOURCE = 1, 3, 6


def load_language(code: str, folders: Sequence[Path]) -> Language | None:
    """From `dimtruss_hu_HU` or `dimtruss_hu`, as `.po` or `.qm`. The first that has a phrase gives it.

    None if there is no such file. Raises OSError or ValueError for one that cannot be read.
    """
    codes = dict.fromkeys([code, code.partition("_")[0]])
    readers = {".po": _read_po, ".qm": _read_qm}
    paths = (folder / f"dimtruss_{own}{suffix}" for folder in folders for own in codes for suffix in readers)
    sources = [readers[path.suffix](path) for path in paths if path.is_file()]
    if not sources:
        return None

    @cache
    def look_up(template: str, count: int | None) -> str | None:
        return next(filter(None, (source(template, count) for source in sources)), None)

    return Language(code, _decimal_mark(code), look_up)


def _decimal_mark(code: str) -> str:
    from babel import UnknownLocaleError
    from babel.numbers import get_decimal_symbol

    try:
        return get_decimal_symbol(code)
    except UnknownLocaleError:
        return "."


def _read_po(path: Path) -> LookUp:
    from babel.messages.pofile import PoFileError, read_po

    text = path.read_bytes().removeprefix(codecs.BOM_UTF8)
    # Babel would take the last letter for the closing quote.
    for number, line in enumerate(text.splitlines(), 1):
        if line.startswith((b"msg", b'"')) and not line.rstrip().endswith(b'"'):
            raise ValueError(f"line {number} does not end in a quote")
    try:
        catalogue = read_po(io.BytesIO(text), abort_invalid=True)
        form_for = gettext.c2py(catalogue.plural_expr)
    except (PoFileError, LookupError) as error:
        raise ValueError(str(error)) from None

    def look_up(template: str, count: int | None) -> str | None:
        sense, _, words = template.rpartition("\x04")
        entry = catalogue.get(words, sense or None)
        if entry is None or entry.fuzzy or not entry.string:
            return None
        forms = [entry.string] if isinstance(entry.string, str) else entry.string
        try:
            return forms[0 if count is None or len(forms) == 1 else form_for(count)]
        except (ZeroDivisionError, IndexError):
            return None

    return look_up


def _read_qm(path: Path) -> LookUp:
    """Such a file has the engine's text a sentence at a time, with its values numbered, and no plurals."""
    try:
        translations = dict(_qm_entries(path.read_bytes()))
    except struct.error:
        raise ValueError("it is cut short") from None

    # A text of the window's own may since have become a message.
    for source, translation in list(translations.items()):
        translations.setdefault(_with_numbers(source), _with_numbers(translation))

    def look_up(template: str, count: int | None) -> str | None:
        if count not in (None, 1):
            return None
        if template in translations:
            return translations[template]
        parts = _SENTENCE_END.split(template)
        found = [part if index % 2 else _from_qm(part, translations) for index, part in enumerate(parts)]
        return "".join(found) if found != parts else None

    return look_up


def _with_numbers(text: str) -> str:
    numbers = itertools.count()
    return re.sub(r"\{\}", lambda _: f"{{{next(numbers)}}}", text)


def qm_phrases(template: str) -> list[str]:
    """Its sentences, as a `.qm` file holds them."""
    return [_numbered(sentence.strip())[0] for sentence in _SENTENCE_END.split(template)[::2]]


def _numbered(sentence: str) -> tuple[str, list[Placeholder]]:
    words, values = [], list[Placeholder]()
    for piece in pieces(sentence):
        if isinstance(piece, str):
            words.append(piece)
        elif piece.key:
            words.append(piece.key)
        else:
            words.append(f"{{{len(values)}}}")
            values.append(piece)
    return "".join(words), values


def _from_qm(sentence: str, translations: Mapping[str, str]) -> str:
    source, values = _numbered(sentence.strip())
    found = translations.get(source)
    if not found or sorted(map(int, set(_NUMBERED.findall(found)))) != list(range(len(values))):
        return sentence
    parts = _NUMBERED.split(found)
    template = "".join(
        str(values[int(part)]) if index % 2 else escaped(part) for index, part in enumerate(parts)
    )
    for placeholder in {piece for piece in pieces(sentence) if isinstance(piece, Placeholder) and piece.key}:
        template = template.replace(placeholder.key, str(placeholder))
    return sentence.replace(sentence.strip(), template)


def _qm_entries(data: bytes) -> Iterator[tuple[str, str]]:
    """Each source text with its translation, whatever its context: a phrase may move to another class."""
    at = _QM_HEAD
    while at < len(data):
        block, size = struct.unpack_from(">BI", data, at)
        at += 5
        if block == _QM_MESSAGES:
            yield from _qm_messages(data[at : at + size])
        at += size


def _qm_messages(data: bytes) -> Iterator[tuple[str, str]]:
    at, fields = 0, dict[int, bytes]()
    while at < len(data):
        tag = data[at]
        at += 1
        if tag == _QM_END:
            if fields.get(_QM_SOURCE) and fields.get(_QM_TRANSLATION):
                yield fields[_QM_SOURCE].decode("utf-8"), fields[_QM_TRANSLATION].decode("utf-16-be")
            fields = {}
            continue
        size = max(struct.unpack_from(">i", data, at)[0], 0)  # −1 stands for no text.
        fields.setdefault(tag, data[at + 4 : at + 4 + size])
        at += 4 + size
