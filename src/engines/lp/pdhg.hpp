// A first-order method for part of a linear model, with no matrix.
//
// The primal-dual hybrid gradient step, reflected and anchored as in Lu and Yang, "Restarted Halpern PDHG for
// linear programming" (2024), with the diagonal steps of Pock and Chambolle (2011). Multiplying by the rows
// is a running sum along each chain, and by their transpose the same backwards, so a step is linear in the
// part. Chains lie side by side in blocks of 16, which makes those sums vector operations.
//
// A prefix is nearly parallel to the equation of its chain. Taking the right multiple of that equation off
// each prefix changes no solution, and makes the steps several times longer.
//
// Nothing here has to be accurate: the caller works its bounds out afresh from the multipliers.
#pragma once

#include "problem/linear_model.hpp"

namespace banns {

/// Values for a whole model. Those outside the part that was worked on are 0.
struct Point {
  std::vector<float> x;  ///< By column.
  std::vector<float> y;  ///< By row.
  std::vector<float> v;  ///< By chain.
  float weight = 1;      ///< The size of the multipliers against that of the columns.
};

class Pdhg {
 public:
  /// Works on these columns and rows, both sorted, from `point`. `allowed` says which loose pairs are
  /// matched.
  void load(const LinearModel& model, const std::vector<int>& columns, const std::vector<int>& rows,
            const Point& point, const std::vector<std::uint8_t>& allowed, Stopper& stopper);
  /// Takes about so many steps, and returns the work.
  std::int64_t run(int steps, Stopper& stopper);
  void store(const LinearModel& model, Point& point);
  /// The Lagrangian after some steps without these columns of the model, up to a constant. Changes nothing.
  double probe(const LinearModel& model, std::span<const int> without, int steps, std::int64_t& work,
               Stopper& stopper);

  static constexpr int lanes = 16;
  using Floats = std::vector<float>;

  /// Columns, or multipliers, with what a step needs of them.
  struct Variables {
    Floats now;
    Floats anchor;
    Floats next;  ///< After the last plain step, and so within its bounds.
    Floats step;
    Floats low;
    Floats high;
    Floats goal;  ///< Minus the cost, or the right-hand side.
    Floats pull;  ///< The product with the matrix, or minus it.
    void resize(int size, bool keep = false);
  };
  /// The terms after the first two of a row are `first` up to `last` among the extra ones.
  struct LongRow {
    int row;
    int first;
    int last;
  };
  /// The rows and chains. A node is a slot's prefix, or after all slots a column.
  struct Matrix {
    int slots = 0;
    int chains = 0;  ///< Padded to whole blocks. They come first among the multipliers.
    std::vector<int> block_start;
    std::vector<int> slot_column;
    Floats share;  ///< By slot: the multiple of the chain's equation that is taken off.
    Floats total;
    std::array<std::vector<int>, 2> column_slot;
    std::array<std::vector<int>, 2> row_node;
    std::array<Floats, 2> row_factor;
    std::vector<LongRow> long_rows;
    std::vector<int> extra_node;
    Floats extra_factor;
    Floats nodes;
    Floats sums;
  };

 private:
  void rule_out(const LinearModel& model, int column);
  void lay_out_chains(const LinearModel& model);
  void lay_out_rows(const LinearModel& model, const Point& point);
  void choose_steps(const Point& point, Stopper& stopper);
  void shift_chains(Floats& multipliers, float sign);
  void restart();

  std::vector<int> columns_;
  std::vector<int> rows_;
  std::vector<int> chains_;       ///< The model's chain in each lane, or `none`.
  std::vector<int> place_;        ///< By model column: its place here, or `none`.
  std::vector<int> node_;         ///< By model slot.
  std::vector<int> merged_into_;  ///< By row: its place among the multipliers.
  Floats loaded_;                 ///< The multipliers at the start.
  Matrix matrix_;
  Variables primal_;
  Variables dual_;
  float weight_ = 1;
  int since_restart_ = 0;

  double first_error_ = 0;
  double last_error_ = 0;
};

}  // namespace banns
