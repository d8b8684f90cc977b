"""EN 1990's combinations of the load cases. Only exact repeats are dropped."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import chain, islice, product
from typing import Literal, NamedTuple, TypeAlias, TypeVar

import numpy as np

from dimtruss.arrays import Floats
from dimtruss.errors import InputError
from dimtruss.loads.cases import Kind
from dimtruss.loads.combinations import Combinations, LimitState
from dimtruss.messages import phrase
from dimtruss.project.keys import nearest
from dimtruss.project.load_inputs import CombinationInput

MOST_COMBINATIONS = 50_000

Behaviour: TypeAlias = Literal[
    "standing",  # Permanent, with one factor for all.
    "opposed",  # Permanent but not downward, so it may help where the standing loads harm.
    "removable",
    "alternative",  # One of the cases of its action.
    "additive",  # On top of any case of its action.
    "separate",  # An action of its own.
    "whole",  # A combination as it stands.
]
Terms: TypeAlias = tuple[tuple[int, float], ...]
Action: TypeAlias = list[tuple[int, ...]]
"""The sets of cases, one of which is there when the action is."""
Item = TypeVar("Item")


class Role(NamedTuple):
    """All that the combinations need to know of a load case."""

    name: str
    kind: Kind
    part: Behaviour
    group: str = ""
    psi0: float = 0.0
    psi2: float = 0.0
    exceptional: float = 0.0
    """Its factor as exceptional snow."""
    generated: bool = False
    """Keeps apart, in the cache, a name that is translated and a user's own that reads the same."""


class LoadFactors(NamedTuple):
    """With K_FI in those that are unfavourable."""

    g_sup: float
    g_reduced: float | None
    """Of 6.10b. None selects 6.10."""
    g_inf: float
    g_anchor: float
    q: float
    variable_in_6_10a: bool = True


@lru_cache(maxsize=16)
def combine(
    roles: tuple[Role, ...], factors: LoadFactors, own: tuple[CombinationInput, ...], only_wind_lifts: bool
) -> Combinations:
    rows: dict[tuple[LimitState, bytes], Floats] = {}
    groups = [
        [i for i, r in enumerate(roles) if r.group == name] for name in {r.group for r in roles} if name
    ]
    count = len(own)
    for state, permanent, variable in _blocks(roles, factors, only_wind_lifts):
        firsts, seconds = _listed(permanent), _listed(variable)
        count += len(firsts) * len(seconds)
        if count > MOST_COMBINATIONS:
            raise _too_many()
        block = (_matrix(firsts, len(roles))[:, None] + _matrix(seconds, len(roles))).round(10)
        block = block.reshape(len(firsts) * len(seconds), len(roles))
        allowed = block.any(axis=1)
        for group in groups:
            allowed &= np.count_nonzero(block[:, group], axis=1) < 2
        rows |= {(state, _key(row)): row for row in block[allowed]}

    stated = _stated(roles, own)
    table = np.vstack([*rows.values(), _matrix([terms for _, terms in stated.values()], len(roles))])
    table.flags.writeable = False
    return Combinations(
        table,
        (*(state for state, _ in rows), *(state for state, _ in stated.values())),
        (*[""] * len(rows), *stated),
        tuple(role.name for role in roles),
        tuple(role.kind for role in roles),
        tuple(i for i, role in enumerate(roles) if role.part == "standing" and not role.group),
    )


def _key(row: Floats) -> bytes:
    """Most of a row is zeros, which would double the table's memory."""
    (cases,) = row.nonzero()
    return cases.tobytes() + row[cases].tobytes()


def _blocks(
    roles: tuple[Role, ...], factors: LoadFactors, only_wind_lifts: bool
) -> Iterator[tuple[LimitState, Iterable[Terms], Iterable[Terms]]]:
    """Each block is every state of the permanent loads with every state of the variable ones."""
    g_sup, g_reduced, g_inf, g_anchor, q, variable_in_6_10a = factors
    snow, wind, roof = (_action(roles, kind) for kind in ("snow", "wind", "imposed"))
    separate: list[Action] = [[(case,) for case in cluster] for cluster in _clusters(roles, "separate")]
    # The imposed load on a roof joins neither snow nor wind (EN 1991-1-1 3.3.2).
    companies = ([roof, *separate], [snow, wind, *separate])
    psi0, psi2 = [role.psi0 for role in roles], [role.psi2 for role in roles]

    def led(gamma: float, among: Iterable[list[Action]] = companies) -> Iterator[Terms]:
        yield ()
        for actions in among:
            for index, leading in enumerate(actions):
                if leading:
                    others = _listed(_accompanying(actions[:index] + actions[index + 1 :], gamma, psi0))
                    for cases, rest in product(leading, others):
                        yield (*((case, gamma) for case in cases), *rest)

    if g_reduced is None:
        yield "uls", _permanent(roles, g_sup, g_inf, (False, True)), led(q)
    else:
        # Where all permanent loads help, 6.10a lies between the rows of 6.10b. Not so if one can harm alone.
        alone = any(role.part in ("opposed", "removable") for role in roles)
        lesser = chain.from_iterable(_accompanying(actions, q, psi0) for actions in companies)
        yield "uls", _permanent(roles, g_sup, g_inf, (False, alone)), lesser if variable_in_6_10a else [()]
        yield "uls", _permanent(roles, g_reduced, g_inf, (False, True)), led(q)

    if falls := _exceptional_falls(roles):
        accidents = ((*fall, *rest) for fall in falls for rest in _accompanying([wind, *separate], 1.0, psi2))
        yield "accidental", _permanent(roles, 1.0, 1.0, (False, True)), accidents
    yield "sls", _permanent(roles, 1.0, 1.0, (False, True)), led(1.0)
    yield (
        "anchor",
        _permanent(roles, g_sup, g_anchor, (True,)),
        led(q, [[wind]] if only_wind_lifts else companies),
    )


def _permanent(
    roles: tuple[Role, ...], high: float, low: float, helping: tuple[bool, ...]
) -> Iterator[Terms]:
    fixed = [i for i, r in enumerate(roles) if r.part in ("standing", "opposed") and not r.group]
    choices: list[list[int | None]] = []
    for cluster in _clusters(roles, "standing", "opposed", "removable"):
        if cluster[0] not in fixed:
            choices.append(
                [*cluster, *([None] if any(roles[i].part == "removable" for i in cluster) else [])]
            )
    opposed = dict.fromkeys((low, high) if any(role.part == "opposed" for role in roles) else (low,))
    for helps, against, chosen in ((h, a, c) for h in helping for a in opposed for c in product(*choices)):
        factor = {"standing": low if helps else high, "opposed": against, "removable": high}
        cases = [case for case in (*fixed, *chosen) if case is not None]
        yield tuple((case, factor[roles[case].part]) for case in cases if factor[roles[case].part])


def _clusters(roles: tuple[Role, ...], *parts: Behaviour, kind: Kind | None = None) -> list[list[int]]:
    """The cases of each group together, and every other case by itself."""
    found: dict[str | int, list[int]] = {}
    for index, role in enumerate(roles):
        if role.part in parts and kind in (None, role.kind):
            found.setdefault(role.group or index, []).append(index)
    return list(found.values())


def _action(roles: tuple[Role, ...], kind: Kind, bases: list[int] | None = None) -> Action:
    if bases is None:
        bases = [i for i, role in enumerate(roles) if role.kind == kind and role.part == "alternative"]
    extras = [[None, *cluster] for cluster in _clusters(roles, "additive", kind=kind)]
    firsts: list[int | None] = [*bases] or [None]
    picks = product(firsts, *extras)
    sets = _listed(tuple(case for case in pick if case is not None) for pick in picks)
    return [cases for cases in sets if cases]


def _exceptional_falls(roles: tuple[Role, ...]) -> list[Terms]:
    bases = [i for i, role in enumerate(roles) if role.exceptional and role.part == "alternative"]
    if not any(role.exceptional for role in roles):
        return []
    return [tuple((i, roles[i].exceptional) for i in cases) for cases in _action(roles, "snow", bases)]


def _accompanying(actions: list[Action], gamma: float, psi: list[float]) -> Iterator[Terms]:
    """Every way in which the actions can be there, reduced, or not be there."""
    ways = [
        dict.fromkeys([(), *(tuple((i, gamma * psi[i]) for i in cases if psi[i]) for cases in action)])
        for action in actions
    ]
    return (tuple(chain.from_iterable(pick)) for pick in product(*ways))


def _stated(
    roles: tuple[Role, ...], own: tuple[CombinationInput, ...]
) -> dict[str, tuple[LimitState, Terms]]:
    """The cases that are combinations as they stand, and the user's own combinations."""
    stated: dict[str, tuple[LimitState, Terms]] = {
        role.name: ("uls" if role.kind == "uls" else "sls", ((index, 1.0),))
        for index, role in enumerate(roles)
        if role.part == "whole"
    }
    places = {role.name: index for index, role in enumerate(roles)}
    for index, combination in enumerate(own):
        key = f"combinations[{index}]"
        if combination.name in stated:
            raise InputError(
                f"{key}.name",
                phrase("the name {name!r} is taken", name=combination.name),
                phrase("Choose another."),
            )
        for term in combination.factors:
            if term.case not in places:
                near = nearest(term.case, places, 0.5)
                raise InputError(
                    f"{key}.factors",
                    phrase("there is no load case named {case!r}", case=term.case),
                    phrase("Did you mean {near!r}?", near=near)
                    if near
                    else phrase("Use the name of one of the project's cases."),
                )
        terms = tuple((places[term.case], term.factor) for term in combination.factors)
        stated[combination.name] = (combination.kind, terms)
    return stated


def _matrix(rows: list[Terms], cases: int) -> Floats:
    table = np.zeros((len(rows), cases))
    for index, terms in enumerate(rows):
        for case, factor in terms:
            table[index, case] += factor
    return table


def _listed(items: Iterable[Item]) -> list[Item]:
    """Without repeats. Stops at the limit, since a product of choices can be astronomical."""
    found = list(islice(items, MOST_COMBINATIONS + 1))
    if len(found) > MOST_COMBINATIONS:
        raise _too_many()
    return list(dict.fromkeys(found))


def _too_many() -> InputError:
    return InputError(
        "load_cases",
        phrase("they give more than {most_combinations} combinations", most_combinations=MOST_COMBINATIONS),
        phrase(
            "Join loads that come and go together into one case, and put cases that never meet in one group."
        ),
    )
