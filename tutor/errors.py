"""The two ways a solve can fail: the input is refused, or the tutor itself is at fault."""

from __future__ import annotations


class ProblemError(ValueError):
    """The input was refused. The text names the place, the cause and, where it can, the remedy."""

    def __init__(self, message: str, file: str | None = None, line: int | None = None, placed: bool = False) -> None:
        super().__init__(message)
        self.message = message
        self.file = file
        self.line = line
        self.placed = placed or bool(file or line)

    def __str__(self) -> str:
        place = ", ".join(filter(None, [self.file, f"line {self.line}" if self.line else None]))
        return f"{place}: {self.message}" if place else self.message


class TutorError(RuntimeError):
    """The tutor's own check of a solution failed, so the solution is withheld."""
