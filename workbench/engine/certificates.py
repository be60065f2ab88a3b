"""Checks a verdict against the problem as it was written, with nothing from the solver."""

from dataclasses import replace
from fractions import Fraction
from typing import TypeVar

from workbench.engine.verdicts import Attained, Exhausted, Infeasible, Optimal, Proven, Unbounded
from workbench.model.numbers import ZERO
from workbench.model.problem import Problem, Terms, dot

V = TypeVar("V", bound=Proven)


class CertificateError(ArithmeticError):
    """A certificate does not prove its verdict."""


def check(problem: Problem, verdict: Proven) -> None:
    match verdict:
        case Attained():
            _check_point(problem, verdict.values)
            _require(
                problem.objective.at(verdict.values) == verdict.objective,
                "the point does not give the objective value",
            )
            _require(
                all(verdict.values[name].denominator == 1 for name in problem.integers),
                "the point is not whole",
            )
        case Optimal():
            # A convex objective lies beyond its tangent, so what is best for the tangent is best for it.
            _check_point(problem, verdict.values)
            _check_duals(replace(problem, objective=problem.objective.tangent(verdict.values)), verdict)
        case Unbounded():
            _check_point(problem, verdict.values)
            check_ray(problem, verdict.ray)
        case Exhausted():
            pass
        case Infeasible():
            _check_farkas(problem, verdict.farkas)


def checked(problem: Problem, verdict: V) -> V:
    check(problem, verdict)
    return verdict


def optimum_at(problem: Problem, values: Terms, duals: Terms) -> Optimal:
    tangent = replace(problem, objective=problem.objective.tangent(values))
    return checked(
        problem, Optimal(problem.objective.at(values), values, duals, reduced_costs(tangent, duals))
    )


def combination(problem: Problem, multipliers: Terms) -> tuple[dict[str, Fraction], Fraction]:
    """yᵀA and yᵀb."""
    terms = dict.fromkeys(problem.names, ZERO)
    for row in problem.constraints:
        for name, coefficient in row.terms.items():
            terms[name] += multipliers[row.name] * coefficient
    return terms, sum((multipliers[row.name] * row.rhs for row in problem.constraints), ZERO)


def reduced_costs(problem: Problem, multipliers: Terms) -> dict[str, Fraction]:
    """c − yᵀA."""
    priced, _ = combination(problem, multipliers)
    return {name: problem.objective.terms.get(name, ZERO) - price for name, price in priced.items()}


def extreme(problem: Problem, terms: Terms, direction: int) -> Fraction:
    """The greatest (direction 1) or least (−1) value that the terms take within the bounds."""
    total = ZERO
    for variable in problem.variables:
        if coefficient := terms[variable.name]:
            bound = variable.upper if direction * coefficient > 0 else variable.lower
            if bound is None:
                raise CertificateError(f"{variable.name} has no bound in the direction that the proof needs")
            total += coefficient * bound
    return total


def contradictory_bounds(problem: Problem) -> list[str]:
    return [
        v.name for v in problem.variables if v.lower is not None and v.upper is not None and v.lower > v.upper
    ]


def _require(condition: bool, fault: str) -> None:
    if not condition:
        raise CertificateError(fault)


def _check_point(problem: Problem, values: Terms) -> None:
    for row in problem.constraints:
        _require(row.relation.holds(dot(row.terms, values), row.rhs), f"the point breaks row {row.name}")
    for v in problem.variables:
        _require(v.lower is None or values[v.name] >= v.lower, f"{v.name} is below its bound")
        _require(v.upper is None or values[v.name] <= v.upper, f"{v.name} is above its bound")


def _check_signs(problem: Problem, multipliers: Terms, sign: int) -> None:
    for row in problem.constraints:
        _require(
            sign * row.relation.sign * multipliers[row.name] >= 0,
            f"{row.name}’s multiplier has the wrong sign",
        )


def _check_duals(problem: Problem, verdict: Optimal) -> None:
    """The duals bound the objective at every feasible point, and this point meets that bound."""
    objective = problem.objective
    _check_signs(problem, verdict.duals, objective.sense.sign)
    reduced, (_, worth) = reduced_costs(problem, verdict.duals), combination(problem, verdict.duals)
    _require(reduced == verdict.reduced_costs, "the reduced costs do not follow from the duals")
    bound = worth + extreme(problem, reduced, objective.sense.sign) + objective.constant
    _require(objective.at(verdict.values) == verdict.objective, "the point does not give the objective value")
    _require(bound == verdict.objective, "the duals leave a gap")


def check_ray(problem: Problem, ray: Terms) -> None:
    for row in problem.constraints:
        _require(row.relation.holds(dot(row.terms, ray), ZERO), f"the ray leaves row {row.name}")
    for v in problem.variables:
        _require(v.lower is None or ray[v.name] >= 0, f"the ray takes {v.name} below its bound")
        _require(v.upper is None or ray[v.name] <= 0, f"the ray takes {v.name} above its bound")
    _require(
        not any(dot(row, ray) for row in problem.objective.hessian.values()),
        "the objective curves along the ray",
    )
    _require(problem.objective.sense.sign * dot(problem.objective.terms, ray) > 0, "the ray does not improve")


def _check_farkas(problem: Problem, farkas: Terms) -> None:
    """The rows imply (yᵀA)x ≤ yᵀb, and no point within the bounds satisfies that."""
    _check_signs(problem, farkas, 1)
    if not contradictory_bounds(problem):
        terms, rhs = combination(problem, farkas)
        _require(extreme(problem, terms, -1) > rhs, "the combined row can be satisfied")
