"""Which of a project's keys an office sets once, and how they pass from one project to another."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache
from typing import TYPE_CHECKING

from dimtruss.errors import DimTrussError
from dimtruss.project.languages import with_language
from dimtruss.project.library import annex_name_of, carried_channels
from dimtruss.project.load_inputs import RECOMMENDED_ANNEX, Annex, find_annex
from dimtruss.project.project import NEW_PROJECT, Project, SectionChoices
from dimtruss.sections import (
    Channel,
    find_channel,
    find_steel,
    generic_catalogue,
    in_stock,
    name_key,
    parse_section_name,
)

if TYPE_CHECKING:
    from dimtruss.fabrication import Stock

# No designer or checker: a name on a calculation is stated for that calculation.
KEYS = {
    "loads": ("annex",),
    "design": ("steel", "plate_steel", "bolts"),
    "sizing": ("objective", "bolts", "stock"),
    "project": ("company", "language", "logo_base64"),
}
OWN_COPIES = ("catalogue", "steels", "annexes")


@cache
def blank_template() -> Project:
    """Its truss means nothing. It has one so that it is a project, which checks every value."""
    return Project.of(
        **NEW_PROJECT,
        layout={"spans_m": [12], "slope_percent": 10, "end_depth_mm": 1000},
        sections={
            "top_chord": "C150/2.0",
            "bottom_chord": "C150/2.0",
            "support_posts": "2xC100/2.0",
            "posts": "C100/2.0",
            "diagonals": "C100/2.0",
        },
        building={"spacing_m": 4},
        loads={},
    )


@dataclass(frozen=True)
class OfficeDefaults:
    """Without arguments, the program's own."""

    template: Project = field(default_factory=blank_template)
    """Only its `KEYS`, its prices and its own copies count."""
    language: str = ""
    """Of the window, such as `en`. Empty: the system's."""
    bars: Stock | None = None
    """What the order cuts from, if the office says."""

    @property
    def annex_name(self) -> str:
        return annex_name_of(self.template)

    @property
    def annex(self) -> Annex:
        return find_annex(self.annex_name, self.template.annexes)

    def start(self, project: Project, language: str = "en") -> Project:
        """A new project with these values. Its sections, which are a first guess, move to the stock.

        Its documents are in `language` unless the office has chosen theirs.
        """
        started = with_language(
            _with_keys(project, self.template), self.template.project.language or language
        )
        started = started.but(**{table: getattr(self.template, table) for table in OWN_COPIES})
        if started.loads is None and self.annex_name != RECOMMENDED_ANNEX:
            # There is no [loads] to name it in yet, so the project carries it until there is.
            started = started.but(annexes=[self.annex])
        return started.but(sections=_from_stock(started))


def taken_from(project: Project) -> Project:
    """A template with the project's values, and those of its own copies which they cannot do without."""
    annex = annex_name_of(project)
    template = _with_keys(blank_template(), project).but(loads={"annex": annex})
    steel = name_key(project.design.steel)
    stocked = set(map(name_key, project.sizing.stock))
    sections = zip(project.catalogue, carried_channels(project), strict=True)
    return template.but(
        catalogue=[
            own
            for own, channel in sections
            if name_key(own.name) in stocked and not _is_installed(channel, find_channel, own.name)
        ],
        steels=[
            own
            for own in project.steels
            if name_key(own.name) in (steel, steel.partition("+")[0])
            and not _is_installed(own.steel(), find_steel, own.name)
        ],
        annexes=[
            own
            for own in project.annexes
            if own.name.upper() == annex.upper()
            and not _is_installed(find_annex(own.name, (own,)), find_annex, own.name)
        ],
    )


def _with_keys(project: Project, source: Project) -> Project:
    tables = {
        name: getattr(project, name).but(**{key: getattr(getattr(source, name), key) for key in keys})
        for name, keys in KEYS.items()
        if getattr(project, name) is not None and getattr(source, name) is not None
    }
    return project.but(prices=source.prices, **tables)


def _is_installed(own: object, find: Callable[[str], object], name: str) -> bool:
    try:
        return find(name) == own
    except DimTrussError:
        return False


def _from_stock(project: Project) -> SectionChoices:
    carried = carried_channels(project)
    try:
        stock = [find_channel(name, carried) for name in project.sizing.stock] or list(in_stock())
    except DimTrussError:
        # Designing the project says what is wrong with the catalogue.
        return project.sections

    def nearest(name: str) -> str:
        bare, count = parse_section_name(name)
        guess = find_channel(bare, (*stock, *generic_catalogue()))

        def distance(own: Channel) -> tuple[float, ...]:
            # The depth comes first, so that all braces keep to one.
            return abs(own.h - guess.h), own.h, abs(own.t_nom - guess.t_nom), own.name != guess.name

        return ("2x" if count == 2 else "") + min(stock or [guess], key=distance).name

    return SectionChoices.of(
        **{
            key: nearest(names) if isinstance(names, str) else tuple(map(nearest, names))
            for key, names in project.sections
        }
    )
