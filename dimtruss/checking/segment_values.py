"""What the forces and the restraints of each segment do to the chord's sideways buckling length."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from dimtruss.arrays import Floats
from dimtruss.checking.columns import per_row, reduce_rows, rows_of
from dimtruss.checking.forces import AnalysedTruss
from dimtruss.checking.leaning import leaning_in_segments
from dimtruss.checking.restraints import has_stated_stiffness, stiffness_along
from dimtruss.eurocode.sideways import SegmentSprings, SegmentValues
from dimtruss.project.geometry import CHORDS
from dimtruss.sections import SectionProperties
from dimtruss.trace import Value
from dimtruss.truss.segments import LEFT_END, RIGHT_END, SPAN, Link, Segment

# How many links away an anchor is looked for. Past that, it counts at the segment's whole length.
_ANCHOR_REACH = 3


class LinkRow(NamedTuple):
    """One section of one panel, in one segment."""

    segment: int
    link: Link
    section: SectionProperties


def link_rows(analysed: AnalysedTruss) -> list[LinkRow]:
    sections = analysed.makeup.panel_sections
    return [
        LinkRow(number, link, section)
        for number, segment in enumerate(analysed.truss.segments)
        for link in segment.links
        for section in sections[link.panel]
    ]


def segment_values(analysed: AnalysedTruss, rows: Sequence[LinkRow]) -> SegmentValues:
    segments, least, leaning = (
        analysed.truss.segments,
        analysed.least_in_panels,
        leaning_in_segments(analysed),
    )
    numbers = np.array([row.segment for row in rows])

    def of_segments(values: Sequence[float]) -> Value:
        one_or_each = per_row(values)
        return rows_of(one_or_each, numbers) if one_or_each.ndim else one_or_each

    def compression(part: int) -> Floats:
        return rows_of(_greatest_compression(segments, part, least, leaning[:, part]), numbers)

    lefts, rights = zip(*[segment.free_ends for segment in segments], strict=True)
    n_max = n_span = compression(SPAN)
    n_left = n_right = np.zeros((len(rows), 1))
    if any(lefts) or any(rights):
        n_left, n_right = compression(LEFT_END), compression(RIGHT_END)
        n_max = np.maximum(n_span, np.maximum(n_left, n_right))
    push, reach = (rows_of(values, numbers) for values in _anchors(segments, least, leaning[:, SPAN]))
    own_leaning = leaning[numbers, [row.link.part for row in rows]]
    left, right = of_segments(lefts), of_segments(rights)
    return SegmentValues(
        is_leaned_on=own_leaning != 0,
        spans_panels=per_row(
            [row.link.part == SPAN and len(segments[row.segment].span_links) > 1 for row in rows]
        ),
        has_free_end=left + right > 0,
        is_anchored=np.isfinite(reach),
        span=of_segments([segment.span for segment in segments]),
        stiffer=per_row([max(row.section.i_z / segments[row.segment].least_i_z, 1.0) for row in rows]),
        leaning=own_leaning,
        n_max=n_max,
        n_span=n_span,
        left=left,
        n_left=n_left,
        right=right,
        n_right=n_right,
        longest=of_segments([segment.longest_link for segment in segments]),
        push=push,
        reach=reach,
    )


def _greatest_compression(segments: Sequence[Segment], part: int, least: Floats, leaning: Floats) -> Floats:
    """Segments × scenarios: in that part of each, and nil in one that has no such part."""
    panels = [[link.panel for link in segment.links if link.part == part] for segment in segments]
    compression = np.maximum(leaning - reduce_rows(np.minimum, least, [own or [0] for own in panels]), 0)
    if not all(panels):
        compression[[not own for own in panels]] = 0
    return compression


def _anchors(segments: Sequence[Segment], least: Floats, leaning: Floats) -> tuple[Floats, Floats]:
    """Segments × scenarios: P and d of `SegmentValues`."""
    push = np.zeros((len(segments), least.shape[1]))
    reach = np.full(push.shape, np.inf)
    for count in {len(segment.span_links) for segment in segments} - {0, 1}:
        alike = [number for number, segment in enumerate(segments) if len(segment.span_links) == count]
        links = np.array(
            [value for number in alike for link in segments[number].span_links for value in link]
        )
        panels, starts, ends, _ = links.reshape(len(alike), count, -1).T
        forces = rows_of(least, panels.astype(np.intp)) - rows_of(leaning, alike)
        push[alike], reach[alike] = _anchoring(starts[:, :, None], ends[:, :, None], forces)
    return push, reach


def _anchoring(starts: Floats, ends: Floats, forces: Floats) -> tuple[Floats, Floats]:
    """P and d of `SegmentValues`, from the links' forces. d is infinite where no link can be an anchor.

    A compressed link that turns is held back by a stretched one, through the bending of the chord between
    them. The nearer that anchor's own N·L is to P, the more it gives way, and the further off it counts.

    It takes segments of as many links together: the arrays are links × segments × scenarios.
    """
    lengths = ends - starts
    middles = starts + lengths / 2
    pulls = forces * lengths
    pushes = np.maximum(-pulls, 0)
    push = pushes.sum(axis=0)
    with np.errstate(all="ignore"):
        giving_way = np.where(pulls > push, pulls / (pulls - push), np.inf)
        reach = np.empty(forces.shape)
        reach[:] = lengths.sum(axis=0) * giving_way.min(axis=0)
        for apart in range(1, min(_ANCHOR_REACH, len(lengths) - 1) + 1):
            left, right = slice(None, -apart), slice(apart, None)
            distance = middles[right] - middles[left] - (lengths[left] + lengths[right]) / 6
            np.minimum(reach[left], distance * giving_way[right], out=reach[left])
            np.minimum(reach[right], distance * giving_way[left], out=reach[right])
        mean = (pushes * reach).sum(axis=0) / push
    return push, np.where(np.isnan(mean), np.inf, mean)


def segment_springs(analysed: AnalysedTruss, rows: Sequence[LinkRow]) -> SegmentSprings:
    segments = analysed.truss.segments
    spans = [segment.span for segment in segments]
    spacing = spans.copy()
    for left, right in pairwise(range(len(segments))):
        if segments[left].chord == segments[right].chord:
            spacing[left], spacing[right] = max(spacing[left], spans[right]), max(spans[left], spans[right])
    k: Value = np.float64(np.inf)
    if has_stated_stiffness(analysed.project):
        stiffness = {chord: stiffness_along(analysed.project, analysed.truss, chord) for chord in CHORDS}
        softer = [min(stiffness[segment.chord][end] for end in segment.restraints) for segment in segments]
        k = per_row([softer[row.segment] for row in rows])
    return SegmentSprings(
        are_stated=np.isfinite(k), k=k, spacing=per_row([spacing[row.segment] for row in rows])
    )
