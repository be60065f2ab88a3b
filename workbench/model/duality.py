"""The dual of a problem. Each row gives a variable, and each variable a row, in the same order."""

import re
from collections.abc import Sequence
from dataclasses import replace

from workbench.model.errors import InputError
from workbench.model.names import Namer, objective_name
from workbench.model.numbers import ONE, ZERO
from workbench.model.problem import Constraint, Objective, Problem, Relation, Variable, without_zeros

_ENDS = {"lower": Relation.AT_LEAST, "upper": Relation.AT_MOST}


def sign_of(variable: Variable) -> int:
    """1 if it is nonnegative, −1 if it is nonpositive, and 0 if neither of its bounds is zero."""
    return 1 if variable.lower == 0 else -1 if variable.upper == 0 else 0


def _signed(name: str, sign: int) -> Variable:
    return Variable(name, ZERO if sign > 0 else None, ZERO if sign < 0 else None)


def with_bounds_as_rows(problem: Problem) -> Problem:
    """Every bound but a sign. Each row is named for its variable and its end, as in x1_upper."""
    namer, rows = Namer(row.name for row in problem.constraints), list(problem.constraints)
    for variable in problem.variables:
        for end, relation in _ENDS.items():
            bound = getattr(variable, end)
            if bound is not None and sign_of(variable) != -relation.sign:
                rows.append(
                    Constraint(namer.fresh(f"{variable.name}_{end}"), {variable.name: ONE}, relation, bound)
                )
    return Problem(
        problem.objective, tuple(rows), tuple(_signed(v.name, sign_of(v)) for v in problem.variables)
    )


def _with_rows_as_bounds(problem: Problem) -> Problem:
    """Undoes `with_bounds_as_rows`."""
    variables, rows = {v.name: v for v in problem.variables}, []
    for row in problem.constraints:
        name, _, end = row.name.rpartition("_")
        if (
            row.terms == {name: ONE}
            and _ENDS.get(end) is row.relation
            and getattr(variables[name], end) is None
        ):
            old = variables[name]
            variables[name] = replace(old, lower=row.rhs) if end == "lower" else replace(old, upper=row.rhs)
        else:
            rows.append(row)
    return Problem(problem.objective, tuple(rows), tuple(variables.values()))


def _renumbered(names: Sequence[str], stems: str, stem: str) -> list[str]:
    """Each name that is one of the stems and a number gets the other stem, unless that makes two alike."""
    found = [re.sub(rf"^[{stems}](?=[0-9]+$)", stem, name) for name in names]
    namer = Namer(())
    return [namer.fresh(name) for name in (found if len(set(found)) == len(found) else names)]


def multiplier_names(problem: Problem) -> list[str]:
    """y1 for the row r1, or u1 where y1 is a variable already. A row with a name of its own lends that."""
    stem = "u" if any(re.fullmatch("y[0-9]+", name) for name in problem.names) else "y"
    return _renumbered([row.name for row in problem.constraints], "r", stem)


def plain_dual(primal: Problem) -> Problem:
    """Of a problem whose only bounds are signs."""
    if not primal.constraints:
        raise InputError("The problem has no constraints, so its dual has no variables.")
    objective, names = primal.objective, multiplier_names(primal)
    pairs, sign = list(zip(names, primal.constraints, strict=True)), objective.sense.sign
    numbered = any(re.fullmatch("r[0-9]+", row.name) for row in primal.constraints)
    labels = primal.names if numbered else _renumbered(primal.names, "yu", "r")
    relations = {1: Relation.AT_LEAST, -1: Relation.AT_MOST, 0: Relation.EQUAL}
    rows = (
        Constraint(
            label,
            without_zeros({y: row.terms.get(v.name, ZERO) for y, row in pairs}),
            relations[sign * sign_of(v)],
            objective.terms.get(v.name, ZERO),
        )
        for label, v in zip(labels, primal.variables, strict=True)
    )
    goal = objective_name(names, {"z": "w", "w": "z"}.get(objective.name, objective.name))
    return Problem(
        Objective(
            objective.sense.opposite,
            without_zeros({y: row.rhs for y, row in pairs}),
            objective.constant,
            goal,
        ),
        tuple(rows),
        tuple(_signed(y, sign * row.relation.sign) for y, row in pairs),
    )


def dual_of(problem: Problem) -> Problem:
    """Integer declarations play no part. The dual of the result is the problem again."""
    if problem.objective.quadratic:
        raise InputError("The objective is quadratic, and only a linear problem has a dual of this kind.")
    return _with_rows_as_bounds(plain_dual(with_bounds_as_rows(problem)))
