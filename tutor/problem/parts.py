"""A beam, and the points, supports and loads of which any structure is made."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

import sympy as sp

from tutor.problem.formula import X
from tutor.problem.quantities import Datum
from tutor.problem.source import Address
from tutor.problem.units import LENGTH

Side = Literal["left", "right"]


@dataclass(frozen=True)
class Point:
    """A named place on a beam. Ranks rise from left to right, so places in letters compare without algebra."""

    name: str
    x: sp.Expr
    rank: float


@dataclass(frozen=True)
class Stretch:
    start: Point
    end: Point

    @property
    def length(self) -> sp.Expr:
        gap = self.end.x - self.start.x
        return gap if gap.is_Rational else sp.expand(gap)

    def holds(self, point: Point) -> bool:
        return self.start.rank <= point.rank <= self.end.rank

    def surrounds(self, point: Point) -> bool:
        return self.start.rank < point.rank < self.end.rank

    def overlap(self, other: Stretch) -> Stretch | None:
        start = max(self.start, other.start, key=lambda point: point.rank)
        end = min(self.end, other.end, key=lambda point: point.rank)
        return Stretch(start, end) if start.rank < end.rank else None


@dataclass(frozen=True)
class Rod:
    length: Datum
    modulus: Datum
    size: Datum  # its area, or its diameter

    @property
    def area(self) -> sp.Expr:
        return sp.pi * self.size.value**2 / 4 if self.size.dimension == LENGTH else self.size.value


@dataclass(frozen=True)
class Support:
    kind: str
    at: Point
    settlement: Datum | None = None
    k: Datum | None = None
    kr: Datum | None = None
    rod: Rod | None = None
    sideways: bool = False  # a roller of a frame or truss that restrains horizontal movement instead

    @property
    def holds_deflection(self) -> bool:
        return self.kind != "guided" and not self.sideways

    @property
    def holds_sideways(self) -> bool:
        return self.kind in ("pin", "fixed", "guided") or self.sideways

    @property
    def holds_slope(self) -> bool:
        return self.kind in ("fixed", "guided") or self.kr is not None


@dataclass(frozen=True)
class PointLoad:
    """A force (sign +1 is up) or a couple (sign +1 is counterclockwise)."""

    at: Point
    size: sp.Expr
    sign: int
    couple: bool = False
    beyond: bool = False  # at a hinge, it acts on the part to the right


@dataclass(frozen=True)
class SpreadLoad:
    """A distributed load: `size` is its intensity at x, acting up if `sign` is +1."""

    over: Stretch
    size: sp.Expr
    sign: int

    def at(self, x: sp.Expr) -> sp.Expr:
        value = self.size.xreplace({X: x})
        return value if value.is_Atom else sp.factor_terms(sp.cancel(value)) if self.shape != "formula" else value

    @property
    def shape(self) -> str:
        if not self.size.has(X):
            return "uniform"
        return "formula" if self.size.diff(X).has(X) else "linear"


Load = PointLoad | SpreadLoad


@dataclass(frozen=True)
class Rigidity:
    """The flexural rigidity of a stretch: `ratio` times the beam's reference EI, the product of `factors`."""

    over: Stretch
    ratio: sp.Expr
    factors: tuple[Datum, ...]


@dataclass(frozen=True)
class Beam:
    points: tuple[Point, ...]
    supports: tuple[Support, ...]
    hinges: tuple[Point, ...]
    loads: tuple[Load, ...]
    EI: sp.Expr  # in letters even when its value is known, which is then among the given letters
    rigidities: tuple[Rigidity, ...]
    places: tuple[tuple[Address, Point], ...] = ()  # where each position of the file lies
    middle: Point | None = None  # set when the beam and its loads are symmetric

    @property
    def whole(self) -> Stretch:
        return Stretch(self.points[0], self.points[-1])

    @property
    def stepped(self) -> bool:
        return len(self.rigidities) > 1
