#include "search/encoding.hpp"
#include "search/engine.hpp"
#include "search/maxsat.hpp"

namespace banns {
namespace {

class MaxSatEngine final : public Engine {
 public:
  explicit MaxSatEngine(Board& board) : board_(board), sat_(board.stopper), maxsat_(sat_) {}

  Work step() override {
    const Work before = sat_.work();
    if (!encoding_) {
      encoding_.emplace(board_.problem, sat_, board_.stopper);
      if (!encoding_->complete) return retired;
      for (const auto& wish : encoding_->wishes) maxsat_.wish(wish.literal, wish.weight);
      return sat_.work();
    }
    maxsat_.beat(encoding_->cost_of(board_.target()));
    const MaxSat::Event event = maxsat_.step();
    if (event == MaxSat::Event::model)
      ensure(board_.offer(encoding_->matching(sat_)).has_value(), "a model is no solution");
    if (event == MaxSat::Event::finished) {
      board_.close("sat");
      return retired;
    }
    board_.raise(encoding_->score_of(maxsat_.bound()), "sat");
    return sat_.work() - before;
  }

 private:
  Board& board_;
  Sat sat_;
  MaxSat maxsat_;
  std::optional<Encoding> encoding_;
};

}  // namespace

std::unique_ptr<Engine> maxsat_engine(Board& board) { return std::make_unique<MaxSatEngine>(board); }

}  // namespace banns
