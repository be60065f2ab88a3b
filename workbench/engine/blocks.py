"""The blocks that a problem falls into without its linking rows."""

from collections.abc import Collection
from itertools import chain, combinations, islice

from workbench.model.problem import Problem

_MOST_TRIALS = 3000


def blocks_of(problem: Problem, linking: Collection[str]) -> list[Problem]:
    """Variables that only the linking rows use make one last block."""
    rows, homes = [row for row in problem.constraints if row.name not in linking], dict[str, frozenset[str]]()
    for row in rows:
        merged = frozenset(row.terms).union(*(homes.get(name, ()) for name in row.terms))
        homes |= dict.fromkeys(merged, merged)
    loose = frozenset(problem.names) - set(homes)
    groups = [*dict.fromkeys(homes[name] for name in problem.names if name in homes), *[loose] * bool(loose)]
    return [
        Problem(
            problem.objective,
            tuple(row for row in rows if next(iter(row.terms), problem.names[0]) in group),
            tuple(v for v in problem.variables if v.name in group),
        )
        for group in groups
    ]


def find_linking(problem: Problem) -> tuple[str, ...]:
    """The fewest rows without which two blocks have rows of their own; or else the longest row."""
    order = [row.name for row in sorted(problem.constraints, key=lambda row: -len(row.terms))]
    few = chain.from_iterable(combinations(order, count) for count in range(1, len(order) - 1))
    trials = chain(
        islice(few, _MOST_TRIALS // (1 + len(order) // 10)),
        (order[:count] for count in range(1, len(order) - 1)),
    )
    found = next(
        (each for each in trials if sum(bool(block.constraints) for block in blocks_of(problem, each)) > 1),
        order[:1],
    )
    return tuple(row.name for row in problem.constraints if row.name in found)
