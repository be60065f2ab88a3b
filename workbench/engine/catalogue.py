"""Every method and variant, by name."""

from collections.abc import Mapping

from workbench.engine.methods.big_m import BigM
from workbench.engine.methods.bounded import Bounded
from workbench.engine.methods.dual import Dual
from workbench.engine.methods.primal import PRIMAL, Primal
from workbench.engine.methods.primal_dual import PrimalDual
from workbench.engine.methods.revised import Revised
from workbench.engine.rules import look_up
from workbench.engine.steps import Method
from workbench.model.errors import InputError

METHODS: Mapping[str, Method] = {
    method.name: method
    for kind in (Primal, BigM, Dual, Bounded, Revised, PrimalDual)
    for method in map(kind, kind.titles)
}
KEYS = list(dict.fromkeys(method.key for method in METHODS.values()))
VARIANTS = [method.variant for method in METHODS.values() if method.variant]


def method_named(key: str | None, variant: str | None = None) -> Method:
    """A variant alone names its method too."""
    if not variant:
        return look_up({each: METHODS[each] for each in KEYS}, key or PRIMAL.key, "method")
    method = look_up({each.variant: each for each in METHODS.values() if each.variant}, variant, "variant")
    if key and method_named(key).key != method.key:
        raise InputError(f"“{variant}” is a variant of the {method.key} method, and not of {key}.")
    return method
