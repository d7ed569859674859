#include "solve/formulation.hpp"

#include <fmt/format.h>
#include <sched.h>

#include <numeric>

#include "base/random.hpp"
#include "model/restrictions.hpp"
#include "stable/largest.hpp"

namespace banns {
namespace {

std::uint64_t ticket(std::string_view name, std::uint64_t seed) {
  std::uint64_t hash = Random(seed).next();
  for (const char c : name) hash = scramble(hash + 0x9e3779b97f4a7c15ULL + static_cast<unsigned char>(c));
  return hash;
}

int cores() {
#ifdef __linux__
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) return CPU_COUNT(&allowed);
#endif
  return std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
}

}  // namespace

Draw::Draw(const Instance& instance, std::uint64_t seed)
    : lists(std::make_shared<Instance>(instance), &instance.data().lists) {
  if (!lists->ties) return;
  const Roster& roster = instance.data().roster;
  std::vector<std::uint64_t> tickets(lists->agents());
  for (Agent a = 0; a < lists->agents(); ++a) tickets[a] = ticket(roster.name(a), seed);
  std::vector<Agent> order(lists->agents());
  std::iota(order.begin(), order.end(), 0);
  const auto luckier = [&](Agent a, Agent b) {
    return tickets[a] != tickets[b] ? tickets[a] < tickets[b] : roster.name(a) < roster.name(b);
  };
  std::sort(order.begin(), order.begin() + lists->first_side, luckier);
  std::sort(order.begin() + lists->first_side, order.end(), luckier);
  Sublists drawn = Cutter(*lists).cut(std::move(order), [](Entry /*e*/) { return true; });
  origin_ = std::move(drawn.agent_origin);
  number_.resize(origin_.size());
  for (Agent a = 0; a < length(origin_); ++a) number_[origin_[a]] = a;
  lists = std::make_shared<Lists>(std::move(drawn.lists));
}

Matching Draw::matching(const Pairs& pairs) const {
  Matching result;
  result.reserve(pairs.size());
  for (const Entry e : pairs) result.push_back(original_pair(e));
  if (!std::is_sorted(result.begin(), result.end())) std::sort(result.begin(), result.end());
  return result;
}

std::vector<Entry> Draw::find(std::vector<Pair> pairs) const {
  const auto renumber = [&](Agent a) { return a >= 0 && a < length(number_) ? number_[a] : a; };
  for (Pair& pair : pairs) pair = {renumber(pair.first), renumber(pair.second)};
  return lists->find(pairs);
}

Formulation::Formulation(const Instance& instance, const Draw& draw, const Restrictions& restrictions,
                         const Options& options, Stopper& stopper)
    : problem(draw.lists), draw_(draw) {
  problem.stability = options.stability;
  problem.may_block = pairs_may_block(options.relax);
  problem.social = instance.data().acquainted.has_value();
  if (problem.social) {
    problem.lists.for_each_pair([&](Agent /*a*/, Entry e) {
      if (!instance.data().can_block(draw.original_pair(e))) problem.clear(e, Problem::is_blocker);
    });
  }
  add_restrictions(restrictions, options.relax);
  if (state == State::ready && options.size != Size::any) require_size(options.size, stopper);
  add_preference(instance, options);
}

void Formulation::add_restrictions(const Restrictions& restrictions, Relax relax) {
  for (const bool forced : {true, false}) {
    const auto& rules = forced ? restrictions.forced : restrictions.forbidden;
    const std::vector<Entry> entries = draw_.find(pairs_of(rules));
    for (int k = 0; k < length(rules); ++k) {
      if (!all_rules_hold(relax) && !rules[k].hard) {
        problem.penalties.push_back({entries[k], forced ? -rules[k].weight : rules[k].weight});
      } else if (!forced) {
        problem.clear(entries[k], Problem::is_usable);
      } else if (!problem.force(entries[k])) {
        state = State::overbooked;
      }
    }
  }
  std::sort(problem.penalties.begin(), problem.penalties.end());
  problem.close_full_agents();
}

void Formulation::require_size(Size size, Stopper& stopper) {
  const Lists& lists = problem.lists;
  const Market market = problem.market();
  Augmenter largest(market, first_matching(problem));
  bool in_time = largest.grow(stopper);
  hints.push_back(largest.matching());
  if (size == Size::maximum && in_time) {
    for (Agent a = 0; a < lists.agents(); ++a) problem.must_fill[a] = largest.must_fill(a);
    lists.for_each_pair([&](Agent a, Entry e) {
      if (!largest.may_use(a, lists.other[e])) problem.clear(e, Problem::is_usable);
    });
    problem.odd_sets = largest.odd_sets();
  } else if (in_time) {
    for (Agent a = 0; a < lists.agents(); ++a) problem.must_fill[a] = lists.capacity[a] == 1;
    if (!worst_entries(problem, hints.back())) {
      // Serve the agents with one place first: growing a matching never takes a partner from them again.
      Market singles = market;
      for (Agent a = 0; a < lists.agents(); ++a) singles.room[a] *= static_cast<int>(lists.capacity[a] == 1);
      Augmenter first(singles, {});
      in_time = first.grow(stopper);
      Augmenter then(market, first.matching());
      in_time = in_time && then.grow(stopper);
      hints.back() = then.matching();
      if (!worst_entries(problem, hints.back())) state = State::no_perfect_matching;
    }
  }
  if (!in_time) state = State::stopped;
}

void Formulation::add_preference(const Instance& instance, const Options& options) {
  const Lists& lists = problem.lists;
  const Prefer prefer = options.prefer;
  if (prefer == Prefer::nothing || prefer == Prefer::regret) return;
  if (prefer == Prefer::size) {
    problem.preference = [](Entry /*e*/) { return -1; };
  } else if (prefer == Prefer::cost) {
    problem.preference = [&data = instance.data(), &draw = draw_](Entry e) {
      return data.cost(draw.original_pair(e));
    };
  } else if (prefer == Prefer::changes) {
    Matching previous = options.previous;
    std::transform(previous.begin(), previous.end(), previous.begin(), ordered);
    sort_unique(previous);
    preference_offset = length(previous);
    std::vector<bool> before(lists.entries());
    for (const Entry e : draw_.find(previous)) {
      if (e != none) before[e] = true;
    }
    problem.preference = [before = std::move(before)](Entry e) { return before[e] ? -1 : 1; };
    hints.push_back(solution(previous));
  } else {
    const Agent first = prefer == Prefer::second_side ? lists.first_side : 0;
    const Agent last = prefer == Prefer::first_side ? lists.first_side : lists.agents();
    const auto alone = [&lists](Agent a) { return lists.capacity[a] == 1 ? lists.written[a] + 1 : 0; };
    for (Agent a = first; a < last; ++a) preference_offset += alone(a);
    problem.preference = [&lists, first, last, alone](Entry e) {
      const auto share = [&](Agent a, Entry own) {
        return first <= a && a < last ? lists.rank(a, own) - alone(a) : 0;
      };
      return Cost{share(lists.owner(e), e)} + share(lists.other[e], lists.mirror[e]);
    };
  }
  for (const Entry e : problem.forced) preference_offset += problem.preference(e);
}

Matching Formulation::matching(Pairs pairs) const {
  pairs.insert(pairs.end(), problem.forced.begin(), problem.forced.end());
  return draw_.matching(pairs);
}

Pairs Formulation::solution(const Matching& matching) const {
  Pairs pairs = draw_.find(matching);
  std::erase_if(pairs, [&](Entry e) { return e == none || !problem.usable(e); });
  return pairs;
}

void check_options(const Instance& instance, const Options& options) {
  constexpr int most_threads = 1024;
  if (!(options.time_limit >= 0))
    throw InputError("the time limit is below 0; give seconds, or inf for no limit");
  if (options.threads < 0 || options.threads > most_threads) {
    throw InputError(fmt::format("{} threads were asked for; use 1 to {}, or 0 for all cores",
                                 options.threads, most_threads));
  }
  if (options.at_most && *options.at_most < 0)
    throw InputError("no objective is below 0; give 0 or more as the most");
  if (!instance.two_sided() &&
      (options.prefer == Prefer::first_side || options.prefer == Prefer::second_side)) {
    throw InputError("one pool has no sides to prefer; use egalitarian instead");
  }
}

Plan plan_for(const Options& options) {
  Plan plan{options.method, options.threads == 0 ? cores() : options.threads, options.seed};
  if (options.at_most) plan.goal.enough = plan.goal.limit = std::min(*options.at_most, unbounded - 2);
  return plan;
}

}  // namespace banns
