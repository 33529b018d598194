"""Steps, the equations in them, and the trace of a whole solution."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, fields, is_dataclass, replace
from typing import Any

import sympy as sp

from tutor.problem.framework import Framework, Joint, Member
from tutor.problem.model import Problem, Question
from tutor.problem.parts import Point, Stretch
from tutor.problem.units import Dimension
from tutor.trace.written import Amount, Written, written


@dataclass(frozen=True)
class Equation:
    """A chain of equal sides. `where` gives the value at which a line that is no identity holds."""

    sides: tuple[Written, ...]
    where: tuple[tuple[sp.Symbol, sp.Expr], ...] = ()


def equation(*sides: Any) -> Equation:
    return Equation(tuple(written(side) for side in sides if side is not None))


@dataclass(frozen=True)
class Worked:
    """An equation as posed, then each form it is brought to. It has a number if it must wait for others."""

    lines: tuple[Equation, ...]
    number: int | None = None
    solved: sp.Symbol | None = None
    used: tuple[sp.Symbol, ...] = ()


class Step:
    """One thing done. `kind` names its wording in the templates; the rest is what the wording may quote."""

    def __init__(self, kind: str, children: list[Step] | None = None, /, **data: Any) -> None:
        self.kind = kind
        self.children = children or []
        self.data = data

    def __repr__(self) -> str:
        return f"Step({self.kind!r})"


@dataclass(frozen=True)
class Finding:
    """The answer to one question, in the working units and the standard signs, with the given numbers put in."""

    question: Question
    name: Written | None
    value: sp.Expr | None
    dimension: Dimension
    shown: Amount | None = None  # its size, in natural units
    sign: int | None = None
    position: sp.Expr | None = None
    point: Point | None = None
    parts: tuple[Finding, ...] = ()
    pieces: tuple[tuple[Stretch, sp.Expr], ...] = ()  # an elastic curve
    lines: tuple[Equation, ...] = ()
    sense: int = 1  # -1 where the course's notation counts it the other way

    @property
    def noted(self) -> sp.Expr | None:
        """The value in the notation's signs, which are those of `name` and `lines`."""
        return None if self.value is None else self.sense * self.value

    @property
    def signed(self) -> Written | None:
        return self.shown and replace(self.shown, expression=self.noted)


@dataclass(frozen=True)
class Trace:
    """One method's solution. The opening and closing are the same whatever the method."""

    method: str
    opening: list[Step]
    working: list[Step]
    closing: list[Step]
    findings: list[Finding]
    unknowns: Mapping[sp.Symbol, sp.Expr]  # what each unknown turned out to be


@dataclass(frozen=True)
class Report:
    """Everything that one document shows."""

    problem: Problem
    statement: Step
    traces: list[Trace]
    check: Step
    reason: str | None = None  # why the tutor picked the method
    skipped: Mapping[str, Step] = field(default_factory=dict)
    limit: Step | None = None
    warnings: list[Step] = field(default_factory=list)
    notes: list[Step] = field(default_factory=list)  # like warnings, but kept off the page


def walk(item: Any) -> Iterator[Any]:
    """Every step, equation, sketch and value in or under an item."""
    yield item
    if isinstance(item, Step):
        parts: Any = [*item.data.values(), *item.children]
    elif isinstance(item, list | tuple):
        parts = item
    elif isinstance(item, dict):
        parts = item.values()
    elif is_dataclass(item) and not isinstance(item, Written | Problem | Member):
        parts = [getattr(item, part.name) for part in fields(item)]
    else:
        return
    for part in parts:
        yield from walk(part)


def mapped(item: Any, change: Callable[[Any], Any]) -> Any:
    """A copy of a step, or of anything in one, with a change applied to each part from the inside out."""
    if isinstance(item, Step):
        item = Step(item.kind, mapped(item.children, change), **mapped(item.data, change))
    elif type(item) in (list, tuple):
        item = type(item)(mapped(part, change) for part in item)
    elif isinstance(item, dict):
        item = {key: mapped(value, change) for key, value in item.items()}
    elif is_dataclass(item) and not isinstance(item, type | Framework | Member | Joint):
        item = replace(item, **{part.name: mapped(getattr(item, part.name), change) for part in fields(item)})
    return change(item)


def renamed(item: Any, symbols: Mapping[sp.Symbol, sp.Expr]) -> Any:
    return mapped(item, lambda part: part.xreplace(symbols) if isinstance(part, sp.Basic) else part)
