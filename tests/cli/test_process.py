import json
import subprocess
import sys
from pathlib import Path

HALL = Path(__file__).parents[1] / "data/examples/hall-18m.dimtruss"
SCRIPT = """
import sys
from dimtruss_ui.cli import main
main(["check", sys.argv[1], "--verify", "--json"])
sys.exit("matplotlib" in sys.modules)
"""


def test_the_second_analysis_runs_without_loading_matplotlib():
    run = subprocess.run([sys.executable, "-c", SCRIPT, HALL], capture_output=True, check=True)
    assert json.loads(run.stdout)["verification"]["status"] == "agrees"
