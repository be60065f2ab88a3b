"""Finds the account of a step."""

from workbench.engine.methods.big_m import BigM
from workbench.engine.methods.bounded import Bounded
from workbench.engine.methods.dual import Dual
from workbench.engine.methods.primal_dual import PrimalDual
from workbench.engine.methods.revised import Revised
from workbench.engine.steps import Step
from workbench.notation.methods.big_m import BigMAccount
from workbench.notation.methods.bounded import BoundedAccount
from workbench.notation.methods.dual import DualAccount
from workbench.notation.methods.primal import Account, PrimalAccount
from workbench.notation.methods.primal_dual import PrimalDualAccount
from workbench.notation.methods.revised import RevisedAccount
from workbench.notation.style import PLAIN, Style

_ACCOUNTS: dict[str, type[Account]] = {
    BigM.key: BigMAccount,
    Dual.key: DualAccount,
    Bounded.key: BoundedAccount,
    Revised.key: RevisedAccount,
    PrimalDual.key: PrimalDualAccount,
}


def account(step: Step, style: Style = PLAIN) -> Account:
    """Some methods are the primal method wherever they have nothing to add to it."""
    kind = _ACCOUNTS.get(step.method.key, PrimalAccount)
    return (kind if kind.suits(step) else PrimalAccount)(step, style)
