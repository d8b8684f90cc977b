"""What every generator works from, and the sheet on which it leaves its workings and remarks."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from dimtruss.errors import Concern, Notice
from dimtruss.loads.purlin_line import PurlinLine
from dimtruss.loads.roof import Roof
from dimtruss.messages import file_key, in_sense, phrase
from dimtruss.project.load_inputs import Annex, Building, Loads
from dimtruss.trace import Value, Working, given, working

ROOF_PITCH = in_sense("of a roof", "pitch")


@dataclass
class LoadSheet:
    """A generator runs on plain numbers, and runs again with `tracing` when its workings are asked for."""

    loads: Loads
    annex: Annex
    tracing: bool = False
    notices: list[Notice] = field(default_factory=list)
    assumptions: list[str] = field(default_factory=list)
    workings: list[Working] = field(default_factory=list)

    def setting(self, key: str) -> Any:
        """The project's value, else the annex's."""
        own = getattr(self.loads, key)
        return getattr(self.annex, key) if own is None else own

    def known(self, symbol: str, value: float, unit: str = "", meaning: str = "", clause: str = "") -> Value:
        return given(symbol, value, unit, meaning, clause) if self.tracing else value

    def parameter(self, key: str, symbol: str, unit: str = "", meaning: str = "") -> Value:
        """A national parameter, marked with where it comes from."""
        if not self.tracing:
            return self.setting(key)
        source = (
            phrase("annex {annex}", annex=self.annex.name)
            if getattr(self.loads, key) is None
            else file_key(f"loads.{key}")
        )
        return given(symbol, self.setting(key), unit, meaning, source)

    def record(self, title: str, *results: Value, context: str = "", notes: tuple[str, ...] = ()) -> None:
        if self.tracing:
            self.workings.append(working(title, *results, context=context, notes=notes))

    def warn(self, code: str, place: str, message: str, remedy: str, concern: Concern = "advice") -> None:
        self.notices.append(Notice(code, message, remedy, place, concern))

    def lacks(self, code: str, place: str, message: str, remedy: str) -> None:
        """An action of the site is missing, or may be too small."""
        self.warn(code, place, message, remedy, "missing_load")


class Walls(NamedTuple):
    """What their loads need to know of the columns."""

    weight_kn_m2: float
    correlated: bool


@dataclass(frozen=True)
class Site:
    building: Building
    roof: Roof
    purlins: PurlinLine | None = None
    """In a whole roof. They can bring a load from beyond the truss's strip."""
    walls: Walls | None = None
    """None without columns."""
    cantilevers: tuple[float, float] = (0.0, 0.0)
    """How far the whole truss runs on past its end supports, in mm."""

    @property
    def standard_roof(self) -> Roof | None:
        """The one that the user chose to stand for a roof of no standard shape."""
        shape = self.building.roof_shape
        if shape is None or self.roof.shape in ("monopitch", "duopitch"):
            return None
        return self.roof.as_monopitch() if shape == "monopitch" else self.roof.as_duopitch()

    def parapet_m(self, edge: str) -> float:
        return self.building.parapet_height_m if edge in self.building.parapet_edges else 0.0

    def reaches_m(self) -> tuple[tuple[float, float], ...]:
        """From and to where the truss's strip of roof reaches, measured from each gable in turn."""
        length, distance = self.building.length_m, self.building.from_gable_m
        if length is None or distance is None:
            return ((0.0, length or float("inf")),)
        half = self.building.spacing_m / 2
        return tuple((max(0.0, d - half), min(length, d + half)) for d in (distance, length - distance))
