#include "assign/dual_simplex.hpp"

#include <array>
#include <cmath>
#include <numeric>

namespace banns {
namespace {

constexpr double cost_jitter = 1e-4;  // the bound loses up to this much for each row
constexpr double least_excess = 1e-7;
constexpr double least_pivot = 1e-7;
constexpr double dual_slack = 1e-8;  // of the ratio test, which spends it on a larger pivot (Harris, 1973)
constexpr double rounding_margin = 1e-12;  // of the sizes that were added up
constexpr int pivots_per_inversion = 1000;
constexpr int most_pivots_per_row = 200;  // in one solve
constexpr int pivots_between_stops = 32;

}  // namespace

DualSimplex::DualSimplex(std::vector<double> targets) : targets_(std::move(targets)) {
  for (int r = 0; r < rows(); ++r) add_column(std::array{Term{r, 1}}, 0, 0);
  reset_inverse();
}

int DualSimplex::add_column(std::span<const Term> terms, double cost, double upper) {
  terms_.insert(terms_.end(), terms.begin(), terms.end());
  start_.push_back(length(terms_));
  cost_.push_back(cost);
  jittered_.push_back(cost + cost_jitter * random_.unit());
  upper_.push_back(upper);
  is_basic_.push_back(false);
  values.push_back(0);
  reduced.push_back(0);
  return columns() - 1;
}

double DualSimplex::product(const double* row, int column) const {
  double sum = 0;
  for (const auto [r, factor] : terms_of(column)) sum += row[r] * factor;
  return sum;
}

void DualSimplex::reset_inverse() {
  inverse_.assign(targets_.size() * targets_.size(), 0);
  norms_.assign(rows(), 1);
  basis_.resize(rows());
  is_basic_.assign(columns(), false);
  for (int r = 0; r < rows(); ++r) {
    inverse_row(r)[r] = 1;
    is_basic_[basis_[r] = r] = true;
  }
}

// A column that has become dependent on the others leaves the basis.
void DualSimplex::invert() {
  const std::vector<int> wanted = basis_;
  const std::vector<bool> was_basic = is_basic_;
  reset_inverse();
  for (const int column : wanted) {
    if (column < rows()) continue;
    express(column);
    int best = none;
    for (int r = 0; r < rows(); ++r) {
      const bool is_free = basis_[r] == r && !was_basic[r];
      if (is_free && std::abs(expressed_[r]) > (best == none ? least_pivot : std::abs(expressed_[best])))
        best = r;
    }
    if (best != none) pivot(best, column);
  }
  pivots_ = 0;
}

void DualSimplex::find_duals() {
  duals.assign(rows(), 0);
  for (int r = 0; r < rows(); ++r) {
    const double* const row = inverse_row(r);
    for (int k = 0; k < rows(); ++k) duals[k] += jittered_[basis_[r]] * row[k];
  }
}

/// Returns the cost.
double DualSimplex::set_values() {
  find_duals();
  open_.clear();
  std::vector<double> rest = targets_;
  for (int j = 0; j < columns(); ++j) {
    if (upper_[j] == 0 || is_basic_[j]) values[j] = reduced[j] = 0;
    if (upper_[j] > 0 || is_basic_[j]) open_.push_back(j);
    if (upper_[j] == 0 || is_basic_[j]) continue;
    reduced[j] = jittered_[j] - product(duals.data(), j);
    if (reduced[j] >= (values[j] > 0 ? dual_slack : -dual_slack)) values[j] = 0;
    if (reduced[j] < -dual_slack || values[j] > 0) values[j] = upper_[j];
    if (values[j] == 0) continue;
    for (const auto [r, factor] : terms_of(j)) rest[r] -= factor * values[j];
  }
  for (int r = 0; r < rows(); ++r)
    values[basis_[r]] = std::inner_product(rest.begin(), rest.end(), inverse_row(r), 0.0);
  return std::inner_product(values.begin(), values.end(), jittered_.begin(), 0.0);
}

int DualSimplex::leaving_row() const {
  std::pair<double, int> best{0, none};
  for (int r = 0; r < rows(); ++r) {
    const double excess = std::max(-values[basis_[r]], values[basis_[r]] - upper_[basis_[r]]);
    if (excess > least_excess && excess * excess > best.first * norms_[r])
      best = {excess * excess / norms_[r], r};
  }
  return best.second;
}

/// Its position in `open_`; `none` if there is no solution.
int DualSimplex::entering_column(int r, double excess) {
  const double* const row = inverse_row(r);
  pivot_row_.resize(open_.size());
  std::vector<int> candidates;
  double longest = std::numeric_limits<double>::infinity();
  for (int k = 0; k < length(open_); ++k) {
    const int j = open_[k];
    const double entry = pivot_row_[k] = product(row, j);
    const double pull = (excess > 0) == (values[j] == 0) ? entry : -entry;
    if (pull <= least_pivot || upper_[j] == 0 || is_basic_[j]) continue;
    const double room = std::abs(reduced[j]);
    if (room > longest * pull) continue;
    longest = std::min(longest, (room + dual_slack) / pull);
    candidates.push_back(k);
  }
  int best = none;
  for (const int k : candidates) {
    const double size = std::abs(pivot_row_[k]);
    if (std::abs(reduced[open_[k]]) <= longest * size && (best == none || size > std::abs(pivot_row_[best])))
      best = k;
  }
  work_ += 6 * std::ssize(open_);
  return best;
}

void DualSimplex::express(int column) {
  expressed_.resize(rows());
  for (int r = 0; r < rows(); ++r) expressed_[r] = product(inverse_row(r), column);
}

// The norms follow from one product with the pivot's row, which costs less than adding up each again.
void DualSimplex::pivot(int r, int column) {
  constexpr double negligible_entry = 1e-11;
  const int size = rows();
  double* const own = inverse_row(r);
  std::vector<int> filled;
  norms_[r] = 0;
  for (int k = 0; k < size; ++k) {
    own[k] = std::abs(own[k]) < negligible_entry ? 0 : own[k] / expressed_[r];
    norms_[r] += own[k] * own[k];
    if (own[k] != 0) filled.push_back(k);
  }
  for (int other = 0; other < size; ++other) {
    const double factor = expressed_[other];
    if (other == r || std::abs(factor) < negligible_entry) continue;
    double* const row = inverse_row(other);
    double overlap = 0;
    for (const int k : filled) {
      overlap += row[k] * own[k];
      row[k] -= factor * own[k];
    }
    norms_[other] = std::max(norms_[other] + factor * (factor * norms_[r] - 2 * overlap), least_pivot);
    work_ += length(filled);
  }
  is_basic_[basis_[r]] = false;
  is_basic_[basis_[r] = column] = true;
  ++pivots_;
}

std::int64_t DualSimplex::solve(double enough, Stopper& stopper) {
  work_ = std::int64_t{rows()} * rows() + 10 * std::int64_t{columns()};
  double cost = set_values();
  for (int step = 1; step < most_pivots_per_row * rows() && cost <= enough + cost_jitter * 2 * rows();
       ++step) {
    if (step % pivots_between_stops == 0 && stopper.stopped()) break;
    if (pivots_ >= pivots_per_inversion) {
      invert();
      cost = set_values();
    }
    const int r = leaving_row();
    if (r == none) break;
    const int leaving = basis_[r];
    const double limit = values[leaving] < 0 ? 0 : upper_[leaving];
    const double excess = values[leaving] - limit;
    const int position = entering_column(r, excess);
    if (position == none) break;
    const int entering = open_[position];
    const double shift = reduced[entering] / pivot_row_[position];
    for (int k = 0; k < length(open_); ++k) reduced[open_[k]] -= shift * pivot_row_[k];
    express(entering);
    const double move = excess / expressed_[r];
    for (int k = 0; k < rows(); ++k) values[basis_[k]] -= move * expressed_[k];
    values[entering] += move;
    values[leaving] = limit;
    cost += shift * excess;
    pivot(r, entering);
  }
  find_bound();
  return work_;
}

void DualSimplex::find_bound() {
  find_duals();
  bound = 0;
  double size = 1;
  for (int r = 0; r < rows(); ++r) {
    bound += duals[r] * targets_[r];
    size += std::abs(duals[r]) * (1 + std::abs(targets_[r]));
  }
  for (const int j : open_) {
    reduced[j] = cost_[j] - product(duals.data(), j);
    bound += std::min(reduced[j], 0.0) * upper_[j];
  }
  bound -= rounding_margin * size * length(open_);
}

}  // namespace banns
