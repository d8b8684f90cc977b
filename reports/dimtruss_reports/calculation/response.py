"""The chapters on forces and deflections, and on what the truss asks of the building."""

from __future__ import annotations

from collections.abc import Iterable
from operator import attrgetter

from dimtruss.checking import RESTRAINT_SHARE, Extreme, RestraintForce
from dimtruss.messages import joined, phrase
from dimtruss.ties import largest_of
from dimtruss_reports import scene
from dimtruss_reports.calculation.column_facts import base_reactions
from dimtruss_reports.calculation.elevations import elevation
from dimtruss_reports.calculation.subject import LEAST_FORCE, Subject, support_in_words
from dimtruss_reports.pages import Manuscript, fixed
from dimtruss_reports.typeset.stiffness import STIFFNESS_RULE, as_stated, is_too_soft, needed_text
from dimtruss_reports.typeset.tables import Cell, PrintedColumn, Styled, right

_FORCES: dict[scene.Force, str] = {
    "N": phrase("Axial force N in kN, tension positive"),
    "V": phrase("Shear force V in kN"),
    "M": phrase("Bending moment M in kNm, drawn on the side in tension"),
}
_HOLDERS = {"top": phrase("purlin"), "bottom": phrase("restraint")}
_WORST = ("elastic_mm", "utilisation")
_SUPPORTS_ABREAST = 6
_LEAST_LABELLED = 0.08  # Of the largest value in a diagram.


def diagrams(document: Manuscript, subject: Subject) -> None:
    document.chapter(phrase("Forces and deflections"))
    envelopes(document, subject, _FORCES)
    deflected(document, subject)


def envelopes(document: Manuscript, subject: Subject, forces: Iterable[scene.Force]) -> None:
    result, truss = subject.result, subject.result.truss
    ultimate = scene.Situation.envelope(result.loading)
    for force in forces:
        diagram = scene.forces(result, ultimate, force, 0.55 if force == "N" else 1.0)
        if force != "N":
            diagram.labels = [label for label in diagram.labels if label.priority >= _LEAST_LABELLED]
        elevation(document, truss, scene.backdrop(truss) + diagram, _FORCES[force] + ". " + ultimate.title)
    scales = [phrase("The columns' diagrams have a scale of their own.")] * bool(subject.columns)
    note = phrase(
        "Forces are for the whole member, both channels of a pair together. Small values, and any that "
        "find no room, are left out of the diagrams; the table of members has every axial force."
    )
    document.note(joined(" ", [note, *scales]))


def deflected(document: Manuscript, subject: Subject) -> None:
    result, truss, loading = subject.result, subject.result.truss, subject.result.loading
    # The largest deflection need not be the one nearest its limit.
    zones = [largest_of(result.deflections, attrgetter(key)) for key in _WORST if result.deflections]
    sways = [result.frame.checks["sway"].combination] if result.frame and result.frame.sway_mm else []
    for name in dict.fromkeys([*(zone.governing.combination for zone in zones), *sways]):
        service = scene.Situation.named(loading, result.analysis, name)
        assert service is not None
        caption = phrase("Elastic deflection in mm, without joint slip.") + " " + service.title
        elevation(document, truss, scene.backdrop(truss) + scene.deflection(result, service), caption)
    if spread := result.spread:
        document.note(
            phrase(
                "The supports spread by {spread:.1f} mm: the frame's {elastic:.1f} mm under {combination}, "
                "times the slip factor. In service they close by at most {closing:.1f} mm.",
                spread=spread.with_slip_mm,
                elastic=spread.elastic_mm,
                combination=spread.combination,
                closing=spread.closing_mm,
            )
        )


def reaction_table(document: Manuscript, subject: Subject) -> None:
    (base_reactions if subject.columns else _support_reactions)(document, subject)
    if subject.result.leaves_out_loads:
        document.text(
            phrase("The reactions and restraint forces lack the loads that are missing or waived."), "warn"
        )


def _support_reactions(document: Manuscript, subject: Subject) -> None:
    def force(extreme: Extreme, sign: int) -> str:
        size = sign * extreme.value
        if size < LEAST_FORCE:
            return fixed(0, 1)
        return fixed(size / 1000, 1) + " (" + subject.label(extreme.combination) + ")"

    cells = [
        [
            support_in_words(reaction.support, reaction.pinned),
            fixed(reaction.point[0] / 1e3, 2),
            force(reaction.fy_max, 1),
            force(reaction.fy_min, -1),
            force(reaction.fx_min, -1),
            force(reaction.fx_max, 1),
        ]
        for reaction in subject.result.reactions
    ]
    heads: list[PrintedColumn | str] = [
        phrase("Support"),
        right("x, m"),
        phrase("Down, kN"),
        phrase("Uplift, kN"),
        phrase("To the right, kN"),
        phrase("To the left, kN"),
    ]
    document.table(heads, cells)
    note = phrase(
        "The largest factored forces that the truss puts on each support, each with its combination."
    )
    document.note(joined(" ", [note, *subject.key_to_states]))


def supports(document: Manuscript, subject: Subject) -> None:
    result = subject.result
    document.chapter(phrase("Restraints") if subject.columns else phrase("Reactions and restraint forces"))
    if result.loading.cases and not subject.columns:
        document.section(phrase("Reactions by load case"))
        for start in range(0, len(result.reactions), _SUPPORTS_ABREAST):
            some = result.reactions[start : start + _SUPPORTS_ABREAST]
            columns = [(r, axis) for r in some for axis in (0, 1) if axis or r.pinned]
            heads: list[PrintedColumn | str] = [
                phrase("Case"),
                *(right(f"R_{'xy'[axis]},{r.support}") for r, axis in columns),
            ]
            cells = [
                [case.name, *(fixed(r.by_case[case.name][axis] / 1e3, 2) for r, axis in columns)]
                for case in result.loading.cases
            ]
            document.table(heads, cells, 2 if len(columns) <= 4 else 1)
        document.note(
            phrase(
                "What each support exerts on the truss, unfactored, in kN: R_x to the right, R_y upward. "
                "Supports count from 0 at the left."
            )
            + (" " + phrase("Here every pinned support holds.") if result.analysis.releases else "")
        )
    restraints(document, subject)


def restraints(document: Manuscript, subject: Subject) -> None:
    result = subject.result
    document.section(phrase("Restraint forces and stiffness"))
    cells: list[list[Cell]] = [
        [
            held.place,
            phrase("support") if held.on_support else _HOLDERS[held.chord],
            fixed(held.point[0] / 1e3, 2),
            fixed(held.chord_force / 1e3, 1),
            fixed(held.force / 1e3, 2),
            _needed(held),
            subject.label(held.combination),
        ]
        for held in result.restraints
    ]
    figures = ("x\nm", "N_c\nkN", "F\nkN", "k_min\nkN/mm")
    document.table([phrase("At"), phrase("Held by"), *map(right, figures), phrase("Under")], cells, 2)
    force = phrase(
        "F acts square to the truss, either way. It is {share:g} % of N_c, the largest design "
        "compression in the lengths of chord on both sides, under the combination named. k_min is the "
        "stiffness needed.",
        share=100 * RESTRAINT_SHARE,
    )
    stated = as_stated(result) or [phrase("No stiffness is stated, so the design takes them as rigid.")]
    document.note(joined(" ", [force, STIFFNESS_RULE, *stated]))


def _needed(held: RestraintForce) -> Cell:
    text = needed_text(held.stiffness)
    return Styled(text, "fail", "bold") if is_too_soft(held) else text
