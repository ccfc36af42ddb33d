"""How a job is watched, and what its caller gets when it ends, fails or is stopped."""

from __future__ import annotations

import warnings
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from typing import TypeVar

from ._errors import Error, InfeasibleError, InputError, InputWarning, MachineError, read_problems
from ._progress import Observer, Progress, StatusLine
from ._result import Result
from ._results import Check

_R = TypeVar("_R", bound=Result)


class Interrupted(KeyboardInterrupt):
    """Ctrl-C stopped a run. The command exits with 130.

    Attributes:
        result: The best result so far, or None if there was none yet.
    """

    def __init__(self, message: str, result: Result | None = None) -> None:
        super().__init__(message)
        self.result = result


Interrupted.__module__ = "truckway"


def from_exit_code(code: int, message: str, problems: str) -> BaseException:
    """The exception for a failure of the native module, which calls this."""
    if code == 130:
        return Interrupted(message)
    kind = {2: InputError, 3: InfeasibleError}.get(code, MachineError)
    return kind(message, read_problems(problems))


@contextmanager
def callback_for(progress: Observer) -> Iterator[Callable[..., object] | None]:
    with closing(StatusLine()) as line:
        show = progress if callable(progress) else line.show
        yield (lambda **fields: show(Progress(**fields))) if progress else None


def conclude(
    result: _R | None, stop: BaseException | None, warned: set[str], stacklevel: int
) -> _R:
    """Warns of what is new in a result, and raises what stopped its run."""
    if isinstance(stop, KeyboardInterrupt):
        kept = "its `result` is the best so far" if result else "there was no result yet"
        raise Interrupted(f"the run was interrupted; {kept}", result) from None
    if not isinstance(stop, StopIteration | None):
        raise stop
    if result is None:
        raise Error("the run was stopped before there was any result")
    # The problems of a check are its answer.
    for problem in () if isinstance(result, Check) else result.problems:
        if problem.severity == "warning" and problem.message not in warned:
            warned.add(problem.message)
            warnings.warn(problem.message, InputWarning, stacklevel=stacklevel)
    return result
