"""A truss with its analysis, and the forces in one channel of every element: where all checks start."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np

from dimtruss.analysis.scenarios import Scenarios
from dimtruss.analysis.solution import mix_cases
from dimtruss.analysis.truss_frame import TrussAnalysis
from dimtruss.arrays import Floats, Ints
from dimtruss.checking.columns import column, larger_in_size
from dimtruss.checking.loaded_ends import LoadedEnds
from dimtruss.checking.loads_on_webs import LoadsOnWebs
from dimtruss.checking.makeup import Makeup, makeup_of
from dimtruss.eurocode.inputs import Basis
from dimtruss.loads import Loading
from dimtruss.messages import phrase
from dimtruss.project.library import steel_of
from dimtruss.project.load_inputs import RESISTANCE_FACTORS, Annex
from dimtruss.project.project import Project
from dimtruss.ties import TIE_FORCE_N, largest_in_blocks
from dimtruss.truss.truss import Truss

# Along an element, N falls by qx·L, and V by −qy·L.
_FALLS = np.array([1.0, -1.0])[:, None, None]
_basis = lru_cache(maxsize=16)(Basis)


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
    at_ends: Floats
    """The first six in one table: (N, V, M) × (start, end) × elements × scenarios."""

    def at(self, elements: Sequence[int], ends: Sequence[int]) -> Floats:
        """(N, V, M) × those elements × scenarios, each at its own end: 0 or 1."""
        count = len(self.n0)
        return self.at_rows([end * count + element for element, end in zip(elements, ends, strict=True)])

    def at_rows(self, rows: Sequence[int] | Ints) -> Floats:
        """Likewise, counting all the elements' starts and then all their ends."""
        return self.at_ends.reshape(3, 2 * len(self.n0), -1).take(rows, axis=1)


@dataclass(frozen=True, eq=False)
class LargestForces:
    """Chord elements × scenarios: the largest anywhere along each."""

    n: Floats
    """The larger in size, with its sign."""
    n_min: Floats
    """The greatest compression, or else the least tension."""
    v: Floats
    m: Floats
    """These two are sizes."""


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
    loads_on_webs: LoadsOnWebs
    ultimate: Scenarios

    @property
    def element_count(self) -> int:
        return len(self.analysis.parts)

    @cached_property
    def service(self) -> Scenarios:
        return Scenarios.service(self.loading.combinations, self.analysis.releases)

    @cached_property
    def with_anchors(self) -> Scenarios:
        """For the reactions: the ultimate combinations, and those for the anchors."""
        combinations = self.loading.combinations
        rows = np.concatenate([combinations.ultimate, combinations.anchor])
        return Scenarios.of(combinations, rows, self.analysis.releases) if len(rows) else self.ultimate

    @cached_property
    def makeup(self) -> Makeup:
        return makeup_of(self.truss, self.analysis)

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
        by_case, length = analysis.with_pulls.forces / column(channels), analysis.solution.length[:, None]
        table = np.empty((3, 2, len(channels), len(self.ultimate)))
        n0, n1, v0, v1, m0, m1 = table.reshape(6, len(channels), -1)
        for own, at_start in zip(by_case[:3], (n0, v0, m0), strict=True):
            mix_cases(own, self.ultimate.weights, out=at_start)
        # Few cases load the elements themselves, so only those are mixed.
        loading = by_case[3:].any(axis=(0, 1))
        n_fall, v_fall = mix_cases(
            by_case[3:, :, loading] * (length * _FALLS), self.ultimate.weights[loading]
        )
        np.subtract(n0, n_fall, out=n1)
        np.subtract(v0, v_fall, out=v1)
        # These tables are the largest of a design, so they are worked on in place.
        np.add(v0, v1, out=m1)
        m1 *= length / 2
        m1 += m0
        # M turns where V changes sign: that far along the element.
        with np.errstate(all="ignore"):
            turn = np.divide(v0, v_fall, out=n_fall)
        turn[v_fall == 0] = 0
        turn.clip(0, 1, out=turn)
        mean_shear = v0 - 0.5 * np.multiply(v_fall, turn, out=v_fall)
        m_inside = np.multiply(turn, length, out=turn)
        m_inside *= mean_shear
        m_inside += m0
        return UltimateForces(n0, n1, v0, v1, m0, m1, m_inside, table)

    @cached_property
    def end_loads(self) -> tuple[Floats, Floats]:
        """Loaded ends × scenarios: along each post, and across it."""
        return self.loaded_ends.under(self.ultimate)

    @cached_property
    def chord_forces(self) -> LargestForces:
        frame, chords = self.forces, slice(self.analysis.chord_elements)
        at_ends = np.maximum(abs(frame.m0[chords]), abs(frame.m1[chords]))
        return LargestForces(
            n=larger_in_size(frame.n0[chords], frame.n1[chords]),
            n_min=np.minimum(frame.n0[chords], frame.n1[chords]),
            v=np.maximum(abs(frame.v0[chords]), abs(frame.v1[chords])),
            m=np.maximum(at_ends, abs(frame.m_inside[chords])),
        )

    @cached_property
    def least_in_panels(self) -> Floats:
        """Panels × scenarios: the greatest compression in one channel, or else the least tension."""
        return self.makeup.wiring.panel_elements.reduced(np.minimum, self.chord_forces.n_min)

    @cached_property
    def axial_range(self) -> AxialRange:
        def compression_over_tension(block: AnalysedTruss) -> Floats:
            starts, ends = block.forces.n0, block.forces.n1
            table = np.empty((2, *starts.shape))
            np.divide(np.minimum(starts, ends), -TIE_FORCE_N, out=table[0])
            np.divide(np.maximum(starts, ends), TIE_FORCE_N, out=table[1])
            return table.reshape(2 * len(starts), -1)

        largest, count = largest_in_blocks(map(compression_over_tension, self.blocks())), self.element_count
        return AxialRange(
            least=0.0 - largest.values[:count] * TIE_FORCE_N,
            greatest=largest.values[count:] * TIE_FORCE_N,
            least_in=largest.columns[:count],
            greatest_in=largest.columns[count:],
        )


def basis_of(project: Project, annex: Annex) -> Basis:
    """An annex can only raise a partial factor: a file states all four, chosen by the user or not."""
    steel, settings = steel_of(project), project.design
    factors = {key: max(getattr(settings, key), getattr(annex, key) or 1.0) for key in RESISTANCE_FACTORS}
    # The same object is a quicker key than an equal one.
    return _basis(settings.edition, steel.f_yb, steel.f_u, **factors)


def ultimate_scenarios(loading: Loading, analysis: TrussAnalysis) -> Scenarios:
    combinations = loading.combinations
    if len(combinations.ultimate):
        return Scenarios.ultimate(combinations, analysis.releases)
    # The design is incomplete for want of loads; the checks still run, so that every part has a result.
    no_load = np.zeros((1, len(loading.cases)))
    return Scenarios.every([phrase("no ultimate combination")], no_load, np.arange(1), analysis.releases)
