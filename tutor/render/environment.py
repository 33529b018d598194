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

_MACRO = r"{%-?\s*macro\s+(\w+)"


@cache
def environment(overrides: Path | None) -> jinja2.Environment:
    if overrides is not None and not overrides.is_dir():
        raise ProblemError("is not a folder of templates", str(overrides))
    folders = [overrides, TEMPLATES] if overrides else [TEMPLATES]
    loader = jinja2.ChoiceLoader(
        [
            jinja2.PrefixLoader({"packaged": jinja2.FileSystemLoader(TEMPLATES)}),
            jinja2.PrefixLoader({"macro": jinja2.FunctionLoader(lambda name: _packaged_macros().get(name))}),
            jinja2.FileSystemLoader(folders, "utf-8-sig"),
        ]
    )
    return jinja2.Environment(
        loader=loader,
        autoescape=lambda name: bool(name and "html/" in name),
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        optimized=False,  # each template runs too few times to repay it
    )


@cache
def _packaged_macros() -> dict[str, tuple[str, str, None]]:
    """Each as a template of its own, so that a page compiles only those it uses. They keep their line numbers."""
    macros = {}
    for file in sorted((TEMPLATES / "wording").glob("*.j2")):
        text = file.read_text("utf-8")
        for found in re.finditer(_MACRO + r".*?endmacro\s*-?%}", text, re.DOTALL):
            macros[found[1]] = "\n" * text.count("\n", 0, found.start()) + found[0], str(file), None
    return macros


def macro_homes(overrides: Path | None) -> dict[str, str]:
    """The template that words each kind of step. A user's file need define only the macros that it changes."""
    homes = {name: f"macro/{name}" for name in _packaged_macros()}
    for file in sorted((overrides / "wording").glob("*.j2")) if overrides else ():
        homes |= dict.fromkeys(re.findall(_MACRO, file.read_text("utf-8-sig", "replace")), f"wording/{file.name}")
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
