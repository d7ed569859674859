// The frontier between violations and blocking pairs, by the epsilon-constraint method: find the fewest
// blocking pairs within an allowance of violations, then allow one less than that matching used. A weighted
// sum would miss the points at which the frontier is not convex.
#include "banns/explain.hpp"
#include "model/checker.hpp"
#include "model/restrictions.hpp"
#include "solve/formulation.hpp"
#include "solve/watch.hpp"

namespace banns {
namespace {

class Frontier {
 public:
  Frontier(const Instance& instance, const Restrictions& restrictions, const Options& options)
      : instance_(instance), options_(options), watch_(options_), draw_(instance, options.seed) {
    options_.relax = Relax::both;
    options_.prefer = Prefer::nothing;
    options_.at_most.reset();
    check_options(instance, options_);
    std::vector<std::string> warnings;
    rules_ = tidy(instance, restrictions, warnings);
    form_.emplace(instance, draw_, rules_, options_, watch_.stopper);
    plan_ = plan_for(options_);
    plan_.hints = form_->hints;
  }

  Tradeoff trace() {
    if (form_->state != Formulation::State::ready) return {{}, form_->state != Formulation::State::stopped};
    const Problem& both = form_->problem;
    // The two ends have faster methods of their own, and give every later step a matching to start from.
    Problem stable = both;
    stable.may_block = false;
    const Outcome stable_end = run(stable, 3);
    Cost allowance = total_weight(rules_);
    if (stable_end.best) {
      if (stable_end.bound.objective > 0) limits_.push_back({stable_end.bound.objective - 1, 1});
      allowance = stable_end.score.objective - 1;
    }
    const Cost least = allowance < 0 ? 0 : obey_all();

    Problem rationed = both;
    rationed.rationed = std::exchange(rationed.penalties, {});
    while (allowance >= least && !watch_.stopper.stopped()) {
      rationed.allowance = allowance;
      const Outcome outcome = run(rationed, std::min<Cost>(allowance + 1 - least, 4));
      limits_.push_back({allowance, outcome.bound.objective});
      const Cost next = outcome.best ? found_.back().violations - 1 : -1;
      // A step that ran out of its time says little about the allowances that it would skip.
      const bool proved = outcome.bound.objective >= outcome.score.objective;
      allowance = proved ? next : std::max(next, (allowance + least - 1) >> 1);
    }
    watch_.rethrow();
    return conclude();
  }

 private:
  /// No matching with violations of at most this weight has fewer blocking pairs.
  struct Limit {
    Cost violations;
    Cost blocking_pairs;
  };

  /// Takes one part in `parts` of the time that is left.
  Outcome run(const Problem& problem, Cost parts) {
    Stopper share((options_.time_limit - watch_.stopper.seconds()) / static_cast<double>(parts),
                  [&] { return watch_.stopper.stopped(); });
    Outcome outcome = optimise(problem, plan_, share);
    if (!outcome.best) return outcome;
    Pairs pairs = *outcome.best;
    for (const Entry e : problem.forced) {
      if (!form_->problem.has(e, Problem::is_forced)) pairs.push_back(e);
    }
    plan_.hints.push_back(pairs);
    Matching matching = form_->matching(std::move(pairs));
    const Assessment checked = assess(instance_, rules_, matching, options_.stability);
    ensure(objective_of(instance_, checked, options_).has_value(),
           "the checker rejects a point of the frontier");
    found_.push_back(
        {total_weight(checked.violations), length(checked.blocking_pairs), false, std::move(matching)});
    return outcome;
  }

  /// Solves with no violation at all, and returns the least allowance that is still to be tried.
  Cost obey_all() {
    Problem strict = form_->problem;
    for (const Penalty& rule : std::exchange(strict.penalties, {})) {
      if (rule.cost > 0) {
        strict.clear(rule.pair, Problem::is_usable);
      } else if (strict.has_size_rules() || !strict.usable(rule.pair) || !strict.force(rule.pair)) {
        return 0;
      }
    }
    if (strict.has_size_rules()) return 0;
    strict.close_full_agents();
    limits_.push_back({0, run(strict, 3).bound.objective});
    return 1;
  }

  [[nodiscard]] Cost fewest_blocking(Cost violations) const {
    Cost fewest = violations < 0 ? unbounded : 0;
    for (const Limit& limit : limits_) {
      if (limit.violations >= violations) fewest = std::max(fewest, limit.blocking_pairs);
    }
    return fewest;
  }

  Tradeoff conclude() {
    std::stable_sort(found_.begin(), found_.end(), [](const TradeoffPoint& a, const TradeoffPoint& b) {
      return std::pair{a.violations, a.blocking_pairs} < std::pair{b.violations, b.blocking_pairs};
    });
    Tradeoff result{{}, true};
    Cost before = unbounded;
    for (TradeoffPoint& point : found_) {
      if (point.blocking_pairs >= before) continue;
      const Cost with_fewer = fewest_blocking(point.violations - 1);
      point.proved =
          fewest_blocking(point.violations) >= point.blocking_pairs && with_fewer > point.blocking_pairs;
      result.complete &= point.proved && with_fewer >= before;
      before = point.blocking_pairs;
      result.points.push_back(std::move(point));
    }
    result.complete &= fewest_blocking(total_weight(rules_)) >= before;
    return result;
  }

  const Instance& instance_;
  Options options_;
  Watch watch_;
  Draw draw_;
  Restrictions rules_;
  std::optional<Formulation> form_;
  Plan plan_;
  std::vector<TradeoffPoint> found_;
  std::vector<Limit> limits_;
};

}  // namespace

Tradeoff tradeoff(const Instance& instance, const Restrictions& restrictions, const Options& options) {
  return Frontier(instance, restrictions, options).trace();
}

}  // namespace banns
