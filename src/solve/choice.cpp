// Sums and profiles are levels, which the engines minimise together. A worst case is no sum, so it is
// bisected: each step asks for the same objective and earlier levels under a lower limit. What comes after it
// is then solved under the limit that was reached.
#include "solve/choice.hpp"

#include "engines/ranking.hpp"
#include "problem/surcharge.hpp"
#include "solve/measures.hpp"
#include "solve/worst_case.hpp"

namespace banns {
namespace {

// Of the time that is left. A limit on sums can be hard to refute, and the criteria after it need time too.
constexpr double share_of_hard_step = 0.3;

class Chooser {
 public:
  Chooser(const Instance& instance, const Formulation& form, const Options& options, Plan plan,
          Stopper& stopper)
      : form_(form),
        criteria_(criteria_of(options)),
        plan_(std::move(plan)),
        stopper_(stopper),
        time_limit_(options.time_limit),
        problem_(form.problem),
        worst_bounds_(criteria_.size()) {
    for (const Criterion& criterion : criteria_)
      measures_.push_back(measure_of(criterion, instance, form, options.previous));
  }

  Chosen run() {
    bool goes_on = true;
    for (int k = 0; k < length(criteria_); ++k) {
      levels_.insert(levels_.end(), measures_[k].levels.begin(), measures_[k].levels.end());
      if (!is_worst_case(criteria_[k])) continue;
      worst_bounds_[k] = WorstCase(criteria_[k], form_).least();
      goes_on = goes_on && solve_levels() && plan_.goal.enough < 0 && lower(criteria_[k], worst_bounds_[k]);
    }
    if (goes_on) solve_levels();
    Chosen chosen{ranked_.value().outcome, {}};
    if (chosen.outcome.best) chosen.preferences = preferences(chosen.outcome);
    return chosen;
  }

 private:
  /// Brings the solution up to date with the levels. True if it is proved.
  bool solve_levels() {
    if (ranked_ && ranked_->values.size() == levels_.size()) return ranked_->is_proved();
    Ranked next = optimise_levels(problem_.value(), levels_, plan_, stopper_);
    if (ranked_) {
      std::copy(ranked_->bounds.begin(), ranked_->bounds.end(), next.bounds.begin());
      for (const std::string_view method : ranked_->outcome.methods) next.outcome.credit(method);
    }
    return ranked_.emplace(std::move(next)).is_proved();
  }

  /// Raises `bound` toward the worst case of the solution, and lowers that. False if time ran out.
  bool lower(const Criterion& criterion, Cost& bound) {
    const WorstCase worst(criterion, form_);
    Ranked& ranked = ranked_.value();
    const Cost objective = ranked.outcome.score.objective;
    Plan plan = plan_;
    plan.goal = {levels_.empty() ? objective : -1, objective};
    plan.least_objective = objective;
    plan.changed = {};
    Cost value = worst.value(ranked.outcome.best.value());
    for (Cost untried = bound; untried < value && !stopper_.stopped();) {
      const Cost most = (untried + value - 1) / 2;
      const double share = criterion.by == Prefer::regret ? 1 : share_of_hard_step;
      Stopper turn(share * (time_limit_ - stopper_.seconds()), [&] { return stopper_.stopped(); });
      Ranked step =
          optimise_levels(worst.limited(problem_.value(), most), levels_, plan, share < 1 ? turn : stopper_);
      const bool same_objective = step.outcome.score.objective == objective;
      if (same_objective && step.values == ranked.values) {
        value = worst.value(step.outcome.best.value());
        ranked.outcome.best = std::move(step.outcome.best);
        continue;
      }
      untried = most + 1;
      if (step.outcome.bound.objective > objective || (same_objective && step.bounds > ranked.values))
        bound = untried;
    }
    if (&criterion != &criteria_.back()) problem_.emplace(worst.limited(problem_.value(), value));
    plan_.least_objective = objective;
    plan_.hints = {ranked.outcome.best.value()};
    return bound == value || !stopper_.stopped();
  }

  [[nodiscard]] std::vector<Cost> profile_of(const Criterion& criterion, const Pairs& solution) const {
    std::vector<Cost> profile(WorstCase(criterion, form_).value(solution));
    for (const Pairs* pairs : {&solution, &form_.problem.forced}) {
      for (const PairIndex e : *pairs) {
        for (const std::int32_t rank : counted_ranks(criterion, form_.view, e)) {
          if (rank > 0) ++profile[rank - 1];
        }
      }
    }
    return profile;
  }

  [[nodiscard]] std::vector<Preference> preferences(const Outcome& outcome) const {
    const Pairs& solution = outcome.best.value();
    const std::vector<Cost>& bounds = ranked_.value().bounds;
    std::vector<Preference> all;
    bool proved = outcome.bound.objective == outcome.score.objective;
    for (int k = 0, next_level = 0; k < length(criteria_); ++k) {
      Preference own{measures_[k].offset, measures_[k].offset};
      for (const Level& level : measures_[k].levels) {
        const Cost value = value_of(form_.problem, level, solution);
        const Cost bound = next_level < length(bounds) ? bounds[next_level++] : level.least;
        proved &= value == bound;
        own = {own.value + value, own.bound + bound};
      }
      if (is_worst_case(criteria_[k]))
        own = {WorstCase(criteria_[k], form_).value(solution), worst_bounds_[k]};
      if (is_profile(criteria_[k])) own = {.profile = profile_of(criteria_[k], solution)};
      own.proved = proved = proved && own.value == own.bound;
      all.push_back(std::move(own));
    }
    return all;
  }

  const Formulation& form_;
  Criteria criteria_;
  Plan plan_;
  Stopper& stopper_;
  double time_limit_;
  std::optional<Problem> problem_;  ///< Under the limits of the worst cases so far.
  std::vector<Measure> measures_;
  std::vector<Cost> worst_bounds_;
  Levels levels_;  ///< Of the criteria so far.
  std::optional<Ranked> ranked_;
};

}  // namespace

Chosen choose_solution(const Instance& instance, const Formulation& form, const Options& options,
                       const Plan& plan, Stopper& stopper) {
  return Chooser(instance, form, options, plan, stopper).run();
}

}  // namespace banns
