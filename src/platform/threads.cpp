#include "platform/threads.hpp"

#include <sched.h>

#include <algorithm>
#include <system_error>

namespace banns {

int cores() {
#ifdef __linux__
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) return CPU_COUNT(&allowed);
#endif
#ifdef __EMSCRIPTEN__
  return 1;
#else
  return std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
#endif
}

Crew::~Crew() {
  for (std::thread& thread : threads_) thread.join();
}

bool Crew::start(const std::function<void()>& work) {
  try {
    threads_.emplace_back(work);
    return true;
  } catch (const std::system_error&) {
    return false;
  }
}

}  // namespace banns
