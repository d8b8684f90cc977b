"""What a truss is made of, without its coordinates. A drag leaves that as it is.

Equal wirings are one object, and so are equal makeups. So a table that is made from one alone can be
remembered under it, and cannot go stale.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property, lru_cache

from dimtruss.analysis.truss_frame import TrussAnalysis, elements_by_part
from dimtruss.checking.columns import RowGroups
from dimtruss.project.geometry import CHORDS, Chord
from dimtruss.sections import SectionProperties
from dimtruss.truss.parts import BraceType
from dimtruss.truss.truss import Truss

KEPT = 16
"""How many tables of each kind are remembered."""


@dataclass(frozen=True, eq=False)
class Wiring:
    """Which part meets which, by their ids, in the order of the truss's parts."""

    owners: tuple[str, ...]
    """Of each element."""
    panels: tuple[tuple[str, Chord, int | None, int | None], ...]
    """Each with the numbers, along its chord, of the joints at its left and its right."""
    brace_ends: tuple[tuple[str, Chord, str, bool], ...]
    """A joint, its chord, a brace that ends in it, and whether that brace stands on a support."""

    @cached_property
    def elements(self) -> dict[str, list[int]]:
        return elements_by_part(self.owners)

    @cached_property
    def joints(self) -> dict[str, Chord]:
        return {joint: chord for joint, chord, _, _ in self.brace_ends}

    @cached_property
    def panel_elements(self) -> RowGroups:
        return RowGroups([self.elements[panel] for panel, _, _, _ in self.panels])


@dataclass(frozen=True, eq=False)
class Makeup:
    """A wiring with its sections and bolts."""

    wiring: Wiring
    sections: tuple[SectionProperties, ...]
    """Of each element of the chords."""
    joint_sections: tuple[tuple[SectionProperties, ...], ...]
    kinds: tuple[BraceType, ...]
    """Of each brace."""

    @cached_property
    def kind_of(self) -> dict[str, BraceType]:
        """By the brace's id."""
        return dict(zip(self.wiring.owners[len(self.sections) :], self.kinds, strict=True))

    @cached_property
    def joint_kinds(self) -> dict[str, tuple[BraceType, ...]]:
        """Of each joint's braces."""
        kinds: dict[str, tuple[BraceType, ...]] = dict.fromkeys(self.wiring.joints, ())
        for joint, _, brace, _ in self.wiring.brace_ends:
            kinds[joint] += (self.kind_of[brace],)
        return kinds

    @cached_property
    def panel_sections(self) -> list[list[SectionProperties]]:
        """Of each panel: two where a splice in it changes the section."""
        return [
            list(dict.fromkeys([self.sections[element] for element in own]))
            if own[1:]
            else [self.sections[own[0]]]
            for own in self.wiring.panel_elements.groups
        ]


_wiring = lru_cache(maxsize=KEPT)(Wiring)
_makeup = lru_cache(maxsize=KEPT)(Makeup)


def makeup_of(truss: Truss, analysis: TrussAnalysis) -> Makeup:
    panels, joints = truss.topology.panels, truss.joints
    wiring = _wiring(
        tuple([part.id for part in analysis.parts]),
        tuple([(own.id, chord, own.left, own.right) for chord in CHORDS for own in panels[chord]]),
        tuple([(own.id, own.chord, brace.id, brace.on_support) for own in joints for brace in own.braces]),
    )
    return _makeup(
        wiring,
        tuple(analysis.sections[: analysis.chord_elements]),
        tuple([joint.sections for joint in joints]),
        tuple([brace.type for brace in truss.braces]),
    )
