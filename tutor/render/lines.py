"""Breaking a displayed equation into rows, and each row into pieces that a narrow page can wrap."""

from __future__ import annotations

from dataclasses import dataclass

from tutor.notation.printer import BREAK
from tutor.notation.typeset import typeset
from tutor.render.document import Display

ROW_WIDTH = 43.0  # ems, on paper
PIECE_WIDTH = 15.0  # fits a phone
_LEAD_WIDTH = 9.0


@dataclass(frozen=True)
class Layout:
    """`lead` stands to the left of the first row, and the rows align after it."""

    lead: str
    rows: list[list[str]]

    @property
    def indent(self) -> float:
        return _width(self.lead) if self.lead else 0.0


def _width(latex: str) -> float:
    return typeset(latex).width


def pieces(latex: str) -> list[str]:
    """Runs of whole terms. Each after the first begins with its sign."""
    if BREAK not in latex or _width(latex) <= PIECE_WIDTH:
        return [latex]
    first, *terms = latex.split(BREAK)
    found, used = [first], _width(first)
    for term in terms:
        width = _width("{}" + term)
        if used + width > PIECE_WIDTH:
            found.append("{}")
            used = 0.0
        found[-1] += term
        used += width
    return found


def layout(display: Display) -> Layout:
    lead, chains = display.lead, display.chains
    if len(chains) == 1 and len(chains[0]) > 1 and not lead and _width(chains[0][0]) <= _LEAD_WIDTH:
        lead, parts = chains[0][0], ["{}= " + side for side in chains[0][1:]]
        return Layout(lead, [pieces(row) for row in _packed(parts, ROW_WIDTH - _width(lead), "")])
    room = ROW_WIDTH - (_width(lead) if lead else 0)
    parts = [f" {BREAK}= ".join(chain) for chain in chains]
    if display.joint:
        parts[1:] = [rf"{display.joint}\;\; {part}" for part in parts[1:]]
    spacer = r"\quad " if display.joint else r"\quad\quad "
    return Layout(lead + r"\quad" * bool(lead), [pieces(row) for row in _packed(parts, room, spacer)])


def _packed(parts: list[str], room: float, spacer: str) -> list[str]:
    rows: list[str] = []
    used = room
    for part in parts:
        width = _width(part) + 2 * bool(spacer)
        if rows and used + width <= room:
            rows[-1] += spacer + BREAK + part.removeprefix("{}")
            used += width
        else:
            rows.append(part)
            used = width
    return rows
