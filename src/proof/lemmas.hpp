// Derives the facts that are not rows of the statement, each once.
#pragma once

#include "proof/linear_view.hpp"

namespace banns::proof {

class Lemmas {
 public:
  Lemmas(const LinearView& view, Log& log);

  Id derive(Fact fact);

 private:
  Id running_sum(const Holder& holder, int position, bool is_at_least);
  Id filled(const Holder& holder, int position);
  Id cut_on_place(int index);
  Id odd_set(const std::vector<Agent>& agents);

  const LinearView& view_;
  const Statement& statement_;
  Log& log_;
  // 0 until derived.
  std::vector<Id> by_literal_;  ///< Of a `full`: its negation has the fact `sum_at_least`.
  std::vector<Id> by_cut_;
};

}  // namespace banns::proof
