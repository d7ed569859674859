// A conflict is found by deletion: drop blocks of restrictions for as long as the rest is still infeasible,
// with blocks that halve in size. A conflict of k among n costs O(k log n) decisions. The set in hand is
// infeasible at every moment, so stopping early costs only minimality.
#include "solve/reason.hpp"

#include <fmt/format.h>

#include "base/wording.hpp"
#include "model/people.hpp"
#include "model/restrictions.hpp"
#include "solve/crowding.hpp"
#include "solve/search.hpp"
#include "solve/shortage.hpp"
#include "stable/partition.hpp"

namespace banns {
namespace {

/// It holds one rule, of any kind.
using Rule = Restrictions;

Restrictions gather(const std::vector<Rule>& rules) {
  Restrictions result;
  for_each_rule_kind([&](auto kind) {
    for (const Rule& rule : rules)
      (result.*kind).insert((result.*kind).end(), (rule.*kind).begin(), (rule.*kind).end());
  });
  return result;
}

class Inquiry {
 public:
  Inquiry(const Instance& instance, const Options& options, Stopper& stopper)
      : instance_(instance), stopper_(stopper) {
    if (!lacks_pairs(instance)) view_.emplace(instance, options.seed);
    options_.relax = pairs_may_block(options.relax) || options.stability == Stability::none ? Relax::stability
                                                                                            : Relax::none;
    options_.stability = options.stability;
    options_.size = options.size;
    options_.threads = options.threads;
    options_.seed = options.seed;
  }

  Reason run(std::vector<Rule> rules, const std::optional<Cost>& at_most) {
    Reason reason;
    if (at_most && !is_infeasible(rules)) {
      reason.text =
          fmt::format("No matching that meets the requirements has an objective of {} or less.", *at_most);
      return reason;
    }
    if (rules.empty() || is_infeasible({})) {
      reason = without_restrictions();
      reason.text += traits_sentence();
      return reason;
    }
    for (int block = (length(rules) + 1) / 2; !stopper_.stopped(); block = (block + 1) / 2) {
      const std::size_t before = rules.size();
      for (int from = 0; from < length(rules) && block < length(rules) && !stopper_.stopped();) {
        std::vector<Rule> rest = rules;
        rest.erase(rest.begin() + from, rest.begin() + std::min(from + block, length(rest)));
        if (is_infeasible(rest)) {
          rules = std::move(rest);
        } else {
          from += block;
        }
      }
      // Fewer restrictions can raise the maximum size, so there a pass that dropped any is repeated.
      if (block == 1 && (options_.size != Size::maximum || rules.size() == before)) break;
    }
    reason.minimal = rules.size() == 1 || !stopper_.stopped();
    reason.conflict = gather(rules);
    reason.text = describe(rules, reason.minimal) + traits_sentence();
    return reason;
  }

 private:
  bool is_infeasible(const std::vector<Rule>& rules) {
    if (options_.relax != Relax::none) return has_no_matching(rules, options_.size);
    if (!view_) return search(instance_, gather(rules), options_, plan_for(options_), {}, stopper_).bound > 0;
    const Formulation form(instance_, *view_, gather(rules), options_, stopper_);
    if (form.state != Formulation::State::ready) return form.state != Formulation::State::stopped;
    return optimise(form.problem, plan_for(options_), stopper_).bound.objective > 0;
  }

  /// Stable or not.
  bool has_no_matching(const std::vector<Rule>& rules, Size size) {
    Options loose = options_;
    loose.size = size == Size::perfect ? size : Size::any;
    loose.stability = Stability::none;
    if (!view_) return search(instance_, gather(rules), loose, plan_for(loose), {}, stopper_).bound > 0;
    const Formulation::State state = Formulation(instance_, *view_, gather(rules), loose, stopper_).state;
    return state != Formulation::State::ready && state != Formulation::State::stopped;
  }

  [[nodiscard]] bool overbooks(const std::vector<Rule>& rules) const {
    std::vector<std::int32_t> room = instance_.data().lists.capacity;
    return std::any_of(rules.begin(), rules.end(), [&](const Rule& rule) {
      return !rule.forced.empty() &&
             (--room[rule.forced[0].pair.first] < 0 || --room[rule.forced[0].pair.second] < 0);
    });
  }

  [[nodiscard]] std::string name(Agent a) const { return instance_.data().roster.label(a); }

  [[nodiscard]] std::string wanted() const {
    const bool stable = options_.relax == Relax::none;
    const bool tied = instance_.has_ties() && stable;
    const std::array<const char*, 3> kinds{"weakly stable ", "strongly stable ", "super-stable "};
    const std::array<const char*, 3> sizes{"", " of the largest size", " that gives everyone a partner"};
    const bool has_minimums = !instance_.data().lists.quotas.minimums.empty() ||
                              std::any_of(instance_.supervisors().begin(), instance_.supervisors().end(),
                                          [](const Supervisor& one) { return one.minimum > 0; });
    return fmt::format("{}matching{}{}",
                       tied     ? kinds[static_cast<int>(options_.stability)]
                       : stable ? "stable "
                                : "",
                       sizes[static_cast<int>(options_.size)], has_minimums ? " with all minimums met" : "");
  }

  [[nodiscard]] std::string phrase_of(const Rule& rule) const {
    if (!rule.mixes.empty()) return mix_phrase(instance_, rule.mixes[0]) + holders_phrase(rule.mixes[0]);
    if (rule.forced.empty() && rule.forbidden.empty()) return worded_rules(instance_, rule)[0].phrase;
    const Pair pair = (rule.forced.empty() ? rule.forbidden : rule.forced)[0].pair;
    return fmt::format("{} {} with {}", name(pair.first), rule.forced.empty() ? "must not be" : "must be",
                       name(pair.second));
  }

  /// How many there are to meet a mix with.
  [[nodiscard]] std::string holders_phrase(const Mix& mix) const {
    const Traits& traits = instance_.data().traits;
    const Trait& trait = traits.all[traits.require(mix.trait)];
    const int value = trait.find(mix.value.value());
    int holders = 0;
    for (Agent a = 0; a < instance_.agents(); ++a)
      holders += int{instance_.side(a) == trait.counted_side() && trait.has(a, value)};
    return fmt::format(" (of {} in all)", holders);
  }

  /// The rules that hold whatever is dropped, as a sentence; empty if there are none.
  [[nodiscard]] std::string traits_sentence() const {
    std::vector<std::string> phrases;
    for (const TraitRule& rule : instance_.data().traits.rules())
      phrases.push_back(trait_phrase(instance_, rule));
    return phrases.empty() ? "" : fmt::format(" This is given that {}.", listed(phrases));
  }

  [[nodiscard]] std::string describe(const std::vector<Rule>& rules, bool minimal) {
    std::vector<std::string> phrases;
    phrases.reserve(rules.size());
    for (const Rule& rule : rules) phrases.push_back(phrase_of(rule));
    const std::string kind = overbooks(rules) ? "matching" : wanted();
    if (rules.size() == 1)
      return fmt::format("No {} obeys this rule, even with no other: {}.", kind, phrases[0]);
    return fmt::format("No {} obeys these {} rules together: {}. {}", kind, rules.size(),
                       listed(phrases, "and", 30),
                       minimal ? "Drop any one of them, and the others can hold."
                               : "Time ran out before the set was cut to the least.");
  }

  /// Empty if the minimums are not to blame by themselves.
  std::string blame_minimums() {
    if (instance_.data().lists.quotas.empty()) return "";
    if (has_no_matching({}, Size::any)) {
      const std::string shortage = describe_shortage(instance_);
      return "No matching meets the minimums, stable or not" +
             (shortage.empty() ? ". Lower some, or let more places close." : ": " + shortage);
    }
    const std::string shortfall =
        options_.relax == Relax::none && view_ ? describe_stable_shortfall(instance_, *view_) : "";
    return shortfall.empty() ? "" : "No stable matching meets the minimums. " + shortfall;
  }

  Reason without_restrictions() {
    Reason reason;
    reason.text = blame_minimums();
    if (!reason.text.empty()) return reason;
    if (options_.relax == Relax::none && view_ && !instance_.two_sided() && !instance_.has_ties() &&
        !instance_.data().acquainted && !view_->lists->is_many_to_many()) {
      reason.odd_cycles = agents_of(*view_, stable_partition(Market(*view_->lists)).odd_cycles);
    }
    if (!reason.odd_cycles.empty()) {
      const auto shorter = [](const auto& a, const auto& b) { return a.size() < b.size(); };
      std::vector<std::string> names;
      for (const Agent a : *std::min_element(reason.odd_cycles.begin(), reason.odd_cycles.end(), shorter))
        names.push_back(name(a));
      reason.text = fmt::format(
          "There is no stable matching, whatever the rules. {} form a circle in which each prefers the next "
          "to the "
          "one before, and in a stable matching they could only pair with a neighbour in it. They are {}, an "
          "odd "
          "number, so one is always left over.",
          listed(names), names.size());
      if (reason.odd_cycles.size() > 1)
        reason.text += fmt::format(" The pool has {} such circles.", reason.odd_cycles.size());
    } else if (options_.size == Size::perfect && has_no_matching({}, Size::perfect)) {
      const std::string crowd = describe_crowding(instance_);
      const bool odd =
          !instance_.two_sided() && !has_quotas(instance_.data().lists) && instance_.agents() % 2 != 0;
      reason.text = fmt::format("No matching gives everyone a partner, stable or not: {}.",
                                odd              ? "the number of agents is odd"
                                : !crowd.empty() ? "there are " + crowd
                                : has_quotas(instance_.data().lists)
                                    ? "the lists and the quotas do not allow it"
                                    : "there are too few places, or too few agents list one another");
    } else {
      reason.text = fmt::format("These rankings have no {}{}.", wanted(),
                                options_.size == Size::maximum ? "" : ", whatever the rules");
    }
    return reason;
  }

  const Instance& instance_;
  std::optional<SolverLists> view_;  ///< Unless there are strangers.
  Options options_;
  Stopper& stopper_;
};

}  // namespace

std::vector<std::vector<Agent>> agents_of(const SolverLists& view, const std::vector<Entries>& cycles) {
  std::vector<std::vector<Agent>> result;
  for (const Entries& cycle : cycles) {
    std::vector<Agent>& agents = result.emplace_back();
    for (const Entry e : cycle) agents.push_back(view.original(view.lists->owner(e)));
  }
  return result;
}

Reason find_reason(const Instance& instance, const Restrictions& restrictions, const Options& options,
                   Stopper& stopper) {
  std::vector<Rule> rules;
  Restrictions all = restrictions;
  all.mixes = spelt_out(instance, all.mixes);
  for_each_rule_kind([&](auto kind) {
    for (const auto& rule : all.*kind) {
      if (all_rules_hold(options.relax) || rule.hard) (rules.emplace_back().*kind).push_back(rule);
    }
  });
  return Inquiry(instance, options, stopper)
      .run(std::move(rules), options.relax == Relax::none ? std::nullopt : options.at_most);
}

}  // namespace banns
