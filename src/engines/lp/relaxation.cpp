#include "engines/lp/relaxation.hpp"

#include <cmath>

namespace banns {
namespace {

// The part that is worked on. A larger one converges in fewer rounds, and makes each step dearer. Reduced
// costs are in units of the size of the multipliers.
constexpr int life = 2;           // rounds that a column or row stays after it was last of use
constexpr int most_entering = 4;  // columns a round, for each place of a chain
constexpr float cost_to_enter = 0.02F;
constexpr double cost_to_stay = 0.005;
constexpr double broken_slack = -0.001;  // a row with less always enters
constexpr double tight_slack = 0.05;     // one with less enters with its column
constexpr float depth_tie_break = 1e-7F;

// Margins for rounding errors. Wider ones only weaken the bound.
constexpr double least_margin = 1e-7;
constexpr double margin_per_term = 0x1p-50;
constexpr int spare_terms = 1000;
constexpr double reduced_cost_margin = 1e-9;

// Measured costs, in units of work.
constexpr std::int64_t work_of_pass = 1000;
constexpr std::int64_t work_to_price_slot = 4;
constexpr std::int64_t work_to_price_term = 3;
constexpr std::int64_t work_to_load_column = 60;
constexpr std::int64_t work_to_load_row = 40;

}  // namespace

Relaxation::Relaxation(const LinearModel& linear_model)
    : model(linear_model),
      point{std::vector<float>(model.columns.size()), std::vector<float>(model.rows.size()),
            std::vector<float>(model.chains.size())},
      allowed(model.columns.size(), 1),
      reduced(model.columns.size()),
      prefix(model.slot_column.size()),
      through_(model.slot_column.size()),
      raw_(model.columns.size()),
      column_life_(model.columns.size()) {}

void Relaxation::price_columns() {
  double size = std::abs(model.offset);  // of all that is added, which bounds the rounding error
  bound = model.offset;
  std::fill(through_.begin(), through_.end(), 0);
  for (int j = 0; j < length(reduced); ++j) reduced[j] = model.columns[j].cost;
  for (int r = 0; r < length(model.rows); ++r) {
    if (!(point.y[r] > 0)) continue;
    const LinearModel::Row& row = model.rows[r];
    const double y = std::min<double>(point.y[r], row.price);
    bound += y * row.least;
    size += y * std::abs(row.least);
    for (const auto& [node, factor] : model.terms_of(row)) {
      (node < 0 ? through_[~node] : reduced[node]) -= y * factor;
      size += y * std::abs(factor) * (node < 0 ? model.chains[model.slot_chain[~node]].total : 1);
    }
  }
  for (int c = 0; c < length(model.chains); ++c) {
    const LinearModel::Chain& chain = model.chains[c];
    double sum = -point.v[c];
    bound -= sum * chain.total;
    size += std::abs(sum) * chain.total;
    for (int slot = chain.last - 1; slot >= chain.first; --slot)
      reduced[model.slot_column[slot]] += sum += through_[slot];
  }
  std::copy(reduced.begin(), reduced.end(), raw_.begin());
  // A chain that adds up to 1 must pay for its cheapest column, so its multiplier moves until that one is
  // free.
  for (int pass = 0; pass < 2; ++pass) {
    for (const LinearModel::Chain& chain : model.chains) {
      if (chain.total != 1) continue;
      double least = LinearModel::hard;
      double second = least;
      for (const int j : model.columns_of(chain)) {
        const double own = allowed[j] != 0 ? reduced[j] : LinearModel::hard;
        second = std::min(second, std::max(least, own));
        least = std::min(least, own);
      }
      if (pass == 0) least = std::min(second, 0.0);
      if (least == 0 || least == LinearModel::hard) continue;
      bound += least;
      size += std::abs(least);
      for (const int j : model.columns_of(chain)) reduced[j] -= least;
    }
  }
  price_loose_pairs(size);
  for (int j = 0; j < length(reduced); ++j) {
    if (allowed[j] == 0 || reduced[j] >= 0) continue;
    bound += reduced[j] * model.columns[j].upper;
    size -= reduced[j] * model.columns[j].upper;
  }
  // A sum of n doubles is off by less than n 2^-53 of the sum of their sizes.
  const auto count = static_cast<double>(model.terms.size() + model.slot_column.size() + spare_terms);
  bound -= least_margin + margin_per_term * count * (size + std::abs(bound));
  if (!std::isfinite(bound)) bound = -LinearModel::hard;
}

// The two columns of a loose pair add up to 1, so the cheaper that is allowed is paid for.
void Relaxation::price_loose_pairs(double& size) {
  for (int k = 0; k < length(model.loose); ++k) {
    const int matched = model.loose[k];
    const int apart = model.first_apart + k;
    if (allowed[matched] == 0 || (allowed[apart] != 0 && reduced[matched] >= 0)) continue;
    const double cost = std::exchange(reduced[matched], 0);
    bound += cost;
    size += std::abs(cost);
    reduced[apart] = -cost;
  }
}

void Relaxation::price_rows() {
  value = model.offset;
  infeasibility = 0;
  for (int j = 0; j < length(reduced); ++j) {
    if (point.x[j] != 0) value += model.columns[j].cost * point.x[j];
  }
  for (const LinearModel::Chain& chain : model.chains) {
    double sum = 0;
    for (int slot = chain.first; slot < chain.last; ++slot)
      prefix[slot] = sum += point.x[model.slot_column[slot]];
    infeasibility += std::abs(sum - chain.total);
  }
  slack_.resize(model.rows.size());
  for (int r = 0; r < length(model.rows); ++r) {
    const LinearModel::Row& row = model.rows[r];
    double slack = -row.least;
    for (const auto& [node, factor] : model.terms_of(row))
      slack += factor * (node < 0 ? prefix[~node] : point.x[node]);
    slack_[r] = static_cast<float>(slack);
    if (slack < 0 && row.price == LinearModel::hard) infeasibility -= slack;
    if (slack < 0 && row.price != LinearModel::hard) value -= slack * row.price;
  }
}

std::int64_t Relaxation::price() {
  point.y.resize(model.rows.size());
  for (int j = 0; j < length(allowed); ++j) point.x[j] *= static_cast<float>(allowed[j]);
  for (int k = 0; k < length(model.loose); ++k) {
    if (allowed[model.first_apart + k] == 0) point.x[model.loose[k]] = allowed[model.loose[k]];
  }
  price_columns();
  price_rows();
  return work_to_price_slot * std::ssize(model.slot_column) + work_to_price_term * std::ssize(model.terms) +
         work_of_pass;
}

// Columns and rows stay for some rounds after they were last of use. Each chain brings in only its best few.
void Relaxation::choose_part() {
  const float near = cost_to_enter * point.weight;
  row_life_.resize(model.rows.size());
  for (int j = 0; j < length(allowed); ++j) {
    const bool useful = point.x[j] > 0 || (column_life_[j] > 0 && raw_[j] < cost_to_stay * point.weight);
    const int left = useful ? life : std::max(column_life_[j] - 1, 0);
    column_life_[j] = allowed[j] == 0 ? 0 : left;
  }
  std::vector<std::pair<float, int>> best;
  for (const LinearModel::Chain& chain : model.chains) {
    best.clear();
    bool any = false;
    for (const int j : model.columns_of(chain)) any |= column_life_[j] > 0;
    for (int slot = chain.first; slot < chain.last; ++slot) {
      const int j = model.slot_column[slot];
      if (allowed[j] == 0 || column_life_[j] > 0 || (any && raw_[j] >= near)) continue;
      const auto& slots = model.columns[j].slots;
      const auto depth = [&](int s) {
        return static_cast<float>(s == none ? 1 : s - model.chains[model.slot_chain[s]].first + 1);
      };
      // Of equals, the pair that both rank high.
      best.emplace_back(raw_[j] + depth_tie_break * depth(slots[0]) * depth(slots[1]), j);
    }
    const int taken = std::min(length(best), most_entering * chain.total);
    std::nth_element(best.begin(), best.begin() + taken, best.end());
    for (int k = 0; k < taken; ++k) column_life_[best[k].second] = life;
  }
  columns.clear();
  for (int j = 0; j < length(allowed); ++j) {
    if (allowed[j] != 0 && model.columns[j].slots[0] == none && raw_[j] < near && !model.is_apart(j))
      column_life_[j] = life;
    if (column_life_[j] > 0) columns.push_back(j);
  }
  rows.clear();
  for (int r = 0; r < length(model.rows); ++r) {
    bool useful = point.y[r] > 0 || slack_[r] < broken_slack;
    if (!useful && slack_[r] < tight_slack) {
      const Entry pair = model.rows[r].column;
      useful = pair != none && column_life_[pair] > 0;
    }
    row_life_[r] = useful ? life : std::max(row_life_[r] - 1, 0);
    if (row_life_[r] > 0) rows.push_back(r);
  }
}

std::int64_t Relaxation::round(int steps, Stopper& stopper) {
  choose_part();
  if (!stopper.stopped()) pdhg_.load(model, columns, rows, point, allowed, stopper);
  const std::int64_t work = pdhg_.run(steps, stopper);
  if (stopper.stopped()) return work;
  pdhg_.store(model, point);
  return work + work_to_load_column * std::ssize(columns) + work_to_load_row * std::ssize(rows) + 2 * price();
}

double Relaxation::bound_with(int column) const {
  return bound + std::max(reduced[column], 0.0) * (1 - reduced_cost_margin);
}

bool Relaxation::fix_above(double cost) {
  for (int j = 0; j < length(allowed); ++j) {
    if (bound_with(j) > cost) allowed[j] = 0;
  }
  return propagate();
}

// An agent whose places are all taken by pairs that are sure has no other.
bool Relaxation::settle_loose_pairs() {
  std::vector<int> sure(model.chains.size());
  std::vector<bool> is_sure(allowed.size());
  for (int k = 0; k < length(model.loose); ++k) {
    if (allowed[model.first_apart + k] != 0) continue;
    if (allowed[model.loose[k]] == 0) return false;
    is_sure[model.loose[k]] = true;
    for (const int slot : model.columns[model.loose[k]].slots) ++sure[model.slot_chain[slot]];
  }
  for (int c = 0; c < length(sure); ++c) {
    if (sure[c] > model.chains[c].total) return false;
    if (sure[c] < model.chains[c].total) continue;
    for (const int j : model.columns_of(model.chains[c])) allowed[j] &= static_cast<int>(is_sure[j]);
  }
  return true;
}

bool Relaxation::propagate() {
  if (!model.loose.empty() && !settle_loose_pairs()) return false;
  std::vector<int> waiting(model.chains.size());
  for (int c = 0; c < length(waiting); ++c) waiting[c] = c;
  while (!waiting.empty()) {
    const LinearModel::Chain& chain = model.chains[waiting.back()];
    waiting.pop_back();
    int only = none;
    float room = 0;
    for (int slot = chain.first; slot < chain.last && room <= static_cast<float>(chain.total); ++slot) {
      if (allowed[model.slot_column[slot]] != 0) room += model.columns[only = model.slot_column[slot]].upper;
    }
    if (room < static_cast<float>(chain.total)) return false;
    if (room > 1) continue;
    for (const int slot : model.columns[only].slots) {
      if (slot == none || model.chains[model.slot_chain[slot]].total != 1) continue;
      for (const int j : model.columns_of(model.chains[model.slot_chain[slot]])) {
        if (j == only || std::exchange(allowed[j], 0) == 0) continue;
        for (const int end : model.columns[j].slots) {
          if (end != none && model.slot_chain[end] != model.slot_chain[slot])
            waiting.push_back(model.slot_chain[end]);
        }
      }
    }
  }
  decided_ = std::all_of(model.chains.begin(), model.chains.end(), [&](const LinearModel::Chain& chain) {
    const auto own = model.columns_of(chain);
    return chain.total != 1 || (chain.cutoffs && !model.has_crowds) ||
           std::count_if(own.begin(), own.end(), [&](int j) { return allowed[j] != 0; }) == 1;
  });
  for (int k = 0; k < length(model.loose); ++k)
    decided_ &= allowed[model.loose[k]] == 0 || allowed[model.first_apart + k] == 0;
  return true;
}

Pairs Relaxation::decision() const {
  Pairs pairs;
  for (int j = 0; j < length(allowed); ++j) {
    if (allowed[j] != 0 && model.columns[j].pair != none) pairs.push_back(model.columns[j].pair);
  }
  return pairs;
}

void Relaxation::start_from(const Pairs& matching) {
  std::vector<float> uses(model.full_slot.size());
  for (const Entry e : matching) ++uses[e];
  double costs = 0;
  int costly = 0;
  for (int j = 0; j < length(allowed); ++j) {
    const LinearModel::Column& column = model.columns[j];
    point.x[j] = column.pair == none ? 0 : uses[column.pair];
    costs += std::abs(column.cost);
    costly += static_cast<int>(column.cost != 0);
  }
  point.weight = static_cast<float>(std::sqrt((costs + 1) / (costly + 1)));
}

}  // namespace banns
