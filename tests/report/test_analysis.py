"""What a browser shows of an analysis, and of continuous time."""
import math

import numpy as np
from pages import ReportTest
from program import SOLVERS
from scipy import sparse


class Analyses(ReportTest):
    def test_elasticities_vectors_and_r0(self) -> None:
        # The sum has the radius 3/2, and the vectors (2/3, 1/3) and (1/4, 3/4).
        survival = self.write("t.csv", "stage,young,adult\nyoung,0,0\nadult,0.5,0.5\n")
        for solver in SOLVERS:
            page = self.report("analyze", survival, "--births", self.write("f.csv", "0,3\n0,0\n"), *solver)
            self.assertRegex(page.each("h1")[0], r"^The spectral radius is (1\.5|exactly 3/2), R0 is 3, and the gener")
            self.assert_sure(page.each("h1 b")[2], math.log(3) / math.log(1.5))
            self.assertEqual(page.each("#heat-map h2"), ["Elasticities"])
            self.assertEqual(self.rows(page, ".heat")[1:], [["young", "", "0.4"], ["adult", "0.4", "0.2"]])
            self.assertEqual(self.rows(page, "#right"), [["young", "", "0.666667"], ["adult", "", "0.333333"]])
            np.testing.assert_allclose(self.lengths(page, "#left"), [1 / 3, 1], atol=0.005)
            ends = "[...e.children].map(mark => mark.getBoundingClientRect().right)"
            for bar, *marks in page.each("#left .bars svg", ends):
                np.testing.assert_allclose(marks, [bar] * 3, atol=1)
        self.assert_refused(["analyze", survival, "--births", "f.csv", "--report", "f.csv"], "also an input")

    def test_what_is_absent_gives_way(self) -> None:
        page = self.report("analyze", self.write("a.csv", "2,0\n0,2\n"), "--births", self.write("f.csv", "1,0\n0,1\n"))
        self.assertEqual(page.each("h1"), ["The spectral radius is 3, and R0 is infinite."])
        self.assertEqual(page.each("#heat-map h2"), ["The matrix"])
        self.assertIn("simple", page.each("#notes")[0])
        page = self.report("analyze", self.write("q.csv", "-1,1\n3,-3\n"), "--continuous")
        self.assertRegex(page.each("h1")[0], r"^The leading eigenvalue is (exactly )?0\.$")
        self.assertEqual(page.each("#heat-map h2"), ["Sensitivities"])
        self.assertEqual(self.rows(page, "#law-0"), [["0", "", "0.75"], ["1", "", "0.25"]])

    def test_laws_go_by_their_states(self) -> None:
        page = self.report("analyze", self.write("p.csv", "s,a,b,c\na,0.5,0,0.5\nb,0,1,0\nc,0.25,0,0.75\n"))
        self.assertEqual([self.rows(page, f"#law-{k}") for k in range(2)],
                         [[["a", "", "0.333333"], ["c", "", "0.666667"]], [["b", "", "1"]]])
        np.save(self.folder / "i.npy", np.eye(500))
        self.assertEqual(self.report("analyze", "i.npy").each("[id^=law] h2")[-1], "Stationary law 4 of 500")

    def test_negative_entries_have_their_own_colour(self) -> None:
        page = self.report("eigen", self.write("a.csv", "-4,2\n2,-4\n"), "--continuous")
        self.assertEqual(page.each("h1"), ["The leading eigenvalue is -2."])
        self.assertEqual([red > blue for red, _, blue in self.colours(page, ".heat td", "backgroundColor")],
                         [True, False, False, True])
        self.assertEqual(page.each(".legend span"), ["-4", "-2", "< 0", "> 0", "2", "4"])

    def test_a_large_generator(self) -> None:
        # On a ring, the chance of a state is inverse to the rate of leaving it.
        size = 100_000
        rates = np.ones(size)
        rates[31_415] = 1e-5
        ring = sparse.diags([-rates, rates[:-1], rates[-1:]], [0, 1, 1 - size], format="csr")
        sparse.save_npz(self.folder / "q.npz", ring, compressed=False)
        page = self.report("analyze", "q.npz", "--continuous")
        state, _, chance = self.rows(page, "#law-0")[0]
        self.assertEqual(state, "31415")
        self.assert_sure(chance, 1e5 / (1e5 + size - 1))
        page = self.report("eigen", "q.npz", "--continuous")
        self.assertIn("the one of the largest size", page.each("#heat-map figcaption")[0])
