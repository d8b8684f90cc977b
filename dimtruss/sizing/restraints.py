"""Restraints change no force: size with as many as are allowed, then keep the fewest that will do."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache, partial
from itertools import islice, pairwise

from dimtruss.checking.forces import AnalysedTruss
from dimtruss.checking.outcome import DesignResult
from dimtruss.checking.panel_checks import stability_batch
from dimtruss.checking.restraints import stiffness_checks
from dimtruss.project.project import Project
from dimtruss.sizing.objective import by_cost
from dimtruss.truss.layout import geometry_of
from dimtruss.truss.topology import topology_of


def closest_restraints(project: Project) -> list[int]:
    """The posts, at the closest spacing that is allowed. A support counts as a restraint."""
    topology, every = topology_of(geometry_of(project)), project.sizing.restraint_every
    supports = topology.support_posts
    posts = [
        *range(supports[0] - every, -1, -every),
        *range(supports[-1] + every, topology.post_count, every),
    ]
    for left, right in pairwise(supports):
        gaps, spare = divmod(right - left, every)
        # Panels left over lengthen the gaps at an outer support, where the chord carries least.
        lengths = [every + (spare + gaps - 1 - gap) // gaps for gap in range(gaps)]
        if left != supports[0] and right == supports[-1]:
            lengths.reverse()
        posts += [left + sum(lengths[: gap + 1]) for gap in range(gaps - 1)]
    return sorted(posts)


def wider_spacings(project: Project) -> Iterator[tuple[int, ...]]:
    """The posts at each wider spacing in turn, down to none."""
    every, posts = project.sizing.restraint_every, closest_restraints(project)
    while posts:
        every += 1
        wider = closest_restraints(project.but(sizing=project.sizing.but(restraint_every=every)))
        if len(wider) < len(posts):
            yield tuple(wider)
        posts = wider


def with_restraints(project: Project, posts: list[int]) -> Project:
    if project.geometry is not None:
        lines = topology_of(project.geometry).lines
        places = tuple(lines[post].bottom_x_mm for post in posts)
        return project.model_copy(
            update={"geometry": project.geometry.model_copy(update={"restraints_x_mm": places})}
        )
    assert project.layout is not None
    return project.model_copy(
        update={"layout": project.layout.model_copy(update={"bottom_restraints": tuple(posts)})}
    )


def may_drop_restraints(result: DesignResult) -> bool:
    """A waived load may be the one that needs them; and a large table is not tried again for each."""
    return not result.leaves_out_loads and next(result.inputs.blocks()) is result.inputs


def fewest_restraints(result: DesignResult) -> list[int]:
    """The posts at which a truss with the closest restraints needs one. They change no force.

    Idle ones are dropped. Where they have a price, each wider spacing is tried too.
    """
    project, analysed = result.project, result.inputs
    closest = closest_restraints(project)
    if not may_drop_restraints(result):
        return closest
    passes = cache(partial(_passes_with, analysed))
    if passes(()):
        return []
    fewest = _without_idle(tuple(closest), result, passes)
    for posts in wider_spacings(project) if by_cost(project) else ():
        if len(posts) < len(fewest) and passes(posts):
            fewest = posts
    return list(fewest)


def fewer_restraints(result: DesignResult, posts: list[int]) -> list[tuple[int, ...]]:
    """The next fewer than those: a wider spacing, and none."""
    if not posts or not may_drop_restraints(result):
        return []
    wider = (own for own in wider_spacings(result.project) if len(own) < len(posts))
    return list(dict.fromkeys([*islice(wider, 1), ()]))


def held_at(analysed: AnalysedTruss, posts: tuple[int, ...]) -> AnalysedTruss:
    truss = analysed.truss
    held = sorted(truss.topology.stations["bottom"][post] for post in (*posts, *truss.topology.support_posts))
    return replace(analysed, truss=truss.held_elsewhere("bottom", held))


def _passes_with(analysed: AnalysedTruss, posts: tuple[int, ...]) -> bool:
    fewer, target = held_at(analysed, posts), analysed.project.sizing.target_utilisation
    stiff_enough = all(own.utilisation <= target for own in stiffness_checks(fewer))
    return stiff_enough and bool((stability_batch(fewer).utilisations()["stability"] <= target).all())


def _without_idle(
    posts: tuple[int, ...], result: DesignResult, passes: Callable[[tuple[int, ...]], bool]
) -> tuple[int, ...]:
    kept, last = posts, result.truss.topology.post_count - 1
    for post in posts:
        fewer = tuple(other for other in kept if other not in (post, last - post))
        if fewer != kept and passes(fewer):
            kept = fewer
    return kept
