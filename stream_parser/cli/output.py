"""Where a command writes its results: standard output, or a file that is replaced on success."""

import os
import stat
import sys
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import BinaryIO, TypeAlias

from stream_parser.errors import InputError, InputWarning, StreamParserError, UsageError
from stream_parser.files import draft_beside, replacing
from stream_parser.interrupts import interrupt_delayed
from stream_parser.text.cells import defused

Write: TypeAlias = Callable[[bytes], None]
STANDARD_STREAM = "-"


class OutputError(StreamParserError):
    """Results that cannot be written. Exit status 1."""


def say(message: str) -> None:
    """Give a message on standard error, which may well end on a terminal."""
    if sys.stderr is not None:
        print(f"stream-parser: {defused(message)}", file=sys.stderr, flush=True)


@contextmanager
def warnings_said() -> Iterator[None]:
    """In this block, warnings are messages like any other."""
    with warnings.catch_warnings():
        warnings.simplefilter("always", InputWarning)
        warnings.showwarning = lambda message, *_, **__: say(f"warning: {message}")
        yield


def wants_colour(path: str | None) -> bool:
    is_refused = os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb"
    is_standard = path in (None, STANDARD_STREAM) and sys.stdout is not None
    return is_standard and not is_refused and sys.stdout.isatty()


@contextmanager
def open_output(path: str | None, sources: Sequence[str], styled: bool = False) -> Iterator[Write]:
    """Give a function that writes bytes whole and at once, to a path that is none of `sources`.

    A terminal gets escapes in place of control characters, unless the caller has `styled` the
    output and so made the text printable itself.
    """
    if path is None or path == STANDARD_STREAM:
        if sys.stdout is None:
            raise OutputError("standard output is closed; name a file with -o")
        _refuse_source(_status(sys.stdout), "standard output", sources)
        yield _writer(sys.stdout.buffer, "standard output", styled)
        return
    existing = _status(path)
    _refuse_source(existing, path, sources)
    if existing is None or not stat.S_ISREG(existing.st_mode):
        with _new_file(path, is_new=existing is None, sources=sources) as stream:
            yield _writer(stream, path, styled)
    else:
        with _replacement(path, existing) as stream:
            yield _writer(stream, path, styled)


@contextmanager
def _new_file(path: str, is_new: bool, sources: Sequence[str]) -> Iterator[BinaryIO]:
    """A new file, a device or a pipe has no content to protect, so it is written directly."""
    if is_new and os.path.realpath(path) in map(os.path.realpath, sources):
        raise UsageError(f"{path} is also an input; write to another file")
    stream = _create(path)
    try:
        with stream:
            yield stream
    except BaseException as error:
        if is_new:
            _withdraw(Path(path), error)
        raise


def _withdraw(path: Path, error: BaseException) -> None:
    """Bad input and Ctrl-C leave whole sentences. After any other fault, the name must not lie."""
    target = path.resolve()
    with suppress(OSError):
        if target.stat().st_size:
            if isinstance(error, InputError | KeyboardInterrupt):
                return
            draft = target.rename(draft_beside(target))
            error.add_note(f"{path} was not written; the results so far are in {draft}")
    target.unlink(missing_ok=True)


@contextmanager
def _replacement(path: str, existing: os.stat_result) -> Iterator[BinaryIO]:
    """Write beside an existing file. A failed run leaves that file, and its own results apart."""
    target = Path(path).resolve()
    if not os.access(target, os.W_OK):
        raise OutputError(f"{path}: cannot write: Permission denied")

    def rescue(draft: Path, error: BaseException) -> bool:
        has_results = draft.stat().st_size > 0
        if has_results:
            error.add_note(f"{path} is unchanged; the results so far are in {draft}")
        return has_results

    with ExitStack() as stack:
        try:
            stream = stack.enter_context(replacing(target, rescue))
        except OSError as error:
            raise _cannot_write(path, error) from None
        with suppress(OSError):  # Some file systems have no modes.
            Path(stream.name).chmod(stat.S_IMODE(existing.st_mode))
        yield stream.raw  # type: ignore[attr-defined]  # A buffer would hit a full disk twice.


def _create(path: str) -> BinaryIO:
    try:
        return Path(path).open("wb", buffering=0)
    except OSError as error:
        raise _cannot_write(path, error) from None


def _cannot_write(name: str, error: OSError) -> OutputError:
    return OutputError(f"{name}: cannot write: {error.strerror}")


def _writer(stream: BinaryIO, name: str, styled: bool) -> Write:
    is_defused = not styled and stream.isatty()

    def write(data: bytes) -> None:
        if not data:
            return
        if is_defused:
            data = defused(data.decode("utf-8", "backslashreplace")).encode()
        try:
            with interrupt_delayed():  # Ctrl-C must leave whole sentences.
                while data:
                    data = data[stream.write(data) :]
                stream.flush()
        except BrokenPipeError:
            raise
        except OSError as error:
            raise _cannot_write(name, error) from None

    return write


def _refuse_source(output: os.stat_result | None, name: str, sources: Sequence[str]) -> None:
    if output is None or not stat.S_ISREG(output.st_mode):
        return
    for source in sources:
        status = _status(sys.stdin if source == STANDARD_STREAM else source)
        if status is not None and os.path.samestat(status, output):
            raise UsageError(f"{name} is also an input; write to another file")


def _status(file: object) -> os.stat_result | None:
    """The status of a path or of an open stream, if it has one."""
    try:
        if isinstance(file, str):
            return Path(file).stat()
        return os.fstat(file.fileno()) if hasattr(file, "fileno") else None
    except (OSError, ValueError):
        return None
