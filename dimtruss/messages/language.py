"""A language, and which one is being spoken."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass

from dimtruss.messages.templates import Placeholder, placeholders


def keyed(template: str, sense: str) -> str:
    """What a template is looked up by, in gettext's way, where its words have several senses."""
    return f"{sense}\x04{template}" if sense else template


def _untranslated(template: str, count: int | None) -> None:
    return None


@dataclass(frozen=True, eq=False)
class Language:
    code: str
    decimal_mark: str = "."
    look_up: Callable[[str, int | None], str | None] = _untranslated
    """The translation of a template. A plural is looked up by its singular, with the count."""

    def translation(self, template: str, count: int | None = None, plural: str = "", sense: str = "") -> str:
        """One that loses or invents a placeholder is not used: no number may go missing from a message."""
        english = template if count in (None, 1) else plural
        # A .qm file holds the plural as a phrase of its own.
        found = self.look_up(keyed(template, sense), count) or self.look_up(english, None)
        # "One truss" need not print its count.
        optional = {Placeholder("count", "", None)} if count == 1 else set()
        try:
            return (
                found
                if found and placeholders(found) - optional == placeholders(english) - optional
                else english
            )
        except ValueError:
            return english

    def number(self, written: str) -> str:
        return written.replace(".", self.decimal_mark)


ENGLISH = Language("en")
_for_the_process = ENGLISH
_for_this_job: ContextVar[Language | None] = ContextVar("language", default=None)


def language_spoken() -> Language:
    return _for_this_job.get() or _for_the_process


def speak(language: Language) -> None:
    """From now on, in every thread: the window's language."""
    global _for_the_process
    _for_the_process = language


@contextmanager
def speaking(language: Language) -> Iterator[None]:
    """Within the block, in this thread alone: the language of a report or a drawing."""
    token = _for_this_job.set(language)
    try:
        yield
    finally:
        _for_this_job.reset(token)
