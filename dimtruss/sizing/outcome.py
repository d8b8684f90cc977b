"""Sizes a project, proves the result, and says what changed."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from dimtruss.checking.outcome import DesignResult, Verdict
from dimtruss.checking.truss_design import design, design_without_columns, with_column_checks
from dimtruss.checking.waivers import still_missing
from dimtruss.editing.choices import with_choices
from dimtruss.errors import InputError
from dimtruss.eurocode.bolts import find_bolt
from dimtruss.loads import generate_loads
from dimtruss.messages import by_reader, joined, numeral, phrase
from dimtruss.project.library import self_contained
from dimtruss.project.project import JointSetting, Project
from dimtruss.sizing.column_sizing import columns_hold, lightest_columns, with_columns
from dimtruss.sizing.objective import by_cost, rates_of
from dimtruss.sizing.obstacles import obstacle
from dimtruss.sizing.restraints import closest_restraints, fewest_restraints, with_restraints
from dimtruss.sizing.search import WORTH_TRYING, search
from dimtruss.sizing.second_look import WITHIN_MENDING
from dimtruss.sizing.space import Candidate, Duty, SearchSpace, search_space
from dimtruss.sizing.stock import Stock
from dimtruss.sizing.trials import Progress, Trial, Trials, cost_of, within
from dimtruss.trace import format_utilisation
from dimtruss.truss.heels import built_or_explained
from dimtruss.truss.truss import Truss

NOT_PROVED = phrase("That none is better is not proved, as the search's bounds are estimates.")
_ROUNDS_WITH_COLUMNS = 3


@dataclass(frozen=True)
class Change:
    part: str
    before: str
    after: str


@dataclass(frozen=True, eq=False)
class Sizing:
    project: Project
    """The best that passes, or else the nearest miss. Unchanged while a load is missing."""
    result: DesignResult
    """A full design of `project`."""
    passes: bool
    """Every check is within the target utilisation, and every rule is met, and nothing is missing."""
    changes: tuple[Change, ...]
    message: str
    found: bool = False
    """It was sized, and every check that was made holds. It may still lack a check."""
    lacks_loads: bool = False
    """It was not sized."""
    obstacle: str = ""
    """What stops every truss, if none was found. `message` ends with it."""
    bolt_warning: str = ""
    """What `message` says of a lock that keeps a size of bolt which is not allowed."""

    @property
    def verdict(self) -> Verdict:
        """Against the target utilisation. A truss that was not sized has its own."""
        return self.result.verdict if self.found or self.lacks_loads else "fails"


def size(project: Project, progress: Progress | None = None) -> Sizing:
    """Find the best truss within `project.sizing`. `progress(fraction, text)` may raise to cancel."""

    def attempt(mends: bool, report: Progress) -> tuple[Sizing, bool]:
        sizing = size_for(project, Duty(mends_near_misses=mends), report)
        return sizing, came_near(sizing)

    return mending_if_need_be(attempt, progress or (lambda fraction, text: None))


def came_near(sizing: Sizing) -> bool:
    """Nothing was found, but the nearest miss may be mended."""
    if sizing.found or sizing.lacks_loads:
        return False
    return 1 < sizing.result.utilisation / sizing.project.sizing.target_utilisation <= 1 + WITHIN_MENDING


def mending_if_need_be(
    attempt: Callable[[bool, Progress], tuple[Sizing, bool]], progress: Progress
) -> Sizing:
    """`attempt` is told whether to mend near misses, and says whether a truss came near.

    A mended truss is a last resort: taken at once, it would keep other offsets, columns or types from
    their turn.
    """
    rising = _Rising(progress)
    sizing, is_near = attempt(False, rising)
    if is_near and not sizing.found:
        mended, _ = attempt(True, rising)
        sizing = mended if mended.found else sizing
    progress(1.0, phrase("Done"))
    return sizing


def size_for(project: Project, duty: Duty, report: Progress) -> Sizing:
    before, target = built_or_explained(project), project.sizing.target_utilisation
    if duty.loading is None and (lacking := _missing_loads(project, before)):
        return not_sized(design(project), project, lacking)
    if project.columns and duty.loading is None:
        result = _sized_on_columns(project, before, duty, _Rising(report))
    else:
        result = _sized(project, before, duty, report)
    found = within(result, target)
    stopped_by = "" if found else obstacle(result, _sized_unlocked(project, before, duty, report))
    none = phrase("No truss within the limits was found to pass, which does not prove that none does.")
    message = _success(result) if found else none + " " + stopped_by
    locks = tuple(bolts_kept_by_locks(result))
    changes = tuple(changes_between(project, before, result))
    return Sizing(
        result.project,
        result,
        found and result.passes,
        changes,
        joined(" ", (message, *locks)),
        found,
        obstacle=stopped_by,
        bolt_warning=joined(" ", locks),
    )


def not_sized(result: DesignResult, project: Project, lacking: str) -> Sizing:
    message = phrase(
        "Nothing was sized, as the truss would be made too light for what is missing. {missing}",
        missing=lacking,
    )
    return Sizing(project, result, False, (), message, lacks_loads=True)


def _missing_loads(project: Project, truss: Truss) -> str:
    loading = generate_loads(project, truss.geometry, truss.self_weight_n)
    if not loading.has_ultimate_loads:
        remedy = phrase("Add the building and its loads, or a load case.")
        raise InputError("loads", phrase("there is no ultimate load to size for"), remedy)
    return joined(by_reader(" ", "\n\n"), map(str, still_missing(loading.notices, project.waivers)))


def _sized(project: Project, truss: Truss, duty: Duty, progress: Progress) -> DesignResult:
    released = _with_least_offsets(project)
    # Stated offsets stay, unless the parts do not fit them now or nothing passes with them.
    for start in dict.fromkeys([released] if truss.clashes else [project, released]):
        result = _best(start, duty, progress)
        if within(result, project.sizing.target_utilisation):
            break
    return result


def _sized_on_columns(project: Project, truss: Truss, duty: Duty, progress: _Rising) -> DesignResult:
    """Each follows the other's stiffness only weakly, so they are chosen in turn until neither changes."""

    def on_its_columns(own: Project) -> Project:
        if own.columns is None or own.columns.locked:
            return own
        names = lightest_columns([(own, None)], lambda: progress(0.0, phrase("Trying columns")))
        return self_contained(with_columns(own, *names))

    target, found = project.sizing.target_utilisation, []
    project = on_its_columns(project)
    for _ in range(_ROUNDS_WITH_COLUMNS):
        found.append(with_column_checks(_sized(project, truss, duty, progress)))
        project = on_its_columns(found[-1].project)
        if project.columns == found[-1].project.columns:
            break
        found.append(design(project))
        if within(found[-1], target) or not columns_hold(found[-1]):
            break
    rates = rates_of(project)
    return min(
        reversed(found), key=lambda own: (0, own.quantities.cost(rates)) if within(own, target) else (1, 0)
    )


def _sized_unlocked(project: Project, truss: Truss, duty: Duty, progress: Progress) -> DesignResult | None:
    """What passes without the locks. A lock binds other parts too, so its failure may show far from it."""
    if not any(member.locked for member in project.members):
        return None
    unlocked = project.but(members=[member.but(locked=False) for member in project.members])
    result = _sized(
        unlocked, truss, duty, lambda fraction, text: progress(0.95, phrase("Trying without the locks"))
    )
    result = result if duty.loading else with_column_checks(result)
    return result if within(result, project.sizing.target_utilisation) else None


def _with_least_offsets(project: Project) -> Project:
    layout = project.layout and project.layout.but(eccentricity_mm=None)
    joints = tuple(joint.but(eccentricity_mm=None) for joint in project.joints)
    return project.model_copy(update={"layout": layout, "joints": joints})


def _best(project: Project, duty: Duty, progress: Progress) -> DesignResult:
    """The best that passes, or else the nearest miss, as a full design."""
    stock = Stock(project)
    held = project if duty.keeps_restraints else with_restraints(project, closest_restraints(project))
    rising, rates, target = _Rising(progress), rates_of(project), project.sizing.target_utilisation

    def rank(result: DesignResult) -> tuple[bool, float]:
        passes = within(result, target)
        return not passes, result.quantities.cost(rates) if passes else result.utilisation

    best = _best_of(search_space(held, stock.first(), stock.is_large, None, duty), rising)
    for share in stock.refinements():
        used = list(dict.fromkeys(section.channel for section in best.analysis.sections))
        if nearby := stock.near(used, share):
            space = search_space(held, nearby, True, find_bolt(best.project.design.bolts), duty)
            best = min(best, _best_of(space, rising), key=rank)
    return best


class _Rising:
    """Progress that never falls back, over several searches."""

    def __init__(self, progress: Progress) -> None:
        self._progress, self._reached = progress, 0.0

    def __call__(self, fraction: float, text: str) -> None:
        self._reached = max(self._reached, fraction)
        self._progress(self._reached, text)


def _best_of(space: SearchSpace, progress: Progress) -> DesignResult:
    trials = Trials(space, progress)
    while True:
        search(trials)
        found = trials.best or trials.nearest
        if found is None:
            raise InputError(
                "sizing.max_sections",
                phrase("no truss can be made within the limits"),
                phrase("Allow more different sections, unlock members, or add sections to the stock."),
            )
        result = design_without_columns(_written(space, found.candidate), space.loading)
        if trials.best is None:
            return result
        if within(result, space.target):
            progress(0.95, phrase("Dropping idle restraints"))
            result = _with_fewer_restraints(space, result)
            if not _was_dearer_on_all_combinations(trials, found, result):
                return result
        elif not trials.learn(result):
            return result
        trials.start_again()


def _was_dearer_on_all_combinations(trials: Trials, best: Trial, result: DesignResult) -> bool:
    """One that the trials left out may need a larger splice or more restraints. It is then taken in."""
    space = trials.space
    cost = cost_of(space, result) + space.rates.per_restraint * result.quantities.restraints
    if cost < best.cost * (1 + WORTH_TRYING):
        return False
    if space.rates.per_restraint:
        result = design_without_columns(with_restraints(result.project, best.restraints), space.loading)
    return trials.learn(result)


def _written(space: SearchSpace, candidate: Candidate) -> Project:
    choices = space.choices(candidate)
    counts = Counter(choice.bolts_per_flange for choice in choices.values() if choice.bolts_per_flange)
    settings = space.project.design.but(
        bolts=candidate.bolt.name, bolts_per_flange=counts.most_common(1)[0][0]
    )
    joints = [JointSetting.of(**dict(joint)) for joint in space.joints(candidate)]
    return with_choices(space.project.but(design=settings, joints=joints, members=()), choices)


def _with_fewer_restraints(space: SearchSpace, result: DesignResult) -> DesignResult:
    """Unless a splice would then cost more than they save."""
    if space.keeps_restraints:
        return result
    needed = fewest_restraints(result)
    if len(needed) == result.quantities.restraints:
        return result
    fewer = design_without_columns(with_restraints(result.project, needed), space.loading)
    as_good = fewer.quantities.cost(space.rates) <= result.quantities.cost(space.rates) + 1e-6
    return fewer if as_good and within(fewer, space.target) else result


def _success(result: DesignResult) -> str:
    figures = result.quantities.in_words(result.project.prices)
    if by_cost(result.project):
        found = phrase("The cheapest truss found: {figures}.", figures=figures)
    else:
        found = phrase("The lightest truss found: {figures}.", figures=figures)
    if result.missing:
        verdict = phrase(
            "It meets every check that was made, but its design is incomplete. {missing}",
            missing=joined(" ", map(str, result.missing)),
        )
    else:
        utilisation = format_utilisation(result.utilisation)
        verdict = phrase("It passes, with a highest utilisation of {utilisation}.", utilisation=utilisation)
    return joined(" ", (found, verdict, NOT_PROVED))


def bolts_kept_by_locks(*trusses: DesignResult) -> Iterator[str]:
    """What to say if a locked brace has a size of bolt that sizing may not choose. A roof gives its types."""
    kept: dict[str, str] = {}
    followers: dict[str, str] = {}
    for result in trusses:
        allowed = result.project.sizing.bolts
        locked = {member.id for member in result.project.members if member.locked}
        for brace in result.truss.braces:
            if allowed and (size := f"M{brace.type.bolt.diameter:g}") not in allowed:
                (kept if brace.id in locked else followers)[brace.id] = size
    if not kept:
        return
    yield phrase(
        "The lock on {members} keeps {bolts}, which is not among the bolt sizes allowed.",
        members=joined(", ", kept),
        bolts=joined(", ", dict.fromkeys(kept.values())),
    )
    if followers and trusses[0].project.sizing.one_bolt_size:
        yield phrase("With {@sizing.one_bolt_size}, the other braces have it too.")
    elif followers:
        yield phrase("It is also in {members}.", members=joined(", ", followers))
    yield phrase("Unlock and size again to keep to the sizes allowed.")


def _described(project: Project, truss: Truss) -> dict[str, str]:
    parts = {panel.id: panel.section.channel.name for panel in truss.panels}
    parts |= {
        b.id: phrase(
            "{section}, {bolts} × {bolt}", section=b.type.name, bolts=b.type.bolts, bolt=b.type.bolt.name
        )
        for b in truss.braces
    }
    parts |= {
        joint.id: phrase("web plate {thickness:g} mm", thickness=joint.web_plate.plate.thickness)
        if joint.web_plate
        else phrase("no web plate")
        for joint in truss.joints
    }
    parts |= {column.id: column.section.name for column in truss.columns}
    stated = [project.layout and project.layout.eccentricity_mm, *(j.eccentricity_mm for j in project.joints)]
    parts[phrase("Joint offsets")] = (
        phrase("as stated") if any(o is not None for o in stated) else phrase("the least that fit")
    )
    places = joined(", ", (numeral(f"{x / 1000:.2f}") for x in sorted(truss.geometry.restraints_x_mm)))
    return parts | {
        phrase("Restraints"): phrase("at {places} m", places=places) if places else phrase("none")
    }


def changes_between(project: Project, before: Truss, result: DesignResult) -> Iterator[Change]:
    after = _described(result.project, result.truss)
    for part, was in _described(project, before).items():
        if was != after[part]:
            yield Change(part, was, after[part])
