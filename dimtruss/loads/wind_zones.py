"""Which wind zones lie over the truss, and the patterns of external pressure that they give."""

from collections.abc import Callable
from functools import partial
from itertools import product
from typing import NamedTuple, TypeAlias

from dimtruss.arrays import Floats
from dimtruss.eurocode import wind as rules
from dimtruss.loads.site import ROOF_PITCH, LoadSheet, Site
from dimtruss.messages import joined, phrase
from dimtruss.trace import Value, step

Zones: TypeAlias = dict[str, tuple[Value, Value]]
EXTREMES = ("min", "max")
# A cantilever is too large for one mean suction under it. It takes the end of table 7.1's range that harms.
_LEEWARD_RANGE = (-0.3, -0.7)


class ZoneBand(NamedTuple):
    start: float
    end: float
    zone: str
    c_pe: Value
    label: str
    """Tells this coefficient from the direction's others in a working."""


class Exposure(NamedTuple):
    """The wind from one direction."""

    direction: str
    """One word, for the names of its cases."""
    title: str
    zones: list[Zones]
    """The tables that were read, whether or not the truss lies under each zone."""
    scale: Value
    patterns: dict[str, list[ZoneBand]]
    walls: dict[str, tuple[float, float]]
    """The coefficients under the left and the right overhang, by the pattern."""
    extents: Callable[[], str]
    """Says where the zones lie, for a working."""


def is_flat(site: Site) -> bool:
    return site.roof.steepest_degrees < rules.FLAT_BELOW_DEGREES


def across(site: Site, sheet: LoadSheet, height: Value, side: str) -> Exposure:
    roof, from_left = site.roof, side == "left"
    length = site.building.length_m
    breadth = 2 * height if length is None else sheet.known("b", length, "m", "length of the building")
    scale = rules.zone_scale(breadth, height)
    e, width = 1000 * float(scale), roof.end - roof.start
    corner, reaches = float(scale) / 4, site.reaches_m()
    far_corner = float("inf") if length is None else length - corner
    edge_zones = ["F"] if any(near < corner for near, _ in reaches) else []
    if not edge_zones or any(far > corner and near < far_corner for near, far in reaches):
        edge_zones.append("G")

    # Each zone behind the edge strip, by how far from the windward eave it begins and ends.
    windward, leeward = (roof.planes[0], roof.planes[-1]) if from_left else (roof.planes[-1], roof.planes[0])
    behind: list[tuple[float, float, str]] = []
    if is_flat(site):
        zones = _flat_zones(site, sheet, height, side)
        front_depth = min(e / 2, width)
        behind = [(front_depth, width, "I")]
        beyond = phrase("H to e/2, then I")
    elif roof.shape == "monopitch":
        rising = (windward.gradient > 0) == from_left
        table = rules.MONOPITCH_LOW_EAVE if rising else rules.MONOPITCH_HIGH_EAVE
        zones = _pitched_zones(sheet, table, windward.degrees)
        front_depth, beyond = width, phrase("then H")
    else:
        zones = _pitched_zones(sheet, rules.DUOPITCH_WINDWARD, windward.degrees, "α_windward")
        zones |= _pitched_zones(sheet, rules.DUOPITCH_LEEWARD, leeward.degrees, "α_leeward")
        front_depth = windward.end - windward.start
        behind = [(front_depth, front_depth + e / 10, "J"), (front_depth + e / 10, width, "I")]
        beyond = phrase("H to the ridge, J for e/10, then I")

    def band(near: float, far: float, zone: str, extreme: int) -> ZoneBand:
        near, far = min(near, width), min(far, width)
        start, end = (roof.start + near, roof.start + far) if from_left else (roof.end - far, roof.end - near)
        return _band(start, end, zone, zones, extreme)

    def in_front(extreme: int) -> list[ZoneBand]:
        edge = (min, max)[extreme](edge_zones, key=lambda zone: float(zones[zone][extreme]))
        edge_depth = min(e / 10, front_depth)
        return [band(0, edge_depth, edge, extreme), band(edge_depth, front_depth, "H", extreme)]

    fronts = [in_front(extreme) for extreme in (0, 1)]
    backs = [[band(*stretch, extreme) for stretch in behind] for extreme in (0, 1)]
    patterns = {}
    has_back = front_depth < width
    for front, back in product((0, 1), (0, 1) if has_back else (0,)):
        bands = fronts[front] + backs[back]
        name = EXTREMES[front] + (f"/{EXTREMES[back]}" if has_back else "")
        patterns[name] = bands if from_left else bands[::-1]
    walls, cantilevered = {}, any(site.cantilevers)
    for name in patterns:
        suction = _LEEWARD_RANGE[name.endswith("max")] if cantilevered else rules.LEEWARD_WALL
        walls[name] = (rules.WINDWARD_WALL, suction) if from_left else (suction, rules.WINDWARD_WALL)

    def extents() -> str:
        return phrase(
            "From the windward eave: F (within e/4 of a gable) or G to e/10, {beyond}. The truss's strip "
            "touches {edge_zones}.",
            beyond=beyond,
            edge_zones=joined(phrase(" and "), edge_zones),
        )

    direction = phrase("left") if from_left else phrase("right")
    title = phrase("Wind from the left") if from_left else phrase("Wind from the right")
    return Exposure(direction, title, [zones], scale, patterns, walls, extents)


def along(site: Site, sheet: LoadSheet, height: Value) -> Exposure:
    roof = site.roof
    between_walls = (roof.supports[-1] - roof.supports[0]) or roof.end - roof.start
    scale = rules.zone_scale(sheet.known("b", between_walls / 1000, "m", "width of the building"), height)
    e = float(scale)
    corners = ("F", "F")
    if is_flat(site):
        slopes = [(roof.start, roof.end, _flat_zones(site, sheet, height, "gables"), "")]
    elif roof.shape == "monopitch":
        slopes = [
            (roof.start, roof.end, _pitched_zones(sheet, rules.MONOPITCH_ALONG, roof.steepest_degrees), "")
        ]
        corners = ("F_low", "F_up") if roof.planes[0].gradient > 0 else ("F_up", "F_low")
    elif roof.planes[0].degrees == roof.planes[1].degrees:
        slopes = [
            (roof.start, roof.end, _pitched_zones(sheet, rules.DUOPITCH_ALONG, roof.steepest_degrees), "")
        ]
    else:
        slopes = [
            (
                p.start,
                p.end,
                _pitched_zones(sheet, rules.DUOPITCH_ALONG, p.degrees, f"α_{s}", f",{s}"),
                f",{s}",
            )
            for p, s in zip(roof.planes, ("left", "right"), strict=True)
        ]

    inner = (roof.start + 250 * e, roof.end - 250 * e)
    edge = [(roof.start, inner[0], corners[0]), (*inner, "G"), (inner[1], roof.end, corners[1])]
    rows = [
        (0.0, e / 10, edge),
        (e / 10, e / 2, [(roof.start, roof.end, "H")]),
        (e / 2, float("inf"), [(roof.start, roof.end, "I")]),
    ]
    reaches = site.reaches_m()
    touched = [row for begin, end, row in rows if any(near < end and far > begin for near, far in reaches)]
    # In every table the suction eases from one row of zones to the next, so the ends are the extremes.
    patterns = {
        EXTREMES[extreme]: [
            _band(max(start, left), min(end, right), zone, zones, extreme, place)
            for left, right, zones, place in slopes
            for start, end, zone in row
        ]
        for extreme, row in enumerate((touched[0], touched[-1]))
    }
    if bands := _by_the_purlins(site, sheet, e, slopes, edge, patterns["min"]):
        patterns["min+"] = bands
    tables = [zones for _, _, zones, _ in slopes]

    def extents() -> str:
        return phrase(
            "From the windward gable: F (within e/4 of an eave) and G to e/10, H to e/2, then I. With the "
            "wind on either gable, the truss's strip touches {letters}.",
            letters=joined(", ", dict.fromkeys(zone[0] for row in touched for _, _, zone in row)),
        )

    weakest = strongest = rules.SIDE_WALL
    if any(site.cantilevers):
        (share, in_a), _, (_, weakest) = rules.SIDE_WALL_ZONES
        strongest = in_a if any(near < share * e for near, _ in reaches) else strongest
    walls = {name: (strongest, strongest) if name == "max" else (weakest, weakest) for name in patterns}
    return Exposure(phrase("along"), phrase("Wind along the ridge"), tables, scale, patterns, walls, extents)


def _by_the_purlins(
    site: Site,
    sheet: LoadSheet,
    e: float,
    slopes: list[tuple[float, float, Zones, str]],
    edge: list[tuple[float, float, str]],
    on_the_strip: list[ZoneBand],
) -> list[ZoneBand]:
    """The suction with the stronger zones beyond the strip, if the purlins bring much of that here."""
    if site.purlins is None:
        return []
    to_edge, to_half = (site.purlins.carried_m(partial(_within, reach)) for reach in (e / 10, e / 2))
    gable = int(to_half[1] + to_edge[1] > to_half[0] + to_edge[0])
    width = site.building.spacing_m
    a_1 = sheet.known("a_1", to_edge[gable] / width, "", "the purlins' share of a load to e/10")
    a_2 = sheet.known("a_2", to_half[gable] / width, "", "the purlins' share of a load to e/2")
    bands = []
    for left, right, zones, place in slopes:
        for start, end, zone in edge:
            c_edge, c_h, c_i = (zones[own][0] for own in (zone, "H", "I"))
            label = zone.replace("_", ",") + place + ",p"
            mixed = step(
                f"c_pe,{label}", c_i + (c_h - c_i) * a_2 + (c_edge - c_h) * a_1, "", "by the purlins"
            )
            bands.append(ZoneBand(max(start, left), min(end, right), on_the_strip[0].zone, mixed, label))

    def suction(own: list[ZoneBand]) -> float:
        return -sum(float(band.c_pe) * max(band.end - band.start, 0) for band in own)

    return bands if site.purlins.bring_more(suction(bands), suction(on_the_strip)) else []


def _within(reach: float, distance: Floats) -> Floats:
    return (distance < reach).astype(float)


def _band(start: float, end: float, zone: str, zones: Zones, extreme: int, place: str = "") -> ZoneBand:
    low, high = zones[zone]
    label = zone.replace("_", ",") + place + ("" if low is high else f",{EXTREMES[extreme]}")
    return ZoneBand(start, end, zone[0], zones[zone][extreme], label)


def _flat_zones(site: Site, sheet: LoadSheet, height: Value, windward_edge: str) -> Zones:
    parapet = sheet.known("h_p", site.parapet_m(windward_edge), "m", "windward parapet")
    ratio = step("r_p", parapet / height, "", "relative height of the parapet", rules.FLAT.clause)
    return rules.external_coefficients(rules.FLAT, ratio, sheet.known)


def _pitched_zones(
    sheet: LoadSheet, table: rules.Coefficients, degrees: float, symbol: str = "α", place: str = ""
) -> Zones:
    return rules.external_coefficients(
        table, sheet.known(symbol, degrees, "°", ROOF_PITCH), sheet.known, place
    )
