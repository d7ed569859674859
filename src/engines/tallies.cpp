#include "engines/tallies.hpp"

#include <numeric>

namespace banns {
namespace {

class SafeMoves {
 public:
  SafeMoves(const Problem& problem, const Pairs& pairs, Precedence precedence)
      : tallies_(problem, problem.constraints), is_free_(Bundles(problem, precedence).has_row) {
    std::vector<bool> is_broken(problem.constraints.size());
    for (const PairIndex pair : pairs) tallies_.add(pair, 1);
    for (const Tallies::Tally& tally : tallies_.all) {
      slack_.push_back(tally.row.most - tally.sum);
      if (tally.excess() > 0) is_broken[tally.rule] = true;
    }
    for (int t = 0; t < length(is_free_); ++t) is_free_[t] = is_free_[t] || is_broken[tallies_.all[t].rule];
  }

  /// Sets aside the slack that it takes to match the pair (1) or to part it (-1), if there is enough.
  bool reserve(PairIndex pair, int times) {
    const auto effects = tallies_.effects(pair);
    const auto need = [&](const Tallies::Effect& effect) { return std::max<Cost>(times * effect.factor, 0); };
    const auto is_safe = [&](const Tallies::Effect& effect) {
      if (is_free_[effect.tally]) return true;
      // A row that holds only since it does not apply must stay so.
      if (slack_[effect.tally] < 0) return times < 0 || !effect.is_condition;
      return need(effect) <= slack_[effect.tally];
    };
    if (!std::all_of(effects.begin(), effects.end(), is_safe)) return false;
    for (const Tallies::Effect& effect : effects) slack_[effect.tally] -= need(effect);
    return true;
  }

 private:
  Tallies tallies_;
  std::vector<bool> is_free_;  ///< By row: the flow keeps it, or its rule is broken already.
  std::vector<Cost> slack_;
};

}  // namespace

Tallies::Tallies(const Problem& problem, const Constraints& constraints)
    : start_(problem.lists.entries() + 2) {
  for (int k = 0; k < length(constraints); ++k) {
    for (const Row& row : constraints[k].rows) {
      Tally& tally = all.emplace_back(Tally{over_usable_pairs(problem, row), k});
      tally.conditions_met = int{tally.row.only_if.empty()};
    }
  }
  // A pair that is both a term and a condition of a row has one effect on it.
  const auto for_each_effect = [&](auto visit) {
    std::vector<int> condition_of(problem.lists.entries(), none);
    for (int t = 0; t < length(all); ++t) {
      for (const PairIndex pair : all[t].row.only_if) condition_of[pair] = t;
      for (const auto& [pair, factor] : all[t].row.terms)
        visit(pair, Effect{t, std::exchange(condition_of[pair], none) == t, factor});
      for (const PairIndex pair : all[t].row.only_if) {
        if (condition_of[pair] == t) visit(pair, Effect{t, true, 0});
      }
    }
  };
  for_each_effect([&](PairIndex pair, const Effect& /*effect*/) { ++start_[pair + 2]; });
  std::partial_sum(start_.begin(), start_.end(), start_.begin());
  effects_.resize(start_.back());
  for_each_effect([&](PairIndex pair, const Effect& effect) { effects_[start_[pair + 1]++] = effect; });
}

void add_quota_rows(const Problem& problem, std::optional<std::int64_t> least_pairs,
                    Constraints& constraints) {
  const Lists& lists = problem.lists;
  const auto [first, last] = lists.single_side();
  const auto add = [&](const Pairs& pairs, std::int64_t least, std::int64_t most, bool may_be_empty) {
    Row row{{}, most};
    for (const PairIndex pair : pairs) row.terms.push_back({pair, 1});
    if (least > 0 && !problem.has_shared_stand_ins) {
      constraints.push_back({{Row::at_least(row.terms, least)}});
      if (may_be_empty) constraints.back().rows[0].only_if = pairs;
    }
    if (most < length(pairs)) constraints.push_back({{std::move(row)}});
  };
  std::vector<Pairs> of_supervisor(problem.supervisors.size());
  Pairs all;
  for (Agent place = 0; place < lists.agents(); ++place) {
    if ((first <= place && place < last) || problem.is_shared_stand_in(place)) continue;
    Pairs own;
    for (Entry e = lists.begin(place); e < lists.end(place); ++e) {
      if (problem.usable(e) && !problem.is_shared_stand_in(lists.other[e])) own.push_back(lists.pair(e));
    }
    const std::int32_t least = problem.must_fill[place] ? problem.room[place] : problem.least_of(place);
    if (!own.empty() || !problem.may_close(place))
      add(own, least, problem.room[place], problem.may_close(place) && !problem.must_fill[place]);
    all.insert(all.end(), own.begin(), own.end());
    if (const int v = problem.supervisor_of(place); v != none)
      of_supervisor[v].insert(of_supervisor[v].end(), own.begin(), own.end());
  }
  for (int v = 0; v < length(of_supervisor); ++v)
    add(of_supervisor[v], problem.supervisors[v].least, problem.supervisors[v].room, false);
  if (least_pairs)
    add(all, std::max(*least_pairs, problem.pair_count ? problem.pair_count->least : 0), unbounded, false);
}

void demand_strangers(const Problem& problem, const Pairs& pairs, Terms& terms) {
  if (!problem.has_shared_stand_ins || problem.constraints.empty()) return;
  const Agent first_person = problem.lists.single_side().first;
  const auto is_of_strangers = [&](PairIndex pair) {
    return problem.is_shared_stand_in(problem.lists.owner(person_end(problem.lists, pair, first_person)));
  };
  Tallies tallies(problem, problem.constraints);
  for (const PairIndex pair : pairs) tallies.add(pair, int{!is_of_strangers(pair)});
  for (const Tallies::Tally& tally : tallies.all) {
    for (const auto& [pair, factor] : tally.row.terms) {
      if (tally.excess() > 0 && factor == -1 && is_of_strangers(pair))
        terms.least_uses[pair] = std::max(terms.least_uses[pair], tally.excess());
    }
  }
}

void allow_safe_moves(const Problem& problem, const Pairs& pairs, Terms& terms, Random& random) {
  demand_strangers(problem, pairs, terms);
  const Lists& lists = problem.lists;
  const auto [first, last] = lists.single_side();
  std::vector<Agent> people(last - first);
  std::iota(people.begin(), people.end(), first);
  random.shuffle(people);

  terms.precedence = random.chance(0.5) ? Precedence::more : Precedence::fewer;
  SafeMoves moves(problem, pairs, terms.precedence);
  std::vector<bool> is_allowed(lists.entries());
  for (const PairIndex e : pairs) is_allowed[e] = true;
  std::erase_if(people, [&](Agent a) {
    for (Entry e = lists.begin(a); e < lists.end(a); ++e) {
      if (is_allowed[lists.pair(e)] && !moves.reserve(lists.pair(e), -1)) return true;
    }
    return false;
  });
  for (const bool wishes : {true, false}) {
    for (const Agent a : people) {
      Pairs asked;
      for (Entry e = lists.begin(a); e < lists.end(a); ++e) {
        if ((lists.rank(a, e) <= lists.wishes(a)) == wishes && !is_allowed[lists.pair(e)] &&
            problem.usable(e))
          asked.push_back(lists.pair(e));
      }
      if (problem.room[a] > 1) random.shuffle(asked);  // its own pairs may compete for one row
      for (const PairIndex pair : asked) is_allowed[pair] = moves.reserve(pair, 1);
    }
  }
  terms.allows = [is_allowed = std::move(is_allowed)](PairIndex pair) -> bool { return is_allowed[pair]; };
}

}  // namespace banns
