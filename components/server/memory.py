"""Keeps a worker's memory flat."""

import ctypes
import gc
import platform

_M_ARENA_MAX = -8  # from glibc's malloc.h


def tune_memory() -> None:
    """Call it when everything is loaded, and before any thread starts."""
    # glibc gives each thread a heap of its own, and each would grow to hold a projection's arrays.
    if platform.libc_ver()[0] == "glibc":
        ctypes.CDLL(None).mallopt(_M_ARENA_MAX, 1)
    # What is loaded stays for good. Passing over it would pause requests, and copy pages that workers share.
    gc.freeze()
