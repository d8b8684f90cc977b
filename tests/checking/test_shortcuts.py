"""What a design takes straight from its tables equals what its parts and plates add up to."""

import sys
from dataclasses import replace
from random import Random

import numpy as np
import pytest

from dimtruss import design, load_example
from dimtruss.checking import detailing, leaning
from dimtruss.checking.columns import per_row, reduce_rows
from dimtruss.checking.panel_checks import stability_batch
from dimtruss.checking.truss_design import analyse_project
from dimtruss.errors import GeometryError
from dimtruss.ties import RunningLargest
from dimtruss.trace import anywhere, given, sparing, sparingly
from dimtruss.truss import build_truss
from tests.checking.trusses import case, edited, seeded, truss, utilisations
from tests.sizing.halls import random_hall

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


@pytest.mark.parametrize("seed", range(16))
def test_a_chords_lengths_found_sparingly_are_those_of_every_combination(seed, monkeypatch):
    hall, pick = random_hall(seed), Random(seed).choice
    layout = hall.layout.but(
        overhangs_m=pick([[0, 0], [1.2, 0.6]]),
        bottom_restraints=pick([[], [2, 4, 6], [1, 2, 3, 4, 5], [3]]),
        purlin_spacing_m=pick([None, 1.1]),
    )
    settings = hall.design.but(
        restraint_stiffness_kn_mm=pick([None, 0.05]), edition=pick(["EN2006", "ENV1996"])
    )
    batch = stability_batch(analyse_project(hall.but(layout=layout, design=settings)))
    assert len(batch.combinations) > 10
    monkeypatch.setattr(sparing, "LEAST_SPARED", 0)
    monkeypatch.setattr(sparing, "MOST_PICKED", 1)
    spared = batch.utilisations()["stability"]
    monkeypatch.setattr(sparing, "LEAST_SPARED", np.inf)
    np.testing.assert_array_equal(spared, batch.utilisations()["stability"])


def test_a_formula_is_spared_the_cases_that_do_not_vary():
    random, sizes = np.random.default_rng(1), []
    varies, factors = random.random((20, 400)) < 0.05, random.random((20, 1))
    varies[3], varies[4] = True, False
    table = np.where(varies, random.random(varies.shape), factors)

    def formula(values, factor, offset):
        sizes.append(values.size)
        return values * factor + offset, offset

    product, offset = sparingly(varies, formula, table, factors, 2.0)
    np.testing.assert_array_equal(product, table * factors + 2)
    assert (offset == 2).all()
    assert sizes == [20 + varies.sum()]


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


def test_a_brace_that_lies_along_a_chord_is_still_refused():
    def line(top, bottom):
        return {"top_x_mm": top, "bottom_x_mm": bottom}

    # The diagonal runs on from the bottom chord's left half, whose slope is 0.3, and clashes with no brace.
    scissors = {
        "top_chord_mm": [(0, 600), (3000, 1500), (6000, 600)],
        "bottom_chord_mm": [(0, 0), (3000, 900), (6000, 0)],
        "posts": [line(0, 0), line(6000, 6000)],
        "diagonals": [line(4000, 1500)],
        "supports": [{"x_mm": 0, "kind": "pinned"}, {"x_mm": 6000}],
        "purlins_x_mm": [0, 3000, 6000],
    }
    project = load_example("hall-18m").but(layout=None, geometry=scissors, members=[], joints=[], splices=[])
    assert not build_truss(project).clashes
    with pytest.raises(GeometryError, match="and D1: they overlap"):
        design(project)
