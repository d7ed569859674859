// What agents are, such as their year, and the rules that two must be alike in that or must differ.
#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "banns/instance.hpp"

namespace banns {

struct Trait {
  std::string name;
  std::vector<std::string> values{};
  std::vector<std::vector<int>> of{};  ///< By agent: the numbers of its values, sorted.
  std::array<bool, 2> is_on_side{};

  [[nodiscard]] bool has(Agent a, int value) const;
  [[nodiscard]] bool have_value_in_common(Agent a, Agent b) const;
  /// The side whose values a mix counts.
  [[nodiscard]] Side counted_side() const { return is_on_side[0] ? Side::first : Side::second; }
  /// `none` if there is no such value.
  [[nodiscard]] int find(std::string_view value) const;
  [[nodiscard]] std::vector<std::string> values_of(Agent a) const;
  /// "Year 7 or 8", for a sentence.
  [[nodiscard]] std::string phrase(Agent a) const;
};

/// `same` or `different`.
struct TraitRule {
  int trait = 0;
  bool same = true;
  friend auto operator<=>(const TraitRule&, const TraitRule&) = default;
};

/// The first side, sorted by who may share a place with whom.
struct Cohorts {
  /// By agent. Those of one type have equal values in every trait that a rule names.
  std::vector<int> type_of;
  std::vector<Agent> examples;  ///< By type.
  /// By type. No two of different cohorts ever share a place, as with rooms of one gender.
  std::vector<int> cohort_of;
  int count = 1;

  [[nodiscard]] int of(Agent a) const { return cohort_of[type_of[a]]; }
};

struct Traits {
  std::vector<Trait> all;
  std::vector<TraitRule> of_partners;  ///< Both sides have the trait, or there is one pool.
  std::vector<TraitRule> of_sharers;   ///< One side has it: the rule is for any two who share a partner.

  [[nodiscard]] bool agree(const TraitRule& rule, Agent a, Agent b) const {
    const Trait& trait = all[rule.trait];
    return trait.of[a].empty() || trait.of[b].empty() || trait.have_value_in_common(a, b) == rule.same;
  }
  /// The first of these rules that parts the two; null if none does.
  [[nodiscard]] const TraitRule* parting(const std::vector<TraitRule>& rules, Agent a, Agent b) const;
  /// Whether the two may be partners.
  [[nodiscard]] bool suit(Agent a, Agent b) const {
    return of_partners.empty() || parting(of_partners, a, b) == nullptr;
  }
  [[nodiscard]] std::vector<TraitRule> rules() const;

  /// `none` if there is no such trait.
  [[nodiscard]] int find(std::string_view name) const;
  /// As `find`, but throws InputError with the nearest name.
  [[nodiscard]] int require(std::string_view name) const;

  /// The agents from `first` up to `last`, in sets that have equal values in the traits of these rules.
  [[nodiscard]] std::vector<std::vector<Agent>> kinds(const std::vector<TraitRule>& among, Agent first,
                                                      Agent last) const;
  /// For two sides: the first has the agents below `split`, and the second the others below `last`.
  [[nodiscard]] Cohorts cohorts(Agent split, Agent last) const;
};

}  // namespace banns
