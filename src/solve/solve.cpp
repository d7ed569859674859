#include "banns/solve.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "engines/stable_formula.hpp"
#include "model/checker.hpp"
#include "model/restrictions.hpp"
#include "solve/conclude.hpp"
#include "solve/reason.hpp"
#include "solve/watch.hpp"

namespace banns {
namespace {

std::int32_t worse_rank(const Lists& lists, Entry e) {
  return std::max(lists.rank(lists.owner(e), e), lists.rank(lists.other[e], lists.mirror[e]));
}

std::int32_t regret_of(const Lists& lists, const Pairs& pairs) {
  std::int32_t regret = 0;
  for (const Entry e : pairs) regret = std::max(regret, worse_rank(lists, e));
  return regret;
}

/// Regret is no sum, so it is bisected: each step asks for the same objective without the pairs ranked worse.
Preference lower_regret(const Problem& problem, Plan plan, Outcome& outcome, Stopper& stopper) {
  const Lists& lists = problem.lists;
  const std::int32_t least = regret_of(lists, problem.forced);
  Preference regret{std::max(least, regret_of(lists, outcome.best.value())), least};
  if (outcome.bound < outcome.score || plan.goal.enough >= 0) return regret;
  plan.goal.enough = plan.goal.limit = outcome.score.objective;
  plan.changed = {};
  while (regret.bound < regret.value && !stopper.stopped()) {
    const Cost most = (regret.bound + regret.value - 1) / 2;
    Problem limited = problem;
    lists.for_each_pair([&](Agent /*a*/, Entry e) {
      if (!limited.usable(e) || worse_rank(lists, e) <= most) return;
      limited.clear(e, Problem::is_usable);
      limited.keep(e);
    });
    Outcome step = optimise(limited, plan, stopper);
    if (step.score.objective <= plan.goal.limit) {
      regret.value = std::max(least, regret_of(lists, step.best.value()));
      outcome.best = std::move(step.best);
    } else if (step.bound.objective > plan.goal.limit) {
      regret.bound = most + 1;
    }
  }
  return regret;
}

/// A method that was asked for by name may end on any stable matching; callers are promised the first side's
/// best.
void favour_first_side(const Problem& problem, Outcome& outcome) {
  if (!problem.lists.two_sided || outcome.score.objective > 0 || !problem.has_structure()) return;
  const StableSet set = StableFormula(problem).solve(problem.penalties).value();
  outcome.best = set.matching(set.graph.all_false());
}

/// Has the checker work out everything that the result says of its matching, and holds the solver to it.
void certify(const Instance& instance, const Restrictions& restrictions, const Options& options,
             Cost objective, Result& result) {
  const Matching& matching = result.matching.value();
  try {
    static_cast<Assessment&>(result) = assess(instance, restrictions, matching, options.stability);
  } catch (const InputError& error) {
    ensure(false, error.what());
  }
  result.objective = objective_of(instance, result, options);
  ensure(result.objective == objective, "the checker finds another objective than the solver");
  ensure(result.bound <= objective, "the bound is above the objective");
  if (result.preference) {
    ensure(result.preference->value == preference_of(instance, matching, options),
           "the checker finds another preference");
    ensure(result.preference->bound <= result.preference->value, "the bound is above the preference");
  }
  conclude(result);
}

}  // namespace

Result solve(const Instance& instance, const Restrictions& restrictions, const Options& options) {
  check_options(instance, options);
  Watch watch(options);
  Result result;
  result.warnings = instance.warnings();
  const Restrictions rules = tidy(instance, restrictions, result.warnings);
  const Draw draw(instance, options.seed);
  const Formulation form(instance, draw, rules, options, watch.stopper);
  const Problem& problem = form.problem;
  Plan plan = plan_for(options);
  plan.hints = form.hints;
  plan.changed = [&watch](Cost objective, Cost bound) { watch.note(objective, bound); };

  Outcome outcome;
  if (form.state == Formulation::State::ready) {
    if (options.method == Method::subsets && !problem.has_structure()) {
      result.warnings.emplace_back(
          "subsets cannot serve these ties or acquainted pairs, so the method sat was used");
    }
    outcome = optimise(problem, plan, watch.stopper);
  } else if (form.state != Formulation::State::stopped) {
    outcome.bound.objective = unbounded;
    outcome.credit("maximum matching");
  }

  result.bound = outcome.bound.objective;
  if (outcome.best && outcome.score.objective <= plan.goal.limit) {
    if (options.prefer == Prefer::regret) {
      result.preference = lower_regret(problem, plan, outcome, watch.stopper);
    } else if (problem.preference) {
      const bool known =
          outcome.bound.objective == outcome.score.objective && outcome.bound.preference > -unbounded;
      const Cost bound = known ? outcome.bound.preference : least_preference(problem, watch.stopper);
      result.preference = {outcome.score.preference + form.preference_offset, bound + form.preference_offset};
    } else if (options.method != Method::automatic) {
      favour_first_side(problem, outcome);
    }
    result.matching = form.matching(std::move(*outcome.best));
    result.lottery = instance.has_ties() && options.stability != Stability::super;
    certify(instance, rules, options, outcome.score.objective, result);
  } else if (outcome.bound.objective >= std::min(plan.goal.limit + 1, unbounded)) {
    result.status = Status::infeasible;
    result.bound.reset();
    result.reason = find_reason(instance, draw, rules, options, watch.stopper);
  }
  result.method = outcome.methods.empty() ? "proposals" : fmt::format("{}", fmt::join(outcome.methods, ", "));
  result.seconds = watch.stopper.seconds();
  watch.rethrow();
  return result;
}

}  // namespace banns
