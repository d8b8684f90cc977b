"""Snow and wind against *Steel Buildings in Europe*, part 3."""

from tests.loads.roofs import hall, loading_of, pitched, profile
from tests.validation.comparison import Comparison


def snow():
    """*Steel Buildings in Europe*, part 3: snow on a duopitch roof of 8.5°, s_k = 0.65 kN/m²."""
    loading = loading_of(hall(pitched(8.5), loads={"snow_sk_kn_m2": 0.65, "exceptional_snow": True}))
    published = {
        "Snow": (0.52, 0.52),
        "Snow half left": (0.26, 0.52),
        "Snow half right": (0.52, 0.26),
        "Exceptional snow": (1.04, 1.04),
    }
    return [
        Comparison(f"{name}: {side} slope, kN/m²", value, strip[3], 0)
        for name, values in published.items()
        for side, value, strip in zip(("left", "right"), values, profile(loading, name), strict=True)
    ]


def wind():
    """*Steel Buildings in Europe*, part 3: peak velocity pressure at 8 m in terrain III, v_b = 26 m/s."""
    loading = loading_of(hall(loads={"wind_qp_kn_m2": None, "wind_vb_m_s": 26, "terrain": "III"}))
    working = next(each for each in loading.workings() if each.title == "Peak velocity pressure")
    values = {line.symbol: line.value for line in working.steps}
    # Each tolerance is half a unit of the last published digit.
    return [
        Comparison("k_r", 0.215, values["k_r"], 0.0023),
        Comparison(
            "c_r, with k_r rounded as published", 0.706, values["c_r"] * 0.215 / values["k_r"], 0.0007
        ),
        Comparison("q_p, as published from rounded factors, kN/m²", 0.659, loading.qp_kn_m2, None),
        Comparison("q_p, the same example without rounding, kN/m²", 0.662, loading.qp_kn_m2, 0.0007),
    ]
