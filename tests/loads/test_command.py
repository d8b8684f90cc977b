import json
import re
from pathlib import Path

import pytest
from pytest import approx

from dimtruss.project.load_inputs import Parameters
from dimtruss_ui.cli import main

ROOT = Path(__file__).parents[2]
EXAMPLES = ROOT / "tests" / "data" / "examples"
MANUAL = (ROOT / "docs" / "loads.md").read_text("utf-8")


def run(capsys, *arguments):
    assert main(["loads", *map(str, arguments)]) == 0
    return capsys.readouterr().out


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.dimtruss")), ids=lambda path: path.stem)
def test_every_example_has_loads_without_a_warning(capsys, path):
    data = json.loads(run(capsys, path, "--json"))
    assert data["warnings"] == []
    names = {case["name"] for case in data["cases"]}
    assert data["combinations"] and all(set(each["factors"]) <= names for each in data["combinations"])
    text = run(capsys, path)
    assert all(name in text for name in names)


def test_the_json_keys(capsys):
    data = json.loads(run(capsys, EXAMPLES / "hall-18m.dimtruss", "--json"))
    snow = next(case for case in data["cases"] if case["name"] == "Snow")
    assert (snow["kind"], snow["total_fy_kn"]) == ("snow", approx(-0.8 * 1.25 * 4 * 18))
    assert (list(data["cpe"]["across"]), list(data["cpe"]["along"])) == (list("FGHIJ"), list("FGHI"))
    assert data["qp_kn_m2"] == approx(0.513, abs=1e-3)


def test_the_manuals_examples_run_and_every_combination_can_be_listed(capsys, tmp_path):
    truss = (EXAMPLES / "hall-18m.dimtruss").read_text("utf-8").split("[building]")[0]
    tables = "\n".join(re.findall(r"```toml\n(.*?)```", MANUAL, re.DOTALL))
    path = tmp_path / "manual.dimtruss"
    path.write_text(truss + tables.replace('"Hoist"', '"[bold]Hoist"'), "utf-8")
    summary = run(capsys, path)
    assert "Erection: 1.35 Self-weight + 1.5 Imposed" in summary
    assert "[bold]Hoist" in summary
    assert "Warning" not in summary
    assert re.search(
        r"ULS 3 +ultimate +1.35 G \+ 1.5 Snow", run(capsys, EXAMPLES / "hall-18m.dimtruss", "--all")
    )


def test_the_manual_has_every_national_parameter():
    assert [key for key in Parameters.model_fields if f"`{key}`" not in MANUAL] == []
