"""A frame or truss: its members, supports, loads, forces, moment diagram or deflected shape."""

from __future__ import annotations

import itertools
import math
from collections import defaultdict

import sympy as sp

from tutor.figures.canvas import (
    DIAGONALS,
    DOWN,
    GREY,
    INK,
    LEFT,
    LOAD,
    REACTION,
    RIGHT,
    UP,
    XY,
    Canvas,
    Picture,
    moved,
    unit,
)
from tutor.figures.scene import Scene, dimension_line, name_latex
from tutor.figures.supports import draw_hinge, draw_support
from tutor.notation.printer import slashed
from tutor.problem import units
from tutor.problem.framework import Joint
from tutor.problem.parts import Support
from tutor.trace.sketches import FrameSketch, JointSketch, Place, Profile, Prop, Push
from tutor.trace.written import Amount

_COLOURS = {"load": LOAD, "resultant": LOAD, "reaction": REACTION, "internal": INK}
_CROWDED = 15  # members
_COMPASS = (*DIAGONALS, UP, DOWN, LEFT, RIGHT)


def _dot(first: XY, second: XY) -> float:
    return first[0] * second[0] + first[1] * second[1]


def _opposite(way: XY) -> XY:
    return -way[0], -way[1]


def _heading(scene: Scene, direction: Place) -> XY:
    return scene.number(direction[0]), -scene.number(direction[1])


def draw_frame(sketch: FrameSketch, scene: Scene) -> Picture:
    return _FrameDrawing(sketch, scene).picture


def draw_joint(sketch: JointSketch, scene: Scene) -> Picture:
    """Every force pulls away from the pin; two along one line stand side by side."""
    canvas = Canvas()
    used: list[XY] = []
    for push in sketch.pushes:
        assert push.direction is not None
        way = _heading(scene, push.direction)
        behind = any(_dot(way, other) > 0.97 for other in used)
        out = _opposite(way) if behind and not any(_dot(way, other) < -0.97 for other in used) else way
        shift = moved((0, 0), (-way[1], way[0]), 8 * sum(_dot(out, other) > 0.97 for other in used))
        used.append(out)
        ends = moved(shift, out, 4), moved(shift, out, 36)
        canvas.arrow(*ends[:: 1 if out == way else -1], _COLOURS[push.role], 1.3, 7)  # type: ignore[call-arg,arg-type]
        canvas.label(slashed(scene.latex(push.label)), ends[1], out, gap=2, size=12.5, colour=_COLOURS[push.role])
    canvas.circle((0, 0), 3)
    return canvas.settle()


class _FrameDrawing:
    def __init__(self, sketch: FrameSketch, scene: Scene) -> None:
        self._sketch, self._scene, self._canvas = sketch, scene, Canvas()
        frame = sketch.frame
        xs, ys = (
            [scene.number(value) for value in values]
            for values in zip(*((j.x, j.y) for j in frame.joints), strict=True)
        )
        roomy = frame.truss and len(frame.members) > 7
        width, height = (
            (205, 150)
            if sketch.small and not frame.truss
            else (640 if len(frame.members) > _CROWDED else 470 if roomy else 310, 260 if roomy else 175)
        )
        self._scale = min(width / (max(xs) - min(xs) or 1e-9), height / (max(ys) - min(ys) or 1e-9))
        self._centre = self._at((sp.S(sum(xs) / len(xs)), sp.S(sum(ys) / len(ys))))
        self._taken: dict[XY, list[XY]] = defaultdict(list)  # the ways out of each place that are occupied
        self._joints = [joint for joint in frame.joints if any(joint in member.ends for member in sketch.members)]
        self._size = 12.5 if sketch.small else 13.5
        self._diagram()
        self._members()
        for support, prop in sketch.supports:
            self._support(support, prop)
        self._hinges()
        for spread in sketch.spreads:
            self._spread(spread)
        for push in sorted(sketch.pushes, key=lambda push: push.direction is None):
            self._push(push)
        self._deflected()
        self._annotate()
        self._canvas.settle()
        if sketch.measured:
            self._dimensions()
        self.picture = self._canvas.settle()

    def _at(self, place: Place) -> XY:
        return round(self._scene.number(place[0]) * self._scale, 2), round(
            -self._scene.number(place[1]) * self._scale, 2
        )

    def _joint(self, joint: Joint) -> XY:
        return self._at((joint.x, joint.y))

    def _crowding(self, at: XY, way: XY) -> float:
        return max((_dot(unit(way), other) for other in self._taken[at]), default=-1.0)

    def _members(self) -> None:
        sketch = self._sketch
        for member in sketch.members:
            start, end = map(self._joint, member.ends)
            if sketch.moved:
                self._canvas.line(start, end, colour=GREY, width=0.8, dash=(5, 3))
            else:
                self._canvas.line(start, end, width=1.7 if sketch.frame.truss else 2.6)
            way = unit((end[0] - start[0], end[1] - start[1]))
            self._taken[start].append(way)
            self._taken[end].append(_opposite(way))
            for at in [self._at(place) for _, place in sketch.points] + [self._at(push.at) for push in sketch.pushes]:
                if (
                    at not in (start, end)
                    and abs(math.dist(start, at) + math.dist(at, end) - math.dist(start, end)) < 0.01
                ):
                    self._taken[at] += [way, _opposite(way)]

    def _hinges(self) -> None:
        sketch, frame = self._sketch, self._sketch.frame
        for joint in self._joints if sketch.hinges and not sketch.moved else ():
            if frame.truss or (joint in frame.hinges and not frame.rigid_at(joint)):
                draw_hinge(self._canvas, self._joint(joint), 3.2 if frame.truss else 4)
            elif joint in frame.hinges:
                for member in (m for m in frame.meeting(joint) if joint in m.pinned):
                    draw_hinge(
                        self._canvas, moved(self._joint(joint), _heading(self._scene, member.away_from(joint)), 6), 3.5
                    )

    def _support(self, support: Support, prop: Prop) -> None:
        assert isinstance(support.at, Joint)
        at = self._joint(support.at)
        ways = {
            "pin": (DOWN, LEFT, RIGHT, UP),
            "guided": (LEFT, RIGHT),
            "roller": (LEFT, RIGHT) if support.sideways else (DOWN, UP),
        }
        options = ways.get(support.kind, (DOWN, UP, LEFT, RIGHT) if support.kind == "fixed" else (DOWN,))
        out = min(
            options,
            key=lambda way: self._crowding(at, way) if support.kind == "fixed" else max(0.5, self._crowding(at, way)),
        )
        draw_support(self._canvas, self._scene, prop, at, out, out, depth=1.5)
        self._taken[at].append(UP if support.kind == "rod" else out)

    def _samples(self, profile: Profile) -> tuple[list[XY], list[float]]:
        length, start, way = (
            self._scene.number(profile.length),
            self._at(profile.origin),
            _heading(self._scene, profile.direction),
        )
        count = max(2, round(length * self._scale / 15))
        places = [length * index / (2 * count) for index in range(2 * count + 1)]
        return [moved(start, way, x * self._scale) for x in places], [
            self._scene.number(profile.function, min(x, length * (1 - 1e-9))) for x in places
        ]

    def _spread(self, spread: Profile) -> None:
        canvas, scene = self._canvas, self._scene
        points, values = self._samples(spread)
        way, along = _heading(scene, spread.normal), _heading(scene, spread.direction)
        scale, colour = 22 / (max(map(abs, values)) or 1.0), LOAD if spread.labels else "#d9a49d"
        # A load along the member is drawn as a row of arrows beside it.
        beside = (along[1], -along[0]) if abs(_dot(way, along)) > 0.95 else None
        feet = [moved(point, beside, 8) if beside else moved(point, way, 2) for point in points]
        tails = [
            moved(foot, way, scale * value * (0.5 if beside else 1)) for foot, value in zip(feet, values, strict=True)
        ]
        if not beside:
            canvas.line(*tails, colour=colour, width=1)
        for foot, tail in list(zip(feet, tails, strict=True))[::2]:
            if math.dist(foot, tail) > 4:
                canvas.arrow(tail, foot, colour, 0.8, 5.5)
        for x, label in spread.labels:
            index = round(scene.number(x / spread.length) * (len(points) - 1))
            canvas.label(scene.latex(label), tails[index], beside or way, *DIAGONALS, size=self._size, colour=LOAD)

    def _push(self, push: Push) -> None:
        canvas, at, colour = self._canvas, self._at(push.at), _COLOURS[push.role]
        latex = slashed(self._scene.latex(push.label))
        if push.direction is None:
            free = min(_COMPASS, key=lambda way: round(self._crowding(at, way), 3))
            middle, radius = math.degrees(math.atan2(-free[1], free[0])), 15 + 6 * self._taken[at].count((0.0, 0.0))
            canvas.turn(at, radius, middle - 85 * push.turn, middle + 85 * push.turn, colour)
            canvas.label(latex, moved(at, unit(free), radius), free, size=self._size, colour=colour)
            self._taken[at] += [unit(free), (0.0, 0.0)]
            return
        way = _heading(self._scene, push.direction)
        out = min((_opposite(way), way), key=lambda side: max(0.8, self._crowding(at, side)))
        stacked = sum(_dot(out, other) > 0.97 for other in self._taken[at])
        start = moved(at, (-out[1], out[0]), 7 * stacked)
        covered = push.role == "resultant" or (self._sketch.spreads and push.role == "load" and out != way)
        ends = moved(start, out, 4), moved(start, out, 48 if covered else 32 if self._sketch.small else 38)
        tail, tip = ends if out == way else ends[::-1]
        canvas.arrow(tail, tip, colour, 1.6, 8, (4, 2.5) if push.role == "resultant" else ())
        canvas.label(latex, ends[1], out, *DIAGONALS, gap=3, size=self._size, colour=colour)
        self._taken[at].append(out)

    def _diagram(self) -> None:
        canvas, scene = self._canvas, self._scene
        profiles = [(profile, *self._samples(profile)) for profile in self._sketch.diagram]
        scale = 32 / (max((abs(value) for *_, values in profiles for value in values), default=0.0) or 1.0)
        labelled = set()
        for profile, points, values in profiles:
            normal = _heading(scene, profile.normal)
            normal = _opposite(normal) if scene.printer.notation.tension_side else normal
            edge = [moved(point, normal, scale * value) for point, value in zip(points, values, strict=True)]
            canvas.shape([points[0], *edge, points[-1]], "#e3ebf5", REACTION, 1.0)
            for x, label in profile.labels:
                value = scene.number(profile.function, scene.number(x))
                foot = moved(points[0], _heading(scene, profile.direction), scene.number(x) * self._scale)
                way = normal if value > 0 else _opposite(normal)
                if (key := (round(foot[0]), round(foot[1]), label)) in labelled:
                    continue
                labelled.add(key)
                canvas.label(
                    slashed(scene.latex(label)),
                    moved(foot, normal, scale * value),
                    way,
                    gap=2,
                    size=12,
                    colour=REACTION,
                )

    def _deflected(self) -> None:
        canvas, sketch = self._canvas, self._sketch
        stations = [station for member in sketch.moved for station in member]
        gain = 24 / (max((math.hypot(u, v) for *_, u, v in stations), default=0.0) or 1.0)

        def drawn(station: tuple[float, float, float, float]) -> XY:
            x, y, u, v = station
            return x * self._scale + gain * u, -y * self._scale - gain * v

        for member in sketch.moved:
            canvas.line(*map(drawn, member), colour=REACTION, width=1.9)
        for place, label in sketch.marks:
            at = self._at(place)
            now = drawn(min(stations, key=lambda s: math.dist((s[0] * self._scale, -s[1] * self._scale), at)))
            canvas.circle(now, 2.2, LOAD, LOAD)
            ways = sorted(_COMPASS, key=lambda way: self._crowding(at, way))
            canvas.label(self._scene.latex(label), now, *ways[:4], gap=7, size=13, colour=LOAD)

    def _annotate(self) -> None:
        canvas, scene, sketch = self._canvas, self._scene, self._sketch
        for name, at in [
            *((joint.name, self._joint(joint)) for joint in self._joints),
            *((n, self._at(p)) for n, p in sketch.points),
        ]:
            ways = sorted(_COMPASS, key=lambda way: round(self._crowding(at, way), 3))
            canvas.label(name_latex(name), at, *ways[:4], gap=6, size=self._size, first=True)
        for origin, direction in sketch.origins:
            start, way = self._at(origin), _heading(scene, direction)
            side = max(
                ((way[1], -way[0]), (-way[1], way[0])),
                key=lambda s: _dot(s, (self._centre[0] - start[0], self._centre[1] - start[1])) + 1e-6 * s[1],
            )
            tail = moved(moved(start, side, 8), way, 9)
            canvas.arrow(tail, moved(tail, way, 20), GREY, 0.8, 5)
            canvas.label("x", moved(tail, way, 14), side, gap=2, size=11.5, colour=GREY)
        for member, value, letter in sketch.notes:
            start, end = map(self._joint, member.ends)
            way = unit((end[0] - start[0], end[1] - start[1]))
            crossed = any(
                other is not member and math.dist(self._middle(other.ends), self._middle(member.ends)) < 5
                for other in sketch.members
            )
            at = moved(start, way, math.dist(start, end) * (0.27 if crossed else 0.5))
            sides = sorted(
                ((way[1], -way[0]), (-way[1], way[0])),
                key=lambda s: _dot(s, (self._centre[0] - at[0], self._centre[1] - at[1])),
            )
            latex = slashed(scene.latex(value)) + (rf"\;\text{{{letter}}}" if letter else "")
            canvas.label(
                latex, at, *sides, gap=2.5, size=11.5, colour={"T": REACTION, "C": LOAD}.get(letter, "#555555")
            )

    def _middle(self, ends: tuple[Joint, Joint]) -> XY:
        (x1, y1), (x2, y2) = map(self._joint, ends)
        return (x1 + x2) / 2, (y1 + y2) / 2

    def _dimensions(self) -> None:
        canvas, scene = self._canvas, self._scene
        places = [(j.x, j.y) for j in self._joints] + [place for _, place in self._sketch.points]
        places += [push.at for push in self._sketch.pushes if push.role == "resultant"]
        left, _, _, bottom = canvas.picture.box
        for axis in (0, 1):
            stops = sorted(
                {self._at(place)[axis]: place[axis] for place in reversed(places)}.items(), key=lambda stop: stop[0]
            )
            # The statement lists the coordinates instead.
            if len(stops) > (5 if axis else 10) and self._sketch.frame.truss:
                continue
            for (first, a), (second, b) in itertools.pairwise(stops):
                latex = scene.latex(Amount(sp.expand(a - b if axis else b - a), units.LENGTH))
                if axis:
                    dimension_line(canvas, (left - 8, first), (left - 8, second), latex, LEFT)
                else:
                    dimension_line(canvas, (first, bottom + 18), (second, bottom + 18), latex)
