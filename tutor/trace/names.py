"""The names of a beam's own quantities. Each says what it stands for, so a line that uses it can be proved."""

from __future__ import annotations

import sympy as sp

from tutor.problem import units
from tutor.problem.formula import X
from tutor.problem.model import Point, Side, Stretch
from tutor.trace.written import Name, subscripted

LETTERS = {"deflection": "v", "slope": r"\theta", "moment": "M", "shear": "V", "load": r"\frac{dV}{dx}"}
DIMENSIONS = {"deflection": units.LENGTH, "slope": units.NUMBER, "moment": units.MOMENT, "shear": units.FORCE}


class Actual(sp.Function):
    """Actual(quantity, x, start, end): the true value at x, on the stretch from start to end."""


def actual(quantity: str, x: sp.Expr, over: Stretch) -> sp.Expr:
    return Actual(sp.Symbol(quantity), x, over.start.x, over.end.x, evaluate=False)


def at(quantity: str, point: Point, over: Stretch, side: Side | None = None) -> Name:
    """The value at a point, taken on the stretch `over`. A side is marked only where the value jumps."""
    mark = {"left": "^{-}", "right": "^{+}", None: ""}[side]
    return Name(subscripted(LETTERS[quantity], point.name) + mark, actual(quantity, point.x, over))


def along(quantity: str, over: Stretch, latex: str | None = None) -> Name:
    return Name(latex or LETTERS[quantity], actual(quantity, X, over))
