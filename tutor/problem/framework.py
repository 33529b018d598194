"""A plane frame or truss: joints, members and the loads on them."""

from __future__ import annotations

from dataclasses import dataclass

import sympy as sp

from tutor.problem.parts import Point, SpreadLoad, Stretch, Support
from tutor.problem.quantities import Datum

Direction = tuple[sp.Expr, sp.Expr]  # a unit vector
RIGHT: Direction = (sp.S.One, sp.S.Zero)
UP: Direction = (sp.S.Zero, sp.S.One)
DOWN: Direction = (sp.S.Zero, sp.S.NegativeOne)


@dataclass(frozen=True)
class Joint(Point):
    y: sp.Expr


@dataclass(frozen=True)
class Stiffness:
    """`ratio` times the structure's reference EI or EA; the product of `factors`."""

    ratio: sp.Expr
    factors: tuple[Datum, ...]


@dataclass(frozen=True, eq=False)
class Member:
    start: Joint
    end: Joint
    length: sp.Expr
    bending: Stiffness | None
    axial: Stiffness | None
    pinned: frozenset[Joint]

    @property
    def ends(self) -> tuple[Joint, Joint]:
        return self.start, self.end

    def other(self, joint: Joint) -> Joint:
        return self.end if joint == self.start else self.start

    def away_from(self, joint: Joint) -> Direction:
        far = self.other(joint)
        return sp.expand((far.x - joint.x) / self.length), sp.expand((far.y - joint.y) / self.length)

    def at(self, distance: sp.Expr) -> tuple[sp.Expr, sp.Expr]:
        """The coordinates of the place at a distance from its start."""
        dx, dy = self.away_from(self.start)
        return self.start.x + dx * distance, self.start.y + dy * distance

    @property
    def axis(self) -> Stretch:
        """The member as a beam of its own, from 0 to its length."""
        return Stretch(Point(self.start.name, sp.S.Zero, 0), Point(self.end.name, self.length, 1))


@dataclass(frozen=True)
class JointLoad:
    """A force in a direction, or a couple (`turn` +1 is counterclockwise). `on` picks one member's end at a hinge."""

    at: Joint
    size: sp.Expr
    direction: Direction | None
    turn: int = 0
    on: Member | None = None


@dataclass(frozen=True)
class MemberLoad:
    """A force or couple part of the way along a member."""

    member: Member
    at: Point  # its x is the distance from the member's start
    size: sp.Expr
    direction: Direction | None
    turn: int = 0


@dataclass(frozen=True)
class MemberSpread:
    """A load per unit length of member; x is the distance from its start."""

    member: Member
    size: sp.Expr
    direction: Direction

    @property
    def along_axis(self) -> SpreadLoad:
        return SpreadLoad(self.member.axis, self.size, 1)


@dataclass(frozen=True)
class Lengthening:
    """A change of length with no force: a misfit, or `alpha` times a `change` of temperature times the length."""

    member: Member
    misfit: Datum | None = None
    change: sp.Expr = sp.S.Zero
    alpha: sp.Expr = sp.S.Zero

    @property
    def value(self) -> sp.Expr:
        return self.misfit.value if self.misfit else self.alpha * self.change * self.member.length


FrameLoad = JointLoad | MemberLoad | MemberSpread


@dataclass(frozen=True)
class Framework:
    truss: bool
    joints: tuple[Joint, ...]
    members: tuple[Member, ...]
    supports: tuple[Support, ...]
    loads: tuple[FrameLoad, ...]
    lengthenings: tuple[Lengthening, ...]
    EI: sp.Expr
    EA: sp.Expr

    def meeting(self, joint: Point) -> list[Member]:
        return [member for member in self.members if joint in member.ends]

    def rigid_at(self, joint: Point) -> list[Member]:
        return [member for member in self.meeting(joint) if joint not in member.pinned]

    @property
    def hinges(self) -> list[Joint]:
        return [j for j in self.joints if len(self.meeting(j)) > max(1, len(self.rigid_at(j)))]
