"""Units of mechanics: reading them as typed, and the system in which a solution is worked."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from typing import Any, NamedTuple

import sympy as sp


class Dimension(NamedTuple):
    force: Any
    length: Any


NUMBER = Dimension(0, 0)
LENGTH = Dimension(0, 1)
AREA = Dimension(0, 2)
SECOND_MOMENT = Dimension(0, 4)
FORCE = Dimension(1, 0)
MOMENT = Dimension(1, 1)
INTENSITY = Dimension(1, -1)
STRESS = Dimension(1, -2)
RIGIDITY = Dimension(1, 2)

# A registry of these alone keeps L, W and P from being litres, watts and poise.
_DEFINITIONS = """
N = [force]
m = [length]
mN = N / 1000
kN = 1000 N
MN = 1000 kN
GN = 1000 MN
mm = m / 1000
cm = m / 100
inch = 0.0254 m
ft = 12 inch
lb = 4.4482216152605 N
kip = 1000 lb
Pa = N / m ** 2
kPa = 1000 Pa
MPa = 1000 kPa
GPa = 1000 MPa
psi = lb / inch ** 2
ksi = kip / inch ** 2
plf = lb / ft
klf = kip / ft
J = N * m
kJ = 1000 J
"""
_ANGLES = {"rad": sp.S.One, "mrad": sp.Rational(1, 1000), "deg": sp.pi / 180}
_US = {"in", "ft", "lb", "kip", "psi", "ksi", "plf", "klf"}
_SPELLINGS = {
    "m": "metre metres meter meters",
    "mm": "millimetre millimetres millimeter millimeters",
    "cm": "centimetre centimetres centimeter centimeters",
    "in": "inch inches",
    "ft": "foot feet",
    "N": "newton newtons",
    "kN": "kilonewton kilonewtons",
    "lb": "lbs lbf pound pounds",
    "kip": "kips k",
    "rad": "radian radians",
    "deg": "degree degrees °",
}
_NAMES = {name.lower(): name for name in [*re.findall(r"(\w+) =", _DEFINITIONS), *_ANGLES]}
_NAMES |= {word: name for name, words in _SPELLINGS.items() for word in [name.lower(), *words.split()]}
_NAME = "|".join(sorted(_NAMES, key=len, reverse=True))
_POWER = r"(?:\^\(-?\d\)|\^-?\d|[2-4](?!\d))?"
_JOINT = r"(?:\s*[*/]\s*|\s+per\s+|[-. ])?"
_UNIT = re.compile(rf"(?:{_NAME}){_POWER}(?:{_JOINT}(?:{_NAME}){_POWER})*(?:\s+run)?(?![\w(])", re.IGNORECASE)
_PART = re.compile(rf"({_JOINT})({_NAME})({_POWER})", re.IGNORECASE)


@dataclass(frozen=True)
class Unit:
    parts: tuple[tuple[str, int], ...]
    size: sp.Expr  # in newtons and metres
    dimension: Dimension

    @property
    def us(self) -> bool:
        return any(name in _US for name, _ in self.parts)

    def __str__(self) -> str:
        def join(sign: int) -> str:
            return "*".join(n if p == sign else f"{n}^{abs(p)}" for n, p in self.parts if p * sign > 0)

        return f"{join(1) or '1'}/{join(-1)}" if join(-1) else join(1)


@cache
def _registry() -> Any:
    import pint  # A problem in letters never pays for this import.

    registry: Any = pint.UnitRegistry(None, non_int_type=Fraction)
    registry.load_definitions(_DEFINITIONS.strip().splitlines())
    return registry


@cache
def unit_of(*parts: tuple[str, int]) -> Unit:
    size, force, length = sp.S.One, 0, 0
    for name, power in parts:
        if name in _ANGLES:
            size *= _ANGLES[name] ** power
            continue
        base = _registry().Quantity(Fraction(1), "inch" if name == "in" else name).to_root_units()
        powers = dict(base.unit_items())
        size *= sp.Rational(base.magnitude) ** power
        force += int(powers.get("N", 0)) * power
        length += int(powers.get("m", 0)) * power
    return Unit(tuple(part for part in parts if part[1]), size, Dimension(force, length))


def match_unit(text: str, start: int) -> tuple[Unit, int] | None:
    """The unit that starts at an index of the text, and the index after it."""
    found = _UNIT.match(text, start)
    if not found:
        return None
    typed = _PART.findall(re.sub(r"(?i)\s+run$", "", found.group()))
    first = typed[0][1]
    parts = []
    for joint, word, power in typed:
        exponent = int(power.strip("^()") or 1) * (-1 if joint.strip().lower() in ("/", "per") else 1)
        parts.append(("mN" if word == "mN" else _NAMES[word.lower()], exponent))
    # M, n and k are letters; k is a kip only beside feet or inches.
    if first in ("M", "n", "j") or (first in "kK" and not {"ft", "in"} & {name for name, _ in parts}):
        return None
    return unit_of(*parts), found.end()


@dataclass(frozen=True)
class UnitSystem:
    """The force and length in which the working is done. Both are empty for a problem with no units."""

    force: str = ""
    length: str = ""

    @classmethod
    def suited_to(cls, lengths: Iterable[Unit], forces: Iterable[Unit]) -> UnitSystem:
        """The system that a person would pick, from the units typed, most telling first."""
        length = next((name for unit in lengths for name, _ in unit.parts), None)
        force = next((name for unit in forces for name, _ in unit.parts if unit_of((name, 1)).dimension.force), None)
        us = (length or force) in _US
        if force in ("lb", "plf", "psi", "N"):
            force = "N" if force == "N" else "lb"
        else:
            force = "kip" if force in _US or (force is None and us) else "kN"
        return cls(force, length if length in ("mm", "in", "ft") else "ft" if us else "m")

    def __bool__(self) -> bool:
        return bool(self.force)

    def unit(self, dimension: Dimension) -> Unit:
        if not self:
            return Unit((), sp.S.One, dimension)
        return unit_of((self.force, dimension.force), (self.length, dimension.length))

    @property
    def paper(self) -> str:
        return "letter" if self.length in _US else "a4"

    @property
    def small_length(self) -> Unit:
        """The unit in which a deflection is quoted."""
        return unit_of(("in" if self.length in _US else "mm", 1)) if self else self.unit(LENGTH)
