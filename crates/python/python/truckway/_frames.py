"""Tables in memory as files. This is imported only on demand, since pandas is slow to load."""

from __future__ import annotations

import datetime
import io
import re
from collections.abc import Iterable
from typing import Any

import numpy as np
import pandas as pd

from . import _native
from ._errors import InputError
from ._file import File
from ._ids import all_whole, id_text

_MINUTE = datetime.timedelta(minutes=1)

# What the axes of a pivot may be called.
_ORIGIN = re.compile(r"(o|orig|origin|from|i|start)[ _-]?(zone|taz|node)?[ _-]?(id|no)?s?", re.I)
_DESTINATION = re.compile(
    r"(d|dest|destination|to|j|end)[ _-]?(zone|taz|node)?[ _-]?(id|no)?s?", re.I
)


def to_file(key: str, table: Any, zones: Iterable[object] | None, crs: str | None) -> File:
    """A table as the CSV file that would hold it, so that both pass the same checks."""
    is_geo = getattr(table, "active_geometry_name", None) is not None
    if is_geo:
        from ._geo import flatten

        table, crs = flatten(table, crs)
    frame = _frame(key, table, zones)
    # Taking a matrix's hundreds of columns one by one would cost more than writing them.
    is_double = (frame.dtypes == np.float64).to_numpy()
    doubles = iter(frame.loc[:, is_double].to_numpy().T)
    columns: list[tuple[str, bytes | list[str]]] = []
    numerals = []
    for position, label in enumerate(map(str, frame.columns)):
        if is_double[position]:
            columns.append((label, next(doubles).tobytes()))
            continue
        column = frame.iloc[:, position]
        cells = _cells(column)
        columns.append((label, cells))
        if (
            cells
            and isinstance(cells, list)
            and isinstance(column.iat[0], str)
            and all_whole(cells)
        ):
            numerals.append(column)
    return File(
        (f"{key} table", _native.to_csv(columns)),
        text_row_ids=any(column.is_unique for column in numerals),
        text_node_ids=len(numerals) >= 2,
        is_geo=is_geo,
        crs=crs if is_geo else None,
    )


def _frame(key: str, table: Any, zones: Iterable[object] | None) -> pd.DataFrame:
    if isinstance(table, io.IOBase):
        raise InputError(f"{key} is an open file; give its path, or read it with pandas.read_csv")
    is_demand = _is_demand(key)
    if type(table).__module__.partition(".")[0] == "polars" and hasattr(table, "lazy"):
        table = _from_polars(table.lazy().collect())
    if isinstance(table, pd.Series):
        is_bare = list(table.index.names) == [None, None]
        table = table.rename_axis(["origin", "destination"]) if is_bare else table
        table = table.to_frame("trips" if is_demand else table.name)
    try:
        frame = table if isinstance(table, pd.DataFrame) else pd.DataFrame(table)
    except (TypeError, ValueError) as error:
        raise InputError(
            f"{key} is not a table ({error}); give a path, a DataFrame or a dict of columns"
        ) from error
    if frame.size and all(isinstance(axis, pd.RangeIndex) and axis[0] == 0 for axis in frame.axes):
        frame = _with_zones(key, frame, zones)
    if is_demand and frame.columns.nlevels == 2 and frame.columns.unique(0).size == 1:
        # A pivot that was not told which column holds the values names that above the zones.
        frame = frame.droplevel(0, axis=1)
    if is_demand and _is_matrix(frame):
        frame = frame.T if _has_origins_across(key, frame) else frame
        labels = pd.Index([id_text(label) for label in frame.columns])
        return frame.set_axis(labels, axis=1).rename_axis("zone").reset_index()
    named = [name for name in frame.index.names if name is not None and name not in frame]
    return frame.reset_index(named) if named else frame


def _is_demand(key: str) -> bool:
    return "demand" in key.split(".")[-2:]


def _from_polars(frame: Any) -> pd.DataFrame:
    """Column by column, since polars' own conversion needs pyarrow."""

    def cells(column: Any) -> Any:
        # NumPy would turn whole numbers with blanks into floats, which long ids don't survive.
        if column.dtype.is_float() or (column.dtype.is_integer() and not column.has_nulls()):
            return column.to_numpy()
        return pd.Series(column.to_list(), dtype=object)

    return pd.DataFrame({column.name: cells(column) for column in frame.get_columns()})


def _with_zones(key: str, array: pd.DataFrame, zones: Iterable[object] | None) -> pd.DataFrame:
    """Labels an array that has no labels of its own, which only a trip matrix may lack."""
    if not _is_demand(key) or array.shape[0] != array.shape[1]:
        raise InputError(
            f"{key} is an array of shape {array.shape} with no column names; "
            "give a dict of its columns" + (", or a square matrix" if _is_demand(key) else "")
        )
    # Rows could as well count from 0 as from 1, and a guess would misplace every trip.
    labels = None if zones is None else list(zones)
    if labels is None or len(labels) != len(array):
        raise InputError(
            f"{key} is a matrix of {len(array)} zones; "
            f"give their {len(array)} ids in order, as in zones=range(1, {len(array) + 1})"
        )
    return array.set_axis(labels).set_axis(labels, axis=1)


def _is_matrix(frame: pd.DataFrame) -> bool:
    """Whether the labels of rows and columns are zones, which needn't be the same ones."""
    columns = {id_text(label) for label in frame.columns}
    if frame.empty or frame.index.nlevels > 1:
        return False
    if None not in map(_end, frame.axes) or all_whole(columns):
        return True
    is_text = frame.index.dtype.kind not in "iuf"
    return is_text and any(id_text(label) in columns for label in frame.index)


def _end(axis: pd.Index[Any]) -> str | None:
    """Which end of the trips an axis holds, if its name says so."""
    name = str(axis.name)
    ends = {"origin": _ORIGIN, "destination": _DESTINATION}
    return next((end for end, names in ends.items() if names.fullmatch(name)), None)


def _has_origins_across(key: str, matrix: pd.DataFrame) -> bool:
    down, across = map(_end, matrix.axes)
    if down and down == across:
        raise InputError(
            f"both the rows and the columns of {key} are named as {down}s; "
            'name them with rename_axis(index="origin", columns="destination")'
        )
    return down == "destination" or across == "origin"


def _cells(column: pd.Series[Any]) -> bytes | list[str]:
    """Numbers as the bytes of doubles where those hold them exactly, and otherwise text."""
    kind = column.dtype.kind
    if kind == "f" or (kind in "iu" and not (column.abs() > 2**53).any()):
        return column.to_numpy(dtype=np.float64, na_value=np.nan).tobytes()
    blanks = column.isna().tolist()
    return ["" if blank else _text(cell) for cell, blank in zip(column, blanks, strict=True)]


def _text(cell: object) -> str:
    return f"{cell / _MINUTE} min" if isinstance(cell, datetime.timedelta) else id_text(cell)
