"""What a design takes straight from its tables equals what its parts and plates add up to."""

import sys
from dataclasses import replace

import numpy as np
import pytest

from dimtruss import design, load_example
from dimtruss.checking import detailing, leaning
from dimtruss.checking.columns import per_row, reduce_rows
from dimtruss.ties import RunningLargest
from dimtruss.trace import anywhere, given
from tests.checking.trusses import case, edited, seeded, truss, utilisations

REVERSED = {"name": "reversed", "kind": "uls", "factors": [{"case": "hung", "factor": -1.5}]}
HUNG = {"chord": "bottom", "start_m": 0, "end_m": 12, "down_kn_m": 2}
PROJECTS = {
    **{f"seed {seed}": seeded(seed) for seed in range(12)},
    **edited(),
    "a hanging load reversed": truss(
        load_cases=[{**case("permanent", lines=[HUNG]), "name": "hung"}], combinations=[REVERSED]
    ),
    "end plates": truss(design={"ridge_type": "end_plate"}),
}
LAYOUTS = [
    {"end_depth_mm": 1237},
    {"slope_percent": 16},
    {"pattern": "howe"},
    {"eccentricity_mm": 0},
    {"bottom_restraints": [3, 9]},
    {"purlin_spacing_m": 1.1},
]
SETTINGS = [
    {"bolts": "M10 8.8"},
    {"bolts_per_flange": 1},
    {"gamma_m2": 1.5},
    {"edition": "ENV1996"},
    {"ridge_joint": "web_only"},
]


@pytest.mark.parametrize("name", PROJECTS)
def test_the_verdict_and_the_mass_are_those_of_the_parts(name):
    result = design(PROJECTS[name])
    verdict, utilisation, plates_kg = result.verdict, result.utilisation, result.masses_kg["plates"]
    assert "members" not in vars(result.checked)
    assert (verdict == "fails") == any(not part.passes for part in result.parts.values())
    assert utilisation == max(part.utilisation for part in result.parts.values())
    assert plates_kg == pytest.approx(sum(plate.mass_kg for plate in result.plates), rel=1e-12)


@pytest.mark.parametrize("name", PROJECTS)
def test_what_is_skipped_changes_nothing(name, monkeypatch):
    def findings():
        result = design(PROJECTS[name])
        return utilisations(result), {part.id: list(part.rules) for part in result.parts.values()}

    quick = findings()
    monkeypatch.setattr(detailing, "_passed_at_any_angle", lambda *_: ())
    monkeypatch.setattr(detailing, "_wherever_they_stand", detailing._wherever_they_stand.__wrapped__)
    monkeypatch.setattr(leaning, "is_loaded", lambda *_, **__: True)
    assert findings() == quick


def forget_everything():
    """But the sections' properties, which take long, and the bolts and steels."""
    packages = tuple(f"dimtruss.{name}." for name in ("analysis", "checking", "eurocode", "truss"))
    for name, module in list(sys.modules.items()):
        for value in vars(module).values() if name.startswith(packages) else ():
            if hasattr(value, "cache_clear") and value.__module__.startswith(packages):
                value.cache_clear()


def test_what_earlier_designs_leave_behind_changes_nothing():
    hall = load_example("hall-18m")
    variants = [
        hall,
        *(hall.but(layout=hall.layout.but(**own)) for own in LAYOUTS),
        *(hall.but(design=hall.design.but(**own)) for own in SETTINGS),
        hall.but(sections=hall.sections.but(bottom_chord="C150/2.0")),
        hall.but(members=[{"id": "T2", "section": "C250/3.0"}]),
        hall.but(joints=[{"id": "TJ1", "web_plate_mm": 2}]),
        hall,
    ]

    def findings(project):
        result = design(project)
        parts = result.parts.values()
        found = utilisations(result), [list(own.rules) for own in parts], result.warnings, result.mass_kg
        for own in (*result.members, *result.joints):
            own.rules.clear()  # As a script might.
        return found

    for project, after_the_others in zip(variants, list(map(findings, variants)), strict=True):
        forget_everything()
        assert findings(project) == after_the_others


def test_tables_that_are_ranked_together_give_what_each_gives_alone():
    rng = np.random.default_rng(3)
    parts = [rng.integers(0, 4, (rows, 9)).astype(float) for rows in (3, 1, 5)]
    parts[2][1, [4, 6]] = np.nan
    whole, together = np.vstack(parts), RunningLargest(*[part[:, :5] for part in parts])
    together.add(*[part[:, 5:] for part in parts])
    assert together.columns.tolist() == whole.argmax(axis=1).tolist()
    np.testing.assert_array_equal(together.values, whole.max(axis=1))


def test_one_broken_rule_or_one_row_just_over_fails_the_design():
    result = design(truss())
    assert result.passes
    checked = result.checked
    broken = {**checked.rules, "P3": [checked.rules["P3"][0]._replace(passes=False)]}
    assert replace(result, checked=replace(checked, rules=broken)).verdict == "fails"
    for number, cases in enumerate(checked.worst_cases):
        over = cases._replace(utilisations=[1.0] * (len(cases.utilisations) - 1) + [1 + 1e-12])
        changed = [*checked.worst_cases[:number], over, *checked.worst_cases[number + 1 :]]
        assert replace(result, checked=replace(checked, worst_cases=changed)).verdict == "fails"


def test_rows_that_share_a_number_still_divide_as_a_table_does():
    with np.errstate(all="ignore"):
        assert 1 / per_row([0, 0]) == np.inf
    assert per_row([1, 2]).tolist() == [[1.0], [2.0]] and per_row([True, True]) is True


def test_groups_of_rows_are_reduced_whatever_their_lengths():
    values, groups = np.random.default_rng(0).normal(size=(6, 4)), [[0, 5], [1, 2, 3], range(4, 6)]
    assert (
        reduce_rows(np.minimum, values, groups) == [values[list(own)].min(axis=0) for own in groups]
    ).all()


def test_a_branch_is_wanted_if_any_case_takes_it():
    assert anywhere(np.array([[False], [True]])) and not anywhere(np.zeros((2, 3), dtype=bool))
    assert anywhere(given("a", 2) > 1) and not anywhere(given("a", 2) < 1)
