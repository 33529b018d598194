"""The methods by name, and which of them a teacher would pick."""

from __future__ import annotations

from collections.abc import Callable

from tutor.errors import ProblemError
from tutor.mechanics.analysis import Analysis
from tutor.methods.double_integration import DoubleIntegration
from tutor.methods.macaulay import Macaulay
from tutor.methods.working import BeamWorking
from tutor.problem.schema import suggestion

BEAM_METHODS: dict[str, Callable[[Analysis], BeamWorking]] = {
    "double-integration": DoubleIntegration,
    "macaulay": Macaulay,
}
METHODS = tuple(BEAM_METHODS)
_ALIASES = {"macaulays": "macaulay", "singularity-functions": "macaulay", "integration": "double-integration"}


def method_named(name: str) -> str:
    """The standard name of a method, or 'all'."""
    key = "-".join(name.lower().replace("'", "").replace("’", "").replace("_", " ").removesuffix(" method").split())
    key = _ALIASES.get(key, key)
    if key not in (*METHODS, "all"):
        raise ProblemError(f"unknown method '{name}': {suggestion(key, (*METHODS, 'all'))}")
    return key


def choose(analysis: Analysis) -> tuple[str, str]:
    """A method, and the key of the reason for it."""
    if len(analysis.segments) == 1:
        return "double-integration", "one_segment"
    return "macaulay", "many_segments"


def second_opinion(method: str) -> str:
    return "double-integration" if method == "macaulay" else "macaulay"
