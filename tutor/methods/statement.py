"""The problem as it is set: its figure, its data, and those data in the working units."""

from __future__ import annotations

import sympy as sp

from tutor.mechanics import sketching
from tutor.mechanics.algebra import tidy
from tutor.problem import units
from tutor.problem.model import Beam, Problem
from tutor.problem.quantities import Datum
from tutor.trace.sketches import SignConvention
from tutor.trace.steps import Equation, Step, equation
from tutor.trace.written import Amount, Name, Written, product, written


def converted(name: Written, datum: Datum) -> Equation:
    return equation(name, sketching.as_typed(datum), Amount(datum.value, datum.dimension))


def stiffness_line(name: Written, factors: tuple[Datum, ...]) -> Equation:
    """E times I as typed, then in the working units."""
    value = sp.Mul(*(datum.value for datum in factors))
    dimension = units.Dimension(*(sum(parts) for parts in zip(*(datum.dimension for datum in factors), strict=True)))
    typed = product(*map(sketching.as_typed, factors))
    working = product(*(Amount(datum.value, datum.dimension) for datum in factors))
    return equation(name, typed, working, Amount(value, dimension))


def given_lines(problem: Problem) -> list[Equation]:
    return [converted(written(symbol), datum) for symbol, datum in problem.given.items()]


def beam_statement(problem: Problem, beam: Beam) -> Step:
    known = beam.EI in problem.letters.given and beam.EI not in problem.given
    rigidities = [
        {
            "over": r.over,
            "factors": len(r.factors),
            "name": written(tidy(r.ratio * beam.EI)),
            "line": stiffness_line(written(r.ratio * beam.EI), r.factors),
        }
        for r in beam.rigidities
    ]
    rods = []
    for support in beam.supports:
        if rod := support.rod:
            area = Amount(rod.size.value, rod.size.dimension)
            form = area if rod.size.dimension == units.AREA else product(sp.pi, area**2) / 4
            axial = rod.modulus.value * rod.area
            line = equation(
                Name("EA", axial), product(Amount(rod.modulus.value, units.STRESS), form), Amount(axial, units.FORCE)
            )
            rods.append({"at": support.at, "line": line})
    return Step(
        "beam_problem",
        beam=beam,
        sketch=sketching.beam_sketch(beam),
        convention=SignConvention(),
        rigidities=rigidities,
        known=known,
        rods=rods,
        given=given_lines(problem),
    )
