"""Is the deflection acceptable, and is it small enough for the theory to hold?"""

from __future__ import annotations

import sympy as sp

from tutor.mechanics.algebra import tidy
from tutor.methods.conclusions import natural_unit
from tutor.problem import units
from tutor.problem.model import Problem
from tutor.problem.numeric import letters_of
from tutor.problem.parts import Beam
from tutor.problem.quantities import Datum
from tutor.trace.steps import Finding, Step, equation
from tutor.trace.written import Amount

# The true curvature is v''/(1 + v'^2)^(3/2), so at this slope the theory is 1.5% out.
LARGEST_SLOPE = 0.1
_SOFTEST_MATERIAL = 5e8  # Pa, far below any timber
_MOST_SLENDER = 400  # length over the fourth root of I


def verdicts(problem: Problem, beam: Beam, findings: list[Finding]) -> Step:
    limit, letters = problem.limit, problem.letters
    assert limit is not None
    unit, rows = natural_unit(problem, "deflection", units.LENGTH), []
    for finding in findings:
        span = finding.question.between or beam.whole
        length = letters.put(span.length)
        allowed = letters.put(limit.length.value) if limit.length else length / limit.divisor
        formula = None if limit.length else Amount(length, units.LENGTH) / limit.divisor
        margin = letters.sign(tidy(allowed**2 - finding.value**2)) if finding.value is not None else None
        line = equation(formula, Amount(allowed, units.LENGTH, unit))
        rows.append(
            {
                "span": span,
                "deflection": finding.shown,
                "allowed": line,
                "passes": None if margin is None else margin >= 0,
            }
        )
    return Step("serviceability", rows=rows)


def slope_warning(problem: Problem, slope: float, exact: list[sp.Expr]) -> list[Step]:
    """`exact` are the expressions that the slope came from; while they hold letters, nothing can be said."""
    letters = problem.letters
    if slope <= LARGEST_SLOPE or any(letters_of(letters.put(value)) & set(letters.dimensions) for value in exact):
        return []
    structure = problem.structure
    if isinstance(structure, Beam):
        length, data = (
            structure.whole.length,
            [datum for rigidity in structure.rigidities for datum in rigidity.factors],
        )
    else:
        length = structure.members[0].length
        data = [datum for m in structure.members for own in (m.bending, m.axial) if own for datum in own.factors]

    def in_si(datum: Datum) -> float:
        return float(problem.to_si(datum.value, datum.dimension).evalf())

    suspects = [datum for datum in data if problem.units and problem.to_si(datum.value, datum.dimension).is_number]
    metres = in_si(Datum(length, units.LENGTH)) if suspects and problem.to_si(length, units.LENGTH).is_number else 0.0
    suspect = next((d for d in suspects if d.dimension == units.STRESS and in_si(d) < _SOFTEST_MATERIAL), None)
    suspect = suspect or next(
        (d for d in suspects if d.dimension == units.SECOND_MOMENT and metres > _MOST_SLENDER * in_si(d) ** 0.25), None
    )
    suspect = suspect or next((d for d in suspects if d.dimension.force and d.dimension != units.STRESS), None)
    kind = suspect and {units.STRESS: "E", units.SECOND_MOMENT: "I", units.RIGIDITY: "EI"}.get(suspect.dimension, "EA")
    given = suspect and next((d for symbol, d in problem.given.items() if symbol == suspect.value), suspect)
    return [Step("large_slope", slope=Amount(sp.Float(slope), units.NUMBER), suspect=kind, value=given)]
