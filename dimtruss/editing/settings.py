"""Setting one value on many items at once. None is automatic; items of other kinds are passed over."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, Literal

from dimtruss.editing.choices import (
    choices_of,
    counted,
    member_sections,
    topology_now,
    with_choices,
    with_joints,
    with_sections,
)
from dimtruss.editing.draft import Draft
from dimtruss.editing.items import BRACES, MEMBERS, Kind, built_splices, chosen, parse, splice_number
from dimtruss.errors import InputError
from dimtruss.messages import phrase
from dimtruss.project.project import JointSetting, MemberSetting, Project, SpliceSetting
from dimtruss.sections import parse_section_name
from dimtruss.truss.assignment import list_places, listed_at

SPLICE_KEYS = ("plate_mm", "web_rows", "web_columns", "flange_bolts")


def set_section(project: Project, items: Iterable[str], name: str | None, *, mirror: bool = False) -> Project:
    """A brace of another depth takes all braces to that depth. None is the section that [sections] gives."""
    places = list_places(topology_now(project))
    names = {
        member: listed_at(getattr(project.sections, places[member][0]), places[member][1])
        if name is None
        else name
        for member in chosen(project, items, MEMBERS, mirror)
    }
    return with_sections(project, names) if names else project


def double(
    project: Project, items: Iterable[str], doubled: bool | None = None, *, mirror: bool = False
) -> Project:
    """Make braces pairs of channels, or single ones. None doubles them, unless all are pairs already."""
    topology, names = topology_now(project), member_sections(project)
    supported = {topology.ids[post] for post in topology.support_posts}
    braces = chosen(project, items, BRACES, mirror)
    free = [brace for brace in braces if brace not in supported]
    if braces and not free and not doubled:
        raise InputError(
            braces[0],
            phrase("a post on a support is always two channels"),
            phrase("Choose a thinner section."),
        )
    if doubled is None:
        doubled = any(parse_section_name(names[brace])[1] == 1 for brace in free)
    pairs = {brace: counted(names[brace], 2 if doubled else 1) for brace in free}
    return with_sections(project, pairs) if pairs else project


def set_bolts(project: Project, items: Iterable[str], bolts: str | None, *, mirror: bool = False) -> Project:
    return _set_members(project, items, BRACES, mirror, bolts=bolts)


def set_bolt_count(
    project: Project, items: Iterable[str], count: int | None, *, mirror: bool = False
) -> Project:
    """In each flange, at each end."""
    return _set_members(project, items, BRACES, mirror, bolts_per_flange=count)


def set_locked(
    project: Project, items: Iterable[str], locked: bool | None, *, mirror: bool = False
) -> Project:
    return _set_members(project, items, MEMBERS, mirror, locked=bool(locked))


def _set_members(
    project: Project, items: Iterable[str], kinds: Iterable[Kind], mirror: bool, **values: Any
) -> Project:
    members = chosen(project, items, kinds, mirror)
    if not members:
        return project
    checked, choices = MemberSetting.of(id=members[0], **values), choices_of(project)
    for member in members:
        choices[member] = choices[member]._replace(**{key: getattr(checked, key) for key in values})
    return with_choices(project, choices)


def set_offset(
    project: Project, items: Iterable[str], offset_mm: float | None, *, mirror: bool = False
) -> Project:
    """The eccentricity between neighbouring braces of each joint."""
    return _set_joints(project, items, mirror, eccentricity_mm=offset_mm)


def set_web_plate(
    project: Project, items: Iterable[str], thickness_mm: float | None, *, mirror: bool = False
) -> Project:
    """None takes the plates away."""
    return _set_joints(project, items, mirror, web_plate_mm=thickness_mm)


def _set_joints(project: Project, items: Iterable[str], mirror: bool, **values: Any) -> Project:
    settings = {setting.id: setting for setting in project.joints}
    joints = chosen(project, items, ("joint",), mirror)
    for joint in joints:
        settings[joint] = settings.get(joint, JointSetting(id=joint)).but(**values)
    return with_joints(project, settings) if joints else project


def set_splice(
    project: Project, items: Iterable[str], *, mirror: bool = False, **values: float | None
) -> Project:
    """`values` are of `SPLICE_KEYS`. An automatic splice that is given one is fixed in its place."""
    splices: dict[int, SpliceSetting | None] = dict(enumerate(project.splices))
    for item in chosen(project, items, ("splice",), mirror):
        number, built = splice_number(project, item), (built_splices(project) or {}).get(item)
        if number is not None:
            setting = project.splices[number].but(**values)
        elif built:
            setting = SpliceSetting.of(chord=built.chord, x_mm=round(built.point[0], 1), **values)
        is_bare = all(getattr(setting, key) is None for key in SPLICE_KEYS)
        says_nothing = is_bare and built is not None and built.reason != "user"
        splices[len(splices) if number is None else number] = None if says_nothing else setting
    return project.but(splices=[setting for setting in splices.values() if setting])


def set_support_kind(
    project: Project, items: Iterable[str], kind: Literal["pinned", "sliding"], *, mirror: bool = False
) -> Project:
    """`mirror` is not heeded: pinning both ends makes an arch, which must be asked for."""
    draft = Draft(project)
    for item in chosen(project, items, ("support",)):
        number = parse(item).number or 0
        draft.supports[number] = draft.supports[number].but(kind=kind)
    return draft.finish()


def set_point_load(
    project: Project,
    items: Iterable[str],
    *,
    down_kn: float | None = None,
    right_kn: float | None = None,
    case: int | None = None,
    mirror: bool = False,
) -> Project:
    """What is left out stays. `case` moves the loads to the end of another load case."""
    items = chosen(project, items, ("load",))
    if case is not None and not 0 <= case < len(project.load_cases):
        raise InputError(
            "load_cases",
            phrase("there is no load case {number}", number=case),
            phrase("Choose the load case again."),
        )
    points = [dict(enumerate(own.points)) for own in project.load_cases]
    for item in chosen(project, items, ("load",), mirror):
        at = parse(item)
        right = right_kn if right_kn is None or item in items else 0.0 - right_kn
        values = {
            key: value for key, value in (("down_kn", down_kn), ("right_kn", right)) if value is not None
        }
        load = points[at.case][at.number or 0] = points[at.case][at.number or 0].but(**values)
        if case is not None and case != at.case:
            del points[at.case][at.number or 0]
            points[case][len(points[case])] = load
    cases = [own.but(points=list(new.values())) for own, new in zip(project.load_cases, points, strict=True)]
    return project.but(load_cases=cases)


def reset(project: Project, items: Iterable[str], *, mirror: bool = False) -> Project:
    """Members, joints and splices return to the project's general choices."""
    items = chosen(project, items, (*MEMBERS, "joint", "splice"), mirror)
    # Splices go first, because other sections can renumber them.
    project = set_splice(project, items, mirror=False, **dict.fromkeys(SPLICE_KEYS))
    project = _set_joints(project, items, False, eccentricity_mm=None, web_plate_mm=None)
    project = _set_members(project, items, MEMBERS, False, bolts=None, bolts_per_flange=None, locked=False)
    return set_section(project, items, None)
