"""How often the checker names an injected mistake, how often it names one for a random value, and what a check costs.

Run from the project's root: python -m benchmarks.diagnosis
"""

import math
import random
import statistics
import time
from collections import Counter

import sympy

import tutor
from tests.support.random_beams import random_beam
from tests.support.random_frames import random_framework
from tutor.checking.marking import Marker
from tutor.resources import GALLERY

BEAM_METHODS = ("macaulay", "moment-area", "superposition", "unit-load")
TIMED = ("overhang", "simple-partial-load", "hinged", "propped-by-rod", "frame-portal-on-roller", "truss-pratt")
UNITS = {(0, 1): "{length}", (1, 0): "{force}", (1, 1): "{force}*{length}", (1, -2): "{force}/{length}^2"}


def markers():
    """Random beams, frames and trusses; and the gallery's problems in numbers, which bring units and sections."""
    for seed in range(120):
        spec = random_beam(seed)
        spec["find"] = [*spec["find"][:2], "max deflection"]
        yield Marker(tutor.build(**spec), method=BEAM_METHODS[seed % len(BEAM_METHODS)])
    for seed in range(30):
        yield Marker(tutor.build(**random_framework(seed)))
    for file in sorted(GALLERY.glob("*.yaml")):
        problem = tutor.load(file)
        if not set(problem.letters.dimensions) - set(problem.letters.given):
            yield Marker(problem)


def written(marker, item, value):
    system = marker.report.problem.units
    unit = UNITS.get(tuple(item.dimension), "").format(force=system.force, length=system.length) if system else ""
    return f"{value:+.3e} {unit}"


def rates():
    chance, count = random.Random(0), Counter()
    for marker in markers():
        method = marker.report.traces[0].method
        for item in marker.items:
            if item.kind != "answer" or item.symbol or not item.value.is_number or not 0 < abs(item.value) < math.inf:
                continue
            true, by_mistake = marker.diagnosis.situations[0].values(item)[0], {}
            for fit, (value,) in marker.diagnosis.wrong_values(item):
                if value and abs(value / true - 1) > 0.011 and method in (fit.mistake.methods or (method,)):
                    by_mistake.setdefault(fit.mistake.id, []).append(value)
            for mistake, values in by_mistake.items():
                (mark,) = marker.mark([(item.key, written(marker, item, chance.choice(values)))])
                named = [fit.mistake.id for fit in mark.fits]
                count.update({"injected": 1, "first": named[:1] == [mistake], "mentioned": mistake in named})
            for _ in range(4):
                (mark,) = marker.mark([(item.key, written(marker, item, true * 3 ** chance.uniform(-1, 1)))])
                count.update({"random": mark.verdict == "wrong", "false": bool(mark.fits)})
    print(f"injected mistakes: {count['injected']}")
    print(f"  named first: {count['first'] / count['injected']:.1%}")
    print(f"  named first or mentioned: {count['mentioned'] / count['injected']:.1%}")
    print(f"random wrong answers: {count['random']}, given a diagnosis: {count['false'] / count['random']:.1%}")


def seconds(work):
    times = []
    for _ in range(5):
        sympy.core.cache.clear_cache()
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def cost():
    print("time of a check of one wrong answer over that of the solve, each to text:")
    for name in TIMED:
        file = GALLERY / f"{name}.yaml"
        answer = next(a for a in tutor.solve(tutor.load(file)).answers if a.unit == "m")
        wrong = {answer.find: f"{answer.value * 1.37:+.4g} m"}
        solve = seconds(lambda file=file: tutor.solve(tutor.load(file)).to_text())
        check = seconds(lambda file=file, wrong=wrong: tutor.check(tutor.load(file), wrong).to_text())
        print(f"  {name:26} {check / solve:.2f}")


if __name__ == "__main__":
    cost()
    rates()
