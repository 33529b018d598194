"""Beam Tutor: worked solutions for the deflection of structures.

The names listed here are the whole public interface. The modules under them may change in any release.
"""

from tutor.checking.feedback import Result
from tutor.errors import ProblemError, TutorError
from tutor.homework import Check, check
from tutor.problem.model import Problem
from tutor.problem.reader import build, load, loads
from tutor.render.results import Answer
from tutor.solution import Solution, solve

__all__ = [
    "Answer",
    "Check",
    "Result",
    "check",
    "Problem",
    "ProblemError",
    "Solution",
    "TutorError",
    "build",
    "load",
    "loads",
    "solve",
]
