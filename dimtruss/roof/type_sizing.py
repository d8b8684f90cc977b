"""Sizes one type of a roof for all its grids, and proves it by a design of the whole roof."""

from __future__ import annotations

from collections.abc import Iterator

from dimtruss.checking.cost import Quantities
from dimtruss.editing import choices_of, options_for, set_section
from dimtruss.editing.choices import depth_of, with_choices
from dimtruss.messages import phrase
from dimtruss.project.grids import as_type, bays_of, types_of, with_types
from dimtruss.project.project import PriceList, Project
from dimtruss.roof.outcome import RoofResult
from dimtruss.roof.roof_design import design_roof
from dimtruss.roof.strips import project_of_type
from dimtruss.roof.together import loads_together
from dimtruss.roof.truss_types import TypeResult, deciding_grids
from dimtruss.sizing.objective import by_cost
from dimtruss.sizing.outcome import came_near, size_for
from dimtruss.sizing.restraints import closest_restraints, with_restraints
from dimtruss.sizing.space import Duty
from dimtruss.sizing.trials import Progress, within

# A restraint's channel, and its cleat with the bolts, for each truss.
_LINE_KG_PER_M, _CLEAT_KG, _CLEAT_BOLTS = 1.7, 1.6, 8
_ROUNDS_OF_MENDING = 4


def worth(project: Project, quantities: Quantities) -> float:
    """What sizing makes least."""
    return quantities.cost(project.prices) if project.prices and by_cost(project) else quantities.mass_kg


def holds(roof: RoofResult, own: TypeResult) -> bool:
    """The truss with its shoes and cleats. Its columns are sized apart."""
    target = roof.project.sizing.target_utilisation
    trusses = (result.without_columns for result in own.results.values())
    fittings_hold = all(part.passes and part.utilisation <= target for part in own.fittings)
    return fittings_hold and all(within(truss, target) for truss in trusses)


class TypeSizer:
    def __init__(self, progress: Progress, mends_near_misses: bool = False) -> None:
        self._mends_near_misses = mends_near_misses
        self._progress, self._done, self._expected, self._reached = progress, 0, 1, 0.0
        self._text = phrase("Trying sections")
        self._grids: dict[tuple[int, ...], set[int]] = {}
        """For a type's grids, those whose loads it has been sized for."""
        self._stronger: dict[tuple[int, ...], dict[str, str]] = {}
        """Likewise, the sections of the posts that a shoe or a cleat needs stronger than the truss does."""
        self.obstacle = ""
        self.came_near = False
        """For some type nothing was found, but its nearest miss may be mended."""

    def expect(self, sizings: int) -> None:
        self._expected = sizings

    def go_on(self) -> None:
        """Lets the user cancel."""
        self._progress(self._reached, self._text)

    def every_type(self, roof: RoofResult) -> RoofResult:
        """The first is the most used. It places the restraints, which run through all the types."""
        project = roof.project
        roof = design_roof(with_restraints(project, closest_restraints(project)), self.go_on)
        order = [own.mark for own in sorted(roof.types, key=lambda own: -own.count)]
        for mark in order:
            roof = self.one_type(roof, mark, places_restraints=mark == order[0])
        return self.mended(roof)

    def mended(self, roof: RoofResult) -> RoofResult:
        """The bracing's forces follow the trusses, and a truss is sized without its shoes and cleats."""
        for _ in range(_ROUNDS_OF_MENDING):
            failing = [own.mark for own in roof.types if not holds(roof, own)]
            if self.obstacle or not failing:
                break
            for mark in failing:
                roof = self._with_stronger_posts(roof, mark)
                if not holds(roof, roof.type_of(mark)):
                    roof = self.one_type(roof, mark)
        return roof

    def one_type(self, roof: RoofResult, mark: str, places_restraints: bool = False) -> RoofResult:
        own, project = roof.type_of(mark), roof.project
        grids = self._grids.setdefault(own.grids, set())
        grids.update(deciding_grids(own.results))
        loading = loads_together({grid: roof.grids[grid - 1].result.loading for grid in sorted(grids)})
        truss = project_of_type(project, mark)
        asked = _with_locks(truss, self._stronger.get(own.grids, {}))
        asked = _pricing_the_lines(asked, project) if places_restraints else asked

        def report(fraction: float, text: str) -> None:
            self._reached = max(self._reached, min(0.97, (self._done + fraction) / self._expected))
            self._text = phrase("Type {mark}: {text}", mark=mark, text=text)
            self.go_on()

        duty = Duty(
            loading, keeps_restraints=not places_restraints, mends_near_misses=self._mends_near_misses
        )
        sizing = size_for(asked, duty, report)
        report(1.0, phrase("Done"))
        self.came_near |= came_near(sizing)
        self._done += 1
        if not sizing.found and holds(roof, own):
            return roof
        if not sizing.found and len(roof.types) == 1:
            self.obstacle = sizing.obstacle
        sized = _with_locks_of(sizing.project, truss)
        # The joints' general offset and the restraints are the whole roof's.
        shared = project.model_copy(update={"layout": sized.layout, "geometry": sized.geometry})
        return design_roof(_with_truss(shared, own, sized), self.go_on)

    def _with_stronger_posts(self, roof: RoofResult, mark: str) -> RoofResult:
        own, truss = roof.type_of(mark), project_of_type(roof.project, mark)
        choices, stronger = choices_of(truss), self._stronger.setdefault(own.grids, {})
        changed = {}
        for post in _weak_posts(own, roof.project.sizing.target_utilisation):
            now = choices[post]
            options = [one for one in options_for(truss, [post]) if one.in_stock and not one.past_limits]
            names = [one.name for one in options if one.name.startswith("2x") == now.section.startswith("2x")]
            if not now.locked and now.section in names[:-1]:
                stronger[post] = names[names.index(now.section) + 1]
                changed[post] = now._replace(section=stronger[post])
            elif name := _deeper_post(truss, post, own):
                # All braces take the new depth, so what was asked of the other posts no longer applies.
                self._stronger[own.grids] = {post: name}
                deeper = _with_truss(roof.project, own, set_section(truss, [post], name))
                return self.one_type(design_roof(deeper, self.go_on), mark)
        if not changed:
            return roof
        return design_roof(_with_truss(roof.project, own, with_choices(truss, choices | changed)), self.go_on)


def _weak_posts(own: TypeResult, target: float) -> Iterator[str]:
    for shoe in own.shoes:
        if any(shoe.checks[key].utilisation > target for key in ("shoe_bolts", "shoe_post")):
            yield shoe.shoe.post.id
    yield from (post for post, utilisation in own.seats.by_post.items() if utilisation > target)


def _deeper_post(truss: Project, post: str, own: TypeResult) -> str | None:
    """For a support's post that is the strongest of its depth: the strongest pair of the next depth."""
    if any(member.locked for member in truss.members) or all(one.shoe.post.id != post for one in own.shoes):
        return None
    depth = depth_of(truss, choices_of(truss)[post].section)
    deeper = [
        (depth_of(truss, one.name), -one.mass_kg_per_m, one.name)
        for one in options_for(truss, [post], other_depths=True)
        if one.in_stock and not one.past_limits and depth_of(truss, one.name) > depth
    ]
    return min(deeper)[2] if deeper else None


def _with_truss(roof: Project, own: TypeResult, truss: Project) -> Project:
    types = types_of(roof) | {own.mark: as_type(truss, own.mark, own.grids)}
    carried = {one.name: one for one in (*roof.catalogue, *truss.catalogue)}
    return with_types(roof, types.values()).model_copy(update={"catalogue": tuple(carried.values())})


def _with_locks(truss: Project, sections: dict[str, str]) -> Project:
    choices = choices_of(truss)
    locked = {post: choices[post]._replace(section=name, locked=True) for post, name in sections.items()}
    return with_choices(truss, choices | locked) if locked else truss


def _with_locks_of(sized: Project, before: Project) -> Project:
    locked = {member.id for member in before.members if member.locked}
    return with_choices(
        sized, {name: own._replace(locked=name in locked) for name, own in choices_of(sized).items()}
    )


def _pricing_the_lines(truss: Project, roof: Project) -> Project:
    """In a roof, a restraint is steel too."""
    prices = roof.prices if roof.prices and by_cost(roof) else PriceList(per_kg=1)
    bays = bays_of(roof)
    line = Quantities(_LINE_KG_PER_M * sum(bays) / len(bays) + _CLEAT_KG, _CLEAT_BOLTS, 1, 1).cost(prices)
    return truss.but(prices=prices.but(per_restraint=line), sizing=truss.sizing.but(objective="cost"))
