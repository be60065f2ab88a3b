"""The dual beside the primal, and the multipliers of a step."""

from collections.abc import Iterator
from dataclasses import replace

from workbench.analysis.points import multipliers_at
from workbench.engine.methods.big_m import BigM
from workbench.engine.methods.primal_dual import PrimalDual
from workbench.engine.steps import Step
from workbench.model.duality import multiplier_names, plain_dual, sign_of, with_bounds_as_rows
from workbench.model.numbers import ZERO
from workbench.model.phrase import Name, Phrase, Symbols, name, phrase, say, term
from workbench.model.problem import Problem, Variable
from workbench.notation import symbols
from workbench.notation.amounts import M
from workbench.notation.blocks import Block, Paragraph, Tone
from workbench.notation.problems import bounds, expression, statement
from workbench.notation.sheet import Part, table
from workbench.notation.style import Style

_MOST_TERMS = 1500
_SIGNS = {1: "nonnegative", -1: "nonpositive", 0: "free"}


def dual_pair(problem: Problem) -> Iterator[Block]:
    """Each line of the primal stands beside the line of the dual that it gives."""
    primal = with_bounds_as_rows(problem)
    if not primal.constraints or sum(len(row.terms) for row in primal.constraints) > _MOST_TERMS:
        yield Paragraph(
            (
                "This dual is too large to show here."
                if primal.constraints
                else "With no constraints, the dual has no variables.",
            )
        )
        return
    dual, sense = plain_dual(primal), problem.objective.sense.value[:3]
    lines = [[_goal(primal), _goal(dual), ("costs ↔ right sides",)]]
    for row, y in zip(primal.constraints, dual.variables, strict=True):
        lines.append(
            [
                statement(primal, row),
                _sign(y),
                say("${}$ row → {}", Symbols(row.relation.symbol), _SIGNS[sign_of(y)]),
            ]
        )
    for x, row in zip(primal.variables, dual.constraints, strict=True):
        lines.append(
            [
                _sign(x),
                statement(dual, row),
                say("{} → ${}$ row", _SIGNS[sign_of(x)], Symbols(row.relation.symbol)),
            ]
        )
    yield table(
        [("Primal",), ("Dual",), (f"Rule for a {sense}",)], lines, rules=(1, 1 + len(primal.constraints))
    )
    yield Paragraph(
        say(
            "Each row has a dual variable, and each variable’s column is a dual row. A row that can only"
            " hold the objective back has a nonnegative variable in a maximum, and a nonpositive one in a"
            " minimum."
        )
    )
    if len(primal.constraints) > len(problem.constraints):
        yield Paragraph(("A bound other than 0 counts as a row.",))
    if problem.integers:
        yield Paragraph(("This is the dual of the problem without its integer conditions.",))


def _goal(problem: Problem) -> Phrase:
    objective = problem.objective
    return say("{} ${}$", objective.sense.value[:3], expression(problem, objective.terms, objective.constant))


def _sign(variable: Variable) -> Phrase:
    return bounds([replace(variable, integer=False)])[0]


def explain_multipliers(step: Step, style: Style) -> Iterator[Block]:
    found = multipliers_at(step)
    if not found:
        yield Paragraph(("Multipliers need a row and a basis.",))
        return
    form = step.form
    lines = [
        [phrase(name(y, hue=i)), (row.name,), phrase(found[row.name]), _where(step, style, i)]
        for i, (y, row) in enumerate(
            zip(multiplier_names(step.problem), step.problem.constraints, strict=True)
        )
    ]
    faults = step.method.prices(step).negative_columns(len(form.columns))
    if faults:
        text = (
            "These multipliers are *not dual feasible*:"
            " they break the dual constraint{} of {}, which can still improve ${}$."
        )
        yield Paragraph(
            say(text, "s" * (len(faults) > 1), symbols.variables(step, faults), symbols.objective(step)),
            Tone.WARNING,
        )
    else:
        bound, relation = (
            step.tableau.sense.sign * step.method.prices(step).rhs,
            Symbols(" ≤ " if step.tableau.sense.sign > 0 else " ≥ "),
        )
        yield Paragraph(
            say(
                "These multipliers are *dual feasible*, so every feasible point has ${}{}{}$.",
                symbols.objective(step),
                relation,
                bound,
            ),
            Tone.SUCCESS,
        )
    yield table([(), ("Row",), ("Value",), ("Where to read it",)], lines)
    if step.tableau.phase == 1 and step.method.key != PrimalDual.key:
        text = (
            "They take ${}$ as just large enough."
            if step.method.key == BigM.key
            else "They belong to the problem’s own objective, and not to Phase I’s."
        )
        yield Paragraph(say(text, M))


def _where(step: Step, style: Style, row: int) -> Phrase:
    """A column that stands in one equation alone shows that equation's multiplier."""
    form, tableau = step.form, step.tableau
    column = next((j for j, owner in form.owners.items() if owner == row), None)
    hidden = tableau.phase == 1 and Part.OBJECTIVE not in style.goals(tableau)
    if column is None or hidden or step.method.prices(step) != tableau.objective:
        return say("not in the tableau: ${}{}$", Name("c", "B"), Name("B", superscript="−1"))
    under = symbols.variable(step, column)
    if column in tableau.basic and not form.costs.get(column):
        return say("${}$ is basic, so it is 0", under)
    turn = form.equations[row].sign * form.equations[row].coefficients[column]
    sign = turn * tableau.sense.sign * style.factor(tableau, Part.OBJECTIVE, column)
    extra = turn * form.costs.get(column, ZERO)
    return say(
        "{}under ${}$ in the row of ${}${}",
        "" if sign > 0 else "negated, ",
        under,
        symbols.objective(step),
        say(", then ${}$", term(extra, None)) if extra else (),
    )
