"""From a project to its load cases and combinations."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

import numpy as np

from dimtruss.arrays import Floats, Ints
from dimtruss.errors import InputError, Notice
from dimtruss.loads.cantilevers import cantilevers_of, remark_on_cantilevers
from dimtruss.loads.cases import KIND_NAMES, LoadCase
from dimtruss.loads.combinations import Combinations
from dimtruss.loads.combining import combine
from dimtruss.loads.gravity import imposed_cases, permanent_cases
from dimtruss.loads.own_cases import own_case
from dimtruss.loads.plausibility import check_own_cases, check_site
from dimtruss.loads.purlin_line import PurlinLine
from dimtruss.loads.purlins import purlin_forces
from dimtruss.loads.roles import generated_roles, own_role, partial_factors
from dimtruss.loads.roof import Roof, slopes_of
from dimtruss.loads.site import LoadSheet, Site, Walls
from dimtruss.loads.snow import snow_cases
from dimtruss.loads.supplied import SuppliedCases
from dimtruss.loads.walls import (
    own_wall_loads,
    remark_on_own_wind,
    remark_on_walls_without_site,
    wall_weight_cases,
)
from dimtruss.loads.wind import Wind, wind_cases
from dimtruss.messages import as_plain_data, by_reader, joined, numeral, phrase
from dimtruss.project.geometry import Geometry, Point
from dimtruss.project.load_inputs import Annex, Building, CombinationInput, LoadCaseInput, Loads, find_annex
from dimtruss.project.project import Project
from dimtruss.trace import Working

_NO_LOADS = Loads()
_SHAPE_NAMES = {"monopitch": phrase("monopitch"), "duopitch": phrase("duopitch")}
_LONGEST_CANTILEVER_MM = 500
# A whole roof has assumptions of its own in place of these two.
STRIP_OF_ONE_TRUSS = phrase(
    "The truss carries a strip of roof as wide as the spacing. Purlins that run on over the trusses "
    "load some of them more: allow for that in the spacing."
)
WALLS_OF_ONE_TRUSS = (
    phrase(
        "Wind on the walls and parapets is not generated, nor are friction, temperature, earthquake or fire."
    )
    + " "
    + by_reader(
        phrase("Add any force that the walls or the bracing put into the truss as an additive wind case."),
        phrase("Add any force from the walls or the bracing as a wind case on top of the others."),
    )
)

_WALLS_ON_COLUMNS = phrase(
    "The rails hand the wind on the long walls to the outer columns, evenly over their height. The wall "
    "above a column loads the truss's end. Temperature, earthquake and fire are not generated."
)


class _Inputs(NamedTuple):
    """All that the loads depend on. Sections are not among it, so sizing generates the loads once."""

    building: Building | None
    loads: Loads | None
    annex: Annex
    cases: tuple[LoadCaseInput, ...]
    combinations: tuple[CombinationInput, ...]
    top_chord: tuple[Point, ...]
    bottom_chord: tuple[Point, ...]
    supports: tuple[float, ...]
    purlins: tuple[float, ...]
    purlin_line: PurlinLine | None
    walls: Walls | None


@dataclass(frozen=True, eq=False)
class Loading:
    cases: tuple[LoadCase, ...]
    combinations: Combinations
    purlin_forces: Floats
    """Cases × purlins × (x, y) in N, upward positive: the cases' strips by the lever rule."""
    notices: tuple[Notice, ...]
    assumptions: tuple[str, ...]
    qp_kn_m2: float | None
    _wind: Wind
    _inputs: _Inputs

    @property
    def cpe(self) -> dict[str, dict[str, tuple[float, float]]]:
        """By the wind's direction and the zone: the least and the greatest c_pe,10."""
        return self._wind.cpe

    @property
    def annex(self) -> Annex:
        return self._inputs.annex

    def only(self, rows: Sequence[int]) -> "Loading":
        """With those combinations alone, and only the cases that are in them."""
        every = self.combinations
        factors = every.factors[np.array(rows)]
        used: list[int] = np.flatnonzero(factors.any(axis=0)).tolist() or [0]
        combinations = Combinations(
            factors[:, used],
            tuple(every.states[row] for row in rows),
            tuple(every.names[row] for row in rows),
            tuple(every.case_names[case] for case in used),
            tuple(every.case_kinds[case] for case in used),
            tuple(used.index(case) for case in every.standing if case in used),
        )
        cases = tuple(self.cases[case] for case in used)
        return replace(self, cases=cases, combinations=combinations, purlin_forces=self.purlin_forces[used])

    def loads_any_of(self, rows: Ints) -> bool:
        """Whether any of those combinations has a load in it."""
        cases, factors = self.cases, self.combinations.factors
        return any(not cases[case].is_empty for row in rows for case in factors[row].nonzero()[0].tolist())

    @cached_property
    def has_ultimate_loads(self) -> bool:
        return self.loads_any_of(self.combinations.ultimate)

    def workings(self) -> tuple[Working, ...]:
        """Of every generated value, by running the generators again."""
        inputs = self._inputs
        sheet = LoadSheet(inputs.loads or _NO_LOADS, inputs.annex, tracing=True)
        _generated(inputs, Roof.of(inputs.top_chord, inputs.supports), sheet)
        if not all(self.combinations.own_names):
            partial_factors(sheet)
        return tuple(sheet.workings)

    def as_dict(self) -> dict[str, Any]:
        cpe = {key: {zone: list(pair) for zone, pair in zones.items()} for key, zones in self.cpe.items()}
        data: dict[str, Any] = {
            "annex": self._inputs.annex.name,
            "qp_kn_m2": self.qp_kn_m2,
            "cpe": {"across": {}, "along": {}, "from_left": {}, "from_right": {}} | cpe,
            "purlins_x_m": [x / 1000 for x in self._inputs.purlins],
            "cases": [
                case.as_dict() | {"purlin_forces_kn": (forces / 1000).tolist()}
                for case, forces in zip(self.cases, self.purlin_forces, strict=True)
            ],
            "combinations": self.combinations.as_dicts(),
            "assumptions": list(self.assumptions),
            "warnings": [str(notice) for notice in self.notices],
        }
        return as_plain_data(data)


def generate_loads(
    project: Project, geometry: Geometry, self_weight_n: float, purlin_line: PurlinLine | None = None
) -> Loading:
    loading = _loading(
        _Inputs(
            project.building,
            project.loads,
            find_annex((project.loads or _NO_LOADS).annex, project.annexes),
            project.load_cases,
            project.combinations,
            geometry.top_chord_mm,
            geometry.bottom_chord_mm,
            tuple(support.x_mm for support in geometry.supports),
            geometry.purlins_x_mm,
            purlin_line,
            Walls(plan.wall_kn_m2, plan.wind_correlation) if (plan := project.columns) else None,
        )
    )
    if project.loads is None:
        return loading
    return replace(
        loading, cases=(replace(loading.cases[0], self_weight_n=self_weight_n), *loading.cases[1:])
    )


class _OnTheRoof(NamedTuple):
    """The loads before they are shared among the purlins."""

    roof: Roof
    cases: tuple[LoadCase, ...]
    own: list[LoadCase]
    combinations: Combinations
    wind: Wind
    sheet: LoadSheet


@lru_cache(maxsize=16)
def _loading(inputs: _Inputs) -> Loading:
    # A post that is dragged takes its purlin along, and changes nothing else.
    roof, cases, own, combinations, wind, sheet = _on_the_roof(inputs._replace(purlins=()))
    sheet = replace(sheet, notices=list(sheet.notices), assumptions=list(sheet.assumptions))
    forces = purlin_forces(cases, inputs.top_chord, inputs.purlins)
    forces.flags.writeable = False
    own_cases = SuppliedCases(inputs.cases, own, roof, inputs.purlins)
    _remark(inputs, own_cases, cases, sheet)
    if inputs.loads is None:
        _remark_on_no_site(own_cases, sheet)
        if inputs.walls:
            remark_on_walls_without_site(inputs.walls, inputs.cases, sheet)
    notices = tuple(map(own_cases.applied_to, sheet.notices))
    assumptions = tuple(sheet.assumptions)
    return Loading(cases, combinations, forces, notices, assumptions, wind.qp_kn_m2, wind, inputs)


@lru_cache(maxsize=16)
def _on_the_roof(inputs: _Inputs) -> _OnTheRoof:
    sheet = LoadSheet(inputs.loads or _NO_LOADS, inputs.annex)
    roof = Roof.of(inputs.top_chord, inputs.supports)
    check_own_cases(inputs.cases, sheet)
    if inputs.building is not None:
        check_site(inputs.building, sheet)
    generated, wind = _generated(inputs, roof, sheet)
    taken = {case.name for case in inputs.cases}
    for index, case in enumerate(generated):
        while generated[index].name in taken:
            generated[index] = replace(case, name=phrase("{case} (generated)", case=generated[index].name))

    roles, own = generated_roles(generated, sheet), []
    bottom = slopes_of(inputs.bottom_chord)
    for index, stated in enumerate(inputs.cases):
        own.append(
            own_case(stated, f"load_cases[{index}]", {"top": roof.slopes, "bottom": bottom}, inputs.building)
        )
        if inputs.walls and inputs.building:
            own[-1] = replace(own[-1], walls=own_wall_loads(Site(inputs.building, roof), stated))
        roles.append(own_role(stated, own[-1], sheet))
    if inputs.walls:
        remark_on_own_wind(inputs.cases, inputs.building, bool(wind.cases), sheet)
    cases = (*generated, *own)
    only_wind_lifts = len(roof.supports) == 2 and not (roof.has_overhang or own or inputs.walls)
    combinations = combine(tuple(roles), partial_factors(sheet), inputs.combinations, only_wind_lifts)
    _check_groups(inputs.cases, combinations)
    return _OnTheRoof(roof, cases, own, combinations, wind, sheet)


def _check_groups(own: tuple[LoadCaseInput, ...], combinations: Combinations) -> None:
    """A case that must never meet one that is always there would not be checked at all."""
    for index, case in enumerate(own):
        factors = combinations.factors[combinations.ultimate, index - len(own)]
        if case.group and case.kind != "sls" and not factors.any():
            raise InputError(
                f"load_cases[{index}].group",
                phrase(
                    "“{case}” is in no combination: cases of a group never act together, and it could only "
                    "act with another case of “{group}”",
                    case=case.name,
                    group=case.group,
                ),
                phrase("Take it out of the group."),
            )


def _generated(inputs: _Inputs, roof: Roof, sheet: LoadSheet) -> tuple[list[LoadCase], Wind]:
    if inputs.loads is None:
        return [], Wind()
    if inputs.building is None:
        raise InputError(
            "building",
            phrase("the loads need the spacing of the trusses"),
            phrase("Set {@building.spacing_m}."),
        )
    cantilevers = cantilevers_of(roof, inputs.bottom_chord)
    site = Site(inputs.building, roof, inputs.purlin_line, inputs.walls, cantilevers)
    cases = permanent_cases(site, (inputs.bottom_chord[0][0], inputs.bottom_chord[-1][0]), sheet)
    cases += wall_weight_cases(site, sheet) + imposed_cases(site, sheet) + snow_cases(site, sheet)
    wind = wind_cases(site, sheet)
    _remark_on_shape(site, sheet)
    remark_on_cantilevers(site, sheet)
    sheet.assumptions += [
        _WALLS_ON_COLUMNS if inputs.walls else WALLS_OF_ONE_TRUSS,
        STRIP_OF_ONE_TRUSS,
    ]
    return cases + wind.cases, wind


def _remark(inputs: _Inputs, own: SuppliedCases, cases: tuple[LoadCase, ...], sheet: LoadSheet) -> None:
    roof = own.roof
    if any(case.strips for case in cases):
        beyond = max(min(inputs.purlins) - roof.start, roof.end - max(inputs.purlins))
        if beyond > _LONGEST_CANTILEVER_MM:
            sheet.warn(
                "roof_beyond_purlins",
                "geometry.purlins_x_mm",
                phrase(
                    "The roof runs {beyond:.2f} m past its last purlin, and is taken as a cantilever.",
                    beyond=beyond / 1000,
                ),
                phrase(
                    "The roofing must span that far by itself; else add a purlin at the end of the top chord."
                ),
                "by_others",
            )
    if any(case.kind == "permanent" for case in inputs.cases):
        sheet.assumptions.append(
            phrase("Downward permanent loads share one factor, unless they are removable.")
        )
    generated = {case.kind for case in cases if case.generated}
    for index, (stated, case) in enumerate(zip(own.stated, own.cases, strict=True)):
        kind, is_partial = stated.kind, own.loaded_share([case]) < 0.999
        if kind in generated & {"snow", "wind"} and not stated.additive and is_partial:
            sheet.warn(
                f"partial_{kind}_case",
                f"load_cases[{index}]",
                phrase(
                    "“{case}” leaves part of the roof bare, and acts in place of the generated {kind}.",
                    case=case.name,
                    kind=KIND_NAMES[kind],
                ),
                by_reader(
                    phrase("If it comes on top of that {kind}, mark it as additive.", kind=KIND_NAMES[kind]),
                    phrase(
                        "If it comes on top of that {kind}, tick {@load_cases.additive}.",
                        kind=KIND_NAMES[kind],
                    ),
                ),
            )


def _remark_on_no_site(own: SuppliedCases, sheet: LoadSheet) -> None:
    """Ready-made combinations are taken as whole. Cases that are still to be combined must be so too."""
    if own.cases and all(case.kind in ("uls", "sls") for case in own.cases):
        return
    message = by_reader(
        phrase("The project has no {@[loads]}, so nothing is generated, not even the self-weight."),
        phrase("No load is generated, not even the self-weight."),
    )
    absent = [name for kind, name in KIND_NAMES.items() if not own.supply_action(kind)]
    if not absent:
        sheet.warn(
            "no_generated_loads", "loads", message, phrase("Your permanent cases must hold the self-weight.")
        )
    elif own.cases:
        message += " " + phrase(
            "Your own cases put no {absent} load on the whole roof.", absent=joined(phrase(" or "), absent)
        )
        remedy = by_reader(
            phrase(
                "Add {@[building]} and {@[loads]}, with 0 for a load that the site lacks; or add those cases."
            ),
            phrase("Generate the loads, with 0 for one that the site lacks; or add those cases."),
        )
        sheet.lacks("no_generated_loads", "loads", message, remedy)


def _remark_on_shape(site: Site, sheet: LoadSheet) -> None:
    if (standard := site.standard_roof) is not None:
        pitches = joined(phrase(" and "), (numeral(f"{plane.degrees:.1f}°") for plane in standard.planes))
        sheet.warn(
            "standard_roof_chosen",
            "building.roof_shape",
            phrase(
                "The roof has no standard shape. As chosen, it takes the loads of a {roof_shape} of "
                "{pitches}.",
                roof_shape=_SHAPE_NAMES[str(site.building.roof_shape)],
                pitches=pitches,
            ),
            phrase("Judge whether that suits this roof."),
        )
