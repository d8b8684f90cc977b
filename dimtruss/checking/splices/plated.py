"""Chooses the fewest bolts and then the thinnest plates that pass, for all plated splices at once.

Arrays here are candidates × sides × combinations, with length 1 along what they do not depend on.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from functools import lru_cache

import numpy as np

from dimtruss.arrays import Floats
from dimtruss.checking.checks import Batch, Check
from dimtruss.checking.forces import AnalysedTruss, column, columns, section_columns
from dimtruss.checking.splices.choosing import (
    LEAST_IN_LINE,
    choose_and_check,
    first_that_passes,
    for_both_sides,
)
from dimtruss.checking.splices.rules import least_gusset_thickness
from dimtruss.checking.splices.sides import PLATE_STEELS, Side, sides_of
from dimtruss.eurocode.bolts import BoltValues, ductility_ratio
from dimtruss.eurocode.splices import (
    SpliceBolts,
    SpliceForces,
    SplicePlates,
    flange_plate_checks,
    splice_chord_checks,
    splice_ductility,
    web_splice_plate_checks,
)
from dimtruss.project.project import SpliceSetting
from dimtruss.trace import Value
from dimtruss.truss.splice_hardware import PLATE_END_D, SIDES, WELD_THROAT_MM, PlatedSplice, SpliceSite
from dimtruss.truss.web_plates import EDGE_D

THICKNESSES_MM = (3.0, 4.0, 5.0, 6.0, 8.0, 10.0, 12.0, 15.0, 20.0)
MOST_IN_LINE = 12
_FLANGE_KEYS = ("splice_flange_bolts", "flange_plate")


@lru_cache(maxsize=64)
def _web_layouts(most_rows: int, rows: int | None, in_line: int | None) -> tuple[tuple[int, ...], ...]:
    """Rows and columns, the fewest bolts first."""
    layouts = [
        (r, c)
        for r in ([rows] if rows else range(min(LEAST_IN_LINE, most_rows), most_rows + 1))
        for c in ([in_line] if in_line else range(LEAST_IN_LINE, MOST_IN_LINE + 1))
    ]
    return tuple(zip(*sorted(layouts, key=lambda layout: (layout[0] * layout[1], layout[1])), strict=True))


class PlatedSplices:
    def __init__(self, design: AnalysedTruss, sites: Sequence[SpliceSite]) -> None:
        self.design, self.sites = design, sites
        self.sides: list[Side] = sides_of(design, [site.splice for site in sites])
        self.settings = [site.splice.setting or _AUTOMATIC for site in sites]
        self.sections = section_columns([side.section for side in self.sides])
        self.bolt = BoltValues(*sites[0].bolt.values)
        self.target = design.project.sizing.target_utilisation
        self.flanges = column([side.splice.connects_flanges for side in self.sides])
        rows = []
        for site, pair in zip(sites, zip(self.sides[::2], self.sides[1::2], strict=True), strict=True):
            splice = site.splice
            free, free_f = (
                sum(map(distance, SIDES)) for distance in (site.inner_bolt, site.first_flange_bolt)
            )
            for side in pair:
                first = site.first_column(side.sign)
                weld = 2 * WELD_THROAT_MM * (splice.setback - WELD_THROAT_MM)
                own = (first - splice.setback, first - side.start, site.depth, site.row_span)
                rows.append((*own, free, 2 * site.flange_line, free_f, abs(math.degrees(splice.kink)), weld))
        self.e_1, self.first, self.depth, self.row_span, *self.plate_sizes = columns(rows, 9)

    def solve(self) -> tuple[list[PlatedSplice], dict[str, dict[str, Check]]]:
        hardware, found = choose_and_check(self.design, self.sides, self._choose, self._batches)
        for splice in (site.splice for site in self.sites if not site.splice.connects_flanges):
            found[splice.id] = {
                key: check for key, check in found[splice.id].items() if key not in _FLANGE_KEYS
            }
        return hardware, found

    def _bolts(self, rows: Floats, in_line: Floats, flange_bolts: Floats) -> SpliceBolts:
        across = np.where(rows > 1, self.row_span / np.maximum(rows - 1, 1), self.depth)
        return SpliceBolts(
            self.flanges, rows, in_line, flange_bolts, self.sites[0].pitch, across, self.e_1, self.first
        )

    def _plates(self, bolts: SpliceBolts, web: Floats, flange: Floats) -> SplicePlates:
        d, (free, b_f, free_f, kink, weld) = self.bolt.d, self.plate_sizes
        f_y, f_u = PLATE_STEELS[self.sites[0].steel]
        edge = np.where(bolts.rows > 1, EDGE_D * d, self.depth / 2)
        return SplicePlates(
            f_y, f_u, self.depth, web, PLATE_END_D * d, edge, free, b_f, flange, free_f, kink, weld
        )

    def _pick(self, candidates: Floats, chosen: list[int]) -> Floats:
        return np.asarray(candidates[np.repeat(chosen, 2), np.arange(len(self.sides))])

    def _choose(self, forces: SpliceForces) -> list[PlatedSplice]:
        basis = self.design.basis
        common = (basis, self.sections, forces, self.bolt)
        both = list(zip(self.sites, self.settings, strict=True))
        layouts = [_web_layouts(site.most_rows, own.web_rows, own.web_columns) for site, own in both]
        counts = [
            [own.flange_bolts] if own.flange_bolts else range(LEAST_IN_LINE, MOST_IN_LINE + 1)
            for _, own in both
        ]
        tried = for_both_sides([*(own[0] for own in layouts), *(own[1] for own in layouts), *counts])
        rows, in_line, in_flange = np.split(tried, 3, axis=1)
        with np.errstate(all="ignore"):
            checks = splice_chord_checks(*common, self._bolts(rows, in_line, in_flange))
            in_flanges = np.broadcast_to(checks.pop("splice_flange_bolts"), checks["splice_web_bolts"].shape)
            in_flange = self._pick(in_flange, first_that_passes([in_flanges], self.target))
            tried_bolts = self._bolts(rows, in_line, in_flange)
            ductile = ductility_ratio(basis, *splice_ductility(basis, self.sections, self.bolt, tried_bolts))
            web = first_that_passes([*checks.values(), ductile * self.target], self.target)
            bolts = self._bolts(self._pick(rows, web), self._pick(in_line, web), in_flange)

            least = [least_gusset_thickness(self.design, site) for site in self.sites]
            webs = [
                [own.plate_mm]
                if own.plate_mm
                else [t for t in THICKNESSES_MM if t >= thinnest] or THICKNESSES_MM[-1:]
                for own, thinnest in zip(self.settings, least, strict=True)
            ]
            flanges = [[own.plate_mm] if own.plate_mm else THICKNESSES_MM for own in self.settings]
            t_web, t_flange = np.split(for_both_sides([*webs, *flanges]), 2, axis=1)
            plates = self._plates(bolts, t_web, t_flange)
            web = first_that_passes(
                list(web_splice_plate_checks(*common, bolts, plates).values()), self.target
            )
            flange = first_that_passes(
                list(flange_plate_checks(*common, bolts, plates).values()), self.target
            )
        chosen = [bolts.rows, bolts.columns, bolts.flange_bolts * self.flanges]
        chosen += [self._pick(t_web, web), self._pick(t_flange, flange)]
        return [
            PlatedSplice(site, int(r), int(c), int(n), t, t_f)
            for site, (r, c, n, t, t_f) in zip(self.sites, np.hstack(chosen)[::2].tolist(), strict=True)
        ]

    def _batches(
        self, hardware: list[PlatedSplice], forces: SpliceForces, names: Sequence[str]
    ) -> list[Batch]:
        values = [(h.rows, h.columns, h.flange_bolts or 1, h.thickness, h.flange_thickness) for h in hardware]
        rows, in_line, in_flange, t_web, t_flange = columns([own for own in values for _ in SIDES], 5)
        bolts = self._bolts(rows, in_line, in_flange)
        common = (self.design.basis, self.sections, forces, self.bolt, bolts)
        plates, sides = self._plates(bolts, t_web, t_flange), self.sides

        def batch(formula: Callable[..., dict[str, Value]], *more: object) -> Batch:
            ids = [side.splice.id for side in sides]
            return Batch(formula, (*common, *more), ids, lambda row: sides[row].name, names)

        return [
            batch(splice_chord_checks),
            batch(web_splice_plate_checks, plates),
            batch(flange_plate_checks, plates),
        ]


_AUTOMATIC = SpliceSetting(chord="top", x_mm=0)
