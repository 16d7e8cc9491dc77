"""Finds the most probable tree among a sentence's arcs."""

import networkx
from torch import Tensor

KEPT_HEADS = 3
ROOT_COST = 1e3  # so that the best tree has one root


def best_heads(arcs: Tensor) -> list[int]:
    """`arcs` has a row of log-probabilities for each word, with the root in column 0."""
    heads: list[int] = arcs.argmax(1).tolist()
    if _is_tree(heads):
        return heads
    graph = networkx.DiGraph()
    likely = arcs.topk(min(KEPT_HEADS, len(arcs))).indices.tolist()
    for word, scores in enumerate(arcs.tolist(), 1):
        # The chain through the previous word makes sure that there is a tree with one root.
        for head in {0, word - 1, *likely[word - 1]} - {word}:
            graph.add_edge(head, word, weight=scores[head] - ROOT_COST * (head == 0))
    for head, word in networkx.maximum_spanning_arborescence(graph).edges:
        heads[word - 1] = head
    return heads


def _is_tree(heads: list[int]) -> bool:
    ancestors = [0, *heads]
    for _ in range(len(heads).bit_length()):
        ancestors = [ancestors[word] for word in ancestors]
    return heads.count(0) == 1 and not any(ancestors)
