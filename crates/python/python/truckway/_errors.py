"""What can go wrong, in the words of the command line."""

from __future__ import annotations

import json
from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class Problem:
    """One finding about the inputs or settings.

    Attributes:
        severity: `error`, `warning`, `note` or `assumption`.
        message: The place, cause and remedy, as the command line prints them.
        file: The file, or the name of a table in memory.
        line: The line, from 1. A table's header is line 1, so its first row is line 2.
        column: The column's name.
    """

    severity: str
    message: str
    file: str | None = None
    line: int | None = None
    column: str | None = None


class Error(Exception):
    """A run gave no result.

    Attributes:
        problems: Everything that was found wrong.
    """

    def __init__(self, message: str, problems: Iterable[Problem] = ()) -> None:
        super().__init__(message)
        self.problems = tuple(problems) or (Problem(severity="error", message=message),)


class InputError(Error, ValueError):
    """A setting or an input cannot be used. The command exits with 2."""


class InfeasibleError(Error):
    """No design meets the deadlines and the other constraints. The command exits with 3."""


class MachineError(Error, OSError):
    """The machine failed, as with a full disk. The command exits with 1."""


class InputWarning(UserWarning):
    """An input can be used, but is probably not what was meant."""


# Tracebacks and pickles then use the names that users import.
for _kind in (Error, InputError, InfeasibleError, MachineError, InputWarning):
    _kind.__module__ = "truckway"


def read_problems(text: str) -> tuple[Problem, ...]:
    """Problems from the JSON in which the native module lists them."""
    return tuple(Problem(**fields) for fields in json.loads(text))
