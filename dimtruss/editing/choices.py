"""What each member is made of, written out in full, and the tidiest way to put that back in the file."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from dimtruss.errors import InputError
from dimtruss.messages import phrase
from dimtruss.project.geometry import CHORDS
from dimtruss.project.library import carried_channels, channel_of, self_contained
from dimtruss.project.project import JointSetting, MemberSetting, Project, SectionChoices
from dimtruss.sections import Channel, catalogue_entries, name_key, parse_section_name
from dimtruss.sections.names import SECTION
from dimtruss.truss.assignment import list_places, listed_at
from dimtruss.truss.layout import geometry_of
from dimtruss.truss.topology import Topology, places_of

BRACE_KEYS = ("support_posts", "posts", "diagonals")


class Choice(NamedTuple):
    section: str
    bolts: str | None = None
    bolts_per_flange: int | None = None
    locked: bool = False


def topology_now(project: Project) -> Topology:
    return places_of(geometry_of(project))


def counted(name: str, count: int) -> str:
    """The section's name as one channel or as a pair."""
    return f"{'2x' if count == 2 else ''}{parse_section_name(name)[0]}"


def as_used(name: str, key: str) -> str:
    """A chord's name never says that it is a pair, and a post on a support is always one."""
    return counted(name, 2) if key == "support_posts" else name if key in BRACE_KEYS else counted(name, 1)


def choices_of(project: Project) -> dict[str, Choice]:
    own = {setting.id: setting for setting in project.members}
    choices = {}
    for member, (key, place) in list_places(topology_now(project)).items():
        name = listed_at(getattr(project.sections, key), place)
        if (s := own.get(member)) is None:
            choices[member] = Choice(as_used(name, key))
        else:
            choices[member] = Choice(as_used(s.section or name, key), s.bolts, s.bolts_per_flange, s.locked)
    return choices


def member_sections(project: Project) -> dict[str, str]:
    """Each member's section by its id."""
    return {member: choice.section for member, choice in choices_of(project).items()}


def with_choices(project: Project, choices: Mapping[str, Choice]) -> Project:
    """`choices` has every member. A key of [sections] is rewritten when most of its members leave it."""
    places, design = list_places(topology_now(project)), project.design
    names = {member: as_used(choices[member].section, key) for member, (key, _) in places.items()}
    general = {
        key: _general(listed, [(place, names[m]) for m, (own, place) in places.items() if own == key], key)
        for key, listed in project.sections
    }
    members = []
    for member, (key, place) in places.items():
        choice, name = choices[member], names[member]
        own = {
            "section": name != as_used(listed_at(general[key], place), key) and name,
            "bolts": choice.bolts != design.bolts and choice.bolts,
            "bolts_per_flange": choice.bolts_per_flange != design.bolts_per_flange
            and choice.bolts_per_flange,
            "locked": choice.locked,
        }
        if stated := {field: value for field, value in own.items() if value}:
            members.append(MemberSetting.model_validate({"id": member, **stated}))
    return self_contained(project.but(sections=SectionChoices.of(**general), members=members))


def with_joints(project: Project, settings: Mapping[str, JointSetting]) -> Project:
    """`settings` is by the ids that the joints now have, whatever id each setting holds."""
    general = project.layout.eccentricity_mm if project.layout else None
    topology, joints = topology_now(project), []
    for joint in (joint for chord in CHORDS for joint in topology.joints[chord]):
        if own := settings.get(joint.id):
            offset = None if own.eccentricity_mm == general else own.eccentricity_mm
            if offset is not None or own.web_plate_mm is not None:
                joints.append(own.model_copy(update={"id": joint.id, "eccentricity_mm": offset}))
    return project.model_copy(update={"joints": tuple(joints)})


def _general(listed: str | tuple[str, ...], wanted: list[tuple[int, str]], key: str) -> str | tuple[str, ...]:
    def misses(candidate: str | tuple[str, ...]) -> int:
        return sum(name != as_used(listed_at(candidate, place), key) for place, name in wanted)

    if 2 * misses(listed) <= len(wanted):
        return listed
    by_place: dict[int, list[str]] = {}
    for place, name in wanted:
        by_place.setdefault(place, []).append(name)
    names = [Counter(by_place[place]).most_common(1)[0][0] for place in sorted(by_place)]
    while len(names) > 1 and names[-1] == names[-2]:
        names.pop()
    return min((listed, names[0] if len(names) == 1 else tuple(names)), key=misses)


def available_channels(project: Project) -> dict[Channel, bool]:
    """Every channel that the project can use, and whether it is in stock."""
    own = {name_key(channel.name): channel for channel in carried_channels(project)}
    limited = set(map(name_key, project.sizing.stock))
    found = {own.pop(name_key(e.channel.name), e.channel): e.in_stock for e in catalogue_entries()}
    found |= dict.fromkeys(own.values(), False)
    return {c: name_key(c.name) in limited if limited else stocked for c, stocked in found.items()}


def depth_of(project: Project, name: str) -> float:
    return channel_of(project, name, SECTION)[0].h


def at_depth(project: Project, names: Iterable[str], depth: float) -> dict[str, str]:
    """For each name, the section of that depth that is nearest in thickness; of two, the thicker."""
    deep = {
        channel: stocked for channel, stocked in available_channels(project).items() if channel.h == depth
    }
    among = [channel for channel, stocked in deep.items() if stocked] or list(deep)
    found = {}
    for name in set(names):
        old, count = channel_of(project, name, SECTION)
        ranks = {c: (round(abs(c.t_nom - old.t_nom), 3), -c.t_nom, abs(c.b2 - old.b2)) for c in among}
        found[name] = name if old.h == depth else counted(min(ranks, key=ranks.__getitem__).name, count)
    return found


def brace_names(sections: SectionChoices) -> list[str]:
    listed = (getattr(sections, key) for key in BRACE_KEYS)
    return [name for names in listed for name in ((names,) if isinstance(names, str) else names)]


def braces_at_depth(project: Project, depth: float) -> Project:
    """All braces share one depth, because they fill the gap between the chords' webs."""
    braces = set(topology_now(project).ids)
    own = {s.id: s.section for s in project.members if s.id in braces and s.section}
    new = at_depth(project, (*brace_names(project.sections), *own.values()), depth)
    sections = {
        key: new[listed] if isinstance(listed, str) else tuple(map(new.__getitem__, listed))
        for key, listed in project.sections
        if key in BRACE_KEYS
    }
    members = tuple(
        s.model_copy(update={"section": new[own[s.id]]}) if s.id in own else s for s in project.members
    )
    return project.model_copy(
        update={"sections": project.sections.model_copy(update=sections), "members": members}
    )


def with_sections(project: Project, sections: Mapping[str, str]) -> Project:
    """Give members these sections, by id. If a brace changes its depth, the other braces follow."""
    topology = topology_now(project)
    for member in sections:
        if member not in list_places(topology):
            raise InputError(member, phrase("the truss has no such member"), phrase("Select it again."))
    found = {name: channel_of(project, name, SECTION) for name in set(sections.values())}
    depths = {found[sections[brace]][0].h for brace in topology.ids if brace in sections}
    if len(depths) > 1:
        raise InputError(
            SECTION, phrase("the braces would differ in depth"), phrase("Give all braces one depth.")
        )
    if depths:
        project = braces_at_depth(project, depths.pop())
    choices = choices_of(project)
    for member, name in sections.items():
        channel, count = found[name]
        choices[member] = choices[member]._replace(section=counted(channel.name, count))
    return with_choices(project, choices)


def change_sections(project: Project, sections: SectionChoices) -> Project:
    """Replace [sections]. The members of each changed key lose their own sections to it."""
    changed = [key for key, listed in sections if listed != getattr(project.sections, key)]
    if not changed:
        return project
    topology = topology_now(project)
    places = list_places(topology)
    members = tuple(
        own.model_copy(update={"section": None}) if own.id in places and places[own.id][0] in changed else own
        for own in project.members
    )
    old = depth_of(project, member_sections(project)[topology.ids[0]])
    picked = [name for name in brace_names(sections) if name not in brace_names(project.sections)]
    depth = next((new for name in picked if (new := depth_of(project, name)) != old), old)
    project = braces_at_depth(project.model_copy(update={"sections": sections, "members": members}), depth)
    return with_choices(project, choices_of(project))
