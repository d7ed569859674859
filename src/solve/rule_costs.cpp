// What each rule about people costs: how much better the best matching is without it.
#include <fmt/format.h>

#include "banns/allocate.hpp"
#include "banns/explain.hpp"
#include "base/wording.hpp"
#include "model/assembler.hpp"
#include "model/criteria.hpp"
#include "model/keywords.hpp"
#include "model/people.hpp"
#include "model/restrictions.hpp"
#include "model/timetable.hpp"

namespace banns {
namespace {

std::string gain_of(const Instance& instance, const Options& options, const Result& now,
                    const Result& without) {
  if (without.status == Status::infeasible) return "there is no matching without it either.";
  if (!without.matching || now.status == Status::unknown) return "time ran out.";
  if (!now.matching) return "without it there is a matching.";
  std::vector<std::string> changes;
  const auto compare = [&](const std::string& what, Cost before, Cost after) {
    if (before != after) changes.push_back(fmt::format("{} {} instead of {}", what, after, before));
  };
  compare("the number of pairs is", now.statistics.pairs, without.statistics.pairs);
  compare(options.relax == Relax::stability ? "the number of blocking pairs is" : "the objective is",
          now.objective.value(), without.objective.value());
  const Criteria criteria = criteria_of(options);
  for (int k = 0; k < length(criteria); ++k) {
    const Preference& before = now.preferences[k];
    const Preference& after = without.preferences[k];
    const std::string word = printable(to_word(instance, criteria[k]));
    if (before.profile != after.profile) changes.push_back(fmt::format("the profile of {} changes", word));
    if (criteria[k].by == Prefer::listed) {
      compare("the number of wishes met is", -before.value, -after.value);
    } else if (criteria[k].by == Prefer::company) {
      compare("the number who are with no friend is", before.value, after.value);
    } else if (criteria[k].by == Prefer::friends) {
      compare("the points for friends are", -before.value, -after.value);
    } else if (criteria[k].by != Prefer::egalitarian || now.statistics.pairs == without.statistics.pairs) {
      // A sum of ranks also charges for those who are alone, so two of different sizes do not compare.
      compare(criteria[k].by == Prefer::egalitarian ? "the sum of ranks is" : word + " is", before.value,
              after.value);
    }
  }
  const bool is_proved = now.status == Status::optimal && without.status == Status::optimal;
  return (changes.empty() ? "it costs nothing." : fmt::format("without it, {}.", listed(changes))) +
         (is_proved ? "" : " That is not proved.");
}

}  // namespace

std::vector<RuleCost> rule_costs(const Instance& instance, const Restrictions& restrictions,
                                 Options options) {
  const std::vector<WordedRule> worded = worded_rules(instance, restrictions);
  const Traits& traits = instance.data().traits;
  std::vector<TraitRule> trait_rules = traits.rules();
  // Nobody can be in two places at once, so that is no rule to drop.
  if (Timetable(instance)) std::erase(trait_rules, TraitRule{traits.find(period_trait), false});
  if (worded.empty() && trait_rules.empty()) return {};
  if (criteria_of(options).empty()) options.criteria = allocation_options(instance).criteria;
  options.time_limit /= length(worded) + length(trait_rules) + 1;
  const Result now = solve(instance, restrictions, options);
  std::vector<RuleCost> costs;
  const auto drop_each = [&](auto kind) {
    for (int k = 0; k < length(restrictions.*kind); ++k) {
      Restrictions rest = restrictions;
      (rest.*kind).erase((rest.*kind).begin() + k);
      costs.push_back(
          {worded[costs.size()].phrase, gain_of(instance, options, now, solve(instance, rest, options))});
    }
  };
  drop_each(&Restrictions::together);
  drop_each(&Restrictions::apart);
  drop_each(&Restrictions::mixes);
  for (const TraitRule& rule : trait_rules) {
    Assembler rest(instance);
    rest.drop_trait_rule(rule);
    costs.push_back({trait_phrase(instance, rule),
                     gain_of(instance, options, now, solve(rest.finish(), restrictions, options))});
  }
  return costs;
}

}  // namespace banns
