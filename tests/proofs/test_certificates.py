"""What `perron` certifies, the verified checker accepts."""
import json

from verified import ROOT, VerifiedTest

CASES = sorted(path for path in (ROOT / "tests/cases").glob("*.json") if path.stem != "expected")
SOLVERS: tuple[list[str], ...] = ([], ["--exact"])


class CertificateTest(VerifiedTest):
    def certified(self, family: object, *words: object) -> str:
        """Runs `perron` with these words, and returns the strength that both checkers grant."""
        proves: str = json.loads(self.perron(*words, "--certificate", "proof.json", "--json"))["proves"]
        self.assertIn(f"accepted: {proves}:", self.verified(family, "proof.json"))
        return proves

    def test_every_hard_family_is_certified(self) -> None:
        expected = json.loads((ROOT / "tests/cases/expected.json").read_text())
        self.assertEqual({path.stem for path in CASES}, set(expected))
        for path in CASES:
            for sense in "--max", "--min":
                with self.subTest(path.stem, sense=sense):
                    self.certified(path, "solve", sense, path)
                    if json.loads(path.read_text())["dimension"] <= 20:
                        self.assertEqual(self.certified(path, "solve", sense, path, "--exact"), "exact-value")

    def test_the_choice_in_a_sparse_family_is_proved_optimal(self) -> None:
        self.perron("generate", "sparse", "-d", 80, "-N", 10, "--output", "stack.npz")
        self.perron("export", "stack.npz", "--set-size", 10, "--output", "family.json")
        solve = ["solve", "stack.npz", "--set-size", 10]
        self.assertEqual(self.certified("family.json", *solve, "--max"), "optimal-choice")
        self.certified("family.json", *solve, "--min")

    def test_distances_are_certified(self) -> None:
        matrix = self.write("matrix.csv", "0.5,2,0\n0.1,0.9,1\n0.3,0,0.2\n")
        self.perron("export", matrix, "--output", "matrix.json")
        for command, target in ("stabilize", 1), ("stabilize", 5), ("destabilize", 1), ("destabilize", 5):
            for norm in "inf", "1":
                for solver in SOLVERS:
                    with self.subTest(command, target=target, norm=norm, solver=solver):
                        self.certified("matrix.json", command, matrix, "--target", target, "--norm", norm, *solver)

    def test_each_rejection_of_the_other_checker_is_one_here_too(self) -> None:
        batch = []
        for line in (ROOT / "tests/oracle/rejections.txt").read_text().splitlines():
            key, _, rest = line.partition(" ")
            if key in ("family", "certificate"):
                batch.append(rest)
            elif key == "replace":
                before, _, after = rest.partition(" ")
                batch += "\n".join(batch[-2:]).replace(before, after, 1).split("\n")
        answers = self.verified("--batch", self.write("batch", "\n".join(batch))).splitlines()
        self.assertGreater(len(answers), 100)
        for number, answer in enumerate(answers):
            self.assertEqual(answer[0], "01"[number % 2], (answer, batch[2 * number:2 * number + 2]))

    def test_what_is_echoed_is_the_same_problem_and_proof(self) -> None:
        for family, solver in zip(["examples/mixed.json", "tests/cases/convex-0.json"], SOLVERS):
            self.certified(ROOT / family, "solve", "--min", ROOT / family, *solver)
            echo = self.verified("--echo", ROOT / family, "proof.json")
            self.assertEqual(self.judge(*echo.splitlines()[:2], "--echo"), echo)
            self.perron("check", "f.json", "--certificate", "proof.json")
            self.perron("check", ROOT / family, "--certificate", "c.json")
