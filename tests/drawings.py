"""Trusses drawn as a CAD user might."""

from itertools import pairwise

import numpy as np
from ezdxf.filemanagement import new

from dimtruss.truss.layout import geometry_of


def new_drawing(units=0, version="R2010"):
    return new(version, units=units)


def axis_lines(geometry, in_pieces=False):
    """The chords, whole or from post to post, then the braces."""
    lines = []
    for chord in ("top", "bottom"):
        xs = {x for x, _ in geometry.corners(chord)}
        if in_pieces:
            xs |= {post.x_on(chord) for post in geometry.posts}
        lines += pairwise((x, geometry.y_on(chord, x)) for x in sorted(xs))
    for brace in (*geometry.posts, *geometry.diagonals):
        lines.append([(brace.x_on(c), geometry.y_on(c, brace.x_on(c))) for c in ("top", "bottom")])
    return np.array(lines)


def lines_of(project):
    return axis_lines(geometry_of(project))


def draw(lines, space, layer="0"):
    for start, end in lines:
        space.add_line(tuple(start), tuple(end), dxfattribs={"layer": layer})
