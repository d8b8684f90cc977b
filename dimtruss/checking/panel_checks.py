"""From the frame's forces to the checks of each chord panel, between its joints."""

from __future__ import annotations

from functools import lru_cache
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from dimtruss.arrays import Floats, Ints
from dimtruss.checking.checks import Batch
from dimtruss.checking.chord_pieces import describing, eccentricity_factors, piece_batch
from dimtruss.checking.columns import RowGroups, per_row, rows_of, section_columns
from dimtruss.checking.forces import AnalysedTruss
from dimtruss.checking.makeup import KEPT, Wiring
from dimtruss.checking.segment_values import link_rows, segment_springs, segment_values
from dimtruss.eurocode.chord_stability import ChordPanel, chord_stability
from dimtruss.eurocode.truss_joints import panel_piece_checks
from dimtruss.eurocode.truss_members import ChordForces


def panel_piece_batch(analysed: AnalysedTruss) -> Batch:
    return piece_batch(analysed, panel_piece_checks, in_joints=False)


def stability_batch(analysed: AnalysedTruss) -> Batch:
    """A row for each section in each panel, which is checked as if that section ran through it.

    The greatest compression anywhere in the panel acts with the largest moment anywhere in it. A panel that
    lies in several segments has its rows in each.
    """
    truss, largest, rows = analysed.truss, analysed.chord_forces, link_rows(analysed)
    numbers, sections = [row.link.panel for row in rows], [row.section for row in rows]
    panels = [truss.panels[number] for number in numbers]
    elements, divided = _panel_rows(analysed.makeup.wiring, tuple(numbers))
    forces = ChordForces(
        k=eccentricity_factors(analysed, [panel.chord for panel in panels]),
        n=rows_of(analysed.least_in_panels, numbers),
        m=elements.reduced(np.maximum, largest.m),
    )
    lengths_and_moments = ChordPanel(
        overhang=per_row([panel.overhang for panel in panels]),
        restrained_at_its_ends=per_row([panel.restrained_at_its_ends for panel in panels]),
        length=per_row([panel.length for panel in panels]),
        beside=per_row([panel.beside for panel in panels]),
        free_length=per_row([panel.restraint_length for panel in panels]),
        m_start=rows_of(analysed.forces.m0, elements.firsts),
        m_end=rows_of(analysed.forces.m1, elements.lasts),
        m_span=_span_moments(analysed, elements, divided),
    )
    return Batch(
        chord_stability,
        {
            "basis": analysed.basis,
            "section": section_columns(sections),
            "forces": forces,
            "panel": lengths_and_moments,
            "segment": segment_values(analysed, rows),
            "springs": segment_springs(analysed, rows),
        },
        parts=[panel.id for panel in panels],
        describe=describing(sections),
        combinations=analysed.ultimate.names,
    )


class _DividedPanels(NamedTuple):
    """Those of several elements."""

    rows: Ints
    elements: Ints
    """All of theirs."""
    of_panel: RowGroups
    """Each panel's places among those."""
    firsts: Ints
    lasts: Ints
    """For each of those elements, the first and the last of its panel."""


@lru_cache(maxsize=KEPT)
def _panel_rows(wiring: Wiring, numbers: tuple[int, ...]) -> tuple[RowGroups, _DividedPanels]:
    """With a row for each of those panels: its elements; and the rows that have several."""
    panels = [wiring.panel_elements.groups[number] for number in numbers]
    rows = [row for row, own in enumerate(panels) if len(own) > 1]
    divided = [panels[row] for row in rows]
    places = [range(*ends) for ends in pairwise(accumulate(map(len, divided), initial=0))]
    table = [(element, own[0], own[-1]) for own in divided for element in own]
    elements, firsts, lasts = np.array(table, dtype=np.intp).reshape(-1, 3).T
    return RowGroups(panels), _DividedPanels(np.array(rows), elements, RowGroups(places), firsts, lasts)


def _span_moments(analysed: AnalysedTruss, elements: RowGroups, divided: _DividedPanels) -> Floats:
    """How far the moment in each panel strays from the straight line between its end moments."""
    moments = abs(_bulges(analysed, elements.firsts))
    if len(divided.rows):
        moments[divided.rows] = _span_moments_over(analysed, divided)
    return moments


def _bulges(analysed: AnalysedTruss, elements: Ints) -> Floats:
    """q·L²/8 of each element's own line load, with its sign."""
    forces, lengths = analysed.forces, analysed.analysis.solution.length.take(elements)[:, None]
    return np.asarray((rows_of(forces.v0, elements) - rows_of(forces.v1, elements)) * (lengths / 8))


def _span_moments_over(analysed: AnalysedTruss, panels: _DividedPanels) -> Floats:
    """In each element the departure from that line is a parabola: take its ends and where it turns."""
    forces, elements = analysed.forces, panels.elements
    lengths = analysed.analysis.solution.length.take(elements).tolist()
    # Where each element starts and ends, as shares of its panel.
    shares: list[tuple[float, float]] = []
    for own in panels.of_panel.groups:
        along = list(accumulate([lengths[place] for place in own], initial=0.0))
        shares += pairwise([distance / along[-1] for distance in along])
    start, end = np.array(shares).T[:, :, None]
    left = rows_of(forces.m0, panels.firsts)
    rise = rows_of(forces.m1, panels.lasts) - left
    at_start = rows_of(forces.m0, elements) - (left + rise * start)
    at_end = rows_of(forces.m1, elements) - (left + rise * end)
    bulge, change = _bulges(analysed, elements), at_end - at_start
    turn = 0.5 + np.divide(change, 8 * bulge, out=np.zeros(bulge.shape), where=bulge != 0)
    turn = turn.clip(0, 1)
    at_turn = at_start + (change + 4 * bulge * (1 - turn)) * turn
    largest = np.maximum(np.maximum(abs(at_start), abs(at_end)), abs(at_turn))
    return panels.of_panel.reduced(np.maximum, largest)
