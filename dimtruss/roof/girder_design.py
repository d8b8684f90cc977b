"""Chooses a wind girder's rods, and checks it for strength and stiffness."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from dimtruss.arrays import Floats
from dimtruss.checking.checks import Batch, Formula
from dimtruss.checking.forces import basis_of
from dimtruss.eurocode.bolts import Bolt, BoltValues
from dimtruss.eurocode.bracing import (
    Cross,
    GirderActions,
    GirderSag,
    LugFixing,
    NodeFixing,
    StiffnessNeeded,
    UnitShears,
    cross_shear,
    girder_deflection,
    girder_rod_checks,
    girder_stiffness,
    node_plate_checks,
    sharing_factor,
    stabilising_load,
    support_lug_checks,
)
from dimtruss.eurocode.material import E
from dimtruss.eurocode.wall_bracing import force_on_heads
from dimtruss.messages import phrase
from dimtruss.project.grids import plan_of
from dimtruss.project.project import Project
from dimtruss.roof.choosing import first_that_holds, highest, undominated
from dimtruss.roof.girder_line import GirderLine
from dimtruss.roof.girders import Girder
from dimtruss.roof.hardware import GRADE, ROD_SIZES, RodSize, plate_steel
from dimtruss.roof.held_chords import HeldChords, held_chords
from dimtruss.roof.stands import ROLES, UNIT_RESTRAINT_N, Stand
from dimtruss.roof.together import names_at

DIVISORS = (2000.0, 1500.0, 1000.0, 750.0, 500.0)
"""The deflections that the stabilising load may allow for, as parts of the span."""
NODE_BOLT = Bolt(12, GRADE)
NODE_WELDS_MM2 = 2 * 3.0 * 100.0
_LUG_WELDS_MM2 = 2 * 4.0 * 40.0
_ANY_COMBINATION = (phrase("the worst for each truss"),)


class GirderDesigner:
    def __init__(self, project: Project, girder: Girder, line: GirderLine, stands: Sequence[Stand]) -> None:
        """`stands` are the whole roof's."""
        self.girder, self.line, self.plan = girder, line, plan_of(project)
        self.target, self.steel = project.sizing.target_utilisation, plate_steel(project)
        self.beside = {number: stands[number - 1] for number in girder.grids}
        held = [stands[number - 1].solved for number in girder.holds]
        self.held = {number: held_chords(stand.solved, held) for number, stand in self.beside.items()}
        self.basis = basis_of(project, held[0].own_loads.annex)
        self.sizes = (RodSize(self.plan.rod_mm),) if self.plan.rod_mm else ROD_SIZES
        self._combinations, self._compression, self._wind = self._governing()
        drops = [np.hypot(*line.drop(cross)) for cross in line.over_supports]
        self.crosses = Cross(girder.width, np.concatenate([line.reaches, drops])[:, None])
        """Those between the purlins, and then those over the supports."""
        winds = [abs(np.concatenate(shears)) for shears in girder.wind.values()]
        self.shears = UnitShears(
            abs(np.concatenate(girder.stabilising))[:, None], np.maximum(*winds)[:, None]
        )
        self._first_rod, self.divisor = self._first_choice()

    def _governing(self) -> tuple[list[str], Floats, Floats]:
        names, tables = [], [np.zeros((2, 0))]
        for number, held in self.held.items():
            combinations = self.beside[number].solved.own_loads.combinations
            table = np.stack([held.compression, held.wind])[:, combinations.ultimate]
            kept = undominated(table)
            names += names_at(number, [combinations.names[row] for row in combinations.ultimate[kept]])
            tables.append(table[:, kept])
        if not names:
            return [phrase("no ultimate combination")], np.zeros((1, 1)), np.zeros((1, 1))
        table = np.hstack(tables)
        return names, table[:1], table[1:]

    def actions(self, divisor: float) -> GirderActions:
        span = float(self.line.span_lengths.max())
        return GirderActions(len(self.girder.holds), span, divisor, self._compression, self._wind)

    def _first_choice(self) -> tuple[RodSize, float]:
        """The thinnest rod that will do, with the least deflection that it keeps to.

        What stiffness the trusses need is known only once they are checked, so Winter's stands in for it.
        """
        most = max(float(held.by_chord["top"].max(initial=0.0)) for held in self.held.values())
        needed = np.append(8 * most / self.line.reaches.clip(min=self.line.reaches.mean()), 0)
        needed[[cross.node for cross in self.line.over_supports]] = 0

        def utilisation(choice: tuple[RodSize, float]) -> float:
            return highest(
                [self._deflection(*choice), self._rods(*choice), self._stiffness(choice[0], needed)]
            )

        rod = first_that_holds(self.sizes, lambda own: utilisation((own, DIVISORS[-1])), self.target)
        return rod, first_that_holds(DIVISORS, lambda own: highest([self._deflection(rod, own)]), self.target)

    def factors(self, grid: int) -> Floats:
        """That grid's own combinations × the cases of a role."""
        held: HeldChords = self.held[grid]
        actions = replace(self.actions(self.divisor), compression=held.compression)
        in_line = sharing_factor(len(self.girder.holds)) * held.by_chord["bottom"] / 100 / UNIT_RESTRAINT_N
        factors = [stabilising_load(actions), held.wind, in_line]
        if self.beside[grid].solved.truss.columns:
            factors.append(force_on_heads(len(self.girder.holds), held.columns) / UNIT_RESTRAINT_N)
        # Rounded, so that mirrored grids are seen to be alike.
        return np.stack(factors, axis=1).round(9)

    def rod_for(self, needed: Floats) -> RodSize:
        """`needed` is the sum of the stiffness that the trusses need at each node."""
        sizes = self.sizes[self.sizes.index(self._first_rod) :]
        return first_that_holds(sizes, lambda rod: highest([self._stiffness(rod, needed)]), self.target)

    def batches(self, rod: RodSize, needed: Floats, fixing: NodeFixing) -> list[Batch]:
        rods, deflection = self._rods(rod, self.divisor), self._deflection(rod, self.divisor)
        return [
            rods,
            self.node_plates(fixing),
            self.lugs(self.lug_bolts),
            deflection,
            self._stiffness(rod, needed),
        ]

    @cached_property
    def design_shears(self) -> Floats:
        """The largest in each of `crosses`."""
        return np.asarray(cross_shear(self.actions(self.divisor), self.shears).max(axis=1))

    def _described(self, row: int) -> str:
        xs = self.line.xs.round(6) / 1000 + 0.0  # No minus on a zero.
        if row < len(xs) - 1:
            return phrase("cross from {start:.2f} to {end:.2f} m", start=xs[row], end=xs[row + 1])
        return phrase("cross over support {number}", number=row - len(xs) + 1)

    def _rods(self, rod: RodSize, divisor: float) -> Batch:
        inputs = {
            "basis": self.basis,
            "steel": self.steel,
            "rod": rod.values,
            "bolt": BoltValues(*rod.bolt.values),
            "actions": self.actions(divisor),
            "cross": self.crosses,
            "shears": self.shears,
        }
        ids = [self.girder.id] * len(self.shears.wind)
        return Batch(girder_rod_checks, inputs, ids, self._described, self._combinations)

    def node_plates(self, fixing: NodeFixing) -> Batch:
        return self._fixings(node_plate_checks, fixing, range(len(self.line.reaches)))

    def lugs(self, bolts: int) -> Batch:
        rows = range(len(self.line.reaches), len(self.shears.wind))
        return self._fixings(support_lug_checks, LugFixing(bolts, _LUG_WELDS_MM2), rows)

    @cached_property
    def lug_bolts(self) -> int:
        return first_that_holds((2, 3, 4, 5), lambda bolts: highest([self.lugs(bolts)]), self.target)

    def _fixings(self, formula: Formula, fixing: NodeFixing | LugFixing, rows: range) -> Batch:
        inputs = {
            "basis": self.basis,
            "steel": self.steel,
            "bolt": BoltValues(*NODE_BOLT.values),
            "fixing": fixing,
            "actions": self.actions(self.divisor),
            "cross": replace(self.crosses, reach=self.crosses.reach[rows]),
            "shears": UnitShears(self.shears.stabilising[rows], self.shears.wind[rows]),
        }
        return Batch(
            formula,
            inputs,
            [self.girder.id] * len(rows),
            lambda row: self._described(rows[row]),
            self._combinations,
        )

    def _stiffness(self, rod: RodSize, needed: Floats) -> Batch:
        supports = [cross.node for cross in self.line.over_supports]
        inner = needed.copy()
        inner[supports] = 0
        need = StiffnessNeeded(
            strut=self.plan.purlin_area_mm2,
            needed=np.concatenate([np.maximum(inner[:-1], inner[1:]), needed[supports]])[:, None],
            crosses=np.concatenate([self._crosses_at_work(), np.ones(len(supports))])[:, None],
        )
        inputs = {"basis": self.basis, "rod": rod.values, "cross": self.crosses, "need": need}
        return Batch(
            girder_stiffness, inputs, [self.girder.id] * len(need.needed), self._described, _ANY_COMBINATION
        )

    def _crosses_at_work(self) -> Floats:
        """An overhang's cross alone holds its tip."""
        crosses = np.arange(len(self.line.reaches))
        in_a_span = (self.line.spans[0][0] <= crosses) & (crosses < self.line.spans[-1][1])
        return np.where(in_a_span, 4.0, 1.0)

    def _deflection(self, rod: RodSize, divisor: float) -> Batch:
        sag, spans = self._sags
        sag = replace(sag, rods_q=sag.rods_q / rod.area, rods_w=sag.rods_w / rod.area)
        return Batch(
            girder_deflection,
            {"actions": self.actions(divisor), "sag": sag},
            [self.girder.id] * len(spans),
            lambda row: phrase("span {number}", number=spans[row] + 1),
            self._combinations,
        )

    @cached_property
    def _sags(self) -> tuple[GirderSag, list[int]]:
        """For rods of 1 mm²: a row for each span and each way of the load, with the span's number."""
        rows = list(self._sag_rows())
        table = np.array([values for _, values in rows]).reshape(len(rows), 7)
        return GirderSag(*table.T[:, :, None]), [span for span, _ in rows]

    def _sag_rows(self) -> Iterator[tuple[int, list[float]]]:
        line, girder = self.line, self.girder
        in_rod = np.hypot(line.reaches, girder.width) ** 3 / (E * girder.width**2)
        in_strut = girder.width / (E * self.plan.purlin_area_mm2)
        for span, (start, end) in enumerate(line.spans):
            if end - start < 2:
                continue
            middle = abs(line.xs - (line.xs[start] + line.xs[end]) / 2).argmin().clip(start + 1, end - 1)
            unit = line.shears(np.eye(len(line.xs))[middle]).crosses
            for near in girder.grids:
                row = [float(line.span_lengths[span])]
                for case, real in enumerate((girder.stabilising, girder.wind[near])):
                    work = real.crosses * unit
                    row += [
                        float(work @ in_rod),
                        float(work.sum() * in_strut),
                        self._in_trusses(unit, near, case),
                    ]
                yield span, row

    def _in_trusses(self, unit: Floats, near: int, case: int) -> float:
        """The work of the unit load's pulls on the movements of the two trusses, which a ridge bends."""
        work = 0.0
        for is_near, number in zip(ROLES, (near, self.girder.other(near)), strict=True):
            stand = self.beside[number]
            solved, column = stand.solved, stand.first_case(self.girder, is_near) + case
            moved = solved.analysis.with_pulls.displacements[solved.frame_nodes(self.line.nodes), :2]
            pulls = self.line.pulls_on_chord(unit, self.girder.width, is_near)
            work += max(float((pulls * state[..., column]).sum()) for state in solved.in_each_state(moved))
        return work
