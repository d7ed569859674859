#include <condition_variable>
#include <exception>
#include <system_error>

#include "search/engine.hpp"

namespace banns {
namespace {

class Race {
 public:
  Race(const Engines& engines, Board& board) : board_(board) {
    for (const auto& engine : engines)
      lanes_.push_back({engine.get(), static_cast<double>(engine->entry_fee()) / engine->share()});
  }

  /// Steps engines on this thread for about `work`. False once none is left for it.
  bool run(Work work) {
    for (Work done = 0; done < work && !board_.stopper.stopped();) {
      Lane* const lane = take();
      if (lane == nullptr) {
        if (busy_ == 0) return false;
        std::this_thread::sleep_for(std::chrono::microseconds(200));
        continue;
      }
      const Work step = lane->engine->step();
      const double share = lane->engine->share();
      done += std::max<Work>(step, 1);
      const std::scoped_lock lock(mutex_);
      lane->used += static_cast<double>(std::max<Work>(step, 1000)) / share;
      lane->taken = step == Engine::retired;
      --busy_;
    }
    return !board_.stopper.stopped();
  }

  /// This thread only watches the clock and the caller's callbacks, so that they are heard at once.
  void run_together(int threads) {
    int running = 0;
    std::exception_ptr fault;
    std::condition_variable ended;
    const auto work = [&] {
      std::exception_ptr own;
      try {
        run(unbounded);
      } catch (...) {
        own = std::current_exception();
        board_.stopper.stop();
      }
      const std::scoped_lock lock(mutex_);
      if (own) fault = own;
      --running;
      ended.notify_all();
    };
    std::vector<std::jthread> workers;
    workers.reserve(lanes_.size());
    std::unique_lock lock(mutex_);
    try {
      for (; running < std::min(threads, length(lanes_)); ++running) workers.emplace_back(work);
    } catch (const std::system_error&) {
      // The system has no more threads to give; those that started, or this one, do the work.
    }
    while (!ended.wait_for(lock, std::chrono::milliseconds(5), [&] { return running == 0; })) {
      lock.unlock();
      board_.stopper.stopped();
      lock.lock();
    }
    lock.unlock();
    if (fault) std::rethrow_exception(fault);
  }

 private:
  struct Lane {
    Engine* engine;
    double used = 0;
    bool taken = false;
  };

  Lane* take() {
    const std::scoped_lock lock(mutex_);
    Lane* next = nullptr;
    for (Lane& lane : lanes_) {
      if (lane.taken) continue;
      // An engine that waits earns no claim by it.
      if (!lane.engine->is_ready()) {
        lane.used = std::max(lane.used, now_);
      } else if (next == nullptr || lane.used < next->used) {
        next = &lane;
      }
    }
    if (next == nullptr) return nullptr;
    next->taken = true;
    now_ = next->used;
    ++busy_;
    return next;
  }

  Board& board_;
  std::vector<Lane> lanes_;
  std::mutex mutex_;
  std::atomic<int> busy_ = 0;
  double now_ = 0;
};

}  // namespace

void race(const Engines& engines, int threads, Board& board) {
  Race race(engines, board);
  constexpr Work too_little_for_threads = 1'000'000;
  const bool small = board.problem.lists.entries() < 1000;
  if (threads > 1 && engines.size() > 1 && (!small || race.run(too_little_for_threads)))
    race.run_together(threads);
  race.run(unbounded);
}

}  // namespace banns
