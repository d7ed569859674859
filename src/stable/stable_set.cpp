#include "stable/stable_set.hpp"

namespace banns {

std::optional<StableSet> StableSet::of(const TwoSat& formula, const std::vector<StablePair>& pairs) {
  std::optional<Simplified> simple = simplify(formula);
  if (!simple) return std::nullopt;
  StableSet set;
  set.pairs.reserve(pairs.size());
  for (const StablePair& old : pairs) {
    const StablePair pair{old.pair, (*simple)(old.made), (*simple)(old.broken)};
    if (pair.made != pair.broken && pair.made != no && pair.broken != yes) set.pairs.push_back(pair);
  }
  set.graph = std::move(simple->graph);
  return set;
}

Pairs StableSet::matching(const Model& model) const {
  Pairs result;
  for (const StablePair& pair : pairs) {
    if (holds(model, pair.made) && !holds(model, pair.broken)) result.push_back(pair.pair);
  }
  return result;
}

bool StableSet::drop_constants(Stopper& stopper) {
  if (graph.monotone) return true;
  Assignment assignment(graph.implied);
  std::vector<bool> possible(graph.implied.nodes());
  for (int v = graph.variables() - 1; v > 0; --v) {
    if (possible[positive(v)] || !assignment.is_open(v)) continue;
    if (stopper.stopped()) return false;
    const int mark = assignment.mark();
    if (!assignment.assume(positive(v))) {
      assignment.assume(negated(positive(v)));
      continue;
    }
    for (int k = mark; k < assignment.mark(); ++k) possible[assignment.trail()[k]] = true;
    assignment.undo(mark);
  }
  TwoSat formula = graph.formula();
  for (const Literal literal : assignment.trail()) formula.require(literal);
  *this = of(formula, pairs).value();
  return true;
}

std::optional<Model> ModelWalk::next() {
  int from = 0;
  while (std::exchange(started_, true) && from == 0) {
    if (set_false_.empty()) return std::nullopt;
    const Choice last = set_false_.back();
    set_false_.pop_back();
    assignment_.undo(last.mark);
    if (assignment_.assume(positive(last.variable))) from = last.variable;
  }
  for (int v = from + 1; v < variables_; ++v) {
    if (!assignment_.is_open(v)) continue;
    set_false_.push_back({v, assignment_.mark()});
    assignment_.assume(negated(positive(v)));
  }
  return assignment_.model();
}

}  // namespace banns
