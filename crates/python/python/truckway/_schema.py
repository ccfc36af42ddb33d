"""Finds the places among the settings where a file may stand, from their one declaration."""

from __future__ import annotations

import json
import os
from collections.abc import Callable, Mapping
from functools import cache
from typing import Any

from . import _native
from ._file import File


@cache
def kinds() -> dict[str, Any]:
    """The kind of each study key, as `Study::schema` in `truckway-study` describes it."""
    return {key["name"]: key["kind"] for key in json.loads(_native.Study.schema())}


def map_files(key: str, value: Any, change: Callable[[str, Any], Any]) -> Any:
    """A setting's value, with `change(dotted_key, file)` in the place of each file in it."""
    return _map(kinds().get(key), key, value, change)


def _map(kind: Any, key: str, value: Any, change: Callable[[str, Any], Any]) -> Any:
    def below(kind: Any, step: object, item: Any) -> Any:
        return _map(kind, f"{key}.{step}", item, change)

    match kind, value:
        case _, None:
            return None
        case "paths", [*items] if items and all(map(_is_one_file, items)):
            return [below("path", *it) for it in enumerate(items)]
        case (("path" | "paths"), _):
            return change(key, value)
        case {"list": inner}, [*items]:
            return [below(inner, *it) for it in enumerate(items)]
        case {"map": inner}, Mapping():
            return {name: below(inner, name, item) for name, item in value.items()}
        case {"table": keys}, Mapping():
            known = {it["name"]: it["kind"] for it in keys}
            return {name: below(known.get(name), name, item) for name, item in value.items()}
    return value


def _is_one_file(item: Any) -> bool:
    """Tells one of several files from a record or a matrix's row, whose list is one table."""
    if isinstance(item, Mapping):
        return any(isinstance(it, list | tuple) or getattr(it, "ndim", 0) for it in item.values())
    is_table = hasattr(item, "columns") or getattr(item, "ndim", 0) == 2
    return is_table or isinstance(item, str | os.PathLike | File) or hasattr(item, "unstack")
