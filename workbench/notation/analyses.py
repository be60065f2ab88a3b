"""The pages about a step that can stand in for its explanation, or follow a worked solution."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from workbench.analysis.points import multipliers_at
from workbench.analysis.sensitivity import Sensitivity
from workbench.engine.steps import Step
from workbench.engine.verdicts import Optimal, Proven, Verdict
from workbench.notation.accounts import account
from workbench.notation.blocks import Block, Paragraph
from workbench.notation.duality import dual_pair, explain_multipliers
from workbench.notation.proofs import explain_proof
from workbench.notation.sensitivity import explain_sensitivity
from workbench.notation.slackness import checklist
from workbench.notation.style import Style


@dataclass(frozen=True)
class Analysis:
    title: str
    blocks: Callable[[Step, Verdict | None, Style], Iterable[Block]]


def _slackness(step: Step, verdict: Verdict | None, _: Style) -> Iterable[Block]:
    duals = verdict.duals if isinstance(verdict, Optimal) else multipliers_at(step)
    if duals is None or not step.located:
        return [Paragraph(("This step has no point yet.",))]
    return checklist(step.problem, step.point, duals)


def _proof(step: Step, verdict: Verdict | None, _: Style) -> Iterable[Block]:
    return (
        explain_proof(step.problem, verdict)
        if isinstance(verdict, Proven)
        else [Paragraph(("A proof comes with the verdict. Run to the end first.",))]
    )


def _sensitivity(step: Step, verdict: Verdict | None, _: Style) -> Iterable[Block]:
    if isinstance(verdict, Optimal):
        return explain_sensitivity(Sensitivity(step))
    if isinstance(verdict, Proven):
        return [Paragraph((f"The problem is {verdict.status}, so it has no shadow prices and no ranges.",))]
    return [Paragraph(("Ranges belong to an optimal basis. Run to the optimum first.",))]


ANALYSES = {
    "dual": Analysis("The Dual", lambda step, *_: dual_pair(step.problem)),
    "multipliers": Analysis(
        "Multipliers", lambda step, _, style: explain_multipliers(step, account(step, style).style)
    ),
    "slackness": Analysis("Complementary Slackness", _slackness),
    "proof": Analysis("Proof", _proof),
    "sensitivity": Analysis("Sensitivity", _sensitivity),
}
