"""Steel: its elastic constants (EN 1993-1-1 3.2.6) and what cold forming adds to its strength."""

from dimtruss.trace import Value, minimum, step

E = 210_000.0
NU = 0.3
G = E / (2 * (1 + NU))
DENSITY_KG_MM3 = 7850e-9


def average_yield_strength(f_yb: Value, f_u: Value, bends: Value, t: Value, area: Value) -> Value:
    """Of a roll-formed section with that many right-angle bends of r ≤ 5t."""
    f_ya = minimum(f_yb + (f_u - f_yb) * 7 * bends * t**2 / area, (f_u + f_yb) / 2)
    return step("f_ya", f_ya, "MPa", "average yield strength", "EN 1993-1-3 (3.1)")
