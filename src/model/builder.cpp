#include "base/wording.hpp"
#include "model/assembler.hpp"

namespace banns {

struct Builder::State {
  struct Member {
    std::string name;
    std::vector<std::vector<std::string>> list;
    std::int32_t capacity = 1;
  };
  struct Minimum {
    Side side;
    std::string name;
    std::int32_t number;
    bool closable;
  };
  struct Overseer {
    Side side;
    std::string name;
    std::vector<std::string> places;
    std::vector<std::vector<std::string>> list;
    std::optional<std::int32_t> capacity;
    std::int32_t minimum;
  };
  struct Values {
    Side side;
    std::string name;
    std::string trait;
    std::vector<std::string> values;
  };
  using Named = std::pair<std::string, std::string>;

  std::optional<Named> side_names;
  std::array<std::vector<Member>, 2> members;
  std::vector<std::pair<Named, Cost>> costs;
  std::optional<std::vector<Named>> acquainted;
  std::vector<Minimum> minimums;
  std::vector<Overseer> supervisors;

  std::vector<Values> traits;
  std::vector<std::pair<std::string, bool>> trait_rules;
  std::vector<Member> friends;

  static Agent named(const Roster& roster, const std::string& name, Side side) {
    const Agent found = roster.find(name, side);
    if (found == none) throw InputError(roster.unknown(name, side));
    return found;
  }

  void add_traits(Assembler& assembler) const {
    for (const Values& given : traits) {
      const Agent agent = named(assembler.roster(), given.name, given.side);
      for (const std::string& value : given.values) assembler.add_trait(agent, given.trait, value);
    }
    for (const auto& [trait, same] : trait_rules) assembler.add_trait_rule(trait, same);
  }

  void add_friends(Assembler& assembler) const {
    for (const Member& given : friends) {
      std::vector<std::vector<Agent>> tiers;
      for (const auto& tier : given.list) {
        tiers.emplace_back();
        for (const std::string& name : tier)
          tiers.back().push_back(named(assembler.roster(), name, Side::first));
      }
      assembler.set_friends(named(assembler.roster(), given.name, Side::first), tiers);
    }
  }

  void add_quotas(Assembler& assembler) const {
    const Roster& roster = assembler.roster();
    const auto agent = [&](const std::string& name, Side side) { return named(roster, name, side); };
    for (const Minimum& given : minimums) {
      assembler.set_minimum(agent(given.name, given.side), given.number);
      assembler.set_closable(agent(given.name, given.side), given.closable);
    }
    for (const Overseer& given : supervisors) {
      const int supervisor =
          assembler.add_supervisor(given.name, given.capacity, given.minimum, assembler.begin_shared_list());
      for (const auto& tier : given.list) {
        for (const std::string& name : tier)
          assembler.add_to_shared_list(agent(name, roster.facing(given.side)), &name != tier.data(),
                                       given.name);
      }
      for (const std::string& place : given.places) assembler.supervise(supervisor, agent(place, given.side));
    }
  }
};

Builder::Builder(std::unique_ptr<State> state) : state_(std::move(state)) {}
Builder::Builder(Builder&&) noexcept = default;
Builder& Builder::operator=(Builder&&) noexcept = default;
Builder::~Builder() = default;

Builder Builder::pool() { return Builder(std::make_unique<State>()); }

Builder Builder::two_sided(std::string first_name, std::string second_name) {
  Builder builder = pool();
  builder.state_->side_names.emplace(std::move(first_name), std::move(second_name));
  return builder;
}

Builder& Builder::add(Side side, std::string name, const std::vector<std::string>& list,
                      std::int32_t capacity) {
  std::vector<std::vector<std::string>> tiers;
  tiers.reserve(list.size());
  for (const std::string& other : list) tiers.push_back({other});
  return add_with_ties(side, std::move(name), std::move(tiers), capacity);
}

Builder& Builder::add_with_ties(Side side, std::string name, std::vector<std::vector<std::string>> list,
                                std::int32_t capacity) {
  state_->members[static_cast<int>(side)].push_back({std::move(name), std::move(list), capacity});
  return *this;
}

Builder& Builder::cost(std::string first, std::string second, std::int64_t cost) {
  state_->costs.push_back({{std::move(first), std::move(second)}, cost});
  return *this;
}

Builder& Builder::acquainted(const std::vector<std::pair<std::string, std::string>>& pairs) {
  if (!state_->acquainted) state_->acquainted.emplace();
  state_->acquainted->insert(state_->acquainted->end(), pairs.begin(), pairs.end());
  return *this;
}

Builder& Builder::minimum(Side side, std::string name, std::int32_t minimum, bool closable) {
  state_->minimums.push_back({side, std::move(name), minimum, closable});
  return *this;
}

Builder& Builder::supervisor(Side side, std::string name, std::vector<std::string> places,
                             std::vector<std::vector<std::string>> list, std::optional<std::int32_t> capacity,
                             std::int32_t minimum) {
  state_->supervisors.push_back(
      {side, std::move(name), std::move(places), std::move(list), capacity, minimum});
  return *this;
}

Builder& Builder::trait(Side side, std::string name, std::string trait, std::vector<std::string> values) {
  state_->traits.push_back({side, std::move(name), std::move(trait), std::move(values)});
  return *this;
}

Builder& Builder::same(std::string trait) {
  state_->trait_rules.emplace_back(std::move(trait), true);
  return *this;
}

Builder& Builder::different(std::string trait) {
  state_->trait_rules.emplace_back(std::move(trait), false);
  return *this;
}

Builder& Builder::friends(std::string name, std::vector<std::vector<std::string>> list) {
  state_->friends.push_back({std::move(name), std::move(list)});
  return *this;
}

Instance Builder::build(Unlisted unlisted) const {
  const State& state = *state_;
  Assembler assembler =
      state.side_names ? Assembler(state.side_names->first, state.side_names->second) : Assembler();
  const Roster& roster = assembler.roster();
  for (const Side side : {Side::first, Side::second}) {
    for (const auto& member : state.members[static_cast<int>(side)]) {
      assembler.set_capacity(assembler.declare(side, member.name), member.capacity);
    }
  }
  for (Agent a = 0; a < roster.agents(); ++a) {
    const Side side = roster.side(a);
    assembler.begin_list(a);
    for (const auto& tier : state.members[static_cast<int>(side)][a - roster.first_of(side)].list) {
      for (const std::string& name : tier) {
        const Agent b = roster.find(name, roster.facing(side));
        if (b == none) {
          throw InputError("in the list of " + quote(roster.name(a)) + ": " +
                           roster.unknown(name, roster.facing(side)));
        }
        assembler.add(b, &name != tier.data());
      }
    }
  }
  state.add_quotas(assembler);
  state.add_traits(assembler);
  state.add_friends(assembler);
  for (const auto& [names, cost] : state.costs)
    assembler.add_cost(roster.pair(names.first, names.second), cost);
  if (state.acquainted) {
    std::vector<Pair>& pairs = assembler.acquainted();
    for (const auto& [first, second] : *state.acquainted) pairs.push_back(roster.pair(first, second));
  }
  if (unlisted == Unlisted::last) assembler.add_tails();
  return assembler.finish();
}

}  // namespace banns
