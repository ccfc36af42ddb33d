"""The results of each job, with their figures and tables by name."""

from __future__ import annotations

import html
from functools import cached_property
from typing import TYPE_CHECKING, Any

from ._result import Result
from ._settings import Id

if TYPE_CHECKING:
    import pandas as pd


class _Reported(Result):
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


class _Traffic(_Reported):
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
        return self.table("links")

    @cached_property
    def classes(self) -> pd.DataFrame:
        """The `trips` and unweighted `travel_time` of each class of vehicles, by its `name`."""
        import pandas as pd

        return pd.DataFrame(self.summary["classes"])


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
        return self.table("history")

    @cached_property
    def skims(self) -> pd.DataFrame:
        """Cost, time, distance and toll between all zones, by class; NaN with no path."""
        return self.table("skims")

    @cached_property
    def used_paths(self) -> pd.DataFrame:
        """The paths that carry flow. Only the algorithm `path` keeps any."""
        return self.table("used_paths")

    @cached_property
    def select_link(self) -> pd.DataFrame:
        """Each link's `flow` of the trips that use any of the links in the key `select_link`."""
        return self.table("select_link")

    @cached_property
    def select_link_trips(self) -> pd.DataFrame:
        """The `trips` from each `origin` to each `destination` that use any of those links."""
        return self.table("select_link_trips")

    @property
    def comparison(self) -> dict[str, Any] | None:
        """RMSE, GEH and more, of the flows against the column that the key `compare` names."""
        return self.summary.get("comparison")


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
        return self.table("routes")

    @cached_property
    def corridors(self) -> pd.DataFrame:
        """Runs of reserved links, each with its `name`, `length`, `links` and `tasks`."""
        return self.table("corridors")

    @property
    def do_nothing(self) -> dict[str, Any] | None:
        """The same trucks in mixed traffic with no new lanes, if the tasks have volumes."""
        return self.summary.get("do_nothing")


class Design(_Lanes):
    """The best lanes that `design` found. Pass it to `evaluate` as `design`, or as a `start`."""

    @property
    def method(self) -> str:
        """The method that ran."""
        return str(self.summary["method"])

    @property
    def objective(self) -> float:
        """What the search minimised: the total travel time, weighted truck time and lane costs."""
        return float(self.summary["objective"])

    @cached_property
    def stages(self) -> pd.DataFrame:
        """An order of building, with the trucks served, length and delay after each stage."""
        return self.table("stages")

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
        return self.table("history")


class Evaluation(_Lanes, _Solved):
    """What lanes of the user's choice cost, from `evaluate`."""


class Paths(Result):
    """Each task's routes within its deadline, from `paths`."""

    _SHOWN = ("truncated",)

    @cached_property
    def paths(self) -> pd.DataFrame:
        """One row for each route, each task's quickest first. Its `links` are a list."""
        return self.table("paths")

    @property
    def truncated(self) -> list[Id]:
        """The tasks that have more routes than the `limit`."""
        return [self._ids.task(task["task"]) for task in self.summary["tasks"] if task["truncated"]]

    def _repr_html_(self) -> str:
        return self.paths.to_html(max_rows=20)


class Check(Result):
    """What `check` found. Its `problems` include the errors, most serious first."""

    _SHOWN = ("status",)

    @property
    def status(self) -> str:
        """`ok`, `invalid` if an input cannot be used, or `infeasible` if a deadline is missed."""
        return str(self.summary["status"])

    @property
    def ok(self) -> bool:
        """Whether nothing was found that would stop a design."""
        return self.status == "ok"

    def _repr_html_(self) -> str:
        return f"<p>Check: {self.status}</p>{self.table('problems').to_html(max_rows=50)}"


class Tradeoff(_Reported):
    """The best design for each variant of a study, from `tradeoff`."""

    _SHOWN = ("status", "evaluations")

    @property
    def status(self) -> str:
        """`completed`, or `interrupted`."""
        return str(self.summary["status"])

    @property
    def baseline_total_travel_time(self) -> float:
        """The total travel time with no new lanes."""
        return float(self.summary["baseline_total_travel_time"])

    @property
    def evaluations(self) -> int:
        """The equilibria and system optima that were solved, over all points."""
        return int(self.summary["evaluations"])

    @cached_property
    def points(self) -> pd.DataFrame:
        """One row for each variant, with its `delay`, `reserved_length` and `reserved_links`."""
        return self.table("tradeoff")
