#include "problem/techniques.hpp"

#include "problem/worthwhile.hpp"

namespace banns {
namespace {
namespace techniques {

using enum Feature;
using Kind = TechniqueRow::Kind;

// To put a new feature in one of these groups is to vouch for every row that names the group.
constexpr Features any_market = pool | many_to_many;
constexpr Features any_ties = weak_ties | strong_ties | super_ties;
constexpr Features full_stability = blockers | required_stability | acquaintance;
constexpr Features any_stability = full_stability | non_blockers;
constexpr Features pair_costs = penalties | preference;
constexpr Features any_size = size_rules | minimums | pair_count;
constexpr Features any_stand_ins = stand_ins | shared_stand_ins;
constexpr Features constraints = hard_constraints | weighted_constraints;
constexpr Features linear_surcharges = loads | loads_in_pool | violation_limit | longings;
constexpr Features surcharges = linear_surcharges | second_stability;

// What several rows share.
constexpr Features of_rotations = any_market | super_ties | full_stability | pair_costs | any_size;
constexpr Features of_flows =
    any_market | pair_costs | ceilings | any_size | closures | supervisors | any_stand_ins | loads;
constexpr Features of_clauses = any_market | any_ties | any_stability | pair_costs | ceilings | any_size |
                                closures | supervisors | stand_ins | constraints;
constexpr Features without_blockers = any_ties | required_stability | non_blockers | acquaintance;
constexpr Features of_people_and_places = weak_ties | blockers | non_blockers | preference;
// None of these changes which pairs block a given matching.
constexpr Features beside_stability = pair_costs | ceilings | any_size | constraints;

constexpr std::array<TechniqueRow, static_cast<int>(Technique::count)> table{{
    {.technique = Technique::assignment,
     .kind = Kind::exact,
     .name = "minimum-cost flow",
     .supports = of_flows | without_blockers,
     .is_worthwhile = worthwhile::assignment},
    {.technique = Technique::assignment_bound,
     .kind = Kind::bound,
     .name = "minimum-cost flow",
     .supports = of_flows | weak_ties | any_stability | constraints | longings,
     .is_worthwhile = worthwhile::reassigning},
    {.technique = Technique::proposals,
     .kind = Kind::heuristic,
     .name = "proposals",
     .tolerates = many_to_many | any_ties | any_stability | any_size | closures | constraints,
     .is_worthwhile = worthwhile::proposals},
    {.technique = Technique::extremes,
     .kind = Kind::bound,
     .name = "proposals",
     .supports = full_stability | beside_stability | supervisors,
     .tolerates = weak_ties | non_blockers | closures,
     .needs = supervisors},
    {.technique = Technique::rotations,
     .kind = Kind::bound,
     .name = "rotations",
     .supports = of_rotations,
     .tolerates = weak_ties | strong_ties | non_blockers | stand_ins | longings},
    {.technique = Technique::large_stable_matching,
     .kind = Kind::heuristic,
     .tolerates = weak_ties | any_stability | beside_stability | closures,
     .needs = weak_ties,
     .is_worthwhile = worthwhile::large_stable_matching},
    {.technique = Technique::strong_stability,
     .kind = Kind::bound,
     .name = "strong stability",
     .supports = strong_ties | blockers | required_stability | non_blockers | beside_stability,
     .tolerates = acquaintance,
     .needs = strong_ties},
    {.technique = Technique::odd_cycles,
     .kind = Kind::bound,
     .name = "odd cycles",
     .supports = pool | blockers | required_stability | non_blockers | beside_stability,
     .needs = pool},
    {.technique = Technique::short_lists,
     .kind = Kind::exact,
     .name = "short lists",
     .supports = pool | any_ties | any_stability | pair_costs | size_rules | stand_ins,
     .is_worthwhile = worthwhile::short_lists},
    {.technique = Technique::preference_floor,
     .kind = Kind::bound,
     .supports =
         any_market | any_ties | any_stability | beside_stability | closures | supervisors | surcharges},

    {.technique = Technique::lp,
     .kind = Kind::exact,
     .name = "lp",
     .supports = of_clauses | shared_stand_ins | linear_surcharges},
    {.technique = Technique::leaf_flow,
     .kind = Kind::bound,
     .name = "lp",
     // A leaf has settled the pairs of people, so all that a row still asks for is a least number of
     // strangers.
     .supports = of_flows | weak_ties | any_stability | constraints,
     .needs = shared_stand_ins},
    {.technique = Technique::prices,
     .kind = Kind::bound,
     .name = "prices",
     .supports = of_people_and_places | acquaintance | penalties,
     .needs = blockers,
     .is_worthwhile = worthwhile::prices},
    {.technique = Technique::maxsat,
     .kind = Kind::exact,
     .name = "sat",
     .supports = of_clauses | surcharges,
     .is_worthwhile = worthwhile::maxsat},
    {.technique = Technique::subsets, .kind = Kind::exact, .name = "subsets", .supports = of_rotations},
    {.technique = Technique::rooms,
     .kind = Kind::bound,
     .name = "sets of friends",
     .supports =
         without_blockers | preference | any_size | closures | supervisors | hard_constraints | longings,
     .needs = longings,
     .is_worthwhile = worthwhile::rooms},

    {.technique = Technique::annealing,
     .kind = Kind::heuristic,
     .tolerates = many_to_many | without_blockers | beside_stability | closures | supervisors | surcharges,
     .needs = longings,
     .is_worthwhile = worthwhile::annealing},
    {.technique = Technique::chain_search,
     .kind = Kind::heuristic,
     .tolerates = of_people_and_places | acquaintance,
     .needs = blockers,
     .is_worthwhile = worthwhile::chain_search},
    {.technique = Technique::closing_search,
     .kind = Kind::heuristic,
     .tolerates =
         many_to_many | weak_ties | any_stability | beside_stability | closures | supervisors | surcharges,
     .needs = closures | blockers},
    {.technique = Technique::cutoff_search,
     .kind = Kind::heuristic,
     .tolerates = of_people_and_places | required_stability,
     .needs = weak_ties | preference,
     .is_worthwhile = worthwhile::cutoff_search},
    {.technique = Technique::reassigning,
     .kind = Kind::heuristic,
     .tolerates = of_flows | weak_ties | any_stability | constraints | longings,
     .is_worthwhile = worthwhile::reassigning},
    {.technique = Technique::repairing,
     .kind = Kind::heuristic,
     .tolerates = many_to_many | any_ties | any_stability | beside_stability | closures | supervisors |
                  any_stand_ins | loads | longings,
     .is_worthwhile = worthwhile::has_constraints},
    {.technique = Technique::strike_search,
     .kind = Kind::heuristic,
     .tolerates = any_market | any_ties | blockers | non_blockers | acquaintance | beside_stability |
                  supervisors | longings},
    {.technique = Technique::tie_search,
     .kind = Kind::heuristic,
     .tolerates = any_market | weak_ties | any_stability | beside_stability | longings,
     .needs = weak_ties},

    {.technique = Technique::augmenting,
     .kind = Kind::reduction,
     .supports = pool | any_ties | any_stability | penalties | weighted_constraints},
    {.technique = Technique::stand_ins,
     .kind = Kind::reduction,
     .supports = pool | weak_ties | any_stability | penalties | any_size | closures | supervisors |
                 any_stand_ins | constraints},
    {.technique = Technique::parts,
     .kind = Kind::reduction,
     .name = "counting",
     .supports = any_market | any_ties | any_stability | pair_costs | size_rules | stand_ins | constraints},
    {.technique = Technique::trimming,
     .kind = Kind::reduction,
     .supports = any_market | any_ties | any_stability | pair_costs | any_size | stand_ins | constraints,
     .is_worthwhile = worthwhile::trimming},
    {.technique = Technique::supervised_trimming,
     .kind = Kind::reduction,
     .supports = weak_ties | any_stability | beside_stability | supervisors,
     .needs = supervisors},
    {.technique = Technique::dropping_constraints,
     .kind = Kind::reduction,
     .supports = any_market | any_ties | any_stability | pair_costs | any_size | closures | supervisors |
                 constraints | loads | any_stand_ins | longings,
     .is_worthwhile = worthwhile::has_constraints},
    {.technique = Technique::frontier,
     .kind = Kind::reduction,
     .supports =
         any_market | any_ties | any_stability | penalties | any_size | closures | supervisors | constraints},

    {.technique = Technique::lp_file, .kind = Kind::output, .supports = of_clauses | linear_surcharges},
    {.technique = Technique::wcnf_file, .kind = Kind::output, .supports = of_clauses | surcharges},
    {.technique = Technique::certificate,
     .kind = Kind::output,
     .supports =
         any_market | any_ties | any_stability | penalties | minimums | closures | supervisors | constraints},
}};

}  // namespace techniques

const TechniqueRow& row_of(Technique technique) { return techniques::table[static_cast<int>(technique)]; }

}  // namespace

std::span<const TechniqueRow> technique_table() { return techniques::table; }

bool Eligibility::supports(Technique technique) const {
  const TechniqueRow& row = row_of(technique);
  return row.kind != TechniqueRow::Kind::heuristic && row.supports.contains(features_) &&
         features_.contains(row.needs);
}

bool Eligibility::suits(Technique technique) const {
  const TechniqueRow& row = row_of(technique);
  return (row.supports | row.tolerates).contains(features_) && features_.contains(row.needs) &&
         (row.is_worthwhile == nullptr || row.is_worthwhile(problem_));
}

void Eligibility::require(Technique technique) const {
  ensure(supports(technique), "a method was given a problem that it does not support");
}

std::string_view Eligibility::name(Technique technique) const {
  const bool is_assignment = technique == Technique::assignment || technique == Technique::assignment_bound;
  return is_assignment && features_.contains(Feature::pool) ? "weighted matching" : row_of(technique).name;
}

}  // namespace banns
