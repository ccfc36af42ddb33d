"""Writes the Python package's `Settings` from the declaration of the study keys.

Jobs take a new key without this. Editors and type checkers know it once this has run, with the
package built from this checkout.
"""

from pathlib import Path
from typing import Any

from truckway._schema import kinds

FILE = Path(__file__).resolve().parents[1] / "crates/python/python/truckway/_settings.py"
LAST_OWN_LINE = "    zones: Iterable[Id] | None\n"

PLAIN = {"text": "str", "flag": "bool", "whole": "int", "number": "float", "id": "Id"}
# These take more, or less, than their kinds say.
OWN = {"out": "Path | None", "design": "Any", "start": "Any", "crs": "Any"}


def annotation(kind: Any) -> str:
    """The type of a kind's values."""
    match kind:
        case "path" | "paths":
            return "Table"
        case {"words": _}:
            return "str"
        case {"list": {"table": _}}:
            return "Sequence[Mapping[str, Any]]"
        case {"list": item}:
            return f"Iterable[{annotation(item)}]"
        case {"map": _} | {"table": _}:
            return "Mapping[str, Any]"
    return PLAIN[kind]


def text() -> str:
    """The file as it should be."""
    lines = [FILE.read_text("utf-8").partition(LAST_OWN_LINE)[0], LAST_OWN_LINE]
    lines.append("\n    # scripts/python_settings.py writes the rest.\n")
    for name, kind in kinds().items():
        optional = f"{annotation(kind)} | None".replace("Table | None", "Table")
        lines.append(f"    {name}: {OWN.get(name, optional)}\n")
    return "".join(lines)


if __name__ == "__main__":
    FILE.write_text(text(), "utf-8")
