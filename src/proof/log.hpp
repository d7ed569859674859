// The text of a proof in VeriPB's format, version 3.
#pragma once

#include "proof/statement.hpp"

namespace banns::proof {

/// The checker's number for a row of the model or of the proof.
using Id = int;
inline Id id_of(int row) { return row + 1; }

/// Each step that derives a row returns its number.
class Log {
 public:
  struct Summand {
    Id id;
    Wide factor = 1;
  };
  using Summands = std::vector<Summand>;

  explicit Log(const Statement& statement);

  /// `after` is more of the checker's arithmetic, such as "s" to saturate. There is at least one summand.
  Id sum(const Summands& summands, std::string_view after = "");
  /// Its negation leads to a conflict by unit propagation: over all rows, or over `hints` if there are any.
  Id clause(std::span<const Literal> literals, std::span<const Id> hints = {});
  /// Replaces `source` by a row that follows from it by unit propagation: if all the `excuses` are false,
  /// the `consequences` hold. With no consequences, that is a conflict.
  Id distil(Id source, std::span<const Literal> excuses, std::span<const Literal> consequences);
  void forget(std::span<const Id> ids);

  /// Returns the negation of the row. It and what follows last until `conclude_by`, which returns the row.
  Id assume_negation(std::span<const Term> terms, Cost least);
  Id conclude_by(Id contradiction);

  /// Returns the row that asks for a better solution.
  Id solution(const Model& values);
  /// Returns a row that holds the objective below `target` if the variable `below` is 1. Every later
  /// clause has the negation of that variable.
  Id suppose_below(Cost target);
  /// After the empty clause: returns the row that the objective is `target` or more.
  Id drop_supposition(Id refutation);

  /// Such as "UNSAT". Nothing may follow.
  std::string finish(std::string_view conclusion);
  [[nodiscard]] std::size_t bytes() const { return text_.size(); }

 private:
  Id end_row();

  const Statement* statement_;
  std::string text_;
  Id last_;
  /// While something is supposed: the row for when it is not so, and the factor of `below` in it.
  std::optional<Summand> otherwise_;
};

}  // namespace banns::proof
