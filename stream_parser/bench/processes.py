"""The time and memory of `stream-parser parse` as a whole process."""

import subprocess
import sys
from time import perf_counter

from attrs import frozen

from stream_parser.errors import StreamParserError

# -P: a folder named stream_parser in the working directory must not hide the installed one.
COMMAND = (sys.executable, "-P", "-m", "stream_parser.cli.measured", "parse")


@frozen
class Cost:
    seconds: float
    peak_bytes: int | None


def cost_of_parsing(lang: str, text: str) -> Cost:
    """Parse the text in a new process, from its start to its exit."""
    command = [*COMMAND, f"--lang={lang}", "--encoding=utf-8"]
    data = text.encode()
    start = perf_counter()
    child = subprocess.run(command, input=data, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
    seconds = perf_counter() - start
    messages = child.stderr.decode(errors="replace").strip()
    if child.returncode:
        raise StreamParserError(f"the measured run ended in status {child.returncode}: {messages}")
    return Cost(seconds, int(messages.splitlines()[-1]) or None)
