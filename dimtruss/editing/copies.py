"""A project's own copies of sections, against a catalogue that has since changed."""

from collections.abc import Iterable
from dataclasses import replace

from dimtruss.project.library import carried_channels, self_contained
from dimtruss.project.project import Project
from dimtruss.sections import Channel, catalogue, name_key


def differing_copies(project: Project, channels: Iterable[Channel]) -> list[tuple[Channel, Channel]]:
    """Each copy whose sizes are not those of the channel of its name, with that channel."""
    listed = {name_key(channel.name): channel for channel in channels}
    pairs = ((copy, listed.get(name_key(copy.name))) for copy in carried_channels(project))
    return [(copy, other) for copy, other in pairs if other and replace(copy, name=other.name) != other]


def update_copies(project: Project) -> Project:
    """With the sizes of the catalogue in use, for every section that it has."""
    stale = {copy for copy, _ in differing_copies(project, catalogue())}
    return self_contained(project.but(catalogue=[o for o in project.catalogue if o.channel() not in stale]))
