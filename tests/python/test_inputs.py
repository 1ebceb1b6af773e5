"""Every form of input means the numbers that it holds."""
import gc
import json
import weakref
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import pandas as pd
from scipy import sparse

import perron
from support import GOLDEN, MEADOW, PAIR, SKEW, PerronTest, brute_force, radius

SPARSE_KINDS = [getattr(sparse, f"{layout}_{kind}") for layout in ("csr", "csc", "coo", "lil", "dok", "dia", "bsr")
                for kind in ("matrix", "array")]


def exactly(matrix, **options):
    return perron.Family(matrix, **options).stack("fractions").tolist()


class Arrays(PerronTest):
    def assert_is_skew(self, matrix):
        result = perron.eigen(matrix)
        self.assert_optimal(result, 4)
        self.assert_close(result.eigenvector, [2 / 3, 1])
        turned = perron.eigen(matrix, columns=True)
        self.assert_close([turned.eigenvector, turned.left_eigenvector], [[2 / 3, 1], [1, 1]])
        self.assertEqual(turned.matrix_as("dense").tolist(), SKEW)

    def test_every_real_type_and_order(self):
        for kind in [*np.typecodes["AllInteger"], *np.typecodes["Float"], ">f8", ">i4", "O", "U3"]:
            for order in "CF":
                with self.subTest(kind=kind, order=order):
                    self.assert_is_skew(np.array(SKEW, dtype=kind, order=order))
        self.assert_optimal(perron.eigen(np.ones((3, 3), bool)), 3)

    def test_views_with_gaps_and_other_odd_arrays(self):
        wide = np.zeros((4, 6))
        wide[::2, ::3] = SKEW
        unaligned = np.frombuffer(b" " + np.array(SKEW, float).tobytes(), offset=1).reshape(2, 2)
        backward = np.array(SKEW, float)[::-1, ::-1].copy()[::-1, ::-1]
        for matrix in (wide[::2, ::3], unaligned, backward, np.ma.array(SKEW), sparse.csr_matrix(SKEW).todense(),
                       tuple(map(tuple, SKEW)), list(np.array(SKEW))):
            self.assert_is_skew(matrix)

    def test_every_sparse_kind(self):
        for kind in SPARSE_KINDS:
            for dtype in (float, np.float32, np.int64):
                with self.subTest(kind=kind.__name__, dtype=dtype):
                    self.assert_is_skew(kind(np.array(SKEW, dtype)))

    def test_wide_indices_repeats_and_disorder(self):
        matrix = sparse.csr_array(([2., 1., 1., 2., 2.], [1, 0, 0, 1, 0], [0, 2, 5]), shape=(2, 2))
        for index_type in (np.int32, np.int64):
            matrix.indices, matrix.indptr = matrix.indices.astype(index_type), matrix.indptr.astype(index_type)
            self.assert_is_skew(matrix)
            result = perron.destabilize(matrix, 5)
            self.assertTrue(perron.check(matrix, result.certificate()))
        self.assertEqual(matrix.indices.tolist(), [1, 0, 0, 1, 0])
        twice_true = sparse.csr_array((np.ones(2, bool), [0, 0], [0, 2]), shape=(1, 1))
        self.assert_optimal(perron.eigen(twice_true), 1)

    def test_no_number_is_rounded(self):
        big, third = 2**53 + 1, np.longdouble(1) / 3
        for given, value in ((Fraction(1, 3), Fraction(1, 3)), (Decimal("1E-1"), Fraction(1, 10)),
                             ("2/7", Fraction(2, 7)), (big, big), (np.int64(big), big), (10**30, 10**30),
                             (0.1, Fraction(0.1)), (np.float32(0.1), Fraction(float(np.float32(0.1)))),
                             (third, Fraction(*third.as_integer_ratio())),
                             (Fraction(10**5000 + 1, 10**5000), Fraction(10**5000 + 1, 10**5000))):
            with self.subTest(kind=type(given)):
                self.assertTrue(exactly(np.array([[given]])) == [[value]])
                self.assertTrue(exactly([[given, 0.1], [0, 1]]) == [[value, Fraction(0.1)], [0, 1]])
        self.assertEqual(exactly(sparse.csr_array(np.array([[big]]))), [[big]])
        self.assertEqual(exactly(pd.DataFrame({0: [big, 0], 1: [0.5, 1]}))[0][0], big)

    def test_contiguous_doubles_and_csr_are_viewed(self):
        for make, options in ((np.array, {}), (sparse.csr_matrix, {}), (sparse.csr_array, {}),
                              (np.asfortranarray, {"columns": True}), (sparse.csc_array, {"columns": True})):
            matrix = make(np.array(SKEW, float))
            family = perron.Family(matrix, **options)
            (matrix.data if sparse.issparse(matrix) else matrix)[...] *= 2
            self.assert_optimal(perron.eigen(family), 8)
        cube = np.ones((3, 2, 3))
        family = perron.Family.from_sets(cube)
        cube *= 2
        self.assert_optimal(perron.solve(family, "max"), 6)

    def test_a_viewed_array_lives_as_long_as_its_result_and_no_longer(self):
        matrix = np.array(SKEW, float)
        watch, result = weakref.ref(matrix), perron.eigen(matrix)
        del matrix
        gc.collect()
        self.assertTrue(perron.check(SKEW, result.certificate()))
        del result
        self.assertIsNone(watch())

    def test_a_changed_array_gets_no_certificate(self):
        matrix = np.array(SKEW, float)
        result = perron.eigen(matrix)
        matrix *= 2
        self.assertRaisesRegex(perron.InputError, "changed", result.certificate)


class Families(PerronTest):
    def test_every_way_to_give_one_agrees_with_brute_force(self):
        random = np.random.default_rng(0)
        for _ in range(20):
            matrices = random.integers(0, 4, (2, 4, 4)) * random.random((2, 4, 4))
            sets = matrices.transpose(1, 0, 2)
            forms = [list(matrices), matrices, matrices.tolist(), sets, dict(zip("ab", matrices)),
                     [sparse.csc_array(matrices[0]), matrices[1]], perron.Family.from_matrices(matrices),
                     perron.Family.stacked(sets.reshape(8, 4), 2), perron.Family.from_sets(sets.tolist()),
                     perron.Family.stacked(sparse.csr_array(sets.reshape(8, 4)), set_size=2),
                     perron.Family(matrices.reshape(8, 4), matrices=2)]
            for sense in ("max", "min"):
                for form in forms:
                    result = perron.solve(form, sense)
                    self.assert_optimal(result, brute_force(sets, sense), 1e-9)
                    self.assertEqual(result.matrix_as("dense").tolist(), sets[range(4), result.choice].tolist())
                by_columns = brute_force(matrices.transpose(2, 0, 1), sense)
                for form in (*forms[:3], *forms[4:7], forms[-1], perron.Family(matrices),
                             perron.Family.from_matrices(matrices, columns=True)):
                    result = perron.solve(form, sense, columns=True)
                    self.assert_optimal(result, by_columns, 1e-9)
                    self.assertEqual(result.matrix_as("dense").T.tolist(),
                                     matrices[result.choice, :, range(4)].tolist())

    def test_a_cube_is_ambiguous_unless_it_is_said_what_it_is(self):
        cube = np.array(PAIR, float)
        with self.assertWarnsRegex(UserWarning, "from_matrices") as caught:
            self.assert_optimal(perron.solve(cube, "max"), brute_force(cube, "max"), 1e-15)
        self.assertEqual(caught.filename, __file__)
        self.assertEqual(perron.solve(perron.Family.from_matrices(cube), "max").choice, [1, 0])

    def test_files_by_path_and_the_reader_s_options(self):
        matrices = np.array([pd.read_csv(path, index_col=0).to_numpy() for path in MEADOW])
        best = brute_force(matrices.transpose(2, 0, 1), "max")
        for family in (MEADOW, list(map(str, MEADOW)), perron.read(MEADOW), perron.read(*MEADOW, columns=True),
                       [MEADOW[0], perron.read(MEADOW[1]), pd.read_csv(MEADOW[2], index_col=0)]):
            result = perron.solve(family, "max", columns=True)
            self.assert_optimal(result, best, 1e-12)
            self.assertEqual(result.labels, ["seedling", "juvenile", "small", "large"])
        table = self.folder / "long.csv"
        table.write_text("x,y,n,site\na,b,4,north\nb,a,0.01,north\na,a,9,south\n")
        result = perron.eigen(table, from_="x", to=2, value="n", where={"site": "north"}, exact=True)
        self.assertEqual(result.exact.fraction, Fraction(1, 5))

    def test_a_path_among_other_matrices_takes_the_options_and_is_never_replaced(self):
        path = self.folder / "edges.csv"
        path.write_text("from,to,weight\na,b,5\nb,a,5\n")
        self.assert_optimal(perron.solve([path, nx.DiGraph([("a", "b")])], "max", unweighted=True, delimiter=","), 1)
        self.assertIn("grazed.csv", perron.solve({"g": MEADOW[0], "m": MEADOW[1]}, "max").notes[0])
        for family in ({"only": path}, perron.read(path)):
            self.assertRaises(perron.OutputError, perron.solve, family, "max", output=path)

    def test_a_family_does_not_depend_on_its_file(self):
        path = self.folder / "large.npy"
        np.save(path, np.ones((200, 200)))
        family = perron.read(path)
        np.save(path, np.zeros((2, 2)))
        self.assert_optimal(perron.eigen(family), 200)

    def test_a_family_file_as_a_dictionary(self):
        text = '{"dimension": 2, "sets": [{"kind": "finite", "rows": [{"index": [1], "value": ["1/2"]}]},' \
               '{"kind": "box", "upper": 8, "max_sum": 8}]}'
        self.assert_optimal(perron.solve(json.loads(text), "max"), 8)


class Labels(PerronTest):
    def test_a_frame_s_columns_are_matched_with_its_rows(self):
        for labels in (["egg", "adult"], [1990, 1980], [1, 0], [("a", 1), ("a", 2)], ["é", "<b>"]):
            frame = pd.DataFrame(SKEW, index=labels, columns=labels).iloc[:, ::-1]
            result = perron.eigen(frame)
            self.assert_optimal(result, 4)
            self.assertEqual(result.labels, labels)
            self.assertEqual(result.matrix.loc[labels, labels].to_numpy().tolist(), SKEW)
            self.assert_close(result.to_frame()["eigenvector"], [2 / 3, 1])
        self.assert_optimal(perron.eigen(frame, ignore_labels=True), radius(frame), 1e-15)

    def test_made_up_and_nullable_and_read_labels(self):
        self.assertEqual(perron.eigen(pd.DataFrame(SKEW, columns=["a", "b"], dtype="Int64")).labels, ["a", "b"])
        self.assert_optimal(perron.eigen(pd.DataFrame([[2, 1], [2, 3]], index=[7, 9], columns=["9", "7"])), 4)
        self.assert_optimal(perron.eigen(pd.DataFrame([[2, 1], [2, 3]], columns=[1, 0])), 4)

    def test_frames_are_matched_with_each_other(self):
        first, second = (pd.DataFrame(matrix, index=["x", "y"], columns=["x", "y"]) for matrix in PAIR)
        result = perron.solve({"first": first, "second": second.loc[["y", "x"], ["y", "x"]]}, "max")
        self.assert_optimal(result, GOLDEN, 1e-15)
        self.assertEqual(result.to_frame()["chosen"].to_dict(), {"x": "second", "y": "first"})
        with self.assertRaisesRegex(perron.InputError, 'matrix 1: .*"z".*ignore_labels=True'):
            perron.solve([first, second.rename(index={"y": "z"}, columns={"y": "z"})], "max")

    def test_numbered_states_are_labels_like_any_others(self):
        for heads in ([1, 2, 3], [1, 2, 7], [1., 2., 3.]):
            chain = pd.crosstab(pd.Series([0, 1, 2]), pd.Series(heads))
            self.assertRaisesRegex(perron.InputError, "empty_as_zero=True", perron.eigen, chain)
            self.assert_optimal(perron.eigen(chain, empty_as_zero=True), 0)
        self.assert_optimal(perron.eigen(pd.DataFrame([[2, 1], [2, 3]], columns=[1., 0.])), 4)
        self.assert_optimal(perron.eigen(pd.DataFrame(SKEW, columns=[1, 2])), 4)
        pd.crosstab(pd.Series([0, 1, 2]), pd.Series([1, 2, 3])).rename_axis(None).to_csv(self.folder / "chain.csv")
        self.assertIn("position decided", " ".join(perron.eigen(self.folder / "chain.csv").notes))

    def test_the_rows_set_the_order_on_every_path(self):
        frame = pd.DataFrame(SKEW, ["a", "b"], ["a", "b"])[["b", "a"]]
        forms = frame, perron.Family(frame), perron.Family(frame, columns=True), [frame.loc["a"], frame.loc["b"][::-1]]
        for form in forms:
            for call in (perron.eigen, perron.stabilize):
                result = call(form, columns=True)
                self.assertEqual(result.labels, ["a", "b"])
                self.assertTrue(all(perron.check(other, result.certificate(), columns=True) for other in forms))

    def test_what_labels_leave_in_doubt_is_refused(self):
        frame = pd.DataFrame(SKEW, columns=["a", "b"])
        self.assertRaisesRegex(perron.InputError, "label both", perron.solve, [frame, frame[["b", "a"]]], "max")
        edges = pd.DataFrame({"source": [0, 1, 2], "target": [1, 2, 0], "weight": [1, 2, 3]})
        self.assertRaisesRegex(perron.InputError, "list of entries", perron.eigen, edges)

    def test_no_node_of_a_graph_is_a_total(self):
        self.assert_optimal(perron.eigen(nx.complete_graph(["a", "b", "sum"])), 2)

    def test_degrees_may_have_labels(self):
        graph = nx.cycle_graph(5)
        for degrees in (dict(graph.degree()), pd.Series(2, range(5))):
            result = perron.graph(degrees, "max")
            self.assert_optimal(result, 2)
            self.assertEqual(result.labels, list(graph))
        self.assertRaises(perron.InputError, perron.graph, graph, "max")

    def test_graphs_are_read_as_networkx_reads_them(self):
        for kind in (nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph):
            graph = kind()
            graph.add_nodes_from([(0, 1), "1", "alone", 1])
            graph.add_edges_from([(1, "1", {"weight": 2, "km": 5}), (1, "1", {"weight": 3, "km": 1}), ("1", (0, 1)),
                                  ((0, 1), 1, {"weight": 0.5}), (1, 1, {"weight": 7})])
            for options, weight in (({}, "weight"), ({"unweighted": True}, None)):
                result = perron.eigen(graph, **options)
                self.assertEqual(result.labels, list(graph))
                self.assertEqual(result.matrix.toarray().tolist(), nx.to_numpy_array(graph, weight=weight).tolist())
            self.assertRaisesRegex(perron.InputError, "'km' of the edge", perron.eigen, graph, value="km")

    def test_graphs_are_matched_by_their_nodes(self):
        first, second = nx.DiGraph([("a", "b"), ("b", "a")]), nx.DiGraph([("b", "b"), ("a", "a"), ("a", "b")])
        self.assertEqual(perron.solve([first, second], "max").choice, [1, 0])
        self.assertEqual(exactly(nx.DiGraph([(0, 0, {"weight": Fraction(1, 3)})])), [[Fraction(1, 3)]])
        self.assert_optimal(perron.eigen(nx.empty_graph(3)), 0)
