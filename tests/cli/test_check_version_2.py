"""check, on certificates of version 2 that are small enough to spell out."""
import json
from typing import Any

from program import ProgramTest

PROOF = ("--certificate", "proof.json")
BIRTHS = ("--births", "f.csv")


def certificate(value: str, vector: list[str], **keys: Any) -> str:
    zeros = [0] * len(vector)
    problem = {"problem": {"kind": "analyze"}} if "analysis" in keys else {}
    return json.dumps({"version": 2 if keys else 1, "proves": "bounds", "choice": zeros, **problem, **keys,
                       "claim": {"sense": "max", "lower": value, "upper": value},
                       "floor": {"vector": vector}, "ceiling": {"vector": vector, "level": zeros}})


class CheckVersion2(ProgramTest):
    def claim(self, *words: object) -> Any:
        return self.answer("check", *words, *PROOF)["claim"]

    def reason(self, *words: object) -> str:
        return str(self.answer("check", *words, *PROOF, status=1)["reason"])

    def life_cycle(self) -> None:
        """Half of the young grow up, half of the adults survive, and each has 3 young: R0 is 3."""
        self.write("t.csv", ",young,adult\nyoung,0,0\nadult,0.5,0.5\n")
        self.write("f.csv", ",young,adult\nyoung,0,3\nadult,0,0\n")
        right = {"lower": ["2/3", "1/3"], "upper": ["2/3", "1/3"], "floor": ["2", "1"], "ceiling": ["2", "1"]}
        left = {"lower": ["1/4", "3/4"], "upper": ["1/4", "3/4"], "floor": ["1", "3"], "ceiling": ["1", "3"]}
        self.write("proof.json", certificate("3/2", ["2", "1"], analysis={
            "vectors": {"pivot": 0, "gap": ["0", "1"], "right": right, "left": left},
            "r0": {"lower": "3", "upper": "4", "floor": ["1", "1"], "ceiling": ["4", "5"], "level": [0, 0]}}))

    def test_time_is_always_insisted_on(self) -> None:
        file = self.write("m.csv", "1,1\n2,0\n")
        self.write("proof.json", certificate("2", ["1", "1"], continuous={"shift": "0"}))
        self.assertIs(self.claim(file, "--continuous")["continuous"], True)
        self.assertIn("--continuous was not given", self.reason(file))
        self.write("proof.json", certificate("2", ["1", "1"]))
        self.assertNotIn("continuous", self.claim(file))
        self.assertIn("--continuous was given", self.reason(file, "--continuous"))

    def test_a_negative_diagonal_needs_the_option(self) -> None:
        file = self.write("q.csv", "-1,1\n2,-2\n")
        self.write("proof.json", certificate("0", ["1", "1"], continuous={"shift": "2"}))
        self.assertEqual(self.claim(file, "--continuous", "--matrix", file),
                         {"problem": "radius", "continuous": True, "sense": "max", "lower": "0", "upper": "0"})
        self.assert_refused(["check", file, *PROOF], "q.csv", "--continuous")
        self.assertIn("differs", self.reason(file, "--continuous", "--matrix", self.write("m.csv", "1,1\n2,0\n")))
        self.assert_refused(["check", self.write("m.csv", "1,-1\n2,-2\n"), "--continuous", *PROOF], "m.csv", "negative")

    def test_the_claim_says_what_an_analysis_covers(self) -> None:
        self.life_cycle()
        self.assertEqual(self.claim("t.csv", *BIRTHS, "--problem", "analyze"),
                         {"problem": "analyze", "sense": "max", "lower": "3/2", "upper": "3/2",
                          "covers": ["vectors", "r0"], "r0": {"lower": "3", "upper": "4"}})
        self.assertRegex(self.perron("check", "t.csv", *BIRTHS, *PROOF).stdout,
                         "births is exactly 1.5. It is a simple root.*R0 lies between 3 and 4.")
        for option in (["--problem", "radius"], ["--max"], ["--target", "1"]):
            self.assertIn(option[0], self.reason("t.csv", *BIRTHS, *option))

    def test_an_infinite_r0_and_a_law_are_claimed(self) -> None:
        file, births = self.write("q.csv", "-1,1\n2,-2\n"), self.write("f.csv", "0,0\n0,0\n")
        law = {"lower": ["0.6", "0.3"], "upper": ["0.7", "0.4"], "floor": ["20", "10"], "ceiling": ["20", "11"]}
        self.write("proof.json", certificate("0", ["1", "1"], continuous={"shift": "2"}, analysis={
            "stationary": {"by": "rows", "laws": [{"states": [0, 1], "pivot": 0, "law": law}]},
            "r0": {"infinite": True, "floor": ["1", "1"]}}))
        verdict = self.answer("check", file, "--births", births, "--continuous", *PROOF)
        self.assertEqual((verdict["claim"]["covers"], verdict["claim"]["r0"]),
                         (["stationary", "r0"], {"infinite": True}))
        self.assertRegex(verdict["statement"], "row to column.*one stationary law.*R0 is infinite.*at least 0")
        self.write("f.csv", "-1,0\n0,0\n")
        self.assert_refused(["check", file, *BIRTHS, "--continuous", *PROOF], "f.csv", "negative")

    def test_births_go_with_r0_and_only_with_that(self) -> None:
        self.life_cycle()
        self.assertIn("--births was not given", self.reason("t.csv"))
        self.write("proof.json", certificate("3/2", ["2", "1"], analysis={}))
        self.assertIn("--births was given", self.reason("t.csv", *BIRTHS))

    def test_births_are_matched_by_their_labels(self) -> None:
        self.life_cycle()
        for name, text in (("f.csv", ",adult,young\nadult,0,0\nyoung,3,0\n"), ("bare.csv", "0,3\n0,0\n"),
                           ("list.csv", "from,to,value\nadult,adult,0\nyoung,adult,3\n")):
            self.claim("t.csv", "--births", self.write(name, text), *["--directed"] * (name == "list.csv"))
        self.write("f.csv", ",egg,adult\negg,0,3\nadult,0,0\n")
        self.assert_refused(["check", "t.csv", *BIRTHS, *PROOF], "f.csv", "labels", "egg", "--ignore-labels")
        self.claim("t.csv", *BIRTHS, "--ignore-labels")
        self.assert_refused(["check", "t.csv", "--births", self.write("f.csv", "3"), *PROOF], "f.csv", "1 x 1", "2 x 2")

    def test_an_analysis_is_about_the_matrix_as_written_and_chooses_the_sum(self) -> None:
        self.life_cycle()
        total, turned = self.write("a.csv", "0,3\n0.5,0.5\n"), self.write("b.csv", "0,0.5\n3,0.5\n")
        for columns in ([], ["--columns"]):
            self.claim("t.csv", *BIRTHS, *columns, "--matrix", total)
            for other in ("t.csv", turned):
                self.assertIn("row 0, column 1", self.reason("t.csv", *BIRTHS, *columns, "--matrix", other))

    def test_a_rejection_names_the_label(self) -> None:
        self.life_cycle()
        self.write("proof.json", (self.folder / "proof.json").read_text().replace('["4", "5"]', '["4", "4"]'))
        self.assertRegex(self.reason("t.csv", *BIRTHS), r"set 1: r0: 0 < \(V y\).*'adult'")
