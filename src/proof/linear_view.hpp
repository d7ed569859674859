// The rows of a statement as a LinearModel, so that the solvers' first-order method can find multipliers for
// them. A variable "full by here" is the prefix of a chain, and a blocking pair is the price of its row.
//
// Nothing here is trusted: the multipliers are carried back to the rows that they came from, and added up
// exactly by proof/combination.hpp.
#pragma once

#include "engines/lp/cuts.hpp"
#include "proof/propagator.hpp"

namespace banns::proof {

/// A row of the statement, or one that follows from them and is derived when it is first needed.
struct Fact {
  enum class Kind : std::uint8_t {
    row,
    filled,        ///< If the holder is full by the position, it has as many pairs up to there as places.
    sum_at_most,   ///< The pairs of a single up to the position add up to no more than its `full` there.
    sum_at_least,  ///< And to no less.
    cut
  };
  Kind kind;
  int index;  ///< Of the row, the holder or the cut.
  int position = 0;
};

/// What is to be refuted: the row `id` holds these terms at `most` or less. Without terms there is no such
/// row.
struct Ceiling {
  Terms objective{};
  Cost most = 0;
  Id id = none;
};

class LinearView {
 public:
  /// It leaves out what `root` has settled. `limit_row` is the statement's row on this objective, if it has
  /// one.
  LinearView(const Propagator& root, const Terms& objective, int limit_row);

  const Statement& statement;
  LinearModel model;
  std::vector<Fact> facts;  ///< By row of the model.
  /// Rows that fall short by exactly what one prefix lacks. They are in the costs, with a multiplier of 1.
  std::vector<int> linear_rows;
  std::vector<int> chain_of;  ///< By holder: that of its pairs, or `none`.

  // The cuts, in the statement's variables. An odd set has its agents as its teeth.
  Rows cut_rows;
  std::vector<Cut> cuts;

  /// Multipliers to start from.
  [[nodiscard]] Point first_point() const;
  /// Allows the columns that are still open, and makes hard the rows of pairs that may not block.
  void follow(const Propagator& values, Relaxation& relaxation);
  /// Returns how many it added.
  int add_cuts(const Relaxation& relaxation);
  /// The variable that a branch on this slot sets.
  [[nodiscard]] Variable variable_at(int slot) const;

 private:
  void add_chain(int holder);
  void add_cutoffs(int holder);
  void add_fillings(const Network& network, int holder);
  void add_switch(Variable variable);
  void add_loose_pairs();
  void set_costs(const Propagator& root, const Terms& objective);
  void add_row(const Propagator& root, std::span<const Term> terms, Cost degree, Fact fact);
  void join_pair_to_prefix(std::vector<LinearModel::Term>& terms) const;
  void add_odd_sets(const Propagator& root);
  void add_odd_set(const Propagator& root, std::vector<Agent> agents);
  void keep_cut(const Cut& cut);

  Problem problem_;
  std::vector<int> node_;       ///< By variable, as in a term of the model.
  std::vector<bool> is_price_;  ///< By variable: it is a fault that only one row has.
  bool counts_faults_ = false;
  std::vector<Variable> slot_variable_;  ///< That which is the slot's prefix, or `none`.
  std::vector<std::pair<int, Variable>> priced_rows_;
  std::vector<std::pair<int, Variable>> fault_columns_;
  std::vector<int> linear_prefixes_;  ///< By slot: how many of the linear rows have its prefix.
  std::int64_t cut_terms_ = 0;
};

}  // namespace banns::proof
