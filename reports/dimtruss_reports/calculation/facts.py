"""The project in a few lines each: what page one says of the truss, its basis and its loads."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise

from dimtruss.messages import joined, listing, phrase
from dimtruss.project import RESISTANCE_FACTORS, find_annex, steel_of
from dimtruss.trace import format_number
from dimtruss_reports.calculation.subject import Subject, section_of
from dimtruss_reports.pages import fixed
from dimtruss_reports.typeset.tables import Cell, Styled

Fact = tuple[str, Cell]
EDITION_NAMES = {"EN2006": "EN 1993-1-3:2006", "ENV1996": "ENV 1993-1-3:1996"}
_DISTORTIONAL = {"spring": phrase("the spring model"), "finite_strip": phrase("finite strips")}


def _own(text: str) -> Styled:
    return Styled(text, symbols=True)


def truss_facts(subject: Subject) -> Iterator[Fact]:
    result = subject.result
    truss, settings, steel = result.truss, result.project.design, steel_of(result.project)
    feet = [post.foot.point[0] for post in truss.support_posts]
    spans = joined(" + ", (format_number((right - left) / 1000, 5) for left, right in pairwise(feet)))
    slopes = sorted({round(100 * abs(dy / dx), 1) for dx, dy in truss.axes["top"].directions})
    slope = joined(phrase(" to "), dict.fromkeys(f"{value:g}" for value in (slopes[0], slopes[-1])))
    spacing = (
        phrase(", at {spacing_m:g} m centres", spacing_m=result.project.building.spacing_m)
        if result.project.building
        else ""
    )
    yield (
        phrase("Truss"),
        phrase(
            "{value} {spans} m, slope {slope} %{spacing}",
            value=phrase("Span") if len(feet) == 2 else phrase("Spans"),
            spans=spans,
            slope=slope,
            spacing=spacing,
        ),
    )
    for name, groups in (
        (phrase("Chords"), (phrase("Top chord"), phrase("Bottom chord"))),
        (phrase("Braces"), (phrase("Posts"), phrase("Diagonals"))),
    ):
        used = (section_of(part) for group in groups for part in subject.groups.get(group, ()))
        yield name, listing(list(dict.fromkeys(used)), 6)
    bolts = joined(
        ", ", (phrase("{count} × {name}", count=count, name=name) for name, count in result.bolts.items())
    )
    yield phrase("Materials"), phrase("{steel}; fitted bolts {bolts}", steel=steel.name, bolts=bolts)
    masses = joined(
        ", ",
        (phrase("{name} {mass}", name=name, mass=fixed(mass)) for name, mass in result.masses_kg.items()),
    )
    yield phrase("Mass"), phrase("{mass_kg} kg: {masses}", mass_kg=fixed(result.mass_kg), masses=masses)
    yield (
        phrase("Design to"),
        phrase("{edition_names} and Jakab's test-based rules", edition_names=EDITION_NAMES[settings.edition]),
    )
    factors = {key: getattr(result.inputs.basis, key) for key in RESISTANCE_FACTORS}
    listed = joined(
        ", ",
        (phrase("γ_{key} = {value:g}", key=key[-2:].upper(), value=value) for key, value in factors.items()),
    )
    raised = any(value > getattr(settings, key) for key, value in factors.items())
    yield (
        phrase("Factors"),
        _own(listed + (phrase(", by annex {annex}", annex=result.loading.annex.name) if raised else "")),
    )
    yield (
        phrase("Sections"),
        phrase("Distortional stress from {distortional}", distortional=_DISTORTIONAL[settings.distortional]),
    )


def load_facts(subject: Subject) -> Iterator[Fact]:
    project, loading = subject.result.project, subject.result.loading
    values = {step.symbol: step.result for w in subject.load_workings for step in (*w.inputs, *w.steps)}

    def pressures(kind: str) -> list[float]:
        strips = (s for case in loading.cases if case.generated and case.kind == kind for s in case.strips)
        return [p for s in strips for p in (s.pressure_kn_m2, s.end_pressure_kn_m2) if p is not None]

    if (loads := project.loads) is None:
        yield phrase("Loads"), phrase("None generated, not even the self-weight")
    else:
        annex = find_annex(loads.annex, project.annexes)
        rule, consequence = loads.rule or annex.rule, loads.consequence_class or annex.consequence_class
        yield (
            phrase("Loads to"),
            phrase(
                "EN 1990 ({rule}), {consequence}; EN 1991; parameters {annex}",
                rule=rule,
                consequence=consequence,
                annex=annex.name,
            ),
        )
        yield (
            phrase("Permanent"),
            phrase(
                "self-weight; roof {roof_kn_m2:g}, ceiling {ceiling_kn_m2:g} kN/m²",
                roof_kn_m2=loads.roof_kn_m2,
                ceiling_kn_m2=loads.ceiling_kn_m2,
            ),
        )
        imposed, snow, wind = map(pressures, ("imposed", "snow", "wind"))
        yield (
            phrase("Imposed"),
            phrase("{imposed:.2f} kN/m²", imposed=max(imposed)) if imposed else phrase("none generated"),
        )
        if snow:
            rare = pressures("accidental")
            exceptional = phrase(";\nexceptional up to {rare:.2f} kN/m²", rare=max(rare)) if rare else ""
            yield (
                phrase("Snow"),
                _own(
                    phrase(
                        "s_k = {values} kN/m²; on the roof up to {snow:.2f} kN/m²{exceptional}",
                        values=values["s_k"],
                        snow=max(snow),
                        exceptional=exceptional,
                    )
                ),
            )
        else:
            yield phrase("Snow"), phrase("none generated")
        if wind and loading.qp_kn_m2 is not None:
            site = (
                phrase("v_b = {values} m/s, terrain {terrain}, ", values=values["v_b"], terrain=loads.terrain)
                if "v_b" in values
                else ""
            )
            net = phrase(
                "net pressures {wind} to {wind_2} kN/m²", wind=fixed(min(wind), 2), wind_2=fixed(max(wind), 2)
            )
            yield (
                phrase("Wind"),
                _own(
                    phrase(
                        "{site}q_p = {qp_kn_m2:.2f} kN/m²;\n{net}",
                        site=site,
                        qp_kn_m2=loading.qp_kn_m2,
                        net=net,
                    )
                ),
            )
        else:
            yield phrase("Wind"), phrase("none generated")
    if own := [case for case in loading.cases if not case.generated]:
        yield (
            phrase("Own cases"),
            listing(
                [
                    phrase(
                        "{case} ({total_fy} kN down)",
                        case=case.name,
                        total_fy=fixed(-case.total_fy / 1000.0, 1),
                    )
                    for case in own
                ],
                3,
            ),
        )
    table = loading.combinations
    counts = phrase(
        "{ultimate} ultimate and {service} in service",
        ultimate=len(table.ultimate),
        service=len(table.service),
    )
    yield (
        phrase("Combinations"),
        phrase(
            "{counts}, of {cases} load case{value}",
            counts=counts,
            cases=len(loading.cases),
            value="s" * (len(loading.cases) != 1),
        ),
    )
