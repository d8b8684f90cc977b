"""What lies on the roof's plan: the wind's zones, and the user's loads on the grids that carry them."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby, pairwise
from typing import TYPE_CHECKING, Literal, NamedTuple, TypeAlias

from dimtruss.loads import LoadCase, Loading
from dimtruss.messages import joined, numeral, phrase
from dimtruss_reports.scene.primitives import (
    ABOVE,
    BELOW,
    LEFT,
    ON,
    RIGHT,
    Bounds,
    Label,
    Scene,
    Symbol,
    fixed,
    moved,
    rectangle,
)
from dimtruss_reports.scene.roof_plan import along, in_plan, plan_bounds
from dimtruss_reports.scene.styles import Role

if TYPE_CHECKING:
    from dimtruss.roof import RoofResult

WindDirection: TypeAlias = Literal["left", "right", "first_gable", "last_gable"]
WIND_DIRECTIONS: dict[WindDirection, str] = {
    "left": phrase("Wind from the left"),
    "right": phrase("Wind from the right"),
    "first_gable": phrase("Wind on the first gable"),
    "last_gable": phrase("Wind on the last gable"),
}
WIND_ALONG = phrase("Wind along the ridge")
_ROLES: dict[str, Role] = {"F": "leading", "G": "plate", "H": "buckled", "I": "brace", "J": "load_area"}


class WindZone(NamedTuple):
    """In mm: from and to along a truss, and from and to along the building."""

    name: str
    xs: tuple[float, float]
    ys: tuple[float, float]
    c_pe: tuple[float, float]
    """The least and the greatest."""


def wind_zones(roof: RoofResult, direction: WindDirection) -> list[WindZone]:
    """Empty where no wind is generated. Their scale e and their coefficients are the load generator's."""
    loading, box = roof.typical[1], plan_bounds(roof)
    title = WIND_DIRECTIONS[direction] if direction in ("left", "right") else WIND_ALONG
    steps = (step for own in loading.workings() if own.title == title for step in own.steps)
    e = next((1000 * step.value for step in steps if step.symbol == "e"), None)
    if e is None:
        return []
    if direction in ("left", "right"):
        places, c_pe = _across(loading, title, e, box.right), loading.cpe["from_" + direction]
    else:
        places, c_pe = _along(-box.top, -box.bottom, e, box.right, direction), loading.cpe["along"]
    return [WindZone(name, xs, ys, c_pe[name]) for name, xs, ys in places if xs[0] < xs[1] and ys[0] < ys[1]]


_Place: TypeAlias = tuple[str, tuple[float, float], tuple[float, float]]


def _across(loading: Loading, title: str, e: float, length: float) -> Iterator[_Place]:
    strips = next((c.strips for c in loading.cases if c.generated and c.description.startswith(title)), ())
    for zone, run in groupby(sorted(strips), lambda strip: strip.zone):
        own = list(run)
        xs = own[0].start_x, own[-1].end_x
        if zone in ("F", "G"):
            yield from (("F", xs, (0.0, e / 4)), ("F", xs, (length - e / 4, length)))
            yield "G", xs, (e / 4, length - e / 4)
        else:
            yield zone, xs, (0.0, length)


def _along(start: float, end: float, e: float, length: float, direction: WindDirection) -> Iterator[_Place]:
    def behind(near: float, far: float) -> tuple[float, float]:
        near, far = min(near, length), min(far, length)
        return (near, far) if direction == "first_gable" else (length - far, length - near)

    edge = behind(0.0, e / 10)
    yield from (("F", (start, start + e / 4), edge), ("F", (end - e / 4, end), edge))
    yield "G", (start + e / 4, end - e / 4), edge
    yield "H", (start, end), behind(e / 10, e / 2)
    yield "I", (start, end), behind(e / 2, length)


def _patch(xs: tuple[float, float], ys: tuple[float, float]) -> Bounds:
    return Bounds.around((in_plan(xs[0], ys[0]), in_plan(xs[1], ys[1])))


def _mid_bay(roof: RoofResult, y: float) -> float:
    """The nearest middle of a bay, one without a girder if there is one."""
    braced = {girder.bay + 1 for girder in roof.girders}
    bays = [own for own in roof.grids[1:] if own.grid.number not in braced] or roof.grids[1:]
    return min((along(own) - 500 * own.grid.bays_m[0] for own in bays), key=lambda middle: abs(middle - y))


def plan_wind_zones(roof: RoofResult, direction: WindDirection, values: bool = True) -> Scene:
    """Each zone with its letter and, with `values`, its c_pe,10. Items are such as `zone:F`."""
    scene, box = Scene(), plan_bounds(roof)
    for zone in wind_zones(roof, direction):
        patch, item = _patch(zone.xs, zone.ys), f"zone:{zone.name}"
        scene.shapes.append(rectangle(patch, _ROLES[zone.name], item))
        range_ = joined(" / ", (fixed(value, 2) for value in dict.fromkeys(zone.c_pe)))
        text = zone.name + "  " + range_ if values else zone.name
        angle = 90.0 if patch.height > 1.5 * patch.width else 0.0
        x, y = patch.centre
        clear = _mid_bay(roof, x)
        place = clear if patch.width > box.width / 3 and abs(clear - x) < patch.width / 2 else x, y
        scene.labels.append(Label(text, (place,), (ON,), "mark", item, 40, angle, required=True))
    if scene.shapes:
        x, y = _mid_bay(roof, box.centre[0]), box.centre[1] + box.height / 8
        point, angle = {
            "left": ((x, box.top), -90.0),
            "right": ((x, box.bottom), 90.0),
            "first_gable": ((box.left, y), 0.0),
            "last_gable": ((box.right, y), 180.0),
        }[direction]
        scene.symbols.append(Symbol("arrow", point, "load", angle=angle, size=0.8))
    return scene


def plan_loads(roof: RoofResult, case: str | None = None) -> Scene:
    """The user's load cases, or the one of that name. Items are `load:2` by its place in the project."""
    scene = Scene()
    built = {own.name: own for own in roof.typical[1].cases if not own.generated}
    for index, stated in enumerate(roof.project.load_cases):
        if case in (None, stated.name) and stated.name in built:
            numbers = stated.grids or range(1, len(roof.grids) + 1)
            # Numbers that follow one another keep their distance from their place in the list.
            for _, run in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0]):
                scene += _on_grids(roof, built[stated.name], [number for _, number in run], f"load:{index}")
    return scene


def _clear_of_girders(roof: RoofResult, start: float, end: float) -> float:
    """The middle of the longest stretch that has none."""
    girders = (along(own) - 500 * own.grid.bays_m[0] for own in (roof.grids[one.bay] for one in roof.girders))
    stops = [start, *(y for y in girders if start < y < end), end]
    return sum(max(pairwise(stops), key=lambda pair: pair[1] - pair[0])) / 2


def _on_grids(roof: RoofResult, case: LoadCase, numbers: list[int], item: str) -> Scene:
    """Those grids follow one another. A spread load covers their strips of roof."""
    scene, grids = Scene(), [roof.grids[number - 1] for number in numbers]
    ys = along(grids[0]) - 500 * grids[0].grid.bays_m[0], along(grids[-1]) + 500 * grids[-1].grid.bays_m[1]
    texts = {(own.start_x, own.end_x): case.name for own in case.lines}
    texts |= {(own.start_x, own.end_x): case.name + ": " + own.label for own in case.strips}
    for xs, text in texts.items():
        patch = _patch(xs, ys)
        scene.shapes.append(rectangle(patch, "load_area", item))
        middle = _clear_of_girders(roof, *ys), patch.centre[1]
        anchors = tuple(moved(middle, ABOVE, share * patch.height) for share in (0, 0.25, -0.25))
        scene.labels.append(Label(text, anchors, (ON,), "load", item, 25))
    for point in case.points:
        places = [in_plan(point.x, along(own)) for own in grids]
        scene.symbols += [Symbol("dot", place, "load", item) for place in places]
        text = case.name + ": " + numeral(f"{abs(complex(point.fx, point.fy)) / 1000:.4g} kN")
        half = len(places) // 2
        anchors, sides = (*places[half:], *places[:half]), (RIGHT, LEFT, ABOVE, BELOW)
        scene.labels.append(Label(text, anchors, sides, "load", item, 26, gap=0.7, masked=True))
    return scene
