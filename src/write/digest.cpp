#include "write/digest.hpp"

#include <fmt/format.h>

#include "base/wording.hpp"
#include "model/keywords.hpp"
#include "model/restrictions.hpp"

namespace banns {
namespace {

std::string breaks(const Restrictions& violations) {
  const std::string rules = "breaks " + counted(count_of(violations), "rule");
  return total_weight(violations) == count_of(violations)
             ? rules
             : fmt::format("{}, of weight {}", rules, total_weight(violations));
}

std::string faults(const Assessment& found) {
  std::string blocked = "has " + counted(length(found.blocking_pairs), "blocking pair");
  if (count_of(found.violations) == 0) return blocked;
  return found.blocking_pairs.empty() ? "is stable and " + breaks(found.violations)
                                      : blocked + " and " + breaks(found.violations);
}

std::string preference_sentence(const Instance& instance, const Options& options,
                                const Preference& preference) {
  const bool best = preference.bound == preference.value;
  if (options.prefer == Prefer::size) {
    const std::string has = "It has " + counted(-preference.value, "pair");
    return best ? has + ", the most of any such matching."
                : fmt::format("{}; no such matching has more than {}.", has, -preference.bound);
  }
  if (options.prefer == Prefer::changes) {
    return fmt::format(
        "It differs from the earlier one in {}{}.", counted(preference.value, "pair"),
        best ? ", the fewest possible" : fmt::format(", and at least {} must", preference.bound));
  }
  std::string measure = "egalitarian cost";
  if (options.prefer == Prefer::first_side || options.prefer == Prefer::second_side) {
    measure =
        "sum of ranks for " +
        printable(instance.side_name(options.prefer == Prefer::first_side ? Side::first : Side::second));
  }
  if (options.prefer == Prefer::regret) measure = "worst rank";
  if (options.prefer == Prefer::cost) measure = "cost";

  const std::string is = fmt::format("Its {} is {}", measure, preference.value);
  return best ? is + ", the least of any such matching."
              : fmt::format("{}; no such matching has less than {}.", is, preference.bound);
}

}  // namespace

std::vector<RankedPair> with_ranks(const Instance& instance, const std::vector<Pair>& pairs) {
  const Lists& lists = instance.data().lists;
  std::vector<RankedPair> ranked;
  ranked.reserve(pairs.size());
  for (const Entry e : lists.find(pairs)) {
    if (e == none)
      throw InputError("a pair of this result is not in the instance; give the instance that was solved");
    ranked.push_back(
        {lists.ends(e), lists.rank(lists.owner(e), e), lists.rank(lists.other[e], lists.mirror[e])});
  }
  return ranked;
}

Digest::Digest(const Instance& instance, const Matching& matching) : filled(instance.agents()) {
  const Instance::Data& data = instance.data();
  const Lists& lists = data.lists;
  std::vector<Agent> partner(lists.agents(), none);
  for (const auto [a, b] : matching) {
    ++filled.at(a);
    ++filled.at(b);
    partner[a] = b;
    partner[b] = a;
  }
  const auto choice_number = [&](Agent a) {
    if (lists.ranks.empty())
      return static_cast<int>(
          std::find(&lists.other[lists.begin(a)], lists.other.data() + lists.end(a), partner[a]) -
          &lists.other[lists.begin(a)]);
    const auto tiers = instance.preferences(a);
    return static_cast<int>(
        std::find_if(tiers.begin(), tiers.end(),
                     [&](const auto& tier) { return std::count(tier.begin(), tier.end(), partner[a]) > 0; }) -
        tiers.begin());
  };
  for (const Side side : {Side::first, Side::second}) {
    const Agent first = data.roster.first_of(side);
    const Agent last = first + data.roster.of(side).size();
    if (std::any_of(lists.capacity.begin() + first, lists.capacity.begin() + last,
                    [](int capacity) { return capacity > 1; })) {
      for (Agent a = first; a < last; ++a) places.push_back(a);
    } else if (side == Side::first || lists.two_sided) {
      Choices& choices = sides.emplace_back(Choices{side});
      for (Agent a = first; a < last; ++a) {
        const int number = partner[a] == none ? none : choice_number(a);
        choices.by_rank.resize(std::max(length(choices.by_rank), number + 1));
        ++(number == none ? choices.alone : choices.by_rank[number]);
      }
    }
  }
}

std::string verdict(const Restrictions& restrictions, const Assessment& assessment) {
  if (!assessment.blocking_pairs.empty() || count_of(assessment.violations) > 0)
    return fmt::format("This matching {}.", faults(assessment));
  return count_of(restrictions) > 0 ? "This matching is stable and obeys every rule."
                                    : "This matching is stable.";
}

std::string verdict(const Instance& instance, const Restrictions& restrictions, const Options& options,
                    const Result& result) {
  if (result.reason) return result.reason->text;
  if (!result.objective)
    return "Stopped with neither a matching nor a proof that there is none. Give it a longer time limit.";
  std::string text = verdict(restrictions, result);
  if (*result.objective > 0 && result.bound) {
    const std::array<const char*, 3> sizes{"", " of the largest size", " that gives everyone a partner"};
    const char* const size = sizes[static_cast<int>(options.size)];
    const std::string none_exists = count_of(restrictions) > 0
                                        ? fmt::format("No stable matching{} obeys the rules.", size)
                                        : fmt::format("There is no stable matching{}.", size);
    text = *result.bound > 0 ? fmt::format("{} This one {}", none_exists, faults(result))
                             : "This matching " + faults(result);
    const bool counts =
        options.relax != Relax::both && total_weight(result.violations) == count_of(result.violations);
    if (result.bound == result.objective) {
      text += counts ? ", the fewest possible." : ", the least possible in all.";
    } else {
      text += fmt::format(". The search stopped before a proof: the best possible is between {} and {}.",
                          *result.bound, *result.objective);
    }
  }
  if (result.preference) text += " " + preference_sentence(instance, options, *result.preference);
  if (result.lottery) text += fmt::format(" Ties were broken by a lottery with seed {}.", options.seed);
  return text;
}

std::vector<std::pair<std::string, std::string>> summary(const Instance& instance, const Options& options,
                                                         const Result& result) {
  std::vector<std::pair<std::string, std::string>> rows{{"Status", to_word(result.status)},
                                                        {"Relaxed", to_word(options.relax)}};
  const auto add = [&](const char* name, std::optional<std::int64_t> value) {
    if (value) rows.emplace_back(name, std::to_string(*value));
  };
  if (instance.has_ties()) rows.emplace_back("Stability", to_word(options.stability));
  add("Objective", result.objective);
  add("Bound", result.bound);
  if (result.matching) {
    add("Pairs", result.statistics.pairs);
    add("Unmatched", length(result.unmatched));
    add("Blocking pairs", length(result.blocking_pairs));
    add("Violations", count_of(result.violations));
    add("Rank sum", result.statistics.rank_sum);
    add("Worst rank", result.statistics.regret);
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
  std::vector<std::pair<std::int32_t, Agent>> worst(instance.agents());
  std::vector<std::int32_t> filled(instance.agents());
  for (const auto& [pair, first_rank, second_rank] : with_ranks(instance, matching)) {
    worst[pair.first] = std::max(worst[pair.first], {first_rank, pair.second});
    worst[pair.second] = std::max(worst[pair.second], {second_rank, pair.first});
    ++filled[pair.first];
    ++filled[pair.second];
  }
  const auto wish = [&](Agent a, Agent b, std::int32_t rank) {
    const std::string has = filled[a] >= instance.capacity(a)
                                ? fmt::format("{}, ranked {}", name(worst[a].second), ordinal(worst[a].first))
                            : instance.capacity(a) == 1 ? "nobody"
                                                        : "a free place";
    return fmt::format("{} ranks {} {}, but has {}", name(a), name(b), ordinal(rank), has);
  };
  for (const auto& [pair, first_rank, second_rank] : with_ranks(instance, assessment.blocking_pairs)) {
    faults.push_back({pair, fmt::format("{}. {}.", wish(pair.first, pair.second, first_rank),
                                        wish(pair.second, pair.first, second_rank))});
  }
  return faults;
}

std::string column_name(const Instance& instance, Side side) {
  return instance.two_sided() ? instance.side_name(side) : side == Side::first ? "Agent" : "Partner";
}

}  // namespace banns
