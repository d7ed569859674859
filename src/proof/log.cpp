#include "proof/log.hpp"

#include <fmt/compile.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <bit>

namespace banns::proof {

Log::Log(const Statement& statement)
    : statement_(&statement),
      text_(fmt::format("pseudo-Boolean proof version 3.0\nf {} ;\n", statement.rows.size())),
      last_(statement.rows.size()) {}

Id Log::end_row() {
  text_ += ";\n";
  return ++last_;
}

// The checker merges two rows in the time of both, so they are added as a balanced tree.
Id Log::sum(const Summands& summands, std::string_view after) {
  text_ += "pol ";
  const auto out = std::back_inserter(text_);
  std::size_t count = 0;
  for (const auto& [id, factor] : summands) {
    if (factor == 1) fmt::format_to(out, FMT_COMPILE("{} "), id);
    if (factor != 1) fmt::format_to(out, FMT_COMPILE("{} {} * "), id, factor);
    for (int merges = std::countr_zero(++count); merges > 0; --merges) text_ += "+ ";
  }
  for (int left = std::popcount(count); left > 1; --left) text_ += "+ ";
  text_ += after;
  return end_row();
}

Id Log::clause(std::span<const Literal> literals, std::span<const Id> hints) {
  text_ += otherwise_ && hints.empty() ? "rup 1 ~below " : "rup ";
  for (const Literal literal : literals) statement_->write(text_ += "1 ", literal);
  text_ += hints.empty() ? ">= 1 " : fmt::format(">= 1 : {} ", fmt::join(hints, " "));
  return end_row();
}

Id Log::distil(Id source, std::span<const Literal> excuses, std::span<const Literal> consequences) {
  const std::string degree = fmt::format("{} ", std::max(length(consequences), 1));
  text_ += otherwise_ ? "rup " + degree + "~below " : "rup ";
  for (const Literal literal : excuses) statement_->write(text_ += degree, literal);
  for (const Literal literal : consequences) statement_->write(text_ += "1 ", literal);
  text_ += fmt::format(">= {}: {} ", degree, source);
  const Id id = end_row();
  forget(std::array{source});
  return id;
}

void Log::forget(std::span<const Id> ids) {
  if (!ids.empty()) text_ += fmt::format("del id {} ;\n", fmt::join(ids, " "));
}

Id Log::assume_negation(std::span<const Term> terms, Cost least) {
  statement_->write(text_ += "pbc ", terms);
  text_ += fmt::format(">= {} : subproof\n", least);
  return ++last_;
}

Id Log::conclude_by(Id contradiction) {
  text_ += fmt::format("qed : {} ", contradiction);
  return end_row();
}

Id Log::solution(const Model& values) {
  text_ += "soli ";
  for (Variable v = 1; v < length(values); ++v)
    statement_->write(text_, values[v] != 0 ? positive(v) : negated(positive(v)));
  return end_row();
}

Id Log::suppose_below(Cost target) {
  const auto [least, most] = range_of(statement_->objective);
  statement_->write(text_ += "red ", statement_->objective);
  text_ += fmt::format("{} below >= {} : below -> 1 ", target - least, target);
  otherwise_ = {end_row(), target - least};
  statement_->write(text_ += "red ", minus(statement_->objective));
  text_ += fmt::format("{} ~below >= {} : below -> 0 ", most - target + 1, 1 - target);
  return end_row();
}

Id Log::drop_supposition(Id refutation) {
  const auto [id, factor] = std::exchange(otherwise_, std::nullopt).value();
  return sum({{id}, {refutation, factor}});
}

std::string Log::finish(std::string_view conclusion) {
  text_ += fmt::format("output NONE ;\nconclusion {} ;\nend pseudo-Boolean proof ;\n", conclusion);
  return std::move(text_);
}

}  // namespace banns::proof
