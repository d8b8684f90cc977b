"""What the long walls put on the columns: the wind, and their own weight."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from dimtruss.eurocode import wind as rules
from dimtruss.loads.cases import LoadCase, RoofStrip, WallLoad
from dimtruss.loads.roof import strips_on
from dimtruss.loads.site import LoadSheet, Site, Walls
from dimtruss.messages import file_key, phrase
from dimtruss.project.load_inputs import Building, LoadCaseInput
from dimtruss.trace import Value, step

SIDES = ("left", "right")
_STATE_BOTH_WALLS = phrase(
    "Set {@load_cases.left_wall_kn_m2} and {@load_cases.right_wall_kn_m2}; 0 says that there is none."
)


class WallZone(NamedTuple):
    letter: str
    c_pe: Value


class WallWind(NamedTuple):
    """From one direction."""

    zones: dict[str, tuple[WallZone, WallZone]]
    """On the left and the right wall, by the roof's pattern: `max`, and `min` for all the others."""
    on_parapets: tuple[WallLoad, ...] = ()
    friction: tuple[RoofStrip, ...] = ()
    shown: tuple[Value, ...] = ()
    """Further results for the working."""


def wall_height(site: Site, side: str) -> float:
    """In mm, to the top chord's axis."""
    x = site.roof.supports[0 if side == "left" else -1]
    return 1000 * ((site.building.eaves_height_m or 0.0) + site.roof.rise_m(x))


def pressing(site: Site, side: str, pressure: float, zone: str = "") -> WallLoad:
    """On the whole of a wall, from outside."""
    inward = pressure * site.building.spacing_m * (1 if side == "left" else -1)
    return WallLoad(side, 0.0, wall_height(site, side), inward, 0.0, pressure, zone)


def wall_weight_cases(site: Site, sheet: LoadSheet) -> list[LoadCase]:
    if not (site.walls and site.walls.weight_kn_m2):
        return []
    weight = sheet.known(
        "g_wall", site.walls.weight_kn_m2, "kN/m²", "weight of the walls", file_key("columns.wall_kn_m2")
    )
    spacing = sheet.known("a", site.building.spacing_m, "m", "width of the strip that the truss carries")
    load = step("p_wall", weight * spacing, "kN/m", "per metre of an outer column", "EN 1991-1-1")
    sheet.record(phrase("Weight of the walls"), load)
    walls = tuple(
        WallLoad(
            side, 0.0, wall_height(site, side) + 1000 * site.parapet_m(side), 0.0, -float(load), float(weight)
        )
        for side in SIDES
    )
    return [LoadCase(phrase("Walls"), "permanent", description=phrase("The long walls"), walls=walls)]


def _width_m(site: Site) -> float:
    return (site.roof.supports[-1] - site.roof.supports[0]) / 1000


def wall_wind_across(site: Site, sheet: LoadSheet, q_p: float, height: Value, side: str) -> WallWind:
    depth = sheet.known("d", _width_m(site), "m", "width of the building")
    windward, leeward = rules.wall_coefficients(height, depth, bool(site.walls and site.walls.correlated))
    zones = WallZone("D", windward), WallZone("E", leeward)
    sense = 1 if side == "left" else -1
    peak = sheet.known("q_p", q_p, "kN/m²", "peak velocity pressure")
    parapets = list(_on_parapets(site, sheet, peak, sense))
    friction, shown = _friction(site, sheet, peak, height, depth, sense)
    return WallWind(
        dict.fromkeys(("min", "max"), (zones[0], zones[1]) if sense > 0 else (zones[1], zones[0])),
        tuple(load for load, _ in parapets),
        friction,
        (*(pressure for _, pressure in parapets), *shown),
    )


def wall_wind_along(site: Site, sheet: LoadSheet, scale: Value) -> WallWind:
    """The strongest zone that the truss's strip touches, and the weakest."""
    touched, start = [], 0.0
    for letter, (share, c_pe) in zip("ABC", rules.SIDE_WALL_ZONES, strict=True):
        end = share * float(scale)
        if any(near < end and far > start for near, far in site.reaches_m()):
            touched.append(WallZone(letter, sheet.known(f"c_pe,{letter}", c_pe, "", "", rules.WALLS)))
        start = end
    return WallWind({"min": (touched[0],) * 2, "max": (touched[-1],) * 2})


def _on_parapets(site: Site, sheet: LoadSheet, q_p: Value, sense: int) -> Iterator[tuple[WallLoad, Value]]:
    """Neither is taken to shelter the other."""
    for side in SIDES:
        if height := site.parapet_m(side):
            is_near_a_corner = any(near < 4 * height for near, _ in site.reaches_m())
            c_p = rules.PARAPET if is_near_a_corner else rules.PARAPET_FAR_FROM_CORNERS
            coefficient = sheet.known("c_p,net", c_p, "", "parapet", phrase("EN 1991-1-4 table 7.9"))
            pressure = step("w_p", q_p * coefficient, "kN/m²", "on a parapet", "EN 1991-1-4 7.4.1")
            eaves, load = wall_height(site, side), sense * float(pressure) * site.building.spacing_m
            yield WallLoad(side, eaves, eaves + 1000 * height, load, 0.0, float(pressure)), pressure


def _friction(
    site: Site, sheet: LoadSheet, q_p: Value, height: Value, depth: Value, sense: int
) -> tuple[tuple[RoofStrip, ...], tuple[Value, ...]]:
    """On the leeward part of a wide roof, which is taken as ribbed."""
    roof, length = site.roof, site.building.length_m
    walls = sum(wall_height(site, side) for side in SIDES) / 1000
    gables = 2 * float(depth) * float(height) / length if length else 0.0
    if float(depth) + gables <= 4 * walls:
        return (), ()
    breadth = sheet.known("b", length or 2 * float(height), "m", "length of the building")
    rubbed = rules.friction_length(depth, breadth, height)
    c_fr = sheet.known("c_fr", rules.FRICTION["ribbed"], "", "friction coefficient", "EN 1991-1-4 7.5")
    pressure = step("w_fr", c_fr * q_p, "kN/m²", "friction on the roof", "EN 1991-1-4 (5.7)")
    reach = 1000 * float(rubbed)
    start, end = (roof.end - reach, roof.end) if sense > 0 else (roof.start, roof.start + reach)
    strips = strips_on(roof.slopes, start, end, sense * float(pressure), "right", site.building.spacing_m)
    return tuple(strips), (rubbed, pressure)


def _stated_pressures(case: LoadCaseInput) -> dict[str, float | None]:
    return {"left": case.left_wall_kn_m2, "right": case.right_wall_kn_m2}


def own_wall_loads(site: Site, case: LoadCaseInput) -> tuple[WallLoad, ...]:
    return tuple(pressing(site, side, own) for side, own in _stated_pressures(case).items() if own)


def remark_on_walls_without_site(walls: Walls, cases: Sequence[LoadCaseInput], sheet: LoadSheet) -> None:
    """No case of the user's can hang a weight on the columns."""
    if walls.weight_kn_m2:
        sheet.lacks(
            "no_generated_loads",
            "columns.wall_kn_m2",
            phrase("No load is generated, so the weight of the walls is left out."),
            phrase(
                "Generate the loads; or put that weight on the supports, and remove {@columns.wall_kn_m2}."
            ),
        )
    is_stated = any(own is not None for case in cases for own in _stated_pressures(case).values())
    if cases and not is_stated and all(case.kind in ("uls", "sls") for case in cases):
        sheet.warn(
            "no_wall_wind",
            "load_cases",
            phrase("None of your combinations puts wind on the long walls."),
            _STATE_BOTH_WALLS,
        )


def remark_on_own_wind(
    cases: Sequence[LoadCaseInput], building: Building | None, is_generated: bool, sheet: LoadSheet
) -> None:
    """Beside the generated wind, such a case only adds to what is checked."""
    has_parapet = bool(building and building.parapet_height_m and set(building.parapet_edges) & set(SIDES))
    for index, case in enumerate(cases):
        if case.kind != "wind" or case.additive:
            continue
        if None in _stated_pressures(case).values():
            sheet.warn(
                "no_wall_wind",
                f"load_cases[{index}]",
                phrase("“{case}” does not give the wind on both long walls.", case=case.name),
                _STATE_BOTH_WALLS,
                "advice" if is_generated else "missing_load",
            )
        elif has_parapet and not is_generated and _misses_the_parapet(case):
            sheet.warn(
                "no_wall_wind",
                f"load_cases[{index}]",
                phrase("“{case}” loads the walls up to the eaves, but not the parapet.", case=case.name),
                phrase("Add the parapet's force as a horizontal point load at the top chord's end."),
                "missing_load",
            )


def _misses_the_parapet(case: LoadCaseInput) -> bool:
    """Wind along the building acts alike on both walls, and does not push a parapet across."""
    return case.left_wall_kn_m2 != case.right_wall_kn_m2 and not any(own.right_kn for own in case.points)
