#include "engines/lineup.hpp"

#include "engines/guard_choice.hpp"
#include "problem/company.hpp"
#include "problem/encoding.hpp"

namespace banns {
namespace {

constexpr int entries_for_all_workers = 8'000'000;    // each has a model of its own, so more cost memory
constexpr Work patience_of_subsets = 20'000'000'000;  // a level that would take longer is left to the others

// The share of MaxSAT, against 1 for a worker on the relaxation. It matters where the relaxation says little.
constexpr double maxsat_share = 0.15;
constexpr double maxsat_share_with_counters = 0.01;
constexpr int longest_lists_for_maxsat = 100;  // past this, one of its steps can hold a thread for seconds

constexpr double annealing_share = 3;

constexpr std::int64_t few_ways_to_meet = 3000;  // up to here, MaxSAT proves more than the relaxation
// In rooms that are alike the relaxation says nearly nothing, and only makes the search complete.
constexpr std::int64_t most_ways_in_rooms = 20'000;
constexpr std::int64_t most_ways_to_meet = 1'000'000;  // each takes a column and two rows

/// Returns how many workers the relaxation is worth.
int add_friend_searches(Engines& engines, Board& board, const Plan& plan) {
  const bool are_rooms = board.can.suits(Technique::rooms);
  if (are_rooms) engines.push_back(rooms_engine(board));
  if (!board.can.suits(Technique::annealing)) return plan.threads;
  const bool is_too_large =
      board.best() && ways_to_meet(board.problem) > (are_rooms ? most_ways_in_rooms : most_ways_to_meet);
  for (int k = 0; k < (are_rooms || is_too_large ? plan.threads : 1); ++k)
    engines.push_back(annealing_engine(board, plan.seed + k, annealing_share));
  return is_too_large ? 0 : are_rooms ? 1 : plan.threads;
}

void add_local_searches(Engines& engines, Board& board, std::uint64_t seed, const Adviser& adviser) {
  if (board.can.suits(Technique::cutoff_search)) engines.push_back(cutoff_engine(board, seed));
  if (board.can.suits(Technique::reassigning)) engines.push_back(reassign_engine(board, seed));
  if (board.can.suits(Technique::strike_search)) engines.push_back(strike_engine(board, seed, adviser));
  if (board.can.suits(Technique::tie_search)) engines.push_back(tie_engine(board, seed, adviser));
  if (board.can.suits(Technique::closing_search)) engines.push_back(closing_engine(board, seed));
}

void add_maxsat(Engines& engines, Board& board, bool has_prices, const Adviser& adviser) {
  const Problem& problem = board.problem;
  if (!board.can.suits(Technique::maxsat)) return;
  const std::int64_t ways = ways_to_meet(problem);
  const bool relaxation_says_little = !board.best() ||
                                      (problem.lists.ties && !problem.preference && !has_prices) ||
                                      (ways > 0 && ways <= few_ways_to_meet);
  const bool has_long_lists =
      problem.may_block && problem.lists.entries() / longest_lists_for_maxsat > problem.lists.agents();
  const double minor_share = is_mostly_counting(problem) ? maxsat_share_with_counters : maxsat_share;
  if (relaxation_says_little || !has_long_lists)
    engines.push_back(maxsat_engine(board, relaxation_says_little ? 1 : minor_share, &adviser));
}

}  // namespace

Engines choose_engines(Board& board, const Plan& plan, Adviser& adviser) {
  const Problem& problem = board.problem;
  Engines engines;
  if (plan.method == Method::subsets || plan.method == Method::sat || !board.can.supports(Technique::lp)) {
    const bool subsets = plan.method == Method::subsets && board.can.supports(Technique::subsets);
    if (!subsets) board.can.require(Technique::maxsat);
    engines.push_back(subsets ? subsets_engine(board, unbounded) : maxsat_engine(board));
    return engines;
  }

  const bool is_open = board.best() && board.bound().objective < board.score().objective;
  const bool has_prices = plan.method != Method::lp && is_open && board.can.suits(Technique::prices);
  const int entries = problem.lists.entries() + 1;
  const int workers = plan.method == Method::lp ? plan.threads : add_friend_searches(engines, board, plan);
  if (workers == 0) return engines;
  for (auto& worker :
       lp_engines(board, std::clamp(entries_for_all_workers / entries, 1, workers), adviser, has_prices))
    engines.push_back(std::move(worker));
  if (plan.method == Method::lp) return engines;
  if (board.can.suits(Technique::repairing)) engines.insert(engines.begin(), repair_engine(board, plan.seed));
  add_local_searches(engines, board, plan.seed, adviser);
  if (board.can.suits(Technique::subsets)) engines.push_back(subsets_engine(board, patience_of_subsets));
  add_maxsat(engines, board, has_prices, adviser);
  if (has_prices) {
    for (auto& engine : engines) engine = after_pricing(std::move(engine), adviser);
    engines.push_back(split_engine(board, plan.seed, adviser));
  }
  if (is_open && board.can.suits(Technique::chain_search))
    engines.push_back(chain_engine(board, plan.seed, adviser));
  return engines;
}

}  // namespace banns
