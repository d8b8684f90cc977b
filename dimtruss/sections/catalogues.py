"""The catalogue in use."""

import csv
from collections.abc import Sequence
from functools import cache
from importlib.resources import files

from dimtruss.errors import InputError
from dimtruss.sections.channel import Channel
from dimtruss.sections.names import name_key, nearest_names


@cache
def generic_catalogue() -> tuple[Channel, ...]:
    lines = files("dimtruss_resources").joinpath("catalogue.csv").read_text("utf-8").splitlines()
    return tuple(Channel(name, *map(float, sizes)) for name, *sizes in csv.reader(lines[1:]))


def catalogue() -> tuple[Channel, ...]:
    return generic_catalogue()


def in_stock() -> tuple[Channel, ...]:
    return catalogue()


def find_channel(name: str, among: Sequence[Channel] | None = None, place: str = "section") -> Channel:
    """The channel of that name, however it is typed. `among` is searched before the catalogue."""
    key = name_key(name)
    known = (*(among or ()), *catalogue())
    for channel in known:
        if name_key(channel.name) == key:
            return channel
    nearest = ", ".join(nearest_names(name, (channel.name for channel in known)))
    raise InputError(place, f'"{name}" is not in the catalogue', f"The nearest names are {nearest}.")
