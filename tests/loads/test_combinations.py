import pytest

from dimtruss.errors import InputError
from tests.loads.roofs import hall, loading_of, notices

SNOW_ONLY = {"wind_qp_kn_m2": 0, "imposed_kn_m2": 0}
MONOPITCH = {"shape": "monopitch"}


def own(name, kind, **more):
    return {"name": name, "kind": kind, "line_kn_m": 1} | more


def formulas(project, state="uls"):
    table = loading_of(project).combinations
    return {table.describe(i) for i in range(len(table)) if table.limit_state(i) == state}


def families(project, state="uls"):
    found = loading_of(project).combinations.families()
    return {family.formula: len(family.members) for family in found if family.limit_state == state}


def with_snow(*cases, **loads):
    return hall(MONOPITCH, loads=SNOW_ONLY | loads, load_cases=cases)


def test_each_action_leads_in_turn_with_the_others_there_or_not():
    variable = {
        "": 1,
        " + 1.5 Q": 1,
        " + 1.5 S": 3,
        " + 1.5 W": 20,
        " + 1.5 S + 0.9 W": 60,
        " + 1.5 W + 0.75 S": 60,
    }
    assert families(hall()) == {g + rest: n for g in ("1.35 G", "1 G") for rest, n in variable.items()}
    assert set(families(hall(), "sls")) == {
        "1 G", "1 G + 1 Q", "1 G + 1 S", "1 G + 1 W", "1 G + 1 S + 0.6 W", "1 G + 1 W + 0.5 S",
    }  # fmt: skip
    assert families(hall(), "anchor") == {"0.9 G": 1, "0.9 G + 1.5 W": 20}


def test_names_are_unique_and_the_limit_states_share_out_the_rows():
    table = loading_of(hall(loads={"exceptional_snow": True}, load_cases=[own("ULS 2", "uls")])).combinations
    assert len(set(table.names)) == len(set(table.labels)) == len(table) == len(table.factors)
    assert sorted([*table.ultimate, *table.service, *table.anchor]) == list(range(len(table)))
    assert {table.limit_state(i) for i in table.ultimate} == {"uls", "accidental"}


def test_six_ten_a_and_b():
    assert formulas(with_snow(rule="6.10ab")) == {
        "1.35 G", "1.35 G + 0.75 Snow", "1.1475 G", "1.1475 G + 1.5 Snow", "1 G", "1 G + 1.5 Snow",
    }  # fmt: skip
    assert "1.35 G + 0.9 W + 0.75 S" in families(hall(loads={"rule": "6.10ab"}))


@pytest.mark.parametrize("more", [{"line_kn_m": -1}, {"removable": True}])
def test_in_six_ten_a_a_permanent_load_can_harm_while_the_weights_help(more):
    assert "1 G + 1.35 Own" in formulas(with_snow(own("Own", "permanent", **more), rule="6.10ab"))


def test_the_consequence_class_scales_only_what_harms():
    project = with_snow(consequence_class="CC3")
    assert formulas(project) == {"1.485 G", "1.485 G + 1.65 Snow", "1 G", "1 G + 1.65 Snow"}
    assert formulas(project, "sls") == {"1 G", "1 G + 1 Snow"}


@pytest.mark.parametrize(
    ("loads", "factor"),
    [
        ({"altitude_m": 1000}, 0.75),
        ({"altitude_m": 1001}, 1.05),
        ({"altitude_m": 1001, "snow_psi0": 0.6}, 0.9),
    ],
)
def test_snow_on_high_ground_accompanies_more(loads, factor):
    assert f"1.35 G + 1.5 W + {factor} S" in families(hall(loads=loads))


def test_exceptional_snow_doubles_the_users_snow_too():
    project = with_snow(own("Mine", "snow"), exceptional_snow=True)
    assert formulas(project, "accidental") == {"1 G + 1 Exceptional snow", "1 G + 2 Mine"}
    assert not any("Exceptional" in formula for formula in formulas(project) | formulas(project, "sls"))


def test_a_removable_ceiling_is_never_counted_on_to_help():
    project = with_snow(ceiling_kn_m2=0.1, ceiling_removable=True, snow_sk_kn_m2=0)
    assert formulas(project) == {"1.35 G", "1.35 G + 1.35 Ceiling", "1 G", "1 G + 1.35 Ceiling"}
    assert "0.9 G" in formulas(project, "anchor")


def test_a_removable_case_comes_and_goes_by_itself():
    assert formulas(with_snow(own("Solar", "permanent", removable=True), snow_sk_kn_m2=0)) == {
        "1.35 G", "1.35 G + 1.35 Solar", "1 G", "1 G + 1.35 Solar",
    }  # fmt: skip


def test_an_upward_permanent_load_has_a_factor_of_its_own():
    assert formulas(with_snow(own("Tie", "permanent", line_kn_m=-1), snow_sk_kn_m2=0)) == {
        "1.35 G + 1.35 Tie", "1.35 G + 1 Tie", "1 G + 1.35 Tie", "1 G + 1 Tie",
    }  # fmt: skip


def test_the_users_snow_is_an_alternative_unless_it_is_additive():
    assert formulas(with_snow(own("Drift", "snow")), "sls") == {"1 G", "1 G + 1 Snow", "1 G + 1 Drift"}
    assert formulas(with_snow(own("Drift", "snow", additive=True)), "sls") == {
        "1 G", "1 G + 1 Snow", "1 G + 1 Snow + 1 Drift",
    }  # fmt: skip


def test_a_partial_snow_case_that_is_not_additive_is_warned_of():
    drift = {"name": "Drift", "kind": "snow", "areas": [{"end_m": 5, "down_kn_m2": 1}]}
    assert "additive" in notices(loading_of(with_snow(drift)))["partial_snow_case"]
    assert not loading_of(with_snow(drift | {"additive": True}, own("All", "snow"))).notices


@pytest.mark.parametrize(
    "loads", [{"points": [{"x_m": 0, "right_kn": 9}]}, {"lines": [{"chord": "bottom", "down_kn_m": 1}]}]
)
def test_a_wind_case_that_takes_the_wind_off_the_roof_is_warned_of(loads):
    wall = {"name": "Wall", "kind": "wind"} | loads
    assert "additive" in notices(loading_of(hall(load_cases=[wall])))["partial_wind_case"]
    assert not loading_of(hall(load_cases=[wall | {"additive": True}])).notices


def test_a_hung_imposed_load_joins_the_snow_and_one_on_the_roof_does_not():
    hoist = {"name": "Hoist", "kind": "imposed", "points": [{"chord": "bottom", "x_m": 4, "down_kn": 5}]}
    found = formulas(with_snow(hoist, own("Walk", "imposed")))
    assert {"1.35 G + 1.5 Snow + 1.5 Hoist", "1.35 G + 1.5 Hoist + 0.75 Snow"} <= found
    assert not any("Walk" in formula and "Snow" in formula for formula in found)


def test_cases_of_a_group_never_meet():
    places = [own(f"Hoist {n}", "imposed", psi0=0.7, group="hoist") for n in range(20)]
    found = formulas(with_snow(*places, own("Heap", "snow", group="hoist")))
    assert "1.35 G + 1.5 Snow + 1.05 Hoist 19" in found
    assert max(formula.count("Hoist") + formula.count("Heap") for formula in found) == 1


def test_one_permanent_case_of_a_group_is_always_there():
    project = with_snow(own("A", "permanent", group="g"), own("B", "permanent", group="g"), snow_sk_kn_m2=0)
    assert formulas(project, "sls") == {"1 G + 1 A", "1 G + 1 B"}


@pytest.mark.parametrize(
    "cases",
    [
        [own("Rail", "permanent", group="g"), own("Lost", "imposed", psi0=1, group="g")],
        [own("Mine", "wind", group="g"), own("Lost", "wind", additive=True, group="g")],
    ],
)
def test_a_group_that_keeps_a_case_out_of_every_combination_is_refused(cases):
    with pytest.raises(InputError, match=r"load_cases\[1\].group.*“Lost” is in no combination"):
        loading_of(with_snow(*cases))


def test_factored_cases_stand_as_they_are():
    loading = loading_of(hall(building=None, loads=None, load_cases=[own("U", "uls"), own("S", "sls")]))
    table = loading.combinations
    assert (table.names, table.factors.tolist()) == (("U", "S"), [[1, 0], [0, 1]])
    assert (list(table.ultimate), list(table.service), loading.notices) == ([0], [1], ())
    assert "1 U" in formulas(hall(load_cases=[own("U", "uls")]))


def test_without_loads_nothing_is_generated_and_the_user_is_told():
    project = hall(loads=None, load_cases=[own("S", "snow")])
    assert formulas(project) == {"1.5 S"}
    assert "self-weight" in notices(loading_of(project))["no_generated_loads"]
    assert len(loading_of(hall(loads=None)).combinations) == 0


def test_a_factor_does_not_run_into_a_name_that_begins_with_a_digit():
    assert formulas(hall(loads=None, load_cases=[own("2 m drift", "snow")])) == {"1.5 × 2 m drift"}


def test_the_users_combination():
    def project(name):
        factors = [{"case": "Roofing", "factor": 1.2}, {"case": name, "factor": -2}]
        return hall(combinations=[{"name": "Mine", "factors": factors}])

    table = loading_of(project("Snow")).combinations
    assert (table.names[-1], table.describe(table.ultimate[-1])) == ("Mine", "1.2 Roofing − 2 Snow")
    with pytest.raises(InputError, match=r"combinations\[0\].*Did you mean 'Snow half left'"):
        loading_of(project("Snow haf left"))


@pytest.mark.parametrize(
    ("kind", "flag"),
    [("permanent", {"removable": True}), ("snow", {"additive": True}), ("imposed", {"psi0": 1})],
)
def test_an_explosion_of_combinations_is_refused(kind, flag):
    with pytest.raises(InputError, match="more than 50000 combinations"):
        loading_of(hall(load_cases=[own(str(n), kind, **flag) for n in range(40)]))
