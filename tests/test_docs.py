"""The manual's examples run, and its links lead somewhere."""

import re
import shlex
from pathlib import Path

import pytest

import tutor

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_page(page, run):
    text = page.read_text("utf-8")
    for language, block in re.findall(r"```(\w+)\n(.*?)```", text, re.DOTALL):
        if language == "yaml" and block.startswith("# "):
            Path(block.split()[1]).write_text(block, "utf-8")
        elif language == "yaml":
            assert tutor.solve(tutor.loads(block)).answers
        elif language == "python":
            exec(block, {})
        for line in (line for line in block.splitlines() if language == "sh" and line.startswith("beam-tutor")):
            command, _, target = line.partition(" > ")
            result = run(*shlex.split(command)[1:])
            assert result.exit_code in ((0, 1) if " check " in line else (0,)), result.output
            if target:
                Path(target).write_text(result.stdout, "utf-8")
    links = re.findall(r"\]\((?!http|#)([^)#]+)", text)
    assert not [link for link in links if not (page.parent / link).exists()]
