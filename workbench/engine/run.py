"""Following a method's proposals to a verdict."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from workbench.engine.moves import Move, Origin, Pivot, Start
from workbench.engine.rules import BLAND, Rule
from workbench.engine.steps import Method, Step
from workbench.engine.verdicts import Cycling, Limit, Verdict
from workbench.model.errors import InputError
from workbench.model.standard_form import Slacks

MAX_STEPS = 100_000


@dataclass(frozen=True)
class Strategy:
    """How the choices are made that a step's method leaves open."""

    rule: Rule = Rule()  # noqa: RUF009 (a Rule is immutable)

    def propose(self, step: Step) -> Move | Verdict:
        """The next move, or the verdict. A rule that has gone round a cycle has nothing new to propose."""
        if step.repeat and step.repeat.rule == self.rule:
            return Cycling(step.repeat.start, step.repeat.length)
        return step.method.propose(step, self.rule)


@dataclass(frozen=True)
class Run:
    """Consecutive steps, and the verdict that the last one shows, if it shows any."""

    steps: Sequence[Step]
    verdict: Verdict | None


def run(
    step: Step,
    strategy: Strategy,
    max_steps: int = MAX_STEPS,
    escape_cycles: bool = False,
    watch: Callable[[Step], None] = lambda _: None,
) -> Run:
    """Go on from a step to the end. To escape a cycle is to go on from it with Bland's rule."""
    while True:
        proposal = strategy.propose(step)
        if isinstance(proposal, Cycling) and escape_cycles:
            strategy = replace(strategy, rule=Rule(BLAND))
        elif not isinstance(proposal, Move):
            return Run(step.path(), proposal)
        elif step.number >= max_steps:
            return Run(step.path(), Limit(max_steps))
        else:
            watch(step := step.after(proposal))


def may_switch(step: Step) -> bool:
    """Whether primal and dual pivots can both go on from it."""
    return step.ordinary and step.tableau.phase == 2


def keeps_start(method: Method, root: Step) -> bool:
    """A typed tableau, or a basis that was asked for, stays the start if the method can take it over."""
    return isinstance(root.move, Start) and root.move.origin is not Origin.PROBLEM and method.takes_over(root)


def begun_by(method: Method, root: Step, slacks: Slacks) -> Step:
    return method.adopt(root) if keeps_start(method, root) else method.start(root.problem, slacks)


def restarted_at(step: Step, basis: Sequence[str]) -> Step:
    """A first step that has the named basis."""
    if not step.method.takes_over(step):
        raise InputError(f"The {step.method.key} method finds its own start, and takes no basis.")
    columns = [step.tableau.column_named(name) for name in basis]
    return step.method.adopt(
        replace(
            step,
            tableau=step.tableau.with_basis(columns),
            move=Start(Origin.BASIS),
            previous=None,
            number=0,
            stall=0,
            repeat=None,
        )
    )


def named_pivot(step: Step, rule: Rule, entering: str, leaving: str) -> Pivot:
    tableau = step.tableau
    column, basic = tableau.column_named(entering), tableau.column_named(leaving)
    if column in tableau.basic or basic not in tableau.basic:
        fault = f"{entering} is basic already" if column in tableau.basic else f"{leaving} is not basic"
        basis = ", ".join(tableau.columns[j].name for j in tableau.basis if j is not None)
        raise InputError(
            f"Cannot pivot {entering}:{leaving}, as {fault}. The basis at step {step.number} is {basis}."
        )
    row = tableau.basis.index(basic)
    if tableau.rows[row][column] == 0:
        raise InputError(f"Cannot pivot {entering}:{leaving}, as that entry is zero at step {step.number}.")
    choice = step.select(rule, column, row)
    if choice is None:
        raise InputError(
            f"Cannot pivot {entering}:{leaving}, as the {step.method.key} method makes no pivot at step"
            f" {step.number}."
        )
    return Pivot.of(choice, by_hand=True)
