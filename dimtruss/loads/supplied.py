"""Whether the user's own cases supply an action that could not be generated."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from dimtruss.errors import Notice
from dimtruss.loads.cases import LoadCase
from dimtruss.loads.roof import Roof
from dimtruss.model.geometry import SAME_NODE_MM

# Places are typed in round metres, and often stop at the walls.
_MOST_OF_THE_ROOF = 0.9
_WHOLE_ACTIONS = {"no_roofing": "permanent", "no_snow": "snow", "no_wind": "wind", "wind_not_covered": "wind"}
_FURTHER_ARRANGEMENTS = {"snow_not_covered": "snow", "small_wind_area": "wind"}


def loaded_share(cases: Iterable[LoadCase], roof: Roof, purlins: Sequence[float]) -> float:
    """How much of the roof these cases together press on or lift: of its width, or of its purlins."""
    stretches: list[tuple[float, float]] = []
    points: list[float] = []
    for case in cases:
        stretches += [(strip.start_x, strip.end_x) for strip in case.strips if strip.qy or strip.end_qy]
        stretches += [(line.start_x, line.end_x) for line in case.lines if line.chord == "top" and line.qy]
        points += [point.x for point in case.points if point.chord == "top" and point.fy]
    width, reached = 0.0, roof.start
    for start, end in sorted(stretches):
        width += max(0.0, end - max(start, reached))
        reached = max(reached, end)
    loaded = sum(any(abs(x - purlin) <= SAME_NODE_MM for x in points) for purlin in purlins)
    return max(width / (roof.end - roof.start), loaded / max(len(purlins), 1))


def supplies(own: Sequence[LoadCase], kind: str, roof: Roof, purlins: Sequence[float]) -> bool:
    """A force from the walls, or one piece of plant, does not stand for a load on the whole roof."""
    return loaded_share((case for case in own if case.kind == kind), roof, purlins) >= _MOST_OF_THE_ROOF


def in_view_of_own_cases(
    notice: Notice, own: Sequence[LoadCase], roof: Roof, purlins: Sequence[float]
) -> Notice:
    """A missing load that own cases supply is only advice: the checker should see where it comes from."""
    if kind := _WHOLE_ACTIONS.get(notice.code):
        supplied = supplies(own, kind, roof, purlins)
    elif kind := _FURTHER_ARRANGEMENTS.get(notice.code):
        supplied = loaded_share((case for case in own if case.kind == kind), roof, purlins) > 0
    else:
        return notice
    if not supplied:
        return notice
    return replace(notice, concern="advice", remedy=f"Your own {kind} cases stand for it.")
