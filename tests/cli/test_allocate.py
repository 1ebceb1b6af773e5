"""perron allocate, against closed formulas."""
import math
import os
import re
import signal
import struct
import subprocess
import unittest
from fractions import Fraction
from typing import Any

from program import PERRON, ProgramTest

# Its covered radius is the covered trace, 2 (1 - x0) + 3 (1 - x1) + (1 - x2). With the costs below, a unit of radius
# costs 1/2, 2 and 4 in the three groups, so they are covered in that order.
RANK_ONE = "group,young,adult,old\nyoung,2,3,1\nadult,2,3,1\nold,2,3,1\n"
COSTS = [1, 6, 4]
PROBLEM = ["a.csv", "--cost", "1,6,4"]
ALLOCATE: list[object] = ["allocate", *PROBLEM]


def trace(coverage: list[Any]) -> Fraction:
    return sum((entry * (1 - Fraction(x)) for entry, x in zip([2, 3, 1], coverage)), Fraction(0))


def cost_of(coverage: list[Any]) -> Fraction:
    return sum((cost * Fraction(x) for cost, x in zip(COSTS, coverage)), Fraction(0))


def least_radius(budget: Fraction) -> Fraction:
    return Fraction(max(6 - 2 * budget, 4 - (budget - 1) / 2, 1 - (budget - 7) / 4, 0))


@unittest.skipIf("PERRON_INSTRUCTION_SET" in os.environ, "the manual runs an allocation under every instruction set")
class AllocateTest(ProgramTest):
    def setUp(self) -> None:
        super().setUp()
        self.write("a.csv", RANK_ONE)

    def proved(self, *words: object, value: Fraction | int) -> Any:
        """The answer is optimal, encloses the value, and passes check with the same options."""
        answer = self.answer("allocate", *words, "--certificate", "proof.json")
        self.assertEqual((answer["status"], answer["proves"]), ("optimal", "bounds"))
        self.assertLessEqual(answer["upper"] - answer["lower"], Fraction("1e-6") * answer["upper"])
        self.assert_encloses(answer, value)
        claim = self.answer("check", *words, "--certificate", "proof.json", "--problem", "allocate")["claim"]
        self.assertTrue(answer["lower"] <= Fraction(claim["lower"]) <= Fraction(claim["upper"]) <= answer["upper"])
        return answer

    def slow_problem(self) -> list[str]:
        self.perron("generate", "positive-matrix", "-d", 30, "--seed", 1, "--output", "slow.csv")
        return ["slow.csv", "--cost", "1", "--budget", "12.5"]


class Answers(AllocateTest):
    def test_a_budget_is_kept_as_the_coverage_is_printed(self) -> None:
        for budget in map(Fraction, ["0", "1/3", "1", "3", "9", "11", "100"]):
            with self.subTest(budget=budget):
                answer = self.proved(*PROBLEM, "--budget", budget, value=least_radius(budget))
                self.assertLessEqual(cost_of(answer["coverage"]), budget)
                self.assertLessEqual(trace(answer["coverage"]), answer["upper"])
                self.assert_close([answer["cost"], answer["rho"]], [cost_of(answer["coverage"]),
                                                                    trace(answer["coverage"])])
                share = min(budget / 11, Fraction(1))
                self.assert_close(list(answer["equal_coverage"].values()), [share, 11 * share, 6 * (1 - share)])

    def test_a_target_is_reached_as_the_coverage_is_printed(self) -> None:
        for target, cost in [("7", "0"), ("5", "1/2"), ("3", "3"), ("1/3", "29/3"), ("0", "11")]:
            with self.subTest(target=target):
                answer = self.proved(*PROBLEM, "--target", target, value=Fraction(cost))
                self.assertLessEqual(trace(answer["coverage"]), Fraction(target))
                self.assertLessEqual(cost_of(answer["coverage"]), answer["upper"])

    def test_efficacy_largest_coverage_and_r0(self) -> None:
        self.proved(*PROBLEM, "--budget", 4, "--efficacy", "0.5", value=Fraction(17, 4))
        self.proved(*PROBLEM, "--budget", 4, "--efficacy", "1,0,1", value=Fraction(13, 4))
        self.proved("a.csv", "--cost", "0,0,4", "--budget", 0, value=1)
        self.proved(*PROBLEM, "--budget", 4, "--r0", 3, value=Fraction(5, 4))
        self.proved(*PROBLEM, "--target", "1.25", "--r0", 3, value=4)
        answer = self.proved(*PROBLEM, "--budget", 20, "--max-coverage", "0.5,1/3,1", value=3)
        self.assertEqual(answer["coverage"], [Fraction(1, 2), "1/3", 1])

    def test_a_cycle_is_broken_at_one_group(self) -> None:
        # The radius is the cube root of 8 (1 - x0) (1 - x1) (1 - x2).
        self.write("cycle.csv", "0,1,0\n0,0,2\n4,0,0\n")
        answer = self.proved("cycle.csv", "--cost", "9,8,10", "--budget", 7, value=1)
        self.assertAlmostEqual(answer["coverage"][1], Fraction(7, 8), places=5)

    def test_reciprocal_follows_the_orientation_that_is_given(self) -> None:
        self.write("b.csv", "1,4\n0,2\n")
        for words in (["b.csv", "--cost", "1,2"], ["b.csv", "--cost", "2,1", "--columns"]):
            self.proved(*words, "--budget", 0, "--reciprocal", value=3)
            self.perron("allocate", *words, "--budget", 0, "--reciprocal", "--output", "out.csv")
            self.assertEqual(self.read_csv("out.csv"), [[1, 2], [1, 2]])

    def test_a_target_out_of_reach_gives_the_least_radius(self) -> None:
        words = [*PROBLEM, "--efficacy", "0.5", "--target", "2.9", "--certificate", "proof.json"]
        answer = self.answer("allocate", *words, status=3)
        self.assertEqual((answer["status"], answer["reason"], answer["coverage"]), ("stopped", "out-of-reach", [1] * 3))
        self.assert_encloses(answer, 3)
        self.assert_close([answer["rho"]], [3])
        self.assertRegex(self.perron("allocate", *words, status=3).stdout, "least radius +3\n(.|\n)*out of reach")
        self.assertIn("the target 2.9 is out of reach", self.perron("check", *words).stdout)
        self.perron("check", *[word.replace("2.9", "3") for word in words], status=1)
        barely = [word.replace("2.9", "2.999999999") for word in words]
        self.assertEqual(self.answer("allocate", *barely, status=3)["reason"], "out-of-reach")
        self.assertIn("is out of reach", self.perron("check", *barely).stdout)

    def test_the_frontier_runs_from_nothing_to_everything(self) -> None:
        alone = self.answer(*ALLOCATE, "--frontier", 5)
        self.assertEqual([point["budget"] for point in alone["frontier"]], [Fraction(11 * k, 4) for k in range(5)])
        for point in alone["frontier"]:
            self.assertEqual(point["status"], "optimal")
            self.assert_encloses(point, least_radius(Fraction(point["budget"])))
            self.assertLessEqual(cost_of(point["coverage"]), point["budget"])
            self.assertLessEqual(trace(point["coverage"]), point["upper"])
        beside = self.answer(*ALLOCATE, "--frontier", 5, "--target", 3)
        self.assertEqual(beside["frontier"], alone["frontier"])
        self.assert_encloses(beside, 3)

    def test_the_text_has_the_coverage_and_the_gain(self) -> None:
        text = self.perron(*ALLOCATE, "--budget", 3).stdout
        shown = [re.findall(rf"^{group} +(\S+)", text, re.M)[0] for group in ("young", "adult", "old")]
        self.assertEqual(list(map(Fraction, shown)), self.answer(*ALLOCATE, "--budget", 3)["coverage"])
        # Equal coverage leaves 48/11.
        self.assertRegex(text, r"the radius is 31\.[23]% below that of equal coverage")

    def test_the_output_is_the_covered_matrix(self) -> None:
        self.write("a.csv", "2,3,1\n" * 3)
        words = [*PROBLEM, "--budget", "4", "--certificate", "proof.json"]
        coverage = self.answer("allocate", *words, "--output", "out.csv")["coverage"]
        self.assertEqual(self.read_csv("out.csv"), [[(1 - x) * entry for entry in (2, 3, 1)] for x in coverage])
        self.perron("check", *words, "--matrix", "out.csv")
        self.assertIn("differs", self.perron("check", *words, "--matrix", "a.csv", status=1).stdout)
        answer = self.answer("allocate", *words, "--r0", 1, "--output", "out.csv", "--report", "page.html")
        self.assert_close([sum(row[i] for i, row in enumerate(self.read_csv("out.csv")))], [answer["rho"]])
        self.perron("check", *words, "--r0", 1, "--matrix", "out.csv")
        self.assertIn("least spectral radius", (self.folder / "page.html").read_text())


class Limits(AllocateTest):
    def test_a_limit_leaves_a_certificate(self) -> None:
        words = [*self.slow_problem(), "--certificate", "proof.json"]
        for limit, reason in [("--max-iterations=1", "iteration-limit"), ("--time-limit=0", "time-limit")]:
            answer = self.answer("allocate", *words, limit, status=3)
            self.assertEqual(answer["reason"], reason)
            self.assertLessEqual(sum(answer["coverage"]), Fraction("12.5"))
            self.perron("check", *words)

    def test_a_point_of_the_frontier_that_stays_open_stops_the_answer(self) -> None:
        answer = self.answer("allocate", *self.slow_problem()[:3], "--frontier", 3, "--max-iterations", 1, status=3)
        self.assertEqual([point["status"] for point in answer["frontier"]], ["optimal", "stopped", "optimal"])

    def test_ctrl_c_prints_the_best_so_far(self) -> None:
        words = [*self.slow_problem(), "--certificate", "proof.json"]
        with subprocess.Popen([str(PERRON), "allocate", *words, "--trace", "--frontier", "1000"], cwd=self.folder,
                              text=True, stdout=subprocess.PIPE) as process:
            assert process.stdout
            self.assertIn("iteration", process.stdout.readline())
            process.send_signal(signal.SIGINT)
            report = process.stdout.read()
        self.assertEqual(process.returncode, 3)
        self.assertRegex(report, "interrupted(.|\n)*the frontier lacks its last points")
        self.perron("check", *words)

    def test_the_tolerance_can_be_changed(self) -> None:
        answer = self.answer(*ALLOCATE, "--budget", 3, "--tolerance", "1e-10", "--trace")
        self.assert_optimal(answer, 3)
        self.assertTrue(all(step["lower"] <= 3 + 1e-9 and step["upper"] >= 3 - 1e-9 for step in answer["trace"]))

    def test_a_nearly_reciprocal_matrix_that_stays_open_names_the_option(self) -> None:
        self.write("near.csv", "".join(
            ",".join(f"{(1.1 + math.sin((i + 1) * (j + 1))) * (1 + 0.02 * math.sin(i + 2 * j)):.4f}" for j in range(12))
            + "\n" for i in range(12)))
        words = ["allocate", "near.csv", "--cost", 1, "--budget", "5.5", "--max-iterations", 1]
        self.assertIn("--reciprocal", self.perron(*words, status=3).stdout)


class Input(AllocateTest):
    def costs(self, name: str, *options: str) -> list[Fraction]:
        """As they were read, from the table of an answer that covers everyone."""
        text = self.perron("allocate", "a.csv", "--cost", name, "--budget", 9999, *options).stdout
        return [Fraction(line.split()[-1]) for line in text.splitlines()[-3:]]

    def test_costs_come_in_every_layout(self) -> None:
        for text in ["1\n6\n4\n", "1,6,4", "1 6 4\n", "people\n1\n6\n4\n", "people,1,6,4\n",
                     "old,4\nyoung,1\nadult,6\n",
                     "group\tpeople\nadult\t6\nOld\t4\nyoung\t1\n", "old,young,adult\n4,1,6\n", ",0\n0,1\n1,6\n2,4\n",
                     ",old,young,adult\n0,4,1,6\n", "group;people\nold;4,0\nyoung;1,0\nadult;6,0\n",
                     '"","group","people"\n"1","old",4\n"2","young",1\n"3","adult",6\n',
                     '\ufeff"x"\r\n"old" 4\r\n"young" 1\r\n"adult" 6\r\n']:
            with self.subTest(text):
                self.assertEqual(self.costs(self.write("costs.csv", text)), COSTS)
        self.assertEqual(self.costs("2.5"), [Fraction(5, 2)] * 3)
        self.assertEqual(self.costs(self.write("costs.csv", "old,4\nb,1\nc,6\n"), "--ignore-labels"), [4, 1, 6])
        header = b"{'descr': '<f8', 'fortran_order': False, 'shape': (3,), }".ljust(117) + b"\n"
        (self.folder / "costs.npy").write_bytes(b"\x93NUMPY\1\0\x76\0" + header + struct.pack("<3d", *COSTS))
        self.assertEqual(self.costs("costs.npy"), COSTS)

    def test_ages_are_labels_only_if_the_matrix_has_them(self) -> None:
        self.write("costs.csv", "65,4\n0,1\n20,6\n")
        self.write("a.csv", "age,0,20,65\n0,2,3,1\n20,2,3,1\n65,2,3,1\n")
        self.assertEqual(self.costs("costs.csv"), COSTS)
        self.write("a.csv", "2,3,1\n" * 3)
        self.assert_refused(["allocate", "a.csv", "--cost", "costs.csv", "--budget", 1], "costs.csv", '"65"')

    def test_a_bad_file_of_costs_is_named_with_the_cause(self) -> None:
        for text, cause in [("young,1\nadult,6\nelder,4\n", '"elder" is not one of the matrix\'s'),
                            ("young,1\nadult,6\n", '"old" is missing'),
                            ("young,1\nold,6\nold,4\n", '"old" is repeated'),
                            ("1\n6\n", "2 numbers, but the matrix has 3 rows"), ("0\n1\n6\n4\n", "4 numbers"),
                            ("old,4\nyoung,-1\nadult,6\n", "group 'young': the cost is negative"),
                            ("1\nnan\n4\n", "line 2"), ("young,1\nadult\nold,4\n", "line 2"), ("", "no table"),
                            ("young,1,2\nadult,6,2\nold,4,2\n", "one row or column")]:
            with self.subTest(text):
                self.assert_refused(["allocate", "a.csv", "--budget", 1, "--cost", self.write("costs.csv", text)],
                                    "--cost: costs.csv", cause)

    def test_each_bad_option_is_named(self) -> None:
        for options, cause in [
            ("--budget 1", "--cost is required"), ("--cost 1", "--budget, --target or --frontier"),
            ("--cost 1 --budget 1 --target 1", "not both"), ("--cost 1 --budget -1", "--budget: -1 is negative"),
            ("--cost 1 --target -1", "--target: -1 is negative"), ("--cost 1 --frontier 1", "--frontier"),
            ("--budget 1 --cost 1,-2,3", "--cost: group 'adult': the cost is negative"),
            ("--budget 1 --cost 1,2", "--cost: there are 2 numbers, but the matrix has 3 rows"),
            ("--budget 1 --cost 1,,2", "--cost: number 2"), ("--budget 1 --cost absent.csv", "absent.csv"),
            ("--budget 1 --cost 1 --efficacy 1.01", "--efficacy: the efficacy is above 1"),
            ("--budget 1 --cost 1 --max-coverage 1,1,-0.1", "--max-coverage: group 'old'"),
            ("--budget 1 --cost 1,0,1 --reciprocal", "the cost of group 'adult' is 0"),
            ("--budget 1 --cost 1 --r0 -1", "--r0"), ("--budget 1 --cost 1 --method simplex", "--method"),
            ("--budget 1 --cost 1 --continuous", "--continuous does not apply"),
            ("--budget 1 --cost 1 --exact", "--exact does not apply"),
        ]:
            with self.subTest(options):
                self.assert_refused(["allocate", "a.csv", *options.split()], cause)
        self.write("nilpotent.csv", "0,1\n0,0\n")
        self.assert_refused(["allocate", "nilpotent.csv", "--cost", 1, "--budget", 1, "--r0", 2], "radius 0")

    def test_the_costs_are_not_overwritten(self) -> None:
        self.write("costs.csv", "1,6,4")
        self.assert_refused(["allocate", "a.csv", "--cost", "costs.csv", "--budget", 1, "--output", "costs.csv"])
        self.assertEqual(self.read_csv("costs.csv"), [COSTS])
