"""The language in which a project's report, drawings and lists are written."""

from __future__ import annotations

from typing import TypeAlias

from dimtruss.errors import InputError
from dimtruss.files import language_named
from dimtruss.messages import ENGLISH, Language, shown, speaking
from dimtruss.project.entry import Refusal
from dimtruss.project.project import Info, Project
from dimtruss.project.values import language_code

LanguageChoice: TypeAlias = Language | str | None
"""A language or its code. None: the project's own."""


def documents_language(info: Info | None, chosen: LanguageChoice = None) -> Language:
    """The `chosen` one, or else that of the title block, or else English. Never the window's."""
    if isinstance(chosen, Language):
        return chosen
    if chosen is not None:
        return language_named(_code_of(chosen))
    if info is None or info.language is None:
        return ENGLISH
    try:
        return language_named(info.language)
    except InputError as error:
        # Only a missing translation is mended in the project; a damaged one names its folder.
        place = "project.language" if error.place == "language" else error.place
        raise InputError(place, error.cause, error.remedy) from None


def language_at_hand(project: Project) -> Language:
    """Its own, or English in place of one that is missing: for what is no document, such as a name."""
    try:
        return documents_language(project.project)
    except InputError:
        return ENGLISH


def in_its_language(project: Project, text: str) -> str:
    with speaking(language_at_hand(project)):
        return str.__str__(shown(text))


def with_language(project: Project, code: str | None) -> Project:
    """English is left unstated, so that older versions can still read the file."""
    return project.but(project=project.project.but(language=None if code == "en" else code))


def _code_of(typed: str) -> str:
    try:
        return language_code(typed)
    except Refusal as refusal:
        raise InputError("language", refusal.cause, refusal.remedy) from None
