import pickle
import subprocess
import sys
import threading
from pathlib import Path

import pytest

import dimtruss
from dimtruss.errors import DimTrussError, InputError
from dimtruss.exploring import Ranges, Ranking, Variant, outcomes, plan_search, search, workers
from dimtruss.project.file.saving import from_toml
from tests.exploring.sheds import BARE, drawn, only, shed


@pytest.fixture
def started(monkeypatch):
    """The processes that a search starts. None may outlive it, nor may a thread."""
    processes, spawn, threads = [], workers._spawn, threading.active_count()
    monkeypatch.setattr(workers, "_spawn", lambda: processes.append(spawn()) or processes[-1])
    yield processes
    assert processes
    assert all(process.returncode is not None for process in processes)
    assert threading.active_count() == threads


def test_workers_find_what_sizing_each_layout_here_finds(started):
    plan, fractions, arrived = plan_search(shed(), only(depths_mm=(600, 800), spacings_m=(3, 30))), [], []
    found = search(plan, lambda fraction, _: fractions.append(fraction), arrived.append, workers=2)
    assert [outcome.variant for outcome in found] == list(plan.variants)
    assert (len(started), len(arrived), fractions[-1]) == (2, 4, 1)
    assert fractions == sorted(fractions)
    assert [outcome.passes for outcome in found] == [True, False, True, False]
    assert "stops it" in found[1].reason

    project = shed()
    here = dimtruss.size(project.but(layout=project.layout.but(end_depth_mm=600)))
    assert found[0].project == here.project
    assert Ranking().score(found[0]) == pytest.approx(here.result.mass_kg / (3 * (0.5 + 8 + 0.5)))
    assert found[0].figures.bolts == sum(here.result.bolts.values())


def test_cancelling_ends_every_process(started):
    def cancel(_fraction, _text):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        search(plan_search(shed(), Ranges()), cancel, workers=2)


def test_a_process_that_dies_is_reported_and_not_waited_for(started):
    with pytest.raises(DimTrussError, match="ended before"):
        search(plan_search(shed(), Ranges()), lambda *_: started[0].kill(), workers=2)


def test_a_worker_ends_by_itself_when_its_parent_is_gone(started):
    worker = workers._spawn()
    worker.stdout.close()
    with worker.stdin as questions:
        pickle.dump(shed(), questions)
        pickle.dump(Variant("pratt", 800, 2, 3), questions)
    assert worker.wait(120) == 0


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
def test_a_worker_has_one_thread(started, monkeypatch):
    monkeypatch.setenv("OPENBLAS_NUM_THREADS", "4")
    threads = []

    def count(_outcome):
        threads.extend(Path(f"/proc/{started[0].pid}/task").iterdir())
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        search(plan_search(shed(), Ranges()), found=count, workers=1)
    assert len(threads) == 1


def test_a_script_needs_no_main_guard(tmp_path):
    script = tmp_path / "script.py"
    script.write_text(
        "import dimtruss, sys\nfrom dimtruss.exploring import *\n"
        "print(search(plan_search(dimtruss.load(sys.argv[1]), Ranges(spacings_m=(3,))))[0].passes)"
    )
    dimtruss.save(drawn(), tmp_path / "drawn.dimtruss")
    assert subprocess.check_output([sys.executable, script, tmp_path / "drawn.dimtruss"]).split() == [b"True"]


def test_a_mistake_that_all_layouts_share_is_an_error():
    with pytest.raises(InputError, match="no ultimate load"):
        search(plan_search(from_toml(BARE), only(spacings_m=(), depths_mm=(600, 800))), workers=1)


def test_a_fault_in_one_layout_is_a_failure_with_its_reason(monkeypatch):
    monkeypatch.setattr(outcomes, "size", lambda _: 1 / 0)
    outcome = outcomes.size_variant(shed(), Variant("pratt", 800, 2, 3))
    assert not outcome.passes
    assert "ZeroDivisionError" in outcome.reason
