"""What the accounts share whose steps have no tableau."""

from abc import abstractmethod

from workbench.engine.moves import AnyChoice
from workbench.engine.verdicts import Verdict
from workbench.notation import states
from workbench.notation.blocks import Tone
from workbench.notation.methods.primal import Account
from workbench.notation.sheet import Reveal, Sheet


class UntabledAccount(Account):
    noun = "Step"

    @abstractmethod
    def figures(self) -> Sheet:
        """What stands in the tableau's place."""

    def sheet(self, choice: AnyChoice | None = None, reveal: Reveal = Reveal.PIVOT) -> Sheet:
        return self.figures().worded(self.style.numerals.applied_to)

    def state(self, verdict: Verdict | None) -> tuple[str, Tone]:
        return states.ending(verdict) or (
            "feasible" if self.step.feasible else "not yet feasible",
            Tone.PLAIN,
        )
