"""Finds the engine's phrases in its source. It has no Qt, so it cannot mark them itself."""

from __future__ import annotations

import ast
import re
from collections.abc import Iterator
from itertools import count
from pathlib import Path

import dimtruss
import dimtruss_reports.scene

CONTEXT = "Engine"
HOLE = re.compile(r"\{(\d+)\}")
SENTENCE_END = re.compile(r"(\s*\n\s*|(?<=[.?]) +)")
_WORD = re.compile(r"[A-Za-z]{2}")
# Keys, symbols, units and patterns: without a space, only a plain word is a phrase.
_NAME_IN_CODE = re.compile(r"(?![A-Z]?[a-z-]{3,}[.:]?$)\S+|.*\\.*")


def engine_phrases() -> list[str]:
    """A sentence at most, with {0}, {1}… where the engine puts values in."""
    folders = (Path(package.__file__ or "").parent for package in (dimtruss, dimtruss_reports.scene))
    files = (file for folder in folders for file in sorted(folder.rglob("*.py")))
    texts = (text for file in files for text in _texts(ast.parse(file.read_text("utf-8"))))
    phrases = (_numbered(piece.strip()) for text in texts for piece in SENTENCE_END.split(text))
    return list(dict.fromkeys(p for p in phrases if _WORD.search(p) and not _NAME_IN_CODE.fullmatch(p)))


def _numbered(phrase: str) -> str:
    numbers = count()
    return HOLE.sub(lambda _: f"{{{next(numbers)}}}", phrase)


def _texts(node: ast.AST) -> Iterator[str]:
    match node:
        case ast.Expr(value=ast.Constant()):
            return  # A docstring.
        case ast.Assign(targets=[ast.Name(id="__all__")]):
            return
        case ast.Constant(value=str(text)):
            yield text
        case ast.JoinedStr(values=pieces):
            yield "".join(str(p.value) if isinstance(p, ast.Constant) else "{0}" for p in pieces)
            for piece in pieces:
                if isinstance(piece, ast.FormattedValue):
                    yield from _texts(piece.value)
        case _:
            for child in ast.iter_child_nodes(node):
                yield from _texts(child)
