"""Describes the Python package's public names and signatures, and finds what a change breaks.

Run with a release installed, it writes `.ci/api/python.json`, to which the tests hold the package.
"""

import inspect
import json
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path
from typing import Any, is_typeddict

FILE = Path(__file__).resolve().parents[1] / ".ci/api/python.json"

# Each dotted name, with `value`, a class's bases, or a function's parameters as they are written.
Api = dict[str, str | list[str]]


def describe(package: Any) -> Api:
    """Every name in `__all__`, and the members of those that are classes."""
    api: Api = {}
    for name in package.__all__:
        item = getattr(package, name)
        api[name] = _describe(item)
        if inspect.isclass(item):
            api |= {f"{name}.{member}": it for member, it in _members(item, package.__name__)}
    return api


def _describe(item: Any) -> str | list[str]:
    if inspect.isclass(item):
        return "class"
    if not inspect.isfunction(item) or isinstance(item, cached_property):
        return "value"
    parameters = inspect.signature(item).parameters.values()
    return [
        ("*, " if it.kind is it.KEYWORD_ONLY else "") + str(it.replace(annotation=it.empty))
        for it in parameters
    ]


def _members(kind: type, package: str) -> Iterator[tuple[str, str | list[str]]]:
    for base in reversed(kind.__mro__[:-1]):
        if base is not kind and not base.__name__.startswith("_"):
            yield f"is {base.__name__}", "class"
        if base.__module__.partition(".")[0] != package:
            continue
        yield from ((field, "value") for field in inspect.get_annotations(base) if field[0] != "_")
        for name, member in ({} if is_typeddict(kind) else vars(base)).items():
            if name in ("__init__", "_repr_html_") or name[0] != "_":
                yield name, _describe(member)


def breaks(released: Api, present: Api) -> list[str]:
    """The names that a program written against `released` can no longer use as it did."""
    return [name for name, old in released.items() if not _holds(old, present.get(name))]


def _holds(old: str | list[str], new: str | list[str] | None) -> bool:
    if not (isinstance(old, list) and isinstance(new, list)):
        return old == new
    positional = [it for it in old if it[0] != "*"]
    are_optional = ("=" in it or it.startswith("**") for it in new if it not in old)
    return new[: len(positional)] == positional and set(old) <= set(new) and all(are_optional)


if __name__ == "__main__":
    import truckway

    lines = (f"  {json.dumps(name)}: {json.dumps(it)}" for name, it in describe(truckway).items())
    FILE.write_text("{\n" + ",\n".join(lines) + "\n}\n")
