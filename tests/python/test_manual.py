"""The examples of the README, the manual and the docstrings run, and print what is shown."""
import contextlib
import doctest
import io
import os
import re
from pathlib import Path

import perron
from support import ROOT, PerronTest


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", (ROOT / page).read_text(), re.M | re.S)


class Manual(PerronTest):
    def setUp(self):
        super().setUp()
        (self.folder / "examples").symlink_to(ROOT / "examples")
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(self.folder)

    def test_the_readme_prints_what_its_comments_show(self):
        code, = blocks("README.md", "python")
        with contextlib.redirect_stdout(io.StringIO()) as printed:
            exec(code, {})
        self.assertEqual(printed.getvalue().splitlines(), re.findall(r"^print.*# (.*)", code, re.M))

    def test_the_page_and_the_docstrings(self):
        page = "\n".join(blocks("docs/python.md", "pycon"))
        for name, text in (("docs/python.md", page), ("perron", perron.__doc__)):
            test = doctest.DocTestParser().get_doctest(text, {}, name, name, 0)
            failed, tried = doctest.DocTestRunner(verbose=False, optionflags=doctest.NORMALIZE_WHITESPACE).run(test)
            self.assertTrue(tried > 0 and failed == 0)

    def test_it_has_its_types_and_docstrings(self):
        self.assertTrue(all((Path(perron.__file__).parent / name).is_file() for name in ("py.typed", "_core.pyi")))
        self.assertEqual([name for name in perron.__all__ if not getattr(perron, name).__doc__], [])
