// Small random cases with minimums, closures, supervisors and capacities on both sides.
#include "brute.hpp"
#include "model/data.hpp"

namespace banns::test {
namespace {

using Tiers = std::vector<std::vector<std::string>>;

enum class Kind { pool, many_to_many, one_to_many, supervised, kinds };

std::string name_of(int number) { return std::to_string(number); }

Tiers random_list(Random& random, int others, int self, double density, double tie) {
  std::vector<int> order;
  for (int b = 0; b < others; ++b) {
    if (b != self && random.chance(density)) order.push_back(b);
  }
  random.shuffle(order);
  Tiers tiers;
  for (const int b : order) {
    if (tiers.empty() || !random.chance(tie)) tiers.emplace_back();
    tiers.back().push_back(name_of(b));
  }
  return tiers;
}

/// The places stand on either side.
Instance random_market(Random& random, Kind kind, double tie, bool with_minimums) {
  const bool pool = kind == Kind::pool;
  const Side places = pool ? Side::first : static_cast<Side>(random.below(2));
  const int place_count = pool ? 3 + random.below(3) : 2 + random.below(kind == Kind::supervised ? 3 : 2);
  const int students = pool ? place_count : 2 + random.below(kind == Kind::many_to_many ? 3 : 4);
  const double density = random.pick(std::array{0.5, 0.8, 1.0, 1.0});
  Builder builder = pool ? Builder::pool() : Builder::two_sided("a", "b");
  for (int a = 0; a < students && !pool; ++a) {
    builder.add_with_ties(places == Side::first ? Side::second : Side::first, name_of(a),
                          random_list(random, place_count, none, density, tie),
                          kind == Kind::many_to_many ? 1 + random.below(2) : 1);
  }
  std::vector<std::vector<std::string>> supervised(2);
  for (int p = 0; p < place_count; ++p) {
    const bool has_supervisor = kind == Kind::supervised && (p == 0 || random.chance(0.85));
    if (has_supervisor) supervised[p == 0 ? 0 : random.below(2)].push_back(name_of(p));
    const int capacity = p > 0 && random.chance(0.05) ? 0 : 1 + random.below(pool ? 2 : 3);
    builder.add_with_ties(
        places, name_of(p),
        has_supervisor ? Tiers() : random_list(random, students, pool ? p : none, density, tie), capacity);
    if (with_minimums && capacity > 0 && random.chance(0.5))
      builder.minimum(places, name_of(p), 1 + random.below(capacity), !pool && random.chance(0.6));
  }
  for (int v = 0; v < 2 && kind == Kind::supervised; ++v) {
    const int least = static_cast<int>(v == 0 && with_minimums && random.chance(0.3));
    const auto capacity = random.chance(0.1) ? std::nullopt : std::optional(least + random.below(4 - least));
    builder.supervisor(places, "v" + name_of(v), supervised[v],
                       random_list(random, students, none, density, tie), capacity, least);
  }
  if (random.chance(0.05)) builder.acquainted({{"0", "1"}, {"1", "0"}});
  return builder.build();
}

}  // namespace

Case quota_case(int seed) {
  Random random(seed + 2'000'000);
  const auto kind = static_cast<Kind>(
      std::min(random.below(static_cast<int>(Kind::kinds) + 1), static_cast<int>(Kind::supervised)));
  const double tie = random.pick(std::array{0.0, 0.0, 0.4});
  Case c{random_market(random, kind, tie, kind == Kind::one_to_many || random.chance(0.5)), {}, {}};
  if (random.chance(0.35))
    c.instance = c.instance.with_unlisted_last(kind != Kind::pool && random.chance(0.3)
                                                   ? std::optional(static_cast<Side>(random.below(2)))
                                                   : std::nullopt);
  std::vector<Pair> pairs = Brute(c).pairs;
  random.shuffle(pairs);
  for (int k = std::min(random.below(4), length(pairs)) - 1; k >= 0; --k)
    (random.chance(0.35) ? c.rules.forced : c.rules.forbidden)
        .push_back({pairs[k], 1 + random.below(2), random.chance(0.15)});
  Options& options = c.options;
  options.relax = static_cast<Relax>(random.pick(std::array{0, 0, 0, 1, 2, 3}));
  options.size = random.pick(std::array{Size::any, Size::any, Size::maximum, Size::maximum, Size::perfect});
  const bool is_plain = !c.instance.data().lists.quotas.change_blocking();
  options.stability = random.chance(0.2) ? Stability::none
                      : is_plain         ? static_cast<Stability>(random.below(3))
                                         : Stability::weak;
  options.criteria = random_criteria(random, kind != Kind::pool);
  random.shuffle(pairs);
  options.previous.assign(pairs.begin(), pairs.begin() + std::min(length(pairs), 2));
  if (random.chance(0.1)) options.at_most = random.below(3);
  options.seed = seed;
  options.threads = 1;
  return c;
}

}  // namespace banns::test
