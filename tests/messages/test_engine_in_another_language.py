"""What the engine says of files, trusses, sections, members and sizing, in a language without English."""

import pickle
from dataclasses import replace
from pathlib import Path

import pytest

from dimtruss import design, editing, size
from dimtruss.analysis import Situation
from dimtruss.errors import DimTrussError
from dimtruss.exploring import Prices, Ranges, Ranking, plan_search, plan_span_table, span_table_bytes
from dimtruss.exploring.outcomes import Variant, size_variant
from dimtruss.fabrication import distinct_details, parts_list
from dimtruss.importing import import_dxf
from dimtruss.members import Member, direct_strength, evaluate_tests, member_resistance, member_tests
from dimtruss.messages import shown, speaking
from dimtruss.project import from_toml
from dimtruss.project.notices import input_notices
from dimtruss.sections import (
    EFFECTIVE,
    GROSS,
    Channel,
    Steel,
    find_channel,
    find_steel,
    read_catalogue,
    section_properties,
    section_working,
)
from dimtruss.trace import Working
from dimtruss.truss.layout import geometry_of
from tests.drawings import draw, lines_of, new_drawing
from tests.exploring.sheds import BARE, SITE, drawn, made_up, only, shed
from tests.pseudo_language import PSEUDO, decimal_points_in, english_in, file_keys_in

HEADER = "name;h_mm;b1_mm;b2_mm;c_mm;t_mm;r_mm"
ROW = "C100/2.0;100;41;47;16;2;3"


def worded(texts, **options):
    """Each passes through pickle, as it does on its way from a worker of the layout search."""
    with speaking(PSEUDO):
        return "\n".join(shown(pickle.loads(pickle.dumps(str(text))), **options) for text in texts)


def assert_translated(texts, allowed=()):
    text = worded(texts)
    assert text.strip()
    assert english_in(text, allowed) | decimal_points_in(text) | file_keys_in(text) == set(), text


def refusal(action):
    with pytest.raises(DimTrussError) as caught:
        action()
    return caught.value


def words_of(working: Working):
    lines = (*working.inputs, *working.steps)
    return [working.title, working.context, *working.notes, *(line.meaning for line in lines)]


def with_layout(**changes):
    return shed().but(layout=shed().layout.but(**changes))


def with_geometry(**changes):
    return drawn().but(geometry=drawn().geometry.but(**changes))


def member(arrangement="simple-c", length=2500, **others):
    return Member(find_channel("C200/2.0"), find_steel("S350GD"), arrangement, length, **others)


REFUSED = {
    "span in mm": lambda: with_layout(spans_m=8000.5),
    "negative depth": lambda: with_layout(end_depth_mm=-0.5),
    "ambiguous number": lambda: with_layout(end_depth_mm="1,200"),
    "id twice": lambda: shed().but(members=[{"id": "D1"}, {"id": "D1"}]),
    "logo": lambda: shed().project.but(logo_base64="AAAA"),
    "no such post": lambda: design(with_layout(bottom_restraints=[40])),
    "no such support": lambda: design(with_layout(pinned_supports=[4])),
    "no such member": lambda: design(shed().but(members=[{"id": "D99", "locked": True}])),
    "no such joint": lambda: design(shed().but(joints=[{"id": "TJ99", "web_plate_mm": 4}])),
    "no such section": lambda: design(shed().but(members=[{"id": "D1", "section": "C101/2.0"}])),
    "two depths": lambda: design(shed().but(members=[{"id": "D1", "section": "C150/2.0"}])),
    "offset": lambda: design(shed().but(joints=[{"id": "TJ0", "eccentricity_mm": 1990}])),
    "splice off the chord": lambda: design(shed().but(splices=[{"chord": "top", "x_mm": 20000}])),
    "stale geometry": lambda: design(shed().but(geometry=geometry_of(shed()).but(layout_digest="0"))),
    "purlin off the chord": lambda: design(with_geometry(purlins_x_mm=[0, 20000])),
    "chord turns back": lambda: design(with_geometry(top_chord_mm=[[0, 800], [-5, 900]])),
    "all slide": lambda: design(with_geometry(supports=[{"x_mm": 0}, {"x_mm": 8000}])),
    "add off the chord": lambda: editing.add_restraint(shed(), 20000),
    "add twice": lambda: editing.add_purlin(shed(), 2000),
    "move too far": lambda: editing.move(shed(), "P1", 7000),
    "chords meet": lambda: editing.move(shed(), "corner:top:1", 4000, -500),
    "delete an end": lambda: editing.delete(shed(), ["corner:top:0"]),
    "delete a splice": lambda: editing.delete(shed().but(design={"transport_length_m": 5}), ["BS1"]),
    "thickness in m": lambda: Channel("C1", 100, 41, 47, 16, 0.002, 3),
    "steel": lambda: Steel("S1", 0.5, 420),
    "length in m": lambda: member(length=2.5),
    "bolts": lambda: member("c", bolts=40, gamma_m0=0.5),
    "price": lambda: Prices(per_bolt=-0.5),
    "no prices": lambda: Ranking("cost"),
    "no layout": lambda: plan_span_table(drawn(), Ranges()),
    "no spacing": lambda: plan_search(from_toml(BARE), only()),
    "no loads": lambda: size(from_toml(BARE)),
}


@pytest.mark.parametrize("name", REFUSED)
def test_a_refusal(name):
    assert_translated([refusal(REFUSED[name])])


@pytest.mark.parametrize(
    ("typed", "names"),
    [
        ("slope_percent = 10,5", ()),
        ("slope_percent = 10 %", ()),
        ("slope_percent = 10\nsteel = 1", ("layout", "steel", "design")),
        ("", ("layout",)),
    ],
)
def test_a_mistyped_file_is_explained_with_its_keys(typed, names):
    error = refusal(lambda: from_toml(BARE.replace("slope_percent = 10", typed) + SITE, "1"))
    assert english_in(worded([error], file_keys=True), names) == set()


def test_unusual_values():
    assert_translated(input_notices(with_layout(slope_percent=0.1, max_panel_m=6.5)))


def test_a_drawing(tmp_path):
    drawing = new_drawing(units=6)
    space = drawing.modelspace()
    draw([*lines_of(with_layout(spans_m=8.5)), ((0.5, -900), (700.5, -900))], space)
    space.add_circle((0.5, -500), 20)
    drawing.saveas(tmp_path / "1.dxf")
    new_drawing().saveas(tmp_path / "2.dxf")
    imported = import_dxf(tmp_path / "1.dxf")
    assert len(imported.left_out) == 2
    errors = [
        refusal(lambda: import_dxf(tmp_path / "2.dxf")),
        refusal(lambda: import_dxf(tmp_path / "1.dxf", supports_m=[0.9])),
    ]
    assert_translated([*imported.understood(), *imported.notices, *imported.left_out, *errors], {"dxf"})


@pytest.mark.parametrize(
    "table",
    [
        f"{HEADER}\n{ROW.replace('47', '4x')}",
        f"{HEADER}\n{ROW};1;2",
        f"{HEADER}\n{ROW}\n{ROW}",
        f"{HEADER.replace('r_mm', 'Z')}\n{ROW}",
        f"{HEADER};in_stock\n{ROW};yes\n{ROW.replace('C100', 'C200')};",
    ],
)
def test_a_table_is_explained_with_its_columns(table, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("1.csv").write_text(table)
    try:
        said = read_catalogue("1.csv")[1]
    except DimTrussError as error:
        said = [error]
    assert said
    assert english_in(worded(said), {"csv", "name"}) == set()


@pytest.mark.parametrize("sizes", [(200, 66, 74, 22, 1.5, 3), (150, 45, 45, 0, 1, 8)])
def test_a_section(sizes):
    channel, steel = Channel("C1", *sizes), find_steel("S350GD")
    workings = section_working(channel, steel, distortional="finite_strip")
    meanings = [row[-1] for row in (*GROSS, *EFFECTIVE)]
    notices = section_properties(channel, steel).notices
    assert_translated([*meanings, *notices, *(text for working in workings for text in words_of(working))])


@pytest.mark.parametrize(
    "asked", [{"arrangement": "c", "eccentricity": -80.5}, {"arrangement": "double-c", "length": 9000}]
)
def test_a_member(asked):
    result = member_resistance(member(**asked))
    workings = (*result.workings(), direct_strength(result.member).working)
    texts = [result.governing, *result.notices, *(text for working in workings for text in words_of(working))]
    assert_translated(texts, {"double"})  # The arrangements' own names.


def test_the_published_tests():
    assert_translated(test.failure_mode for test in member_tests())


def test_a_series_of_tests(tmp_path):
    rows = "A,44.5,yield,550,600,1,1.05\nA,45.5,local,550,600,1,1.05"
    (tmp_path / "1.csv").write_text(f"series,load_kn,failure,fy_mpa,fy_obs,t_mm,t_obs\n{rows}")
    [series] = evaluate_tests(tmp_path / "1.csv").series
    assert_translated([*series.notices, *words_of(series.working)])


@pytest.mark.parametrize("ridge", ["gusset", "end_plate"])
def test_the_parts_and_the_analysis(ridge):
    project = with_layout(spans_m=[8, 8], pinned_supports=[0, 1, 2])
    result = design(project.but(design=project.design.but(ridge_type=ridge, ridge_joint="web_and_flanges")))
    parts = parts_list(result)
    assert_translated(
        [
            *(splice.description for splice in result.splices),
            *(text for plate in parts.plates for text in (plate.kind, plate.cut.remark)),
            *(place for chord in parts.chords for place in chord.used_for),
            *(name for detail in distinct_details(result, parts) for name in detail.same),
            *(release.remark for release in result.analysis.releases),
            Situation.envelope(result.loading).title,
        ]
    )


def test_sizing():
    steps = []
    sizing = size(with_layout(bottom_restraints=[1, 3]), lambda fraction, text: steps.append(text))
    changes = [text for change in sizing.changes for text in (change.part, change.before, change.after)]
    assert changes
    assert_translated([sizing.message, *steps, *changes])


def test_a_layout_that_fails_gives_its_obstacle_alone():
    reason = size_variant(shed(), Variant("pratt", 800, 2, 12, snow_sk_kn_m2=5)).reason
    assert "stops it" in reason
    assert "No truss" not in reason
    assert_translated([reason])


def test_the_notes_of_a_search():
    edited = editing.add_purlin(with_layout(spans_m=8.5), 700)
    assert_translated([*plan_search(edited, Ranges()).notes, *plan_search(drawn(), Ranges()).notes])


def test_a_span_table_is_written_in_the_language_asked_for(tmp_path):
    from openpyxl import load_workbook

    plan, path = plan_span_table(shed(), only(spans_m=(8,), snow_kn_m2=(1.5,))), tmp_path / "1.xlsx"
    outcome = replace(made_up(300, utilisation=2), variant=plan.variants[0])
    path.write_bytes(span_table_bytes(path, plan, [outcome], Ranking(), language=PSEUDO))
    workbook = load_workbook(path)
    cells = [cell for row in workbook.worksheets[0].values for cell in row if isinstance(cell, str)]
    assert_translated([*workbook.sheetnames, *cells])
