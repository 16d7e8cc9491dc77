"""Assembles the page. It is written in order: `opening`, an `entry` a sentence, `CLOSING`."""

import json
from base64 import b64encode
from collections.abc import Sequence
from hashlib import sha256
from html import escape
from importlib.resources import files
from string import Template
from typing import Any

from stream_parser.text.cells import printable

SCRIPTS = ("dom.js", "layout.js", "diagram.js", "panels.js", "legend.js", "export.js", "app.js")
CLOSING = "</body>\n</html>\n"


def opening(shared: dict[str, Any], empty: str) -> str:
    """`shared` is the book of trees that name none; `empty` shows if there is no sentence."""
    style = _asset("style.css")
    script = "\n".join(['"use strict";', *map(_asset, SCRIPTS)])
    # The browser itself then refuses any request, and any script but this one.
    policy = (
        f"default-src 'none'; img-src data:; style-src {_hash(style)}; script-src {_hash(script)}"
    )
    start = Template(_asset("page.html")).substitute(policy=policy, style=style, script=script)
    return start + _data('id="book"', shared | {"empty": empty})


def book(data: dict[str, Any]) -> str:
    """For the trees that name its language."""
    return _data('class="book"', data)


def entry(text: str, trees: Sequence[dict[str, Any]], notes: Sequence[str] = ()) -> str:
    shown = escape(printable(text))  # The page may be written to a terminal.
    return _data(f'class="entry" data-text="{shown}"', {"trees": trees, "notes": notes})


def _data(attributes: str, content: object) -> str:
    """With no `<` in it, nothing in the data can end the element."""
    text = json.dumps(content, separators=(",", ":")).replace("<", "\\u003c")
    return f'<script type="application/json" {attributes}>{text}</script>\n'


def _asset(name: str) -> str:
    return files("stream_parser.formats.viewer").joinpath(name).read_text("utf-8")


def _hash(source: str) -> str:
    return f"'sha256-{b64encode(sha256(source.encode()).digest()).decode()}'"
