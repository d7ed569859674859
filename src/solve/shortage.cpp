// The minimums of one side are demands, which a largest flow serves. What an unserved demand can reach, by
// taking partners from others, is a set that needs more than there is (Hall, "On representatives of subsets",
// 1935).
#include "solve/shortage.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "assign/flow.hpp"
#include "base/wording.hpp"
#include "engines/optimise.hpp"
#include "model/assembler.hpp"
#include "model/checker.hpp"

namespace banns {
namespace {

std::int64_t firm_minimum(const Instance& instance, Agent a) {
  return instance.closable(a) ? 0 : instance.minimum(a);
}

std::int64_t firm_minimum_of_places(const Instance& instance, const Supervisor& supervisor) {
  std::int64_t sum = 0;
  for (const Agent place : supervisor.places) sum += firm_minimum(instance, place);
  return sum;
}

std::string overloaded_supervisor(const Instance& instance) {
  for (const Supervisor& supervisor : instance.supervisors()) {
    const std::int64_t needed = firm_minimum_of_places(instance, supervisor);
    if (needed <= supervisor.capacity.value_or(needed)) continue;
    return fmt::format("The places of {} need {}, and that supervisor takes only {}.",
                       printable(supervisor.name), counted_people(needed), *supervisor.capacity);
  }
  return "";
}

/// Nodes: the agents as those who ask, then as those who are asked, then the supervisors, and a root.
class Demands {
 public:
  Demands(const Instance& instance, Side side)
      : instance_(instance),
        agents_(instance.agents()),
        root_(2 * agents_ + length(instance.supervisors())),
        side_(side) {
    for (Agent a = 0; a < agents_; ++a) {
      if (instance.side(a) == side) add_demand(a, firm_minimum(instance, a));
    }
    for (int v = 0; v < length(instance.supervisors()); ++v) {
      const Supervisor& supervisor = instance.supervisors()[v];
      if (instance.side(supervisor.places[0]) == side)
        add_demand(2 * agents_ + v, supervisor.minimum - firm_minimum_of_places(instance, supervisor));
    }
    demands_ = length(arcs_);
  }

  /// Whether the other side as a whole is too small, which needs no lists.
  [[nodiscard]] std::string by_totals() const {
    std::int64_t room = 0;
    for (Agent a = 0; a < agents_; ++a) room += instance_.side(a) != side_ ? instance_.capacity(a) : 0;
    if (!instance_.two_sided() || need_of(arcs_) <= room) return "";
    return fmt::format("{}, and there {} only {}.", who_needs(arcs_), room == 1 ? "is" : "are", room);
  }

  std::string by_flow(const Lists& lists) {
    if (demands_ == 0) return "";
    add_supplies(lists);
    Stopper never(std::numeric_limits<double>::infinity(), {});
    const auto amounts =
        cheapest_circulation(root_ + 1, arcs_, {[&](int k) { return -Cost{k < demands_}; }}, never)
            .value()
            .amounts;
    int unserved = 0;
    while (unserved < demands_ && amounts[unserved] == arcs_[unserved].most) ++unserved;
    if (unserved == demands_) return "";
    const std::vector<bool> reached = reach(arcs_[unserved].to, amounts);
    std::vector<Arc> rivals;
    std::int64_t served = 0;
    for (int k = 0; k < demands_; ++k) {
      if (!reached[arcs_[k].to]) continue;
      rivals.push_back(arcs_[k]);
      served += amounts[k];
    }
    const bool is_plain = !lists.is_many_to_many() && instance_.supervisors().empty() &&
                          !instance_.data().has_tails() && instance_.two_sided() &&
                          lists.single_side().first != instance_.data().roster.first_of(side_);
    const char* const them = rivals.size() == 1 ? "it" : "them";
    if (!is_plain)
      return fmt::format("{}, and those who can be matched with {} can give only {}.", who_needs(rivals),
                         them, served);
    return fmt::format(
        "{}, and {} {}.", who_needs(rivals), served == 0 ? "nobody" : fmt::format("only {}", served),
        fmt::format(
            fmt::runtime(instance_.data().ignored.empty() ? "listed {}" : "listed {} and were listed back"),
            them));
  }

 private:
  void add_demand(int node, std::int64_t amount) {
    if (amount > 0) arcs_.push_back({root_, node, 0, amount});
  }

  void add_supplies(const Lists& lists) {
    for (Agent a = 0; a < agents_; ++a) {
      arcs_.push_back({agents_ + a, root_, 0, lists.capacity[a]});
      if (instance_.side(a) != side_) continue;
      for (Entry e = lists.begin(a); e < lists.end(a); ++e)
        arcs_.push_back({a, agents_ + lists.other[e], 0, 1});
      if (const int v = lists.quotas.supervisor(a); v != none)
        arcs_.push_back({2 * agents_ + v, a, 0, lists.capacity[a] - firm_minimum(instance_, a)});
    }
  }

  [[nodiscard]] std::vector<bool> reach(int start, const std::vector<std::int64_t>& amounts) const {
    std::vector<std::vector<int>> next(root_ + 1);
    for (int k = 0; k < length(arcs_); ++k) {
      if (amounts[k] < arcs_[k].most) next[arcs_[k].from].push_back(arcs_[k].to);
      if (amounts[k] > 0) next[arcs_[k].to].push_back(arcs_[k].from);
    }
    std::vector<bool> reached(root_ + 1);
    reached[root_] = reached[start] = true;
    for (std::vector<int> waiting{start}; !waiting.empty();) {
      const int from = waiting.back();
      waiting.pop_back();
      for (const int to : next[from]) {
        if (!reached[to]) waiting.push_back(to);
        reached[to] = true;
      }
    }
    return reached;
  }

  static std::int64_t need_of(const std::vector<Arc>& demands) {
    std::int64_t need = 0;
    for (const Arc& demand : demands) need += demand.most;
    return need;
  }

  [[nodiscard]] std::string who_needs(const std::vector<Arc>& demands) const {
    std::vector<std::string> names;
    names.reserve(demands.size());
    for (const Arc& demand : demands) {
      names.push_back(demand.to < agents_
                          ? instance_.data().roster.label(demand.to)
                          : "the supervisor " +
                                printable(instance_.supervisors()[demand.to - 2 * agents_].name));
    }
    return fmt::format("{} {} {}", listed(names), names.size() == 1 ? "needs" : "need",
                       counted_people(need_of(demands)));
  }

  const Instance& instance_;
  int agents_;
  int root_;
  Side side_;
  std::vector<Arc> arcs_;  ///< The demands come first.
  int demands_ = 0;
};

}  // namespace

std::string describe_shortage(const Instance& instance) {
  std::string text = overloaded_supervisor(instance);
  for (const Side side : {Side::second, Side::first}) {
    // With strangers, everyone can be matched with everyone, and the totals say most.
    if (text.empty() && instance.data().has_tails()) text = Demands(instance, side).by_totals();
    if (text.empty()) text = Demands(instance, side).by_flow(Assembler::in_full(instance).data().lists);
  }
  return text;
}

std::string describe_stable_shortfall(const Instance& instance, const SolverLists& view) {
  const Instance::Data& data = instance.data();
  if (instance.has_ties() || data.acquainted || data.lists.quotas.change_blocking() ||
      !data.traits.of_sharers.empty())
    return "";
  const Assessment found =
      assess(instance, {}, view.matching(first_matching(Problem(view.lists))), Stability::weak);
  if (!found.blocking_pairs.empty() || found.shortfalls.empty()) return "";
  constexpr int most_named = 8;
  const auto end = found.shortfalls.begin() + std::min(length(found.shortfalls), most_named);
  return fmt::format("Every stable matching fills each place alike, and misses {}. {}",
                     counted(length(found.shortfalls), "minimum"),
                     fmt::join(found.shortfalls.begin(), end, " "));
}

}  // namespace banns
