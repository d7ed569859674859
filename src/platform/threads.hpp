// Threads, where the system has them. A page that is opened from a file has none.
#pragma once

#include <functional>
#include <thread>
#include <vector>

namespace banns {

/// How many this process may use.
int cores();

/// Threads that are joined when this ends.
class Crew {
 public:
  Crew() = default;
  Crew(const Crew&) = delete;
  Crew& operator=(const Crew&) = delete;
  ~Crew();

  /// False if the system has no more to give.
  bool start(const std::function<void()>& work);

 private:
  std::vector<std::thread> threads_;
};

}  // namespace banns
