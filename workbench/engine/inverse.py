"""The inverse of a step's basis matrix."""

from fractions import Fraction

from workbench.engine.rows import multipliers
from workbench.engine.starts import equation_rows
from workbench.engine.steps import Step


def basis_inverse(step: Step) -> list[list[Fraction]]:
    """Row i holds the weights that add the phase's first equations up to row i of the tableau.

    Those are the standard form's, or in Phase I those with the artificial variables. A redundant equation
    has no weight in any row, and is left out.
    """
    tableau = step.tableau
    first = next(
        each
        for each in step.lineage()
        if not each.previous or len(each.before.columns) < len(each.tableau.columns)
    )
    equations = first.tableau.rows if len(tableau.columns) > tableau.width else equation_rows(step.form)
    weights = [multipliers(equations, row, len(tableau.columns)) for row in tableau.rows]
    used = [k for k in range(len(equations)) if any(row[k] for row in weights)]
    return [[row[k] for k in used] for row in weights]
