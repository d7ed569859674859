// Working without the interpreter's lock.
//
// Once the interpreter is exiting, it ends a daemon thread that asks for the lock by unwinding its stack.
// That aborts the process at the first destructor or handler of C++, so such a thread waits here for the end
// instead.
#pragma once

#include <cxxabi.h>
#include <nanobind/nanobind.h>
#include <unistd.h>

namespace banns::python {

/// For an action that may run Python code or take the lock.
template <class Action>
[[gnu::noinline]] auto or_wait_for_exit(Action action) {
#ifdef __GLIBCXX__
  try {
    return action();
  } catch (const abi::__forced_unwind&) {
    while (true) pause();
  }
#else
  return action();
#endif
}

class Unlocked {
 public:
  Unlocked() : thread_(PyEval_SaveThread()) {}
  Unlocked(const Unlocked&) = delete;
  Unlocked& operator=(const Unlocked&) = delete;
  ~Unlocked() { lock(); }

  /// From the same thread. `action` uses the C interface only, and does not throw.
  template <class Action>
  void with_lock(Action action) {
    lock();
    or_wait_for_exit(action);
    thread_ = PyEval_SaveThread();
  }

 private:
  void lock() {
    or_wait_for_exit([this] { PyEval_RestoreThread(thread_); });
  }

  PyThreadState* thread_;
};

template <class Action>
auto unlocked(const Action& action) {
  const Unlocked released;
  return action();
}

}  // namespace banns::python
