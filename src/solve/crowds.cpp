#include "solve/crowds.hpp"

#include "base/random.hpp"
#include "model/criteria.hpp"
#include "model/people.hpp"
#include "model/restrictions.hpp"

namespace banns {
namespace {

// Strangers for each person. More make a repair easier, and every step slower.
constexpr int strangers_for_anyone = 3;
constexpr int strangers_for_the_unplaced = 20;
constexpr int draws_per_full_place = 3;  // the others are among the seats that the guide leaves free
constexpr int draws_per_stranger = 10;   // some do not suit

std::vector<Pair> named_pairs(const Instance& instance, const Restrictions& restrictions,
                              const Options& options) {
  const Instance::Data& data = instance.data();
  std::vector<Pair> pairs = data.acquainted.value_or(Matching());
  for (const Matching& more :
       {pairs_of(restrictions.forced), pairs_of(restrictions.forbidden), options.previous})
    pairs.insert(pairs.end(), more.begin(), more.end());
  for (const PairCost& given : data.costs) pairs.push_back(given.pair);
  return pairs;
}

/// Gives all of a group, and of groups that overlap, every partner that one of them has.
void share_partners(const Instance& instance, const std::vector<GroupRule>& groups,
                    std::vector<Pair>& pairs) {
  const Lists& lists = instance.data().lists;
  const auto [first, last] = lists.single_side();
  Partners partners = partners_of(instance, pairs);
  for (Agent a = first; a < last; ++a) {
    for (Entry e = lists.begin(a); e < lists.end(a); ++e) partners[a].push_back(lists.other[e]);
    sort_unique(partners[a]);
  }
  for (bool has_grown = true; std::exchange(has_grown, false);) {
    for (const GroupRule& rule : groups) {
      if (rule.group[0] < first || rule.group[0] >= last) continue;
      std::vector<Agent> shared;
      for (const Agent a : rule.group) shared.insert(shared.end(), partners[a].begin(), partners[a].end());
      sort_unique(shared);
      for (const Agent a : rule.group) {
        if (std::exchange(partners[a], shared).size() == shared.size()) continue;
        has_grown = true;
        for (const Agent b : shared) pairs.push_back({a, b});
      }
    }
  }
}

}  // namespace

bool can_be_enclosed(const Instance& instance, const Options& options) {
  const Lists& lists = instance.data().lists;
  const bool counts_blocking = options.stability == Stability::weak && !lists.quotas.change_blocking();
  if (!lacks_pairs(instance) || !lists.two_sided || lists.is_many_to_many() ||
      options.size != Size::maximum || options.method != Method::automatic || options.at_most ||
      tells_strangers_apart(options) || !(counts_blocking || options.stability == Stability::none))
    return false;
  const auto [first, last] = lists.single_side();
  std::int64_t spare_seats = 0;
  for (Agent a = 0; a < lists.agents(); ++a)
    spare_seats += first <= a && a < last ? -lists.capacity[a] : lists.capacity[a];
  return spare_seats >= 0;
}

Extent extent_for_bounds(const Instance& instance, const Restrictions& restrictions, const Options& options) {
  Extent extent{named_pairs(instance, restrictions, options), {}};
  share_partners(instance, restrictions.together, extent.pairs);
  return extent;
}

Extent extent_for_matchings(const Instance& instance, const Restrictions& restrictions,
                            const Options& options, const Matching& guide) {
  const Instance::Data& data = instance.data();
  const auto [first, last] = data.lists.single_side();
  const Partners partners = partners_of(instance, guide);
  std::vector<Agent> people;
  std::vector<Agent> places;
  std::vector<Agent> free_seats;
  for (const Agent a : lottery_order(instance, options.seed)) {
    const bool is_person = first <= a && a < last;
    (is_person ? people : places).push_back(a);
    if (!is_person)
      free_seats.insert(free_seats.end(), std::min(instance.capacity(a) - length(partners[a]), last - first),
                        a);
  }
  Extent extent{named_pairs(instance, restrictions, options), {}, false};
  Random random(options.seed);
  for (const Agent a : people) {
    const int wanted = partners[a].empty() ? strangers_for_the_unplaced : strangers_for_anyone;
    for (int found = 0, draws = 0; found < wanted && draws < draws_per_stranger * wanted; ++draws) {
      const Agent b =
          random.pick(free_seats.empty() || (draws + 1) % draws_per_full_place == 0 ? places : free_seats);
      if (!data.accepts_as_strangers(ordered({a, b}))) continue;
      extent.pairs.push_back({a, b});
      ++found;
    }
  }
  share_partners(instance, restrictions.together, extent.pairs);
  return extent;
}

}  // namespace banns
