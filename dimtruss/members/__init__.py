"""Single and built-up compression members, and resistance from tests."""

from dimtruss.members.arrangements import ARRANGEMENTS, DEFAULT_METHOD, METHODS, Arrangement, Method
from dimtruss.members.evaluation import Evaluation, SeriesResult, evaluate_tests
from dimtruss.members.member import LONGEST_MM, SHORTEST_MM, Member
from dimtruss.members.resistance import (
    NOT_CHECKED,
    DirectStrength,
    MemberResistance,
    describe,
    direct_strength,
    member_resistance,
    resistance_curve,
)
from dimtruss.members.series_table import COLUMNS
from dimtruss.members.specimens import TESTS_CREDIT, MemberTest, matching_tests, member_tests, tested_lengths

__all__ = [
    "ARRANGEMENTS",
    "COLUMNS",
    "DEFAULT_METHOD",
    "LONGEST_MM",
    "METHODS",
    "NOT_CHECKED",
    "SHORTEST_MM",
    "TESTS_CREDIT",
    "Arrangement",
    "DirectStrength",
    "Evaluation",
    "Member",
    "MemberResistance",
    "MemberTest",
    "Method",
    "SeriesResult",
    "describe",
    "direct_strength",
    "evaluate_tests",
    "matching_tests",
    "member_resistance",
    "member_tests",
    "resistance_curve",
    "tested_lengths",
]
