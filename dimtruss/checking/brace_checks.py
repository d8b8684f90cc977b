"""From the frame's forces to the checks of each brace: its length, its bolts, and a post's loaded end."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from dimtruss.arrays import Floats, Ints
from dimtruss.checking.checks import Batch
from dimtruss.checking.columns import bolt_columns, column, per_row, section_columns
from dimtruss.checking.forces import AnalysedTruss
from dimtruss.checking.loaded_ends import BraceAtJoint
from dimtruss.checking.makeup import KEPT, Makeup, Wiring
from dimtruss.eurocode.bolts import BoltValues
from dimtruss.eurocode.inputs import SectionValues
from dimtruss.eurocode.truss_joints import BoltForces, BoltLine, brace_bolt_checks
from dimtruss.eurocode.truss_members import BraceForces, BraceValues, StubForce, brace_checks, post_stub
from dimtruss.messages import phrase
from dimtruss.trace import Value
from dimtruss.truss.parts import Brace, BraceType, Joint, least_thickness


class BraceBatches(NamedTuple):
    members: Batch
    bolts: Batch
    stubs: Batch


def brace_batches(analysed: AnalysedTruss) -> BraceBatches:
    along, across = analysed.end_loads
    return BraceBatches(member_batch(analysed), _bolts(analysed, along, across), _stubs(analysed, along))


class _TypeColumns(NamedTuple):
    """What depends only on each row's section and bolts."""

    section: SectionValues
    bolt: BoltValues
    bolts: Value
    pitch: Value
    shift: Value
    to_lip: Value


@lru_cache(maxsize=64)
def _type_columns(kinds: tuple[BraceType, ...]) -> _TypeColumns:
    return _TypeColumns(
        section=section_columns([kind.section for kind in kinds]),
        bolt=bolt_columns([kind.bolt for kind in kinds]),
        bolts=per_row([kind.bolts for kind in kinds]),
        pitch=per_row([kind.pitch for kind in kinds]),
        shift=per_row([kind.bolt_shift for kind in kinds]),
        to_lip=per_row([kind.bolts_to_lip for kind in kinds]),
    )


def brace_inputs(braces: Sequence[Brace]) -> tuple[SectionValues, BraceValues]:
    kinds = _type_columns(tuple([brace.type for brace in braces]))
    return kinds.section, BraceValues(
        drilled_on_site=column([not brace.on_support for brace in braces]),
        length=column([brace.length for brace in braces]),
        bolts=kinds.bolts,
        d=kinds.bolt.d,
        shift=kinds.shift,
        to_lip=kinds.to_lip,
    )


def member_batch(analysed: AnalysedTruss) -> Batch:
    """Each brace is one element, from its foot to its head."""
    braces, frame, own = analysed.truss.braces, analysed.forces, slice(analysed.analysis.chord_elements, None)
    forces = BraceForces(
        n_min=np.minimum(frame.n0[own], frame.n1[own]),
        n_max=np.maximum(frame.n0[own], frame.n1[own]),
        m_foot=frame.m0[own],
        m_head=frame.m1[own],
        m_inside=frame.m_inside[own],
    )
    section, values = brace_inputs(braces)
    return Batch(
        brace_checks,
        {"basis": analysed.basis, "section": section, "brace": values, "forces": forces},
        parts=analysed.makeup.wiring.owners[own],
        describe=lambda row: braces[row].type.name,
        combinations=analysed.ultimate.names,
    )


class _BoltRows(NamedTuple):
    """A row for each end under the brace's own force, and one more for each loaded end, less that load.

    A load may bear on the post or on the chord, so both count. A reaction always enters through its post,
    whose foot bolts therefore take only the difference.
    """

    joints: list[str]
    braces: list[str]
    element_ends: Ints
    """As `UltimateForces.at_rows` counts them."""
    brace_ends: list[int]
    """Counting all the braces' feet and then all their heads."""


_LoadedEnds = tuple[tuple[str, str], ...]
"""Each as its joint and its brace."""


@lru_cache(maxsize=KEPT)
def _bolt_rows(wiring: Wiring, brace_count: int, loaded: _LoadedEnds) -> _BoltRows:
    ends = [
        (joint, brace)
        for joint, chord, brace, on_support in wiring.brace_ends
        if not (on_support and chord == "bottom")
    ]
    ends += loaded
    count = len(wiring.owners)
    places = [(wiring.elements[brace][0], wiring.joints[joint] == "top") for joint, brace in ends]
    return _BoltRows(
        joints=[joint for joint, _ in ends],
        braces=[brace for _, brace in ends],
        element_ends=np.array([at_head * count + element for element, at_head in places]),
        brace_ends=[(at_head + 1) * brace_count - (count - element) for element, at_head in places],
    )


@lru_cache(maxsize=KEPT)
def _bolt_columns(makeup: Makeup, loaded: _LoadedEnds) -> tuple[_TypeColumns, Value]:
    """Of each row's brace; and the least thickness of the chord at its joint."""
    rows = _bolt_rows(makeup.wiring, len(makeup.kinds), loaded)
    thicknesses = dict(zip(makeup.wiring.joints, map(least_thickness, makeup.joint_sections), strict=True))
    kinds = _type_columns(tuple([makeup.kind_of[brace] for brace in rows.braces]))
    return kinds, per_row([thicknesses[joint] for joint in rows.joints])


def _bolts(analysed: AnalysedTruss, along: Floats, across: Floats) -> Batch:
    truss, makeup = analysed.truss, analysed.makeup
    loaded = tuple([(joint.id, brace.id) for brace, joint in analysed.loaded_ends.ends])
    rows, (kinds, t_chord) = (
        _bolt_rows(makeup.wiring, len(truss.braces), loaded),
        _bolt_columns(makeup, loaded),
    )
    first_loaded = len(rows.joints) - len(loaded)
    n, v, m = analysed.forces.at_rows(rows.element_ends)
    n[first_loaded:] -= along
    v[first_loaded:] += across
    to_cuts = _last_bolts_to_cuts(truss.braces)
    line = BoltLine(
        bolts=kinds.bolts,
        pitch=kinds.pitch,
        end_distance=per_row([to_cuts[end] for end in rows.brace_ends]),
        t_brace=kinds.section.t,
        t_chord=t_chord,
    )

    def described(row: int) -> str:
        brace, joint = truss.parts[rows.braces[row]], truss.parts[rows.joints[row]]
        assert isinstance(brace, Brace) and isinstance(joint, Joint)
        return _described(BraceAtJoint(brace, joint), less_its_load=row >= first_loaded)

    return Batch(
        brace_bolt_checks,
        {"basis": analysed.basis, "bolt": kinds.bolt, "line": line, "forces": BoltForces(n, v, m)},
        parts=rows.joints,
        describe=described,
        combinations=analysed.ultimate.names,
        braces=rows.braces,
    )


def _last_bolts_to_cuts(braces: Sequence[Brace]) -> list[float]:
    """At the feet, and then at the heads."""
    feet = [brace.foot.extension + brace.foot.inset - brace.type.bolt_reach for brace in braces]
    return feet + [brace.head.extension + brace.head.inset - brace.type.bolt_reach for brace in braces]


def _described(end: BraceAtJoint, less_its_load: bool) -> str:
    kind = end.brace.type
    bolting = phrase("{count} × {bolt} in each flange", count=kind.bolts, bolt=kind.bolt.name)
    brace = phrase("{brace} ({section}, {bolting})", brace=end.brace.id, section=kind.name, bolting=bolting)
    if not less_its_load:
        return brace
    if end.is_on_a_support:
        return phrase("{brace}, less the reaction", brace=brace)
    return phrase("{brace}, less the load on its end", brace=brace)


def _stubs(analysed: AnalysedTruss, along: Floats) -> Batch:
    ends = analysed.loaded_ends.ends
    posts = [end.brace for end in ends]
    section, values = brace_inputs(posts)
    return Batch(
        post_stub,
        {"basis": analysed.basis, "section": section, "brace": values, "force": StubForce(n=along)},
        parts=[end.joint.id for end in ends],
        describe=lambda row: phrase("{post} ({section})", post=posts[row].id, section=posts[row].type.name),
        combinations=analysed.ultimate.names,
        braces=[post.id for post in posts],
    )
