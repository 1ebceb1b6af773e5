"""Callbacks, interrupts, threads, pickles and other processes."""
import copy
import multiprocessing
import os
import pickle
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import numpy as np

import perron
from support import MEADOW, PAIR, ROOT, PerronTest, long_run
from test_sets import OneEntry


class Interrupts(PerronTest):
    def signal_soon(self, number):
        """The timer's thread can run only if the call has released the interpreter's lock."""
        timer = threading.Timer(0.7, os.kill, (os.getpid(), number))
        timer.start()
        self.addCleanup(timer.cancel)

    def setUp(self):
        # A shell starts background jobs with this signal ignored.
        self.addCleanup(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, signal.default_int_handler))

    def test_ctrl_c_raises_and_carries_the_best_so_far(self):
        family = long_run()
        best = perron.solve(family, "max")
        self.signal_soon(signal.SIGINT)
        with self.assertRaises(KeyboardInterrupt) as caught:
            perron.solve(family, "max", method="simplex", start="first")
        result = caught.exception.result
        self.assertEqual(result.reason, "cancelled")
        self.assertTrue(result.lower <= best.upper and best.lower <= result.upper)
        self.assertTrue(perron.check(family, result.certificate()))

    def test_any_handler_that_raises_ends_an_exact_run(self):
        def time_out(number, frame):
            raise TimeoutError

        self.addCleanup(signal.signal, signal.SIGUSR1, signal.signal(signal.SIGUSR1, time_out))
        self.signal_soon(signal.SIGUSR1)
        self.assertRaises(TimeoutError, perron.solve, perron.generate("positive", 50, set_size=50), "max", exact=True,
                          method="simplex", start="first")

    def test_a_handler_that_returns_lets_the_run_go_on(self):
        seen = []
        signal.signal(signal.SIGINT, lambda number, frame: seen.append(number))
        self.signal_soon(signal.SIGINT)
        result = perron.solve(long_run(), "max", method="simplex", start="first", callback=lambda step: not seen)
        self.assertEqual((seen, result.reason), ([signal.SIGINT], "cancelled"))

    def test_a_callback_sees_each_step_on_this_thread_and_may_stop_or_raise(self):
        for exact in (False, True):
            def solve(callback):
                return perron.solve(ROOT / "examples/cycling.json", "max", start="first", exact=exact,
                                    callback=callback)

            seen = []
            solve(lambda step: seen.append((step.iteration, round(step.rho), threading.get_ident())))
            self.assertEqual(seen, [(at + 1, rho, threading.get_ident()) for at, rho in enumerate([4, 10, 12, 12])])
            stopped = solve(lambda step: np.int64(step.iteration) < 2)
            self.assertEqual((stopped.reason, stopped.iterations), ("cancelled", 2))
            self.assertRaises(ZeroDivisionError, solve, lambda step: 1 / 0)


class Elsewhere(PerronTest):
    def test_threads_share_a_family_and_a_result(self):
        family = perron.generate("positive", 120, set_size=3)
        alone = perron.solve(family, "max")
        exact = perron.solve(PAIR, "max", exact=True)
        with ThreadPoolExecutor(4) as pool:
            results = list(pool.map(lambda _: perron.solve(family, "max", callback=lambda step: None), range(16)))
            proofs = list(pool.map(exact.certificate, ["bounds", "exact-value"] * 8))
        self.assertEqual({(result.upper, tuple(result.choice)) for result in results},
                         {(alone.upper, tuple(alone.choice))})
        self.assertTrue(all(perron.check(PAIR, proof) for proof in proofs))

    def test_families_go_to_other_processes_and_results_come_back_whole(self):
        families = [perron.read(MEADOW, columns=True), perron.read(ROOT / "examples/mixed.json"),
                    perron.generate("thin", 300), perron.Family([[Fraction(1, 3)]])]
        here = [perron.solve(family, "min") for family in families]
        for method in ("fork", "spawn"):
            with multiprocessing.get_context(method).Pool(2) as pool:
                there = pool.starmap(perron.solve, [(family, "min") for family in families])
                self.assertRaisesRegex(perron.InputError, "negative", pool.apply, perron.eigen, ([[-1]],))
            for family, own, other in zip(families, here, there):
                self.assertEqual(repr(other), repr(own))
                self.assertEqual(other.matrix.tolist(), own.matrix.tolist())
                self.assertTrue(perron.check(family, other.certificate(), matrix=other.matrix_as("fractions")))

    def test_everything_pickles_again_and_again(self):
        result = perron.solve(PAIR, "max", exact=True, trace=True)
        twice = copy.deepcopy(pickle.loads(pickle.dumps(result)))
        self.assertEqual(twice.to_dict(), result.to_dict())
        proof = result.certificate()
        for thing in (proof, perron.check(PAIR, proof), perron.compare(PAIR, "max", rho=1)):
            self.assertEqual(pickle.loads(pickle.dumps(thing)), thing)
        custom = pickle.loads(pickle.dumps(perron.Family.from_sets([OneEntry(), [4, 1]])))
        result = pickle.loads(pickle.dumps(perron.solve(custom, "max")))
        self.assert_optimal(result, 4)
        self.assertRaises(perron.Unsupported, result.certificate)

    def test_a_pickled_result_does_not_hold_its_family(self):
        family = perron.generate("positive", 40, set_size=200)
        self.assertLess(len(pickle.dumps(perron.solve(family, "max"))), 40 * 200 * 40 * 8 / 20)

    def test_python_exits_cleanly_while_daemon_threads_are_solving(self):
        script = """if True:
            import threading, time, numpy as np, perron
            class Ones:
                def best_row(self, vector, sense):
                    return np.ones(len(vector))
            def forever(call):
                while True:
                    call()
            for call in (lambda: perron.eigen(np.ones((60, 60))), lambda: perron.solve([Ones()] * 60, "max"),
                         lambda: perron.eigen([[1]], callback=lambda step: time.sleep(1e-4))):
                threading.Thread(target=forever, args=(call,), daemon=True).start()
            time.sleep(0.1)"""
        for _ in range(5):
            done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, timeout=300)
            self.assertEqual((done.returncode, done.stderr), (0, ""))

    def test_it_needs_only_numpy_and_leaves_the_process_as_it_was(self):
        script = ("import sys, perron; kept = perron.solve([[[1.0]]], 'max'); print(kept.rho, 5e-324 * 2);"
                  "print([name for name in ('scipy', 'pandas', 'networkx') if name in sys.modules])")
        done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True)
        self.assertEqual((done.stdout, done.stderr), ("1.0 1e-323\n[]\n", ""))
