// The heaviest independent set of a graph that is small enough for a bit matrix.
//
// Dominated vertices are removed, and a tabu search finds a first set. The proof is branch and bound: an
// independent set takes at most one vertex of a clique, so covering the weights of the candidates with
// cliques bounds what they can add, and only vertices that the cover reaches too late need a branch.
//
// Tomita and Seki (2003); on bit sets, San Segundo, Rodríguez-Losada and Jiménez (2011).
#pragma once

#include <boost/dynamic_bitset.hpp>

#include "base/basics.hpp"
#include "base/stopper.hpp"

namespace banns {

class IndependentSet {
 public:
  using Bits = boost::dynamic_bitset<std::uint64_t>;

  /// Weights are positive, and `adjacent` is symmetric with an empty diagonal.
  IndependentSet(std::vector<Bits> adjacent, const std::vector<Wide>& weight, Stopper& stopper);

  /// Each does about `work` nanoseconds more.
  void improve(std::int64_t work);
  void prove(std::int64_t work);
  /// A set of this weight is known from elsewhere.
  void beat(Wide weight) { target_ = std::max(target_, weight); }

  [[nodiscard]] std::vector<int> best() const;
  /// No set is heavier.
  [[nodiscard]] Wide bound() const;
  /// Vertices that some heaviest set does without.
  [[nodiscard]] const std::vector<int>& dominated() const { return dominated_; }
  /// Cliques whose least weights, taken off in this order, cover the other vertices.
  [[nodiscard]] const std::vector<std::vector<int>>& cliques() const { return cliques_; }

 private:
  struct Frame {
    Bits candidates;
    Wide weight = 0;
    std::vector<std::pair<int, Wide>> branches{};  ///< A vertex, and a bound for it with those before it.
  };

  void cover(Frame& frame, bool is_root);
  void keep(const std::vector<int>& set, Wide weight);

  Stopper& stopper_;
  std::vector<int> name_;  ///< Vertices are renumbered; this is what the caller calls them.
  std::vector<int> dominated_;
  std::vector<Bits> adjacent_;
  std::vector<Wide> weight_;
  std::vector<std::vector<int>> cliques_;
  std::vector<int> best_;
  Wide target_ = 0;
  std::vector<Frame> frames_;
  std::vector<int> path_;
  std::vector<Wide> uncovered_;
  std::int64_t work_ = 0;
  std::uint64_t rounds_ = 0;
};

}  // namespace banns
