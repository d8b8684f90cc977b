"""Sizing passes, keeps to its limits, and says why when it cannot."""

import json
from functools import cache
from itertools import pairwise, product
from pathlib import Path

import pytest

import dimtruss
from dimtruss import editing
from dimtruss.errors import InputError
from dimtruss.examples import examples
from dimtruss.project.file.saving import from_toml, to_toml
from dimtruss.sizing.restraints import closest_restraints
from dimtruss_ui.cli import main
from tests.sizing.halls import random_hall

DATA = Path(__file__).parents[1] / "data" / "examples"


@cache
def start(name):
    return dimtruss.load(DATA / f"{name}.dimtruss")


@cache
def sized(name):
    return dimtruss.size(start(name))


def hall(span=12, limits=None, **layout):
    """A smaller hall than the example's, which is quicker to size."""
    project = start("hall-18m")
    layout = project.layout.but(**{"spans_m": [span], "bottom_restraints": [], **layout})
    return project.but(layout=layout, sizing=limits or {})


def sections(result):
    return {member.section for member in result.members}


@pytest.mark.parametrize("name", ["hall-18m", "hall-24m", "two-span"])
def test_an_example_sizes_to_a_file_that_passes_and_is_the_one_shipped(name):
    sizing = sized(name)
    written = dimtruss.design(from_toml(to_toml(sizing.project)))
    assert sizing.passes and written.passes
    assert written.mass_kg == sizing.result.mass_kg < dimtruss.design(start(name)).mass_kg
    shipped = dimtruss.design(from_toml(next(e.text for e in examples() if e.name == name)))
    assert shipped.passes
    # The given files keep the spring model.
    by_strips = start(name).but(design=start(name).design.but(distortional="finite_strip"))
    assert shipped.project.design.distortional == "finite_strip"
    assert shipped.mass_kg == pytest.approx(dimtruss.size(by_strips).result.mass_kg, rel=0.01)


@pytest.mark.parametrize(
    ("span", "slope", "pattern"),
    [
        (span, slope, ("pratt", "howe", "warren")[index % 3])
        for index, (span, slope) in enumerate(product((12, 17.5, 24), (3, 10, 18, 30)))
    ],
)
def test_the_range_of_the_system_can_be_sized(span, slope, pattern):
    depth = max(800, round(span * 1000 * (0.115 - slope / 400)))
    sizing = dimtruss.size(hall(span, slope_percent=slope, pattern=pattern, end_depth_mm=depth))
    assert sizing.passes, sizing.message
    assert dimtruss.design(sizing.project).passes


@pytest.mark.long
def test_the_result_depends_on_neither_the_run_nor_the_first_guess():
    first = dimtruss.size(hall())
    assert dimtruss.size(hall()).project == first.project
    again = dimtruss.size(first.project)
    assert again.project == first.project and not again.changes


def test_the_target_utilisation_is_kept():
    result = dimtruss.size(hall(limits={"target_utilisation": 0.8})).result
    assert 0.7 < result.utilisation <= 0.8 and result.passes


def test_only_stock_within_the_limits_of_the_code_is_used():
    stock = ["C200/1.0", "C200/2.0", "C120/1.5", "C120/2.5"]
    sizing = dimtruss.size(hall(limits={"stock": stock}))
    assert sizing.passes and sections(sizing.result) <= set(stock[1:])


@pytest.mark.parametrize("cap", [1, 2, 3])
def test_the_cap_on_different_sections_is_kept(cap):
    sizing = dimtruss.size(hall(limits={"max_sections": cap}))
    assert sizing.passes and len(sections(sizing.result)) <= cap


def test_locked_members_keep_their_section_and_bolts():
    sizing = dimtruss.size(editing.set_locked(hall(), ["T1", "D3"], True))
    brace = sizing.result.truss.parts["D3"].type
    assert sizing.passes and sizing.result.parts["T1"].section == "C200/2.5"
    assert (brace.name, brace.bolts, brace.bolt.name) == ("C120/2.0", 2, "M14 8.8")
    assert {member.id for member in sizing.project.members if member.locked} == {"T1", "D3"}
    assert list(sizing.result.bolts) == ["M14 8.8"]


def test_a_symmetric_truss_gets_symmetric_parts_under_a_one_sided_load_unless_told_otherwise():
    load = {"name": "Plant", "kind": "permanent", "points": [{"x_m": 3, "down_kn": 20}]}

    def diagonals(**limits):
        sizing = dimtruss.size(hall(limits=limits).but(load_cases=[load]))
        assert sizing.passes
        return [(b.type.name, b.type.bolts) for b in sizing.result.truss.braces if b.kind == "diagonal"]

    symmetric, free = diagonals(), diagonals(symmetric=False)
    assert symmetric == symmetric[::-1] and free != free[::-1]


@pytest.mark.long
def test_mixing_bolt_sizes_is_never_heavier():
    one, mixed = dimtruss.size(hall()).result, dimtruss.size(hall(limits={"one_bolt_size": False})).result
    assert len(one.bolts) == 1 and mixed.passes and mixed.mass_kg <= one.mass_kg


@pytest.mark.parametrize(
    ("spans", "every", "posts"),
    [
        ([12], 2, [2, 4, 6]),
        ([12], 3, [4]),
        ([13.5], 2, [3, 5, 7]),
        ([7.5, 7.5], 2, [3, 7]),
        ([12], 9, []),
    ],
)
def test_restraints_are_no_closer_than_allowed(spans, every, posts):
    project = hall(limits={"restraint_every": every}, spans_m=spans, shape="monopitch")
    assert closest_restraints(project) == posts


def test_restraints_are_kept_where_uplift_needs_them_and_dropped_where_nothing_does():
    held = sized("hall-24m").project.layout.bottom_restraints
    assert held and all(b - a >= 2 for a, b in pairwise(held))
    assert dimtruss.size(start("test-truss")).project.layout.bottom_restraints == ()


def test_offsets_that_fit_are_kept_and_those_that_do_not_are_given_up():
    assert dimtruss.size(hall(eccentricity_mm=150)).project.layout.eccentricity_mm == 150
    sizing = dimtruss.size(start("test-truss"))
    assert sizing.passes and "Joint offsets" in [change.part for change in sizing.changes]


@pytest.mark.long
def test_a_strict_deflection_limit_governs():
    project = hall()
    result = dimtruss.size(project.but(design=project.design.but(deflection_limit=1500))).result
    assert result.passes and 0.95 < result.deflections[0].utilisation <= 1


def test_an_edited_geometry_is_sized_as_it_stands():
    edited = editing.move(hall(), "TJ2", 3300)
    sizing = dimtruss.size(edited)
    assert sizing.passes and sizing.project.geometry.posts == edited.geometry.posts


def test_a_chord_that_buckles_under_uplift_asks_for_restraints():
    project = hall(24, {"restraint_every": 20, "stock": ["C100/2.5", "C200/3.0"]}, end_depth_mm=2000)
    sizing = dimtruss.size(project.but(loads=project.loads.but(wind_vb_m_s=32, snow_sk_kn_m2=0.5)))
    assert not sizing.passes and sizing.result.governing.part.startswith("B")
    assert f"{sizing.result.governing.part} stops it" in sizing.message and "restraints" in sizing.message


def test_what_the_message_advises_does_help():
    shallow = hall(24, slope_percent=3, end_depth_mm=900)
    sizing = dimtruss.size(shallow)
    assert not sizing.passes and "a deeper truss" in sizing.message
    assert dimtruss.size(shallow.but(layout=shallow.layout.but(end_depth_mm=2400))).passes


@pytest.mark.parametrize(("member", "section"), [("D5", "C100/2.5"), ("T4", "C150/1.5")])
def test_a_lock_is_blamed_wherever_its_failure_shows(member, section):
    free = sized("hall-18m")
    sizing = dimtruss.size(
        editing.set_locked(editing.set_section(free.project, [member], section), [member], True)
    )
    assert not sizing.passes and sizing.result.governing.part != member
    assert (
        f"The lock on {member} stops it: unlocked, a truss of {free.result.mass_kg:.0f} kg" in sizing.message
    )


def test_a_lock_is_not_blamed_where_nothing_passes_without_it():
    shallow = hall(24, slope_percent=3, end_depth_mm=900)
    sizing = dimtruss.size(editing.set_locked(shallow, ["P3"], True))
    assert "The lock" not in sizing.message and "a deeper truss" in sizing.message


def test_a_project_without_loads_is_refused():
    with pytest.raises(InputError, match="no ultimate load"):
        dimtruss.size(start("test-truss").but(load_cases=[]))


def test_progress_rises_and_can_cancel():
    seen = []
    dimtruss.size(hall(), lambda fraction, text: seen.append(fraction))
    assert seen == sorted(seen) and seen[-1] == 1

    def cancel(fraction, text):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        dimtruss.size(hall(), cancel)


def test_the_command_writes_only_a_passing_design(tmp_path, capsys):
    source, out = tmp_path / "in.dimtruss", tmp_path / "out.dimtruss"
    dimtruss.save(hall(limits={"stock": ["C100/1.0"]}), source)
    assert main(["size", str(source), "-o", str(out), "--no-alternatives"]) == 1
    assert "stops it" in capsys.readouterr().out and not out.exists()

    dimtruss.save(hall(), source)
    assert main(["size", str(source), "-o", str(source)]) == 2
    assert main(["size", str(source), "-o", str(out), "--json"]) == 0
    printed = json.loads(capsys.readouterr().out)
    assert main(["check", str(out), "--json"]) == 0
    checked = json.loads(capsys.readouterr().out)
    assert printed["changes"] and {key: printed[key] for key in checked} == checked


@pytest.mark.long
def test_chords_that_fail_by_little_with_every_brace_do_not_end_the_search():
    assert dimtruss.size(random_hall(99)).result.passes
