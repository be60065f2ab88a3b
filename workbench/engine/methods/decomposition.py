"""Dantzig–Wolfe decomposition. The step's tableau is the master's, with a column for each proposal."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import ClassVar

from workbench.engine.auxiliary import any_point, verdict_of
from workbench.engine.blocks import blocks_of, find_linking
from workbench.engine.certificates import checked, optimum_at
from workbench.engine.moves import AnyChoice, BeginPhaseTwo, Move, Outcome, Pivot, Restart, Start
from workbench.engine.rows import Row, multipliers
from workbench.engine.rules import Rule
from workbench.engine.starts import empty_tableau
from workbench.engine.steps import Method, Step
from workbench.engine.tableau import Tableau
from workbench.engine.verdicts import Infeasible, Optimal, Proven, Unbounded
from workbench.model.errors import InputError
from workbench.model.names import Namer
from workbench.model.numbers import ONE, ZERO
from workbench.model.problem import Constraint, Objective, Problem, Terms, without_zeros
from workbench.model.standard_form import Column, Kind, Slacks, standard_form


@dataclass(frozen=True)
class Proposal:
    """A vertex or a ray of one block."""

    block: int
    values: Terms
    ray: bool = False

    def worth(self, terms: Terms) -> Fraction:
        return sum((terms.get(name, ZERO) * value for name, value in self.values.items()), ZERO)


@dataclass(frozen=True)
class Reply:
    """A block's answer to the master's prices."""

    problem: Problem
    verdict: Optimal | Unbounded
    proposal: Proposal
    reduced_cost: Fraction

    @property
    def improves(self) -> bool:
        return self.problem.objective.sense.sign * self.reduced_cost > 0


@dataclass(frozen=True)
class AddColumns(Move):
    kind = "columns"
    proposals: Sequence[Proposal]


@dataclass(frozen=True)
class DantzigWolfe(Method):
    key = "dantzig-wolfe"
    titles: ClassVar[Mapping[str, str]] = {"": "Dantzig–Wolfe"}
    simplex = False
    linking: tuple[str, ...] = ()
    """Empty until they have been marked or found."""
    blocks: Sequence[Problem] = ()
    proposals: Sequence[Proposal] = ()
    """The master's first columns. The first of each block is the point that it started with."""
    slacks: Mapping[str, str] = field(default_factory=dict)
    """By row, as the standard form names them."""
    fault: Infeasible | None = None
    """If a block is infeasible by itself."""

    def objection(self, problem: Problem) -> str | None:
        small = min(len(problem.constraints), len(problem.variables)) < 2
        return super().objection(problem) or (
            "It takes two rows and two variables to decompose a problem." if small else None
        )

    def start(self, problem: Problem, slacks: Slacks = Slacks.AUTO) -> Step:
        linking = tuple(row.name for row in problem.constraints if row.name in self.linking) or find_linking(
            problem
        )
        form, blocks = standard_form(problem, slacks), blocks_of(problem, linking)
        points = [any_point(block) for block in blocks]
        method = replace(
            self,
            linking=linking,
            blocks=blocks,
            slacks={
                each.source.name: form.columns[each.slack].name
                for each in form.equations
                if each.slack is not None
            },
        )
        if fault := next((each for each in points if isinstance(each, Infeasible)), None):
            farkas = {row.name: fault.farkas.get(row.name, ZERO) for row in problem.constraints}
            return Step(
                form,
                empty_tableau(form),
                Start(),
                replace(method, fault=checked(problem, Infeasible(farkas))),
            )
        method = replace(
            method,
            proposals=[
                Proposal(k, each) for k, each in enumerate(points) if not isinstance(each, Infeasible)
            ],
        )
        return Step(form, method._first_master(problem), Start(), method)

    # The master.

    def rows(self, problem: Problem) -> list[Constraint]:
        return [row for row in problem.constraints if row.name in self.linking]

    def _extras(self, problem: Problem) -> list[tuple[Column, int, int]]:
        """Its slacks and then its artificial variables, each with its row and its entry."""
        rows, namer = self.rows(problem), Namer(problem.names)
        rests = [
            row.rhs - sum(each.worth(row.terms) for each in self.proposals[: len(self.blocks)])
            for row in rows
        ]
        slacks = [
            (Column(self.slacks[row.name], Kind.SLACK), i, row.relation.sign)
            for i, row in enumerate(rows)
            if row.relation.sign
        ]
        lacking = [
            i for i, row in enumerate(rows) if not row.relation.sign or row.relation.sign * rests[i] < 0
        ]
        return slacks + [
            (Column(namer.fresh(f"a{i + 1}"), Kind.ARTIFICIAL), i, -1 if rests[i] < 0 else 1) for i in lacking
        ]

    def _unsolved(self, problem: Problem, phase: int, kept: Collection[str]) -> Tableau:
        """Before any pivot. Phase II has only the artificial variables that are kept."""
        count, objective = len(self.proposals), problem.objective
        extras = [
            each
            for each in self._extras(problem)
            if phase == 1 or each[0].kind is Kind.SLACK or each[0].name in kept
        ]
        linked = [
            Row.of(
                {j: each.worth(row.terms) for j, each in enumerate(self.proposals)}
                | {count + k: Fraction(entry) for k, (_, at, entry) in enumerate(extras) if at == i},
                row.rhs,
            )
            for i, row in enumerate(self.rows(problem))
        ]
        convexity = [
            Row.of({j: ONE for j, each in enumerate(self.proposals) if each.block == k and not each.ray}, ONE)
            for k in range(len(self.blocks))
        ]
        costs = Row.of(
            {j: each.worth(objective.terms) for j, each in enumerate(self.proposals)}, -objective.constant
        ) * Fraction(-objective.sense.sign)
        columns = (
            *(Column(f"{'μ' if each.ray else 'λ'}{j + 1}") for j, each in enumerate(self.proposals)),
            *(each[0] for each in extras),
        )
        total = Row.of({j: ONE for j, column in enumerate(columns) if column.kind is Kind.ARTIFICIAL})
        return Tableau(
            columns,
            (*linked, *convexity),
            (None,) * (len(linked) + len(convexity)),
            costs,
            objective.sense,
            total if phase == 1 else None,
        )

    def _master(self, problem: Problem, phase: int, basis: Sequence[str]) -> Tableau:
        unsolved = self._unsolved(problem, phase, basis)
        tableau = unsolved.solved_for([unsolved.column_named(name) for name in basis])
        assert tableau
        return tableau

    def _first_master(self, problem: Problem) -> Tableau:
        own = {row: column for column, row, _ in self._extras(problem)}
        basis = [*(own[i].name for i in sorted(own)), *(f"λ{k + 1}" for k in range(len(self.blocks)))]
        return self._master(
            problem, 1 if any(each.kind is Kind.ARTIFICIAL for each in own.values()) else 2, basis
        )

    def master_prices(self, step: Step) -> list[Fraction]:
        """Of the linking rows, and then of the blocks' convexity rows."""
        tableau = step.tableau
        unsolved = self._unsolved(step.problem, tableau.phase, [each.name for each in tableau.columns])
        return [
            tableau.goal_sense.sign * each
            for each in multipliers(unsolved.rows, tableau.goal - unsolved.goal, len(tableau.columns))
        ]

    # The subproblems.

    def replies(self, step: Step) -> list[Reply]:
        rows, prices, found = self.rows(step.problem), self.master_prices(step), []
        costs = step.problem.objective.terms if step.tableau.phase == 2 else {}
        for k, block in enumerate(self.blocks):
            terms = {
                name: costs.get(name, ZERO)
                - sum(price * row.terms.get(name, ZERO) for price, row in zip(prices, rows, strict=False))
                for name in block.names
            }
            problem = replace(
                block,
                objective=Objective(step.tableau.goal_sense, without_zeros(terms), name=block.objective.name),
            )
            verdict = verdict_of(problem)
            assert not isinstance(verdict, Infeasible)
            proposal = (
                Proposal(k, verdict.ray, True)
                if isinstance(verdict, Unbounded)
                else Proposal(k, verdict.values)
            )
            found.append(
                Reply(
                    problem,
                    verdict,
                    proposal,
                    proposal.worth(terms) - (0 if proposal.ray else prices[len(rows) + k]),
                )
            )
        return found

    def propose(self, step: Step, rule: Rule) -> Outcome:
        tableau = step.tableau
        if self.fault:
            return self.fault
        if self.spoilt(step):
            return Restart()
        if tableau.phase == 1 and not tableau.goal_value:
            return BeginPhaseTwo()
        for row in tableau.artificial_rows if tableau.phase == 2 else ():
            # It is basic at 0, and stays while no column can take its place. Any that can must do so at once.
            if entries := tableau.rows[row].truncated(tableau.width).coefficients():
                return Pivot(row, min(entries))
        if tableau.improving_columns():
            choice = step.choose(rule)
            return self.move_for(step, choice) or checked(
                step.problem,
                Unbounded(step.point, self._blend(step, tableau.edge(choice.column)), choice.column),
            )
        replies = self.replies(step)
        better = [each.proposal for each in replies if each.improves]
        return AddColumns(better) if better else self._verdict(step, replies)

    def spoilt(self, step: Step) -> bool:
        """By a pivot by hand."""
        tableau = step.tableau
        return not tableau.feasible or (
            tableau.phase == 2 and any(tableau.rows[i].rhs for i in tableau.artificial_rows)
        )

    def _verdict(self, step: Step, replies: Sequence[Reply]) -> Proven:
        """The master's prices and the subproblems' duals together are a certificate for the whole problem."""
        found = dict(zip(self.linking, self.master_prices(step), strict=False))
        found |= {
            name: value
            for each in replies
            if isinstance(each.verdict, Optimal)
            for name, value in each.verdict.duals.items()
        }
        duals = {row.name: found[row.name] for row in step.problem.constraints}
        if step.tableau.phase == 1:
            return checked(step.problem, Infeasible({name: -value for name, value in duals.items()}))
        return optimum_at(step.problem, step.point, duals)

    def after(self, step: Step, move: Move) -> Step:
        tableau = step.tableau
        if isinstance(move, Pivot):
            return super().after(step, move)
        if isinstance(move, Restart):
            return replace(step, tableau=self._first_master(step.problem))
        if not isinstance(move, AddColumns | BeginPhaseTwo):
            raise InputError("The master moves by single pivots only.")
        method = (
            replace(self, proposals=[*self.proposals, *move.proposals])
            if isinstance(move, AddColumns)
            else self
        )
        basis = [tableau.columns[tableau.basic_in(i)].name for i in range(len(tableau.rows))]
        return replace(
            step,
            tableau=method._master(step.problem, tableau.phase if isinstance(move, AddColumns) else 2, basis),
            method=method,
        )

    def _blend(self, step: Step, weights: Sequence[Fraction]) -> Terms:
        pairs = list(zip(weights, self.proposals, strict=False))
        return {
            name: sum((weight * each.values.get(name, ZERO) for weight, each in pairs if weight), ZERO)
            for name in step.problem.names
        }

    def point(self, step: Step) -> Terms:
        return self._blend(step, step.tableau.solution())

    def located(self, step: Step) -> bool:
        return not self.fault

    def feasible(self, step: Step) -> bool:
        return not (self.fault or self.spoilt(step)) and super().feasible(step)

    def select(self, step: Step, rule: Rule, column: int | None, row: int | None) -> AnyChoice | None:
        return None if self.fault else super().select(step, rule, column, row)


def with_linking(problem: Problem, rows: Sequence[str]) -> DantzigWolfe:
    known = [row.name for row in problem.constraints]
    if strays := [name for name in rows if name not in known]:
        raise InputError(f"There is no row “{strays[0]}”. The rows are {', '.join(known[:20])}.")
    return DantzigWolfe(linking=tuple(rows))
