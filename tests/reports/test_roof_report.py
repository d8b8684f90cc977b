"""The calculation of a whole roof, and its sheets of loads."""

import io
import re
from dataclasses import replace
from functools import cache, partial

import pypdf
import pytest

import dimtruss
from dimtruss.analysis import Verification
from dimtruss.errors import InputError
from dimtruss.messages import ENGLISH
from dimtruss.trace import format_utilisation
from dimtruss_reports.calculation import build_report, write_handover
from dimtruss_reports.calculation.report import compose
from dimtruss_reports.calculation.roof import RoofSubject, fittings
from dimtruss_reports.calculation.roof.handover import compose_handover
from dimtruss_reports.calculation.roof.names import _in_full
from dimtruss_reports.calculation.workings import set_out
from dimtruss_reports.export import export
from dimtruss_reports.typeset import Run, buckling
from dimtruss_reports.typeset.wording import rounded_up
from dimtruss_ui.cli import main
from tests.reports import test_printed_working as printed
from tests.reports import test_pseudo_language as pseudo
from tests.reports import trusses as single
from tests.reports.roofs import CRANE, ROOFS, designed, roof
from tests.reports.test_calculation import assert_legible


@cache
def subject(name):
    return RoofSubject(designed(name), "standard")


@cache
def pages(name):
    return compose(subject(name)).pages()


def lines_of(laid_out):
    rows = (row for page in laid_out for _, _, row in page)
    return [" ".join(m.text for _, _, m in row.box.marks() if isinstance(m, Run)) for row in rows]


def text_of(data):
    return [" ".join(page.extract_text().split()) for page in pypdf.PdfReader(io.BytesIO(data)).pages]


def doubting(monkeypatch, grid):
    """The checks of the truss on that grid assume too much."""
    result = roof().grids[grid - 1].result
    found = buckling.buckling_of(result)
    doubted = replace(found, comparisons=tuple(own._replace(assumed=999.0) for own in found.comparisons))
    monkeypatch.setitem(buckling._FOUND, result, doubted)


def test_the_roofs_are_what_their_names_say():
    assert [designed(name).verdict for name in ROOFS] == ["passes", "fails"]


@pytest.mark.parametrize("name", ROOFS)
def test_page_one_has_the_roofs_verdict_mass_bolts_and_highest_utilisation(name):
    first, whole = " ".join(lines_of(pages(name)[:1])), roof(name)
    assert whole.verdict.upper() in first and "Date and signature" in first
    assert f"Mass {whole.mass_kg:.0f} kg, {whole.quantities.bolts} bolts" in first
    assert f"Highest utilisation {format_utilisation(whole.utilisation)}" in first
    assert max(own.check.utilisation for own in subject(name).governing) == pytest.approx(whole.utilisation)
    assert all(f"{title} (" in first for title in ("Failures", "Missing")) == (name == "failing")


def test_the_masses_add_up_to_the_roofs():
    rows = r"(?:Type [AB] \d × [\d.]+|Bracing|Bearings|Cleats) ([\d.]+) \d+"
    masses = [float(found[1]) for line in lines_of(pages("shed")) if (found := re.fullmatch(rows, line))]
    assert len(masses) == 5 and sum(masses) == pytest.approx(roof().mass_kg, abs=0.25)


@pytest.mark.parametrize("name", ROOFS)
def test_each_check_on_page_one_has_its_working(name):
    titles = [row.heading.title for page in pages(name) for _, _, row in page if row.heading]
    for _, mark, check in subject(name).governing:
        end = f" – {check.part}: {format_utilisation(check.utilisation)}"
        own = (title for title in titles if title.startswith(f"Type {mark}. " * bool(mark)))
        assert any(check.title.lower() in title.lower() and end in title for title in own)


@pytest.mark.parametrize("name", ROOFS)
def test_a_type_shows_each_check_where_it_is_worst(name):
    for own in roof(name).types:
        for part in subject(name).types[own.mark].result.parts.values():
            at_grids = (result.parts[part.id].utilisation for result in own.results.values())
            assert part.utilisation == pytest.approx(max(at_grids))


def test_a_calculator_gets_each_result_of_the_bracing_bearings_and_cleats():
    assert printed.check([roof().gable_wind.working]) > 0
    for group in subject("shed").fitting_groups.values():
        titled = list(fittings.governing_cases(subject("shed"), group))
        assert printed.check(set_out(subject("shed"), titled)) > 0


@pytest.mark.parametrize("name", ROOFS)
def test_every_combination_that_is_named_is_spelled_out(name):
    lines = [line.replace("\u00a0", " ") for line in lines_of(pages(name))]
    label = r"\d+:(?:ULS|SLS|ACC|EQU) \d+[a-d]?"
    named = {found for line in lines for found in re.findall(label, line)} - {"5:ULS 12"}
    spelled = {
        found[1] for line in lines if (found := re.search(rf"({label})(?: /\d)?(?: =)? [\d.]+ G", line))
    }
    assert len(named) > 5 and named <= spelled


def test_a_combination_beside_a_girder_has_the_factors_that_were_used():
    grid = roof().grids[1]
    table, symbols = grid.result.loading.combinations, subject("shed").names.bracing_symbols
    row = int(table.ultimate[-1])
    spelled = subject("shed").names.spelled_out(table.names[row], 2)
    assert re.match(r"2:ULS \d+b = ", spelled)
    for case, symbol in symbols.items():
        factor = table.factors[row, table.case_names.index(case)]
        assert (f"{factor:.4g}\u00a0{symbol}" in spelled) == bool(factor)


@pytest.mark.parametrize("name", ROOFS)
def test_no_text_overlaps_or_leaves_the_page(name):
    assert_legible((*pages(name), *compose_handover(designed(name)).pages()))


@pytest.mark.parametrize(("name", "length"), [("shed", "standard"), ("failing", "full"), ("shed", "summary")])
def test_nothing_escapes_translation(name, length, monkeypatch):
    composing = partial(compose, RoofSubject(designed(name), length))
    texts = pseudo.laid_out(composing, pseudo.PSEUDO, monkeypatch)
    assert pseudo.escaped(texts) == {} and pseudo.keys(texts) == {}


@pytest.mark.parametrize("name", ROOFS)
def test_nothing_escapes_translation_in_the_sheets(name, monkeypatch):
    composing = partial(compose_handover, designed(name))
    assert pseudo.keys(pseudo.laid_out(composing, ENGLISH, monkeypatch)) == {}
    assert pseudo.escaped(pseudo.laid_out(composing, pseudo.PSEUDO, monkeypatch)) == {}


def test_the_buckling_of_a_roof_is_the_least_of_its_grids():
    found = buckling.buckling_of(designed())
    each = [buckling.buckling_of(own.result).alpha_cr for own in roof().grids]
    assert found.alpha_cr == pytest.approx(min(each)) and found.alpha_cr == each[found.grid - 1]
    assert [own["alpha_cr"] for own in found.as_dict()["grids"]] == each
    assert found.message.startswith(f"Grid {found.grid}: ")


def test_a_doubt_at_a_grid_that_governs_nothing_leaves_every_output_incomplete(monkeypatch, tmp_path):
    governing = (roof().governing_grid, buckling.buckling_of(designed()).grid)
    grid = next(
        own.grid.number
        for own in roof().grids
        if all(own.result is not roof().grids[n - 1].result for n in governing)
    )
    doubting(monkeypatch, grid)
    report = build_report(designed(), "summary")
    assert report.result.verdict == "incomplete"
    (doubt,) = report.result.missing
    assert re.match(rf"Grids? [\d, ]*{grid}[\d, ]*: The whole truss buckles", doubt.message)
    assert "assume999.00" in text_of(report.data)[0].replace(" ", "")
    assert write_handover(designed(), tmp_path / "loads.pdf").verdict == "incomplete"
    assert all("INCOMPLETE" in page for page in text_of((tmp_path / "loads.pdf").read_bytes()))
    assert export(designed(), tmp_path / "parts.csv").verdict == "incomplete"


def test_a_second_analysis_that_differs_for_one_type_leaves_the_roof_incomplete(monkeypatch):
    found = iter([Verification("agrees", "Fine."), Verification("differs", "It DIFFERS.")])
    monkeypatch.setattr("dimtruss_reports.calculation.subject.verify", lambda *_, **__: next(found))
    result = RoofSubject(designed(), "summary").result
    assert [own.message for own in result.missing] == ["Grid 2: It DIFFERS."]


def test_the_sheet_gives_the_forces_on_the_supports_with_their_signs():
    lines = lines_of(compose_handover(designed()).pages())
    # 8 kN at mid-span of grid 2 alone. Grids 1 and 4 are alike.
    assert f"{CRANE} – – 4.0 4.0 – –" in lines
    upright, level = (line.split()[5:] for line in lines if line.startswith("Wind left min/max cpi +0.2"))
    case = next(own for own in roof().grids[0].own_loads.cases if own.name == "Wind left min/max cpi +0.2")
    pressing = sum(float(force.replace("−", "-")) for force in upright[:2])
    assert pressing == pytest.approx(-case.total_fy / 1000, abs=0.1) and pressing < 0
    assert float(level[0].replace("−", "-")) == pytest.approx(case.total_fx / 1000, abs=0.05)
    assert abs(case.total_fx) > 100


def test_the_sheet_gives_a_purlin_its_share_of_the_snow():
    # 0.8 × 1 kN/m² on 1.5 m of plan, square to a slope of 15 %; half of that where it has drifted away.
    assert any(
        re.match(r"2\b.* 0\.59 to 1\.19 ", line) for line in lines_of(compose_handover(designed()).pages())
    )


def test_a_force_for_others_is_rounded_up():
    assert [rounded_up(force) for force in (0.0, 1.2, 1.201)] == ["0.0", "1.2", "1.3"]


def test_sheets_say_that_loads_are_missing_and_carry_no_project(tmp_path):
    write_handover(designed("failing"), tmp_path / "loads.pdf")
    texts = text_of((tmp_path / "loads.pdf").read_bytes())
    assert all("THIS DESIGN FAILS" in page for page in texts)
    assert " ".join(texts).count("These forces lack the loads that are missing") == 2
    assert not pypdf.PdfReader(tmp_path / "loads.pdf").attachments


def test_one_truss_has_no_sheets(tmp_path):
    with pytest.raises(InputError, match="only a whole roof"):
        write_handover(single.designed("short"), tmp_path / "loads.pdf")
    assert not list(tmp_path.iterdir())


def test_the_commands_speak_of_the_roof(tmp_path, capsys):
    path = tmp_path / "roof.dimtruss"
    dimtruss.save(designed("failing").project, path)
    assert main(["report", str(path), "--length", "summary"]) == 1
    assert re.search(
        r"The roof FAILS; highest utilisation [\d.]+ at \w+ on grid 2\.", capsys.readouterr().out
    )
    assert main(["buckle", str(path)]) == 1
    assert "Grid 2: The truss buckles sideways" in capsys.readouterr().out


def test_a_second_analysis_is_described_only_if_one_was_made(monkeypatch):
    assert "It is given each type's frame" in " ".join(lines_of(pages("shed")))
    absent = replace(subject("shed").verification, forces=None, reactions=None, displacements=None)
    monkeypatch.setitem(vars(subject("shed")), "verifications", {1: absent})
    assert "It is given each type's frame" not in " ".join(lines_of(compose(subject("shed")).pages()))


@pytest.mark.parametrize(("factor", "text"), [(4.9137e-5, "0.00004914"), (0.42538, "0.4254"), (1.5, "1.5")])
def test_a_bracing_factor_has_four_figures_and_no_exponent(factor, text):
    assert _in_full(factor) == text
