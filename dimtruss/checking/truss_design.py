"""The whole design: geometry, loads, analysis and every check."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from dimtruss.analysis.scenarios import Scenarios
from dimtruss.analysis.truss_frame import analyse
from dimtruss.checking.brace_checks import brace_batches, sliding_purlins
from dimtruss.checking.checks import Batch, Check, Rule, by_part, run_in_blocks
from dimtruss.checking.chord_checks import chord_batches
from dimtruss.checking.deflection import deflections
from dimtruss.checking.detailing import detailing_rules
from dimtruss.checking.forces import AnalysedTruss, basis_of, ultimate_scenarios
from dimtruss.checking.loaded_ends import loaded_ends
from dimtruss.checking.outcome import DesignResult
from dimtruss.checking.problems import lacks_restraint
from dimtruss.checking.results import JointResult, MemberResult
from dimtruss.checking.scope import scope_notices
from dimtruss.checking.splices import design_splices
from dimtruss.checking.waivers import with_idle_waivers
from dimtruss.errors import Notice
from dimtruss.loads import Combinations, generate_loads
from dimtruss.messages import listing, phrase
from dimtruss.project.notices import input_notices
from dimtruss.project.project import Project
from dimtruss.truss.parts import Brace, Panel
from dimtruss.truss.truss import build_truss


def analyse_project(project: Project, only: Combinations | None = None) -> AnalysedTruss:
    """Everything up to the forces. Sizing tries its candidates on `only` a few of the combinations."""
    truss = build_truss(project)
    loading = generate_loads(project, truss.geometry, truss.self_weight_n)
    if only is not None:
        loading = replace(loading, combinations=only)
    stiffness = project.design.support_stiffness_kn_mm
    analysis = analyse(truss, loading, None if stiffness is None else 1000 * stiffness)
    return AnalysedTruss(
        project=project,
        truss=truss,
        loading=loading,
        analysis=analysis,
        basis=basis_of(project, loading.annex),
        loaded_ends=loaded_ends(truss, loading, analysis),
        ultimate=ultimate_scenarios(loading, analysis),
    )


def design(project: Project) -> DesignResult:
    """Analyse and check a project's truss. Raises a `DimTrussError` if the project makes no truss."""
    result = check_without_splices(analyse_project(project))
    return replace(result, splices=design_splices(result.inputs))


def check_without_splices(inputs: AnalysedTruss) -> DesignResult:
    """Not yet a verdict: the splices take a quarter of the time, so sizing designs them only when needed."""

    def batches_under(scenarios: Scenarios) -> list[Batch]:
        block = inputs.under(scenarios)
        return [*chord_batches(block), *brace_batches(block)]

    row_checks = run_in_blocks(inputs.ultimate, inputs.element_count, batches_under)
    checks, rules = by_part(row_checks), detailing_rules(inputs)
    members = tuple(_members(inputs, checks, rules))
    notices = (
        *input_notices(inputs.project),
        *inputs.truss.notices,
        *inputs.loading.notices,
        *scope_notices(inputs),
        *sliding_purlins(inputs),
        *_restraint_advice(members),
    )
    return DesignResult(
        inputs=inputs,
        members=members,
        joints=tuple(JointResult(j.id, checks[j.id], rules[j.id], j) for j in inputs.truss.joints),
        splices=(),
        deflections=deflections(inputs),
        warnings=with_idle_waivers(tuple(dict.fromkeys(notices)), inputs.project.waivers),
        row_checks=row_checks,
    )


def _members(
    inputs: AnalysedTruss, checks: dict[str, dict[str, Check]], rules: dict[str, list[Rule]]
) -> Iterator[MemberResult]:
    least, most = inputs.axial_range.least.tolist(), inputs.axial_range.greatest.tolist()
    parts: tuple[Panel | Brace, ...] = (*inputs.truss.panels, *inputs.truss.braces)
    for part in parts:
        section, count = (
            (part.type.section, part.type.count) if isinstance(part, Brace) else (part.section, 2)
        )
        elements = inputs.analysis.elements[part.id]
        yield MemberResult(
            id=part.id,
            checks=checks[part.id],
            rules=rules[part.id],
            part=part,
            section=section.channel.name,
            count=count,
            length_mm=part.length,
            n_min=count * min(map(least.__getitem__, elements)),
            n_max=count * max(map(most.__getitem__, elements)),
        )


def _restraint_advice(members: tuple[MemberResult, ...]) -> Iterator[Notice]:
    unheld = [panel.id for panel in map(lacks_restraint, members) if panel and panel.chord == "bottom"]
    if unheld:
        yield Notice(
            "bottom_chord_unrestrained",
            phrase(
                "The bottom chord is compressed and buckles sideways at {unheld}.", unheld=listing(unheld)
            ),
            phrase("The remedy is more lateral restraints ({@layout.bottom_restraints})."),
            unheld[0],
            "failure",
        )
