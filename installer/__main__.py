import argparse
import sys
from pathlib import Path

from installer.tools import ROOT, BuildError, lock_cache, say


def _run(options: argparse.Namespace) -> None:
    if options.command == "build":
        from installer.building import build

        build(options.dist.resolve(), options.quick)
    else:
        from installer.trial.steps import engine_tests, trial

        trial(options.dist.resolve(), [] if options.skip_tests else options.only_tests or engine_tests())


def main(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser(prog="python -m installer", description="DimTruss for Windows.")
    commands = parser.add_subparsers(dest="command", required=True)
    building = commands.add_parser("build", help="build the installer and the portable zip")
    building.add_argument("--quick", action="store_true", help="compress lightly, for a trial only")
    trying = commands.add_parser("trial", help="install, use, upgrade and uninstall it under Wine")
    trying.add_argument("--skip-tests", action="store_true", help="leave out the engine's tests")
    trying.add_argument("--only-tests", nargs="+", metavar="PATH", help="run these in their place")
    for command in (building, trying):
        command.add_argument("--dist", type=Path, default=ROOT / "dist", help="the installer's folder")
    options = parser.parse_args(arguments)
    try:
        with lock_cache():
            _run(options)
    except BuildError as error:
        say(f"Error: {error}")
        return 2
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
