#include "model/checker.hpp"

#include <fmt/format.h>

#include "base/wording.hpp"
#include "model/restrictions.hpp"

namespace banns {
namespace {

struct Holding {
  std::int32_t partners = 0;
  std::int32_t worst = 0;
  Cost rank_sum = 0;
};

/// What each agent gets. Finds each pair by name in the shorter list.
std::vector<Holding> holdings(const Instance::Data& data, const Matching& sorted) {
  const Lists& lists = data.lists;
  Complaints complaints;
  std::vector<Holding> held(lists.agents());
  for (int k = 0; k < length(sorted); ++k) {
    auto [a, b] = sorted[k];
    if (a < 0 || b >= lists.agents())
      throw InputError("the matching names an agent that this instance does not have");
    if (lists.degree(b) < lists.degree(a)) std::swap(a, b);
    Entry e = lists.begin(a);
    while (e < lists.end(a) && lists.other[e] != b) ++e;
    if (e == lists.end(a)) {
      complaints.add(
          "", data.roster.quoted(sorted[k]) + " are matched, but are not an acceptable pair; take them out");
    } else if (k > 0 && sorted[k] == sorted[k - 1]) {
      complaints.add("", data.roster.quoted(sorted[k]) + " are matched twice; keep one");
    } else {
      for (const auto& [agent, rank] :
           {std::pair{a, lists.rank(a, e)}, std::pair{b, lists.rank(b, lists.mirror[e])}}) {
        held[agent] = {held[agent].partners + 1, std::max(held[agent].worst, rank),
                       held[agent].rank_sum + rank};
      }
    }
  }
  for (Agent a = 0; a < lists.agents(); ++a) {
    if (held[a].partners <= lists.capacity[a]) continue;
    complaints.add("",
                   fmt::format("{} has {} and a capacity of {}; take some out", quote(data.roster.name(a)),
                               counted(held[a].partners, "partner"), lists.capacity[a]));
  }
  complaints.raise();
  return held;
}

}  // namespace

Assessment assess(const Instance& instance, const Restrictions& restrictions, const Matching& matching,
                  Stability stability) {
  const Instance::Data& data = instance.data();
  const Lists& lists = data.lists;
  Matching sorted(matching.size());
  std::transform(matching.begin(), matching.end(), sorted.begin(), ordered);
  if (!std::is_sorted(sorted.begin(), sorted.end())) std::sort(sorted.begin(), sorted.end());
  const auto matched = [&](Pair pair) { return std::binary_search(sorted.begin(), sorted.end(), pair); };
  const std::vector<Holding> held = holdings(data, sorted);

  Assessment found;
  found.statistics.pairs = length(sorted);
  std::vector<std::int32_t> worst(lists.agents());
  for (Agent a = 0; a < lists.agents(); ++a) {
    worst[a] =
        held[a].partners < lists.capacity[a] ? std::numeric_limits<std::int32_t>::max() : held[a].worst;
    if (held[a].partners == 0) found.unmatched.push_back(a);
    found.statistics.rank_sum += held[a].rank_sum;
    found.statistics.regret = std::max(found.statistics.regret, held[a].worst);
  }

  const int gains_needed = stability == Stability::weak ? 2 : stability == Stability::strong ? 1 : 0;
  for (Agent a = 0; a < lists.first_side; ++a) {
    for (Entry e = lists.begin(a); e < lists.end(a) && lists.rank(a, e) <= worst[a]; ++e) {
      const Agent b = lists.other[e];
      if (b < a) continue;
      const std::int32_t back = lists.rank(b, lists.mirror[e]);
      const int gains = static_cast<int>(lists.rank(a, e) < worst[a]) + static_cast<int>(back < worst[b]);
      if (back <= worst[b] && gains >= gains_needed && !matched({a, b}) && data.can_block({a, b})) {
        found.blocking_pairs.push_back({a, b});
      }
    }
  }
  std::sort(found.blocking_pairs.begin(), found.blocking_pairs.end());

  for (const Restriction& rule : restrictions.forced) {
    if (!matched(rule.pair)) found.violations.forced.push_back(rule);
  }
  for (const Restriction& rule : restrictions.forbidden) {
    if (matched(rule.pair)) found.violations.forbidden.push_back(rule);
  }
  return found;
}

Assessment check(const Instance& instance, const Restrictions& restrictions, const Matching& matching,
                 Stability stability) {
  std::vector<std::string> warnings;
  return assess(instance, tidy(instance, restrictions, warnings), matching, stability);
}

Result result_for(const Instance& instance, const Restrictions& restrictions, const Options& options,
                  Matching matching) {
  Result result;
  static_cast<Assessment&>(result) = check(instance, restrictions, matching, options.stability);
  result.status = Status::feasible;
  result.matching = std::move(matching);
  result.objective = length(result.blocking_pairs) + total_weight(result.violations);
  return result;
}

std::optional<Cost> objective_of(const Instance& instance, const Assessment& assessment,
                                 const Options& options) {
  const bool may_block = options.relax == Relax::stability || options.relax == Relax::both;
  const bool may_violate = options.relax == Relax::restrictions || options.relax == Relax::both;
  if (!may_block && !assessment.blocking_pairs.empty()) return std::nullopt;
  for (const auto* broken : {&assessment.violations.forced, &assessment.violations.forbidden}) {
    for (const Restriction& rule : *broken) {
      if (rule.hard || !may_violate) return std::nullopt;
    }
  }
  for (const Agent a : assessment.unmatched) {
    if (options.size == Size::perfect && instance.capacity(a) == 1) return std::nullopt;
  }
  return length(assessment.blocking_pairs) + total_weight(assessment.violations);
}

Cost preference_of(const Instance& instance, const Matching& matching, const Options& options) {
  const Instance::Data& data = instance.data();
  Cost total = 0;
  if (options.prefer == Prefer::size) return -length(matching);
  if (options.prefer == Prefer::cost) {
    for (const Pair pair : matching) total += data.cost(pair);
    return total;
  }
  if (options.prefer == Prefer::changes) {
    Matching previous(options.previous.size());
    std::transform(options.previous.begin(), options.previous.end(), previous.begin(), ordered);
    sort_unique(previous);
    for (const Pair pair : matching)
      total += std::binary_search(previous.begin(), previous.end(), pair) ? -1 : 1;
    return total + length(previous);
  }
  const std::vector<Holding> held = holdings(data, matching);
  for (Agent a = 0; a < instance.agents(); ++a) {
    const Prefer own_side = instance.side(a) == Side::first ? Prefer::first_side : Prefer::second_side;
    if (options.prefer == Prefer::regret) total = std::max<Cost>(total, held[a].worst);
    if (options.prefer == Prefer::egalitarian || options.prefer == own_side) {
      total +=
          held[a].partners == 0 && instance.capacity(a) == 1 ? data.lists.written[a] + 1 : held[a].rank_sum;
    }
  }
  return total;
}

}  // namespace banns
