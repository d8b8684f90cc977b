"""Gives each member its section and bolts: its own setting first, else the project's general choice."""

from __future__ import annotations

from bisect import bisect_right
from collections import Counter
from dataclasses import dataclass
from functools import lru_cache
from itertools import chain
from typing import NamedTuple

from dimtruss.errors import InputError, Notice
from dimtruss.eurocode.bolts import Bolt, find_bolt
from dimtruss.messages import by_reader, phrase
from dimtruss.project.geometry import CHORDS, Chord
from dimtruss.project.keys import key_by_id
from dimtruss.project.library import carried_channels, steel_of
from dimtruss.project.project import MemberSetting, Project, SectionChoices
from dimtruss.sections import SectionProperties, find_channel, parse_section_name, section_properties
from dimtruss.truss.parts import BraceType
from dimtruss.truss.topology import Topology

_OWN_SECTION = "members.section"

LEAST_PITCH_D = 3.0


@dataclass(frozen=True, eq=False)
class Assignment:
    braces: list[BraceType]
    panels: dict[Chord, list[SectionProperties]]
    notices: tuple[Notice, ...]


@lru_cache(maxsize=4096)
def brace_type(
    section: SectionProperties, count: int, bolt: Bolt, bolts: int, pitch_d: float, end_distance_d: float
) -> BraceType:
    d = bolt.diameter
    centroid = section.y_g + section.channel.t_nom / 2
    line = max(centroid, LEAST_PITCH_D * d / 2) if count == 2 else centroid
    return BraceType(section, count, bolt, bolts, pitch_d * d, end_distance_d * d, centroid, line)


class _Roster(NamedTuple):
    """The members without their coordinates, so that it outlasts a drag."""

    braces: tuple[str, ...]
    post_count: int
    support_posts: tuple[int, ...]
    spans: tuple[int, ...]
    """For each brace, how many supports lie to its left."""
    panels: tuple[tuple[str, ...], ...]
    """Of each chord."""


class _BraceChoice(NamedTuple):
    section: str
    on_support: bool
    bolt: str
    bolts: int


class _ByName(NamedTuple):
    """What the project says of its members, before any name is looked up."""

    names: dict[str, tuple[str, str]]
    """For each member's id, its section's name and the key that gives it."""
    sections: dict[str, str]
    """Each name, with the place of its first use."""
    kinds: dict[_BraceChoice, str]
    """Each kind of brace, with the place that gives its bolt."""
    braces: list[int]
    """Indices into `kinds`."""
    panels: dict[Chord, list[str]]


@lru_cache(maxsize=16)
def _roster(topology: Topology) -> _Roster:
    middles = [line.top_x_mm + line.bottom_x_mm for line in topology.lines]
    supports = [middles[post] for post in topology.support_posts]
    spans = tuple([bisect_right(supports, middle) for middle in middles])
    panels = tuple(tuple([panel.id for panel in topology.panels[chord]]) for chord in CHORDS)
    return _Roster(topology.ids, topology.post_count, topology.support_posts, spans, panels)


def list_places(topology: Topology) -> dict[str, tuple[str, int]]:
    """For each member's id, its key in [sections] and its place in that key's list."""
    return _places(_roster(topology))


@lru_cache(maxsize=16)
def _places(roster: _Roster) -> dict[str, tuple[str, int]]:
    places: dict[str, tuple[str, int]] = {}
    for chord, panels in zip(CHORDS, roster.panels, strict=True):
        places |= dict.fromkeys(panels, (f"{chord}_chord", 0))
    ids, supports = roster.braces, roster.support_posts
    posts, diagonals = range(roster.post_count), range(roster.post_count, len(ids))
    for key, braces in (("posts", posts), ("diagonals", diagonals)):
        spans: dict[int, list[int]] = {}
        for brace in braces:
            if brace in supports:
                places[ids[brace]] = ("support_posts", 0)
            else:
                spans.setdefault(roster.spans[brace], []).append(brace)
        for span, members in spans.items():
            for from_left, brace in enumerate(members):
                from_right = len(members) - 1 - from_left
                # Outside the end supports there is only one support to count from.
                place = min(from_left, from_right)
                place = from_right if span == 0 else from_left if span == len(supports) else place
                places[ids[brace]] = (key, place)
    return places


def listed_at(listed: str | tuple[str, ...], place: int) -> str:
    """The last of a list serves all further places."""
    return listed if isinstance(listed, str) else listed[min(place, len(listed) - 1)]


def _general_sections(sections: SectionChoices, roster: _Roster) -> dict[str, tuple[str, str]]:
    """For each member's id, the name that [sections] gives it and the key that does so."""
    places = _places(roster)
    names = {
        (key, place): (listed_at(getattr(sections, key), place), f"sections.{key}")
        for key, place in set(places.values())
    }
    return {member: names[place] for member, place in places.items()}


@lru_cache(maxsize=16)
def _by_name(
    roster: _Roster, general: SectionChoices, members: tuple[MemberSetting, ...], bolt: str, bolts: int
) -> _ByName:
    names = _general_sections(general, roster)
    settings = {setting.id: setting for setting in members}
    for setting in members:
        if setting.id not in names:
            raise InputError(
                key_by_id("members", setting.id),
                phrase('the truss has no member "{member}"', member=setting.id),
                by_reader(
                    phrase("Correct the id, or delete this [[members]] table."),
                    phrase("Correct the id in the project's file, or delete the setting there."),
                ),
            )
        if setting.section is not None:
            names[setting.id] = (setting.section, _OWN_SECTION)
    sections: dict[str, str] = {}
    for member in chain(roster.braces, *roster.panels):
        name, key = names[member]
        if name not in sections:
            sections[name] = _section_place(member, key)
    numbers: dict[_BraceChoice, int] = {}
    kinds: dict[_BraceChoice, str] = {}
    braces = []
    for index, member in enumerate(roster.braces):
        own = settings.get(member)
        bolting = (own.bolts or bolt, own.bolts_per_flange or bolts) if own else (bolt, bolts)
        choice = _BraceChoice(names[member][0], index in roster.support_posts, *bolting)
        if choice not in kinds:
            numbers[choice] = len(kinds)
            kinds[choice] = key_by_id("members", member, "bolts") if own and own.bolts else "design.bolts"
        braces.append(numbers[choice])
    top, bottom = ([names[panel][0] for panel in panels] for panels in roster.panels)
    return _ByName(names, sections, kinds, braces, {"top": top, "bottom": bottom})


def assign(project: Project, topology: Topology) -> Assignment:
    design, steel, carried = project.design, steel_of(project), carried_channels(project)
    named = _by_name(
        _roster(topology), project.sections, project.members, design.bolts, design.bolts_per_flange
    )
    sections, counts = {}, {}
    for name, place in named.sections.items():
        bare, counts[name] = parse_section_name(name, place)
        channel = find_channel(bare, carried, place)
        sections[name] = section_properties(channel, steel, design.edition, design.distortional)
    pitch, end = design.pitch_d, design.end_distance_d
    types = [
        brace_type(
            sections[name], 2 if on_support else counts[name], find_bolt(bolt, place), bolts, pitch, end
        )
        for (name, on_support, bolt, bolts), place in named.kinds.items()
    ]
    braces = [types[kind] for kind in named.braces]
    _check_one_depth(topology.ids, braces, named.names)
    notices = [
        _doubled(topology.ids[post], braces[post].section)
        for post in sorted(topology.support_posts)
        if counts[named.names[topology.ids[post]][0]] == 1
    ]
    panels = {chord: [sections[name] for name in names] for chord, names in named.panels.items()}
    return Assignment(braces, panels, tuple(notices))


def _section_place(member: str, key: str) -> str:
    return key_by_id("members", member, "section") if key == _OWN_SECTION else key


def _doubled(member: str, section: SectionProperties) -> Notice:
    name = section.channel.name
    return Notice(
        "support_post_doubled",
        phrase(
            "{member} stands on a support, so it is designed and listed as two channels, 2x{section}.",
            member=member,
            section=name,
        ),
        phrase("Write its section as 2x{section}.", section=name),
        member,
    )


def _check_one_depth(
    ids: tuple[str, ...], braces: list[BraceType], names: dict[str, tuple[str, str]]
) -> None:
    depths = [brace.section.channel.h for brace in braces]
    if len(set(depths)) == 1:
        return
    usual = Counter(depths).most_common(1)[0][0]
    for member, depth in zip(ids, depths, strict=True):
        if depth != usual:
            name, key = names[member]
            raise InputError(
                _section_place(member, key),
                phrase(
                    "{member} is a {section}, {depth:g} mm deep, but {other} is {other_depth:g} mm deep",
                    member=member,
                    section=name,
                    depth=depth,
                    other=ids[depths.index(usual)],
                    other_depth=usual,
                ),
                phrase("Give all braces one depth: they fill the gap between the chords' webs."),
            )
