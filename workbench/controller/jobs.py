"""Work that may be long. A job yields the document after each step, so it can be stopped anywhere."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from workbench.controller.snapshots import Snapshot, Trial
from workbench.engine.moves import Move, Pivot
from workbench.engine.rules import ENTERING_RULES, LEXICOGRAPHIC, TIE_BREAKS, Rule
from workbench.engine.run import MAX_STEPS
from workbench.engine.verdicts import Limit

Job = Iterator[Snapshot]


def running(snapshot: Snapshot) -> Job:
    step = snapshot.step
    while step.number < MAX_STEPS and isinstance(move := snapshot.strategy.propose(step), Move):
        step = snapshot.history.after(step, move)
        yield replace(snapshot, step=step)


def every_rule(present: Rule) -> list[Rule]:
    """Each entering rule with the present tie-break, and the lexicographic rule."""
    rules = [present.with_entering(entering) for entering in ENTERING_RULES.values()]
    return [*rules, Rule() if present.ties is LEXICOGRAPHIC else Rule(ties=LEXICOGRAPHIC)]


def every_tie_break(present: Rule) -> list[Rule]:
    return [present.with_ties(ties) for ties in TIE_BREAKS.values()]


def comparing(snapshot: Snapshot, rules: Sequence[Rule]) -> Job:
    """Runs each rule from the current step, which stays current, on a branch with the rule's name."""
    history, origin = snapshot.history, snapshot.step
    followed = history.last(origin)
    snapshot = replace(snapshot, trials=())
    for rule in rules:
        step, strategy, forked = origin, replace(snapshot.strategy, rule=rule), False
        while isinstance(move := strategy.propose(step), Move) and step.number < MAX_STEPS:
            # Until its first own pivot, a rule goes the way of all the others.
            fork = not forked and isinstance(move, Pivot) and move.rule is not None
            step, forked = history.after(step, move, fork), forked or fork
            yield snapshot
        trial = Trial(rule, origin, step, Limit(MAX_STEPS) if isinstance(move, Move) else move)
        name = {history.branch_of(step)[0]: rule.title} if forked else {}
        snapshot = replace(
            snapshot, trials=(*snapshot.trials, trial), branch_names={**name, **snapshot.branch_names}
        )
        history.follow(followed)
        yield snapshot
