# compiled
"""A compiled grammar, as the engine reads it. `codes.py` has the layout."""

from array import array
from typing import final

from stream_parser.native import Int16s, Int64s

TABLE_NAMES = (
    "atoms",
    "branches",
    "loads",
    "operations",
    "features",
    "seeds",
    "valuations",
    "memories",
    "rules",
    "labels",
    "allowed",
    "agenda",
    "actions",
    "slots",
    "kinds",
    "passes",
)
# These are read for every candidate, and narrow numbers keep them in the processor's cache.
NARROW_TABLES = ("loads", "features")


@final
class Tables:
    atoms: Int64s
    branches: Int64s
    loads: Int16s
    operations: Int64s
    features: Int16s
    seeds: Int64s
    valuations: Int64s
    memories: Int64s
    rules: Int64s
    labels: Int64s
    allowed: Int64s
    agenda: Int64s
    actions: Int64s
    slots: Int64s
    kinds: Int64s
    passes: Int64s
    rule_count: int
    memory_count: int
    slot_count: int
    root_rule: int
    leftover_rule: int
    narrow_margin: int

    def __init__(self, arrays: dict[str, Int64s], numbers: dict[str, int]) -> None:
        for name in TABLE_NAMES:
            setattr(self, name, array("h", arrays[name]) if name in NARROW_TABLES else arrays[name])
        self.rule_count = numbers["rule_count"]
        self.memory_count = numbers["memory_count"]
        self.slot_count = numbers["slot_count"]
        self.root_rule = numbers["root_rule"]
        self.leftover_rule = numbers["leftover_rule"]
        self.narrow_margin = numbers["narrow_margin"]
