"""Whether the user's own cases supply an action that could not be generated."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from dimtruss.errors import Notice
from dimtruss.loads.cases import KIND_NAMES, LoadCase
from dimtruss.loads.roof import Roof
from dimtruss.messages import by_reader, phrase
from dimtruss.project.geometry import SAME_NODE_MM
from dimtruss.project.load_inputs import LoadCaseInput

# Places are typed in round metres, and often stop at the walls.
_MOST_OF_THE_ROOF = 0.9
_WHOLE_ACTIONS = {"no_roofing": "permanent", "no_snow": "snow", "no_wind": "wind", "wind_not_covered": "wind"}
_FURTHER_ARRANGEMENTS = {"snow_not_covered": "snow", "small_wind_area": "wind"}


def _stretches(cases: Iterable[LoadCase]) -> list[tuple[float, float]]:
    """Where they press on the roof or lift it, point loads aside."""
    found = []
    for case in cases:
        found += [(strip.start_x, strip.end_x) for strip in case.strips if strip.qy or strip.end_qy]
        found += [(line.start_x, line.end_x) for line in case.lines if line.chord == "top" and line.qy]
    return sorted(found)


@dataclass(frozen=True)
class SuppliedCases:
    stated: Sequence[LoadCaseInput]
    cases: Sequence[LoadCase]
    roof: Roof
    purlins: Sequence[float]

    def loaded_share(self, cases: Sequence[LoadCase]) -> float:
        """How much of the roof these cases together load: of its width, or of its purlins."""
        width, reached = 0.0, self.roof.start
        for start, end in _stretches(cases):
            width += max(0.0, end - max(start, reached))
            reached = max(reached, end)
        points = [point.x for case in cases for point in case.points if point.chord == "top" and point.fy]
        loaded = sum(any(abs(x - purlin) <= SAME_NODE_MM for x in points) for purlin in self.purlins)
        return max(width / (self.roof.end - self.roof.start), loaded / max(len(self.purlins), 1))

    def supply_action(self, kind: str) -> bool:
        """It takes one case on the whole roof, as two of a kind never act together.

        An additive one only adds. Permanent cases do act together, if they are always there.
        """
        if kind == "permanent":
            fixed = [case for own, case in self._of(kind) if not own.removable and not own.group]
            return self.loaded_share(fixed) >= _MOST_OF_THE_ROOF
        alternatives = (case for own, case in self._of(kind) if not own.additive)
        return any(self.loaded_share([case]) >= _MOST_OF_THE_ROOF for case in alternatives)

    def supply_arrangement(self, kind: str) -> bool:
        """A whole case, or a spread load on top of the generated ones: in every trough, if it is snow."""
        added = _stretches(case for own, case in self._of(kind) if own.additive)
        troughs = self.roof.troughs if kind == "snow" else ()
        filled = all(any(start <= x <= end for start, end in added) for x in troughs)
        return self.supply_action(kind) or (bool(added) and filled)

    def applied_to(self, notice: Notice) -> Notice:
        """A missing load that they supply is only advice: the checker should see where it comes from."""
        if kind := _WHOLE_ACTIONS.get(notice.code):
            supplied = self.supply_action(kind)
        elif kind := _FURTHER_ARRANGEMENTS.get(notice.code):
            supplied = self.supply_arrangement(kind)
        else:
            return notice
        if supplied:
            return replace(
                notice,
                concern="advice",
                remedy=phrase("Your own {kind} cases stand for it.", kind=KIND_NAMES[kind]),
            )
        if notice.code in _WHOLE_ACTIONS and kind != "permanent" and self._of(kind):
            why = by_reader(
                phrase(
                    "None of your cases stands for it: one must load the whole roof, and not be additive."
                ),
                phrase(
                    "None of your cases stands for it: one must load the whole roof, without "
                    "{@load_cases.additive}."
                ),
            )
            return replace(notice, remedy=notice.remedy + " " + why)
        return notice

    def _of(self, kind: str) -> list[tuple[LoadCaseInput, LoadCase]]:
        return [(own, case) for own, case in zip(self.stated, self.cases, strict=True) if own.kind == kind]
