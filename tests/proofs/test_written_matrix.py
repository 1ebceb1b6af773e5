"""With --matrix, both checkers accept a certificate only beside the very matrix that it chose."""
import csv
import json
from fractions import Fraction

from verified import ROOT, VerifiedTest

POPULATION = sorted((ROOT / "examples/population").glob("*.csv"))
LOPSIDED = "0.5,2,0\n0.1,0.9,1/3\n0.3,0,0.2\n"


def table(rows: list[list[Fraction]]) -> str:
    return "".join(",".join(map(str, row)) + "\n" for row in rows)


class WrittenMatrixTest(VerifiedTest):
    def solve(self, *words: object, output: str = "M.csv") -> None:
        self.perron(*words, "--output", output, "--certificate", "proof.json")

    def tied(self, *inputs: object, matrix: str = "M.csv", status: int = 0) -> str:
        return self.verified(*inputs, "proof.json", "--matrix", matrix, status=status)

    def checked(self, *inputs: object, matrix: str = "M.csv", status: int = 0) -> str:
        return self.perron("check", *inputs, "--certificate", "proof.json", "--matrix", matrix, status=status)

    def written(self) -> list[list[Fraction]]:
        lines = list(csv.reader((self.folder / "M.csv").read_text().splitlines()))
        margin = int(lines[0][0] == "")
        return [list(map(Fraction, line[margin:])) for line in lines[margin:]]

    def assert_only_it_passes(self, *inputs: object, by_columns: bool = False) -> None:
        self.assertIn("the given matrix is the chosen one", self.tied(*inputs))
        self.checked(*inputs)
        size = len(self.written())
        for i in range(size):
            for j in range(size):
                for changed in {self.written()[i][j] + Fraction(1, 10 ** 40), Fraction(0)} - {self.written()[i][j]}:
                    rows = self.written()
                    rows[i][j] = changed
                    verdict = self.tied(*inputs, matrix=self.write("wrong.csv", table(rows)), status=1)
                    self.assertIn(f"column {j}:" if by_columns else f"row {i}:", verdict)
                    self.assertIn(f"row {i}, column {j}:", self.checked(*inputs, matrix="wrong.csv", status=1))

    def test_a_family_of_each_kind(self) -> None:
        for inputs in POPULATION, [ROOT / "examples/mixed.json"]:
            self.solve("solve", "--min", *inputs)
            self.assert_only_it_passes(*inputs)
            self.assertNotIn("given matrix", self.verified(*inputs, "proof.json"))

    def test_columns(self) -> None:
        self.solve("solve", "--max", "--columns", *POPULATION)
        self.assert_only_it_passes("--columns", *POPULATION, by_columns=True)
        self.tied(*POPULATION, status=1)

    def test_a_graph(self) -> None:
        self.solve("graph", "--max", "--degrees", "2,1,3,1", "--no-loops")
        self.assert_only_it_passes("--degrees", "2,1,3,1")

    def test_a_distance_in_either_norm_is_not_transposed(self) -> None:
        matrix = self.write("a.csv", LOPSIDED)
        for command, target in ("stabilize", 1), ("destabilize", 5):
            for norm, status in ("inf", 1), ("1", 0):
                with self.subTest(command, norm=norm):
                    self.solve(command, matrix, "--target", target, "--norm", norm)
                    self.assert_only_it_passes(matrix)
                    transposed = table([list(column) for column in zip(*self.written())])
                    self.tied(matrix, matrix=self.write("wrong.csv", transposed), status=1)
                    self.tied(matrix, "--columns", status=status)
                    self.perron("check", matrix, "--columns", "--certificate", "proof.json", status=status)

    def test_another_member_with_the_same_radius_is_not_the_chosen_one(self) -> None:
        members = [self.write("a.csv", "2,0\n0,1\n"), self.write("b.csv", "2,0\n0,0\n")]
        self.solve("solve", "--max", *members)
        chosen = json.loads((self.folder / "proof.json").read_text())["choice"][1]
        self.tied(*members, matrix=members[chosen])
        self.assertIn("row 1:", self.tied(*members, matrix=members[1 - chosen], status=1))

    def test_the_matrix_does_not_rescue_a_false_certificate(self) -> None:
        self.solve("solve", "--max", self.write("a.csv", LOPSIDED))
        self.assertIn("test 4", self.tied("a.csv", self.write("b.csv", "9,9,9\n" * 3), status=1))
        self.checked("a.csv", "b.csv", status=1)

    def test_another_size_is_rejected(self) -> None:
        self.solve("solve", "--max", self.write("a.csv", "1,0\n0,0\n"))
        for text, message in [("1,0\n", "row 1 is missing"), ("1,0\n0,0\n0,0\n", "row 2 is one too many"),
                              ("1\n0\n", "row 0 has the length 1, not 2"), ("1\n", "row 1 is missing"),
                              ("1,0,0\n0,0,0\n", "row 0 has the length 3, not 2")]:
            with self.subTest(text):
                self.assertIn(message, self.tied("a.csv", matrix=self.write("wrong.csv", text), status=1))
        self.assertIn("size", self.checked("a.csv", matrix=self.write("wrong.csv", "1\n"), status=1))

    def test_every_exact_format_and_every_kind_of_label_that_is_written(self) -> None:
        for text in ["1,2\n1/3,4\n", "a,b\n1,2\n3,4\n", "a,1,2\nb,3,4\n", "age,0,5\n0,1,2\n5,3,4\n",
                     ",a_t,b_t\na_t1,1,2\nb_t1,3,4\n", 'x,"a; b","é,""d"\n"a; b",1,2\n"é,""d",3,4\n']:
            self.perron("export", self.write("a.csv", text), "--output", "family.json")
            for command in ["solve", "--max"], ["stabilize"]:
                for output in "M.csv", "M.tsv", "M.txt", "M.json":
                    with self.subTest(text, command=command, output=output):
                        self.solve(*command, "a.csv", output=output)
                        self.tied("family.json", matrix=output)
                        self.checked("a.csv", matrix=output)

    def test_a_matrix_rounded_to_doubles_is_not_the_chosen_one(self) -> None:
        self.solve("solve", "--max", self.write("a.csv", "1,2\n1/3,4\n"), output="M.npy")
        self.assertIn("M.npy: this is not a table", self.tied("a.csv", matrix="M.npy", status=2))
        self.perron("export", "M.npy", "--output", "rounded.json")
        self.assertIn("row 1:", self.tied("a.csv", matrix="rounded.json", status=1))
        self.assertIn("row 1, column 0:", self.checked("a.csv", matrix="M.npy", status=1))

    def test_a_matrix_that_is_unclear_is_refused(self) -> None:
        self.solve("solve", "--max", self.write("a.csv", ",a,b\na,1,2\nb,3,4\n"))
        self.perron("export", "a.csv", "--output", "family.json")
        self.perron("export", "a.csv", "a.csv", "--output", "two.json")
        for source in "a.csv", "family.json":
            for text, message in [(",b,a\nb,1,2\na,3,4\n", 'label 0 is "b", where the input has "a"'),
                                  ('"b","a"\n1,2\n3,4\n', 'label 0 is "b", where the input has "a"'),
                                  ('"","b","a"\n"a",1,2\n"b",3,4\n', 'line 2, field 1: the label "a" differs'),
                                  ("1,2\n3\n", "line 2: expected 2 fields")]:
                with self.subTest(text, source=source):
                    self.write("bad.csv", text)
                    self.assertIn(f"bad.csv: {message}", self.tied(source, matrix="bad.csv", status=2))
        self.assertIn("labels", self.checked("a.csv", matrix=self.write("bad.csv", ",b,a\nb,1,2\na,3,4\n"), status=2))
        self.assertIn("two.json: sets[0]: a matrix needs", self.tied("a.csv", matrix="two.json", status=2))
        self.assertIn("absent.csv", self.tied("a.csv", matrix="absent.csv", status=2))

    def test_echo_shows_the_matrix(self) -> None:
        self.solve("solve", "--max", self.write("a.csv", "0,0.1\n2,0\n"))
        self.assertEqual(json.loads(self.tied("a.csv", "--echo").splitlines()[2]),
                         {"columns": 2, "rows": [{"index": [1], "value": ["1/10"]}, {"index": [0], "value": ["2"]}]})
