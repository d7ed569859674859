#include "engines/lp/rounding.hpp"

#include <cmath>

#include "engines/closures.hpp"
#include "engines/repair.hpp"
#include "engines/tallies.hpp"
#include "problem/encoding.hpp"

namespace banns {
namespace {

constexpr double least_blocking = 0.01;  // advice on less is mostly noise

constexpr double rounding_noise =
    0.6;  // at most: more tries more different guards, and follows the relaxation less

constexpr double weight_of_reduced_cost = 3;  // in a repair, against leaving what the relaxation uses
constexpr double most_doubt_of_fate = 0.5;    // less leaves more places to the dive, which takes more flows

// Measured costs of preparing the support.
constexpr Work work_of_setup = 100'000;
constexpr Work work_to_prepare_entry = 30;

}  // namespace

Pairs rounded(const Relaxation& relaxation) {
  Pairs pairs;
  for (const int j : relaxation.columns) {
    const PairIndex pair = relaxation.model.columns[j].pair;
    if (pair != none)
      pairs.insert(pairs.end(), static_cast<std::size_t>(std::ceil(relaxation.point.x[j] - 0.5F)), pair);
  }
  return pairs;
}

Work round_by_assignment(const Relaxation& relaxation, Board& board, Random& random) {
  const Problem& problem = board.problem;
  const auto share_of = [&](int slot) {
    return slot == none || relaxation.prefix[slot] < negligible ? 0 : relaxation.prefix[slot];
  };
  const auto closed = [&](Agent a) {
    return problem.may_close(a) ? share_of(relaxation.model.closed_slot[a]) : 0;
  };
  const Contentment contentment = [&](Agent a, Entry e) {
    return share_of(relaxation.model.full_slot[e]) + closed(a);
  };
  Terms terms = choose_guards(problem, contentment, rounding_noise * random.unit(), random);
  // What the relaxation is unsure of is left to the dive.
  terms.fates.resize(problem.closable.size(), Fate::either);
  const double doubt = most_doubt_of_fate * (terms.fates.empty() ? 0 : random.unit());
  for (Agent a = 0; a < length(terms.fates); ++a) {
    if (problem.closable[a] && std::min(closed(a), 1 - closed(a)) <= doubt)
      terms.fates[a] = closed(a) > 0.5 ? Fate::closed : Fate::open;
  }
  const AssignmentWithClosures found = assign_and_close(problem, std::move(terms), board.stopper);
  if (found.pairs) board.offer(*found.pairs);
  return found.work;
}

Work round_by_repair(const Relaxation& relaxation, Board& board, Random& random) {
  const LinearModel& model = relaxation.model;
  const Lists& lists = board.problem.lists;
  const auto [first, last] = lists.single_side();
  std::vector<double> cost(lists.entries());
  Pairs start;
  for (const LinearModel::Chain& chain : model.chains) {
    if (chain.cutoffs || chain.agent < first || chain.agent >= last) continue;
    std::vector<std::pair<double, PairIndex>> likeliest;
    const double draw = rounding_noise * random.unit();
    for (const int j : model.columns_of(chain)) {
      const PairIndex pair = model.columns[j].pair;
      const double use = relaxation.point.x[j];
      if (use > negligible) likeliest.emplace_back(std::min(use, 1.0) + draw * random.unit(), pair);
      if (pair != none) cost[pair] = weight_of_reduced_cost * std::max(relaxation.reduced[j], 0.0) + 1 - use;
    }
    std::sort(likeliest.rbegin(), likeliest.rend());
    likeliest.resize(std::min(length(likeliest), chain.total));
    for (const auto& [use, pair] : likeliest) {
      if (pair != none) start.push_back(pair);
    }
  }
  const Repair repair{start, [&](PairIndex pair) { return cost[pair]; }, length(start), random.below(2) == 0};
  return offer_repaired(board, repair, random);
}

// With shared stand-ins, it is still open where the strangers go. Any way that keeps the cutoffs has no
// higher an objective than the node, so the best of those is a flow.
void settle_leaf(const Relaxation& relaxation, Board& board) {
  const Problem& problem = board.problem;
  const LinearModel& model = relaxation.model;
  Pairs allowed = relaxation.decision();
  if (!problem.has_shared_stand_ins) return static_cast<void>(board.offer(allowed));
  board.can.require(Technique::leaf_flow);
  Terms terms{Entries(problem.lists.agents(), none)};
  terms.allows = [&](Entry e) { return std::binary_search(allowed.begin(), allowed.end(), e); };
  for (const LinearModel::Chain& chain : model.chains) {
    const Agent a = chain.agent;
    if (chain.total != 1 || a == none) continue;
    for (Entry e = problem.lists.end(a) - 1; e >= problem.lists.begin(a); --e) {
      const int slot = model.full_slot[e];
      if (slot >= chain.first && slot < chain.last && relaxation.allowed[model.slot_column[slot]] != 0)
        terms.promises[a] = e;
    }
  }
  for (const int slot : model.closed_slot)
    terms.fates.push_back(slot != none && relaxation.allowed[model.slot_column[slot]] != 0 ? Fate::closed
                                                                                           : Fate::open);
  demand_strangers(problem, allowed, terms);
  Stopper never(LinearModel::hard, {});
  if (const auto found = best_assignment(problem, terms, problem.levels, never)) board.offer(found->pairs);
}

Problem narrowed(const Problem& problem, const LinearModel& model, const std::function<bool(int)>& keep) {
  Problem result = problem;
  for (int j = 0; j < length(model.columns); ++j) {
    const LinearModel::Column& column = model.columns[j];
    if (keep(j)) continue;
    if (column.pair != none) {
      result.clear(column.pair, Problem::is_usable);
    } else if (column.slots[0] != none) {
      const LinearModel::Chain& chain = model.chains[model.slot_chain[column.slots[0]]];
      if (!chain.cutoffs) result.must_fill[chain.agent] = true;
    }
  }
  return result;
}

Work search_support(const Relaxation& relaxation, Board& board, Work budget) {
  if (!board.can.supports(Technique::maxsat) || (board.best() && is_mostly_counting(board.problem)))
    return board.problem.lists.entries();
  const Problem problem =
      narrowed(board.problem, relaxation.model, [&](int j) { return relaxation.point.x[j] > negligible; });
  const std::int64_t counting = counting_clauses(problem);
  Work work = work_of_setup + work_to_prepare_entry * problem.lists.entries();
  if (counting > most_counting_clauses) return work;
  work += Sat::work_of_clause * counting;
  const Cost limit = board.target().objective - (problem.preference ? 0 : 1);
  Board inner(problem, {board.goal().enough, std::min(limit, unbounded)}, board.stopper);
  const std::unique_ptr<Engine> engine = maxsat_engine(inner);
  for (Work step = 0; step != Engine::retired && work < budget && !inner.stopper.stopped(); work += step)
    step = engine->step();
  if (const auto best = inner.best()) board.offer(*best);
  return work;
}

std::vector<std::pair<PairIndex, float>> partly_blocking(const Relaxation& relaxation) {
  const LinearModel& model = relaxation.model;
  std::vector<std::pair<PairIndex, float>> pairs;
  for (const int r : relaxation.rows) {
    const LinearModel::Row& row = model.rows[r];
    if (row.column == none || row.least != 1) continue;
    double shortfall = 1;
    for (const auto& [node, factor] : model.terms_of(row)) {
      if (node < 0 || model.columns[node].pair != none)
        shortfall -= factor * (node < 0 ? relaxation.prefix[~node] : relaxation.point.x[node]);
    }
    if (shortfall > least_blocking) pairs.emplace_back(model.columns[row.column].pair, shortfall);
  }
  for (const auto& [pair, slot] : model.one_sided) {
    if (relaxation.prefix[slot] < 1 - least_blocking) pairs.emplace_back(pair, 1 - relaxation.prefix[slot]);
  }
  return pairs;
}

}  // namespace banns
