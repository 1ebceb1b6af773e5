"""Runs the program as a user does, and reports what it prints and the most memory that it held."""
import json
import subprocess
from pathlib import Path
from typing import Any

PROGRAM = Path(__file__).resolve().parents[2] / "build/perron"


def run(*arguments: object) -> dict[str, Any]:
    # A child of this process would start with its peak, so a small program in between does the measuring.
    command = ["/usr/bin/time", "--format=%M", str(PROGRAM), *map(str, arguments), "--json"]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode not in (0, 3):
        raise RuntimeError(done.stderr)
    report: dict[str, Any] = json.loads(done.stdout)
    report["peak_bytes"] = 1024 * int(done.stderr.split()[-1])
    return report
