"""Whether a beam, with its supports and loads, is its own mirror image."""

from __future__ import annotations

import itertools

import sympy as sp

from tutor.problem.formula import X
from tutor.problem.parts import Beam, Point, PointLoad, SpreadLoad, Stretch


def key_points(beam: Beam) -> list[Point]:
    """The points at which the bending moment or the rigidity changes its formula."""
    points = {beam.points[0], beam.points[-1], *beam.hinges, *(support.at for support in beam.supports)}
    points |= {rigidity.over.start for rigidity in beam.rigidities}
    for load in beam.loads:
        points |= {load.at} if isinstance(load, PointLoad) else {load.over.start, load.over.end}
    return sorted(points, key=lambda point: point.rank)


def is_symmetric(beam: Beam) -> bool:
    points, length = key_points(beam), beam.whole.length
    mirrored = list(zip(points, reversed(points), strict=True))
    if any(sp.expand(a.x + b.x - length) != 0 for a, b in mirrored):
        return False
    if any(_features(beam, a, 1) != _features(beam, b, -1) for a, b in mirrored):
        return False
    pieces = [Stretch(*pair) for pair in itertools.pairwise(points)]
    for piece, image in zip(pieces, reversed(pieces), strict=True):
        ratios = {r.ratio for r in beam.rigidities if r.over.overlap(piece) or r.over.overlap(image)}
        difference = _intensity(beam, piece) - _intensity(beam, image).xreplace({X: length - X})
        if len(ratios) > 1 or sp.cancel(sp.expand(difference)) != 0:
            return False
    return True


def _features(beam: Beam, point: Point, handedness: int) -> tuple[object, ...]:
    loads = [load for load in beam.loads if isinstance(load, PointLoad) and load.at == point]
    supports = [
        (s.holds_deflection, s.holds_slope, s.settlement, s.k, s.kr, s.rod) for s in beam.supports if s.at == point
    ]
    force = sum(load.sign * load.size for load in loads if not load.couple)
    couple = sum(load.sign * load.size for load in loads if load.couple)
    return point in beam.hinges, supports, force, handedness * couple


def _intensity(beam: Beam, piece: Stretch) -> sp.Expr:
    spread = [load for load in beam.loads if isinstance(load, SpreadLoad) and load.over.overlap(piece)]
    return sp.Add(*(load.sign * load.size for load in spread))
