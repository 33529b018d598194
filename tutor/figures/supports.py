"""Textbook symbols for supports and hinges."""

from __future__ import annotations

import math

from tutor.figures.canvas import DOWN, GREY, LEFT, PALE, RIGHT, UP, WHITE, XY, Canvas
from tutor.figures.scene import Scene
from tutor.trace.sketches import Prop


class _Frame:
    """Local coordinates: `out` points from the structure to the ground, and `along` runs beside it."""

    def __init__(self, origin: XY, out: XY) -> None:
        self._origin, self._out = origin, out

    def __call__(self, along: float, out: float) -> XY:
        (x, y), (dx, dy) = self._origin, self._out
        return x + out * dx + along * dy, y + out * dy - along * dx


def _ground(canvas: Canvas, at: _Frame, out: float, half: float = 13.0) -> None:
    canvas.line(at(-half, out), at(half, out), width=1.3)
    for step in range(int(2 * half / 5) + 1):
        canvas.line(at(-half + 5 * step + 1, out), at(-half + 5 * step - 4, out + 6), colour=GREY, width=0.7)


def draw_support(
    canvas: Canvas, scene: Scene, prop: Prop, origin: XY, wall: XY | None, out: XY = DOWN, depth: float = 3.5
) -> None:
    """`wall` is the way in which a wall would lie; None for one that the beam passes through."""
    at = _Frame(origin, out)
    if prop.kind in ("fixed", "guided"):
        for way in [wall] if wall else [UP, DOWN]:
            frame, offset = _Frame(origin, way), 0.0 if wall else depth
            if prop.kind == "guided" and wall:
                canvas.line(frame(-14, 0), frame(14, 0), width=2)
                for along in (-8, 8):
                    canvas.circle(frame(along, 4.5), 3.5)
                offset = 8.5
            if prop.kind == "guided" and not wall:
                _sleeve(canvas, origin)
                break
            _ground(canvas, frame, offset, 20 if wall else 11)
    elif prop.kind == "spring":
        zigzag = [at(6 * (-1) ** turn, depth + 8 + 3.6 * turn) for turn in range(6)]
        canvas.line(at(0, depth), at(0, depth + 6), *zigzag, at(0, depth + 28), at(0, depth + 33))
        _ground(canvas, at, depth + 33)
    elif prop.kind == "rod":
        canvas.line(at(0, 0), at(0, -62), width=1.8)
        canvas.circle(origin, 2.5)
        _ground(canvas, _Frame(origin, (-out[0], -out[1])), 62)
    else:
        height = 16 if prop.kind == "pin" else 11
        canvas.shape([at(0, depth), at(-9, depth + height), at(9, depth + height)], PALE)
        if prop.kind == "roller":
            for along in (-5, 5):
                canvas.circle(at(along, depth + 13.7), 2.5)
        _ground(canvas, at, depth + 16.3)
    if prop.coil:
        turns = [i * math.pi / 8 for i in range(41)]
        canvas.line(
            *[
                (origin[0] + (2 + 1.4 * t) * math.sin(t) * 0.55, origin[1] + (2 + 1.4 * t) * math.cos(t) * 0.55)
                for t in turns
            ]
        )
        canvas.label(_named("k_r", scene.latex(prop.coil)), at(0, depth + 24), out, RIGHT, LEFT, size=13)
    if prop.label:
        canvas.label(_named("k", scene.latex(prop.label)), at(0, depth + 41), out, size=13)
    if prop.settlement:
        latex = scene.latex(prop.settlement)
        words = rf"\text{{rises }}{latex[1:]}" if latex.startswith("-") else rf"\text{{settles }}{latex}"
        canvas.label(words, at(0, depth + 24), out, size=13)


def _named(letter: str, latex: str) -> str:
    return latex if latex.startswith("k") else f"{letter} = {latex}"


def _sleeve(canvas: Canvas, origin: XY) -> None:
    """A post fixed to the beam, sliding between two walls."""
    canvas.line(origin, (origin[0], origin[1] + 30), width=2.2)
    for way in (LEFT, RIGHT):
        frame = _Frame((origin[0], origin[1] + 21), way)
        for along in (-5, 5):
            canvas.circle(frame(along, 4), 2.6)
        _ground(canvas, frame, 7, 10)


def draw_hinge(canvas: Canvas, at: XY, radius: float = 4.5) -> None:
    canvas.circle(at, radius, WHITE)


def wall_side(x: float, start: float, end: float) -> XY | None:
    return LEFT if abs(x - start) < 0.01 else RIGHT if abs(x - end) < 0.01 else None
