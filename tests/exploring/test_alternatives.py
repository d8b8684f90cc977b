"""What is offered when no truss passes."""

import json
import threading
from collections import deque
from dataclasses import replace
from types import SimpleNamespace

import pytest

import dimtruss
from dimtruss.exploring import Alternative, alternatives, find_alternatives
from dimtruss.exploring.directions import DEPTH, PANEL, SPACING, directions_of
from dimtruss.exploring.offers import variant_of
from dimtruss.exploring.probing import walk
from dimtruss.truss.layout import geometry_of
from dimtruss_ui.cli import main
from tests.exploring.sheds import BARE, LINE_LOAD, drawn, made_up, overloaded, shed


@pytest.fixture(scope="module")
def miss():
    sizing = dimtruss.size(overloaded())
    assert not sizing.found
    return sizing


def test_each_offer_passes_and_one_step_less_does_not(miss):
    project, heard = overloaded(), []
    offers = find_alternatives(project, miss, workers=2, found=heard.append).offers
    assert {key for offer in offers for key in offer.changes} >= {PANEL, SPACING}
    assert len(heard) == len(offers)
    for offer in offers:
        ((key, value),) = offer.changes.items()
        reopened = dimtruss.from_toml(dimtruss.to_toml(offer.project))
        result = dimtruss.design(reopened)
        assert result.passes and result.mass_kg == offer.figures.mass_kg
        assert (reopened.project, reopened.loads) == (project.project, project.loads)
        assert stated(reopened) == stated(project) | offer.changes
        values = next(way.values for way in directions_of(project) if way.key == key and value in way.values)
        if place := values.index(value):
            less = variant_of(project, {key: values[place - 1]}).applied_to(project)
            assert not dimtruss.size(less).passes


def stated(project):
    layout = project.layout
    return {DEPTH: layout.end_depth_mm, PANEL: layout.max_panel_m, SPACING: project.building.spacing_m}


def test_the_steps_are_round_and_each_gives_another_truss():
    project = shed().but(layout=shed().layout.but(end_depth_mm=1230), building={"spacing_m": 3.1})
    deeper, shallower, shorter, closer = (way.values for way in directions_of(project))
    assert (deeper[:2], shallower[:2], closer[:2]) == ((1300, 1400), (1200, 1100), (3, 2.75))
    assert (deeper[-1], shallower[-1], closer[-1]) == (2400, 700, 1.75)
    trusses = (variant_of(project, {PANEL: length}).applied_to(project) for length in shorter)
    assert [len(geometry_of(truss).posts) - 1 for truss in trusses] == [6, 8]
    assert shorter == (1.35, 1)


def test_only_what_applies_is_changed():
    edited = dimtruss.editing.shift(shed(), ["P1"], 100)
    assert [[way.key for way in directions_of(p)] for p in (edited, drawn())] == [[SPACING]] * 2
    assert SPACING not in [way.key for way in directions_of(dimtruss.from_toml(BARE + LINE_LOAD))]


def test_an_edited_truss_keeps_its_drawing():
    project = dimtruss.editing.shift(overloaded(), ["P1"], 100)
    found = find_alternatives(project, workers=1)
    (offer,) = found.offers
    assert offer.project.geometry.posts == project.geometry.posts and "drawn" in found.message


def test_a_closer_spacing_is_cheaper_for_each_truss_but_not_for_each_square_metre():
    def offer(mass, spacing, prices):
        return Alternative({}, "", shed().but(prices=prices), made_up(mass, spacing).figures, "passes")

    prices = {"per_kg": 2, "per_bolt": 1}
    wide, close = offer(400, 4, prices), offer(300, 2, prices)
    assert close.cost < wide.cost
    assert wide.finding.endswith("cost 900. Per m² of roof: 10.00 kg, cost 22.50.")
    assert close.finding.endswith("cost 700. Per m² of roof: 15.00 kg, cost 35.00.")
    assert (close.as_dict()["mass_kg_m2"], close.as_dict()["cost_per_m2"]) == (15, 35)
    assert offer(300, 2, None).finding.endswith("Per m² of roof: 15.00 kg.")
    assert "m²" not in offer(300, None, prices).finding


def test_a_truss_that_passes_needs_none():
    assert find_alternatives(shed()).offers == ()


def walked(miss_at, last=20, patience=2):
    probes, tried = walk(last, miss_at(0), patience), []
    try:
        tried.append(next(probes))
        while True:
            tried.append(probes.send(miss_at(tried[-1])))
    except StopIteration as end:
        assert len(set(tried)) == len(tried) and 1 <= min(tried) <= max(tried) <= last
        return end.value, tried


@pytest.mark.parametrize("first", range(1, 21))
def test_the_first_step_that_passes_is_found_in_few_trials(first):
    reached, tried = walked(lambda step: 0 if step >= first else 1 + 0.05 * (first - step))
    assert reached[:2] == (first, True) and len(tried) <= 8


def test_a_few_steps_that_pass_between_failures_are_found():
    reached, _ = walked(lambda step: 0 if 10 <= step <= 13 else 1 + 0.02 * abs(step - 11))
    assert reached[:2] == (10, True)


def test_a_broken_rule_is_followed_though_it_shows_no_gain():
    assert walked(lambda step: 0 if step >= 13 else 1)[0][:2] == (13, True)


def test_a_way_that_makes_it_worse_is_given_up():
    assert walked(lambda step: 1.2 + 0.1 * step, patience=1) == ((0, False, False), [1])


def pretend(monkeypatch, utilisation, newest_first=False, **differences):
    """Sizing gives `utilisation(depth, spacing)`."""

    def sized(project, variants, workers, following):
        waiting = deque(variants)
        while waiting:
            variant = waiting.pop() if newest_first else waiting.popleft()
            outcome = made_up(100, utilisation=utilisation(variant.end_depth_mm, variant.spacing_m or 9))
            outcome = replace(outcome, variant=variant, project=project, **differences)
            waiting += following(outcome)
            yield outcome

    monkeypatch.setattr(alternatives, "sized_apart", sized)


def test_two_changes_are_tried_together_if_neither_is_enough(miss, monkeypatch):
    def utilisation(depth, spacing):
        return 2.5 * (800 / depth) * (spacing / 9)

    offered = []
    miss = replace(miss, result=SimpleNamespace(utilisation=2.5, missing=()))
    for newest_first in (False, True):
        pretend(monkeypatch, utilisation, newest_first)
        found = find_alternatives(overloaded(), miss)
        offered.append([offer.changes for offer in found.offers])
    assert "two together" in found.message and offered[0] == offered[1]
    (changes,) = offered[0]
    assert 0.9 < utilisation(changes[DEPTH], changes[SPACING]) <= 1


def test_it_says_so_when_nothing_helps(miss, monkeypatch):
    pretend(monkeypatch, lambda depth, spacing: 3)
    found = find_alternatives(overloaded(), miss)
    assert not found.offers and found.message.startswith("No change of the layout")


def test_a_change_that_leaves_the_design_incomplete_is_not_offered(miss, monkeypatch):
    pretend(
        monkeypatch, lambda *_: 0.9, passes=False, incomplete=True, lacking=frozenset({"small_wind_area"})
    )
    assert not find_alternatives(overloaded(), miss).offers


def test_cancelling_ends_the_workers(miss):
    def cancel(fraction, text):
        raise KeyboardInterrupt

    threads = set(threading.enumerate())
    with pytest.raises(KeyboardInterrupt):
        find_alternatives(overloaded(), miss, progress=cancel)
    assert set(threading.enumerate()) == threads


def test_the_command_lists_them_and_its_advice_works(tmp_path, capsys):
    project, source, out = drawn().but(building=overloaded().building), tmp_path / "in", tmp_path / "out"
    dimtruss.save(project, source)
    size = ["size", str(source), "-o", str(out)]
    assert main([*size, "--json"]) == 1
    (offer,) = json.loads(capsys.readouterr().out)["alternatives"]
    assert (offer["verdict"], offer["end_depth_mm"], offer["cost"]) == ("passes", None, None)
    assert main(size) == 1 and not out.exists()
    assert f"Set building.spacing_m = {offer['spacing_m']:g}," in capsys.readouterr().out
    assert main([*size, "--json", "--no-alternatives"]) == 1
    assert json.loads(capsys.readouterr().out)["alternatives"] == []

    dimtruss.save(project.but(building=project.building.but(spacing_m=offer["spacing_m"])), source)
    assert main([*size, "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["mass_kg"] == offer["mass_kg"]
