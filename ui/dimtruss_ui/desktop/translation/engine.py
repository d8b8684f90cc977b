"""Translates finished text from the engine, by finding again the phrases that it was made from."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from dimtruss.trace import Step, Working
from dimtruss_ui.desktop.translation.phrases import HOLE, SENTENCE_END

# Where phrases are joined within a sentence, the loosest joint first.
_JOINTS = [re.compile(f"({joint})") for joint in (" · |  +| – ", ": ", "; ", r" \+ ", ", ", r" \(|\)")]
_MARKS_ROUND = re.compile(r"([\s⚠✕✓✗,;:]*)(.*?)([\s.,;:]*)", re.DOTALL)
# Of two values with only a space between, the first ends with a number or before one.
_BEFORE_VALUE = r"(\d\S*|.*?(?= \d)|.*?)"
_QUOTED = re.compile(r"“[^“”]*”|\"[^\"]*\"")


class _Template(NamedTuple):
    longest_words: str
    pattern: re.Pattern[str]
    translation: str


_whole: dict[str, str] = {}
_templates: list[_Template] = []
_names: set[str] = set()


def use_phrases(translations: Mapping[str, str]) -> None:
    """One that loses or invents a value is left out: no number may go missing from a message."""
    _whole.clear()
    _templates.clear()
    _translate.cache_clear()
    for phrase in sorted(translations, key=lambda phrase: -len(HOLE.sub("", phrase))):
        source, translation = _bare(phrase), _bare(translations[phrase])
        if set(HOLE.findall(source)) != set(HOLE.findall(translation)):
            continue
        words = HOLE.split(source)[::2]
        if len(words) == 1:
            _whole.setdefault(source.lower(), translation)
        else:
            rest = ((_BEFORE_VALUE if word == " " else "(.*?)") + re.escape(word) for word in words[1:])
            pattern = re.compile(re.escape(words[0]) + "".join(rest), re.IGNORECASE)
            _templates.append(_Template(max(words, key=len).lower(), pattern, translation))


def keep_names(names: Iterable[str]) -> None:
    """The user's own names stay as typed, even where they read like a phrase."""
    if _whole and (kept := set(map(_bare, names))) != _names:
        _names.clear()
        _names.update(kept)
        _translate.cache_clear()


def translated(text: str) -> str:
    return _translate(text) if _whole or _templates else text


def translated_working(working: Working) -> Working:
    def line(step: Step) -> Step:
        return replace(step, meaning=translated(step.meaning), clause=translated(step.clause))

    return Working(
        translated(working.title),
        tuple(map(line, working.inputs)),
        tuple(map(line, working.steps)),
        translated(working.context),
        tuple(map(translated, working.notes)),
    )


def _split(text: str) -> tuple[str, ...]:
    """The marks before it, the words, and the marks after."""
    found = _MARKS_ROUND.fullmatch(text)
    assert found
    return found.groups()


def _bare(text: str) -> str:
    return _split(text)[1]


@lru_cache(maxsize=4096)
def _translate(text: str) -> str:
    before, bare, after = _split(text)
    if bare in _names or _QUOTED.fullmatch(bare):
        return text
    if not SENTENCE_END.search(bare) and (found := _phrase(bare)) is not None:
        return before + (found[:1].upper() + found[1:] if bare[:2].istitle() else found) + after
    for joint in (SENTENCE_END, *_JOINTS):
        if len(pieces := joint.split(bare)) > 1:
            return before + "".join(p if i % 2 else _translate(p) for i, p in enumerate(pieces)) + after
    for space in re.finditer(" ", bare):
        first, second = bare[: space.start()], bare[space.end() :]
        if first.lower() in _whole and second.lower() in _whole:
            return f"{before}{_translate(first)} {_translate(second)}{after}"
    return text


def _phrase(text: str) -> str | None:
    if (small := text.lower()) in _whole:
        return _whole[small]
    for template in _templates:
        if "; " in text and ";" not in template.pattern.pattern:
            continue  # It would take the next phrase for one of its values.
        if template.longest_words in small and (found := template.pattern.fullmatch(text)):
            pieces = HOLE.split(template.translation)
            return "".join(_translate(found[int(p) + 1]) if i % 2 else p for i, p in enumerate(pieces))
    return None
