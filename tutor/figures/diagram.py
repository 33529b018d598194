"""Shear, moment and M/EI diagrams, and the exaggerated elastic curve."""

from __future__ import annotations

import math

from tutor.figures.areas import draw_areas
from tutor.figures.beam import draw_measures
from tutor.figures.canvas import DIAGONALS, DOWN, GREY, INK, LEFT, LOAD, REACTION, RIGHT, UP, XY, Canvas, Picture, arc
from tutor.figures.scene import WIDTH, Scene, name_latex
from tutor.figures.supports import draw_hinge, draw_support, wall_side
from tutor.notation.symbols import unit_latex
from tutor.trace.sketches import CurveSketch, Diagram, Tangent


def draw_diagram(sketch: Diagram, scene: Scene) -> Picture:
    scene, canvas = scene.framing(sketch.frame, cut_in=sketch.cut_in), Canvas()
    if sketch.areas:
        scale = draw_areas(canvas, scene, sketch.areas, 105)
    else:
        outline = [point for over, f in sketch.pieces for point in scene.samples(f, over.start.x, over.end.x)]
        values = [0.0, *(value for _, value in outline)]
        scale = (75 if min(values) * max(values) < 0 else 55) / (max(values) - min(values) or 1.0)
        scale *= -1 if sketch.title == "M" and scene.printer.notation.tension_side else 1
        canvas.shape([(0, 0), *((x, -scale * value) for x, value in outline), (WIDTH, 0)], "#e3ebf5", REACTION, 1.3)
    canvas.line((-6, 0), (WIDTH + 6, 0), width=0.9)
    for mark in sketch.marks:
        x, y = scene.across(mark.x), -scale * scene.number(mark.value)
        away = -1.0 if y < 0 else 1.0
        leaning = [(float(mark.lean), away)] if mark.lean and 1 < x < WIDTH - 1 else []
        if (
            not mark.lean
            and not sketch.areas
            and any(f.free_symbols and over.start.x == mark.x for over, f in sketch.pieces)
        ):
            canvas.line((x, 0), (x, y), colour=GREY, width=0.5, dash=(2, 2))
        canvas.label(scene.latex(mark.label), (x, y), *leaning, (0.0, away), (1.0, away), (-1.0, away), gap=3, size=13)
    for point in sketch.points:
        x = scene.across(point.x)
        canvas.line((x, -2.5), (x, 2.5), width=0.9)
        if sketch.areas:
            canvas.label(name_latex(point.name), (x, 0), DOWN, UP, *DIAGONALS, gap=5, size=13)
    unit = scene.printer.units.unit(sketch.dimension) if sketch.dimension and scene.printer.units else None
    numeric = unit and not scene.printer.in_letters
    canvas.label(sketch.title + (rf"\;({unit_latex(unit)})" if unit and numeric else ""), (-12, 0), LEFT, gap=8)
    canvas.settle()
    draw_measures(canvas, scene, sketch.measures)
    return canvas.settle()


def draw_curve(sketch: CurveSketch, scene: Scene) -> Picture:
    scene, canvas = scene.framing(sketch.frame), Canvas()
    outline = [point for over, f in sketch.pieces for point in scene.samples(f, over.start.x, over.end.x)]
    reached = [scene.number(t.deflection + t.slope * (x - t.x)) for t in sketch.tangents for x in t.reach]
    values = [0.0, *(value for _, value in outline), *reached]
    scale = (115 if reached else 58) / (max(values) - min(values) or 1.0)

    def on_curve(x: float) -> XY:
        before, after = next(
            (pair for pair in zip(outline, outline[1:], strict=False) if pair[1][0] >= x), outline[-2:]
        )
        share = (x - before[0]) / (after[0] - before[0] or 1.0)
        return x, -scale * (before[1] + min(1.0, max(0.0, share)) * (after[1] - before[1]))

    canvas.line((0, 0), (WIDTH, 0), colour=GREY, width=0.8, dash=(5, 3))
    for prop in sketch.props:
        x = scene.across(prop.x)
        draw_support(canvas, scene, prop, on_curve(x), wall_side(x, 0, WIDTH), depth=1.2)
    canvas.line(*((x, -scale * value) for x, value in outline), colour=REACTION, width=2.2)
    for hinge in sketch.hinges:
        draw_hinge(canvas, on_curve(scene.across(hinge)), 3.5)
    for mark in sketch.marks:
        x, y = on_curve(scene.across(mark.x))
        if abs(y) > 1:
            canvas.arrow((x, 0), (x, y), LOAD, 1.0, 7)
        away = 1.0 if y >= 0 else -1.0
        canvas.label(scene.latex(mark.label), (x, y), (0.0, away), (-1.0, away), (1.0, away), gap=6, colour=LOAD)
    for tangent in sketch.tangents:
        _draw_tangent(canvas, scene, tangent, scale)
        for where, label in tangent.deviations:
            x, y = on_curve(scene.across(where))
            foot = -scale * scene.number(tangent.deflection + tangent.slope * (where - tangent.x))
            if abs(foot - y) > 1:
                canvas.arrow((x, foot), (x, y), LOAD, 1.0, 7)
            ways = (LEFT, RIGHT) if x < 1 else (RIGHT, LEFT)
            canvas.label(scene.latex(label), (x, (foot + y) / 2), *ways, *DIAGONALS, colour=LOAD)
    for point in sketch.points:
        x, y = on_curve(scene.across(point.x))
        canvas.line((x, -2), (x, 2), colour=GREY, width=0.8)
        side = -1.0 if y >= -1 else 1.0
        canvas.label(name_latex(point.name), (x, 0), (0.0, side), (1.0, side), (-1.0, side), gap=6)
    return canvas.settle()


def _draw_tangent(canvas: Canvas, scene: Scene, tangent: Tangent, scale: float) -> None:
    x, y = scene.across(tangent.x), -scale * scene.number(tangent.deflection)
    rise = -scale * scene.number(tangent.slope) / (scene.across(1.0) - scene.across(0.0))
    hand = 1 if x < WIDTH - 50 else -1
    length = 52 / math.hypot(1, rise)
    ends = [x, *map(scene.across, tangent.reach)] if tangent.reach else [x - hand * length / 3, x + hand * length]
    canvas.line(*((end, y + rise * (end - x)) for end in (min(ends), max(ends))), colour=INK, width=0.8)
    if tangent.angle:
        if abs(y) > 1:
            canvas.line((x, y), (x + hand * 52, y), colour=GREY, width=0.6)
        level, turn = (0 if hand > 0 else 180), -math.degrees(math.atan(rise))
        sweep = arc((x, y), 42, level, level + turn)
        canvas.line(*sweep, width=0.8)
        away = 1.0 if sweep[-1][1] > y else -1.0
        canvas.label(scene.latex(tangent.angle), sweep[len(sweep) // 2], (hand, 0.0), (0.0, -away), (0.0, away), gap=3)
