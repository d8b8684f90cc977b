"""Single and built-up compression members, and resistance from tests."""

from dimtruss.members.arrangements import ARRANGEMENTS, DEFAULT_METHOD, METHODS, Arrangement, Method
from dimtruss.members.evaluation import Evaluation, SeriesResult, evaluate_tests
from dimtruss.members.member import Member
from dimtruss.members.resistance import (
    NOT_CHECKED,
    DirectStrength,
    MemberResult,
    describe,
    direct_strength,
    member_resistance,
    resistance_curve,
)
from dimtruss.members.specimens import TESTS_CREDIT, MemberTest, matching_tests, member_tests, tested_lengths

__all__ = [
    "ARRANGEMENTS", "DEFAULT_METHOD", "METHODS", "NOT_CHECKED", "TESTS_CREDIT", "Arrangement",
    "DirectStrength", "Evaluation", "Member", "MemberResult", "MemberTest", "Method", "SeriesResult",
    "describe", "direct_strength", "evaluate_tests", "matching_tests", "member_resistance", "member_tests",
    "resistance_curve", "tested_lengths",
]  # fmt: skip
