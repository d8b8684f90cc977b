import json

from hypothesis import event, given, settings

import dimtruss
from dimtruss.errors import DimTrussError
from dimtruss.project.file.saving import from_toml, to_toml
from tests.project.projects import projects


@settings(max_examples=40, deadline=None)
@given(projects())
def test_any_project_gives_finite_results_that_saving_keeps_or_a_clear_error(project):
    try:
        summary = dimtruss.summary(dimtruss.design(project))
    except DimTrussError as error:
        event(f"refused: {error.cause[:30]}")
        assert error.place and error.cause and error.remedy
        return
    json.dumps(summary, allow_nan=False)
    worst = max(part["utilisation"] for part in (*summary["members"], *summary["joints"]))
    assert summary["utilisation"] >= worst >= 0
    assert not (summary["passes"] and worst > 1)
    assert dimtruss.summary(dimtruss.design(from_toml(to_toml(project)))) == summary
