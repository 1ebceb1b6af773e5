"""Gives files to the program named by PERRON, and sees what it reads in them."""
import io
import json
import os
import subprocess
import tempfile
import unittest
from fractions import Fraction
from pathlib import Path

PROGRAM = str(Path(os.environ.get("PERRON", "build/perron")).resolve())
SHARED = Path("../shared").resolve()


def saved(save, *arrays, **options):
    file = io.BytesIO()
    save(file, *arrays, **options)
    return file.getvalue()


class FileTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def perron(self, *words, **options):
        return subprocess.run([PROGRAM, *words], cwd=self.folder, capture_output=True, timeout=120, **options)

    def rows(self, contents, *words, name="m"):
        """Every row of the family in a file, as exact fractions."""
        (self.folder / name).write_bytes(contents)
        done = self.perron("export", name, *words)
        self.assertEqual(done.returncode, 0, done.stderr)
        family = json.loads(done.stdout, parse_float=Fraction)
        rows = []
        for row in (row for each in family["sets"] for row in each["rows"]):
            entries = dict(zip(row["index"], row["value"]) if isinstance(row, dict) else enumerate(row))
            rows.append([Fraction(entries.get(column, 0)) for column in range(family["dimension"])])
        return rows

    def assert_refused(self, contents, *phrases, words=(), **options):
        (self.folder / "m").write_bytes(contents)
        done = self.perron("solve", "--max", "--threads", "1", "m", *words, **options)
        self.assertEqual(done.returncode, 2, done.stderr)
        for phrase in phrases:
            self.assertIn(phrase, done.stderr.decode())
