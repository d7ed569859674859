// The caller's clock and callbacks, for the length of one call.
#pragma once

#include <exception>

#include "banns/solve.hpp"
#include "base/stopper.hpp"
#include "model/pairs.hpp"

namespace banns {

/// An exception from a callback stops the work, and is kept for `rethrow`: it must not unwind through
/// CaDiCaL.
class Watch {
 public:
  explicit Watch(const Options& options)
      : stopper(options.time_limit, [this] { return poll(); }), options_(options) {}

  Stopper stopper;

  /// From any thread.
  void note(Cost objective, Cost bound) {
    objective_ = std::min(objective_.load(), objective);
    if (bound < unbounded) bound_ = std::max(bound_.load(), bound);
  }
  /// The time limit counts from now, and this thread is the caller's.
  void restart() {
    fault_ = nullptr;
    stopper.restart();
  }
  void rethrow() const {
    if (fault_) std::rethrow_exception(fault_);
  }

 private:
  bool poll() {
    try {
      const std::pair<Cost, Cost> now{objective_, bound_};
      if (options_.progress && (now != told_ || stopper.seconds() > told_at_ + 0.25)) {
        told_ = now;
        told_at_ = stopper.seconds();
        options_.progress(
            {now.first < unbounded ? std::optional(now.first) : std::nullopt, now.second, told_at_});
      }
      return options_.interrupted && options_.interrupted();
    } catch (...) {
      fault_ = std::current_exception();
      return true;
    }
  }

  const Options& options_;
  std::atomic<Cost> objective_ = unbounded;
  std::atomic<Cost> bound_ = 0;
  std::pair<Cost, Cost> told_{unbounded, 0};
  double told_at_ = 0;
  std::exception_ptr fault_;
};

}  // namespace banns
