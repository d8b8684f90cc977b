"""Puts values and the engine's messages into the window's own text."""

from __future__ import annotations

import unicodedata
from numbers import Real
from string import Formatter
from typing import Any

from dimtruss.errors import DimTrussError
from dimtruss.messages import EntryNames, Message, file_key, language_spoken, shown, with_articles


class _Filler(Formatter):
    def format_field(self, value: Any, format_spec: str) -> str:
        if isinstance(value, Real):
            return language_spoken().number(format(value, format_spec))
        return format(shown(value) if isinstance(value, str) else value, format_spec)


def filled(template: str, *values: object) -> str:
    """As `str.format`, with numbers and messages in the language spoken."""
    return with_articles(template, lambda words: _Filler().format(words, *values))


def searchable(text: str) -> str:
    """As it is shown, without its case and its accents, which people leave out when they search."""
    plain = shown(text).casefold()
    if plain.isascii():
        return plain
    return "".join(mark for mark in unicodedata.normalize("NFD", plain) if not unicodedata.combining(mark))


def alphabetical(text: str) -> str:
    """A key that sorts á with a, and ö and ő together after o, as Hungarian does."""
    parted = unicodedata.normalize("NFD", shown(text).casefold())
    return parted.replace("\N{COMBINING ACUTE ACCENT}", "").replace(
        "\N{COMBINING DOUBLE ACUTE ACCENT}", "\N{COMBINING DIAERESIS}"
    )


def in_words(error: DimTrussError, names: EntryNames | None = None, file_keys: bool = False) -> str:
    """Cause and remedy, for where the place is plain to see."""
    cause, remedy = (
        shown(text, file_keys=file_keys, entry_names=names) for text in (error.cause, error.remedy)
    )
    cause = cause.rstrip(".")
    return f"{cause[:1].upper()}{cause[1:]}. {remedy}".strip()


def place_in_words(place: str, names: EntryNames | None = None, file_keys: bool = False) -> str:
    """A key of the file by its label. Any other place stays as it is."""
    message = place if isinstance(place, Message) else file_key(place)
    return shown(message, file_keys=file_keys, entry_names=names)
