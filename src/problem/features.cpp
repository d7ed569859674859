#include "problem/features.hpp"
#include "problem/surcharge.hpp"

namespace banns {
namespace {

// With no default, a feature that has no test here does not compile.
bool has_feature(const Problem& problem, Feature feature) {
  const Lists& lists = problem.lists;
  const auto has_constraint = [&](bool weighted) {
    return std::any_of(problem.constraints.begin(), problem.constraints.end(),
                       [&](const Constraint& one) { return one.weight.has_value() == weighted; });
  };
  const auto has_surcharge = [&](auto test) {
    const auto has_it = [&](const auto& sum) { return sum.surcharge && test(*sum.surcharge); };
    return std::any_of(problem.levels.begin(), problem.levels.end(), has_it) ||
           std::any_of(problem.ceilings.begin(), problem.ceilings.end(), has_it);
  };
  const auto has_loads = [](const Surcharge& one) { return !one.loads.empty(); };
  switch (feature) {
    case Feature::pool: return !lists.two_sided;
    case Feature::many_to_many: return lists.is_many_to_many();
    case Feature::weak_ties: return lists.ties && problem.stability == Stability::weak;
    case Feature::strong_ties: return lists.ties && problem.stability == Stability::strong;
    case Feature::super_ties: return lists.ties && problem.stability == Stability::super;
    case Feature::blockers: return problem.has_blockers();
    case Feature::required_stability: return !problem.may_block;
    case Feature::non_blockers: return !problem.all_can_block();
    case Feature::acquaintance: return problem.social;
    case Feature::penalties: return !problem.penalties.empty();
    case Feature::preference: return static_cast<bool>(problem.preference);
    case Feature::ceilings: return !problem.ceilings.empty();
    case Feature::size_rules: return problem.must_fill_any();
    case Feature::minimums: return !problem.least.empty() || problem.has_supervisor_minimums();
    case Feature::pair_count: return problem.pair_count.has_value();
    case Feature::closures: return !problem.closable.empty();
    case Feature::supervisors: return !problem.supervisors.empty();
    case Feature::stand_ins: return problem.has_stand_ins;
    case Feature::shared_stand_ins: return problem.has_shared_stand_ins;
    case Feature::hard_constraints: return has_constraint(false);
    case Feature::weighted_constraints: return has_constraint(true);
    case Feature::loads: return lists.two_sided && has_surcharge(has_loads);
    case Feature::loads_in_pool: return !lists.two_sided && has_surcharge(has_loads);
    case Feature::violation_limit:
      return has_surcharge([](const Surcharge& one) { return !one.constraints.empty(); });
    case Feature::second_stability:
      return has_surcharge([](const Surcharge& one) { return one.judge != nullptr; });
    case Feature::longings: return has_surcharge([](const Surcharge& one) { return !one.longings.empty(); });
    case Feature::count: break;
  }
  return false;
}

}  // namespace

Features features_of(const Problem& problem) {
  Features features;
  for (int k = 0; k < static_cast<int>(Feature::count); ++k) {
    if (has_feature(problem, static_cast<Feature>(k))) features |= static_cast<Feature>(k);
  }
  return features;
}

}  // namespace banns
