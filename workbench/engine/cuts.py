"""Rows that cut a fractional point off, and keep every whole one."""

import math
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction

from workbench.engine.rows import Row
from workbench.engine.starts import equation_rows
from workbench.model.problem import Constraint, Problem, Relation, Variable, without_zeros
from workbench.model.standard_form import StandardForm


@dataclass(frozen=True)
class Added:
    """A row with a slack of its own, which the problem does not have."""

    row: Row = field(compare=False)
    slack: int
    whole: bool
    """Whether that slack is a whole number at every whole point."""


def with_whole_bounds(problem: Problem) -> Problem:
    def rounded(v: Variable) -> Variable:
        return replace(
            v, lower=v.lower and Fraction(math.ceil(v.lower)), upper=v.upper and Fraction(math.floor(v.upper))
        )

    return replace(problem, variables=tuple(rounded(v) if v.integer else v for v in problem.variables))


def whole_columns(form: StandardForm, added: Sequence[Added]) -> set[int]:
    """Those of integer variables, and the slacks of rows that have only those, with whole numbers."""
    own = {j for each in form.substitutions.values() if each.variable.integer for j in each.signs}
    slacks = {
        each.slack
        for each in form.equations
        if each.slack is not None
        and each.rhs.denominator == 1
        and all(
            j == each.slack or (j in own and value.denominator == 1) for j, value in each.coefficients.items()
        )
    }
    return own | slacks | {each.slack for each in added if each.whole}


def is_pure(row: Row, whole: Collection[int]) -> bool:
    return all(j in whole for j in row.coefficients())


def gomory_cut(row: Row, whole: Collection[int]) -> Row:
    """As a ≤ row. It is the fractional cut where every column is whole, and otherwise the mixed one."""
    rest, pure = row.rhs % 1, is_pure(row, whole)

    def weight(column: int, entry: Fraction) -> Fraction:
        if column not in whole:
            return entry if entry > 0 else -entry * rest / (1 - rest)
        return entry % 1 if pure or entry % 1 <= rest else (-entry % 1) * rest / (1 - rest)

    return -Row.of({j: weight(j, entry) for j, entry in row.coefficients().items()}, rest)


def bound_row(form: StandardForm, condition: Constraint) -> Row:
    """A bound on one variable, as a ≤ row."""
    (own,) = (form.substitutions[name] for name in condition.terms)
    return Row.of(
        {j: Fraction(sign) for j, sign in own.signs.items()}, condition.rhs - own.offset
    ) * Fraction(condition.relation.sign)


def in_variables(form: StandardForm, added: Sequence[Added]) -> Constraint | None:
    """The last of the rows, with whole coefficients. None if it treats a free variable's parts unalike."""
    row = added[-1].row.truncated(added[-1].slack)
    definitions = [(each.slack, each.row) for each in reversed(added[:-1])]
    definitions += [
        (each.slack, own)
        for each, own in zip(form.equations, equation_rows(form), strict=True)
        if each.slack is not None
    ]
    for slack, definition in definitions:
        row = row.cleared(slack, definition * (1 / definition[slack]))
    found = {
        name: {sign * row[j] for j, sign in each.signs.items()} for name, each in form.substitutions.items()
    }
    if any(len(values) > 1 for values in found.values()):
        return None
    terms = without_zeros({name: values.pop() for name, values in found.items()})
    rhs = row.rhs + sum(value * form.substitutions[name].offset for name, value in terms.items())
    numbers = [*terms.values(), rhs]
    scale = Fraction(
        math.lcm(*(each.denominator for each in numbers)),
        math.gcd(*(each.numerator for each in numbers)) or 1,
    )
    return Constraint(
        "cut", {name: scale * value for name, value in terms.items()}, Relation.AT_MOST, scale * rhs
    )
