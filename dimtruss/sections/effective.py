"""The effective section in its five states, on the sharp-cornered mid-line, at the stress f_yb."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from dimtruss.eurocode import plates
from dimtruss.messages import phrase
from dimtruss.sections.flanges import (
    Flange,
    FlatSection,
    compressed_flanges,
    flange_compressed_at_web,
    whole_flange,
)
from dimtruss.sections.gross import Gross
from dimtruss.sections.parts import Direction, PlatePart, area_of, first_moment, flat, second_moment
from dimtruss.trace import Value, absolute, minimum, step

STATES = {
    "compression": phrase("Compression"),
    "major_narrow": phrase("Major-axis bending, narrow flange compressed"),
    "major_wide": phrase("Major-axis bending, wide flange compressed"),
    "minor_web": phrase("Minor-axis bending, web compressed"),
    "minor_lips": phrase("Minor-axis bending, lips compressed"),
}
_CORNERS = "EN 1993-1-3 5.1"


@dataclass(frozen=True)
class Effective:
    """One state. `results` are its named figures: floats, or terms for a working."""

    parts: Sequence[PlatePart]
    flanges: Sequence[Flange]
    results: dict[str, Value]


def _corner_loss(strip: FlatSection) -> Value | None:
    """δ, where the bends are too round to be taken as sharp."""
    line = strip.line
    if line.r <= 5 * strip.sheet.t and line.r <= 0.1 * line.b[0]:
        return None
    bends, length = 2, line.h + line.b[0] + line.b[1]
    if line.c is not None:
        bends, length = 4, length + 2 * line.c
    return step("δ", 0.43 * bends * line.r / length, "", "allowance for round corners", _CORNERS)


def _whole_web(strip: FlatSection) -> PlatePart:
    return flat("w", phrase("whole web"), "z", strip.line.h, strip.sheet.t, 0, strip.line.h / 2)


def _web(strip: FlatSection, psi: Value | None, compressed_side: int = 0) -> tuple[list[PlatePart], Value]:
    """The web's two effective parts, and its ρ."""
    sheet, h = strip.sheet, strip.line.h
    k_sigma = 4 if psi is None else plates.internal_buckling_factor(psi, "w")
    rho = plates.internal_reduction(sheet, plates.plate_slenderness(sheet, h, k_sigma, "w"), psi, "w")
    widths = plates.internal_widths(rho, h, psi, "w")
    low, high = widths[::-1] if compressed_side else widths
    return [
        flat("w1", phrase("web at the narrow flange"), "z", low, sheet.t, 0, low / 2),
        flat("w2", phrase("web at the wide flange"), "z", high, sheet.t, 0, h - high / 2),
    ], rho


def _parts(flanges: Sequence[Flange]) -> list[PlatePart]:
    return [part for flange in flanges for part in flange.parts]


def _centre(parts: Sequence[PlatePart], direction: Direction) -> Value:
    return first_moment(parts, direction) / area_of(parts)


def compression(strip: FlatSection, gross: Gross, critical_stress: Value | None) -> Effective:
    flanges = compressed_flanges(strip, {0: None, 1: None}, critical_stress)
    web, rho = _web(strip, None)
    parts = web + _parts(flanges)
    sharp = step("A_sh", area_of(parts), "mm²", "effective area with sharp corners")
    loss = _corner_loss(strip)
    area = minimum(sharp if loss is None else sharp * (1 - loss), gross.area)
    centre = step("y_eff", first_moment(parts, "y") / sharp, "mm", "effective centroid from the web")
    # Both centroids are the sharp-cornered section's, so that a fully effective section has no shift.
    (b1, b2), c, h = strip.line.b, strip.line.c, strip.line.h
    moment, length = (b1**2 + b2**2) / 2, h + b1 + b2
    if c is not None:
        moment, length = moment + c * (b1 + b2), length + 2 * c
    whole = step("y_g,sh", moment / length, "mm", "gross centroid with sharp corners")
    results = {
        "area": step("A_eff", area, "mm²", "effective area"),
        "e_n": step(
            "e_N", centre - whole, "mm", "shift of the centroid, away from the web", "EN 1993-1-3 6.1.3"
        ),
        "rho_web": rho,
    }
    return Effective(parts, flanges, results)


def _bending(
    strip: FlatSection,
    gross: Gross,
    parts: Sequence[PlatePart],
    direction: Direction,
    compressed_at_zero: bool,
) -> dict[str, Value]:
    if direction == "z":
        axis, depth, gross_inertia, gross_centre = "y", strip.line.h, gross.i_y, gross.z_g
    else:
        axis, depth, gross_inertia, gross_centre = "z", strip.line.b[1], gross.i_z, gross.y_g
    area = step("A_sh", area_of(parts), "mm²", "effective area with sharp corners")
    centre = step(f"{direction}_eff", first_moment(parts, direction) / area, "mm", "neutral axis")
    sharp = step("I_sh", second_moment(parts, direction, area, centre), "mm⁴", "with sharp corners")
    loss = _corner_loss(strip)
    inertia = minimum(sharp if loss is None else sharp * (1 - 2 * loss), gross_inertia)
    inertia = step(f"I_eff,{axis}", inertia, "mm⁴", "effective second moment of area")
    arms = [(centre, gross_centre), (depth - centre, depth - gross_centre)]
    (to_com, gross_to_com), (to_ten, gross_to_ten) = arms if compressed_at_zero else arms[::-1]
    compressed, stretched = minimum(inertia / to_com, gross_inertia / gross_to_com), inertia / to_ten
    # Sharp corners move the centroid toward the lips, which would flatter the minor axis.
    if direction == "y":
        stretched = minimum(stretched, gross_inertia / gross_to_ten)
    return {
        "inertia": inertia,
        "w_com": step(f"W_{axis},com", compressed, "mm³", "effective modulus, compressed fibre"),
        "w_ten": step(f"W_{axis},ten", stretched, "mm³", "effective modulus, stretched fibre"),
    }


def major_bending(strip: FlatSection, gross: Gross, side: int, critical_stress: Value | None) -> Effective:
    """With flange `side` compressed."""
    h = strip.line.h
    flanges = [*compressed_flanges(strip, {side: None}, critical_stress), whole_flange(strip, 1 - side)]
    axis = _centre([_whole_web(strip), *_parts(flanges)], "z")
    axis = step("z_na", axis, "mm", "neutral axis with the whole web")
    psi = step("ψ_w", -(axis / (h - axis)) if side else -((h - axis) / axis), "", "stress ratio in the web")
    parts = _web(strip, psi, side)[0] + _parts(flanges)
    results = _bending(strip, gross, parts, "z", side == 0)

    pushed, pulled = (flange.parts for flange in flanges)
    force = strip.sheet.f_yb * minimum(area_of(pushed), area_of(pulled))
    lever = step("h_f", absolute(_centre(pushed, "z") - _centre(pulled, "z")), "mm", "between the flanges")
    m_f = step("M_f", force * lever, "Nmm", "plastic moment of the flanges and lips", "EN 1993-1-3 6.1.10")
    return Effective(parts, flanges, results | {"m_f": m_f})


def minor_bending_on_web(strip: FlatSection, gross: Gross) -> Effective:
    web = _web(strip, None)[0]
    # The whole flanges are written out, as their parts' symbols belong to the effective flanges here.
    t, c = strip.sheet.t, strip.line.c
    whole = [PlatePart(t * b, b / 2, 0) for b in strip.line.b]
    whole += [PlatePart(t * c, b, 0) for b, lipped in zip(strip.line.b, strip.lipped, strict=True) if lipped]
    axis = step("y_na", _centre(web + whole, "y"), "mm", "neutral axis with the whole flanges")
    flanges = []
    for side, b in enumerate(strip.line.b):
        # Where a very narrow flange ends short of the axis, its edge is taken as unstressed.
        psi = step(f"ψ_f{side + 1}", minimum(0, (axis - b) / axis), "", "stress ratio in the flange")
        flanges.append(flange_compressed_at_web(strip, side, psi))
    parts = web + _parts(flanges)
    return Effective(parts, flanges, _bending(strip, gross, parts, "y", True))


def minor_bending_on_lips(strip: FlatSection, gross: Gross, critical_stress: Value | None) -> Effective:
    ratios = {
        side: step(f"ψ_f{side + 1}", -(gross.y_g / (b - gross.y_g)), "", "stress ratio in the flange")
        for side, b in enumerate(strip.line.b)
        if b > gross.y_g
    }
    flanges = compressed_flanges(strip, ratios, critical_stress)
    flanges += [whole_flange(strip, side) for side in (0, 1) if side not in ratios]
    parts = [_whole_web(strip), *_parts(flanges)]
    return Effective(parts, flanges, _bending(strip, gross, parts, "y", False))
