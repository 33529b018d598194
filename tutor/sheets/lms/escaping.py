"""Users' words made safe for XML, and for the HTML that an LMS filters."""

from __future__ import annotations

import re

from markupsafe import Markup, escape

_NOT_XML = re.compile("[\x00-\x08\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_JOINER = "\u2060"


def legible(words: str) -> str:
    """On one line, with nothing that XML forbids or that MathJax would take for the start of a formula."""
    words = _NOT_XML.sub("", re.sub("[\t-\r]+", " ", words))
    # MathJax reads the page after entities are decoded, so only an unseen character can part a delimiter.
    return re.sub(rf"(\\|\$(?=\$))(?!{_JOINER})", rf"\1{_JOINER}", words)


def inert(words: str) -> Markup:
    """As HTML in which neither Cloze nor an importer's search for file links finds anything."""
    return Markup(re.sub(r"[{}~\\@$]", lambda found: f"&#{ord(found[0])};", str(escape(legible(words)))))
