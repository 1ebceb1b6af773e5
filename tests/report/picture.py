#!/usr/bin/python3 -B
"""Remakes docs/report.png with build/perron."""
import subprocess
import tempfile
from pathlib import Path

from browser import Browser

ROOT = Path(__file__).resolve().parents[2]

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder, Browser() as browser:
        page = Path(folder) / "report.html"
        subprocess.run([ROOT / "build/perron", "analyze", "examples/population/mown.csv", "--report", page], cwd=ROOT,
                       check=True)
        browser.open(page, width=960)
        (ROOT / "docs/report.png").write_bytes(browser.screenshot(down_to="main > .beside"))
