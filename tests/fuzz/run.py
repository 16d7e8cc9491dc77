"""Fuzz one reader, with atheris installed: `python tests/fuzz/run.py READER [libFuzzer options]`.

READER is text, conllu, html, markdown, subtitles, jsonl, csv, request, grammar or pack. A run lasts
ten minutes, within 1 GB and a minute for each input. A failing input is saved as `crash-…`; give
that file as a last argument to run it again.

The engine runs interpreted, so that coverage guides the search and a bad index raises.
"""

import gzip
import random
import re
import sys
from array import array
from importlib import machinery
from pathlib import Path
from tempfile import TemporaryDirectory

import atheris
from samples import SAMPLES

CAPS = ["-max_total_time=600", "-timeout=60", "-rss_limit_mb=1024", "-print_final_stats=1"]
WATCHED = {
    **dict.fromkeys(("text", "conllu"), ("text", "formats")),
    **dict.fromkeys(("html", "markdown", "subtitles"), ("text.markup", "text.lines")),
    **dict.fromkeys(("jsonl", "csv"), ("text.records", "text.lines")),
    "request": ("matching",),
    "grammar": ("packs.grammar", "engine.linking", "engine.phrases"),
    "pack": ("packs", "engine.linking", "engine.phrases", "engine.lexicon", "engine.tagging"),
}
MAX_LENGTHS = {"grammar": 5000, "pack": 28}
PROSE = "« L’été, dit-il… » M. Roy a 2 450,50 €.\r\n\r\n- Voir www.a.fr 👍🏽 au lit ?"


class Unwrapped(array):
    """Python counts a negative index from the end; compiled code would read out of bounds."""

    def __getitem__(self, index):
        if type(index) is int and index < 0:
            raise IndexError(index)
        return array.__getitem__(self, index)


def prefer_sources():
    sources = (machinery.SourceFileLoader, machinery.SOURCE_SUFFIXES)
    extensions = (machinery.ExtensionFileLoader, machinery.EXTENSION_SUFFIXES)
    sys.path_hooks.insert(0, machinery.FileFinder.path_hook(sources, extensions))
    sys.path_importer_cache.clear()


def import_targets(reader):
    prefer_sources()
    import stream_parser.native

    if reader in ("grammar", "pack"):
        stream_parser.native.int64s = lambda size: Unwrapped("q", bytes(8 * size))
    import targets

    import stream_parser.formats.given
    import stream_parser.formats.json_lines
    import stream_parser.packs.grammar.compiler
    import stream_parser.text.markup.markdown
    import stream_parser.text.markup.subtitles
    import stream_parser.text.records.csv_records
    import stream_parser.text.records.json_records

    if reader in ("grammar", "pack"):
        stream_parser.packs.container.array = Unwrapped
    assert not stream_parser.api.pipeline.is_compiled()
    watch(tuple(f"stream_parser.{folder}" for folder in WATCHED[reader]))
    return targets


def watch(prefixes):
    """Count the branches taken in these folders alone: the rest would only slow the search."""
    for name in [name for name in sys.modules if name.startswith(prefixes)]:
        owned = [x for x in vars(sys.modules[name]).values() if getattr(x, "__module__", 0) == name]
        methods = [x for one in owned if isinstance(one, type) for x in vars(one).values()]
        for function in owned + methods:
            if hasattr(function, "__code__") and function.__code__.co_filename.endswith(".py"):
                atheris.instrument_func(function)


def seeds(reader, targets):
    if reader == "text":
        saved = [PROSE.encode(codec, "ignore") for codec in ("utf-8-sig", "utf-16", "cp1252")]
        prose = [*saved, PROSE.encode(), gzip.compress(PROSE.encode())]
        return [b"\x01" + prose[0], *(b"\0" + one for one in prose)]
    if reader in SAMPLES:
        return [b" " + sample.encode() for sample in SAMPLES[reader]]
    return [targets.SEED_RULES if reader == "grammar" else bytes(targets.EDIT.size)]


def mutate_rules(data, max_size, seed):
    """Mostly swap words and lines, as few changes of bytes get past the syntax."""
    chance = random.Random(seed)
    manner = chance.randrange(6)
    parts = data.splitlines(True) if manner < 3 else re.split(rb"(\w+)", data)
    if not manner or len(parts) < 2:
        return atheris.Mutate(data, max_size)
    place = chance.randrange(len(parts))
    if manner == 1:
        del parts[place]
    elif manner == 2:
        parts.insert(place, chance.choice(parts))
    else:
        rows = [b"here", b"it", b"root", b"next", b"following", b"head", b"child", b"nouns", b"0"]
        places = [index for index, part in enumerate(parts) if part in [*rows, b"preceding"]]
        if manner > 3 and places:
            parts[chance.choice(places)] = chance.choice(rows)
        else:
            parts[min(place | 1, len(parts) - 1)] = chance.choice(parts[1::2])
    return b"".join(parts)[:max_size]


def main(reader, *options):
    targets = import_targets(reader)
    with TemporaryDirectory() as folder, TemporaryDirectory() as corpus:
        for index, seed in enumerate(seeds(reader, targets)):
            Path(corpus, str(index)).write_bytes(seed)
        limits = [*CAPS, f"-max_len={MAX_LENGTHS.get(reader, 300)}", "-len_control=0"]
        is_replay = any(Path(option).is_file() for option in options)
        arguments = [sys.argv[0], *limits, *options, *([] if is_replay else [corpus])]
        mutator = {"custom_mutator": mutate_rules} if reader == "grammar" else {}
        atheris.Setup(arguments, getattr(targets.Targets(Path(folder)), reader), **mutator)
        atheris.Fuzz()


if __name__ == "__main__":
    if len(sys.argv) < 2 or sys.argv[1] not in WATCHED:
        sys.exit(__doc__)
    main(*sys.argv[1:])
