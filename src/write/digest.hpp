// What every report says of a matching, whatever its format.
#pragma once

#include "banns/solve.hpp"
#include "model/data.hpp"

namespace banns {

struct RankedPair {
  Pair pair;
  std::int32_t first_rank = 0;  ///< The rank that the first agent gives the second.
  std::int32_t second_rank = 0;
};

/// The pairs are acceptable.
std::vector<RankedPair> with_ranks(const Instance& instance, const std::vector<Pair>& pairs);

struct Digest {
  Digest(const Instance& instance, const Matching& matching);

  struct Choices {
    Side side = Side::first;
    /// How many got their first choice, their second, and so on. A tie counts as one choice.
    std::vector<std::int64_t> by_rank{};
    std::int64_t alone = 0;
  };

  std::vector<Choices> sides;        ///< Those in which every agent has one place at most.
  std::vector<Agent> places;         ///< The agents of the side with capacities, if there is one.
  std::vector<std::int32_t> filled;  ///< By agent.
};

/// Sentences that a coordinator understands: what was found, and how good it is known to be.
std::string verdict(const Instance& instance, const Restrictions& restrictions, const Options& options,
                    const Result& result);
/// The same for a matching that was only checked.
std::string verdict(const Restrictions& restrictions, const Assessment& assessment);

struct Fault {
  Pair pair;
  std::string text;
};

/// A sentence for each violation, and then for each blocking pair.
std::vector<Fault> explain_faults(const Instance& instance, const Matching& matching,
                                  const Assessment& assessment);

/// Names and values, for the top of a report.
std::vector<std::pair<std::string, std::string>> summary(const Instance& instance, const Options& options,
                                                         const Result& result);

/// The heading of a column of first or of second agents.
std::string column_name(const Instance& instance, Side side);

}  // namespace banns
