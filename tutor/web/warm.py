"""Imported once by the process that jobs are forked from, so that each starts with its templates compiled."""

from tutor.resources import GALLERY
from tutor.web import actions

for _name in ("overhang", "truss-two-bars"):
    actions.solve({"text": (GALLERY / f"{_name}.yaml").read_text("utf-8"), "method": "all"})
