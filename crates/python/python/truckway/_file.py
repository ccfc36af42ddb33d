"""An input in memory, in the form that the native module reads."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

# A file's bytes, or a folder's named files.
Content: TypeAlias = "bytes | list[Packed]"
Packed: TypeAlias = tuple[str, Content]


@dataclass(frozen=True, eq=False)
class File:
    """An input in memory.

    Attributes:
        packed: Its name, with its content.
        text_row_ids: Whether its table held the numbers of its links or tasks as text.
        text_node_ids: The same for the nodes at their ends.
        is_geo: Whether its table was a GeoDataFrame.
        crs: The coordinate system of its shapes, as the study key `crs` takes it.
        origin: For a result, the keywords of its run, tables in memory included.
    """

    packed: Packed
    text_row_ids: bool = False
    text_node_ids: bool = False
    is_geo: bool = False
    crs: str | None = None
    origin: Mapping[str, Any] | None = None
