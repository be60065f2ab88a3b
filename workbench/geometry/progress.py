"""The objective's value, step by step. A stall is a level stretch, and a cycle is a loop on it."""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import chain, groupby, pairwise

from workbench.engine.steps import Step
from workbench.engine.verdicts import Optimal
from workbench.geometry.labels import Placer
from workbench.geometry.moment import Moment
from workbench.geometry.plots import plot_axes, plot_page
from workbench.geometry.routes import badge
from workbench.geometry.scene import Dot, Ink, Line, Page, Point, Scene, Shape
from workbench.model.phrase import Phrase, counted, equals, name, phrase, rounded, say

_MOST_POINTS, _MOST_DOTS = 300, 40


def _place(step: Step) -> Point:
    return Fraction(step.number), step.goal_value


def _value(step: Step) -> Phrase:
    goal = step.problem.infeasibility_name if step.phase == 1 else step.problem.objective.name
    return equals(name(goal), step.goal_value if step.method.exact else rounded(step.goal_value))


def _series(steps: Sequence[Step], phase: int) -> list[Step]:
    """The phases have different objectives, so only one is shown. A long run is thinned."""
    own = [step for step in steps if step.phase == phase]
    thinned = [*own[: -1 : len(own) // _MOST_POINTS + 1], *own[-1:]]
    return [step for step in thinned if step.located]


def progress(moment: Moment, width: int, height: int) -> Scene:
    phase = moment.step.phase
    path, routes = _series(moment.step.path(), phase), [_series(r.steps, phase) for r in moment.routes]
    if not path:
        return Scene(Page.blank(width, height), [], ("The objective has no value at this step.",))
    points = [_place(step) for series in (path, *routes) for step in series]
    page = plot_page([*points, (points[0][0] + 4, points[0][1])], width, height)
    shapes = [
        *plot_axes(page, ("step",), phrase(_value(path[-1])[0]), counting=True),
        *(_routes(page, routes) if routes else _run(page, path)),
    ]
    ink = Ink.SUCCESS if isinstance(moment.verdict, Optimal) else Ink.ENTERING
    shapes.append(Dot(_place(path[-1]), ink, 6.5))
    shapes.append(Placer(page, shapes).beside(_place(path[-1]), _value(path[-1]), Ink.TEXT, 16, gap=12))
    caption = say("The value of ${}$ at each step{}.", _value(path[-1])[0], " of Phase I" * (phase == 1))
    return Scene(page, shapes, caption)


def _dots(series: Sequence[Step], colour: Ink | int) -> Iterator[Dot]:
    for step in series if len(series) <= _MOST_DOTS else ():
        tip, feasible = (
            say("Step {}: ${}$", step.number, _value(step)),
            step.feasible or (step.phase == 1 and step.tableau.feasible),
        )
        yield Dot(_place(step), colour if feasible else Ink.WARNING, 4, not feasible, tip, step)


def _run(page: Page, path: Sequence[Step]) -> Iterator[Shape]:
    marks: list[Shape] = []
    for gap, legs in groupby(
        pairwise(path), key=lambda leg: not (leg[1].previous and leg[1].previous.located)
    ):
        points = list(dict.fromkeys(map(_place, chain(*legs))))
        marks.append(Line(points, Ink.MUTED, 1, dashed=True) if gap else Line(points, Ink.ENTERING, 2.6))
    notes: list[tuple[Point, Phrase, Ink]] = []
    for stalled, group in groupby(path[1:], key=lambda step: step.stall > 0):
        if stalled:
            *_, last = group
            (number, value), length = _place(last), min(last.stall, last.number - path[0].number)
            marks.insert(0, Line([(number - length, value), (number, value)], Ink.LEAVING, 10, opacity=0.4))
            text = f"stall of {counted(length, 'pivot')}" if length > 1 else "degenerate"
            notes.append(((number - Fraction(length, 2), value), (text,), Ink.LEAVING))
    for step in path:
        if step.repeat and step.cycles:
            (x, y), (back, _) = page.spot(_place(step)), page.spot((Fraction(step.repeat.start), Fraction(0)))
            turns = [math.pi * k / 24 for k in range(1, 24)]
            arch = page.points(
                (back + (x - back) * (1 + math.cos(t)) / 2, y - 4 - 34 * math.sin(t)) for t in turns
            )
            marks.append(Line([*arch[:-3], arch[-1]], Ink.WARNING, 2.2, arrow=True))
            notes.append((arch[11], ("cycle",), Ink.WARNING))
    yield from (*marks, *_dots(path, Ink.ENTERING))
    placer = Placer(page, marks)
    yield from (placer.around(*note) for note in notes[-6:])


def _routes(page: Page, routes: Sequence[Sequence[Step]]) -> Iterator[Shape]:
    """Each is moved by a hair, so that runs that agree can all be seen."""
    badges: list[Shape] = []
    ends: list[Point] = []
    for index, series in enumerate(routes):
        if series:
            lift = 3 * (index - (len(routes) - 1) / 2)
            spots = [(x, y + lift) for x, y in (page.spot(_place(step)) for step in series)]
            yield from [Line(page.points(spots), index, 2.2)] * (len(spots) > 1)
            x, y = page.spot(end := _place(series[-1]))
            badges += badge(page.point((x - 18 * ends.count(end), y - 22)), index)
            ends.append(end)
    yield from badges
