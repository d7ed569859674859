#include "engines/friends/seating.hpp"

#include <numeric>

namespace banns {
namespace {

/// The penalties, the ceilings, and then the levels.
Levels all_sums(const Problem& problem) {
  Levels sums{{[&problem](PairIndex pair) { return problem.penalty(pair); }}};
  for (const Ceiling& ceiling : problem.ceilings) sums.push_back({ceiling.cost, 0, 0, ceiling.surcharge});
  sums.insert(sums.end(), problem.levels.begin(), problem.levels.end());
  return sums;
}

Constraints with_quota_rows(const Problem& problem) {
  Constraints constraints = problem.constraints;
  add_quota_rows(problem, std::nullopt, constraints);
  return constraints;
}

}  // namespace

Seating::Seating(const Problem& problem)
    : bonds(problem.lists.first_side, all_sums(problem)),
      problem_(problem),
      lists_(problem.lists),

      tallies_(problem, with_quota_rows(problem)),
      pair_at_(cell(0, lists_.agents()), none),
      is_in_(pair_at_.size()),
      partners_(lists_.agents()),
      energy_of_longing_(bonds.longings.size()),
      times_met_(bonds.longings.size()) {
  lists_.for_each_pair([&](Agent a, PairIndex e) {
    if (problem.usable(e)) pair_at_[cell(a, lists_.other[e])] = e;
  });
  form_parties();
  note_sums();
  for (const PairIndex e : problem.forced) meet(lists_.owner(e), lists_.other[e], 1);
}

// Parties that overlap are one.
void Seating::form_parties() {
  party_number_.resize(lists_.first_side);
  std::iota(party_number_.begin(), party_number_.end(), 0);
  for (Agent a = 0; a < lists_.first_side; ++a) parties_.push_back({a});
  for (const std::vector<Agent>& party : bonds.sharing->parties) {
    for (const Agent a : party) {
      const int own = party_number_[party[0]];
      if (party_number_[a] == own) continue;
      for (const Agent b : std::exchange(parties_[party_number_[a]], {}))
        party_number_[parties_[own].emplace_back(b)] = own;
    }
  }
}

void Seating::note_sums() {
  for (const Level& sum : all_sums(problem_)) {
    std::vector<float>& costs = sums_.emplace_back(lists_.entries());
    std::vector<PairIndex> first_of(lists_.first_side, none);
    bool varies = false;
    lists_.for_each_pair([&](Agent a, PairIndex e) {
      if (!problem_.usable(e)) return;
      if (first_of[a] == none) first_of[a] = e;
      costs[e] = static_cast<float>(sum.cost(e));
      varies |= costs[e] != costs[first_of[a]];
    });
    if (!varies) costs = {};
    has_wishes_ |= varies;
  }
  const int first_level = length(sums_) - length(problem_.levels);
  for (const Bonds::Wish& longing : bonds.longings) {
    std::vector<Cost> values(problem_.levels.size());
    if (longing.sum >= first_level) values[longing.sum - first_level] = longing.weight;
    value_of_longing_.push_back(pack(problem_.levels, values));
  }
}

std::vector<double> Seating::usual_changes() const {
  constexpr double of_ranks = 1.5;
  constexpr double of_count = 0.35;  // of longings that all weigh 1: most moves leave it as it is
  std::vector<double> changes(sums_.size());
  std::vector<int> longings(sums_.size());
  for (const Bonds::Wish& longing : bonds.longings) {
    changes[longing.sum] += static_cast<double>(longing.weight);
    ++longings[longing.sum];
  }
  for (int k = 0; k < length(sums_); ++k) {
    const double of_longings = changes[k] > longings[k] ? changes[k] / longings[k] : of_count;
    changes[k] = longings[k] > 0 ? of_longings : sums_[k].empty() ? 0 : of_ranks;
  }
  return changes;
}

void Seating::weigh(const std::vector<double>& weights) {
  weights_ = weights;
  for (int k = 0; k < length(bonds.longings); ++k)
    energy_of_longing_[k] = weights[bonds.longings[k].sum] * static_cast<double>(bonds.longings[k].weight);
}

Pairs Seating::pairs() const {
  Pairs all;
  for (Agent a = 0; a < lists_.first_side; ++a) {
    for (const Agent place : partners_[a]) all.push_back(pair_at_[cell(a, place)]);
  }
  return all;
}

void Seating::load(const Pairs& pairs) {
  for (const int times : {-1, 1}) {
    for (const PairIndex pair : times < 0 ? this->pairs() : pairs) {
      const auto [person, place] = lists_.ends(pair);
      meet(person, place, times);
      count(person, place, times);
      settle(person, place, times);
    }
  }
}

Agent Seating::most_in_need(Random& random) const {
  std::vector<Agent> found;
  for (int k = 0, sum = none; k < length(times_met_) && (found.empty() || bonds.longings[k].sum == sum);
       ++k) {
    if (times_met_[k] == 0)
      std::tie(found.emplace_back(), sum) = std::pair{bonds.longings[k].agent, bonds.longings[k].sum};
  }
  return found.empty() ? random.below(lists_.first_side) : random.pick(found);
}

Agent Seating::wished_place(Agent person, Random& random) const {
  constexpr int top = 4;
  constexpr double chance_of_top = 0.9;
  const int degree = lists_.degree(person);
  if (degree == 0) return none;
  const int reach = has_wishes_ && random.chance(chance_of_top)
                        ? std::min(degree, top * std::max(length(partners_[person]), 1))
                        : degree;
  return lists_.other[lists_.begin(person) + random.below(reach)];
}

double Seating::meet(Agent person, Agent place, int times) {
  is_in_[cell(person, place)] = static_cast<std::uint8_t>(times > 0);
  const std::uint8_t* const is_there = &is_in_[cell(0, place)];
  double change = 0;
  Cost value = 0;
  // Without branches, since who is there is as good as random.
  for (const auto [other, longing] : bonds.of[person]) {
    const int before = times_met_[longing];
    const int lost = int{before != 0} - int{(times_met_[longing] = before + times * is_there[other]) != 0};
    change += lost * energy_of_longing_[longing];
    value += lost * value_of_longing_[longing];
  }
  value_ += value;
  return change;
}

Cost Seating::count(Agent person, Agent place, int times) {
  const PairIndex pair = pair_at_[cell(person, place)];
  Cost change = 0;
  for (const Tallies::Effect& effect : tallies_.effects(pair)) change -= tallies_.all[effect.tally].excess();
  tallies_.add(pair, times);
  for (const Tallies::Effect& effect : tallies_.effects(pair)) change += tallies_.all[effect.tally].excess();
  return change;
}

void Seating::settle(Agent person, Agent place, int times) {
  value_ += times * problem_.preference(pair_at_[cell(person, place)]);
  for (const auto [own, other] : {Pair{person, place}, Pair{place, person}})
    times > 0 ? partners_[own].push_back(other) : static_cast<void>(std::erase(partners_[own], other));
}

bool Seating::is_possible(const Transfer& transfer) const {
  const Agent from = transfer.from;
  const Agent to = transfer.to;
  return std::all_of(transfer.people.begin(), transfer.people.end(), [&](Agent a) {
    const bool can_leave = from == none ? length(partners_[a]) < problem_.room[a]
                                        : is_in(a, from) && pair_at_[cell(a, from)] != none;
    return can_leave &&
           (to == none ? !problem_.must_fill[a] : !is_in(a, to) && pair_at_[cell(a, to)] != none);
  });
}

void Seating::try_transfers(std::span<const Transfer> transfers, double allowance) {
  if (!std::all_of(transfers.begin(), transfers.end(), [&](const Transfer& one) { return is_possible(one); }))
    return;
  // Calls `change(person, place, times)` for all who leave and then all who arrive, or backwards.
  const auto for_each_change = [&](int direction, auto change) {
    for (const int times : {-1, 1}) {
      for (const Transfer& own : transfers) {
        const Agent place = times == direction ? own.to : own.from;
        for (std::size_t k = 0; k < own.people.size() && place != none; ++k)
          change(own.people[k], place, times);
      }
    }
  };
  double rise = 0;
  for_each_change(1, [&](Agent a, Agent place, int times) {
    rise += meet(a, place, times);
    for (int k = 0; has_wishes_ && k < length(sums_); ++k) {
      if (!sums_[k].empty()) rise += times * weights_[k] * sums_[k][pair_at_[cell(a, place)]];
    }
  });
  if (rise <= allowance) {
    Cost excess = 0;
    for_each_change(1, [&](Agent a, Agent place, int times) { excess += count(a, place, times); });
    if (excess <= 0)
      return for_each_change(1, [&](Agent a, Agent place, int times) { settle(a, place, times); });
    for_each_change(-1, [&](Agent a, Agent place, int times) { count(a, place, times); });
  }
  for_each_change(-1, [&](Agent a, Agent place, int times) { meet(a, place, times); });
}

}  // namespace banns
