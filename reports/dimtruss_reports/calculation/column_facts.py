"""The columns in a few words, and the largest forces at their bases: what page one says of them."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from dimtruss.buckling import format_factor
from dimtruss.checking import BaseForces
from dimtruss.messages import in_sense, joined, phrase
from dimtruss.project import ColumnPlan
from dimtruss.sections import ColumnSection
from dimtruss.ties import largest_of
from dimtruss_reports.calculation.subject import NO_BREAK, Subject, in_runs
from dimtruss_reports.pages import Manuscript, fixed
from dimtruss_reports.typeset.tables import Cell, right
from dimtruss_reports.typeset.wording import from_to, rounded_up

UNITS = {"n": 1e3, "v": 1e3, "m": 1e6, "along": 1e3}
"""The divisors that give kN and kNm, by the fields of `BaseForces`."""


class Peak(NamedTuple):
    forces: BaseForces
    frame: Subject
    """The one whose combination it is."""

    @property
    def label(self) -> str:
        return self.frame.label(self.forces.name)


class Greatest(NamedTuple):
    """A size in kN or kNm, which is nil if no combination acts that way."""

    size: float
    peak: Peak


def plan_of(subject: Subject) -> ColumnPlan:
    assert subject.designed.project.columns is not None
    return subject.designed.project.columns


def section_name(section: ColumnSection) -> str:
    return section.name.replace("2x", "2 × ")


def base_in_words(plan: ColumnPlan) -> str:
    if plan.base == "spring":
        return phrase("bases on springs of {stiffness:g} kNm/rad", stiffness=plan.base_stiffness_knm_rad)
    return phrase("fixed bases") if plan.base == "fixed" else phrase("pinned bases")


def column_facts(subject: Subject) -> Iterator[tuple[str, Cell]]:
    if not subject.columns:
        return
    plan, heights = plan_of(subject), [round(own.height / 1000, 2) for own in subject.columns]
    frame = phrase(
        "{scheme}, {bases}; {height} m to the bottom chord",
        scheme=phrase("Portal") if plan.scheme == "portal" else in_sense("as columns", "Cantilevers"),
        bases=base_in_words(plan),
        height=from_to(min(heights), max(heights)),
    )
    yield phrase("Frame"), frame
    alike: dict[str, list[str]] = {}
    for own in subject.columns:
        alike.setdefault(section_name(own.section) + ", " + own.section.steel.name, []).append(own.id)
    yield phrase("Columns"), joined("; ", (name + " (" + in_runs(ids) + ")" for name, ids in alike.items()))


def frame_remarks(subject: Subject) -> Iterator[str]:
    """For the banner: the lowest α_cr of any frame, and the sway that is nearest its limit."""
    frames = [own.result.frame for own in subject.frames.values() if own.result.frame]
    if not frames:
        return
    alpha_cr = min(own.alpha_cr for own in frames)
    if math.isfinite(alpha_cr):
        yield phrase("Sway mode α_cr = {alpha_cr}.", alpha_cr=format_factor(alpha_cr))
    if swaying := [own for own in frames if "sway" in own.checks]:
        worst = largest_of(swaying, lambda own: own.checks["sway"].utilisation)
        yield phrase(
            "Sway {sway:.1f} mm, limit {limit:.1f} mm.", sway=worst.sway_mm, limit=worst.sway_limit_mm
        )


def peaks(frames: Iterable[Subject], support: int) -> dict[str, Peak]:
    """By the keys of `EXTREME_NAMES`: each extreme at that support of any of the frames."""
    found: dict[str, list[Peak]] = {}
    for frame in frames:
        for key, forces in frame.result.bases[support].governing.items():
            found.setdefault(key, []).append(Peak(forces, frame))
    return {key: _furthest(own, key).peak for key, own in found.items()}


def _furthest(candidates: Iterable[Peak], key: str) -> Greatest:
    force, end = key.split("_")
    sense = 1 if end == "max" else -1
    peak = largest_of(candidates, lambda own: sense * round(getattr(own.forces, force)))
    return Greatest(max(sense * round(getattr(peak.forces, force)) / UNITS[force], 0.0), peak)


def greatest(found: dict[str, Peak]) -> dict[str, Greatest]:
    """`down` and `uplift`; and either way, those of `v`, `m` and `along` that the base has."""
    sizes = {key: _furthest([peak], key) for key, peak in found.items()}
    either = {force: [own for key, own in sizes.items() if key.startswith(force)] for force in UNITS}
    return {"down": sizes["n_max"], "uplift": sizes["n_min"]} | {
        force: largest_of(own, lambda one: one.size) for force, own in either.items() if own and force != "n"
    }


def base_reactions(document: Manuscript, subject: Subject) -> None:
    rows = [greatest(peaks(subject.frames.values(), own.support)) for own in subject.columns]
    heads = {
        "down": phrase("Down, kN"),
        "uplift": phrase("Uplift, kN"),
        "v": "±V, kN",
        "m": "±M, kNm",
        "along": "±H, kN",
    }
    shown = [key for key in heads if any(key in row for row in rows)]

    def cell(own: Greatest | None) -> str:
        if own is None or not own.size:
            return fixed(0, 1)
        return rounded_up(own.size) + NO_BREAK + "(" + own.peak.label + ")"

    cells = [
        [column.id, fixed(column.base[0] / 1000, 2), *(cell(row.get(key)) for key in shown)]
        for column, row in zip(subject.columns, rows, strict=True)
    ]
    document.table([phrase("Base"), right("x, m"), *(heads[key] for key in shown)], cells)
    note = [
        phrase(
            "The largest factored forces on the foundations, rounded up, each with its own combination. V "
            "and M lie in the frame's plane."
        ),
        *[phrase("H acts along the building.")] * ("along" in shown),
    ]
    document.note(joined(" ", note))
