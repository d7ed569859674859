#include "proof/combination.hpp"

#include <cmath>

namespace banns::proof {
namespace {

constexpr double units_per_error = 8;  // long rows lose more; each tenfold is a digit in the proof
constexpr double largest_scale = 0x1p40;
constexpr double largest_multiplier = 0x1p70;  // times a factor and the number of rows, it fits in a Wide

}  // namespace

Combination::Combination(const LinearView& view, const Ceiling& ceiling, const Relaxation& relaxation,
                         const Propagator& values, double precision)
    : view_(view), ceiling_(ceiling), values_(values), factors_(view.statement.variables()) {
  const LinearModel& model = view.model;
  const Point& point = relaxation.point;
  // Rounding costs about half a unit for each multiplier in use, and for each column that costs next to
  // nothing.
  const auto in_use = std::count_if(point.y.begin(), point.y.end(), [](float y) { return y > 0; });
  const auto tight = std::count_if(relaxation.reduced.begin(), relaxation.reduced.end(),
                                   [&](double cost) { return std::abs(cost) < precision; });
  scale_ = std::clamp(std::ceil(units_per_error * static_cast<double>(in_use + tight) / precision), 1.0,
                      largest_scale);
  for (int r = 0; r < length(point.y); ++r) {
    if (point.y[r] > 0) add(view.facts[r], whole(std::min<double>(point.y[r], model.rows[r].price)));
  }
  for (const int row : view.linear_rows) add({Fact::Kind::row, row}, whole(1));
  add_terms(ceiling.objective, -whole(1));
  slack_ += whole(1) * ceiling.most;

  for (int h = 0; h < length(view.statement.holders); ++h) {
    const Holder& holder = view.statement.holders[h];
    const int chain = view.chain_of[h];
    const Wide multiplier = chain == none ? 0 : whole(point.v[chain] + relaxation.shifts[chain]);
    if (holder.is_single) add_running_sums(h, multiplier);
    if (holder.capacity_row != none && multiplier < 0)
      add({Fact::Kind::row, holder.capacity_row}, -multiplier);
    if (holder.has_cutoffs()) add_steps(holder);
  }
  for (Variable v = 1; v < length(factors_); ++v) {
    if (factors_[v] > 0 ? !values.is_false(positive(v)) : values.is_true(positive(v))) slack_ += factors_[v];
  }
}

Wide Combination::whole(double multiplier) const {
  const double scaled = std::round(multiplier * scale_);
  return std::abs(scaled) < largest_multiplier ? static_cast<Wide>(scaled) : 0;
}

void Combination::add_terms(std::span<const Term> terms, Wide times) {
  for (const auto [literal, factor] : terms) {
    if (is_negative(literal)) slack_ += times * factor;
    factors_[variable_of(literal)] += is_negative(literal) ? -times * factor : times * factor;
  }
}

void Combination::add(Fact fact, Wide times) {
  if (times == 0) return;
  parts_.emplace_back(fact, times);
  if (fact.kind == Fact::Kind::filled) {
    const Holder& holder = view_.statement.holders[fact.index];
    for (int k = 0; k <= fact.position; ++k) factors_[holder.pairs[k]] += times;
    factors_[holder.full[fact.position]] -= times * holder.capacity;
    return;
  }
  const Rows& rows = fact.kind == Fact::Kind::row ? view_.statement.rows : view_.cut_rows;
  add_terms(rows.terms(fact.index), times);
  slack_ -= times * rows.degree(fact.index);
}

// Each `full` gives its factor to the pairs that it is the sum of, and the last takes on the chain's
// multiplier.
void Combination::add_running_sums(int holder, Wide chain_multiplier) {
  const Holder& own = view_.statement.holders[holder];
  Wide passed = 0;
  for (int k = own.last(); k >= 0; --k) {
    const Wide times = factors_[own.full[k]] + (k == own.last() ? chain_multiplier : 0);
    if (times > 0) parts_.emplace_back(Fact{Fact::Kind::sum_at_least, holder, k}, times);
    if (times < 0) parts_.emplace_back(Fact{Fact::Kind::sum_at_most, holder, k}, -times);
    factors_[own.full[k]] -= times;
    factors_[own.pairs[k]] += passed += times;
  }
}

// A holder has one cutoff. The steps make all that are open as good as the best of them, but for the first
// and the last, which are left to propagate.
void Combination::add_steps(const Holder& holder) {
  int first = holder.capacity - 1;
  while (first <= holder.last() && values_.is_false(positive(holder.full[first]))) ++first;
  int end = first;
  while (end <= holder.last() && values_.is_open(holder.full[end])) ++end;
  std::vector<Wide> gains(end - first + 1);  // by cutoff, against the last that is open
  for (int k = end - 1; k >= first; --k) gains[k - first] = gains[k - first + 1] + factors_[holder.full[k]];
  const Wide best = *std::max_element(gains.begin(), gains.end());
  for (int k = first + 1; k < end; ++k) add({Fact::Kind::row, holder.step_row(k)}, best - gains[k - first]);
}

std::vector<Literal> Combination::consequences() const {
  std::vector<Literal> found;
  for (Variable v = 1; v < length(factors_); ++v) {
    if (factors_[v] > slack_ && values_.is_open(v)) found.push_back(positive(v));
    if (-factors_[v] > slack_ && values_.is_open(v)) found.push_back(negated(positive(v)));
  }
  return found;
}

Id Combination::write(Lemmas& lemmas, Log& log, std::span<const Literal> consequences) const {
  Log::Summands summands;
  summands.reserve(parts_.size() + 1);
  for (const auto& [fact, times] : parts_) summands.push_back({lemmas.derive(fact), times});
  if (!ceiling_.objective.empty()) summands.push_back({ceiling_.id, whole(1)});
  std::vector<Literal> excuses;
  for (Variable v = 1; v < length(factors_); ++v) {
    const Literal literal = factors_[v] > 0 ? positive(v) : negated(positive(v));
    if (factors_[v] != 0 && values_.is_false(literal)) excuses.push_back(literal);
  }
  return log.distil(log.sum(summands), excuses, consequences);
}

}  // namespace banns::proof
