#include "problem/worthwhile.hpp"

#include "problem/company.hpp"
#include "problem/encoding.hpp"

namespace banns::worthwhile {

// With nothing to prefer, proposals are faster, and give the first side its best.
bool assignment(const Problem& problem) {
  return problem.ignores_stability || problem.has_stand_ins || problem.preference;
}

// With nothing to obey or to prefer, the first side's proposals are the whole answer.
bool proposals(const Problem& problem) {
  return problem.flags.empty() && problem.lists.single_side().first == 0;
}

bool large_stable_matching(const Problem& problem) { return problem.preference || problem.has_size_rules(); }

bool short_lists(const Problem& problem) {
  for (Agent a = 0; a < problem.lists.agents(); ++a) {
    if (problem.lists.degree(a) > 2) return false;
  }
  return true;
}

// A sweep costs the lengths of the people's lists and the capacities, for each pair.
bool prices(const Problem& problem) {
  constexpr std::int64_t most_work_of_pair = 500;
  constexpr std::int64_t largest_table = 10'000'000;
  const Lists& lists = problem.lists;
  // Prices move by about 1 a sweep.
  const auto is_heavy = [](const Penalty& rule) { return std::abs(rule.cost) > 1; };
  if (std::any_of(problem.penalties.begin(), problem.penalties.end(), is_heavy)) return false;
  const auto [first, last] = lists.single_side();
  std::int64_t work = 0;
  bool has_places = false;
  for (Agent a = 0; a < lists.agents(); ++a) {
    const std::int64_t degree = lists.degree(a);
    const std::int64_t own =
        degree * (first <= a && a < last ? degree : std::min<std::int64_t>(problem.room[a], degree));
    if (own > largest_table) return false;
    work += own;
    has_places |= problem.room[a] > 1;
  }
  return has_places && 2 * work <= most_work_of_pair * lists.entries();
}

bool maxsat(const Problem& problem) {
  constexpr int most_entries = 450'000;
  return problem.lists.entries() < most_entries && counting_clauses(problem) <= most_counting_clauses;
}

bool rooms(const Problem& problem) {
  const Lists& lists = problem.lists;
  const auto is_single = [](std::int32_t capacity) { return capacity <= 1; };
  if (!std::all_of(lists.capacity.begin(), lists.capacity.begin() + lists.first_side, is_single))
    return false;
  std::optional<Cost> usual;
  bool are_alike = true;
  lists.for_each_pair([&](Agent /*a*/, PairIndex e) {
    if (!are_alike || !problem.usable(e)) return;
    if (!usual) usual = problem.preference(e);
    are_alike = usual == problem.preference(e);
  });
  return are_alike;
}

bool annealing(const Problem& problem) {
  constexpr std::int64_t largest_table = 10'000'000;  // of people by places
  const Lists& lists = problem.lists;
  return std::int64_t{lists.first_side} * (lists.agents() - lists.first_side) <= largest_table;
}

bool chain_search(const Problem& problem) {
  constexpr int longest_lists = 50;  // on average; with longer ones, a chain runs through the whole market
  const auto [first, last] = problem.lists.single_side();
  return problem.lists.entries() / (2 * longest_lists) <= last - first;
}

bool cutoff_search(const Problem& problem) {
  bool counts_pairs = true;
  problem.lists.for_each_pair(
      [&](Agent /*a*/, PairIndex e) { counts_pairs = counts_pairs && problem.preference(e) == -1; });
  return counts_pairs;
}

bool reassigning(const Problem& problem) {
  constexpr int most_entries = 2'000'000;  // a step cannot be stopped, and takes about a second here
  // With long lists, proposals seldom miss the size; and in a pool, a step then takes far longer.
  constexpr int longest_lists_for_size = 50;
  constexpr int most_entries_for_size = 400'000;
  const int entries = problem.lists.entries();
  const bool may_miss_size = problem.may_block && entries <= most_entries_for_size &&
                             entries / longest_lists_for_size <= problem.lists.agents() &&
                             problem.has_size_rules();
  const bool needs_flows = (problem.lists.ties && problem.preference) || problem.has_minimums() ||
                           may_miss_size || ways_to_meet(problem) > 0 ||
                           (has_constraints(problem) && problem.lists.two_sided);
  return problem.has_stand_ins || (needs_flows && entries <= most_entries);
}

// With strict lists, the rotations have done all that trimming could.
bool trimming(const Problem& problem) { return problem.lists.ties; }

bool has_constraints(const Problem& problem) { return !problem.constraints.empty(); }

}  // namespace banns::worthwhile
