"""What the jobs give back: figures, tables with the user's ids, and the report."""

from __future__ import annotations

import html
import json
import pathlib
from collections.abc import Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any

from . import _native
from ._errors import Problem, read_problems
from ._ids import Ids, all_whole
from ._settings import Id, Path
from ._study import File

if TYPE_CHECKING:
    import pandas as pd


class Result:
    """What every job gives. Tables are made when they are first used."""

    _SHOWN: tuple[str, ...] = ()

    def __init__(self, outcome: _native.Outcome, files: Mapping[str, File]) -> None:
        self._outcome = outcome
        self._files = files

    @cached_property
    def summary(self) -> dict[str, Any]:
        """The object in `result.json`, in which every id is text."""
        return dict(json.loads(self._outcome.record()))

    @cached_property
    def problems(self) -> tuple[Problem, ...]:
        """The run's warnings, notes and assumptions."""
        return read_problems(self._outcome.problems())

    @property
    def seconds(self) -> float:
        """How long the run took, reading included."""
        return float(self.summary["seconds"])

    def write(self, out: Path) -> list[pathlib.Path]:
        """Writes the files that the command writes under `--out`, and gives their paths."""
        return self._outcome.write(out)

    def __repr__(self) -> str:
        figures = ", ".join(f"{name}={getattr(self, name)!r}" for name in self._SHOWN)
        return f"<truckway.{type(self).__name__} {figures}>"

    @cached_property
    def _ids(self) -> Ids:
        def kind(ids: list[str], was_text: bool) -> type[int] | type[str]:
            return int if not was_text and all_whole(ids) else str

        network, table = (self._files.get(key, File(("", b""))) for key in ("network", "tasks"))
        nodes, links = self._outcome.ids()
        tasks = [it["task"] for it in self.summary.get("routes", self.summary.get("tasks", ()))]
        return Ids(
            node=kind(nodes, network.text_node_ids),
            link=kind(links, network.text_row_ids),
            task=kind(tasks, table.text_row_ids),
        )

    @property
    def _keywords(self) -> dict[str, Any]:
        """Those of this run's inputs and settings, tables in memory included."""
        return {**self.summary["settings"], **self._files, "start": None}

    def _table(self, name: str, **lists: list[Any]) -> pd.DataFrame:
        """A table, with lists in place of the columns that join several ids in one cell."""
        from ._frames import from_columns

        return from_columns(self._outcome.table(name), self._ids).assign(**lists)


class _Traffic(Result):
    _SHOWN: tuple[str, ...] = ("status", "total_travel_time", "relative_gap")

    @property
    def status(self) -> str:
        """`converged`, or for a design `optimal`; otherwise what stopped the run."""
        return str(self.summary["status"])

    @property
    def total_travel_time(self) -> float:
        """General traffic's flow times time, summed over the links and weighted by period."""
        return float(self.summary["total_travel_time"])

    @property
    def relative_gap(self) -> float:
        """How far the flows are from equilibrium."""
        return float(self.summary["relative_gap"])

    @cached_property
    def links(self) -> pd.DataFrame:
        """One row for each link and period, with the columns of `links.csv`."""
        return self._table("links")

    def report(self) -> str:
        """The report, as one HTML page that works offline. A notebook shows it by itself."""
        return self._outcome.report()

    def _repr_html_(self) -> str:
        # A frame of its own keeps the page's styles and its policy apart from the notebook's.
        return (
            f'<iframe srcdoc="{html.escape(self.report())}" title="Truckway report" '
            'sandbox="allow-scripts allow-downloads" width="100%" height="1080" '
            'style="border: 0"></iframe>'
        )


class _Solved(_Traffic):
    @property
    def beckmann_objective(self) -> float:
        """The sum over links of the integral of cost."""
        return float(self.summary["beckmann_objective"])

    @property
    def iterations(self) -> int:
        """The iterations of this solve, over all periods."""
        return int(self.summary["iterations"])


class Assignment(_Solved):
    """A user equilibrium or system optimum, from `assign` or a `Solver`."""

    @cached_property
    def history(self) -> pd.DataFrame:
        """The relative gap and total travel time after each iteration."""
        return self._table("history")

    @cached_property
    def skims(self) -> pd.DataFrame:
        """The cheapest `cost` from each `origin` to each `destination`; NaN with no path."""
        return self._table("skims")

    @cached_property
    def used_paths(self) -> pd.DataFrame:
        """The paths that carry flow. Only the algorithm `path` keeps any."""
        table = self._table("used_paths")
        lists: list[Any] = [self._ids.links(links.split(";")) for links in table["links"]]
        return table.assign(links=lists)


class _Lanes(_Traffic):
    _SHOWN = ("status", "total_travel_time", "delay", "reserved_links")

    @property
    def baseline_total_travel_time(self) -> float:
        """The total travel time with no new lanes."""
        return float(self.summary["baseline_total_travel_time"])

    @property
    def delay(self) -> float:
        """The total travel time less the baseline's. It can be negative."""
        return float(self.summary["delay"])

    @property
    def delay_percent(self) -> float:
        """The delay in percent of the baseline's total."""
        return float(self.summary["delay_percent"])

    @property
    def reserved_links(self) -> list[Id]:
        """The links that lose a lane."""
        return self._ids.links(self.summary["reserved_links"]) or []

    @cached_property
    def routes(self) -> pd.DataFrame:
        """One row for each task. Its `links` and `nodes` are lists, or None with no route."""
        routes = self.summary["routes"]
        return self._table(
            "routes",
            links=[self._ids.links(route["links"]) for route in routes],
            nodes=[self._ids.nodes(route["nodes"]) for route in routes],
        )


class Design(_Lanes):
    """The best lanes that `design` found. Pass it to `evaluate` as `design`, or as a `start`."""

    @property
    def method(self) -> str:
        """The method that ran."""
        return str(self.summary["method"])

    @property
    def lower_bound(self) -> float | None:
        """No design has a lower total travel time."""
        bound = self.summary["lower_bound"]
        return None if bound is None else float(bound)

    @property
    def evaluations(self) -> int:
        """The equilibria and system optima that were solved."""
        return int(self.summary["evaluations"])

    @cached_property
    def history(self) -> pd.DataFrame:
        """The best total and the lower bound as the search went on."""
        return self._table("history")


class Evaluation(_Lanes, _Solved):
    """What lanes of the user's choice cost, from `evaluate`."""


class Paths(Result):
    """Each task's routes within its deadline, from `paths`."""

    _SHOWN = ("truncated",)

    @cached_property
    def paths(self) -> pd.DataFrame:
        """One row for each route, each task's quickest first. Its `links` are a list."""
        routes = (path for task in self.summary["tasks"] for path in task["paths"])
        return self._table("paths", links=[self._ids.links(route["links"]) for route in routes])

    @property
    def truncated(self) -> list[Id]:
        """The tasks that have more routes than the `limit`."""
        return [self._ids.task(task["task"]) for task in self.summary["tasks"] if task["truncated"]]

    def _repr_html_(self) -> str:
        return self.paths.to_html(max_rows=20)
