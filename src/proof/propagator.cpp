#include "proof/propagator.hpp"

#include <numeric>

namespace banns::proof {
namespace {

constexpr std::int64_t work_of_visit = 6;  // measured
constexpr std::size_t longest_pair_row = 6;

}  // namespace

Network::Network(const Statement& of) : statement(of) {
  add_readings();
  added_.add(minus(statement.objective), 0);
  index();
}

// In a clause that has both the pair at k and full[k - 1] of a single, full[k] can stand for the two.
void Network::add_readings() {
  struct Seat {
    const Holder* holder = nullptr;
    int position = 0;
  };
  std::vector<std::array<Seat, 2>> seats(statement.pair_variable.size() / 2 + 1);
  for (const Holder& holder : statement.holders) {
    for (int k = 1; holder.is_single && k <= holder.last(); ++k) {
      auto& own = seats[holder.pairs[k]];
      own[own[0].holder == nullptr ? 0 : 1] = {&holder, k};
    }
  }
  Terms reading;
  for (int row = 0; row < statement.rows.size(); ++row) {
    const auto own = statement.rows.terms(row);
    if (degree(row) != 1 || own.size() < 2 || own.size() > longest_pair_row) continue;
    const auto [first, factor] = own[0];
    if (is_negative(first) || factor != 1 || variable_of(first) >= length(seats)) continue;
    for (const auto [holder, k] : seats[variable_of(first)]) {
      if (holder == nullptr) continue;
      reading.assign(own.begin() + 1, own.end());
      const auto before =
          std::find_if(reading.begin(), reading.end(), [wanted = holder->full[k - 1]](Term term) {
            return term.literal == positive(wanted) && term.factor == 1;
          });
      if (before == reading.end()) continue;
      before->literal = positive(holder->full[k]);
      added_.add(reading, 1);
      parts_.push_back({row, holder->equation_row(k, false)});
    }
  }
}

void Network::index() {
  largest_.resize(rows());
  first_use_.resize(positive(statement.variables()) + 1);
  for (int row = 0; row < rows(); ++row) {
    for (const auto [literal, factor] : terms(row)) {
      ++first_use_[literal + 1];
      largest_[row] = std::max(largest_[row], factor);
    }
  }
  std::partial_sum(first_use_.begin(), first_use_.end(), first_use_.begin());
  uses_.resize(first_use_.back());
  std::vector<int> next = first_use_;
  for (int row = 0; row < rows(); ++row) {
    for (const auto [literal, factor] : terms(row)) uses_[next[literal]++] = {row, factor};
  }
}

Propagator::Propagator(const Network& network)
    : log(network.statement),
      network_(&network),
      holds_(positive(network.statement.variables())),
      reasons_(network.statement.variables(), none),
      slacks_(network.rows()),
      is_justified_(network.statement.rows.size(), true) {
  is_justified_.resize(network.objective_row());
  is_justified_.push_back(true);
  for (int row = 0; row < network.rows(); ++row) {
    slacks_[row] = -network.degree(row);
    for (const Term& term : network.terms(row)) slacks_[row] += term.factor;
  }
  slacks_.back() += unbounded;
  for (int row = 0; row < network.rows() && conflict_ == none; ++row) examine(row);
}

std::int64_t Propagator::work() const { return work_of_visit * visits_; }

void Propagator::assign(Literal literal, int reason) {
  holds_[literal] = 1;
  reasons_[variable_of(literal)] = reason;
  trail_.push_back(literal);
}

void Propagator::justify(int row) {
  if (is_justified_[row]) return;
  is_justified_[row] = true;
  const auto [first, second] = network_->parts(row);
  log.sum({{id_of(first)}, {id_of(second)}});
}

void Propagator::examine(int row) {
  const Cost slack = slacks_[row];
  if (slack >= network_->largest_factor(row)) return;
  if (slack < 0) return justify(conflict_ = row);
  visits_ += std::ssize(network_->terms(row));
  for (const auto [literal, factor] : network_->terms(row)) {
    if (factor <= slack || !is_open(variable_of(literal))) continue;
    justify(row);
    assign(literal, row);
  }
}

bool Propagator::propagate() {
  while (conflict_ == none && propagated_ < length(trail_)) {
    const auto uses = network_->uses(negated(trail_[propagated_++]));
    visits_ += std::ssize(uses) + 1;
    for (const auto [row, factor] : uses) {
      slacks_[row] -= factor;
      if (conflict_ == none) examine(row);
    }
  }
  return conflict_ == none;
}

void Propagator::undo_to(int count) {
  for (; propagated_ > count; --propagated_) {
    for (const auto [row, factor] : network_->uses(negated(trail_[propagated_ - 1]))) slacks_[row] += factor;
  }
  for (; length(trail_) > count; trail_.pop_back()) holds_[trail_.back()] = 0;
  conflict_ = none;
}

void Propagator::limit_objective(Cost most) {
  slacks_.back() += most - unbounded;
  if (conflict_ == none) examine(network_->objective_row());
}

}  // namespace banns::proof
