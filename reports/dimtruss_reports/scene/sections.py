"""A channel's cross-section, in its own axes: the web on the left, the narrow flange below."""

from __future__ import annotations

import math

from dimtruss.messages import numeral
from dimtruss.sections import Channel, SectionProperties
from dimtruss_reports.scene.primitives import (
    ABOVE,
    BELOW,
    RIGHT,
    Bounds,
    Dimension,
    Label,
    Scene,
    Shape,
    Symbol,
    moved,
)


def channel_sizes(channel: Channel) -> Scene:
    """The outside sizes."""
    edge = -channel.t_nom / 2
    top, narrow, wide = (edge + size for size in (channel.h, channel.b1, channel.b2))
    sizes = [
        Dimension((edge, edge), (edge, top), ABOVE, (edge, edge), 1.2, required=True),
        Dimension((edge, edge), (narrow, edge), RIGHT, (edge, edge), -2.0, required=True),
        Dimension((edge, top), (wide, top), RIGHT, (edge, top), 1.0, required=True),
    ]
    if channel.c:
        sizes.append(Dimension((wide, top - channel.c), (wide, top), ABOVE, (wide, top), -2.0, required=True))
    return Scene(dimensions=sizes)


def section(properties: SectionProperties, state: str | None = None, sizes: bool = True) -> Scene:
    """With a key of `STATES`: the effective parts at their reduced thickness, and the shifted centroid."""
    channel = properties.channel
    scene = Scene([Shape(channel.outline(), "ghost" if state else "chord")])
    centroid = (properties.y_g, properties.z_g)
    scene.symbols.append(Symbol("cross", centroid, "label"))
    scene.labels.append(Label("G", (centroid,), (ABOVE, RIGHT), gap=0.8, required=True))
    if state:
        effective = properties.state(state)
        for part in effective.segments:
            start, end = (part.y1, part.z1), (part.y2, part.z2)
            if length := math.dist(start, end):
                across = (part.z1 - part.z2) / length, (part.y2 - part.y1) / length
                corners = ((start, 0.5), (end, 0.5), (end, -0.5), (start, -0.5))
                scene.shapes.append(
                    Shape(tuple(moved(p, across, k * part.t) for p, k in corners), "effective")
                )
        shifted = (effective.y_c, effective.z_c)
        scene.symbols.append(Symbol("node", shifted, "effective", size=1.5))
        scene.labels.append(Label("G′", (shifted,), (BELOW, ABOVE), "effective", gap=0.9, required=True))
    if sizes:
        box = Bounds.around(channel.outline(0))
        note = Label(
            numeral(f"t = {channel.t_nom:g}"), ((0.0, box.top * 0.7),), (RIGHT,), "dimension", required=True
        )
        scene += channel_sizes(channel) + Scene(labels=[note._replace(clearance=channel.t_nom / 2)])
    return scene
