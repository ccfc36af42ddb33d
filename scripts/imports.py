"""Lists the import circles among the files of each crate, and of the Python package."""

import ast
import graphlib
import re
import sys
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]

Graph = dict[Path, set[Path]]
RustPath = tuple[str, ...]

_NOT_CODE = re.compile(
    r"""//[^\n]*|/\*.*?\*/|\bb?r(#*)".*?"\1|"(?:\\.|[^"\\])*"|'(?:\\.[^']*|[^'\\])'""", re.S
)
_TESTS = re.compile(r"^#\[cfg\(test\)\]\nmod \w+ \{.*?^\}", re.M | re.S)
_USE = re.compile(r"\buse\s+([\w:][^;]*);")
_PATH = re.compile(r"(?<![\w:])\w+(?:::\w+)+")
_VISIBILITY = re.compile(r"\bpub\([^)]*\)")


def _flatten(tree: str) -> Iterator[tuple[RustPath, str]]:
    """Each path of a `use` tree, with the name that it gets."""
    outer: list[RustPath] = [()]
    for text, mark in re.findall(r"([^{},]*)([{},]|$)", tree):
        path, _, alias = " ".join(text.split()).partition(" as ")
        steps = (*outer[-1], *re.findall(r"\w+|\*", path))
        if mark == "{":
            outer.append(steps)
        elif path:
            steps = steps[:-1] if steps[-1] == "self" else steps
            yield steps, alias or steps[-1]
        if mark == "}":
            outer.pop()


def rust_graph(source: Path) -> Graph:
    """What each file under a crate's `src` names. The root's re-exports count as their origins."""
    files: dict[RustPath, Path] = {}
    for file in source.rglob("*.rs"):
        steps = file.relative_to(source).with_suffix("").parts
        files[steps[:-1] if steps[-1] in ("lib", "main", "mod") else steps] = file
    code = {
        module: _VISIBILITY.sub("", _TESTS.sub("", _NOT_CODE.sub(" ", file.read_text("utf-8"))))
        for module, file in files.items()
    }
    uses = {
        module: [found for tree in _USE.findall(text) for found in _flatten(tree)]
        for module, text in code.items()
    }
    re_exports = {name: path for path, name in uses[()]}

    def resolve(module: RustPath, path: RustPath) -> RustPath | None:
        if path[0] not in ("crate", "super", "self") and (*module, path[0]) not in files:
            return None
        for step in path:
            if step in ("crate", "super", "self"):
                module = {"crate": (), "super": module[:-1], "self": module}[step]
            elif (*module, step) in files:
                module = (*module, step)
            elif not module and step in re_exports:
                return resolve((), re_exports[step])
            else:
                break
        return module

    graph: Graph = {}
    for module, file in files.items():
        inline = (tuple(it.split("::")) for it in _PATH.findall(_USE.sub("", code[module])))
        named = (resolve(module, path) for path in (*inline, *(it for it, _ in uses[module])))
        graph[file] = {files[other] for other in named if other not in (None, module)}
    return graph


def python_graph(package: Path) -> Graph:
    """What each module of a flat package imports, for type checkers and inside functions too."""
    files = {file.stem: file for file in package.glob("*.py*")}
    graph: Graph = {file: set() for file in files.values()}
    for file, imported in graph.items():
        for node in ast.walk(ast.parse(file.read_text("utf-8"))):
            if isinstance(node, ast.ImportFrom) and node.level:
                names = [node.module] if node.module else [alias.name for alias in node.names]
                imported.update(files.get(name, files["__init__"]) for name in names)
    return graph


def circles(graph: Graph) -> Iterator[list[Path]]:
    """Circles in which each file imports the next, until the graph has none without them."""
    left = {file: sorted(imported) for file, imported in sorted(graph.items())}
    while True:
        try:
            graphlib.TopologicalSorter(left).prepare()
        except graphlib.CycleError as error:
            circle = error.args[1][::-1]
            left[circle[-2]].remove(circle[-1])
            yield circle
        else:
            return


def all_circles(root: Path = ROOT) -> list[str]:
    """Those of the whole project, one a line."""
    crates = [*root.glob("crates/*/src"), *root.glob("*/src")]
    graphs = {it: rust_graph(it) for it in sorted(crates) if it.parent.name != "fuzz"}
    graphs |= {it.parent: python_graph(it.parent) for it in root.glob("crates/*/python/*/py.typed")}
    return [
        f"{folder.relative_to(root)}: {' -> '.join(str(it.relative_to(folder)) for it in circle)}"
        for folder, graph in graphs.items()
        for circle in circles(graph)
    ]


if __name__ == "__main__":
    sys.exit("\n".join(all_circles()) or None)
