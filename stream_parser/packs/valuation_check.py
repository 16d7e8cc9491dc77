"""Checks that the valuations of a compiled grammar stay within the registers and the chart."""

from collections.abc import Mapping, Sequence

from stream_parser.engine import codes as C
from stream_parser.engine import fields as F
from stream_parser.engine.bounds import MAX_FEATURES
from stream_parser.packs.checking import is_span, within

REGISTERS = F.LINK_DEPENDENT
SEEDS = 1 << 60  # A feature's values are added to its seed, within 63 bits.
Tables = Mapping[str, Sequence[int]]


def are_valuations_sound(tables: Tables) -> bool:
    valuations, loads, operations = tables["valuations"], tables["loads"], tables["operations"]
    starts = range(0, len(valuations), C.VALUATION_WIDTH)
    return (
        len(starts) > C.INNER_LABELS
        and len(tables["features"]) == len(tables["seeds"]) * C.FEATURE_WIDTH
        and within(tables["features"], 0, REGISTERS)
        and within(tables["seeds"], 0, SEEDS)
        and within(loads[C.LOAD_ROW :: C.LOAD_WIDTH], 0, REGISTERS)
        and within(loads[C.LOAD_FIELD :: C.LOAD_WIDTH], 0, F.WIDTH)
        and within(operations[C.OPERATION_CODE :: C.OPERATION_WIDTH], 0, C.OPERATIONS)
        and within(operations[C.OPERATION_FIRST :: C.OPERATION_WIDTH], 0, REGISTERS)
        and within(operations[C.OPERATION_SECOND :: C.OPERATION_WIDTH], 0, REGISTERS)
        and all(_is_valuation(tables, valuations[at : at + C.VALUATION_WIDTH]) for at in starts)
    )


def _is_valuation(tables: Tables, record: Sequence[int]) -> bool:
    """Its parts fill registers one after the other, and a load only starts from a row."""
    rows = set(range(F.FIRST_VALUE))
    register, features = F.FIRST_VALUE, 0
    for part in (record[: C.PART_WIDTH], record[C.PART_WIDTH :]):
        if part[C.PART_VALUES] != register or not _has_spans(tables, part):
            return False
        loads = tables["loads"][part[C.PART_LOADS] : part[C.PART_LOADS_END]]
        sources, fields = loads[C.LOAD_ROW :: C.LOAD_WIDTH], loads[C.LOAD_FIELD :: C.LOAD_WIDTH]
        for source, field in zip(sources, fields, strict=True):
            if source not in rows:
                return False
            if field < F.POINTERS:
                rows.add(register)
            register += 1
        register += (part[C.PART_OPERATIONS_END] - part[C.PART_OPERATIONS]) // C.OPERATION_WIDTH
        features += part[C.PART_FEATURES_END] - part[C.PART_FEATURES]
    return register <= REGISTERS and features <= MAX_FEATURES


def _has_spans(tables: Tables, part: Sequence[int]) -> bool:
    spans = (
        ("loads", C.PART_LOADS, C.PART_LOADS_END, C.LOAD_WIDTH),
        ("operations", C.PART_OPERATIONS, C.PART_OPERATIONS_END, C.OPERATION_WIDTH),
        ("seeds", C.PART_FEATURES, C.PART_FEATURES_END, 1),
    )
    return all(is_span(tables[name], part[at], part[end], width) for name, at, end, width in spans)
