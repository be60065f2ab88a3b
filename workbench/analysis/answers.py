"""An optimum, read as the answer to the question that its problem was made from."""

from workbench.engine.verdicts import Optimal
from workbench.model.networks import Graph


def source_side(graph: Graph, verdict: Optimal) -> list[str]:
    """Of a minimum cut. The duals are potentials, which rise only across edges that are full."""
    return [vertex for vertex in graph.vertices if verdict.duals[vertex] <= verdict.duals[graph.source]]


def cut_edges(graph: Graph, verdict: Optimal) -> list[str]:
    inside = set(source_side(graph, verdict))
    return [name for name, edge in graph.edges.items() if edge.tail in inside and edge.head not in inside]
