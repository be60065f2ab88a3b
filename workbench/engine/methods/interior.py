"""Interior-point methods, in floating point. Their last move gives an exact basis, and pivots do the rest."""

import math
from abc import abstractmethod
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import lru_cache
from typing import ClassVar

import numpy as np
from numpy.typing import NDArray

from workbench.engine.auxiliary import verdict_of
from workbench.engine.methods.untabled import Untabled
from workbench.engine.moves import Move, Outcome
from workbench.engine.rebasing import continuing, with_columns_basic
from workbench.engine.rows import Row, independent
from workbench.engine.rules import Rule
from workbench.engine.steps import Step
from workbench.engine.verdicts import Optimal
from workbench.model.numbers import ONE
from workbench.model.problem import Problem, Terms
from workbench.model.restrictions import restrictions
from workbench.model.standard_form import Kind, Slacks, StandardForm, standard_form

Array = NDArray[np.float64]
PROJECTIVE = "projective"
SHARE, CENTRING, TOLERANCE, MOST_ITERATES = 0.98, 0.2, 1e-5, 60
"""Of the longest step; the target μ over the present one; the relative gap at which to stop."""
_LARGEST = 10**30


@dataclass(frozen=True)
class Iterate(Move):
    """It holds its result, so that a workbook replays alike where floats round otherwise."""

    kind = "iterate"
    x: tuple[float, ...]
    y: tuple[float, ...] = ()
    s: tuple[float, ...] = ()
    length: float = 0.0
    """The share of the longest step, or of the full one, that was taken."""
    bound: float = 0.0
    """In the projective form, a number that the optimum is known not to be below."""


@dataclass(frozen=True)
class Crossover(Move):
    kind = "crossover"
    columns: tuple[int, ...]


@dataclass(frozen=True)
class Data:
    """Minimize c · x, where Ax = b and x ≥ 0."""

    a: Array
    b: Array
    c: Array
    variables: int
    """How many columns come before the slacks."""

    def shortfall(self, x: Array) -> float:
        """How far the equations are from holding, for their size."""
        return float(np.abs(self.b - self.a @ x).max(initial=0) / (1 + np.abs(self.b).max(initial=0)))

    def first_point(self) -> Array:
        """Equal values, with the slacks that go with them, moved onto the equations. If no such point is
        positive, the equal values that fit the equations best."""
        sums, slack = self.a.sum(axis=1), np.arange(len(self.c)) >= self.variables
        level = float(sums @ self.b / (sums @ sums)) if sums @ self.b > 0 else 1.0
        for size in (min(1.0, level), level / 4, level / 16, level, level * 2, level * 4):
            point = np.full(len(self.c), size)
            point += _fit(self.a * slack, self.b - self.a @ point)
            point += _fit(self.a, self.b - self.a @ point)
            if point.min() > size / 20:
                return point
        return np.full(len(self.c), level)


@lru_cache(maxsize=4)
def data_of(form: StandardForm) -> Data:
    columns, sign = range(len(form.columns)), -form.problem.objective.sense.sign
    rows = [[float(each.coefficients.get(j, 0)) for j in columns] for each in form.equations]
    costs = [sign * float(form.costs.get(j, 0)) for j in columns]
    return Data(
        np.array(rows).reshape(len(rows), len(columns)),
        np.array([float(each.rhs) for each in form.equations]),
        np.array(costs),
        sum(each.kind is Kind.VARIABLE for each in form.columns),
    )


def _fit(matrix: Array, target: Array) -> Array:
    """By least squares, since equations may be redundant."""
    return np.asarray(np.linalg.lstsq(matrix, target, rcond=None)[0], dtype=np.float64)


def _longest(values: Array, direction: Array) -> float:
    falling = direction < 0
    return float((values[falling] / -direction[falling]).min(initial=math.inf))


@dataclass(frozen=True)
class Interior(Untabled):
    exact = False
    at: Iterate = field(default_factory=lambda: Iterate(()))

    def objection(self, problem: Problem) -> str | None:
        numbers = [
            *problem.objective.terms.values(),
            *(v for each in restrictions(problem) for v in (each.row.rhs, *each.row.terms.values())),
        ]
        wild = any(value and not Fraction(1, _LARGEST) < abs(value) < _LARGEST for value in numbers)
        return super().objection(problem) or (
            "Some number is too large or too small for floating point." if wild else None
        )

    def start(self, problem: Problem, slacks: Slacks = Slacks.AUTO) -> Step:
        form = standard_form(problem, slacks)
        return replace(self, at=self.first(form)).first_step(form)

    @abstractmethod
    def first(self, form: StandardForm) -> Iterate: ...

    @abstractmethod
    def following(self, data: Data) -> Iterate | str:
        """Or the reason to stop."""

    def next_or_reason(self, step: Step) -> Iterate | str:
        if step.number >= MOST_ITERATES:
            return f"{MOST_ITERATES} iterates have not reached the optimum"
        with np.errstate(all="ignore"), suppress(np.linalg.LinAlgError):
            found = self.following(data_of(step.form))
            if isinstance(found, str) or all(1e-14 < value < 1e14 for value in (*found.x, *found.s)):
                return found
        return "The iterates are running off to 0 or to infinity"

    def propose(self, step: Step, rule: Rule) -> Outcome:
        if isinstance(found := self.next_or_reason(step), Iterate):
            return found
        form, x = step.form, self.at.x
        order = sorted(range(len(x)), key=lambda j: -x[j] / (self.at.s[j] if self.at.s else 1))
        columns = [
            Row.of(
                {i: each.coefficients[j] for i, each in enumerate(form.equations) if j in each.coefficients}
            )
            for j in order
        ]
        return Crossover(tuple(sorted(order[k] for k in independent(columns, len(form.equations)))))

    def after(self, step: Step, move: Move) -> Step:
        if isinstance(move, Crossover):
            tableau = with_columns_basic(step.form, move.columns)
            return replace(step, tableau=tableau, method=continuing(tableau))
        return (
            replace(step, method=replace(self, at=move))
            if isinstance(move, Iterate)
            else super().after(step, move)
        )

    def point(self, step: Step) -> Terms:
        return step.form.point([Fraction(f"{value:.10g}") for value in self.at.x])

    def feasible(self, step: Step) -> bool:
        return data_of(step.form).shortfall(np.array(self.at.x)) < 1e-9


@dataclass(frozen=True)
class AffineScaling(Interior):
    key = "affine-scaling"
    titles: ClassVar[Mapping[str, str]] = {"": "Affine scaling", PROJECTIVE: "Karmarkar"}

    def objection(self, problem: Problem) -> str | None:
        rows, simplex_row = problem.constraints, (dict.fromkeys(problem.names, ONE), ONE)
        others = [row for row in rows if (row.terms, row.rhs) != simplex_row]
        centred = len(others) < len(rows) and not any(row.rhs or sum(row.terms.values()) for row in others)
        if self.variant == PROJECTIVE and not (
            centred
            and not any(row.relation.sign for row in rows)
            and all(v.nonnegative for v in problem.variables)
        ):
            return (
                "Karmarkar’s form has nonnegative variables that add up to 1, and other equations with the"
                " right-hand side 0 that equal values satisfy."
            )
        return super().objection(problem)

    def first(self, form: StandardForm) -> Iterate:
        """Karmarkar takes the optimum to be 0. Where it is not, the least cost is a first bound."""
        data = data_of(form)
        verdict = verdict_of(form.problem) if self.variant == PROJECTIVE else None
        unknown = isinstance(verdict, Optimal) and verdict.objective != form.constant
        return Iterate(tuple(data.first_point().tolist()), bound=float(data.c.min()) if unknown else 0.0)

    def reduced_costs(self, data: Data) -> Array:
        """From the multipliers that fit the scaled costs best."""
        x = np.array(self.at.x)
        return np.asarray(data.c - data.a.T @ _fit((data.a * x).T, data.c * x))

    def direction(self, data: Data) -> Array:
        """Onto the equations, until they hold, and from then on down the projected costs."""
        x = np.array(self.at.x)
        feasible = data.shortfall(x) < 1e-9
        return np.asarray(
            -x * x * self.reduced_costs(data) if feasible else x * _fit(data.a * x, data.b - data.a @ x)
        )

    def _projected(self, data: Data) -> tuple[Array, float]:
        """The direction from the simplex’s centre, and the bound as Todd and Burrell raise it."""
        x, rows = np.array(self.at.x), data.a[data.b == 0]
        bound = self.at.bound
        for _ in range(5):
            bound = max(bound, float((data.c - rows.T @ _fit((rows * x).T, (data.c - bound) * x)).min()))
        scaled, costs = np.vstack([rows * x, np.ones(len(x))]), (data.c - bound) * x
        return scaled.T @ _fit(scaled.T, costs) - costs, bound

    def following(self, data: Data) -> Iterate | str:
        x, direction = np.array(self.at.x), self.direction(data)
        if data.shortfall(x) >= 1e-9:
            length = min(1.0, SHARE * _longest(x, direction))
            return (
                Iterate(tuple((x + length * direction).tolist()), length=length)
                if length > 1e-6
                else "No interior point satisfies the equations"
            )
        costs = self.reduced_costs(data)
        if np.abs(x * costs).sum() < TOLERANCE * (1 + abs(data.c @ x)) and costs.min() > -1e-3 * (
            1 + np.abs(data.c).max()
        ):
            return "The objective has all but stopped improving"
        if self.variant == PROJECTIVE:
            return self._projective(data)
        if math.isinf(longest := _longest(x, direction)):
            return "No variable falls along the direction, so nothing limits the step"
        return Iterate(tuple((x + SHARE * longest * direction).tolist()), length=SHARE)

    def _projective(self, data: Data) -> Iterate:
        """Any step but the first is shortened until Karmarkar's potential falls, so that it converges."""
        x, (direction, bound) = np.array(self.at.x), self._projected(data)
        centre = np.full(len(x), 1 / len(x))

        def moved(share: float) -> Array:
            return np.asarray(centre + share * _longest(centre, direction) * direction)

        def potential(share: float) -> float:
            return float(len(x) * np.log((data.c - bound) * x @ moved(share)) - np.log(moved(share)).sum())

        share = next(
            (
                each
                for each in (SHARE, 0.8, 0.6, 0.4, 0.2)
                if not self.at.length or potential(each) < potential(0) - 0.2
            ),
            0.1,
        )
        return Iterate(tuple((x * moved(share) / (x @ moved(share))).tolist()), length=share, bound=bound)


@dataclass(frozen=True)
class PathFollowing(Interior):
    key = "path-following"
    titles: ClassVar[Mapping[str, str]] = {"": "Path following"}

    def first(self, form: StandardForm) -> Iterate:
        data = data_of(form)
        return Iterate(
            tuple(data.first_point().tolist()),
            (0.0,) * len(data.b),
            (float(np.abs(data.c).max() or 1),) * len(data.c),
        )

    @property
    def gap(self) -> float:
        return float(np.dot(self.at.x, self.at.s))

    def dual_shortfall(self, data: Data) -> Array:
        return np.asarray(data.c - data.a.T @ np.array(self.at.y) - np.array(self.at.s))

    def following(self, data: Data) -> Iterate | str:
        """One Newton step towards the point of the central path that has the smaller μ."""
        x, y, s, missing = *map(np.array, (self.at.x, self.at.y, self.at.s)), self.dual_shortfall(data)
        if (
            max(
                self.gap / (1 + abs(data.c @ x)),
                data.shortfall(x),
                np.abs(missing).max() / (1 + np.abs(data.c).max()),
            )
            < TOLERANCE
        ):
            return "The duality gap is all but closed"
        pull = CENTRING * self.gap / len(x) / s - x
        dy = _fit((data.a * (x / s)) @ data.a.T, data.b - data.a @ (x + pull - x / s * missing))
        ds = missing - data.a.T @ dy
        dx = pull - x / s * ds
        length = min(1.0, SHARE * _longest(x, dx), SHARE * _longest(s, ds))
        if length < 1e-6:
            return "The steps have become too short to help"
        return Iterate(
            tuple((x + length * dx).tolist()),
            tuple((y + length * dy).tolist()),
            tuple((s + length * ds).tolist()),
            length,
        )
