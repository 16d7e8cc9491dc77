"""Bring a target up to date with its sources."""

from collections.abc import Iterable, Iterator
from contextlib import closing, suppress
from functools import partial
from pathlib import Path

from attrs import define, frozen

from stream_parser.api.languages import Languages
from stream_parser.corpus.cluster import Cluster
from stream_parser.corpus.manifest import Reading, Shard
from stream_parser.corpus.parts import Part
from stream_parser.corpus.progress import Progress
from stream_parser.corpus.settings import Consent, Settings
from stream_parser.corpus.sources import Source, find_sources
from stream_parser.corpus.splitting import read_parts
from stream_parser.corpus.target import Target, open_target
from stream_parser.corpus.task import Draft, write_draft
from stream_parser.errors import InputError, StreamParserError, UsageError


@frozen
class Corpus:
    folder: Path
    settings: Settings
    languages: Languages
    consent: Consent

    def parts(self, source: Source) -> Iterator[tuple[Part, int]]:
        return read_parts(self.folder, source.name, self.languages, self.settings.options)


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
    with open_target(folder, corpus.settings, corpus.consent) as target:
        _check_same_corpus(corpus, target, sources)
        if not progress.fault_count:  # A file that could not be listed may still be there.
            _settle_vanished(target, sources, corpus.consent, progress)
        target.manifest.source = str(corpus.folder.resolve())
        target.manifest.compact()
        with Cluster[_Ticket](address, jobs, progress.say) as cluster, closing(progress):
            run = _Run(corpus, target, cluster, progress)
            run.update(sources)
    shards = [s for entry in target.manifest.entries.values() for s in entry.shards.values()]
    progress.say(
        f"sentences: {sum(shard.sentences for shard in shards):,}; shards: {len(shards):,}, "
        f"of which new: {run.written:,}; faults: {progress.fault_count:,}"
    )
    return not progress.fault_count


def _check_same_corpus(corpus: Corpus, target: Target, sources: list[Source]) -> None:
    """Another folder may take over only if it is the same one moved, and so replaces nothing."""
    manifest, names = target.manifest, {source.name for source in sources}
    vanished = manifest.entries.keys() - names
    if corpus.consent.prune or not manifest.entries:
        return
    if manifest.source is None:  # An older manifest does not name its folder.
        has_new = bool(names - manifest.entries.keys())
        is_other = has_new and 2 * len(vanished) >= len(manifest.entries)
    elif manifest.source != str(corpus.folder.resolve()):
        is_other = bool(vanished) or any(_differs(corpus, target, source) for source in sources)
    else:
        is_other = False
    if is_other or len(vanished) == len(manifest.entries):
        raise UsageError(
            "TARGET was made from other files than those of SOURCE"
            + (f", in {manifest.source}" if manifest.source else "")
            + "; choose another TARGET, or add --prune to delete or replace their results"
        )


def _differs(corpus: Corpus, target: Target, source: Source) -> bool:
    """Whether a run would replace or remove a shard of this file."""
    unmatched = dict(target.entry(source.name).shards)
    if not unmatched or target.is_current(source):
        return False
    with suppress(InputError):
        for part, _ in corpus.parts(source):
            if (shard := unmatched.pop(part.number, None)) and shard.digest not in part.digests():
                return True
    return bool(unmatched)


def _settle_vanished(
    target: Target, sources: list[Source], consent: Consent, progress: Progress
) -> None:
    vanished = sorted(target.manifest.entries.keys() - {source.name for source in sources})
    if consent.prune:
        for name in vanished:
            progress.say(f"{name} is no longer in SOURCE: its shards are removed")
            target.forget(name)
    elif vanished:
        others = f", nor are {len(vanished) - 1:,} more" if len(vanished) > 1 else ""
        progress.say(
            f"{vanished[0]} is no longer in SOURCE{others}: the shards stay, unless you add --prune"
        )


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
        name, done = file.source.name, 0
        self.target.entry(name).reading = None
        try:
            for part, position in self.corpus.parts(file.source):
                file.parts = part.number
                self._submit(part, file, position - done)
                done = position
        except InputError as fault:
            self.progress.fault(str(fault))
            file.unsettled += 1  # For good, so that the next run reads it again.
        else:
            self.target.truncate(name, file.parts)
        self.progress.skip(file.source.size - done)
        self._settle(file)

    def _submit(self, part: Part, file: _File, weight: int) -> None:
        """An outdated shard stays until its successor is complete."""
        shard, digests = self.target.shard(part.source, part.number), part.digests()
        if shard and shard.digest in digests:
            self._report([shard])
            self.progress.skip(weight)
            return
        ticket = _Ticket(file, part.number, digests[0], weight)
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
            elif isinstance(result, MemoryError):
                self._fail(ticket, "a worker ran out of memory")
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
