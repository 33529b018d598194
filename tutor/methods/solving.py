"""A problem becomes a report: solved by one method or by all, and checked."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

import sympy as sp

from tutor.errors import ProblemError, TutorError
from tutor.mechanics.algebra import tidy
from tutor.mechanics.analysis import Analysis
from tutor.methods.beam_solution import BeamSolution
from tutor.methods.registry import BEAM_METHODS, choose, method_named, second_opinion
from tutor.methods.statement import beam_statement
from tutor.problem.formula import X
from tutor.problem.model import Problem
from tutor.problem.numeric import Root, evaluate
from tutor.trace.steps import Finding, Report, Step


@contextmanager
def _placed(problem: Problem, key: str) -> Iterator[None]:
    """Give a refusal that knows no file the place of a key."""
    try:
        yield
    except ProblemError as error:
        if error.file or error.line or error.message.startswith(("find", "supports")):
            raise
        raise problem.error((key,), error.message) from None


def report_on(problem: Problem, method: str | None = None) -> Report:
    with _placed(problem, "method"):
        in_file = problem.method and method_named(problem.method)
    method = method_named(method) if method else in_file
    with _placed(problem, "loads"):
        analysis = Analysis(problem, problem.structure)
        reason = None
        if not method:
            method, reason = choose(analysis)
        shown = list(BEAM_METHODS) if method == "all" else [method]
        names = shown if len(shown) > 1 else [method, second_opinion(method)]
        solutions = {name: BeamSolution(name, BEAM_METHODS[name](analysis)) for name in names}
        checks, residuals = solutions[names[0]].checks()
    if not all(is_zero(problem, residual) for residual in residuals):
        raise TutorError(f"the solution by {names[0]} fails its check of equilibrium and supports")
    agreement = _agreement(problem, {name: solution.findings for name, solution in solutions.items()})
    traces = [solutions[name].trace() for name in shown]
    return Report(
        problem, beam_statement(problem, problem.structure), traces, Step("check", [*checks, agreement]), reason
    )


def is_zero(problem: Problem, difference: sp.Expr) -> bool:
    """Exactly zero; or, where a root was found numerically, zero to within rounding."""
    difference = tidy(problem.letters.put(difference))
    if (
        difference == 0
        or difference.is_rational_function()
        and not difference.atoms(Root)
        and not difference.has(sp.pi)
    ):
        return difference == 0
    terms = sp.Add.make_args(sp.expand(difference))
    for numbers in problem.letters.samples[:4]:
        values = [evaluate(term, {**numbers, X: 0.37}) for term in terms]
        if not abs(sum(values)) <= 1e-11 * sum(map(abs, values)):
            return False
    return True


def _values(finding: Finding) -> list[sp.Expr]:
    own = [value for value in (finding.value, finding.position) if value is not None]
    return [*own, *(v for part in finding.parts for v in _values(part)), *(f for _, f in finding.pieces)]


def _agreement(problem: Problem, findings: dict[str, list[Finding]]) -> Step:
    (first, reference), *others = findings.items()
    for other, found in others:
        if not _same(problem, [v for f in reference for v in _values(f)], [v for f in found for v in _values(f)]):
            raise TutorError(f"the methods {first} and {other} disagree")
    return Step(
        "check_agreement", methods=list(findings), rows=[list(row) for row in zip(*findings.values(), strict=True)]
    )


def _same(problem: Problem, first: Sequence[sp.Expr], second: Sequence[sp.Expr]) -> bool:
    return len(first) == len(second) and all(is_zero(problem, a - b) for a, b in zip(first, second, strict=True))
