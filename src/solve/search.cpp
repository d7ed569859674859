#include "solve/search.hpp"

#include <cmath>
#include "engines/stable_formula.hpp"
#include "model/checker.hpp"
#include "model/people.hpp"
#include "solve/choice.hpp"
#include "solve/conclude.hpp"
#include "solve/crowds.hpp"
#include "solve/strangers.hpp"

namespace banns {
namespace {

/// With so few pairs and nothing to prefer, whole lists cost nothing, and give the lottery's own stable
/// matching.
constexpr std::int64_t few_pairs = 50'000;

constexpr double share_of_bounds = 0.35;  // of the time, in a crowd
/// Where whole lists are within reach, the smaller problems get so much counted work for each pair. That is
/// about what whole lists take where they are easy.
constexpr std::int64_t work_of_short_try = 10'000;
/// Whole lists take about a kilobyte a pair. Up to so many times `Plan::most_whole_pairs`, they get the time
/// that a crowd's smaller problems leave.
constexpr int reach_of_whole_lists = 3;

bool is_proved(const Found& found) {
  return banns::is_proved(found.objective, found.bound, found.preferences);
}

bool is_plain(const Options& options) {
  return criteria_of(options).empty() && options.size == Size::any && options.stability == Stability::weak &&
         options.method == Method::automatic;
}

/// Whether there may be many optima even without ties, among which the order of the file must not choose.
bool needs_lottery(const Options& options) {
  const Criteria criteria = criteria_of(options);
  const bool by_wishes = !criteria.empty() && (criteria[0].by >= Prefer::listed ||
                                               (criteria[0].by == Prefer::regret && criteria[0].side));
  return options.stability == Stability::none || criteria.size() > 1 || by_wishes;
}

/// A method that was asked for by name may end on any stable matching; callers are promised the first side's
/// best.
void favour_first_side(const Problem& problem, Outcome& outcome) {
  if (!problem.lists.two_sided || outcome.score.objective > 0 ||
      !Eligibility(problem).supports(Technique::rotations))
    return;
  const StableSet set = StableFormula(problem).solve(problem.penalties).value();
  outcome.best = set.matching(set.graph.all_false());
}

class Search {
 public:
  Search(const Instance& instance, const Restrictions& rules, const Options& options, const Plan& plan,
         const Precedent& precedent, Stopper& stopper)
      : instance_(instance),
        rules_(rules),
        options_(options),
        plan_(plan),
        precedent_(precedent),
        stopper_(stopper) {}

  Found run() {
    found_.lottery =
        needs_lottery(options_) || (instance_.has_ties() && options_.stability != Stability::super);
    const bool plain = is_plain(options_);
    if (plain && lacks_pairs(instance_) && instance_.two_sided() && instance_.supervisors().empty() &&
        instance_.data().traits.of_sharers.empty() && try_proposals())
      return found_;
    if (lacks_pairs(instance_) && !(plain && instance_.acceptable_pairs() <= few_pairs) && try_stand_ins())
      return found_;
    const std::int64_t pairs = instance_.acceptable_pairs();
    if (pairs > std::min(plan_.few_whole_pairs, plan_.most_whole_pairs) &&
        has_rules_about_people(instance_, rules_) && can_be_enclosed(instance_, options_) &&
        (pairs > plan_.most_whole_pairs ? try_enclosing() : try_enclosing_shortly()))
      return found_;
    solve_on(SolverLists(instance_, options_.seed, needs_lottery(options_)));
    return found_;
  }

 private:
  [[nodiscard]] std::optional<Cost> objective_of(const Matching& matching) const {
    return banns::objective_of(instance_, assess(instance_, rules_, matching, options_.stability), options_);
  }

  void solve_on(const SolverLists& view) {
    const Formulation form(instance_, view, rules_, options_, stopper_);
    if (auto solution = solve(form)) found_.matching = form.matching(std::move(*solution));
  }

  /// Without stand-ins, the matching of an extent is not the best there is, and its bounds are not true.
  Found found_on(const Extent& extent, Stopper& stopper) const {
    Plan plan = plan_;
    plan.changed = {};
    const Precedent nothing;
    Search part(instance_, rules_, options_, plan, nothing, stopper);
    part.solve_on(SolverLists(instance_, options_.seed, extent));
    return std::move(part.found_);
  }

  /// See solve/crowds.hpp. None if it finds no way to place everyone.
  std::optional<Found> enclose(Stopper& for_bounds, Stopper& for_matchings) const {
    const Found outer = found_on(extent_for_bounds(instance_, rules_, options_), for_bounds);
    Found inner =
        found_on(extent_for_matchings(instance_, rules_, options_, outer.matching.value_or(Matching())),
                 for_matchings);
    const auto [first, last] = instance_.data().lists.single_side();
    const auto& capacities = instance_.data().lists.capacity;
    if (!inner.matching ||
        length(*inner.matching) < std::count(capacities.begin() + first, capacities.begin() + last, 1))
      return std::nullopt;
    take_bounds(outer, inner);
    inner.lottery = found_.lottery;
    return inner;
  }

  /// False unless that ends with a proof, or takes all the time.
  bool try_enclosing_shortly() {
    Stopper share(&stopper_);
    share.allow(work_of_short_try * instance_.acceptable_pairs());
    std::optional<Found> inner = enclose(share, share);
    if (!inner || !(is_proved(*inner) || stopper_.stopped())) return false;
    found_ = std::move(*inner);
    return true;
  }

  bool try_enclosing() {
    Stopper share(share_of_bounds * (options_.time_limit - stopper_.seconds()),
                  [&] { return stopper_.stopped(); });
    std::optional<Found> inner = enclose(share, stopper_);
    if (!inner) return stopper_.stopped();
    const bool may_go_on = std::isinf(options_.time_limit) ||
                           instance_.acceptable_pairs() <= reach_of_whole_lists * plan_.most_whole_pairs;
    if (may_go_on && !is_proved(*inner) && !stopper_.stopped()) {
      solve_on(SolverLists(instance_, options_.seed, needs_lottery(options_)));
      if (found_.matching && is_proved(found_)) return true;
    }
    found_ = std::move(*inner);
    return true;
  }

  /// A bound of the relaxation holds while all that comes before has met its own.
  void take_bounds(const Found& outer, Found& inner) const {
    const Criteria criteria = criteria_of(options_);
    inner.bound = outer.bound;
    bool proved = inner.bound == inner.objective;
    bool is_inner_whole = false;  // it has every matching that is as good so far
    for (int k = 0; k < length(criteria); ++k) {
      Preference& own = inner.preferences[k];
      const Preference* const known =
          outer.matching && outer.objective == inner.objective ? &outer.preferences[k] : nullptr;
      const bool is_true = proved && known != nullptr && (k == 0 || outer.preferences[k - 1].proved);
      if (!is_inner_whole) {
        own.bound = is_true ? known->bound : least_of(criteria[k]);
        own.proved = is_true && (is_profile(criteria[k]) ? known->proved && known->profile == own.profile
                                                         : own.bound == own.value);
      }
      proved = own.proved = own.proved && proved;
      // Nobody has a stranger.
      is_inner_whole |= proved && criteria[k].by == Prefer::listed && criteria[k].side &&
                        -own.value == length(inner.matching.value()) &&
                        (k == 0 || inner.preferences[k - 1].proved);
    }
  }

  /// For any matching.
  [[nodiscard]] Cost least_of(const Criterion& criterion) const {
    if (criterion.by == Prefer::listed || criterion.by == Prefer::size) return -2 * Cost{instance_.agents()};
    Cost least = 0;
    for (const PairCost& given : instance_.data().costs)
      least += criterion.by == Prefer::cost ? std::min<Cost>(given.cost, 0) : 0;
    return least;
  }

  bool try_proposals() {
    Matching matching = propose_down_tails(instance_, options_.seed);
    if (objective_of(matching) != 0) return false;
    found_.matching = std::move(matching);
    found_.objective = 0;
    return true;
  }

  /// False if the question needs whole lists after all.
  bool try_stand_ins() {
    Strangers strangers(instance_, rules_, options_);
    while (strangers.can_stand_in) {
      const SolverLists view(instance_, options_.seed, strangers.extent);
      const Formulation form(instance_, view, rules_, options_, stopper_);
      if (!Eligibility(form.problem).supports(Technique::stand_ins)) return false;
      const std::optional<Pairs> solution = solve(form);
      if (solution) found_.matching = strangers.pair_off(form, *solution);
      if (solution && !found_.matching && !stopper_.stopped()) continue;
      if (strangers.assumes_size && !found_.matching) {
        found_ = {.lottery = found_.lottery};
        return stopper_.stopped();
      }
      if (solution && !found_.matching) fall_back_on(strangers.any_largest);
      found_.exact = false;
      return true;
    }
    return false;
  }

  /// For when time is out, and the solution that was found is no matching.
  void fall_back_on(const Matching& matching) {
    found_.objective = objective_of(matching).value_or(unbounded);
    if (found_.objective < unbounded && found_.objective <= plan_.goal.limit) found_.matching = matching;
    // Only the first bound holds whatever the earlier values are.
    for (Preference& claim : found_.preferences)
      claim = {unbounded, &claim == found_.preferences.data() && found_.objective == found_.bound
                              ? claim.bound
                              : -unbounded};
  }

  std::optional<Pairs> solve(const Formulation& form) {
    if (form.state == Formulation::State::stopped) return std::nullopt;
    if (form.state != Formulation::State::ready) {
      found_.bound = unbounded;
      found_.methods = {"maximum matching"};
      return std::nullopt;
    }
    if (options_.method == Method::subsets && !Eligibility(form.problem).supports(Technique::subsets)) {
      found_.warnings.emplace_back(
          "subsets cannot serve these ties, acquainted pairs or rules, so the method sat was used");
    }
    Plan plan = plan_;
    plan.hints = form.hints;
    // With stand-ins the problem is a relaxation, whose solutions may score less.
    plan.least_objective =
        std::max(found_.bound, form.problem.has_stand_ins ? 0 : precedent_.least_objective);
    if (!precedent_.blocking_pairs.empty()) plan.tolerated = form.solution(precedent_.blocking_pairs);
    auto [outcome, preferences] = choose_solution(instance_, form, options_, plan, stopper_);
    found_.bound = outcome.bound.objective;
    found_.methods = outcome.methods;
    if (!outcome.best || outcome.score.objective > plan.goal.limit) return std::nullopt;
    if (preferences.empty() && options_.method != Method::automatic) favour_first_side(form.problem, outcome);
    found_.objective = outcome.score.objective;
    found_.preferences = std::move(preferences);
    return std::move(outcome.best);
  }

  const Instance& instance_;
  const Restrictions& rules_;
  const Options& options_;
  const Plan& plan_;
  const Precedent& precedent_;
  Stopper& stopper_;
  Found found_;
};

}  // namespace

Found search(const Instance& instance, const Restrictions& restrictions, const Options& options,
             const Plan& plan, const Precedent& precedent, Stopper& stopper) {
  return Search(instance, restrictions, options, plan, precedent, stopper).run();
}

}  // namespace banns
