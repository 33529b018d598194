"""The yardstick: SymPy's bare answer for each span in a JSON file, in metres, written to another."""

import json
import sys
from pathlib import Path

from sympy import Rational
from sympy.physics.continuum_mechanics.beam import Beam


def midspan_deflection(span):
    length = span["length"]
    beam = Beam(length, 200_000_000, Rational(span["I"], 10**6))
    reactions = beam.apply_support(0, "pin"), beam.apply_support(length, "roller")
    for size, x in span["points"]:
        beam.apply_load(-size, Rational(x), -1)
    size, start, end = span["uniform"]
    beam.apply_load(-size, start, 0, end=end)
    beam.solve_for_reaction_loads(*reactions)
    return float(beam.deflection().subs(beam.variable, Rational(length, 2)))


if __name__ == "__main__":
    spans = json.loads(Path(sys.argv[1]).read_text())
    Path(sys.argv[2]).write_text(json.dumps([midspan_deflection(span) for span in spans]))
