"""How far a run has come, for a callback or as a line on standard error."""

from __future__ import annotations

import math
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class Progress:
    """The state of a run at one moment. Figures that don't apply are None.

    Attributes:
        stage: `read`, `assign`, `baseline`, `search`, `proof`, `final_solve` or `write`.
        fraction_done: An estimate for the whole run, from 0 to 1.
        evaluations: The equilibria and system optima that a design has solved.
        iterations: The iterations of an assignment.
        relative_gap: The relative gap of an assignment.
        total_travel_time: That of the best design so far, or of an assignment's present flows.
        baseline_total_travel_time: The total with no new lanes.
        lower_bound: No design has a lower total than this.
        seconds_left: An estimate of the time to the end, once there is one.
    """

    stage: str
    fraction_done: float
    evaluations: int
    iterations: int
    relative_gap: float | None
    total_travel_time: float | None
    baseline_total_travel_time: float | None
    lower_bound: float | None
    seconds_left: float | None = None

    def __str__(self) -> str:
        parts = [f"{self.fraction_done:4.0%} {self.stage.replace('_', ' ')}"]
        if self.evaluations:
            parts.append(f"evaluation {self.evaluations:,}")
        if self.relative_gap is not None:
            parts.append(f"iteration {self.iterations:,}, gap {self.relative_gap:.1e}")
        if self.total_travel_time is not None:
            parts.append(f"total travel time {self.total_travel_time:,.0f}")
        if self.seconds_left is not None:
            parts.append(f"{self.seconds_left:,.0f} s left")
        return ", ".join(parts)


Observer = bool | Callable[[Progress], object] | None


class StatusLine:
    """One line on standard error that is rewritten in place, in a terminal or a notebook."""

    _SECONDS_BETWEEN = 0.2

    def __init__(self) -> None:
        self._latest = ""
        self._width = 0
        self._written_at = -math.inf

    def show(self, status: object) -> None:
        self._latest = str(status)
        if time.monotonic() - self._written_at >= self._SECONDS_BETWEEN:
            self._write("")

    def close(self) -> None:
        if self._latest:
            self._write("\n")

    def _write(self, end: str) -> None:
        print(f"\r{self._latest:{self._width}}", end=end, file=sys.stderr, flush=True)
        self._width, self._written_at = len(self._latest), time.monotonic()
