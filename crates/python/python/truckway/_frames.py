"""Tables to and from pandas. This is imported only on demand, since pandas is slow to load."""

from __future__ import annotations

import io
from collections.abc import Iterable
from typing import Any

import numpy as np
import pandas as pd

from . import _native
from ._errors import InputError
from ._ids import Ids, all_whole, id_text
from ._study import File


def to_file(key: str, table: Any, zones: Iterable[object] | None) -> File:
    """A table as the CSV file that would hold it, so that both pass the same checks."""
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
    )


def _frame(key: str, table: Any, zones: Iterable[object] | None) -> pd.DataFrame:
    if isinstance(table, io.IOBase):
        raise InputError(f"{key} is an open file; give its path, or read it with pandas.read_csv")
    if isinstance(table, pd.Series):
        is_bare = list(table.index.names) == [None, None]
        table = table.rename_axis(["origin", "destination"]) if is_bare else table
        table = table.to_frame("trips" if key.endswith("demand") else table.name)
    try:
        frame = table if isinstance(table, pd.DataFrame) else pd.DataFrame(table)
    except (TypeError, ValueError) as error:
        raise InputError(
            f"{key} is not a table ({error}); give a path, a DataFrame or a dict of columns"
        ) from error
    if frame.size and all(isinstance(axis, pd.RangeIndex) and axis[0] == 0 for axis in frame.axes):
        frame = _with_zones(key, frame, zones)
    if key.endswith("demand") and _is_matrix(frame):
        labels = pd.Index([id_text(label) for label in frame.columns])
        return frame.set_axis(labels, axis=1).rename_axis("zone").reset_index()
    named = [name for name in frame.index.names if name is not None and name not in frame]
    return frame.reset_index(named) if named else frame


def _with_zones(key: str, array: pd.DataFrame, zones: Iterable[object] | None) -> pd.DataFrame:
    """Labels an array that has no labels of its own, which only a trip matrix may lack."""
    if not key.endswith("demand") or array.shape[0] != array.shape[1]:
        raise InputError(
            f"{key} is an array of shape {array.shape} with no column names; "
            "give a dict of its columns"
            + (", or a square matrix" if key.endswith("demand") else "")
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
    return all_whole(columns) or (
        frame.index.dtype.kind not in "iuf"
        and any(id_text(label) in columns for label in frame.index)
    )


def _cells(column: pd.Series[Any]) -> bytes | list[str]:
    """Numbers as the bytes of doubles where those hold them exactly, and otherwise text."""
    kind = column.dtype.kind
    if kind == "f" or (kind in "iu" and not (column.abs() > 2**53).any()):
        return column.to_numpy(dtype=np.float64, na_value=np.nan).tobytes()
    blanks = column.isna().tolist()
    return ["" if blank else id_text(cell) for cell, blank in zip(column, blanks, strict=True)]


def from_columns(columns: Iterable[tuple[str, str, Any]], ids: Ids) -> pd.DataFrame:
    """A table of the native module, with ids as the user has them."""
    data: dict[str, Any] = {}
    for name, kind, cells in columns:
        if kind == "number":
            data[name] = np.frombuffer(cells).copy()
        elif kind == "text":
            typed = ids.column(name, cells)
            data[name] = pd.Series(typed, dtype=None if typed else object)
        elif kind == "count":
            data[name] = pd.array(cells, dtype="Int64") if None in cells else np.array(cells, int)
        else:
            data[name] = np.array(cells, bool)
    return pd.DataFrame(data)


def from_rows(rows: list[dict[str, Any]], figures: Iterable[str]) -> pd.DataFrame:
    """A sweep's table. Its figures have the same types whichever runs failed."""
    others = {"evaluations": "Int64", "iterations": "Int64", "reserved_links": "object"}
    types = {name: others.get(name, "float64") for name in (*figures, "seconds")}
    return pd.DataFrame(rows).astype(types)
