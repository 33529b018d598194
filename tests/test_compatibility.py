"""Files of format version 1, and the public names. Never edit these to suit a change: add a migration instead."""

import csv
import json
from pathlib import Path

import pytest

import tutor

PROBLEM = """version: 1
title: Cantilever
beam: {length: L, E: 200 GPa, I: 45e6 mm^4, points: {A: 0, B: L}}
supports: [{type: fixed, at: A}]
loads: [{type: point, value: P, at: B}]
find: [deflection at B]
given: {L: 3 m, P: 10 kN}
vary: {P: [10 kN]}
notation: {letter: y, positive: down, brackets: square, moments: tension, units: [cm], figures: 3}
"""
SET = """version: 1
title: Set
course: Course
instructions: Show your working.
problems:
  - {file: problem.yaml, method: macaulay, marks: 5, space: 40 mm}
  - {generate: overhang, count: 1, difficulty: 1, units: US}
"""
ANSWERS = """version: 1
method: macaulay
reaction at A: 10 kN up
deflection at B: 10 mm down
"""
TIP = -0.01  # PL³/3EI


def test_version_1_files_open(run):
    for name, text in {"problem": PROBLEM, "set": SET, "answers": ANSWERS}.items():
        Path(f"{name}.yaml").write_text(text)
    result = json.loads(run("solve", "problem.yaml", "--format", "json", "--output", "-").stdout)
    assert result["solutions"][0]["answers"][0]["value"] == pytest.approx(TIP)
    assert run("check", "problem.yaml", "--answers", "answers.yaml").exit_code == 0
    assert run("sheet", "set.yaml", "--format", "html", "--output", "out").exit_code == 0
    first, *_ = csv.DictReader(Path("out/answers.csv").read_text().splitlines())
    assert float(first["value"]) == pytest.approx(TIP)


def test_the_public_names_are_there():
    names = [
        "Answer",
        "Check",
        "Problem",
        "ProblemError",
        "Result",
        "Solution",
        "TutorError",
        "build",
        "check",
        "load",
        "loads",
        "solve",
    ]
    assert [getattr(tutor, name).__name__ for name in names] == names
