"""Checking in blocks changes nothing, and keeps the memory down. Ties are named alike everywhere."""

import json
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

import dimtruss
from dimtruss import design, summary
from dimtruss.analysis import scenarios, truss_frame
from dimtruss.analysis.diagrams import Situation, deflected_shape, force_diagram
from dimtruss.ties import first_largest, largest_in_blocks, largest_of
from tests.checking.trusses import seeded
from tests.promises.test_formats import leaves
from tests.roof.roofs import roof

HALL = dimtruss.load_example("hall-18m")
PROJECTS = {
    "hall on two pins": HALL.but(layout=HALL.layout.but(pinned_supports=[0, 1])),
    "end plates": HALL.but(design=HALL.design.but(ridge_type="end_plate")),
    **{f"seed {seed}": seeded(seed) for seed in range(6)},
}


def everything(project):
    result = design(project)
    envelope = Situation.envelope(result.loading)
    peaks = force_diagram(result.analysis, envelope, "M").peaks
    return leaves(
        {
            "summary": summary(result),
            "workings": [check.working().steps[-1].value for check in result.governing_by_kind.values()],
            "restraints": [held.combination for held in result.restraints if held.force > 1],
            "peaks": [[peak.value, peak.combination] for pair in peaks.values() for peak in pair],
            "shape": deflected_shape(result.analysis, envelope).combination,
        }
    )


@pytest.mark.parametrize("name", PROJECTS)
def test_blocks_give_what_the_whole_table_gives(name, monkeypatch):
    whole = everything(PROJECTS[name])
    monkeypatch.setattr(scenarios, "BLOCK_CELLS", 60 if "seed" in name else 5000)
    monkeypatch.setattr(scenarios, "BLOCKS_TAKEN_WHOLE", 1)
    assert len(list(design(PROJECTS[name]).inputs.blocks())) > 1
    close = {k: pytest.approx(v, rel=1e-7, abs=1e-6) if isinstance(v, float) else v for k, v in whole.items()}
    assert everything(PROJECTS[name]) == close


def test_sizing_works_in_blocks(monkeypatch):
    monkeypatch.setattr(scenarios, "BLOCK_CELLS", 20_000)
    monkeypatch.setattr(scenarios, "BLOCKS_TAKEN_WHOLE", 1)
    sizing = dimtruss.size(HALL)
    assert sizing.passes and sizing.result.mass_kg < 1.03 * design(HALL).mass_kg


@pytest.mark.parametrize("name", ["hall-18m", "hall-24m", "two-span", "roof"])
def test_another_machines_rounding_names_the_same_parts_and_combinations(name, monkeypatch):
    def names():
        data = leaves(summary(design(roof() if name == "roof" else dimtruss.load_example(name))))
        return {path: leaf for path, leaf in data.items() if isinstance(leaf, str)}

    def noisy(*given):
        solution = solve(*given)
        keys = ("forces", "displacements", "reactions")
        exact = {key: getattr(solution, key) for key in keys}
        return replace(solution, **{k: v * rng.normal(1, 1e-12, v.shape) for k, v in exact.items()})

    expected, solve, rng = names(), truss_frame.solve, np.random.default_rng(1)
    monkeypatch.setattr(truss_frame, "solve", noisy)
    for _ in range(3):
        assert names() == expected


def test_a_tie_never_hides_a_failure_or_a_missing_number():
    table = np.array([[1.0, 1 + 1e-12, 0.5], [0.5, np.nan, np.inf], [0.7, 0.7 + 1e-12, 0.1], [0, np.inf, 2]])
    assert first_largest(table).tolist() == [1, 1, 0, 1]
    assert largest_in_blocks(np.hsplit(table, 3)).columns.tolist() == [1, 1, 0, 1]
    assert largest_of([1.0, 1 + 1e-12], float) > 1 and largest_of([2.0, np.inf], float) == np.inf


def test_a_frame_too_large_for_its_load_cases_is_refused(monkeypatch):
    monkeypatch.setattr(truss_frame, "MOST_ELEMENT_CASES", 1000)
    with pytest.raises(dimtruss.InputError, match="limit of 1000"):
        design(HALL)


CAPPED = """
import resource, sys
resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30))
from dimtruss_ui.cli import main
sys.exit(main(["check", sys.argv[1], "--json"]))
"""


@pytest.mark.skipif(not sys.platform.startswith("linux"), reason="the cap on memory is Linux's")
@pytest.mark.long
def test_many_parts_in_many_combinations_get_their_verdict_within_a_gigabyte():
    path = Path(__file__).parents[1] / "data" / "verdict" / "many-combinations.dimtruss"
    run = subprocess.run([sys.executable, "-c", CAPPED, path], capture_output=True, text=True, check=False)
    assert (run.returncode, run.stderr, json.loads(run.stdout)["verdict"]) == (1, "", "fails")
