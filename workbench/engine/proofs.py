"""Reads a verdict's certificate off its last tableau.

Every row of every tableau is a combination of the standard form's equations. Solving for that combination
gives the multipliers, whatever pivots, dropped rows and dropped artificial columns lie in between.
"""

from fractions import Fraction

from workbench.engine.certificates import checked, reduced_costs
from workbench.engine.rows import Row, multipliers
from workbench.engine.starts import cost_row, equation_rows
from workbench.engine.steps import Step
from workbench.engine.verdicts import Infeasible, Optimal, Unbounded
from workbench.model.problem import Terms
from workbench.model.standard_form import StandardForm


def duals(form: StandardForm, prices: Row) -> Terms:
    """The multipliers that turn the costs into this objective row."""
    return weights(form, (prices - cost_row(form)) * Fraction(form.problem.objective.sense.sign))


def optimal(step: Step) -> Optimal:
    found = duals(step.form, step.method.prices(step))
    return checked(
        step.problem, Optimal(step.tableau.value, step.point, found, reduced_costs(step.problem, found))
    )


def unbounded(step: Step, column: int) -> Unbounded:
    return checked(
        step.problem, Unbounded(step.point, step.form.direction(step.tableau.edge(column)), column)
    )


def infeasible(step: Step) -> Infeasible:
    """Without its artificial columns, the row of w equates nonnegative terms to a negative number."""
    return checked(step.problem, Infeasible(weights(step.form, step.tableau.goal)))


def impossible(step: Step, row: int) -> Infeasible:
    """For a row whose terms all have the opposite sign to its right-hand side."""
    entries = step.tableau.rows[row]
    return checked(
        step.problem, Infeasible(weights(step.form, -entries if entries.rhs > 0 else entries), row)
    )


def weights(form: StandardForm, row: Row) -> Terms:
    """Those with which the problem's rows add up to a row of a tableau."""
    width = len(form.columns)
    return form.by_constraint(multipliers(equation_rows(form), row.truncated(width), width))
