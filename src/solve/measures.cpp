#include "solve/measures.hpp"

#include <map>

namespace banns {
namespace {

bool counts(const Criterion& criterion, const Draw& draw, Agent a) {
  return draw.is_real(a) &&
         (!criterion.side || (a < draw.lists->first_side) == (criterion.side == Side::first));
}

class Measurer {
 public:
  Measurer(const Criterion& criterion, const Formulation& form)
      : criterion_(criterion),
        form_(form),
        draw_(form.draw),
        problem_(form.problem),
        lists_(problem_.lists) {}

  [[nodiscard]] Measure size() const {
    if (draw_.has_stand_ins) return {{}, -form_.pairs_wanted - length(problem_.forced)};
    return with_forced({[](Entry /*e*/) { return -1; }, -most_pairs(), 0}, 0);
  }

  [[nodiscard]] Measure cost(const Instance::Data& data) const {
    Level level{[&data, &draw = draw_](Entry e) { return data.cost(draw.original_pair(e)); }};
    for (const PairCost& given : data.costs) (given.cost < 0 ? level.least : level.most) += given.cost;
    return with_forced(level, 0);
  }

  /// Each earlier pair is a change unless it is kept, and so is each other pair. With stand-ins their number
  /// is fixed.
  [[nodiscard]] Measure changes(Matching previous) const {
    std::transform(previous.begin(), previous.end(), previous.begin(), ordered);
    sort_unique(previous);
    std::vector<bool> before(lists_.entries());
    for (const Entry e : draw_.find(previous)) {
      if (e != none) before[e] = true;
    }
    const Cost each = draw_.has_stand_ins ? 0 : 1;
    const Cost fixed = draw_.has_stand_ins ? form_.pairs_wanted + length(problem_.forced) : 0;
    const Level level{[before = std::move(before), each](Entry e) { return before[e] ? each - 2 : each; },
                      -2 * std::ssize(previous), each * most_pairs()};
    return with_forced(level, length(previous) + fixed);
  }

  [[nodiscard]] Measure listed() const {
    return by_ends(
        [&lists = lists_](Agent a, Entry own) { return -Cost{lists.rank(a, own) <= lists.wishes(a)}; }, 0);
  }

  // Being alone costs as much as a whole list. The relaxation has only the precision of floats, so with
  // stand-ins the part of that which no solution can change goes into the offset.
  [[nodiscard]] Measure rank_sum() const {
    const Lists& lists = lists_;
    const auto alone = [&lists](Agent a) { return lists.capacity[a] == 1 ? Cost{lists.written[a]} + 1 : 0; };
    const auto saved = std::make_shared<std::vector<Cost>>(lists.agents());  // by a partner
    Cost offset = 0;
    Cost longest = 0;
    for (Agent a = 0; a < lists.agents(); ++a) {
      if (!counts(criterion_, draw_, a)) continue;
      longest = std::max(longest, alone(a));
      offset += (*saved)[a] = draw_.has_stand_ins && problem_.must_fill[a] ? 0 : alone(a);
    }
    if (draw_.has_stand_ins && lists.two_sided) {
      for (const Side side : {Side::first, Side::second}) offset -= refund_each_pair(side, *saved, longest);
    }
    if (draw_.nobody != none) offset += longest;
    const auto share = [&lists, saved, alone, longest, nobody = draw_.nobody](Agent a, Entry own) {
      return lists.other[own] == nobody ? alone(a) - longest : lists.rank(a, own) - (*saved)[a];
    };
    return by_ends(share, offset);
  }

  [[nodiscard]] Measure profile() const {
    std::map<std::int32_t, Cost> most_by_rank;
    for (Agent a = 0; a < lists_.agents(); ++a) {
      std::int32_t before = 0;
      for (Entry e = lists_.begin(a); e < lists_.end(a) && counts(criterion_, draw_, a); ++e) {
        if (!problem_.usable(e) || lists_.other[e] == draw_.nobody) continue;
        if (std::exchange(before, lists_.rank(a, e)) != lists_.rank(a, e))
          most_by_rank[before] += most_partners(a);
      }
    }
    const bool generous = criterion_.by == Prefer::generous;
    Measure measure;
    for (const auto& [rank, most] : most_by_rank) {
      const auto cost = [criterion = criterion_, &draw = draw_, rank = rank, generous](Entry e) {
        const auto [first, second] = counted_ranks(criterion, draw, e);
        const Cost partners = Cost{first == rank} + Cost{second == rank};
        return generous ? partners : -partners;
      };
      measure.levels.push_back({cost, generous ? 0 : -most, generous ? most : 0});
    }
    if (generous) std::reverse(measure.levels.begin(), measure.levels.end());
    return measure;
  }

 private:
  [[nodiscard]] Cost most_pairs() const {
    return lists_.is_many_to_many() ? lists_.entries() / 2 : lists_.agents();
  }
  [[nodiscard]] Cost most_partners(Agent a) const { return std::min(problem_.room[a], lists_.agents()); }

  /// If all of a side who can take a partner save by one, takes `amount` off each saving. Returns what that
  /// adds to every solution.
  Cost refund_each_pair(Side side, std::vector<Cost>& saved, Cost amount) const {
    std::vector<Agent> open;
    for (Agent a = 0; a < lists_.agents(); ++a) {
      if (counts({Prefer::egalitarian, side}, draw_, a) && problem_.room[a] > 0) open.push_back(a);
    }
    if (!std::all_of(open.begin(), open.end(), [&](Agent a) { return saved[a] > 0; })) return 0;
    for (const Agent a : open) saved[a] -= amount;
    return amount * form_.pairs_wanted;
  }

  /// `share(agent, entry)` does not fall along a list, but for the entry of Nobody.
  template <class Share>
  [[nodiscard]] Measure by_ends(Share share, Cost offset) const {
    Level level{[share, criterion = criterion_, &draw = draw_, &lists = lists_](Entry e) {
      const auto own_share = [&](Agent a, Entry own) {
        return counts(criterion, draw, a) ? share(a, own) : 0;
      };
      return own_share(lists.owner(e), e) + own_share(lists.other[e], lists.mirror[e]);
    }};
    for (Agent a = 0; a < lists_.agents(); ++a) {
      if (!counts(criterion_, draw_, a) || lists_.degree(a) == 0) continue;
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
  const Draw& draw_;
  const Problem& problem_;
  const Lists& lists_;
};

}  // namespace

std::array<std::int32_t, 2> counted_ranks(const Criterion& criterion, const Draw& draw, Entry pair) {
  const Lists& lists = *draw.lists;
  const auto rank_by = [&](Agent a, Entry own) {
    return counts(criterion, draw, a) && lists.other[own] != draw.nobody ? lists.rank(a, own) : 0;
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
    default: return {};
  }
}

}  // namespace banns
