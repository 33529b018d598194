"""The conjugate beam: loaded with M/EI, its shear is the real beam's slope and its moment the deflection."""

from __future__ import annotations

import itertools
from dataclasses import dataclass, replace
from functools import cache

import sympy as sp

from tutor.mechanics import sketching
from tutor.mechanics.algebra import split_sign, tidy
from tutor.mechanics.analysis import Analysis
from tutor.mechanics.elimination import System
from tutor.mechanics.equilibrium import Action, Body, balance, in_order
from tutor.mechanics.internal import beside
from tutor.mechanics.restraints import Reaction
from tutor.mechanics.shapes import Shape
from tutor.methods.curvature import CurvatureDiagram, area_rows, height_rows
from tutor.methods.working import BeamWorking, Derived, from_support, scaled_line
from tutor.problem import units
from tutor.problem.formula import X
from tutor.problem.parts import Point, PointLoad, Side, Stretch
from tutor.trace import names
from tutor.trace.sketches import Arrow, BeamSketch, Measure, Prop, Stack
from tutor.trace.steps import Step, equation
from tutor.trace.written import Amount, Name, Unknown, Written, difference, product, signed, subscripted, total, written

_INTERNAL = {"slope": "V'", "deflection": "M'"}
# By (real deflection held, real slope held).
_AT_AN_END = {(True, True): "free", (False, False): "fixed", (True, False): "pin", (False, True): "guided"}
_INSIDE = {(True, True): "severed", (True, False): "hinge", (False, True): "slider", (False, False): "roller"}


@dataclass(frozen=True)
class _Joint:
    """A point of the real beam at which something is known, and what it becomes."""

    at: Point
    becomes: str
    deflection: Reaction | None
    slope: Reaction | None
    hinge: bool


class ConjugateBeam(BeamWorking):
    def __init__(self, analysis: Analysis) -> None:
        super().__init__(analysis)
        beam = self.beam
        self._diagram = CurvatureDiagram(analysis, analysis.forces)
        self._up_to_x = cache(self._free_body_to_x)
        places = {beam.points[0], beam.points[-1], *beam.hinges, *(support.at for support in beam.supports)}
        self._joints = [self._joint(point) for point in beam.points if point in places]
        ends = [joint for joint in self._joints if joint.becomes != "roller"]
        self._forces = {Stretch(a.at, b.at): self._point_actions(a, b) for a, b in itertools.pairwise(ends)}
        self.steps += [self._diagram.step(), self._conversion()]
        unknowns = {reaction.symbol: reaction.dimension for reaction in analysis.redundants}
        for load in itertools.chain(*self._forces.values()):
            if isinstance(load.size, Unknown) and load.size not in unknowns:
                unknowns[load.size] = units.LENGTH if load.couple else units.NUMBER
        system = System(unknowns, beam.EI, analysis.early_numbers)
        equations = balance([self._body(over, set(unknowns)) for over in self._forces], system, self.letters)
        self.unknowns = system.values
        rows = area_rows(self._diagram.shapes)
        for row, shape in zip(rows, self._diagram.shapes, strict=True):
            if shape.kind == "integral":
                row["moment"] = equation(shape.moment_formula(shape.start, -1), shape.moment(shape.start, -1))
            row["place"] = Amount(shape.start if shape.kind == "integral" else shape.centroid, units.LENGTH)
        sketches = [self._sketch(over, self._forces[over], self._diagram.between(over)) for over in self._forces]
        self.steps.append(
            Step("conjugate_reactions", equations, rows=rows, sketches=sketches, redundants=analysis.redundants)
        )
        self.steps += analysis.remaining_reactions(self.unknowns)
        if analysis.redundants and analysis.problem.asks_for_movement:
            lines = [
                equation(shape.name, written(shape.area).put(self.unknowns), self._known_value(shape.area))
                for shape in self._diagram.shapes
                if shape.source != 1
            ]
            self.steps.append(Step("known_areas", lines=lines))

    def _joint(self, point: Point) -> _Joint:
        force, couple = (
            next((r for r in self.analysis.reactions if (r.at, r.couple) == (point, c)), None) for c in (False, True)
        )
        kinds = _INSIDE if self.beam.whole.surrounds(point) else _AT_AN_END
        return _Joint(point, kinds[force is not None, couple is not None], force, couple, point in self.beam.hinges)

    def _point_actions(self, first: _Joint, last: _Joint) -> list[PointLoad]:
        inner = [j.at for j in self._joints if Stretch(first.at, last.at).surrounds(j.at)]
        rollers = [PointLoad(point, Unknown(_primed("R", point)), 1) for point in inner]
        return [*self._at_end(first, 1), *rollers, *self._at_end(last, -1)]

    def _at_end(self, joint: _Joint, hand: int) -> list[PointLoad]:
        """What acts on a body's left end (`hand` +1) or right, so that shear is slope and moment is deflection."""
        inside = self.beam.whole.surrounds(joint.at)
        loads = []
        for reaction, couple, sign in ((joint.slope, False, hand), (joint.deflection, True, -hand)):
            if reaction:
                way, size = split_sign(tidy(self.analysis.movement(reaction).value), self.letters)
                loads += [PointLoad(joint.at, size, sign * way, couple)] * (size != 0)
            elif inside:
                side = ("+" if hand > 0 else "-") * joint.hinge
                loads.append(
                    PointLoad(joint.at, Unknown(_primed("M" if couple else "V", joint.at, side)), sign, couple)
                )
            else:
                loads.append(PointLoad(joint.at, Unknown(_primed("M" if couple else "R", joint.at)), 1, couple))
        return loads

    def _conversion(self) -> Step:
        beam, joints = self.beam, self._joints
        props = [Prop(j.becomes, j.at.x) for j in joints if j.becomes in ("fixed", "pin", "guided", "roller")]
        props += [Prop("roller", j.at.x) for j in joints if j.becomes == "hinge" and j.hinge]
        applied = {
            (p.at, p.couple, p.sign): p
            for p in itertools.chain(*self._forces.values())
            if not isinstance(p.size, Unknown)
        }
        conjugate = replace(
            self._sketch(beam.whole, list(applied.values()), self._diagram.shapes),
            props=tuple(props),
            hinges=tuple(j.at.x for j in joints if j.becomes == "hinge"),
            gaps=tuple(j.at.x for j in joints if j.becomes in ("severed", "slider")),
        )
        rows = [
            {
                "joint": joint,
                "moves": [
                    (
                        r,
                        equation(
                            self.analysis.name(r.quantity, r.at),
                            r.allowed(self.analysis.sense),
                            self.analysis.movement(r),
                            tidy(self.analysis.movement(r).value),
                        ),
                    )
                    for r in (joint.deflection, joint.slope)
                    if r and r.cause != "rigid"
                ],
            }
            for joint in joints
        ]
        sketch = Stack((sketching.beam_sketch(beam, measured=False), conjugate))
        return Step("conjugate_supports", rows=rows, sketch=sketch, redundants=len(self.analysis.redundants))

    def _sketch(self, over: Stretch, forces: list[PointLoad], shapes: list[Shape]) -> BeamSketch:
        arrows = tuple(sketching.arrow(load, "reaction", written(load.size)) for load in forces)
        inner = (piece.end for piece in self._diagram.pieces if over.surrounds(piece.end))
        points = tuple(dict.fromkeys([over.start, *inner, over.end]))
        sketch = BeamSketch(self.beam.whole, over.start.x, over.end.x, points, arrows=arrows)
        return replace(sketch, areas=tuple(s.drawn for s in shapes), measures=sketching.chain([p.x for p in points]))

    def _body(self, over: Stretch, unknowns: set[sp.Symbol]) -> Body:
        forces = self._forces[over]
        actions = [Action(load.at.x, load.size, load.sign, load.couple) for load in forces]
        for shape in self._diagram.between(over):
            whole = (
                [(shape.start, shape.area, False), (shape.start, shape.moment(shape.start, -1), True)]
                if shape.kind == "integral"
                else [(shape.centroid, shape.area, False)]
            )
            for x, value, couple in whole:
                sign, size = split_sign(value, self.letters)
                actions += [Action(x, size, self.analysis.sense * sign, couple)] * (size != 0)
        pivots = dict.fromkeys(load.at for load in forces if load.size in unknowns)
        return Body(over, in_order(actions, self.letters), tuple(pivots) or (over.start,))

    def _known_value(self, value: sp.Expr) -> sp.Expr:
        return tidy(value.xreplace(self.unknowns))

    def _cut(self, quantity: str, x: sp.Expr, hand: int, forces: list[PointLoad], shapes: list[Shape]) -> Written:
        """The shear or the moment at x, from the body to its left (`hand` +1) or right."""
        terms, sense = [], self.analysis.sense
        for load in forces:
            sign, size = split_sign(self._known_value(load.size), self.letters)
            sign *= load.sign
            arm = difference(X, load.at.x) if x == X else written(tidy(hand * (x - load.at.x)))
            if size != 0 and quantity == "slope" and not load.couple:
                terms.append(signed(hand * sign, size))
            elif size != 0 and quantity == "deflection" and (load.couple or arm.value != 0):
                terms.append(signed(-hand * sign, size) if load.couple else signed(sign, product(size, arm)))
        for shape in shapes:
            area = shape.compact(self._known_value(shape.area))
            if quantity == "slope":
                terms.append(signed(hand * sense, area))
            elif shape.kind == "integral" or shape.end == X:
                terms.append(signed(sense, shape.compact(self._known_value(shape.moment(x, hand)))))
            else:
                arm = difference(X, shape.centroid) if x == X else written(tidy(hand * (x - shape.centroid)))
                terms.append(signed(sense, product(area, arm)))
        return total(terms)

    def _free_body(self, sketch: BeamSketch, x: sp.Expr, hand: int, forces: list[PointLoad]) -> BeamSketch:
        arrows = []
        for load in forces:
            sign, size = split_sign(self._known_value(load.size), self.letters)
            arrows += [Arrow(load.at.x, sign * load.sign, written(size), load.couple, "reaction")] * (size != 0)
        for latex, sign, couple in (("V'", -hand, False), ("M'", hand, True)):
            arrows.append(Arrow(x, sign, written(Unknown(latex)), couple, "internal"))
        return replace(sketch, arrows=tuple(arrows))

    def _value(self, quantity: str, point: Point, side: Side | None) -> Derived:
        if reaction := next((r for r in self.analysis.reactions if (r.at, r.quantity) == (point, quantity)), None):
            return from_support(self.analysis, reaction, self.unknowns)
        segment = beside(self.analysis.segments, point, side)
        body = next(over for over in self._forces if over.overlap(segment))
        options = []
        for hand, window in ((1, Stretch(body.start, point)), (-1, Stretch(point, body.end))):
            takes_point = (point == segment.start) == (hand > 0)
            forces = [f for f in self._forces[body] if window.holds(f.at) and (f.at != point or takes_point)]
            options.append((hand, window, forces, self._diagram.between(window, self.unknowns)))
        hand, window, forces, shapes = min(options, key=lambda option: len(option[2]) + len(option[3]))
        form = self._cut(quantity, point.x, hand, forces, shapes)
        name, value = self.analysis.name(quantity, point, side), tidy(form.value)
        internal = Name(_INTERNAL[quantity], name.value)
        fresh = [shape for shape in shapes if shape not in self._diagram.shapes]
        sketch = (
            self._free_body(self._sketch(window, [], shapes), point.x, hand, forces) if window.length != 0 else None
        )
        step = Step(
            "conjugate_cut",
            quantity=quantity,
            at=point,
            side="left" if hand > 0 else "right",
            sketch=sketch,
            heights=height_rows(fresh),
            rows=area_rows(fresh, point.x if quantity == "deflection" else None, hand),
            line=equation(name, internal, form, value),
        )
        return Derived(value, step)

    def _free_body_to_x(self, segment: Stretch) -> tuple[list[PointLoad], list[Shape], list[Shape], Derived]:
        body = next(over for over in self._forces if over.overlap(segment))
        behind = Stretch(body.start, segment.start)
        forces = [load for load in self._forces[body] if behind.holds(load.at)]
        whole, fresh = self._diagram.between(behind), self._diagram.up_to_x(segment, self.unknowns)
        sketch = self._free_body(self._sketch(behind, [], whole + fresh), X, 1, forces)
        measures = (*sketch.measures, Measure(segment.start.x, X, difference(X, segment.start.x)))
        sketch = replace(sketch, end=X, cut_in=segment, measures=measures)
        return (
            forces,
            whole,
            fresh,
            Derived(X, Step("conjugate_cut_at_x", segment=segment, sketch=sketch, heights=height_rows(fresh))),
        )

    def _along(self, quantity: str, segment: Stretch) -> Derived:
        forces, whole, fresh, figure = self._up_to_x(segment)
        form, name = self._cut(quantity, X, 1, forces, whole + fresh), names.along(quantity, segment)
        step = Step(
            "conjugate_force_at_x",
            quantity=quantity,
            segment=segment,
            rows=area_rows(fresh, X if quantity == "deflection" else None),
            line=equation(name, Name(_INTERNAL[quantity], name.value), form),
            result=scaled_line(self.beam, quantity, segment, form.value),
        )
        return Derived(tidy(form.value), step, (figure,))


def _primed(letter: str, point: Point, side: str = "") -> str:
    return subscripted(letter, point.name, side) + r"^{\prime}"
