#include "engines/lp/pdhg.hpp"

#include <cmath>

#include "base/random.hpp"

// The processor's widest vectors are chosen when the program starts.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(BANNS_SANITIZED)
#define BANNS_VECTORISED __attribute__((target_clones("avx512f", "avx2", "default")))
#else
#define BANNS_VECTORISED
#endif
// Promises that the rounds of the next loop do not depend on one another.
#ifdef __clang__
#define BANNS_INDEPENDENT
#else
#define BANNS_INDEPENDENT _Pragma("GCC ivdep")
#endif

namespace banns {
namespace {

constexpr int lanes = Pdhg::lanes;
constexpr float huge = 1e20F;
using Floats = Pdhg::Floats;

// Step sizes. Bolder ones converge in fewer steps, until they oscillate.
constexpr float least_activity = 0.1F;  // what a variable at 0 keeps, against 1 more for one in full use
constexpr float least_norm = 0.05F;     // of a row or column, which caps its step
constexpr float padding_step = 1e-6F;
constexpr int power_rounds = 12;      // more estimate the norm better, and are paid at every load
constexpr double norm_margin = 1.15;  // for what those rounds miss
constexpr double least_whole_norm = 0.02;

// Restarts. Early ones follow the current face, and late ones keep the anchor's speed.
constexpr int steps_between_checks = 32;
constexpr double enough_decay = 0.2;  // of the error since the last restart
constexpr double decay_if_stalled = 0.8;

// The balance of columns against multipliers follows how far each has moved. Faster is less steady.
constexpr double balance_rate = 0.2;
constexpr double most_balance_change = 10;
constexpr double least_movement = 1e-10;
constexpr float least_weight = 1e-3F;
constexpr float most_weight = 1e12F;

// A small part asks the clock only now and then, since that costs as much as a step.
constexpr int steps_between_stops = 16;
constexpr std::int64_t large_part = 100'000;

// Measured costs.
constexpr int extra_terms_per_variable = 3;
constexpr std::int64_t work_of_two_variables = 3;
constexpr std::int64_t work_of_step = 100;

// NOLINTNEXTLINE(modernize-use-using): Clang lowers the alignment of a typedef, but not of an alias.
typedef float Lanes __attribute__((vector_size(4 * lanes), aligned(4), may_alias));

[[gnu::always_inline]] inline Lanes& lanes_at(Floats& values, int at) {
  return *reinterpret_cast<Lanes*>(&values[at]);
}

/// From the columns in `nodes`, the sum of each chain and the activity of each row.
BANNS_VECTORISED void multiply(Pdhg::Matrix& m, Floats& out, float totals) {
  float* __restrict const nodes = m.nodes.data();
  const int* __restrict const column = m.slot_column.data();
  const float* __restrict const x = nodes + m.slots;
  BANNS_INDEPENDENT
  for (int s = 0; s < m.slots; ++s) nodes[s] = x[column[s]];
  for (int b = 0; b * lanes < m.chains; ++b) {
    const int first = m.block_start[b];
    const int last = m.block_start[b + 1];
    Lanes sum{};
    for (int s = first; s < last; s += lanes) lanes_at(m.nodes, s) = sum += lanes_at(m.nodes, s);
    lanes_at(out, b * lanes) = sum;
    sum -= totals * lanes_at(m.total, b * lanes);
    for (int s = first; s < last; s += lanes) lanes_at(m.nodes, s) -= lanes_at(m.share, s) * sum;
  }
  float* __restrict const activity = out.data() + m.chains;
  const int* __restrict const first = m.row_node[0].data();
  const int* __restrict const second = m.row_node[1].data();
  const float* __restrict const f = m.row_factor[0].data();
  const float* __restrict const g = m.row_factor[1].data();
  const int rows = length(m.row_node[0]);
  BANNS_INDEPENDENT
  for (int r = 0; r < rows; ++r) activity[r] = f[r] * nodes[first[r]] + g[r] * nodes[second[r]];
  const int* __restrict const node = m.extra_node.data();
  const float* __restrict const factor = m.extra_factor.data();
  for (const Pdhg::LongRow& row : m.long_rows) {
    // Two sums, so that one addition need not wait for the last.
    float even = 0;
    float odd = 0;
    int k = row.first;
    for (; k + 1 < row.last; k += 2) {
      even += factor[k] * nodes[node[k]];
      odd += factor[k + 1] * nodes[node[k + 1]];
    }
    activity[row.row] += k < row.last ? even + odd + factor[k] * nodes[node[k]] : even + odd;
  }
}

[[gnu::always_inline]] inline void scatter(Pdhg::Matrix& m, const Floats& multipliers) {
  std::fill(m.sums.begin(), m.sums.end(), 0.0F);
  float* __restrict const sums = m.sums.data();
  const float* __restrict const y = multipliers.data() + m.chains;
  const int rows = length(m.row_node[0]);
  for (int k = 0; k < 2; ++k) {
    const int* __restrict const own = m.row_node[k].data();
    const float* __restrict const weight = m.row_factor[k].data();
    // Neighbouring rows often add to one node, so four distant ones take turns.
    const int quarter = rows / 4;
    for (int r = 0; r < quarter; ++r) {
      for (const int at : {r, r + quarter, r + 2 * quarter, r + 3 * quarter})
        sums[own[at]] += weight[at] * y[at];
    }
  }
  const int* __restrict const node = m.extra_node.data();
  const float* __restrict const factor = m.extra_factor.data();
  for (const Pdhg::LongRow& row : m.long_rows) {
    const float multiplier = y[row.row];
    if (multiplier == 0) continue;
    for (int k = row.first; k < row.last; ++k) sums[node[k]] += factor[k] * multiplier;
  }
}

BANNS_VECTORISED void multiply_back(Pdhg::Matrix& m, Floats& multipliers, Floats& out) {
  scatter(m, multipliers);
  for (int b = 0; b * lanes < m.chains; ++b) {
    const int first = m.block_start[b];
    const int last = m.block_start[b + 1];
    Lanes sum = lanes_at(multipliers, b * lanes);
    for (int s = first; s < last; s += lanes) sum -= lanes_at(m.share, s) * lanes_at(m.sums, s);
    for (int s = last - lanes; s >= first; s -= lanes) lanes_at(m.sums, s) = sum += lanes_at(m.sums, s);
  }
  lanes_at(m.sums, 0) = Lanes{};
  const float* __restrict const sums = m.sums.data();
  const int* __restrict const first = m.column_slot[0].data();
  const int* __restrict const second = m.column_slot[1].data();
  float* __restrict const result = out.data();
  const int columns = length(out);
  const int slots = m.slots;
  BANNS_INDEPENDENT
  for (int j = 0; j < columns; ++j) result[j] = sums[first[j]] + sums[second[j]] + sums[slots + j];
}

/// One step of either half. `reflected`, if given, gets twice the plain step less the old value.
BANNS_VECTORISED void advance(Pdhg::Variables& z, float scale, float sign, float anchored, float* reflected) {
  const int size = length(z.now);
  for (int k = 0; k < size; k += lanes) {
    const Lanes now = lanes_at(z.now, k);
    Lanes next = now + scale * lanes_at(z.step, k) * (lanes_at(z.goal, k) + sign * lanes_at(z.pull, k));
    next = next < lanes_at(z.low, k) ? lanes_at(z.low, k) : next;
    next = next > lanes_at(z.high, k) ? lanes_at(z.high, k) : next;
    lanes_at(z.next, k) = next;
    const Lanes mirror = next + next - now;
    if (reflected != nullptr) *reinterpret_cast<Lanes*>(reflected + k) = mirror;
    lanes_at(z.now, k) = mirror + anchored * (lanes_at(z.anchor, k) - mirror);
  }
}

/// Squared, in the norm of the steps.
double distance(const Floats& a, const Floats& b, const Floats& step) {
  std::array<float, lanes> sums{};
  for (int k = 0; k < length(a); k += lanes) {
    for (int l = 0; l < lanes; ++l) sums[l] += (a[k + l] - b[k + l]) * (a[k + l] - b[k + l]) / step[k + l];
  }
  double sum = 0;
  for (const float part : sums) sum += part;
  return sum;
}

int padded(int size) { return (size + lanes - 1) / lanes * lanes; }

}  // namespace

void Pdhg::Variables::resize(int size, bool keep) {
  for (Floats* values : {&now, &anchor, &next, &low, &high, &goal, &pull}) {
    if (!keep) values->clear();
    values->resize(size);
  }
  step.assign(size, 1);
}

void Pdhg::lay_out_chains(const LinearModel& model) {
  Matrix& m = matrix_;
  std::vector<int> count(model.chains.size());
  for (const int j : columns_) {
    for (const int slot : model.columns[j].slots) {
      if (slot != none) ++count[model.slot_chain[slot]];
    }
  }
  // By length, so that a block wastes little; stable, so that neighbours stay near one another.
  std::vector<int> start(length(columns_) + 2);
  for (const int size : count) ++start[size + 1];
  for (int size = 1; size < length(start); ++size) start[size] += start[size - 1];
  m.chains = padded(length(count));
  chains_.assign(m.chains, none);
  for (int c = 0; c < length(count); ++c) chains_[length(count) - 1 - start[count[c]]++] = c;

  // The first block of slots stays empty: it is the prefix of nothing.
  m.block_start.assign(1, lanes);
  for (int lane = 0; lane < m.chains; lane += lanes)
    m.block_start.push_back(m.block_start.back() + lanes * count[chains_[lane]]);
  m.slots = m.block_start.back();
  const int columns = length(primal_.now);
  m.slot_column.assign(m.slots, columns - 1);
  m.total.assign(m.chains, 0);
  for (auto& slots : m.column_slot) slots.assign(columns, 0);
  node_.resize(model.slot_column.size());
  for (int lane = 0; lane < length(count); ++lane) {
    const LinearModel::Chain& chain = model.chains[chains_[lane]];
    m.total[lane] = static_cast<float>(chain.total);
    int next = m.block_start[lane / lanes] + lane % lanes;
    for (int slot = chain.first, node = 0; slot < chain.last; node_[slot++] = node) {
      const int j = place_[model.slot_column[slot]];
      if (j == none) continue;
      node = std::exchange(next, next + lanes);
      m.slot_column[node] = j;
      m.column_slot[m.column_slot[0][j] == 0 ? 0 : 1][j] = node;
    }
  }
  m.nodes.assign(m.slots + columns, 0);
  m.sums.assign(m.slots + columns, 0);
}

// Where a part has none of one agent's better pairs, many rows say the same of the other agent. They become
// one.
void Pdhg::lay_out_rows(const LinearModel& model, const Point& point) {
  Matrix& m = matrix_;
  m.long_rows.clear();
  m.extra_node.clear();
  m.extra_factor.clear();
  std::vector<int> last_extra(m.nodes.size(), none);  // by node, so that it stands once in a row
  for (int k = 0; k < 2; ++k) {
    m.row_node[k].assign(padded(length(rows_)), 0);
    m.row_factor[k].assign(padded(length(rows_)), 0);
  }
  dual_.resize(m.chains + padded(length(rows_)));
  std::vector<int> alone_in(m.slots, none);
  merged_into_.clear();
  int rows = 0;
  for (const int r : rows_) {
    const LinearModel::Row& row = model.rows[r];
    int count = 0;
    const int first = length(m.extra_node);
    for (const auto& [from, factor] : model.terms_of(row)) {
      const int node = from < 0 ? node_[~from] : place_[from] == none ? 0 : m.slots + place_[from];
      if (node == 0) continue;
      if (count < 2) {
        m.row_node[count][rows] = node;
        m.row_factor[count++][rows] = static_cast<float>(factor);
      } else if (last_extra[node] >= first) {
        m.extra_factor[last_extra[node]] += static_cast<float>(factor);
      } else {
        last_extra[node] = length(m.extra_node);
        m.extra_node.push_back(node);
        m.extra_factor.push_back(static_cast<float>(factor));
      }
    }
    if (length(m.extra_node) > first) m.long_rows.push_back({rows, first, length(m.extra_node)});
    int place = rows;
    if (const int node = m.row_node[0][rows];
        count == 1 && node < m.slots && m.row_factor[0][rows] == 1 && row.least == 1) {
      place = alone_in[node] = alone_in[node] == none ? rows : alone_in[node];
    }
    if (place == rows) {
      ++rows;
    } else {
      m.row_node[0][rows] = 0;
      m.row_factor[0][rows] = 0;
    }
    merged_into_.push_back(place += m.chains);
    dual_.now[place] += point.y[r];
    dual_.high[place] += static_cast<float>(std::min<double>(row.price, huge));
    dual_.goal[place] = static_cast<float>(row.least);
  }
  dual_.resize(m.chains + padded(rows), true);
  for (int k = 0; k < 2; ++k) {
    m.row_node[k].resize(padded(rows));
    m.row_factor[k].resize(padded(rows));
  }
  loaded_ = dual_.now;
}

// Steps are w / (|K|' s) and s / (|K| w), which is safe for any positive w and s. Making these follow the
// values gives the long steps to the few pairs that matter. A power iteration then finds how much longer all
// can be.
void Pdhg::choose_steps(const Point& point, Stopper& stopper) {
  Matrix& m = matrix_;
  const int columns = length(primal_.now);
  const int duals = length(dual_.now);
  Floats w(columns, 0);
  Floats s(duals, 0);
  for (int j = 0; j < length(columns_); ++j)
    w[j] = least_activity + std::sqrt(std::min(primal_.now[j], 1.0F));
  for (int k = 0; k < duals; ++k)
    s[k] = k < m.chains ? 1 : least_activity + std::sqrt(std::min(dual_.now[k] / point.weight, 1.0F));

  m.share.assign(m.slots, 0);
  Floats& reach = m.nodes;  // |K| w for each node
  std::copy(w.begin(), w.end(), reach.begin() + m.slots);
  for (int lane = 0; lane < m.chains; ++lane) {
    const int first = m.block_start[lane / lanes] + lane % lanes;
    const int last = m.block_start[lane / lanes + 1];
    float all = 0;
    for (int k = first; k < last; k += lanes) reach[k] = all += w[m.slot_column[k]];
    for (int k = first; k < last && all > 0; k += lanes) {
      m.share[k] = reach[k] / all;
      reach[k] = (1 - m.share[k]) * reach[k] + m.share[k] * (all - reach[k]);
    }
    dual_.step[lane] = all;
  }
  std::fill(m.sums.begin(), m.sums.end(), 0.0F);
  std::fill(dual_.step.begin() + m.chains, dual_.step.end(), 0.0F);
  const auto add = [&](int row, int node, float factor) {
    dual_.step[m.chains + row] += std::abs(factor) * reach[node];
    m.sums[node] += std::abs(factor) * s[m.chains + row];
  };
  for (int k = 0; k < 2; ++k) {
    for (int r = 0; r < length(m.row_node[k]); ++r) add(r, m.row_node[k][r], m.row_factor[k][r]);
  }
  for (const LongRow& row : m.long_rows) {
    for (int k = row.first; k < row.last; ++k) add(row.row, m.extra_node[k], m.extra_factor[k]);
  }
  std::copy(m.sums.begin() + m.slots, m.sums.end(), primal_.step.begin());
  for (int lane = 0; lane < m.chains; ++lane) {
    const int first = m.block_start[lane / lanes] + lane % lanes;
    const int last = m.block_start[lane / lanes + 1];
    float sum = s[lane];
    for (int k = first; k < last; k += lanes) sum += (1 - m.share[k]) * m.sums[k];
    for (int k = first; k < last; k += lanes) {
      primal_.step[m.slot_column[k]] += sum;
      sum += (2 * m.share[k] - 1) * m.sums[k];
    }
  }
  for (int j = 0; j < columns; ++j)
    primal_.step[j] = std::max(w[j], padding_step) / std::max(primal_.step[j], least_norm);
  for (int k = 0; k < duals; ++k) dual_.step[k] = s[k] / std::max(dual_.step[k], least_norm);

  Random random(0);
  float* const x = &m.nodes[m.slots];
  Floats probe(columns, 0);
  for (int j = 0; j < length(columns_); ++j)
    probe[j] = static_cast<float>(random.unit() - 0.5) * std::sqrt(primal_.step[j]);
  double norm = 1;
  const Floats zero(columns, 0);
  for (int round = 0; round < power_rounds && !stopper.stopped(); ++round) {
    const auto size = static_cast<float>(std::sqrt(distance(probe, zero, primal_.step)) + 1e-20);
    for (int j = 0; j < columns; ++j) x[j] = probe[j] / size;
    multiply(m, dual_.pull, 0);
    for (int k = 0; k < duals; ++k) dual_.pull[k] *= dual_.step[k];
    multiply_back(m, dual_.pull, probe);
    for (int j = 0; j < columns; ++j) probe[j] *= j < length(columns_) ? primal_.step[j] : 0;
    norm = std::sqrt(distance(probe, zero, primal_.step));
  }
  const auto longer =
      static_cast<float>(1 / std::sqrt(std::clamp(norm_margin * norm, least_whole_norm, 1.0)));
  for (float& step : primal_.step) step *= longer;
  for (float& step : dual_.step) step *= longer;
}

/// Turns the model's multipliers of the chains into those of the centred rows (1), or back (-1).
void Pdhg::shift_chains(Floats& multipliers, float sign) {
  scatter(matrix_, multipliers);
  for (int b = 0; b * lanes < matrix_.chains; ++b) {
    for (int s = matrix_.block_start[b]; s < matrix_.block_start[b + 1]; s += lanes) {
      lanes_at(multipliers, b * lanes) += sign * lanes_at(matrix_.share, s) * lanes_at(matrix_.sums, s);
    }
  }
}

void Pdhg::load(const LinearModel& model, const std::vector<int>& columns, const std::vector<int>& rows,
                const Point& point, const std::vector<std::uint8_t>& allowed, Stopper& stopper) {
  place_.resize(model.columns.size(), none);
  for (const int j : columns_) place_[j] = none;
  columns_ = columns;
  rows_ = rows;
  primal_.resize(padded(length(columns) + 1));  // the last one stays 0, and fills the blocks up
  for (int k = 0; k < length(columns); ++k) {
    const LinearModel::Column& column = model.columns[columns[k]];
    place_[columns[k]] = k;
    primal_.now[k] = point.x[columns[k]];
    primal_.high[k] = column.upper;
    primal_.goal[k] = static_cast<float>(-column.cost);
  }
  for (int j = model.first_apart; model.is_apart(j); ++j) {
    if (allowed[j] == 0) rule_out(model, j);
  }
  lay_out_chains(model);
  lay_out_rows(model, point);
  for (int lane = 0; lane < length(model.chains); ++lane) {
    dual_.now[lane] = point.v[chains_[lane]];
    dual_.low[lane] = -huge;
    dual_.high[lane] = huge;
    dual_.goal[lane] = matrix_.total[lane];
  }
  if (stopper.stopped()) return;
  choose_steps(point, stopper);
  shift_chains(dual_.now, 1);
  primal_.next = primal_.anchor = primal_.now;
  dual_.next = dual_.anchor = dual_.now;
  weight_ = point.weight;
  since_restart_ = 0;
}

void Pdhg::restart() {
  const double columns_moved = distance(primal_.next, primal_.anchor, primal_.step);
  const double multipliers_moved = distance(dual_.next, dual_.anchor, dual_.step);
  if (columns_moved > least_movement && multipliers_moved > least_movement) {
    const double wanted = std::sqrt(multipliers_moved / columns_moved);
    weight_ *= static_cast<float>(
        std::pow(std::clamp(wanted / weight_, 1 / most_balance_change, most_balance_change), balance_rate));
  }
  primal_.now = primal_.anchor = primal_.next;
  dual_.now = dual_.anchor = dual_.next;
  since_restart_ = 0;
}

std::int64_t Pdhg::run(int steps, Stopper& stopper) {
  const std::int64_t size =
      length(primal_.now) + length(dual_.now) + length(matrix_.extra_node) / extra_terms_per_variable;
  int done = 0;
  for (; done < steps && ((done % steps_between_stops != 0 && size < large_part) || !stopper.stopped());
       ++done) {
    const bool check = since_restart_ % steps_between_checks == 0;
    Floats x;
    Floats y;
    if (check) std::tie(x, y) = std::tie(primal_.now, dual_.now);
    const float anchored = 1.0F / static_cast<float>(since_restart_ + 2);
    multiply_back(matrix_, dual_.now, primal_.pull);
    advance(primal_, 1 / weight_, 1, anchored, &matrix_.nodes[matrix_.slots]);
    multiply(matrix_, dual_.pull, 1);
    advance(dual_, weight_, -1, anchored, nullptr);
    ++since_restart_;
    if (!check) continue;
    const double error = std::sqrt(weight_ * distance(x, primal_.next, primal_.step) +
                                   distance(y, dual_.next, dual_.step) / weight_);
    if (since_restart_ == 1) first_error_ = error;
    const bool stalled = error < decay_if_stalled * first_error_ && error > last_error_;
    last_error_ = error;
    if (since_restart_ > 1 && (error < enough_decay * first_error_ || stalled)) restart();
  }
  return done * (size * work_of_two_variables / 2 + work_of_step);
}

void Pdhg::rule_out(const LinearModel& model, int column) {
  const bool sets_pair = model.is_apart(column);
  const int place = place_[sets_pair ? model.loose[column - model.first_apart] : column];
  if (place == none) return;
  if (sets_pair) primal_.low[place] = 1;
  if (!sets_pair) primal_.high[place] = 0;
}

double Pdhg::probe(const LinearModel& model, std::span<const int> without, int steps, std::int64_t& work,
                   Stopper& stopper) {
  const std::tuple before{primal_.now, primal_.low, primal_.high, dual_.now, weight_};
  for (const int j : without) rule_out(model, j);
  work += run(steps, stopper);
  std::copy(primal_.next.begin(), primal_.next.end(), matrix_.nodes.begin() + matrix_.slots);
  multiply(matrix_, dual_.pull, 1);
  double value = 0;
  for (int j = 0; j < length(primal_.next); ++j) value -= primal_.goal[j] * primal_.next[j];
  for (int k = 0; k < length(dual_.next); ++k) value += dual_.next[k] * (dual_.goal[k] - dual_.pull[k]);
  std::tie(primal_.now, primal_.low, primal_.high, dual_.now, weight_) = before;
  primal_.anchor = primal_.now;
  dual_.anchor = dual_.now;
  since_restart_ = 0;
  return std::isfinite(value) ? value : 0;
}

void Pdhg::store(const LinearModel& model, Point& point) {
  if (since_restart_ > 0) restart();
  Floats multipliers = dual_.next;
  shift_chains(multipliers, -1);
  // Numbers that have overflowed are dropped, and the next round starts from the old point.
  const auto is_sane = [](float value) { return std::abs(value) <= 100 * huge; };
  if (!is_sane(weight_) || !std::all_of(multipliers.begin(), multipliers.end(), is_sane) ||
      !std::all_of(primal_.next.begin(), primal_.next.end(), is_sane))
    return;
  for (int k = 0; k < length(columns_); ++k) point.x[columns_[k]] = primal_.next[k];
  for (int lane = 0; lane < length(point.v); ++lane) point.v[chains_[lane]] = multipliers[lane];
  // Rows that were one give up a loss by what they had, and share a gain by their room for it.
  for (int r = 0; r < length(rows_); ++r) {
    const int place = merged_into_[r];
    const float gain = multipliers[place] - loaded_[place];
    float& y = point.y[rows_[r]];
    const float room = static_cast<float>(std::min<double>(model.rows[rows_[r]].price, huge)) - y;
    if (gain < 0) y *= multipliers[place] / loaded_[place];
    if (gain > 0) y += gain * (room / (dual_.high[place] - loaded_[place]));
  }
  point.weight = std::clamp(weight_, least_weight, most_weight);
}

}  // namespace banns
