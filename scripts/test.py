"""Runs the Rust, Python and browser tests, after setting up what they need in this checkout."""

import os
import re
import shutil
import subprocess
import sys
import venv
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[1]
VENV = ROOT / ".venv"
PROGRAMS = VENV / ("Scripts" if os.name == "nt" else "bin")
BROWSERS = ["chromium", "chromium-browser", "google-chrome"]


def run(program: str, *arguments: str, folder: Path = ROOT) -> list[str]:
    """Runs one step and gives the lines that it printed, or ends the script if it fails."""
    print("$", program, *arguments, flush=True)
    path = shutil.which(program)
    if path is None:
        sys.exit(f"{program} is not on the path. Install it, and run this again.")
    lines = []
    pipes: dict[str, Any] = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    with subprocess.Popen(
        [path, *arguments], cwd=folder, encoding="utf-8", errors="replace", **pipes
    ) as process:
        for line in process.stdout or ():
            print(line, end="", flush=True)
            lines.append(line.rstrip())
    if process.returncode:
        sys.exit(process.returncode)
    return lines


def skipped_in_rust(lines: Iterable[str]) -> Iterator[str]:
    """Rust has no skipping at run time, so a test that lacks its data says so and passes."""
    test = "a test"
    for line in lines:
        if heading := re.fullmatch(r"---- (.+) stdout ----", line):
            test = heading[1]
        elif re.match(r"\s+Running |test result: ", line):
            test = "a test"
        elif notice := re.search(r"(?:^|\.\.\. )skipped: (.+)", line):
            yield f"{test}: {notice[1]}"


def enter_venv() -> None:
    """Puts the checkout's virtual environment first on the path, making it if need be."""
    if not (VENV / "pyvenv.cfg").exists():
        venv.create(VENV, with_pip=True, symlinks=os.name != "nt")
    os.environ["VIRTUAL_ENV"] = str(VENV)
    os.environ["PATH"] = f"{PROGRAMS}{os.pathsep}{os.environ['PATH']}"


def test_python() -> list[str]:
    """Builds the package unoptimised, which reuses much of the Rust tests' build."""
    os.environ["MATURIN_PEP517_ARGS"] = "--profile dev --locked"
    install = ["-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    run("python", *install, "maturin>=1.9.4,<2")
    run("python", *install, "--no-build-isolation", "--editable", ".[dask,dev]")
    lines = run("python", "-m", "pytest", "--no-fold-skipped", "-vv")
    return [line.removeprefix("SKIPPED ") for line in lines if line.startswith("SKIPPED ")]


def test_report() -> list[str]:
    """Drives the report in Chromium. Only CI insists on having that and Node."""
    has_browser = "CHROMIUM" in os.environ or any(map(shutil.which, BROWSERS))
    if not (has_browser and shutil.which("npm")) and "CI" not in os.environ:
        return ["the browser tests: they need Node 20 and Chromium"]
    report = ROOT / "crates" / "report"
    run("npm", "ci", "--no-audit", "--no-fund", folder=report)
    run("npm", "test", folder=report)
    return []


def main() -> None:
    """Runs everything, stops at the first failure, and names the tests that were skipped."""
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("Truckway needs Python 3.11 or later.")
    if data := os.environ.get("TRUCKWAY_DATA"):
        # The tests start in several folders.
        os.environ["TRUCKWAY_DATA"] = str(Path(data).resolve())
    enter_venv()
    lines = run("cargo", "test", "--workspace", "--locked", "--", "--show-output", "--quiet")
    skipped = [*dict.fromkeys(skipped_in_rust(lines)), *test_python(), *test_report()]
    print(f"\nAll tests that ran have passed. Skipped: {len(skipped)}")
    print("".join(f"  {test}\n" for test in skipped), end="")
    if skipped:
        print("docs/contributing.md says how to give them what they need.")
    if skipped and "CI" in os.environ:
        sys.exit("CI must skip no test.")


if __name__ == "__main__":
    main()
