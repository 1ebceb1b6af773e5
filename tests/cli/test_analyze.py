"""perron analyze, against closed formulas and a computation in 80 digits."""
import decimal
import math
import random
from decimal import Decimal
from fractions import Fraction

from program import PUBLIC, SOLVERS, ProgramTest, needs_public_files

CLOSE = Fraction("1e-6")


def csv(rows):
    return "".join(",".join(map(str, row)) + "\n" for row in rows)


def market(size, entries):
    lines = [f"{row + 1} {column + 1} {value}\n" for (row, column), value in entries.items()]
    return f"%%MatrixMarket matrix coordinate real general\n{size} {size} {len(lines)}\n" + "".join(lines)


def product(left, right):
    columns = list(zip(*right))
    return [[sum(map(Decimal.__mul__, row, column)) for column in columns] for row in left]


def perron_triple(rows):
    """The radius and both vectors of a simple root near 1. Squaring A + I leaves the product of the vectors."""
    with decimal.localcontext(prec=80, Emin=decimal.MIN_EMIN, Emax=decimal.MAX_EMAX):
        matrix = [[Decimal(entry) for entry in row] for row in rows]
        power = [[entry + (i == j) for j, entry in enumerate(row)] for i, row in enumerate(matrix)]
        for _ in range(60):
            largest = max(map(max, power))
            power = [[entry / largest for entry in row] for row in power]
            power = product(power, power)
        total = sum(map(sum, power))
        right, left = ([sum(row) / total for row in side] for side in (power, zip(*power)))
        rho = sum(entry * share for row in matrix for entry, share in zip(row, right))
        vanished = Decimal("1e-9999")
        right, left = ([Fraction(entry if entry > vanished else 0) for entry in side] for side in (right, left))
        return Fraction(rho), right, left


def seeded_matrix(seed):
    """Sparse and badly scaled; every third is periodic, and many are reducible."""
    dice = random.Random(seed)
    size, period = dice.randint(3, 12), 3 if seed % 3 == 0 else 1
    units = [dice.randint(-40, 40) * (seed % 2) for _ in range(size)]
    rows = [[f"{dice.randint(1, 999)}e{units[i] - units[j] - 3}" if (j - i - 1) % period == 0 and dice.random() < 0.3
             else "0" for j in range(size)] for i in range(size)]
    for i in range(3):
        rows[i][(i + 1) % 3] = f"{dice.randint(1000, 1999)}e{units[i] - units[(i + 1) % 3] - 3}"
    return rows


def two_wells(size, toward, away, stay):
    """A walk that steps towards the nearer end with one chance, and away from it with another."""
    entries = {}
    for state in range(size):
        down, up = (toward, away) if state < size // 2 else (away, toward)
        entries[state, state] = stay
        for step, chance in ((-1, down), (1, up)):
            target = min(max(state + step, 0), size - 1)
            entries[state, target] = entries.get((state, target), 0) + chance
    return entries


def two_wells_law(size):
    """By detailed balance, for chances in the ratio 4 to 1."""
    total = 2 * (1 - Fraction(1, 4) ** (size // 2)) * Fraction(4, 3)
    return [Fraction(1, 4) ** min(state, size - 1 - state) / total for state in range(size)]


class AnalysisTest(ProgramTest):
    def assert_inside(self, enclosure, truth, error=0, width=CLOSE):
        """`error` is that of the truth, relatively."""
        numbers = [enclosure[key] for key in ("lower", "value", "upper")]
        if not isinstance(truth, list):
            numbers, truth = [[number] for number in numbers], [truth]
        self.assertEqual([len(part) for part in numbers], [len(truth)] * 3)
        for lower, value, upper, expected in zip(*numbers, truth):
            self.assertTrue(lower <= value <= upper)
            slack = abs(expected) * error
            self.assertTrue(lower - slack <= expected <= upper + slack, (float(lower), float(expected), float(upper)))
            self.assertTrue(upper - lower <= width * abs(expected), (float(lower), float(upper)))

    def analysis(self, rows, *options, status=0):
        answer = self.answer("analyze", self.write("a.csv", csv(rows)), *options, status=status)
        self.assertEqual(answer["status"], "stopped" if status else "optimal")
        return answer

    def covers(self, *words):
        return self.answer("check", *words, "--certificate", "c.json", "--problem", "analyze")["claim"]["covers"]


class Vectors(AnalysisTest):
    def test_seeded_matrices_agree_with_a_computation_in_80_digits(self):
        reducible = 0
        for seed in range(24):
            with self.subTest(seed):
                rows = seeded_matrix(seed)
                rho, right, left = perron_triple(rows)
                answer = self.analysis(rows, "--certificate", "c.json", *SOLVERS[seed % 8 == 7])
                error = Fraction("1e-50")
                self.assert_optimal(answer, rho, rho * error)
                self.assert_inside(answer["right"], right, error)
                self.assert_inside(answer["left"], left, error)
                places = [(i, j) for i, row in enumerate(rows) for j, entry in enumerate(row) if entry != "0"]
                overlap = sum(u * v for u, v in zip(left, right))
                slopes = [left[i] * right[j] / overlap for i, j in places]
                for field in ("sensitivity", "elasticity"):
                    self.assertEqual(list(zip(answer[field]["row"], answer[field]["column"])), places)
                self.assert_inside(answer["sensitivity"], slopes, error)
                self.assert_inside(answer["elasticity"],
                                   [slope * Fraction(rows[i][j]) / rho for slope, (i, j) in zip(slopes, places)], error)
                self.assertEqual(answer["structure"]["irreducible"], all(right + left))
                self.assertTrue(seed % 3 or answer["structure"]["period"] == 3)
                self.assertEqual(self.covers("a.csv"), ["vectors"])
                reducible += not all(right + left)
        self.assertGreater(reducible, 5)

    def test_a_link_too_weak_for_doubles_takes_longer_numbers(self):
        answer = self.analysis([[2, "1e-30"], ["4e-30", 2]], "--certificate", "c.json")
        self.assert_inside(answer["right"], [Fraction(1, 3), Fraction(2, 3)])
        self.assert_inside(answer["left"], [Fraction(2, 3), Fraction(1, 3)])
        self.assertIn("multiprecision", answer["work"]["methods"])
        self.assertEqual(self.covers("a.csv"), ["vectors"])

    def test_a_near_tie_is_told_from_a_tie(self):
        near = self.analysis([["1.00000000000000000000000001", 1], [0, 1]])
        self.assertEqual(near["structure"], {"irreducible": False, "classes": 2, "period": 1, "simple": True})
        self.assert_inside(near["left"], [Fraction(1, 10 ** 26 + 1), Fraction(10 ** 26, 10 ** 26 + 1)])
        # Both cycles have the radius √6, and the first leads to the second.
        tie = self.analysis([[0, 2, 1, 0], [3, 0, 0, 0], [0, 0, 0, 6], [0, 0, 1, 0]], "--certificate", "c.json")
        self.assertEqual(tie["structure"], {"irreducible": False, "classes": 2, "period": 2, "simple": False})
        self.assertFalse({"sensitivity", "elasticity"} & tie.keys())
        self.assertIn("not a simple root", tie["notes"][0])
        self.assertEqual(tie["right"]["upper"][2:] + tie["left"]["upper"][:2], [0] * 4)
        self.assertEqual(self.covers("a.csv"), [])

    def test_a_nilpotent_matrix_has_its_selected_vectors(self):
        answer = self.analysis([[0, 2, 0], [0, 0, 5], [0, 0, 0]])
        self.assertEqual((answer["upper"], answer["structure"]["period"]), (0, 0))
        self.assert_inside(answer["right"], [1, 0, 0])
        self.assert_inside(answer["left"], [0, 0, 1])

    def test_entries_beyond_the_doubles_keep_their_digits(self):
        size = 40
        entries = {(i + 1, i): "1e-30" for i in range(size - 1)} | {(0, 0): 1}
        answer = self.answer("analyze", self.write("a.mtx", market(size, entries)))
        weights = [Fraction(1, 10 ** (30 * i)) for i in range(size)]
        self.assert_inside(answer["right"], [weight / sum(weights) for weight in weights])
        self.assertRegex(self.perron("analyze", "a.mtx").stdout, r"\n10 +1e-300 ")

    def test_subnormal_entries_keep_their_digits(self):
        answer = self.analysis([[0, "1e-330"], ["4e-330", 0]])
        self.assert_inside(answer["elasticity"], [Fraction(1, 2)] * 2)
        self.assert_inside(answer["right"], [Fraction(1, 3), Fraction(2, 3)])

    def test_a_run_with_no_time_is_stopped_with_wide_enclosures(self):
        size = 3000
        entries = {(i, j): 1 for i in range(size) for j in (i - 1, i + 1) if 0 <= j < size}
        self.write("a.mtx", market(size, entries))
        waves = [Fraction(math.sin(math.pi * (i + 1) / (size + 1))) for i in range(size)]
        total = sum(waves)
        truth = [wave / total for wave in waves]
        self.assert_inside(self.answer("analyze", "a.mtx")["right"], truth, Fraction("1e-11"))
        stopped = self.answer("analyze", "a.mtx", "--time-limit", 0, status=3)
        self.assertEqual((stopped["reason"], stopped["structure"]["period"]), ("time-limit", 2))
        self.assert_inside(stopped["right"], truth, width=10 ** 9)
        self.assertRegex(self.perron("analyze", "a.mtx", "--time-limit", 0, status=3).stdout, r"\n0 +\[0, 1\] ")

    def test_stiff_rates_keep_the_digits_of_a_small_eigenvalue(self):
        # The rows exchange at the rate r, so λ = (√(4r² + 1) − 1)/2 − r, which is 1/8r − 1/2 and far less.
        rate = 10 ** 9
        answer = self.analysis([[-rate, rate], [rate, -rate - 1]], "--continuous")
        self.assert_inside({"value": answer["rho"], "lower": answer["lower"] - Fraction("1e-16"),
                            "upper": answer["upper"] + Fraction("1e-16")},
                           Fraction(1, 8 * rate) - Fraction(1, 2), Fraction("1e-25"), Fraction("1e-10"))
        self.assert_inside(answer["elasticity"], [rate, -rate, -rate, rate], Fraction("1e-8"))

    def test_an_eigenvalue_far_below_the_rates_has_its_elasticities(self):
        # (λ + 1 − ε)(λ + 1) = 1, so λ is ε/2 and far less.
        answer = self.analysis([["-0." + "9" * 200, 2], ["0.5", -1]], "--continuous")
        self.assert_inside(answer["elasticity"], [-10 ** 200, 10 ** 200, 10 ** 200, -10 ** 200], Fraction("1e-100"))

    @needs_public_files
    def test_public_matrices_close(self):
        names = [path for path in sorted(PUBLIC.iterdir()) if path.suffix != ".md" and "nonsquare" not in path.name]
        self.assertGreater(len(names), 10)
        for path in names:
            with self.subTest(path.name):
                self.assertEqual(self.answer("analyze", path)["status"], "optimal")


class Chains(AnalysisTest):
    def test_two_wells_get_equal_shares_however_deep(self):
        for size in (300, 3000):
            self.write("a.mtx", market(size, two_wells(size, Decimal("0.4"), Decimal("0.1"), Decimal("0.5"))))
            answer = self.answer("analyze", "a.mtx", *(["--certificate", "c.json"] if size == 300 else []))
            self.assertEqual((answer["lower"], answer["upper"]), (1, 1))
            law = two_wells_law(size)
            for found in (answer["left"], answer["stationary"][0]):
                self.assert_inside(found, law, width=Fraction("1e-10"))
                self.assertLess(abs(found["value"][-1] - Fraction(3, 8)), 1e-14)
            if size == 300:
                self.assertEqual(self.covers("a.mtx"), ["vectors", "stationary"])

    def test_a_diagonal_that_was_rounded_does_not_move_the_law(self):
        entries = two_wells(100, Decimal("0.4"), Decimal("0.1"), Decimal("0.5"))
        entries[0, 0] += Decimal("1e-16")
        answer = self.answer("analyze", self.write("a.mtx", market(100, entries)))
        self.assert_inside(answer["stationary"][0], two_wells_law(100))
        self.assertIn("only within rounding", answer["notes"][0])
        # As it is written, the matrix grows in the first well alone.
        self.assertLess(answer["left"]["upper"][-1], 1e-10)

    def test_a_note_says_where_rounding_picks_among_closed_classes(self):
        answer = self.analysis([["0.5", "0.5", 0], ["0.25", "0.75", 0], [0, 0, "1.0000000000000002"]])
        self.assertEqual([law["states"] for law in answer["stationary"]], [[0, 1], [2]])
        self.assertIn("rounding alone decides", answer["notes"][1])

    def test_a_rate_below_the_doubles_counts(self):
        answer = self.analysis([["-1e-400", "1e-400"], [3, -3]], "--continuous")
        self.assert_inside(answer["stationary"][0], [Fraction(3 * 10 ** 400, 3 * 10 ** 400 + 1),
                                                     Fraction(1, 3 * 10 ** 400 + 1)])

    def test_each_closed_class_has_a_law(self):
        generator = [[-1, 1, 0, 0], [3, -3, 0, 0], [0, 0, 0, 0], ["1e-9", 0, "3e-9", "-4e-9"]]
        for rows, limit in ((generator, "left"), (zip(*generator), "right")):
            answer = self.analysis(rows, "--continuous", "--certificate", "c.json")
            self.assertEqual((answer["rho"], answer["lower"], answer["upper"]), (0, 0, 0))
            self.assertEqual([law["states"] for law in answer["stationary"]], [[0, 1], [2]])
            self.assert_inside(answer["stationary"][0], [Fraction(3, 4), Fraction(1, 4)])
            self.assert_inside(answer[limit], [Fraction(27, 64), Fraction(9, 64), Fraction(7, 16), 0])
            self.assertEqual(self.covers("a.csv", "--continuous"), ["stationary"])

    def test_a_chain_with_much_fill_needs_no_elimination(self):
        dice, size = random.Random(1), 2500
        links = {(i, j): 1 for i in range(size) for j in ((i + 1) % size, dice.randrange(size), dice.randrange(size))}
        speeds = [dice.choice([1, 10 ** 9]) for _ in range(size)]
        entries = {}
        for i, j in links:
            for a, b in ((i, j), (j, i)):
                entries[a, b] = entries.get((a, b), 0) + speeds[a]
                entries[a, a] = entries.get((a, a), 0) - speeds[a]
        answer = self.answer("analyze", "--continuous", self.write("a.mtx", market(size, entries)))
        total = sum(Fraction(1, speed) for speed in speeds)
        self.assert_inside(answer["stationary"][0], [1 / (speed * total) for speed in speeds])
        self.assertNotIn("gth", answer["work"]["methods"])


class Births(AnalysisTest):
    def with_births(self, transitions, births, *options, status=0):
        answer = self.analysis(transitions, "--births", self.write("f.csv", csv(births)), "--certificate", "c.json",
                               *options, status=status)
        self.assertIn("r0", self.covers("a.csv", "--births", "f.csv", *options))
        return answer

    def test_r0_of_a_life_table_is_the_sum_of_its_expected_births(self):
        answer = self.with_births([[0, 0], ["0.5", 0]], [[1, 4], [0, 0]])
        self.assert_optimal(answer, 2)
        self.assert_inside(answer["r0"], 3, width=Fraction("1e-12"))
        self.assert_inside(answer["generation_time"], Fraction(math.log(3) / math.log(2)), Fraction("1e-15"))

    def test_a_steady_population_has_the_mean_age_of_its_parents(self):
        answer = self.with_births([[0, 0], ["0.5", 0]], [["0.25", "1.5"], [0, 0]])
        self.assert_inside(answer["r0"], 1, width=0)
        self.assert_inside(answer["generation_time"], Fraction(7, 4))

    def test_r0_of_an_epidemic_does_not_feel_a_fast_rate(self):
        for onset in (Fraction(1, 5), Fraction(10 ** 9)):
            death, recovery, contact = Fraction(1, 1000), Fraction(1, 7), Fraction(1, 2)
            answer = self.with_births([[-onset - death, 0], [onset, -recovery - death]], [[0, contact], [0, 0]],
                                      "--continuous")
            self.assert_inside(answer["r0"], contact * onset / (onset + death) / (recovery + death),
                               width=Fraction("1e-12"))

    def test_r0_is_infinite_if_the_transitions_alone_persist(self):
        for transitions in ([["0.5", 0], ["0.5", 1]], [["0.3", "0.1"], ["0.7", "0.9"]], [["0.6", 2], ["0.3", "0.1"]]):
            answer = self.with_births(transitions, [[0, 1], [0, 0]])
            self.assertTrue(answer["r0"]["infinite"])
            self.assertIn("R0 is infinite", answer["notes"][0])
            self.assertEqual("The state 1 " in answer["notes"][0], transitions[1][1] == 1)
            self.assertNotIn("generation_time", answer)

    def test_r0_is_zero_if_no_birth_lies_on_a_cycle(self):
        self.assert_inside(self.with_births([["0.5", 0], [0, "0.25"]], [[0, 7], [0, 0]])["r0"], 0)

    def test_births_are_matched_by_their_labels(self):
        answer = self.with_births([["", "egg", "hen"], ["egg", 0, 0], ["hen", "0.5", 0]],
                                  [["", "hen", "egg"], ["hen", 0, 0], ["egg", 4, 1]])
        self.assert_inside(answer["r0"], 3)

    def test_options_for_reading_mean_the_same_to_check(self):
        transitions = [["", "hen", "egg"], ["egg", 0, 0], ["hen", 0, "0.5"]]
        births = [["", "hen", "egg"], ["hen", 1, 0], ["egg", 4, 0]]
        self.assert_inside(self.with_births(transitions, births, "--columns")["r0"], 3)
        self.assert_inside(self.with_births(transitions, births, "--ignore-labels")["r0"], 1)

    def test_a_run_that_is_stopped_before_r0_has_a_bound_writes_no_certificate(self):
        self.write("f.csv", "1,4\n0,0\n")
        self.write("a.csv", "0,0\n0.5,0\n")
        done = self.perron("analyze", "a.csv", "--births", "f.csv", "--certificate", "c.json", "--time-limit", 0,
                           status=3)
        self.assertRegex(done.stdout, r"R0 +\[[01], infinity\]")
        self.assertIn("no certificate", done.stderr)
        self.assertFalse((self.folder / "c.json").exists())

    def test_bad_births_are_refused(self):
        self.write("a.csv", "-1,0\n1,-1\n")
        for name, text, phrase in (("big.csv", "0,0,1\n0,0,0\n0,0,0\n", "3 x 3"),
                                   ("neg.csv", "-1,1\n0,0\n", "negative")):
            self.assert_refused(["analyze", "a.csv", "--continuous", "--births", self.write(name, text)], name, phrase)
        self.assert_refused(["analyze", "a.csv"], "a.csv", "--continuous")

    @needs_public_files
    def test_the_killer_whales_of_brault_and_caswell(self):
        self.perron("export", PUBLIC / "whale.csv", "--output", "whale.csv")
        cells = [line.split(",")[-4:] for line in (self.folder / "whale.csv").read_text().splitlines()[-4:]]
        self.assert_rounds_to(self.answer("analyze", PUBLIC / "whale.csv"), "1.0254413255")
        answer = self.with_births([[0] * 4] + cells[1:], [cells[0]] + [[0] * 4] * 3)
        self.assert_rounds_to(answer, "1.0254413255")
        self.assert_inside(answer["r0"], Fraction("2.013144"), Fraction("2.5e-7"))
