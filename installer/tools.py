"""The programs that the build calls, and the cache of its stages."""

import hashlib
import os
import shutil
import subprocess
import sys
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import IO

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent
GCC, OBJDUMP, WINDRES = (f"x86_64-w64-mingw32-{name}" for name in ("gcc", "objdump", "windres"))
_MINGW = "sudo apt-get install gcc-mingw-w64-x86-64-win32"
HOW_TO_GET = {
    "micromamba": "see https://mamba.readthedocs.io, and put it on the PATH",
    "makensis": "sudo apt-get install nsis",
    GCC: _MINGW,
    OBJDUMP: _MINGW,
    WINDRES: _MINGW,
    "wine": "sudo apt-get install wine wine64",
    "wineserver": "sudo apt-get install wine wine64",
    "Xvfb": "sudo apt-get install xvfb",
    "localedef": "sudo apt-get install locales",
}


class BuildError(Exception):
    """The message gives the way out."""


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def require(*programs: str) -> None:
    if not sys.platform.startswith("linux"):
        raise BuildError("This runs on Linux only. On Windows, use Debian or Ubuntu under WSL.")
    if missing := [f"  {name}: {HOW_TO_GET[name]}" for name in programs if not shutil.which(name)]:
        raise BuildError("\n".join(["These programs are missing. On Debian or Ubuntu:", *missing]))


def output_of(*command: str | Path, cwd: Path | None = None, env: Mapping[str, str] | None = None) -> str:
    environment = {**os.environ, **(env or {})}
    ended = subprocess.run(command, cwd=cwd, env=environment, capture_output=True, check=False)
    if ended.returncode:
        said = (ended.stdout + ended.stderr).decode(errors="replace")[-3000:]
        raise BuildError(f"{' '.join(map(str, command))} failed:\n{said}")
    return ended.stdout.decode(errors="replace")


def cache_folder() -> Path:
    return Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "dimtruss-installer"


def lock_cache() -> IO[bytes]:
    """Until the file is closed. Two runs would empty each other's folders."""
    cache_folder().mkdir(parents=True, exist_ok=True)
    file = (cache_folder() / "lock").open("wb")
    if sys.platform != "win32":
        import fcntl

        try:
            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            file.close()
            raise BuildError("Another build or trial is running. Wait until it has ended.") from None
    return file


def emptied(folder: Path) -> Path:
    if folder.exists():
        shutil.rmtree(folder)
    folder.mkdir(parents=True)
    return folder


def cached(name: str, inputs: list[str | Path], make: Callable[[Path], object]) -> Path:
    """The folder that `make` fills. It is made again when a text or a file among the `inputs` changes."""
    digest = hashlib.sha256()
    for own in inputs:
        digest.update(own.read_bytes() if isinstance(own, Path) else own.encode())
    folder = cache_folder() / f"{name}.{digest.hexdigest()[:12]}"
    if not (done := folder.with_name(f"{folder.name}.done")).exists() or not folder.is_dir():
        say(f"Making {name}, once")
        for older in cache_folder().glob(f"{name}.*"):
            shutil.rmtree(older) if older.is_dir() else older.unlink()
        make(emptied(folder))
        done.touch()
    return folder


def files_in(folder: Path) -> list[str]:
    return sorted(path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file())
