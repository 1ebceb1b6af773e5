"""What a browser shows of an allocation."""
import numpy as np
from pages import ReportTest

CENTRE = "[e.cx.baseVal.value, e.cy.baseVal.value]"


class Allocations(ReportTest):
    def levelled(self, *words: object, status: int = 0):
        """The radius r costs 1000(1 - r/4) + 3000(1 - r/2), up to r = 2."""
        matrix = self.write("a.csv", "age,<b>young,old\n<b>young,4,0\nold,0,2\n")
        return self.report("allocate", matrix, "--cost", "1000,3000", *words, status=status)

    def test_a_budget_and_its_frontier(self) -> None:
        page = self.levelled("--budget", 2250, "--frontier", 5)
        self.assertEqual(page.each("h1"), ["Within a budget of 2,250, the least spectral radius is 1. "
                                           "That is 42.9% below the radius of equal coverage."])
        self.assertEqual([row[:3] for row in self.rows(page, "#coverage tbody")],
                         [["<b>young", "", "75%"], ["old", "", "50%"]])
        np.testing.assert_allclose(self.lengths(page, "#coverage"), [1, 2 / 3], atol=0.005)
        self.assertEqual(page.each("#heat-map h2"), ["The covered matrix"])
        for (_, text), radius in zip(self.rows(page, "#frontier")[1:], (4, 12 / 7, 8 / 7, 4 / 7, 0), strict=True):
            self.assert_sure(text, radius)
        # The curve runs from (0, 4) to (4000, 0).
        curve = np.array(page.each("#frontier circle", CENTRE)[:5])
        mark, = page.each("#frontier .mark circle", CENTRE)
        np.testing.assert_allclose((mark - curve[0]) / (curve[-1] - curve[0]), [2250 / 4000, 3 / 4], atol=0.002)

    def test_a_target_in_reach_and_out_of_it(self) -> None:
        page = self.levelled("--target", 1)
        self.assertEqual(page.each("h1"), ["For a spectral radius of at most 1, the least cost is 2250. "
                                           "That is 25% below the cost of equal coverage."])
        self.assertEqual(page.each("#frontier"), [])
        page = self.report("allocate", self.write("b.csv", "3\n"), "--cost", 1000000, "--target", 1)
        self.assertRegex(page.each("h1")[0], r"cost lies between 666,66[56] and 666,66[78]\. Equal coverage does about")
        page = self.levelled("--target", 1, "--efficacy", 0.5, status=3)
        self.assertEqual(page.each("h1"), ["The target is out of reach. No coverage brings the spectral radius to 1. "
                                           "The least possible is 2."])
        self.assertNotIn("equal coverage", page.each("body")[0])

    def test_many_groups_and_a_stop(self) -> None:
        np.save(self.folder / "a.npy", np.random.default_rng(0).random((100, 100))**8)
        page = self.report("allocate", "a.npy", "--cost", 1, "--budget", 50, "--max-iterations", 1, status=3)
        self.assertRegex(page.each("h1")[0], r"^The run stopped at its iteration limit\. Within .* lies in \[")
        self.assertEqual(len(self.rows(page, "#coverage tbody")), 90)
        self.assertIn("Of 100 groups", page.each("#coverage p")[0])
