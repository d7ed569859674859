#include "engines/race.hpp"

#include <condition_variable>
#include <exception>

#include "platform/threads.hpp"

namespace banns {
namespace {

// Starting threads costs more than a small problem does, so such a one begins alone.
constexpr int few_entries = 1000;
constexpr Work too_little_for_threads = 1'000'000;

// So does an allocation, for longer: a small one then has the same result with any number of threads.
constexpr Work alone_for_allocation = 100'000'000;

constexpr Work least_charge = 1000;  // so that an engine whose steps count for nothing still gives way
constexpr std::chrono::microseconds idle_wait{200};     // shorter takes up new work sooner, and spins more
constexpr std::chrono::milliseconds watch_interval{5};  // how late a stop may be heard

}  // namespace

Race::Race(Engines engines, int threads, Board& board)
    : board_(board), threads_(std::min(threads, length(engines))) {
  lanes_.reserve(engines.size());
  for (auto& engine : engines) {
    const double fee = static_cast<double>(engine->entry_fee()) / engine->share();
    lanes_.push_back({std::move(engine), fee});
  }
}

bool Race::advance(Work work) {
  const Work until = done_ + work;
  const Problem& problem = board_.problem;
  alone_until_ = problem.has_stand_ins                   ? alone_for_allocation
                 : problem.lists.entries() < few_entries ? too_little_for_threads
                                                         : 0;
  run(std::min(until, alone_until_));
  const auto goes_on = [&] { return !over_ && !board_.stopper.stopped(); };
  if (threads_ > 1 && done_ < until && goes_on()) run_together(until);
  run(until);
  return goes_on();
}

void Race::run(Work until) {
  while (!board_.stopper.stopped()) {
    std::unique_lock lock(mutex_);
    if (done_ >= until || over_) return;
    Lane* const lane = take();
    over_ = busy_ == 0;
    lock.unlock();
    if (lane == nullptr) {
      std::this_thread::sleep_for(idle_wait);
      continue;
    }
    const Work step = lane->engine->step();
    const double share = lane->engine->share();
    board_.stopper.spend(std::max<Work>(step, 1));
    lock.lock();
    done_ += std::max<Work>(step, 1);
    lane->used += static_cast<double>(std::max<Work>(step, least_charge)) / share;
    lane->taken = step == Engine::retired;
    --busy_;
  }
}

// This thread only watches the clock and the caller's callbacks, so that they are heard at once.
void Race::run_together(Work until) {
  int running = 0;
  std::exception_ptr fault;
  std::condition_variable ended;
  const auto work = [&] {
    std::exception_ptr own;
    try {
      run(until);
    } catch (...) {
      own = std::current_exception();
      board_.stopper.stop();
    }
    const std::scoped_lock lock(mutex_);
    if (own) fault = own;
    --running;
    ended.notify_all();
  };
  Crew crew;
  std::unique_lock lock(mutex_);
  // If the system has too few threads to give, those that started, or this one, do the work.
  while (running < threads_ && crew.start(work)) ++running;
  while (!ended.wait_for(lock, watch_interval, [&] { return running == 0; })) {
    lock.unlock();
    board_.stopper.stopped();
    lock.lock();
  }
  lock.unlock();
  if (fault) std::rethrow_exception(fault);
}

Race::Lane* Race::take() {
  Lane* next = nullptr;
  for (Lane& lane : lanes_) {
    if (lane.taken) continue;
    // An engine that waits earns no claim by it.
    if ((done_ < alone_until_ && lane.engine->is_spare()) || !lane.engine->is_ready()) {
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

}  // namespace banns
