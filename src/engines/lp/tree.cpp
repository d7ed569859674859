#include "engines/lp/tree.hpp"

#include <cmath>

namespace banns {
namespace {

constexpr std::int64_t most_bytes = std::int64_t{128}
                                    << 20U;  // of snapshots; past it, depth goes before the bound
constexpr std::size_t bytes_of_node = 400;   // besides its vectors
constexpr int cut_terms_per_slot = 20;       // a larger pool of cuts gives a better bound, and slower pricing

}  // namespace

Snapshot::Snapshot(const Relaxation& relaxation, std::shared_ptr<std::atomic<std::int64_t>> bytes_held)
    : bytes_held_(std::move(bytes_held)),
      allowed_(relaxation.allowed.begin(), relaxation.allowed.end()),
      v_(relaxation.point.v),
      weight_(relaxation.point.weight) {
  for (const int j : relaxation.columns) {
    if (relaxation.point.x[j] > 0) x_.emplace_back(j, relaxation.point.x[j]);
  }
  for (const int r : relaxation.rows) {
    if (relaxation.point.y[r] > 0) y_.emplace_back(r, relaxation.point.y[r]);
  }
  *bytes_held_ += bytes();
}

std::int64_t Snapshot::bytes() const {
  return static_cast<std::int64_t>(bytes_of_node + allowed_.size() / 8 + 8 * (x_.capacity() + y_.capacity()) +
                                   4 * v_.size());
}

void Snapshot::restore(Relaxation& relaxation) const {
  Point& point = relaxation.point;
  std::copy(allowed_.begin(), allowed_.end(), relaxation.allowed.begin());
  point.x.assign(allowed_.size(), 0);
  point.y.assign(relaxation.model.rows.size(), 0);
  for (const auto& [j, value] : x_) point.x[j] = value;
  for (const auto& [r, value] : y_) point.y[r] = value;
  point.v = v_;
  point.weight = weight_;
}

std::shared_ptr<Tree> Tree::successor(LinearModel::Limits next) const {
  const std::scoped_lock lock(mutex_);
  const auto optimum = static_cast<double>(next[limits.size()]);
  auto tree = std::make_shared<Tree>(std::move(next));
  tree->cuts_ = cuts_;
  tree->cut_terms_ = cut_terms_;
  tree->ruled_out_ = ruled_out_;
  for (int j = 0; j < length(root_bound_with_); ++j) {
    if (root_bound_with_[j] > std::nextafter(optimum, LinearModel::hard)) tree->ruled_out_.push_back(j);
  }
  return tree;
}

void Tree::note_root(const Relaxation& relaxation) {
  const std::scoped_lock lock(mutex_);
  if (!relaxation.model.has_later_level || relaxation.bound <= root_bound_) return;
  root_bound_ = relaxation.bound;
  root_bound_with_.resize(relaxation.model.shared_columns);
  for (int j = 0; j < length(root_bound_with_); ++j) root_bound_with_[j] = relaxation.bound_with(j);
}

void Tree::restrict(Relaxation& relaxation) const {
  for (const int j : ruled_out_) relaxation.allowed[j] = 0;
}

std::optional<Node> Tree::take(const void* worker, double cutoff) {
  const std::scoped_lock lock(mutex_);
  open_.erase(open_.upper_bound(cutoff), open_.end());
  if (open_.empty()) return std::nullopt;
  const auto shallower = [](const auto& a, const auto& b) { return a.second.depth < b.second.depth; };
  auto chosen = open_.extract(
      *bytes_held_ < most_bytes ? open_.begin() : std::max_element(open_.begin(), open_.end(), shallower));
  held_[worker] = chosen.key();
  return std::move(chosen.mapped());
}

void Tree::hold(const void* worker, double bound) {
  const std::scoped_lock lock(mutex_);
  held_[worker] = bound;
}

void Tree::release(const void* worker) {
  const std::scoped_lock lock(mutex_);
  held_.erase(worker);
}

void Tree::add(Node node) {
  const std::scoped_lock lock(mutex_);
  // Of equal bounds the newest comes first, which dives where the bound says nothing.
  open_.emplace_hint(open_.lower_bound(node.bound), node.bound, std::move(node));
}

bool Tree::has_work() const {
  const std::scoped_lock lock(mutex_);
  return !open_.empty() || held_.empty();
}

double Tree::bound() const {
  const std::scoped_lock lock(mutex_);
  double least = open_.empty() ? LinearModel::hard : open_.begin()->first;
  for (const auto& [worker, bound] : held_) least = std::min(least, bound);
  return least;
}

int Tree::share_cuts(std::vector<Cut> cuts, LinearModel& model, int& known) {
  const std::scoped_lock lock(mutex_);
  for (Cut& cut : cuts) {
    if (cut_terms_ + length(cut.terms) > cut_terms_per_slot * std::ssize(model.slot_column)) break;
    cut_terms_ += length(cut.terms);
    cuts_.push_back(std::move(cut));
  }
  const int before = known;
  for (; known < length(cuts_); ++known) model.add_row(cuts_[known].terms, cuts_[known].least);
  return known - before;
}

}  // namespace banns
