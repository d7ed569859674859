#include "problem/linear_model.hpp"

namespace banns {
namespace {

constexpr int agents_between_stops = 64;  // asking the clock costs as much as a short list

using Term = LinearModel::Term;

class Modeller {
 public:
  Modeller(LinearModel& model, const Problem& problem, std::optional<Cost> most_objective)
      : model_(model),
        problem_(problem),
        lists_(problem.lists),
        most_objective_(most_objective),
        may_block_(problem.may_block && most_objective != 0),
        column_(lists_.entries(), none),
        full_(lists_.entries(), none),
        linear_(lists_.entries()) {}

  bool run(Stopper& stopper) {
    lists_.for_each_pair([&](Agent /*a*/, Entry e) {
      if (!problem_.usable(e)) return;
      column_[e] = column_[lists_.mirror[e]] = add_column(1, e);
      if (most_objective_) model_.columns.back().cost = static_cast<double>(problem_.preference(e));
    });
    for (Agent a = 0; a < lists_.agents(); ++a) {
      if (problem_.room[a] > 0) add_agent(a);
      if (a % agents_between_stops == 0 && stopper.stopped()) return false;
    }
    linear_.assign(model_.slot_column.size(), 0);
    for (Agent a = 0; a < lists_.first_side; ++a) {
      for (Entry e = lists_.begin(a); e < lists_.end(a); ++e) {
        if (a < lists_.other[e] && problem_.can_block(e)) add_pair(a, e);
      }
      if (a % agents_between_stops == 0 && stopper.stopped()) return false;
    }
    add_odd_sets();
    add_parity();
    if (!problem_.rationed.empty()) {
      std::vector<Term> spent;
      const double base = add_penalties(problem_.rationed, spent);
      limit(spent, static_cast<double>(problem_.allowance) - base);
    }
    finish_objective();
    return true;
  }

 private:
  int add_column(int upper, Entry pair = none) {
    model_.columns.push_back({0, static_cast<float>(upper), pair});
    return length(model_.columns) - 1;
  }

  void begin_chain(Agent a, int total, bool cutoffs) {
    model_.chains.push_back({length(model_.slot_column), length(model_.slot_column), total, a, cutoffs});
  }

  int add_slot(int column) {
    auto& slots = model_.columns[column].slots;
    const int slot = slots[slots[0] == none ? 0 : 1] = model_.chains.back().last++;
    model_.slot_column.push_back(column);
    model_.slot_chain.push_back(length(model_.chains) - 1);
    return slot;
  }

  void add_agent(Agent a) {
    int usable = 0;
    for (Entry e = lists_.begin(a); e < lists_.end(a); ++e) usable += static_cast<int>(column_[e] != none);
    // More room than pairs is never used up, and one place more says that as well.
    const int room = std::min(problem_.room[a], usable + 1);
    begin_chain(a, room, false);
    const int first = length(model_.slot_column);
    int slot = none;
    for (Entry e = lists_.begin(a); e < lists_.end(a); full_[e++] = slot) {
      if (column_[e] != none) slot = add_slot(column_[e]);
    }
    if (!problem_.must_fill[a]) add_slot(add_column(room));
    if (room == 1) return;

    begin_chain(a, 1, true);
    slot = none;
    for (Entry e = lists_.begin(a); e < lists_.end(a); full_[e++] = slot) {
      if (column_[e] == none || full_[e] + 1 - first < room) continue;
      if (slot != none)
        model_.add_row(std::array<Term, 2>{{{column_[e], -1}, {~slot, -1}}}, -1, LinearModel::hard,
                       column_[e]);
      slot = add_slot(add_column(1));
      model_.add_row(std::array<Term, 2>{{{~full_[e], 1}, {~slot, -1.0 * room}}}, 0, LinearModel::hard,
                     model_.slot_column[slot]);
    }
    if (!problem_.must_fill[a]) add_slot(add_column(1));
  }

  /// Adds F[a,k] to a row, and x[own] with it where the two make one prefix. False if F[a,k] is surely 1.
  bool add_full(Agent a, Entry k, Entry own, bool& needs_pair, std::vector<Term>& row) const {
    if (k < problem_.floor[a]) return true;
    if (problem_.room[a] == 0) return false;
    if (problem_.room[a] == 1 && column_[own] != none && k >= own - 1) {
      if (k >= own && !needs_pair) row.push_back({column_[own], -1});
      if (needs_pair) k = std::max(k, own);
      needs_pair = false;
    }
    if (k >= lists_.begin(a) && full_[k] != none) row.push_back({~full_[k], 1});
    return true;
  }

  void add_pair(Agent a, Entry e) {
    const Guards guards = problem_.guards(a, e);
    int blocks = none;
    for (const auto [mine, theirs] : guards) {
      row_.clear();
      bool needs_pair = column_[e] != none;
      if (!add_full(a, mine, e, needs_pair, row_) ||
          !add_full(lists_.other[e], theirs, lists_.mirror[e], needs_pair, row_))
        continue;
      if (needs_pair) row_.push_back({column_[e], 1});
      if (may_block_ && guards.count == 1 && row_.size() <= 1) {
        // One term of at most 1 falls short by exactly the rest, so the price is linear.
        ++constant_;
        if (row_.empty()) continue;
        const int node = row_[0].node;
        if (node >= 0) objective_.push_back({node, -1});
        if (node < 0) --linear_[~node];
        if (node < 0 && column_[e] != none) model_.one_sided.emplace_back(e, ~node);
      } else if (may_block_ && (guards.count > 1 || most_objective_)) {
        if (blocks == none) objective_.push_back({blocks = add_column(1), 1});
        row_.push_back({blocks, 1});
        model_.add_row(row_, 1, LinearModel::hard, column_[e]);
      } else {
        model_.add_row(row_, 1, may_block_ ? 1 : LinearModel::hard, column_[e]);
      }
    }
  }

  void add_odd_sets() {
    std::vector<const void*> set_of(lists_.agents());
    for (const auto& set : problem_.odd_sets) {
      row_.clear();
      for (const Agent a : set) {
        for (Entry e = lists_.begin(a); e < lists_.end(a); ++e) {
          if (column_[e] != none && set_of[lists_.other[e]] == &set) row_.push_back({column_[e], 1});
        }
        set_of[a] = &set;
      }
      model_.add_row(row_, static_cast<double>(set.size() >> 1U));
    }
  }

  /// In a pool of odd size someone is alone, which the other rows cannot see.
  void add_parity() {
    if (lists_.two_sided || model_.chains.size() % 2 == 0) return;
    row_.clear();
    for (const auto& chain : model_.chains) {
      if (!problem_.must_fill[chain.agent]) row_.push_back({model_.slot_column[chain.last - 1], 1});
    }
    model_.add_row(row_, 1);
  }

  /// Returns what the rules cost when nothing is matched.
  double add_penalties(const std::vector<Penalty>& rules, std::vector<Term>& sum) const {
    double base = 0;
    for (const auto& [pair, cost] : rules) {
      base += static_cast<double>(std::max<Cost>(-cost, 0));
      if (column_[pair] != none) sum.push_back({column_[pair], static_cast<double>(cost)});
    }
    return base;
  }

  void limit(std::vector<Term>& sum, double most) {
    for (Term& term : sum) term.factor = -term.factor;
    model_.add_row(sum, -most);
  }

  void finish_objective() {
    constant_ += add_penalties(problem_.penalties, objective_);
    std::vector<double> cost(model_.columns.size());
    for (const Term& term : objective_) cost[term.node] += term.factor;
    // Rather than gain by a prefix, a chain pays by the rest of it, which keeps costs from being negative.
    for (const auto& chain : model_.chains) {
      double passed = 0;
      for (int slot = chain.first; slot < chain.last; passed -= linear_[slot++])
        cost[model_.slot_column[slot]] += passed;
      constant_ -= passed;
    }
    objective_.clear();
    for (int j = 0; j < length(cost); ++j) {
      if (cost[j] != 0) objective_.push_back({j, cost[j]});
      if (!most_objective_) model_.columns[j].cost = cost[j];
    }
    if (most_objective_) limit(objective_, static_cast<double>(*most_objective_) - constant_);
    if (!most_objective_) model_.offset = constant_;
  }

  LinearModel& model_;
  const Problem& problem_;
  const Lists& lists_;
  std::optional<Cost> most_objective_;
  bool may_block_;
  std::vector<int> column_;  ///< By entry.
  std::vector<int> full_;    ///< By entry: the slot whose prefix is F, or `none` where F is 0.
  std::vector<int> linear_;  ///< By slot: the factor of its prefix in the objective.
  std::vector<Term> objective_;
  double constant_ = 0;
  std::vector<Term> row_;
};

}  // namespace

LinearModel::LinearModel(const Problem& problem, std::optional<Cost> most_objective, Stopper& stopper) {
  complete = Modeller(*this, problem, most_objective).run(stopper);
}

void LinearModel::add_row(std::span<const Term> row_terms, double least, double price, int column) {
  const int first = length(terms);
  terms.insert(terms.end(), row_terms.begin(), row_terms.end());
  rows.push_back({first, length(terms), least, price, column});
}

}  // namespace banns
