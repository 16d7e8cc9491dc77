"""The parser, at the path that released pickles name."""

from stream_parser.api.parser import Parser, Stream, _load, load

__all__ = ["Parser", "Stream", "_load", "load"]
