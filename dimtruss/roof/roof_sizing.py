"""Sizes a whole roof: one truss for every grid, then lighter types for the grids where they pay."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from dimtruss.checking.outcome import DesignResult
from dimtruss.editing import in_front
from dimtruss.errors import InputError
from dimtruss.messages import by_reader, joined, phrase, plural
from dimtruss.project.grids import (
    as_type,
    bays_of,
    evenly_braced,
    marks_by_grid,
    plan_of,
    types_of,
    with_types,
)
from dimtruss.project.library import self_contained
from dimtruss.project.project import Project, TrussType
from dimtruss.roof.grouping import Group, likely_groups
from dimtruss.roof.outcome import RoofResult
from dimtruss.roof.remarks import numbers_in_words
from dimtruss.roof.roof_columns import with_sized_columns
from dimtruss.roof.roof_design import design_roof
from dimtruss.roof.type_sizing import TypeSizer, holds, worth
from dimtruss.sizing.objective import by_cost
from dimtruss.sizing.outcome import (
    NOT_PROVED,
    Change,
    Sizing,
    bolts_kept_by_locks,
    changes_between,
    mending_if_need_be,
    not_sized,
)
from dimtruss.sizing.trials import Progress
from dimtruss.trace import format_utilisation

_CLOSER_GIRDERS = (4, 3, 2)
_ROUNDS_WITH_COLUMNS = 3
_MARKS = "ABCDEFGH"


def size_roof(project: Project, progress: Progress) -> Sizing:
    """Groups the grids anew, unless a member is locked: then each type keeps its grids."""
    project = in_front(project)
    before = design_roof(project)
    if not all(own.result.has_ultimate_loads for own in before.grids):
        remedy = phrase("Add the building and its loads, or a load case.")
        raise InputError("loads", phrase("there is no ultimate load to size for"), remedy)
    if lacking := [own for own in before.missing if own.concern == "missing_load"]:
        return not_sized(before.at(), project, joined(by_reader(" ", "\n\n"), map(str, lacking)))

    def attempt(mends: bool, report: Progress) -> tuple[Sizing, bool]:
        sizer = TypeSizer(report, mends)
        return _sized(project, before, sizer), sizer.came_near

    return mending_if_need_be(attempt, progress)


def _sized(project: Project, before: RoofResult, sizer: TypeSizer) -> Sizing:
    types = types_of(project)
    is_locked = any(member.locked for own in types.values() for member in own.members)
    roof = with_sized_columns(before, sizer.go_on)
    if len(types) > 1 and is_locked:
        roof = sizer.every_type(roof)
    else:
        everywhere = as_type(project, plan_of(project).mark, range(1, len(before.grids) + 1))
        sizer.expect(min(plan_of(project).max_types, len(before.types[0].results) + len(types) - 1))
        roof = sizer.every_type(
            design_roof(with_types(roof.project, [everywhere])) if len(types) > 1 else roof
        )
        roof = _on_its_columns(roof, sizer)
        if all(holds(roof, own) for own in roof.types):
            roof = _in_types(roof, sizer)
    roof = _on_its_columns(_with_girders_enough(roof), sizer)
    return _outcome(before, replace(roof, project=self_contained(roof.project)), sizer.obstacle)


def _on_its_columns(roof: RoofResult, sizer: TypeSizer) -> RoofResult:
    """The columns for those trusses, and then the trusses for those columns, until both hold."""
    for _ in range(_ROUNDS_WITH_COLUMNS):
        on_others = with_sized_columns(roof, sizer.go_on)
        if on_others is roof:
            break
        mended, target = sizer.mended(on_others), roof.project.sizing.target_utilisation
        if not roof.fails and roof.utilisation <= target and (mended.fails or mended.utilisation > target):
            break
        roof = mended
        if mended is on_others:
            break
    return roof


def _in_types(one: RoofResult, sizer: TypeSizer) -> RoofResult:
    """From a roof of one type that passes. Each further type stays only if it really saves its price."""
    project, plan, first = one.project, plan_of(one.project), one.types[0]
    per_kg = project.prices.per_kg if project.prices and by_cost(project) else 1.0
    price = plan.further_type_price if by_cost(project) else None
    price = plan.further_type_kg * per_kg if price is None else price
    groups = likely_groups(one, plan.max_types, price / worth(project, first.quantities))
    if len(groups) == 1:
        return one
    sizer.expect(len(groups))
    roof = design_roof(with_types(project, _marked(project, groups)), sizer.go_on)
    # The first truss was sized for the most loaded grids, so their type seldom has more to gain.
    for group in groups[1:]:
        roof = sizer.one_type(roof, roof.grids[group[0] - 1].grid.mark)
    roof = sizer.mended(roof)

    def value(own: RoofResult) -> float:
        passes = all(holds(own, each) for each in own.types)
        return worth(project, own.quantities) + price * (len(own.types) - 1) if passes else float("inf")

    best = min(roof, one, key=value)
    for fewer in _with_a_type_less(roof, price):
        best = min(best, design_roof(fewer, sizer.go_on), key=value)
    return best


def _marks(project: Project) -> list[str]:
    """The first of the user's, and then letters."""
    return list(dict.fromkeys([min(types_of(project)), *_MARKS]))


def _marked(project: Project, groups: Sequence[Group]) -> list[TrussType]:
    """The most numerous has the first mark."""
    order = sorted(groups, key=lambda group: (-len(group), group))
    return [as_type(project, mark, group) for mark, group in zip(_marks(project), order, strict=False)]


def _with_a_type_less(roof: RoofResult, price: float) -> Iterator[Project]:
    """For each type that saves less than its price over the next heavier, the roof without it."""
    project, types = roof.project, types_of(roof.project)
    order = sorted(roof.types, key=lambda own: worth(project, own.quantities))
    for lighter, heavier in pairwise(order):
        saving = lighter.count * (worth(project, heavier.quantities) - worth(project, lighter.quantities))
        if len(order) > 2 and saving < price:
            grown = types[heavier.mark].model_copy(
                update={"grids": tuple(sorted(lighter.grids + heavier.grids))}
            )
            left = [grown, *(own for mark, own in types.items() if mark not in (lighter.mark, heavier.mark))]
            left.sort(key=lambda own: (-len(own.grids), own.grids))
            yield with_types(
                project,
                [
                    own.model_copy(update={"mark": mark})
                    for mark, own in zip(_marks(project), left, strict=False)
                ],
            )


def _with_girders_enough(roof: RoofResult) -> RoofResult:
    """Braces more bays if the bracing fails, unless the user has chosen them."""
    project, plan, target = roof.project, plan_of(roof.project), roof.project.sizing.target_utilisation
    if plan.braced_bays or all(own.utilisation <= target for own in roof.bracing):
        return roof
    for most_apart in _CLOSER_GIRDERS:
        bays = evenly_braced(len(bays_of(project)), most_apart)
        closer = TypeSizer(lambda fraction, text: None).mended(
            design_roof(project.but(roof=plan.but(braced_bays=bays)))
        )
        if not closer.fails and closer.utilisation <= target:
            return closer
    return roof


def _outcome(before: RoofResult, roof: RoofResult, obstacle: str) -> Sizing:
    project, result = roof.project, roof.at()
    found = not roof.fails and roof.utilisation <= project.sizing.target_utilisation
    if found:
        obstacle, message = "", _success(roof)
    else:
        obstacle = obstacle or _obstacle(result)
        none = phrase("No roof within the limits was found to pass, which does not prove that none does.")
        message = none + " " + obstacle
    locks = tuple(bolts_kept_by_locks(*(own.result for own in roof.types)))
    return Sizing(
        project,
        result,
        found and result.passes,
        tuple(_changes(before, roof)),
        joined(" ", (message, *locks)),
        found,
        obstacle=obstacle,
        bolt_warning=joined(" ", locks),
    )


def _obstacle(result: DesignResult) -> str:
    if result.failures:
        return result.failures[0].message + " " + result.failures[0].remedy
    return phrase("A part stays over the target utilisation.")


def _success(roof: RoofResult) -> str:
    types = plural("{count} type of truss", "{count} types of truss", len(roof.types))
    if by_cost(roof.project):
        found = phrase(
            "The cheapest roof found, with {types}: {figures}.", types=types, figures=roof.in_words
        )
    else:
        found = phrase(
            "The lightest roof found, with {types}: {figures}.", types=types, figures=roof.in_words
        )
    if roof.missing:
        verdict = phrase(
            "It meets every check that was made, but its design is incomplete. {missing}",
            missing=joined(" ", map(str, roof.missing)),
        )
    else:
        utilisation = format_utilisation(roof.utilisation)
        verdict = phrase("It passes, with a highest utilisation of {utilisation}.", utilisation=utilisation)
    return joined(" ", (found, verdict, NOT_PROVED))


def _changes(before: RoofResult, after: RoofResult) -> Iterator[Change]:
    """Each type against the truss that stood on its first grid."""
    old_marks = marks_by_grid(before.project)
    for own in after.types:
        name, was = phrase("Type {mark}", mark=own.mark), before.grids[own.grids[0] - 1].result
        had = [grid for grid, mark in enumerate(old_marks, 1) if mark == own.mark]
        if had != list(own.grids):
            old, new = (
                phrase("grids {grids}", grids=numbers_in_words(g, ordinal=True)) if g else phrase("none")
                for g in (had, own.grids)
            )
            yield Change(name, old, new)
        for change in changes_between(was.project, was.truss, own.result):
            if change.part not in {column.id for column in own.columns}:
                yield replace(change, part=joined(": ", (own.mark, change.part)))
    for old_column, column in zip(before.types[0].columns, after.types[0].columns, strict=True):
        if old_column.section != column.section:
            yield Change(column.id, old_column.section.name, column.section.name)
    bays = [numbers_in_words([girder.bay for girder in roof.girders]) for roof in (before, after)]
    if bays[0] != bays[1]:
        yield Change(phrase("Braced bays"), *bays)
