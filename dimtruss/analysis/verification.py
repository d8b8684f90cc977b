"""A second analysis of a solved frame by an independent program, anaStruct."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from typing import Any, Literal

import numpy as np

from dimtruss.analysis.anastruct_model import CannotModelError, Response, analyse
from dimtruss.analysis.solution import Solution
from dimtruss.arrays import Floats
from dimtruss.errors import Notice
from dimtruss.files.bundle import bundled_licences
from dimtruss.messages import numeral, phrase

# anaStruct rounds coordinates to about 0.001 mm, which alone moves a truss's moments by some 1e-4.
TOLERANCE = 1e-3
# For the same reason, moments are measured against no less than the largest force times this arm, in mm.
LEAST_ARM = 10.0

Status = Literal["agrees", "differs", "absent", "unsupported"]


@dataclass(frozen=True)
class Difference:
    """The largest difference in one kind of result, relative to the largest such result in the same case."""

    relative: float
    quantity: str
    place: str
    case: str


@dataclass(frozen=True)
class Verification:
    """The differences are None unless the status is "agrees" or "differs"."""

    status: Status
    message: str
    compared: str = ""
    forces: Difference | None = None
    reactions: Difference | None = None
    displacements: Difference | None = None

    @property
    def largest_difference(self) -> float | None:
        found = [d.relative for d in (self.forces, self.reactions, self.displacements) if d is not None]
        return max(found, default=None)

    @property
    def notices(self) -> tuple[Notice, ...]:
        """A design whose forces are in doubt is incomplete."""
        if self.status != "differs":
            return ()
        return (
            Notice(
                "analysis_differs", self.message, phrase("Do not rely on the forces."), "", "missing_check"
            ),
        )

    def as_dict(self) -> dict[str, Any]:
        """For JSON."""
        extras = {
            "program": "anaStruct",
            "tolerance": TOLERANCE,
            "largest_difference": self.largest_difference,
        }
        return asdict(self) | extras


def verify(solution: Solution, *, quick: bool = False, case_names: Sequence[str] = ()) -> Verification:
    """Analyse the frame and its loads again, and compare. `quick` takes two weighted sums of the cases."""
    count = solution.forces.shape[2]
    names = list(case_names) or [phrase("load case {number}", number=case + 1) for case in range(count)]
    compared = (
        phrase("the one load case") if count == 1 else phrase("each of the {count} load cases", count=count)
    )
    if quick and count > 2:
        solution = solution.combined(_weights(solution))
        names, compared = (
            [phrase("the first sum"), phrase("the second sum")],
            phrase("two weighted sums of all {count} load cases", count=count),
        )
    try:
        if not count:
            raise CannotModelError(phrase("it has no load cases"))
        theirs = analyse(solution.frame, solution.loads)
        if not np.isfinite(theirs.forces).all():
            raise CannotModelError(phrase("its results are not numbers"))
    except ImportError:
        return Verification("absent", _not_installed())
    except (CannotModelError, np.linalg.LinAlgError) as reason:
        return Verification(
            "unsupported",
            phrase(
                "The analysis was not verified, as anaStruct cannot model this frame: {reason}.",
                reason=str(reason),
            ),
        )
    differences = _compare(solution, theirs, names)
    worst = max(differences, key=lambda difference: difference.relative)
    agrees = worst.relative <= TOLERANCE
    size = (
        phrase("under 0.0001 %")
        if worst.relative < 1e-6
        else phrase("{relative} %", relative=_percent(worst.relative))
    )
    if agrees:
        verdict = phrase("anaStruct agrees with the analysis for {cases}", cases=compared)
    else:
        verdict = phrase("anaStruct DIFFERS from the analysis for {cases}", cases=compared)
    message = phrase(
        "{verdict}: the largest difference in forces, reactions and displacements is {size} ({quantity}, "
        "{place}, {case}), against a limit of {tolerance} %.",
        verdict=verdict,
        size=size,
        quantity=worst.quantity,
        place=worst.place,
        case=worst.case,
        tolerance=_percent(TOLERANCE),
    )
    return Verification("agrees" if agrees else "differs", message, compared, *differences)


def _percent(ratio: float) -> str:
    return numeral(np.format_float_positional(100 * ratio, precision=2, fractional=False, trim="-"))


def _weights(solution: Solution) -> Floats:
    """(2, c): light cases are scaled up to count as much as heavy ones, and no two weights are alike."""
    size = np.abs(solution.forces[:2]).max(axis=(0, 1))
    uneven = 1 + np.arange(len(size)) / len(size)
    alternating = uneven[::-1] * (-1.0) ** np.arange(len(size))
    heaviest = size.max(initial=1.0)
    weights: Floats = np.array([uneven, alternating]) * heaviest / np.maximum(size, 1e-3 * heaviest)
    return weights


def _not_installed() -> str:
    if bundled_licences():
        return phrase(
            "The analysis was not verified, as the Windows edition of DimTruss does not include anaStruct."
        )
    return phrase(
        "The analysis was not verified, as anaStruct is not installed; install it with: pip install anastruct"
    )


def _compare(solution: Solution, theirs: Response, cases: Sequence[str]) -> list[Difference]:
    frame = solution.frame
    forces, movements = solution.internal_forces([0.0, 1.0]), solution.displacements[:, :2]
    # Floors of 1 N and 1e-6 mm keep round-off from counting where a case has no effect.
    force = np.maximum(np.abs(theirs.forces[:2]).max(axis=(0, 1, 2)), 1.0)
    moment = np.maximum(np.abs(theirs.forces[2]).max(axis=(0, 1)), LEAST_ARM * force)
    reaction = np.maximum(np.abs(theirs.reactions[:, :2]).max(axis=(0, 1)), 0.1 * force)
    movement = np.maximum(np.abs(theirs.displacements).max(axis=(0, 1)), 1e-6)
    nodes = [frame.describe_node(node) for node in range(len(frame.nodes))]

    def largest(ratios: Floats, places: Sequence[str], quantities: Sequence[str]) -> Difference:
        # A result of ours that is not a number counts as wholly different.
        ratios = np.nan_to_num(np.abs(ratios), nan=1.0, posinf=1.0)
        place, quantity, case = map(int, np.unravel_index(np.argmax(ratios), ratios.shape))
        return Difference(float(ratios.max()), quantities[quantity], places[place], cases[case])

    return [
        largest(
            np.abs(forces - theirs.forces).max(axis=2).transpose(1, 0, 2) / np.array([force, force, moment]),
            frame.member_names,
            (phrase("axial force"), phrase("shear force"), phrase("moment")),
        ),
        largest(
            (solution.reactions - theirs.reactions) / np.array([reaction, reaction, moment]),
            nodes,
            (phrase("horizontal reaction"), phrase("vertical reaction"), phrase("support moment")),
        ),
        largest(
            (movements - theirs.displacements) / movement,
            nodes,
            (phrase("horizontal displacement"), phrase("vertical displacement")),
        ),
    ]
