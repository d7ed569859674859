#include "sat/independent_set.hpp"

#include "base/random.hpp"

namespace banns {
namespace {

// The tabu search. A longer tabu and more random moves leave a local optimum sooner, and polish it less.
constexpr int least_tabu = 2;
constexpr int tabu_range = 8;
constexpr int odds_against_random_move = 200;

/// The order by cliques is taken if its bound is this many quarters of the usual one, or less.
constexpr int quarters_for_cliques = 3;
constexpr int steps_between_stops = 64;  // asking the clock costs as much as a step

// Measured costs.
constexpr int work_to_cover_vertex = 20;
constexpr int work_of_move = 100;
constexpr int work_to_weigh_vertex = 3;

using Bits = IndependentSet::Bits;

template <class Visit>
void for_each_bit(const Bits& bits, Visit visit) {
  for (std::size_t v = bits.find_first(); v != Bits::npos; v = bits.find_next(v)) visit(static_cast<int>(v));
}

/// A vertex can go if a neighbour is as heavy and has no other neighbours than it has.
Bits undominated(const std::vector<Bits>& adjacent, const std::vector<Wide>& weight, Stopper& stopper) {
  Bits alive(weight.size());
  alive.set();
  Bits around;
  for (bool changed = true; std::exchange(changed, false);) {
    for (int u = 0; u < length(weight) && !stopper.stopped(); ++u) {
      if (!alive[u]) continue;
      around = adjacent[u] & alive;
      for_each_bit(around, [&](int v) {
        around.reset(v);
        const bool goes = weight[v] <= weight[u] && around.is_subset_of(adjacent[v]);
        around[v] = alive[v] = !goes;
        changed |= goes;
      });
    }
  }
  return alive;
}

/// Those with the most neighbours come last, so that they are branched on first.
std::vector<int> by_degeneracy(const std::vector<Bits>& adjacent, Bits alive) {
  std::vector<int> degree(adjacent.size());
  for_each_bit(alive, [&](int v) { degree[v] = static_cast<int>((adjacent[v] & alive).count()); });
  std::vector<int> order(alive.count());
  for (int k = length(order) - 1; k >= 0; --k) {
    int top = none;
    for_each_bit(alive, [&](int v) { top = top == none || degree[v] >= degree[top] ? v : top; });
    order[k] = top;
    alive.reset(top);
    for_each_bit(adjacent[top], [&](int v) { --degree[v]; });
  }
  return order;
}

/// Clique after clique, each grown by the vertex that keeps the most candidates.
std::vector<int> by_cliques(const std::vector<Bits>& adjacent, Bits alive, Stopper& stopper) {
  std::vector<int> order;
  Bits shared;
  while (alive.any()) {
    const bool in_time = !stopper.stopped();
    Bits candidates = alive;
    for (auto top = alive.find_first(); top != Bits::npos;) {
      order.push_back(static_cast<int>(top));
      alive.reset(top);
      candidates &= adjacent[top];
      top = candidates.find_first();
      std::size_t most = 0;
      for (auto v = top; in_time && v != Bits::npos; v = candidates.find_next(v)) {
        const std::size_t kept = ((shared = candidates) &= adjacent[v]).count();
        if (kept > most) std::tie(most, top) = std::pair{kept, v};
      }
    }
  }
  return order;
}

}  // namespace

IndependentSet::IndependentSet(std::vector<Bits> adjacent, const std::vector<Wide>& weight, Stopper& stopper)
    : stopper_(stopper) {
  const Bits alive = undominated(adjacent, weight, stopper);
  for_each_bit(~alive, [&](int v) { dominated_.push_back(v); });
  const auto arrange = [&](const std::vector<int>& order) {
    name_ = order;
    std::vector<int> number(weight.size(), none);
    for (int v = 0; v < length(order); ++v) number[order[v]] = v;
    adjacent_.assign(order.size(), Bits(order.size()));
    weight_.clear();
    for (int v = 0; v < length(order); ++v) {
      weight_.push_back(weight[order[v]]);
      for_each_bit(adjacent[order[v]] & alive, [&](int w) { adjacent_[v].set(number[w]); });
    }
    uncovered_.resize(order.size());
    frames_.assign(1, {~Bits(order.size())});
    cover(frames_.back(), true);
    return bound();
  };
  // Degeneracy makes the smaller tree unless the graph is made of cliques, which a much better cover shows.
  const std::vector<int> usual = by_degeneracy(adjacent, alive);
  const Wide usual_bound = arrange(usual);
  if (arrange(by_cliques(adjacent, alive, stopper)) * 4 > usual_bound * quarters_for_cliques) arrange(usual);
}

void IndependentSet::cover(Frame& frame, bool is_root) {
  if (is_root) cliques_.clear();
  Bits left = frame.candidates;
  for_each_bit(left, [&](int v) { uncovered_[v] = weight_[v]; });
  Bits open;
  std::vector<int> clique;
  for (Wide total = frame.weight; left.any();) {
    clique.clear();
    open = left;
    Wide least = uncovered_[open.find_first()];
    for_each_bit(open, [&](int v) {
      clique.push_back(v);
      least = std::min(least, uncovered_[v]);
      open &= adjacent_[v];
    });
    total += least;
    work_ += length(clique) * static_cast<std::int64_t>(work_to_cover_vertex + open.num_blocks());
    for (int& v : clique) {
      if ((uncovered_[v] -= least) == 0) {
        left.reset(v);
        if (total > target_) frame.branches.emplace_back(v, total);
      }
      v = name_[v];
    }
    if (is_root) cliques_.push_back(clique);
  }
}

void IndependentSet::keep(const std::vector<int>& set, Wide weight) {
  if (weight <= target_) return;
  target_ = weight;
  best_ = set;
}

void IndependentSet::prove(std::int64_t work) {
  const std::int64_t end = work_ + work;
  for (int nodes = 1;
       !frames_.empty() && work_ < end && (nodes % steps_between_stops != 0 || !stopper_.stopped());
       ++nodes) {
    Frame& top = frames_.back();
    if (top.branches.empty() || top.branches.back().second <= target_) {
      frames_.pop_back();
      if (!frames_.empty()) frames_.back().branches.pop_back();
      continue;
    }
    const int v = top.branches.back().first;
    top.candidates.reset(v);
    path_.resize(frames_.size() - 1);
    path_.push_back(v);
    frames_.push_back({top.candidates - adjacent_[v], top.weight + weight_[v]});
    keep(path_, frames_.back().weight);
    cover(frames_.back(), false);
  }
}

// Each move puts in the vertex that gains most, or now and then any vertex, and takes its neighbours out.
void IndependentSet::improve(std::int64_t work) {
  const int count = length(weight_);
  Random random(++rounds_);
  std::vector<double> value(weight_.begin(), weight_.end());
  std::vector<double> gain = value;
  std::vector<std::int64_t> tabu_until(count);
  std::vector<int> set;
  Wide weight = 0;
  const auto toggle = [&](int v, int sign) {
    weight += sign * weight_[v];
    for_each_bit(adjacent_[v], [&](int w) { gain[w] -= sign * value[v]; });
  };
  constexpr std::int64_t never = std::numeric_limits<std::int64_t>::max();
  const std::int64_t moves = count > 0 ? work / (work_to_weigh_vertex * count + work_of_move) : 0;
  for (std::int64_t move = 1;
       move <= moves && target_ < bound() && (move % steps_between_stops != 0 || !stopper_.stopped());
       ++move) {
    int pick = none;
    double most = -1e300;
    for (int v = 0, ties = 0; v < count; ++v) {
      if (gain[v] < most || tabu_until[v] > move) continue;
      ties = gain[v] > most ? 1 : ties + 1;
      most = gain[v];
      if (random.below(ties) == 0) pick = v;
    }
    if (pick == none || random.below(odds_against_random_move) == 0) pick = random.below(count);
    if (tabu_until[pick] == never) continue;
    std::erase_if(set, [&](int v) {
      if (!adjacent_[pick][v]) return false;
      toggle(v, -1);
      tabu_until[v] = move + least_tabu + random.below(tabu_range);
      return true;
    });
    toggle(pick, 1);
    set.push_back(pick);
    tabu_until[pick] = never;
    keep(set, weight);
  }
}

std::vector<int> IndependentSet::best() const {
  std::vector<int> set = best_;
  for (int& v : set) v = name_[v];
  return set;
}

Wide IndependentSet::bound() const {
  return frames_.empty() || frames_[0].branches.empty()
             ? target_
             : std::max(target_, frames_[0].branches.back().second);
}

}  // namespace banns
