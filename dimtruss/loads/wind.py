"""The wind cases: each pattern of external pressure, with each internal pressure."""

from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from itertools import product
from typing import TypeAlias

from dimtruss.eurocode import wind as rules
from dimtruss.loads.cases import LoadCase, RoofStrip
from dimtruss.loads.roof import strips_on
from dimtruss.loads.site import LoadSheet, Site
from dimtruss.loads.walls import SIDES, WallWind, pressing, wall_wind_across, wall_wind_along
from dimtruss.loads.wind_zones import Exposure, ZoneBand, Zones, across, along, is_flat
from dimtruss.messages import file_key, phrase
from dimtruss.trace import Value, maximum, step

USUAL_TERRAIN = "II"
LEAST_AREA_M2 = 10
_SAME_PITCH_DEGREES = 0.5
_OWN_CASES = phrase("wind cases of your own that load the whole roof")
_Underside: TypeAlias = tuple[float, float, Value, str]
"""From and to where it reaches, the coefficient there, and its place in a working."""


@dataclass(frozen=True)
class Wind:
    cases: list[LoadCase] = field(default_factory=list)
    qp_kn_m2: float | None = None
    zones: dict[str, list[Zones]] = field(default_factory=dict)
    """The tables that were read, by the wind's direction."""

    @cached_property
    def cpe(self) -> dict[str, dict[str, tuple[float, float]]]:
        return {direction: _ranges(tables) for direction, tables in self.zones.items()}


def wind_cases(site: Site, sheet: LoadSheet) -> Wind:
    eaves = site.building.eaves_height_m
    if not _is_windy(sheet):
        return Wind()
    if eaves is None:
        sheet.lacks(
            "no_wind",
            "building.eaves_height_m",
            phrase("No wind is generated: the building's height is not given."),
            phrase("Set {@building.eaves_height_m}, or add {own_cases}.", own_cases=_OWN_CASES),
        )
        return Wind()
    height, q_p = _peak_pressure(site, sheet, eaves)
    # The zones and their coefficients are the standard roof's; they press on the real slopes.
    zoned = replace(site, roof=standard) if (standard := site.standard_roof) else site
    if not _is_covered(zoned, sheet):
        return Wind(qp_kn_m2=q_p)
    _remark(zoned, sheet)
    h = sheet.known("h", height, "m", "height of the ridge")
    left, right, gable = (
        across(zoned, sheet, h, "left"),
        across(zoned, sheet, h, "right"),
        along(zoned, sheet, h),
    )
    on_walls: list[WallWind | None] = [None] * 3
    if site.walls:
        on_walls = [wall_wind_across(site, sheet, q_p, h, side) for side in SIDES]
        on_walls.append(wall_wind_along(site, sheet, gable.scale))
    cases: dict[tuple[object, ...], LoadCase] = {}
    for exposure, walls in zip((left, right, gable), on_walls, strict=True):
        for case in _cases(site, sheet, exposure, q_p, walls):
            cases.setdefault((*[strip[:4] for strip in case.strips], case.walls), case)
    zones = {
        "across": left.zones + right.zones,
        "along": gable.zones,
        "from_left": left.zones,
        "from_right": right.zones,
    }
    return Wind(list(cases.values()), q_p, zones)


def _is_windy(sheet: LoadSheet) -> bool:
    pressure = sheet.loads.wind_qp_kn_m2
    strength = sheet.setting("wind_vb_m_s") if pressure is None else pressure
    if strength is None:
        sheet.lacks(
            "no_wind",
            "loads.wind_vb_m_s",
            phrase(
                "No wind is generated: neither the project nor annex {annex} gives a wind velocity.",
                annex=sheet.annex.name,
            ),
            phrase("Set {@loads.wind_vb_m_s} or {@loads.wind_qp_kn_m2}; 0 says that there is no wind."),
        )
    return bool(strength)


def _is_covered(site: Site, sheet: LoadSheet) -> bool:
    roof, place = site.roof, "geometry.top_chord_mm"
    remedy = phrase("Add {own_cases}.", own_cases=_OWN_CASES)
    if site.building.canopy:
        what, place = phrase("an open canopy"), "building.canopy"
    elif roof.steepest_degrees > rules.STEEPEST_DEGREES:
        what = phrase(
            "a pitch over {most:g}° (this roof has {pitch:.1f}°)",
            most=rules.STEEPEST_DEGREES,
            pitch=roof.steepest_degrees,
        )
    elif is_flat(site) or roof.shape in ("monopitch", "duopitch"):
        return True
    else:
        what = (
            phrase("a roof with a valley")
            if roof.shape == "valley"
            else phrase("a roof with more corners than one ridge")
        )
        place = "building.roof_shape"
        remedy = phrase(
            "Choose the standard roof whose wind shall apply ({@building.roof_shape}), or add {own_cases}.",
            own_cases=_OWN_CASES,
        )
        if site.building.roof_shape:
            remedy = phrase(
                "Its highest point is at an end, so it cannot be taken as a duopitch. {remedy}", remedy=remedy
            )
    sheet.lacks("wind_not_covered", place, phrase("No wind is generated for {what}.", what=what), remedy)
    return False


def _peak_pressure(site: Site, sheet: LoadSheet, eaves_m: float) -> tuple[float, float]:
    """The height of the ridge, and q_p."""
    roof, loads = site.roof, sheet.loads
    eaves = sheet.known("h_eaves", eaves_m, "m", "at the left support", file_key("building.eaves_height_m"))
    rise = sheet.known("Δh", max(roof.rise_m(x) for x, _ in roof.corners), "m", "rise to the highest point")
    top = height = step("h", eaves + rise, "m", "height of the ridge", "EN 1991-1-4 7.2.3 to 7.2.5")
    edges = {"left": roof.rise_m(roof.start), "right": roof.rise_m(roof.end), "gables": float(rise)}
    parapets = [level + site.parapet_m(edge) for edge, level in edges.items() if site.parapet_m(edge)]
    if parapets:
        top = maximum(height, eaves + sheet.known("Δh_p", max(parapets), "m", "rise to the parapet's top"))
    if loads.wind_qp_kn_m2 is not None:
        q_p = sheet.known(
            "q_p", loads.wind_qp_kn_m2, "kN/m²", "peak velocity pressure", file_key("loads.wind_qp_kn_m2")
        )
    else:
        terrain = loads.terrain or USUAL_TERRAIN
        z_0, z_min = rules.TERRAINS[terrain]
        q_p = rules.peak_velocity_pressure(
            sheet.parameter("wind_vb_m_s", "v_b", "m/s", "basic wind velocity"),
            top,
            sheet.known(
                "z_0",
                z_0,
                "m",
                phrase("roughness length, terrain {terrain}", terrain=terrain),
                "EN 1991-1-4 table 4.1",
            ),
            sheet.known(
                "z_min",
                z_min,
                "m",
                phrase("least height, terrain {terrain}", terrain=terrain),
                "EN 1991-1-4 table 4.1",
            ),
            sheet.parameter("wind_co", "c_o", "", "orography factor"),
            sheet.parameter("air_density_kg_m3", "ρ", "kg/m³", "density of air"),
        )
    sheet.record(phrase("Peak velocity pressure"), height, q_p)
    return float(height), float(q_p)


def _remark(site: Site, sheet: LoadSheet) -> None:
    roof, building = site.roof, site.building
    if sheet.loads.terrain is None and sheet.loads.wind_qp_kn_m2 is None:
        sheet.lacks(
            "no_terrain",
            "loads.terrain",
            phrase(
                "No terrain category is given, so {usual_terrain} (open country) is assumed.",
                usual_terrain=USUAL_TERRAIN,
            ),
            phrase("Set {@loads.terrain}: by a lake or the sea the wind is stronger."),
        )
    sheet.assumptions.append(
        phrase(
            "The building is closed, with its walls at the outer supports. A dominant opening, such as a "
            "large door left open in a storm, needs other internal pressures. The structural factor c_s·c_d "
            "is 1."
        )
    )
    if building.from_gable_m is None or building.length_m is None:
        sheet.assumptions.append(
            phrase("The truss may stand anywhere between the gables: the worst zones are taken.")
        )
    pitches = [plane.degrees for plane in roof.planes]
    if not is_flat(site) and max(pitches) - min(pitches) > _SAME_PITCH_DEGREES:
        sheet.warn(
            "unequal_pitches",
            "geometry.top_chord_mm",
            phrase(
                "The slopes differ ({left:.1f}° and {right:.1f}°), and EN 1991-1-4 tabulates equal "
                "ones. Each takes the coefficients of its own pitch, or of 5° if it is flatter.",
                left=pitches[0],
                right=pitches[1],
            ),
            phrase("Judge whether that suits this roof."),
        )
    if building.spacing_m * (roof.end - roof.start) / 1000 < LEAST_AREA_M2:
        sheet.lacks(
            "small_wind_area",
            "building.spacing_m",
            phrase(
                "The truss carries less than {least_area_m2} m² of roof, where suction exceeds c_pe,10.",
                least_area_m2=LEAST_AREA_M2,
            ),
            phrase("Add wind cases of your own by EN 1991-1-4 figure 7.2."),
        )


def _under_overhangs(sheet: LoadSheet, exposure: Exposure) -> dict[str, list[tuple[Value, str]]]:
    """For each pattern, the coefficient at the left and at the right, each with its place in a working."""
    found: dict[str, list[tuple[Value, str]]] = {pattern: [] for pattern in exposure.walls}
    places = (phrase("left overhang"), phrase("right overhang"))
    for end, (side, place) in enumerate(zip(SIDES, places, strict=True)):
        values = sorted({pair[end] for pair in exposure.walls.values()}, reverse=True)
        known = {}
        for value, mark in zip(values, ("",) if len(values) == 1 else (",min", ",max"), strict=True):
            coefficient = sheet.known(
                f"c_wall,{side}{mark}", value, "", "under the overhang", "EN 1991-1-4 7.2.1(3), table 7.1"
            )
            known[value] = coefficient, place + mark if mark else place
        for pattern, pair in exposure.walls.items():
            found[pattern].append(known[pair[end]])
    return found


def _cases(
    site: Site, sheet: LoadSheet, exposure: Exposure, q_p: float, walls: WallWind | None
) -> list[LoadCase]:
    roof, spacing = site.roof, site.building.spacing_m
    peak = sheet.known("q_p", q_p, "kN/m²", "peak velocity pressure")
    left_wall, right_wall = roof.supports[0], roof.supports[-1]
    outside = _under_overhangs(sheet, exposure) if roof.has_overhang else {}
    cases, pressures = [], []

    def strips_of(band: ZoneBand, underside: _Underside) -> list[RoofStrip]:
        (near, far, zone, c_pe, label), (start, end, below, place) = band, underside
        start, end = near if near > start else start, far if far < end else end
        if end - start <= 1e-6:
            return []
        pressures.append(rules.net_pressure(peak, c_pe, below, label + "," + place))
        return strips_on(roof.slopes, start, end, float(pressures[-1]), "normal", spacing, zone)

    for index, c_pi in enumerate(dict.fromkeys(sheet.setting("wind_cpi")), 1):
        inside = sheet.known(f"c_pi,{index}", c_pi, "", "internal pressure", "EN 1991-1-4 7.2.9")
        # The patterns share most of their bands.
        pressed: dict[tuple[ZoneBand, _Underside], list[RoofStrip]] = {}
        for pattern, bands in exposure.patterns.items():
            undersides: list[_Underside] = [(left_wall, right_wall, inside, str(index))]
            if outside:
                left, right = outside[pattern]
                undersides = [(roof.start, left_wall, *left), *undersides, (right_wall, roof.end, *right)]
            strips: list[RoofStrip] = []
            for both in product(bands, undersides):
                if (own := pressed.get(both)) is None:
                    own = pressed[both] = strips_of(*both)
                strips += own
            name, description = _named(exposure.direction, exposure.title, pattern, c_pi)
            cases.append(LoadCase(name, "wind", tuple(strips), description=description))
            if walls:
                loads = []
                for side, (letter, c_pe) in zip(
                    SIDES, walls.zones["max" if pattern == "max" else "min"], strict=True
                ):
                    pressures.append(rules.net_pressure(peak, c_pe, inside, f"{letter},{index}"))
                    loads.append(pressing(site, side, float(pressures[-1]), letter))
                cases[-1] = replace(
                    cases[-1], strips=(*strips, *walls.friction), walls=(*loads, *walls.on_parapets)
                )
    if not sheet.tracing:
        return cases
    notes: tuple[str, ...] = (
        exposure.extents(),
        phrase("A positive pressure acts toward the roof. Its last index is that of c_pi."),
    )
    if walls:
        pressures += walls.shown
        notes += (phrase("Zones A to E are on the walls, where a positive pressure acts inward."),)
    sheet.record(exposure.title, exposure.scale, *pressures, notes=notes)
    return cases


@lru_cache(maxsize=256)
def _named(direction: str, title: str, pattern: str, c_pi: float) -> tuple[str, str]:
    """A case's name and its description."""
    # Names are typed into the user's combinations, so they keep to the keyboard.
    spelt = phrase("min by purlins") if pattern == "min+" else pattern
    name = phrase(
        "Wind {direction} {pattern} cpi {c_pi:+.10g}", direction=direction, pattern=spelt, c_pi=c_pi
    )
    description = phrase(
        "{title}: {patterns}; c_pi = {c_pi:+g}", title=title, patterns=_PATTERNS[pattern], c_pi=c_pi
    )
    return name, description.replace("-", "−")


_PATTERNS = {
    "min": phrase("most upward"),
    "max": phrase("most downward"),
    "min+": phrase("most upward, with what the purlins bring from nearer the gable"),
    "min/min": phrase("most upward throughout"),
    "min/max": phrase("windward zones most upward, the rest most downward"),
    "max/min": phrase("windward zones most downward, the rest most upward"),
    "max/max": phrase("most downward throughout"),
}


def _ranges(tables: list[Zones]) -> dict[str, tuple[float, float]]:
    """The least and the greatest of each zone; F_up and F_low also count as F."""
    values: dict[str, list[float]] = {}
    for zones in tables:
        for zone, (low, high) in zones.items():
            for key in (zone[0], zone) if zone[1:] else (zone,):
                values.setdefault(key, []).extend((float(low), float(high)))
    return {zone: (min(found), max(found)) for zone, found in values.items()}
