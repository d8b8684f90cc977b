import pytest
from pypdf import PdfReader

import dimtruss
from tests.desktop.driving import activate, answering, click, file_name, pick, type_into
from tests.simulation.mocking import assert_nothing_is_left, mock_solver, started
from tests.validation.truss_evidence import TEST_TRUSS

HANGS = {"loads": [40, 70], "then": "hang"}
PATIENCE_MS = 120_000


@pytest.fixture
def bench(window, tmp_path, monkeypatch):
    monkeypatch.setenv("DIMTRUSS_CCX", str(mock_solver(tmp_path)))
    bench = window.workbench.open_virtual_test()
    activate(bench)
    type_into(bench.member_page.length, "500")
    return bench


def run(page, qtbot):
    click(page.job.run_button)
    qtbot.waitUntil(lambda: not page.job.running, timeout=PATIENCE_MS)


def test_a_test_shows_its_peak_beside_the_resistance_until_the_input_changes(bench, qtbot, tmp_path):
    page = bench.member_page
    resistance = page.resistance.text()
    assert "outside the validated range" in page.notices.toPlainText() and not page.pdf_button.isEnabled()
    run(page, qtbot)
    assert (page.headline.text(), page.resistance.text()) == ("Peak 80.0 kN", resistance)
    assert page.picture.flat() and "78.0 kN" in page.caption.text() and "S8R" in page.working.text()
    for button, name in ((page.pdf_button, "a.pdf"), (page.export_button, "a.inp")):
        with answering(file_name(tmp_path / name)):
            click(button)
    assert "Peak 80.0 kN" in PdfReader(tmp_path / "a.pdf").pages[0].extract_text()
    assert "C200/2.0, simple-c, 500 mm" in (tmp_path / "a.inp").read_text()

    pick(page.arrangement, page.arrangement.itemText(1))
    assert page.test is None and page.picture.scene is None and not page.pdf_button.isEnabled()
    run(page, qtbot)
    assert page.headline.text() == "Between 50.0 and 80.0 kN"
    pick(page.shown_run, "Hinged ends")
    assert "45.0 kN" in page.caption.text()


def test_the_curve_grows_and_stopping_or_closing_ends_the_solver(bench, qtbot, tmp_path):
    page, solver = bench.member_page, mock_solver(tmp_path, static=HANGS)
    for stop in (page.job.stop_button.click, bench.close):
        click(page.job.run_button)
        qtbot.waitUntil(lambda: "70.0 kN so far" in page.outcome.text(), timeout=PATIENCE_MS)
        assert page.headline.text() == "Running…" and not page.length.isEnabled()
        stop()
        qtbot.waitUntil(lambda: not page.job.running, timeout=PATIENCE_MS)
        assert page.headline.text() == ("No peak was found" if bench.isVisible() else "Not run yet")
        assert page.length.isEnabled() and page.job.run_button.isEnabled()
        assert_nothing_is_left(solver)


def test_without_the_solver_it_says_how_to_get_it_and_takes_its_place(bench, qtbot, tmp_path, monkeypatch):
    page, solver = bench.member_page, mock_solver(tmp_path)
    monkeypatch.delenv("DIMTRUSS_CCX")
    monkeypatch.setenv("PATH", str(tmp_path / "nothing"))
    run(page, qtbot)
    assert "installed apart" in page.job.problem.text() and not started(solver)
    with answering(file_name(solver)):
        click(page.job.find_button)
    run(page, qtbot)
    assert page.test.peak == 80_000 and not page.job.problem.isVisible()


def test_the_open_truss_is_run_and_a_joint_is_exported(bench, qtbot, tmp_path):
    page = bench.truss_page
    bench.tabs.setCurrentWidget(page)
    assert "Open a project" in page.picture.placeholder and not page.job.run_button.isEnabled()
    bench.take_project(dimtruss.load(TEST_TRUSS))
    run(page, qtbot)
    assert "the shells deflect 12.50 mm" in page.outcome.text()
    pick(page.part, "Joint BJ0")
    assert not page.outcome.text() and not page.job.run_button.isEnabled()
    with answering(file_name(tmp_path / "a.inp")):
        click(page.export_button)
    assert "Joint BJ0 under 31.63 kN a jack" in (tmp_path / "a.inp").read_text()


def test_under_run_py_the_first_run_installs_the_solver(bench, qtbot, tmp_path, monkeypatch):
    solver, installer = mock_solver(tmp_path), tmp_path / "installer.py"
    installer.write_text(f"import os\nos.rename({str(solver) + '.new'!r}, {str(solver)!r})\n")
    solver.rename(f"{solver}.new")
    monkeypatch.setenv("DIMTRUSS_INSTALLER", str(installer))
    run(bench.member_page, qtbot)
    assert bench.member_page.test.peak == 80_000
