"""Bring a target up to date with its sources."""

from collections.abc import Iterable
from contextlib import closing
from functools import partial
from pathlib import Path

from attrs import define, frozen

from stream_parser.corpus.cluster import Cluster
from stream_parser.corpus.manifest import Reading, Shard
from stream_parser.corpus.parts import Part, Source, find_sources, read_parts
from stream_parser.corpus.progress import Progress
from stream_parser.corpus.settings import Settings
from stream_parser.corpus.target import Target, open_target
from stream_parser.corpus.task import Draft, write_draft
from stream_parser.errors import InputError, StreamParserError, UsageError
from stream_parser.text.conventions import Conventions


@frozen
class Corpus:
    folder: Path
    settings: Settings
    conventions: Conventions


@define
class _File:
    """A source in progress. `unsettled` counts its reading and its parts not yet written."""

    source: Source
    parts: int = 0
    unsettled: int = 1


@frozen
class _Ticket:
    file: _File
    part: int
    digest: str
    weight: int


def parse_corpus(corpus: Corpus, folder: Path, address: str | None, jobs: int | None) -> bool:
    """Return whether every file and record was parsed."""
    progress = Progress()
    sources = list(find_sources(corpus.folder, progress.fault))
    if not sources:
        raise InputError(f"{corpus.folder}: no file to parse in this folder")
    with open_target(folder, corpus.settings) as target:
        if not progress.fault_count:  # A file that could not be listed may still be there.
            _remove_vanished(target, sources, progress)
        with Cluster[_Ticket](address, jobs, progress.say) as cluster, closing(progress):
            run = _Run(corpus, target, cluster, progress)
            run.update(sources)
    shards = [s for entry in target.manifest.entries.values() for s in entry.shards.values()]
    progress.say(
        f"sentences: {sum(shard.sentences for shard in shards):,}; shards: {len(shards):,}, "
        f"of which new: {run.written:,}; faults: {progress.fault_count:,}"
    )
    return not progress.fault_count


def _remove_vanished(target: Target, sources: list[Source], progress: Progress) -> None:
    entries = target.manifest.entries
    vanished = entries.keys() - {source.name for source in sources}
    if vanished and len(vanished) == len(entries):
        raise UsageError("TARGET was made from other files than those of SOURCE; choose another")
    for name in sorted(vanished):
        progress.say(f"{name} is no longer in SOURCE: its shards are removed")
        target.truncate(name, 0)
        del entries[name]


@define
class _Run:
    corpus: Corpus
    target: Target
    cluster: Cluster[_Ticket]
    progress: Progress
    written: int = 0

    def update(self, sources: list[Source]) -> None:
        stale = []
        for source in sources:
            if self.target.is_current(source):
                self._report(self.target.entry(source.name).shards.values())
            else:
                stale.append(source)
        self.progress.start(sum(source.size for source in stale))
        for source in stale:
            self._read(_File(source))
        self._collect(self.cluster.drain())

    def _read(self, file: _File) -> None:
        corpus, name, done = self.corpus, file.source.name, 0
        parts = read_parts(corpus.folder, name, corpus.conventions, corpus.settings.options)
        try:
            for part, position in parts:
                file.parts = part.number
                self._submit(part, _Ticket(file, part.number, part.digest(), position - done))
                done = position
        except InputError as fault:
            self.progress.fault(str(fault))
            file.unsettled += 1  # For good, so that the next run reads it again.
        self.progress.skip(file.source.size - done)
        self.target.truncate(name, file.parts)
        self._settle(file)

    def _submit(self, part: Part, ticket: _Ticket) -> None:
        shard = self.target.shard(part.source, part.number)
        if shard and shard.digest == ticket.digest:
            self._report([shard])
            self.progress.skip(ticket.weight)
            return
        self.target.remove(part.source, part.number)
        ticket.file.unsettled += 1
        self._collect(self.cluster.make_room())
        task = partial(write_draft, part, self.corpus.settings, self.target.drafts)
        self.cluster.submit(ticket, task)

    def _collect(self, results: Iterable[tuple[_Ticket, Draft | BaseException]]) -> None:
        for ticket, result in results:
            self.progress.advance(ticket.weight)
            if isinstance(result, Draft):
                self._keep(ticket, result)
            elif isinstance(result, StreamParserError):  # Every other part would fail too.
                raise StreamParserError(str(result))
            else:
                self._fail(ticket, f"{type(result).__name__}: {result}")

    def _keep(self, ticket: _Ticket, draft: Draft) -> None:
        name = ticket.file.source.name
        shard = Shard(name, ticket.part, ticket.digest, draft.size, draft.sentences, draft.faults)
        self._report([shard])
        try:
            self.target.put(shard, draft.name)
        except OSError as error:
            self._fail(ticket, f"cannot write its shard: {error.strerror}")
        else:
            self.written += 1
            self._settle(ticket.file)

    def _settle(self, file: _File) -> None:
        file.unsettled -= 1
        if not file.unsettled:
            source = file.source
            self.target.manifest.add(Reading(source.name, source.size, source.modified, file.parts))

    def _fail(self, ticket: _Ticket, cause: str) -> None:
        self.progress.fault(f"{ticket.file.source.name}: part {ticket.part}: {cause}")

    def _report(self, shards: Iterable[Shard]) -> None:
        for shard in shards:
            for fault in shard.faults:
                self.progress.fault(fault)
