// The cheapest way to part one cohort into circles that fit in some rooms.
//
//   each person:      sum of x[S] over the circles S that have them = 1
//   each size s:      sum of x[S] over the circles of s <= sum of z[f] times the parts of size s in f
//   each kind of room:  sum of z[f] over the ways f to divide its beds <= the number of such rooms
//
// No room is named, so there is no symmetry, and the relaxation is nearly exact. It is solved by pricing all
// circles. Then only those whose reduced cost is within a gap can be in a solution that is within that gap of
// the bound, and they are few. A search among them branches on whether two people are in one circle (Ryan and
// Foster, "An integer programming approach to scheduling", 1981). If it finds nothing, the gap is doubled.
#pragma once

#include <unordered_set>

#include "assign/dual_simplex.hpp"
#include "engines/friends/circles.hpp"

namespace banns {

class PartitionSearch {
 public:
  /// `beds` is by room. The circles are complete, and must outlive it.
  PartitionSearch(const Circles& circles, std::vector<int> beds);

  Cost bound = 0;  ///< `unbounded` if there is no partition.
  Cost cost = unbounded;
  std::vector<std::vector<int>> best;

  [[nodiscard]] bool has_root() const { return !prices_.empty(); }
  [[nodiscard]] bool is_solved() const { return bound >= cost; }
  /// Only a bound up to `enough` is of use. Nothing if the gap takes in too many circles.
  std::optional<Work> step(Cost enough, Stopper& stopper);

 private:
  struct Branch {
    std::array<int, 2> people;
    bool together;
    bool is_second = false;
    int ruled_out_before = 0;
  };

  [[nodiscard]] int people() const { return length(circles_.people); }
  void start_programme();
  void add_circle(Circles::Members members, Cost own_cost);
  /// Calls `visit(number, members, cost, reduced cost)` for each circle that fits in some room.
  template <class Visit>
  void price(const std::vector<double>& duals, Visit visit) const;
  Work solve_root(Stopper& stopper);
  bool begin_round(Cost enough);
  Work solve_node(Stopper& stopper);
  void rule_out(int column);
  void enter(const Branch& branch);
  void backtrack();
  [[nodiscard]] bool has(int column, int person) const;
  void consider(const std::vector<int>& columns);
  [[nodiscard]] std::optional<Branch> fractional_pair(const std::vector<int>& used) const;
  [[nodiscard]] std::optional<Branch> any_pair(const std::vector<int>& open) const;

  const Circles& circles_;
  std::vector<int> beds_;
  int largest_ = 1;
  std::optional<DualSimplex> lp_;
  int first_circle_ = 0;     ///< Among the columns.
  std::vector<Cost> costs_;  ///< By column, from there on.
  std::unordered_set<int> in_root_;
  std::vector<double> prices_;  ///< The duals of the root, once it is solved.
  double root_bound_ = 0;

  Cost gap_ = 1;
  Cost most_ = 0;  ///< This round looks for no dearer partition.
  bool is_in_round_ = false;
  std::vector<Branch> path_;
  std::vector<int> ruled_out_;
};

}  // namespace banns
