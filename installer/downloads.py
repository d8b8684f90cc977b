"""The pinned packages of `pins`, fetched once."""

import json
import sys
import zipfile
from pathlib import Path
from typing import Any

from installer.tools import HERE, cache_folder, cached, output_of


def pins(name: str) -> list[str]:
    lines = (HERE / "pins" / f"{name}.txt").read_text("utf-8").splitlines()
    return [line for line in lines if line and not line.startswith("#")]


PYTHON_VERSION = pins("python")[0].split("=")[1]
PYTHON_SERIES = PYTHON_VERSION.rpartition(".")[0]
PYTHON_NAME = "python" + PYTHON_SERIES.replace(".", "")


def _micromamba(folder: Path, *arguments: str) -> None:
    source = ("--override-channels", "--channel", "conda-forge", "--root-prefix", cache_folder() / "conda")
    folder.rmdir()
    output_of("micromamba", "create", "--yes", "--quiet", "--prefix", folder, *source, *arguments)


def conda_packages(name: str) -> list[dict[str, Any]]:
    """Conda's record of each. Its files are in `extracted_package_dir`."""
    wanted = pins(name)
    arguments = ("--platform", "win-64", "--no-deps", *wanted)
    folder = cached(f"conda-{name}", [*wanted], lambda folder: _micromamba(folder, *arguments))
    records = (folder / "conda-meta" / f"{pin.replace('=', '-')}.json" for pin in wanted)
    return [json.loads(record.read_bytes()) for record in records]


def linux_python() -> Path:
    """Of the bundle's version, to compile its modules."""
    pin = f"python={PYTHON_VERSION}"
    return cached("linux-python", [pin], lambda folder: _micromamba(folder, pin)) / "bin" / "python"


def wheels(name: str) -> list[Path]:
    listed = HERE / "pins" / f"{name}.txt"
    platform = ("--platform", "win_amd64", "--python-version", PYTHON_SERIES, "--only-binary", ":all:")
    pip = (sys.executable, "-m", "pip", "download", "--no-deps", "--require-hashes", *platform, "-r", listed)
    folder = cached(f"wheels-{name}", [listed], lambda folder: output_of(*pip, "--dest", folder))
    return sorted(folder.glob("*.whl"))


def unpack(archive: Path, folder: Path) -> None:
    with zipfile.ZipFile(archive) as opened:
        opened.extractall(folder)
