"""LaTeX to positioned glyphs. This is the only module that knows the typesetting library."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import lru_cache
from xml.etree import ElementTree

import mathra

from tutor.notation.printer import BREAK

EM = 1000.0
OUTLINES: dict[str, str] = {}  # SVG path data by glyph name, y up


@dataclass(frozen=True)
class Glyph:
    name: str
    x: float
    y: float
    width_scale: float
    height_scale: float


@dataclass(frozen=True)
class Formula:
    """Sizes are in ems; glyphs and rules are in thousandths of an em, from the baseline, y up."""

    width: float
    ascent: float
    descent: float
    glyphs: tuple[Glyph, ...]
    rules: tuple[tuple[float, float, float, float, float], ...]  # x1, y1, x2, y2, thickness
    speech: str
    warnings: tuple[str, ...]


@lru_cache(maxsize=4096)
def typeset(latex: str) -> Formula:
    result = mathra.render(latex.replace(BREAK, ""))
    svg = re.sub(r"<metadata>.*</metadata>", "", result["svg"], flags=re.DOTALL)
    root = ElementTree.fromstring(svg)
    _, top, width, height = (float(number) / EM for number in root.attrib["viewBox"].split())
    glyphs, rules = [], []
    for element in root.iter():
        tag, attributes = element.tag.rpartition("}")[2], element.attrib
        if tag == "path" and "id" in attributes:
            OUTLINES.setdefault(attributes["id"].rpartition("-")[2], attributes["d"])
        elif tag == "use":
            numbers = [float(number) for number in re.findall(r"-?[0-9.]+", attributes.get("transform", ""))]
            x, y, across, *rest = numbers or (float(attributes["x"]), float(attributes["y"]), 1.0)
            glyphs.append(Glyph(attributes["href"].rpartition("-")[2], x, y, across, rest[0] if rest else across))
        elif tag == "rect":
            x, y, length, thickness = (float(attributes[key]) for key in ("x", "y", "width", "height"))
            rules.append((x, y + thickness / 2, x + length, y + thickness / 2, thickness))
        elif tag == "line":
            x1, y1, x2, y2 = (float(attributes[key]) for key in ("x1", "y1", "x2", "y2"))
            rules.append((x1, y1, x2, y2, 45.0))
    warnings = tuple(map(str, result["warnings"]))
    return Formula(width, -top, height + top, tuple(glyphs), tuple(rules), result["speech"], warnings)
