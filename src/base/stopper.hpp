// The time limit and interrupts.
#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <functional>
#include <limits>
#include <thread>
#include <utility>

namespace banns {

/// Any thread may ask; `poll` runs only on the thread that made it, at most every few milliseconds.
class Stopper {
 public:
  Stopper(double limit, std::function<bool()> poll) : limit_(limit), poll_(std::move(poll)) {}
  /// Stops when `parent` does, and can be stopped by itself.
  explicit Stopper(Stopper* parent) : parent_(parent) {}

  bool stopped() {
    for (Stopper* stopper = this; stopper != nullptr; stopper = stopper->parent_) {
      if (stopper->expired()) return true;
    }
    return false;
  }
  void stop() { stopped_ = true; }
  /// A limit in counted work, which falls at the same point in every run on one thread.
  void allow(std::int64_t work) { work_left_ = work; }
  void spend(std::int64_t work) {
    for (Stopper* stopper = this; stopper != nullptr; stopper = stopper->parent_) {
      if ((stopper->work_left_ -= work) < 0) stopper->stop();
    }
  }
  void restart() {
    start_ = Clock::now();
    owner_ = std::this_thread::get_id();
    next_poll_ = 0;
    stopped_ = false;
  }
  [[nodiscard]] double seconds() const {
    return std::chrono::duration<double>(Clock::now() - start_).count();
  }

 private:
  using Clock = std::chrono::steady_clock;

  bool expired() {
    if (stopped_ || parent_ != nullptr) return stopped_;
    const double now = seconds();
    if (now >= limit_) stop();
    if (poll_ && std::this_thread::get_id() == owner_ && now >= next_poll_) {
      next_poll_ = now + 0.005;
      if (poll_()) stop();
    }
    return stopped_;
  }

  Clock::time_point start_ = Clock::now();
  double limit_ = 0;
  std::function<bool()> poll_;
  Stopper* parent_ = nullptr;
  std::thread::id owner_ = std::this_thread::get_id();
  double next_poll_ = 0;
  std::atomic<std::int64_t> work_left_ = std::numeric_limits<std::int64_t>::max();
  std::atomic<bool> stopped_ = false;
};

}  // namespace banns
