"""A virtual test against a mock solver: what counts as a peak, and what is left behind."""

import json
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from pypdf import PdfReader

from dimtruss.errors import InputError
from dimtruss.members import Member, member_resistance
from dimtruss.sections import find_channel, find_steel, steel_of_strength
from dimtruss.simulation import SolverError, evidence_notices, find_solver, remember_solver, simulate
from dimtruss.simulation.printed import Printout, von_mises_by_element
from dimtruss_ui.cli import main
from tests.simulation.mocking import PEAKING, assert_nothing_is_left, mock_solver, started

STOPS = {"loads": [40, 70, 80], "then": 201, "error": " *ERROR: too many cutbacks"}
COMMAND = ["simulate", "C200/2.0", "--arrangement", "simple-c", "--length", "500"]


def member(arrangement="simple-c", length=500, section="C200/2.0"):
    return Member(find_channel(section), find_steel("S350GD"), arrangement, length)


def codes(test):
    return [notice.code for notice in test.notices if notice.code.startswith("shell")]


@pytest.fixture
def no_solver(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path / "bin"))
    monkeypatch.delenv("DIMTRUSS_CCX", raising=False)


@pytest.mark.parametrize("lag", [False, True])
def test_the_solver_is_stopped_once_the_load_falls(tmp_path, lag):
    solver, seen = mock_solver(tmp_path, static=PEAKING | {"lag": lag}), []
    test = simulate(member(), solver, seen.append)
    assert (test.peak, test.past_peak) == (80_000, True)
    assert np.array(test.runs[0].curve) == pytest.approx(
        np.array([(0, 0), (0.5, 4e4), (1, 7e4), (1.5, 8e4), (2, 7.8e4)])
    )
    assert test.design.resistance == member_resistance(member()).resistance
    shape = test.runs[0].shape
    assert (shape.shortening, shape.load, *shape.stresses[:3]) == pytest.approx((2, 78_000, 1, 2, 3))
    progress = [so_far.progress for so_far in seen]
    assert progress == sorted(progress) and progress[0] == 0 and progress[-1] < 1 == test.progress
    assert all(so_far.peak is None for so_far in seen)
    assert_nothing_is_left(solver)


@pytest.mark.parametrize(
    ("run", "outcome"),
    [
        (STOPS, "solver_stopped"),
        (STOPS | {"lag": True}, "solver_stopped"),
        (STOPS | {"loads": [40, 80, 79.9]}, "solver_stopped"),
        ({"loads": [40, 80, "nan", 10]}, "solver_stopped"),
        ({"loads": [40, 70, 80]}, "solver_stopped"),
        ({"loads": [40, 70, 80], "last_step": 1.0}, "end_of_stroke"),
    ],
)
def test_a_load_that_does_not_fall_is_no_peak(tmp_path, run, outcome):
    test = simulate(member(), mock_solver(tmp_path, static=run))
    data = test.as_dict()
    assert (data["peak_kn"], data["past_peak"], test.runs[0].outcome) == (None, False, outcome)
    assert data["runs"][0]["highest_kn"] == 80 and "shell_no_peak" in codes(test)
    assert test.headline == "No peak was found" and len(test.workings()) == 1


def test_a_fall_that_was_written_before_the_solver_gave_up_counts(tmp_path):
    test = simulate(member(), mock_solver(tmp_path, static=STOPS | {"loads": [40, 80, 79.5], "lag": True}))
    assert test.peak == 80_000


def test_the_first_peak_counts_however_late_it_is_read(tmp_path):
    assert simulate(member(), mock_solver(tmp_path, static={"loads": [40, 80, 70, 95, 90]})).peak == 80_000


def test_after_a_static_stop_it_runs_in_slow_motion(tmp_path):
    solver = mock_solver(tmp_path, static=STOPS, dynamic={"loads": [40, 70, 80, 85, 82]})
    test = simulate(member(), solver)
    assert test.runs[0].highest == pytest.approx((2, 85_000)) and "shell_dynamic" in codes(test)
    assert [run[0] for run in started(solver)] == ["static", "dynamic"]


def test_in_slow_motion_a_dip_that_does_not_last_is_no_peak(tmp_path):
    dips = {"loads": [40, 70, 85, 82], "last_step": 1.55 / 20}
    assert simulate(member(), mock_solver(tmp_path, static=STOPS, dynamic=dips)).peak is None


def test_a_dip_below_what_the_static_run_carried_is_no_peak(tmp_path):
    test = simulate(member(), mock_solver(tmp_path, static=STOPS, dynamic={"loads": [40, 38]}))
    assert test.peak is None and "too many cutbacks" in test.runs[0].complaint


def test_cancelling_keeps_the_curve_and_ends_the_solver(tmp_path):
    solver, seen = mock_solver(tmp_path, static={"loads": [40, 70], "then": "hang"}), []
    test = simulate(member("brace"), solver, seen.append, lambda: len(seen[-1].runs[0].curve) > 2)
    assert [(run.outcome, run.highest[1]) for run in test.runs] == [("cancelled", 70_000)]
    assert not test.past_peak
    assert_nothing_is_left(solver)


def test_an_interrupt_ends_the_solver(tmp_path):
    solver = mock_solver(tmp_path, static={"loads": [40], "then": "hang"})

    def interrupt(test):
        if len(test.runs[0].curve) > 1:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        simulate(member(), solver, interrupt)
    assert_nothing_is_left(solver)


def test_a_solver_that_gives_nothing_is_an_error_in_its_own_words(tmp_path):
    with pytest.raises(SolverError, match="too many cutbacks"):
        simulate(member(), mock_solver(tmp_path, static=STOPS | {"loads": []}))


def test_a_brace_has_two_bounds_and_no_peak(tmp_path):
    test = simulate(member("brace"), mock_solver(tmp_path))
    data = test.as_dict()
    assert (data["peak_kn"], data["bounds_kn"]) == (None, {"hinged": 50, "clamped": 80})
    assert data["past_peak"] and not data["validated"] and "shell_bounds_only" in codes(test)
    assert test.headline == "Between 50.0 and 80.0 kN"


def test_a_peak_below_the_design_resistance_is_warned_of(tmp_path):
    assert "shell_below_design" in codes(simulate(member(), mock_solver(tmp_path, static={"loads": [5, 4]})))


def test_only_the_tested_sections_lengths_and_steels_go_without_a_warning():
    inside = member(length=1500)
    assert not evidence_notices(inside) and not evidence_notices(member(length=3600, section="C200/1.0"))
    deeper = replace(inside.channel, h=250)
    for other in (
        *(member(length=1499), member(length=3601), member(length=2000, section="C150/1.0")),
        *(replace(inside, steel=steel_of_strength(550)), replace(inside, channel=deeper)),
        replace(inside, channel=replace(inside.channel, t_core=0.6 * inside.channel.t_nom)),
    ):
        assert [notice.code for notice in evidence_notices(other)] == ["shell_outside_range"]


@pytest.mark.parametrize(
    ("wrong", "words"),
    [
        (member("cc"), "simple-c or brace"),
        (member(length=499), "500 to 6000 mm"),
        (replace(member("brace"), bolts=1), "four bolts"),
    ],
)
def test_what_has_no_model_is_refused_before_the_solver_is_sought(no_solver, wrong, words):
    with pytest.raises(InputError, match=words):
        simulate(wrong)


def test_the_solver_is_found_by_flag_then_variable_then_setting_then_path(no_solver, tmp_path, monkeypatch):
    with pytest.raises(SolverError, match=r"(?s)installed apart:.+DIMTRUSS_CCX"):
        find_solver()
    on_path, kept, named, given = (mock_solver(tmp_path / name) for name in ("bin", "my ccx", "b", "c"))
    assert find_solver() == on_path
    on_path = on_path.rename(on_path.with_name("ccx_2.22" + on_path.suffix))
    remember_solver(kept)
    assert find_solver() == kept
    kept.unlink()
    assert find_solver() == on_path
    monkeypatch.setenv("DIMTRUSS_CCX", str(named))
    assert (find_solver(), find_solver(given)) == (named, given)
    for refuse in (find_solver, remember_solver):
        with pytest.raises(SolverError, match="not a program"):
            refuse(given.with_name("plan.json"))


def test_calculixs_own_printout_is_read_however_it_is_cut():
    text = (Path(__file__).parents[1] / "data" / "calculix-printout.dat").read_text()
    for size in (1, 7, len(text)):
        printout = Printout()
        for start in range(0, len(text), size):
            printout.feed(text[start : start + size])
        forces, moves, stresses = (block.table() for block in printout.blocks)
        assert (forces[0, 1], moves[0, 3], printout.blocks[0].time) == (4789.445, 0.7101309, 0.01333333)
        assert stresses.shape == (16, 8) and len(von_mises_by_element(stresses)) == 2


def test_von_mises_stress_of_shear_and_of_pressure():
    printout = Printout()
    printout.feed(
        " stresses (elem) for set A and time 1.\n 1 1 0. 0. 1.0-100 100. 0. 0.\n 2 1 9. 9. 9. 0. 0. 0.\n"
    )
    assert von_mises_by_element(printout.blocks[0].table()) == pytest.approx([100 * 3**0.5, 0])


def test_the_command_prints_json_and_writes_its_report(tmp_path, capsys):
    pdf = tmp_path / "test.pdf"
    assert main([*COMMAND, "--ccx", str(mock_solver(tmp_path)), "--json", "-o", str(pdf)]) == 0
    data = json.loads(capsys.readouterr().out)
    assert (data["peak_kn"], data["past_peak"], data["curve"][-1]) == (80, True, [2, 78])
    text = " ".join(" ".join(page.extract_text() for page in PdfReader(pdf).pages).split())
    design = f"Design resistance {data['design_resistance_kn']:.1f} kN"
    assert all(words in text for words in ("Peak 80.0 kN", design, "outside the validated range", "C04"))


def test_the_command_exits_with_1_without_a_peak_and_with_2_without_a_solver(no_solver, tmp_path, capsys):
    assert main([*COMMAND, "--ccx", str(mock_solver(tmp_path, static=STOPS))]) == 1
    assert "No peak was found" in capsys.readouterr().out
    assert main(COMMAND) == 2
    assert "installed apart" in capsys.readouterr().err
    assert main([*COMMAND, "--model", str(tmp_path / "a.inp")]) == 0
    assert "*STEP,NLGEOM" in (tmp_path / "a.inp").read_text()


@pytest.mark.parametrize("output", ["a.txt", "missing/a.pdf"])
def test_a_report_that_cannot_be_written_is_refused_before_the_run(tmp_path, output):
    solver = mock_solver(tmp_path)
    assert main([*COMMAND, "--ccx", str(solver), "-o", str(tmp_path / output)]) == 2
    assert not started(solver)
