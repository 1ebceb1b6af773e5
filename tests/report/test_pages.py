"""What a browser shows of the solvers' reports. Expected values come from NumPy, formulas and the paper."""
import itertools
import json
import re

import numpy as np
from pages import ReportTest
from program import CYCLING, ROOT, SOLVERS
from scipy import sparse

MEADOW = sorted((ROOT / "examples/population").glob("*.csv"))
HOSTILE = ["<script>document.title='x'</script>", "<img src=x onerror=alert(1)>", "' onclick='x", '" style="x',
           "</bdi></table><h1>", "&lt;&amp;", "<!--", "]]></svg>", "שלום", "幼体 🐋"]


class Pages(ReportTest):
    def test_the_paper_s_first_example(self) -> None:
        for solver, verb in zip(SOLVERS, ("is", "is exactly")):
            page = self.report("solve", "--max", CYCLING, "--start", "first", *solver)
            self.assertEqual(page.each("h1"), [f"The largest spectral radius over the family {verb} 12."])
            self.assertEqual(self.rows(page, ".heat")[1:], [["0", "12", "", ""], ["1", *"111"], ["2", *"113"]])
            np.testing.assert_allclose(self.lengths(page, "#right"), [1, 5 / 49, 6 / 49], atol=0.005)
            self.assertEqual([row[1] for row in self.rows(page, "#choices")[1:]], [f"candidate {k}" for k in (3, 0, 0)])
            steps = self.rows(page, "#bounds")[1:]
            self.assertEqual([row[0] for row in steps], [*"1234", "at the end"])
            self.assertTrue(all(float(lower) <= 12 <= float(upper) for _, lower, upper, _ in steps))
            # The first matrix has the radius 4, and the second 10.
            heights = page.each("#bounds .beside > :first-child g:last-child circle", "e.getBoundingClientRect().top")
            self.assertAlmostEqual((heights[0] - heights[1]) / (heights[0] - heights[3]), 6 / 8, places=2)

    def test_columns_are_named_by_their_files(self) -> None:
        matrices = [np.genfromtxt(path, delimiter=",")[1:, 1:] for path in MEADOW]
        radius, choice = max((max(abs(np.linalg.eigvals([matrices[k][:, j] for j, k in enumerate(each)]))), each)
                             for each in itertools.product(range(3), repeat=4))
        page = self.report("solve", "--max", "--columns", *MEADOW)
        self.assert_sure(page.each("h1 b")[0], radius)
        self.assertEqual([row[1] for row in self.rows(page, "#choices")[1:]], [MEADOW[k].name for k in choice])
        self.assertEqual([[float(cell or 0) for cell in row[1:]] for row in self.rows(page, ".heat")[1:]],
                         [[matrices[k][i, j] for j, k in enumerate(choice)] for i in range(4)])
        self.assertEqual(page.each("#left th"), ["seedling", "juvenile", "small", "large"])
        self.assertIn("taken as row labels", page.each("#notes")[0])

    def test_the_other_commands(self) -> None:
        diagonal = self.write("a.csv", "2,0\n0,0.25\n")
        for solver in SOLVERS:
            for words, sentence, first in (
                    (["eigen", diagonal], "The spectral radius is 2.", None),
                    (["graph", "--min", "--degrees", "2,2,2"],
                     "The smallest spectral radius of a digraph with these degrees is 2.", ["0", "2 edges"]),
                    (["stabilize", diagonal, "--target", "0.5"],
                     "For a spectral radius of at most 0.5, the least change in the ∞-norm is 1.5.",
                     ["0", "0", "2", "0.5", "-1.5"]),
                    (["destabilize", diagonal, "--target", "3", "--norm", "1"],
                     "For a spectral radius of at least 3, the least change in the 1-norm is 1.",
                     ["0", "0", "2", "3", "+1"])):
                page = self.report(*words, *solver)
                self.assertEqual(page.each("h1")[0].replace("exactly ", "").replace("3/2", "1.5"), sentence)
                self.assertEqual([row[:len(first or [])] for row in self.rows(page, "#choices")[1:2]],
                                 [first] if first else [])

    def test_a_stopped_run_claims_only_its_bounds(self) -> None:
        for solver in SOLVERS:
            page = self.report("solve", "--max", CYCLING, "--start", "first", "--max-iterations", 1, *solver, status=3)
            self.assertRegex(page.each("h1")[0], r"^The run stopped at its iteration limit\. .* lies in \[")
            self.assert_sure(page.each("h1 b")[0], 12)
            self.assertEqual(page.each("#heat-map h2"), ["The best matrix so far"])
            self.assertIn("may be far off", page.each("#right figcaption")[0])

    def test_the_scale_follows_the_entries(self) -> None:
        for entries, scale, ticks in (("2,4\n6,8", "linear", ["> 0", "4", "8"]),
                                      ("1e-8,1e-4\n1,1e4", "logarithmic", ["1e-08", "0.01", "1e+04"])):
            page = self.report("eigen", self.write("a.csv", entries))
            self.assertIn(f"The scale is {scale}.", page.each("#heat-map figcaption")[0])
            self.assertEqual(page.each(".legend span"), ticks)
            legend = self.colours(page, ".legend > :last-child rect", "fill")
            places = [legend.index(colour) for colour in self.colours(page, ".heat td", "backgroundColor")]
            np.testing.assert_allclose(places, [4, 9, 14, 19] if scale == "linear" else [0, 6, 13, 19])

    def test_the_ends_of_the_range(self) -> None:
        for entries in ("0", "0,0\n0,0", "5e-324,0\n0,0", "1.7e308,5e-324\n0,1"):
            self.assertTrue(self.report("eigen", self.write("a.csv", entries), "--exact").each(".heat td"))

    def test_blocks_hold_their_sums(self) -> None:
        matrix = np.zeros((300, 300))
        matrix[0:3, 297:300], matrix[150, 30], matrix[7, 7] = 1, 4.5, 2
        np.save(self.folder / "a.npy", matrix)
        page = self.report("eigen", "a.npy")
        self.assertIn("3 × 3 entries, and shows their sum", page.each("#heat-map figcaption")[0])
        self.assertEqual(page.each(".legend span")[-1], "9")
        drawn = page.each("#heat-map svg svg path", "(b => [b.y, b.x, b.width])(e.getBBox())")
        self.assertEqual(drawn, [[2, 2, 1], [50, 10, 1], [0, 99, 1]])
        legend = self.colours(page, ".legend > :last-child rect", "fill")
        self.assertEqual(self.colours(page, "#heat-map svg svg path", "stroke"), [legend[4], legend[9], legend[19]])
        self.assertEqual(self.rows(page, "#heat-map .list")[1:3], [["150", "30", "4.5"], ["7", "7", "2"]])

    def test_a_hundred_thousand_rows(self) -> None:
        # Scaling a matrix whose rows sum to 1 as D P / D gives the radius 1, and the eigenvector D.
        size, random = 100_000, np.random.default_rng(0)
        scales = random.uniform(1, 2, size)
        scales[[77_777, 5]] = 8, 4
        rows, columns = np.repeat(np.arange(size), 4), random.integers(0, size, 4 * size)
        sparse.save_npz(self.folder / "a.npz", sparse.csr_matrix((scales[rows] / scales[columns] / 4, (rows, columns))),
                        compressed=False)
        page = self.report("eigen", "a.npz")
        self.assertEqual(page.each("h1"), ["The spectral radius is 1."])
        self.assertIn("1000 × 1000 entries", page.each("#heat-map figcaption")[0])
        self.assertEqual(self.rows(page, "#right")[:2], [["77777", "", "1"], ["5", "", "0.5"]])
        self.assertIn("100,000 entries in order, 500 to a bar", page.each("#right figcaption")[0])
        tall = page.each("#right svg svg path:first-child",
                         "[1, 100, 777].map(x => e.isPointInFill(new DOMPoint(x, -400)))")
        self.assertEqual(tall, [[True, False, True]])

    def test_many_iterations_and_sets(self) -> None:
        # Each step of the simplex method changes one row from (1, 0, …) to (2, 0, …).
        sets = [{"kind": "finite", "rows": [{"index": [(k + 1) % 250], "value": [value]} for value in (1, 2)]}
                for k in range(250)]
        family = self.write("f.json", json.dumps({"dimension": 250, "sets": sets}))
        page = self.report("solve", "--max", family, "--method", "simplex", "--start", "first")
        self.assertIn("candidate 1 (250 times)", page.each("#choices figcaption")[0])
        self.assertEqual(page.each("#bounds polyline", "e.points.length"), [200] * 3)
        self.assertEqual([row[0] for row in self.rows(page, "#bounds")[-2:]], ["251", "at the end"])

    def test_labels_stay_text(self) -> None:
        for size in (len(HOSTILE) + 2, 40):
            labels = [*HOSTILE, "W" * 100_000, "a\u202eb\x1bc\nd"] + [f"<b>{k}" for k in range(size - 12)]
            sets = [{"kind": "finite", "rows": [[size - k] * size, [0] * size]} for k in range(size)]
            family = self.write("f.json", json.dumps({"dimension": size, "labels": labels, "sets": sets}))
            page = self.report("solve", "--max", family)
            shown = [*HOSTILE, "W" * 120 + "…", "a b c d"][:12 if size == 12 else 8]
            self.assertEqual(page.each("#right th"), shown)
            self.assertEqual(page.each("#right bdi", "e.title"), shown)
            self.assertEqual(page.each("bdi *, [onclick], [onerror], main h1"), [])
            selected = "(getSelection().selectAllChildren(e), getSelection().toString())"
            self.assertEqual(page.each("#right bdi", selected), shown)

    def test_a_file_s_name_need_not_be_utf_8(self) -> None:
        names = [self.write(name, f"s,x,y\nx,{k},{k}\ny,{k},{k}\n") for k, name in enumerate(("a", "<i>\udcff\udcc3"))]
        page = self.report("solve", "--max", *names)
        self.assertEqual(self.rows(page, "#choices")[1][1], "<i>\ufffd\ufffd")
        self.assertTrue(any(re.match("<i>\ufffd\ufffd: ", note) for note in page.each("#notes li")))

    def test_the_page_forbids_loading_anything(self) -> None:
        self.write("own.css", "h1 { color: red }")
        page = self.report("solve", "--max", CYCLING)
        page.value("document.head.insertAdjacentHTML('beforeend', '<link rel=stylesheet href=own.css>')")
        while not page.seen("Log.entryAdded") and not page.seen("Network.loadingFinished")[1:]:
            page.receive()
        self.assertIn("Content Security Policy", str(page.seen("Log.entryAdded")))
