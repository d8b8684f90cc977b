"""What sizing may choose from, and which parts must be chosen alike."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import product
from typing import NamedTuple

import numpy as np

from dimtruss import editing
from dimtruss.arrays import Floats
from dimtruss.checking.detailing import spacing_rules
from dimtruss.editing.choices import Choice, choices_of
from dimtruss.errors import InputError
from dimtruss.eurocode.bolts import STRESS_AREAS_MM2, Bolt, find_bolt
from dimtruss.loads import Loading
from dimtruss.messages import phrase
from dimtruss.project.geometry import CHORDS, SAME_NODE_MM, Chord
from dimtruss.project.project import JointSetting, MemberSetting, Project
from dimtruss.sections import SectionProperties
from dimtruss.sizing.objective import rates_of
from dimtruss.truss.assignment import brace_type
from dimtruss.truss.parts import BraceType
from dimtruss.truss.truss import Truss, build_truss

BOLT_COUNTS = (1, 2, 3, 4, 5, 6)
WEB_PLATES_MM = (0.0, 2.0, 3.0, 4.0, 5.0, 6.0)
"""0 is none."""


@dataclass(eq=False)
class ChordGroup:
    """A piece of chord between splices, with its mirror image. Indices are into the truss's lists."""

    chord: Chord
    panels: set[int] = field(default_factory=set)
    joints: set[int] = field(default_factory=set)
    length: float = 0.0
    locked: SectionProperties | None = None


@dataclass(frozen=True, eq=False)
class BraceGroup:
    braces: tuple[int, ...]
    on_support: bool
    locked: BraceType | None


class Duty(NamedTuple):
    """What a truss is sized for, beyond what its project says. A roof gives the first two."""

    loading: Loading | None = None
    keeps_restraints: bool = False
    """They are in line with those of another truss."""
    mends_near_misses: bool = False
    """Whatever it costs, as a search without that found nothing."""


class BraceFamily(NamedTuple):
    """What all braces share."""

    bolt: Bolt
    depth: float


class SizeFamily(NamedTuple):
    """The choices that all parts share."""

    braces: BraceFamily
    top_depth: float
    bottom_depth: float

    def depth(self, chord: Chord) -> float:
        return self.top_depth if chord == "top" else self.bottom_depth


class Candidate(NamedTuple):
    """One whole truss: an entry for each group, and a web plate's thickness for each joint."""

    bolt: Bolt
    chords: tuple[SectionProperties, ...]
    braces: tuple[BraceType, ...]
    plates: tuple[float, ...]

    def channels(self) -> list[SectionProperties]:
        return list(dict.fromkeys([*self.chords, *(kind.section for kind in self.braces)]))


class SearchSpace:
    def __init__(
        self,
        project: Project,
        stock: list[SectionProperties],
        is_part_of_the_stock: bool,
        bolt: Bolt | None,
        duty: Duty,
    ) -> None:
        """`stock` has the lightest first. `bolt` is the only one to try."""
        self.loading, self.keeps_restraints, self.mends_near_misses = duty
        self.is_part_of_the_stock, self._only_bolt = is_part_of_the_stock, bolt
        self.limits, self.rates = project.sizing, rates_of(project)
        if self.keeps_restraints:
            self.rates = self.rates.but(per_restraint=0)
        self.target = self.limits.target_utilisation
        self.plates_mm = WEB_PLATES_MM[:1] if self.limits.web_plates is False else WEB_PLATES_MM
        self.stock = stock
        self.project = _with_plain_chords(project, self.stock[len(self.stock) // 2])
        self.truss = truss = build_truss(self.project)
        self.locked = {member.id for member in project.members if member.locked}
        images = {part: editing.mirror_image(project, part) for part in _paired_parts(truss)}
        symmetric = all(images.values()) if self.limits.symmetric is None else self.limits.symmetric
        self.images = {part: image for part, image in images.items() if image and symmetric}
        self.chord_groups = self._chord_groups()
        self.brace_groups = self._brace_groups()
        joints = {joint.id: index for index, joint in enumerate(truss.joints)}
        self.joint_images = [joints[self.images.get(joint, joint)] for joint in joints]
        self.group_of_brace = {
            truss.braces[brace].id: index
            for index, group in enumerate(self.brace_groups)
            for brace in group.braces
        }
        self.groups_of_part: dict[str, list[int]] = {}
        for index, group in enumerate(self.chord_groups):
            for part in [truss.panels[i].id for i in group.panels] + [
                truss.joints[i].id for i in group.joints
            ]:
                self.groups_of_part.setdefault(part, []).append(index)
        self.locked_chords = [group.locked for group in self.chord_groups if group.locked]
        self.locked_braces = list(dict.fromkeys(group.locked for group in self.brace_groups if group.locked))
        self._first_braces = [group.braces[0] for group in self.brace_groups]
        self._last_braces = [group.braces[-1] for group in self.brace_groups]
        self.braces_on = [
            sorted({self.group_of_brace[b.id] for joint in group.joints for b in truss.joints[joint].braces})
            for group in self.chord_groups
        ]
        """For each chord group, the brace groups that are bolted to it."""
        self.arms = _arms(self.project, truss)
        """Braces × (foot, head): the moment per N and mm of further offset; 0 where that is fixed."""
        numbers = {brace.id: number for number, brace in enumerate(truss.braces)}
        self.beside_posts = [
            (numbers[joint.post.id], numbers[brace.id], int(joint.chord == "top"))
            for joint in truss.joints
            for brace in joint.braces
            if joint.post and self.arms[numbers[brace.id], int(joint.chord == "top")]
        ]
        """A post, with a brace and its end that a wider post moves away."""
        self._brace_length = sum(brace.length * (1 + brace.on_support) for brace in truss.braces)
        self.mixed_bolts = False
        self._stocked = set(self.stock)
        self._by_depth: dict[float, list[SectionProperties]] = {}
        for section in self.stock:
            self._by_depth.setdefault(section.channel.h, []).append(section)
        self._brace_types: dict[tuple[float, Bolt, bool], list[BraceType]] = {}

    def by_brace_group(self, values: Floats) -> Floats:
        """The larger of each group's, where the last axis is the braces."""
        return np.maximum(values[..., self._first_braces], values[..., self._last_braces])

    def of_bottom_chord(self, chords: tuple[SectionProperties, ...]) -> tuple[SectionProperties, ...]:
        return tuple(
            own for own, group in zip(chords, self.chord_groups, strict=True) if group.chord == "bottom"
        )

    def chord_options(self, group: ChordGroup, depth: float) -> list[SectionProperties]:
        """The lightest first."""
        return [group.locked] if group.locked else self._by_depth.get(depth, [])

    def may_choose(self, kind: BraceType) -> bool:
        """A locked brace's type is among the candidates, but not always for the others."""
        if kind not in self.locked_braces:
            return True
        limits = self.limits
        allowed = limits.one_bolt_size or not limits.bolts or f"M{kind.bolt.diameter:g}" in limits.bolts
        return allowed and kind.section in self._stocked and all(rule.passes for rule in spacing_rules(kind))

    def is_within_the_cap(self, candidate: Candidate) -> bool:
        return self.limits.max_sections is None or len(candidate.channels()) <= self.limits.max_sections

    def bolts(self) -> list[Bolt]:
        """Every size that is allowed, in the project's grade."""
        if self.limits.one_bolt_size and self.locked_braces:
            return [self.locked_braces[0].bolt]
        if self._only_bolt:
            return [self._only_bolt]
        grade, allowed = find_bolt(self.project.design.bolts).grade, self.limits.bolts
        return [Bolt(size, grade) for size in STRESS_AREAS_MM2 if not allowed or f"M{size}" in allowed]

    def brace_depths(self) -> list[float]:
        return sorted(
            {section.channel.h for section in [k.section for k in self.locked_braces] or self.stock}
        )

    def first_guess(self) -> Candidate:
        """Middling parts, whatever the project has now, so that sizing twice gives the same."""
        bolts = sorted(self.bolts(), key=lambda bolt: abs(bolt.diameter - 12.5))
        for bolt, depth in product(bolts, self.brace_depths()):
            rigid = [kind for kind in self.brace_types(depth, bolt) if (kind.count, kind.bolts) == (2, 2)]
            if kinds := rigid or self.locked_braces:
                return Candidate(
                    bolt,
                    tuple(group.locked or self.stock[len(self.stock) // 2] for group in self.chord_groups),
                    tuple(group.locked or kinds[len(kinds) // 3] for group in self.brace_groups),
                    (0.0,) * len(self.joint_images),
                )
        raise InputError(
            "design",
            phrase("no bolt meets the spacing rules in any section in stock"),
            phrase(
                "Use a pitch of at least 3 and an end distance of at least 1 diameter, or stock wider "
                "flanges."
            ),
        )

    def family_of(self, candidate: Candidate) -> SizeFamily:
        depths = {chord: self.chord_depths(chord)[0] for chord in CHORDS}
        for group, section in zip(self.chord_groups, candidate.chords, strict=True):
            if not group.locked:
                depths[group.chord] = section.channel.h
        braces = BraceFamily(candidate.bolt, candidate.braces[0].section.channel.h)
        return SizeFamily(braces, depths["top"], depths["bottom"])

    def lightest_braces(self, depth: float) -> float:
        """In kg, whatever their forces."""
        sections = [*self.stock, *(kind.section for kind in self.locked_braces)]
        return self._brace_length * min(s.mass_kg_per_mm for s in sections if s.channel.h == depth)

    def chord_depths(self, chord: Chord) -> list[float]:
        """One depth runs through a chord: a step in it would leave the flanges unconnected."""
        locked = [group.locked for group in self.chord_groups if group.chord == chord and group.locked]
        return sorted({section.channel.h for section in locked or self.stock})

    def brace_types(self, depth: float, bolt: Bolt) -> list[BraceType]:
        if (key := (depth, bolt, self.mixed_bolts)) in self._brace_types:
            return self._brace_types[key]
        design = self.project.design
        kinds = [
            brace_type(section, count, size, bolts, design.pitch_d, design.end_distance_d)
            for section in self._by_depth.get(depth, [])
            for count in (1, 2)
            for size in (self.bolts() if self.mixed_bolts else [bolt])
            for bolts in BOLT_COUNTS
        ]
        sound = [kind for kind in kinds if all(rule.passes for rule in spacing_rules(kind))]
        return self._brace_types.setdefault(key, [*dict.fromkeys([*sound, *self.locked_braces])])

    def choices(self, candidate: Candidate) -> dict[str, Choice]:
        truss, choices = self.truss, {}
        for panel in truss.panels:
            # A panel with a splice in it is named by its lighter piece, which keeps the splice there.
            sections = [candidate.chords[group] for group in self.groups_of_part[panel.id]]
            section = min(sections, key=lambda section: section.mass_kg_per_mm)
            locked = panel.id in self.locked
            choices[panel.id] = Choice((panel.section if locked else section).channel.name, locked=locked)
        for brace in truss.braces:
            kind = candidate.braces[self.group_of_brace[brace.id]]
            choices[brace.id] = Choice(kind.name, kind.bolt.name, kind.bolts, brace.id in self.locked)
        return choices

    def joints(self, candidate: Candidate) -> tuple[JointSetting, ...]:
        offsets = {joint.id: joint.eccentricity_mm for joint in self.project.joints}
        return tuple(
            JointSetting.model_construct(
                id=j.id, eccentricity_mm=offsets.get(j.id), web_plate_mm=plate or None
            )
            for j, plate in zip(self.truss.joints, candidate.plates, strict=True)
            if plate or offsets.get(j.id) is not None
        )

    def trial_project(self, candidate: Candidate) -> Project:
        """Quick to make, and not tidy enough to save."""
        members = tuple(_setting(member, choice) for member, choice in self.choices(candidate).items())
        design = self.project.design.model_copy(update={"bolts": candidate.bolt.name})
        return self.project.model_copy(
            update={"members": members, "joints": self.joints(candidate), "design": design}
        )

    def _chord_groups(self) -> list[ChordGroup]:
        truss, groups = self.truss, []
        for chord in CHORDS:
            pieces = [piece for piece in truss.pieces if piece.chord == chord]
            cuts = [-1e9, *(splice.s for splice in truss.splices if splice.chord == chord), 1e9]
            own = []
            for piece, start, end in zip(pieces, cuts, cuts[1:], strict=False):
                group = ChordGroup(chord, length=piece.length)
                for index, panel in enumerate(truss.panels):
                    if panel.chord == chord and start < panel.clear_end - 1 and panel.clear_start + 1 < end:
                        group.panels.add(index)
                        if panel.id in self.locked and panel.section is piece.section:
                            group.locked = piece.section
                for index, joint in enumerate(truss.joints):
                    if (
                        joint.chord == chord
                        and start - SAME_NODE_MM <= joint.end
                        and joint.start <= end + SAME_NODE_MM
                    ):
                        group.joints.add(index)
                own.append(group)
            groups += self._with_images(own)
        return groups

    def _with_images(self, groups: list[ChordGroup]) -> list[ChordGroup]:
        """Merges pieces that hold each other's mirrored joints. A joint in two pieces binds neither."""
        joints = self.truss.joints
        owners: dict[str, list[int]] = {}
        for index, group in enumerate(groups):
            for joint in group.joints:
                owners.setdefault(joints[joint].id, []).append(index)
        leader = list(range(len(groups)))
        for name, mine in owners.items():
            theirs = owners.get(self.images.get(name, ""), [])
            if len(mine) == len(theirs) == 1:
                first, second = sorted((leader[mine[0]], leader[theirs[0]]))
                locks = {groups[i].locked for i, own in enumerate(leader) if own in (first, second)} - {None}
                if len(locks) < 2:
                    leader = [first if own == second else own for own in leader]
        for index, group in enumerate(groups):
            if (head := groups[leader[index]]) is not group:
                head.panels |= group.panels
                head.joints |= group.joints
                head.length += group.length
                head.locked = head.locked or group.locked
        return [group for index, group in enumerate(groups) if leader[index] == index]

    def _brace_groups(self) -> list[BraceGroup]:
        braces, groups = self.truss.braces, []
        index_of = {brace.id: index for index, brace in enumerate(braces)}
        for index, brace in enumerate(braces):
            image = index_of[self.images.get(brace.id, brace.id)]
            locks = list(dict.fromkeys(b.type for b in (brace, braces[image]) if b.id in self.locked))
            if len(locks) > 1 or brace.on_support != braces[image].on_support:
                groups.append(
                    BraceGroup((index,), brace.on_support, brace.type if brace.id in self.locked else None)
                )
            elif index <= image:
                groups.append(
                    BraceGroup(tuple({index: 0, image: 0}), brace.on_support, locks[0] if locks else None)
                )
        return groups


def search_space(
    project: Project,
    stock: list[SectionProperties],
    is_part_of_the_stock: bool,
    bolt: Bolt | None,
    duty: Duty,
) -> SearchSpace:
    """Laid out on the first guess, as the project's present braces would shift its lengths a little."""
    as_it_is = SearchSpace(project, stock, is_part_of_the_stock, bolt, duty)
    return SearchSpace(
        as_it_is.trial_project(as_it_is.first_guess()), stock, is_part_of_the_stock, bolt, duty
    )


@lru_cache(maxsize=4096)
def _setting(member: str, choice: Choice) -> MemberSetting:
    return MemberSetting.model_construct(id=member, **choice._asdict())


def _arms(project: Project, truss: Truss) -> Floats:
    arms, numbers = np.zeros((len(truss.braces), 2)), {brace.id: n for n, brace in enumerate(truss.braces)}
    if project.layout is not None and project.layout.eccentricity_mm is not None:
        return arms
    stated = {joint.id for joint in project.joints if joint.eccentricity_mm is not None}
    for joint in (own for own in truss.joints if own.id not in stated):
        along, at_head = truss.axes[joint.chord].direction(joint.s), joint.chord == "top"
        for brace in joint.braces:
            offset, (x, y) = brace.end(joint.chord).s - joint.s, brace.direction
            if brace is not joint.post and abs(offset) > SAME_NODE_MM:
                arms[numbers[brace.id], int(at_head)] = np.sign(offset) * (along[0] * y - along[1] * x)
    return arms


def _paired_parts(truss: Truss) -> Iterable[str]:
    return (part.id for parts in (truss.braces, truss.joints) for part in parts)


def _with_plain_chords(project: Project, section: SectionProperties) -> Project:
    """Forgets what was chosen before, so that only corners, transport and the user place the splices."""
    choices, panels = choices_of(project), build_truss(project).panels
    for chord in CHORDS:
        own = [panel.id for panel in panels if panel.chord == chord]
        locked = {choices[panel].section for panel in own if choices[panel].locked}
        if len(locked) < 2:
            name = locked.pop() if locked else section.channel.name
            choices |= {panel: choices[panel]._replace(section=name) for panel in own}
    members = tuple(_setting(member, choice) for member, choice in choices.items())
    joints = tuple(joint.but(web_plate_mm=None) for joint in project.joints)
    return project.model_copy(update={"members": members, "joints": joints})
