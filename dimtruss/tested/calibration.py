"""Each series' characteristic resistance, and the factors that keep the design under all of them."""

from __future__ import annotations

from dataclasses import dataclass, replace
from math import sqrt
from typing import Any, NamedTuple

from dimtruss.errors import InputError, Notice, require_within
from dimtruss.eurocode import tested_members as rules
from dimtruss.eurocode.inputs import Basis
from dimtruss.members.evaluation import SeriesResult, evaluate_series
from dimtruss.members.series_table import Series, Specimen, SpecimenSteel
from dimtruss.messages import joined, numeral, phrase
from dimtruss.tested.section import END_FITTINGS, FAILURE_KINDS, LoadSeries, SpecialSection
from dimtruss.trace import Value, Working, given, maximum, number, traced, working

MODES = (phrase("buckling about axis 1"), phrase("buckling about axis 2"), phrase("buckling in twist"))
STANDARD_MODE = phrase("buckling in torsion and flexure")
_END_LIMITS = (phrase("bearing"), phrase("bearing"), phrase("the net section"))
# The failure of Annex A that sets η_k. Any other gets the lowest, that of overall buckling.
_AS_IN_ANNEX_A = {"local_buckling": "local_buckling", "yielding": "yielding", "bearing": "yielding"}
_ASSUMED_BETA = phrase("exponent on the thickness, assumed")
_LEAST_DUCTILITY = 1.1
_THINNEST_BOLTED_MM = 0.75
_RADIUS_TOLERANCE = 0.02
CLEARLY_LOWER = 0.95


class Formulas(NamedTuple):
    """The section as the formulas take it."""

    basis: Basis
    reduced: rules.ReducedValues
    ends: rules.EndValues
    borne_out: float | None = None
    """The force up to which tests bear out the published twist. None where it is the standard's anyway."""

    def traced(self) -> Formulas:
        return Formulas(traced(self.basis), traced(self.reduced), traced(self.ends), self.borne_out)

    def critical_forces(self, cut: Value, factors: tuple[Value, Value] | None = None) -> tuple[Value, ...]:
        return rules.critical_forces(self.basis, self.reduced, rules.between_holes(cut, self.ends), factors)

    def buckling(self, cut: Value, factors: tuple[Value, Value] | None = None) -> Value:
        return rules.calculated_buckling(self.basis, self.reduced, self.critical_forces(cut, factors))

    def standard(self, cut: Value) -> Value:
        return rules.standard_buckling(self.basis, self.reduced, rules.between_holes(cut, self.ends))

    def ceiling(self, cut: Value) -> Value | None:
        if not self.borne_out:
            return None if self.borne_out is None else self.standard(cut)
        shown = given("R_k,T", self.borne_out, "N", "of the strongest series that exceeds N_TF")
        return maximum(self.standard(cut), shown)

    def is_capped(self, cut: float, factor: float) -> bool:
        most = self.ceiling(cut)
        return most is not None and number(most) < factor * number(self.buckling(cut)) * (1 - 1e-9)

    def design_buckling(self, cut: Value, factor: Value) -> Value:
        return rules.design_buckling(self.basis, self.buckling(cut), factor, self.ceiling(cut))

    def end_forces(self) -> list[Value]:
        limits = (rules.published_bearing, rules.standard_bearing, rules.net_section)
        return [limit(self.basis, self.ends) for limit in limits]

    def end(self) -> Value:
        return rules.calculated_ends(self.end_forces())

    def published(self, cut: float, factors: tuple[float, float] | None = None) -> float:
        """As the paper has it: no calibration, no partial factor and no regard to the end distance."""
        bearing, _, net = self.end_forces()
        return min(map(number, (self.buckling(cut, factors), bearing, net)))

    def mode(self, cut: float) -> str:
        forces = list(map(number, self.critical_forces(cut)))
        return MODES[forces.index(min(forces))]

    def end_limit(self) -> str:
        forces = list(map(number, self.end_forces()))
        return _END_LIMITS[forces.index(min(forces))]


def formulas_of(section: SpecialSection, gamma_m1: float = 1.0, gamma_m2: float = 1.25) -> Formulas:
    s, e = section, section.effective
    radius = sqrt(e.polar_radius2_mm2)
    return Formulas(
        Basis("EN2006", s.fy_mpa, s.fu_mpa, gamma_m1=gamma_m1, gamma_m2=gamma_m2),
        rules.ReducedValues(e.a_mm2, e.i1_mm4, e.i2_mm4, e.it_mm4, e.iw_mm6, e.shear_centre_mm, radius),
        rules.EndValues(s.channels, s.whole_area, s.t_mm, s.hole_mm, s.end_distance_mm),
    )


@dataclass(frozen=True)
class CalibratedSeries:
    """Forces in N."""

    number: int
    """Counted from 1."""
    stated: LoadSeries
    evaluated: SeriesResult
    calculated: float
    """With both ends pinned, before any factor."""
    design: float
    limit: str
    """What governs the calculated value."""
    calibrates_buckling: bool
    calibrates_ends: bool

    @property
    def characteristic(self) -> float:
        return self.evaluated.characteristic

    @property
    def working(self) -> Working:
        """Up to R_k: the design value comes from the curve."""
        whole = self.evaluated.working
        inputs = tuple(
            replace(line, meaning=_ASSUMED_BETA) if line.symbol == "β" and not self.stated.beta else line
            for line in whole.inputs
            if line.symbol not in ("η_sys", "γ_M")
        )
        return replace(
            whole, inputs=inputs, steps=tuple(line for line in whole.steps if line.symbol != "R_d")
        )

    @property
    def description(self) -> str:
        stated = self.stated
        words = [phrase("tension") if stated.tension else phrase("compression")]
        words += [END_FITTINGS[stated.ends]] if stated.ends else []
        words += [FAILURE_KINDS[stated.failure]] if stated.failure else []
        return joined(", ", words)

    def as_dict(self) -> dict[str, Any]:
        return {
            "length_mm": self.stated.length_mm,
            "tension": self.stated.tension,
            "loads_kn": list(self.stated.loads_kn),
            "rk_kn": self.characteristic / 1000,
            "calculated_kn": self.calculated / 1000,
            "design_kn": self.design / 1000,
            "calibrates_buckling": self.calibrates_buckling,
            "calibrates_ends": self.calibrates_ends,
        }


@dataclass(frozen=True)
class CalibratedSection:
    section: SpecialSection
    formulas: Formulas
    series: tuple[CalibratedSeries, ...]
    factor: float
    """On the buckling resistance."""
    end_factor: float
    working: Working
    notices: tuple[Notice, ...]


def _evaluated(section: SpecialSection, index: int) -> SeriesResult:
    stated = section.tests[index]
    # The thickness counts for more than its first power only where a plate buckles.
    beta = stated.beta or (2 if stated.failure == "local_buckling" else 1)
    sheet = SpecimenSteel(section.observed.fy_mpa, section.observed.t_mm, beta)
    failure = FAILURE_KINDS[_AS_IN_ANNEX_A.get(stated.failure or "", "overall_buckling")]
    place = f"tests[{index}].loads_kn"
    specimens = tuple(Specimen(1000 * load, failure, sheet, place) for load in stated.loads_kn)
    name = joined(", ", (str(index + 1), numeral(f"{stated.length_mm:g} mm")))
    try:
        return evaluate_series(Series(name, section.fy_mpa, section.t_mm, specimens))
    except InputError as error:
        raise InputError(place, error.cause, error.remedy) from None


def _bears_out_twist(formulas: Formulas, stated: LoadSeries, r_k: float) -> bool:
    """At a length where the two formulas clearly differ, the series is stronger than the standard's."""
    standard = number(formulas.standard(stated.length_mm))
    differ = standard < CLEARLY_LOWER * number(formulas.buckling(stated.length_mm))
    return not stated.tension and differ and r_k > standard


def calibrate(section: SpecialSection, gamma_m1: float = 1.0, gamma_m2: float = 1.25) -> CalibratedSection:
    """Every series bounds buckling, the ends or both, so that the design value exceeds no R_k."""
    require_within("gamma_m1", gamma_m1, 1, 2)
    require_within("gamma_m2", gamma_m2, rules.USUAL_GAMMA_M2, 2)
    formulas = formulas_of(section, gamma_m1, gamma_m2)
    end = number(formulas.end())
    evaluated = [_evaluated(section, index) for index in range(len(section.tests))]
    buckling = [number(formulas.buckling(stated.length_mm)) for stated in section.tests]
    if section.effective.shear_centre_mm:
        r_ks = zip(section.tests, (result.characteristic for result in evaluated), strict=True)
        shown = [r_k for stated, r_k in r_ks if _bears_out_twist(formulas, stated, r_k)]
        formulas = formulas._replace(borne_out=max(shown, default=0.0))
    of_buckling: dict[int, tuple[Value, Value]] = {}
    of_ends: dict[int, Value] = {}
    for index, stated in enumerate(section.tests):
        mark = index + 1
        meaning = phrase("of the series at {length:g} mm", length=stated.length_mm)
        r_k = given(f"R_k,{mark}", evaluated[index].characteristic, "N", meaning)
        if not stated.tension and (stated.buckled or buckling[index] <= end):
            calculated = given(f"N_b,{mark}", buckling[index], "N", "calculated for buckling at that length")
            of_buckling[index] = r_k, calculated
        if index not in of_buckling or (stated.failure and not stated.buckled):
            of_ends[index] = r_k
    factor = rules.buckling_calibration([*of_buckling.values()]) if of_buckling else 1.0
    calculated_end = given("F", end, "N", "calculated resistance of an end")
    end_factor = rules.end_calibration([*of_ends.values()], calculated_end) if of_ends else 1.0

    tension = number(rules.design_tension(formulas.basis, end, number(end_factor)))
    series = []
    for index, stated in enumerate(section.tests):
        design = number(formulas.design_buckling(stated.length_mm, number(factor)))
        ends_govern = stated.tension or end < buckling[index]
        series.append(
            CalibratedSeries(
                number=index + 1,
                stated=stated,
                evaluated=evaluated[index],
                calculated=end if ends_govern else buckling[index],
                design=tension if stated.tension else min(design, tension),
                limit=formulas.end_limit() if ends_govern else formulas.mode(stated.length_mm),
                calibrates_buckling=index in of_buckling,
                calibrates_ends=index in of_ends,
            )
        )
    notices = [*_section_doubts(section), *_series_doubts(series, number(end_factor), tension)]
    notices += [notice for result in evaluated for notice in result.notices]
    steps = working(phrase("Calibration"), factor, end_factor, context=section.name)
    return CalibratedSection(
        section, formulas, tuple(series), number(factor), number(end_factor), steps, tuple(notices)
    )


def _section_doubts(section: SpecialSection) -> list[Notice]:
    found, e = [], section.effective
    if (ratio := section.fu_mpa / section.fy_mpa) < _LEAST_DUCTILITY - 1e-9:
        message = phrase(
            "The steel is not ductile: its ultimate strength is {ratio:.3f} times its yield strength, and "
            "EN 1993-1-1 3.2.2 asks for {least:.2f}.",
            ratio=ratio,
            least=_LEAST_DUCTILITY,
        )
        found.append(Notice("not_ductile", message, phrase("Count on no redistribution of forces.")))
    if section.t_mm < _THINNEST_BOLTED_MM:
        message = phrase(
            "The core is under {least:g} mm, where the standard's rule for bearing ends.",
            least=_THINNEST_BOLTED_MM,
        )
        found.append(Notice("thin_for_bolts", message, phrase("Test the ends in tension too.")))
    if section.whole_area != section.gross_area_mm2:
        message = phrase("The gross area is under the reduced area, and so is taken as that of one channel.")
        found.append(Notice("area_of_one_channel", message, phrase("Give that of the whole member.")))
    implied = (e.i1_mm4 + e.i2_mm4) / e.a_mm2 + e.shear_centre_mm**2
    if abs(e.polar_radius2_mm2 / implied - 1) > _RADIUS_TOLERANCE:
        message = phrase(
            "The squared polar radius is given as {stated:g} mm², but the other properties give "
            "{implied:.1f} mm².",
            stated=e.polar_radius2_mm2,
            implied=implied,
        )
        found.append(Notice("properties_disagree", message, phrase("Check the properties and their units.")))
    return found


def _series_doubts(series: list[CalibratedSeries], end_factor: float, tension: float) -> list[Notice]:
    found = []
    if not any(one.calibrates_ends for one in series):
        message = phrase("No series is governed by the ends, so their resistance is calculated alone.")
        found.append(Notice("ends_not_tested", message, phrase("Test a short member, or one in tension.")))
    if not any(one.calibrates_buckling for one in series):
        message = phrase("No series is governed by buckling, so the buckling curve is not calibrated.")
        found.append(Notice("not_calibrated", message, phrase("Test a longer member.")))
    weakest = min(
        (one for one in series if one.calibrates_ends), key=lambda s: s.characteristic, default=None
    )
    if weakest and end_factor < 1:
        message = phrase(
            "Series {number} is weaker than the ends are calculated to be, so their resistance is multiplied "
            "by {factor:.3f}.",
            number=weakest.number,
            factor=end_factor,
        )
        remedy = phrase(
            "If its specimens buckled, state that as its failure: longer members are then reduced."
        )
        found.append(Notice("ends_reduced", message, remedy))
    if weakest and weakest.characteristic < rules.USUAL_GAMMA_M2 * tension * (1 - 1e-9):
        message = phrase(
            "The characteristic resistance of series {number} is {margin:.2f} times the design resistance of "
            "an end, where Annex A would divide it by {usual:g}.",
            number=weakest.number,
            margin=weakest.characteristic / tension,
            usual=rules.USUAL_GAMMA_M2,
        )
        remedy = phrase(
            "For that margin, use no more than {force:.2f} kN.",
            force=weakest.characteristic / rules.USUAL_GAMMA_M2 // 10 / 100,
        )
        found.append(Notice("slight_end_margin", message, remedy))
    for one in series:
        if one.characteristic > 3 * one.calculated and one.stated.failure != "bolt_shear":
            message = phrase("Series {number} is over three times its calculated value.", number=one.number)
            found.append(Notice("far_from_calculated", message, phrase("Check the units of its input.")))
    return found
