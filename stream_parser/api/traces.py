"""Parses a text with the engine watched."""

from stream_parser.formats.readers import open_reader
from stream_parser.packs.pack import Pack
from stream_parser.results.tracing.recorder import Recorder
from stream_parser.results.tracing.records import Trace


def trace_text(pack: Pack, text: str, input: str = "text") -> list[Trace]:
    recorder = Recorder(pack)
    source = open_reader(pack, recorder.analyser, input, "<text>")
    source.feed(text)
    source.close()
    return recorder.drain()
