"""The two ways a solve can fail: the input is refused, or the tutor itself is at fault."""

from __future__ import annotations


class ProblemError(ValueError):
    """The input was refused. The text names the place, the cause and, where it can, the remedy."""

    def __init__(self, message: str, file: str | None = None, line: int | None = None) -> None:
        super().__init__(message)
        self.message = message
        self.file = file
        self.line = line
        self.address: tuple[str | int, ...] | None = None  # the keys that lead to the value at fault

    @property
    def placed(self) -> bool:
        return bool(self.file or self.line) or self.address is not None

    def __str__(self) -> str:
        place = ", ".join(filter(None, [self.file, f"line {self.line}" if self.line else None]))
        return f"{place}: {self.message}" if place else self.message


class TutorError(RuntimeError):
    """The tutor's own check of a solution failed, so the solution is withheld."""
