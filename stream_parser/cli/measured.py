"""Run as a program: the `stream-parser` command, then its peak memory on standard error."""

import sys


def peak_bytes() -> int:
    """The peak resident size of this process, or 0 where the system does not tell."""
    if sys.platform == "win32":
        return 0
    if sys.platform == "linux":
        # Here getrusage would count the parent's memory too, since its peak survives exec.
        with open("/proc/self/status", "rb") as status:  # noqa: PTH123
            return next((int(row.split()[1]) * 1024 for row in status if b"VmHWM" in row), 0)
    from resource import RUSAGE_SELF, getrusage

    return getrusage(RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)


if __name__ == "__main__":
    from stream_parser.cli.main import main

    if failure := main():
        sys.exit(failure)
    print(peak_bytes(), file=sys.stderr)
