"""GeoDataFrames in and out. This is imported only on demand, since geopandas is optional."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

try:
    import geopandas
    import shapely
except ImportError as missing:
    raise ImportError("this needs geopandas: pip install geopandas") from missing

_LONGITUDE_LATITUDE = "EPSG:4326"

# The headings under which a node table may repeat its points, perhaps in an earlier system.
_POSITIONS = {"x", "y", "x_coord", "y_coord", "lon", "lat", "longitude", "latitude"}


def crs_text(crs: Any) -> str:
    """A pyproj system as the study key `crs` takes it."""
    code = crs.to_epsg()
    return f"EPSG:{code}" if code else str(crs.to_wkt())


def flatten(table: Any, crs: str | None) -> tuple[pd.DataFrame, str | None]:
    """A GeoDataFrame with its shapes as plain columns, and their system: `crs`, if given."""
    if table.crs is not None:
        table = table if crs is None else table.to_crs(crs)
        crs = crs or crs_text(table.crs)
    shapes = table.geometry
    frame = pd.DataFrame(table).drop(columns=table.select_dtypes("geometry").columns)
    if set(shapes.geom_type.dropna()) == {"Point"}:
        repeats = [label for label in frame.columns if str(label).lower() in _POSITIONS]
        points = {"x_coord": shapes.x.to_numpy(), "y_coord": shapes.y.to_numpy()}
        return frame.drop(columns=repeats).assign(**points), crs
    return frame.assign(geometry=shapely.to_wkt(shapes.array, rounding_precision=-1)), crs


def with_shapes(
    table: pd.DataFrame,
    links: Sequence[Sequence[Any] | None],
    positions: Mapping[Any, int],
    shapes: tuple[bool, bytes, list[int]],
    crs: str | None,
) -> Any:
    """A GeoDataFrame whose rows run along their `links`, in the system `crs` if it is known."""
    is_geographic, coordinates, counts = shapes
    lines = shapely.linestrings(
        np.frombuffer(coordinates).reshape(-1, 2),
        indices=np.repeat(np.arange(len(counts)), counts),
        out=np.full(len(counts), None),
    )

    def shape(links: Sequence[Any] | None) -> Any:
        parts = [lines[positions[link]] for link in links or ()]
        if not parts or any(part is None for part in parts):
            return None
        return parts[0] if len(parts) == 1 else _joined(parts)

    own = _LONGITUDE_LATITUDE if is_geographic else crs
    made = geopandas.GeoDataFrame(table, geometry=[shape(it) for it in links], crs=own)
    return made.to_crs(crs) if is_geographic and crs else made


def _joined(parts: list[Any]) -> Any:
    return shapely.line_merge(shapely.multilinestrings(parts), directed=True)
