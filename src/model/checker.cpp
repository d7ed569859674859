#include "model/checker.hpp"

#include <fmt/format.h>
#include <numeric>

#include "base/wording.hpp"
#include "model/criteria.hpp"
#include "model/friends.hpp"
#include "model/people.hpp"
#include "model/restrictions.hpp"
#include "model/timetable.hpp"

namespace banns {
namespace {

struct Holding {
  std::int32_t partners = 0;
  std::int32_t worst = 0;
  Cost rank_sum = 0;
};

/// The rank that each of a pair gives the other; nothing if it is not acceptable. Looks in the shorter list.
std::optional<std::array<std::int32_t, 2>> ranks_of(const Instance::Data& data, Pair pair) {
  const Lists& lists = data.lists;
  const bool turned = lists.degree(pair.second) < lists.degree(pair.first);
  const auto [a, b] = turned ? Pair{pair.second, pair.first} : pair;
  for (Entry e = lists.begin(a); e < lists.end(a); ++e) {
    if (lists.other[e] != b) continue;
    const std::int32_t own = lists.rank(a, e);
    const std::int32_t back = lists.rank(b, lists.mirror[e]);
    return turned ? std::array{back, own} : std::array{own, back};
  }
  if (!data.accepts_as_strangers(pair)) return std::nullopt;
  return std::array{lists.wishes(pair.first) + 1, lists.wishes(pair.second) + 1};
}

/// What each agent gets.
std::vector<Holding> holdings(const Instance& instance, const Matching& sorted) {
  const Instance::Data& data = instance.data();
  const Lists& lists = data.lists;
  Complaints complaints;
  std::vector<Holding> held(lists.agents());
  for (int k = 0; k < length(sorted); ++k) {
    const auto [a, b] = sorted[k];
    if (a < 0 || b >= lists.agents())
      throw InputError("the matching names an agent that this instance does not have");
    const auto ranks = ranks_of(data, sorted[k]);
    if (!data.traits.suit(a, b)) {
      complaints.add("", fmt::format("{} are matched, but {}; take them out", data.roster.quoted(sorted[k]),
                                     why_unsuited(instance, sorted[k])));
    } else if (data.is_excluded(sorted[k])) {
      complaints.add("",
                     fmt::format("{} are matched, but are not an acceptable pair, since {}; take them out",
                                 data.roster.quoted(sorted[k]),
                                 Timetable(instance).is_away_for(a, b) ? "the first is away in that period"
                                                                       : "they are struck off the lists"));
    } else if (!ranks) {
      complaints.add("", say("{} are matched, but are not an acceptable pair; take them out{}",
                             data.roster.quoted(sorted[k]),
                             data.has_strangers()
                                 ? ""
                                 : say(", or allow partners who were not listed with {--unlisted last}")));
    } else if (k > 0 && sorted[k] == sorted[k - 1]) {
      complaints.add("", data.roster.quoted(sorted[k]) + " are matched twice; keep one");
    } else {
      for (const auto& [agent, rank] : {std::pair{a, (*ranks)[0]}, std::pair{b, (*ranks)[1]}}) {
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

/// What each supervisor has, over all its places.
std::vector<Holding> loads(const Instance::Data& data, const std::vector<Holding>& held) {
  std::vector<Holding> all;
  Complaints complaints;
  for (const Supervisor& supervisor : data.supervisors) {
    Holding& load = all.emplace_back();
    for (const Agent place : supervisor.places)
      load = {load.partners + held[place].partners, std::max(load.worst, held[place].worst)};
    if (!supervisor.capacity || load.partners <= *supervisor.capacity) continue;
    complaints.add("", fmt::format("the supervisor {} has {} and a capacity of {}; take some out",
                                   quote(supervisor.name), load.partners, *supervisor.capacity));
  }
  complaints.raise();
  return all;
}

/// The rank that a newcomer must beat.
struct Bars {
  static constexpr std::int32_t anyone = std::numeric_limits<std::int32_t>::max();

  std::vector<std::int32_t> worst;  ///< By agent, as are the others, which are empty without supervisors.
  std::vector<bool> set_by_supervisor;
  std::vector<int> supervisor_of_partner;
};

Bars bars_of(const Instance::Data& data, const Matching& sorted, const std::vector<Holding>& held,
             const std::vector<Holding>& load) {
  const Lists& lists = data.lists;
  const Quotas& quotas = lists.quotas;
  Bars bars{std::vector<std::int32_t>(lists.agents()), {}, {}};
  for (Agent a = 0; a < lists.agents(); ++a)
    bars.worst[a] = held[a].partners < lists.capacity[a] ? Bars::anyone : held[a].worst;
  if (load.empty()) return bars;
  bars.set_by_supervisor.resize(lists.agents());
  for (Agent a = 0; a < lists.agents(); ++a) {
    const int v = quotas.supervisor(a);
    if (v == none || bars.worst[a] != Bars::anyone || load[v].partners < quotas.limits[v].capacity) continue;
    bars.worst[a] = load[v].worst;
    bars.set_by_supervisor[a] = true;
  }
  bars.supervisor_of_partner.resize(lists.agents(), none);
  for (const auto [a, b] : sorted) {
    bars.supervisor_of_partner[a] = quotas.supervisor(b);
    bars.supervisor_of_partner[b] = quotas.supervisor(a);
  }
  return bars;
}

/// The closed places that enough would gain by joining.
std::vector<Agent> blocking_closures(const Instance::Data& data, const std::vector<Agent>& closed,
                                     const Bars& bars, const std::vector<Holding>& load) {
  const Lists& lists = data.lists;
  const Quotas& quotas = lists.quotas;
  std::vector<Agent> take_strangers;
  for (Agent a = 0; a < lists.agents() && data.has_strangers(); ++a) {
    if (lists.wishes(a) + 1 < bars.worst[a] && (a < lists.first_side) != quotas.on_first_side)
      take_strangers.push_back(a);
  }
  std::vector<Agent> found;
  std::vector<Agent> known_to(lists.agents(), none);
  for (const Agent place : closed) {
    const std::int32_t needed = quotas.minimum(place);
    const int v = quotas.supervisor(place);
    if (v != none && quotas.limits[v].capacity - load[v].partners < needed) continue;
    std::int32_t gainers = 0;
    for (Entry e = lists.begin(place); e < lists.end(place); ++e) {
      const Agent a = lists.other[e];
      known_to[a] = place;
      gainers += static_cast<int>(lists.rank(a, lists.mirror[e]) < bars.worst[a] &&
                                  data.can_block(ordered({a, place})));
    }
    for (auto a = take_strangers.begin(); a != take_strangers.end() && gainers < needed; ++a) {
      const Pair pair = ordered({*a, place});
      gainers +=
          static_cast<int>(known_to[*a] != place && data.accepts_as_strangers(pair) && data.can_block(pair));
    }
    if (gainers >= needed) found.push_back(place);
  }
  return found;
}

void find_closed_and_short(const Instance::Data& data, const std::vector<Holding>& held,
                           const std::vector<Holding>& load, Assessment& found) {
  const Quotas& quotas = data.lists.quotas;
  const auto falls_short = [&](const std::string& who, std::int32_t has, std::int32_t minimum) {
    found.shortfalls.push_back(fmt::format("{} has {}, and needs {}.", who, has, minimum));
  };
  for (Agent a = 0; a < length(quotas.minimums); ++a) {
    if (quotas.is_closable(a) && held[a].partners == 0) {
      found.closed.push_back(a);
    } else if (held[a].partners < quotas.minimum(a)) {
      falls_short(data.roster.label(a), held[a].partners, quotas.minimum(a));
    }
  }
  for (int v = 0; v < length(load); ++v) {
    const Supervisor& supervisor = data.supervisors[v];
    if (load[v].partners < supervisor.minimum)
      falls_short("The supervisor " + printable(supervisor.name), load[v].partners, supervisor.minimum);
  }
}

std::vector<Pair> blocking_pairs(const Instance::Data& data, const Matching& sorted, const Bars& bars,
                                 Stability stability) {
  const std::vector<std::int32_t>& worst = bars.worst;
  const Lists& lists = data.lists;
  constexpr std::array gains_by_stability{2, 1, 0};
  const int gains_needed = gains_by_stability.at(static_cast<int>(stability));
  std::vector<Pair> found;
  // A supervisor's limit does not stop one of its own students from changing places.
  const auto bar = [&](Agent a, Agent newcomer) {
    const bool moves_within = !bars.set_by_supervisor.empty() && bars.set_by_supervisor[a] &&
                              bars.supervisor_of_partner[newcomer] == lists.quotas.supervisor(a);
    return moves_within ? Bars::anyone : worst[a];
  };
  const auto try_pair = [&](Agent a, Agent b, std::int32_t rank, std::int32_t back) {
    const int gains = static_cast<int>(rank < bar(a, b)) + static_cast<int>(back < bar(b, a));
    if (rank <= bar(a, b) && back <= bar(b, a) && gains >= gains_needed &&
        !std::binary_search(sorted.begin(), sorted.end(), Pair{a, b}) && data.can_block({a, b}))
      found.push_back({a, b});
  };
  for (Agent a = 0; a < lists.first_side; ++a) {
    for (Entry e = lists.begin(a); e < lists.end(a) && lists.rank(a, e) <= worst[a]; ++e) {
      const Agent b = lists.other[e];
      if (a < b) try_pair(a, b, lists.rank(a, e), lists.rank(b, lists.mirror[e]));
    }
  }

  // Strangers can block only if both would take someone from their tails.
  std::vector<Agent> open;
  for (Agent a = 0; a < lists.agents() && data.has_strangers(); ++a) {
    if (lists.wishes(a) + (stability == Stability::weak ? 2 : 1) <= worst[a]) open.push_back(a);
  }
  std::vector<Agent> known_to(open.empty() ? 0 : lists.agents(), none);
  for (const Agent a : open) {
    for (Entry e = lists.begin(a); e < lists.end(a); ++e) known_to[lists.other[e]] = a;
    const Agent after = lists.two_sided ? lists.first_side - 1 : a;
    for (auto b = std::upper_bound(open.begin(), open.end(), after); a < lists.first_side && b != open.end();
         ++b) {
      if (known_to[*b] != a && data.accepts_as_strangers({a, *b}))
        try_pair(a, *b, lists.wishes(a) + 1, lists.wishes(*b) + 1);
    }
  }
  std::sort(found.begin(), found.end());
  return found;
}

void assess_people(const Instance& instance, const Restrictions& restrictions, const Matching& matching,
                   Assessment& found) {
  const Partners partners = partners_of(instance, matching);
  Complaints complaints;
  for (Agent a = 0; a < instance.agents(); ++a) {
    if (const std::string clash = clash_among_partners(instance, a, partners[a]); !clash.empty())
      complaints.add("", clash + "; take one of them out");
  }
  complaints.raise();
  add_broken_rules(instance, restrictions, partners, found.violations);
}

Cost squares_of_loads(const Instance& instance, const Matching& matching, std::optional<Side> side) {
  const Instance::Data& data = instance.data();
  std::vector<Cost> load(instance.agents() + data.supervisors.size());
  for (const Pair pair : matching) {
    for (const Agent a : {pair.first, pair.second}) {
      const int v = data.lists.quotas.supervisor(a);
      if (!side || data.roster.side(a) == side) ++load[v == none ? a : instance.agents() + v];
    }
  }
  return std::inner_product(load.begin(), load.end(), load.begin(), Cost{0});
}

Cost highest_sum_of_ranks(const Instance& instance, const Matching& matching, std::optional<Side> side) {
  const Instance::Data& data = instance.data();
  const std::vector<Holding> held = holdings(instance, matching);
  Cost highest = 0;
  for (Agent a = 0; a < instance.agents(); ++a) {
    const Cost written = data.lists.written[a];
    const Cost empty = std::min<Cost>(data.lists.capacity[a], written) - held[a].partners;
    if (!side || data.roster.side(a) == side)
      highest = std::max(highest, held[a].rank_sum + empty * (written + 1));
  }
  return highest;
}

Cost changes_from(Matching previous, const Matching& matching) {
  std::transform(previous.begin(), previous.end(), previous.begin(), ordered);
  sort_unique(previous);
  Cost total = length(previous);
  for (const Pair pair : matching)
    total += std::binary_search(previous.begin(), previous.end(), pair) ? -1 : 1;
  return total;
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
  const std::vector<Holding> held = holdings(instance, sorted);

  Assessment found;
  found.statistics.pairs = length(sorted);
  for (Agent a = 0; a < lists.agents(); ++a) {
    if (held[a].partners == 0) found.unmatched.push_back(a);
    found.statistics.rank_sum += held[a].rank_sum;
    found.statistics.regret = std::max(found.statistics.regret, held[a].worst);
  }

  const std::vector<Holding> load = loads(data, held);
  find_closed_and_short(data, held, load, found);
  if (stability != Stability::none) {
    Bars bars = bars_of(data, sorted, held, load);
    if (!found.closed.empty()) found.blocking_closures = blocking_closures(data, found.closed, bars, load);
    for (const Agent place : found.closed) {
      bars.worst[place] = 0;
      if (!load.empty()) bars.set_by_supervisor[place] = false;
    }
    found.blocking_pairs = blocking_pairs(data, sorted, bars, stability);
  }

  for (const Restriction& rule : restrictions.forced) {
    if (!matched(rule.pair)) found.violations.forced.push_back(rule);
  }
  for (const Restriction& rule : restrictions.forbidden) {
    if (matched(rule.pair)) found.violations.forbidden.push_back(rule);
  }
  if (has_rules_about_people(instance, restrictions)) assess_people(instance, restrictions, sorted, found);
  return found;
}

void check_stability(const Instance& instance, Stability stability) {
  if (!instance.data().lists.quotas.change_blocking() || stability == Stability::weak ||
      stability == Stability::none)
    return;
  throw BadInput(say("{} stability is not defined with {}; use {--stability weak} or {--stability none}",
                     stability == Stability::strong ? "strong" : "super",
                     instance.supervisors().empty() ? "closable places" : "supervisors"));
}

Assessment check(const Instance& instance, const Restrictions& restrictions, const Matching& matching,
                 Stability stability) {
  check_stability(instance, stability);
  std::vector<std::string> warnings;
  return assess(instance, tidy(instance, restrictions, warnings), matching, stability);
}

Result result_for(const Instance& instance, const Restrictions& restrictions, const Options& options,
                  Matching matching) {
  Result result;
  static_cast<Assessment&>(result) = check(instance, restrictions, matching, options.stability);
  result.status = Status::feasible;
  result.matching = std::move(matching);
  result.objective = blocking_count(result) + total_weight(result.violations);
  return result;
}

std::optional<Cost> objective_of(const Instance& instance, const Assessment& assessment,
                                 const Options& options) {
  const bool may_block = options.relax == Relax::stability || options.relax == Relax::both;
  const bool may_violate = options.relax == Relax::restrictions || options.relax == Relax::both;
  if (!assessment.shortfalls.empty() || (!may_block && blocking_count(assessment) > 0)) return std::nullopt;
  bool breaks_what_holds = false;
  for_each_rule(assessment.violations,
                [&](const auto& rule) { breaks_what_holds |= rule.hard || !may_violate; });
  if (breaks_what_holds) return std::nullopt;
  for (const Agent a : assessment.unmatched) {
    if (options.size == Size::perfect && instance.capacity(a) == 1) return std::nullopt;
  }
  return blocking_count(assessment) + total_weight(assessment.violations);
}

Preference preference_of(const Instance& instance, const Matching& matching, const Criterion& criterion,
                         const Matching& previous) {
  const Instance::Data& data = instance.data();
  const Prefer by = criterion.by;
  Preference found;
  if (by == Prefer::size) found.value = -length(matching);
  if (by == Prefer::changes) found.value = changes_from(previous, matching);
  for (int k = 0; by == Prefer::cost && k < length(matching); ++k) found.value += data.cost(matching[k]);
  if (by == Prefer::even) found.value = squares_of_loads(instance, matching, criterion.side);
  if (by == Prefer::blocking) found.value = blocking_count(assess(instance, {}, matching, Stability::weak));
  if (by == Prefer::company) found.value = length(without_company(instance, partners_of(instance, matching)));
  if (by == Prefer::friends) found.value = -points_of_friends(instance, partners_of(instance, matching));
  if (by == Prefer::worst_off) found.value = highest_sum_of_ranks(instance, matching, criterion.side);
  if (!is_of_ranks(by)) return found;

  const auto counts = [&](Agent a) { return !criterion.side || data.roster.side(a) == criterion.side; };
  std::vector<bool> alone(instance.agents(), true);
  const auto count = [&](Agent a, std::int32_t rank) {
    alone[a] = false;
    if (!counts(a)) return;
    if (by == Prefer::egalitarian) found.value += rank;
    if (by == Prefer::regret) found.value = std::max<Cost>(found.value, rank);
    if (by == Prefer::listed && rank <= data.lists.wishes(a)) --found.value;
    if (!is_profile(criterion)) return;
    found.profile.resize(std::max(length(found.profile), rank));
    ++found.profile[rank - 1];
  };
  for (const Pair pair : matching) {
    const auto [rank, back] = ranks_of(data, pair).value();
    count(pair.first, rank);
    count(pair.second, back);
  }
  for (Agent a = 0; by == Prefer::egalitarian && a < instance.agents(); ++a) {
    if (alone[a] && counts(a) && data.lists.capacity[a] == 1) found.value += data.lists.written[a] + 1;
  }
  return found;
}

}  // namespace banns
