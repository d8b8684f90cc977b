"""What a roof has to say besides its checks: its trusses' notices once each, its own, and its assumptions."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from dimtruss.checking.assumptions import ASSUMPTIONS, OF_COLUMNS, not_designed_on_columns
from dimtruss.checking.notices.details import stirrup_force
from dimtruss.checking.notices.of_columns import HEADS_HELD
from dimtruss.checking.outcome import DesignResult
from dimtruss.checking.spread import spread_notice, widest
from dimtruss.errors import Notice
from dimtruss.loads.loading import STRIP_OF_ONE_TRUSS, WALLS_OF_ONE_TRUSS
from dimtruss.messages import in_sense, joined, phrase, plural
from dimtruss.project.grids import bays_of, plan_of
from dimtruss.project.project import Project
from dimtruss.roof.handover import BearingLoads
from dimtruss.roof.strips import continuous_reactions
from dimtruss.truss.column_parts import Column

_UNDER_THE_BEARINGS = phrase("the concrete or the walls under the bearings, and the anchors' length")
NOT_DESIGNED = (
    phrase("the purlins, and their bearing on the bolts"),
    _UNDER_THE_BEARINGS,
    phrase("the gables' posts and their fixings"),
    phrase("the rods' turnbuckles and eyes"),
    phrase("the fixings of hoists and other hung loads"),
    phrase("lifting and erection"),
    phrase("fire, fatigue and earthquake"),
)
_PURLINS = {
    "simple": phrase("Each purlin spans one bay, so a truss carries the roof half-way to its neighbours."),
    "continuous": phrase(
        "The purlins are continuous. A truss carries the roof half-way to its neighbours, or the reaction of "
        "a continuous beam under a uniform load if that is more."
    ),
}
_OF_THE_ROOF = (
    phrase(
        "Wind girders lie in the roof's plane: the top chords are their chords, the purlins their struts, "
        "and crossed rods their diagonals, in tension only. Each span is simply supported. A cross over each "
        "support takes the reaction down to a shoe."
    ),
    phrase(
        "The gables' posts hand the wind on their upper half to the purlins. Wind on the long walls does not "
        "pass through the trusses. Temperature, earthquake and fire are not generated."
    ),
    phrase(
        "A shoe is a cantilever from its base. The friction of a sliding one acts on the shoes, but not on "
        "the truss. The play of the anchors keeps pinned ones from clamping a girder's end."
    ),
)

_OF_THE_HALL = (
    phrase(
        "Wind girders lie in the roof's plane: the top chords are their chords, the purlins their struts, "
        "and crossed rods their diagonals, in tension only. Each span is simply supported. A cross over each "
        "support takes the reaction down to the columns, and a cross between them takes it to their bases."
    ),
    phrase(
        "A line of struts joins each row of columns under the trusses. The struts and the rods meet on the "
        "columns' axes. The gables' posts hand the wind on their upper half to the purlins."
    ),
)
_GABLE_POSTS = Notice(
    "gable_posts",
    phrase("The gables' rails must not bend the end columns along the building: that is not checked."),
    phrase("Give the gables posts of their own, at the corners too."),
    "columns",
    "by_others",
)


def not_designed_in(project: Project) -> tuple[str, ...]:
    return not_designed_on_columns(NOT_DESIGNED, _UNDER_THE_BEARINGS) if project.columns else NOT_DESIGNED


def numbers_in_words(numbers: Sequence[int], ordinal: bool = False) -> str:
    """Such as `1, 3–7, 9`. In a sentence they are `ordinal`, and it gives the last its ending."""
    runs: list[list[int]] = []
    for number in sorted(numbers):
        if runs and number == runs[-1][-1] + 1:
            runs[-1].append(number)
        else:
            runs.append([number])
    words = [word for run in runs for word in ([f"{run[0]}–{run[-1]}"] if len(run) > 2 else map(str, run))]
    return joined(in_sense("between ordinal numbers", ", ") if ordinal else ", ", words)


def at_grids(grids: Sequence[int], text: str) -> str:
    return plural(
        "Grid {grids}: {text}",
        "Grids {grids}: {text}",
        len(grids),
        grids=numbers_in_words(grids, ordinal=True),
        text=text,
    )


def of_the_trusses(results: Sequence[DesignResult]) -> Iterator[Notice]:
    """`results` are by grid. What is not said of every grid names its own."""
    grids: dict[Notice, list[int]] = {}
    stirrups = _most_loaded_stirrups(results)
    spread = widest([own.spread for own in results])
    for number, result in enumerate(results, 1):
        for notice in result.warnings:
            if notice.code == "support_spread":
                notice = spread_notice(result.truss, spread)
            if notice.code == "purlins_slide":
                notice = _SLIDING_PURLINS
            if notice == HEADS_HELD:
                notice = _GABLE_POSTS
            if notice.code == "end_plate_welds":
                notice = stirrups[notice.message]
            if notice.code != "idle_waiver":
                grids.setdefault(notice, []).append(number)
    for notice, numbers in grids.items():
        yield (
            notice
            if len(numbers) == len(results)
            else replace(notice, message=at_grids(numbers, notice.message))
        )


def _most_loaded_stirrups(results: Sequence[DesignResult]) -> dict[str, Notice]:
    """By message. Notices of end plates differ from grid to grid only in the force that they name."""
    found = [
        (stirrup_force(result.inputs, splice), notice)
        for result in results
        for splice in result.truss.splices
        for notice in result.warnings
        if notice.code == "end_plate_welds" and notice.place == splice.id
    ]
    return {notice.message: notice for _, notice in sorted(found, key=lambda pair: pair[0])}


_SLIDING_PURLINS = Notice(
    "purlins_slide",
    phrase(
        "The purlins or other loads must be held against sliding along the roof: the posts' heads "
        "cannot do that."
    ),
    phrase("Let the sheeting or sag rods hold the purlins, for the loads on their supplier's sheet."),
    "roof.purlins",
    "by_others",
)


def of_the_heads(columns: Sequence[Column], grids: Iterable[Sequence[BearingLoads]]) -> Iterator[Notice]:
    """The struts hold the heads along the building, but nothing that is designed here stops them turning."""
    if not columns:
        return
    message = phrase("The columns' heads must be held against twisting.")
    remedy = phrase("Let their joints to the truss hold both flanges.")
    arms = [abs(own.base[0] - own.post.foot.point[0]) for own in columns]
    if any(arms):
        torque = max(arm * own.along.value for grid in grids for arm, own in zip(arms, grid, strict=True))
        message = phrase(
            "The columns' heads must be held against twisting. The force along the building reaches the "
            "outer ones {arm:g} mm beside their axes, and turns a head with up to {torque:.1f} kNm.",
            arm=round(max(arms)),
            torque=math.ceil(torque / 1e5) / 10,
        )
        remedy = phrase("Neither column nor chord is checked for that: brace those joints in plan.")
    yield Notice("column_heads_twist", message, remedy, "columns", "by_others")


def of_the_plan(project: Project) -> Iterator[Notice]:
    plan, bays, building = plan_of(project), bays_of(project), project.building
    if building and building.length_m and abs(building.length_m - sum(bays)) > 0.01:
        yield Notice(
            "bays_differ_from_length",
            phrase(
                "The bays add up to {total:g} m, which is used in place of the building's {length:g} m.",
                total=round(sum(bays), 3),
                length=building.length_m,
            ),
            phrase("Correct {@roof.bays_m} or {@building.length_m}."),
            "roof.bays_m",
        )
    if plan.purlins == "simple" and len(bays) > 1:
        yield Notice(
            "simple_purlins",
            phrase("The purlins must span one bay each: continuous ones load some trusses up to 25 % more."),
            phrase("If they run on, set {@roof.purlins} to continuous."),
            "roof.purlins",
            "by_others",
        )
    lifted = [number for number, own in enumerate(continuous_reactions(bays).tolist(), 1) if own < 0]
    if plan.purlins == "continuous" and lifted:
        yield Notice(
            "purlins_lift",
            at_grids(
                lifted,
                phrase("Beside so short a bay, continuous purlins lift the truss under a load that presses."),
            ),
            phrase(
                "That is not checked. Even out {@roof.bays_m}, or break the purlins there and waive this."
            ),
            "roof.bays_m",
            "missing_check",
        )
    yield Notice(
        "purlins_are_struts",
        phrase(
            "The purlins are the girders' struts and hold the top chords. They need an area of "
            "{area:g} mm², and the forces and stiffness on their supplier's sheet.",
            area=plan.purlin_area_mm2,
        ),
        "",
        "roof.purlin_area_mm2",
        "by_others",
    )


def assumptions_of(project: Project, results: Sequence[DesignResult]) -> tuple[str, ...]:
    of_loads = dict.fromkeys(own for result in results for own in result.loading.assumptions)
    kept = (own for own in of_loads if own not in (STRIP_OF_ONE_TRUSS, WALLS_OF_ONE_TRUSS))
    purlins = _PURLINS[plan_of(project).purlins]
    if project.columns:
        return (*ASSUMPTIONS, *OF_COLUMNS, *kept, purlins, *_OF_THE_HALL)
    return (*ASSUMPTIONS, *kept, purlins, *_OF_THE_ROOF)
