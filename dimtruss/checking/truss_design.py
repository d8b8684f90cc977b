"""The whole design: geometry, loads, analysis and every check."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from dimtruss.analysis.truss_frame import analyse
from dimtruss.checking.brace_checks import brace_batches, loaded_ends, sliding_purlins
from dimtruss.checking.checks import Check, Rule, run_batches
from dimtruss.checking.chord_checks import chord_batches
from dimtruss.checking.deflection import deflections
from dimtruss.checking.detailing import detailing_rules
from dimtruss.checking.forces import Design, basis_of, ultimate_forces
from dimtruss.checking.outcome import DesignResult
from dimtruss.checking.problems import lacks_restraint
from dimtruss.checking.results import JointResult, MemberResult
from dimtruss.checking.scope import listing, scope_notices
from dimtruss.checking.splices import design_splices
from dimtruss.errors import Notice
from dimtruss.loads import Combinations, generate_loads
from dimtruss.model.notices import input_notices
from dimtruss.model.parts import Brace, Panel
from dimtruss.model.project import Project
from dimtruss.model.truss import build_truss


def prepare(project: Project, only: Combinations | None = None) -> Design:
    """Everything up to the forces. Sizing tries its candidates on `only` a few of the combinations."""
    truss = build_truss(project)
    loading = generate_loads(project, truss.geometry, truss.self_weight_n)
    if only is not None:
        loading = replace(loading, combinations=only)
    analysis = analyse(truss, loading)
    return Design(
        project, truss, loading, analysis, basis_of(project), ultimate_forces(truss, loading, analysis)
    )


def design(project: Project) -> DesignResult:
    """Analyse and check a project's truss. Raises a `DimTrussError` if the project makes no truss."""
    result = check_without_splices(prepare(project))
    return replace(result, splices=design_splices(result.inputs))


def check_without_splices(inputs: Design) -> DesignResult:
    """Not yet a verdict: the splices take a quarter of the time, so sizing designs them only when needed."""
    loaded = loaded_ends(inputs)
    checks = run_batches([*chord_batches(inputs), *brace_batches(inputs, loaded)])
    rules = detailing_rules(inputs)
    members = tuple(_members(inputs, checks, rules))
    notices = (
        *input_notices(inputs.project),
        *inputs.truss.notices,
        *inputs.loading.notices,
        *scope_notices(inputs),
        *sliding_purlins(inputs, loaded),
        *_restraint_advice(members),
    )
    return DesignResult(
        inputs=inputs,
        members=members,
        joints=tuple(JointResult(j.id, checks[j.id], rules[j.id], j) for j in inputs.truss.joints),
        splices=(),
        deflections=deflections(inputs),
        warnings=tuple(dict.fromkeys(notices)),
    )


def _members(
    inputs: Design, checks: dict[str, dict[str, Check]], rules: dict[str, list[Rule]]
) -> Iterator[MemberResult]:
    f = inputs.forces
    least = np.minimum(f.n0.min(axis=1), f.n1.min(axis=1)).tolist()
    most = np.maximum(f.n0.max(axis=1), f.n1.max(axis=1)).tolist()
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
            f"The bottom chord is compressed and buckles sideways at {listing(unheld)}.",
            "The remedy is more lateral restraints (layout.bottom_restraints).",
            unheld[0],
        )
