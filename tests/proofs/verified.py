"""Runs the verified checker as a user does, in a folder of each test's own."""
import json
import os
import resource
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
PERRON = Path(os.environ.get("PERRON", ROOT / "build/perron")).resolve()
VERIFIED = Path(os.environ.get("PERRON_VERIFIED_CHECK", ROOT / "build/perron-verified-check")).resolve()


def small_stack() -> None:
    """So that recursion over the input shows at a size that is quick to test."""
    resource.setrlimit(resource.RLIMIT_STACK, (1 << 19, 1 << 19))


@unittest.skipUnless(VERIFIED.exists() or "PERRON_REQUIRE_VERIFIED" in os.environ, "run reference/proofs/build")
class VerifiedTest(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def write(self, name: str, contents: Any) -> str:
        (self.folder / name).write_bytes((contents if isinstance(contents, str) else json.dumps(contents)).encode())
        return name

    def execute(self, command: list[object], status: int, **options: Any) -> str:
        done = subprocess.run(list(map(str, command)), cwd=self.folder, capture_output=True, text=True,
                              timeout=300, check=False, **options)
        self.assertEqual(done.returncode, status, f"{command}\n{done.stdout[:999]}\n{done.stderr}")
        return str(done.stderr if status == 2 else done.stdout)

    def perron(self, *words: object, status: int = 0) -> str:
        return self.execute([PERRON, *words], status)

    def verified(self, *words: object, status: int = 0) -> str:
        return self.execute([VERIFIED, *words], status, preexec_fn=small_stack)

    def judge(self, family: Any, certificate: Any, *options: str, status: int = 0) -> str:
        return self.verified(*options, self.write("f.json", family), self.write("c.json", certificate), status=status)
