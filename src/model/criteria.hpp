// The criteria that choose among the optima.
#pragma once

#include "model/pairs.hpp"

namespace banns {

using Criteria = std::vector<Criterion>;

/// `prefer` and `criteria` as one list, without `nothing`. A sum over one side is `egalitarian` with that
/// side.
inline Criteria criteria_of(const Options& options) {
  Criteria all{{options.prefer}};
  all.insert(all.end(), options.criteria.begin(), options.criteria.end());
  std::erase_if(all, [](const Criterion& criterion) { return criterion.by == Prefer::nothing; });
  for (Criterion& criterion : all) {
    if (criterion.by == Prefer::first_side) criterion = {Prefer::egalitarian, Side::first};
    if (criterion.by == Prefer::second_side) criterion = {Prefer::egalitarian, Side::second};
  }
  return all;
}

inline bool prefers(const Options& options, Prefer by) {
  const Criteria all = criteria_of(options);
  return std::any_of(all.begin(), all.end(), [&](const Criterion& criterion) { return criterion.by == by; });
}

inline bool is_profile(const Criterion& criterion) {
  return criterion.by == Prefer::rank_maximal || criterion.by == Prefer::generous;
}

/// Whether it looks at ranks, and so can count one side alone.
inline bool is_of_ranks(Prefer by) {
  return by != Prefer::cost && by != Prefer::size && by != Prefer::changes;
}

}  // namespace banns
