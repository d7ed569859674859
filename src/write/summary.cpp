#include "write/summary.hpp"

#include <fmt/format.h>

#include "base/wording.hpp"
#include "model/friends.hpp"
#include "model/keywords.hpp"
#include "model/people.hpp"
#include "model/restrictions.hpp"
#include "model/timetable.hpp"

namespace banns {
namespace {

std::string rank_words(const Regard& regard) {
  return regard.listed ? "ranked " + ordinal(regard.rank) : "not listed";
}

std::string share_words(std::int32_t filled, std::optional<std::int32_t> capacity, std::int32_t minimum) {
  return fmt::format("{}{}{}", filled, capacity ? fmt::format(" of {}", *capacity) : "",
                     minimum > 0 ? fmt::format(", at least {}", minimum) : "");
}

/// Each run counts, and so does each period without one.
Summary::Choices choices_over_periods(const Instance& instance, const Matching& matching) {
  Summary::Choices choices{.speaks = instance.data().speaks(Side::first)};
  for (const RankedPair& ranked : with_ranks(instance, matching)) {
    if (ranked.first.listed) choices.by_rank.resize(std::max(length(choices.by_rank), ranked.first.rank));
    ++(ranked.first.listed ? choices.by_rank[ranked.first.rank - 1] : choices.unlisted);
  }
  const Timetable timetable(instance);
  const Partners partners = partners_of(instance, matching);
  for (Agent a = 0; a < instance.data().lists.first_side; ++a)
    choices.alone += length(timetable.gaps(a, partners));
  return choices;
}

}  // namespace

Summary::Summary(const Instance& instance, const Matching& matching) : filled(instance.agents()) {
  const Instance::Data& data = instance.data();
  const Lists& lists = data.lists;
  std::vector<Agent> partner(lists.agents(), none);
  for (const auto [a, b] : matching) {
    ++filled.at(a);
    ++filled.at(b);
    partner[a] = b;
    partner[b] = a;
  }
  for (const Supervisor& supervisor : data.supervisors) {
    std::int32_t& load = loads.emplace_back();
    for (const Agent place : supervisor.places) load += filled[place];
  }
  // From 0; `none` for a partner who is not listed.
  const auto choice_number = [&](Agent a) {
    if (!data.wrote_ties) {
      const auto e = Entry(static_cast<int>(
          std::find(lists.other.begin() + lists.begin(a), lists.other.begin() + lists.end(a), partner[a]) -
          lists.other.begin()));
      return e < lists.end(a) && lists.rank(a, e) <= lists.wishes(a) ? lists.rank(a, e) - 1 : none;
    }
    const auto tiers = data.wishes_of(a);
    const auto tier = std::find_if(tiers.begin(), tiers.end(), [&](const auto& tied) {
      return std::count(tied.begin(), tied.end(), partner[a]) > 0;
    });
    return tier == tiers.end() ? none : static_cast<int>(tier - tiers.begin());
  };
  for (const Side side : {Side::first, Side::second}) {
    const Agent first = data.roster.first_of(side);
    const Agent last = first + data.roster.of(side).size();
    const bool has_quotas =
        lists.quotas.change_blocking() && lists.quotas.on_first_side == (side == Side::first);
    if (side == Side::first && Timetable(instance)) {
      sides.push_back(choices_over_periods(instance, matching));
    } else if (has_quotas || std::any_of(lists.capacity.begin() + first, lists.capacity.begin() + last,
                                         [](int capacity) { return capacity > 1; })) {
      for (Agent a = first; a < last; ++a) places.push_back(a);
    } else if (side == Side::first || lists.two_sided) {
      Choices& choices = sides.emplace_back(Choices{side});
      choices.speaks = data.speaks(side);
      for (Agent a = first; a < last; ++a) {
        const int number = partner[a] == none ? none : choice_number(a);
        choices.by_rank.resize(std::max(length(choices.by_rank), number + 1));
        std::int64_t& without_number = partner[a] == none ? choices.alone : choices.unlisted;
        ++(number == none ? without_number : choices.by_rank[number]);
      }
    }
  }
}

std::string filling(const Instance& instance, const Summary& summary, Agent place) {
  if (instance.closable(place) && summary.filled[place] == 0) return "closed";
  return share_words(summary.filled[place], instance.capacity(place), instance.minimum(place));
}

std::string load_of(const Instance& instance, const Summary& summary, int supervisor) {
  const Supervisor& own = instance.supervisors()[supervisor];
  return share_words(summary.loads[supervisor], own.capacity, own.minimum);
}

std::string places_heading(const Instance& instance, const Summary& summary) {
  const Side side = instance.side(summary.places.front());
  return side == instance.side(summary.places.back()) ? column_name(instance, side) : "Agent";
}

std::vector<std::pair<std::string, std::string>> summary(const Instance& instance, const Options& options,
                                                         const Result& result) {
  std::vector<std::pair<std::string, std::string>> rows{{"Status", to_word(result.status)},
                                                        {"Relaxed", to_word(options.relax)}};
  const auto add = [&](const char* name, std::optional<std::int64_t> value) {
    if (value) rows.emplace_back(name, std::to_string(*value));
  };
  const bool may_block = options.stability != Stability::none && !are_rooms(instance);
  if (instance.has_ties() || !may_block) rows.emplace_back("Stability", to_word(options.stability));
  add("Objective", result.objective);
  add("Bound", result.bound);
  if (result.matching) {
    add("Pairs", result.statistics.pairs);
    add("Unmatched", length(result.unmatched));
    if (may_block) add("Blocking pairs", length(result.blocking_pairs));
    if (!instance.data().lists.quotas.closables.empty()) {
      add("Closed", length(result.closed));
      if (may_block) add("Blocking closures", length(result.blocking_closures));
    }
    add("Violations", count_of(result.violations));
    Statistics listed;
    for (const auto& [pair, first, second] : with_ranks(instance, *result.matching)) {
      for (const Regard& regard : {first, second}) {
        listed.rank_sum += regard.listed ? regard.rank : 0;
        listed.regret = std::max(listed.regret, regard.listed ? regard.rank : 0);
      }
    }
    const bool tails = instance.data().has_tails();
    add(tails ? "Sum of listed ranks" : "Rank sum", listed.rank_sum);
    add(tails ? "Worst listed rank" : "Worst rank", listed.regret);
  }
  if (result.lottery) rows.emplace_back("Lottery seed", std::to_string(options.seed));
  return rows;
}

std::vector<Fault> explain_faults(const Instance& instance, const Matching& matching,
                                  const Assessment& assessment) {
  const auto name = [&](Agent a) { return instance.data().roster.label(a); };
  std::vector<Fault> faults;
  for (const bool forced : {true, false}) {
    for (const Restriction& rule : forced ? assessment.violations.forced : assessment.violations.forbidden) {
      faults.push_back(
          {rule.pair,
           fmt::format("{} and {} are {}, though a rule {}{}.", name(rule.pair.first), name(rule.pair.second),
                       forced ? "apart" : "together", forced ? "puts them together" : "forbids it",
                       rule.weight == 1 ? "" : fmt::format(" (weight {})", rule.weight))});
    }
  }
  for (const WordedRule& rule : worded_rules(instance, assessment.violations)) {
    faults.push_back({{rule.agents.front(), rule.agents.back()},
                      fmt::format("A rule says that {}{}.", rule.phrase,
                                  rule.weight == 1 ? "" : fmt::format(" (weight {})", rule.weight))});
  }
  std::vector<std::pair<Regard, Agent>> worst(instance.agents());
  std::vector<std::int32_t> filled(instance.agents());
  const auto hold = [&](Agent a, Agent partner, const Regard& regard) {
    if (regard.rank >= worst[a].first.rank) worst[a] = {regard, partner};
    ++filled[a];
  };
  for (const auto& [pair, first, second] : with_ranks(instance, matching)) {
    hold(pair.first, pair.second, first);
    hold(pair.second, pair.first, second);
  }
  const auto wish = [&](Agent a, Agent b, const Regard& regard) {
    std::string has = instance.capacity(a) == 1 ? "nobody" : "a free place";
    const int v = instance.data().lists.quotas.supervisor(a);
    if (v != none && filled[a] < instance.capacity(a))
      has = fmt::format("a free place, which {} would give to {}", printable(instance.supervisors()[v].name),
                        name(b));
    if (filled[a] >= instance.capacity(a))
      has = fmt::format("{}, {}", name(worst[a].second), rank_words(worst[a].first));
    if (!regard.listed) return fmt::format("{} did not list {}, but has {}", name(a), name(b), has);
    return fmt::format("{} ranks {} {}, but has {}", name(a), name(b), ordinal(regard.rank), has);
  };
  for (const auto& [pair, first, second] : with_ranks(instance, assessment.blocking_pairs)) {
    faults.push_back({pair, fmt::format("{}. {}.", wish(pair.first, pair.second, first),
                                        wish(pair.second, pair.first, second))});
  }
  return faults;
}

std::vector<Loner> loners(const Instance& instance, const Restrictions& restrictions,
                          const Matching& matching) {
  if (instance.data().friends.empty()) return {};
  const Partners partners = partners_of(instance, matching);
  std::vector<Loner> all;
  for (const Agent a : without_company(instance, partners))
    all.push_back({a, why_without_company(instance, restrictions, partners, a)});
  return all;
}

std::array<bool, 2> shown_ranks(const Instance& instance) {
  const Instance::Data& data = instance.data();
  return {data.speaks(Side::first), data.speaks(data.roster.facing(Side::first))};
}

std::string column_name(const Instance& instance, Side side) {
  return instance.two_sided() ? instance.side_name(side) : side == Side::first ? "Agent" : "Partner";
}

}  // namespace banns
