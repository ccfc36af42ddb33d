"""Hands a study file and keywords to the native module, which checks them."""

from __future__ import annotations

import json
import math
import os
from collections.abc import Iterable, Iterator, Mapping, Set
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from . import _native
from ._errors import InputError
from ._ids import id_text
from ._settings import Path

if TYPE_CHECKING:
    from ._native import _Packed

_TABLE_KEYS = ("network", "nodes", "link_attributes", "demand", "tasks")
_DESIGN_KEYS = ("design", "start")
_LINK_KEYS = ("reserve", "closed_links", "shared_links", "existing_links")


@dataclass(frozen=True, eq=False)
class File:
    """An input in memory.

    Attributes:
        packed: Its name, with a file's bytes or a folder's files.
        text_row_ids: Whether its table held the numbers of its links or tasks as text.
        text_node_ids: The same for the nodes at their ends.
        origin: For a result, the keywords of its run, tables in memory included.
    """

    packed: _Packed
    text_row_ids: bool = False
    text_node_ids: bool = False
    origin: Mapping[str, Any] | None = None


def in_memory(key: str, value: Any, zones: Iterable[object] | None) -> Any:
    """A keyword's value, with any table or earlier result in it as a `File`."""
    if value is None or isinstance(value, str | os.PathLike | File):
        return value
    if key in _TABLE_KEYS or key.endswith(".demand"):
        from ._frames import to_file

        return to_file(key, value, zones)
    if key in _DESIGN_KEYS:
        record = getattr(value, "summary", value)
        origin = getattr(value, "_keywords", None)
        return File((f"the {key} given", to_json(key, record).encode()), origin=origin)
    if key == "periods" and isinstance(value, list | tuple):
        return [
            {**period, "demand": in_memory(f"periods.{i}.demand", period["demand"], zones)}
            if isinstance(period, Mapping) and "demand" in period
            else period
            for i, period in enumerate(value)
        ]
    # A sweep reads a value once for each run.
    return list(value) if isinstance(value, Iterator) else value


def build(
    command: str, file: Path | None, settings: Mapping[str, Any]
) -> tuple[_native.Study, dict[str, File]]:
    """A command's study, and those of its inputs that are in memory, by key."""
    if not isinstance(file, str | os.PathLike | None):
        raise InputError(
            f"the study is a {type(file).__name__}, not the path of a study file; "
            "give inputs by keyword, as in network=links"
        )
    study, files = _native.Study(file), {}
    if command == "evaluate" and file is None and "network" not in settings:
        # The native module would look for the design's inputs on disk, where its tables are not.
        design = in_memory("design", settings.get("design"), None)
        if isinstance(design, File) and design.origin:
            files = _set_all(study, design.origin)
            study.use_as_defaults()
    given = _set_all(study, settings)
    keys = json.loads(study.settings()).keys()
    inherited = keys - settings.keys()
    files = {key: it for key, it in files.items() if key.split(".")[0] in inherited} | given
    if "network" in files and "title" not in keys:
        # Else the report would be headed "network table".
        study.set("title", '""')
    return study, files


def _set_all(study: _native.Study, settings: Mapping[str, Any]) -> dict[str, File]:
    """Sets keywords, and gives the inputs in memory among them."""
    files = {}
    zones = in_memory("zones", settings.get("zones"), None)
    for key, given in settings.items():
        if key == "zones":
            continue
        value = in_memory(key, given, zones)
        if not isinstance(value, File):
            study.set(key, to_json(key, value))
        found = {key: value}
        if key == "periods":
            found = {f"periods.{i}.demand": it.get("demand") for i, it in enumerate(value or ())}
        for dotted, source in found.items():
            if isinstance(source, File):
                study.set_source(dotted, source.packed)
                files[dotted] = source
    return files


def to_json(key: str, value: object) -> str:
    return json.dumps(_plain(key, value))


def _plain(key: str, value: Any) -> object:
    if isinstance(value, File):
        return value.packed[0]
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, float):
        # JSON has no `inf`, and as text it is refused by name.
        return value if math.isfinite(value) and key not in _LINK_KEYS else id_text(value)
    if isinstance(value, str | int | None):
        return value
    if isinstance(value, Mapping):
        return {str(name): _plain(key, item) for name, item in value.items()}
    if isinstance(value, Iterable) and not isinstance(value, bytes):
        items = sorted(value, key=str) if isinstance(value, Set) else value
        return [_plain(key, item) for item in items]
    raise InputError(f"{key} holds a {type(value).__name__}; give text, a number, a list or a dict")
