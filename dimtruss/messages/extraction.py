"""Finds the templates in source code, for a translator."""

from __future__ import annotations

import ast
import io
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from dimtruss.messages.labels import ENTRIES, LABELS, SENSES
from dimtruss.messages.templates import escaped, pieces

if TYPE_CHECKING:
    from babel.messages.catalog import Catalog

# Which arguments of each function are text for people. The formulas' are plain literals, to keep them quick.
_TEMPLATES = {"phrase": (0,), "in_sense": (1,), "tr": (0,), "translate": (1,), "QT_TRANSLATE_NOOP": (1,)}
_SENSES = {"in_sense": 0, "tr": 1, "translate": 2}
_MEANINGS_AND_CLAUSES = {
    "step": (3, 4),
    "given": (3, 4),
    "known": (3, 4),
    "parameter": (3,),
    "quantity": (2, 3),
}


class Template(NamedTuple):
    text: str
    plural: str
    file: Path
    line: int
    sense: str = ""


def templates_in(folder: Path) -> Iterator[Template]:
    for file in sorted(folder.rglob("*.py")):
        if file == Path(__file__).with_name("labels.py"):
            yield from (Template(text, "", file, 1, SENSES.get(key, "")) for key, text in LABELS.items())
            yield from (Template(text, "", file, 1) for text in ENTRIES.values())
        for node in ast.walk(ast.parse(file.read_text("utf-8"))):
            if isinstance(node, ast.Call):
                yield from (
                    Template(text, many, file, node.lineno, _sense_of(node))
                    for text, many in _of_call(node)
                    if has_words(text) or _sense_of(node)  # With a sense, even punctuation is translated.
                )


def has_words(template: str) -> bool:
    """One that only arranges its values, such as `{part}: {size:.2f}`, needs no translation."""
    try:
        words = "".join(piece for piece in pieces(template) if isinstance(piece, str))
    except ValueError:
        words = template  # The window's own text need not be a template.
    # Quotation marks differ by language, and a decimal comma needs another sign between coordinates.
    return any(letter.isalpha() for letter in words) or "“" in words or words.startswith("(, ")


def _name_of(call: ast.Call) -> str:
    return getattr(call.func, "attr", None) or getattr(call.func, "id", "")


def _sense_of(call: ast.Call) -> str:
    place = _SENSES.get(_name_of(call), len(call.args))
    return "".join(_literals(call.args[place])) if place < len(call.args) else ""


def _of_call(call: ast.Call) -> Iterator[tuple[str, str]]:
    name = _name_of(call)

    def literals(places: Iterable[int]) -> list[str]:
        return [text for place in places if place < len(call.args) for text in _literals(call.args[place])]

    if name == "plural" and len(forms := literals((0, 1))) == 2:
        yield forms[0], forms[1]
    yield from ((text, "") for text in literals(_TEMPLATES.get(name, ())))
    if name in _MEANINGS_AND_CLAUSES:
        named = [own.value for own in call.keywords if own.arg in ("meaning", "clause")]
        words = literals(_MEANINGS_AND_CLAUSES[name]) + [text for value in named for text in _literals(value)]
        yield from ((escaped(text), "") for text in words)


def _literals(node: ast.expr) -> list[str]:
    if isinstance(node, ast.IfExp):
        return _literals(node.body) + _literals(node.orelse)
    return [node.value] if isinstance(node, ast.Constant) and isinstance(node.value, str) else []


def pot_bytes(folders: Iterable[Path]) -> bytes:
    """A gettext template of everything in those packages."""
    from babel.messages.catalog import Catalog
    from babel.messages.pofile import write_po

    catalogue, stream = Catalog(project="DimTruss", charset="utf-8"), io.BytesIO()
    _add_templates(catalogue, folders)
    write_po(stream, catalogue, width=110)
    return stream.getvalue()


def renewed_po(translation: bytes, folders: Iterable[Path]) -> bytes:
    """With an empty entry for each new template, and without those that the packages no longer have.

    No guess is made from a like template: its translation could say the opposite.
    """
    from babel.messages.pofile import read_po, write_po

    old, new = (read_po(io.BytesIO(translation), abort_invalid=True) for _ in range(2))
    new.obsolete.clear()
    for entry in list(old)[1:]:
        new.delete(entry.id, entry.context)
    _add_templates(new, folders)
    for entry in list(new)[1:]:
        known = old.get(entry.id, entry.context)
        if known is not None and known.id == entry.id:
            entry.string, entry.user_comments = known.string, known.user_comments
            entry.flags = known.flags & {"fuzzy"}
    # Sorted, unwrapped and with no places in the source, it changes only where its words do.
    stream = io.BytesIO()
    write_po(stream, new, width=0, no_location=True, sort_output=True)
    return stream.getvalue()


def _add_templates(catalogue: Catalog, folders: Iterable[Path]) -> None:
    for folder in folders:
        for found in templates_in(folder):
            place = (found.file.relative_to(folder.parent).as_posix(), found.line)
            words = (found.text, found.plural) if found.plural else found.text
            catalogue.add(words, locations=[place], context=found.sense or None)
    for entry in list(catalogue)[1:]:
        entry.flags.clear()  # Babel would take "3 % of" for a C format.
