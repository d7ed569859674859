// The set of all stable matchings. Of `Options`, these read `stability`, `time_limit` and `interrupted`.
#pragma once

#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "banns/solve.hpp"

namespace banns {

/// The time limit or an interrupt ended work that has no partial answer.
class Stopped : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Gives each stable matching that obeys the restrictions once. The time limit is for each call of `next`.
class Enumerator {
 public:
  explicit Enumerator(const Instance& instance, const Restrictions& restrictions = {},
                      const Options& options = {});
  Enumerator(Enumerator&&) noexcept;
  Enumerator& operator=(Enumerator&&) noexcept;
  ~Enumerator();

  /// Nothing once all have been given.
  [[nodiscard]] std::optional<Matching> next();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// How many stable matchings obey the restrictions, in decimal digits.
[[nodiscard]] std::string count(const Instance& instance, const Restrictions& restrictions = {},
                                const Options& options = {});

/// Acceptable pairs by how many of the stable matchings that obey the restrictions hold them.
struct PairClasses {
  bool solvable = false;
  std::vector<Pair> always;
  std::vector<Pair> sometimes;
  std::vector<Pair> never;
};

[[nodiscard]] PairClasses classify_pairs(const Instance& instance, const Restrictions& restrictions = {},
                                         const Options& options = {});

/// Prepared once, says for many sets of forced pairs whether a stable matching holds them all.
/// Needs strict lists or super stability, and no acquainted pairs. Safe to ask from several threads.
class ForcedPairOracle {
 public:
  explicit ForcedPairOracle(const Instance& instance, const Restrictions& restrictions = {},
                            const Options& options = {});
  [[nodiscard]] bool can_hold(const std::vector<Pair>& forced) const;

 private:
  struct State;
  std::shared_ptr<const State> state_;
};

/// Tan's stable partition, and the two relaxations of stability that follow from it.
struct Partition {
  Matching pairs;
  std::vector<std::vector<Agent>> odd_cycles;  ///< Each agent prefers the next to the one before.
  std::vector<Agent> singles;
  Matching internally_stable;  ///< A largest matching that no two of its own agents block.
  Matching irreversible;       ///< A largest matching whose agents block with nobody, whatever the rest do.
};

/// Of the rankings alone. Two sides have no odd cycles. Ties are broken by the lottery of `Options::seed`.
[[nodiscard]] Partition partition(const Instance& instance, const Options& options = {});

}  // namespace banns
