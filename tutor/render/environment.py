"""The Jinja environment: a user's templates first, then the packaged ones."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path

import jinja2

from tutor.errors import ProblemError
from tutor.resources import TEMPLATES


@cache
def environment(overrides: Path | None) -> jinja2.Environment:
    if overrides is not None and not overrides.is_dir():
        raise ProblemError("is not a folder of templates", str(overrides))
    folders = [overrides, TEMPLATES] if overrides else [TEMPLATES]
    loader = jinja2.ChoiceLoader(
        [
            jinja2.PrefixLoader({"packaged": jinja2.FileSystemLoader(TEMPLATES)}),
            jinja2.FileSystemLoader(folders, "utf-8-sig"),
        ]
    )
    return jinja2.Environment(
        loader=loader,
        autoescape=lambda name: bool(name and "html/" in name),
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )


def macro_homes(overrides: Path | None) -> dict[str, str]:
    """The template that words each kind of step. A user's file need define only the macros that it changes."""
    homes: dict[str, str] = {}
    for folder, prefix in [(TEMPLATES, "packaged/"), *([(overrides, "")] if overrides else [])]:
        for file in sorted((folder / "wording").glob("*.j2")):
            names = re.findall(r"{%-?\s*macro\s+(\w+)", file.read_text("utf-8-sig", "replace"))
            homes |= dict.fromkeys(names, f"{prefix}wording/{file.name}")
    return homes


@contextmanager
def blaming(overrides: Path | None) -> Iterator[None]:
    """A fault in a user's template is refused input, not a crash."""
    try:
        yield
    except (jinja2.TemplateError, TypeError, UnicodeDecodeError) as error:
        if overrides is None:
            raise
        file, line = getattr(error, "filename", None), getattr(error, "lineno", None)
        frame = error.__traceback__
        while frame is not None:
            if frame.tb_frame.f_code.co_filename.startswith(str(overrides)):
                template = frame.tb_frame.f_globals.get("__jinja_template__")
                file = frame.tb_frame.f_code.co_filename
                line = template.get_corresponding_lineno(frame.tb_lineno) if template else frame.tb_lineno
            frame = frame.tb_next
        raise ProblemError(f"the template fails: {error}", file or str(overrides), line) from None
