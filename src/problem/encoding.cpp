#include "problem/encoding.hpp"

#include <bit>

#include "problem/surcharge.hpp"
#include "sat/counters.hpp"

namespace banns {
namespace {

// With more clauses for counting than this, MaxSAT gains less than it takes from the relaxation.
constexpr std::int64_t few_counting_clauses = 100'000;
constexpr std::int64_t counting_clauses_per_entry = 10;
constexpr std::int64_t clauses_per_way_to_meet = 2;

std::int64_t clauses_of_row(const Row& row) {
  int ones = 0;
  Cost most = row.most;
  for (const auto& [pair, factor] : row.terms) {
    ones += std::popcount(static_cast<std::uint64_t>(std::abs(factor)));
    most -= std::min<Cost>(factor, 0);
  }
  return counter_size(ones, static_cast<int>(std::clamp<Cost>(most + 1, 0, length(row.terms))));
}

}  // namespace

Encoding::Encoding(const Problem& problem, Clauses& clauses, Stopper& stopper)
    : problem_(problem),
      lists_(problem.lists),
      clauses_(clauses),
      stopper_(stopper),
      matched_(lists_.entries(), no),
      full_(lists_.entries()) {
  std::vector<bool> has_no_choice(lists_.agents());
  for (Agent a = 0; a < lists_.agents(); ++a) has_no_choice[a] = problem.only_option(a) != none;
  lists_.for_each_pair([&](Agent a, PairIndex e) {
    if (!problem.usable(e)) return;
    matched_[e] = matched_[lists_.mirror[e]] =
        has_no_choice[a] && has_no_choice[lists_.other[e]] ? yes : clauses.fresh();
  });
  for (Agent a = 0; a < lists_.agents(); ++a) {
    if (stopper.stopped()) return;
    add_agent(a);
  }
  add_odd_sets();
  if (problem.preference) add_preference();
  add_quotas();
  add_surcharges_to_preference();
  for (const Penalty& rule : problem.penalties) {
    wishes.push_back({negated_if(rule.cost > 0, matched_[rule.pair]), std::abs(rule.cost) * scale_});
  }
  for (const Constraint& constraint : problem.constraints) {
    if (stopper.stopped()) return;
    const Literal broken = add_constraint(constraint);
    if (constraint.weight) wishes.push_back({negated(broken), *constraint.weight * scale_});
  }
  for (const Ceiling& ceiling : problem.ceilings) {
    const Row row = row_of_costs(problem, ceiling.cost, ceiling.limit);
    clauses.add({negated(breaks(row, add_surcharge(ceiling.surcharge.get())))});
  }
  for (const Literal calm : add_stability(problem)) wishes.push_back({calm, scale_});
  complete = !stopper.stopped();
}

std::vector<Literal> Encoding::add_stability(const Problem& judge) {
  std::vector<Literal> calm;
  for (Agent a = 0; a < length(judge.closable) && !stopper_.stopped(); ++a) {
    if (judge.closable[a]) add_closure(judge, a, calm);
  }
  for (Agent a = 0; a < lists_.first_side && !stopper_.stopped(); ++a) {
    for (Entry e = lists_.begin(a); e < lists_.end(a); ++e) {
      if (a < lists_.other[e] && judge.can_block(e)) add_pair(judge, a, PairIndex(e), calm);
    }
  }
  return calm;
}

Literal Encoding::full(Agent a, Entry e) const {
  if (e < problem_.floor[a]) return no;
  if (problem_.room[a] == 0) return yes;
  return e < lists_.begin(a) ? no : full_[e];
}

void Encoding::add_agent(Agent a) {
  if (lists_.capacity[a] > 1 && problem_.room[a] > 0) {
    add_places(a);
  } else {
    Entry last = lists_.end(a) - 1;
    while (last > lists_.begin(a) && matched_[last] == no) --last;
    Literal before = no;
    for (Entry e = lists_.begin(a); e < lists_.end(a); before = full_[e++]) {
      const Literal x = matched_[e];
      if (x == no) {
        full_[e] = before;
      } else if (e == last && problem_.must_fill[a]) {
        full_[e] = yes;
      } else {
        full_[e] = before == no ? x : clauses_.fresh();
      }
      if (x == no || full_[e] == x) continue;
      clauses_.add({negated(before), full_[e]});
      clauses_.add({negated(x), full_[e]});
      clauses_.add({negated(full_[e]), before, x});
      clauses_.add({negated(before), negated(x)});
    }
  }
  if (problem_.must_fill[a]) clauses_.add({full(a, lists_.end(a) - 1)});
}

void Encoding::add_places(Agent a) {
  const int room = problem_.room[a];
  std::vector<Literal> offers;
  Literal before = no;
  for (Entry e = lists_.begin(a); e < lists_.end(a); before = full_[e++]) {
    full_[e] = before;
    if (matched_[e] == no) continue;
    offers.push_back(matched_[e]);
    if (length(offers) < room) continue;
    full_[e] = clauses_.fresh();
    clauses_.add({negated(before), full_[e]});
    clauses_.add({negated(before), negated(matched_[e])});
    clauses_.add({negated(full_[e]), before, matched_[e]});
  }
  if (before == no) return;
  const std::vector<Literal> count = count_exactly(clauses_, offers, room + 1, stopper_);
  if (count.empty()) return;
  clauses_.add({negated(before), count[room - 1]});
  clauses_.add({before, negated(count[room - 1])});
  if (length(count) > room) clauses_.add({negated(count[room])});
}

void Encoding::add_pair(const Problem& judge, Agent a, PairIndex e, std::vector<Literal>& calm) {
  const Agent b = lists_.other[e];
  const Entry f = lists_.mirror[e];
  std::vector<std::array<Literal, 3>> needed;
  for (const auto [mine, theirs] : judge.guards(a, e)) {
    // With one place, being full by the pair's own entry covers the pair, and the shorter clause propagates
    // more.
    const bool covers_mine = matched_[e] != no && lists_.capacity[a] == 1 && mine >= e - 1;
    const bool covers_theirs = matched_[e] != no && lists_.capacity[b] == 1 && theirs >= f - 1;
    if (covers_mine) needed.push_back({full(a, std::max<Entry>(mine, e)), full(b, theirs), no});
    if (covers_theirs) needed.push_back({full(a, mine), full(b, std::max(theirs, f)), no});
    if (!covers_mine && !covers_theirs) needed.push_back({full(a, mine), full(b, theirs), matched_[e]});
  }
  std::erase_if(needed, [](const auto& clause) { return clause[0] == yes || clause[1] == yes; });
  const Agent place = lists_.quotas.on_first_side ? a : b;
  const std::optional<SupervisorGuard> guard = problem_.supervisor_guard(e);
  const Literal is_refused = guard ? refused(*guard) : no;
  if (needed.empty() || is_refused == yes) return;
  const bool has_excuses = is_refused != no || closed(place) != no;
  if (judge.may_block && !has_excuses && needed.size() == 1 &&
      std::count(needed[0].begin(), needed[0].end(), no) >= 2) {
    const auto* const only =
        std::find_if(needed[0].begin(), needed[0].end() - 1, [](Literal l) { return l != no; });
    calm.push_back(*only);
    return;
  }
  const Literal blocks = judge.may_block ? clauses_.fresh() : no;
  for (const auto& clause : needed) {
    clauses_.add({clause[0], clause[1], clause[2], closed(place), is_refused, blocks});
    if (!guard) continue;
    for (int k = guard->first_worse; k < guard->last_worse; ++k)
      clauses_.add(
          {clause[0], clause[1], closed(place), negated(matched_[problem_.supervision->entries[k]]), blocks});
  }
  if (judge.may_block) calm.push_back(negated(blocks));
}

// A set is short of its pairs exactly if two of its agents have no partner inside it.
void Encoding::add_odd_sets() {
  std::vector<const void*> set_of(lists_.agents());
  for (const auto& set : problem_.odd_sets) {
    for (const Agent a : set) set_of[a] = &set;
    std::vector<Literal> outside;
    for (const Agent a : set) {
      std::vector<Literal> clause{outside.emplace_back(clauses_.fresh())};
      for (Entry e = lists_.begin(a); e < lists_.end(a); ++e) {
        if (set_of[lists_.other[e]] == &set) clause.push_back(matched_[e]);
      }
      clauses_.add(clause);
    }
    const std::vector<Literal> count = count_exactly(clauses_, outside, 2, stopper_);
    if (count.empty()) return;
    clauses_.add({negated(count[1])});
  }
}

// Each agent with one place takes exactly one option, being alone included, so its cheapest comes off all of
// them.
void Encoding::add_preference() {
  shares_ = lists_.two_sided ? 1 : 2;
  const auto [first, last] = lists_.single_side();
  for (Agent a = first; a < last; ++a) {
    if (lists_.capacity[a] > 1) {
      add_pair_preferences(a);
      continue;
    }
    std::vector<Wish> options{{problem_.room[a] == 0 ? no : full(a, lists_.end(a) - 1), 0}};
    for (Entry e = lists_.begin(a); e < lists_.end(a); ++e) {
      if (matched_[e] != no) options.push_back({negated(matched_[e]), problem_.preference(lists_.pair(e))});
    }
    const auto [low, high] = std::minmax_element(
        options.begin(), options.end(), [](const Wish& p, const Wish& q) { return p.weight < q.weight; });
    origin_ += static_cast<Cost>(low->weight);
    scale_ += high->weight - low->weight;
    for (const Wish& option : options) {
      if (option.weight > low->weight) wishes.push_back({option.literal, option.weight - low->weight});
    }
  }
}

void Encoding::add_pair_preferences(Agent a) {
  for (Entry e = lists_.begin(a); e < lists_.end(a); ++e) {
    const Cost cost = matched_[e] == no ? 0 : problem_.preference(lists_.pair(e));
    if (cost != 0) wishes.push_back({negated_if(cost > 0, matched_[e]), std::abs(cost)});
    origin_ += std::min<Cost>(cost, 0);
    scale_ += std::abs(cost);
  }
}

Literal Encoding::add_constraint(const Constraint& constraint) {
  const Literal broken = constraint.weight ? clauses_.fresh() : no;
  for (const Row& given : constraint.rows) {
    const Row row = over_usable_pairs(problem_, given);
    const Literal applies = row.only_if.empty() ? yes : clauses_.fresh();
    for (const PairIndex pair : row.only_if) clauses_.add({negated(matched_[pair]), applies});
    clauses_.add({negated(applies), negated(breaks(row, {})), broken});
  }
  return broken;
}

Encoding::Sum Encoding::add_surcharge(const Surcharge* surcharge) {
  Sum sum;
  if (surcharge == nullptr) return sum;
  for (const Load& load : loads_of(problem_, surcharge)) {
    std::vector<Literal> offers;
    offers.reserve(load.pairs.size());
    for (const PairIndex pair : load.pairs) offers.push_back(matched_[pair]);
    const Counter count = counter(std::move(offers), load.most);
    sum.constant += load.forced * load.forced;
    for (Cost k = 0; k < load.most; ++k) sum.terms.emplace_back(count.at_least(k + 1), load.step(k));
  }
  for (const Constraint& constraint : surcharge->constraints)
    sum.terms.emplace_back(add_constraint(constraint), constraint.weight.value());
  for (const Literal calm : surcharge->judge ? add_stability(*surcharge->judge) : std::vector<Literal>())
    sum.terms.emplace_back(negated(calm), 1);
  for (const Longing& longing : surcharge->longings) {
    std::vector<Literal> clause{sum.terms.emplace_back(clauses_.fresh(), longing.weight).first};
    for (const Agent other : longing.friends) clause.push_back(meets(longing.agent, other));
    clauses_.add(clause);
  }
  return sum;
}

Literal Encoding::meets(Agent a, Agent b) {
  const auto [known, is_new] = meetings_.try_emplace(ordered({a, b}), yes);
  if (!is_new) return known->second;
  const Meeting meeting(problem_, a, b);
  if (meeting.is_forced) return yes;
  std::vector<Literal> clause{negated(known->second = clauses_.fresh())};
  for (const auto& way : meeting.ways) {
    const Literal there = clause.emplace_back(clauses_.fresh());
    for (const PairIndex pair : way) clauses_.add({negated(there), pair == none ? yes : matched_[pair]});
  }
  clauses_.add(clause);
  return known->second;
}

void Encoding::add_surcharges_to_preference() {
  const Levels& levels = problem_.levels;
  for (int k = 0; k < length(levels); ++k) {
    std::vector<Cost> one_here(levels.size());
    one_here[k] = 1;
    const Cost unit = pack(levels, one_here) * shares_;
    const Sum sum = add_surcharge(levels[k].surcharge.get());
    origin_ += sum.constant * unit;
    for (const auto& [literal, weight] : sum.terms) {
      wishes.push_back({negated(literal), Wide{weight} * unit});
      scale_ += wishes.back().weight;
    }
  }
}

// A negative factor is a positive one on the pair's absence.
Literal Encoding::breaks(const Row& row, Sum more) {
  std::vector<std::pair<Literal, Cost>> terms = std::move(more.terms);
  Cost most = row.most - more.constant;
  for (const auto& [pair, factor] : row.terms) {
    terms.emplace_back(negated_if(factor < 0, matched_[pair]), std::abs(factor));
    most -= std::min<Cost>(factor, 0);
  }
  return exceeds(clauses_, terms, most, stopper_);
}

Wide Encoding::cost_of(Score score) const {
  if (score.objective >= unbounded) return Wide{1} << 124U;
  return score.objective * scale_ + std::clamp<Wide>(Wide{score.preference} * shares_ - origin_, 0, scale_);
}

Score Encoding::score_of(Wide cost) const {
  const Cost shared = static_cast<Cost>(cost % scale_) + origin_;
  return {static_cast<Cost>(std::min<Wide>(cost / scale_, unbounded)),
          shares_ == 1 ? shared : (shared + 1) >> 1};
}

Pairs Encoding::matching(const Sat& sat) const {
  Pairs pairs;
  lists_.for_each_pair([&](Agent /*a*/, PairIndex e) {
    if (sat.value(matched_[e])) pairs.push_back(e);
  });
  return pairs;
}

std::int64_t counting_clauses(const Problem& problem) {
  const Lists& lists = problem.lists;
  std::int64_t total = clauses_per_way_to_meet * ways_to_meet(problem);
  for (const Constraint& constraint : problem.constraints) {
    for (const Row& row : constraint.rows) total += clauses_of_row(over_usable_pairs(problem, row));
  }
  total += length(problem.ceilings) * counter_size(lists.agents(), lists.agents());
  for (Agent a = 0; a < lists.agents(); ++a) {
    if (lists.capacity[a] <= 1) continue;
    int offers = 0;
    for (Entry e = lists.begin(a); e < lists.end(a); ++e) offers += static_cast<int>(problem.usable(e));
    if (offers >= problem.room[a]) total += counter_size(offers, problem.room[a] + 1);
    if (problem.least_of(a) > 0) total += counter_size(offers, std::min(offers, problem.least[a]));
  }
  for (int v = 0; v < length(problem.supervisors); ++v) {
    int offers = 0;
    for (int k = problem.supervision->begin(v); k < problem.supervision->end(v); ++k)
      offers += static_cast<int>(problem.usable(problem.supervision->entries[k]));
    total += counter_size(offers, std::min(offers, problem.supervisors[v].room) + 1);
  }
  if (problem.pair_count && problem.pair_count->least > 0) {
    const int terms = lists.is_many_to_many() ? lists.entries() / 2 : lists.agents();
    total += counter_size(terms,
                          static_cast<int>(std::max<std::int64_t>(terms - problem.pair_count->least, 0)) + 1);
  }
  return total;
}

bool is_mostly_counting(const Problem& problem) {
  return !problem.lists.ties &&
         counting_clauses(problem) >
             few_counting_clauses + counting_clauses_per_entry * problem.lists.entries();
}

}  // namespace banns
