"""What can go wrong, in the words of the command line."""

from __future__ import annotations

import json
from collections.abc import Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ._results import Result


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
    """A task has no route within its deadline. The command exits with 3."""


class MachineError(Error, OSError):
    """The machine failed, as with a full disk. The command exits with 1."""


class Interrupted(KeyboardInterrupt):
    """Ctrl-C stopped a run. The command exits with 130.

    Attributes:
        result: The best result so far, or None if there was none yet.
    """

    def __init__(self, message: str, result: Result | None = None) -> None:
        super().__init__(message)
        self.result = result


class InputWarning(UserWarning):
    """An input can be used, but is probably not what was meant."""


# Tracebacks and pickles then use the names that users import.
for _kind in (Error, InputError, InfeasibleError, MachineError, Interrupted, InputWarning):
    _kind.__module__ = "truckway"


def read_problems(text: str) -> tuple[Problem, ...]:
    """Problems from the JSON in which the native module lists them."""
    return tuple(Problem(**fields) for fields in json.loads(text))


def from_exit_code(code: int, message: str, problems: str) -> BaseException:
    """The exception for a failure of the native module, which calls this."""
    if code == 130:
        return Interrupted(message)
    kind = {2: InputError, 3: InfeasibleError}.get(code, MachineError)
    return kind(message, read_problems(problems))
