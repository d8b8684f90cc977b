"""The chapter with a row for each member, joint and splice."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TypeVar

from dimtruss.checking import DesignResult, MemberResult, PartResult, Rule, most_used
from dimtruss.messages import in_sense, joined, numeral, phrase, shown
from dimtruss.truss import Brace
from dimtruss_reports import scene
from dimtruss_reports.calculation.subject import NO_BREAK, TEST_NOTE, Subject, in_runs, marked, section_of
from dimtruss_reports.pages import WIDTH, Manuscript, figure, fixed, utilisation_cell
from dimtruss_reports.typeset.line_breaks import unbroken
from dimtruss_reports.typeset.stiffness import stated_text
from dimtruss_reports.typeset.tables import Cell, PrintedColumn, Styled, fits_unwrapped, right

Part = TypeVar("Part", bound=PartResult)
_MOST_TITLED = 4  # With more checks than this, their columns are lettered.
# A translation may shorten or hyphenate these titles, where they head a narrow column.
_HEADINGS = {
    str(title): title
    for title in (
        in_sense("over a narrow column", "Cross-section"),
        in_sense("over a narrow column", "Shear between joints"),
        in_sense("over a narrow column", "Buckling"),
        in_sense("over a narrow column", "Net section"),
        in_sense("over a narrow column", "Column: cross-section"),
        in_sense("over a narrow column", "Column: shear"),
        in_sense("over a narrow column", "Column: buckling in the plane"),
        in_sense("over a narrow column", "Column: buckling out of the plane"),
    )
}


def tables(document: Manuscript, subject: Subject) -> None:
    document.chapter(phrase("Members, joints and splices"))
    truss_tables(document, subject)
    rules(document, subject)


def truss_tables(document: Manuscript, subject: Subject, close_ups: bool = True) -> None:
    result = subject.result
    document.section(phrase("Members"))
    heads: list[PrintedColumn | str] = [
        phrase("Section"),
        phrase("Bolts"),
        right("L\nmm"),
        right("N_min\nkN"),
        right("N_max\nkN"),
    ]
    part_table(document, subject, result.members, heads, _member)
    document.note(
        phrase(
            "Bolts: in each flange, at each end. N is for the whole member, tension positive. The largest "
            "utilisation is in bold, and the combination is its own."
        )
        + " "
        + TEST_NOTE
    )
    document.section(phrase("Joints"))
    part_table(
        document,
        subject,
        result.joints,
        [right("x\nmm"), right("e\nmm"), right(phrase("Plate") + "\nmm")],
        lambda joint: [
            fixed(joint.part.point[0]),
            "/".join(map(fixed, joint.part.offsets)) or "–",
            numeral(f"{joint.part.web_plate.plate.thickness:g}") if joint.part.web_plate else "–",
        ],
    )
    if result.splices:
        document.section(phrase("Splices"))
        part_table(document, subject, result.splices, [right("x\nmm")], lambda s: [fixed(s.part.point[0])])
        document.table(["", ""], [(splice.id, splice.description) for splice in result.splices])
    if close_ups:
        _close_ups(document, subject)
    if result.deflections:
        document.section(phrase("Deflection"))
        part_table(
            document,
            subject,
            result.deflections,
            [right(phrase("Elastic, mm")), right(phrase("With joint slip, mm")), right(phrase("Limit, mm"))],
            lambda zone: [fixed(size, 1) for size in (zone.elastic_mm, zone.with_slip_mm, zone.limit_mm)],
        )
    if result.stiffness_checks:
        document.section(phrase("Stiffness of the purlins and restraints"))
        heads = [right(phrase("Stated, kN/mm"))]
        part_table(
            document, subject, result.stiffness_checks, heads, lambda own: [stated_text(own.stiffness)]
        )


def _member(member: MemberResult) -> list[Cell]:
    part = member.part
    bolts = f"{part.type.bolts} × {part.type.bolt.name}" if isinstance(part, Brace) else ""
    forces = (fixed(force / 1e3, 1) for force in (member.n_min, member.n_max))
    return [section_of(member), bolts, fixed(member.length_mm), *forces]


def part_table(
    document: Manuscript,
    subject: Subject,
    parts: Sequence[Part],
    heads: Sequence[PrintedColumn | str],
    describe: Callable[[Part], list[Cell]],
) -> None:
    """A row for each part, and a column for each check."""
    kinds = {key: check for part in parts for key, check in part.checks.items()}
    kinds |= {key: check for part in parts for key, check in part.checks.items() if check.kind.test_based}
    cells, with_ends = [], scene.shown_parts(subject.result)
    for part in parts:
        worst = part.governing
        used = [
            utilisation_cell(check.utilisation, check is worst) if (check := part.checks.get(key)) else "–"
            for key in kinds
        ]
        failure = phrase("FAILS: rule") if worst.passes else phrase("FAILS")
        verdict = unless_a_load_lacks(subject.designed) if part.passes else Styled(failure, "fail", "bold")
        if part.passes and not with_ends.get(part.id, part).passes:
            verdict = Styled(phrase("FAILS: joint"), "fail", "bold")
        cells.append([part.id, *describe(part), *used, subject.label(worst.combination), verdict])
    before, after = [phrase("Part"), *heads], [phrase("Under"), phrase("Result")]
    columns = [_heading(marked(_HEADINGS.get(check.title, check.title), check)) for check in kinds.values()]
    fit = fits_unwrapped([*before, *columns, *after], cells, document.small, WIDTH)
    if len(kinds) > _MOST_TITLED or not fit:
        lettered = {f"({chr(ord('a') + index)})": check for index, check in enumerate(kinds.values())}
        key = (letter + NO_BREAK + marked(check.title, check) for letter, check in lettered.items())
        document.note(phrase("Utilisations: {checks}.", checks=joined(";  ", key)), keep=True)
        columns = [right(letter) for letter in lettered]
    document.table([*before, *columns, *after], cells)


def _heading(title: str) -> PrintedColumn:
    """On two lines: parted at its colon, or else evenly."""
    text = shown(title).replace(": ", ":\n", 1)
    if "\n" in text:
        return right(text)
    words = list(unbroken(text, lambda _: True))
    halves = [(" ".join(words[:at]), " ".join(words[at:])) for at in range(1, len(words))]
    return right("\n".join(min(halves, key=lambda lines: max(map(len, lines)), default=words)))


def _close_ups(document: Manuscript, subject: Subject) -> None:
    """The most used joint of each chord, corner and splice; in the full report, every splice."""
    result = subject.result
    groups: list[Sequence[PartResult]] = [
        [joint for joint in result.joints if joint.part.chord == chord] for chord in ("top", "bottom")
    ]
    corners = [splice for splice in result.splices if splice.part.kink]
    straight = [splice for splice in result.splices if not splice.part.kink]
    groups += [[splice] for splice in result.splices] if subject.full else [corners, straight]
    names = [most_used(parts).id for parts in groups if parts]
    document.figures([(figure(scene.close_up(result, name), 165, 2), name) for name in names], 2)
    document.note(phrase("The near channel is left out. The bolts at a brace are all those at that end."))


def rules(document: Manuscript, subject: Subject) -> None:
    found: dict[Rule, list[str]] = {}
    for part in sorted(
        subject.result.without_columns.parts.values(), key=lambda part: -round(part.utilisation, 6)
    ):
        for rule in part.rules:
            found.setdefault(rule, []).append(part.id)
    document.section(phrase("Detailing rules"))
    if not subject.full:
        examples = {rule.key: rule for rule in reversed(found) if rule.passes}.values()
        document.note(
            phrase(
                "Of {number} findings, here is every one that fails and, for each rule, one that holds. The "
                "full report lists them all.",
                number=len(found),
            ),
            keep=True,
        )
        found = {rule: ids for rule, ids in found.items() if not rule.passes or rule in examples}
    order = list(subject.result.parts)
    cells: list[list[Cell]] = [
        [
            rule.statement,
            in_runs(sorted(ids, key=order.index)),
            Styled(phrase("holds"), "pass") if rule.passes else Styled(phrase("FAILS"), "fail", "bold"),
        ]
        for rule, ids in sorted(found.items(), key=lambda item: (item[0].passes, item[0].key))
    ]
    document.table([phrase("What was found"), phrase("At"), phrase("Result")], cells)


def rule_table(document: Manuscript, parts: Sequence[PartResult]) -> None:
    found: dict[tuple[bool, str], list[str]] = {}
    for own in parts:
        for rule in own.rules:
            found.setdefault((rule.passes, rule.statement), []).append(own.id)
    holds, fails = Styled(phrase("holds"), "pass"), Styled(phrase("FAILS"), "fail", "bold")
    cells: list[list[Cell]] = [
        [statement, joined(", ", ids), holds if passes else fails]
        for (passes, statement), ids in found.items()
    ]
    document.table([phrase("What was found"), phrase("At"), phrase("Result")], cells)


def unless_a_load_lacks(result: DesignResult) -> Styled:
    """The verdict of a part that fails no check."""
    if any(notice.concern == "missing_load" for notice in result.missing):
        return Styled(phrase("no verdict"))
    return Styled(phrase("passes"), "pass")
