// From the groups and mixes of a draft, and those of the options, to restrictions.
#include "read/draft/people.hpp"

#include <fmt/format.h>

#include <map>
#include <set>

#include "base/wording.hpp"
#include "model/people.hpp"
#include "read/draft/draft.hpp"
#include "read/draft/trait_names.hpp"
#include "read/draft/trait_values.hpp"

namespace banns {
namespace {

/// The side that has both names, if they are no pair.
std::optional<Side> common_side(const DraftRule& rule, Matcher& matcher) {
  const auto has = [&](Side side, const Mention& name) { return matcher.find(name.text, side) != none; };
  if ((has(Side::first, rule.first) && has(Side::second, rule.second)) ||
      (has(Side::second, rule.first) && has(Side::first, rule.second)))
    return std::nullopt;
  for (const Side side : {Side::first, Side::second}) {
    if (has(side, rule.first) && has(side, rule.second)) return side;
  }
  return std::nullopt;
}

class PeopleResolver {
 public:
  PeopleResolver(Draft& draft, Matcher& matcher, const Instance& instance, Restrictions& restrictions)
      : draft_(draft),
        matcher_(matcher),
        instance_(instance),
        roster_(instance.data().roster),
        restrictions_(restrictions),
        names_(draft.options) {}

  void run() {
    for (const DraftGroup& group : draft_.people.groups) add_group(group);
    for (const DraftMix& mix : draft_.people.mixes) draft_.attempt(mix.where, [&] { add_mix(mix); });
    for (const auto& given : draft_.options.mix)
      under(Flag{"mix", {given.first, given.second}}, [&] { add_typed_mix(given.first, given.second); });
    for (const std::string& given : draft_.options.spread)
      under(Flag{"spread", {given}}, [&] { add_spread(given); });
  }

 private:
  template <class Action>
  void under(const Message& option, Action action) {
    try {
      action();
    } catch (const InputError& error) {
      draft_.ask("", say("{}: {}", option, message_of(error)), {});
    }
  }

  Side side_with_most(const std::vector<Mention>& names) {
    const auto count = [&](Side side) {
      return std::count_if(names.begin(), names.end(),
                           [&](const Mention& name) { return matcher_.find(name.text, side) != none; });
    };
    return roster_.two_sided && count(Side::second) > count(Side::first) ? Side::second : Side::first;
  }

  void add_group(const DraftGroup& given) {
    const Side side = given.side ? *given.side : side_with_most(given.names);
    const bool is_of_table = draft_.strictness == Strictness::loose && !given.is_typed;
    GroupRule rule{{}, given.weight, given.hard};
    for (const Mention& name : given.names) {
      Agent a = matcher_.find(name.text, side);
      if (a == none) a = matcher_.find(name.text, roster_.facing(side));
      if (a != none) {
        rule.group.push_back(a);
        draft_.ledger.use(name);
      } else if (is_of_table && draft_.options.absent == "drop") {
        draft_.remark(name.place(), quote(name.text) + " takes no part, so the rule about them is left out");
      } else {
        Doubt doubt = matcher_.unknown(name.place(), name.text, side);
        if (is_of_table) doubt.mends.push_back({"they take no part", "absent", {"drop"}});
        draft_.ask(std::move(doubt));
      }
    }
    if (rule.group.size() < std::min<std::size_t>(given.names.size(), 2)) return;
    std::sort(rule.group.begin(), rule.group.end());
    // Two who name each other have one rule.
    if (is_of_table && !met_.emplace(given.together, rule.group, rule.weight, rule.hard).second) return;
    if (draft_.attempt(given.names.front(), [&] { check_group(instance_, rule); }))
      (given.together ? restrictions_.together : restrictions_.apart).push_back(std::move(rule));
  }

  void add_mix(const DraftMix& given) {
    Mix mix = given.mix;
    const Trait& trait = named_trait(instance_.data().traits, names_.filed_under(mix.trait));
    mix.trait = trait.name;
    for (const std::string& value :
         mix.value&& trait.find(*mix.value) == none ? trait.values : std::vector<std::string>()) {
      if (key_under(trait.name, value) == key_under(trait.name, draft_.renames.meant(mix.value.value())))
        mix.value = value;
    }
    if (given.agents) {
      const Side side = roster_.facing(trait.counted_side());
      std::vector<Agent>& agents = mix.agents.emplace();
      for (const Mention& name : *given.agents) {
        if (agents.emplace_back(matcher_.find(name.text, side)) == none)
          throw InputError(roster_.unknown(name.text, side));
      }
    }
    check_mix(instance_, mix);
    restrictions_.mixes.push_back(std::move(mix));
  }

  void add_typed_mix(const std::string& what, const std::string& range) {
    const auto [trait, value] = at_equals(what);
    Mix mix{trait, value.empty() ? std::nullopt : std::optional(value)};
    if (!read_range(range, mix))
      throw InputError(quote(range) +
                       " is no range; write 2.. or ..3 or 1..2, or 0,2.. for none or at least two");
    add_mix({{}, mix});
  }

  /// One mix for each value and each share of it that some places have.
  void add_spread(const std::string& name) {
    const Trait& trait = named_trait(instance_.data().traits, names_.filed_under(name));
    check_mix(instance_, {trait.name});
    const Side counted = trait.counted_side();
    const std::int64_t everyone = roster_.of(counted).size();
    for (int value = 0; value < length(trait.values); ++value) {
      std::int64_t holders = 0;
      for (Agent a = 0; a < roster_.agents(); ++a)
        holders += int{roster_.side(a) == counted && trait.has(a, value)};
      std::map<std::int32_t, std::vector<Agent>> by_share;
      for (Agent a = 0; holders > 0 && a < roster_.agents(); ++a) {
        if (roster_.side(a) != counted)
          by_share[static_cast<std::int32_t>((holders * instance_.capacity(a) + everyone - 1) / everyone)]
              .push_back(a);
      }
      for (const auto& [share, places] : by_share) {
        restrictions_.mixes.push_back(
            {.trait = trait.name,
             .value = trait.values[value],
             .at_most = share,
             .agents = by_share.size() == 1 ? std::nullopt : std::optional(places)});
      }
    }
  }

  Draft& draft_;
  Matcher& matcher_;
  const Instance& instance_;
  const Roster& roster_;
  Restrictions& restrictions_;
  TraitNames names_;
  std::set<std::tuple<bool, std::vector<Agent>, std::int64_t, bool>> met_;
};

}  // namespace

void sort_pairs_and_groups(Draft& draft, Matcher& matcher) {
  std::vector<DraftGroup>& groups = draft.people.groups;
  if (!draft.assembler.value().roster().two_sided) {
    for (DraftGroup& group : std::exchange(groups, {})) {
      const RuleKind kind = group.together ? RuleKind::forced : RuleKind::forbidden;
      if (group.names.size() == 2) {
        draft.rules.push_back(
            {kind, group.names[0], group.names[1], group.weight, group.hard, group.is_typed});
      } else {
        groups.push_back(std::move(group));
      }
    }
    return;
  }
  for (const DraftRule& rule : std::exchange(draft.rules, {})) {
    const bool may_be_group = rule.kind <= RuleKind::forbidden && !rule.is_typed && !rule.is_pair;
    if (const auto side = rule.side || !may_be_group ? rule.side : common_side(rule, matcher)) {
      groups.push_back(
          {rule.kind == RuleKind::forced, {rule.first, rule.second}, rule.number, rule.hard, side});
    } else {
      draft.rules.push_back(rule);
    }
  }
}

void resolve_rules_about_people(Draft& draft, Matcher& matcher, const Instance& instance,
                                Restrictions& restrictions) {
  PeopleResolver(draft, matcher, instance, restrictions).run();
}

}  // namespace banns
