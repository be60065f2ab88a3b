"""The account of branch and bound, and of Gomory's cuts."""

from collections.abc import Iterator
from dataclasses import replace

from workbench.engine.cuts import in_variables
from workbench.engine.methods.integer import (
    BranchAndBound,
    Close,
    Conclude,
    Cut,
    DropObjective,
    Gomory,
    NextNode,
    Node,
    Reason,
    Split,
    variable_in,
    wants_dual_pivot,
)
from workbench.engine.moves import AnyChoice, Pivot, Start
from workbench.engine.rows import Row
from workbench.engine.verdicts import Exhausted, Optimal, Unbounded, Verdict
from workbench.model.phrase import (
    Phrase,
    Strong,
    Symbols,
    counted,
    equals,
    linear,
    listed,
    name,
    phrase,
    say,
    vector,
)
from workbench.notation import states, symbols
from workbench.notation.blocks import Block, Paragraph, Tone
from workbench.notation.methods.dual import DualAccount
from workbench.notation.methods.primal import Account, PrimalAccount, in_plain_rows
from workbench.notation.problems import statement
from workbench.notation.sheet import Reveal, Sheet
from workbench.notation.style import Shape, Style


def condition_text(node: Node) -> Phrase:
    row = node.condition
    return say("${} {} {}$", name(min(row.terms)), Symbols(row.relation.symbol), row.rhs) if row else ()


class IntegerAccount(Account):
    """The pivots within a node are told by the account of the primal or of the dual method."""

    @property
    def method(self) -> BranchAndBound:
        assert isinstance(self.step.method, BranchAndBound)
        return self.step.method

    @property
    def inner(self) -> Account:
        return (DualAccount if wants_dual_pivot(self.tableau) else PrimalAccount)(self.step, self.style)

    def adapted(self, style: Style) -> Style:
        """The matrix notation would need the added rows' place among the equations."""
        return in_plain_rows(style) if style.shape is Shape.MATRIX else replace(style, perturbed=False)

    @property
    def stage(self) -> str:
        method = self.method
        return (
            (counted(len(method.added), "cut") if method.added else "Relaxation")
            if isinstance(method, Gomory) and method.made == 1
            else f"Node {method.node.number}"
        )

    @property
    def section(self) -> Phrase:
        node = self.method.node
        opens = isinstance(self.step.move, Split | NextNode) and not isinstance(self.step.move, Cut)
        return (
            say(
                "{}{}: {}, from {}",
                "· " * min(node.depth - 1, 5),
                Strong(f"Node {node.number}"),
                condition_text(node),
                node.parent.number,
            )
            if opens and node.parent
            else ()
        )

    def state(self, verdict: Verdict | None) -> tuple[str, Tone]:
        if self.method.closed or verdict:
            return states.ending(verdict) or ("closed", Tone.PLAIN)
        return ("fractional", Tone.PLAIN) if self._solved and self._fractional else self.inner.state(None)

    @property
    def _solved(self) -> bool:
        return self.tableau.phase == 2 and self.tableau.feasible and not self.tableau.improving_columns()

    @property
    def _fractional(self) -> list[Phrase]:
        point = self.step.point
        return [
            equals(name(key), point[key]) for key in self.step.problem.integers if point[key].denominator > 1
        ]

    @property
    def outcome(self) -> Phrase:
        return () if self.step.move == Close(Reason.INFEASIBLE) else super().outcome

    def sheet(self, choice: AnyChoice | None = None, reveal: Reveal = Reveal.PIVOT) -> Sheet:
        return self.inner.sheet(choice, reveal)

    def explain_choice(self, choice: AnyChoice) -> Iterator[Block]:
        return self.inner.explain_choice(choice)

    def explain_state(self, verdict: Verdict | None) -> Iterator[Block]:
        if verdict or self.method.closed:
            yield from self.explain_verdict(verdict) if verdict else [Paragraph(("This node is closed.",))]
        elif self._solved and self._fractional:
            yield Paragraph(
                say(
                    "The relaxation is solved, but it has {}."
                    " Double-click a fractional row’s label to choose it yourself.",
                    listed(self._fractional),
                )
            )
        elif self._solved:
            yield Paragraph(say("The relaxation is solved, and its point is *whole*."))
        elif (
            self.tableau.phase == 1
            and self.tableau.feasible
            and self.tableau.goal_value
            and not self.tableau.improving_columns()
        ):
            yield Paragraph(("Phase I can do no better, so this relaxation has no point.",))
        else:
            yield from self.inner.explain_state(None)

    def workings(self) -> Iterator[Block]:
        method, z = self.method, symbols.objective(self.step)
        if method.made == 1 or method.ray:
            return
        best = (
            say("The *incumbent* has ${}$.", equals(z, method.incumbent.value))
            if method.incumbent
            else ("There is no incumbent yet.",)
        )
        sources = [
            each.source for each in (*method.waiting, *[method.node] * (not method.closed)) if each.source
        ]
        if method.waiting:
            bound = max(
                [*sources, *filter(None, [method.incumbent])], key=lambda each: each.tableau.objective.rhs
            ).value
            waits = listed([each.number for each in sorted(method.waiting, key=lambda each: each.number)])
            best = say(
                "{} Nothing can beat the *bound* ${}$. Still to open: node{} {}.",
                best,
                bound,
                "s" * (len(method.waiting) > 1),
                waits,
            )
        yield Paragraph(best)

    def explain_verdict(self, verdict: Verdict) -> Iterator[Block]:
        z = symbols.objective(self.step)
        if isinstance(verdict, Optimal):
            reason = (
                "Every node is closed, so no whole point is better."
                if self.method.made > 1
                else "The relaxation has lost no whole point, so none is better."
            )
            yield Paragraph(
                say(
                    "*Optimal:* ${}$ at {}. {}",
                    equals(z, verdict.objective),
                    symbols.assignment(verdict.values),
                    reason,
                ),
                Tone.SUCCESS,
            )
        elif isinstance(verdict, Exhausted):
            yield Paragraph(
                say("*Infeasible:* every node is closed, and none held a whole point."), Tone.WARNING
            )
        elif isinstance(verdict, Unbounded):
            text = "*Unbounded:* {} is a whole point, and so is every further step of ${}$ from it."
            yield Paragraph(
                say(text, symbols.assignment(verdict.values), vector(verdict.ray.values())), Tone.WARNING
            )
        else:
            yield from super().explain_verdict(verdict)

    @property
    def move_title(self) -> Phrase:
        match move := self.step.move:
            case Cut():
                return say("Cut from ${}$", symbols.basic(self.earlier.step, move.row))
            case Split():
                return say("Branch on ${}$", name(variable_in(self.earlier.step, move.row) or ""))
            case Close():
                return ("New incumbent" if move.reason is Reason.WHOLE else f"Prune: {move.reason.value}",)
            case NextNode():
                return ("Open",)
            case Conclude() | DropObjective():
                return ("Best found" if isinstance(move, Conclude) else "Drop objective",)
        return super().move_title

    def explain_move(self) -> Iterator[Block]:
        step, move = self.step, self.step.move
        match move:
            case Cut():
                yield from self._cut(move.row)
            case Split() | NextNode():
                yield Paragraph(
                    phrase(self._split(move.row) if isinstance(move, Split) else (), self._opened())
                )
            case Close():
                yield Paragraph(self.earlier._closing(move.reason))
            case Conclude():
                yield Paragraph(("No node is left, so this is the incumbent’s tableau again.",))
            case DropObjective():
                yield Paragraph(
                    say(
                        "The relaxation is *unbounded*. So is the problem, if it has any whole point, and"
                        " the search looks for one with no objective."
                    )
                )
            case Start():
                yield from super().explain_move()
                yield Paragraph(
                    say(
                        "The *relaxation* comes first: the problem without its integer conditions.{}",
                        " Their bounds are rounded inwards." * self.method.rounded,
                    )
                )
            case _:
                yield from (
                    PrimalAccount(step, self.style).explain_move()
                    if not wants_dual_pivot(step.before) or not isinstance(move, Pivot)
                    else super().explain_move()
                )

    def _split(self, row: int) -> Phrase:
        earlier = self.earlier.step
        key = variable_in(earlier, row) or ""
        value, tired = earlier.point[key], isinstance(self.method, Gomory) and self.earlier.method.made == 1
        text = "{}${}$ is fractional, so every whole point has ${} ≤ {}$ or ${} ≥ {}$: *two branches*. "
        return say(
            text,
            "The cuts have tailed off, and branching takes over. " * tired,
            equals(name(key), value),
            name(key),
            value - value % 1,
            name(key),
            value - value % 1 + 1,
        )

    def _opened(self) -> Phrase:
        node = self.method.node
        assert node.source and node.parent
        text = (
            "Node {} adds {} to tableau {}, as a row with the slack ${}$."
            " That slack is negative, so dual pivots go on."
        )
        return say(
            text,
            node.number,
            condition_text(node),
            node.source.number,
            symbols.variable(self.step, self.method.added[-1].slack),
        )

    def _closing(self, reason: Reason) -> Phrase:
        step, z, best = self.step, symbols.objective(self.step), self.method.incumbent
        if reason is Reason.WHOLE:
            return say(
                "{} is whole{}, so it is the new *incumbent*, with ${}$.",
                symbols.assignment(step.point),
                " and better than the last" if best else "",
                equals(z, step.value),
            )
        if reason is Reason.BOUND and best:
            return say(
                "*Pruned by its bound:* nothing here beats ${}$, and the incumbent has ${}$ already.",
                equals(z, step.value),
                best.value,
            )
        if reason is Reason.DIVISIBILITY:
            return say(
                "*Pruned:* the row of ${}$ adds up whole numbers only, and its right-hand side is a"
                " fraction.",
                symbols.basic(step, self.method.indivisible_rows(step)[0]),
            )
        return say("*Pruned as infeasible:* no pivot can make this relaxation feasible.")

    def _cut(self, row: int) -> Iterator[Block]:
        step, earlier, added = self.step, self.earlier.step, self.method.added[-1]

        def left(entries: Row) -> Phrase:
            return linear((value, symbols.variable(step, j)) for j, value in entries.coefficients().items())

        source, cut = earlier.tableau.rows[row], -added.row.truncated(added.slack)
        kind = (
            "Its variables are all whole, so their *fractional parts* give the cut"
            if added.whole
            else "Some of its variables need not be whole, so it gives the *mixed-integer* cut"
        )
        yield Paragraph(
            say(
                "The row of ${}$ reads ${}$. {} ${} ≥ {}$.",
                symbols.basic(earlier, row),
                equals(left(source), source.rhs),
                say(kind),
                left(cut),
                cut.rhs,
            )
        )
        own = in_variables(step.form, self.method.added)
        meaning = (
            say("In the problem’s variables that is ${}$. ", statement(step.problem, own)) if own else ()
        )
        yield Paragraph(
            say(
                "{}Its slack ${}$ is negative, so dual pivots go on.",
                meaning,
                symbols.variable(step, added.slack),
            )
        )
