#include "engines/friends/partition_search.hpp"

#include <cmath>
#include <map>

#include "engines/friends/packing.hpp"

namespace banns {
namespace {
namespace partitioning {

using Term = DualSimplex::Term;

constexpr double worth_adding = 1e-3;  // a reduced cost that is below minus this
constexpr double nearly = 1e-6;
constexpr int most_columns = 300'000;  // a round with more would not end in useful time
constexpr Work work_to_price = 3;

/// Every way to write a number as a sum, largest part first.
std::vector<std::vector<int>> divisions_of(int beds) {
  std::vector<std::vector<int>> all{{beds}};
  while (all.back()[0] > 1) {
    std::vector<int> parts = all.back();
    int rest = 1 + static_cast<int>(std::erase(parts, 1));
    for (const int most = --parts.back(); rest > 0; rest -= parts.back())
      parts.push_back(std::min(rest, most));
    all.push_back(std::move(parts));
  }
  return all;
}

}  // namespace partitioning
}  // namespace

PartitionSearch::PartitionSearch(const Circles& circles, std::vector<int> beds)
    : circles_(circles), beds_(std::move(beds)) {
  for (int& own : beds_) largest_ = std::max(largest_, own = std::min(own, people()));
  start_programme();
}

// Leaving someone out costs more than any partition, so that the programme always has a solution.
void PartitionSearch::start_programme() {
  using partitioning::Term;
  std::map<int, int> rooms_by_beds;
  for (const int own : beds_) ++rooms_by_beds[own];
  std::vector<double> targets(people(), 1);
  targets.resize(people() + largest_);
  for (const auto& [own, count] : rooms_by_beds) targets.push_back(count);
  DualSimplex& lp = lp_.emplace(targets);
  for (int row = 0; row < length(targets); ++row) {
    const bool is_person = row < people();
    lp.add_column(std::array{Term{row, 1}},
                  is_person ? static_cast<double>(circles_.cost_of_none_met + 1) : 0,
                  is_person ? 1 : largest_ * length(beds_));
  }
  int row = people() + largest_;
  for (const auto& [own, count] : rooms_by_beds) {
    for (const std::vector<int>& parts : partitioning::divisions_of(own)) {
      std::vector<Term> terms{{row, 1}};
      for (const int part : parts) terms.push_back({people() + part - 1, -1});
      lp.add_column(terms, 0, count);
    }
    ++row;
  }
  first_circle_ = lp.columns();
  costs_.clear();
}

void PartitionSearch::add_circle(Circles::Members members, Cost own_cost) {
  std::vector<partitioning::Term> terms;
  for (const int person : members) terms.push_back({person, 1});
  terms.push_back({people() + length(members) - 1, 1});
  lp_.value().add_column(terms, static_cast<double>(costs_.emplace_back(own_cost)), 1);
}

template <class Visit>
void PartitionSearch::price(const std::vector<double>& duals, Visit visit) const {
  const double* const of_size = duals.data() + people() - 1;
  circles_.for_each(duals, [&](int number, Circles::Members members, Cost own_cost, double sum) {
    if (length(members) <= largest_)
      visit(number, members, own_cost, static_cast<double>(own_cost) - sum - of_size[members.size()]);
  });
}

// Each person brings in the best circle that they end, and the best that they start.
Work PartitionSearch::solve_root(Stopper& stopper) {
  struct Offer {
    double reduced = -partitioning::worth_adding;
    int number = none;
    std::vector<int> members{};
    Cost cost = 0;
  };
  DualSimplex& lp = lp_.value();
  const Work work = lp.solve(std::numeric_limits<double>::infinity(), stopper);
  std::vector<Offer> offers(2 * circles_.people.size());
  double safe = lp.bound - partitioning::nearly;
  price(lp.duals, [&](int number, Circles::Members members, Cost own_cost, double reduced) {
    if (reduced >= 0 || in_root_.contains(number)) return;
    safe += reduced;
    for (Offer* const offer : {&offers[members.front()], &offers[people() + members.back()]}) {
      if (reduced < offer->reduced) *offer = {reduced, number, {members.begin(), members.end()}, own_cost};
    }
  });
  if (safe > static_cast<double>(bound)) bound = static_cast<Cost>(std::ceil(safe));
  const int before = lp.columns();
  for (const Offer& offer : offers) {
    if (offer.number != none && in_root_.insert(offer.number).second) add_circle(offer.members, offer.cost);
  }
  if (lp.columns() == before) std::tie(prices_, root_bound_) = std::pair{lp.duals, safe};
  return work + partitioning::work_to_price * circles_.size();
}

bool PartitionSearch::begin_round(Cost enough) {
  most_ = std::max(bound, std::min({bound + gap_, enough, cost}) - 1);
  gap_ *= 2;
  start_programme();
  const double reach = static_cast<double>(most_) - root_bound_;
  price(prices_, [&](int /*number*/, Circles::Members members, Cost own_cost, double reduced) {
    if (reduced <= reach && length(costs_) < partitioning::most_columns) add_circle(members, own_cost);
  });
  ruled_out_.clear();
  is_in_round_ = true;
  return length(costs_) < partitioning::most_columns;
}

std::optional<Work> PartitionSearch::step(Cost enough, Stopper& stopper) {
  Work work = partitioning::work_to_price * circles_.size();
  if (!has_root()) {
    work = solve_root(stopper);
  } else if (is_in_round_) {
    work = solve_node(stopper);
  } else if (!begin_round(enough)) {
    return std::nullopt;
  }
  if (bound > circles_.cost_of_none_met) bound = unbounded;
  if (is_solved()) lp_.reset();
  return work;
}

bool PartitionSearch::has(int column, int person) const {
  const auto terms = lp_.value().terms_of(column);
  return std::any_of(terms.begin(), terms.end(),
                     [&](const partitioning::Term& term) { return term.row == person; });
}

void PartitionSearch::rule_out(int column) { lp_.value().set_upper(ruled_out_.emplace_back(column), 0); }

void PartitionSearch::enter(const Branch& branch) {
  path_.emplace_back(branch).ruled_out_before = length(ruled_out_);
  const DualSimplex& lp = lp_.value();
  for (int j = first_circle_; j < lp.columns(); ++j) {
    if (lp.upper(j) > 0 &&
        int{has(j, branch.people[0])} + int{has(j, branch.people[1])} == (branch.together ? 1 : 2))
      rule_out(j);
  }
}

void PartitionSearch::backtrack() {
  while (!path_.empty() && path_.back().is_second) path_.pop_back();
  if (path_.empty()) {
    bound = std::min(most_ + 1, cost);
    is_in_round_ = false;
    return;
  }
  const Branch first = path_.back();
  path_.pop_back();
  for (; length(ruled_out_) > first.ruled_out_before; ruled_out_.pop_back())
    lp_.value().set_upper(ruled_out_.back(), 1);
  enter({first.people, !first.together, true});
}

/// Keeps them if they are a better partition. One that may fit counts, since that keeps the bound true.
void PartitionSearch::consider(const std::vector<int>& columns) {
  std::vector<std::vector<int>> sets;
  std::vector<int> sizes;
  std::vector<int> times(people());
  Cost total = 0;
  for (const int j : columns) {
    const auto terms = lp_.value().terms_of(j);
    sets.emplace_back();
    for (const partitioning::Term& term : terms.first(terms.size() - 1))
      ++times[sets.back().emplace_back(term.row)];
    sizes.push_back(length(sets.back()));
    total += costs_[j - first_circle_];
  }
  if (total >= cost || std::count(times.begin(), times.end(), 1) != people() ||
      pack_sets(sizes, beds_).answer == Packing::Answer::impossible)
    return;
  std::tie(cost, best) = std::pair{total, std::move(sets)};
  most_ = std::min(most_, cost - 1);
}

/// The two who are most nearly half together.
std::optional<PartitionSearch::Branch> PartitionSearch::fractional_pair(const std::vector<int>& used) const {
  const DualSimplex& lp = lp_.value();
  std::map<std::array<int, 2>, double> shares;
  for (const int j : used) {
    const auto terms = lp.terms_of(j);
    for (std::size_t a = 0; a + 1 < terms.size() && lp.values[j] < 1 - partitioning::nearly; ++a) {
      for (std::size_t b = 0; b < a; ++b)
        shares[{std::min(terms[a].row, terms[b].row), std::max(terms[a].row, terms[b].row)}] += lp.values[j];
    }
  }
  std::optional<Branch> chosen;
  double most_doubt = partitioning::nearly;
  for (const auto& [two, share] : shares) {
    const auto parts_them = [&, &own = two](int j) { return has(j, own[0]) != has(j, own[1]); };
    const double doubt = std::min(share, 1 - share);
    if (doubt <= most_doubt || std::none_of(used.begin(), used.end(), parts_them)) continue;
    std::tie(most_doubt, chosen) = std::pair{doubt, Branch{two, true}};
  }
  return chosen;
}

/// Two whom some circles join and others part; nothing if no two circles overlap.
std::optional<PartitionSearch::Branch> PartitionSearch::any_pair(const std::vector<int>& open) const {
  const DualSimplex& lp = lp_.value();
  std::vector<int> first_with(people(), none);
  for (const int j : open) {
    for (const auto [person, factor] : lp.terms_of(j)) {
      const int rival = person < people() ? std::exchange(first_with[person], j) : none;
      for (int other = 0; rival != none; ++other) {
        if (has(j, other) != has(rival, other)) return Branch{{person, other}, true};
      }
    }
  }
  return std::nullopt;
}

// A node is dropped only on its safe bound, or when one set of circles is left.
Work PartitionSearch::solve_node(Stopper& stopper) {
  DualSimplex& lp = lp_.value();
  const Work work = lp.solve(static_cast<double>(most_), stopper);
  std::vector<int> used;
  std::vector<int> open;
  for (int j = first_circle_; j < lp.columns() && lp.bound <= static_cast<double>(most_); ++j) {
    if (lp.upper(j) == 0) continue;
    if (lp.bound + lp.reduced[j] > static_cast<double>(most_)) {
      rule_out(j);
    } else if (lp.values[open.emplace_back(j)] > partitioning::nearly) {
      used.push_back(j);
    }
  }
  std::optional<Branch> branch = fractional_pair(used);
  if (!branch) consider(used);
  if (!branch && lp.bound <= static_cast<double>(most_)) {
    branch = any_pair(open);
    if (!branch) consider(open);
  }
  branch ? enter(*branch) : backtrack();
  return work;
}

}  // namespace banns
