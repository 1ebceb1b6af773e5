"""Files written for a release still open. Never change those in tests/stored; add a folder for a new format."""
import json

from verified import ROOT, VerifiedTest

INPUTS = ("family", "births")
ALLOCATIONS = ROOT / "tests/stored/allocation"
CERTIFICATES = sorted(path for path in (ROOT / "tests/stored").glob("*/*/*.json") if path.stem not in INPUTS)


class StoredTest(VerifiedTest):
    def test_both_checkers_still_grant_all_that_each_certificate_says(self) -> None:
        strengths, parts = set(), set()
        for path in CERTIFICATES:
            with self.subTest(path=path):
                stored, family = json.loads(path.read_text()), path.with_name("family.json")
                analysis = stored.get("analysis", {})
                options = ["--continuous"] if "continuous" in stored else []
                options += ["--births", str(path.with_name("births.json"))] if "r0" in analysis else []
                verdict = json.loads(self.perron("check", family, "--certificate", path, *options, "--json"))
                claim = {field: verdict["claim"][field] for field in stored["claim"]}
                self.assertEqual((verdict["proves"], claim), (stored["proves"], stored["claim"]))
                self.assertEqual(verdict["claim"].get("covers", []), list(analysis))
                granted = "analysis" if analysis else stored["proves"]
                self.assertIn(f"accepted: {granted}:", self.verified(*options, family, path))
                parts.update(analysis)
                strengths.add(stored["proves"])
        self.assertEqual(strengths, {"bounds", "optimal-choice", "exact-value"})
        self.assertEqual(parts, {"vectors", "stationary", "r0"})

    def test_each_allocation_is_still_accepted(self) -> None:
        kinds = set()
        for name, options in [("budget", "--budget 9 --reciprocal --r0 2.5"), ("target", "--target 2 --reciprocal"),
                              ("flows", "--budget 9"), ("loops", "--budget 9"), ("nothing", "--target 9")]:
            with self.subTest(name):
                matrix, path = ALLOCATIONS / "matrix.csv", ALLOCATIONS / f"{name}.json"
                words = ["--cost", ALLOCATIONS / "cost.csv", "--efficacy", "0.9", *options.split()]
                self.perron("check", matrix, "--certificate", path, *words)
                cuts = {kind for cut in json.loads(path.read_text())["allocation"].get("cuts", []) for kind in cut}
                self.verified(matrix, path, *words, status=2 if "flow" in cuts else 0)
                kinds |= cuts
        self.assertLessEqual({"vectors", "flow"}, kinds)

    def test_a_family_keeps_its_labels(self) -> None:
        answer = json.loads(self.perron("solve", "--max", ROOT / "tests/stored/1.0/finite/family.json", "--json"))
        self.assertEqual(answer["labels"], ["young", "adult", "old"])
