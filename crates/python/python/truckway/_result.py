"""What every job gives back: a summary, and tables with the user's ids."""

from __future__ import annotations

import json
import pathlib
from collections.abc import Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any

from . import _native
from ._errors import Error, Problem, read_problems
from ._file import File
from ._ids import Ids, all_whole
from ._settings import Path
from ._snapshot import Snapshot
from ._study import with_files

if TYPE_CHECKING:
    import pandas as pd

# The tables whose rows lie along links.
_MAPPED = ("links", "routes", "corridors", "select_link")
# Both grow with the square of the zones, so a large network's pickle has them only if wanted.
_LARGE = ("skims", "used_paths")
_LINKS_OF_A_SMALL_NETWORK = 1_000


class Result:
    """What every job gives. Tables are made when they are first used."""

    _SHOWN: tuple[str, ...] = ()

    def __init__(self, outcome: _native.Outcome | Snapshot, files: Mapping[str, File]) -> None:
        self._outcome = outcome
        self._files = files
        self._tables: dict[str, pd.DataFrame] = {}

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

    @property
    def table_names(self) -> list[str]:
        """The names that `table` takes for this result."""
        return self._outcome.table_names()

    def table(self, name: str) -> pd.DataFrame:
        """The table that the CSV file of this name holds. A cell with several ids is a list.

        Rows that lie along links come as a GeoDataFrame if the network or its nodes did.
        """
        if name not in self._tables:
            is_geo = name in _MAPPED and any(file.is_geo for file in self._geo_files)
            self._tables[name] = self.to_geopandas(name) if is_geo else self._plain_table(name)
        return self._tables[name]

    def to_geopandas(self, name: str = "links") -> Any:
        """A GeoDataFrame of `links`, `routes`, `corridors` or `select_link`.

        It is in the system of a GeoDataFrame that was given, or else in longitude and latitude.
        Coordinates whose system is not known stay as they are, with no `crs`.
        """
        from ._geo import with_shapes

        shapes = self._outcome.shapes()
        if name not in _MAPPED:
            raise Error(f"{name} has no shapes; give one of {', '.join(_MAPPED)}")
        if shapes is None:
            raise Error("the network has no coordinates; give `nodes`, or links with a geometry")
        table = self._plain_table(name)
        links = table["links"].tolist() if "links" in table else [[it] for it in table["link_id"]]
        positions = {self._ids.link(link): n for n, link in enumerate(self._outcome.ids()[1])}
        crs = next((file.crs for file in self._geo_files if file.crs), None)
        return with_shapes(table, links, positions, shapes, crs)

    def write(self, out: Path) -> list[pathlib.Path]:
        """Writes the files that the command writes under `--out`, and gives their paths."""
        return self._outcome.write(out)

    def __reduce__(self) -> tuple[Any, ...]:
        outcome = self._outcome
        if isinstance(outcome, _native.Outcome):
            wanted = {*self._tables, *(key for key, it in self.summary["settings"].items() if it)}
            is_small = len(outcome.ids()[1]) <= _LINKS_OF_A_SMALL_NETWORK
            outcome = Snapshot(outcome, left_out=set() if is_small else {*_LARGE} - wanted)
        return type(self), (outcome, self._files)

    def __repr__(self) -> str:
        figures = ", ".join(f"{name}={getattr(self, name)!r}" for name in self._SHOWN)
        return f"<truckway.{type(self).__name__} {figures}>"

    @cached_property
    def _ids(self) -> Ids:
        def kind(ids: list[str], was_text: bool) -> type[int] | type[str]:
            return int if not was_text and all_whole(ids) else str

        network, table = (self._files.get(key, File(("", b""))) for key in ("network", "tasks"))
        nodes, links = self._outcome.ids()
        tasks = [it["task"] for key in ("routes", "tasks") for it in self.summary.get(key, ())]
        for point in self.summary.get("points", ()):
            tasks += filter(None, [point["dropped_task"], *point["infeasible_tasks"]])
        return Ids(
            node=kind(nodes, network.text_node_ids),
            link=kind(links, network.text_row_ids),
            task=kind(tasks, table.text_row_ids),
        )

    @property
    def _keywords(self) -> dict[str, Any]:
        """Those of this run's inputs and settings, tables in memory included."""
        return with_files(self.summary["settings"], self._files) | {"start": None}

    @property
    def _geo_files(self) -> list[File]:
        return [self._files[key] for key in ("network", "nodes") if key in self._files]

    def _plain_table(self, name: str) -> pd.DataFrame:
        from ._tables import from_columns

        if name not in self.table_names:
            raise Error(
                f"this result has no table {name}, which its settings did not ask for; "
                f"it has {', '.join(self.table_names)}"
            )
        table = from_columns(self._outcome.table(name), self._ids)
        return table.assign(**self._lists(name, table))

    def _lists(self, name: str, table: pd.DataFrame) -> dict[str, Any]:
        """The columns that join several ids in one cell, as lists.

        They are taken from the summary where it has them, since an id may hold a semicolon.
        """
        rows = self.summary.get({"tradeoff": "points"}.get(name, name))
        if name == "paths":
            rows = [path for task in self.summary["tasks"] for path in task["paths"]]
        ids, lists = self._ids, {}
        kinds: dict[str, Any] = dict.fromkeys(("links", "new_links", "reserved_links"), ids.links)
        kinds |= dict.fromkeys(("tasks", "infeasible_tasks", "late_tasks"), ids.tasks)
        for column, typed in (kinds | {"nodes": ids.nodes}).items():
            if isinstance(rows, list) and rows and isinstance(rows[0].get(column, 0), list | None):
                lists[column] = [typed(row[column]) for row in rows]
            elif column in table and table[column].dtype.kind == "O":
                lists[column] = [typed(it.split(";") if it else []) for it in table[column]]
        return lists
