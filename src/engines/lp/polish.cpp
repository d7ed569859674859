#include "engines/lp/polish.hpp"

namespace banns {
namespace {

// More sweeps drop more nodes, and take the time from the relaxation, which moves further.
constexpr int sweeps_of_batch = 4;
constexpr int most_batches = 10;
constexpr double gains_to_come = 4;  // times that of the last batch

constexpr std::int64_t work_of_entry = 15;  // measured, to start the prices or to read their bound

/// The column that says that the agent of this chain has a free place.
int last_column(const LinearModel& model, const LinearModel::Chain& chain) {
  return model.slot_column[chain.last - 1];
}

/// From a chain that adds up to 1: an agent's own if it has one place, or else that of its cutoffs.
SplitBound::Range range_of_worst(const Relaxation& lp, const LinearModel::Chain& chain, const Lists& lists) {
  const Agent a = chain.agent;
  SplitBound::Range range{lists.end(a), none};
  int last_slot = none;
  for (Entry e = lists.begin(a); e < lists.end(a); ++e) {
    const int slot = lp.model.full_slot[e];
    if (std::exchange(last_slot, slot) != slot && lp.allowed[lp.model.slot_column[slot]] != 0)
      range = {std::min(range.first, e), e};
  }
  if (lp.allowed[last_column(lp.model, chain)] != 0) range.last = lists.end(a);
  return range;
}

SplitBound::Start start_of(const Relaxation& lp, const Problem& problem) {
  const LinearModel& model = lp.model;
  const Lists& lists = problem.lists;
  SplitBound::Start start(lists);
  const auto [first_person, last_person] = lists.single_side();
  for (const LinearModel::Chain& chain : model.chains) {
    if (chain.total != 1 || (problem.room[chain.agent] > 1 && !chain.cutoffs)) continue;
    start.worst[chain.agent] = range_of_worst(lp, chain, lists);
    if (chain.agent < first_person || chain.agent >= last_person) continue;
    // The places get the reduced costs of the pairs, and share them in the first sweep.
    const double alone = lp.reduced[last_column(model, chain)];
    for (const int j : model.columns_of(chain)) {
      if (model.columns[j].pair != none && lp.allowed[j] != 0)
        start.seat[model.columns[j].pair] = static_cast<float>(-alone);
    }
  }
  for (const auto& [pair, row] : model.pair_rows)
    start.stake[pair] = row == none ? 1 : std::min(lp.point.y[row], 1.0F);
  return start;
}

}  // namespace

double Polisher::bound(const Relaxation& relaxation, double wanted, std::int64_t& work, Stopper& stopper) {
  prices_.start_from(problem_, start_of(relaxation, problem_));
  work += work_of_entry * problem_.lists.entries();
  bound_ = 0;
  for (int batch = 0; batch < most_batches && !stopper.stopped(); ++batch) {
    for (int sweep = 0; sweep < sweeps_of_batch; ++sweep) {
      for (int place = 0; place < prices_.places() && !stopper.stopped(); ++place)
        work += prices_.improve(place);
    }
    work += work_of_entry * problem_.lists.entries();
    const double before = std::exchange(bound_, prices_.bound());
    const double hope = bound_ + gains_to_come * (bound_ - before);
    if (bound_ > wanted || (batch > 0 && hope < wanted)) break;
  }
  return bound_;
}

}  // namespace banns
