"""A problem's rows and bounds, as one list."""

from dataclasses import dataclass
from fractions import Fraction

from workbench.model.numbers import ONE
from workbench.model.problem import Constraint, Problem, Relation, Terms, dot


@dataclass(frozen=True)
class Restriction:
    """A row of the problem, or one end of a variable's range."""

    row: Constraint
    bound: bool = False

    def room(self, values: Terms) -> Fraction:
        """Negative where it is broken."""
        gap = self.row.rhs - dot(self.row.terms, values)
        return self.row.relation.sign * gap if self.row.relation.sign else -abs(gap)

    @property
    def normal(self) -> Terms:
        """It points to the side that is not allowed."""
        return {name: (self.row.relation.sign or 1) * value for name, value in self.row.terms.items()}


def restrictions(problem: Problem) -> list[Restriction]:
    ends = (
        (v.name, relation, end)
        for v in problem.variables
        for relation, end in ((Relation.AT_LEAST, v.lower), (Relation.AT_MOST, v.upper))
    )
    bounds = (
        Restriction(Constraint(name, {name: ONE}, relation, end), True)
        for name, relation, end in ends
        if end is not None
    )
    return [*map(Restriction, problem.constraints), *bounds]
