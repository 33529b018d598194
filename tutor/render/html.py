"""A document as one self-contained HTML page."""

from __future__ import annotations

import base64
from functools import cache
from pathlib import Path
from typing import Protocol

from markupsafe import Markup

from tutor.figures.canvas import Picture
from tutor.notation.printer import slashed
from tutor.notation.typeset import Formula, typeset
from tutor.render.document import Document
from tutor.render.environment import environment
from tutor.render.lines import cell_pieces, layout, pieces, table_scale
from tutor.render.svg import SvgArtist
from tutor.resources import TEMPLATES

_FONTS = [("400", "normal"), ("400", "italic"), ("700", "normal")]


class Artist(Protocol):
    def formula(self, formula: Formula) -> Markup: ...
    def picture(self, picture: Picture, description: str) -> Markup: ...
    def definitions(self) -> Markup: ...


@cache
def _fonts() -> list[dict[str, str]]:
    def encoded(weight: str, style: str) -> str:
        file = TEMPLATES / "html" / "fonts" / f"stix-two-text-latin-{weight}-{style}.woff2"
        return base64.b64encode(file.read_bytes()).decode()

    return [{"weight": weight, "style": style, "data": encoded(weight, style)} for weight, style in _FONTS]


def to_html(
    document: Document, templates: Path | None = None, artist: Artist | None = None, paper: str = "a4", why: bool = True
) -> str:
    """With an artist of its own, the page is for print."""
    drawer = artist or SvgArtist()
    return (
        environment(templates)
        .get_template("html/page.j2")
        .render(
            document=document,
            screen=artist is None,
            paper=paper,
            why=why,
            fonts=_fonts(),
            artist=drawer,
            math=lambda latex: drawer.formula(typeset(latex)),
            pieces=pieces,
            cell_pieces=cell_pieces,
            table_scale=table_scale,
            slashed=slashed,
            layout=layout,
        )
    )
