"""Says what stands in the way when no truss passes, and what would help."""

from __future__ import annotations

from dimtruss.checking.outcome import DesignResult
from dimtruss.checking.results import DeflectionResult, MemberResult
from dimtruss.trace import format_utilisation
from dimtruss.truss.parts import Panel

_NONE_PASSES = "No truss within the limits passes."


def obstacle(nearest: DesignResult, unlocked: DesignResult | None) -> str:
    """`unlocked` is a truss that passes once the project's locks are lifted, if there is one."""
    check, target = nearest.governing, nearest.project.sizing.target_utilisation
    if check.utilisation <= target:
        problem = nearest.problems[0]
        finding, advice = problem.message, problem.remedy
    else:
        # Rounded up, so that it never reads as the target itself.
        reached = format_utilisation(max(check.utilisation, target + 0.01))
        finding = (
            f"{check.part} reaches {reached} against a target of {target:g} "
            f"({check.title.lower()}, under {check.combination})."
        )
        advice = f"What would help: {'; '.join(_helps(nearest))}."
    if unlocked:
        locked = ", ".join(member.id for member in nearest.project.members if member.locked)
        return (
            f"{_NONE_PASSES} The lock on {locked} stops it: unlocked, a truss of {unlocked.mass_kg:.0f} kg "
            "passes. A lock also fixes the depth or the bolts of other parts. "
            f"In the nearest design, {finding}"
        )
    part = check.part if check.utilisation > target else nearest.problems[0].place
    return f"{_NONE_PASSES} {part} stops it: in the nearest design, {finding} {advice}"


def _helps(nearest: DesignResult) -> list[str]:
    check, project = nearest.governing, nearest.project
    part = nearest.parts[check.part]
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
        helps.append("unlocking members as well")
    if project.sizing.stock or project.sizing.max_sections:
        helps.append("a wider choice of sections")
    return helps
