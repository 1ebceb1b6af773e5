"""A verdict on graphs names the degrees and the loops, and only if the input is their family."""
import json
from typing import Any

from test_certificates import SOLVERS
from verified import VerifiedTest

DEGREES = "3,2,3,2,4,1,1"
LOOPS: list[tuple[list[str], str]] = [([], "loops allowed"), (["--no-loops"], "no loops")]


class GraphTest(VerifiedTest):
    def certified(self, degrees: str, *options: str) -> tuple[Any, Any]:
        """The exported family, and a certificate of its maximum."""
        self.perron("graph", "--max", "--degrees", degrees, *options, "--certificate", "proof.json")
        return (json.loads(self.perron("export", "--degrees", degrees, *options)),
                json.loads((self.folder / "proof.json").read_text()))

    def both(self, family: Any, certificate: Any, status: int) -> str:
        verdict = self.judge(family, certificate, status=status)
        self.perron("check", "f.json", "--certificate", "c.json", status=status)
        return verdict

    def test_the_verdict_names_degrees_and_loops(self) -> None:
        for options, loops in LOOPS:
            self.perron("export", "--degrees", DEGREES, *options, "--output", "family.json")
            for sense, word in ("--max", "largest"), ("--min", "smallest"):
                for solver in SOLVERS:
                    with self.subTest(loops=loops, sense=sense, solver=solver):
                        answer = json.loads(self.perron("graph", sense, "--degrees", DEGREES, *options, *solver,
                                                        "--certificate", "proof.json", "--json"))
                        verdict = self.verified("family.json", "proof.json")
                        self.assertIn(f"accepted: {answer['proves']}: the {word} spectral radius of a digraph "
                                      f"with the out-degrees {DEGREES} and {loops} is", verdict)
                        self.assertEqual(self.verified("--degrees", DEGREES, "proof.json"), verdict)

    def test_degrees_stand_for_the_exported_family(self) -> None:
        for degrees, *options in ["0", "--no-loops"], ["1"], ["3,0,1"], ["2, 0, 1", "--no-loops"]:
            with self.subTest(degrees):
                family, certificate = self.certified(degrees, *options)
                echo = self.verified("--echo", "--degrees", degrees, "proof.json")
                self.assertEqual(echo, self.judge(family, certificate, "--echo"))
                self.assertEqual(json.loads(echo.splitlines()[1])["problem"]["loops"], not options)

    def test_a_certificate_that_misstates_its_loops_is_rejected(self) -> None:
        for options, _ in LOOPS:
            family, certificate = self.certified(DEGREES, *options)
            certificate["problem"]["loops"] ^= True
            self.assertIn("differ on loops", self.both(family, certificate, 1))
            self.verified("--degrees", DEGREES, "c.json", status=1)

    def test_a_narrower_family_proves_nothing_about_graphs(self) -> None:
        # Both changes keep the optimal graph and the proof, but shut out other graphs.
        for key in "lower", "upper":
            family, certificate = self.certified(DEGREES)
            chosen = certificate["rows"][certificate["choice"][0]]
            family["sets"][0][key] = chosen
            self.assertNotIn("digraph", self.both(family, certificate, 0))

    def test_other_degrees_and_other_problems_are_rejected(self) -> None:
        _, certificate = self.certified("1,2,1")
        self.assertIn("set 2: test 2", self.verified("--degrees", "1,2,2", "proof.json", status=1))
        self.assertIn("test 1", self.verified("--degrees", "1,2", "proof.json", status=1))
        del certificate["problem"]
        self.assertIn("not about graphs", self.verified("--degrees", "1,2,1", self.write("c.json", certificate),
                                                        status=1))

    def test_bad_degrees_are_refused(self) -> None:
        self.certified("1,2,1", "--no-loops")
        for words, message in [(["1,3,1"], "row 1: the degree is 3, but 3 vertices without loops allow 0 to 2"),
                               (["1,,1"], 'row 1: "" is not a whole number'),
                               (["1,2,-1"], 'row 2: "-1" is not a whole number'),
                               (["1.5,2,1"], 'row 0: "1.5" is not a whole number'),
                               (["1,2,1", "family.json"], "takes the place"),
                               (["1,2,1", "--columns"], "takes the place")]:
            with self.subTest(message):
                self.assertIn(message, self.verified("--degrees", *words, "proof.json", status=2))
