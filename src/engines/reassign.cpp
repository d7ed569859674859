// Local search over who guards each pair: the best assignment under a choice that suits the last matching.
//
// Where both agents of a pair are content, the one who guards it is drawn afresh at each step, which frees
// the other to move. The last matching is always among those searched, so a step never loses, and equal
// matchings are taken to move on. Where places may close, a step also turns the fate of one, and lets a few
// others follow.
#include "engines/closures.hpp"
#include "engines/engine.hpp"
#include "engines/guard_choice.hpp"
#include "engines/tallies.hpp"
#include "problem/occupancy.hpp"

namespace banns {
namespace {
namespace reassign_search {

constexpr int steps_at_full_share = 2;  // without a gain; then the other engines get more of the time
constexpr double noise = 0.5;           // below 1, so that no pair is left to an agent who is not content

constexpr int most_freed_places = 12;  // more reach further, and the dive goes wrong more often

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
    Terms terms = choose_guards(problem, contentment_in(problem, pairs_), noise, random_);
    if (!problem.closable.empty()) terms.fates = next_fates();
    if (board_.can.suits(Technique::repairing)) allow_safe_moves(problem, pairs_, terms, random_);
    AssignmentWithClosures found = assign_and_close(problem, std::move(terms), board_.stopper);
    const std::optional<Score> score = found.pairs ? board_.offer(*found.pairs) : std::nullopt;
    if (found.pairs && score && *score <= score_)
      std::tie(pairs_, score_) = std::pair{std::move(*found.pairs), *score};
    return momentum_.spend(found.work, score_ < before);
  }

 private:
  std::vector<Fate> next_fates() {
    const Problem& problem = board_.problem;
    const Occupancy occupancy(problem, pairs_);
    std::vector<Fate> fates(problem.closable.size(), Fate::either);
    const bool has_blockers = problem.has_blockers();
    std::vector<Agent> marginal;  // without stability, a place with more than its minimum is well as it is
    for (Agent a = 0; a < length(fates); ++a) {
      if (!problem.closable[a]) continue;
      fates[a] = occupancy.is_closed(a) ? Fate::closed : Fate::open;
      if (occupancy.load(a) <= problem.least[a] || has_blockers) marginal.push_back(a);
    }
    if (marginal.empty()) return fates;
    for (int k = random_.below(most_freed_places); k > 0; --k) fates[random_.pick(marginal)] = Fate::either;
    const Agent turned = random_.pick(marginal);
    if (random_.below(2) == 0) fates[turned] = occupancy.is_closed(turned) ? Fate::open : Fate::closed;
    return fates;
  }
  Board& board_;
  Random random_;
  Momentum momentum_;
  Pairs pairs_;
  Score score_{unbounded, 0};
};

}  // namespace reassign_search
}  // namespace

std::unique_ptr<Engine> reassign_engine(Board& board, std::uint64_t seed) {
  return std::make_unique<reassign_search::Reassign>(board, seed);
}

}  // namespace banns
