"""The calls that ../shared/make_inputs.py lists: as they are, in other spellings, and with each hint followed."""
import importlib.util
import json
import re
import unittest

from files import SHARED, FileTest

MAKER = SHARED / "make_inputs.py"
# A number or a name after an option makes a hint that can be typed as it stands.
HINT = re.compile(r"--(?:set-size|matrices|header|labels|skip) \d+|--(?:from|to|format|repeats) \w+"
                  r"|--(?:empty-as-zero|ignore-labels|directed|undirected|unweighted)\b")


def quoted(text):
    return re.sub(r'(?m)(?:^|(?<=,))([^,"\n]+)', r'"\1"', text)


ANY_TEXT = {"CRLF": lambda text: text.replace("\n", "\r\n").encode(),
            "mark": lambda text: text.encode("utf-8-sig"),
            "UTF-16": lambda text: text.encode("utf-16"),
            "no last line end": lambda text: text.rstrip("\n").encode()}
TABLES = {"tabs": lambda text: text.replace(",", "\t").encode(),
          "semicolons": lambda text: text.replace(",", ";").encode(),
          "decimal commas": lambda text: text.replace(",", ";").replace(".", ",").encode(),
          "padded": lambda text: text.replace(",", ", ").encode(),
          "quotes": lambda text: quoted(text).encode(),
          "capital header": lambda text: re.sub(r"^.*", lambda line: line[0].upper(), text).encode()}


@unittest.skipUnless(MAKER.is_file(), "the shared inputs are absent")
class UsersFiles(FileTest):
    def calls(self, seed):
        specification = importlib.util.spec_from_file_location("make_inputs", MAKER)
        maker = importlib.util.module_from_spec(specification)
        specification.loader.exec_module(maker)
        return maker.write_inputs(self.folder, seed)

    def file_of(self, call):
        return next(self.folder / word for word in call["arguments"] if (self.folder / word).is_file())

    def assert_gives(self, call):
        done = self.perron(*call["arguments"], "--json", text=True)
        if "refused" in call:
            self.assertEqual(done.returncode, 2, done.stdout)
            self.assertIn(call["refused"].lower(), done.stderr.lower())
            return
        self.assertEqual(done.returncode, 0, done.stderr)
        answer = json.loads(done.stdout)
        if "rho" in call:
            self.assertAlmostEqual(answer["rho"], call["rho"], places=8)
        if "noted" in call:
            self.assertIn(call["noted"], " ".join(answer["notes"]))

    def test_each_call_on_several_seeds(self):
        for seed in range(4):
            for call in self.calls(seed):
                with self.subTest(seed=seed, call=call):
                    self.assert_gives(call)

    def test_other_spellings(self):
        for call in self.calls(4):
            file = self.file_of(call)
            if file.suffix in (".npy", ".npz", ".mat", ".xlsx"):
                continue
            text = file.read_text()
            is_table = file.suffix == ".csv" and file.stem != "pointer"
            for name, spell in {**ANY_TEXT, **(TABLES if is_table else {})}.items():
                file.write_bytes(spell(text))
                with self.subTest(spelling=name, call=call):
                    self.assert_gives(call)
            file.write_text(text)

    def test_no_hint_leads_to_a_radius_that_the_file_does_not_have(self):
        calls = self.calls(5)
        followed = 0
        for call in (call for call in calls if "refused" in call):
            # The bare stack's largest radius is listed only under the same matrices with labels.
            names = {self.file_of(call).name, self.file_of(call).name.replace("bare-stack", "sites")}
            right = [other["rho"] for other in calls if "rho" in other and self.file_of(other).name in names]
            for hint in HINT.findall(self.perron(*call["arguments"], text=True).stderr):
                done = self.perron(*call["arguments"], *hint.split(), "--json", text=True)
                if done.returncode != 0:
                    continue
                followed += 1
                rho = json.loads(done.stdout)["rho"]
                self.assertTrue(any(abs(rho - each) < 1e-8 for each in right), (call, hint))
        self.assertGreater(followed, 3)
