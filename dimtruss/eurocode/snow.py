"""Snow loads, EN 1991-1-3. Loads in kN/m² on plan, lengths in m, angles in degrees."""

from dimtruss.trace import Value, maximum, minimum, step

SNOW_WEIGHT_KN_M3 = 2


def ground_snow(altitude: Value, least: Value, at_sea_level: Value, per_100m: Value) -> Value:
    """The form that national annexes give to s_k: linear in the altitude, with a floor."""
    value = maximum(least, at_sea_level + per_100m * altitude / 100)
    return step("s_k", value, "kN/m²", "snow on the ground", "national annex to EN 1991-1-3 4.1")


def shape_coefficient(pitch: Value, mu_flat: Value, place: str) -> Value:
    value = mu_flat * minimum(1, maximum(0, (60 - pitch) / 30))
    return step(f"μ_1,{place}", value, "", "shape coefficient", "EN 1991-1-3 table 5.2")


def roof_snow(mu: Value, c_e: Value, c_t: Value, s_k: Value, place: str) -> Value:
    return step(f"s_{place}", mu * c_e * c_t * s_k, "kN/m²", "snow on the roof", "EN 1991-1-3 (5.1)")


def half_snow(snow: Value, place: str) -> Value:
    return step(f"s_{place},half", 0.5 * snow, "kN/m²", "on the scoured slope", "EN 1991-1-3 figure 5.3")


def exceptional_snow(snow: Value, c_esl: Value, place: str) -> Value:
    return step(f"s_Ad,{place}", c_esl * snow, "kN/m²", "exceptional snow", "EN 1991-1-3 (4.1), (5.2)")


def drift_coefficient(height: Value, s_k: Value, mu_least: Value, mu_most: Value) -> Value:
    value = maximum(mu_least, minimum(SNOW_WEIGHT_KN_M3 * height / s_k, mu_most))
    return step("μ_2", value, "", "shape coefficient at the parapet", "EN 1991-1-3 (6.1), (6.2)")


def drift_length(height: Value, least: Value, most: Value) -> Value:
    value = maximum(least, minimum(2 * height, most))
    return step("l_s", value, "m", "length of the drift", "EN 1991-1-3 (6.3)")


def mean_drift_coefficient(mu_1: Value, mu_2: Value, length: Value, near: Value, width: Value) -> Value:
    """The mean over a strip of `width` that lies parallel to the parapet and begins `near` from it."""
    wedge = maximum(0, length - near) ** 2 - maximum(0, length - near - width) ** 2
    value = mu_1 + (mu_2 - mu_1) * wedge / (2 * length * width)
    return step("μ_gable", value, "", "mean over the truss's strip", "EN 1991-1-3 figure 6.1")


def drift_at(base: Value, peak: Value, length: Value, distance: Value) -> Value:
    value = peak - (peak - base) * distance / length
    return step("s_cut", value, "kN/m²", "where the drift runs out of roof", "EN 1991-1-3 figure 6.1")
