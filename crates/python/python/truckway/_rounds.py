"""Shares one design's search among workers: what each does next, and when that is enough.

A *round* is a short search by one worker. Its first is independent of all others, and each later
one starts from the best designs that any worker has found.
"""

from __future__ import annotations

import hashlib
import math
from dataclasses import dataclass
from typing import Any, TypedDict

# For each task, the positions of its route's links.
Routes = list[list[int]]

# A worker's share of a limit is cut into this many rounds: enough for good designs to spread, and
# few enough that solving each round's start again costs little.
_ROUNDS = 6
# A shorter round ends before it has learnt anything.
_LEAST_EVALUATIONS = 8
# So that the checkpoint is never much older than this.
_MOST_SECONDS = 120.0
# The designs that a round gets to combine.
_STARTS = 8
# With no limit, the search ends once each worker has had this many rounds without a gain.
_PATIENCE = 2
# Objectives that differ by less than this share are equal within the accuracy of a search.
_RESOLUTION = 1e-6
# The client ends by solving the baseline, the chosen design and two simple ones, each about as
# long as a worker's preparation. It keeps that time back, within these shares of the limit.
_CLOSING_SOLVES = 4
_CLOSING_SHARE = (0.05, 0.5)


class Order(TypedDict):
    """What a worker needs for a round. Without a time limit, that decides its result."""

    starts: list[Routes]
    seed: int
    evaluations: int | None
    seconds: float | None


@dataclass(frozen=True)
class Limits:
    """What the study asks of the whole search, from the moment that the client has read it."""

    seed: int
    start: Routes | None = None
    evaluations: int | None = None
    seconds: float | None = None


class Plan:
    """Hands out rounds, and takes in what they found. It knows no cluster and no clock."""

    def __init__(self, limits: Limits) -> None:
        self._limits = limits
        self._issued = 0
        self._evaluations_left = math.inf if limits.evaluations is None else limits.evaluations
        self._best: list[dict[str, Any]] = []
        self._first_evaluations = 0
        self._preparation: float | None = None
        self._rounds_without_gain = 0
        self._rounds_without_designs = 0

    @property
    def waits_for_all(self) -> bool:
        """Whether all workers end a round before any starts the next, so that runs repeat."""
        return self._limits.seconds is None

    @property
    def end(self) -> float:
        """The seconds after which the client must take over."""
        if (limit := self._limits.seconds) is None:
            return math.inf
        least, most = (share * limit for share in _CLOSING_SHARE)
        if self._preparation is None:
            return limit - most
        return limit - min(max(_CLOSING_SOLVES * self._preparation, least), most)

    def order(self, workers: int, now: float) -> Order | None:
        """The next round for one of `workers`, or None if there is no more to do."""
        limits = self._limits
        is_unlimited = limits.evaluations is None and limits.seconds is None
        stalled = self._rounds_without_gain if is_unlimited else self._rounds_without_designs
        if self._evaluations_left <= 0 or now >= self.end or stalled >= _PATIENCE * workers:
            return None
        starts = [found["routes"] for found in self._best]
        # One worker goes on from the user's design while the others look elsewhere.
        if limits.start and not self._issued:
            starts = [limits.start]
        evaluations = seconds = None
        if limits.evaluations is not None:
            share = max(limits.evaluations // (_ROUNDS * workers), _LEAST_EVALUATIONS)
            evaluations = int(min(share, self._evaluations_left))
            self._evaluations_left -= evaluations
        elif is_unlimited and self._best:
            evaluations = max(self._first_evaluations // _ROUNDS, _LEAST_EVALUATIONS)
        if limits.seconds is not None:
            seconds = min(limits.seconds / _ROUNDS, _MOST_SECONDS, self.end - now)
        self._issued += 1
        digest = hashlib.sha256(f"{limits.seed} {self._issued}".encode()).digest()
        seed = int.from_bytes(digest[:8])
        return Order(starts=starts, seed=seed, evaluations=evaluations, seconds=seconds)

    def take(self, order: Order, found: dict[str, Any]) -> None:
        """Notes what a round found."""
        if order["evaluations"] is not None:
            # A round counts for one evaluation at least, so that the limit is always reached.
            self._evaluations_left += order["evaluations"] - max(found["evaluations"], 1)
        if self._preparation is None:
            self._preparation, self._first_evaluations = found["preparation"], found["evaluations"]
        least = _objective(self._best[0]) if self._best else math.inf
        is_gain = _objective(found) * (1 + _RESOLUTION) < least
        is_spent = found["status"] in ("stalled", "optimal") and not is_gain
        self._rounds_without_gain = 0 if is_gain else self._rounds_without_gain + 1
        self._rounds_without_designs = self._rounds_without_designs + 1 if is_spent else 0
        if all(found["routes"] != known["routes"] for known in self._best):
            self._best = sorted([*self._best, found], key=_objective)[:_STARTS]


def _objective(found: dict[str, Any]) -> float:
    return math.inf if found["objective"] is None else float(found["objective"])
