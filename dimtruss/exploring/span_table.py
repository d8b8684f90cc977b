"""The best truss for each span, spacing and snow load, as a spreadsheet."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any

from dimtruss.exploring.outcomes import Outcome
from dimtruss.exploring.plans import Plan
from dimtruss.exploring.ranking import EXAMPLES_NOTE, PRICE_NAMES, Ranking
from dimtruss.files import (
    Worksheet,
    code_in_words,
    has_table_words,
    needs_decimal_comma,
    sheet_in_words,
    table_bytes,
)
from dimtruss.files.storage import PathLike
from dimtruss.files.table_writing import Cell
from dimtruss.messages import joined, label_of, language_spoken, numeral, phrase, speaking
from dimtruss.project.file.fingerprint import fingerprint
from dimtruss.project.languages import LanguageChoice, documents_language
from dimtruss.trace import format_utilisation
from dimtruss.version import __version__

_DECIMALS = {"panel_m": 3, "mass_kg": 1, "mass_kg_m2": 2, "cost": 2, "cost_per_m2": 2, "deflection_mm": 1}
_VARIED = {
    *("pattern", "spans_m", "end_depth_mm", "max_panel_m", "bottom_restraints", "spacing_m", "snow_sk_kn_m2"),
    *("design.bolts", "bolts_per_flange", "objective"),
}
_UNITS = {
    "_kn_mm": "kN/mm", "_kn_m2": "kN/m²", "_m_s": "m/s", "_mm": "mm", "_m": "m", "_percent": "%",
    "_degrees": "°", "_d": "d",
}  # fmt: skip
_COLUMNS = (
    *("span_m", "spacing_m", "snow_sk_kn_m2", "passes", "mass_kg_m2", "mass_kg", "cost_per_m2", "cost"),
    *("pattern", "end_depth_mm", "panel_m", "top_chord", "bottom_chord", "braces", "bolts", "restraints"),
    *("utilisation", "deflection_mm", "reason", "warnings"),
)


def best_of_each(outcomes: Iterable[Outcome], ranking: Ranking) -> list[Outcome]:
    """One for each span, spacing and snow load, in that order: the best, or else the nearest miss."""
    best: dict[tuple[float, ...], Outcome] = {}
    for outcome in ranking.ordered(outcomes):
        best.setdefault(outcome.variant.case, outcome)
    return [best[cell] for cell in sorted(best)]


def span_table_bytes(
    path: PathLike,
    plan: Plan,
    outcomes: Iterable[Outcome],
    ranking: Ranking,
    decimal_comma: bool = False,
    language: LanguageChoice = None,
) -> bytes:
    """Of a finished search. A CSV file is the list alone; a workbook has the grid and its basis as well."""
    language = documents_language(plan.project.project, language)
    with speaking(language):
        sheets = map(sheet_in_words, _sheets(path, plan, best_of_each(outcomes, ranking), ranking))
        return table_bytes(path, *sheets, decimal_comma=decimal_comma or needs_decimal_comma(language))


def _sheets(path: PathLike, plan: Plan, best: Sequence[Outcome], ranking: Ranking) -> list[Worksheet]:
    keys = [key for key in _COLUMNS if ranking.prices.given or not key.startswith("cost")]
    sheets = [Worksheet(phrase("Trusses"), keys, [_row(outcome, ranking, keys) for outcome in best])]
    if Path(path).suffix.lower() == ".xlsx":
        sheets.insert(0, _grid(plan, best, ranking))
        sheets.append(
            Worksheet(phrase("Basis"), [phrase("Item"), phrase("Value")], list(_basis(plan, ranking)))
        )
    return sheets


def _row(outcome: Outcome, ranking: Ranking, keys: Sequence[str]) -> list[Cell]:
    values = ranking.cells(outcome)
    values |= {
        key: round(values[key], places) for key, places in _DECIMALS.items() if values[key] is not None
    }
    if values["cost"] is not None and ranking.prices.listed.are_examples:
        # A CSV file has nowhere else to say it.
        values["warnings"].append(EXAMPLES_NOTE)
    values["warnings"] = joined(" ", values["warnings"]) or None
    if values["utilisation"] is not None:
        written = format_utilisation(values["utilisation"])
        values["utilisation"] = float(written) if written[0].isdigit() else written
    return [values[key] for key in keys]


def _grid(plan: Plan, best: Sequence[Outcome], ranking: Ranking) -> Worksheet:
    rows: dict[tuple[Cell, Cell], list[Cell]] = {}
    for outcome in best:
        score = ranking.score(outcome)
        cells = rows.setdefault((outcome.variant.span_m, outcome.variant.spacing_m), [])
        unrated = phrase("incomplete") if outcome.incomplete else phrase("none passes")
        cells.append(unrated if score is None else round(score, 2))
    if ranking.by == "cost":
        what = phrase("Cost of the best truss per m² of roof on plan, by the snow on the ground.")
        if ranking.prices.listed.are_examples:
            what += " " + EXAMPLES_NOTE
    else:
        what = phrase("Mass in kg of the best truss per m² of roof on plan, by the snow on the ground.")
    return Worksheet(
        phrase("Span table"),
        [
            phrase("Span, m"),
            phrase("Spacing, m"),
            *(phrase("Snow {snow:g} kN/m²", snow=snow) for snow in plan.ranges.snow_kn_m2),
        ],
        [[*start, *cells] for start, cells in rows.items()],
        notes=(
            what,
            phrase(
                "For estimates, under the conditions on the sheet Basis. Design each truss for its own site."
            ),
        ),
    )


def _basis(plan: Plan, ranking: Ranking) -> Iterator[tuple[Cell, Cell]]:
    project, ranges = plan.project, plan.ranges
    yield phrase("Project"), project.project.name
    yield phrase("Fingerprint"), fingerprint(project)
    yield phrase("Program"), f"DimTruss {__version__}"
    yield phrase("Best by"), phrase("cost") if ranking.by == "cost" else phrase("mass")
    for key, price in vars(ranking.prices).items():
        if price:
            yield PRICE_NAMES[key], price
    if ranking.prices.listed.are_examples:
        yield phrase("Note"), EXAMPLES_NOTE
    yield (
        phrase("End depths tried, mm"),
        _listed(ranges.depths_mm) or phrase("three, in proportion to the span"),
    )
    yield phrase("Longest panels tried, m"), _listed(ranges.panels_m)
    yield phrase("Patterns tried"), _listed(ranges.patterns)

    for name in ("layout", "building", "loads", "design", "sizing"):
        for key, value in getattr(project, name):
            if _VARIED.isdisjoint((key, f"{name}.{key}")) and value not in (None, ()):
                yield _setting(f"{name}.{key}", value)
    for case in project.load_cases:
        yield phrase("Own load case"), case.name
    for waiver in project.waivers:
        yield phrase("Waived: {code}", code=code_in_words(waiver.code)), waiver.reason
    for note in plan.notes:
        yield phrase("Note"), note


def _setting(key: str, value: Any) -> tuple[Cell, Cell]:
    written = _listed(value) if isinstance(value, tuple) else value
    if not has_table_words(language_spoken()):
        return key, written
    # A label leaves its unit to the field.
    unit = next((unit for ending, unit in _UNITS.items() if key.endswith(ending)), None)
    label = joined(", ", (label_of(key), unit)) if unit else label_of(key)
    return label, code_in_words(written) if isinstance(written, str) else written


def _listed(values: Iterable[float | str]) -> str:
    return joined(
        "; ", (code_in_words(value) if isinstance(value, str) else numeral(f"{value:g}") for value in values)
    )
