#include "banns/solve.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "banns/allocate.hpp"
#include "base/wording.hpp"
#include "model/checker.hpp"
#include "model/people.hpp"
#include "model/restrictions.hpp"
#include "model/timetable.hpp"
#include "solve/conclude.hpp"
#include "solve/crowding.hpp"
#include "solve/reason.hpp"
#include "solve/search.hpp"
#include "solve/watch.hpp"

namespace banns {
namespace {

/// Has the checker work out everything that the result says of its matching, and holds the solver to it.
void verify(const Instance& instance, const Restrictions& restrictions, const Options& options,
            const Found& found, Result& result) {
  const Matching& matching = result.matching.value();
  try {
    static_cast<Assessment&>(result) = assess(instance, restrictions, matching, options.stability);
  } catch (const InputError& error) {
    ensure(false, error.what());
  }
  result.objective = objective_of(instance, result, options);
  ensure(result.objective == found.objective ||
             (!found.exact && result.objective && result.objective < found.objective),
         "the checker finds another objective than the solver");
  ensure(result.bound <= result.objective, "the bound is above the objective");
  const Criteria criteria = criteria_of(options);
  for (int k = 0; k < length(criteria); ++k) {
    const Preference& claim = found.preferences.at(k);
    Preference checked = preference_of(instance, matching, criteria[k], options.previous);
    const bool as_claimed = checked.value == claim.value && checked.profile == claim.profile;
    ensure(as_claimed || (!found.exact && !claim.proved), "the checker finds another preference");
    checked.bound = is_profile(criteria[k]) ? 0 : claim.bound;
    checked.proved = claim.proved;
    ensure(checked.bound <= checked.value, "the bound is above the preference");
    result.preferences.push_back(std::move(checked));
  }
  conclude(result);
}

/// Such as "Ana (Mon)".
std::vector<std::string> gaps_in(const Instance& instance, const Matching& matching) {
  const Timetable timetable(instance);
  const Partners partners = timetable ? partners_of(instance, matching) : Partners();
  std::vector<std::string> gaps;
  for (Agent a = 0; timetable && a < instance.data().lists.first_side; ++a) {
    for (const int period : timetable.gaps(a, partners))
      gaps.push_back(
          fmt::format("{} ({})", instance.data().roster.label(a), printable(timetable.name(period))));
  }
  return gaps;
}

/// The verdict says that every rule is kept. This says what that may have cost.
void warn_of_the_unplaced(const Instance& instance, const Restrictions& rules, const Options& options,
                          Result& result) {
  const std::pair side = instance.data().lists.single_side();
  const auto is_person = [&](Agent a) { return side.first <= a && a < side.second; };
  const std::vector<std::string> gaps = gaps_in(instance, result.matching.value());
  if (result.unmatched.empty() && gaps.empty()) return;
  if (!gaps.empty()) result.warnings.push_back("these have no place in some period: " + listed(gaps));
  if (const std::string crowd = describe_crowding(instance); !crowd.empty()) {
    result.warnings.push_back("not everyone can be placed: there are " + crowd);
  } else if (options.size == Size::maximum && gaps.empty() && has_rules_about_people(instance, rules) &&
             std::any_of(result.unmatched.begin(), result.unmatched.end(), is_person)) {
    result.warnings.emplace_back(
        "not everyone is placed. To learn whether the rules prevent it, and which, ask for the size perfect");
  }
}

}  // namespace

Result solve(const Instance& instance, const Restrictions& restrictions, const Options& options) {
  return solve_after({}, instance, restrictions, options);
}

Result solve_after(const Precedent& precedent, const Instance& instance, const Restrictions& restrictions,
                   const Options& options) {
  check_options(instance, options);
  Watch watch(options);
  Result result;
  result.warnings = instance.warnings();
  const Restrictions rules = tidy(instance, restrictions, result.warnings);
  if (!instance.data().friends.empty() && !prefers_friends(options))
    result.warnings.emplace_back(
        "the friends play no part; add company and friends to the criteria, as in "
        "listed,company,side:first,friends");
  Plan plan = plan_for(options);
  plan.changed = [&watch](Cost objective, Cost bound) { watch.note(objective, bound); };
  Found found = search(instance, rules, options, plan, precedent, watch.stopper);

  result.warnings.insert(result.warnings.end(), found.warnings.begin(), found.warnings.end());
  result.bound = found.bound;
  if (found.matching) {
    result.matching = std::move(found.matching);
    result.lottery = found.lottery;
    verify(instance, rules, options, found, result);
    warn_of_the_unplaced(instance, rules, options, result);
  } else if (found.bound >= std::min(plan.goal.limit + 1, unbounded)) {
    result.status = Status::infeasible;
    result.bound.reset();
    result.reason = find_reason(instance, rules, options, watch.stopper);
  }
  result.method = found.methods.empty() ? "proposals" : fmt::format("{}", fmt::join(found.methods, ", "));
  result.seconds = watch.stopper.seconds();
  watch.rethrow();
  return result;
}

Options allocation_options(const Instance& instance) {
  const Instance::Data& data = instance.data();
  const std::optional<Side> side = instance.two_sided() ? std::optional(data.applicants()) : std::nullopt;
  const bool one_sided = instance.two_sided() && !(data.speaks(Side::first) && data.speaks(Side::second));
  Criteria criteria{{Prefer::listed, side}, {Prefer::egalitarian, side}};
  if (!data.friends.empty()) criteria = {criteria[0], {Prefer::company}, criteria[1], {Prefer::friends}};
  return {.stability = one_sided ? Stability::none : Stability::weak,
          .size = Size::maximum,
          .criteria = criteria};
}

Allocation allocate(const Instance& instance, const Restrictions& restrictions,
                    const std::optional<Options>& options) {
  const Instance tailed = instance.data().has_tails() ? instance : instance.with_unlisted_last();
  const Options used = options ? *options : allocation_options(instance);
  return {solve(tailed, restrictions, used), tailed, used};
}

}  // namespace banns
