"""HiGHS, as a second opinion."""

from dataclasses import replace

import highspy

from workbench.model.problem import Constraint, Problem, Relation, Variable

INFINITY, OPTIMAL = highspy.kHighsInf, highspy.HighsModelStatus.kOptimal


def verdict(problem):
    """The status and the optimum. Feasibility comes first, as HiGHS may not tell it from unboundedness."""
    objective = problem.objective
    if _solve(problem, {})[0] != OPTIMAL:
        return "infeasible", None
    if _solve(_directions(problem), objective.terms)[1] < -1e-7:
        return "unbounded", None
    status, value = _solve(problem, objective.terms, objective.hessian)
    assert status == OPTIMAL
    return "optimal", -objective.sense.sign * value + float(objective.constant)


def _directions(problem):
    """Those within a box along which the region has no end and the objective no curvature."""
    flat = [Constraint(name, terms, Relation.EQUAL, 0) for name, terms in problem.objective.hessian.items()]
    box = [Variable(v.name, -(v.lower is None), int(v.upper is None)) for v in problem.variables]
    return Problem(problem.objective, (*(replace(row, rhs=0) for row in problem.constraints), *flat), box)


def _solve(problem, costs, hessian=None):
    model, sign, names = highspy.Highs(), -problem.objective.sense.sign, problem.names
    model.silent()
    for option, value in {"presolve": "off", "mip_rel_gap": 0.0, "time_limit": 5.0}.items():
        model.setOptionValue(option, value)
    for j, v in enumerate(problem.variables):
        lower, upper = -INFINITY if v.lower is None else v.lower, INFINITY if v.upper is None else v.upper
        model.addCol(sign * float(costs.get(v.name, 0)), float(lower), float(upper), 0, [], [])
        if v.integer:
            model.changeColIntegrality(j, highspy.HighsVarType.kInteger)
    for row in problem.constraints:
        lower = -INFINITY if row.relation is Relation.AT_MOST else float(row.rhs)
        upper = INFINITY if row.relation is Relation.AT_LEAST else float(row.rhs)
        columns = [names.index(name) for name in row.terms]
        model.addRow(lower, upper, len(columns), columns, [float(value) for value in row.terms.values()])
    if hessian:
        model.addRow(-INFINITY, INFINITY, 1, [0], [1.0])  # Its quadratic solver fails where there is no row.
        entries = [
            (j, i, sign * float(hessian.get(a, {}).get(b, 0)))
            for j, a in enumerate(names)
            for i, b in enumerate(names)
            if i >= j
        ]
        starts = [sum(column < j for column, *_ in entries) for j in range(len(names))]
        model.passHessian(
            len(names), len(entries), 1, starts, [each[1] for each in entries], [each[2] for each in entries]
        )
    model.run()
    return model.getModelStatus(), model.getObjectiveValue()
