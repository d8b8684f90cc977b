"""The snow arrangements: undrifted, scoured on either slope, drifted behind parapets, and exceptional."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from dimtruss.eurocode import snow as rules
from dimtruss.loads.cases import Kind, LoadCase
from dimtruss.loads.roof import strips_on
from dimtruss.loads.site import ROOF_PITCH, LoadSheet, Site
from dimtruss.messages import by_reader, file_key, joined, phrase
from dimtruss.trace import Value, step

HIGHEST_SITE_M = 1500
_ADD_A_DRIFT = by_reader(
    phrase("Add the drift in each trough as an additive snow case, or a snow case on the whole roof."),
    phrase(
        "Add the drift in each trough as a snow case with {@load_cases.additive} ticked, or add a snow case "
        "on the whole roof."
    ),
)
_CHOOSE_A_ROOF = by_reader(
    phrase(
        "Choose the standard roof whose snow shall apply ({@building.roof_shape}), or add the drift as an "
        "additive snow case."
    ),
    phrase(
        "Choose the {@building.roof_shape} whose snow shall apply, or add the drift as a snow case with "
        "{@load_cases.additive} ticked."
    ),
)


class _Patch(NamedTuple):
    """Snow between two places; it varies linearly to `end_load` if that is given."""

    start: float
    end: float
    place: str
    load: Value
    end_place: str = ""
    end_load: Value = None


class _Arrangement(NamedTuple):
    name: str
    description: str
    patches: list[_Patch]


def snow_cases(site: Site, sheet: LoadSheet) -> list[LoadCase]:
    s_k = _ground_snow(sheet)
    if s_k is None or float(s_k) == 0:
        return []
    arrangements = _arrangements(site, sheet, s_k)
    cases = _cases(site, sheet, phrase("Snow"), "snow", arrangements)
    if sheet.setting("exceptional_snow"):
        c_esl = sheet.parameter("snow_cesl", "C_esl", "", "coefficient for exceptional snow")

        def raised(load: Value, place: str) -> Value:
            if load is None:
                return None
            stated = sheet.known(f"s_{place}", float(load), "kN/m²", "snow on the roof")
            return rules.exceptional_snow(stated, c_esl, place)

        exceptional = [
            _Arrangement(
                name,
                description,
                [
                    _Patch(start, end, place, raised(load, place), end_place, raised(end_load, end_place))
                    for start, end, place, load, end_place, end_load in patches
                ],
            )
            for name, description, patches in arrangements
        ]
        cases += _cases(site, sheet, phrase("Exceptional snow"), "accidental", exceptional)
    return cases


def _cases(site: Site, sheet: LoadSheet, title: str, kind: Kind, found: list[_Arrangement]) -> list[LoadCase]:
    sheet.record(title, *(load for each in found for p in each.patches for load in (p.load, p.end_load)))
    slopes, spacing = site.roof.slopes, site.building.spacing_m
    cases = []
    for name, description, patches in found:
        strips = []
        for patch in patches:
            end_load = None if patch.end_load is None else float(patch.end_load)
            strips += strips_on(
                slopes, patch.start, patch.end, float(patch.load), "plan", spacing, "", end_load
            )
        cases.append(
            LoadCase(
                _case_name(title, name),
                kind,
                tuple(strips),
                description=description,
            )
        )
    return cases


@lru_cache(maxsize=64)
def _case_name(title: str, arrangement: str) -> str:
    return joined(" ", filter(None, (title, arrangement)))


def _ground_snow(sheet: LoadSheet) -> Value:
    altitude = sheet.loads.altitude_m
    if altitude is not None and altitude > HIGHEST_SITE_M:
        sheet.warn(
            "high_site",
            "loads.altitude_m",
            phrase(
                "EN 1991-1-3 does not cover sites above {highest_site_m} m.", highest_site_m=HIGHEST_SITE_M
            ),
            phrase("Take {@loads.snow_sk_kn_m2} from local records."),
            "missing_load" if sheet.loads.snow_sk_kn_m2 is None else "advice",
        )
    if sheet.setting("snow_sk_kn_m2") is not None:
        return sheet.parameter("snow_sk_kn_m2", "s_k", "kN/m²", "snow on the ground")
    formula = {
        "snow_sk_min_kn_m2": ("s_k,min", phrase("least snow on the ground")),
        "snow_sk_sea_level_kn_m2": ("s_k,0", phrase("at sea level")),
        "snow_sk_per_100m_kn_m2": ("Δs_k", phrase("for each 100 m")),
    }
    if all(sheet.setting(key) is None for key in formula):
        sheet.lacks(
            "no_snow",
            "loads.snow_sk_kn_m2",
            phrase(
                "No snow is generated: neither the project nor annex {annex} gives a snow load.",
                annex=sheet.annex.name,
            ),
            phrase("Set {@loads.snow_sk_kn_m2}; 0 says that there is none."),
        )
        return None
    if altitude is None:
        _remark_on_no_altitude(sheet, *(sheet.setting(key) or 0.0 for key in formula))
    terms = (
        0.0 if sheet.setting(key) is None else sheet.parameter(key, symbol, "kN/m²", meaning)
        for key, (symbol, meaning) in formula.items()
    )
    return rules.ground_snow(
        sheet.known("A", altitude or 0.0, "m", "altitude", file_key("loads.altitude_m")), *terms
    )


def _remark_on_no_altitude(sheet: LoadSheet, least: float, at_sea_level: float, per_100m: float) -> None:
    """Where one value holds for all the lowland, the load is there, and only that it applies is unchecked."""
    remedy = phrase("Set {@loads.altitude_m}.")
    if per_100m and least > at_sea_level:
        message = phrase(
            "The site's altitude is not given. The snow load holds only up to {altitude:.0f} m.",
            altitude=100 * (least - at_sea_level) / per_100m,
        )
        sheet.warn("no_altitude", "loads.altitude_m", message, remedy, "missing_check")
    else:
        message = phrase(
            "The snow load depends on the site's altitude, which is not given; sea level is assumed."
        )
        sheet.lacks("no_altitude", "loads.altitude_m", message, remedy)


def _arrangements(site: Site, sheet: LoadSheet, s_k: Value) -> list[_Arrangement]:
    roof = site.roof
    c_e = sheet.parameter("snow_ce", "C_e", "", "exposure coefficient")
    c_t = sheet.parameter("snow_ct", "C_t", "", "thermal coefficient")
    mu_flat = sheet.parameter("snow_mu1", "μ_1", "", "shape coefficient where snow cannot slide")
    held = sheet.loads.snow_guards or site.parapet_m("left") or site.parapet_m("right")
    places = {"monopitch": ["roof"], "duopitch": ["left", "right"]}.get(roof.shape)
    full = []
    for index, plane in enumerate(roof.planes):
        place = places[index] if places else str(index + 1)
        pitch = sheet.known(f"α_{place}", plane.degrees, "°", ROOF_PITCH)
        # Snow that slides into a valley stays on the roof.
        mu = mu_flat if held or roof.shape == "valley" else rules.shape_coefficient(pitch, mu_flat, place)
        full.append(_Patch(plane.start, plane.end, place, rules.roof_snow(mu, c_e, c_t, s_k, place)))
    found = [_Arrangement("", phrase("On the whole roof"), full)]
    # No standard roof stands for the drift in a trough.
    standard = roof if roof.troughs else site.standard_roof or roof
    if standard.shape == "duopitch":
        found += _scoured(full, standard.planes[0].end)
    elif standard.shape != "monopitch":
        what = phrase("a valley") if roof.shape == "valley" else phrase("more corners than one ridge")
        sheet.lacks(
            "snow_not_covered",
            "geometry.top_chord_mm" if roof.troughs else "building.roof_shape",
            phrase(
                "The roof has {what}: only undrifted snow is generated, with no drift or ponding.", what=what
            ),
            _ADD_A_DRIFT if roof.troughs else _CHOOSE_A_ROOF,
        )
    if any(site.cantilevers):
        found += _patterned(full, roof.supports[0], roof.supports[-1])
    sheet.assumptions.append(
        phrase(
            "Snow drifts against taller buildings or plant, and snow overhanging the eaves, are not "
            "generated."
        )
    )
    if site.building.parapet_height_m:
        found += _drifts(site, sheet, mu_flat, (c_e, c_t, s_k))
    return found


def _halved(patches: list[_Patch]) -> list[_Patch]:
    return [_Patch(p.start, p.end, f"{p.place},half", rules.half_snow(p.load, p.place)) for p in patches]


def _patterned(full: list[_Patch], left_wall: float, right_wall: float) -> list[_Arrangement]:
    """Snow on a cantilever relieves the span, and the reverse. Either may have lost half of it."""
    half = _halved(full)

    def arranged(outside: list[_Patch], inside: list[_Patch]) -> list[_Patch]:
        stretches = (
            (outside, -np.inf, left_wall),
            (inside, left_wall, right_wall),
            (outside, right_wall, np.inf),
        )
        return [
            patch._replace(start=max(patch.start, start), end=min(patch.end, end))
            for patches, start, end in stretches
            for patch in patches
            if patch.start < end and start < patch.end
        ]

    return [
        _Arrangement(
            phrase("half outside"), phrase("Full between the walls, half beyond them"), arranged(half, full)
        ),
        _Arrangement(
            phrase("half inside"), phrase("Half between the walls, full beyond them"), arranged(full, half)
        ),
    ]


def _scoured(full: list[_Patch], ridge: float) -> list[_Arrangement]:
    """The wind has taken half the snow from one side of the ridge."""
    left = [_Patch(p.start, min(p.end, ridge), p.place, p.load) for p in full if p.start < ridge]
    right = [_Patch(max(p.start, ridge), p.end, p.place, p.load) for p in full if p.end > ridge]
    return [
        _Arrangement(
            phrase("half left"), phrase("Half on the left slope, full on the right"), _halved(left) + right
        ),
        _Arrangement(
            phrase("half right"), phrase("Full on the left slope, half on the right"), left + _halved(right)
        ),
    ]


def _drifts(
    site: Site, sheet: LoadSheet, mu_1: Value, climate: tuple[Value, Value, Value]
) -> list[_Arrangement]:
    building, start, end = site.building, site.roof.start, site.roof.end
    height = sheet.known(
        "h_p", building.parapet_height_m, "m", "parapet", file_key("building.parapet_height_m")
    )
    mu_2 = rules.drift_coefficient(height, climate[2], mu_1, sheet.parameter("snow_drift_mu_max", "μ_2,max"))
    if float(mu_2) <= float(mu_1):
        sheet.record(
            phrase("Snow at the parapet"), mu_2, notes=(phrase("The parapet is too low to gather a drift."),)
        )
        return []
    length = rules.drift_length(
        height,
        sheet.parameter("snow_drift_min_m", "l_s,min", "m"),
        sheet.parameter("snow_drift_max_m", "l_s,max", "m"),
    )
    sheet.record(phrase("Snow drift at the parapet"), mu_2, length)
    base, peak = rules.roof_snow(mu_1, *climate, "base"), rules.roof_snow(mu_2, *climate, "drift")
    reach = 1000 * float(length)

    def drifted(left: bool, right: bool) -> list[_Patch]:
        # A drift that is longer than its room is cut off there, not squeezed.
        room = min(reach, (end - start) / (left + right))
        place, toe = "base", base
        if room < reach:
            place, toe = "cut", rules.drift_at(base, peak, length, room / 1000)
        patches = [_Patch(start + left * room, end - right * room, "base", base)]
        if left:
            patches.insert(0, _Patch(start, start + room, "drift", peak, place, toe))
        if right:
            patches.append(_Patch(end - room, end, place, toe, "drift", peak))
        return patches

    left, right = bool(site.parapet_m("left")), bool(site.parapet_m("right"))
    found = []
    if left:
        found.append(
            _Arrangement(
                phrase("drift left"), phrase("Drifted against the left parapet"), drifted(True, False)
            )
        )
    if right:
        found.append(
            _Arrangement(
                phrase("drift right"), phrase("Drifted against the right parapet"), drifted(False, True)
            )
        )
    if left and right:
        found.append(
            _Arrangement(phrase("drift both"), phrase("Drifted against both parapets"), drifted(True, True))
        )
    if site.parapet_m("gables"):
        for place, name, description, mu in _gable_drifts(site, sheet, mu_1, mu_2, length):
            load = rules.roof_snow(mu, *climate, place)
            found.append(_Arrangement(name, description, [_Patch(start, end, place, load)]))
    return found


def _gable_drifts(
    site: Site, sheet: LoadSheet, mu_1: Value, mu_2: Value, length: Value
) -> Iterator[tuple[str, str, str, Value]]:
    """Each with its subscript, name, description and coefficient."""
    nearest, mean = min(near for near, _ in site.reaches_m()), mu_1
    width = sheet.known(
        "a",
        site.building.spacing_m,
        "m",
        "width of the strip that the truss carries",
        file_key("building.spacing_m"),
    )
    if nearest < float(length):
        near = sheet.known("d", nearest, "m", "from the gable to the truss's strip")
        mean = rules.mean_drift_coefficient(mu_1, mu_2, length, near, width)
        yield "gable", phrase("drift gable"), phrase("Drifted against the gable's parapet"), mean
    if site.purlins:
        wedge = max(site.purlins.carried_m(lambda y: np.maximum(1 - y / float(length), 0)))
        carried = sheet.known("a_d", wedge, "m", "the purlins' reaction under a drift that peaks at 1")
        mu = step("μ_purlins", mu_1 + (mu_2 - mu_1) * carried / width, "", "by the statics of the purlins")
        if site.purlins.bring_more(float(mu), float(mean)):
            description = phrase("Drifted against the gable's parapet, as the purlins bring it to this truss")
            yield "purlins", phrase("drift gable by purlins"), description, mu
