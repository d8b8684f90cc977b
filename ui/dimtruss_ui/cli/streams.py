"""Standard output and error, when they go to a file or to another program."""

import errno
import io
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any, TextIO

# Windows reports a closed pipe as an invalid argument.
_CLOSED_PIPE = (errno.EPIPE, errno.EINVAL)


class _Redirected:
    """A reader that leaves early, as `head` does, costs neither the command's files nor its exit status."""

    def __init__(self, stream: TextIO) -> None:
        self._stream = stream

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)

    def write(self, text: str) -> int:
        with self._unless_closed():
            self._stream.write(text)
        return len(text)

    def flush(self) -> None:
        with self._unless_closed():
            self._stream.flush()

    @contextmanager
    def _unless_closed(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            # Python flushes once more as it exits, and would complain then.
            with suppress(OSError), open(os.devnull, "wb") as nowhere:  # noqa: PTH123
                os.dup2(nowhere.fileno(), self._stream.fileno())
            if error.errno not in _CLOSED_PIPE:
                raise


def _prepared(stream: TextIO) -> Any:
    if not isinstance(stream, io.TextIOWrapper):
        return stream
    on_screen = stream.isatty()
    # No Windows code page has both γ and ³. A terminal that lacks them is no reason to lose a verdict.
    encoding = None if on_screen or os.environ.get("PYTHONIOENCODING") else "utf-8"
    with suppress(ValueError, OSError):
        stream.reconfigure(encoding=encoding, errors="backslashreplace")
    return stream if on_screen else _Redirected(stream)


@contextmanager
def prepared_streams() -> Iterator[None]:
    before = sys.stdout, sys.stderr
    sys.stdout, sys.stderr = map(_prepared, before)
    try:
        yield
    finally:
        sys.stdout, sys.stderr = before
