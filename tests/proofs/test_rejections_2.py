"""The verified checker on the cases that tests/oracle puts to the other one."""
from collections.abc import Iterator

from verified import ROOT, VerifiedTest


def cases() -> Iterator[tuple[str, dict[str, str]]]:
    """The files of each accepted certificate with no reason, and then the changed ones with theirs."""
    for block in (ROOT / "tests/oracle/rejections-2.txt").read_text().split("\n\n"):
        if block.startswith("#"):
            continue
        (_, reason), *lines = (line.split(" ", 1) for line in block.splitlines())
        files = {key: text for key, text in lines if key != "replace"}
        yield "", dict(files)
        for before, after in (text.split(" ") for key, text in lines if key == "replace"):
            name = next(name for name in files if before in files[name])
            files[name] = files[name].replace(before, after, 1)
        yield reason, files


class RejectionsTest(VerifiedTest):
    def test_each_certificate_is_accepted_and_its_change_rejected(self) -> None:
        rejected = 0
        for reason, files in cases():
            with self.subTest(reason=reason, files=files):
                family, proof = self.write("f.json", files["family"]), self.write("c.json", files["certificate"])
                options = ["--births", self.write("b.json", files["births"])] if "births" in files else []
                self.verified(*options, family, proof, status=1 if reason else 0)
                rejected += bool(reason)
        self.assertGreater(rejected, 60)
