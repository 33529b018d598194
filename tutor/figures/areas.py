"""Numbered shapes of an M/EI diagram, stacked above and below an axis, with their centroids."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from tutor.figures.canvas import DIAGONALS, DOWN, INK, LEFT, RIGHT, UP, Canvas
from tutor.figures.scene import Scene
from tutor.trace.sketches import Area

_SHADES = ("#c9d8ea", "#eef2f7", "#dbe4ef")


def draw_areas(
    canvas: Canvas, scene: Scene, areas: Sequence[Area], height: float, offset: float = 0.0, loading: bool = False
) -> float:
    """Returns the pixels for one unit of height. `loading` adds an arrow for the way that each acts."""
    outlines = []
    below: dict[tuple[float, float, bool], list[float]] = {}
    for area in areas:
        samples = scene.samples(area.height, area.start, area.end)
        weight = sum(value for _, value in samples)
        base = below.get(key := (round(samples[0][0], 3), round(samples[-1][0], 3), weight > 0), [0.0] * len(samples))
        below[key] = [low + value for low, (_, value) in zip(base, samples, strict=True)]
        if any(value for _, value in samples):
            middle = sum((low + value / 2) * abs(value) for low, (_, value) in zip(base, samples, strict=True))
            middle /= sum(abs(value) for _, value in samples)
            outlines.append((area, [x for x, _ in samples], base, below[key], middle))
    values = [value for *_, top, _ in outlines for value in top]
    layers = Counter((round(xs[0]), round(xs[-1])) for _, xs, *_ in outlines)
    height = max(height, 40.0 * max(layers.values(), default=0))
    scale = height / (max([0.0, *values]) - min([0.0, *values]) or 1.0)
    for index, (area, xs, base, top, middle) in enumerate(outlines):
        shift = -offset if middle > 0 else offset
        upper, lower = ([(x, shift - scale * v) for x, v in zip(xs, edge, strict=True)] for edge in (top, base))
        canvas.shape(upper + lower[::-1], _SHADES[index % len(_SHADES)], INK, 0.8)
        centre = scene.across(area.centroid), shift - scale * middle
        if loading:
            outer = centre[0], centre[1] + (-20 if middle > 0 else 20)
            tail, head = (outer, centre) if scene.printer.notation.down else (centre, outer)
            canvas.arrow(tail, head, width=1.3, size=7)
        canvas.circle(centre, 2.0, INK)
        canvas.label(f"A_{{{area.label}}}", centre, RIGHT, LEFT, *DIAGONALS, UP if middle > 0 else DOWN, gap=4, size=13)
    return scale
