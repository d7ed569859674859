#include "solve/measures.hpp"
#include "model/friends.hpp"
#include "problem/surcharge.hpp"

#include <map>

namespace banns {
namespace {

bool counts(const Criterion& criterion, const SolverLists& view, Agent a) {
  return view.is_real(a) &&
         (!criterion.side || (a < view.lists->first_side) == (criterion.side == Side::first));
}

class Measurer {
 public:
  Measurer(const Criterion& criterion, const Formulation& form)
      : criterion_(criterion),
        form_(form),
        view_(form.view),
        problem_(form.problem),
        lists_(problem_.lists) {}

  [[nodiscard]] Measure size() const {
    if (view_.has_stand_ins) return {{}, -form_.pairs_wanted - length(problem_.forced)};
    return with_forced({[](Entry /*e*/) { return -1; }, -most_pairs(), 0}, 0);
  }

  [[nodiscard]] Measure cost(const Instance::Data& data) const {
    Level level{[&data, &view = view_](Entry e) { return data.cost(view.original_pair(e)); }};
    for (const PairCost& given : data.costs) (given.cost < 0 ? level.least : level.most) += given.cost;
    return with_forced(level, 0);
  }

  /// Each earlier pair is a change unless it is kept, and so is each other pair. With stand-ins their number
  /// is fixed.
  [[nodiscard]] Measure changes(Matching previous) const {
    std::transform(previous.begin(), previous.end(), previous.begin(), ordered);
    sort_unique(previous);
    std::vector<bool> before(lists_.entries());
    for (const PairIndex e : view_.find(previous)) {
      if (e != none) before[e] = true;
    }
    const Cost each = view_.has_stand_ins ? 0 : 1;
    const Cost fixed = view_.has_stand_ins ? form_.pairs_wanted + length(problem_.forced) : 0;
    const Level level{[before = std::move(before), each](Entry e) { return before[e] ? each - 2 : each; },
                      -2 * std::ssize(previous), each * most_pairs()};
    return with_forced(level, length(previous) + fixed);
  }

  [[nodiscard]] Measure listed() const {
    return by_ends(
        [&lists = lists_](Agent a, Entry own) { return -Cost{lists.rank(a, own) <= lists.wishes(a)}; }, 0);
  }

  /// The sum of ranks, where being alone costs as much as a whole list.
  [[nodiscard]] Measure rank_sum() const {
    const auto savings = std::make_shared<Savings>(savings_by_partners());
    if (view_.has_stand_ins) move_fixed_part_to_offset(*savings);
    const auto share = [&lists = lists_, savings, nobody = view_.nobody](Agent a, Entry own) {
      return lists.other[own] == nobody ? cost_of_being_alone(lists, a) - savings->largest
                                        : lists.rank(a, own) - savings->by_agent[a];
    };
    return by_ends(share, savings->offset);
  }

  [[nodiscard]] Measure profile() const {
    std::map<std::int32_t, Cost> most_by_rank;
    for (Agent a = 0; a < lists_.agents(); ++a) {
      std::int32_t before = 0;
      for (Entry e = lists_.begin(a); e < lists_.end(a) && counts(criterion_, view_, a); ++e) {
        if (!problem_.usable(e) || lists_.other[e] == view_.nobody) continue;
        if (std::exchange(before, lists_.rank(a, e)) != lists_.rank(a, e))
          most_by_rank[before] += most_partners(a);
      }
    }
    const bool generous = criterion_.by == Prefer::generous;
    Measure measure;
    for (const auto& [rank, most] : most_by_rank) {
      const auto cost = [criterion = criterion_, &view = view_, rank = rank, generous](PairIndex e) {
        const auto [first, second] = counted_ranks(criterion, view, e);
        const Cost partners = Cost{first == rank} + Cost{second == rank};
        return generous ? partners : -partners;
      };
      measure.levels.push_back({cost, generous ? 0 : -most, generous ? most : 0});
    }
    if (generous) std::reverse(measure.levels.begin(), measure.levels.end());
    return measure;
  }

  /// The square of a load of at most 1 is the load itself, and so a sum.
  [[nodiscard]] Measure even() const {
    const auto is_single = [&lists = lists_](Agent a) {
      return lists.capacity[a] <= 1 && lists.quotas.supervisor(a) == none;
    };
    Measure measure =
        by_ends([is_single, &lists = lists_, nobody = view_.nobody](
                    Agent a, Entry own) { return Cost{is_single(a) && lists.other[own] != nobody}; },
                0);
    std::map<int, std::vector<Agent>> by_holder;  // a supervisor, or after those an agent
    for (Agent a = 0; a < lists_.agents(); ++a) {
      const int v = lists_.quotas.supervisor(a);
      if (counts(criterion_, view_, a) && !is_single(a))
        by_holder[v == none ? length(lists_.quotas.limits) + a : v].push_back(a);
    }
    const auto surcharge = std::make_shared<Surcharge>();
    for (auto& [holder, agents] : by_holder) surcharge->loads.push_back(std::move(agents));
    for (const Load& load : loads_of(problem_, surcharge.get()))
      measure.levels[0].most += (load.forced + load.most) * (load.forced + load.most);
    if (!surcharge->loads.empty()) measure.levels[0].surcharge = surcharge;
    return measure;
  }

  [[nodiscard]] Measure blocking() const {
    return {{{[](Entry /*e*/) { return 0; }, 0, lists_.entries() / 2 + lists_.agents(),
              std::make_shared<Surcharge>(Surcharge{.judge = form_.judge})}}};
  }

  [[nodiscard]] Measure company(const Instance& instance) const {
    std::vector<Longing> longings;
    for (Agent a = 0; a < lists_.first_side; ++a) {
      Longing longing{a, {}};
      for (const Friend& other : instance.data().friends[view_.original(a)])
        longing.friends.push_back(view_.own(other.agent));
      std::sort(longing.friends.begin(), longing.friends.end());
      if (!longing.friends.empty()) longings.push_back(std::move(longing));
    }
    return {{level_of(std::move(longings))}};
  }

  /// All the points, less those of each two who do not meet.
  [[nodiscard]] Measure friends(const Instance& instance) const {
    const Cost top = points_for_rank_zero(instance);
    std::map<Pair, Cost> points;
    for (Agent a = 0; a < lists_.first_side; ++a) {
      for (const Friend& other : instance.data().friends[view_.original(a)])
        points[ordered({a, view_.own(other.agent)})] += top - other.rank;
    }
    std::vector<Longing> longings;
    longings.reserve(points.size());
    for (const auto& [two, weight] : points) longings.push_back({two.first, {two.second}, weight});
    const Level level = level_of(std::move(longings));
    return {{level}, -level.most};
  }

 private:
  [[nodiscard]] Level level_of(std::vector<Longing> longings) const {
    Level level{[](Entry /*e*/) { return 0; }};
    for (const Longing& longing : longings) level.most += longing.weight;
    level.surcharge =
        std::make_shared<Surcharge>(Surcharge{.longings = std::move(longings), .sharing = form_.sharing});
    return level;
  }

  [[nodiscard]] Cost most_pairs() const {
    return lists_.is_many_to_many() ? lists_.entries() / 2 : lists_.agents();
  }
  [[nodiscard]] Cost most_partners(Agent a) const { return std::min(problem_.room[a], lists_.agents()); }

  /// The sum of ranks is `offset`, and for each matched agent its rank less its saving.
  struct Savings {
    std::vector<Cost> by_agent;
    Cost offset = 0;
    Cost largest = 0;  ///< The dearest way to be alone.
  };

  static Cost cost_of_being_alone(const Lists& lists, Agent a) {
    return lists.capacity[a] == 1 ? Cost{lists.written[a]} + 1 : 0;
  }

  [[nodiscard]] Savings savings_by_partners() const {
    Savings savings{std::vector<Cost>(lists_.agents())};
    for (Agent a = 0; a < lists_.agents(); ++a) {
      if (!counts(criterion_, view_, a)) continue;
      const Cost alone = cost_of_being_alone(lists_, a);
      savings.largest = std::max(savings.largest, alone);
      savings.offset += savings.by_agent[a] = view_.has_stand_ins && problem_.must_fill[a] ? 0 : alone;
    }
    return savings;
  }

  /// The relaxation has only the precision of floats, so it is spared what no solution can change.
  void move_fixed_part_to_offset(Savings& savings) const {
    if (view_.nobody != none) savings.offset += savings.largest;
    if (!lists_.two_sided) return;
    for (const Side side : {Side::first, Side::second})
      savings.offset -= refund_each_pair(side, savings.by_agent, savings.largest);
  }

  /// If all of a side who can take a partner save by one, takes `amount` off each saving. Returns what that
  /// adds to every solution.
  Cost refund_each_pair(Side side, std::vector<Cost>& saved, Cost amount) const {
    std::vector<Agent> open;
    for (Agent a = 0; a < lists_.agents(); ++a) {
      if (counts({Prefer::egalitarian, side}, view_, a) && problem_.room[a] > 0) open.push_back(a);
    }
    if (!std::all_of(open.begin(), open.end(), [&](Agent a) { return saved[a] > 0; })) return 0;
    for (const Agent a : open) saved[a] -= amount;
    return amount * form_.pairs_wanted;
  }

  /// `share(agent, entry)` does not fall along a list, but for the entry of Nobody.
  template <class Share>
  [[nodiscard]] Measure by_ends(Share share, Cost offset) const {
    Level level{[share, criterion = criterion_, &view = view_, &lists = lists_](Entry e) {
      const auto own_share = [&](Agent a, Entry own) {
        return counts(criterion, view, a) ? share(a, own) : 0;
      };
      return own_share(lists.owner(e), e) + own_share(lists.other[e], lists.mirror[e]);
    }};
    for (Agent a = 0; a < lists_.agents(); ++a) {
      if (!counts(criterion_, view_, a) || lists_.degree(a) == 0) continue;
      const Entry last = lists_.end(a) - 1;
      const auto [least, most] = std::minmax({Cost{0}, share(a, lists_.begin(a)),
                                              share(a, std::max(last - 1, lists_.begin(a))), share(a, last)});
      level.least += least * most_partners(a);
      level.most += most * most_partners(a);
    }
    return with_forced(level, offset);
  }

  [[nodiscard]] Measure with_forced(const Level& level, Cost offset) const {
    return {{level}, offset + sum_over(level.cost, problem_.forced)};
  }

  const Criterion& criterion_;
  const Formulation& form_;
  const SolverLists& view_;
  const Problem& problem_;
  const Lists& lists_;
};

}  // namespace

std::array<std::int32_t, 2> counted_ranks(const Criterion& criterion, const SolverLists& view,
                                          PairIndex pair) {
  const Lists& lists = *view.lists;
  const auto rank_by = [&](Agent a, Entry own) {
    return counts(criterion, view, a) && lists.other[own] != view.nobody ? lists.rank(a, own) : 0;
  };
  return {rank_by(lists.owner(pair), pair), rank_by(lists.other[pair], lists.mirror[pair])};
}

Measure measure_of(const Criterion& criterion, const Instance& instance, const Formulation& form,
                   const Matching& previous) {
  const Measurer measurer(criterion, form);
  switch (criterion.by) {
    case Prefer::size: return measurer.size();
    case Prefer::cost: return measurer.cost(instance.data());
    case Prefer::changes: return measurer.changes(previous);
    case Prefer::listed: return measurer.listed();
    case Prefer::egalitarian: return measurer.rank_sum();
    case Prefer::rank_maximal:
    case Prefer::generous: return measurer.profile();
    case Prefer::even: return measurer.even();
    case Prefer::blocking: return measurer.blocking();
    case Prefer::company: return measurer.company(instance);
    case Prefer::friends: return measurer.friends(instance);
    default: return {};
  }
}

}  // namespace banns
