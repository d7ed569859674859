// Shares the threads out among engines: always steps the one that is furthest behind its share.
#pragma once

#include "engines/engine.hpp"

namespace banns {

class Race {
 public:
  Race(Engines engines, int threads, Board& board);

  /// Goes on for about `work`. False once the board has stopped, or all engines have retired.
  bool advance(Work work);

 private:
  struct Lane {
    std::unique_ptr<Engine> engine;
    double used = 0;
    bool taken = false;
  };

  void run(Work until);
  void run_together(Work until);
  Lane* take();

  Board& board_;
  int threads_;
  std::mutex mutex_;  ///< Guards all that follows.
  std::vector<Lane> lanes_;
  int busy_ = 0;
  double now_ = 0;
  Work done_ = 0;
  Work alone_until_ = 0;  ///< So far it runs as it would on one thread.
  bool over_ = false;
};

}  // namespace banns
