"""The forces in one channel of every element, in every ultimate combination."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property, lru_cache

import numpy as np

from dimtruss.analysis.scenarios import Scenarios
from dimtruss.analysis.truss_frame import TrussAnalysis
from dimtruss.arrays import Floats, Ints
from dimtruss.checking.loaded_ends import LoadedEnds
from dimtruss.eurocode.inputs import Basis, SectionValues
from dimtruss.loads import Loading
from dimtruss.messages import phrase
from dimtruss.project.library import steel_of
from dimtruss.project.load_inputs import RESISTANCE_FACTORS, Annex
from dimtruss.project.project import Project
from dimtruss.sections import SectionProperties
from dimtruss.sections.values import section_values
from dimtruss.ties import TIE_FORCE_N, largest_in_blocks
from dimtruss.truss.truss import Truss


@dataclass(frozen=True, eq=False)
class UltimateForces:
    """Arrays of elements × scenarios, in N and Nmm. 0 is an element's start and 1 its end."""

    n0: Floats
    n1: Floats
    v0: Floats
    v1: Floats
    m0: Floats
    m1: Floats
    m_inside: Floats
    """Where the moment turns, or at an end if it does not."""


@dataclass(frozen=True, eq=False)
class AxialRange:
    """Of one channel of each element, in N, with the ultimate scenarios that give it."""

    least: Floats
    greatest: Floats
    least_in: Ints
    greatest_in: Ints


@dataclass(frozen=True, eq=False)
class AnalysedTruss:
    """What every group of checks starts from."""

    project: Project
    truss: Truss
    loading: Loading
    analysis: TrussAnalysis
    basis: Basis
    loaded_ends: LoadedEnds
    ultimate: Scenarios

    @property
    def element_count(self) -> int:
        return len(self.analysis.parts)

    @cached_property
    def service(self) -> Scenarios:
        combinations = self.loading.combinations
        return Scenarios.of(combinations, combinations.service, self.analysis.releases)

    def under(self, scenarios: Scenarios) -> AnalysedTruss:
        return self if scenarios is self.ultimate else replace(self, ultimate=scenarios)

    def blocks(self) -> Iterator[AnalysedTruss]:
        """Itself under a few of its ultimate scenarios at a time."""
        return map(self.under, self.ultimate.blocks(self.element_count))

    @cached_property
    def forces(self) -> UltimateForces:
        """Ask this of a block, as the whole table can be too large to hold."""
        analysis = self.analysis
        channels = [2] * analysis.chord_elements + [brace.type.count for brace in self.truss.braces]
        n0, v0, m0, qx, qy = mixed = self.ultimate.mixed(analysis.with_pulls.forces)
        mixed /= column(channels)
        length = analysis.solution.length[:, None]
        rise = qy * length
        turn = np.divide(-v0, rise, out=np.zeros_like(rise), where=rise != 0).clip(0, 1)
        return UltimateForces(
            n0=n0,
            n1=n0 - qx * length,
            v0=v0,
            v1=v0 + rise,
            m0=m0,
            m1=m0 + (v0 + rise / 2) * length,
            m_inside=m0 + length * turn * (v0 + rise * turn / 2),
        )

    @cached_property
    def axial_range(self) -> AxialRange:
        forces = (block.forces for block in self.blocks())
        tables = (np.vstack([-np.minimum(f.n0, f.n1), np.maximum(f.n0, f.n1)]) / TIE_FORCE_N for f in forces)
        largest = largest_in_blocks(tables)
        pushes, pulls = np.split(largest.values * TIE_FORCE_N, 2)
        return AxialRange(0.0 - pushes, pulls, *np.split(largest.columns, 2))


def basis_of(project: Project, annex: Annex) -> Basis:
    """An annex can only raise a partial factor: a file states all four, chosen by the user or not."""
    steel, settings = steel_of(project), project.design
    factors = {key: max(getattr(settings, key), getattr(annex, key) or 1.0) for key in RESISTANCE_FACTORS}
    return Basis(settings.edition, steel.f_yb, steel.f_u, **factors)


def ultimate_scenarios(loading: Loading, analysis: TrussAnalysis) -> Scenarios:
    combinations = loading.combinations
    if len(combinations.ultimate):
        return Scenarios.of(combinations, combinations.ultimate, analysis.releases)
    # The design is incomplete for want of loads; the checks still run, so that every part has a result.
    no_load = np.zeros((1, len(loading.cases)))
    return Scenarios.every([phrase("no ultimate combination")], no_load, np.arange(1), analysis.releases)


def column(values: Sequence[float]) -> Floats:
    return np.array(values)[:, None]


def columns(rows: Sequence[Sequence[float]], width: int) -> list[Floats]:
    """Rows of values as one column for each value."""
    return list(np.array(rows, dtype=float).reshape(len(rows), width).T[:, :, None])


def section_columns(sections: Sequence[SectionProperties]) -> SectionValues:
    return _section_columns(tuple(sections))


@lru_cache(maxsize=64)
def _section_columns(sections: tuple[SectionProperties, ...]) -> SectionValues:
    distinct = {id(section): section for section in sections}
    place = {key: index for index, key in enumerate(distinct)}
    table = np.array([section_values(section) for section in distinct.values()])
    rows = table.reshape(len(distinct), len(fields(SectionValues)))[
        [place[id(section)] for section in sections]
    ]
    return SectionValues(*rows.T[:, :, None])


def reduce_rows(reduce: np.ufunc, values: Floats, groups: Sequence[Sequence[int]]) -> Floats:
    """One row for each group of rows. Most groups have a single row, so the loop is short."""
    result = values[[group[0] for group in groups]]
    for place in range(1, max(map(len, groups), default=0)):
        longer = [index for index, group in enumerate(groups) if len(group) > place]
        result[longer] = reduce(result[longer], values[[groups[index][place] for index in longer]])
    return result


def larger_in_size(first: Floats, second: Floats) -> Floats:
    return np.where(abs(first) >= abs(second), first, second)
