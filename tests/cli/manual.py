#!/usr/bin/python3
"""Runs the commands of the manual's console blocks, and rewrites the output that is shown below each."""
import re
import subprocess
import tempfile
from pathlib import Path

from program import PERRON, ROOT

PAGES = [ROOT / "README.md", ROOT / "docs/commands.md", ROOT / "docs/formats.md", ROOT / "docs/continuous.md",
         *sorted(ROOT.glob("docs/example-*.md"))]


def with_real_output(page: Path) -> str:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "run").symlink_to(PERRON)
        Path(folder, "examples").symlink_to(ROOT / "examples")

        def output(command: str) -> str:
            return subprocess.run(command, shell=True, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                                  text=True, timeout=300, check=False).stdout

        def session(block: re.Match[str]) -> str:
            return "".join(f"$ {command}\n{output(command)}" for command in re.findall(r"^\$ (.*)", block[0], re.M))

        return re.sub(r"(?<=^```console\n).*?(?=^```)", session, page.read_text(), flags=re.M | re.S)


if __name__ == "__main__":
    for each in PAGES:
        each.write_text(with_real_output(each))
