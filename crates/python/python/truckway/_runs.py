"""One run of a sweep, in a form that any machine can solve, and the folder that keeps results."""

from __future__ import annotations

import hashlib
import json
import os
import pathlib
import tempfile
import threading
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from . import _native
from ._errors import Error, InfeasibleError, InputError, MachineError
from ._file import Content, File
from ._ids import all_whole
from ._settings import Path
from ._study import build, with_files

# That of `result.json`, which each kept run is.
_FORMAT_VERSION = 1

# The object in `result.json` with the key `whole_link_ids`, or only a `status` and an `error`.
Record = dict[str, Any]


@dataclass(frozen=True)
class Run:
    """A job that names its inputs by their digests.

    Attributes:
        name: A digest of all that decides the result, so that equal runs are solved once.
        inputs: The digest and name of each input, by study key.
        text_link_ids: Whether the network is a table that held its links' numbers as text.
    """

    name: str
    command: str
    settings: dict[str, Any]
    inputs: dict[str, tuple[str, str]]
    text_link_ids: bool

    def study(self, contents: Mapping[str, Content], threads: int) -> _native.Study:
        """The run's study, with all its inputs in memory."""
        study, _ = build(self.command, None, {"threads": threads, **self.settings})
        for key, (digest, name) in self.inputs.items():
            study.set_source(key, (name, contents[digest]))
        return study

    def solve(
        self,
        contents: Mapping[str, Content],
        threads: int,
        stop: threading.Event,
    ) -> Record:
        """Solves the run, and gives a failure as a record too."""
        try:
            outcome, stopped = self.study(contents, threads).run(self.command, stop)
        except Error as error:
            return failure(error)
        if outcome is None or stopped is not None:
            return failure(Error("the run was stopped"))
        return {**json.loads(outcome.record()), "whole_link_ids": all_whole(outcome.ids()[1])}


def failure(error: BaseException) -> Record:
    status = "infeasible" if isinstance(error, InfeasibleError) else "failed"
    return {"status": status, "error": str(error) if isinstance(error, Error) else repr(error)}


class Planner:
    """Makes runs, and gathers each of their inputs once.

    Attributes:
        contents: The bytes of each file, or the files of each folder, by digest.
    """

    def __init__(self, study: Path | None, command: str) -> None:
        self._study = study
        self._command = command
        self._known: dict[File | pathlib.Path, tuple[str, str]] = {}
        self.contents: dict[str, Content] = {}

    def plan(self, keywords: Mapping[str, Any]) -> Run:
        keywords = {**keywords, "out": None, "resume": None}
        study, files = build(self._command, self._study, keywords)
        settings = json.loads(study.settings())
        sources: dict[str, File | pathlib.Path] = {**files, **dict(study.paths())}
        inputs = {key: self._gather(source) for key, source in sources.items()}

        # The title, the threads and where a file lies change no result.
        digests = {key: digest for key, (digest, _) in inputs.items()}
        deciding = with_files(settings, digests) | {"title": None, "threads": None}
        name = _digest(json.dumps([self._command, deciding], sort_keys=True).encode())
        text_link_ids = "network" in files and files["network"].text_row_ids
        return Run(name[:20], self._command, settings, inputs, text_link_ids)

    def _gather(self, source: File | pathlib.Path) -> tuple[str, str]:
        if source not in self._known:
            name, content = (
                source.packed if isinstance(source, File) else _native.Study.pack(source)
            )
            digest = _digest(content)
            self.contents.setdefault(digest, content)
            self._known[source] = digest, name
        return self._known[source]


def _digest(content: Content) -> str:
    if isinstance(content, list):
        files = sorted((pathlib.PurePath(name).name, _digest(file)) for name, file in content)
        content = json.dumps(files).encode()
    return hashlib.sha256(content).hexdigest()


class Archive:
    """The finished runs of a sweep, each as its `result.json` under the run's name."""

    def __init__(self, out: Path) -> None:
        self._folder = pathlib.Path(out).expanduser() / "runs"
        try:
            self._folder.mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=self._folder).close()
        except OSError as error:
            raise InputError(f"cannot write to {out} ({error}); choose another `out`") from error

    def find(self, run: Run) -> Record | None:
        """A run's kept result. One that is damaged counts as not run."""
        file = self._folder / f"{run.name}.json"
        try:
            record = json.loads(file.read_bytes())
            is_newer = record["format_version"] > _FORMAT_VERSION
        except (OSError, ValueError, LookupError, TypeError):
            return None
        if is_newer:
            raise InputError(f"{file} is from a newer Truckway; upgrade, or choose another `out`")
        return dict(record) if "total_travel_time" in record else None

    def keep(self, run: Run, record: Record) -> None:
        file = self._folder / f"{run.name}.json"
        draft = file.with_suffix(f".{os.getpid()}.part")
        try:
            draft.write_text(json.dumps(record, indent=2) + "\n")
            draft.replace(file)
        except OSError as error:
            draft.unlink(missing_ok=True)
            raise MachineError(f"cannot write {file} ({error}); earlier runs are kept") from error
