"""Whether a quadratic objective curves the right way."""

from fractions import Fraction

from workbench.model.numbers import ONE, ZERO, exact
from workbench.model.problem import Objective, Sense, Terms, without_zeros


def wrong_curvature(objective: Objective) -> Terms | None:
    """A direction along which a minimum curves down, or a maximum up. It completes squares to find one."""
    matrix = {
        name: {key: -objective.sense.sign * value for key, value in row.items()}
        for name, row in objective.hessian.items()
    }
    return _falling(matrix)


def _falling(matrix: dict[str, dict[str, Fraction]]) -> dict[str, Fraction] | None:
    squares: list[tuple[str, Terms]] = []
    while matrix:
        name = min(matrix, key=lambda key: matrix[key].get(key, ZERO) > 0)
        row = without_zeros(matrix.pop(name))
        own = row.pop(name, ZERO)
        if own < 0 or (row and not own):
            other = next(iter(row), name)
            found = (
                {name: ONE}
                if own
                else {name: -(abs(matrix[other].get(other, ZERO)) + 1) / row[other], other: ONE}
            )
            for key, terms in reversed(squares):
                found[key] = -sum((value * found.get(each, ZERO) for each, value in terms.items()), ZERO)
            return without_zeros(found)
        squares.append((name, {key: value / own for key, value in row.items()}))
        for first, value in row.items():
            matrix[first].pop(name)
            matrix[first] |= {
                second: matrix[first].get(second, ZERO) - value * other / own for second, other in row.items()
            }
        for terms in matrix.values():
            terms.pop(name, None)
    return None


def nonconvexity(objective: Objective) -> str | None:
    """As a reason to refuse it."""
    if not (direction := wrong_curvature(objective)):
        return None
    shape, way = ("convex", "down") if objective.sense is Sense.MINIMIZE else ("concave", "up")
    along = ", ".join(f"{name} = {exact(value)}" for name, value in list(direction.items())[:8])
    return (
        f"The objective is not {shape}: it curves {way} in the direction {along}."
        " So a local optimum need not be the best point."
    )
