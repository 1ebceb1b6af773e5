"""Workbooks from openpyxl, MAT-files from SciPy and graphs from NetworkX, each against what its writer holds."""
import datetime
import io
import itertools
import struct
import zipfile
import zlib
from fractions import Fraction

import networkx
import numpy as np
import openpyxl
import scipy.io
import scipy.sparse

from files import FileTest, saved

MATRIX = np.array([[1, 0, 2], [0, 0, 3], [4, 5, 0]])
LABELLED = [[None, "a", "b"], ["a", 0.1, 2], ["b", 1e-20, 1.234]]
EXACT = [[Fraction("0.1"), 2], [Fraction("1e-20"), Fraction("1.234")]]


def workbook(hidden=(), **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        sheet.sheet_state = "hidden" if name in hidden else "visible"
        for row in rows:
            sheet.append(row)
    return saved(book.save)


def with_part(archive, name, change):
    changed = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(archive)) as old, zipfile.ZipFile(changed, "w", zipfile.ZIP_DEFLATED) as new:
        for member in old.namelist():
            new.writestr(member, change(old.read(member)) if member == name else old.read(member))
    return changed.getvalue()


class Workbooks(FileTest):
    def with_cells(self, cells):
        return with_part(workbook(one=[[1]]), "xl/worksheets/sheet1.xml",
                         lambda _: f"<x:worksheet xmlns:x='s'><x:sheetData>{cells}</x:sheetData></x:worksheet>")

    def test_a_sheet_is_read_as_its_text_would_be(self):
        moved = [[], [None, "A title"], []] + [[None, None, *row] for row in LABELLED] + [[], ["Source: a survey"]]
        listed = [["from", "to", "value"]] + [[i, j, LABELLED[i + 1][j + 1]] for i in (0, 1) for j in (0, 1)]
        typed = [["0.1", 2], ["1e-20", 1.234]]
        for rows in (LABELLED, moved, listed, typed):
            self.assertEqual(self.rows(workbook(one=rows)), EXACT)
        self.assertEqual(self.rows(workbook(one=[[True, None], [None, 2]]), "--empty-as-zero"), [[1, 0], [0, 2]])
        self.assertEqual(self.rows(workbook(one=[["0,5", 1.234], [1, 1]]), "--decimal", ","),
                         [[Fraction("0.5"), Fraction("1.234")], [1, 1]])

    def test_numbers_are_the_ones_that_were_typed(self):
        cells = ("<x:row><x:c><x:v>0.10000000000000001</x:v></x:c><x:c><x:f>1+1</x:f><x:v>2</x:v></x:c></x:row>"
                 "<x:row><x:c t='inlineStr'><x:is><x:r><x:t>1e</x:t></x:r><x:r><x:t>-20</x:t></x:r></x:is></x:c>"
                 "<x:c r='B2'><x:v>1.234</x:v></x:c><x:c r='F2' s='0'/></x:row>")
        self.assertEqual(self.rows(self.with_cells(cells)), EXACT)

    def test_sheets_are_matrices(self):
        turned = [[None, "b", "a"], ["b", 8, 7], ["a", 6, 5]]
        book = workbook(about=[["Two sites"], ["Ask the field station"]], wet=LABELLED, Dry=turned, old=[[9]],
                        hidden=["old"])
        self.assertEqual(self.rows(book), [EXACT[0], [5, 6], EXACT[1], [7, 8]])
        self.assertEqual(self.rows(book, "--sheet", "dry"), [[8, 7], [6, 5]])
        self.assertEqual(self.rows(book, "--sheet", "4"), [[9]])
        self.assertIn(b"--sheet", self.perron("eigen", "m").stderr)
        self.assert_refused(book, '"wet", "Dry"', words=["--sheet", "hot"])
        self.assert_refused(workbook(wet=LABELLED, counts=[[1, 2, 3]]), "counts", "1 x 3", "--sheet")

    def test_faults(self):
        self.assert_refused(workbook(wet=[[], [1, 2], [3, -4]]), 'm: sheet "wet": line 3, column 2', "negative")
        self.assert_refused(workbook(wet=[[1, 2], [3, "=A1+B1"]]), "line 2, column 2", "formula")
        self.assert_refused(workbook(wet=[[1, 2], [3, datetime.date(2020, 1, 3)]]), "line 2, column 2", "date")
        self.assert_refused(workbook(wet=[[1, 2], [3, "#DIV/0!"]]), "missing")
        self.assert_refused(workbook(wet=[]), "empty")
        self.assert_refused(workbook(wet=LABELLED)[:-40], "damaged")
        self.assert_refused(self.with_cells("<x:row r='2'/><x:row r='1'/>"), "out of order")
        self.assert_refused(self.with_cells("<x:row><x:c t='s'><x:v>7</x:v></x:c></x:row>"), "missing")

    def test_limits(self):
        corners = "<x:row><x:c><x:v>1</x:v></x:c></x:row><x:row r='999999'><x:c r='XFD9'><x:v>1</x:v></x:c></x:row>"
        self.assert_refused(self.with_cells(corners), "limit")
        self.assert_refused(self.with_cells(" " * 20_000_000), "limit")
        declared = b"<!DOCTYPE sst [<!ENTITY a 'b'>]>"
        self.assert_refused(with_part(workbook(one=LABELLED), "xl/workbook.xml", lambda text: declared + text),
                            "entities")


def big_endian_mat_file(matrix):
    """Level 5, as MATLAB wrote it on other processors, with doubles kept as bytes to save room."""
    def element(kind, contents):
        return struct.pack(">II", kind, len(contents)) + contents + bytes(-len(contents) % 8)
    array = (element(6, struct.pack(">II", 6, 0)) + element(5, struct.pack(">ii", *matrix.shape))
             + struct.pack(">HH4s", 1, 1, b"A") + element(2, bytes(matrix.T.ravel().tolist())))
    return b"MATLAB 5.0 MAT-file".ljust(124) + b"\1\0MI" + element(14, array)


class MatFiles(FileTest):
    def test_every_type_and_storage(self):
        for code, store, compressed in itertools.product(["f8", "f4", "i1", "u2", "i4", "u8", "?"],
                                                         [np.array, scipy.sparse.csc_matrix], [False, True]):
            array = MATRIX.astype(code)
            contents = saved(scipy.io.savemat, {"A": store(array)}, do_compression=compressed)
            with self.subTest(code=code, store=store, compressed=compressed):
                self.assertEqual(self.rows(contents), array.astype(int).tolist())
                self.assertEqual(self.rows(contents, "--columns"), array.T.astype(int).tolist())
        for store in (np.array, scipy.sparse.csc_matrix):
            level4 = saved(scipy.io.savemat, {"n": 3.0, "A": store(MATRIX / 8)}, format="4")
            self.assertEqual(self.rows(level4, name="m.mat"), (MATRIX / 8).tolist())
        self.assertEqual(scipy.io.loadmat(io.BytesIO(big_endian_mat_file(MATRIX)))["A"].tolist(), MATRIX.tolist())
        self.assertEqual(self.rows(big_endian_mat_file(MATRIX)), MATRIX.tolist())

    def test_structs_cells_and_pages(self):
        problem = {"Problem": {"title": "x", "id": 7, "A": scipy.sparse.csc_matrix(MATRIX), "b": [1, 2, 3]}}
        for words in [(), ("--variable", "A"), ("--variable", "Problem.A")]:
            self.assertEqual(self.rows(saved(scipy.io.savemat, problem), *words), MATRIX.tolist())
        cells = np.empty(2, object)
        cells[:] = [MATRIX, 2 * MATRIX]
        both = np.hstack(cells).reshape(-1, 3).tolist()
        self.assertEqual(self.rows(saved(scipy.io.savemat, {"years": cells})), both)
        self.assertEqual(self.rows(saved(scipy.io.savemat, {"years": cells}), "--variable", "years{1}"),
                         MATRIX.tolist())
        self.assertEqual(self.rows(saved(scipy.io.savemat, {"A": np.dstack(cells)})), both)
        self.assertEqual(self.rows(saved(scipy.io.savemat, {"A": np.dstack(cells)}), "--columns"),
                         np.hstack([MATRIX.T, 2 * MATRIX.T]).reshape(-1, 3).tolist())

    def test_faults(self):
        self.assert_refused(saved(scipy.io.savemat, {"A": MATRIX, "B": MATRIX}), '"A", "B"', "--variable")
        self.assert_refused(saved(scipy.io.savemat, {"A": MATRIX * 1j}), "complex")
        self.assert_refused(saved(scipy.io.savemat, {"A": "words"}), "text")
        self.assert_refused(saved(scipy.io.savemat, {"A": -MATRIX}), "row 0, column 0", "negative")
        packed = zlib.compress(struct.pack("<II", 14, 2**31 - 8))
        self.assert_refused(saved(scipy.io.savemat, {}) + struct.pack("<II", 15, len(packed)) + packed, "promises")

    def test_damage_never_gives_other_numbers(self):
        whole = saved(scipy.io.savemat, {"A": MATRIX / 7}, do_compression=True)
        for place in range(136, len(whole), 3):
            self.assert_refused(whole[:place], "m: ")
            self.assert_refused(whole[:place] + bytes([whole[place] ^ 0xff]) + whole[place + 1:], "m: ")


class Graphs(FileTest):
    def test_what_networkx_writes_is_its_adjacency_matrix(self):
        rng = np.random.default_rng(1)
        for kind in (networkx.Graph, networkx.DiGraph, networkx.MultiGraph, networkx.MultiDiGraph):
            graph = kind()
            graph.add_nodes_from(str(node) for node in range(7))
            for source, target in rng.integers(0, 7, (25, 2)):
                graph.add_edge(str(source), str(target), weight=[1, 2.5, 0.125][rng.integers(3)], kind="road")
            expected = networkx.to_numpy_array(graph).tolist()
            for write in (networkx.write_graphml_xml, networkx.write_gml, networkx.write_pajek):
                with self.subTest(kind=kind, write=write):
                    self.assertEqual(self.rows(saved(lambda file: write(graph, file))), expected)
            words = ["--directed" if graph.is_directed() else "--undirected", "--repeats", "add"]
            for write in (networkx.write_edgelist, networkx.write_weighted_edgelist):
                with self.subTest(kind=kind, write=write):
                    self.assertEqual(self.rows(saved(lambda file: write(graph, file)), *words), expected)
