#include "solve/formulation.hpp"

#include <fmt/format.h>

#include "base/message.hpp"
#include "engines/engine.hpp"
#include "engines/friends/lodging.hpp"
#include "engines/polynomial.hpp"
#include "model/checker.hpp"
#include "model/friends.hpp"
#include "model/restrictions.hpp"
#include "platform/threads.hpp"
#include "problem/occupancy.hpp"
#include "solve/people_rows.hpp"
#include "stable/largest.hpp"

namespace banns {

Formulation::Formulation(const SolverLists& solver_lists) : view(solver_lists), problem(view.lists) {}

void Formulation::add_pair_rules(const Instance& instance, const Restrictions& restrictions,
                                 const Options& options) {
  const bool nothing_blocks = options.stability == Stability::none;
  problem.stability = nothing_blocks ? Stability::weak : options.stability;
  problem.ignores_stability = nothing_blocks;
  problem.may_block = pairs_may_block(options.relax);
  problem.social = nothing_blocks || instance.data().acquainted.has_value();
  problem.has_stand_ins = view.has_stand_ins;
  problem.has_shared_stand_ins = view.has_stand_ins && instance.two_sided();
  if (nothing_blocks) {
    problem.flags.assign(problem.lists.entries(), Problem::is_usable);
  } else if (problem.social) {
    problem.lists.for_each_pair([&](Agent /*a*/, PairIndex e) {
      if (!instance.data().can_block(view.original_pair(e))) problem.clear(e, Problem::is_blocker);
    });
  }
  problem.adopt_quotas();
  add_restrictions(restrictions, options.relax);
}

Formulation::Formulation(const Instance& instance, const SolverLists& solver_lists,
                         const Restrictions& restrictions, const Options& options)
    : Formulation(solver_lists) {
  add_pair_rules(instance, restrictions, options);
  problem.constraints = constraints_about_people(instance, view, restrictions, all_rules_hold(options.relax));
  const Instance::Data& data = instance.data();
  if (instance.two_sided() && !view.has_stand_ins &&
      (!data.friends.empty() || !data.traits.of_sharers.empty()))
    sharing = sharing_of(instance, view, restrictions, all_rules_hold(options.relax));
  if (!prefers(options, Prefer::blocking)) return;
  Formulation weak(view);
  weak.add_pair_rules(instance, restrictions, {.relax = options.relax});
  weak.problem.may_block = true;
  weak.problem.penalties.clear();

  judge = std::make_shared<Problem>(std::move(weak.problem));
}

Formulation::Formulation(const Instance& instance, const SolverLists& solver_lists,
                         const Restrictions& restrictions, const Options& options, Stopper& stopper)
    : Formulation(instance, solver_lists, restrictions, options) {
  if (state != State::ready) return;
  if (view.has_stand_ins) {
    fill_with_strangers(options.size);
  } else if (options.size != Size::any && Eligibility(problem).supports(Technique::augmenting)) {
    require_size(options.size, stopper);
  } else {
    require_quotas(options.size, options, stopper);
  }
  // Rooms that a file writes out as ties are then solved as rooms.
  if (state == State::ready && are_rooms(instance) && options.stability == Stability::weak &&
      problem.closable.empty())
    drop_harmless_pairs();
  if (prefers(options, Prefer::changes)) hints.push_back(solution(options.previous));
}

void Formulation::add_restrictions(const Restrictions& restrictions, Relax relax) {
  for (const bool forced : {true, false}) {
    const auto& rules = forced ? restrictions.forced : restrictions.forbidden;
    const Pairs entries = view.find(pairs_of(rules));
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
    lists.for_each_pair([&](Agent a, PairIndex e) {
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
      if (!worst_entries(problem, hints.back())) state = State::no_matching;
    }
  }
  if (!in_time) state = State::stopped;
}

// The same problem without stability says whether the quotas and hard rules can be met, and by how many
// pairs.
void Formulation::require_quotas(Size size, const Options& options, Stopper& stopper) {
  const Lists& lists = problem.lists;
  for (Agent a = 0; a < lists.agents() && size == Size::perfect; ++a)
    problem.must_fill[a] = lists.capacity[a] == 1;
  const auto is_hard = [](const Constraint& one) { return !one.weight; };
  const bool is_plainly_met = std::none_of(problem.constraints.begin(), problem.constraints.end(), is_hard) &&
                              (!problem.has_size_rules() || worst_entries(problem, first_matching(problem)));
  if (size != Size::maximum && is_plainly_met) return;

  Problem loose = problem;
  loose.ignores_stability = loose.social = true;
  loose.stability = Stability::weak;
  loose.penalties.clear();
  std::erase_if(loose.constraints, std::not_fn(is_hard));
  lists.for_each_pair([&](Agent /*a*/, PairIndex e) { loose.clear(e, Problem::is_blocker); });
  const Plan plan{.threads = plan_for(options).threads, .seed = options.seed};
  if (size == Size::maximum) {
    std::int64_t most = most_pairs(loose);
    const std::int64_t by_capacities = most;
    loose.prefer({{[](Entry /*e*/) { return -1; }, -most, 0}});
    if (fill_by_cohorts(loose, most, plan, stopper)) return require_pairs(most);
    if (!loose.closable.empty() || most < by_capacities) loose.pair_count = {0, most};
  }
  const Outcome outcome = optimise(loose, plan, stopper);
  if (!outcome.best || outcome.bound < outcome.score) {
    state = outcome.bound.objective > 0 ? State::no_matching : State::stopped;
    return;
  }
  hints.push_back(*outcome.best);
  if (size == Size::maximum) require_pairs(length(*outcome.best));
}

// Which rooms go to the girls is a subset sum, which rows hide and counting settles. Lowers `most` to what
// that allows. True if one way to share the rooms out reaches it, which then gives a hint.
bool Formulation::fill_by_cohorts(const Problem& loose, std::int64_t& most, const Plan& plan,
                                  Stopper& stopper) {
  if (!sharing || sharing->cohorts < 2) return false;
  const std::optional<Lodging> lodging = lodging_of(loose, *sharing);
  if (!lodging) return false;
  most = std::min<std::int64_t>(most, lodging->allotments.beds - length(loose.forced));
  const std::vector<int> owner = lodging->owners(lodging->allotments.best.front());
  Problem allotted = loose;
  loose.lists.for_each_pair([&](Agent a, PairIndex e) {
    if (owner[loose.lists.other[e]] != sharing->cohort_of[a]) allotted.clear(e, Problem::is_usable);
  });
  Board board(allotted, {}, stopper);
  if (board.can.suits(Technique::assignment_bound)) bound_by_assignment(board);
  if (!board.settled() && board.can.suits(Technique::repairing)) repair_engine(board, plan.seed)->step();
  const std::optional<Pairs> best = board.best();
  if (best && length(*best) == most) hints.push_back(*best);
  return best && length(*best) == most;
}

// Where that fills a side, it is better said agent by agent.
void Formulation::require_pairs(std::int64_t pairs) {
  const Lists& lists = problem.lists;
  const auto can_be_matched = [&](Agent a) {
    Entry e = lists.begin(a);
    while (e < lists.end(a) && !problem.usable(e)) ++e;
    return e < lists.end(a) && view.is_real(a);
  };
  bool fills_a_side = false;
  for (const auto& [first, last] :
       {std::pair{0, lists.first_side}, std::pair{lists.first_side, lists.agents()}}) {
    std::int64_t room = 0;
    for (Agent a = first; a < last; ++a) room += can_be_matched(a) ? problem.room[a] : 0;
    if (room != (lists.two_sided ? pairs : 2 * pairs)) continue;
    fills_a_side = true;
    for (Agent a = first; a < last; ++a) problem.must_fill[a] = problem.must_fill[a] || can_be_matched(a);
  }
  if (!fills_a_side) problem.pair_count = {pairs, pairs};
}

// With no holes in the market, the side with less room is full, or all of a pool but the one whom Nobody
// takes.
void Formulation::fill_with_strangers(Size size) {
  const Lists& lists = problem.lists;
  std::array<std::int64_t, 2> room{};
  std::array<std::int64_t, 2> single_room{};
  const auto side = [&](Agent a) { return static_cast<int>(a >= lists.first_side); };
  for (Agent a = 0; a < lists.agents(); ++a) {
    if (!view.is_real(a)) continue;
    room[side(a)] += problem.room[a];
    if (lists.capacity[a] == 1) single_room[side(a)] += problem.room[a];
  }
  pairs_wanted = lists.two_sided ? std::min(room[0], room[1]) : room[0] / 2;
  if (lists.quotas.change_blocking()) {
    for (const Agent stand_in : {lists.first_side - 1, lists.agents() - 1})
      problem.room[stand_in] = max_capacity;
    const std::int64_t most = most_pairs(problem);
    if (most < pairs_wanted) problem.pair_count = {pairs_wanted = most, most};
  }
  for (Agent a = 0; a < lists.agents(); ++a) {
    const bool is_scarce = !lists.two_sided || room[side(a)] == pairs_wanted;
    const bool needs_partner = is_scarce || (size == Size::perfect && lists.capacity[a] == 1);
    problem.must_fill[a] = view.is_real(a) ? needs_partner : a == view.nobody;
    if (problem.is_shared_stand_in(a)) problem.room[a] = max_capacity;
  }
  const bool someone_is_alone =
      lists.two_sided ? std::max(single_room[0], single_room[1]) > pairs_wanted : view.nobody != none;
  if (size == Size::perfect && someone_is_alone) state = State::no_matching;

  drop_harmless_pairs();
}

// A pair does not weakly block if one of its agents must be full, and can have nobody worse.
void Formulation::drop_harmless_pairs() {
  const Lists& lists = problem.lists;
  const auto is_sure_guard = [&](Agent a, Entry guard) {
    return problem.must_fill[a] && guard == lists.end(a) - 1;
  };
  lists.for_each_pair([&](Agent a, PairIndex e) {
    const Agent b = lists.other[e];
    const Guard guard = *problem.guards(a, e).begin();
    if (view.is_real(a) && view.is_real(b) && !is_sure_guard(a, guard.mine) &&
        !is_sure_guard(b, guard.theirs))
      return;
    problem.clear(e, Problem::is_blocker);
  });
}

Matching Formulation::matching(Pairs pairs) const {
  pairs.insert(pairs.end(), problem.forced.begin(), problem.forced.end());
  return view.matching(pairs);
}

Pairs Formulation::solution(const Matching& matching) const {
  Pairs pairs = view.find(matching);
  sort_unique(pairs);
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
  check_stability(instance, options.stability);
  if (options.at_most && *options.at_most < 0)
    throw InputError("no objective is below 0; give 0 or more as the most");
  for (const Criterion& criterion : criteria_of(options)) {
    if (criterion.side && !instance.two_sided())
      throw InputError("one pool has no sides to prefer; use egalitarian instead");
    if ((criterion.by == Prefer::company || criterion.by == Prefer::friends) &&
        instance.data().friends.empty())
      throw BadInput(
          say("nobody named a friend, so {--prefer} has none to count; give a column the role friend, {as "
              "in|with} {--read-as C=friend}"));
    if (criterion.side && !can_count_one_side(criterion.by))
      throw InputError("cost, size, changes, blocking, company and friends take no side; give them none");
  }
}

Plan plan_for(const Options& options) {
  Plan plan{options.method, options.threads == 0 ? cores() : options.threads, options.seed};
  if (options.at_most) plan.goal.enough = plan.goal.limit = std::min(*options.at_most, unbounded - 2);
  return plan;
}

}  // namespace banns
