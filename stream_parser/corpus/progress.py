"""Messages on standard error and, on a terminal, a bar over the bytes of the sources."""

import sys

from tqdm import tqdm

from stream_parser.text.cells import defused


class Progress:
    def __init__(self) -> None:
        self.fault_count = 0
        self._bar = tqdm(disable=True)

    def start(self, total: int) -> None:
        is_shown = total > 0 and sys.stderr is not None and sys.stderr.isatty()
        self._bar = tqdm(total=total, unit="B", unit_scale=True, smoothing=0, disable=not is_shown)

    def advance(self, size: int) -> None:
        self._bar.update(size)

    def skip(self, size: int) -> None:
        """Work that an earlier run did must not count towards the rate."""
        self._bar.total -= size

    def close(self) -> None:
        self._bar.close()

    def say(self, message: str) -> None:
        if sys.stderr is not None:
            self._bar.write(f"stream-parser: {defused(message)}", file=sys.stderr)

    def fault(self, message: str) -> None:
        self.fault_count += 1
        self.say(message)
