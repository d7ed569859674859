// Local search over who guards each pair: the best assignment under duties that the last matching keeps.
//
// Where both agents of a pair are content, the duty is drawn afresh at each step, which frees the other to
// move. The last matching is always among those searched, so a step never loses, and equal matchings are
// taken to move on.
#include "engines/duties.hpp"
#include "engines/engine.hpp"

namespace banns {
namespace {

constexpr int steps_at_full_share = 2;  // without a gain; then the other engines get more of the time
constexpr double noise = 0.5;           // below 1, so that no duty goes to an agent who fails it

class Reassign final : public Engine {
 public:
  Reassign(Board& board, std::uint64_t seed)
      : board_(board), random_(seed), momentum_(steps_at_full_share * assignment_work(board.problem)) {}

  [[nodiscard]] double share() const override { return momentum_.share(); }
  [[nodiscard]] bool is_ready() const override { return board_.score().objective < unbounded; }

  Work step() override {
    const Problem& problem = board_.problem;
    const Score before = board_.score();
    if (before < score_) std::tie(pairs_, score_) = std::pair{board_.best().value(), before};
    const Terms terms = share_duties(problem, contentment_in(problem, pairs_), noise, random_);
    auto found = best_assignment(problem, terms, problem.levels, board_.stopper);
    const std::optional<Score> score = found ? board_.offer(found->pairs) : std::nullopt;
    if (found && score && *score <= score_)
      std::tie(pairs_, score_) = std::pair{std::move(found->pairs), *score};
    return momentum_.spend(assignment_work(problem), score_ < before);
  }

 private:
  Board& board_;
  Random random_;
  Momentum momentum_;
  Pairs pairs_;
  Score score_{unbounded, 0};
};

}  // namespace

std::unique_ptr<Engine> reassign_engine(Board& board, std::uint64_t seed) {
  return std::make_unique<Reassign>(board, seed);
}

}  // namespace banns
