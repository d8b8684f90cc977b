"""The design's results as tables."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Literal

from dimtruss.checking import DesignResult, PartResult
from dimtruss.files import Cell, Worksheet, has_table_words
from dimtruss.messages import joined, label_of, language_spoken, phrase
from dimtruss.trace import format_utilisation
from dimtruss_reports.shop import base_loads
from dimtruss_reports.shop.job import PROGRAM, ShopJob
from dimtruss_reports.typeset.stiffness import STIFFNESS_RULE, needed_kn_mm

_VERDICT = ("utilisation", "passes", "governing_check", "combination", "failed_rules")
_INFO = ("name", "number", "client", "location", "company", "designer", "checker", "revision", "date")
_ITEMS = {
    **{key: label_of(f"project.{key}") for key in _INFO},
    "program": phrase("Program"),
    "fingerprint": phrase("Fingerprint"),
    "passes": phrase("Passes"),
    "verdict": phrase("Verdict"),
    "utilisation": phrase("Utilisation"),
    "trusses": phrase("Number of trusses"),
    "trusses_kg": phrase("Trusses, kg"),
    "bracing_kg": phrase("Bracing, kg"),
    "bearings_kg": phrase("Bearings, kg"),
    "cleats_kg": phrase("Cleats, kg"),
    "columns_kg": phrase("Columns, kg"),
    "chords_per_truss_kg": phrase("Chords, kg per truss"),
    "braces_per_truss_kg": phrase("Braces, kg per truss"),
    "plates_per_truss_kg": phrase("Plates, kg per truss"),
    "bolts_per_truss_kg": phrase("Bolts, kg per truss"),
    "columns_per_truss_kg": phrase("Columns, kg per truss"),
    "mass_per_truss_kg": phrase("Mass, kg per truss"),
    "mass_kg": phrase("Mass, kg"),
    "failure": phrase("Fails"),
    "missing": phrase("Missing"),
    "waived": phrase("Waived by the designer"),
    "by_others": phrase("To be provided by others"),
    "warning": phrase("Warning"),
}


def _used(utilisation: float) -> Cell:
    text = format_utilisation(utilisation, 3)
    return float(text) if text[0].isdigit() else math.inf


def _kn(force: float) -> float:
    return round(force / 1000, 3) + 0.0


def _verdict(part: PartResult) -> tuple[Cell, ...]:
    rules = joined(" ", (rule.statement for rule in part.failed_rules))
    return _used(part.utilisation), part.passes, part.governing.title, part.governing.combination, rules


def summary(job: ShopJob) -> Worksheet:
    result, info = job.result, job.result.project.project
    in_words = has_table_words(language_spoken())
    rows: list[tuple[str, Cell]] = [(key, getattr(info, key)) for key in _INFO if getattr(info, key)]
    rows += [("program", PROGRAM), ("fingerprint", job.fingerprint), ("passes", result.passes)]
    rows += [
        ("verdict", job.verdict if in_words else result.verdict),
        ("utilisation", _used(job.utilisation)),
        ("trusses", job.supply.trusses),
    ]
    if roof := job.supply.roof:
        rows += [(f"{name}_kg", round(own.mass_kg, 3)) for name, own in roof.parts_of_the_total.items()]
    else:
        rows += [(f"{name}_per_truss_kg", round(mass, 3)) for name, mass in result.masses_kg.items()]
        rows.append(("mass_per_truss_kg", round(result.mass_kg, 3)))
    rows.append(("mass_kg", round(job.supply.total.mass_kg, 3)))
    rows += [("failure", job.worded(problem.message + " " + problem.remedy)) for problem in result.failures]
    rows += [("missing", job.worded(notice)) for notice in result.missing]
    rows += [("waived", job.worded(waiver)) for waiver in result.waived]
    rows += [("by_others", job.worded(notice)) for notice in result.by_others]
    rows += [("warning", job.worded(notice)) for notice in result.advice]
    if in_words:
        rows = [(_ITEMS[key], value) for key, value in rows]
    return Worksheet(phrase("Summary"), ("item", "value"), rows)


def _members(result: DesignResult) -> Worksheet:
    rows = [
        (m.id, m.group, m.section, m.count, round(m.length_mm, 1), _kn(m.n_min), _kn(m.n_max), *_verdict(m))
        for m in result.members
    ]
    header = ("id", "group", "section", "count", "length_mm", "n_min_kn", "n_max_kn", *_VERDICT)
    return Worksheet(
        phrase("Members"),
        header,
        rows,
        [phrase("Forces are for the whole member, tension positive, at the ULS.")],
    )


def _columns(result: DesignResult) -> Worksheet:
    rows = [
        (
            *(c.id, c.column.section.name, c.column.section.steel.name, round(c.column.height, 1)),
            *map(_kn, (c.compression, c.tension, c.shear, c.moment / 1000)),
            *_verdict(c),
        )
        for c in result.columns
    ]
    forces = ("compression_kn", "tension_kn", "shear_kn", "moment_knm")
    note = phrase(
        "Each force is the largest of any ultimate combination. The height is to the bottom chord's axis."
    )
    return Worksheet(
        phrase("Columns"), ("id", "section", "steel", "height_mm", *forces, *_VERDICT), rows, [note]
    )


def _joints(result: DesignResult) -> Worksheet:
    rows = [
        (
            j.id,
            *(round(value, 1) for value in (*j.part.point, max(j.part.offsets, default=0.0))),
            j.part.web_plate.plate.thickness if j.part.web_plate else None,
            *_verdict(j),
        )
        for j in result.joints
    ]
    return Worksheet(
        phrase("Joints"), ("id", "x_mm", "y_mm", "largest_offset_mm", "web_plate_mm", *_VERDICT), rows
    )


def _reactions(result: DesignResult) -> list[Worksheet]:
    reactions = result.truss_reactions
    notes = [
        phrase("What the supports exert on the truss: x to the right, y upward. Support 0 is the leftmost.")
    ]
    by_case = [(r.support, case, _kn(fx), _kn(fy)) for r in reactions for case, (fx, fy) in r.by_case.items()]
    extremes = [
        (r.support, round(r.point[0], 1), key, _kn(getattr(r, key).value), getattr(r, key).combination)
        for r in reactions
        for key in ("fy_max", "fy_min", "fx_max", "fx_min")
    ]
    return [
        Worksheet(
            phrase("Reactions by case"),
            ("support", "case", "fx_kn", "fy_kn"),
            by_case,
            [*notes, phrase("Unfactored.")],
        ),
        Worksheet(
            phrase("Design reactions"),
            ("support", "x_mm", "extreme", "force_kn", "combination"),
            extremes,
            notes,
        ),
    ]


def _restraints(result: DesignResult) -> Worksheet:
    rows = [
        (
            r.chord,
            r.place,
            round(r.point[0], 1),
            _kn(r.force),
            r.combination,
            needed_kn_mm(r.stiffness),
            None if r.stated_stiffness is None else r.stated_stiffness / 1000,
        )
        for r in result.restraints
    ]
    header = ("chord", "place", "x_mm", "force_kn", "combination", "stiffness_kn_mm", "stated_kn_mm")
    return Worksheet(phrase("Restraints"), header, rows, [STIFFNESS_RULE])


def _checks(title: str, parts: Iterable[PartResult]) -> Worksheet:
    rows = [
        (part.id, check.title, _used(check.utilisation), check.passes, check.combination)
        for part in parts
        for check in part.checks.values()
    ]
    return Worksheet(title, ("id", "check", "utilisation", "passes", "combination"), rows)


def _of_the_parts(result: DesignResult) -> list[Worksheet]:
    splices = [(s.id, round(s.part.point[0], 1), s.description, *_verdict(s)) for s in result.splices]
    deflections = [
        (z.id, *(round(value, 2) for value in (z.elastic_mm, z.with_slip_mm, z.limit_mm)), *_verdict(z)[:2])
        for z in result.deflections
    ]
    return [
        _members(result),
        *([_columns(result)] if result.columns else []),
        _joints(result),
        Worksheet(phrase("Splices"), ("id", "x_mm", "description", *_VERDICT), splices),
        _checks(phrase("Checks"), result.parts.values()),
        Worksheet(
            phrase("Deflections"),
            ("id", "elastic_mm", "with_slip_mm", "limit_mm", *_VERDICT[:2]),
            deflections,
        ),
    ]


def _combinations(result: DesignResult) -> list[Worksheet]:
    table = result.loading.combinations
    rows = [(table.labels[i], table.limit_state(i), table.describe(i)) for i in range(len(table))]
    return [Worksheet(phrase("Combinations"), ("name", "limit_state", "factors"), rows)]


def _together(
    job: ShopJob, tables: Callable[[DesignResult], list[Worksheet]], by: Literal["type", "grid"]
) -> list[Worksheet]:
    """In a roof, a last column gives the grid, or the type with each check where it is worst."""
    if (roof := job.supply.roof) is None:
        return tables(job.result)
    each: dict[Cell, list[Worksheet]]
    if by == "type":
        each = {own.mark: tables(own.envelope) for own in roof.types}
    else:
        each = {own.grid.number: tables(own.result) for own in roof.grids}
    return [
        replace(
            alike[0],
            header=(*alike[0].header, by),
            rows=[(*row, key) for key, sheet in zip(each, alike, strict=True) for row in sheet.rows],
        )
        for alike in zip(*each.values(), strict=True)
    ]


def members(job: ShopJob) -> Worksheet:
    return _together(job, lambda result: [_members(result)], "type")[0]


def result_tables(job: ShopJob) -> list[Worksheet]:
    roof = job.supply.roof
    return [
        *_together(job, _of_the_parts, "type"),
        *([_checks(phrase("Bracing, shoes and cleats"), roof.fittings.values())] if roof else []),
        *_together(job, lambda result: [*_reactions(result), _restraints(result)], "grid"),
        *([base_loads.extremes(job)] if job.on_columns else []),
        *_together(job, _combinations, "type"),
    ]
