"""Turns a pack's `[xpos]` table into the facts that the engine reads."""

from typing import Any

from stream_parser.training.lexicon.inventory import Inventory, mask_of

HIDDEN = "Xpos="


def fine_tag_facts(settings: dict[str, str], inventory: Inventory) -> dict[str, Any]:
    """Each key is tags, then any features, then any forms; its value is their XPOS."""
    by_tag: list[list[Any]] = [[] for _ in inventory.tags]
    for pattern, name in settings.items():
        tags, *rest = pattern.split()
        features = [item for item in rest if item[0].isupper()]
        mask = mask_of(inventory.features, features)
        forms = [item for item in rest if item not in features]
        for tag in tags.split("|"):
            by_tag[inventory.tags.index(tag)].append([name, mask, forms])
    hidden = (feature for feature in inventory.features if feature.startswith(HIDDEN))
    return {"fine_tags": by_tag, "hidden": mask_of(inventory.features, hidden)}
