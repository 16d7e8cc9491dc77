"""Download the pinned data. Nothing is kept unless its hash is the pinned one."""

import io
import re
import subprocess
import sys
import tarfile
import tempfile
import zipfile
from collections.abc import Iterator
from http.client import HTTPException, IncompleteRead
from pathlib import Path
from ssl import SSLEOFError
from time import sleep
from urllib.error import HTTPError, URLError
from urllib.request import urlopen

from stream_parser.errors import InputError, UsageError
from stream_parser.files import write_whole
from stream_parser.training.data.manifest import Base, PinnedFile, Treebank, load_manifest

GITHUB = "https://raw.githubusercontent.com"
TIMEOUT_SECONDS = 60
# Before each new try. A server may ask for a longer pause, within a bound.
PAUSES_SECONDS = (1, 4, 15)
LONGEST_PAUSE_SECONDS = 60
PASSING_STATUSES = (408, 429, 500, 502, 503, 504)


def fetch(lang: str, folder: Path, mirror: str = GITHUB) -> Iterator[Path]:
    """Get each file that is missing or wrong in `folder`, and yield its path once written."""
    if not mirror.lower().startswith(("http://", "https://")):
        raise UsageError(f"the mirror must be an http:// or https:// address, not {mirror!r}")
    for treebank in load_manifest(lang).treebanks:
        yield from _fetch_treebank(treebank, folder, mirror.rstrip("/"))
    yield from fetch_bases(lang, folder)


def fetch_bases(lang: str, folder: Path) -> Iterator[Path]:
    """The same for the bases alone, which need pip or apt and no other server."""
    for base in load_manifest(lang).bases:
        yield from _fetch_base(base, folder)


def _fetch_treebank(treebank: Treebank, folder: Path, mirror: str) -> Iterator[Path]:
    for file in treebank.files:
        if not file.is_in(folder):
            url = f"{mirror}/{treebank.repository}/{treebank.commit}/{file.origin}"
            yield _keep(file, _download(url, file.size), url, folder)


def _download(url: str, size: int) -> bytes:
    """A busy server, a dropped connection and a cut answer are tried again."""
    pauses = iter(PAUSES_SECONDS)
    while True:
        try:
            return _answer(url, size)
        except (OSError, HTTPException, ValueError) as error:
            cause = error.reason if type(error) is URLError else error
            if isinstance(cause, IncompleteRead):
                cause = ConnectionError("the answer was cut")
            pause = next(pauses, None)
            if pause is None or not _may_pass(cause):
                tries = f", after {len(PAUSES_SECONDS) + 1} tries" if pause is None else ""
                remedy = "try again, or name another --mirror"
                raise InputError(f"{url}: {cause}{tries}; {remedy}") from None
            sleep(max(pause, _asked_pause(cause)))


def _answer(url: str, size: int) -> bytes:
    with urlopen(url, timeout=TIMEOUT_SECONDS) as response:
        announced = response.length
        # One byte too many is enough to fail the hash, however long the answer is.
        content = bytes(response.read(size + 1))
        # An answer that is whole by its own account is another file, and is left to the hash.
        expected = 0 if response.chunked else min(size, size if announced is None else announced)
    if len(content) < expected:
        raise ConnectionError(f"the answer was cut at {len(content):,} of {expected:,} bytes")
    return content


def _may_pass(cause: object) -> bool:
    if isinstance(cause, HTTPError):
        return cause.code in PASSING_STATUSES
    is_lost = isinstance(cause, ConnectionError | TimeoutError | SSLEOFError)
    return is_lost and not isinstance(cause, ConnectionRefusedError)


def _asked_pause(cause: object) -> int:
    asked = cause.headers.get("Retry-After", "") if isinstance(cause, HTTPError) else ""
    return min(int(asked), LONGEST_PAUSE_SECONDS) if re.fullmatch("[0-9]{1,9}", asked) else 0


def _fetch_base(base: Base, folder: Path) -> Iterator[Path]:
    missing = [file for file in base.files if not file.is_in(folder)]
    if not missing:
        return
    if base.debian:
        for file, content in zip(missing, _debian_files(base.debian, missing), strict=True):
            yield _keep(file, content, f"{base.debian}: {file.origin}", folder)
        return
    with tempfile.TemporaryDirectory() as scratch:
        wheel = _download_wheel(base.wheel, Path(scratch))
        for file in missing:
            yield _keep(file, _member(wheel, file), f"{wheel.name}: {file.origin}", folder)


def _debian_files(package: str, files: list[PinnedFile]) -> list[bytes]:
    """Through apt, so that the user's sources and proxy apply. Nothing is installed."""
    with tempfile.TemporaryDirectory() as scratch:
        _run_for(package, ["apt-get", "download", package], scratch)
        names = [path.name for path in Path(scratch).glob("*.deb")]
        content = _run_for(package, ["dpkg-deb", "--fsys-tarfile", *names], scratch)
    try:
        with tarfile.open(fileobj=io.BytesIO(content)) as archive:
            members = [archive.extractfile(f"./{file.origin}") for file in files]
            return [member.read() if member else b"" for member in members]
    except (KeyError, tarfile.TarError) as error:
        raise InputError(f"{package}: cannot read the package: {error}") from None


def _run_for(package: str, command: list[str], folder: str) -> bytes:
    try:
        result = subprocess.run(command, cwd=folder, capture_output=True, check=False)
    except OSError as error:
        cause = error.strerror
    else:
        if not result.returncode:
            return result.stdout
        cause = result.stderr.decode(errors="replace").strip().rpartition("\n")[2]
    raise InputError(
        f"{command[0]} could not get the Debian package {package}: {cause}; "
        "run `apt-get update`, or get its files another way and give `train --forms FILE`"
    )


def _download_wheel(requirement: str, scratch: Path) -> Path:
    """Through pip, so that the user's index and proxy apply. A wheel runs no code on the way."""
    command = [sys.executable, "-m", "pip", "download", "--no-deps", "--only-binary=:all:"]
    command += ["--disable-pip-version-check", "--no-input", "--dest", str(scratch), requirement]
    result = subprocess.run(command, capture_output=True, text=True, errors="replace", check=False)
    wheel = next(scratch.glob("*.whl"), None)
    if result.returncode or wheel is None:
        cause = result.stderr.strip().rpartition("\n")[2] or "it gave no wheel"
        raise InputError(f"pip could not download {requirement}: {cause}")
    return wheel


def _member(wheel: Path, file: PinnedFile) -> bytes:
    try:
        with zipfile.ZipFile(wheel) as archive, archive.open(file.origin) as member:
            return member.read(file.size + 1)
    except (KeyError, zipfile.BadZipFile) as error:
        raise InputError(f"{wheel.name}: cannot read {file.origin}: {error}") from None


def _keep(file: PinnedFile, content: bytes, origin: str, folder: Path) -> Path:
    if not file.matches(content):
        raise InputError(f"{origin}: not the pinned file, its SHA-256 differs; it was not kept")
    write_whole(folder / file.path, content)
    return folder / file.path
