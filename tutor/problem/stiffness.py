"""A beam's flexural rigidity, stretch by stretch, as multiples of one reference EI."""

from __future__ import annotations

import itertools
from collections.abc import Iterator

import sympy as sp

from tutor.problem import units
from tutor.problem.formula import letter
from tutor.problem.model import Rigidity, Stretch
from tutor.problem.places import Ruler
from tutor.problem.quantities import Datum, Field, Quantities
from tutor.problem.source import Entry

EI, E, I = letter("EI"), letter("E"), letter("I")
_KEYS = {"EI": units.RIGIDITY, "E": units.STRESS, "I": units.SECOND_MOMENT}


def stiffness_fields(holder: Entry) -> Iterator[Field]:
    yield from (Field(holder[key], dimension, "stiffness") for key, dimension in _KEYS.items() if key in holder)


def _own(holder: Entry, quantities: Quantities) -> dict[str, Datum]:
    if "EI" in holder and ("E" in holder or "I" in holder):
        holder["EI"].fail("give either 'EI', or 'E' and 'I', not both")
    return {key: quantities.datum(holder[key]) for key in _KEYS if key in holder}


def factors(holder: Entry, parent: Entry, quantities: Quantities) -> tuple[Datum, ...]:
    """EI, or E and I, of a part of a structure. In the part, the letters EI, E and I mean the structure's own."""
    base = _own(parent, quantities)
    own = _own(holder, quantities) if holder.address != parent.address else {}
    meaning = {letter(key): datum.value for key, datum in base.items() if not datum.value.has(letter(key))}
    if "E" in base and "I" in base:
        meaning[EI] = base["E"].value * base["I"].value
    own = {key: Datum(d.value.xreplace(meaning), d.dimension, d.typed, d.unit) for key, d in own.items()}
    if "EI" in own or (not own and "EI" in base):
        return ((own or base)["EI"],)
    both = base | own
    if "E" in both and "I" in both:
        return both["E"], both["I"]
    if not both:
        return (Datum(EI, units.RIGIDITY),)
    key, missing = ("E", "I") if "E" in both else ("I", "E")
    multiple = both[key].value / letter(key)
    if own and multiple.is_number:
        return (Datum(multiple * (base["EI"].value if "EI" in base else EI), units.RIGIDITY),)
    holder.fail(f"'{key}' is given without '{missing}': add it, or write '{missing}: {missing}' to keep it as a letter")


def product(data: tuple[Datum, ...]) -> sp.Expr:
    return sp.Mul(*(datum.value for datum in data))


def reference(values: list[sp.Expr], has_numbers: bool) -> tuple[sp.Expr, sp.Expr]:
    """The EI that the working is written in, and what it stands for."""
    value = min(values) if all(value.is_number for value in values) else values[0]
    letters = value.as_coeff_Mul()[1]
    if value.has(EI) or (
        not has_numbers and not value.is_number and all(f.is_Symbol for f in sp.Mul.make_args(letters))
    ):
        return letters, letters
    return (letter("EI0") if any(other.has(EI) for other in values) else EI), value


def read_rigidities(beam: Entry, ruler: Ruler, quantities: Quantities) -> tuple[sp.Expr, sp.Expr, tuple[Rigidity, ...]]:
    """The reference EI, what it stands for, and each stretch of constant rigidity."""
    segments = [(ruler.stretch(entry), entry) for entry in beam.each("segments")]
    for (first, _), (second, entry) in itertools.combinations(segments, 2):
        if common := first.overlap(second):
            entry.fail(f"two segments overlap between {common.start.name} and {common.end.name}")
    for _, entry in segments:
        if not any(key in entry for key in _KEYS):
            entry.fail("a segment needs a stiffness of its own: 'EI', 'E' or 'I'")
    pieces: list[tuple[Stretch, tuple[Datum, ...]]] = []
    for start, end in itertools.pairwise(ruler.points):
        holder = next((entry for over, entry in segments if over.overlap(Stretch(start, end))), beam)
        data = factors(holder, beam, quantities)
        if pieces and product(pieces[-1][1]) == product(data):
            start = pieces.pop()[0].start
        pieces.append((Stretch(start, end), data))
    has_numbers = any(datum.unit for _, data in pieces for datum in data)
    symbol, value = reference([product(data) for _, data in pieces], has_numbers)
    return symbol, value, tuple(Rigidity(over, sp.cancel(product(data) / value), data) for over, data in pieces)
