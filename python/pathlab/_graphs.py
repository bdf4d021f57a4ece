"""A networkx graph or a list of edges, as nodes and weighted pairs of their indices."""

import reprlib
from decimal import Decimal
from numbers import Real
from typing import Any, NamedTuple

from ._nodes import Node, listed

USUAL_WEIGHT = "weight"


class Listing(NamedTuple):
    nodes: list[Node]
    edges: list[tuple[int, int, float]]
    is_directed: bool


def listing(graph: Any, weight: str | None) -> Listing:
    is_networkx = hasattr(graph, "is_directed") and hasattr(graph, "nodes")
    if is_networkx:
        nodes = list(graph.nodes)
        edges = [(u, v, data.get(weight)) for u, v, data in graph.edges(data=True)]
    else:
        if hasattr(graph, "itertuples"):
            graph = graph.itertuples(index=False)
        edges = [_edge(edge, weight) for edge in listed(graph, "a graph not from networkx")]
        nodes = [end for u, v, _ in edges for end in (u, v)]
    try:
        index = {node: at for at, node in enumerate(dict.fromkeys(nodes))}
    except TypeError as error:
        raise ValueError(f"nodes must be hashable: {error}") from None

    bare = [(u, v) for u, v, value in edges if value is None and u != v]
    is_weighted = weight is not None and any(value is not None for *_, value in edges)
    if bare and (is_weighted or weight not in (USUAL_WEIGHT, None)):
        raise ValueError(
            f"the edge {bare[0]!r} has no {weight!r}: give every edge one, or pass weight=None"
        )
    pairs = [
        (index[u], index[v], _weight(u, v, value) if is_weighted else 1.0) for u, v, value in edges
    ]
    return Listing(list(index), pairs, is_networkx and graph.is_directed())


def _edge(edge: Any, weight: str | None) -> tuple[Node, Node, Any]:
    match listed(edge, "each edge"):
        case [u, v]:
            return u, v, None
        case [u, v, value]:
            return u, v, value.get(weight) if isinstance(value, dict) else value
    raise ValueError(f"an edge is two nodes and perhaps a weight, not {reprlib.repr(edge)}")


def _weight(u: Node, v: Node, value: Any) -> float:
    if u == v:
        return 1.0
    if not isinstance(value, Real | Decimal):
        raise ValueError(f"the weight of the edge {(u, v)!r} must be a number, not {value!r}")
    try:
        return float(value)
    except OverflowError:
        raise ValueError(f"the weight of the edge {(u, v)!r} is too large") from None
