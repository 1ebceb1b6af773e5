#!/usr/bin/python3
"""Runs clang-tidy on every source file of a build.

Most of its time goes into library headers, so each target's files are read together, as one batch.
usage: scripts/tidy.py BUILD-FOLDER
"""
import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
Flags = tuple[str, ...]


def sources_of(file: Path) -> list[Path]:
    """The file itself, or those behind it if CMake made it for a unity build."""
    if file.parent.name != "Unity":
        return [file]
    return [Path(name) for name in re.findall(r'#include "(.+)"', file.read_text())]


def batches(build: Path) -> list[tuple[Flags, list[Path]]]:
    by_target: dict[tuple[Flags, str], list[Path]] = defaultdict(list)
    for entry in json.loads((build / "compile_commands.json").read_text()):
        words = shlex.split(entry["command"])
        flags = tuple(word for word in words[1:words.index("-o")] if not word.startswith("-O"))
        target = words[words.index("-o") + 1].partition(".dir/")[0]
        for source in sources_of(Path(entry["file"])):
            # Highway includes such a file once for each instruction set.
            stands_alone = "foreach_target.h" in source.read_text()
            by_target[flags, str(source) if stands_alone else target].append(source)
    return sorted(((flags, files) for (flags, _), files in by_target.items()), key=lambda batch: -len(batch[1]))


def findings(flags: Flags, files: list[Path]) -> str:
    with tempfile.NamedTemporaryFile("w", suffix=".cpp") as batch:
        batch.writelines(f'#include "{file}"\n' for file in files)
        batch.flush()
        done = subprocess.run(
            ["clang-tidy-16", "--quiet", f"--config-file={ROOT}/.clang-tidy",
             f"--header-filter=^{re.escape(str(ROOT))}/",
             batch.name if len(files) > 1 else str(files[0]), "--", *flags],
            capture_output=True, text=True, check=False)
    if "[clang-diagnostic-" in done.stdout and len(files) > 1:
        # Two files may use one local name, which is no fault.
        half = len(files) // 2
        return findings(flags, files[:half]) + findings(flags, files[half:])
    return done.stdout + done.stderr if done.returncode != 0 else ""


def main() -> int:
    work = batches(Path(sys.argv[1]))
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        reports = [report for report in pool.map(lambda batch: findings(*batch), work) if report]
    print(*reports, sep="", end="")
    print(f"clang-tidy: {sum(len(files) for _, files in work)} files in {len(work)} batches, {len(reports)} failed")
    return 1 if reports else 0


if __name__ == "__main__":
    sys.exit(main())
