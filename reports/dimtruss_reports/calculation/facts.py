"""The project in a few lines each: what page one says of the truss, its basis and its loads."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise

from dimtruss.errors import listing
from dimtruss.project import RESISTANCE_FACTORS, find_annex, steel_of
from dimtruss.trace import format_number
from dimtruss_reports.calculation.subject import Subject, section_of
from dimtruss_reports.pages import fixed
from dimtruss_reports.typeset.tables import Cell, Styled

Fact = tuple[str, Cell]
EDITION_NAMES = {"EN2006": "EN 1993-1-3:2006", "ENV1996": "ENV 1993-1-3:1996"}
_DISTORTIONAL = {"spring": "the spring model", "finite_strip": "finite strips"}


def _own(text: str) -> Styled:
    return Styled(text, symbols=True)


def truss_facts(subject: Subject) -> Iterator[Fact]:
    result = subject.result
    truss, settings, steel = result.truss, result.project.design, steel_of(result.project)
    feet = [post.foot.point[0] for post in truss.support_posts]
    spans = " + ".join(format_number((right - left) / 1000, 5) for left, right in pairwise(feet))
    slopes = sorted({round(100 * abs(dy / dx), 1) for dx, dy in truss.axes["top"].directions})
    slope = " to ".join(dict.fromkeys(f"{value:g}" for value in (slopes[0], slopes[-1])))
    spacing = f", at {result.project.building.spacing_m:g} m centres" if result.project.building else ""
    yield "Truss", f"{'Span' if len(feet) == 2 else 'Spans'} {spans} m, slope {slope} %{spacing}"
    for name, groups in (("Chords", ("Top chord", "Bottom chord")), ("Braces", ("Posts", "Diagonals"))):
        used = (section_of(part) for group in groups for part in subject.groups.get(group, ()))
        yield name, listing(list(dict.fromkeys(used)), 6)
    bolts = ", ".join(f"{count} × {name}" for name, count in result.bolts.items())
    yield "Materials", f"{steel.name}; fitted bolts {bolts}"
    masses = ", ".join(f"{name} {fixed(mass)}" for name, mass in result.masses_kg.items())
    yield "Mass", f"{fixed(result.mass_kg)} kg: {masses}"
    yield "Design to", f"{EDITION_NAMES[settings.edition]} and Jakab's test-based rules"
    factors = {key: getattr(result.inputs.basis, key) for key in RESISTANCE_FACTORS}
    listed = ", ".join(f"γ_{key[-2:].upper()} = {value:g}" for key, value in factors.items())
    raised = any(value > getattr(settings, key) for key, value in factors.items())
    yield "Factors", _own(listed + (f", by annex {result.loading.annex.name}" if raised else ""))
    yield "Sections", f"Distortional stress from {_DISTORTIONAL[settings.distortional]}"


def load_facts(subject: Subject) -> Iterator[Fact]:
    project, loading = subject.result.project, subject.result.loading
    values = {step.symbol: step.result for w in subject.load_workings for step in (*w.inputs, *w.steps)}

    def pressures(kind: str) -> list[float]:
        strips = (s for case in loading.cases if case.generated and case.kind == kind for s in case.strips)
        return [p for s in strips for p in (s.pressure_kn_m2, s.end_pressure_kn_m2) if p is not None]

    if (loads := project.loads) is None:
        yield "Loads", "None generated, not even the self-weight"
    else:
        annex = find_annex(loads.annex, project.annexes)
        rule, consequence = loads.rule or annex.rule, loads.consequence_class or annex.consequence_class
        yield "Loads to", f"EN 1990 ({rule}), {consequence}; EN 1991; parameters {annex.name}"
        yield "Permanent", f"self-weight; roof {loads.roof_kn_m2:g}, ceiling {loads.ceiling_kn_m2:g} kN/m²"
        imposed, snow, wind = map(pressures, ("imposed", "snow", "wind"))
        yield "Imposed", f"{max(imposed):.2f} kN/m²" if imposed else "none generated"
        if snow:
            rare = pressures("accidental")
            exceptional = f";\nexceptional up to {max(rare):.2f} kN/m²" if rare else ""
            yield (
                "Snow",
                _own(f"s_k = {values['s_k']} kN/m²; on the roof up to {max(snow):.2f} kN/m²{exceptional}"),
            )
        else:
            yield "Snow", "none generated"
        if wind and loading.qp_kn_m2 is not None:
            site = f"v_b = {values['v_b']} m/s, terrain {loads.terrain}, " if "v_b" in values else ""
            net = f"net pressures {fixed(min(wind), 2)} to {fixed(max(wind), 2)} kN/m²"
            yield "Wind", _own(f"{site}q_p = {loading.qp_kn_m2:.2f} kN/m²;\n{net}")
        else:
            yield "Wind", "none generated"
    if own := [case for case in loading.cases if not case.generated]:
        yield (
            "Own cases",
            listing([f"{case.name} ({fixed(-case.total_fy / 1e3, 1)} kN down)" for case in own], 3),
        )
    table = loading.combinations
    counts = f"{len(table.ultimate)} ultimate and {len(table.service)} in service"
    yield "Combinations", f"{counts}, of {len(loading.cases)} load case{'s' * (len(loading.cases) != 1)}"
