// The fields of each thing that Banns reports, for JSON and for Python alike.
#pragma once

#include "banns/explain.hpp"
#include "write/json.hpp"

namespace banns {

/// What a result answers.
struct Asked {
  const Restrictions& restrictions;
  const Options& options;
  double read_seconds = 0;
  int idle_rules = 0;  ///< Asked for, but not among the restrictions.
};

// Each of these adds fields to an object that is open.
void add_fields(Json& json, const Matching& matching, const Assessment& assessment);
void add_fields(Json& json, const Reason& reason);
void add_fields(Json& json, const Result& result, const Asked& asked);
void add_fields(Json& json, const PairClasses& classes);
void add_fields(Json& json, const Partition& partition);
void add_fields(Json& json, const AgentExplanation& explanation);
void add_fields(Json& json, const PairExplanation& explanation, const Asked& asked);
void add_fields(Json& json, const Tradeoff& tradeoff);
/// Nothing unless there are friends.
void add_loners(Json& json, const Restrictions& restrictions, const Matching& matching);
void add_moves(Json& json, const std::vector<Move>& moves);

}  // namespace banns
