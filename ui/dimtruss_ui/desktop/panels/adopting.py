"""What adopting an alternative changes, told as a sizing tells it."""

from __future__ import annotations

from collections.abc import Iterator

from PySide6.QtCore import QCoreApplication

from dimtruss.checking import DesignResult
from dimtruss.editing import Choice, choices_of, in_front
from dimtruss.exploring import Alternative
from dimtruss.messages import joined, plural
from dimtruss.project import Project
from dimtruss.sizing import Change, Sizing
from dimtruss_ui.desktop.forms.paths import label_at, path_of, value_at
from dimtruss_ui.desktop.state.grids import marks_of
from dimtruss_ui.desktop.translation import number_text


def as_sizing(before: Project, taken: Alternative, result: DesignResult) -> Sizing:
    changes = [
        Change(label_at(path), *(number_text(value_at(own, path)) for own in (before, taken.project)))
        for path in map(path_of, taken.changes)
    ]
    old, new = marks_of(before), marks_of(taken.project)
    for mark in sorted(set(new)):
        stood_there = old[min(new.index(mark), len(old) - 1)]
        for change in _of_members(in_front(before, stood_there), in_front(taken.project, mark)):
            changes.append(Change(joined(": ", (mark, change.part)), change.before, change.after))
    if not new:
        changes += _of_members(before, taken.project)
    return Sizing(
        taken.project,
        result,
        taken.passes,
        tuple(changes),
        taken.full_message,
        found=True,
        bolt_warning=taken.figures.bolt_warning,
    )


def _of_members(before: Project, after: Project) -> Iterator[Change]:
    """By their ids. Other panels bring other members, which had or have none."""
    old, new = choices_of(before), choices_of(after)
    for member in new | old:
        was, now = _in_words(before, member, old.get(member)), _in_words(after, member, new.get(member))
        if was != now:
            yield Change(member, was, now)


def _in_words(project: Project, member: str, choice: Choice | None) -> str:
    if choice is None:
        return QCoreApplication.translate("ChangesPanel", "none")
    if not member.startswith(("P", "D")):
        return choice.section
    count = choice.bolts_per_flange or project.design.bolts_per_flange
    bolts = choice.bolts or project.design.bolts
    each = plural("{count} × {bolts} in each flange", "{count} × {bolts} in each flange", count, bolts=bolts)
    return joined(", ", (choice.section, each))
