"""Every reader with --continuous, on files that other programs wrote."""
import json
from fractions import Fraction

import networkx
import numpy as np
import scipy.io
import scipy.sparse

from files import FileTest, saved
from test_other_programs import workbook

RATES = np.array([[-1.5, 1, 0.5], [0, -2, 2], [4, 0.25, -4.25]])
NAMES = ["a", "b", "c"]


def table(matrix, delimiter=","):
    return "".join(delimiter.join(map(str, row)) + "\n" for row in matrix).encode()


def labelled(matrix, order=(0, 1, 2)):
    return [["", *(NAMES[j] for j in order)]] + [[NAMES[i], *(matrix[i][j] for j in order)] for i in range(3)]


def every_format(matrix):
    rows = matrix.tolist()
    graph = networkx.relabel_nodes(networkx.from_numpy_array(matrix, create_using=networkx.DiGraph),
                                   dict(enumerate(NAMES)))
    edges = [[NAMES[i], NAMES[j], rows[i][j]] for i in range(3) for j in range(3)]
    return {
        "csv": table(rows), "blanks": table(rows, " "), "commas": table(rows, ";").replace(b".", b","),
        "minus sign": table(rows).replace(b"-", "\u2212".encode()), "labels": table(labelled(rows, (2, 0, 1))),
        "header": table([NAMES, *rows]), "lists": json.dumps(rows).encode(), "numpy": repr(matrix).encode(),
        "matlab": b"A = [" + table(rows, " ") + b"];", "display": b"1.0e+01 *\n" + table((matrix / 10).tolist(), " "),
        "octave": b"# name: A\n# type: matrix\n# rows: 3\n# columns: 3\n" + table(rows, " "),
        "array": saved(scipy.io.mmwrite, matrix),
        "coordinates": saved(scipy.io.mmwrite, scipy.sparse.coo_array(matrix)),
        "npy": saved(np.save, matrix), "npz": saved(scipy.sparse.save_npz, scipy.sparse.csc_matrix(matrix)),
        "mat": saved(scipy.io.savemat, {"A": matrix}), "long": table([["from", "to", "rate"], *edges]),
        "edges": table(edges, " "), "gml": saved(lambda file: networkx.write_gml(graph, file)),
        "graphml": saved(lambda file: networkx.write_graphml(graph, file)),
        "pajek": saved(lambda file: networkx.write_pajek(graph, file)), "xlsx": workbook(q=labelled(rows, (1, 2, 0))),
        "family": json.dumps({"dimension": 3, "sets": [{"kind": "finite", "rows": [row]} for row in rows]}).encode()}


class NegativeDiagonalTest(FileTest):
    def found(self, contents, *words):
        """The matrix with the largest leading eigenvalue, exactly."""
        (self.folder / "m").write_bytes(contents)
        done = self.perron("solve", "--max", "m", "--continuous", "--output", "out.json", *words)
        self.assertEqual(done.returncode, 0, done.stderr)
        family = json.loads((self.folder / "out.json").read_text(), parse_float=Fraction)
        rows = [each["rows"][0] for each in family["sets"]]
        entries = [dict(zip(row["index"], row["value"]) if isinstance(row, dict) else enumerate(row)) for row in rows]
        return [[Fraction(row.get(column, 0)) for column in range(len(rows))] for row in entries]

    def refusal(self, contents, *words):
        (self.folder / "m").write_bytes(contents)
        done = self.perron("solve", "--max", "m", *words)
        self.assertEqual(done.returncode, 2, done.stdout)
        self.assertRegex(done.stderr.decode(), "m: .*(line|row|set).* is negative")
        return done.stderr.decode()

    def test_every_format_takes_it_with_the_option_and_names_the_option_without(self):
        for name, contents in every_format(RATES).items():
            with self.subTest(name):
                self.assertEqual(self.found(contents), RATES.tolist())
                self.assertIn("--continuous", self.refusal(contents))

    def test_a_negative_entry_elsewhere_is_always_refused(self):
        wrong = RATES.copy()
        wrong[2, 1] = -0.25
        for name, contents in every_format(wrong).items():
            with self.subTest(name):
                self.assertRegex(self.refusal(contents, "--continuous"), r"\(.*(0[.,]0?25|2\.50*e-01).*\)")
                self.assertNotIn("--continuous", self.refusal(contents))

    def test_the_place_is_that_of_the_file(self):
        wrong = RATES.copy()
        wrong[2, 1] = -0.25
        files = every_format(wrong)
        for name, place in (("csv", "line 3, column 2"), ("labels", 'row "c", column "b"'), ("npy", "row 2, column 1"),
                            ("long", 'row "c", column "b"'), ("xlsx", 'row "c", column "b"')):
            for words in ([], ["--columns"]):
                self.assertIn(place, self.refusal(files[name], "--continuous", *words))

    def test_labels_decide_where_the_diagonal_is(self):
        self.assertIn('row "a", column "b"', self.refusal(b",b,a\na,-1,1\nb,1,-1\n", "--continuous"))
        self.assertNotIn("--continuous", self.refusal(b",b,a\na,-1,1\nb,1,-1\n"))

    def test_stacks(self):
        slow, fast = RATES.tolist(), (RATES - np.eye(3)).tolist()
        by_sets = [row for pair in zip(fast, slow) for row in pair]
        choices = [[NAMES[i], NAMES[j], name, rows[i][j]] for name, rows in (("x", fast), ("y", slow))
                   for i in range(3) for j in range(3)]
        for contents, *words in ((table(fast + slow), "--matrices", "2"), (table(by_sets), "--set-size", "2"),
                                 (table(labelled(fast) + labelled(slow, (1, 0, 2))),),
                                 (saved(np.save, [fast, slow]),), (saved(np.save, np.reshape(by_sets, (3, 2, 3))),),
                                 (workbook(x=fast, y=slow),),
                                 (table([["from", "to", "plan", "rate"], *choices]), "--by", "plan")):
            self.assertEqual(self.found(contents, *words), slow)
            self.assertIn("--continuous", self.refusal(contents, *words))
        self.assertIn("row 1, column 1", self.refusal(table(fast + slow), "--continuous", "--set-size", "2"))

    def test_totals_of_a_generator_are_dropped(self):
        rates = [[Fraction(entry, 10) for entry in row] for row in ([-3, 1, 2], [7, -8, 1], [0, 6, -6])]
        rows = labelled([[float(entry) for entry in row] for row in rates])
        rows = [[*row, total] for row, total in zip(rows, ["Total", 0, 0, 0])]
        self.assertEqual(self.found(table(rows)), rates)
        self.assertEqual(self.found(table(rows + [["Total", 0.4, -0.1, -0.3, 0]])), rates)

    def test_repeats_add_up_but_hide_no_negative_rate(self):
        lines = b"from,to,rate\na,a,-0.1\na,a,-0.2\na,b,1\nb,a,3\n"
        self.assertEqual(self.found(lines, "--repeats", "add"), [[Fraction("-0.3"), 1], [3, 0]])
        self.assert_refused(lines + b"b,a,-1\n", '"b" to "a"', "negative", words=["--continuous", "--repeats", "add"])

    def test_every_writer_keeps_it(self):
        (self.folder / "q.csv").write_bytes(table(RATES.tolist()))
        for extension in ("csv", "tsv", "txt", "mtx", "npy", "npz", "json", "edges"):
            done = self.perron("eigen", "q.csv", "--continuous", "--output", f"written.{extension}")
            self.assertEqual(done.returncode, 0, done.stderr)
            self.assertEqual(self.found((self.folder / f"written.{extension}").read_bytes()), RATES.tolist(), extension)

    def test_a_pipe_is_read_once(self):
        self.assertIn(b"--continuous", self.perron("eigen", "-", input=table(RATES.tolist())).stderr)
