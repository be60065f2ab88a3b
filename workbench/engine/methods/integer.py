"""Branch and bound, and Gomory's cuts. Both add a row to an optimal tableau, and go on by dual pivots."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import Enum
from fractions import Fraction
from typing import ClassVar

from workbench.engine import proofs
from workbench.engine.certificates import checked
from workbench.engine.cuts import Added, bound_row, gomory_cut, is_pure, whole_columns, with_whole_bounds
from workbench.engine.dual_rules import choose_dually
from workbench.engine.methods.dual import DUAL
from workbench.engine.methods.primal import PRIMAL, Primal
from workbench.engine.moves import AnyChoice, Move, Outcome
from workbench.engine.rows import Row, least_ratio_rows
from workbench.engine.rules import Anchor, Rule
from workbench.engine.steps import Step
from workbench.engine.tableau import Tableau, priced_out
from workbench.engine.verdicts import Attained, Exhausted, Limit, Unbounded
from workbench.model.errors import InputError
from workbench.model.names import Namer
from workbench.model.numbers import ONE
from workbench.model.problem import Constraint, Problem, Relation, Terms
from workbench.model.standard_form import Column, Kind, Slacks

MOST_NODES, MOST_DEPTH, MOST_CUTS = 4000, 120, 25
_DIVE = 16
"""The search is depth first within this many levels, so that an endless branch cannot starve the others."""


@dataclass(frozen=True)
class Node:
    number: int = 0
    parent: "Node | None" = field(default=None, compare=False, repr=False)
    condition: Constraint | None = None
    depth: int = 0
    source: Step | None = field(default=None, compare=False, repr=False)
    """The step at which its parent was split."""


class Reason(Enum):
    INFEASIBLE = "infeasible"
    BOUND = "bound"
    WHOLE = "whole"
    DIVISIBILITY = "divisibility"


@dataclass(frozen=True)
class Split(Move):
    """For the variable that is basic in a row."""

    kind = "branch"
    row: int
    by_hand: bool = field(default=False, compare=False)

    @property
    def chosen(self) -> bool:
        return self.by_hand


@dataclass(frozen=True)
class Cut(Split):
    kind = "cut"


@dataclass(frozen=True)
class Close(Move):
    kind = "prune"
    reason: Reason


@dataclass(frozen=True)
class NextNode(Move):
    kind = "node"


@dataclass(frozen=True)
class Conclude(Move):
    """Back to the incumbent's tableau."""

    kind = "incumbent"


@dataclass(frozen=True)
class DropObjective(Move):
    """Where the relaxation is unbounded, any whole point settles the matter."""

    kind = "drop-objective"


def wants_dual_pivot(tableau: Tableau) -> bool:
    return (
        tableau.phase == 2
        and bool(tableau.negative_rows)
        and not (tableau.rows_without_basic or tableau.improving_columns())
    )


def variable_in(step: Step, row: int) -> str | None:
    """The integer variable that is basic there, if there is one and it is fractional."""
    own = (
        name
        for name, each in step.form.substitutions.items()
        if step.tableau.basis[row] in each.signs and each.variable.integer
    )
    return next(own, None) if step.tableau.rows[row].rhs.denominator > 1 else None


@dataclass(frozen=True)
class BranchAndBound(Primal):
    key = "branch-and-bound"
    titles: ClassVar[Mapping[str, str]] = {"": "Branch and bound"}
    simplex = linear = False
    node: Node = field(default_factory=Node)
    closed: bool = False
    waiting: tuple[Node, ...] = ()
    made: int = 1
    """How many nodes there have been."""
    incumbent: Step | None = field(default=None, compare=False)
    added: tuple[Added, ...] = ()
    ray: Terms | None = None
    rounded: bool = False
    """Whether some integer variable had a fractional bound."""

    def objection(self, problem: Problem) -> str | None:
        return super().objection(problem) or (
            None if problem.integers else "No variable is declared integer."
        )

    def start(self, problem: Problem, slacks: Slacks = Slacks.AUTO) -> Step:
        whole = with_whole_bounds(problem)
        return replace(super().start(whole, slacks), method=replace(self, rounded=whole != problem))

    def propose(self, step: Step, rule: Rule) -> Outcome:
        if self.closed:
            return self._onward(step)
        if isinstance(step.move, Split | NextNode) and self.is_beaten(step):
            return Close(Reason.BOUND)
        if wants_dual_pivot(step.tableau):
            choice = choose_dually(step.tableau, rule, step.anchor)
            return self.move_for(step, choice) or Close(Reason.INFEASIBLE)
        if move := self.move(step, rule):
            return move
        if not step.feasible:
            return Close(Reason.INFEASIBLE) if self.added or self.rounded else proofs.infeasible(step)
        return DropObjective() if step.tableau.improving_columns() else self._judge(step)

    def _judge(self, step: Step) -> Move:
        """What becomes of a node whose relaxation is solved."""
        rows = [i for i in range(len(step.tableau.rows)) if variable_in(step, i)]
        if self.is_beaten(step) or not rows:
            return Close(Reason.BOUND if self.is_beaten(step) else Reason.WHOLE)
        return Close(Reason.DIVISIBILITY) if self.indivisible_rows(step) else self.usual_split(step, rows)

    def usual_split(self, step: Step, rows: Sequence[int]) -> Split:
        """The most fractional variable, and of those the first."""
        return Split(
            min(
                rows,
                key=lambda i: (abs(step.tableau.rows[i].rhs % 1 - Fraction(1, 2)), step.tableau.basic_in(i)),
            )
        )

    def split_at(self, step: Step, row: int) -> Split | None:
        """By hand, where the method itself would split."""
        return (
            Split(row, True)
            if variable_in(step, row) and isinstance(self.propose(step, Rule()), Split)
            else None
        )

    def indivisible_rows(self, step: Step) -> list[int]:
        """Those that equate a sum of whole numbers to a fraction."""
        whole, rows = whole_columns(step.form, self.added), enumerate(step.tableau.rows)
        return [
            i
            for i, row in rows
            if row.rhs.denominator > 1
            and all(j in whole and entry.denominator == 1 for j, entry in row.coefficients().items())
        ]

    def is_beaten(self, step: Step) -> bool:
        """For a dual feasible tableau, whose value is a bound."""
        return (
            self.incumbent is not None and step.tableau.objective.rhs <= self.incumbent.tableau.objective.rhs
        )

    def _onward(self, step: Step) -> Outcome:
        best = self.incumbent
        if best and self.ray:
            return checked(step.problem, Unbounded(best.point, self.ray))
        if self.waiting and (self.made > MOST_NODES or self.node.depth >= MOST_DEPTH):
            return _gave_up(step)
        if self.waiting:
            return NextNode()
        if best is None:
            return Exhausted()
        return (
            checked(step.problem, Attained(best.value, best.point))
            if step.tableau is best.tableau
            else Conclude()
        )

    def after(self, step: Step, move: Move) -> Step:
        match move:
            case Split():
                return replace(
                    self, waiting=(*self.waiting, *self._children(step, move.row)), made=self.made + 2
                )._next(step)
            case NextNode():
                return self._next(step)
            case Close():
                return replace(
                    step,
                    method=replace(
                        self, closed=True, incumbent=step if move.reason is Reason.WHOLE else self.incumbent
                    ),
                )
            case Conclude():
                best = self.incumbent and self.incumbent.method
                assert self.incumbent and isinstance(best, BranchAndBound)
                return replace(self.incumbent, method=replace(self, node=best.node, added=best.added))
            case DropObjective():
                return replace(
                    step,
                    tableau=replace(step.tableau, objective=Row.of({})),
                    method=replace(self, ray=_whole_ray(step)),
                )
        if self.closed:
            raise InputError("This node is closed. Step goes on to the next.")
        return super().after(step, move)

    def _children(self, step: Step, row: int) -> list[Node]:
        """The one to open first is last."""
        name = variable_in(step, row)
        assert name
        below = Fraction(math.floor(step.point[name]))
        sides = ((1, Relation.AT_LEAST, below + 1), (0, Relation.AT_MOST, below))
        return [
            Node(
                self.made + k,
                self.node,
                Constraint("branch", {name: ONE}, relation, end),
                self.node.depth + 1,
                step,
            )
            for k, relation, end in sides
        ]

    def _next(self, step: Step) -> Step:
        node = min(reversed(self.waiting), key=lambda each: each.depth // _DIVE)
        parent = node.source and node.source.method
        assert node.source and node.condition and isinstance(parent, BranchAndBound)
        method = replace(
            self,
            node=node,
            closed=False,
            waiting=tuple(each for each in self.waiting if each is not node),
            added=parent.added,
        )
        return method.with_row(node.source, bound_row(step.form, node.condition), f"t{node.depth}", True)

    def with_row(self, step: Step, row: Row, name: str, whole: bool) -> Step:
        tableau, slack = step.tableau, len(step.tableau.columns)
        added = Added(row + Row.of({slack: ONE}), slack, whole)
        column = Column(Namer(each.name for each in tableau.columns).fresh(name), Kind.SLACK)
        rows = (*tableau.rows, priced_out(added.row, tableau.rows, tableau.basis))
        longer = replace(
            tableau, columns=(*tableau.columns, column), rows=rows, basis=(*tableau.basis, slack)
        )
        return replace(step, tableau=longer, method=replace(self, added=(*self.added, added)))

    def select(self, step: Step, rule: Rule, column: int | None, row: int | None) -> AnyChoice | None:
        return (
            None
            if self.closed
            else (DUAL if wants_dual_pivot(step.tableau) else PRIMAL).select(step, rule, column, row)
        )

    def stalls(self, step: Step, move: Move) -> bool:
        return (DUAL if wants_dual_pivot(step.tableau) else PRIMAL).stalls(step, move)

    def anchor(self, step: Step) -> Anchor:
        return (DUAL if wants_dual_pivot(step.tableau) else PRIMAL).anchor(step)

    def value(self, step: Step) -> Fraction:
        return step.problem.objective.at(step.point) if self.ray else step.tableau.value

    def trail(self, step: Step) -> list[Step]:
        """Within its node."""
        path = step.path()
        return path[
            next((each.number for each in reversed(path) if isinstance(each.move, NextNode | Conclude)), 0) :
        ]


def _gave_up(step: Step) -> Limit:
    return Limit(
        step.number,
        f"The search has reached its limit of {MOST_NODES:,} nodes or {MOST_DEPTH} levels."
        " Bounds on the integer variables may end it.",
    )


def _whole_ray(step: Step) -> Terms:
    column = next(j for j in step.tableau.improving_columns() if not least_ratio_rows(step.tableau.rows, j))
    ray = step.form.direction(step.tableau.edge(column))
    return {
        name: value * math.lcm(*(each.denominator for each in ray.values())) for name, value in ray.items()
    }


@dataclass(frozen=True)
class Gomory(BranchAndBound):
    """Cuts can tail off, or their numbers grow past reading. Branching then finishes the work."""

    key = "gomory"
    titles: ClassVar[Mapping[str, str]] = {"": "Gomory cuts"}

    def cutting(self, step: Step) -> bool:
        return (
            self.made == 1
            and len(self.added) < MOST_CUTS
            and all(row.is_small(10**12, 10**18) for row in step.tableau.rows[-1:])
        )

    def usual_split(self, step: Step, rows: Sequence[int]) -> Split:
        """The largest fractional part, and of those the first."""
        if not self.cutting(step):
            return super().usual_split(step, rows)
        return Cut(min(rows, key=lambda i: (-(step.tableau.rows[i].rhs % 1), step.tableau.basic_in(i))))

    def split_at(self, step: Step, row: int) -> Split | None:
        if not isinstance(self.propose(step, Rule()), Cut):
            return super().split_at(step, row)
        fractional = step.tableau.rows[row].rhs.denominator > 1 and step.tableau.basis[row] in whole_columns(
            step.form, self.added
        )
        return Cut(row, True) if fractional else None

    def after(self, step: Step, move: Move) -> Step:
        if not isinstance(move, Cut):
            return super().after(step, move)
        row, whole = step.tableau.rows[move.row], whole_columns(step.form, self.added)
        return self.with_row(step, gomory_cut(row, whole), f"g{len(self.added) + 1}", is_pure(row, whole))
