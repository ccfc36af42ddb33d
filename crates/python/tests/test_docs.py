import json
import re
import subprocess
import sys
from pathlib import Path

PAGE = Path(__file__).parents[3] / "docs" / "python.md"


def test_the_manual_s_examples_print_what_they_say(client, tmp_path):
    code = "\n".join(re.findall(r"^```python\n(.*?)^```", PAGE.read_text("utf-8"), re.M | re.S))
    promised = re.findall(r"print\(.*\)  # (.*)", code)
    assert len(promised) > 5
    # `write_scheduler_file` adds the workers' metrics, which are not always valid JSON.
    (tmp_path / "scheduler.json").write_text(json.dumps({"address": client.scheduler.address}))
    ran = subprocess.run([sys.executable, "-c", code], cwd=tmp_path, capture_output=True, text=True)
    assert ran.returncode == 0, ran.stderr
    assert ran.stdout.splitlines() == promised
