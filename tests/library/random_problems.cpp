#include "random_problems.hpp"

#include "model/restrictions.hpp"
#include "problem/surcharge.hpp"
#include "solve/measures.hpp"
#include "solve/strangers.hpp"

namespace banns::test {
namespace {

constexpr std::size_t most_sets_of_pairs = 3000;

/// People and places, with no rule of any kind.
bool is_plain(int seed) { return seed % 10 == 2; }

Case case_for_problem(int seed) {
  Case c = seed % 2 == 0 ? random_case(seed, everything) : quota_case(seed);
  if (is_plain(seed)) {
    c = random_case(seed, {.pools = false, .ties = true, .capacities = true, .most_rules = 0});
    c.options = {};
  }
  if (seed % 10 == 0) c.instance = c.instance.with_unlisted_last();
  std::vector<std::string> warnings;
  c.rules = tidy(c.instance, c.rules, warnings);
  c.options = {
      .relax = c.options.relax, .stability = c.options.stability, .size = c.options.size, .threads = 1};
  if (seed % 7 == 3 && !is_plain(seed)) c.options.criteria = {{Prefer::blocking}};
  Random random(seed);
  if (seed % 7 > 4 && c.instance.two_sided() && c.instance.data().lists.first_side > 1)
    c.instance = with_friends(c.instance, random);
  return c;
}

Level random_level(Random& random, const Problem& problem) {
  const auto costs = std::make_shared<std::map<Entry, Cost>>();
  Level level{[costs](PairIndex pair) { return costs->at(pair); }};
  const bool counts_pairs = random.chance(0.35);
  problem.lists.for_each_pair([&](Agent /*a*/, PairIndex e) {
    const Cost cost = (*costs)[e] = counts_pairs ? -1 : random.below(7) - 3;
    (cost < 0 ? level.least : level.most) += cost * problem.lists.agents();
  });
  return level;
}

/// Within the room of each agent. Empty if there are too many.
std::vector<Pairs> all_sets_of_pairs(const Problem& problem) {
  const Lists& lists = problem.lists;
  std::vector<Pairs> sets(1);
  const auto has_room = [&](const Pairs& pairs, Agent a) {
    const auto is_own = [&](Entry e) { return lists.owner(e) == a || lists.other[e] == a; };
    return std::count_if(pairs.begin(), pairs.end(), is_own) < problem.room[a];
  };
  lists.for_each_pair([&](Agent a, PairIndex e) {
    for (std::size_t k = 0; problem.usable(e) && k < sets.size() && sets.size() <= most_sets_of_pairs; ++k) {
      const bool may_repeat = std::count(sets[k].begin(), sets[k].end(), e) < problem.most_uses(e);
      if (!may_repeat || !has_room(sets[k], a) || !has_room(sets[k], lists.other[e])) continue;
      Pairs larger = sets[k];
      larger.push_back(e);
      sets.push_back(std::move(larger));
    }
  });
  if (sets.size() > most_sets_of_pairs) sets.clear();
  return sets;
}

}  // namespace

Constraints random_constraints(Random& random, const Lists& lists) {
  Constraints constraints(1 + random.below(3));
  for (Constraint& constraint : constraints) {
    if (random.chance(0.5)) constraint.weight = 1 + random.below(3);
    constraint.rows.resize(1 + random.below(2));
    for (Row& row : constraint.rows) {
      const double density = random.pick(std::array{0.15, 0.5});
      lists.for_each_pair([&](Agent /*a*/, PairIndex e) {
        if (random.chance(density)) row.terms.push_back({e, random.pick(std::array{1, 1, 1, 2, 5, -1, -3})});
      });
      row.most = random.below(3);
      if (random.chance(0.2)) row = Row::at_least(row.terms, 1);
      if (random.chance(0.75)) continue;
      lists.for_each_pair([&](Agent /*a*/, PairIndex e) {
        if (random.chance(density)) row.only_if.push_back(e);
      });
    }
  }
  return constraints;
}

std::optional<Cost> price_of(const Constraints& constraints, const Pairs& matching) {
  Cost price = 0;
  for (const Constraint& constraint : constraints) {
    bool is_broken = false;
    for (const Row& row : constraint.rows) {
      Cost sum = 0;
      for (const auto& [pair, factor] : row.terms)
        sum += factor * std::count(matching.begin(), matching.end(), pair);
      const auto first_met =
          std::find_first_of(row.only_if.begin(), row.only_if.end(), matching.begin(), matching.end());
      is_broken |= sum > row.most && (row.only_if.empty() || first_met != row.only_if.end());
    }
    if (is_broken && !constraint.weight) return std::nullopt;
    if (is_broken) price += *constraint.weight;
  }
  return price;
}

RandomProblem::RandomProblem(int seed) : drawn(case_for_problem(seed)) {
  Random random(seed + 5'000'000);
  const Strangers strangers(drawn.instance, drawn.rules, drawn.options);
  if (strangers.can_stand_in) {
    view_.emplace(drawn.instance, 0, strangers.extent);
  } else {
    view_.emplace(drawn.instance, 0);
  }
  Stopper never(std::numeric_limits<double>::infinity(), {});
  const Formulation& form = form_.emplace(drawn.instance, *view_, drawn.rules, drawn.options, never);
  if (form.state != Formulation::State::ready || all_sets_of_pairs(form.problem).empty()) return;
  problem.emplace(form.problem);
  if (!strangers.can_stand_in && !is_plain(seed) && random.chance(0.7))
    problem->constraints = random_constraints(random, problem->lists);
  list_solutions();
  if (random.chance(0.5)) {
    add_preference(random);
  } else if (!strangers.can_stand_in && !is_plain(seed) && random.chance(0.4)) {
    add_surcharges(random);
  }
}

void RandomProblem::add_surcharges(Random& random) {
  Problem& own = problem.value();
  if (own.may_block && random.chance(0.5)) limit_violations(own, random.below(4));
  const Prefer of_people = drawn.instance.data().friends.empty()
                               ? Prefer::even
                               : random.pick(std::array{Prefer::company, Prefer::friends});
  const Prefer by = form_.value().judge ? Prefer::blocking : of_people;
  own.prefer(measure_of({by}, drawn.instance, form_.value(), {}).levels);
  list_solutions();
}

// The constraints are scored here, and the rest by the scorer, which other tests hold to brute force.
void RandomProblem::list_solutions() {
  Problem loose = problem.value();
  loose.constraints.clear();
  solutions.clear();
  best.reset();
  for (const Pairs& pairs : all_sets_of_pairs(loose)) {
    Pairs whole = pairs;
    whole.insert(whole.end(), loose.forced.begin(), loose.forced.end());
    const std::optional<Cost> price = price_of(problem->constraints, whole);
    std::optional<Score> score = evaluate(loose, pairs);
    if (!price || !score) continue;
    score->objective += *price;
    solutions.emplace_back(pairs, *score);
    best = std::min(best.value_or(*score), *score);
  }
}

void RandomProblem::add_preference(Random& random) {
  const Level first = random_level(random, problem.value());
  problem->prefer({first});
  list_solutions();
  if (!best || random.chance(0.7)) return;
  problem->ceilings.push_back({first.cost, best->preference});
  problem->prefer({random_level(random, *problem)});
  list_solutions();
}

}  // namespace banns::test
