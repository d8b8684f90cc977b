"""Sizing by cost, within limits on bolts and web plates, and from a large stock."""

from functools import cache
from pathlib import Path

import pytest

import dimtruss
from dimtruss import editing
from dimtruss.designing import roof_of
from dimtruss.sizing import outcome
from dimtruss.sizing.stock import MOST_SEARCHED_AT_ONCE
from tests.benchmarks.sizing import large_stock
from tests.sizing.halls import PRICES, random_hall
from tests.sizing.test_size import hall, sections

CASES = Path(__file__).parents[1] / "data" / "sizing"


@cache
def shed(**prices):
    """712 M8 bolts were once its lightest answer."""
    project = dimtruss.load(CASES / "712-bolts.dimtruss")
    if prices:
        project = project.but(prices=prices, sizing=project.sizing.but(objective="cost"))
    return dimtruss.size(project)


def priced(result, prices):
    plates = sum(plate.count for plate in result.plates)
    counts = result.mass_kg, sum(result.bolts.values()), plates, len(result.truss.geometry.restraints_x_mm)
    return sum(price * count for price, count in zip(prices.values(), counts, strict=True))


def test_by_cost_there_are_far_fewer_bolts():
    light, cheap = shed().result, shed(**PRICES).result
    assert shed(**PRICES).found and cheap.cost == pytest.approx(priced(cheap, PRICES))
    assert sum(cheap.bolts.values()) < 0.6 * 712
    assert cheap.cost < priced(light, PRICES) and light.mass_kg < cheap.mass_kg
    assert "cheapest" in shed(**PRICES).message and "not proved" in shed(**PRICES).message


@pytest.mark.long
def test_the_currency_does_not_matter():
    def cost(rate):
        prices = {key: rate * price for key, price in PRICES.items()}
        return dimtruss.size(hall(9).but(prices=prices, sizing={"objective": "cost"})).result.cost

    assert cost(512) == pytest.approx(512 * cost(1))


@pytest.mark.long
def test_prices_without_an_objective_size_by_mass():
    assert dimtruss.size(hall().but(prices=PRICES)).result.mass_kg == dimtruss.size(hall()).result.mass_kg


@pytest.mark.long
def test_dear_restraints_buy_a_stronger_bottom_chord():
    def sized(per_restraint):
        project = hall().but(
            prices={"per_kg": 1, "per_restraint": per_restraint}, sizing={"objective": "cost"}
        )
        return dimtruss.size(project.but(loads=project.loads.but(wind_vb_m_s=32, snow_sk_kn_m2=0.6))).result

    free, dear = sized(0), sized(200)
    assert dear.passes and dear.quantities.restraints < free.quantities.restraints
    assert dear.mass_kg > free.mass_kg


@pytest.mark.parametrize("sizes", [["M12"], ["M14", "M16"]])
def test_only_the_bolt_sizes_allowed_are_used(sizes):
    sizing = dimtruss.size(hall(limits={"bolts": sizes, "one_bolt_size": False}))
    assert sizing.passes and {name.split()[0] for name in sizing.result.bolts} <= set(sizes)


def test_a_locked_brace_keeps_a_bolt_that_is_not_allowed_for_the_others():
    project = hall(limits={"bolts": ["M10"], "one_bolt_size": False})
    sizing = dimtruss.size(editing.set_locked(project, ["D3"], True))
    bolts = {brace.id: brace.type.bolt.name for brace in sizing.result.truss.braces}
    assert sizing.passes and (bolts["D3"], bolts["D1"]) == ("M14 8.8", "M10 8.8")
    assert "The lock on D3 keeps M14, which is not among the bolt sizes allowed." in sizing.message
    others = [brace for brace, bolt in bolts.items() if bolt == "M14 8.8" and brace != "D3"]
    assert others == [editing.mirror_image(project, "D3")]
    assert f"It is also in {others[0]}." in sizing.bolt_warning and sizing.bolt_warning in sizing.message


@pytest.mark.parametrize(("sizes", "is_said"), [(["M10"], True), (["M10", "M14"], False)])
def test_it_is_said_when_a_lock_gives_all_braces_a_bolt_that_is_not_allowed(sizes, is_said):
    sizing = dimtruss.size(editing.set_locked(hall(limits={"bolts": sizes}), ["D3"], True))
    assert {brace.type.bolt.name for brace in sizing.result.truss.braces} == {"M14 8.8"}
    assert ("The lock on D3 keeps M14" in sizing.message) == is_said
    assert ("the other braces have it too" in sizing.message) == is_said


@pytest.mark.long
def test_a_roof_tells_once_of_a_lock_on_a_bolt_that_is_not_allowed():
    sizing = dimtruss.size(dimtruss.load(CASES / "roof-with-a-lock.dimtruss"))
    types = roof_of(sizing.result).types
    barred = [{b.id for b in own.result.truss.braces if b.type.bolt.diameter != 10} for own in types]
    assert sizing.passes and len(types) == 2 and barred == [{"D2", "D5"}] * 2
    assert sizing.message.count("The lock on D2 keeps M16") == 1
    assert "It is also in D5." in sizing.message, "its mirror image"


def test_that_nothing_passes_is_not_given_as_proved():
    sizing = dimtruss.size(hall(limits={"stock": ["C100/1.0"], "bolts": ["M12"]}))
    assert not sizing.found and "does not prove that none does" in sizing.message


def test_web_plates_can_be_forbidden():
    project = dimtruss.load(CASES / "too-heavy.dimtruss")
    allowed, forbidden = (dimtruss.size(project.but(sizing={"web_plates": own})) for own in (True, False))
    assert any(joint.web_plate for joint in allowed.result.truss.joints)
    assert forbidden.passes and not any(joint.web_plate for joint in forbidden.result.truss.joints)
    # It was found, to the kilogram, with only the C100 and C250 in stock.
    assert allowed.result.mass_kg < 1195


def test_a_truss_is_found_where_a_smaller_stock_has_one():
    sizing = dimtruss.size(dimtruss.load(CASES / "none-found.dimtruss"))
    assert sizing.passes and sizing.result.mass_kg < 914


@pytest.mark.long
def test_a_near_miss_is_mended_before_it_is_said_that_nothing_passes():
    fractions = []
    sizing = dimtruss.size(random_hall(68), lambda fraction, text: fractions.append(fraction))
    # With at most five different sections, the search finds 2126 kg without mending.
    assert sizing.passes and dimtruss.design(sizing.project).passes and sizing.result.mass_kg < 1.01 * 2126
    assert fractions == sorted(fractions) and fractions.index(1) == len(fractions) - 1


@pytest.mark.parametrize(("stock", "is_found"), [(["C100/2.0", "C200/2.5"], True), (["C100/1.0"], False)])
def test_there_is_no_second_search_after_a_pass_or_a_wide_miss(monkeypatch, stock, is_found):
    searches, size_for = [], outcome.size_for
    monkeypatch.setattr(outcome, "size_for", lambda *given: searches.append(given[1]) or size_for(*given))
    assert dimtruss.size(hall(limits={"stock": stock, "bolts": ["M12"]})).found == is_found
    assert [duty.mends_near_misses for duty in searches] == [False]


@pytest.mark.long
def test_a_large_stock_is_searched_between_its_coarse_steps():
    catalogue = [own for own in large_stock() if own["h_mm"] <= 200 and round(10 * own["t_mm"]) % 2 == 0]
    names = [own["name"] for own in catalogue]
    assert len(names) > MOST_SEARCHED_AT_ONCE

    def sized(stock):
        return dimtruss.size(hall(limits={"stock": stock, "bolts": ["M10"]}).but(catalogue=catalogue))

    whole = sized(names)
    assert (
        whole.passes and sections(whole.result) <= set(names) and whole.project.sizing.stock == tuple(names)
    )
    some = sized([own["name"] for own in catalogue if own["h_mm"] in (100, 125, 150, 175)])
    assert whole.result.mass_kg < 1.02 * some.result.mass_kg
