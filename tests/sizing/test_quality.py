"""How light the result is, judged by plain enumeration with the public `design`."""

import math
from itertools import product

import pytest

import dimtruss
from dimtruss import editing
from dimtruss.editing.choices import Choice, choices_of, with_choices
from dimtruss.sections import generic_catalogue, section_properties
from dimtruss.truss.truss import build_truss
from tests.sizing.halls import compare
from tests.sizing.test_size import sized, start

BOLTS = [f"M{size} 8.8" for size in (8, 10, 12, 14, 16, 20)]
COUNTS = range(1, 7)


def two_panels(pattern, load, stock, deflection_limit):
    project = start("test-truss")
    return project.but(
        layout=project.layout.but(
            shape="monopitch",
            slope_percent=0,
            spans_m=[4],
            max_panel_m=2,
            pattern=pattern,
            eccentricity_mm=None,
        ),
        design=project.design.but(deflection_limit=deflection_limit),
        load_cases=[
            {"name": "u", "kind": "uls", "line_kn_m": load},
            {"name": "s", "kind": "sls", "line_kn_m": load / 1.4},
        ],
        sizing={"stock": stock},
    )


def least_cut_length(brace, bolts, d):
    """A post carries a purlin above a chord 100 deep; a diagonal loses its two offsets and gains its ends."""
    past_axis = (bolts + 1) * 1.5 * d
    if brace.kind == "post":
        return brace.length + 150 + past_axis
    return math.hypot(2000 - 2 * (past_axis + 75), 930) + 2 * past_axis


def trusses_lighter_than(project, mass):
    """Every symmetric choice without web plates. One is left out only if its bare parts weigh too much."""
    truss, stock = build_truss(project), project.sizing.stock
    steel = truss.panels[0].section.steel
    per_mm = {
        c.name: section_properties(c, steel).mass_kg_per_mm for c in generic_catalogue() if c.name in stock
    }
    groups = [("P0", "P2"), ("P1",), ("D1", "D2")]
    for bolt, top, bottom in product(BOLTS, stock, stock):
        d = int(bolt[1:].split()[0])
        base = {"T1": Choice(top), "T2": Choice(top), "B1": Choice(bottom), "B2": Choice(bottom)}
        options = [
            [
                (len(ids) * count * (per_mm[name] * length + 4 * bolts * 3.6e-5 * d**3), count, name, bolts)
                for name, count, bolts in product(stock, (2,) if ids[0] == "P0" else (1, 2), COUNTS)
                for length in [least_cut_length(truss.parts[ids[0]], bolts, d)]
                # More bolts than this in a row cannot lie on the flat of any web in stock.
                if (bolts - 1) * 3 * d * abs(truss.parts[ids[0]].direction[1]) < 120
            ]
            for ids in groups
        ]
        chords = 2 * (4000 + 6 * d) * (per_mm[top] + per_mm[bottom])
        for chosen in product(*options):
            if chords + sum(option[0] for option in chosen) < mass:
                members = base | {
                    member: Choice(f"{'2x' * (count - 1)}{name}", None, bolts)
                    for ids, (_, count, name, bolts) in zip(groups, chosen, strict=True)
                    for member in ids
                }
                yield bolt, members


@pytest.mark.parametrize(
    ("pattern", "load", "stock", "deflection_limit"),
    [
        ("pratt", 9, ["C100/1.0", "C100/1.2"], 250),
        ("howe", 8.5, ["C100/1.0", "C100/1.2"], 250),
        ("pratt", 7, ["C100/1.0", "C100/1.2"], 1780),
    ],
)
def test_no_truss_one_per_cent_lighter_passes(pattern, load, stock, deflection_limit):
    project = two_panels(pattern, load, stock, deflection_limit)
    sizing = dimtruss.size(project)
    assert sizing.passes
    limit, tried = 0.99 * sizing.result.mass_kg, 0
    for bolt, members in trusses_lighter_than(project, limit):
        settings = [
            {"id": m, "section": c.section, "bolts_per_flange": c.bolts_per_flange}
            for m, c in members.items()
        ]
        other = project.but(design=project.design.but(bolts=bolt), members=settings)
        truss = build_truss(other)
        if sum(part.mass_kg for part in (*truss.pieces, *truss.braces)) < limit:
            result = dimtruss.design(other)
            tried += 1
            assert not (result.passes and result.mass_kg < limit), (bolt, members)
    assert tried > 10


def lighter_choices(member, stock):
    brace = member.part.type
    same_depth = [channel for channel in stock if channel.h == brace.section.channel.h]
    for channel, count, bolts in product(same_depth, (2,) if member.part.on_support else (1, 2), COUNTS):
        per_mm = section_properties(channel, brace.section.steel).mass_kg_per_mm
        length = member.part.cut_length + (bolts - brace.bolts) * brace.pitch
        mass = count * (per_mm * length + 4 * bolts * brace.bolt.mass_kg)
        now = member.part.mass_kg + 4 * brace.count * brace.bolts * brace.bolt.mass_kg
        # One step thinner fails by far more than any bolting could mend; two steps need no try.
        if 0.7 * now < mass < now - 1e-9:
            yield Choice(f"{'2x' * (count - 1)}{channel.name}", None, bolts)


@pytest.mark.parametrize("name", ["hall-18m", "hall-24m", "two-span"])
@pytest.mark.long
def test_no_one_member_of_an_example_can_be_lighter(name):
    project, result = sized(name).project, sized(name).result
    stock, now, changes = generic_catalogue(), choices_of(project), []
    for member in result.members[len(result.truss.panels) :]:
        pair = {member.id, editing.mirror_image(project, member.id) or member.id}
        if member.id == min(pair):
            changes += [dict.fromkeys(pair, choice) for choice in lighter_choices(member, stock)]
    for piece in result.truss.pieces:
        panels = {
            p.id
            for p in result.truss.panels
            if p.chord == piece.chord and piece.start < p.end and p.start < piece.end
        }
        panels |= {editing.mirror_image(project, panel) or panel for panel in panels}
        own = piece.section.channel
        changes += [dict.fromkeys(panels, Choice(c.name)) for c in stock if c.h == own.h and c.t < own.t]
    assert len(changes) > 30
    for change in changes:
        other = dimtruss.design(with_choices(project, now | change))
        assert not (other.passes and other.mass_kg < result.mass_kg - 1e-6), change


# Their best trusses need two braces changed at once, a chord beside another, or a restraint fewer.
HARD_HALLS = (16, 67, 123, 154, 199)


@pytest.mark.parametrize(
    "seed", [2, 3, 4, *(pytest.param(seed, marks=pytest.mark.long) for seed in (0, 1, 5, *HARD_HALLS))]
)
def test_no_narrower_problem_is_sized_one_per_cent_better(seed):
    comparison = compare(seed)
    assert comparison.found and max(comparison.gaps.values()) <= 0.01, comparison
