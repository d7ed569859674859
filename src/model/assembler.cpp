#include "model/assembler.hpp"

#include <fmt/format.h>

#include <numeric>

#include "base/wording.hpp"
#include "platform/memory.hpp"

namespace banns {

void check_room(std::int64_t entries, const Message& cause) {
  constexpr std::int64_t bytes_an_entry = 48;  // at the peak of a solve with ties
  constexpr std::int64_t surely_fits = 1'000'000;
  if (entries <= surely_fits) return;
  const std::int64_t most = std::min(max_entries, memory_limit() / bytes_an_entry);
  if (entries > most) {
    throw BadInput(say("{} would make {} list entries, and memory here holds about {}; use shorter lists",
                       cause, entries, most));
  }
}

void spell_out_ranks(Lists& lists) {
  if (!lists.ranks.empty()) return;
  lists.ranks.reserve(lists.other.capacity());
  lists.ranks.resize(lists.other.size());
  for (int k = 0; k < length(lists.start); ++k) {
    const Entry end = k + 1 < length(lists.start) ? lists.start[k + 1] : lists.next_entry();
    std::iota(lists.ranks.begin() + lists.start[k], lists.ranks.begin() + end, 1);
  }
}

Assembler::Assembler() : data_(std::make_shared<Instance::Data>()) {}

Assembler::Assembler(std::string first_name, std::string second_name) : Assembler() {
  if (first_name == second_name) {
    throw InputError(fmt::format("both sides are called {}; give them different names", quote(first_name)));
  }
  data_->roster.two_sided = data_->lists.two_sided = true;
  data_->roster.side_names = {std::move(first_name), std::move(second_name)};
}

Assembler::Assembler(const Instance& instance) : Assembler() {
  const Instance::Data& source = instance.data();
  data_->roster = source.roster;
  data_->lists.two_sided = source.lists.two_sided;
  data_->lists.capacity = source.lists.capacity;
  data_->excluded = source.excluded;
  data_->costs = source.costs;
  data_->acquainted = source.acquainted;
  data_->tails = source.tails;
  data_->lists.quotas = source.lists.quotas;
  data_->supervisors = source.supervisors;
  data_->shared_lists = source.shared_lists;
  data_->shared_list_of = source.shared_list_of;
  data_->wrote_ties = source.wrote_ties;
  data_->ranks_by_choices = source.ranks_by_choices;
  data_->traits = source.traits;
  data_->friends = source.friends;
  for (Agent a = 0; a < instance.agents(); ++a) {
    begin_list(a);
    if (source.shared_list(a) != none) continue;
    for (const auto& tier : source.wishes_of(a)) {
      for (const Agent b : tier) add(b, b != tier.front());
    }
  }
}

Agent Assembler::declare(Side side, std::string_view name) {
  Roster& roster = data_->roster;
  ensure(current_ == none && (side == Side::second || roster.names[1].size() == 0), "agents out of order");
  if (side == Side::second && !roster.two_sided)
    throw InputError("a pool has no second side; use Side::first");
  if (name.empty()) throw InputError("an agent has an empty name; give it one");
  if (roster.agents() >= max_agents)
    throw InputError(fmt::format("more than {} agents; split the market", max_agents));
  if (roster.names[static_cast<int>(side)].add(name) == none) {
    throw InputError(fmt::format("{} is given twice; keep one of its lists, or rename one", quote(name)));
  }
  data_->lists.capacity.push_back(1);
  return roster.agents() - 1;
}

void Assembler::set_capacity(Agent agent, std::int64_t capacity) {
  if (capacity < 0 || capacity > max_capacity) {
    throw InputError(fmt::format("the capacity of {} is {}; use a whole number from 0 to {}",
                                 quote(roster().name(agent)), capacity, max_capacity));
  }
  data_->lists.capacity[agent] = static_cast<std::int32_t>(capacity);
  has_capacity_.resize(roster().agents());
  has_capacity_[agent] = true;
}

std::optional<std::int64_t> Assembler::given_capacity(Agent agent) const {
  if (agent >= length(has_capacity_) || !has_capacity_[agent]) return std::nullopt;
  return data_->lists.capacity[agent];
}

void Assembler::add_tails(std::optional<Side> side) {
  if (side && !roster().two_sided)
    throw BadInput(say("one pool has no sides; use {--unlisted last} for all"));
  for (const Side each : {Side::first, Side::second})
    data_->tails[static_cast<int>(each)] |= side.value_or(each) == each;
}

void Assembler::begin_list(Agent agent) {
  ensure(agent > current_, "lists out of order");
  Lists& lists = data_->lists;
  if (std::ssize(lists.other) > max_entries) {
    throw InputError(fmt::format("more than {} list entries; use shorter lists", max_entries));
  }
  listed_by_.resize(lists.agents(), none);
  lists.start.resize(agent + 1, lists.next_entry());
  current_ = agent;
}

bool Assembler::add_all(std::span<const Agent> others) {
  const Agent current = current_;
  Agent* const listed_by = listed_by_.data();
  bool twice = false;
  for (const Agent other : others) twice |= std::exchange(listed_by[other], current) == current;
  if (twice) {
    for (const Agent other : others) listed_by[other] = none;
    return false;
  }
  Lists& lists = data_->lists;
  lists.other.resize(lists.other.size() + others.size());
  std::copy(others.begin(), others.end(), lists.other.begin() + lists.start.back());
  for (int k = 1; k <= length(others) && !lists.ranks.empty(); ++k) lists.ranks.push_back(k);
  return true;
}

void Assembler::listed_twice(Agent other) const {
  throw InputError(fmt::format("{} lists {} twice; keep one", quote(roster().name(current_)),
                               quote(roster().name(other))));
}

void Assembler::add_rank(bool tied_with_last) {
  Lists& lists = data_->lists;
  const int position = lists.next_entry() - lists.start.back();
  if (lists.ranks.empty() && position == 0) return;
  spell_out_ranks(lists);
  data_->wrote_ties |= tied_with_last && position > 0;
  lists.ranks.push_back(tied_with_last && position > 0 ? lists.ranks.back() : position + 1);
}

void Assembler::add_cost(Pair pair, Cost cost) {
  if (cost < -max_weight || cost > max_weight) {
    throw InputError(
        fmt::format("the cost {} is too large; scale the costs to at most {} either way", cost, max_weight));
  }
  data_->costs.push_back({ordered(pair), cost});
}

std::vector<Pair>& Assembler::acquainted() {
  if (!data_->acquainted) data_->acquainted.emplace();
  return *data_->acquainted;
}

Instance Assembler::in_full(const Instance& instance) {
  if (!lacks_pairs(instance)) return instance;
  Assembler assembler(instance);
  assembler.whole_tails_ = true;
  return assembler.finish();
}

void Assembler::rank_by_choices() {
  // Turns 1, 1, 3 into 1, 1, 2, and returns the last.
  const auto close_up = [](auto first, auto last) {
    std::int32_t choices = 0;
    for (std::int32_t before = 0; first != last; *first++ = choices)
      choices += int{std::exchange(before, *first) != *first};
    return choices;
  };
  Lists& lists = data_->lists;
  spell_out_ranks(lists);
  for (SharedList& list : data_->shared_lists) close_up(list.ranks.begin(), list.ranks.end());
  for (Agent a = 0; a < lists.agents(); ++a) {
    choices_.push_back(close_up(lists.ranks.begin() + lists.begin(a), lists.ranks.begin() + lists.end(a)));
    if (data_->shared_list(a) == none) continue;
    const SharedList& list = data_->shared_lists[data_->shared_list(a)];
    choices_.back() = list.others.empty() ? 0 : list.rank(length(list.others) - 1);
  }
}

Instance Assembler::finish() {
  Instance::Data& data = *data_;
  begin_list(data.lists.agents());
  finish_quotas();
  count_unsuited_pairs();
  if (data.ranks_by_choices) rank_by_choices();
  if (!data.shared_list_of.empty()) spread_shared_lists();
  if (data.has_tails()) write_out_tails();
  data.lists.first_side = data.roster.names[0].size();
  sort_unique(data.excluded);
  sort_unique(data.costs);
  const auto same_pair = [](const PairCost& a, const PairCost& b) { return a.pair == b.pair; };
  if (const auto twice = std::adjacent_find(data.costs.begin(), data.costs.end(), same_pair);
      twice != data.costs.end()) {
    throw InputError(fmt::format("{} have two different costs; keep one", roster().quoted(twice->pair)));
  }
  if (data.acquainted) sort_unique(*data.acquainted);
  link_mirrors(data);
  if (!lengths_.empty()) data.lists.written = std::move(lengths_);
  // A supervisor's tie may span two of its places, where no one list shows it.
  for (const Supervisor& supervisor : data.supervisors) {
    const Agent place = supervisor.places.front();
    data.lists.ties |= !data.shared_lists[data.shared_list(place)].ranks.empty() ||
                       data.lists.written[place] > data.lists.wishes(place) + 1;
  }
  return Instance(std::move(data_));
}

}  // namespace banns
