#include "write/verdict.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "base/spelling.hpp"
#include "base/wording.hpp"
#include "model/criteria.hpp"
#include "model/friends.hpp"
#include "model/restrictions.hpp"
#include "model/timetable.hpp"
#include "model/welfare.hpp"

namespace banns {
namespace {

const char* is_or_are(std::int64_t count) { return count == 1 ? "is" : "are"; }

std::string placing_sentence(const Instance& instance, const Matching& matching) {
  const Placement placement(instance, matching);
  const auto [all, placed, unlisted, most] = placement;
  std::string text = placed == all && all > 1
                         ? fmt::format("All {} are placed", all)
                         : fmt::format("{} of {} {} placed", placed, all, is_or_are(placed));
  const bool has_periods = static_cast<bool>(Timetable(instance));
  if (has_periods) text += " in every period";
  if (placed < all && placed == most)
    text += instance.two_sided() ? ", as many as there is room for" : ", since the number is odd";
  const Instance::Data& data = instance.data();
  if (!data.has_tails() || !data.speaks(data.applicants()) || placed == 0) return text + ".";
  if (unlisted == 0) return text + "; nobody is off their list.";
  return fmt::format("{}; {} {} off their list{}.", text, unlisted, is_or_are(unlisted),
                     has_periods ? " in some" : "");
}

std::string company_sentence(const Instance& instance, const Matching& matching) {
  if (instance.data().friends.empty()) return "";
  std::vector<std::string> names;
  for (const Agent a : without_company(instance, partners_of(instance, matching)))
    names.push_back(instance.data().roster.label(a));
  if (names.empty()) return " Everyone who named a friend is with one.";
  return fmt::format(" {} {} with nobody whom they named: {}.", names.size(), is_or_are(length(names)),
                     listed(names));
}

std::string quota_sentences(const Result& result) {
  std::string text;
  if (const int closed = length(result.closed); closed > 0)
    text = fmt::format(" {} {} closed.", counted(closed, "place"), is_or_are(closed));
  if (!result.shortfalls.empty())
    text += fmt::format(" It misses {}.", counted(length(result.shortfalls), "minimum"));
  return text;
}

/// How the objective stands to its bound, to end a sentence.
std::string how_good(const Options& options, const Result& result) {
  if (!result.bound) return ".";
  if (result.bound != result.objective) {
    return fmt::format(". The search stopped before a proof: the best possible is between {} and {}.",
                       *result.bound, result.objective.value());
  }
  const bool counts_one_kind =
      options.relax != Relax::both && total_weight(result.violations) == count_of(result.violations);
  return counts_one_kind ? ", the fewest possible." : ", the least possible in all.";
}

std::string broken_rules(const Restrictions& violations) {
  const std::string rules = "breaks " + counted(count_of(violations), "rule");
  return total_weight(violations) == count_of(violations)
             ? rules
             : fmt::format("{}, of weight {}", rules, total_weight(violations));
}

std::string rules_and_stability(bool has_rules, bool has_stability, const Options& options,
                                const Result& result, int idle_rules) {
  std::vector<std::string> faults;
  if (!result.blocking_pairs.empty())
    faults.push_back(counted(length(result.blocking_pairs), "blocking pair"));
  if (!result.blocking_closures.empty())
    faults.push_back(counted(length(result.blocking_closures), "blocking closure"));
  const std::string blocking = listed(faults);
  if (count_of(result.violations) > 0) {
    const std::string broken = broken_rules(result.violations);
    if (!faults.empty())
      return fmt::format(" This matching {} and has {}{}", broken, blocking, how_good(options, result));
    return fmt::format(" This matching {}{}{}", broken, how_good(options, result),
                       has_stability ? " It is stable." : "");
  }
  std::string kept =
      idle_rules > 0 ? fmt::format(" {} could not be applied.", counted(idle_rules, "rule")) : "";
  if (has_rules && result.shortfalls.empty())
    kept += idle_rules > 0 ? " Every other rule is kept." : " Every rule is kept.";
  if (!faults.empty())
    return fmt::format("{} This matching has {}{}", kept, blocking, how_good(options, result));
  return has_stability ? kept + " This matching is stable." : kept;
}

/// What the criterion favours, as in "the best ranks for students".
std::string aim_of(const Instance& instance, const Criterion& criterion) {
  const bool both_speak =
      instance.two_sided() && instance.data().speaks(Side::first) && instance.data().speaks(Side::second);
  const bool names_side = criterion.side && (criterion.by == Prefer::even || both_speak ||
                                             !instance.data().speaks(*criterion.side));
  const std::string whose = names_side ? " for " + printable(instance.side_name(*criterion.side)) : "";
  switch (criterion.by) {
    case Prefer::listed: return "the most wishes met" + whose;
    case Prefer::rank_maximal: return "the most first choices, then second, and so on" + whose;
    case Prefer::generous: return "the fewest last choices, then next to last, and so on" + whose;
    case Prefer::regret: return "the mildest worst rank" + whose;
    case Prefer::even: return "the most even loads" + whose;
    case Prefer::blocking: return "the fewest blocking pairs";
    case Prefer::company: return "the fewest who are with no friend";
    case Prefer::friends: return "the most friends together, with a first choice counting most";
    case Prefer::worst_off: return "the best ranks for whoever is worst off" + whose;
    case Prefer::cost: return "the lowest cost";
    case Prefer::size: return "the most pairs";
    case Prefer::changes: return "the fewest changes";
    default: return "the best ranks overall" + whose;
  }
}

std::string aims_sentence(const Instance& instance, const Criteria& criteria,
                          const std::vector<Preference>& preferences) {
  std::vector<std::string> proved;
  std::vector<std::string> open;
  for (int k = 0; k < length(preferences); ++k) {
    if (!is_of_ranks(criteria[k].by) || !are_rooms(instance))
      (preferences[k].proved ? proved : open).push_back(aim_of(instance, criteria[k]));
  }
  std::string text;
  if (!proved.empty())
    text = fmt::format(" Of all such matchings it has {}.", fmt::join(proved, ", and then "));
  if (!open.empty())
    text += fmt::format(" It is not proved to have {}; a longer time limit may do better.",
                        fmt::join(open, ", and then "));
  return text;
}

/// For one sum or regret, with its figures.
std::string figure_sentence(const Instance& instance, const Criterion& criterion,
                            const Preference& preference) {
  const bool best = preference.bound == preference.value;
  if (criterion.by == Prefer::size) {
    const std::string has = " It has " + counted(-preference.value, "pair");
    return best ? has + ", the most of any such matching."
                : fmt::format("{}; no such matching has more than {}.", has, -preference.bound);
  }
  if (criterion.by == Prefer::changes) {
    return fmt::format(
        " It differs from the earlier one in {}{}.", counted(preference.value, "pair"),
        best ? ", the fewest possible" : fmt::format(", and at least {} must", preference.bound));
  }
  std::string measure = criterion.side ? "sum of ranks" : "egalitarian cost";
  if (criterion.by == Prefer::regret) measure = "worst rank";
  if (criterion.by == Prefer::cost) measure = "cost";
  if (criterion.side) measure += " for " + printable(instance.side_name(*criterion.side));
  const std::string is = fmt::format(" Its {} is {}", measure, preference.value);
  return best ? is + ", the least of any such matching."
              : fmt::format("{}; no such matching has less than {}.", is, preference.bound);
}

std::string preference_sentences(const Instance& instance, const Options& options, const Result& result) {
  const Criteria criteria = criteria_of(options);
  if (criteria.size() == 1 && result.preference) {
    // A rank in a tail is no figure to show.
    const bool may_count_tail = criteria[0].by == Prefer::regret && instance.data().has_tails();
    if (criteria[0].by < Prefer::listed && !may_count_tail)
      return figure_sentence(instance, criteria[0], *result.preference);
  }
  return criteria.size() == result.preferences.size() ? aims_sentence(instance, criteria, result.preferences)
                                                      : "";
}

}  // namespace

Placement::Placement(const Instance& instance, const Matching& matching) {
  const Instance::Data& data = instance.data();
  const Side applicants = data.applicants();
  std::vector<bool> has_partner(instance.agents());
  std::vector<bool> off_list(instance.agents());
  for (const auto [a, b] : matching) has_partner[a] = has_partner[b] = true;
  const Timetable timetable(instance);
  const Partners partners = timetable ? partners_of(instance, matching) : Partners();
  for (Agent a = 0; timetable && a < data.lists.first_side; ++a)
    has_partner[a] = timetable.gaps(a, partners).empty();
  for (const auto& [pair, first, second] :
       data.has_tails() ? with_ranks(instance, matching) : std::vector<RankedPair>()) {
    if (!first.listed) off_list[pair.first] = true;
    if (!second.listed) off_list[pair.second] = true;
  }
  std::int64_t room = 0;
  for (Agent a = 0; a < instance.agents(); ++a) {
    if (data.roster.side(a) != applicants) {
      room += data.lists.capacity[a];
    } else if (data.lists.capacity[a] > 0) {
      ++all;
      placed += static_cast<int>(has_partner[a]);
      unlisted += static_cast<int>(off_list[a]);
    }
  }
  for (int v = 0; v < length(data.supervisors); ++v) {
    std::int64_t in_places = 0;
    for (const Agent place : data.supervisors[v].places)
      in_places += data.roster.side(place) != applicants ? data.lists.capacity[place] : 0;
    room -= std::max<std::int64_t>(in_places - data.lists.quotas.limits[v].capacity, 0);
  }
  if (timetable) room = all;
  most = instance.two_sided() ? std::min(all, room) : data.lists.is_many_to_many() ? all : all - all % 2;
}

std::string outcome(const Instance& instance, const Restrictions& restrictions, const Options& options,
                    const Result& result, int idle_rules) {
  if (result.reason) return result.reason->text;
  if (!result.matching)
    return "Stopped with neither a matching nor a proof that there is none. Give it a longer time limit.";
  return placing_sentence(instance, *result.matching) + company_sentence(instance, *result.matching) +
         quota_sentences(result) +
         rules_and_stability(count_of(restrictions) > 0 || !instance.data().traits.rules().empty(),
                             options.stability != Stability::none && !are_rooms(instance), options, result,
                             idle_rules);
}

bool falls_short(const Instance& instance, const Result& result) {
  if (!result.matching || count_of(result.violations) > 0 || !result.shortfalls.empty()) return true;
  const Placement placement(instance, *result.matching);
  return placement.placed < (instance.two_sided() ? placement.all : placement.most);
}

std::string aims_met(const Instance& instance, const Options& options, const Result& result) {
  return result.matching ? std::string(trimmed(preference_sentences(instance, options, result))) : "";
}

std::string verdict(const Instance& instance, const Restrictions& restrictions, const Options& options,
                    const Result& result, int idle_rules) {
  std::string text = outcome(instance, restrictions, options, result, idle_rules);
  if (!result.matching) return text;
  text += preference_sentences(instance, options, result);
  if (result.lottery) text += fmt::format(" Ties were broken by a lottery with seed {}.", options.seed);
  return text;
}

}  // namespace banns
