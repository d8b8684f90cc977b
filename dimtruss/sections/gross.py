"""Gross properties by thin-walled theory, on the mid-line with its arcs."""

from __future__ import annotations

from dataclasses import dataclass
from math import pi

import numpy as np

from dimtruss.messages import phrase
from dimtruss.sections.channel import Channel
from dimtruss.sections.parts import (
    Midline,
    PlatePart,
    Sizes,
    area_of,
    first_moment,
    flat,
    second_moment,
    total,
)
from dimtruss.trace import Value, absolute, minimum, step

_ARC_PIECES = 24


@dataclass(frozen=True)
class Gross:
    area: Value
    y_g: Value
    z_g: Value
    i_y: Value
    i_z: Value
    i_t: Value
    w_pl: Value


def gross_properties(sizes: Sizes, line: Midline, t: Value) -> Gross:
    web, others = _parts(sizes, line, t)
    parts = [web, *others]
    area = step("A", area_of(parts), "mm²", "gross area")
    y_g = step("y_g", first_moment(parts, "y") / area, "mm", "centroid from the web's mid-line")
    z_g = step("z_g", first_moment(parts, "z") / area, "mm", "centroid from the narrow flange's mid-line")
    excess = line.b[1] - line.b[0]
    shift = step("e_pl", minimum(excess, line.h) / 2, "mm", "plastic neutral axis from mid-depth")
    about_middle = total(part.area * absolute(part.z - line.h / 2) for part in others)
    w_pl = web.area * web.length / 4 + about_middle - t * shift * (excess - shift)
    return Gross(
        area,
        y_g,
        z_g,
        step("I_y", second_moment(parts, "z", area, z_g), "mm⁴", "second moment of area, major axis"),
        step("I_z", second_moment(parts, "y", area, y_g), "mm⁴", "second moment of area, minor axis"),
        step("I_t", area * t**2 / 3, "mm⁴", "torsion constant", "EN 1993-1-3 Annex C"),
        step("W_pl", w_pl, "mm³", "plastic modulus, major axis"),
    )


def _parts(sizes: Sizes, line: Midline, t: Value) -> tuple[PlatePart, list[PlatePart]]:
    h, c = line.h, line.c
    radius = step("r_m", sizes.r + sizes.t_nom / 2, "mm", "radius of the mid-line") if sizes.r else 0

    def straight(tag: str, width: Value, bends: int) -> Value:
        if not radius:
            return width
        return step(f"l_{tag}", width - (radius if bends == 1 else 2 * radius), "mm", "flat width")

    web = flat("w", phrase("web"), "z", straight("w", h, 2), t, 0, h / 2)
    parts = []
    for tag, b, z in (("1", line.b[0], 0), ("2", line.b[1], h)):
        width = straight(f"f{tag}", b, 1 if c is None else 2)
        parts.append(
            flat(f"f{tag}", phrase("flange"), "y", width, t, b - width / 2 if c is None else b / 2, z)
        )
        if c is not None:
            lip = straight("c", c, 1)
            parts.append(
                flat(f"c{tag}", phrase("lip"), "z", lip, t, b, h - c + lip / 2 if z else c - lip / 2)
            )
    if radius:
        area = step("A_r", pi * radius * t / 2, "mm²", "one bend")
        inset = step("e_r", radius * (1 - 2 / pi), "mm", "its centroid from each flat's mid-line")
        spread = step("i_r²", radius**2 * (0.5 - 4 / pi**2), "mm²", "its radius of gyration, squared")
        corners = [(inset, inset), (inset, h - inset)]
        if c is not None:
            corners += [(line.b[0] - inset, inset), (line.b[1] - inset, h - inset)]
        parts += [PlatePart(area, y, z, spread, spread) for y, z in corners]
    return web, parts


def warping_properties(channel: Channel) -> tuple[float, float]:
    """I_w, and the distance y_0 from the centroid to the shear centre (EN 1993-1-3 Annex C)."""
    points = np.array(channel.midline(_ARC_PIECES))
    y, z = points.T
    areas = channel.t * np.hypot(np.diff(y), np.diff(z))
    sectorial = np.concatenate([[0.0], np.cumsum(y[:-1] * z[1:] - y[1:] * z[:-1])])
    values = np.array([y, z, sectorial])
    middles, rises = (values[:, 1:] + values[:, :-1]) / 2, np.diff(values)
    means = middles @ areas / areas.sum()
    middles -= means[:, None]
    products = (middles * areas) @ middles.T + (rises * areas) @ rises.T / 12
    # Moving the pole to the shear centre removes what is linear in y and z from the sectorial coordinate.
    linear = np.linalg.solve(products[:2, :2], products[:2, 2])
    return float(products[2, 2] - linear @ products[:2, 2]), float(means[0] - linear[1])
