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

inline bool is_of_ranks(Prefer by) {
  return by != Prefer::cost && by != Prefer::size && by != Prefer::changes && by < Prefer::even;
}

inline bool can_count_one_side(Prefer by) {
  return is_of_ranks(by) || by == Prefer::even || by == Prefer::worst_off;
}

inline bool prefers_friends(const Options& options) {
  return prefers(options, Prefer::company) || prefers(options, Prefer::friends);
}

/// Whether a criterion depends on which stranger someone has, so that no stand-in will do.
inline bool tells_strangers_apart(const Options& options) {
  return prefers(options, Prefer::blocking) || prefers(options, Prefer::worst_off) ||
         prefers_friends(options);
}

}  // namespace banns
