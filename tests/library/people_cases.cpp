// Small random cases with traits and rules about people, and what those rules mean, said the slow way.
#include <numeric>

#include "brute.hpp"
#include "model/assembler.hpp"
#include "model/data.hpp"

namespace banns::test {
namespace {
namespace people_cases {

constexpr std::array<const char*, 3> colours{"red", "green", "blue"};

std::vector<std::vector<std::string>> ranking(Random& random, int others, double density, double tie) {
  std::vector<std::string> order;
  for (int b = 0; b < others; ++b) {
    if (random.chance(density)) order.push_back(std::to_string(b));
  }
  random.shuffle(order);
  std::vector<std::vector<std::string>> tiers;
  for (const std::string& name : order) {
    if (tiers.empty() || !random.chance(tie)) tiers.emplace_back();
    tiers.back().push_back(name);
  }
  return tiers;
}

/// The first agent has a value, and another may have none, or two.
void add_trait(Builder& builder, Random& random, Side side, int agents, const std::string& trait) {
  for (int a = 0; a < agents; ++a) {
    std::vector<std::string> values{a == 0 ? colours[0] : random.pick(colours)};
    if (random.chance(0.15) && values[0] != colours[2]) values.emplace_back(colours[2]);
    if (a == 0 || random.chance(0.9)) builder.trait(side, std::to_string(a), trait, values);
  }
}

/// The people have a "team", and both sides may have a "field".
Instance market(Random& random, int people, int places) {
  const double density = random.pick(std::array{0.4, 0.7, 1.0});
  const double tie = random.pick(std::array{0.0, 0.0, 0.4, 1.0});
  const bool has_minimums = random.chance(0.3);
  const bool many_to_many = !has_minimums && people < 5 && random.chance(0.15);
  Builder builder = Builder::two_sided("a", "b");
  for (int a = 0; a < people; ++a) {
    builder.add_with_ties(Side::first, std::to_string(a), ranking(random, places, density, tie / 2),
                          many_to_many ? 1 + random.below(2) : 1);
  }
  for (int b = 0; b < places; ++b) {
    const int capacity = 2 + random.below(2);
    builder.add_with_ties(Side::second, std::to_string(b), ranking(random, people, density, tie), capacity);
    if (has_minimums && random.chance(0.6))
      builder.minimum(Side::second, std::to_string(b), 1 + random.below(2), random.chance(0.7));
  }
  add_trait(builder, random, Side::first, people, "team");
  const auto add_rule = [&](const std::string& trait) {
    random.chance(0.5) ? builder.same(trait) : builder.different(trait);
  };
  if (random.chance(0.2)) add_rule("team");
  if (random.chance(0.25)) {
    add_trait(builder, random, Side::first, people, "field");
    add_trait(builder, random, Side::second, places, "field");
    add_rule("field");
  }
  return builder.build(random.chance(0.5) ? Unlisted::last : Unlisted::unacceptable);
}

void add_rules(Random& random, int people, int places, Restrictions& rules) {
  std::vector<Agent> order(people);
  std::iota(order.begin(), order.end(), 0);
  for (auto* const groups : {&rules.together, &rules.apart}) {
    random.shuffle(order);
    std::vector<Agent> group(order.begin(), order.begin() + (random.chance(0.25) ? 3 : 2));
    if (random.chance(0.1)) group = {people, people + 1};
    if (random.chance(0.55)) groups->push_back({group, 1 + random.below(3), random.chance(0.2)});
  }
  if (random.chance(0.5)) return;
  Mix mix{.trait = "team", .at_least = random.below(3), .weight = 1 + random.below(3)};
  if (random.chance(0.7)) mix.value = colours[0];
  if (mix.at_least == 0 || random.chance(0.3)) mix.at_most = mix.at_least + random.below(2);
  mix.or_none = mix.at_least > 0 && random.chance(0.7);
  if (random.chance(0.3)) mix.agents = {{people + random.below(places)}};
  mix.hard = random.chance(0.2);
  rules.mixes.push_back(mix);
}

std::set<Agent> partners(const Matching& matching, Agent agent) {
  std::set<Agent> found;
  for (const auto [a, b] : matching) {
    if (a == agent || b == agent) found.insert(a + b - agent);
  }
  return found;
}

template <class Range>
bool overlap(const Range& one, const Range& other) {
  return std::find_first_of(one.begin(), one.end(), other.begin(), other.end()) != one.end();
}

bool obeys_traits(const Instance& instance, const Matching& matching) {
  const Traits& traits = instance.data().traits;
  bool obeys = true;
  const auto test = [&](const std::vector<TraitRule>& rules, Agent a, Agent b) {
    for (const auto [trait, same] : rules) {
      const auto& of = traits.all[trait].of;
      obeys &= a == b || of[a].empty() || of[b].empty() || overlap(of[a], of[b]) == same;
    }
  };
  for (const auto [a, b] : matching) {
    test(traits.of_partners, a, b);
    for (const Agent other : partners(matching, b)) test(traits.of_sharers, a, other);
    for (const Agent other : partners(matching, a)) test(traits.of_sharers, b, other);
  }
  return obeys;
}

int times_broken(const Instance& instance, const Mix& mix, const Matching& matching) {
  const Trait& trait = instance.data().traits.all[instance.data().traits.find(mix.trait)];
  int broken = 0;
  for (Agent place = instance.data().lists.first_side; place < instance.agents(); ++place) {
    const std::set<Agent> held = partners(matching, place);
    if ((mix.agents && mix.agents->front() != place) || (held.empty() && instance.closable(place))) continue;
    for (int value = 0; value < length(trait.values); ++value) {
      const auto count =
          std::count_if(held.begin(), held.end(), [&](Agent a) { return trait.has(a, value); });
      const bool holds =
          (count >= mix.at_least && count <= mix.at_most.value_or(count)) || (mix.or_none && count == 0);
      broken += static_cast<int>(!holds && mix.value.value_or(trait.values[value]) == trait.values[value]);
    }
  }
  return broken;
}

bool is_broken(const GroupRule& rule, bool together, const Matching& matching) {
  bool broken = false;
  for (const Agent a : rule.group) {
    for (const Agent b : rule.group) {
      const std::set<Agent> mine = partners(matching, a);
      const std::set<Agent> theirs = partners(matching, b);
      broken |= a != b && (together ? mine != theirs : overlap(mine, theirs));
    }
  }
  return broken;
}

}  // namespace people_cases
}  // namespace

Case people_case(int seed) {
  Random random(seed + 3'000'000);
  const int people = 3 + random.below(3);
  const int places = 2 + random.below(2);
  Case c{people_cases::market(random, people, places), {}, {}};
  people_cases::add_rules(random, people, places, c.rules);
  const std::vector<Pair> pairs = Brute(c).pairs;
  if (!pairs.empty() && random.chance(0.3))
    (random.chance(0.5) ? c.rules.forced : c.rules.forbidden)
        .push_back({random.pick(pairs), 1 + random.below(2)});
  Options& options = c.options;
  options.relax = static_cast<Relax>(random.pick(std::array{0, 0, 1, 2, 2, 3}));
  options.size = random.pick(std::array{Size::any, Size::any, Size::maximum, Size::maximum, Size::perfect});
  const bool is_plain = !c.instance.data().lists.quotas.change_blocking();
  options.stability = random.chance(0.35) ? Stability::none
                      : is_plain          ? static_cast<Stability>(random.pick(std::array{0, 0, 1, 2}))
                                          : Stability::weak;
  options.criteria = random_criteria(random, true);
  for (Criterion& criterion : options.criteria) {
    if (random.chance(0.25)) criterion = {Prefer::even, Side::second};
    if (random.chance(0.15)) criterion = {Prefer::blocking};
  }
  options.seed = seed;
  options.threads = 1;
  return c;
}

Instance with_friends(const Instance& instance, Random& random) {
  Assembler assembler(instance);
  const Agent people = instance.data().lists.first_side;
  for (Agent a = 0; a < people; ++a) {
    std::vector<Agent> others(people);
    std::iota(others.begin(), others.end(), 0);
    std::erase(others, a);
    random.shuffle(others);
    others.resize(std::min(length(others), a == 0 ? 2 : random.below(4)));
    std::vector<std::vector<Agent>> tiers;
    for (const Agent b : others) {
      if (tiers.empty() || random.chance(0.8)) tiers.emplace_back();
      tiers.back().push_back(b);
    }
    assembler.set_friends(a, tiers);
  }
  return assembler.finish();
}

std::optional<std::int64_t> violations_about_people(const Instance& instance, const Matching& matching,
                                                    const Restrictions& rules, bool soft) {
  std::int64_t weight = 0;
  bool is_allowed = people_cases::obeys_traits(instance, matching);
  const auto count = [&](const auto& rule, int times) {
    is_allowed &= times == 0 || (soft && !rule.hard);
    weight += times * rule.weight;
  };
  for (const GroupRule& rule : rules.together)
    count(rule, int{people_cases::is_broken(rule, true, matching)});
  for (const GroupRule& rule : rules.apart) count(rule, int{people_cases::is_broken(rule, false, matching)});
  for (const Mix& mix : rules.mixes) count(mix, people_cases::times_broken(instance, mix, matching));
  return is_allowed ? std::optional(weight) : std::nullopt;
}

}  // namespace banns::test
