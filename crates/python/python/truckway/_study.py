"""Hands a study file and keywords to the native module, which checks them."""

from __future__ import annotations

import json
import math
import os
from collections.abc import Iterable, Iterator, Mapping, Set
from typing import Any

from . import _native
from ._errors import InputError
from ._file import File
from ._ids import id_text
from ._schema import kinds, map_files
from ._settings import Path

_DESIGN_KEYS = ("design", "start")


class Loader:
    """Turns the tables and earlier results among one job's keywords into files in memory."""

    def __init__(self, settings: Mapping[str, Any]) -> None:
        zones = settings.get("zones")
        self._zones = None if zones is None else list(zones)
        # A study has one coordinate system: the one named, or else the network's or the nodes'.
        self._crs = _crs_text(settings.get("crs"))

    def all(self, settings: Mapping[str, Any]) -> dict[str, Any]:
        """Keywords, less `zones`, with a `File` for each table or result."""
        keys = sorted(settings.keys() - {"zones"}, key=lambda key: key != "network")
        loaded = {key: self.one(key, settings[key]) for key in keys}
        return {key: loaded[key] for key in settings if key in loaded}

    def one(self, key: str, value: Any) -> Any:
        """One keyword's value, with a `File` for each table or result."""
        if key == "crs":
            return _crs_text(value)
        # A sweep reads a value once for each run.
        is_once = isinstance(value, Iterator) and not hasattr(value, "read")
        return map_files(key, list(value) if is_once else value, self._file)

    def _file(self, key: str, value: Any) -> Any:
        if key == "out" or isinstance(value, str | os.PathLike | File):
            return value
        if key in _DESIGN_KEYS:
            record = to_json(key, getattr(value, "summary", value)).encode()
            return File((f"the {key} given", record), origin=getattr(value, "_keywords", None))
        from ._frames import to_file

        file = to_file(key, value, self._zones, self._crs)
        self._crs = self._crs or file.crs
        return file


def _crs_text(crs: Any) -> Any:
    if not hasattr(crs, "to_wkt"):
        return crs
    from ._geo import crs_text

    return crs_text(crs)


def files_in(settings: Mapping[str, Any]) -> dict[str, File]:
    """The files in memory among some keywords, by dotted key."""
    found: dict[str, Any] = {}
    for key, value in settings.items():
        map_files(key, value, found.__setitem__)
    return {key: file for key, file in found.items() if isinstance(file, File)}


def with_files(settings: Mapping[str, Any], files: Mapping[str, Any]) -> dict[str, Any]:
    """Keywords with other things in the places of some of their files, given by dotted key."""

    def replace(key: str, file: Any) -> Any:
        return files.get(key, file)

    return {key: map_files(key, value, replace) for key, value in settings.items()}


def build(
    command: str, file: Path | None, settings: Mapping[str, Any]
) -> tuple[_native.Study, dict[str, File]]:
    """A command's study, and those of its inputs that are in memory, by dotted key."""
    if not isinstance(file, str | os.PathLike | None):
        raise InputError(
            f"the study is a {type(file).__name__}, not the path of a study file; "
            "give inputs by keyword, as in network=links"
        )
    study, settings = _native.Study(file), Loader(settings).all(settings)
    files: dict[str, File] = {}
    design = settings.get("design")
    brings_inputs = command == "evaluate" and file is None and "network" not in settings
    if brings_inputs and isinstance(design, File) and design.origin:
        # The native module would look for the design's inputs on disk, where its tables are not.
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
    for key, value in settings.items():
        study.set(key, to_json(key, value))
    files = files_in(settings)
    for key, file in files.items():
        study.set_source(key, file.packed)
        if file.crs:
            study.set("crs", json.dumps(file.crs))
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
        is_id = kinds().get(key) == {"list": "id"}
        return value if math.isfinite(value) and not is_id else id_text(value)
    if isinstance(value, str | int | None):
        return value
    if isinstance(value, Mapping):
        return {str(name): _plain(key, item) for name, item in value.items()}
    if hasattr(value, "columns"):
        raise InputError(f"{key} takes no table; give text, a number, a list or a dict")
    if isinstance(value, Iterable) and not isinstance(value, bytes):
        items = sorted(value, key=str) if isinstance(value, Set) else value
        return [_plain(key, item) for item in items]
    raise InputError(f"{key} holds a {type(value).__name__}; give text, a number, a list or a dict")
