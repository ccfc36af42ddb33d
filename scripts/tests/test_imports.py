from pathlib import Path

import pytest

import imports

ROOT = "mod a;\nmod b;\npub use a::A;\npub use b::{B as Renamed};\n"


def circles(root: Path, files: dict[str, str]) -> list[str]:
    for name, text in files.items():
        file = root / "crates/x" / name
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(text)
    return imports.all_circles(root)


def test_the_project_has_no_import_circle() -> None:
    assert imports.all_circles() == []


@pytest.mark.parametrize(
    ("code", "is_circle"),
    [
        ("use crate::b::B;", True),
        ("use super::{b::{self, C}, a::D};", True),
        ("use crate::Renamed;", True),
        ("fn f() { crate::b::g('\"'); }", True),
        ("use std::b::B;", False),
        ('// crate::b::B\nconst A: &str = "crate::b::B";', False),
        ("#[cfg(test)]\nmod tests {\n    use crate::b::B;\n}\n", False),
    ],
)
def test_rust_imports_are_followed(tmp_path: Path, code: str, is_circle: bool) -> None:
    files = {"src/lib.rs": ROOT, "src/a.rs": code, "src/b/mod.rs": "use crate::A;"}
    assert len(circles(tmp_path, files)) == is_circle


def test_a_child_may_not_import_the_parent_that_imports_it(tmp_path: Path) -> None:
    files = {"src/lib.rs": "", "src/a/mod.rs": "use b::B;", "src/a/b.rs": "use super::A;"}
    assert circles(tmp_path, files) == ["crates/x/src: a/b.rs -> a/mod.rs -> a/b.rs"]


def test_imports_inside_python_functions_count(tmp_path: Path) -> None:
    modules = {"__init__.py": "", "a.py": "from . import b", "b.py": "def f(): from .a import A"}
    files = {f"python/p/{name}": text for name, text in (modules | {"py.typed": ""}).items()}
    assert len(circles(tmp_path, files)) == 1
