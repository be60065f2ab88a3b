"""Solving a problem in one go, as the command line and the Python API do."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from workbench.controller.draft import Draft
from workbench.engine.catalogue import method_named
from workbench.engine.methods.primal import start
from workbench.engine.rules import DANTZIG, INDEX, LEXICOGRAPHIC, Rule
from workbench.engine.run import MAX_STEPS, Run, Strategy, begun_by, named_pivot, restarted_at, run
from workbench.engine.steps import Step
from workbench.engine.verdicts import Cycling
from workbench.formats.reading import Reading
from workbench.model.errors import InputError, Notice
from workbench.model.standard_form import Slacks


@dataclass(frozen=True)
class Request:
    """How to solve. Without a rule, a run that meets a cycle goes on with Bland's."""

    method: str | None = None
    rule: str | None = None
    ties: str | None = None
    basis: Sequence[str] = ()
    pivots: Sequence[tuple[str, str]] = ()
    relax: bool = False
    max_steps: int = MAX_STEPS
    variant: str | None = None
    slacks: Slacks = Slacks.AUTO


def first_step(reading: Reading, slacks: Slacks = Slacks.AUTO) -> Step:
    """A tableau is taken as it stands."""
    if reading.problem.objective.quadratic:
        raise InputError(
            "The objective is quadratic, and the simplex method needs a linear one."
            " It can be converted, but not solved."
        )
    if reading.basics is None:
        return start(reading.problem, slacks)
    return Draft(reading.problem, reading.basics).first_step()


def solve(
    step: Step, request: Request, usual: Rule | None = None, watch: Callable[[Step], None] = lambda _: None
) -> tuple[Run, list[Notice]]:
    """`usual` is the rule to follow where the request names none."""
    if step.problem.integers and not request.relax:
        raise InputError(
            f"{step.problem.integers[0]} is declared integer, and the simplex method does not keep it whole."
            " To solve without that condition, use the relax option (--relax)."
        )
    named = Rule.named(request.rule or DANTZIG.key, request.ties or INDEX.key)
    rule = named if request.rule or request.ties else usual or named
    method = (
        method_named(request.method, request.variant) if request.method or request.variant else step.method
    )
    if method.name != step.method.name:
        step = begun_by(method, step.path()[0], request.slacks)
    if rule.ties is LEXICOGRAPHIC and not method.lexicographic:
        raise InputError(
            f"The {method.key} method has no lexicographic rule. Bland’s rule keeps it from cycling."
        )
    step = after_pivots(step, request.basis, request.pivots, rule)
    result = run(step, Strategy(rule), request.max_steps, request.rule is None, watch)
    return result, _notices(result)


def after_pivots(step: Step, basis: Sequence[str], pivots: Sequence[tuple[str, str]], rule: Rule) -> Step:
    step = restarted_at(step, basis) if basis else step
    for entering, leaving in pivots:
        step = step.after(named_pivot(step, rule, entering, leaving))
    return step


def _notices(result: Run) -> list[Notice]:
    escaped = result.steps[:-1] if isinstance(result.verdict, Cycling) else result.steps
    return [
        Notice(f"Step {step.number} repeats step {step.repeat.start}: a cycle. Bland’s rule takes over.")
        for step in escaped
        if step.repeat and step.repeat.rule and step is not result.steps[-1]
    ]
