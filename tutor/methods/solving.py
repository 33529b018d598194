"""A problem becomes a report: solved by one method or by all, and checked."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

import sympy as sp

from tutor.errors import ProblemError, TutorError
from tutor.mechanics.algebra import is_zero
from tutor.methods.answering import Answering
from tutor.methods.registry import Catalogue, method_named
from tutor.methods.statement import statement_of
from tutor.problem.model import Problem
from tutor.trace.steps import Finding, Report, Step


class NotApplicable(ProblemError):
    """The problem is sound, but the method named cannot solve it. The reason is a step, worded by the templates."""

    def __init__(self, method: str, reason: Step) -> None:
        super().__init__(f"{method} does not apply")
        self.reason = reason


@contextmanager
def _placed(problem: Problem, key: str) -> Iterator[None]:
    """Give a refusal that knows no place the place of a key."""
    try:
        yield
    except ProblemError as error:
        if error.placed:
            raise
        raise problem.error((key,), error.message) from None


def report_on(problem: Problem, method: str | None = None) -> Report:
    with _placed(problem, "method"):
        in_file = problem.method and method_named(problem.method)
    method = method_named(method) if method else in_file
    with _placed(problem, "loads"):
        catalogue = Catalogue(problem)
    reason = None
    if not method:
        method, reason = catalogue.choose()
    if method in catalogue.skipped:
        raise NotApplicable(method, catalogue.skipped[method])
    shown = catalogue.applicable if method == "all" else [method]
    with _placed(problem, "loads"):
        solutions = catalogue.solved(shown if method == "all" else [method, catalogue.second_opinion(method)])
        checks, residuals = solutions[0].checks()
        if not all(is_zero(residual, problem.letters) for residual in residuals):
            raise TutorError(f"the solution by {shown[0]} fails its check of equilibrium and supports")
        check = Step("check", [*checks, _agreement(problem, solutions)])
        traces = [solution.trace() for solution in solutions[: len(shown)]]
    return Report(problem, statement_of(problem), traces, check, reason, catalogue.skipped if method == "all" else {})


def _values(finding: Finding) -> list[sp.Expr]:
    own = [value for value in (finding.value, finding.position) if value is not None]
    return [*own, *(v for part in finding.parts for v in _values(part)), *(f for _, f in finding.pieces)]


def _agreement(problem: Problem, solutions: Sequence[Answering]) -> Step:
    reference, *others = (
        [value for finding in solution.findings for value in _values(finding)] for solution in solutions
    )
    for solution, values in zip(solutions[1:], others, strict=True):
        if len(values) != len(reference) or not all(
            a == b or is_zero(a - b, problem.letters) for a, b in zip(reference, values, strict=True)
        ):
            raise TutorError(f"the methods {solutions[0].name} and {solution.name} disagree")
    rows = [list(row) for row in zip(*(solution.findings for solution in solutions), strict=True)]
    return Step("check_agreement", methods=[solution.name for solution in solutions], rows=rows)
