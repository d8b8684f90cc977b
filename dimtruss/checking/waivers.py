"""Which of the missing loads and checks the designer has waived."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple, get_args

from dimtruss.errors import Notice
from dimtruss.messages import joined, phrase
from dimtruss.project.project import WaivableCode, Waiver


class Waived(NamedTuple):
    code: str
    reason: str
    notices: tuple[Notice, ...]

    def __str__(self) -> str:
        return phrase(
            "{what} Reason for the waiver: “{reason}”",
            what=joined(" ", (notice.message for notice in self.notices)),
            reason=self.reason,
        )


def can_be_waived(notice: Notice) -> bool:
    return notice.is_missing and notice.code in get_args(WaivableCode)


def waived(notices: Sequence[Notice], waivers: Sequence[Waiver]) -> tuple[Waived, ...]:
    found = (
        Waived(
            waiver.code, waiver.reason, tuple(n for n in notices if n.is_missing and n.code == waiver.code)
        )
        for waiver in waivers
    )
    return tuple(waiver for waiver in found if waiver.notices)


def still_missing(notices: Sequence[Notice], waivers: Sequence[Waiver]) -> tuple[Notice, ...]:
    codes = {waiver.code for waiver in waivers}
    return tuple(notice for notice in notices if notice.is_missing and notice.code not in codes)


def with_idle_waivers(notices: tuple[Notice, ...], waivers: Sequence[Waiver]) -> tuple[Notice, ...]:
    """One that is left in the project would cover, unasked, whatever next goes missing under its code."""
    in_use = {waiver.code for waiver in waived(notices, waivers)}
    return notices + tuple(
        Notice(
            "idle_waiver",
            phrase("The waiver “{reason}” covers nothing.", reason=waiver.reason),
            phrase("Remove it."),
            "waivers",
        )
        for waiver in waivers
        if waiver.code not in in_use
    )
