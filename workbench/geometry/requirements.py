"""The requirement space of two equations: each column is an arrow, and a basis adds two of them up to b."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import accumulate, pairwise

from workbench.engine.steps import Step
from workbench.geometry.chart import Wall, along
from workbench.geometry.framing import axes, page_round
from workbench.geometry.labels import Placer
from workbench.geometry.moment import Moment
from workbench.geometry.polygons import clipped
from workbench.geometry.scene import Dot, Ink, Line, Page, Point, Polygon, Scene, Shape
from workbench.model.numbers import ONE, ZERO
from workbench.model.phrase import Phrase, equals, linear, name, phrase, say, vector
from workbench.model.standard_form import StandardForm

_MOST_COLUMNS = 16
_ORIGIN: Point = (ZERO, ZERO)


def has_requirement_plane(form: StandardForm) -> bool:
    return len(form.equations) == 2 and len(form.columns) <= _MOST_COLUMNS


def requirement_plane(moment: Moment, width: int, height: int) -> Scene:
    step = moment.step
    form, values = step.form, step.tableau.solution()
    columns = [
        tuple(each.coefficients.get(j, ZERO) for each in form.equations) for j in range(len(form.columns))
    ]
    target = tuple(each.rhs for each in form.equations)
    basic = [j for j in step.tableau.basis if j is not None and j < len(columns)] if step.located else []
    corners = list(accumulate(basic, lambda at, j: along(at, columns[j], values[j]), initial=_ORIGIN))
    # The columns count for their directions, so where b is far longer they are drawn at a multiple.
    longest = max((abs(entry) for column in columns for entry in column), default=ONE) or ONE
    scale = Fraction(10) ** max(len(str(int(max(map(abs, target)) / longest * 3 / 2))) - 1, 0)
    tips = [along(_ORIGIN, column, scale) for column in columns]
    page = page_round([_ORIGIN, target, *tips, *corners], width, height)
    shapes = [
        *_cone(page, [columns[j] for j in basic]),
        *axes(page, [each.source.name for each in form.equations]),
    ]
    entering = moment.choice.column if moment.choice else None
    inks = [
        Ink.LEAVING if j == entering else Ink.ENTERING if j in basic else Ink.MUTED
        for j in range(len(columns))
    ]
    shapes += [
        Line([start, end], Ink.ENTERING, 1.5, dashed=True) for start, end in pairwise(corners) if start != end
    ]
    shapes += [Line([corners[-1], target], Ink.WARNING, 1.5, dashed=True)] * (
        corners[-1] != target and step.located
    )
    shapes += [
        Line([_ORIGIN, tip], ink, 1.6 if ink is Ink.MUTED else 2.8, arrow=True)
        for tip, ink in zip(tips, inks, strict=True)
        if any(tip)
    ]
    shapes += [*[Line([_ORIGIN, target], Ink.TEXT, 2.2, arrow=True)] * any(target), Dot(target, Ink.TEXT, 3)]
    placer = Placer(page, shapes)
    shapes.append(placer.beside(target, equals(name("b"), vector(target)), Ink.TEXT, 16))
    shapes += [
        placer.beside(tip, phrase(name(column.name)), ink, 16, gap=6)
        for tip, column, ink in zip(tips, form.columns, inks, strict=True)
    ]
    note = f" The columns are drawn {int(scale):,} times as long." if scale > 1 else ""
    return Scene(
        page,
        shapes,
        phrase(_caption(step, [(values[j], vector(columns[j])) for j in basic], corners[-1] == target), note),
    )


def _cone(page: Page, sides: Sequence[Point]) -> list[Shape]:
    if len(sides) < 2:
        return []
    walls = [Wall((-a[1], a[0]), ZERO, -1) for a in sides]
    facing = [
        wall if wall.allows(other) else Wall((a[1], -a[0]), ZERO, -1)
        for wall, a, other in zip(walls, sides, sides[::-1], strict=True)
    ]
    return [Polygon(clipped(page.corners, facing), Ink.REGION, 0.2)]


def _caption(step: Step, terms: Sequence[tuple[Fraction, Phrase]], reached: bool) -> Phrase:
    if not (reached and step.located):
        return say("The basic columns do not add up to ${}$ yet.", name("b"))
    inside = all(value >= 0 for value, _ in terms)
    return say(
        "${} = {}$ is {} the cone of the basic columns.",
        name("b"),
        linear(terms),
        "in" if inside else "outside",
    )
