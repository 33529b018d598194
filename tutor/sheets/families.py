"""Problems made up to order: each family at three levels of difficulty, in round numbers, in SI or US units."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from tutor.sheets.chance import Chance

Spec = dict[str, Any]


@dataclass(frozen=True)
class _Units:
    """A family is laid out in steps: half a metre, or two feet."""

    step: float
    length: str
    force: str
    forces: tuple[int, ...]
    intensities: tuple[float, ...]
    modulus: str
    E: float  # in force per length squared
    small: str
    small_per_length: int


_SYSTEMS = {
    "si": _Units(
        0.5, "m", "kN", (10, 12, 15, 18, 20, 24, 25, 30, 36, 40), (4, 5, 6, 8, 10, 12), "200 GPa", 200e6, "mm", 1000
    ),
    "us": _Units(
        2, "ft", "kip", (2, 3, 4, 5, 6, 8, 9, 10), (0.4, 0.5, 0.6, 0.8, 1, 1.2), "29000 ksi", 29000 * 144, "in", 12
    ),
}


class _Maker:
    def __init__(self, chance: Chance, level: int, units: str) -> None:
        self.chance, self.level, self._units = chance, level, _SYSTEMS[units]
        self.loads: list[Spec] = []
        self._total = 0.0

    def steps(self, least: int, most: int) -> int:
        return self.chance.pick(range(least, most + 1))

    def at(self, steps: float) -> str:
        return f"{steps * self._units.step:g} {self._units.length}" if steps else "0"

    def force(self, **where: object) -> None:
        size = self.chance.pick(self._units.forces)
        self._total += size
        self.loads.append({"type": "point", "value": f"{size} {self._units.force}", **where})

    def matching_force(self, at: str, share: float) -> None:
        """Up to a share of the load so far, so that a mistake with either load shows in the answer."""
        size = max(1, round(self._total * share * self.chance.pick((0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1))))
        self._total += size
        self.loads.append({"type": "point", "value": f"{size} {self._units.force}", "at": at})

    def couple(self, at: str) -> None:
        size, units = 2 * self.chance.pick(self._units.forces) * self._units.step * 2, self._units
        self.loads.append(
            {
                "type": "moment",
                "value": f"{size:g} {units.force}*{units.length}",
                "at": at,
                "direction": self.chance.pick(("clockwise", "counterclockwise")),
            }
        )

    def spread(self, steps: int, rising: bool | None = None, **where: object) -> None:
        """Uniform; or triangular, if `rising` says which way."""
        size, units = self.chance.pick(self._units.intensities), self._units
        self._total += size * steps * units.step
        value = f"{size * (1 if rising is None else 2):g} {units.force}/{units.length}"
        sizes = (
            {"value": value}
            if rising is None
            else dict(zip(("start", "end"), ("0", value)[:: 1 if rising else -1], strict=True))
        )
        self.loads.append({"type": "distributed", **sizes, **where})

    def bending(self, span: int, divisor: float) -> Spec:
        """A steel section for which W L^3 / (divisor EI) is about a 350th of the span."""
        units = self._units
        second = 350 * self._total * (span * units.step) ** 2 / (divisor * units.E) * units.small_per_length**4
        power = 1e6 if units.small == "mm" else 1
        return {"E": units.modulus, "I": f"{float(f'{second / power:.2g}'):g}{'e6' * (power > 1)} {units.small}^4"}

    def axial(self) -> Spec:
        """Bars that the whole load would strain by about one part in 2500."""
        units = self._units
        return {
            "E": units.modulus,
            "area": f"{float(f'{2500 * self._total / units.E * units.small_per_length**2:.2g}'):g} {units.small}^2",
        }

    def beam(
        self, title: str, places: list[int], supports: dict[str, str], stiffness: Spec, find: list[str], **more: object
    ) -> Spec:
        points = dict(zip("ABCDEF", map(self.at, places), strict=False))
        held = [{"type": kind, "at": at} for at, kind in supports.items()]
        return {
            "title": title,
            "beam": {"length": self.at(places[-1]), **stiffness, "points": points, **more},
            "supports": held,
            "loads": self.loads,
            "find": find,
        }


def _cantilever(make: _Maker) -> Spec:
    length = make.steps(4, 9)
    inner = make.steps(length // 2, 3 * length // 5)
    if make.level == 1:
        make.force(at="B") if make.chance.pick((True, False)) else make.spread(length)
        return make.beam(
            "Cantilever", [0, length], {"A": "fixed"}, make.bending(length, 6), ["slope at B", "deflection at B"]
        )
    make.spread(inner, False if make.level == 3 else None, to="B")
    make.matching_force("C", 0.4)
    stepped = {"segments": [{"from": "A", "to": "B", "I": "2*I"}]} if make.level == 3 else {}
    return make.beam(
        "Cantilever",
        [0, inner, length],
        {"A": "fixed"},
        make.bending(length, 8),
        ["slope at C", "deflection at C"],
        **stepped,
    )


def _simple(make: _Maker) -> Spec:
    length = make.steps(10, 18)
    first = make.steps(2, length // 2 - 1)
    if make.level == 1:
        make.force(at="B")
        return make.beam(
            "Simply supported beam",
            [0, first, length],
            {"A": "pin", "C": "roller"},
            make.bending(length, 60),
            ["slope at A", "deflection at B"],
        )
    first = make.steps(length // 2 - 1, length // 2 + 1)
    second = make.steps(first + 2, length - 1)
    make.spread(first, to="B")
    make.matching_force("C", 1)
    if make.level == 3:
        make.couple("D")
    find = ["slope at A", "deflection at C"] if make.level == 2 else ["slope at D", "deflection at B"]
    return make.beam(
        "Simply supported beam", [0, first, second, length], {"A": "pin", "D": "roller"}, make.bending(length, 70), find
    )


def _overhang(make: _Maker) -> Spec:
    span, reach = make.steps(8, 14), make.steps(3, 5)
    if make.level == 3:
        left = make.steps(2, 4)
        make.force(at="A")
        make.spread(span, True, **{"from": "B", "to": "C"})
        make.force(at="D")
        places = [0, left, left + span, left + span + reach]
        return make.beam(
            "Beam with two overhangs",
            places,
            {"B": "pin", "C": "roller"},
            make.bending(span, 45),
            ["slope at B", "deflection at D"],
        )
    if make.level == 2:
        make.spread(span, to="B")
    make.force(at="C")
    stiffness = make.bending(span, 10 if make.level == 1 else 45)
    return make.beam(
        "Overhanging beam",
        [0, span, span + reach],
        {"A": "pin", "B": "roller"},
        stiffness,
        ["slope at A", "deflection at C"],
    )


def _gerber(make: _Maker) -> Spec:
    arm, first, second = make.steps(4, 7), make.steps(3, 5), make.steps(4, 7)
    if make.level == 3:
        span = make.steps(10, 14)
        make.spread(span, to="B")
        make.force(at="D")
        places = [0, span, span + 3, span + 3 + first, span + 3 + first + second]
        return make.beam(
            "Hinged beam",
            places,
            {"A": "pin", "B": "roller", "E": "roller"},
            make.bending(span, 70),
            ["slope at A", "deflection at D"],
            hinges=["C"],
        )
    make.force(at="C")
    if make.level == 2:
        make.spread(arm, to="B")
    find = ["deflection at B", "slope at D" if make.level == 1 else "deflection at C"]
    return make.beam(
        "Hinged beam",
        [0, arm, arm + first, arm + first + second],
        {"A": "fixed", "D": "roller"},
        make.bending(arm, 7),
        find,
        hinges=["B"],
    )


def _propped(make: _Maker) -> Spec:
    span = make.steps(8, 16)
    if make.level == 1:
        make.spread(span)
        return make.beam(
            "Propped cantilever",
            [0, span],
            {"A": "fixed", "B": "roller"},
            make.bending(span, 120),
            ["reaction at B", "slope at B"],
        )
    make.force(at="B")
    places, find = [0, make.steps(3, span - 3), span], ["reaction at C", "deflection at B"]
    if make.level == 3:
        places.append(span + make.steps(2, 4))
        make.spread(places[-1])
        find = ["reaction moment at A", "deflection at D"]
    return make.beam("Propped cantilever", places, {"A": "fixed", "C": "roller"}, make.bending(span, 100), find)


def _continuous(make: _Maker) -> Spec:
    first, second = make.steps(10, 14), make.steps(6, 9)
    if make.level == 1:
        make.spread(first + second)
        supports = {"A": "pin", "B": "roller", "C": "roller"}
        return make.beam(
            "Continuous beam",
            [0, first, first + second],
            supports,
            make.bending(first, 170),
            ["reaction at B", "moment at B"],
        )
    make.force(at="B")
    make.spread(second, None, **{"from": "C"})
    supports = {"A": "pin" if make.level == 2 else "fixed", "C": "roller", "D": "roller"}
    places = [0, make.steps(4, first - 4), first, first + second]
    return make.beam(
        "Continuous beam",
        places,
        supports,
        make.bending(first, 130),
        ["reaction at C", "moment at C", "deflection at B"],
    )


def _framework(
    make: _Maker,
    kind: str,
    joints: dict[str, tuple[float, float]],
    members: str,
    supports: dict[str, str],
    stiffness: Spec,
    find: list[str],
) -> Spec:
    body = {
        **stiffness,
        "joints": {name: list(map(make.at, place)) for name, place in joints.items()},
        "members": [list(pair) for pair in members.split()],
    }
    held = [{"type": each, "at": at} for at, each in supports.items()]
    return {"title": f"Plane {kind}", kind: body, "supports": held, "loads": make.loads, "find": find}


def _frame(make: _Maker) -> Spec:
    height, span = make.steps(6, 8), make.steps(4, 6) if make.level == 1 else make.steps(8, 14)
    joints: dict[str, tuple[float, float]] = {"A": (0, 0), "B": (0, height), "C": (span, height)}
    if make.level == 1:
        make.force(at="C")
        return _framework(
            make,
            "frame",
            joints,
            "AB BC",
            {"A": "fixed"},
            make.bending(span, 1.2),
            ["deflection at C", "horizontal deflection at C"],
        )
    make.spread(span, member=["B", "C"])
    make.force(at="B", direction="right")
    supports = {"A": "pin", "D": "roller" if make.level == 2 else "pin"}
    find = (
        ["horizontal deflection at D", "rotation at A"]
        if make.level == 2
        else ["horizontal reaction at D", "horizontal deflection at B"]
    )
    return _framework(
        make,
        "frame",
        joints | {"D": (span, 0)},
        "AB BC CD",
        supports,
        make.bending(span, 14 if make.level == 2 else 40),
        find,
    )


def _truss(make: _Maker) -> Spec:
    width, height = make.chance.pick(((8, 6), (6, 8), (4, 3), (6, 4.5), (12, 5)))
    if make.level == 1:
        make.force(at="B")
        joints: dict[str, tuple[float, float]] = {"A": (0, 0), "B": (width, 0), "C": (0, height)}
        return _framework(
            make, "truss", joints, "AB BC", {"A": "pin", "C": "pin"}, make.axial(), ["force in B-C", "deflection at B"]
        )
    make.force(at="D", direction="right")
    if make.level == 2:
        make.force(at="B")
        joints = {"A": (0, 0), "B": (width, 0), "C": (2 * width, 0), "D": (width, height)}
        return _framework(
            make,
            "truss",
            joints,
            "AB BC AD DC BD",
            {"A": "pin", "C": "roller"},
            make.axial(),
            ["force in D-C", "deflection at B"],
        )
    make.force(at="C")
    joints = {"A": (0, 0), "B": (width, 0), "C": (width, height), "D": (0, height)}
    return _framework(
        make,
        "truss",
        joints,
        "AB BC CD DA AC BD",
        {"A": "pin", "B": "roller"},
        make.axial(),
        ["force in B-D", "horizontal deflection at D"],
    )


FAMILIES: dict[str, Callable[[_Maker], Spec]] = {
    "cantilever": _cantilever,
    "simple": _simple,
    "overhang": _overhang,
    "gerber": _gerber,
    "propped": _propped,
    "continuous": _continuous,
    "frame": _frame,
    "truss": _truss,
}


def generate(family: str, level: int, units: str, chance: Chance) -> Spec:
    return FAMILIES[family](_Maker(chance, level, units))
