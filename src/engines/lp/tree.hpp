// The open nodes of one branch and bound, shared by its workers.
#pragma once

#include <map>
#include <mutex>

#include "engines/lp/branching.hpp"
#include "engines/lp/cuts.hpp"

namespace banns {

/// A solved node, from which its children start.
class Snapshot {
 public:
  Snapshot(const Relaxation& relaxation, std::shared_ptr<std::atomic<std::int64_t>> bytes_held);
  Snapshot(const Snapshot&) = delete;
  Snapshot& operator=(const Snapshot&) = delete;
  ~Snapshot() { *bytes_held_ -= bytes(); }
  void restore(Relaxation& relaxation) const;

 private:
  [[nodiscard]] std::int64_t bytes() const;

  std::shared_ptr<std::atomic<std::int64_t>> bytes_held_;
  std::vector<bool> allowed_;
  std::vector<std::pair<int, float>> x_;
  std::vector<std::pair<int, float>> y_;
  std::vector<float> v_;
  float weight_;
};

struct Node {
  double bound = -LinearModel::hard;
  int depth = 0;
  Branch branch{};
  std::shared_ptr<const Snapshot> parent{};  ///< Null at the root.
};

/// Hands out the node with the least bound; while snapshots fill their memory, the deepest.
class Tree {
 public:
  explicit Tree(LinearModel::Limits earlier) : limits(std::move(earlier)) {
    open_.emplace(-LinearModel::hard, Node{});
  }

  const LinearModel::Limits limits;

  /// The tree for a later level. It takes over the cuts, and the columns that the root here rules out.
  [[nodiscard]] std::shared_ptr<Tree> successor(LinearModel::Limits next) const;
  /// Keeps the root's best bound with its reduced costs, for the successor.
  void note_root(const Relaxation& relaxation);
  /// Disallows the columns that earlier trees ruled out.
  void restrict(Relaxation& relaxation) const;

  /// The node stays in the tree's bound, under `worker`, until that worker's next `hold` or `release`.
  std::optional<Node> take(const void* worker, double cutoff);
  void hold(const void* worker, double bound);
  void release(const void* worker);
  void add(Node node);
  [[nodiscard]] bool has_work() const;
  /// Over the nodes that are open or held; infinite if there is none.
  [[nodiscard]] double bound() const;

  [[nodiscard]] std::shared_ptr<const Snapshot> snapshot(const Relaxation& relaxation) const {
    return std::make_shared<Snapshot>(relaxation, bytes_held_);
  }
  /// Adds `cuts` to the pool, while it has room, and gives `model` all of the pool that it lacks. So every
  /// worker's rows have the same numbers. Returns how many it got.
  int share_cuts(std::vector<Cut> cuts, LinearModel& model, int& known);

 private:
  mutable std::mutex mutex_;
  std::multimap<double, Node> open_;
  std::map<const void*, double> held_;
  std::shared_ptr<std::atomic<std::int64_t>> bytes_held_ = std::make_shared<std::atomic<std::int64_t>>(0);
  std::vector<Cut> cuts_;
  std::int64_t cut_terms_ = 0;
  std::vector<int> ruled_out_;
  double root_bound_ = -LinearModel::hard;
  std::vector<double> root_bound_with_;  ///< By shared column: no solution that uses it is lower.
};

}  // namespace banns
