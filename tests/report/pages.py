"""Writes reports with the program, and opens them in one browser."""
import atexit
import functools
import re
from fractions import Fraction

from browser import Browser
from program import ProgramTest

MOST_BYTES = 150_000
# Text that is too small to read, or that lies outside the page and in nothing that scrolls.
UNREADABLE = """(() => {
  const found = [], texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  while (texts.nextNode()) {
    const e = texts.currentNode.parentElement, box = e.getBoundingClientRect();
    const size = parseFloat(getComputedStyle(e).fontSize) * (e.getScreenCTM ? e.getScreenCTM().a : 1);
    const frame = (e.ownerSVGElement || e.closest('figure') || document.body).getBoundingClientRect();
    const is_outside = !e.closest('.scroll') && (box.left < frame.left - 1 || box.right > frame.right + 1);
    if (texts.currentNode.data.trim() && (size < 9 || is_outside)) found.push(texts.currentNode.data);
  }
  return found;
})()"""


@functools.cache
def shared_browser() -> Browser:
    browser = Browser()
    atexit.register(browser.__exit__)
    return browser


class ReportTest(ProgramTest):
    def report(self, *words: object, status: int = 0) -> Browser:
        """Whatever it is about, a page is small, readable and valid UTF-8, and loads nothing."""
        self.perron(*words, "--report", "r.html", status=status, errors="replace")
        page, browser = self.folder / "r.html", shared_browser()
        self.assertNotRegex(page.read_text(encoding="utf-8"), r"\b(nan|inf)\b")
        self.assertLess(page.stat().st_size, MOST_BYTES)
        browser.open(page)
        self.assertEqual([sent["request"]["url"] for sent in browser.seen("Network.requestWillBeSent")],
                         [page.resolve().as_uri()])
        self.assertEqual(browser.seen("Log.entryAdded"), [])
        self.assertEqual(browser.each("script, link, img, iframe, a, [src], [href]"), [])
        self.assertEqual(browser.each("#status"), ["stopped" if status else "optimal"])
        self.assertEqual(browser.value(UNREADABLE), [])
        self.assertLess(browser.value("document.body.scrollHeight"), 4000)
        for width in (420, 1120):
            browser.resize(width)
            self.assertEqual(browser.value("document.documentElement.scrollWidth"), width)
        return browser

    def rows(self, page: Browser, table: str) -> list[list[str]]:
        return page.each(f"{table} tr", "[...e.cells].map(cell => cell.textContent.trim())")

    def lengths(self, page: Browser, figure: str) -> list[float]:
        """Of the bars as they are drawn, beside the longest."""
        widths = page.each(f"{figure} .bars rect", "e.getBoundingClientRect().width")
        self.assertGreater(max(widths), 100)
        return [width / max(widths) for width in widths]

    def colours(self, page: Browser, selector: str, style: str) -> list[list[int]]:
        return [list(map(int, re.findall(r"\d+", text)))
                for text in page.each(selector, f"getComputedStyle(e).{style}")]

    def assert_sure(self, text: str, value: float | Fraction) -> None:
        """The value lies in the interval, or rounds to the digits."""
        if text.startswith("["):
            lower, upper = map(float, text.strip("[]").split(","))
            self.assertTrue(lower <= value <= upper, (text, value))
        else:
            digits = max(2, len(re.sub(r"e.*|\D", "", text).lstrip("0")))
            self.assertEqual(float(text), float(f"{float(value):.{digits}g}"), (text, value))
