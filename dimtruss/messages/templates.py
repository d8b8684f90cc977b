"""The placeholders in a template: `{name:.2f}` for a value, and `{@loads.terrain}` for a key of the file."""

import re
from functools import lru_cache
from string import Formatter
from typing import NamedTuple

_KEY = re.compile(r"\{@([^{}]+)\}")


class Placeholder(NamedTuple):
    name: str
    spec: str
    conversion: str | None

    @property
    def key(self) -> str:
        """Empty for a value."""
        return self.name[1:] if self.name.startswith("@") else ""

    def __str__(self) -> str:
        conversion = f"!{self.conversion}" if self.conversion else ""
        return f"{{{self.name}{conversion}{':' if self.spec else ''}{self.spec}}}"


@lru_cache(maxsize=4096)
def pieces(template: str) -> tuple[str | Placeholder, ...]:
    """Words and placeholders. Raises ValueError for a stray brace."""
    found: list[str | Placeholder] = []
    for words, name, spec, conversion in Formatter().parse(template):
        found += [words] if words else []
        found += [] if name is None else [Placeholder(name, spec or "", conversion)]
    return tuple(found)


def placeholders(template: str) -> set[Placeholder]:
    return {piece for piece in pieces(template) if isinstance(piece, Placeholder)}


@lru_cache(maxsize=4096)
def with_keys_written(template: str) -> str:
    """For `str.format`."""
    return _KEY.sub(r"\1", template)


def escaped(words: str) -> str:
    return words.replace("{", "{{").replace("}", "}}")
