// What a problem holds beyond strict lists on two sides, with places on one, and forced and forbidden pairs.
#pragma once

#include <cstdint>

#include "problem/problem.hpp"

namespace banns {

enum class Feature : std::uint8_t {
  pool,
  many_to_many,
  weak_ties,  ///< Ties under weak stability, and likewise the next two.
  strong_ties,
  super_ties,
  blockers,            ///< Some pair can block.
  required_stability,  ///< No pair may block.
  non_blockers,        ///< Some usable pair cannot block.
  acquaintance,        ///< The lists alone do not say which pairs can block.
  penalties,
  preference,
  ceilings,
  size_rules,  ///< Agents or odd sets that must be full.
  minimums,
  pair_count,
  closures,
  supervisors,
  stand_ins,
  shared_stand_ins,
  hard_constraints,
  weighted_constraints,
  loads,  ///< A level or a ceiling squares them, on two sides. The next four are surcharges too.
  loads_in_pool,
  violation_limit,
  second_stability,
  longings,
  count
};

class Features {
 public:
  constexpr Features() = default;
  constexpr Features(Feature feature) : bits_(1U << static_cast<unsigned>(feature)) {}

  [[nodiscard]] constexpr bool contains(Features other) const { return (other.bits_ & ~bits_) == 0; }
  constexpr Features& operator|=(Features other) {
    bits_ |= other.bits_;
    return *this;
  }

 private:
  std::uint32_t bits_ = 0;
};

constexpr Features operator|(Features a, Features b) { return a |= b; }
constexpr Features operator|(Feature a, Feature b) { return Features(a) | Features(b); }

/// In time linear in the lists.
Features features_of(const Problem& problem);

}  // namespace banns
