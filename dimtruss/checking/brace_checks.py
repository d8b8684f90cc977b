"""Gathers the inputs of every check on the braces and their bolts."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

import numpy as np

from dimtruss.arrays import Floats
from dimtruss.checking.checks import Batch
from dimtruss.checking.forces import AnalysedTruss, column, columns, section_columns
from dimtruss.errors import Notice
from dimtruss.eurocode.bolts import BoltValues
from dimtruss.eurocode.truss_joints import BoltForces, BoltLine, brace_bolt_checks
from dimtruss.eurocode.truss_members import (
    BraceForces,
    BraceValues,
    StubForce,
    bent_post_head,
    brace_checks,
    post_stub,
)
from dimtruss.messages import listing, phrase
from dimtruss.truss.parts import Brace
from dimtruss.truss.truss import PURLIN_SEAT_MM


def brace_batches(design: AnalysedTruss) -> list[Batch]:
    along, across = design.loaded_ends.under(design.ultimate)
    return [_members(design), _bolts(design, along, across), _stubs(design, along)]


def brace_values(braces: Sequence[Brace]) -> BraceValues:
    rows = [
        (b.length, b.type.bolts, b.type.bolt.diameter, b.type.bolt_shift, b.type.bolts_to_lip) for b in braces
    ]
    return BraceValues(column([not brace.on_support for brace in braces]), *columns(rows, 5))


def _members(design: AnalysedTruss) -> Batch:
    braces, f, own = design.truss.braces, design.forces, slice(design.analysis.chord_elements, None)
    forces = BraceForces(
        np.minimum(f.n0[own], f.n1[own]),
        np.maximum(f.n0[own], f.n1[own]),
        f.m0[own],
        f.m1[own],
        f.m_inside[own],
    )
    inputs = (design.basis, section_columns([b.type.section for b in braces]), brace_values(braces), forces)
    return Batch(
        brace_checks, inputs, [b.id for b in braces], lambda row: braces[row].type.name, design.ultimate.names
    )


def _bolts(design: AnalysedTruss, along: Floats, across: Floats) -> Batch:
    truss, f, names = design.truss, design.forces, design.ultimate.names
    # The reaction enters through the support post, so its foot bolts take only what the post does not.
    plain = [
        (joint, brace)
        for joint in truss.joints
        for brace in joint.braces
        if not (brace.on_support and joint.chord == "bottom")
    ]
    ends = plain + design.loaded_ends.ends
    own = slice(design.analysis.chord_elements, None)
    place = {brace.id: index for index, brace in enumerate(truss.braces)}
    rows = [place[brace.id] + len(place) * (joint.chord == "top") for joint, brace in ends]
    n, v, m = (np.concatenate([a[own], b[own]])[rows] for a, b in ((f.n0, f.n1), (f.v0, f.v1), (f.m0, f.m1)))
    n[len(plain) :] -= along
    v[len(plain) :] += across
    lines = [
        (
            brace.type.bolts,
            brace.type.pitch,
            brace.end(joint.chord).extension + brace.end(joint.chord).inset - brace.type.bolt_reach,
            brace.type.section.channel.t,
            min(section.channel.t for section in joint.sections),
        )
        for joint, brace in ends
    ]
    bolts = BoltValues(*columns([brace.type.bolt.values for _, brace in ends], 4))

    def describe(row: int) -> str:
        joint, brace = ends[row]
        is_foot_on_support = brace.on_support and joint.chord == "bottom"
        less = phrase(", less the reaction") if is_foot_on_support else phrase(", less the load on its end")
        bolting = phrase("{bolts} × {bolt} in each flange", bolts=brace.type.bolts, bolt=brace.type.bolt.name)
        return phrase(
            "{brace} ({type}, {bolting}){value}",
            brace=brace.id,
            type=brace.type.name,
            bolting=bolting,
            value=less if row >= len(plain) else "",
        )

    inputs = (design.basis, bolts, BoltLine(*columns(lines, 5)), BoltForces(n, v, m))
    return Batch(
        brace_bolt_checks, inputs, [joint.id for joint, _ in ends], describe, names, [b.id for _, b in ends]
    )


def _stubs(design: AnalysedTruss, along: Floats) -> Batch:
    loaded = design.loaded_ends
    posts = [post for _, post in loaded.ends]
    sections = section_columns([post.type.section for post in posts])
    return Batch(
        post_stub,
        (design.basis, sections, brace_values(posts), StubForce(along)),
        [joint.id for joint, _ in loaded.ends],
        lambda row: phrase("{posts} ({type})", posts=posts[row].id, type=posts[row].type.name),
        design.ultimate.names,
        [post.id for post in posts],
    )


def sliding_purlins(design: AnalysedTruss) -> Iterator[Notice]:
    """The method leaves the down-slope part of a purlin's load to the sheeting. Say where that matters."""
    posts = [post for joint, post in design.loaded_ends.ends if joint.chord == "top"]
    if not posts:
        return
    heads, channels = slice(len(posts)), column([post.type.count for post in posts])
    seats = [max(post.head.extension - PURLIN_SEAT_MM / 2 - post.type.bolt_reach, 0) for post in posts]
    sections, values = section_columns([post.type.section for post in posts]), brace_values(posts)
    held, sliding = np.ones(len(posts), dtype=bool), np.zeros(len(posts))
    for scenarios in design.ultimate.blocks(len(design.loaded_ends.ends)):
        along, across = (forces[heads] for forces in design.loaded_ends.under(scenarios))
        used = bent_post_head(design.basis, sections, values, along, abs(across) * column(seats))
        held &= (used <= 1).all(axis=1)
        sliding = np.maximum(sliding, (abs(across) * channels).max(axis=1))
    if bent := [post.id for post, holds in zip(posts, held.tolist(), strict=True) if not holds]:
        yield Notice(
            "purlins_slide",
            phrase(
                "The purlins or other loads on {bent} must be held against sliding along the roof, for up "
                "to {sliding:g} kN each: the posts' heads cannot do that.",
                bent=listing(bent),
                sliding=math.ceil(sliding[~held].max() / 100) / 10,
            ),
            phrase(
                "Let the sheeting or sag rods hold the purlins, and fix other loads to the chord's webs; or "
                "use stronger posts."
            ),
            bent[0],
            "by_others",
        )
