"""The tableaux that methods begin with."""

from collections.abc import Sequence
from fractions import Fraction

from workbench.engine.rows import Row
from workbench.engine.tableau import Tableau, priced_out
from workbench.model.standard_form import StandardForm


def equation_rows(form: StandardForm) -> tuple[Row, ...]:
    return tuple(Row.of(equation.coefficients, equation.rhs) for equation in form.equations)


def cost_row(form: StandardForm) -> Row:
    """The objective row before any basic column is cleared from it."""
    return Row.of(form.costs, -form.constant) * Fraction(-form.problem.objective.sense.sign)


def tableau_on(form: StandardForm, basis: Sequence[int | None]) -> Tableau:
    """Each basic column is a unit column, or one but for its sign, and then its row is negated."""
    pairs = zip(equation_rows(form), basis, strict=True)
    rows = tuple(-row if column is not None and row[column] < 0 else row for row, column in pairs)
    objective = priced_out(cost_row(form), rows, basis)
    return Tableau(form.columns, rows, tuple(basis), objective, form.problem.objective.sense)


def starting_tableau(form: StandardForm) -> Tableau:
    """With an artificial variable in each row that needs one."""
    pairs = zip(form.starting_basis(), form.equations, strict=True)
    basis = [None if j is None or each.rhs > form.ceilings.get(j, each.rhs) else j for j, each in pairs]
    tableau = tableau_on(form, basis)
    return tableau if tableau.feasible else tableau.with_artificials()


def artificial_tableau(form: StandardForm) -> Tableau:
    """With an artificial variable in every row."""
    return tableau_on(form, [None] * len(form.equations)).with_artificials()


def empty_tableau(form: StandardForm) -> Tableau:
    return Tableau(form.columns, (), (), Row.of({}), form.problem.objective.sense)


def slack_tableau(form: StandardForm) -> Tableau:
    """With every slack and surplus basic, whatever its sign. An equality may have no basic variable."""
    own = {row: column for column, row in form.owners.items()}
    return tableau_on(form, [own.get(row) for row in range(len(form.equations))])
