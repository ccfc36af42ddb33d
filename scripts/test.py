"""Runs the Rust, Python and browser tests, after setting up what they need in this checkout."""

import os
import shutil
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
VENV = ROOT / ".venv"
PROGRAMS = VENV / ("Scripts" if os.name == "nt" else "bin")
BROWSERS = ["chromium", "chromium-browser", "google-chrome"]


def run(program: str, *arguments: str, folder: Path = ROOT) -> None:
    """Runs one step, and ends the script if it fails."""
    print("$", program, *arguments, flush=True)
    path = shutil.which(program)
    if path is None:
        sys.exit(f"{program} is not on the path. Install it, and run this again.")
    if code := subprocess.run([path, *arguments], cwd=folder, check=False).returncode:
        sys.exit(code)


def enter_venv() -> None:
    """Puts the checkout's virtual environment first on the path, making it if need be."""
    if not (VENV / "pyvenv.cfg").exists():
        venv.create(VENV, with_pip=True, symlinks=os.name != "nt")
    os.environ["VIRTUAL_ENV"] = str(VENV)
    os.environ["PATH"] = f"{PROGRAMS}{os.pathsep}{os.environ['PATH']}"


def test_python() -> None:
    """Builds the package unoptimised, which reuses much of the Rust tests' build."""
    os.environ["MATURIN_PEP517_ARGS"] = "--profile dev --locked"
    install = ["-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    run("python", *install, "maturin>=1.9.4,<2")
    run("python", *install, "--no-build-isolation", "--editable", ".[dask,dev]")
    run("python", "-m", "pytest")


def test_report() -> None:
    """Drives the report in Chromium. Only CI insists on having that and Node."""
    has_browser = "CHROMIUM" in os.environ or any(map(shutil.which, BROWSERS))
    if not (has_browser and shutil.which("npm")) and "CI" not in os.environ:
        print("Skipped the browser tests, which need Node 20 and Chromium.")
        return
    report = ROOT / "crates" / "report"
    run("npm", "ci", "--no-audit", "--no-fund", folder=report)
    run("npm", "test", folder=report)


def main() -> None:
    """Runs everything, and stops at the first failure."""
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("Truckway needs Python 3.11 or later.")
    if data := os.environ.get("TRUCKWAY_DATA"):
        # The tests start in several folders.
        os.environ["TRUCKWAY_DATA"] = str(Path(data).resolve())
    enter_venv()
    run("cargo", "test", "--workspace", "--locked")
    test_python()
    test_report()
    if not data:
        print("Skipped the tests on public networks, which need TRUCKWAY_DATA.")


if __name__ == "__main__":
    main()
