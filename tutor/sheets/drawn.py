"""One problem as one student gets it."""

from __future__ import annotations

from dataclasses import dataclass

from tutor.checking.marking import Marker
from tutor.trace.steps import Report


@dataclass(frozen=True)
class Drawn:
    variant: int  # from 1
    number: int  # the problem's place in the set, from 1
    title: str
    marks: float | None
    text: str  # as an ordinary problem file
    report: Report
    marker: Marker  # its items and their known mistakes
