"""The process that runs long jobs: a request a line in, reports and the answer a line each out."""

import json
import os
import signal
import sys
import time

_REPORT_SECONDS = 0.1


def main() -> None:
    # Sliders come first: this process gets only the time that the workers leave.
    if hasattr(os, "nice"):
        os.nice(19)
    # Ctrl-C reaches the whole process group; this process ends when its worker closes the pipe.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    from components.server.views import ViewRequest, encode

    output, sys.stdout = sys.stdout.buffer, sys.stderr
    reported = 0.0

    def write(line: bytes) -> None:
        try:
            output.write(line + b"\n")
            output.flush()
        except OSError:
            os._exit(0)  # the worker is gone

    def progress(share: float, activity: str) -> None:
        nonlocal reported
        if time.monotonic() - reported > _REPORT_SECONDS:
            reported = time.monotonic()
            write(encode({"progress": float(share), "activity": activity}))

    for line in sys.stdin.buffer:
        if line.endswith(b"\n"):
            write(ViewRequest.read(*json.loads(line)).compute(progress))


if __name__ == "__main__":
    main()
