"""Small problems with many zeros and ties, and every kind of row and bound."""

from fractions import Fraction

from hypothesis import assume
from hypothesis import strategies as st

from workbench.engine.methods.primal import start
from workbench.engine.moves import Pivot
from workbench.engine.rules import Rule
from workbench.engine.run import Strategy, run
from workbench.model.problem import Constraint, Objective, Problem, Relation, Sense, Variable, without_zeros

ENTRIES = st.sampled_from([Fraction(v) for v in (1, 0, 0, -1, 1, 2, -2, 3, "1/2")])
RIGHT_SIDES = st.sampled_from([Fraction(v) for v in (0, 0, 0, 1, 2, 4, -1, -3)])
BOUNDS = st.sampled_from(
    [(0, None)] * 5 + [(None, None), (None, 0), (None, 2), (-2, None), (1, None), (0, 3), (-1, 1), (2, 2)]
)


@st.composite
def problems(draw, variables=(1, 4), rows=(0, 5), right_sides=RIGHT_SIDES):
    names = [f"x{j + 1}" for j in range(draw(st.integers(*variables)))]

    def terms():
        return without_zeros({name: draw(ENTRIES) for name in names})

    relations = st.sampled_from([Relation.AT_MOST, *Relation])
    constraints = [
        Constraint(f"r{i + 1}", terms(), draw(relations), draw(right_sides))
        for i in range(draw(st.integers(*rows)))
    ]
    bounded = [Variable(name, *(None if b is None else Fraction(b) for b in draw(BOUNDS))) for name in names]
    objective = Objective(draw(st.sampled_from(Sense)), terms(), draw(RIGHT_SIDES))
    return Problem(objective, tuple(constraints), tuple(bounded))


@st.composite
def steps_on_the_way(draw):
    """A step of either phase at which the method pivots, in a problem with few zeros."""
    entries = st.sampled_from([1, 2, 3, 4, 5, 7, -1, -2, 0])
    names = [f"x{j + 1}" for j in range(draw(st.integers(2, 3)))]
    rows = [
        Constraint(
            f"r{i + 1}",
            without_zeros({name: Fraction(draw(entries)) for name in names}),
            draw(st.sampled_from([Relation.AT_MOST] * 4 + [Relation.AT_LEAST])),
            Fraction(draw(st.sampled_from([6, 11, 20, 35, 9, 0]))),
        )
        for i in range(draw(st.integers(2, 4)))
    ]
    sense = draw(st.sampled_from(Sense))
    costs = without_zeros({name: Fraction(sense.sign * draw(entries)) for name in names})
    problem = Problem(Objective(sense, costs), tuple(rows), tuple(map(Variable, names)))
    steps = run(start(problem), Strategy(), escape_cycles=True).steps
    chosen = [step.previous for step in steps[1:] if isinstance(step.move, Pivot) and step.move.sound]
    assume(chosen)
    return draw(st.sampled_from(chosen))


def pivots():
    return steps_on_the_way().map(lambda step: (step, Pivot.of(step.choose(Rule()))))
