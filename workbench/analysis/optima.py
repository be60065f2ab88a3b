"""The whole optimal set, as its vertices and rays."""

from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from workbench.analysis.points import rank_of
from workbench.engine.moves import Pivot
from workbench.engine.rows import least_ratio_rows
from workbench.engine.rules import Rule
from workbench.engine.steps import Step
from workbench.model.numbers import ZERO
from workbench.model.problem import Problem, Terms, dot
from workbench.model.restrictions import restrictions

MOST_BASES = 500


@dataclass(frozen=True)
class Ray:
    step: Step
    column: int
    """It changes nothing in the objective, and no row limits it."""
    direction: Terms


@dataclass(frozen=True)
class Optima:
    """Every optimum is a weighted average of the points, plus nonnegative multiples of the rays."""

    points: Sequence[Step]
    rays: Sequence[Ray]
    pointed: bool
    """Whether the points are vertices. A set that holds a whole line has none."""
    complete: bool


def all_optima(optimum: Step) -> Optima:
    """Visits the bases that pivots reach without changing the objective, nearest first."""
    problem = optimum.problem
    points: dict[tuple[object, ...], Step] = {}
    rays: dict[tuple[object, ...], Ray] = {}
    seen, waiting = {optimum.tableau.basic}, deque([optimum])
    for _ in range(MOST_BASES):
        if not waiting:
            break
        step = waiting.popleft()
        points.setdefault(tuple(step.point.values()), step)
        for column, rows in _level_edges(step):
            direction = {} if rows else step.form.direction(step.tableau.edge(column))
            if length := max(map(abs, direction.values()), default=ZERO):
                rays.setdefault(
                    tuple(rate / length for rate in direction.values()), Ray(step, column, direction)
                )
            for row in rows:
                if (basic := step.tableau.basic - {step.tableau.basic_in(row)} | {column}) not in seen:
                    seen.add(basic)
                    waiting.append(step.after(Pivot.of(step.choose(Rule(), column, row), by_hand=True)))
    size = len(problem.variables)
    if _tight_rank(problem, dict.fromkeys(problem.names, ZERO), homogeneous=True) < size:
        return Optima(list(points.values()), list(rays.values()), False, not waiting)
    # Where a free variable passes through 0, the standard form has a corner that the problem has not.
    vertices = [step for step in points.values() if _tight_rank(problem, step.point) == size]
    extreme = [ray for ray in rays.values() if _tight_rank(problem, ray.direction, True) == size - 1]
    return Optima(vertices, extreme, True, not waiting)


def _level_edges(step: Step) -> Iterator[tuple[int, list[int]]]:
    """Each column that can enter at no cost, and the rows that may leave for it."""
    tableau = step.tableau
    for column in tableau.nonbasic:
        if tableau.objective[column] == 0:
            yield column, least_ratio_rows(tableau.rows, column)


def _tight_rank(problem: Problem, values: Terms, homogeneous: bool = False) -> int:
    """The rank of the rows and bounds that a point meets exactly, or that a direction runs along."""
    tight = (
        each
        for each in restrictions(problem)
        if dot(each.row.terms, values) == (ZERO if homogeneous else each.row.rhs)
    )
    return rank_of(problem, tight)
