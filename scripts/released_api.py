"""Writes `.ci/api/src/lib.rs`: code that compiles only while this checkout's Rust API holds.

Run it in the checkout of a release. The code names every public path, calls every function with
its own argument types, reads every field, matches every variant, and needs every trait that a
type has, `Send` and `Sync` included. It reads rustdoc's JSON, whose form can change with Rust.
"""

import json
import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

Json = dict[str, Any]

ROOT = Path(__file__).resolve().parents[1]
PROGRAMS = ["xtask", "truckway-cli", "truckway-python"]

HEADER = """\
//! The released API in use. `scripts/released_api.py` wrote this at the commit in `.ci/released`.
#![allow(warnings)]
"""

STANDARD = {"alloc", "core", "std"}
UNSTABLE = {"Freeze", "StructuralPartialEq", "UnsafeUnpin"}


def document(checkout: Path, scratch: Path) -> list[Json]:
    """Rustdoc's JSON of each library."""
    rustdoc = scratch / "rustdoc"
    flags = "-Z unstable-options --output-format json"
    rustdoc.write_text(f'#!/bin/sh\nRUSTC_BOOTSTRAP=1 exec rustdoc "$@" {flags}\n')
    rustdoc.chmod(0o700)
    command = ["cargo", "doc", "--workspace", "--no-deps", f"--target-dir={scratch}"]
    command += [f"--exclude={name}" for name in PROGRAMS]
    subprocess.run(command, cwd=checkout, env=os.environ | {"RUSTDOC": str(rustdoc)}, check=True)
    return [json.loads(file.read_bytes()) for file in sorted(scratch.glob("doc/*.json"))]


def exports(crate: Json, module: Json, path: str) -> Iterator[tuple[str, Any]]:
    """Each public path below a module, with the id of what it names."""
    for member in (crate["index"][str(it)] for it in module["inner"]["module"]["items"]):
        named = member["inner"].get("use") or member
        yield f"{path}::{named['name']}", named["id"]
        if "module" in (item := crate["index"].get(str(named["id"]), {"inner": ()}))["inner"]:
            yield from exports(crate, item, f"{path}::{named['name']}")


class Writer:
    """Writes one crate's items as Rust, naming every type by a public path."""

    def __init__(self, crate: Json, public: dict[tuple[str, ...], str]) -> None:
        self._crate, self._public = crate, public
        self._owner = ""

    def uses(self, path: str, item: Json) -> Iterator[str]:
        """Items that need all that an item offers."""
        ((kind, inner),) = item["inner"].items()
        if kind == "function":
            yield self._call(path, inner, [])
        elif kind in ("constant", "assoc_const"):
            yield f"fn f() {{ let _: {self._type(inner['type'])} = {path}; }}"
        elif kind in ("struct", "enum"):
            generics = self._angled([it["name"] for it in inner["generics"]["params"]])
            self._owner = path + generics
            yield from self._shape(path, item, f"fn f{generics}(it: {self._owner})")
            blocks = [it["inner"]["impl"] for it in self._items(inner["impls"])]
            yield from self._traits([it for it in blocks if it["trait"]])
            for block in (it for it in blocks if not it["trait"]):
                yield from self._members(path, block)

    def _shape(self, path: str, item: Json, head: str) -> Iterator[str]:
        """A match with no wildcard fails once an exhaustive type grows."""
        variants = item["inner"].get("enum", {}).get("variants")
        cases = [(f"{path}::{it['name']}", it) for it in self._items(variants or ())]
        for name, case in cases or [(path, item)]:
            kind = next(iter(case["inner"].values()))["kind"]
            fields = next(iter(kind.values())) if isinstance(kind, dict) else []
            is_open = "non_exhaustive" in case["attrs"]
            if isinstance(fields, dict):
                is_open, fields = is_open or fields["has_stripped_fields"], fields["fields"]
            known = self._items(fields)
            bound = [f"{it['name']}: _{n}" for n, it in enumerate(known)]
            rest = [".."] * (is_open or len(known) < len(fields))
            types = (self._type(it["inner"]["struct_field"]) for it in known)
            body = "".join(f" let _: {kind} = _{n};" for n, kind in enumerate(types))
            if cases or known:
                yield f"{head} {{ if let {name} {{ {', '.join(bound + rest)} }} = it {{{body} }} }}"
        if cases and "non_exhaustive" not in item["attrs"]:
            arms = " | ".join(f"{name} {{ .. }}" for name, _ in cases)
            yield f"{head} {{ match it {{ {arms} => () }} }}"

    def _members(self, path: str, block: Json) -> Iterator[str]:
        self._owner = self._type(block["for"])
        for member in self._items(block["items"]):
            name, function = f"{path}::{member['name']}", member["inner"].get("function")
            if function:
                yield self._call(name, function, block["generics"]["params"])
            else:
                yield from self.uses(name, member)

    def _traits(self, blocks: list[Json]) -> Iterator[str]:
        needs: dict[str, list[str]] = {}
        for it in blocks:
            if not (it["blanket_impl"] or it["is_negative"] or it["trait"]["path"] in UNSTABLE):
                needs.setdefault(self._type(it["for"]), []).append(self._path(it["trait"]))
        for kind, traits in needs.items():
            bounds = " + ".join(sorted(traits))
            use = f"fn f() {{ fn has<It: ?Sized + {bounds}>() {{}} has::<{kind}>() }}"
            # One instance stands for a generic implementation.
            yield re.sub(r"\b[A-Z]\b", "String", re.sub(r"'\w+", "'static", use))

    def _call(self, path: str, function: Json, outer: list[Json]) -> str:
        inputs, output = function["sig"]["inputs"], function["sig"]["output"]
        declared = self._angled(self._generics([*outer, *function["generics"]["params"]]))
        clauses = [it["bound_predicate"] for it in function["generics"]["where_predicates"]]
        where = "".join(
            f" {self._type(it['type'])}: {self._bounds(it['bounds'])}," for it in clauses
        )
        arguments = ", ".join(f"_{n}: {self._type(kind)}" for n, (_, kind) in enumerate(inputs))
        call = f"{path}({', '.join(f'_{n}' for n in range(len(inputs)))})"
        if output and "impl_trait" in output:
            bounds = re.sub(r"&(?!')|&'\w+ ", "&'a ", self._bounds(output["impl_trait"]))
            body = f"fn has<'a>(_: impl {bounds}) {{}} has({call})"
        elif output and "impl_trait" not in json.dumps(output):
            body = f"let _: {self._type(output)} = {call};"
        else:
            body = f"{call};"
        return f"fn f{declared}({arguments}){' where' * bool(where)}{where} {{ {body} }}"

    def _generics(self, parameters: list[Json]) -> list[str]:
        types = [(it["name"], it["kind"].get("type", {})) for it in parameters]
        return [
            f"{name}: {self._bounds(kind['bounds'])}" if kind.get("bounds") else name
            for name, kind in sorted(types, key=lambda it: bool(it[1]))
            if not kind.get("is_synthetic")
        ]

    def _bounds(self, bounds: list[Json]) -> str:
        traits = [it["trait_bound"] for it in bounds if "trait_bound" in it]
        return " + ".join(
            "?" * (it["modifier"] == "maybe") + self._path(it["trait"]) for it in traits
        )

    def _type(self, kind: Json) -> str:
        match kind:
            case {"resolved_path": path}:
                return self._path(path)
            case {"generic": "Self"}:
                return self._owner
            case {"generic": str(name)} | {"primitive": str(name)} | {"lifetime": str(name)}:
                return name
            case {"borrowed_ref": {"lifetime": lifetime, "is_mutable": is_mutable, "type": inner}}:
                return f"&{f'{lifetime} ' * bool(lifetime)}{'mut ' * is_mutable}{self._type(inner)}"
            case {"slice": inner}:
                return f"[{self._type(inner)}]"
            case {"array": {"type": inner, "len": length}}:
                return f"[{self._type(inner)}; {length}]"
            case {"tuple": members}:
                return f"({''.join(f'{self._type(it)},' for it in members)})"
            case {"impl_trait": bounds}:
                return f"(impl {self._bounds(bounds)})"
            case {"dyn_trait": {"traits": traits}}:
                return f"(dyn {' + '.join(self._path(it['trait']) for it in traits)})"
            case {"type": inner}:
                return self._type(inner)
        raise NotImplementedError(kind)

    def _path(self, path: Json) -> str:
        steps = tuple(self._crate["paths"][str(path["id"])]["path"])
        # Rustdoc gives the module that defines a foreign item, which is often a private one.
        home = f"std::{steps[1]}" if steps[0] in STANDARD else steps[0].removesuffix("_core")
        name = self._public.get(steps, f"{home}::{steps[-1]}")
        if call := (path["args"] or {}).get("parenthesized"):
            output = f" -> {self._type(call['output'])}" if call["output"] else ""
            return f"{name}({', '.join(map(self._type, call['inputs']))}){output}"
        given = (path["args"] or {}).get("angle_bracketed", {"args": [], "constraints": []})
        named = [f"{it['name']} = {self._binding(it['binding'])}" for it in given["constraints"]]
        return name + self._angled([*map(self._type, given["args"]), *named])

    def _binding(self, binding: Json) -> str:
        if "equality" in binding:
            return self._type(binding["equality"])
        return f"impl {self._bounds(binding['constraint'])}"

    def _items(self, ids: Any) -> list[Json]:
        return [self._crate["index"][str(it)] for it in ids if str(it) in self._crate["index"]]

    @staticmethod
    def _angled(names: list[str]) -> str:
        return f"<{', '.join(names)}>" if names else ""


def code(crates: list[Json]) -> str:
    """The whole file."""
    roots = [crate["index"][str(crate["root"])] for crate in crates]
    found = [
        (crate, path, str(item))
        for crate, root in zip(crates, roots, strict=True)
        for path, item in exports(crate, root, root["name"])
    ]
    own = {item_path: (crate, item) for crate, item_path, item in found if item in crate["index"]}
    public = {tuple(crate["paths"][item]["path"]): path for path, (crate, item) in own.items()}
    lines = [f"use {path} as _;" for _, path, _ in found]
    for path, (crate, item) in own.items():
        uses = Writer(crate, public).uses(path, crate["index"][item])
        lines += [use.replace("fn f", f"fn f{n}", 1) for n, use in enumerate(uses, len(lines))]
    return HEADER + "\n".join(lines) + "\n"


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        crates = document(Path(sys.argv[1] if sys.argv[1:] else ROOT), Path(folder))
    (ROOT / ".ci/api/src/lib.rs").write_text(code(crates))
