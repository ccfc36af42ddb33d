"""A finished job as plain data, which is what a pickled result holds."""

from __future__ import annotations

import json
import pathlib
import tempfile
import zlib
from collections.abc import Set
from typing import Any

from . import _native
from ._errors import Error
from ._settings import Path

_REPORT = "report.html"


class Snapshot:
    """Answers as a native `Outcome` does, from all that one would make on demand."""

    def __init__(self, outcome: _native.Outcome, left_out: Set[str]) -> None:
        self._record, self._problems = outcome.record(), outcome.problems()
        self._ids, self._shapes = outcome.ids(), outcome.shapes()
        self._tables = {
            name: None if name in left_out else outcome.table(name)
            for name in outcome.table_names()
        }
        with tempfile.TemporaryDirectory() as folder:
            written = outcome.write(folder)
            self._files = {file.name: zlib.compress(file.read_bytes(), 1) for file in written}

    def record(self) -> str:
        return self._record

    def problems(self) -> str:
        return self._problems

    def ids(self) -> tuple[list[str], list[str]]:
        return self._ids

    def shapes(self) -> tuple[bool, bytes, list[int]] | None:
        return self._shapes

    def table_names(self) -> list[str]:
        return list(self._tables)

    def table(self, name: str) -> list[tuple[str, str, Any]]:
        if (table := self._tables[name]) is None:
            raise Error(
                f"the table {name} is large, and was left out when this result was pickled; "
                f"use it before pickling, or run with {name}=True"
            )
        return table

    def report(self) -> str:
        return zlib.decompress(self._files[_REPORT]).decode()

    def write(self, out: Path) -> list[pathlib.Path]:
        files = [(name, zlib.decompress(content)) for name, content in self._files.items()]
        inputs = [it["file"] for it in json.loads(self._record)["inputs"]]
        return _native.write_files(out, files, inputs)
