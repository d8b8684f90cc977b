"""Chooses the fewest bolts and then the thinnest plates that pass, for all plated splices at once.

In the choice, arrays are scenarios × sides × candidates, with length 1 along what they do not depend on.
"""

from __future__ import annotations

import math
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from dimtruss.arrays import Floats
from dimtruss.checking.checks import Batch, Check
from dimtruss.checking.columns import per_row, section_columns
from dimtruss.checking.forces import AnalysedTruss
from dimtruss.checking.splices.choosing import (
    LEAST_IN_LINE,
    Candidates,
    choose_and_check,
    first_that_passes,
    for_both_sides,
    on_both_sides,
    picked,
)
from dimtruss.checking.splices.rules import least_gusset_thickness
from dimtruss.checking.splices.sides import PLATE_STEELS, sides_of
from dimtruss.eurocode.bolts import Bolt, BoltValues, ductility_ratio
from dimtruss.eurocode.inputs import Basis
from dimtruss.eurocode.splices import (
    SpliceBolts,
    SpliceForces,
    SplicePlaces,
    SplicePlates,
    plated_splice_checks,
    splice_chord_checks,
    splice_ductility,
    splice_plate_checks,
)
from dimtruss.project.project import SpliceSetting
from dimtruss.sections import SectionProperties
from dimtruss.trace import Value, where
from dimtruss.truss.splice_hardware import PLATE_END_D, SIDES, WELD_THROAT_MM, PlatedSplice, SpliceSite
from dimtruss.truss.web_plates import EDGE_D

THICKNESSES_MM = (3.0, 4.0, 5.0, 6.0, 8.0, 10.0, 12.0, 15.0, 20.0)
MOST_IN_LINE = 12
_FLANGE_KEYS = ("splice_flange_bolts", "flange_plate")
_AUTOMATIC = SpliceSetting(chord="top", x_mm=0)


class _WebLayouts(NamedTuple):
    """The candidates for the bolts in one web, the fewest first."""

    rows: tuple[int, ...]
    columns: tuple[int, ...]


@lru_cache(maxsize=64)
def _web_layouts(most_rows: int, stated_rows: int | None, stated_columns: int | None) -> _WebLayouts:
    row_counts = [stated_rows] if stated_rows else range(min(LEAST_IN_LINE, most_rows), most_rows + 1)
    layouts = sorted(
        (rows * columns, columns, rows) for rows in row_counts for columns in _in_line(stated_columns)
    )
    return _WebLayouts(tuple(rows for _, _, rows in layouts), tuple(columns for _, columns, _ in layouts))


def _in_line(stated: int | None) -> tuple[int, ...] | range:
    return (stated,) if stated else range(LEAST_IN_LINE, MOST_IN_LINE + 1)


def _thicknesses(stated: float | None, least: float = 0.0) -> Candidates:
    return (
        (stated,) if stated else THICKNESSES_MM[bisect_left(THICKNESSES_MM, least) :] or THICKNESSES_MM[-1:]
    )


def _weld_area(site: SpliceSite) -> float:
    """Throat times length of the two fillets between a flange plate and the gusset."""
    return 2 * WELD_THROAT_MM * (site.splice.setback - WELD_THROAT_MM)


class _Webs(NamedTuple):
    """Of each splice: all that does not depend on where it stands. A drag leaves that as it is."""

    basis: Basis
    bolt: Bolt
    pitch: float
    sections: tuple[SectionProperties, ...]
    """Of each side."""
    connect_flanges: tuple[bool, ...]
    depths: tuple[float, ...]
    row_spans: tuple[float, ...]
    flange_widths: tuple[float, ...]
    plate_steel: str


class _Counts(NamedTuple):
    """Of the bolts of each splice."""

    rows: tuple[float, ...]
    columns: tuple[float, ...]
    in_flange: tuple[float, ...]


def _pattern(webs: _Webs, rows: Value, columns: Value, in_flange: Value) -> SpliceBolts:
    p_2 = where(rows > 1, on_both_sides(webs.row_spans) / np.maximum(rows - 1, 1), on_both_sides(webs.depths))
    return SpliceBolts(on_both_sides(webs.connect_flanges), rows, columns, in_flange, webs.pitch, p_2)


@lru_cache(maxsize=64)
def _tried(webs: _Webs, *choices: tuple[Candidates, ...]) -> SpliceBolts:
    """From each splice's candidates for its rows, its columns and its flanges."""
    return _pattern(webs, *for_both_sides(*choices))


@lru_cache(maxsize=64)
def _chosen(webs: _Webs, counts: _Counts) -> SpliceBolts:
    return _pattern(webs, *map(on_both_sides, counts))


def _plates(webs: _Webs, bolts: SpliceBolts, web: Value, flange: Value) -> SplicePlates:
    f_y, f_u = PLATE_STEELS[webs.plate_steel]
    d, depth = float(webs.bolt.diameter), on_both_sides(webs.depths)
    return SplicePlates(
        f_y=f_y,
        f_u=f_u,
        h=depth,
        t=web,
        end=PLATE_END_D * d,
        edge=where(bolts.rows > 1, EDGE_D * d, depth / 2),
        b_f=on_both_sides(webs.flange_widths),
        t_f=flange,
    )


@lru_cache(maxsize=64)
def _tried_plates(webs: _Webs, bolts: SpliceBolts, *choices: tuple[Candidates, ...]) -> SplicePlates:
    """From each splice's candidates for the thickness on its web, and on its flanges."""
    return _plates(webs, bolts, *for_both_sides(*choices))


@lru_cache(maxsize=64)
def _chosen_plates(webs: _Webs, bolts: SpliceBolts, *thicknesses: tuple[float, ...]) -> SplicePlates:
    return _plates(webs, bolts, *map(on_both_sides, thicknesses))


@lru_cache(maxsize=64)
def _brittleness(webs: _Webs, in_flange: tuple[float, ...], *choices: tuple[Candidates, ...]) -> Floats:
    """Of the candidates for the web, with those bolts in the flanges."""
    bolts = replace(_tried(webs, *choices), flange_bolts=on_both_sides(in_flange))
    sections, bolt = section_columns(webs.sections), BoltValues(*webs.bolt.values)
    return np.asarray(ductility_ratio(webs.basis, *splice_ductility(webs.basis, sections, bolt, bolts)))


class PlatedSplices:
    def __init__(self, analysed: AnalysedTruss, sites: Sequence[SpliceSite]) -> None:
        self.analysed, self.sites = analysed, sites
        self.sides = sides_of(analysed, [site.splice for site in sites])
        self.settings = [site.splice.setting or _AUTOMATIC for site in sites]
        self.target = analysed.project.sizing.target_utilisation
        self.webs = _Webs(
            analysed.basis,
            sites[0].bolt,
            sites[0].pitch,
            sections=tuple([side.section for side in self.sides]),
            connect_flanges=tuple([site.splice.connects_flanges for site in sites]),
            depths=tuple([site.depth for site in sites]),
            row_spans=tuple([site.row_span for site in sites]),
            flange_widths=tuple([2 * site.flange_line for site in sites]),
            plate_steel=sites[0].steel,
        )
        self.sections = section_columns(self.webs.sections)
        self.bolt = BoltValues(*sites[0].bolt.values)
        cut_to_bolts = [(site.first_column(side), site.splice) for site in sites for side in SIDES]
        self.places = SplicePlaces(
            e_1=per_row([first - splice.setback for first, splice in cut_to_bolts]),
            first=per_row(
                [first - side.start for (first, _), side in zip(cut_to_bolts, self.sides, strict=True)]
            ),
            free=on_both_sides([sum(map(site.inner_bolt, SIDES)) for site in sites]),
            free_f=on_both_sides([sum(map(site.first_flange_bolt, SIDES)) for site in sites]),
            kink=on_both_sides([abs(math.degrees(site.splice.kink)) for site in sites]),
            weld=on_both_sides([_weld_area(site) for site in sites]),
        )

    def solve(self, given: list[PlatedSplice]) -> tuple[list[PlatedSplice], dict[str, dict[str, Check]]]:
        """Chooses them unless they are given."""
        hardware, checks = choose_and_check(
            self.analysed, self.sides, self._choose, self._batches, given or None
        )
        for site in self.sites:
            for key in () if site.splice.connects_flanges else _FLANGE_KEYS:
                del checks[site.splice.id][key]
        return hardware, checks

    def _choose(self, forces: SpliceForces) -> list[PlatedSplice]:
        with np.errstate(all="ignore"):
            counts = self._fewest_bolts(forces)
            on_webs, on_flanges = self._thinnest_plates(forces, counts)
        return [
            PlatedSplice(
                site,
                int(rows),
                int(columns),
                int(in_flange) * site.splice.connects_flanges,
                float(web),
                float(flange),
            )
            for site, rows, columns, in_flange, web, flange in zip(
                self.sites, *counts, on_webs, on_flanges, strict=True
            )
        ]

    def _fewest_bolts(self, forces: SpliceForces) -> _Counts:
        """The flanges' share of the force does not depend on the web's bolts, so one run tries both."""
        layouts = [
            _web_layouts(site.most_rows, setting.web_rows, setting.web_columns)
            for site, setting in zip(self.sites, self.settings, strict=True)
        ]
        rows, columns = zip(*layouts, strict=True)
        in_line = tuple([_in_line(setting.flange_bolts) for setting in self.settings])
        of_web = splice_chord_checks(**self._inputs(forces, _tried(self.webs, rows, columns, in_line)))
        in_flange = self._for_flanges(of_web.pop("splice_flange_bolts"), in_line)
        # Ductility is a rule, which must only be met: the target does not tighten it.
        brittleness = _brittleness(self.webs, in_flange, rows, columns, in_line) * self.target
        layout = first_that_passes([*of_web.values(), brittleness], self.target)
        return _Counts(picked(rows, layout), picked(columns, layout), in_flange)

    def _for_flanges(self, utilisations: Value, candidates: Sequence[Candidates]) -> tuple[float, ...]:
        if not any(self.webs.connect_flanges):
            return tuple([own[0] for own in candidates])
        return picked(candidates, first_that_passes([utilisations], self.target))

    def _thinnest_plates(
        self, forces: SpliceForces, counts: _Counts
    ) -> tuple[Sequence[float], Sequence[float]]:
        """On the web, and on the flanges."""
        on_webs = tuple(
            _thicknesses(setting.plate_mm, least_gusset_thickness(self.analysed, site))
            for site, setting in zip(self.sites, self.settings, strict=True)
        )
        on_flanges = tuple(_thicknesses(own.plate_mm) for own in self.settings)
        bolts = _chosen(self.webs, counts)
        plates = _tried_plates(self.webs, bolts, on_webs, on_flanges)
        of_web = splice_plate_checks(**self._inputs(forces, bolts), plates=plates)
        flange = self._for_flanges(of_web.pop("flange_plate"), on_flanges)
        return picked(on_webs, first_that_passes(list(of_web.values()), self.target)), flange

    def _batches(
        self, hardware: list[PlatedSplice], forces: SpliceForces, names: Sequence[str]
    ) -> list[Batch]:
        counts = zip(*[(own.rows, own.columns, own.flange_bolts or 1) for own in hardware], strict=True)
        thicknesses = zip(*[(own.thickness, own.flange_thickness) for own in hardware], strict=True)
        bolts = _chosen(self.webs, _Counts(*counts))
        plates = _chosen_plates(self.webs, bolts, *thicknesses)
        sides, inputs = self.sides, {**self._inputs(forces, bolts), "plates": plates}
        ids = [side.splice.id for side in sides]
        return [Batch(plated_splice_checks, inputs, ids, lambda row: sides[row].name, names)]

    def _inputs(self, forces: SpliceForces, bolts: SpliceBolts) -> dict[str, Any]:
        return {
            "basis": self.analysed.basis,
            "section": self.sections,
            "forces": forces,
            "bolt": self.bolt,
            "bolts": bolts,
            "places": self.places,
        }
