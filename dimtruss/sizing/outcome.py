"""Sizes a project, proves the result, and says what changed or what stands in the way."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from dimtruss.checking.outcome import DesignResult
from dimtruss.checking.results import DeflectionResult, MemberResult
from dimtruss.checking.truss_design import design
from dimtruss.editing.choices import with_choices
from dimtruss.errors import InputError
from dimtruss.model.parts import Panel
from dimtruss.model.project import JointSetting, Project
from dimtruss.model.truss import Truss, build_truss
from dimtruss.sizing.ledger import Ledger
from dimtruss.sizing.restraints import closest_restraints, idle_restraints, with_restraints
from dimtruss.sizing.search import search
from dimtruss.sizing.space import Candidate, Space
from dimtruss.sizing.trials import Progress, within
from dimtruss.trace import format_utilisation


@dataclass(frozen=True)
class Change:
    part: str
    before: str
    after: str


@dataclass(frozen=True, eq=False)
class Sizing:
    project: Project
    """The lightest that passes; or, if none does, the one that comes nearest."""
    result: DesignResult
    """A full design of `project`."""
    passes: bool
    """Every check is within the target utilisation, and every rule is met."""
    changes: tuple[Change, ...]
    message: str


def size(project: Project, progress: Progress | None = None) -> Sizing:
    """Find the lightest truss within `project.sizing`. `progress(fraction, text)` may raise to cancel."""
    report = progress or (lambda fraction, text: None)
    before, target = build_truss(project), project.sizing.target_utilisation
    released = _with_least_offsets(project)
    # Stated offsets stay, unless the parts do not fit them now or nothing passes with them.
    for start in dict.fromkeys([released] if before.clashes else [project, released]):
        result = _lightest(start, report)
        if passes := within(result, target):
            break
    report(1.0, "Done")
    message = _success(result) if passes else _obstacle(result, target)
    return Sizing(result.project, result, passes, tuple(_changes(project, before, result)), message)


def _with_least_offsets(project: Project) -> Project:
    layout = project.layout and project.layout.but(eccentricity_mm=None)
    joints = tuple(joint.but(eccentricity_mm=None) for joint in project.joints)
    return project.model_copy(update={"layout": layout, "joints": joints})


def _lightest(project: Project, progress: Progress) -> DesignResult:
    posts = closest_restraints(project)
    space = Space(with_restraints(project, posts))
    ledger = Ledger(space, progress)
    while True:
        search(ledger)
        found = ledger.best or ledger.nearest
        if found is None:
            raise InputError(
                "sizing.max_sections",
                "no truss can be made within the limits",
                "Allow more different sections, unlock members, or add sections to the stock.",
            )
        tidy = _written(space, found.candidate)
        result = design(tidy)
        if ledger.best is None:
            return result
        if within(result, ledger.target):
            progress(0.95, "Dropping idle restraints")
            return _with_fewer_restraints(result, posts)
        if not ledger.trials.learn(result):
            return result
        ledger.reconsider()


def _written(space: Space, candidate: Candidate) -> Project:
    choices = space.choices(candidate)
    counts = Counter(choice.bolts_per_flange for choice in choices.values() if choice.bolts_per_flange)
    settings = space.project.design.but(
        bolts=candidate.bolt.name, bolts_per_flange=counts.most_common(1)[0][0]
    )
    joints = [JointSetting.of(**dict(joint)) for joint in space.joints(candidate)]
    return with_choices(space.project.but(design=settings, joints=joints, members=()), choices)


def _with_fewer_restraints(result: DesignResult, posts: list[int]) -> DesignResult:
    needed = sorted(set(posts) - idle_restraints(result, posts))
    if needed == posts:
        return result
    fewer = design(with_restraints(result.project, needed))
    as_good = (
        within(fewer, result.project.sizing.target_utilisation) and fewer.mass_kg <= result.mass_kg + 1e-6
    )
    return fewer if as_good else result


def _success(result: DesignResult) -> str:
    return (
        f"The lightest truss that passes weighs {result.mass_kg:.0f} kg, "
        f"with a highest utilisation of {format_utilisation(result.utilisation)}."
    )


def _obstacle(result: DesignResult, target: float) -> str:
    check = result.governing
    if check.utilisation <= target:
        problem = result.problems[0]
        return f"No truss within the limits passes. In the nearest design, {problem.message} {problem.remedy}"
    part, project = result.parts[check.part], result.project
    helps = ["a deeper truss", "a smaller spacing of the trusses" if project.building else "a smaller load"]
    if isinstance(part, MemberResult) and check.key == "stability":
        panel = part.part
        if isinstance(panel, Panel) and panel.chord == "bottom" and panel.restraint_length > panel.length + 2:
            helps.insert(0, "closer restraints of the bottom chord (sizing.restraint_every)")
        elif isinstance(panel, Panel):
            helps.insert(
                0 if panel.overhang else 1, "a shorter overhang" if panel.overhang else "shorter panels"
            )
        else:
            helps[0] = "shorter braces, by shorter panels or a shallower truss"
    elif isinstance(part, DeflectionResult) and part.overhang:
        helps[0] = "a shorter overhang"
    elif check.key in ("chord_shear", "post_stub", "web_plate_bolts"):
        # These follow the shear of the whole truss, which its depth does not change.
        helps[0] = "a shorter span"
    if any(member.locked for member in project.members):
        helps.append("unlocking members")
    if project.sizing.stock or project.sizing.max_sections:
        helps.append("a wider choice of sections")
    # Rounded up, so that it never reads as the target itself.
    reached = format_utilisation(max(check.utilisation, target + 0.01))
    return (
        f"No truss within the limits passes. {check.part} stops it: in the nearest design, "
        f"{check.title.lower()} reaches {reached} against a target of {target:g}, under {check.combination}. "
        f"What would help: {'; '.join(helps)}."
    )


def _described(project: Project, truss: Truss) -> dict[str, str]:
    parts = {panel.id: panel.section.channel.name for panel in truss.panels}
    parts |= {b.id: f"{b.type.name}, {b.type.bolts} × {b.type.bolt.name}" for b in truss.braces}
    parts |= {
        joint.id: f"web plate {joint.web_plate.plate.thickness:g} mm" if joint.web_plate else "no web plate"
        for joint in truss.joints
    }
    stated = [project.layout and project.layout.eccentricity_mm, *(j.eccentricity_mm for j in project.joints)]
    parts["Joint offsets"] = "as stated" if any(o is not None for o in stated) else "the least that fit"
    places = ", ".join(f"{x / 1000:.2f}" for x in sorted(truss.geometry.restraints_x_mm))
    return parts | {"Restraints": f"at {places} m" if places else "none"}


def _changes(project: Project, before: Truss, result: DesignResult) -> Iterator[Change]:
    after = _described(result.project, result.truss)
    for part, was in _described(project, before).items():
        if was != after[part]:
            yield Change(part, was, after[part])
