"""`dimtruss explore`: sizes many layouts and ranks them, or makes a span table."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from dimtruss.errors import FileError, InputError
from dimtruss_ui.cli.output import console, print_json, progress_bar
from dimtruss_ui.cli.projects import AsJson, Force, InLanguage, ProjectFile, chosen_language, read_file

if TYPE_CHECKING:
    from dimtruss.exploring import Plan, Ranking

# The key, its heading and its format. A column that is empty throughout is left out.
_COLUMNS = (
    ("rank", "Rank", ""),
    ("span_m", "Span\nm", "g"),
    ("spacing_m", "Spacing\nm", ".2f"),
    ("snow_sk_kn_m2", "Snow\nkN/m²", ".2f"),
    ("pattern", "Pattern", ""),
    ("end_depth_mm", "Depth\nmm", "g"),
    ("panel_m", "Panel\nm", ".2f"),
    ("mass_kg", "Mass\nkg", ".0f"),
    ("mass_kg_m2", "Mass\nkg/m²", ".2f"),
    ("cost", "Cost", ".0f"),
    ("cost_per_m2", "Cost\n/m²", ".2f"),
    ("bolts", "Bolts", ""),
    ("restraints", "Restraints", ""),
    ("remark", "", ""),
)


def _option(name: str, text: str, metavar: str = "VALUES") -> Any:
    return typer.Option(name, help=text, metavar=metavar, show_default=False)


def _price(unit: str, text: str) -> Any:
    return _option(f"--price-per-{unit}", f"{text} Left out: the file's.", "PRICE")


def explore(
    file: ProjectFile,
    depths: Annotated[str, _option("--depths-mm", "End depths.")] = "",
    panels: Annotated[str, _option("--panels-m", "Longest panels.")] = "",
    patterns: Annotated[str, _option("--patterns", "Any of pratt,howe,warren.", "NAMES")] = "",
    spacings: Annotated[str, _option("--spacings-m", "Spacings of the trusses.")] = "",
    rank: Annotated[
        str, _option("--rank", "Size and rank by this. Left out: the file's objective.", "mass|cost")
    ] = "",
    per_kg: Annotated[float | None, _price("kg", "Of the truss's whole mass.")] = None,
    per_bolt: Annotated[float | None, _price("bolt", "On top of its mass.")] = None,
    per_plate: Annotated[float | None, _price("plate", "On top of its mass.")] = None,
    per_restraint: Annotated[float | None, _price("restraint", "Of the bottom chord.")] = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="Write the best as a project file.")
    ] = None,
    span_table: Annotated[
        Path | None, _option("--span-table", "Write a span table: .csv or .xlsx.", "FILE")
    ] = None,
    spans: Annotated[str, _option("--spans-m", "The span table's spans.")] = "",
    snow: Annotated[str, _option("--snow-kn-m2", "The span table's snow loads on the ground.")] = "",
    decimal_comma: Annotated[
        bool, typer.Option("--decimal-comma", help="A CSV file with semicolons and decimal commas.")
    ] = False,
    workers: Annotated[int | None, _option("--workers", "Processes; one a core by default.", "N")] = None,
    as_json: AsJson = False,
    force: Force = False,
    language: InLanguage = None,
) -> None:
    """Size many layouts and rank them, or make a span table.

    VALUES are a list such as 1.2,1.5,2 or a range first:last:step such as 1000:2000:250. What is left out is
    varied around the project's own. Exit status 1: no layout passes.
    """
    import dimtruss
    from dimtruss import editing, exploring
    from dimtruss.files import write_atomic
    from dimtruss.project import documents_language

    project = read_file(file)
    own = exploring.Ranking.of(project)
    prices = {"per_kg": per_kg, "per_bolt": per_bolt, "per_plate": per_plate, "per_restraint": per_restraint}
    given = {key: price for key, price in prices.items() if price is not None}
    ranking = exploring.Ranking(rank.lower() or own.by, replace(own.prices, **given))
    examples = ranking.prices.listed.are_examples
    ranges = exploring.Ranges(
        depths_mm=_values(depths, "--depths-mm"),
        panels_m=_values(panels, "--panels-m"),
        patterns=_parts(patterns),
        spacings_m=_values(spacings, "--spacings-m"),
        spans_m=_values(spans, "--spans-m"),
        snow_kn_m2=_values(snow, "--snow-kn-m2"),
    )
    if (spans or snow) and not span_table:
        raise InputError(
            "--spans-m" if spans else "--snow-kn-m2", "it is for a span table", "Add --span-table FILE."
        )
    _check_outputs(file, output, span_table, force)
    spoken = chosen_language(language)
    if span_table:
        spoken = documents_language(project.project, spoken)
    plan = (exploring.plan_span_table if span_table else exploring.plan_search)(
        ranking.applied_to(project), ranges
    )
    with progress_bar() as progress:
        outcomes = exploring.search(plan, progress, None, workers)
    listed = exploring.best_of_each(outcomes, ranking) if span_table else ranking.ordered(outcomes)
    passes, written = any(outcome.passes for outcome in listed), None
    advice = "" if span_table else exploring.range_advice(plan, listed[0])
    notes = list(filter(None, (*plan.notes, advice, exploring.EXAMPLES_NOTE if examples else "")))
    try:
        if span_table:
            write_atomic(
                span_table,
                exploring.span_table_bytes(span_table, plan, outcomes, ranking, decimal_comma, spoken),
            )
            written = span_table
        elif output and passes and listed[0].project:
            dimtruss.save(listed[0].project, output)
            written = output
            notes += filter(None, [editing.moves_in_words(editing.load_moves(project, listed[0].project))])
    finally:
        # A file that cannot be written is no reason to lose the results.
        rows = [ranking.as_dict(outcome) for outcome in listed]
        if not span_table:
            rows = [
                {"rank": place if outcome.passes else None, "own": outcome.variant == plan.own, **row}
                for place, (outcome, row) in enumerate(zip(listed, rows, strict=True), 1)
            ]
        if as_json:
            head = {
                "passes": passes,
                "ranked_by": ranking.by,
                "prices": vars(ranking.prices),
                "example_prices": examples,
            }
            print_json(head | {"span_table" if span_table else "layouts": rows, "notes": notes})
        else:
            _print(plan, ranking, rows, notes)
            if span_table or output:
                console().print(f"\nWrote {written}" if written else "\nNothing was written.", soft_wrap=True)
    raise typer.Exit(0 if passes else 1)


def _parts(text: str) -> tuple[str, ...]:
    return tuple(filter(None, re.split(r"[\s,;]+", re.sub(r"\s*:\s*", ":", text))))


def _values(text: str, option: str) -> tuple[float, ...]:
    from dimtruss.exploring import values_of
    from dimtruss.project import Refusal, typed_number

    def number(typed: str) -> float:
        try:
            return typed_number(typed, whole=False)
        except Refusal as refusal:
            raise InputError(
                option, refusal.cause, "Write 1.2,1.5,2 or first:last:step, with no unit."
            ) from None

    return tuple(value for part in _parts(text) for value in values_of(part, number, option))


def _check_outputs(file: Path, output: Path | None, span_table: Path | None, force: bool) -> None:
    """Before the search, which can take minutes."""
    from dimtruss.files import Worksheet, refuse_overwriting_input, table_bytes

    if output and span_table:
        raise InputError("--output", "a span table has no one best truss", "Leave out -o or --span-table.")
    if output and output.suffix.lower() in (".csv", ".xlsx"):
        raise InputError("--output", "it writes a project file", f"For a table, use --span-table {output}.")
    if span_table:
        table_bytes(span_table, Worksheet("Trial", (), ()))
    if path := output or span_table:
        refuse_overwriting_input(file, path, force)
        if not path.absolute().parent.is_dir():
            raise FileError(str(path), "its folder does not exist", "Create it, or choose another.")


def _print(plan: Plan, ranking: Ranking, rows: Sequence[dict[str, Any]], notes: Sequence[str]) -> None:
    from rich import box
    from rich.table import Table

    out, is_table = console(), bool(plan.ranges.spans_m)
    passing = [
        row | {"remark": "the file's own" if row.get("own") else None} for row in rows if row["passes"]
    ]
    basis = f"{ranking.by} per {'m² of roof' if plan.project.building else 'truss'}"
    if is_table:
        out.print(
            f"{len(passing)} of {len(rows)} cases have a truss that passes; the best by {basis}.",
            style="bold",
        )
    else:
        out.print(f"{len(passing)} of {len(rows)} layouts pass, ranked by {basis}.", style="bold")
    if plan.repeats:
        out.print(f"Left out as repeats of the same truss: {plan.repeats}.")
    if passing:
        table = Table(box=box.SIMPLE_HEAD, pad_edge=False, collapse_padding=True)
        shown = [column for column in _COLUMNS if any(row.get(column[0]) is not None for row in passing)]
        for key, heading, _ in shown:
            table.add_column(
                heading, justify="left" if key in ("pattern", "remark") else "right", overflow="fold"
            )
        for row in passing:
            table.add_row(*("" if row[key] is None else format(row[key], form) for key, _, form in shown))
        out.print(table)
    for row in rows:
        if not row["passes"]:
            out.print(f"{row['verdict'].capitalize()}: {_named(row)}\n  {row['reason']}", soft_wrap=True)
    for note in notes:
        out.print(f"Note: {note}", soft_wrap=True)
    for warning in dict.fromkeys(w for row in (rows if is_table else rows[:1]) for w in row["warnings"]):
        out.print(f"Warning{'' if is_table else ' on the best'}: {warning}", style="yellow", soft_wrap=True)


def _named(row: dict[str, Any]) -> str:
    words = {
        "span_m": "span {:g} m",
        "spacing_m": "spacing {:g} m",
        "snow_sk_kn_m2": "snow {:g} kN/m²",
        "pattern": "{}",
        "end_depth_mm": "depth {:g} mm",
        "panel_m": "panel {:.2f} m",
    }
    return ", ".join(text.format(row[key]) for key, text in words.items() if row.get(key) is not None)
