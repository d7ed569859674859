// A problem as a linear programme whose long sums are written as prefixes of chains.
//
// Each agent has a chain of columns that add up to its room: x[e] for its usable pairs in order, then what is
// left free. With P[a,k] the sum of a's chain up to entry k, and F[a,k] = "a is full by entry k":
//
//   one place:   F[a,k] = P[a,k]
//   more:        F[a,k] is the prefix of a second chain, of cutoffs, that adds up to 1;
//                P[a,k] >= room F[a,k],    x[k] + F[a,k-1] <= 1
//   each guard:  x[e] + F[a,mine] + F[b,theirs] >= 1, or else the shortfall is paid for as a blocking pair
//
//   each row:    sum <= most + (the most that the sum can pass it by) (broken[c] + 1 - applies),
//                applies >= x[e] for each of its conditions
//   each load:   sum of x <= u[1] + u[2] + ..., where u[k] costs 2k - 1
//   each longing: unmet + sum of y[a,b,p] over its friends b and the places p >= 1,    y[a,b,p] <= x[a,p],
//   x[b,p]
//
// For strict marriage these are the rows of Rothblum, "Characterization of stable matchings as extreme points
// of a polytope" (1992). A row has a handful of terms however long the lists are, so the size is O(m).
#pragma once

#include <limits>

#include "problem/problem.hpp"

namespace banns {

struct LinearModel {
  static constexpr double hard = std::numeric_limits<double>::infinity();

  struct Column {
    double cost = 0;
    float upper = 1;
    PairIndex pair = none;  ///< With a shared stand-in, it may be used up to `upper` times.
    std::array<int, 2> slots{none, none};
  };
  struct Chain {
    int first = 0;  ///< Its slots are `first` up to `last`, which is not one.
    int last = 0;
    int total = 1;
    Agent agent = none;  ///< `none` for a supervisor's cutoffs, or for whether a place is closed.
    bool cutoffs = false;
  };
  /// A column, or if negative the prefix that ends with slot `~node`.
  struct Term {
    int node;
    double factor;
  };
  /// The terms add up to `least` or more; each unit short costs `price`.
  struct Row {
    int first = 0;
    int last = 0;
    double least = 0;
    double price = hard;
    int column = none;  ///< One that the row tends to be tight with.
  };

  /// The most that the objective may be, and then each level in turn. The next of these is minimised: with no
  /// limit, the objective.
  using Limits = std::vector<Cost>;

  /// Empty, for a caller that adds its own columns and rows.
  LinearModel() = default;
  /// `extra` gets its columns and rows too, and costs nothing; see `extra_sum`.
  LinearModel(const Problem& problem, const Limits& limits, Stopper& stopper,
              const Surcharge* extra = nullptr);

  bool complete = false;  ///< False if stopped.
  double offset = 0;
  std::vector<Column> columns;
  std::vector<Chain> chains;
  std::vector<int> slot_column;
  std::vector<int> slot_chain;
  std::vector<Row> rows;
  std::vector<Term> terms;
  /// The least that these columns and the constant can add up to is the extra surcharge.
  std::vector<Term> extra_sum;
  double extra_constant = 0;
  /// The columns before this one, and all slots, are the same whatever the limits.
  int shared_columns = 0;
  bool has_later_level = false;
  bool has_shared_stand_ins = false;
  /// By entry: the slot whose prefix is F, or `none` where F is 0.
  std::vector<int> full_slot;
  /// Usable pairs that block unless one prefix holds, so that they need no row: each with that prefix's slot.
  std::vector<std::pair<PairIndex, int>> one_sided;

  /// Pairs that can block, each with its row; `none` if it has none since it blocks unless one term holds.
  /// It is complete only under weak stability, with `Problem::may_block` and no limits.
  std::vector<std::pair<PairIndex, int>> pair_rows;

  /// In a pool with an odd number of places: the slots of free places, of which one must be used.
  std::vector<int> odd_one_out;

  /// By agent, or empty: the slot whose prefix says that it is closed, or `none`.
  std::vector<int> closed_slot;
  /// The columns of pairs between two agents with places, which no chain can settle. Each has a second
  /// column, from `first_apart` on, that says it is not matched and is in no row: ruling that out sets the
  /// pair to 1.
  std::vector<int> loose;
  int first_apart = 0;

  [[nodiscard]] bool is_apart(int column) const {
    return column >= first_apart && column - first_apart < length(loose);
  }
  [[nodiscard]] std::span<const Term> terms_of(const Row& row) const {
    return {terms.data() + row.first, terms.data() + row.last};
  }
  [[nodiscard]] std::span<const int> columns_of(const Chain& chain) const {
    return {slot_column.data() + chain.first, slot_column.data() + chain.last};
  }
  int add_column(int upper, PairIndex pair = none);
  void begin_chain(Agent agent, int total, bool cutoffs);
  /// To the last chain.
  int add_slot(int column);
  void add_row(std::span<const Term> row_terms, double least, double price = hard, int column = none);
};

}  // namespace banns
