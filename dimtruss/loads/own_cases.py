"""The user's own load cases, from the file's units and signs to the analysis's."""

import math

from dimtruss.errors import InputError
from dimtruss.loads.cases import ChordLine, ChordPoint, Direction, LoadCase, RoofStrip
from dimtruss.loads.roof import Slope, strips_on
from dimtruss.messages import by_reader, phrase
from dimtruss.project.geometry import CHORD_NAMES, SAME_NODE_MM, Chord
from dimtruss.project.load_inputs import AreaLoad, Building, LineLoad, LoadCaseInput


def own_case(
    case: LoadCaseInput, key: str, chords: dict[Chord, tuple[Slope, ...]], building: Building | None
) -> LoadCase:
    top = chords["top"]
    strips = _per_metre(top, top[0].start, top[-1].end, case.line_kn_m, 0.0)
    lines, points = [], []
    for index, point in enumerate(case.points):
        x = _place(point.x_m, f"{key}.points[{index}].x_m", point.chord, chords)
        points.append(ChordPoint(point.chord, x, 1000 * point.right_kn, -1000 * point.down_kn))
    for index, line in enumerate(case.lines):
        place = f"{key}.lines[{index}]"
        start, end = _stretch(line, place, chords)
        if not line.through_purlins:
            lines.append(ChordLine(line.chord, start, end, line.right_kn_m, -line.down_kn_m))
        elif line.chord == "top":
            strips += _per_metre(top, start, end, line.down_kn_m, line.right_kn_m)
        else:
            raise InputError(
                place,
                phrase("the bottom chord has no purlins"),
                by_reader(phrase("Leave out through_purlins."), phrase("Let it act on the chord itself.")),
            )
    for index, area in enumerate(case.areas):
        place = f"{key}.areas[{index}]"
        if building is None:
            raise InputError(
                place,
                phrase("an area load needs the spacing of the trusses"),
                phrase("Set {@building.spacing_m}."),
            )
        found = _per_area(area, chords[area.chord], *_stretch(area, place, chords), building.spacing_m)
        if area.chord == "top":
            strips += found
        else:
            lines += [ChordLine("bottom", s.start_x, s.end_x, s.qx, s.qy) for s in found]
    return LoadCase(case.name, case.kind, tuple(strips), tuple(lines), tuple(points), generated=False)


def _per_metre(
    slopes: tuple[Slope, ...], start: float, end: float, down: float, right: float
) -> list[RoofStrip]:
    parts: tuple[tuple[float, Direction], ...] = ((down, "plan"), (right, "right"))
    return [
        strip._replace(pressure_kn_m2=None, end_pressure_kn_m2=None)
        for load, direction in parts
        if load
        for strip in strips_on(slopes, start, end, load, direction, 1.0)
    ]


def _per_area(
    area: AreaLoad, slopes: tuple[Slope, ...], start: float, end: float, width: float
) -> list[RoofStrip]:
    strips = []
    for slope in slopes:
        stretch = math.hypot(1, slope.gradient) if area.per == "slope" else 1.0
        parts: tuple[tuple[float, Direction, float], ...] = (
            (area.down_kn_m2, area.per, width),
            (area.right_kn_m2, "right", width * stretch),
            (area.normal_kn_m2, "normal", width),
        )
        for pressure, direction, carried in parts:
            if pressure:
                strips += strips_on((slope,), start, end, pressure, direction, carried)
    return strips


def _stretch(
    load: LineLoad | AreaLoad, key: str, chords: dict[Chord, tuple[Slope, ...]]
) -> tuple[float, float]:
    slopes = chords[load.chord]
    start = (
        slopes[0].start
        if load.start_m is None
        else _place(load.start_m, f"{key}.start_m", load.chord, chords)
    )
    end = slopes[-1].end if load.end_m is None else _place(load.end_m, f"{key}.end_m", load.chord, chords)
    if end <= start:
        raise InputError(
            key,
            phrase("it starts at {start:g} m and ends at {end:g} m", start=start / 1000, end=end / 1000),
            by_reader(phrase("Put end_m right of start_m."), phrase("Let it end right of its start.")),
        )
    return start, end


def _place(x_m: float, key: str, chord: Chord, chords: dict[Chord, tuple[Slope, ...]]) -> float:
    start, end = chords[chord][0].start, chords[chord][-1].end
    if start - SAME_NODE_MM <= 1000 * x_m <= end + SAME_NODE_MM:
        return min(max(1000 * x_m, start), end)
    in_mm = start <= x_m <= end and abs(x_m) > (end - start) / 100
    raise InputError(
        key,
        phrase(
            "{x_m:g} m is off the {chord}, which runs from {start:g} to {end:g} m",
            x_m=x_m,
            chord=CHORD_NAMES[chord],
            start=start / 1000,
            end=end / 1000,
        ),
        phrase("Places are in metres: did you mean {x_m:g}?", x_m=x_m / 1000)
        if in_mm
        else phrase("Move the load onto the chord."),
    )
