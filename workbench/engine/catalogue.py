"""Every method and variant, by name, and the one that a problem gets unasked."""

from collections.abc import Mapping

from workbench.engine.methods.active_set import ActiveSet
from workbench.engine.methods.big_m import BigM
from workbench.engine.methods.bounded import Bounded
from workbench.engine.methods.decomposition import DantzigWolfe
from workbench.engine.methods.dual import Dual
from workbench.engine.methods.integer import BranchAndBound, Gomory
from workbench.engine.methods.interior import AffineScaling, PathFollowing
from workbench.engine.methods.lemke import GIVEN, Lemke
from workbench.engine.methods.primal import PRIMAL, Primal
from workbench.engine.methods.primal_dual import PrimalDual
from workbench.engine.methods.revised import Revised
from workbench.engine.methods.shortest_path import ShortestPath
from workbench.engine.rules import look_up
from workbench.engine.steps import Method, Step
from workbench.model.errors import InputError
from workbench.model.games import is_complementarity
from workbench.model.problem import Problem
from workbench.model.standard_form import Slacks

_KINDS = (
    Primal,
    BigM,
    Dual,
    Bounded,
    Revised,
    PrimalDual,
    DantzigWolfe,
    AffineScaling,
    PathFollowing,
    Lemke,
    ActiveSet,
    BranchAndBound,
    Gomory,
    ShortestPath,
)
METHODS: Mapping[str, Method] = {method.name: method for kind in _KINDS for method in map(kind, kind.titles)}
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


def usual_method(problem: Problem) -> Method:
    """It may still object, as Lemke's does to an objective that is not convex."""
    if problem.objective.quadratic:
        return Lemke(GIVEN if is_complementarity(problem) else "")
    return BranchAndBound() if problem.integers else PRIMAL


def opening(problem: Problem, wanted: Method | None, slacks: Slacks) -> Step:
    """By the wanted method if it applies. A problem that no method takes is shown by its linear part."""
    method = next(
        (each for each in (wanted, usual_method(problem)) if each and not each.objection(problem)), None
    )
    return method.start(problem, slacks) if method else PRIMAL.start(problem.linear_part, slacks)
