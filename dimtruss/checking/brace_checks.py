"""Gathers the inputs of every check on the braces and their bolts."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from dimtruss.arrays import Floats
from dimtruss.checking.checks import Batch
from dimtruss.checking.forces import Design, column, columns, section_columns
from dimtruss.checking.scope import listing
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
from dimtruss.model.geometry import SAME_NODE_MM
from dimtruss.model.parts import Brace, Joint
from dimtruss.model.truss import PURLIN_SEAT_MM
from dimtruss.trace import format_utilisation


def brace_batches(design: Design, loaded: LoadedEnds) -> list[Batch]:
    return [_members(design), _bolts(design, loaded), _stubs(design, loaded)]


def brace_values(braces: Sequence[Brace]) -> BraceValues:
    rows = [
        (b.length, b.type.bolts, b.type.bolt.diameter, b.type.web_to_bolts - b.type.web_to_centroid)
        for b in braces
    ]
    return BraceValues(column([not brace.on_support for brace in braces]), *columns(rows, 4))


def _members(design: Design) -> Batch:
    braces, f, own = design.truss.braces, design.forces, slice(design.analysis.chord_elements, None)
    forces = BraceForces(
        np.minimum(f.n0[own], f.n1[own]),
        np.maximum(f.n0[own], f.n1[own]),
        f.m0[own],
        f.m1[own],
        f.m_inside[own],
    )
    inputs = (design.basis, section_columns([b.type.section for b in braces]), brace_values(braces), forces)
    return Batch(brace_checks, inputs, [b.id for b in braces], lambda row: braces[row].type.name, f.names)


@dataclass(frozen=True)
class LoadedEnds:
    """The heads of posts that carry a purlin, and the feet of those on a support."""

    ends: list[tuple[Joint, Brace]]
    along: Floats
    """The outside force on one channel, in every combination: pulling on the post's end."""
    across: Floats
    """To be added to the frame's shear at that end."""


def loaded_ends(design: Design) -> LoadedEnds:
    truss, ends, forces = design.truss, [], []
    purlins = np.array(truss.geometry.purlins_x_mm)
    # Over a post in a stirrup, the purlin has a seat of its own.
    tops = [(j, j.post) for j in truss.joints if j.post and j.chord == "top" and not j.post.head.inset]
    carries = abs(purlins - column([joint.point[0] for joint, _ in tops])) <= SAME_NODE_MM
    ends += [end for end, loaded in zip(tops, carries.any(axis=1).tolist(), strict=True) if loaded]
    forces.append((carries[carries.any(axis=1)] @ design.loading.purlin_forces).transpose(1, 2, 0))
    ends += [(j, j.post) for j in truss.joints if j.chord == "bottom" and j.post and j.post.on_support]
    forces.append(-design.analysis.reactions)
    fx, fy = np.concatenate(forces).transpose(1, 0, 2) / column([post.type.count for _, post in ends])
    ux, uy = columns([post.direction for _, post in ends], 2)
    factors = design.forces.factors
    return LoadedEnds(ends, (fx * ux + fy * uy) @ factors, (fy * ux - fx * uy) @ factors)


def _bolts(design: Design, loaded: LoadedEnds) -> Batch:
    truss, f = design.truss, design.forces
    # The reaction enters through the support post, so its foot bolts take only what the post does not.
    plain = [
        (joint, brace)
        for joint in truss.joints
        for brace in joint.braces
        if not (brace.on_support and joint.chord == "bottom")
    ]
    ends = plain + loaded.ends
    own = slice(design.analysis.chord_elements, None)
    place = {brace.id: index for index, brace in enumerate(truss.braces)}
    rows = [place[brace.id] + len(place) * (joint.chord == "top") for joint, brace in ends]
    n, v, m = (np.concatenate([a[own], b[own]])[rows] for a, b in ((f.n0, f.n1), (f.v0, f.v1), (f.m0, f.m1)))
    n[len(plain) :] -= loaded.along
    v[len(plain) :] += loaded.across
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
        less = ", less the purlin's load" if joint.chord == "top" else ", less the reaction"
        bolting = f"{brace.type.bolts} × {brace.type.bolt.name} in each flange"
        return f"{brace.id} ({brace.type.name}, {bolting}){less if row >= len(plain) else ''}"

    inputs = (design.basis, bolts, BoltLine(*columns(lines, 5)), BoltForces(n, v, m))
    return Batch(
        brace_bolt_checks, inputs, [joint.id for joint, _ in ends], describe, f.names, [b.id for _, b in ends]
    )


def _stubs(design: Design, loaded: LoadedEnds) -> Batch:
    posts = [post for _, post in loaded.ends]
    sections = section_columns([post.type.section for post in posts])
    return Batch(
        post_stub,
        (design.basis, sections, brace_values(posts), StubForce(loaded.along)),
        [joint.id for joint, _ in loaded.ends],
        lambda row: f"{posts[row].id} ({posts[row].type.name})",
        design.forces.names,
        [post.id for post in posts],
    )


def sliding_purlins(design: Design, loaded: LoadedEnds) -> Iterator[Notice]:
    """The method leaves the down-slope part of a purlin's load to the sheeting. Say where that matters."""
    posts = [post for joint, post in loaded.ends if joint.chord == "top"]
    if not posts:
        return
    levers = column([post.head.extension - PURLIN_SEAT_MM / 2 - post.type.bolt_reach for post in posts])
    along, across = loaded.along[: len(posts)], loaded.across[: len(posts)]
    sections = section_columns([post.type.section for post in posts])
    worst = bent_post_head(design.basis, sections, brace_values(posts), along, abs(across) * levers).max(
        axis=1
    )
    if bent := [post.id for post, used in zip(posts, worst.tolist(), strict=True) if not used <= 1]:
        yield Notice(
            "purlins_slide",
            f"The heads of {listing(bent)} cannot by themselves hold the purlins against sliding down the "
            f"slope (utilisation up to {format_utilisation(float(worst.max()))}).",
            "Let the sheeting or sag rods carry that load to the ridge, or use stronger posts.",
            bent[0],
        )
