"""Follows the README and the tutorial as a reader would."""

import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[3]
BLOCK = re.compile(r'^```(\w+)(?: title="(.+?)")?\n(.*?)^```', re.M | re.S)


def run(arguments, folder, code=0):
    ran = subprocess.run(arguments, cwd=folder, capture_output=True, text=True)
    assert ran.returncode == code, ran.stderr
    return " ".join((ran.stdout + ran.stderr).split())


@pytest.mark.parametrize(("page", "least"), [("README.md", 4), ("docs/tutorial.md", 5)])
def test_the_examples_do_what_the_page_says(page, least, tmp_path):
    outputs = []
    for language, name, text in BLOCK.findall((ROOT / page).read_text("utf-8")):
        if name:
            (tmp_path / name).write_text(text, "utf-8")
        elif language == "python":
            outputs.append(run([sys.executable, "-c", text], tmp_path))
        elif language == "text":
            assert " ".join(text.split()) in outputs[-1]
        # The commands that build and install, and the Rust example, are run by .ci/installs.
        for line in re.findall(r"^truckway .*", text, re.M) if language == "sh" else []:
            code = re.search(r"# exits with (\d+)", line)
            command = [sys.executable, "-m", *shlex.split(line, comments=True)]
            outputs.append(run(command, tmp_path, int(code[1]) if code else 0))
    assert len(outputs) >= least


def test_links_between_pages_lead_somewhere():
    pages = [ROOT / "README.md", *ROOT.glob("docs/*.md"), *ROOT.glob("crates/*/README.md")]
    links = [
        (page, target)
        for page in pages
        for target in re.findall(r"\]\((?!https?:)([^)#]+)[^)]*\)", page.read_text("utf-8"))
    ]
    assert len(links) > 20
    assert [link for link in links if not (link[0].parent / link[1]).exists()] == []
