"""Gives ids back in the type that the user has them in, so that tables join without a cast."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from ._settings import Id

# Those that read back as the same text: not 007, +7 or -0.
_WHOLE = re.compile(r"0|-?[1-9][0-9]{0,18}")


def id_text(value: object) -> str:
    """An id as a file would hold it. NumPy and pandas often keep whole numbers as floats."""
    if isinstance(value, bytes):
        return value.decode(errors="replace")
    return f"{value:.0f}" if isinstance(value, float) and value.is_integer() else str(value)


def all_whole(ids: Iterable[str]) -> bool:
    """Whether ids are all whole numbers that fit 64 bits."""
    return all(_WHOLE.fullmatch(text) and abs(int(text)) < 2**63 for text in ids)


@dataclass(frozen=True)
class Ids:
    """The type of each kind of id: int if all are whole numbers that no table gave as text."""

    node: type[int] | type[str]
    link: type[int] | type[str]
    task: type[int] | type[str]

    def column(self, name: str, cells: list[str]) -> list[Any]:
        """A text column of a result, in the type of the ids that it holds, if any."""
        if name == "dropped_task":
            return [self.task(cell) if cell else None for cell in cells]
        kinds = {"from_node_id": self.node, "to_node_id": self.node}
        kind = (kinds | {"link_id": self.link, "task_id": self.task}).get(name, str)
        # Trips may be keyed by zones, whose ids need not be numbers where those of nodes are.
        if name in ("origin", "destination") and all_whole(set(cells)):
            kind = self.node
        return [kind(cell) for cell in cells]

    def tasks(self, ids: Iterable[str]) -> list[Id]:
        return [self.task(task) for task in ids]

    def links(self, ids: Iterable[str] | None) -> list[Id] | None:
        return None if ids is None else [self.link(link) for link in ids]

    def nodes(self, ids: Iterable[str] | None) -> list[Id] | None:
        return None if ids is None else [self.node(node) for node in ids]
