"""`dimtruss evaluate-tests`: design resistance from a table of test results."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from dimtruss_ui.cli.output import console, print_json, print_workings_and_warnings
from dimtruss_ui.cli.projects import AsJson
from dimtruss_ui.cli.section import WithWorking

if TYPE_CHECKING:
    from dimtruss.members import Evaluation

_TABLE = (
    "A CSV or XLSX table, one test a row: series, load_kn, failure, fy_mpa, fy_observed_mpa, t_mm, "
    "t_observed_mm, and optionally beta, or bp_mm, k_sigma and sigma_com_mpa."
)


def evaluate_tests(
    file: Annotated[Path, typer.Argument(help=_TABLE, show_default=False)],
    gamma_m: Annotated[float, typer.Option("--gamma-m", help="Partial factor on the resistance.")] = 1.0,
    eta_sys: Annotated[float, typer.Option("--eta-sys", help="Conversion from test to service.")] = 1.0,
    gamma_m1: Annotated[float, typer.Option("--gamma-m1", help="Used only to work out beta.")] = 1.0,
    working: WithWorking = False,
    as_json: AsJson = False,
) -> None:
    """Design resistance from test results, by EN 1993-1-3 Annex A."""
    from dimtruss import members

    evaluation = members.evaluate_tests(file, gamma_m, eta_sys, gamma_m1)
    workings = [result.working for result in evaluation.series] if working else []
    if as_json:
        data = evaluation.as_dict()
        print_json(data | {"working": list(map(str, workings))} if working else data)
        return
    _print(evaluation)
    print_workings_and_warnings(workings, evaluation.notices)


def _print(evaluation: Evaluation) -> None:
    from rich.table import Column, Table

    figures = ("Tests", "Mean, kN", "s, kN", "k", "η_k", "R_k, kN", "R_d, kN")
    table = Table("Series", *(Column(title, justify="right") for title in figures), box=None)
    for result in evaluation.series:
        deviation = None if result.deviation is None else result.deviation / 1000
        values = (result.mean / 1000, deviation, result.k, result.eta_k)
        values_kn = (result.characteristic / 1000, result.design / 1000)
        cells = ("–" if value is None else f"{value:.2f}" for value in (*values, *values_kn))
        table.add_row(result.series.name, str(len(result.adjusted)), *cells)
    out = console()
    out.print("Resistance from tests, EN 1993-1-3 Annex A", style="bold")
    out.print(
        f"Adjusted to the nominal steel; γ_M = {evaluation.gamma_m:g}, η_sys = {evaluation.eta_sys:g}\n"
    )
    out.print(table)
