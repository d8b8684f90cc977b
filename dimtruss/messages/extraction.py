"""Finds the templates in source code, for a translator."""

from __future__ import annotations

import ast
import io
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from dimtruss.messages.labels import ENTRIES, LABELS
from dimtruss.messages.templates import escaped, pieces

# Which arguments of each function are text for people. The formulas' are plain literals, to keep them quick.
_TEMPLATES = {"phrase": (0,), "tr": (0,), "translate": (1,), "QT_TRANSLATE_NOOP": (1,)}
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


def templates_in(folder: Path) -> Iterator[Template]:
    for file in sorted(folder.rglob("*.py")):
        if file == Path(__file__).with_name("labels.py"):
            yield from (Template(text, "", file, 1) for text in (*LABELS.values(), *ENTRIES.values()))
        for node in ast.walk(ast.parse(file.read_text("utf-8"))):
            if isinstance(node, ast.Call):
                yield from (
                    Template(text, many, file, node.lineno)
                    for text, many in _of_call(node)
                    if has_words(text)
                )


def has_words(template: str) -> bool:
    """One that only arranges its values, such as `{part}: {size:.2f}`, needs no translation."""
    try:
        words = "".join(piece for piece in pieces(template) if isinstance(piece, str))
    except ValueError:
        words = template  # The window's own text need not be a template.
    return any(letter.isalpha() for letter in words)


def _of_call(call: ast.Call) -> Iterator[tuple[str, str]]:
    name = getattr(call.func, "attr", None) or getattr(call.func, "id", "")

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
    for folder in folders:
        for found in templates_in(folder):
            place = (found.file.relative_to(folder.parent).as_posix(), found.line)
            entry = catalogue.add(
                (found.text, found.plural) if found.plural else found.text, locations=[place]
            )
            entry.flags.clear()  # Babel would take "3 % of" for a C format.
    write_po(stream, catalogue, width=110)
    return stream.getvalue()
