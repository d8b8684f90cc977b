"""Ends a process. On Windows its children go too: a batch file that starts ccx would leave it running."""

import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager

if sys.platform == "win32":
    import ctypes

    _SET_QUOTA_AND_TERMINATE = 0x0101
    _BASIC_ACCOUNTING, _ACTIVE_PROCESSES = 1, 10
    _PATIENCE_S = 5

    @contextmanager
    def _children_ended(process: subprocess.Popen[bytes]) -> Iterator[None]:
        kernel = ctypes.WinDLL("kernel32")
        kernel.CreateJobObjectW.restype = kernel.OpenProcess.restype = ctypes.c_void_p
        job = ctypes.c_void_p(kernel.CreateJobObjectW(None, None))
        member = ctypes.c_void_p(kernel.OpenProcess(_SET_QUOTA_AND_TERMINATE, False, process.pid))
        kernel.AssignProcessToJobObject(job, member)
        kernel.CloseHandle(member)
        try:
            yield
        finally:
            kernel.TerminateJobObject(job, 1)
            # Until they have gone, they hold their folder.
            counts, deadline = (ctypes.c_uint32 * 12)(), time.monotonic() + _PATIENCE_S
            while (
                kernel.QueryInformationJobObject(job, _BASIC_ACCOUNTING, counts, ctypes.sizeof(counts), None)
                and counts[_ACTIVE_PROCESSES]
                and time.monotonic() < deadline
            ):
                time.sleep(0.02)
            kernel.CloseHandle(job)

else:

    @contextmanager
    def _children_ended(process: subprocess.Popen[bytes]) -> Iterator[None]:
        yield


@contextmanager
def ended_afterwards(process: subprocess.Popen[bytes]) -> Iterator[subprocess.Popen[bytes]]:
    try:
        with _children_ended(process):
            yield process
    finally:
        process.kill()
        process.wait()
