"""Native tables as DataFrames. This is imported only on demand, since pandas is slow to load."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import numpy as np
import pandas as pd

from ._ids import Ids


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
