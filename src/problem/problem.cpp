#include "problem/problem.hpp"

#include <unordered_map>

namespace banns {

Problem::Problem(std::shared_ptr<const Lists> all)
    : shared(std::move(all)),
      lists(*shared),
      room(lists.capacity),
      floor(lists.agents()),
      must_fill(lists.agents()) {
  for (Agent a = 0; a < lists.agents(); ++a) floor[a] = lists.begin(a) - 1;
}

Cost Problem::penalty(Entry pair) const {
  const auto found = std::lower_bound(penalties.begin(), penalties.end(), Penalty{pair, -unbounded});
  return found != penalties.end() && found->pair == pair ? found->cost : 0;
}

Cost Problem::base_penalty() const {
  Cost total = 0;
  for (const Penalty& rule : penalties) total += std::max<Cost>(-rule.cost, 0);
  return total;
}

Guards Problem::guards(Agent a, Entry e) const {
  const Entry f = lists.mirror[e];
  if (!lists.ties) return {{Guard{e - 1, f - 1}}, 1};
  const Agent b = lists.other[e];
  // The pair itself is not matched, so a guard that would end on it ends just before.
  const auto as_good = [&](Agent agent, Entry entry) {
    const Entry last = lists.tie_last(agent, entry);
    return last == entry ? entry - 1 : last;
  };
  const Guard better{lists.tie_first(a, e) - 1, lists.tie_first(b, f) - 1};
  if (stability == Stability::super) return {{better}, 1};
  const Guard equal{as_good(a, e), as_good(b, f)};
  if (stability == Stability::weak) return {{equal}, 1};
  if (better.mine == equal.mine || better.theirs == equal.theirs) return {{better}, 1};
  return {{Guard{equal.mine, better.theirs}, Guard{better.mine, equal.theirs}}, 2};
}

Entry Problem::only_option(Agent a) const {
  Entry only = none;
  for (Entry e = lists.begin(a); e < lists.end(a) && must_fill[a] && room[a] == 1; ++e) {
    if (usable(e) && std::exchange(only, e) != none) return none;
  }
  return only;
}

Market Problem::market() const {
  Market market(lists);
  market.room = room;
  for (int v = 0; v < length(supervisors); ++v) market.supervisor_room[v] = supervisors[v].room;
  market.struck.resize(flags.size());
  std::transform(flags.begin(), flags.end(), market.struck.begin(),
                 [](std::uint8_t f) { return ~f & is_usable; });
  return market;
}

bool Problem::has_structure() const {
  return (!lists.ties || stability == Stability::super) && !is_coupled() && all_can_block();
}

bool Problem::has_size_rules() const {
  return has_minimums() || !odd_sets.empty() ||
         std::find(must_fill.begin(), must_fill.end(), true) != must_fill.end();
}

bool Problem::has_blockers() const {
  if (flags.empty()) return lists.entries() > 0;
  return std::any_of(flags.begin(), flags.end(), [](std::uint8_t f) { return (f & is_blocker) != 0; });
}

bool Problem::has_minimums() const {
  return !least.empty() || pair_count ||
         std::any_of(supervisors.begin(), supervisors.end(),
                     [](const Oversight& own) { return own.least > 0; });
}

std::optional<SupervisorGuard> Problem::supervisor_guard(Entry pair) const {
  const Entry own = lists.place_end(pair);
  const int v = supervisor_of(lists.owner(own));
  if (v == none) return std::nullopt;
  const Agent student = lists.other[own];
  const auto is_students = [&](int k) {
    return k >= supervision->begin(v) && k < supervision->end(v) &&
           lists.other[supervision->entries[k]] == student;
  };
  int first = supervision->position[own];
  int last = first + 1;
  while (is_students(first - 1)) --first;
  while (is_students(last)) ++last;
  const auto is_tied_with = [&](int k) {
    return k >= supervision->begin(v) && k < supervision->end(v) &&
           supervision->rank_end[k] == supervision->rank_end[first];
  };
  SupervisorGuard guard{v, first - 1};
  if (lists.ties && (is_tied_with(first - 1) || is_tied_with(last))) {
    guard = {v, supervision->rank_end[first], last, last};
    const Entry as_good = lists.tie_last(student, lists.mirror[own]);
    while (lists.mirror[supervision->entries[guard.first_worse - 1]] > as_good) {
      if (has(supervision->entries[--guard.first_worse], is_forced)) return std::nullopt;
    }
  }
  return guard.until < supervisors[v].floor ? std::nullopt : std::optional(guard);
}

void Problem::adopt_quotas() {
  const Quotas& quotas = lists.quotas;
  least = quotas.minimums;
  closable = quotas.closables;
  if (quotas.supervisors.empty()) return;
  supervision = std::make_shared<Supervision>(lists);
  for (const auto [capacity, minimum] : quotas.limits)
    supervisors.push_back({capacity, minimum, supervision->begin(length(supervisors)) - 1});
}

void Problem::prefer(Levels in_order) {
  levels = std::move(in_order);
  preference = levels.size() == 1 ? levels[0].cost : nullptr;
  if (levels.size() <= 1) return;
  const auto packed = std::make_shared<std::vector<Cost>>(lists.entries());
  std::vector<Cost> values(levels.size());
  lists.for_each_pair([&](Agent /*a*/, Entry e) {
    if (!usable(e)) return;
    for (int k = 0; k < length(levels); ++k) values[k] = levels[k].cost(e);
    (*packed)[e] = pack(levels, values);
  });
  preference = [packed](Entry e) { return (*packed)[e]; };
}

void Problem::clear(Entry e, int mask) {
  flags.resize(lists.entries(), is_usable | is_blocker);
  flags[e] = flags[lists.mirror[e]] = static_cast<std::uint8_t>(flags[e] & ~mask);
}

bool Problem::force(Entry e) {
  clear(e, is_usable | is_blocker);
  forced.push_back(e);
  bool fits = true;
  for (const Entry f : {e, lists.mirror[e]}) {
    const Agent a = lists.owner(f);
    flags[f] = is_forced;
    floor[a] = std::max(floor[a], f);
    fits &= --room[a] >= 0;
    if (least_of(a) > 0) --least[a];
    if (may_close(a)) closable[a] = false;
    if (supervisor_of(a) == none) continue;
    Oversight& own = supervisors[supervisor_of(a)];
    own = {own.room - 1, std::max(own.least - 1, 0), std::max(own.floor, supervision->position[f])};
    fits &= own.room >= 0;
  }
  return fits;
}

void Problem::close_full_agents() {
  for (int v = 0; v < length(supervisors); ++v) {
    for (int k = supervision->begin(v); supervisors[v].room == 0 && k < supervision->end(v); ++k)
      clear(supervision->entries[k], is_usable);
  }
  for (Agent a = 0; a < lists.agents(); ++a) {
    for (Entry e = lists.begin(a); room[a] == 0 && e < lists.end(a); ++e) {
      const Guards all = guards(a, e);
      const bool refused =
          std::all_of(all.begin(), all.end(), [&](Guard guard) { return floor[a] <= guard.mine; });
      clear(e, refused ? is_usable | is_blocker : is_usable);
    }
  }
}

Subproblem::Subproblem(const Problem& whole, Cutter& cutter, std::vector<Agent> agents)
    : part(std::make_shared<Sublists>(cutter.cut(
          std::move(agents), [&](Entry e) { return whole.flags.empty() || whole.flags[e] != 0; }))),
      problem(std::shared_ptr<const Lists>(part, &part->lists)) {
  const Lists& lists = part->lists;
  const std::vector<Entry>& origin = part->entry_origin;
  problem.stability = whole.stability;
  problem.may_block = whole.may_block;
  problem.social = whole.social;
  problem.has_stand_ins = whole.has_stand_ins;
  if (!whole.flags.empty()) {
    for (const Entry e : origin) problem.flags.push_back(whole.flags[e]);
  }
  for (Agent a = 0; a < lists.agents(); ++a) {
    problem.room[a] = whole.room[part->agent_origin[a]];
    problem.must_fill[a] = whole.must_fill[part->agent_origin[a]];
    for (Entry e = lists.begin(a); e < lists.end(a); ++e) {
      if (problem.has(e, Problem::is_forced)) problem.floor[a] = e;
    }
  }
  lists.for_each_pair([&](Agent /*a*/, Entry e) {
    if (problem.has(e, Problem::is_forced)) problem.forced.push_back(e);
    if (const Cost cost = whole.penalty(whole.lists.pair(origin[e])); cost != 0)
      problem.penalties.push_back({e, cost});
  });
  if (!whole.odd_sets.empty()) {
    std::unordered_map<Agent, Agent> here;
    for (Agent a = 0; a < lists.agents(); ++a) here[part->agent_origin[a]] = a;
    for (const Agent top : part->agent_origin) {
      const auto set = std::partition_point(whole.odd_sets.begin(), whole.odd_sets.end(),
                                            [&](const auto& other) { return other.front() < top; });
      if (set == whole.odd_sets.end() || set->front() != top) continue;
      for (Agent& a : problem.odd_sets.emplace_back(*set)) a = here.at(a);
    }
  }
  const auto lowered = [&](const std::function<Cost(Entry)>& cost) {
    return [&whole, &cost, part = part](Entry e) { return cost(whole.lists.pair(part->entry_origin[e])); };
  };
  if (whole.preference) problem.preference = lowered(whole.preference);
  for (const Level& level : whole.levels)
    problem.levels.push_back({lowered(level.cost), level.least, level.most});
}

Pairs Subproblem::lift(Pairs pairs) const {
  for (Entry& e : pairs) e = std::min(part->entry_origin[e], part->entry_origin[part->lists.mirror[e]]);
  return pairs;
}

Pairs Subproblem::lower(const std::vector<bool>& in_whole) const {
  Pairs pairs;
  part->lists.for_each_pair([&](Agent /*a*/, Entry e) {
    if (in_whole[std::min(part->entry_origin[e], part->entry_origin[part->lists.mirror[e]])])
      pairs.push_back(e);
  });
  return pairs;
}

std::vector<std::vector<Agent>> connected_parts(const Problem& problem) {
  const Lists& lists = problem.lists;
  std::vector<std::vector<Agent>> parts;
  std::vector<bool> seen(lists.agents());
  std::vector<Agent> part;
  for (Agent root = 0; root < lists.agents(); ++root) {
    if (seen[root]) continue;
    seen[root] = true;
    part.assign(1, root);
    for (int k = 0; k < length(part); ++k) {
      for (Entry e = lists.begin(part[k]); e < lists.end(part[k]); ++e) {
        if (seen[lists.other[e]] || (!problem.flags.empty() && problem.flags[e] == 0)) continue;
        seen[lists.other[e]] = true;
        part.push_back(lists.other[e]);
      }
    }
    std::sort(part.begin(), part.end());
    if (part.size() > 1) parts.push_back(part);
  }
  std::stable_sort(parts.begin(), parts.end(),
                   [](const auto& a, const auto& b) { return a.size() < b.size(); });
  return parts;
}

}  // namespace banns
