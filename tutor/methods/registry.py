"""The methods by name, and which of them a teacher would pick."""

from __future__ import annotations

from collections.abc import Callable

from tutor.errors import ProblemError
from tutor.mechanics.analysis import Analysis
from tutor.methods.conjugate_beam import ConjugateBeam
from tutor.methods.double_integration import DoubleIntegration
from tutor.methods.macaulay import Macaulay
from tutor.methods.moment_area import MomentArea
from tutor.methods.superposition import Superposition
from tutor.methods.working import BeamWorking
from tutor.problem.model import SpreadLoad
from tutor.problem.schema import suggestion

BEAM_METHODS: dict[str, Callable[[Analysis], BeamWorking]] = {
    "double-integration": DoubleIntegration,
    "macaulay": Macaulay,
    "moment-area": MomentArea,
    "conjugate-beam": ConjugateBeam,
    "superposition": Superposition,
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
    beam, segments = analysis.beam, analysis.segments
    whole_curve = any(
        q.quantity == "elastic curve" or q.extreme and q.quantity in ("deflection", "slope")
        for q in analysis.problem.questions
    )
    tabled = not any(isinstance(load, SpreadLoad) and load.shape == "formula" for load in beam.loads)
    cantilever = [support.kind for support in beam.supports] == ["fixed"]
    if not whole_curve and tabled:
        if len(analysis.redundants) == 1 and not beam.stepped and not beam.hinges:
            return "superposition", "one_redundant"
        if not analysis.redundants and beam.hinges:
            return "conjugate-beam", "hinges"
        if not analysis.redundants and beam.stepped:
            return "moment-area", "stepped"
        if cantilever and len(segments) > 1 and len(beam.loads) <= 3:
            return "superposition", "tabled_cantilever"
    if len(segments) == 1:
        return "double-integration", "one_segment"
    return "macaulay", "many_segments"


def second_opinion(method: str) -> str:
    return "double-integration" if method == "macaulay" else "macaulay"
