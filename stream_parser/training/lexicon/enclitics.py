"""Turns a pack's `[enclitics]` and `[contractions]` into the facts that the engine reads."""

from itertools import product
from typing import Any

from stream_parser.training.lexicon.inventory import Inventory, mask_of


def enclitic_facts(settings: dict[str, Any], inventory: Inventory) -> dict[str, Any]:
    def mask(key: str, names: list[str]) -> int:
        return mask_of(names, settings[key].split())

    choices = product(*(["", *place.split()] for place in settings["order"]))
    runs = {"".join(choice): list(filter(None, choice)) for choice in choices if any(choice)}
    if not runs:
        raise ValueError("enclitics.order lists no pronoun")
    return {
        "runs": runs,
        "pronoun_tags": mask("tags", inventory.tags),
        "hosts": mask("hosts", inventory.features),
        "accented_hosts": mask("accented_hosts", inventory.features),
        "bare_hosts": settings["bare_hosts"].split(),
        "bare_endings": settings["bare_endings"].split(),
        "accents": dict(settings["accents"]),
        "elided": dict(settings["elided"]),
        "unmarked": bool(settings.get("unmarked")),
    }


def contraction_facts(settings: dict[str, Any], inventory: Inventory) -> dict[str, Any]:
    endings = {
        ending: mask_of(inventory.tags, tags.split())
        for ending, tags in settings["endings"].items()
    }
    words = [item.split("+") for item in settings.get("words", "").split()]
    return {
        "endings": endings,
        "unmarked": settings.get("unmarked", "").split(),
        "words": {"".join(parts): parts for parts in words},
    }
