"""The manual's commands run, and print what it shows."""
import difflib
import re
import unittest

from manual import PAGES, with_real_output
from program import ROOT


class Manual(unittest.TestCase):
    def test_each_command_prints_what_is_shown(self) -> None:
        for page in PAGES:
            with self.subTest(page=page.name):
                self.assertIn("```console\n$ ", page.read_text())
                shown, real = page.read_text().splitlines(), with_real_output(page).splitlines()
                changes = "\n".join(difflib.unified_diff(shown, real, "shown", "real", lineterm=""))
                if changes:
                    self.fail(f"tests/cli/manual.py rewrites the page:\n{changes}")

    def test_each_link_leads_to_a_file(self) -> None:
        for page in (ROOT / "README.md", *(ROOT / "docs").glob("*.md")):
            prose = re.sub(r"```.*?```|`[^`]*`", "", page.read_text(), flags=re.S)
            for target in re.findall(r"\]\((?!https?:)([^)#]+)[^)]*\)", prose):
                self.assertTrue((page.parent / target).exists(), f"{page.name} links to {target}")
