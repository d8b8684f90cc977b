"""All that a design says, from its loads to its working, comes out in the reader's language."""

import pytest

from dimtruss import design, load
from dimtruss.messages import shown, speaking
from tests.checking.test_failures import BREAKS, GOVERNED_BY
from tests.checking.test_verdict import KINKED, LACKS, OWN_WIND, SLIDING, TROUGH, hall
from tests.checking.trusses import case, edited, point, seeded, truss
from tests.promises.frozen import SAVED
from tests.pseudo_language import PSEUDO, english_in, file_keys_in

PARTIAL = {"name": "Hó", "kind": "snow", "areas": [{"end_m": 3, "down_kn_m2": 12}]}
PROJECTS = [
    *LACKS.values(),
    *GOVERNED_BY.values(),
    *(project for _, _, project in BREAKS.values()),
    *edited().values(),
    *map(seeded, range(4)),
    load(SAVED["every-key-2"]),
    SLIDING,
    hall(top=TROUGH, load_cases=[PARTIAL]),
    hall({"roof_shape": "duopitch", "parapet_height_m": 1.2}, {"rule": "6.10ab"}, KINKED),
    hall({"canopy": True}, load_cases=[OWN_WIND, case("imposed", points=[point(2, 1, "bottom")])]),
    truss(load_cases=[], waivers=[{"code": "no_wind", "reason": "1"}]),
]


def texts_of(result):
    loading = result.loading
    yield from map(str, (*result.warnings, *result.waived, *loading.workings()))
    yield from (*result.assumptions, *result.not_designed, *result.governing_by_kind, *result.parts)
    yield from (text for problem in result.problems for text in (problem.message, problem.remedy))
    yield from (text for own in loading.cases for text in (own.name, own.description, *own.listed()))
    yield from (*loading.combinations.names, *(family.formula for family in loading.combinations.families()))
    for rule in {rule for part in result.parts.values() for rule in part.rules}:
        yield from (rule.title, rule.statement, rule.remedy)
    for working in (*loading.workings(), *(check.working() for check in result.governing_by_kind.values())):
        yield from (working.title, working.context, *working.notes)
        yield from (
            text for line in (*working.inputs, *working.steps) for text in (line.meaning, line.clause)
        )


@pytest.mark.parametrize("number", range(len(PROJECTS)))
def test_no_english_and_no_file_key_is_left(number):
    project = PROJECTS[number]
    entries = (
        *project.load_cases,
        *project.combinations,
        *project.catalogue,
        *project.steels,
        *project.annexes,
    )
    typed = english_in(" ".join([*(entry.name for entry in entries), *(w.reason for w in project.waivers)]))
    texts = list(texts_of(design(project)))
    assert {key for text in texts for key in file_keys_in(shown(text))} <= {"v_m"}  # A symbol.
    with speaking(PSEUDO):
        assert {
            (word, shown(text)[:90]) for text in texts for word in english_in(shown(text), typed)
        } == set()
