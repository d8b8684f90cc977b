"""Writes the drawings, the lists, the order or the IFC model, by the file's extension; or the whole job."""

from __future__ import annotations

import os
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from dimtruss.checking import DesignResult
from dimtruss.designing import roof_of
from dimtruss.errors import FileError, InputError
from dimtruss.fabrication import Stock
from dimtruss.files import (
    PathLike,
    Worksheet,
    needs_decimal_comma,
    sheet_in_words,
    system_reason,
    table_bytes,
    write_atomic,
)
from dimtruss.messages import joined, language_spoken, phrase, plural, shown, speaking
from dimtruss.project import LanguageChoice, documents_language
from dimtruss_reports.ifc import ifc_bytes
from dimtruss_reports.shop import base_loads, lists, order_lists, results
from dimtruss_reports.shop.job import PROGRAM, ShopJob
from dimtruss_reports.typeset.buckling import buckling_of
from dimtruss_reports.typeset.wording import project_name

CONTENTS = {
    ".pdf": ("drawings", "order"),
    ".dxf": ("drawings",),
    ".xlsx": ("all", "lists", "order", "results", "parts", "cutting", "holes", "fittings"),
    ".csv": ("parts", "cutting", "holes", "fittings", "order", "sections", "plans", "prices", "results"),
    ".ifc": ("model",),
}
"""What each kind of file can hold; the first is the default."""
_BASES = "bases"
MOST_TRUSSES = 100_000
_TABLES = {
    "parts": lists.all_parts,
    "cutting": lists.cutting_list,
    "holes": lists.holes,
    "fittings": lists.fittings,
    "order": order_lists.to_buy,
    "sections": order_lists.sections,
    "plans": order_lists.plans,
    "prices": order_lists.prices,
    _BASES: base_loads.in_one_table,
}
_LISTS = ("cutting", "holes", "fittings")
_WORKBOOKS = {
    "all": _LISTS,
    "lists": _LISTS,
    "order": ("prices", "sections", "order", "plans", *_LISTS),
    "results": (),
}
_CALCULATION, _HANDOVER, _MODEL = "calculation.pdf", "hand-over.pdf", "model.ifc"
# An earlier release may have left this in the folder, in place of the model.
_NO_MODEL = "no-model.txt"
_FOR_THE_SHOP = {
    "drawings.pdf": "drawings",
    "drawings.dxf": "drawings",
    "order.pdf": "order",
    "order.xlsx": "order",
}
_BASE_LOADS = "base-loads.xlsx"
JOB_FILES = (_CALCULATION, _HANDOVER, *_FOR_THE_SHOP, _BASE_LOADS, _MODEL)
"""All that `export_job` may write."""
_USUAL_STOCK = Stock()


class WrittenJob(NamedTuple):
    result: DesignResult
    """As it was written: a pass must also stand the second analysis and the buckling analysis."""
    paths: list[Path]
    left_out: tuple[str, ...] = ()
    """Empty: every file of a job can be written."""


def contents_for(result: DesignResult, suffix: str) -> tuple[str, ...]:
    """Those of `CONTENTS`; and in a table, the loads on the bases of any columns."""
    has_bases = bool(result.truss.columns) and suffix in (".xlsx", ".csv")
    return (*CONTENTS[suffix], *[_BASES] * has_bases)


def export(
    result: DesignResult,
    path: PathLike,
    trusses: int = 1,
    content: str | None = None,
    decimal_comma: bool = False,
    language: LanguageChoice = None,
    stock: Stock = _USUAL_STOCK,
) -> DesignResult:
    """Write one file, atomically. A design that does not pass is written too, and marked so.

    A roof has its own number of `trusses`. `content` is one of `contents_for`. `decimal_comma` gives a CSV
    file semicolons and decimal commas, which a Hungarian one always has. Gives the result as it was written:
    a pass must also stand the buckling analysis of every whole truss.
    """
    suffix = Path(path).suffix.lower()
    if suffix not in CONTENTS:
        remedy = phrase(
            "End it with .pdf or .dxf for drawings, with .xlsx or .csv for lists, or with .ifc for the model."
        )
        raise FileError(str(path), phrase("the name does not say what to write"), remedy)
    content = CONTENTS[suffix][0] if content is None else content.lower()
    if content == _BASES and not result.truss.columns:
        raise InputError(
            "content",
            phrase("only columns have bases, and this project has none"),
            phrase('The reactions at the supports are in a workbook of the "{results}".', results="results"),
        )
    if content not in (offered := contents_for(result, suffix)):
        cause = phrase('a {suffix} file cannot hold "{content}"', suffix=suffix, content=content)
        raise InputError("content", cause, phrase("Choose from: {contents}.", contents=joined(", ", offered)))
    _check_count(result, trusses)
    language = documents_language(result.project.project, language)
    if result.passes:
        result = result.with_notices(*buckling_of(result).notices)
    with speaking(language):
        data = _file_bytes(ShopJob(result, int(trusses), stock), path, content, decimal_comma)
    write_atomic(path, data)
    return result


def export_job(
    result: DesignResult,
    folder: PathLike,
    trusses: int = 1,
    language: LanguageChoice = None,
    stock: Stock = _USUAL_STOCK,
    progress: Callable[[float, str], None] | None = None,
) -> list[Path]:
    """The calculation, a roof's hand-over sheets, the drawings, the order, any bases' loads and the model.

    `progress(fraction, file_name)` may raise to cancel: nothing is written until all is made.
    """
    return write_job(result, folder, trusses, language, stock, progress).paths


def write_job(
    result: DesignResult,
    folder: PathLike,
    trusses: int = 1,
    language: LanguageChoice = None,
    stock: Stock = _USUAL_STOCK,
    progress: Callable[[float, str], None] | None = None,
) -> WrittenJob:
    """As `export_job`, with the verdict that the files carry."""
    from dimtruss_reports import calculation

    _check_count(result, trusses)
    _refuse_leftovers(result, Path(folder))
    language = documents_language(result.project.project, language)
    tell = progress or (lambda fraction, name: None)
    report = calculation.build_report(result, pulse=lambda: tell(0.1, _CALCULATION), language=language)
    job, files = ShopJob(report.result, int(trusses), stock), {_CALCULATION: report.data}
    if roof_of(result):
        tell(0.45, _HANDOVER)
        with TemporaryDirectory() as aside:
            calculation.write_handover(job.result, draft := Path(aside, _HANDOVER), language)
            files[_HANDOVER] = draft.read_bytes()
    contents = _FOR_THE_SHOP | ({_BASE_LOADS: _BASES} if job.on_columns else {})
    contents |= {_MODEL: "model"}
    with speaking(language):
        for done, (name, content) in enumerate(contents.items()):
            tell(0.5 + 0.5 * done / len(contents), name)
            files[name] = _file_bytes(job, name, content, False)
    tell(1.0, "")
    return WrittenJob(job.result, _write_all(Path(folder), files))


def _refuse_leftovers(result: DesignResult, folder: Path) -> None:
    written = {
        _HANDOVER: roof_of(result) is not None,
        _BASE_LOADS: bool(result.truss.columns),
    }
    for name, is_written in written.items():
        if not is_written and os.path.lexists(folder / name):
            raise FileError(
                str(folder / name),
                phrase("this is from an earlier export, and would be taken for part of this one"),
                phrase("Remove it, or choose another folder."),
            )


def _write_all(folder: Path, files: dict[str, bytes]) -> list[Path]:
    try:
        folder.mkdir(parents=True, exist_ok=True)
        (folder / _NO_MODEL).unlink(missing_ok=True)
    except (OSError, ValueError) as error:
        cause = phrase("it cannot be used as a folder: {reason}", reason=system_reason(error))
        raise FileError(str(folder), cause, phrase("Choose another folder.")) from error
    for name, data in files.items():
        write_atomic(folder / name, data)
    return [folder / name for name in files]


def _check_count(result: DesignResult, trusses: int) -> None:
    if not 1 <= trusses <= MOST_TRUSSES or trusses % 1:
        raise InputError(
            "trusses",
            phrase("{trusses} trusses cannot be made", trusses=trusses),
            phrase("Give 1 to {most}.", most=MOST_TRUSSES),
        )
    if (roof := roof_of(result)) and trusses not in (1, len(roof.grids)):
        raise InputError(
            "trusses",
            phrase("this roof has {own} trusses, not {trusses}", own=len(roof.grids), trusses=trusses),
            phrase("Leave the number out, or change {@roof.bays_m}."),
        )


def _file_bytes(job: ShopJob, path: PathLike, content: str, decimal_comma: bool) -> bytes:
    suffix = Path(path).suffix.lower()
    if suffix == ".ifc":
        return ifc_bytes(job)
    if suffix == ".pdf" and content == "order":
        from dimtruss_reports.shop.order_pdf import order_pdf_bytes

        return order_pdf_bytes(job)
    if suffix == ".pdf":
        from dimtruss_reports.shop.pdf import pdf_bytes

        return pdf_bytes(job)
    if suffix == ".dxf":
        from dimtruss_reports.shop.dxf import dxf_bytes

        return dxf_bytes(job)
    sheets = [_plain_table(job, content)] if suffix == ".csv" else _workbook(job, content)
    decimal_comma = decimal_comma or needs_decimal_comma(language_spoken())
    return table_bytes(path, *map(_for_a_designer, sheets), decimal_comma=decimal_comma)


def _for_a_designer(sheet: Worksheet) -> Worksheet:
    """The writer of tables would leave the file's keys in a message."""
    sheet = sheet_in_words(sheet)
    rows = [[shown(cell) if isinstance(cell, str) else cell for cell in row] for row in sheet.rows]
    return replace(sheet, rows=rows)


def _plain_table(job: ShopJob, content: str) -> Worksheet:
    """Its header comes first, for machines, so the verdict and the source are columns."""
    sheet = _TABLES.get(content, results.members)(job)
    source = (job.verdict, project_name(job.result.project.project), job.fingerprint)
    header = (*sheet.header, "design", "project", "fingerprint")
    return Worksheet(sheet.title, header, [(*row, *source) for row in sheet.rows])


def _workbook(job: ShopJob, content: str) -> list[Worksheet]:
    if content == _BASES:
        sheets = base_loads.all_tables(job)
    else:
        sheets = [_TABLES[name](job) for name in _WORKBOOKS.get(content, (content,))]
    sheets.append(results.summary(job))
    if content in ("all", "results"):
        sheets += results.result_tables(job)
    many = plural("{count} truss", "{count} trusses", job.supply.trusses)
    source = phrase("{program}, input {fingerprint}.", program=PROGRAM, fingerprint=job.fingerprint)
    notes = (project_name(job.result.project.project), joined(". ", (job.verdict, many, source)))
    return [replace(sheet, notes=(*notes, *sheet.notes)) for sheet in sheets]
