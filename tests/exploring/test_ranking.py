from itertools import permutations

import pytest

from dimtruss.errors import InputError
from dimtruss.exploring import Outcome, Prices, Ranking, Variant, plan_search, range_advice
from tests.exploring.sheds import made_up, only, shed


def test_mass_is_ranked_per_square_metre_and_per_truss_without_a_spacing():
    light, wide = made_up(300, spacing=3), made_up(360, spacing=4)
    assert Ranking().ordered([light, wide]) == [wide, light]
    assert [Ranking().score(o) for o in (light, wide, made_up(300, spacing=None))] == [10, 9, 300]


def test_the_price_of_bolts_and_restraints_can_turn_the_order():
    light, plain = made_up(300, bolts=400, restraints=6), made_up(330, bolts=100, restraints=2)
    ranking = Ranking("cost", Prices(per_kg=2, per_bolt=0.5, per_restraint=10))
    assert [ranking.cost(light), ranking.cost(plain)] == [600 + 200 + 60, 660 + 50 + 20]
    assert ranking.score(plain) == 730 / 30
    assert ranking.ordered([light, plain]) == [plain, light]
    assert Ranking("mass", ranking.prices).ordered([plain, light]) == [light, plain]


def test_the_order_does_not_depend_on_arrival_and_misses_come_last():
    expected = [
        made_up(300, depth=700),
        made_up(300 + 1e-12, depth=900),
        made_up(200, utilisation=1.1),
        made_up(100, utilisation=2),
        Outcome(Variant(), 0, reason="No truss."),
    ]
    assert all(Ranking().ordered(arrived) == expected for arrived in permutations(expected))


def test_a_miss_shows_no_mass_and_no_sections():
    row = Ranking("cost", Prices(1)).as_dict(made_up(200, utilisation=1.1))
    assert [row[key] for key in ("mass_kg", "mass_kg_m2", "cost", "top_chord")] == [None] * 4
    assert (row["passes"], row["reason"], row["utilisation"]) == (False, "Weak.", 1.1)


@pytest.mark.parametrize("price", [-1, float("nan"), float("inf")])
def test_impossible_prices_are_refused(price):
    with pytest.raises(InputError, match="per bolt"):
        Prices(per_bolt=price)


def test_a_best_at_the_end_of_the_depths_is_pointed_out():
    plan = plan_search(shed(), only(depths_mm=(600, 800, 1000)))
    shallow, middle, deep = (range_advice(plan, made_up(300, depth=depth)) for depth in (600, 800, 1000))
    assert ("shallower" in shallow, middle, "deeper" in deep) == (True, "", True)
