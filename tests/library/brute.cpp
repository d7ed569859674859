#include "brute.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>

#include "model/criteria.hpp"
#include "model/data.hpp"
#include "model/keywords.hpp"

namespace banns::test {
namespace {

Instance random_instance(Random& random, const Variety& variety) {
  const bool two = variety.two_sides && (!variety.pools || random.chance(0.5));
  const int places = two && variety.capacities && random.chance(0.6) ? random.below(2) : none;
  const bool sparse = variety.longest_list < 3;
  const auto size = [&](int side) {
    return !two ? 2 + random.below(sparse ? 12 : 7) : 1 + random.below(side == places ? 3 : sparse ? 7 : 5);
  };
  const int first = size(0);
  const int all = first + (two ? size(1) : 0);
  const double density = random.pick(std::array{0.5, 0.8, 1.0, 1.0});
  const double tie = variety.ties ? random.pick(std::array{0.0, 0.3, 0.7}) : 0;

  std::vector<Pair> pairs;
  for (int a = 0; a < first; ++a) {
    for (int b = two ? first : a + 1; b < all; ++b) pairs.push_back({a, b});
  }
  random.shuffle(pairs);
  const auto name = [&](int a) { return std::to_string(a < first ? a : a - first); };
  Builder builder = two ? Builder::two_sided("a", "b") : Builder::pool();
  const bool social = variety.acquainted && random.chance(0.12);
  if (social) builder.acquainted({});
  std::vector<std::vector<int>> lists(all);
  for (const auto [a, b] : pairs) {
    if (!random.chance(density) || std::max(length(lists[a]), length(lists[b])) == variety.longest_list)
      continue;
    lists[a].push_back(b);
    if (random.chance(0.95)) lists[b].push_back(a);
    builder.cost(name(a), name(b), random.below(15) - 5);
    if (social && random.chance(0.6)) builder.acquainted({{name(a), name(b)}});
  }
  for (int a = 0; a < all; ++a) {
    random.shuffle(lists[a]);
    std::vector<std::vector<std::string>> tiers;
    for (const int b : lists[a]) {
      if (tiers.empty() || !random.chance(tie)) tiers.emplace_back();
      tiers.back().push_back(name(b));
    }
    const int side = a < first ? 0 : 1;
    const int capacity = side == places                              ? random.pick(std::array{0, 1, 2, 2, 3})
                         : variety.capacities && random.chance(0.04) ? 0
                                                                     : 1;
    builder.add_with_ties(static_cast<Side>(side), name(a), tiers, capacity);
  }
  return builder.build();
}

bool has(const Matching& matching, Pair pair) {
  return std::binary_search(matching.begin(), matching.end(), pair);
}

std::vector<Agent> partners(const Matching& matching, Agent agent) {
  std::vector<Agent> found;
  for (const auto [a, b] : matching) {
    if (a == agent || b == agent) found.push_back(a + b - agent);
  }
  return found;
}

std::vector<Agent> students(const Matching& matching, const Supervisor& supervisor) {
  std::vector<Agent> found;
  for (const Agent place : supervisor.places) {
    for (const Agent student : partners(matching, place)) found.push_back(student);
  }
  return found;
}

}  // namespace

Case random_case(int seed, const Variety& variety) {
  Random random(seed);
  Case c{random_instance(random, variety), {}, {}};
  std::vector<Pair> pairs;
  c.instance.data().lists.for_each_pair([&](Agent a, PairIndex e) {
    pairs.push_back({a, c.instance.data().lists.other[e]});
  });
  random.shuffle(pairs);
  const int rules = std::min(random.below(variety.most_rules + 1), length(pairs));
  for (int k = 0; k < rules; ++k) {
    const std::int64_t weight = random.chance(0.6)   ? 1
                                : random.chance(0.9) ? 1 + random.below(4)
                                                     : max_weight - random.below(3);
    (random.chance(0.3) ? c.rules.forced : c.rules.forbidden)
        .push_back({pairs[k], weight, random.chance(0.1)});
  }
  Options& o = c.options;
  o.relax = static_cast<Relax>(random.pick(std::array{0, 0, 0, 1, 1, 2, 3}));
  o.stability = static_cast<Stability>(random.pick(std::array{0, 0, 1, 2}));
  o.size = static_cast<Size>(random.pick(std::array{0, 0, 0, 1, 2}));
  o.prefer = static_cast<Prefer>(random.chance(0.4) ? 0 : random.below(8));
  if (!c.instance.two_sided() && (o.prefer == Prefer::first_side || o.prefer == Prefer::second_side))
    o.prefer = Prefer::egalitarian;
  random.shuffle(pairs);
  o.previous.assign(pairs.begin(), pairs.begin() + std::min(length(pairs), 3));
  if (random.chance(0.15)) o.at_most = random.below(3);
  o.seed = seed;
  o.threads = 1;
  return c;
}

std::string Case::text() const {
  std::string words;
  for (const Criterion& criterion : criteria_of(options))
    words += (words.empty() ? "" : ",") + to_word(instance, criterion);
  return format_instance(instance, rules, "json") + "--relax " + to_word(options.relax) + " --stability " +
         to_word(options.stability) + " --size " + to_word(options.size) + " --prefer '" + words +
         "' --seed " + std::to_string(options.seed);
}

Brute::Brute(const Case& of) : matchings(1), case_(of), ranks_(of.instance.agents()) {
  const Instance& instance = of.instance;
  for (Agent a = 0; a < instance.agents(); ++a) {
    for (const auto& tier : instance.preferences(a)) {
      const int place = length(ranks_[a]) + 1;
      for (const Agent b : tier) ranks_[a][b] = place;
    }
  }
  for (Agent a = 0; a < instance.agents(); ++a) {
    for (Agent b = a + 1; b < instance.agents(); ++b) {
      if (ranks_[a].contains(b) && ranks_[b].contains(a) && !instance.data().is_excluded({a, b}))
        pairs.push_back({a, b});
    }
  }
  for (const Pair pair : pairs) {
    for (int k = length(matchings) - 1; k >= 0; --k) {
      const auto has_room = [&](Agent a) {
        const Supervisor* const own = supervisor_of(a);
        if (own != nullptr && own->capacity == length(students(matchings[k], *own))) return false;
        return length(partners(matchings[k], a)) < instance.capacity(a);
      };
      if (!has_room(pair.first) || !has_room(pair.second)) continue;
      matchings.push_back(matchings[k]);
      matchings.back().push_back(pair);
    }
  }
}

const Supervisor* Brute::supervisor_of(Agent a) const {
  for (const Supervisor& supervisor : case_.instance.supervisors()) {
    if (std::count(supervisor.places.begin(), supervisor.places.end(), a) > 0) return &supervisor;
  }
  return nullptr;
}

bool Brute::is_closed(const Matching& matching, Agent a) const {
  return case_.instance.closable(a) && partners(matching, a).empty();
}

int Brute::gain(const Matching& matching, Agent a, Agent b) const {
  constexpr int sure = 1000;
  std::vector<Agent> held = partners(matching, a);
  if (length(held) < case_.instance.capacity(a)) {
    const Supervisor* const supervisor = supervisor_of(a);
    if (supervisor == nullptr) return sure;
    held = students(matching, *supervisor);
    if (length(held) < supervisor->capacity.value_or(sure) || std::count(held.begin(), held.end(), b) > 0)
      return sure;
  }
  int worst = 0;
  for (const Agent other : held) worst = std::max(worst, rank(a, other));
  return worst - rank(a, b);
}

bool Brute::meets_minimums(const Matching& matching) const {
  bool meets = true;
  for (Agent a = 0; a < length(ranks_); ++a)
    meets &= case_.instance.minimum(a) == 0 || length(partners(matching, a)) >= case_.instance.minimum(a) ||
             is_closed(matching, a);
  for (const Supervisor& supervisor : case_.instance.supervisors())
    meets &= length(students(matching, supervisor)) >= supervisor.minimum;
  return meets;
}

std::vector<Agent> Brute::wanted_closures(const Matching& matching) const {
  std::vector<Agent> found;
  for (Agent place = 0; place < length(ranks_); ++place) {
    if (!is_closed(matching, place)) continue;
    int joiners = 0;
    for (const auto [a, b] : pairs)
      joiners += static_cast<int>((a == place || b == place) && case_.instance.data().can_block({a, b}) &&
                                  gain(matching, a + b - place, place) > 0);
    if (const Supervisor* const own = supervisor_of(place); own != nullptr && own->capacity)
      joiners = std::min(joiners, *own->capacity - length(students(matching, *own)));
    if (joiners >= case_.instance.minimum(place)) found.push_back(place);
  }
  return found;
}

std::vector<Pair> Brute::blocking(const Matching& matching, Stability stability) const {
  std::vector<Pair> found;
  for (const auto [a, b] : pairs) {
    const int mine = gain(matching, a, b);
    const int theirs = mine < 0 ? -1 : gain(matching, b, a);
    if (theirs < 0 || is_closed(matching, a) || is_closed(matching, b)) continue;
    const std::array blocks{mine > 0 && theirs > 0, mine >= 0 && theirs >= 0 && mine + theirs > 0,
                            mine >= 0 && theirs >= 0};
    if (stability != Stability::none && blocks[static_cast<int>(stability)] && !has(matching, {a, b}) &&
        case_.instance.data().can_block({a, b}))
      found.push_back({a, b});
  }
  return found;
}

std::optional<std::int64_t> Brute::violations(const Matching& matching, const Restrictions& rules,
                                              bool soft) {
  std::int64_t weight = 0;
  for (const bool forced : {true, false}) {
    for (const Restriction& rule : forced ? rules.forced : rules.forbidden) {
      if (has(matching, rule.pair) == forced) continue;
      if (rule.hard || !soft) return std::nullopt;
      weight += rule.weight;
    }
  }
  return weight;
}

std::int64_t Brute::preference(const Matching& matching, Prefer by) const {
  const Instance& instance = case_.instance;
  std::array<std::int64_t, 2> sums{};
  std::int64_t regret = 0;
  for (Agent a = 0; a < instance.agents(); ++a) {
    const std::vector<Agent> held = partners(matching, a);
    auto& sum = sums[static_cast<int>(instance.side(a))];
    if (held.empty() && instance.capacity(a) == 1) sum += length(ranks_[a]) + 1;
    for (const Agent b : held) {
      sum += rank(a, b);
      regret = std::max<std::int64_t>(regret, rank(a, b));
    }
  }
  std::int64_t cost = 0;
  std::int64_t changes = length(matching) + length(case_.options.previous);
  for (const Pair pair : matching) {
    cost += instance.data().cost(pair);
    changes -= 2 * std::count(case_.options.previous.begin(), case_.options.previous.end(), pair);
  }
  const std::array<std::int64_t, 8> values{0,    sums[0] + sums[1], sums[0], sums[1], regret,
                                           cost, -length(matching), changes};
  return values[static_cast<int>(by)];
}

std::int64_t Brute::squares_of_loads(const Matching& matching, std::optional<Side> side) const {
  std::map<Agent, std::int64_t> loads;
  for (Agent a = 0; a < length(ranks_); ++a) {
    const Supervisor* const own = supervisor_of(a);
    if (side.value_or(case_.instance.side(a)) == case_.instance.side(a))
      loads[own == nullptr ? a : own->places.front()] += length(partners(matching, a));
  }
  std::int64_t sum = 0;
  for (const auto& [a, load] : loads) sum += load * load;
  return sum;
}

std::int64_t Brute::of_friends(const Matching& matching, Prefer by) const {
  const auto& friends = case_.instance.data().friends;
  int longest = 0;
  for (const auto& list : friends) longest = std::max(longest, length(list));
  std::int64_t lonely = 0;
  std::int64_t points = 0;
  for (Agent a = 0; a < length(friends); ++a) {
    const std::int64_t before = points;
    for (const auto [b, rank] : friends[a]) {
      const auto has_both = [&, other = b](Agent place) {
        return std::ranges::count(matching, Pair{other, place}) > 0;
      };
      if (std::ranges::any_of(partners(matching, a), has_both)) points += longest + 1 - rank;
    }
    lonely += int{!friends[a].empty() && points == before};
  }
  return by == Prefer::company ? lonely : -points;
}

std::int64_t Brute::worst_off(const Matching& matching, std::optional<Side> side) const {
  std::int64_t worst = 0;
  for (Agent a = 0; a < length(ranks_); ++a) {
    std::vector<std::int64_t> seats(std::min(case_.instance.capacity(a), length(ranks_[a])),
                                    length(ranks_[a]) + 1);
    auto seat = seats.begin();
    for (const Agent b : partners(matching, a)) *seat++ = rank(a, b);
    if (side.value_or(case_.instance.side(a)) == case_.instance.side(a))
      worst = std::max(worst, std::accumulate(seats.begin(), seats.end(), std::int64_t{0}));
  }
  return worst;
}

std::vector<std::int64_t> Brute::value(const Matching& matching, const Criterion& criterion) const {
  if (criterion.by == Prefer::even) return {squares_of_loads(matching, criterion.side)};
  if (criterion.by == Prefer::company || criterion.by == Prefer::friends)
    return {of_friends(matching, criterion.by)};
  if (criterion.by == Prefer::worst_off) return {worst_off(matching, criterion.side)};
  if (criterion.by == Prefer::blocking)
    return {length(blocking(matching, Stability::weak)) + length(wanted_closures(matching))};
  const Instance& instance = case_.instance;
  std::vector<std::int64_t> profile(ranks_.size() + 1);
  std::int64_t sum = 0;
  std::int64_t listed = 0;
  int regret = 0;
  for (Agent a = 0; a < instance.agents(); ++a) {
    if (criterion.side.value_or(instance.side(a)) != instance.side(a)) continue;
    const std::vector<Agent> held = partners(matching, a);
    if (held.empty() && instance.capacity(a) == 1) sum += length(ranks_[a]) + 1;
    for (const Agent b : held) {
      sum += rank(a, b);
      listed += static_cast<int>(instance.wrote(a, b));
      regret = std::max(regret, rank(a, b));
      profile[rank(a, b)] += criterion.by == Prefer::generous ? 1 : -1;
    }
  }
  if (criterion.by == Prefer::rank_maximal) return profile;
  if (criterion.by == Prefer::generous) return {profile.rbegin(), profile.rend()};
  if (criterion.by == Prefer::listed) return {-listed};
  if (criterion.by == Prefer::regret) return {regret};
  return {criterion.by == Prefer::egalitarian ? sum : preference(matching, criterion.by)};
}

std::map<Matching, std::int64_t> Brute::solutions(const Restrictions& rules, Relax relax, Size size) const {
  const bool soft = relax == Relax::restrictions || relax == Relax::both;
  const auto weight_of = [&](const Matching& matching) -> std::optional<std::int64_t> {
    const auto of_pairs = violations(matching, rules, soft);
    const auto of_people = violations_about_people(case_.instance, matching, rules, soft);
    return of_pairs && of_people ? std::optional(*of_pairs + *of_people) : std::nullopt;
  };
  std::size_t largest = 0;
  for (const Matching& matching : matchings)
    largest = std::max(largest, weight_of(matching) && meets_minimums(matching) ? matching.size() : 0);
  std::map<Matching, std::int64_t> found;
  for (const Matching& matching : matchings) {
    const auto weight = weight_of(matching);
    bool fits = weight && meets_minimums(matching) && (size != Size::maximum || matching.size() == largest);
    for (Agent a = 0; a < length(ranks_) && size == Size::perfect; ++a)
      fits &= case_.instance.capacity(a) != 1 || !partners(matching, a).empty();
    const int blocked = fits ? length(blocking(matching)) + length(blocking_closures(matching)) : 0;
    if (fits && (blocked == 0 || relax == Relax::stability || relax == Relax::both))
      found[matching] = *weight + blocked;
  }
  return found;
}

std::set<Matching> Brute::stable(const Restrictions& rules) const {
  std::set<Matching> found;
  for (const auto& [matching, objective] : solutions(rules, Relax::none, Size::any)) found.insert(matching);
  return found;
}

std::vector<Criterion> random_criteria(Random& random, bool two_sided) {
  std::vector<Criterion> criteria(random.below(4));
  for (Criterion& criterion : criteria) {
    criterion.by = random.pick(std::array{Prefer::egalitarian, Prefer::listed, Prefer::listed,
                                          Prefer::rank_maximal, Prefer::generous, Prefer::regret,
                                          Prefer::cost, Prefer::size, Prefer::changes});
    if (two_sided && is_of_ranks(criterion.by) && random.chance(0.6))
      criterion.side = static_cast<Side>(random.below(2));
  }
  return criteria;
}

void expect_best_of_all(const Case& c) {
  using Values = std::vector<std::vector<std::int64_t>>;
  const Brute brute(c);
  auto solutions = brute.solutions(c.rules, c.options.relax, c.options.size);
  std::erase_if(solutions, [&](const auto& solution) {
    return solution.second > c.options.at_most.value_or(unbounded);
  });
  const Result result = solve(c.instance, c.rules, c.options);
  if (solutions.empty()) {
    ASSERT_EQ(result.status, Status::infeasible) << c.text();
    return;
  }
  const auto values = [&](const Matching& matching) {
    Values all{{solutions.at(matching)}};
    for (const Criterion& criterion : c.options.criteria) all.push_back(brute.value(matching, criterion));
    return all;
  };
  Values best = values(solutions.begin()->first);
  for (const auto& [matching, objective] : solutions) best = std::min(best, values(matching));
  ASSERT_TRUE(result.matching && solutions.contains(*result.matching)) << c.text();
  ASSERT_EQ(result.blocking_pairs, brute.blocking(*result.matching)) << c.text();
  ASSERT_EQ(result.blocking_closures, brute.blocking_closures(*result.matching)) << c.text();
  ASSERT_LE(result.bound.value(), best[0][0]) << c.text();
  if (c.options.at_most && result.status == Status::feasible) return;
  ASSERT_EQ(result.status, Status::optimal) << c.text();
  ASSERT_EQ(values(*result.matching), best) << c.text();
}

Input parse(const std::string& text) { return read({Source::memory("test.txt", text)}); }

Input first_figure() {
  return parse(R"([men]
u1: w1 w3
u2: w1 w4 w2
u3: w3
u4: w4 w3
[women]
w1: u1 u2
w2: u2
w3: u4 u1 u3
w4: u4 u2
forbid u2 w2
forbid u3 w3
)");
}

}  // namespace banns::test
