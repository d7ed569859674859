#include "problem/linear_model.hpp"

#include "problem/meeting_rows.hpp"
#include "problem/quota_rows.hpp"
#include "problem/surcharge.hpp"

namespace banns {
namespace {

constexpr int agents_between_stops = 64;  // asking the clock costs as much as a short list

using Term = LinearModel::Term;

class Modeller {
 public:
  Modeller(LinearModel& model, const Problem& problem, const LinearModel::Limits& limits)
      : model_(model),
        problem_(problem),
        lists_(problem.lists),
        limits_(limits),
        most_objective_(limits.empty() ? std::nullopt : std::optional(limits[0])),
        may_block_(problem.may_block && most_objective_ != 0),
        column_(lists_.entries(), none),
        full_(lists_.entries(), none),
        taken_(problem.has_minimums() || !problem.supervisors.empty() ? lists_.entries() : 0, none),
        quotas_(model, problem, column_, taken_, full_),
        meetings_(model, problem, column_),
        has_blockers_(problem.has_blockers()) {}

  bool run(const Surcharge* extra, Stopper& stopper) {
    lists_.for_each_pair([&](Agent /*a*/, PairIndex e) {
      if (!problem_.usable(e)) return;
      column_[e] = column_[lists_.mirror[e]] = model_.add_column(problem_.most_uses(e), e);
      if (most_objective_)
        model_.columns.back().cost = static_cast<double>(problem_.levels[limits_.size() - 1].cost(e));
    });
    for (Agent a = 0; a < lists_.agents(); ++a) {
      if (needs_chain(a)) add_agent(a);
      if (a % agents_between_stops == 0 && stopper.stopped()) return false;
    }
    quotas_.add_limits();
    for (const Constraint& constraint : problem_.constraints) add_constraint(constraint, objective_);
    for (const Ceiling& ceiling : problem_.ceilings) add_ceiling(ceiling);
    find_loose_pairs();
    model_.shared_columns = length(model_.columns);
    linear_.assign(model_.slot_column.size(), 0);
    for (Agent a = 0; a < lists_.first_side; ++a) {
      for (Entry e = lists_.begin(a); e < lists_.end(a); ++e) {
        if (a < lists_.other[e] && problem_.can_block(e)) add_pair(a, PairIndex(e));
      }
      if (a % agents_between_stops == 0 && stopper.stopped()) return false;
    }
    quotas_.add_blocking_closures(may_block_ ? &objective_ : nullptr);
    add_odd_sets();
    add_parity();
    if (problem_.has_shared_stand_ins) add_balance();
    for (int k = 1; k < length(limits_); ++k)
      add_ceiling({problem_.levels[k - 1].cost, limits_[k], problem_.levels[k - 1].surcharge});
    finish_objective();
    if (most_objective_) charge_surcharge(problem_.levels[limits_.size() - 1]);
    model_.extra_constant = add_surcharge(extra, model_.extra_sum);
    model_.full_slot = std::move(full_);
    return true;
  }

 private:
  /// One who stands for strangers limits nothing that its partners do not.
  [[nodiscard]] bool needs_chain(Agent a) const {
    const bool is_stand_in = problem_.has_stand_ins && lists_.degree(a) == 1 && !problem_.must_fill[a] &&
                             !problem_.can_block(lists_.begin(a));
    return problem_.room[a] > 0 && !problem_.is_shared_stand_in(a) &&
           !(is_stand_in && problem_.must_fill[lists_.other[lists_.begin(a)]] && !lists_.two_sided);
  }

  void add_agent(Agent a) {
    std::int64_t usable = 0;
    for (Entry e = lists_.begin(a); e < lists_.end(a); ++e)
      usable += column_[e] == none ? 0 : problem_.most_uses(e);
    // More room than pairs is never used up, and one place more says that as well.
    const int room = static_cast<int>(std::min<std::int64_t>(problem_.room[a], usable + 1));
    model_.begin_chain(a, room, false);
    const int first = length(model_.slot_column);
    int slot = none;
    for (Entry e = lists_.begin(a); e < lists_.end(a); full_[e++] = slot) {
      if (column_[e] != none) slot = model_.add_slot(column_[e]);
    }
    if (!problem_.must_fill[a]) model_.add_slot(model_.add_column(room));
    if (!taken_.empty())
      std::copy(full_.begin() + lists_.begin(a), full_.begin() + lists_.end(a),
                taken_.begin() + lists_.begin(a));
    if (room > 1 && has_blockers_) add_cutoffs(a, room, first);
  }

  void find_loose_pairs() {
    model_.first_apart = length(model_.columns);
    const auto is_settled_by = [&](int slot) {
      return slot == none || model_.chains[model_.slot_chain[slot]].total == 1;
    };
    for (int j = 0; j < model_.first_apart && model_.columns[j].pair != none; ++j) {
      const auto [first, second] = model_.columns[j].slots;
      if (is_settled_by(first) || is_settled_by(second)) continue;
      model_.loose.push_back(j);
      model_.add_column(1);
    }
  }

  /// `first` is the first slot of the agent's own chain. Within a tail that ends with a shared stand-in, one
  /// cutoff serves all.
  void add_cutoffs(Agent a, int room, int first) {
    const Entry last = lists_.end(a) - 1;
    const bool takes_strangers =
        last >= lists_.begin(a) && column_[last] != none && problem_.has_shared_stand_in(last);
    const Entry tail = takes_strangers ? lists_.tie_first(a, last) : lists_.end(a);
    model_.begin_chain(a, 1, true);
    int slot = none;
    for (Entry e = lists_.begin(a); e < lists_.end(a); full_[e++] = slot) {
      if (column_[e] == none) continue;
      const double uses = problem_.most_uses(e);
      if (slot != none)
        model_.add_row(std::array<Term, 2>{{{column_[e], -1}, {~slot, -uses}}}, -uses, LinearModel::hard,
                       column_[e]);
      const bool may_end_here = e < tail ? full_[e] + 1 - first >= room : e == last;
      if (!may_end_here) continue;
      slot = model_.add_slot(model_.add_column(1));
      model_.add_row(std::array<Term, 2>{{{~full_[e], 1}, {~slot, -1.0 * room}}}, 0, LinearModel::hard,
                     model_.slot_column[slot]);
    }
    if (!problem_.must_fill[a]) model_.add_slot(model_.add_column(1));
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

  /// Sets `row_` to the terms that keep a pair from blocking by one guard: x[e] + F[a,mine] + F[b,theirs],
  /// and the excuses of quotas. False if they surely add up to 1.
  bool gather_reasons(Agent a, PairIndex e, Guard guard) {
    row_.clear();
    bool needs_pair = column_[e] != none;
    if (!add_full(a, guard.mine, e, needs_pair, row_) ||
        !add_full(lists_.other[e], guard.theirs, lists_.mirror[e], needs_pair, row_))
      return false;
    if (needs_pair) row_.push_back({column_[e], 1});
    return quotas_.add_excuses(e, row_);
  }

  int add_blocking_column() {
    objective_.push_back({model_.add_column(1), 1});
    return objective_.back().node;
  }

  /// F[place] + closed - (the student's worse pairs of this supervisor) + blocks >= 0. Returns the column
  /// `blocks`, or `none` if it needed none.
  int add_move_within_supervisor(PairIndex e) {
    std::vector<Term> within = quotas_.row_for_moving_within(e);
    if (within.empty()) return none;
    const int blocks = may_block_ ? add_blocking_column() : none;
    if (may_block_) within.push_back({blocks, 1});
    model_.add_row(within, 0);
    return blocks;
  }

  /// objective += 1 - reason. One term of at most 1 falls short by exactly the rest, so this needs no row.
  void charge_linearly(PairIndex e) {
    ++constant_;
    model_.pair_rows.emplace_back(e, none);
    if (row_.empty()) return;
    const int node = row_[0].node;
    if (node >= 0) return objective_.push_back({node, -1});
    --linear_[~node];
    if (column_[e] != none) model_.one_sided.emplace_back(e, ~node);
  }

  /// reasons >= 1, where each unit short costs 1 if pairs may block.
  void charge_shortfall(PairIndex e) {
    if (may_block_) model_.pair_rows.emplace_back(e, length(model_.rows));
    model_.add_row(row_, 1, may_block_ ? 1 : LinearModel::hard, column_[e]);
  }

  /// reasons + blocks >= 1: for a pair with several rows, or an objective that is itself a row.
  void charge_column(PairIndex e, int blocks) {
    row_.push_back({blocks, 1});
    model_.add_row(row_, 1, LinearModel::hard, column_[e]);
  }

  void add_pair(Agent a, PairIndex e) {
    const Guards guards = problem_.guards(a, e);
    int blocks = none;
    for (const Guard guard : guards) {
      if (!gather_reasons(a, e, guard)) continue;
      if (blocks == none) blocks = add_move_within_supervisor(e);
      const bool has_one_row = guards.count == 1 && blocks == none;
      if (may_block_ && has_one_row && row_.size() <= 1) {
        charge_linearly(e);
      } else if (!may_block_ || (has_one_row && !most_objective_)) {
        charge_shortfall(e);
      } else {
        if (blocks == none) blocks = add_blocking_column();
        charge_column(e, blocks);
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

  /// In a pool with an odd number of places one is free, which the other rows cannot see.
  void add_parity() {
    if (lists_.two_sided || problem_.has_stand_ins) return;
    row_.clear();
    std::int64_t places = 0;
    for (const auto& chain : model_.chains) {
      if (chain.cutoffs) continue;
      places += chain.total;
      if (!problem_.must_fill[chain.agent]) row_.push_back({model_.slot_column[chain.last - 1], 1});
    }
    if (places % 2 == 0) return;
    model_.add_row(row_, 1);
    for (const Term& term : row_) model_.odd_one_out.push_back(model_.columns[term.node].slots[0]);
  }

  void limit(std::vector<Term>& sum, double most) {
    for (Term& term : sum) term.factor = -term.factor;
    model_.add_row(sum, -most);
  }

  /// The row is over usable pairs. It need not hold where the column `broken`, if there is one, is 1.
  void add_row(const Row& row, int broken) {
    std::vector<Term> sum = terms_of(row);
    Cost highest = 0;
    for (const auto& [pair, factor] : row.terms)
      highest += std::max<Cost>(factor, 0) * problem_.most_uses(pair);
    const auto excess = static_cast<double>(std::min(highest, row.reach) - row.most);
    if (excess <= 0) return;
    if (broken != none) sum.push_back({broken, -excess});
    if (!row.only_if.empty()) sum.push_back({add_condition(row.only_if), excess});
    limit(sum, static_cast<double>(row.most) + (row.only_if.empty() ? 0 : excess));
  }

  [[nodiscard]] std::vector<Term> terms_of(const Row& row) const {
    std::vector<Term> sum;
    sum.reserve(row.terms.size());
    for (const auto& [pair, factor] : row.terms) sum.push_back({column_[pair], static_cast<double>(factor)});
    return sum;
  }

  /// Returns the node `applies`. It is a chain of two, so that the search can branch on it.
  int add_condition(const Pairs& pairs) {
    model_.begin_chain(none, 1, true);
    const int applies = ~model_.add_slot(model_.add_column(1));
    model_.add_slot(model_.add_column(1));
    for (const PairIndex e : pairs) {
      const double uses = problem_.most_uses(e);
      model_.add_row(std::array<Term, 2>{{{column_[e], -1}, {applies, uses}}}, 0, LinearModel::hard,
                     column_[e]);
    }
    return applies;
  }

  /// Its weight, if it has one, goes to `sum`.
  void add_constraint(const Constraint& constraint, std::vector<Term>& sum) {
    const int broken = constraint.weight ? model_.add_column(1) : none;
    if (constraint.weight) sum.push_back({broken, static_cast<double>(*constraint.weight)});
    for (const Row& row : constraint.rows) add_row(over_usable_pairs(problem_, row), broken);
  }

  /// Adds its terms to `sum`, and returns its constant.
  double add_surcharge(const Surcharge* surcharge, std::vector<Term>& sum) {
    if (surcharge == nullptr) return 0;
    Cost constant = 0;
    for (const Load& load : loads_of(problem_, surcharge)) {
      row_.clear();
      for (Cost k = 0; k < load.most; ++k) {
        row_.push_back({model_.add_column(1), 1});
        sum.push_back({row_.back().node, static_cast<double>(load.step(k))});
      }
      for (const PairIndex e : load.pairs) row_.push_back({column_[e], -1});
      model_.add_row(row_, 0);
      constant += load.forced * load.forced;
    }
    for (const Constraint& constraint : surcharge->constraints) add_constraint(constraint, sum);
    for (const Longing& longing : surcharge->longings) meetings_.add(longing, sum);
    return static_cast<double>(constant);
  }

  void charge_surcharge(const Level& level) {
    std::vector<Term> sum;
    model_.offset = add_surcharge(level.surcharge.get(), sum);
    for (const auto& [column, cost] : sum) model_.columns[column].cost = cost;
  }

  void add_ceiling(const Ceiling& ceiling) {
    std::vector<Term> sum = terms_of(row_of_costs(problem_, ceiling.cost, ceiling.limit));
    const double constant = add_surcharge(ceiling.surcharge.get(), sum);
    limit(sum, static_cast<double>(ceiling.limit) - constant);
  }

  /// The two shared stand-ins take equally many partners.
  void add_balance() {
    for (const int sign : {1, -1}) {
      add_ceiling({[&](Entry e) {
        return problem_.has_shared_stand_in(e) ? (problem_.is_shared_stand_in(lists_.other[e]) ? sign : -sign)
                                               : 0;
      }});
    }
  }

  void finish_objective() {
    constant_ += static_cast<double>(problem_.base_penalty());
    for (const auto& [pair, weight] : problem_.penalties) {
      if (column_[pair] != none) objective_.push_back({column_[pair], static_cast<double>(weight)});
    }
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
  const LinearModel::Limits& limits_;
  std::optional<Cost> most_objective_;
  bool may_block_;
  std::vector<int> column_;  ///< By entry.
  std::vector<int> full_;    ///< Becomes `full_slot`.
  std::vector<int> taken_;   ///< By entry, with quotas: the slot whose prefix is P.
  QuotaRows quotas_;
  MeetingRows meetings_;
  bool has_blockers_;
  std::vector<int> linear_;  ///< By slot: the factor of its prefix in the objective.
  std::vector<Term> objective_;
  double constant_ = 0;
  std::vector<Term> row_;
};

}  // namespace

LinearModel::LinearModel(const Problem& problem, const Limits& limits, Stopper& stopper,
                         const Surcharge* extra)
    : has_later_level(limits.size() < problem.levels.size()),
      has_shared_stand_ins(problem.has_shared_stand_ins) {
  complete = Modeller(*this, problem, limits).run(extra, stopper);
}

int LinearModel::add_column(int upper, PairIndex pair) {
  columns.push_back({0, static_cast<float>(upper), pair});
  return length(columns) - 1;
}

void LinearModel::begin_chain(Agent agent, int total, bool cutoffs) {
  chains.push_back({length(slot_column), length(slot_column), total, agent, cutoffs});
}

int LinearModel::add_slot(int column) {
  auto& slots = columns[column].slots;
  const int slot = slots[slots[0] == none ? 0 : 1] = chains.back().last++;
  slot_column.push_back(column);
  slot_chain.push_back(length(chains) - 1);
  return slot;
}

void LinearModel::add_row(std::span<const Term> row_terms, double least, double price, int column) {
  const int first = length(terms);
  terms.insert(terms.end(), row_terms.begin(), row_terms.end());
  rows.push_back({first, length(terms), least, price, column});
}

}  // namespace banns
