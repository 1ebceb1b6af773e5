"""Files that NumPy and SciPy write, through the program named by PERRON."""
# mypy: allow-untyped-defs, allow-untyped-calls, no-check-untyped-defs

import gzip
import io
import itertools
import json
import resource
import unittest
import warnings
import zipfile
from fractions import Fraction

import numpy as np
import scipy.io
import scipy.sparse

from files import SHARED, FileTest, saved

PUBLIC = SHARED / "data"
MATRIX = np.array([[1, 0, 2, 0], [0, 0, 0, 0], [3, 4, 0, 5], [0, 6, 0, 7]])


def promising(shape):
    return saved(np.lib.format.write_array_header_1_0, {"descr": "<f8", "fortran_order": False, "shape": shape})


def csr_with(**changes):
    arrays = {"format": b"csr", "shape": [2, 2], "data": [1.0, 2.0], "indices": [1, 0], "indptr": [0, 1, 2]}
    return saved(np.savez, **{**arrays, **changes})


class Dense(FileTest):
    def test_every_type_byte_order_and_memory_order(self):
        types = "? i1 u1 i2 u2 i4 u4 i8 u8 f2 f4 f8 g c8 c16 G".split()
        for code, byte_order, memory_order in itertools.product(types, "<>", "CF"):
            array = np.array(MATRIX, np.dtype(code).newbyteorder(byte_order), order=memory_order)
            with self.subTest(type=array.dtype.str, order=memory_order):
                self.assertEqual(self.rows(saved(np.save, array)), array.real.astype(int).tolist())

    def test_values_are_exact(self):
        for value in [np.float16(6e-8), np.float16(0.1), np.float32(0.1), np.float64(0.1), np.longdouble(1) / 3,
                      np.finfo(np.longdouble).tiny, np.int64(2**63 - 1), np.uint64(2**64 - 1), np.int64(2**53 + 1)]:
            exact = Fraction(*(value.item() if value.dtype.kind in "iu" else value).as_integer_ratio())
            array = np.array([[0, value], [0, 0]], value.dtype)
            if value.dtype.itemsize > 8 and value < 1e-300:
                self.assertIn(b'"1/', self.perron("export", "-", input=saved(np.save, array)).stdout)
                continue
            self.assertEqual(self.rows(saved(np.save, array)), [[0, exact], [0, 0]])
            self.assertEqual(self.rows(saved(np.save, array.T)), [[0, 0], [exact, 0]])

    def test_families_and_columns(self):
        sets = np.arange(60.0 * 11 * 60).reshape(60, 11, 60)
        stack = sets.reshape(-1, 60)
        for arrange in [np.ascontiguousarray, np.asfortranarray]:
            self.assertEqual(self.rows(saved(np.save, arrange(sets))), stack.tolist())
            self.assertEqual(self.rows(saved(np.savez_compressed, arrange(sets))), stack.tolist())
            self.assertEqual(self.rows(saved(np.save, arrange(stack.T)), "--columns", "--set-size", "11"),
                             stack.tolist())

    def test_stacks_of_matrices(self):
        for count, words in [(2, ()), (3, ("--matrices", "3"))]:
            stack = np.arange(9.0 * count).reshape(count, 3, 3)
            for arrange in [np.ascontiguousarray, np.asfortranarray]:
                contents = saved(np.save, arrange(stack))
                self.assertEqual(self.rows(contents, *words), stack.transpose(1, 0, 2).reshape(-1, 3).tolist())
                self.assertEqual(self.rows(contents, "--columns", *words),
                                 stack.transpose(2, 0, 1).reshape(-1, 3).tolist())
        sparse = saved(scipy.sparse.save_npz, scipy.sparse.csr_matrix(np.vstack([MATRIX, MATRIX.T])))
        self.assertEqual(self.rows(sparse, "--matrices", "2"), np.hstack([MATRIX, MATRIX.T]).reshape(-1, 4).tolist())

    def test_versions_archives_and_text(self):
        files = [saved(np.lib.format.write_array, MATRIX, version=(major, 0)) for major in (1, 2, 3)]
        files += [saved(np.savetxt, MATRIX), saved(np.savetxt, MATRIX, delimiter=",", header="a,b,c,d", footer="end"),
                  saved(np.savetxt, MATRIX, delimiter=";", fmt="%8.3f", header="A title", comments=""),
                  saved(scipy.io.mmwrite, MATRIX), json.dumps(MATRIX.tolist(), indent=1).encode()]
        for contents in files + [gzip.compress(file) for file in files]:
            self.assertEqual(self.rows(contents), MATRIX.tolist())
        self.assertEqual(self.rows(saved(np.savez, a=MATRIX.T, b=MATRIX), "--variable", "b"), MATRIX.tolist())

    def test_two_members_of_one_name_are_refused(self):
        for second in ("a.npy", "a"):
            archive = io.BytesIO()
            with warnings.catch_warnings(action="ignore"), zipfile.ZipFile(archive, "w") as members:
                members.writestr("a.npy", saved(np.save, MATRIX))
                members.writestr(second, saved(np.save, MATRIX.T))
            self.assert_refused(archive.getvalue(), "m: ", "two members named")

    def test_faults(self):
        self.assert_refused(saved(np.save, np.ones(3)), "m: ", "(3,)")
        self.assert_refused(saved(np.save, np.ones((3, 3, 2))), "(3, 3, 2)", "transpose(2, 0, 1)")
        self.assert_refused(saved(np.save, [[[1, 1], [1, 1]]] * 2 + [[[1, -1], [1, 1]]]), "matrix 2: row 0, column 1")
        self.assert_refused(saved(np.save, np.ones((0, 0))), "empty")
        self.assert_refused(saved(np.save, MATRIX * 1j), "complex")
        self.assert_refused(saved(np.save, MATRIX.astype(object)), "pickled")
        self.assert_refused(saved(np.save, MATRIX.astype(str)), "text")
        self.assert_refused(saved(np.save, MATRIX)[:-1], "cut short")
        self.assert_refused(saved(np.save, MATRIX) * 2, "more data")
        self.assert_refused(saved(np.savez, a=MATRIX, b=MATRIX), "--variable")
        self.assert_refused(gzip.compress(b"1,2\n3,4\n")[:-3], "gzip")
        for words in [(), ("--columns",)]:
            self.assert_refused(saved(np.save, [[1, -1], [1, 1]]), "m: row 0, column 1", "negative", words=words)


class Sparse(FileTest):
    def test_every_format(self):
        for name, compressed in itertools.product(["csr", "csc", "coo", "bsr", "dia"], [False, True]):
            matrix = scipy.sparse.csr_matrix(MATRIX)
            matrix = matrix.tobsr((2, 2)) if name == "bsr" else matrix.asformat(name)
            contents = saved(scipy.sparse.save_npz, matrix, compressed)
            with self.subTest(name=name, compressed=compressed):
                self.assertEqual(self.rows(contents), MATRIX.tolist())
                self.assertEqual(self.rows(contents, "--columns"), MATRIX.T.tolist())

    def test_many_entries(self):
        array = np.random.default_rng(1).integers(0, 3, (250, 250))
        for name in ["csr", "csc", "coo"]:
            matrix = scipy.sparse.coo_matrix(array).asformat(name)
            self.assertEqual(self.rows(saved(scipy.sparse.save_npz, matrix)), array.tolist())
        symmetric = array + array.T
        self.assertEqual(self.rows(saved(scipy.io.mmwrite, scipy.sparse.csc_matrix(symmetric))), symmetric.tolist())

    def test_repeats_add_up_exactly(self):
        expected = [[5, Fraction(0.1) + Fraction(0.2)], [0, 0]]
        data = [0.1, 5, 0.2]
        self.assertEqual(self.rows(csr_with(data=data, indices=[1, 0, 1], indptr=[0, 3, 3])), expected)
        coo = saved(np.savez, format="coo", shape=[2, 2], data=data, coords=[[0, 0, 0], [1, 0, 1]])
        self.assertEqual(self.rows(coo), expected)

    def test_repeated_booleans_count_once(self):
        contents = csr_with(data=[True, True, False, False, True], indices=[1, 1, 0, 0, 0], indptr=[0, 3, 5])
        self.assertEqual(self.rows(contents), [[0, 1], [1, 0]])

    def test_spare_capacity_means_nothing(self):
        for name, indices in itertools.product(["csr", "csc"], [[1, 0, -7], [1, 0, 0]]):
            contents = csr_with(format=name, data=[1, 2, np.nan], indices=indices)
            self.assertEqual(self.rows(contents), [[0, 1], [2, 0]] if name == "csr" else [[0, 2], [1, 0]])
            self.assert_refused(contents.replace(np.float64(2).tobytes(), np.float64(3).tobytes()), "checksum")
        blocks = csr_with(format="bsr", data=[[[1]], [[2]], [[9]]], indices=[1, 0, 5])
        self.assertEqual(self.rows(blocks), [[0, 1], [2, 0]])

    def test_faults(self):
        self.assert_refused(csr_with(indices=[1, 2]), "m: ", "index 2")
        self.assert_refused(csr_with(indices=[1, -1]), "index -1")
        self.assert_refused(csr_with(indices=[1.0, 0.0]), "integers")
        self.assert_refused(csr_with(indptr=[0, 2, 1]), "indptr")
        self.assert_refused(csr_with(indptr=[0, 2]), "indptr")
        self.assert_refused(csr_with(data=[1, np.nan]), "row 1, column 0", "NaN")
        self.assert_refused(csr_with()[:-30], "damaged")
        self.assert_refused(csr_with().replace(np.float64(2).tobytes(), np.float64(3).tobytes()), "checksum")


class Output(FileTest):
    def test_numpy_and_scipy_read_what_is_written(self):
        array = MATRIX / 7
        np.save(self.folder / "in.npy", array)
        loaders = {"m.npy": np.load, "m.npz": lambda path: scipy.sparse.load_npz(path).toarray(),
                   "m.mtx": lambda path: scipy.io.mmread(path).toarray(), "m.txt": np.loadtxt,
                   "m.csv": lambda path: np.loadtxt(path, delimiter=",")}
        for name, load in loaders.items():
            self.assertEqual(self.perron("solve", "--max", "in.npy", "--output", name).returncode, 0)
            self.assertEqual(load(str(self.folder / name)).tolist(), array.tolist())

    def test_an_exported_table_shows_its_labels_and_reads_back(self):
        lines = b"from,action,to,p\nb,go,a,0.1\nb,stay,b,1/3\na,go,b,2\n"
        rows = self.rows(lines, "--by", "action")
        done = self.perron("export", "m", "--by", "action", "--output-format", "csv")
        self.assertEqual(done.stdout, b'"","b","a"\n"b / go",0,0.1\n"b / stay",1/3,0\n"a / go",2,0\n')
        self.assertIn(b"list of 3 entries", done.stderr)
        self.assertEqual(self.rows(done.stdout), rows)

    def test_a_certificate_holds_only_for_the_same_reading(self):
        (self.folder / "m").write_bytes(b"site,from,to,n\nwet,a,b,2\nwet,b,a,2\ndry,a,b,8\ndry,b,a,1\n")
        done = self.perron("solve", "--max", "m", "--by", "site", "--certificate", "c.json", "--json")
        self.assertAlmostEqual(json.loads(done.stdout)["rho"], 4)
        for words, status in [(("--by", "site"), 0), (("--where", "site=wet"), 1)]:
            self.assertEqual(self.perron("check", "m", "--certificate", "c.json", *words).returncode, status)

    def test_an_edge_list_reads_back(self):
        for contents in (b"0,0.5,0\n0,0,1/3\n2,0,0\n", b',"a b",=c,d\n"a b",0,1,0\n=c,0,0,1\nd,1,0,0\n'):
            rows = self.rows(contents)
            labels = json.loads(self.perron("eigen", "m", "--json", "--output", "m.edges").stdout).get("labels")
            self.assertEqual(self.rows((self.folder / "m.edges").read_bytes(), "--directed", name="m.edges"), rows)
            answer = json.loads(self.perron("eigen", "m.edges", "--directed", "--json").stdout)
            self.assertEqual(answer["labels"], labels or ["0", "1", "2"])


class MemoryCap(FileTest):
    def setUp(self):
        super().setUp()
        if self.perron("--version", preexec_fn=self.cap).returncode != 0:
            self.skipTest("this build cannot start under a memory cap, as with a sanitizer")

    @staticmethod
    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (300 << 20, 300 << 20))

    def test_promises_and_limits_are_refused_before_memory_is_spent(self):
        archive = io.BytesIO()
        with zipfile.ZipFile(archive, "w") as members:
            members.writestr("a.npy", promising((50_000, 50_000)))
        market = b"%%MatrixMarket matrix "
        for contents, phrase in [
            (promising((50_000, 50_000)), "promises"),
            (promising((2**40, 2**40)), "promises"),
            (archive.getvalue(), "promises"),
            (csr_with(shape=[2**31 - 1, 2**31 - 1]), "limit"),
            (market + b"array real general\n50000 50000\n1\n", "promises"),
            (market + b"coordinate real general\n9 9 5000000000\n1 1 1\n", "promises"),
            (market + b"coordinate real general\n99999999 99999999 1\n1 1 1\n", "limit"),
            (b'{"dimension": 99999999, "sets": [{"kind": "box", "upper": 1}]}', "1 set"),
            (b'{"sets": ' + b"[" * 1_000_000, "nesting"),
            (b"1e-999999999", "limit"),
            (b"0." + b"3" * 1_000_000, "limit"),
        ]:
            with self.subTest(contents=contents[:60]):
                self.assert_refused(contents, "m: ", phrase, preexec_fn=self.cap)

    def test_running_out_is_a_message(self):
        self.assert_refused(gzip.compress(b"0," * (1 << 20)) * 200, "memory", preexec_fn=self.cap)


@unittest.skipUnless(PUBLIC.is_dir(), "the public matrices are absent")
class PublicFiles(FileTest):
    def test_each_gives_its_listed_radius(self):
        lines = (PUBLIC / "README.md").read_text().splitlines()
        table = [line.split("|")[1:4] for line in lines if line.count("|") == 4]
        listed = {name.strip(): radius.strip() for name, _, radius in table if (PUBLIC / name.strip()).is_file()}
        self.assertGreater(len(listed), 10)
        for name, radius in listed.items():
            done = self.perron("eigen", str(PUBLIC / name), "--json")
            with self.subTest(name=name):
                if radius.startswith("none"):
                    self.assertRegex(done.stderr.decode(), r"\d+ x \d+, not square")
                else:
                    self.assertAlmostEqual(json.loads(done.stdout)["rho"] / float(radius), 1, places=9)
