#include "problem/bundles.hpp"

namespace banns {

Bundles::Bundles(const Problem& problem, Precedence precedence) {
  add_all(problem, false);
  if (!overlap) return;
  Bundles other;
  other.add_all(problem, true);
  if ((other.all.size() > all.size()) == (precedence == Precedence::more)) *this = std::move(other);
}

void Bundles::add_all(const Problem& problem, bool backwards) {
  std::vector<const Row*> hard_rows;  // null for the others
  for (const Constraint& constraint : problem.constraints) {
    for (const Row& row : constraint.rows) hard_rows.push_back(constraint.weight ? nullptr : &row);
  }
  has_row.resize(hard_rows.size());
  for (int step = 0; step < length(hard_rows) && problem.lists.two_sided; ++step) {
    const int k = backwards ? length(hard_rows) - 1 - step : step;
    has_row[k] = hard_rows[k] != nullptr && add(problem, *hard_rows[k]);
  }
}

bool Bundles::add(const Problem& problem, const Row& row) {
  const Lists& lists = problem.lists;
  const auto counts_once = [](const Row::Term& term) { return term.factor == 1; };
  if (!row.only_if.empty() || row.terms.size() < 2 ||
      !std::all_of(row.terms.begin(), row.terms.end(), counts_once))
    return false;
  const bool is_of_first = lists.owner(row.terms[0].pair) == lists.owner(row.terms[1].pair);
  const auto own_entry = [&](PairIndex pair) { return is_of_first ? Entry(pair) : lists.mirror[pair]; };
  Bundle bundle{lists.owner(own_entry(row.terms[0].pair)), row.most};
  bool is_taken = false;
  for (const auto& [pair, factor] : row.terms) {
    if (lists.owner(own_entry(pair)) != bundle.owner) return false;
    is_taken |= of(own_entry(pair)) != none;
    bundle.most -= int{problem.has(pair, Problem::is_forced)};
  }
  overlap |= is_taken;
  if (is_taken) return false;
  by_entry_.resize(lists.entries(), none);
  for (const auto& [pair, factor] : row.terms) by_entry_[own_entry(pair)] = length(all);
  all.push_back(bundle);
  return true;
}

}  // namespace banns
