// What every report says of a matching, whatever its format.
#pragma once

#include "banns/solve.hpp"
#include "model/welfare.hpp"

namespace banns {

struct Summary {
  Summary(const Instance& instance, const Matching& matching);

  struct Choices {
    Side side = Side::first;
    /// How many got their first choice, their second, and so on. A tie counts as one choice.
    std::vector<std::int64_t> by_rank{};
    std::int64_t unlisted = 0;  ///< They have a partner whom they did not write down.
    std::int64_t alone = 0;
    bool speaks = true;  ///< Whether anyone of the side wrote anyone down.
  };

  std::vector<Choices> sides;        ///< Those in which every agent has one place at most, or one a period.
  std::vector<Agent> places;         ///< The agents of each side that has capacities or quotas.
  std::vector<std::int32_t> filled;  ///< By agent.
  std::vector<std::int32_t> loads;   ///< By supervisor.
};

struct Fault {
  Pair pair;
  std::string text;
};

/// A sentence for each violation, and then for each blocking pair.
std::vector<Fault> explain_faults(const Instance& instance, const Matching& matching,
                                  const Assessment& assessment);

/// Someone who is with none of the friends whom they named.
struct Loner {
  Agent agent;
  std::string why;
};
std::vector<Loner> loners(const Instance& instance, const Restrictions& restrictions,
                          const Matching& matching);

/// "2 of 3", with the minimum if there is one; or "closed".
std::string filling(const Instance& instance, const Summary& summary, Agent place);
/// The same for a supervisor, by its number.
std::string load_of(const Instance& instance, const Summary& summary, int supervisor);
/// The heading of a column of `digest.places`.
std::string places_heading(const Instance& instance, const Summary& summary);

/// Names and values, for the top of a report.
std::vector<std::pair<std::string, std::string>> summary(const Instance& instance, const Options& options,
                                                         const Result& result);

/// Whether reports show the ranks that the first agents of pairs give, and those of the second.
std::array<bool, 2> shown_ranks(const Instance& instance);

/// The heading of a column of first or of second agents.
std::string column_name(const Instance& instance, Side side);

}  // namespace banns
