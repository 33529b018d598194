"""Ratios of polynomials put in lowest terms, in SymPy's sparse polynomial rings: far faster than on expressions."""

from __future__ import annotations

from functools import lru_cache
from typing import Any

import sympy as sp
from sympy.polys.rings import PolyRing


class _NotRational(Exception):
    pass


@lru_cache(maxsize=512)
def _ring(symbols: frozenset[sp.Symbol]) -> tuple[Any, dict[sp.Symbol, Any]]:
    ordered = sorted(symbols, key=lambda symbol: (symbol.name, type(symbol).__name__))
    ring = PolyRing(ordered, sp.QQ)
    return ring, dict(zip(ordered, ring.gens, strict=True))


def lowest_terms(expression: sp.Expr) -> sp.Expr | None:
    """Multiplied out, and over one denominator if that is a sum. None if it holds roots or functions."""
    symbols = frozenset(expression.free_symbols)
    if not symbols:
        return None
    ring, generators = _ring(symbols)
    try:
        above, below = _ratio(expression, ring, generators)
    except _NotRational:
        return None
    if len(below) > 1:
        above, below = above.cancel(below)
    if len(below) > 1:
        return above.as_expr() / below.as_expr()
    ((shift, scale),) = below.items()
    return sp.Add(
        *(
            sp.Mul(
                sp.QQ.to_sympy(factor / scale),
                *(s ** (p - q) for s, p, q in zip(ring.symbols, powers, shift, strict=True) if p != q),
            )
            for powers, factor in above.items()
        )
    )


def _ratio(expression: sp.Expr, ring: Any, generators: dict[sp.Symbol, Any]) -> tuple[Any, Any]:
    if expression.is_Symbol:
        return generators[expression], ring.one
    if expression.is_Rational:
        return ring.ground_new(sp.QQ(expression.p, expression.q)), ring.one
    if expression.is_Pow and expression.exp.is_Integer:
        above, below = _ratio(expression.base, ring, generators)[:: 1 if expression.exp.p > 0 else -1]
        if not below:
            raise _NotRational
        return above ** abs(expression.exp.p), below ** abs(expression.exp.p)
    if not (expression.is_Add or expression.is_Mul):
        raise _NotRational
    (above, below), *rest = (_ratio(part, ring, generators) for part in expression.args)
    for top, bottom in rest:
        if expression.is_Mul:
            above, below = above * top, below * bottom
        elif bottom == below:
            above = above + top
        else:
            _, own, other = below.cofactors(bottom)
            above, below = above * other + top * own, below * other
    return above, below
