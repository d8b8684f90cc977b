"""Jakab's full-scale trusses (2009), and the end plate of a ridge joint."""

from functools import cache
from pathlib import Path
from typing import NamedTuple

from scipy.optimize import brentq

import dimtruss
from dimtruss.eurocode.splices import t_stub_modes
from dimtruss.project.project import OwnSection
from dimtruss.sections import generic_catalogue
from tests.validation.comparison import Comparison

TEST_TRUSS = Path(__file__).parents[1] / "data" / "examples" / "test-truss.dimtruss"
EDITIONS = ("ENV1996", "EN2006")
DESIGN_LOAD_KN, SERVICE_LOAD_KN = 31.63, 22.55
MEASURED_DEFLECTIONS_MM = {1: 10.64, 5: 9.35}


class Figure(NamedTuple):
    """At the design load. `check` is a key of the part's checks, or "force" or "deflection"."""

    test: int
    part: str
    check: str
    published: float
    separate: tuple[float, float]
    """This method, worked separately from DimTruss with both flanges 44 mm, in each of `EDITIONS`."""

    @property
    def name(self):
        what = {"force": f"N in {self.part}, kN", "deflection": "deflection at 10 kN a jack, mm"}
        return f"Test {self.test}: {what.get(self.check, f'{self.part}, `{self.check}`')}"

    @property
    def tolerance(self):
        return 0.015 if self.check == "force" else 0.05


FIGURES = (
    Figure(5, "T3", "force", -139.1, (-138.3, -138.3)),
    Figure(5, "T4", "force", -137.5, (-136.5, -136.5)),
    Figure(5, "T1", "stability", 0.85, (0.85, 0.85)),
    Figure(5, "T2", "stability", 0.83, (0.97, 0.97)),
    Figure(5, "T3", "stability", 0.94, (1.11, 1.12)),
    Figure(5, "T4", "stability", 0.91, (1.07, 1.08)),
    Figure(1, "T1", "stability", 1.31, (1.27, 1.23)),
    Figure(1, "T2", "stability", 1.39, (1.52, 1.54)),
    Figure(1, "T3", "stability", 1.56, (1.73, 1.77)),
    Figure(1, "T4", "stability", 1.52, (1.68, 1.72)),
    Figure(4, "P1", "cross_section", 1.10, (1.13, 1.11)),
    Figure(4, "P2", "cross_section", 0.99, (1.20, 1.15)),
    Figure(5, "BJ1", "chord_shear", 0.98, (1.07, 1.07)),
    Figure(5, "BJ2", "chord_shear", 0.52, (0.62, 0.62)),
    Figure(1, "", "deflection", 8.22, (8.38, 8.38)),
    Figure(5, "", "deflection", 7.98, (7.61, 7.61)),
)


class Failure(NamedTuple):
    test: int
    part: str
    check: str
    load_kn: float
    how: str


FAILURES = (
    Failure(1, "T4", "stability", 28.5, "buckled out of plane"),
    Failure(4, "P2", "cross_section", 35.4, "failed at its end section"),
    Failure(5, "BJ1", "chord_shear", 37.0, "failed in shear"),
    Failure(5, "T3", "stability", 47.4, "then buckled"),
)


def _sections(equal_flanges):
    """Carried by the project, so that a company's catalogue changes nothing."""
    for c in generic_catalogue():
        b1, b2 = ((c.b1 + c.b2) / 2,) * 2 if equal_flanges else (c.b1, c.b2)
        yield OwnSection(name=c.name, h_mm=c.h, b1_mm=b1, b2_mm=b2, c_mm=c.c, t_mm=c.t_nom, r_mm=c.r)


@cache
def designed(test, edition, equal_flanges, load_kn=DESIGN_LOAD_KN):
    """The file is test 5; tests 4 and 1 had a thinner post P2, and test 1 a weaker top chord and ridge."""
    project = dimtruss.load(TEST_TRUSS)
    sections, options = project.sections, project.design.but(edition=edition)
    if test != 5:
        sections = sections.but(posts=("C100/2.0", "C100/1.2"))
    if test == 1:
        sections, options = sections.but(top_chord="C150/2.0"), options.but(ridge_joint="web_only")
    ultimate, service = project.load_cases
    cases = (ultimate.but(line_kn_m=ultimate.line_kn_m * load_kn / DESIGN_LOAD_KN), service)
    channels = tuple(_sections(equal_flanges))
    return dimtruss.design(
        project.but(catalogue=channels, sections=sections, design=options, load_cases=cases)
    )


def value_of(figure, edition, equal_flanges):
    result = designed(figure.test, edition, equal_flanges)
    if figure.check == "deflection":
        return result.elastic_deflection_mm * 10 / SERVICE_LOAD_KN
    part = result.parts[figure.part]
    return part.n_min / 1000 if figure.check == "force" else part.checks[figure.check].utilisation


def misfits(edition, equal_flanges):
    """The joints of test 5 that fail the rule `fit`."""
    joints = designed(5, edition, equal_flanges).joints
    return [joint.id for joint in joints if any(rule.key == "fit" for rule in joint.failed_rules)]


def utilisation_at(load_kn, failure, edition, equal_flanges=False):
    part = designed(failure.test, edition, equal_flanges, load_kn).parts[failure.part]
    return part.checks[failure.check].utilisation


def predicted_load_kn(failure, edition):
    """The load on a jack at which the check of the part that failed reaches 1."""
    return brentq(lambda load: utilisation_at(load, failure, edition) - 1, 5, 100, xtol=1e-5)


def separate_calculation():
    """The test trusses with both flanges 44 mm, against the same method worked separately."""
    return [
        Comparison(f"{figure.name} {edition}", value, value_of(figure, edition, True), figure.tolerance)
        for figure in FIGURES
        for edition, value in zip(EDITIONS, figure.separate, strict=True)
    ]


def t_stub():
    """A T-stub by EN 1993-1-8: l_eff 299.2, t 20, m 50.37, n 50 mm, 235 MPa, γ_M0 1.1, F_t 2 × 176.26 kN."""
    references = {"Plate yields": 507.6, "Plate yields and bolts break": 303.0, "Bolts break": 352.5}
    modes = t_stub_modes(299.2, 20, 50.37, 50, 235, 1.1, 2 * 176_260)
    return [
        Comparison(f"{name}, kN", value, force / 1000, 0.0005)
        for (name, value), force in zip(references.items(), modes, strict=True)
    ]
