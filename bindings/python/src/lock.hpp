// The interpreter's lock. When Python exits, it ends any daemon thread that asks for the lock, by unwinding
// that thread's stack. Our destructors would then run without the lock, so such a thread is put to sleep
// instead.
#pragma once

#include <pybind11/pybind11.h>
#include <unistd.h>

namespace perron::python {

namespace py = pybind11;

[[noreturn]] inline void sleep_for_good() {
  while (true) pause();
}

/// For calls of Python's C interface alone, which throw nothing else.
template <class Call>
auto unless_exiting(const Call& call) {
  try {
    return call();
  } catch (...) {
    sleep_for_good();
  }
}

class Unlocked {
 public:
  Unlocked() = default;
  Unlocked(const Unlocked&) = delete;
  Unlocked& operator=(const Unlocked&) = delete;
  ~Unlocked() {
    unless_exiting([this] { PyEval_RestoreThread(state_); });
  }

 private:
  PyThreadState* state_ = PyEval_SaveThread();
};

class Locked {
 public:
  Locked() {
    // The thread that is ending Python still has its state, and may run a solver from a destructor.
    if (Py_IsInitialized() == 0 && PyGILState_GetThisThreadState() == nullptr) sleep_for_good();
    state_ = unless_exiting(PyGILState_Ensure);
  }
  Locked(const Locked&) = delete;
  Locked& operator=(const Locked&) = delete;
  ~Locked() { PyGILState_Release(state_); }

 private:
  PyGILState_STATE state_;
};

template <class Work>
auto unlocked(const Work& work) {
  const Unlocked release;
  return work();
}

/// Runs the handlers of any signals that have come, from a call that has released the lock.
inline void check_signals() {
  const Locked lock;
  if (PyErr_CheckSignals() != 0) throw py::error_already_set();
}

/// Python code may give up the lock and ask for it again.
inline py::object call(py::handle function, const py::tuple& arguments) {
  PyObject* result = unless_exiting([&] { return PyObject_CallObject(function.ptr(), arguments.ptr()); });
  if (result == nullptr) throw py::error_already_set();
  return py::reinterpret_steal<py::object>(result);
}

}  // namespace perron::python
