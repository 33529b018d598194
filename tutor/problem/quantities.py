"""All of a file's quantities read together: their dimensions checked, and their values in the working units."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

import sympy as sp

from tutor.errors import ProblemError
from tutor.problem import units
from tutor.problem.formula import METRE, NEWTON, Parsed, X, letter, parse_quantity
from tutor.problem.source import Address, Entry
from tutor.problem.units import Dimension, Unit, UnitSystem

_KINDS = {
    units.NUMBER: ("a plain number", ""),
    units.LENGTH: ("a length", "m or ft"),
    units.AREA: ("an area", "mm^2 or in^2"),
    units.SECOND_MOMENT: ("a second moment of area", "mm^4 or in^4"),
    units.FORCE: ("a force", "kN or kip"),
    units.MOMENT: ("a moment", "kN*m or kip*ft"),
    units.INTENSITY: ("a force per length", "kN/m or kip/ft"),
    units.STRESS: ("a stress", "GPa or ksi"),
    units.RIGIDITY: ("a flexural rigidity", "kN*m^2 or kip*in^2"),
}

MAX_LETTERS = 24


@dataclass(frozen=True)
class Field:
    """A place in the file that holds a quantity, and what the quantity must be."""

    entry: Entry
    dimension: Dimension
    role: str  # position, load, stiffness or other
    text: str | None = None  # where the quantity is only part of the entry
    varies: bool = False  # may be a formula in x


@dataclass(frozen=True)
class Datum:
    """A value in working units, with the number and unit in which it was typed."""

    value: sp.Expr
    dimension: Dimension
    typed: sp.Expr | None = None
    unit: Unit | None = None


class _Mismatch(Exception):
    pass


class Quantities:
    def __init__(self, fields: Sequence[Field], given: Sequence[Entry]) -> None:
        self._names = {symbol.name for entry in given for symbol in [letter_named(entry)]}
        self._lengths: set[str] = set()
        for field in fields:
            if field.role == "position":
                self._lengths |= {symbol.name for symbol in self.parse(field.entry, field.text).value.free_symbols}
        parsed = [(field, self.parse(field.entry, field.text)) for field in fields]
        parsed = [(field, self._as_kips(field, parsed) or found) for field, found in parsed]
        supplied = [(entry, self.parse(entry)) for entry in given]
        seen: set[sp.Symbol] = set()
        for field, found in parsed:
            seen |= found.value.free_symbols - {X, NEWTON, METRE}
            if len(seen) > MAX_LETTERS:
                field.entry.fail(f"a problem may have at most {MAX_LETTERS} letters: write numbers for some")
        self._roles = [(field.role, found.value.free_symbols - {X, NEWTON, METRE}) for field, found in parsed]
        self.dimensions: dict[sp.Symbol, Dimension] = {NEWTON: units.FORCE, METRE: units.LENGTH, X: units.LENGTH}
        self._infer([(self._shape(found), field.dimension) for field, found in parsed])
        for entry, found in supplied:
            if letter_named(entry) not in self.dimensions:
                entry.fail(f"'{entry.key}' is given a value, but the problem has no such letter")
            parsed.append((Field(entry, self.dimensions[letter_named(entry)], "given"), found))
        self.system = _system(parsed)
        self._infer([(found.value, field.dimension) for field, found in parsed if field.role == "given"])
        self._data = {field.entry.address: self._datum(field, found) for field, found in parsed}
        self.sizes = [(field, self._data[field.entry.address].value) for field in fields]
        self.in_letters = all(
            found.value == 0 or (found.value.free_symbols - {X} and not found.units)
            for field, found in parsed
            if field.role in ("position", "load")
        )

    def _as_kips(self, field: Field, parsed: list[tuple[Field, Parsed]]) -> Parsed | None:
        """In a problem in US units, a force of '20 k' is in kips, unless k is given a value."""
        typed = re.fullmatch(r"([-−]?[0-9][0-9.,]*) ?[kK]", field.text or field.entry.text)
        if typed and field.dimension == units.FORCE and not {"k", "K"} & self._names:
            us = any(unit.us for _, found in parsed for unit in found.units)
            return self.parse(field.entry, f"{typed[1]} kip") if us else None
        return None

    def __getitem__(self, entry: Entry) -> sp.Expr:
        return self.datum(entry).value

    def datum(self, entry: Entry) -> Datum:
        address: Address = entry.address
        return self._data[address]

    def letters(self, role: str | None = None) -> frozenset[sp.Symbol]:
        if role is None:
            return frozenset(self.dimensions) - {X, NEWTON, METRE}
        return frozenset(symbol for own, symbols in self._roles if own == role for symbol in symbols)

    def parse(self, entry: Entry, text: str | None = None) -> Parsed:
        text = entry.text if text is None else text
        try:
            return parse_quantity(text, self._lengths, self._names)
        except ProblemError as error:
            entry.fail(f"cannot read '{text[:60]}': {error.message}" if text else "a value is missing")

    def working(self, value: sp.Expr, dimension: Dimension) -> sp.Expr:
        """An SI expression in the working units, its letters too."""
        scales = {s: s * scale(self.system, self.dimensions[s]) for s in value.free_symbols - {NEWTON, METRE}}
        return value.xreplace(scales | {NEWTON: sp.S.One, METRE: sp.S.One}) / scale(self.system, dimension)

    def dimension(self, value: sp.Expr) -> Dimension | None:
        """The dimension of an expression in known letters, or None if its terms disagree."""
        try:
            return self._dimension(value)
        except _Mismatch:
            return None

    @staticmethod
    def _shape(found: Parsed) -> sp.Expr:
        """In '3*x kN/m' the x is a plain number, so only the unit says what the quantity is."""
        if found.typed is None:
            return found.value
        return NEWTON ** found.units[0].dimension.force * METRE ** found.units[0].dimension.length

    def _datum(self, field: Field, found: Parsed) -> Datum:
        text, value = field.text or field.entry.text, found.value
        if value.has(X) and not field.varies:
            field.entry.fail(f"'{text}' uses x, which is kept for the distance along the beam: pick another letter")
        if self.system and (value != 0 or found.units):
            self.check(field.entry, text, self._shape(found), field.dimension, f"'{field.entry.key}'")
        if found.typed is not None:
            value = value.xreplace({X: X / scale(self.system, units.LENGTH)})
        value = self.working(value, field.dimension)
        return Datum(value, field.dimension, found.typed, found.units[0] if found.typed is not None else None)

    def check(self, entry: Entry, text: str, value: sp.Expr, dimension: Dimension, subject: str) -> None:
        actual = self.dimension(value)
        if actual == dimension:
            return
        kind, examples = _KINDS.get(dimension, ("another kind of quantity", ""))
        if value.is_number and examples:
            entry.fail(f"'{text}' has no unit, though the file uses units: add one, such as {examples}")
        found = _KINDS[actual][0] if actual in _KINDS else "of another or a mixed dimension"
        advice = f" (in {examples}, say)" if examples else ""
        entry.fail(f"{subject} must be {kind}{advice}, but '{text}' is {found}")

    def _dimension(self, value: sp.Expr) -> Dimension:
        if value.is_Symbol:
            return self.dimensions[value]
        parts = [self._dimension(part) for part in value.args]
        if value.is_Mul:
            return Dimension(sum(part.force for part in parts), sum(part.length for part in parts))
        if value.is_Pow:
            return Dimension(parts[0].force * value.exp, parts[0].length * value.exp)
        if len(set(parts)) > 1 or (value.is_Function and parts[0] != units.NUMBER):
            raise _Mismatch
        return parts[0] if parts else units.NUMBER

    def _infer(self, demands: list[tuple[sp.Expr, Dimension]]) -> None:
        """Give each letter the dimension that its use demands; one that its use leaves open is a plain number."""
        unknown = {symbol for value, _ in demands for symbol in value.free_symbols}
        while unknown := unknown - set(self.dimensions):
            before = len(self.dimensions)
            for value, dimension in demands:
                self._demand(value, dimension)
            if len(self.dimensions) == before:
                self.dimensions[max(unknown, key=lambda symbol: (symbol.name.islower(), symbol.name))] = units.NUMBER

    def _demand(self, value: sp.Expr, wanted: Dimension) -> None:
        if value.is_Symbol:
            self.dimensions.setdefault(value, wanted)
        elif value.is_Pow:
            self._demand(value.base, Dimension(wanted.force / value.exp, wanted.length / value.exp))
        elif value.is_Mul:
            open_parts = [p for p in value.args if not p.is_Function and p.free_symbols - set(self.dimensions)]
            for function in value.atoms(sp.Function):
                self._demand(function, units.NUMBER)
            rest = sp.Mul(*(part for part in value.args if part not in open_parts and not part.is_Function))
            if len(open_parts) == 1 and (known := self.dimension(rest)) is not None:
                self._demand(open_parts[0], Dimension(wanted.force - known.force, wanted.length - known.length))
        else:
            for part in value.args:
                self._demand(part, wanted)


def letter_named(entry: Entry) -> sp.Symbol:
    """The letter that is an entry's key."""
    try:
        found = parse_quantity(entry.key, names=[entry.key]).value
    except ProblemError:
        found = letter("x")
    if not found.is_Symbol or found == X:
        entry.fail(f"'{entry.key}' cannot be used as a letter")
    return found


@cache
def scale(system: UnitSystem, dimension: Dimension) -> sp.Expr:
    """The size in SI of the working unit of a dimension."""
    return system.unit(units.FORCE).size ** dimension.force * system.unit(units.LENGTH).size ** dimension.length


def _system(parsed: list[tuple[Field, Parsed]]) -> UnitSystem:
    ranked = sorted(
        parsed, key=lambda pair: ("position", "load", "given", "other", "stiffness", "offset").index(pair[0].role)
    )
    typed = [(field, unit) for field, found in ranked for unit in found.units if unit.dimension != units.NUMBER]
    if not typed:
        return UnitSystem()
    lengths = [unit for field, unit in typed if unit.dimension == units.LENGTH and field.role in ("position", "given")]
    forces = sorted((unit for _, unit in typed), key=lambda unit: unit.dimension == units.STRESS)
    return UnitSystem.suited_to(lengths, forces)
