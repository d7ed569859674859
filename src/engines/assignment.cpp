#include "engines/assignment.hpp"

#include "assign/flow.hpp"
#include "assign/weighted_matching.hpp"

namespace banns {
namespace {

// Measured costs.
constexpr std::int64_t work_of_call = 10'000;
constexpr std::int64_t work_of_flow_entry = 200;
constexpr std::int64_t work_of_matching_entry = 400;

class Assigner {
 public:
  Assigner(const Problem& problem, const Terms& terms)
      : problem_(problem), lists_(problem.lists), terms_(terms) {
    lists_.for_each_pair([&](Agent /*a*/, Entry e) {
      if (problem.usable(e) && (!terms.allows || terms.allows(e))) pairs_.push_back(e);
    });
  }

  std::optional<Assigned> run(const Levels& levels, Stopper& stopper) {
    if (!lists_.two_sided && problem_.has_size_rules()) add_size_rules();
    add_terms();
    for (const Ceiling& ceiling : problem_.ceilings) add_layer(ceiling.cost);
    for (const Level& level : levels) add_layer(level.cost);
    if (levels.empty()) add_tie_breaks();
    const std::optional<Usage> usage = lists_.two_sided ? flow(stopper) : matching(stopper);
    if (!usage) return std::nullopt;
    Assigned found{{}, usage->layers_done == length(layers_)};
    for (int k = 0; k < length(pairs_); ++k)
      found.pairs.insert(found.pairs.end(), usage->amounts[k], pairs_[k]);
    if (!worst_entries(problem_, found.pairs)) return std::nullopt;
    return found;
  }

 private:
  /// The pairs come first among the arcs, and the others cost nothing.
  void add_layer(std::function<Cost(Entry)> cost) {
    layers_.emplace_back(
        [this, cost = std::move(cost)](int k) { return k < length(pairs_) ? cost(pairs_[k]) : 0; });
  }

  /// Each agent that must be filled gains, as does each pair inside an odd set. No matching gains more than
  /// one that meets the rules.
  void add_size_rules() {
    std::vector<int> set_of(lists_.agents(), none);
    for (int k = 0; k < length(problem_.odd_sets); ++k) {
      for (const Agent a : problem_.odd_sets[k]) set_of[a] = k;
    }
    add_layer([this, set_of = std::move(set_of)](Entry e) {
      const auto [a, b] = lists_.ends(e);
      return -(int{problem_.must_fill[a]} + int{problem_.must_fill[b]} +
               int{set_of[a] != none && set_of[a] == set_of[b]});
    });
  }

  void add_terms() {
    const auto keeps_promise = [this](Entry own) {
      const Entry promise = terms_.promises[lists_.owner(own)];
      return int{promise != none && own <= promise};
    };
    if (!terms_.promises.empty())
      add_layer([=, this](Entry e) { return -keeps_promise(e) - keeps_promise(lists_.mirror[e]); });
    const auto charge = [this](Entry e) { return terms_.charges.empty() ? 0 : terms_.charges[e]; };
    if (!problem_.may_block && !terms_.charges.empty()) add_layer(charge);
    const bool penalties = terms_.penalties && !problem_.penalties.empty();
    if (penalties || (problem_.may_block && !terms_.charges.empty())) {
      add_layer([=, this](Entry e) {
        return (problem_.may_block ? charge(e) : 0) + (penalties ? problem_.penalty(e) : 0);
      });
    }
  }

  void add_tie_breaks() {
    if (!problem_.has_stand_ins) add_layer([](Entry /*e*/) { return -1; });
    add_layer([this](Entry e) {
      return lists_.rank(lists_.owner(e), e) + lists_.rank(lists_.other[e], lists_.mirror[e]);
    });
  }

  /// From a root through the first side and the second, back to the root. The two crowds are one node.
  std::optional<Usage> flow(Stopper& stopper) const {
    const int root = lists_.agents();
    const auto node = [&](Agent a) { return problem_.is_crowd(a) ? root - 1 : a; };
    std::vector<Arc> arcs;
    arcs.reserve(pairs_.size() + lists_.agents());
    for (const Entry e : pairs_)
      arcs.push_back({node(lists_.owner(e)), node(lists_.other[e]), 0, problem_.most_uses(e)});
    for (Agent a = 0; a < lists_.agents(); ++a) {
      if (problem_.is_crowd(a)) continue;
      const std::int64_t room = problem_.room[a];
      const auto [from, to] = a < lists_.first_side ? Pair{root, a} : Pair{a, root};
      arcs.push_back({from, to, problem_.must_fill[a] ? room : 0, room});
    }
    return cheapest_circulation(root + 1, std::move(arcs), layers_, stopper);
  }

  std::optional<Usage> matching(Stopper& stopper) const {
    std::vector<std::pair<int, int>> edges;
    edges.reserve(pairs_.size());
    for (const Entry e : pairs_) edges.emplace_back(lists_.owner(e), lists_.other[e]);
    return cheapest_matching(lists_.agents(), edges, layers_, stopper);
  }

  const Problem& problem_;
  const Lists& lists_;
  const Terms& terms_;
  Pairs pairs_;
  Layers layers_;
};

}  // namespace

std::optional<Assigned> best_assignment(const Problem& problem, const Terms& terms, const Levels& levels,
                                        Stopper& stopper) {
  return Assigner(problem, terms).run(levels, stopper);
}

std::int64_t assignment_work(const Problem& problem) {
  return work_of_call +
         (problem.lists.two_sided ? work_of_flow_entry : work_of_matching_entry) * problem.lists.entries();
}

}  // namespace banns
