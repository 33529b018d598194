"""A beam, or a free body cut from one, with its supports, loads and dimensions."""

from __future__ import annotations

from collections.abc import Sequence

from tutor.figures.areas import draw_areas
from tutor.figures.canvas import DIAGONALS, DOWN, GREY, INK, LEFT, LOAD, PALE, REACTION, RIGHT, UP, Canvas, Picture
from tutor.figures.scene import WIDTH, Scene, dimension_line, name_latex
from tutor.figures.supports import draw_hinge, draw_support, wall_side
from tutor.trace.sketches import Arrow, BeamSketch, Measure

_HALF_DEPTH = 3.5
_COLOURS = {"load": LOAD, "resultant": LOAD, "reaction": REACTION, "internal": INK}


def draw_beam(sketch: BeamSketch, scene: Scene) -> Picture:
    return _BeamDrawing(
        sketch, scene.framing(sketch.frame, WIDTH * (0.36 if sketch.small else 1), sketch.cut_in)
    ).picture


class _BeamDrawing:
    def __init__(self, sketch: BeamSketch, scene: Scene) -> None:
        self._sketch, self._scene, self._canvas = sketch, scene, Canvas()
        self._left, self._right = scene.across(sketch.start), scene.across(sketch.end)
        self._shrink = 0.7 if sketch.small else 1.0
        self._size = 12.5 if sketch.small else 14.0
        self._piled: list[tuple[float, float, int, float]] = []  # left, right, side (+1 is above), height reached
        canvas = self._canvas
        for point in sketch.points:
            x = scene.across(point.x)
            outward = [LEFT] * (x <= self._left + 0.01) + [RIGHT] * (x >= self._right - 0.01)
            canvas.label(name_latex(point.name), (x, 0), DOWN, *outward, *DIAGONALS[::-1], gap=8, size=self._size)
        if sketch.areas:
            draw_areas(canvas, scene, sketch.areas, 95, _HALF_DEPTH, loading=True)
        self._body()
        self._spreads()
        for arrow in sorted(sketch.arrows, key=lambda arrow: arrow.role == "resultant"):
            self._couple(arrow) if arrow.couple else self._force(arrow)
        for depth in sketch.depths:
            middle = (scene.across(depth.start) + scene.across(depth.end)) / 2
            canvas.label(scene.latex(depth.label), (middle, 0), DOWN, *DIAGONALS[2:], gap=10, size=13, colour=GREY)
        canvas.settle()
        draw_measures(canvas, scene, sketch.measures)
        self.picture = canvas.settle()

    def _half_depth(self, x: float) -> float:
        scene = self._scene
        depths = [(scene.across(d.start), scene.across(d.end), scene.number(d.ratio)) for d in self._sketch.depths]
        least = min((ratio for *_, ratio in depths), default=1.0)
        ratio = max((ratio for start, end, ratio in depths if start - 0.01 <= x <= end + 0.01), default=least)
        return _HALF_DEPTH * self._shrink * min(2.1, (ratio / least) ** 0.6)

    def _body(self) -> None:
        canvas, scene, sketch = self._canvas, self._scene, self._sketch
        pieces = [(scene.across(d.start), scene.across(d.end)) for d in sketch.depths] or [(self._left, self._right)]
        for left, right in pieces:
            half = self._half_depth((left + right) / 2)
            canvas.shape([(left, -half), (right, -half), (right, half), (left, half)], PALE)
        for prop in sketch.props:
            x = scene.across(prop.x)
            draw_support(canvas, scene, prop, (x, 0), wall_side(x, self._left, self._right), depth=self._half_depth(x))
            if prop.kind == "rod":
                self._piled.append((x, x, 1, 0.0))
        for hinge in sketch.hinges:
            draw_hinge(canvas, (scene.across(hinge), 0))
        for x in map(scene.across, sketch.gaps):
            canvas.shape([(x - 2.5, -8), (x + 2.5, -8), (x + 2.5, 8), (x - 2.5, 8)], "#ffffff", None)
            for edge in (x - 2.5, x + 2.5):
                canvas.line((edge, -8), (edge, 8))

    def _height(self, left: float, right: float, side: int) -> float:
        return max((h for a, b, s, h in self._piled if s == side and a <= right and b >= left), default=0.0)

    def _spreads(self) -> None:
        canvas, scene = self._canvas, self._scene
        profiles = [(spread, scene.samples(spread.size, spread.start, spread.end)) for spread in self._sketch.spreads]
        greatest = max((abs(value) for _, samples in profiles for _, value in samples), default=0.0) or 1.0
        for spread, samples in profiles:
            left, right, side = samples[0][0], samples[-1][0], -spread.sign
            peak = max(abs(value) for _, value in samples) or 1.0
            scale = self._shrink * (30 / greatest if peak > 0.4 * greatest else 12 / peak)
            under = self._height(left + 0.1, right - 0.1, side)
            base = under + 20 * self._shrink if under else self._half_depth((left + right) / 2) + 0.5
            colour = "#d9a49d" if spread.faint else LOAD
            # Where the intensity turns negative, the load is drawn on the other face of the beam.
            outline = [(x, -side * ((base if v >= 0 or under else -base) + scale * v)) for x, v in samples]
            canvas.line(*outline, colour=colour, width=1.1)
            if under:
                canvas.line((left, -side * base), (right, -side * base), colour=colour, width=0.5)
            count = max(1, round((right - left) / (17 * self._shrink)))
            for index in range(count + 1):
                position = index * (len(samples) - 1) / count
                low, share = min(int(position), len(samples) - 2), position - min(int(position), len(samples) - 2)
                x, value = (a + (b - a) * share for a, b in zip(samples[low], samples[low + 1], strict=True))
                foot = -side * (base if value >= 0 or under else -base)
                if abs(scale * value) > 5:
                    canvas.arrow((x, foot - side * scale * value), (x, foot), colour, 0.8, 6 * self._shrink)
            self._piled.append((left, right, side, base + scale * max(value for _, value in samples)))
            for share, label in spread.labels:
                x, y = outline[round(share * (len(outline) - 1))]
                away = UP if y < 0 else DOWN
                beside = [way for way in DIAGONALS if way[1] == away[1]]
                canvas.label(scene.latex(label), (x, y), away, *beside, size=self._size, colour=LOAD)

    def _force(self, arrow: Arrow) -> None:
        canvas, x = self._canvas, self._scene.across(arrow.x)
        colour, latex = _COLOURS[arrow.role], self._scene.latex(arrow.label)
        if arrow.role == "internal":
            x += 7 if x >= self._right - 0.01 else -7
            canvas.arrow((x, 17 * arrow.sign), (x, -19 * arrow.sign), colour, 1.4, 8)
            canvas.label(latex, (x, -19 * arrow.sign), UP if arrow.sign > 0 else DOWN)
            return
        propped = any(abs(self._scene.across(p.x) - x) < 12 and p.kind != "fixed" for p in self._sketch.props)
        side = 1 if arrow.sign < 0 or propped else -1
        taken = max((h for a, b, s, h in self._piled if s == side and a == b and abs(a - x) < 4), default=None)
        if taken is not None and not propped and not self._height(x, x, -side):
            side, taken = -side, None
        near = self._half_depth(x) + 0.5 if not taken else taken + 20
        x += 6 * (taken == 0)
        far = max(near + 38 * self._shrink, self._height(x - 25, x + 25, side) + 22 if self._covered(x, side) else 0)
        ends = (x, -side * far), (x, -side * near)
        tail, tip = ends if arrow.sign == -side else ends[::-1]
        canvas.arrow(tail, tip, colour, 1.7, 9 * self._shrink, (4, 2.5) if arrow.role == "resultant" else ())
        self._piled.append((x, x, side, far))
        canvas.label(latex, ends[0], UP if side > 0 else DOWN, RIGHT, LEFT, size=self._size, colour=colour)

    def _covered(self, x: float, side: int) -> bool:
        return any(s == side and a < b and a - 1 <= x <= b + 1 for a, b, s, _ in self._piled)

    def _couple(self, arrow: Arrow) -> None:
        canvas, x = self._canvas, self._scene.across(arrow.x)
        colour, latex = _COLOURS[arrow.role], self._scene.latex(arrow.label)
        end = wall_side(x, self._left, self._right)
        walled = any(p.kind in ("fixed", "guided") and abs(self._scene.across(p.x) - x) < 1 for p in self._sketch.props)
        radius = (24 if arrow.role == "internal" else 19) * self._shrink
        others = [a for a in self._sketch.arrows if a.couple and a.x == arrow.x]
        if not end and len(others) == 2 and others[0].label == others[1].label:
            end = (LEFT, RIGHT)[others.index(arrow)]  # a pair, one on each side of a joint
        else:
            radius += 7 * others.index(arrow)
        middle, half = {LEFT: (180, 62), RIGHT: (0, 62), None: (90, 115)}[end if not walled else None]
        if arrow.role == "internal":
            half = 50
        canvas.turn((x, 0), radius, middle - arrow.sign * half, middle + arrow.sign * half, colour)
        if end and not walled:
            canvas.label(latex, (x + end[0] * radius, 0), end, (end[0], -1.0), UP, size=self._size, colour=colour)
        else:
            canvas.label(latex, (x, -radius), UP, *DIAGONALS[:2], size=self._size, colour=colour)


def draw_measures(canvas: Canvas, scene: Scene, measures: Sequence[Measure]) -> None:
    if not measures:
        return
    places = {round(scene.across(x), 2) for measure in measures for x in (measure.start, measure.end)}
    feet = {x: canvas.lowest(x - 3, x + 3) + 4 for x in places}
    top = canvas.lowest(min(places), max(places)) + 24
    for measure in measures:
        y = top + 26 * measure.row
        ends = [(round(scene.across(x), 2), y) for x in (measure.start, measure.end)]
        for x, _ in ends:
            canvas.line((x, feet[x]), (x, y), colour="#aaaaaa", width=0.5)
        dimension_line(canvas, ends[0], ends[1], scene.latex(measure.label))
