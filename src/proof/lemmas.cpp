#include "proof/lemmas.hpp"

namespace banns::proof {

Lemmas::Lemmas(const LinearView& view, Log& log)
    : view_(view), statement_(view.statement), log_(log), by_literal_(positive(statement_.variables())) {}

Id Lemmas::derive(Fact fact) {
  if (fact.kind == Fact::Kind::row) return id_of(fact.index);
  if (fact.kind == Fact::Kind::filled) return filled(statement_.holders[fact.index], fact.position);
  if (fact.kind != Fact::Kind::cut)
    return running_sum(statement_.holders[fact.index], fact.position, fact.kind == Fact::Kind::sum_at_least);
  by_cut_.resize(view_.cuts.size());
  const Cut& cut = view_.cuts[fact.index];
  Id& id = by_cut_[fact.index];
  if (id == 0) id = cut.kind == Cut::Kind::odd_set ? odd_set(cut.teeth) : cut_on_place(fact.index);
  return id;
}

// The equations, back to the last position that is known already.
Id Lemmas::running_sum(const Holder& holder, int position, bool is_at_least) {
  const auto known = [&](int k) -> Id& { return by_literal_[positive(holder.full[k]) + int{is_at_least}]; };
  if (known(position) != 0) return known(position);
  Log::Summands summands;
  int k = position;
  for (; k >= 0 && known(k) == 0; --k) summands.push_back({id_of(holder.equation_row(k, is_at_least))});
  if (k >= 0) summands.push_back({known(k)});
  return known(position) = summands.size() == 1 ? summands[0].id : log_.sum(summands);
}

// From the next position that is known: the pairs between are ruled out, the steps carry all the weight to
// this position's variable, and saturation cuts it back to the capacity.
Id Lemmas::filled(const Holder& holder, int position) {
  const auto known = [&](int k) -> Id& { return by_literal_[positive(holder.full[k])]; };
  known(holder.last()) = id_of(holder.filled_row);
  int from = position;
  while (known(from) == 0) ++from;
  if (from == position) return known(position);
  Log::Summands summands{{known(from)}};
  for (int k = from; k > position; --k) {
    summands.push_back({id_of(holder.behind_row(k))});
    summands.push_back({id_of(holder.step_row(k)), holder.capacity + from - k});
  }
  return known(position) = log_.sum(summands, "s ");
}

// Suppose that the cut is broken. If the place is full by the cut's last position, that contradicts the rows
// that rule out pairs behind a cutoff. If it is not, then neither is it by any earlier one.
Id Lemmas::cut_on_place(int index) {
  const Cut& cut = view_.cuts[index];
  const Holder& holder = statement_.holders[cut.agent];
  const bool is_comb = cut.kind == Cut::Kind::comb;
  Log::Summands summands;
  if (!is_comb) summands.push_back({filled(holder, cut.last)});
  const Id broken = log_.assume_negation(view_.cut_rows.terms(index), view_.cut_rows.degree(index));
  summands.push_back({broken});
  std::string weakened;
  for (const int k : cut.teeth) {
    if (holder.full_by(k - 1) != none) {
      summands.push_back({id_of(holder.behind_row(k))});
    } else {
      statement_.write(weakened, positive(holder.pairs[k]));
      weakened += "w ";
    }
  }
  const Id if_full = log_.sum(summands, weakened);
  std::vector<Id> hints;
  for (int k = cut.last + 1; is_comb && k <= holder.last(); ++k)
    hints.insert(hints.end(), {id_of(holder.behind_row(k)), id_of(holder.step_row(k))});
  hints.push_back(if_full);
  hints = {log_.clause(std::array{negated(positive(holder.full[cut.last]))}, hints)};
  for (int k = cut.last; k >= holder.capacity; --k) hints.push_back(id_of(holder.step_row(k)));
  hints.push_back(is_comb ? log_.sum({{broken}, {id_of(holder.room_row)}}) : broken);
  return log_.conclude_by(log_.clause({}, hints));
}

// Each has one pair at most, and an inner pair is counted twice, so a division rounds the inner pairs down.
Id Lemmas::odd_set(const std::vector<Agent>& agents) {
  const Lists& lists = *statement_.lists;
  Log::Summands at_most;
  Log::Summands at_least;
  std::string weakened;
  const auto weaken = [&](Variable variable) {
    statement_.write(weakened, positive(variable));
    weakened += "w ";
  };
  for (const Agent a : agents) {
    const Holder& holder = statement_.holders[a];
    at_most.push_back({running_sum(holder, holder.last(), false)});
    at_least.push_back({running_sum(holder, holder.last(), true)});
    weaken(holder.full.back());
    for (Entry e = lists.begin(a); e < lists.end(a); ++e) {
      if (!std::binary_search(agents.begin(), agents.end(), lists.other[e]))
        weaken(statement_.pair_variable[e]);
    }
  }
  at_least.push_back({log_.sum(at_most, weakened + "2 d "), 2});
  return log_.sum(at_least);
}

}  // namespace banns::proof
