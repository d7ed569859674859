#include "proof/rows.hpp"

namespace banns::proof {

Terms sum_of(std::span<const Variable> variables, std::int32_t factor) {
  Terms terms;
  terms.reserve(variables.size());
  for (const Variable variable : variables) terms.push_back({positive(variable), factor});
  return terms;
}

Terms minus(Terms terms) {
  for (Term& term : terms) term.factor = -term.factor;
  return terms;
}

std::pair<Cost, Cost> range_of(std::span<const Term> terms) {
  std::pair<Cost, Cost> range;
  for (const Term& term : terms) (term.factor < 0 ? range.first : range.second) += term.factor;
  return range;
}

int Rows::add(std::span<const Term> terms, Cost least) {
  for (const auto [literal, factor] : terms) {
    if (factor > 0) terms_.push_back({literal, factor});
    if (factor >= 0) continue;
    terms_.push_back({negated(literal), -factor});
    least -= factor;
  }
  start_.push_back(terms_.size());
  degrees_.push_back(least);
  return size() - 1;
}

}  // namespace banns::proof
