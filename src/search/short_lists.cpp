#include "search/short_lists.hpp"

namespace banns {
namespace {

constexpr Score impossible{unbounded, 0};

/// The pairs in order, each as the entry of the agent that it shares with the pair before. On a path the
/// first is `none`: it stands for the missing pair between the two ends.
class Ring {
 public:
  explicit Ring(const Problem& problem) : problem_(problem), lists_(problem.lists) {
    Agent a = 0;
    while (a < lists_.agents() && lists_.degree(a) == 2) ++a;
    if (a < lists_.agents()) entries_.push_back(none);
    const Entry first = lists_.begin(a % lists_.agents());
    for (Entry e = first; e != none && (e != first || entries_.empty() || entries_.back() == none);) {
      entries_.push_back(e);
      e = sibling(lists_.mirror[e]);
    }
  }

  [[nodiscard]] int size() const { return length(entries_); }
  [[nodiscard]] Entry pair(int k) const { return lists_.pair(entries_[k]); }

  /// What pair k costs; the bits of `in`, from the top, say whether the pair before, itself and the next are
  /// matched.
  [[nodiscard]] Score cost(int k, unsigned in) const {
    const Entry e = entries_[k];
    const bool matched = (in & 2U) != 0;
    if (e == none) return matched ? impossible : Score{};
    const auto mine = worst(e, matched, (in & 4U) != 0);
    const auto theirs = worst(lists_.mirror[e], matched, (in & 1U) != 0);
    if (!mine || !theirs || (matched && !problem_.usable(e))) return impossible;
    if (matched) return {problem_.penalty(pair(k)), problem_.preference ? problem_.preference(pair(k)) : 0};
    const Guards guards = problem_.guards(lists_.owner(e), e);
    const bool held = std::all_of(guards.begin(), guards.end(),
                                  [&](Guard g) { return *mine <= g.mine || *theirs <= g.theirs; });
    if (held || !problem_.can_block(e)) return {};
    return problem_.may_block ? Score{1, 0} : impossible;
  }

 private:
  [[nodiscard]] Entry sibling(Entry e) const {
    const Agent a = lists_.owner(e);
    return lists_.degree(a) == 1 ? none : e == lists_.begin(a) ? e + 1 : e - 1;
  }

  /// As in `worst_entries`, for the owner of `e`.
  [[nodiscard]] std::optional<Entry> worst(Entry e, bool with_it, bool with_sibling) const {
    const Agent a = lists_.owner(e);
    const int free = problem_.room[a] - int{with_it} - int{with_sibling};
    if (free < 0 || (free > 0 && problem_.must_fill[a])) return std::nullopt;
    return free > 0 ? lists_.end(a)
                    : std::max({problem_.floor[a], with_it ? e : none, with_sibling ? sibling(e) : none});
  }

  const Problem& problem_;
  const Lists& lists_;
  std::vector<Entry> entries_;
};

}  // namespace

bool has_short_lists(const Problem& problem) {
  for (Agent a = 0; a < problem.lists.agents(); ++a) {
    if (problem.lists.degree(a) > 2) return false;
  }
  return problem.odd_sets.empty();
}

void solve_short_lists(Board& board) {
  const Ring ring(board.problem);
  std::vector<std::array<unsigned, 4>> came_from(ring.size());
  for (unsigned ends = 0; ends < 4; ++ends) {
    std::array<Score, 4> best{impossible, impossible, impossible, impossible};
    best[ends] = {};
    for (int k = 0; k < ring.size(); ++k) {
      std::array<Score, 4> next{impossible, impossible, impossible, impossible};
      for (unsigned in = 0; in < 8; ++in) {
        const Score before = best[in >> 1U];
        const Score step = before == impossible ? impossible : ring.cost(k, in);
        if (step == impossible) continue;
        const Score total{before.objective + step.objective, before.preference + step.preference};
        if (total >= next[in & 3U]) continue;
        next[in & 3U] = total;
        came_from[k][in & 3U] = in >> 1U;
      }
      best = next;
    }
    if (best[ends] == impossible) continue;
    Pairs pairs;
    unsigned state = ends;
    for (int k = ring.size() - 1; k >= 0; state = came_from[k--][state]) {
      if ((state & 2U) != 0) pairs.push_back(ring.pair(k));
    }
    ensure(board.offer(pairs).has_value(), "the best path is no solution");
  }
  board.close("short lists");
}

}  // namespace banns
