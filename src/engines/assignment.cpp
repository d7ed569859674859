#include "engines/assignment.hpp"

#include <limits>
#include <map>
#include "assign/flow.hpp"
#include "assign/weighted_matching.hpp"
#include "engines/pool_graph.hpp"
#include "problem/surcharge.hpp"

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
    lists_.for_each_pair([&](Agent /*a*/, PairIndex e) {
      if (problem.usable(e) && (!terms.allows || terms.allows(e))) pairs_.push_back(e);
    });
  }

  std::optional<Assigned> run(const Levels& levels, Stopper& stopper) {
    if (!lists_.two_sided) lay_out_pool();
    add_terms();
    for (const Ceiling& ceiling : problem_.ceilings) add_layer(ceiling.cost, ceiling.surcharge.get());
    for (const Level& level : levels) add_layer(level.cost, level.surcharge.get());
    if (levels.empty()) add_tie_breaks();
    const std::optional<Usage> usage =
        lists_.two_sided ? flow(stopper) : cheapest_matching(graph_.vertices, graph_.edges, layers_, stopper);
    if (!usage) return std::nullopt;
    Assigned found{{}, usage->layers_done == length(layers_)};
    for (int k = 0; k < length(pairs_); ++k)
      found.pairs.insert(found.pairs.end(), usage->amounts[k], pairs_[k]);
    if (!lists_.two_sided && !worst_entries(problem_, found.pairs)) return std::nullopt;
    return found;
  }

 private:
  /// The pairs come first among the arcs, and the steps of loads last. The others cost nothing.
  void add_layer(std::function<Cost(PairIndex)> cost, const Surcharge* surcharge = nullptr) {
    std::vector<bool> is_squared(surcharge == nullptr ? 0 : holders());
    for (Load& load : loads_of(problem_, surcharge)) {
      const int holder = holder_of(load.agent);
      is_squared[holder] = true;
      loads_.try_emplace(holder, std::move(load));
    }
    layers_.emplace_back([this, cost = std::move(cost), is_squared = std::move(is_squared)](int k) -> Cost {
      if (k < length(pairs_)) return cost(pairs_[k]);
      if (is_squared.empty() || k < first_step_) return 0;
      const auto [holder, step] = steps_[k - first_step_];
      return is_squared[holder] ? step : 0;
    });
  }

  /// The agents, and then the supervisors.
  [[nodiscard]] int holders() const { return lists_.agents() + length(problem_.supervisors); }
  [[nodiscard]] int holder_of(Agent a) const {
    return problem_.supervisor_of(a) == none ? a : lists_.agents() + problem_.supervisor_of(a);
  }

  void lay_out_pool() {
    graph_ = PoolGraph(problem_, pairs_);
    pairs_ = graph_.pairs;
    for (const std::vector<std::int8_t>* gains : {&graph_.link_gains, &graph_.size_gains}) {
      if (!gains->empty()) layers_.emplace_back([gains](int k) { return -Cost{(*gains)[k]}; });
    }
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
      add_layer([=, this](PairIndex e) {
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

  /// The fewest and the most partners of an agent.
  [[nodiscard]] std::pair<std::int64_t, std::int64_t> range_of(Agent a) const {
    const std::int64_t room = problem_.room[a];
    const Fate asked = terms_.fates.empty() ? Fate::either : terms_.fates[a];
    const Fate fate = problem_.may_close(a) ? asked : Fate::open;
    const std::int64_t least = fate == Fate::open ? problem_.least_of(a) : 0;
    return {problem_.must_fill[a] ? room : least, fate == Fate::closed ? 0 : room};
  }

  /// From a source through the first side and the second to a sink, and back. The two shared stand-ins are
  /// one node, and a supervisor stands between its places and their end. A load that is squared reaches its
  /// end by parallel arcs that cost 1, 3, 5 and so on.
  std::optional<Usage> flow(Stopper& stopper) {
    const int source = lists_.agents();
    const int sink = source + static_cast<int>(problem_.pair_count.has_value());
    const auto node = [&](Agent a) { return problem_.is_shared_stand_in(a) ? source - 1 : a; };
    const Bundles bundles(problem_, terms_.precedence);
    const int first_bundle = sink + 1 + length(problem_.supervisors);
    const auto end_of = [&](Entry own) {
      return bundles.of(own) == none ? node(lists_.owner(own)) : first_bundle + bundles.of(own);
    };
    std::vector<Arc> arcs;
    arcs.reserve(pairs_.size() + lists_.agents() + bundles.all.size());
    for (const PairIndex e : pairs_) {
      const auto least = terms_.least_uses.find(e);
      arcs.push_back({end_of(e), end_of(lists_.mirror[e]),
                      least == terms_.least_uses.end() ? 0 : least->second, problem_.most_uses(e)});
    }
    const auto join = [&](int inner, int outer, bool on_first_side,
                          std::pair<std::int64_t, std::int64_t> range) {
      arcs.push_back(
          {on_first_side ? outer : inner, on_first_side ? inner : outer, range.first, range.second});
    };
    int nodes = first_bundle;
    for (const auto& [owner, most] : bundles.all)
      join(nodes++, node(owner), owner < lists_.first_side, {0, most});
    std::map<int, int> node_of_load;
    for (const auto& [holder, load] : loads_) node_of_load[holder] = nodes++;
    const auto end_for = [&](int holder, bool on_first_side) {
      const auto own = node_of_load.find(holder);
      return own != node_of_load.end() ? own->second : on_first_side ? source : sink;
    };
    for (Agent a = 0; a < lists_.agents(); ++a) {
      const int v = problem_.supervisor_of(a);
      const bool is_first = a < lists_.first_side;
      if (!problem_.is_shared_stand_in(a))
        join(a, v == none ? end_for(a, is_first) : sink + 1 + v, is_first, range_of(a));
    }
    const bool first = lists_.quotas.on_first_side;
    for (int v = 0; v < length(problem_.supervisors); ++v)
      join(sink + 1 + v, end_for(lists_.agents() + v, first), first,
           {problem_.supervisors[v].least, problem_.supervisors[v].room});
    if (const auto count = problem_.pair_count) arcs.push_back({sink, source, count->least, count->most});
    first_step_ = length(arcs);
    for (const auto& [holder, load] : loads_) {
      const bool is_first = load.agent < lists_.first_side;
      for (Cost k = 0; k < load.most; ++k) {
        join(node_of_load[holder], is_first ? source : sink, is_first, {0, 1});
        steps_.emplace_back(holder, load.step(k));
      }
    }
    if (std::any_of(arcs.begin(), arcs.end(), [](const Arc& arc) { return arc.least > arc.most; }))
      return std::nullopt;
    return cheapest_circulation(nodes, std::move(arcs), layers_, stopper);
  }

  const Problem& problem_;
  const Lists& lists_;
  const Terms& terms_;
  Pairs pairs_;
  PoolGraph graph_;
  Layers layers_;
  std::map<int, Load> loads_;  ///< By holder: those that some layer squares.
  int first_step_ = std::numeric_limits<int>::max();
  std::vector<std::pair<int, Cost>> steps_;  ///< By arc from there on: its holder and its cost.
};

}  // namespace

std::optional<Assigned> best_assignment(const Problem& problem, const Terms& terms, const Levels& levels,
                                        Stopper& stopper) {
  return Assigner(problem, terms).run(levels, stopper);
}

std::int64_t assignment_work(const Problem& problem) {
  const Lists& lists = problem.lists;
  if (lists.two_sided) return work_of_call + work_of_flow_entry * lists.entries();
  std::int64_t edges = 0;
  for (Agent a = 0; a < lists.agents(); ++a) {
    const std::int64_t seats = std::min(problem.room[a], lists.degree(a));
    edges += (seats > 1 ? 2 * seats + 1 : 1) * lists.degree(a);
  }
  return work_of_call + work_of_matching_entry * edges;
}

}  // namespace banns
