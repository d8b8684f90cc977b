"""Short names for the combinations of a roof, in which each grid counts its own."""

from __future__ import annotations

from decimal import Decimal
from string import ascii_lowercase
from typing import NamedTuple

from dimtruss.loads import Combinations
from dimtruss.messages import joined, numeral, phrase
from dimtruss.roof import RoofResult
from dimtruss_reports.calculation.subject import NO_BREAK, state_mark

LABELS = phrase(
    "5:ULS 12 is combination ULS 12 of grid 5. Beside a girder, a letter after it tells which way the "
    "bracing is loaded, and X1, X2 … are the bracing's load cases."
)
ENVELOPE = phrase("“worst” takes each force from whichever combination makes it greatest.")
_ENVELOPES = (phrase("the worst for each truss"), phrase("the worst at any grid"))


class Named(NamedTuple):
    order: tuple[int, int, str]
    label: str
    """Such as `2:ULS 12a`."""
    factors: str
    remark: str
    """Which supports hold, where not all do; or which way the frame leans."""


class CombinationNames:
    """Remembers each that it labels, so that the report can list all those and no others."""

    def __init__(self, roof: RoofResult) -> None:
        self._roof = roof
        self._labelled: set[Named] = set()
        self._found: dict[tuple[int, str], Named | None] = {}
        self._prefixes = {phrase("Grid {grid}, ", grid=n): n for n in range(1, len(roof.grids) + 1)}
        cases = (case for own in roof.grids for case in own.result.loading.cases if case.kind == "bracing")
        names = dict.fromkeys(case.name for case in cases)
        self.bracing_symbols = {name: f"X{number}" for number, name in enumerate(names, 1)}

    @property
    def labelled(self) -> list[Named]:
        return sorted(self._labelled)

    def label(self, name: str, grid: int | None = None) -> str:
        """Without a `grid`, the name begins with its own. Any other text stays as it is."""
        if (found := self._named(name, grid)) is None:
            return phrase("worst") if name in _ENVELOPES else name
        self._labelled.add(found)
        return found.label

    def spelled_out(self, name: str, grid: int | None = None) -> str:
        found = self._named(name, grid)
        return name if found is None else found.label + " = " + found.factors + found.remark

    def grid_in(self, name: str) -> int | None:
        return self._prefixes.get(name[: name.find(", ") + 2])

    def _named(self, name: str, grid: int | None) -> Named | None:
        if grid is None:
            if (grid := self.grid_in(name)) is None:
                return None
            name = name[name.find(", ") + 2 :]
        if (grid, name) not in self._found:
            self._found[grid, name] = self._look_up(grid, name)
        return self._found[grid, name]

    def _look_up(self, grid: int, name: str) -> Named | None:
        at = self._roof.grids[grid - 1]
        release = next((own for own in at.result.analysis.releases if name.endswith(own.remark)), None)
        name = name.removesuffix(release.remark) if release else name
        own, braced = at.own_loads.combinations, at.result.loading.combinations
        # The bracing's role is added to the end of a name.
        rows = [row for row, start in enumerate(own.names) if name.startswith(start)]
        if not rows:
            return None
        row = max(rows, key=lambda row: len(own.names[row]))
        way, terms = "", [own.describe(row)]
        if name != own.names[row] and name in braced.names:
            index = braced.names.index(name)
            way = ascii_lowercase[index // (len(own) - len(own.service))]
            terms += self._bracing_terms(braced, index)
        held = state_mark(release)
        label = f"{grid}:" + own.labels[row] + way + held
        return Named((grid, row, way + held), label, joined(" + ", terms), release.remark if release else "")

    def _bracing_terms(self, table: Combinations, row: int) -> list[str]:
        terms = zip(table.factors[row].tolist(), table.case_names, table.case_kinds, strict=True)
        return [
            numeral(f"{_in_full(factor)}{NO_BREAK}{self.bracing_symbols[name]}")
            for factor, name, kind in terms
            if kind == "bracing" and factor
        ]


def _in_full(factor: float) -> str:
    """To four figures, and never as 4.9e-05."""
    return format(Decimal(f"{factor:.4g}"), "f")
