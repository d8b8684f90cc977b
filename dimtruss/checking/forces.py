"""The forces in one channel of every element, in every ultimate combination."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, fields
from functools import lru_cache

import numpy as np

from dimtruss.analysis.solution import mix_cases
from dimtruss.analysis.truss_frame import TrussAnalysis
from dimtruss.arrays import Floats
from dimtruss.eurocode.inputs import Basis, Section
from dimtruss.loads import Loading
from dimtruss.model.library import steel_of
from dimtruss.model.project import Project
from dimtruss.model.truss import Truss
from dimtruss.sections import SectionProperties
from dimtruss.sections.values import section_values


@dataclass(frozen=True, eq=False)
class UltimateForces:
    """Arrays of elements × combinations, in N and Nmm. 0 is an element's start and 1 its end."""

    names: Sequence[str]
    factors: Floats
    """Load cases × combinations."""
    n0: Floats
    n1: Floats
    v0: Floats
    v1: Floats
    m0: Floats
    m1: Floats
    m_inside: Floats
    """Where the moment turns, or at an end if it does not."""


@dataclass(frozen=True, eq=False)
class Design:
    """What every group of checks starts from."""

    project: Project
    truss: Truss
    loading: Loading
    analysis: TrussAnalysis
    basis: Basis
    forces: UltimateForces


def basis_of(project: Project) -> Basis:
    steel, d = steel_of(project), project.design
    return Basis(d.edition, steel.f_yb, steel.f_u, d.gamma_m0, d.gamma_m1, d.gamma_m2, d.gamma_m5)


def ultimate_forces(truss: Truss, loading: Loading, analysis: TrussAnalysis) -> UltimateForces:
    combinations = loading.combinations
    names = [combinations.names[index] for index in combinations.ultimate.tolist()]
    factors = combinations.factors[combinations.ultimate].T
    if not names:
        # The verdict fails for want of loads; the checks still run, so that every part has a result.
        names, factors = ["no ultimate combination"], np.zeros((len(loading.cases), 1))
    channels = [2] * analysis.chord_elements + [brace.type.count for brace in truss.braces]
    n, v, m, qx, qy = analysis.solution.forces / column(channels)
    length = analysis.solution.length[:, None]
    at_ends = np.concatenate([n, n - qx * length, v, v + qy * length, m, m + (v + qy * length / 2) * length])
    n0, n1, v0, v1, m0, m1 = mix_cases(at_ends, factors).reshape(6, len(channels), len(names))
    drop = v0 - v1
    turn = np.divide(v0, drop, out=np.zeros_like(drop), where=drop != 0).clip(0, 1)
    return UltimateForces(names, factors, n0, n1, v0, v1, m0, m1, m0 + length * turn * (v0 - drop * turn / 2))


def column(values: Sequence[float]) -> Floats:
    return np.array(values)[:, None]


def columns(rows: Sequence[Sequence[float]], width: int) -> list[Floats]:
    """Rows of values as one column for each value."""
    return list(np.array(rows, dtype=float).reshape(len(rows), width).T[:, :, None])


def section_columns(sections: Sequence[SectionProperties]) -> Section:
    return _section_columns(tuple(sections))


@lru_cache(maxsize=64)
def _section_columns(sections: tuple[SectionProperties, ...]) -> Section:
    distinct = {id(section): section for section in sections}
    place = {key: index for index, key in enumerate(distinct)}
    table = np.array([section_values(section) for section in distinct.values()])
    rows = table.reshape(len(distinct), len(fields(Section)))[[place[id(section)] for section in sections]]
    return Section(*rows.T[:, :, None])


def reduce_rows(reduce: np.ufunc, values: Floats, groups: Sequence[Sequence[int]]) -> Floats:
    """One row for each group of rows. Most groups have a single row, so the loop is short."""
    result = values[[group[0] for group in groups]]
    for place in range(1, max(map(len, groups), default=0)):
        longer = [index for index, group in enumerate(groups) if len(group) > place]
        result[longer] = reduce(result[longer], values[[groups[index][place] for index in longer]])
    return result


def larger_in_size(first: Floats, second: Floats) -> Floats:
    return np.where(abs(first) >= abs(second), first, second)
