"""The names behind the engine's numbers."""

from typing import Any

from stream_parser.native import lowest_bit


class Names:
    def __init__(self, grammar_facts: dict[str, Any]) -> None:
        symbols = grammar_facts["symbols"]
        self.tags: list[str] = symbols["tags"]
        self.features: list[str] = symbols["features"]
        self.relations: list[str] = symbols["relations"]
        self.kinds: list[str] = symbols["kinds"]
        self.rules: list[str] = [str(rule[0]) for rule in grammar_facts["rules"]]

    def describe(self, features: int) -> dict[str, str]:
        """A mask of features as UD writes it: sorted, with commas between values."""
        values: dict[str, list[str]] = {}
        features &= (1 << len(self.features)) - 1
        while features:
            name, _, value = self.features[lowest_bit(features)].partition("=")
            values.setdefault(name, []).append(value)
            features &= features - 1
        return {
            name: ",".join(sorted(values[name], key=str.lower))
            for name in sorted(values, key=str.lower)
        }

    def feats(self, features: int) -> str:
        """The same as in CoNLL-U, but empty for none."""
        return "|".join(map("=".join, self.describe(features).items()))
