"""The reader of tables is trusted, not proved, so it is tested against Python's fractions and against `perron`."""
import json
import random
from fractions import Fraction

from test_reader import CERTIFICATE
from verified import ROOT, VerifiedTest

Sets = list[list[list[Fraction]]]
SPELLINGS = ["0", "0.0", "7", "0.1", "1e-30", "2.5E+3", "1/3", ".5", "+2", "010", "123456789012345678901234567890"]


class TableTest(VerifiedTest):
    def setUp(self) -> None:
        super().setUp()
        self.write("c.json", {**CERTIFICATE, "choice": []})

    def sets(self, *words: object) -> Sets:
        """What the checker is given. The certificate fits no family."""
        family = json.loads(self.verified("--echo", *words, "c.json", status=1).splitlines()[0])
        return [[[Fraction(dict(zip(row["index"], row["value"])).get(j, 0)) for j in range(family["dimension"])]
                 for row in candidates["rows"]] for candidates in family["sets"]]

    def refusal(self, *words: object) -> str:
        return self.verified(*words, "c.json", status=2)

    def write_table(self, name: str, rows: list[list[str]], labelled: bool, dice: random.Random) -> str:
        if labelled:
            size = min(len(rows), len(rows[0]))
            names = [f'"s,; ""{k}"' if k % 2 else f"s{k}" for k in range(size)]
            header = ["name", *(names[j * size // len(rows[0])] for j in range(len(rows[0])))]
            rows = [header, *([names[i * size // len(rows)], *row] for i, row in enumerate(rows))]
        mark, end = dice.choice([",", ", ", ";", " ; ", "\t", " ", "   "]), dice.choice(["\n", "\r\n", "\r", " \n\n"])
        text = end.join(mark.join(row) for row in rows)
        return self.write(name, dice.choice(["", "\ufeff", end]) + text + dice.choice(["", end]))

    def test_seeded_tables_mean_what_is_written(self) -> None:
        for seed in range(300):
            dice = random.Random(seed)
            size, count = dice.randint(1, 4), dice.randint(1, 3)
            labelled, columns, stacked = (dice.random() < 0.5 for _ in range(3))
            sets = [[dice.choices(SPELLINGS, k=size) for _ in range(count)] for _ in range(size)]
            tables = [sum(sets, [])] if stacked else [[rows[k] for rows in sets] for k in range(count)]
            if columns:
                tables = [[list(column) for column in zip(*rows)] for rows in tables]
            files = [self.write_table(f"{k}.txt", rows, labelled, dice) for k, rows in enumerate(tables)]
            with self.subTest(seed=seed):
                self.assertEqual(self.sets(*files, *["--columns"] * columns, *["--set-size", str(count)] * stacked),
                                 [[list(map(Fraction, row)) for row in rows] for rows in sets])

    def test_both_readers_find_one_family_in_the_examples_and_in_stacks(self) -> None:
        self.perron("generate", "sparse", "-d", 12, "-N", 3, "--output", "stack.csv")
        inputs: list[list[object]] = [["stack.csv", "--set-size", 3]]
        for pattern in "epidemic/contacts.csv", "population/*.csv", "switching/*.csv":
            inputs.append([*sorted((ROOT / "examples").glob(pattern))])
        inputs += [[*words, "--columns"] for words in inputs[1:]]
        inputs.append([self.write("wide.csv", "1,2,3,4\n5,6,7,8\n"), "--set-size", 2, "--columns"])
        for words in inputs:
            with self.subTest(words):
                self.perron("export", *words, "--output", "family.json")
                self.assertEqual(self.sets(*words), self.sets("family.json"))
                self.perron("solve", "--max", *words, "--certificate", "proof.json", "--output", "M.csv")
                self.assertIn("accepted", self.verified(*words, "proof.json", "--matrix", "M.csv"))

    def test_numbers_may_be_labels_beside_a_corner_that_is_none(self) -> None:
        for text in "age,0,5\n0,1,2\n5,3,4\n", "\t0\t5\n0\t1\t2\n5\t3\t4\n":
            self.assertEqual(self.sets(self.write("a.csv", text)), [[[1, 2]], [[3, 4]]])

    def test_a_bad_table_is_refused_with_line_and_cause(self) -> None:
        for text, message in [
            ("", "the file is empty"),
            ("1,2\r\n\r\n3,x\r\n", 'line 3, field 2: "x" is not a number'),
            ("1,2\n3,-4\n", "line 2, field 2: the number is negative"),
            ("1,2\n,4\n", "line 2, field 1: the cell is empty"),
            ("1,2,\n3,4,\n", "line 1, field 3: the cell is empty"),
            ("1,nan\n3,4\n", 'line 1, field 2: "nan" is not a number'),
            ("1,1/0\n3,4\n", 'line 1, field 2: "1/0" divides by zero'),
            ("1,1e10001\n3,4\n", 'line 1, field 2: "1e10001" has an exponent beyond'),
            ('1,"2"\n3,4\n', "line 1, field 2: expected a number, not text in quotation marks"),
            ("1,5;2\n3;4\n", 'line 1, field 1: "1,5" is not a number'),
            ("1,5 2,5\n3,5 4,5\n", 'line 1, field 2: "5 2" is not a number'),
            ("1,2\n3;4\n", "line 2: expected 2 fields, as on line 1, not 1"),
            ("1 2\n3 4 5\n", "line 2: expected 2 fields, as on line 1, not 3"),
            ("1,2\n3,4\n5,6\n7,8\n", "the table is 4 x 2, which is not square"),
            ("a,b\n1,2\n3,4\n", "the table is 2 x 1 beside its labels"),
            ('"a","b"\n1,2\n3,4\n', "the table is 2 x 1 beside its labels"),
            ("a,1,2\nb,3,4\n", "the table is 1 x 2 beside its labels"),
            ("a,b\na,1,2\nb,3,4\n", "line 2: expected 2 fields"),
            (",b,a\na,1,2\nb,3,4\n", 'line 2, field 1: the label "a" differs from "b" (line 1, field 2)'),
            ("NA,2\n3,4\n", 'line 2, field 1: the label "3" differs from "2"'),
            ("NA\n", "line 1, field 1: this is not a number"),
            (',"a\n', "line 1, field 2: the quotation mark is never closed"),
            (',"a"b\nab,1\n', "line 1, field 2: text follows the quotation mark"),
            ("%%MatrixMarket matrix array real general\n1 1\n1\n", "this is Matrix Market"),
            ("1\0,\0002\0", "this is not a table"),
        ]:
            with self.subTest(text):
                self.assertIn(f"a.csv: {message}", self.refusal(self.write("a.csv", text)))
        self.assertIn("by-site.csv: line 2", self.refusal(ROOT / "examples/by-site.csv"))

    def test_tables_that_do_not_belong_together_are_refused(self) -> None:
        first = self.write("a.csv", ",a,b\na,1,2\nb,3,4\n")
        for text, message in [(",b,a\nb,1,2\na,3,4\n", 'b.csv: line 1, field 2: the label "b" stands where a.csv'),
                              ("1,2\n3,4\n", "a.csv and b.csv: only one of them has labels"),
                              (",a\na,1\n", "b.csv: the dimension is 1, but that of a.csv is 2"),
                              ("{}", "b.csv: a family file must be the only input")]:
            with self.subTest(text):
                self.assertIn(message, self.refusal(first, self.write("b.csv", text)))

    def test_options_that_do_not_fit_are_refused(self) -> None:
        stack, family = self.write("a.csv", ",a,b\na,1,2\nb,3,4\na,5,6\nb,7,8\n"), ROOT / "examples/cycling.json"
        cases: list[tuple[list[object], str]] = [
            ([stack, "--set-size", 2], 'line 3, field 1: the label "b" differs from "a"'),
            ([stack, "--set-size", 3], "is not 2 sets of 3 rows"),
            ([stack, "--set-size", 0], "not a whole number of at least 1"),
            ([stack, "--set-size", "0x2"], "not a whole number of at least 1"),
            ([stack, stack, "--set-size", 2], "takes one file"),
            ([stack, "--columns", "--columns"], "given twice"),
            ([family, "--columns"], "takes neither"),
            ([family, "--set-size", 1], "takes neither"),
            (["--batch", "--echo"], "no other option")]
        for words, message in cases:
            with self.subTest(words):
                self.assertIn(message, self.refusal(*words))
        self.assertIn("--matrix needs a value", self.verified(stack, "c.json", "--matrix", status=2))

    def test_a_long_table_needs_no_deep_stack(self) -> None:
        for text, *options in ["1\n" * 50_000], ["1," * 49_999 + "1", "--columns"]:
            self.assertEqual(self.sets(self.write("a.csv", text), "--set-size", 50_000, *options), [[[1]] * 50_000])
