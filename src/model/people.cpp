#include "model/people.hpp"

#include <fmt/format.h>

#include <map>

#include "base/wording.hpp"
#include "model/timetable.hpp"

namespace banns {
namespace {

void check_weight(std::int64_t weight) {
  if (weight < 1 || weight > max_weight)
    throw InputError(
        fmt::format("a rule has the weight {}; use a whole number from 1 to {}", weight, max_weight));
}

std::string labels_of(const Instance& instance, const std::vector<Agent>& agents) {
  std::vector<std::string> labels;
  labels.reserve(agents.size());
  for (const Agent a : agents) labels.push_back(instance.data().roster.label(a));
  return listed(labels);
}

const Trait& trait_of(const Instance& instance, const Mix& mix) {
  const Traits& traits = instance.data().traits;
  return traits.all[traits.require(mix.trait)];
}

/// Those that someone of the counted side has.
std::vector<std::string> counted_values(const Instance& instance, const Trait& trait) {
  std::vector<int> numbers;
  for (Agent a = 0; a < instance.agents(); ++a) {
    if (instance.side(a) == trait.counted_side())
      numbers.insert(numbers.end(), trait.of[a].begin(), trait.of[a].end());
  }
  sort_unique(numbers);
  std::vector<std::string> values;
  values.reserve(numbers.size());
  for (const int number : numbers) values.push_back(trait.values[number]);
  return values;
}

bool group_holds(const GroupRule& rule, bool together, const Partners& partners) {
  std::map<Agent, int> sharers;
  for (const Agent a : rule.group) {
    for (const Agent partner : partners[a]) ++sharers[partner];
  }
  return std::all_of(sharers.begin(), sharers.end(),
                     [&](const auto& entry) { return entry.second == (together ? length(rule.group) : 1); });
}

bool mix_holds(const Instance& instance, const Mix& mix, const Partners& partners) {
  const Trait& trait = trait_of(instance, mix);
  const int value = trait.find(mix.value.value());
  const Agent agent = mix.agents.value().front();
  const std::vector<Agent>& held = partners[agent];
  const auto count = std::count_if(held.begin(), held.end(), [&](Agent a) { return trait.has(a, value); });
  const bool is_exempt = (mix.or_none && count == 0) || (instance.closable(agent) && held.empty());
  return is_exempt || (mix.at_least <= count && count <= mix.at_most.value_or(max_capacity));
}

std::string range_phrase(const Mix& mix) {
  const std::string start = mix.or_none && mix.at_least > 0 ? "none or " : "";
  if (!mix.at_most) return fmt::format("{}at least {}", start, mix.at_least);
  if (mix.at_most == 0) return "none";
  if (mix.at_least == 0) return fmt::format("at most {}", *mix.at_most);
  return mix.at_most == mix.at_least ? fmt::format("{}exactly {}", start, mix.at_least)
                                     : fmt::format("{}{} to {}", start, mix.at_least, *mix.at_most);
}

}  // namespace

bool has_rules_about_people(const Instance& instance, const Restrictions& restrictions) {
  return !restrictions.together.empty() || !restrictions.apart.empty() || !restrictions.mixes.empty() ||
         !instance.data().traits.of_sharers.empty();
}

void check_group(const Instance& instance, const GroupRule& rule) {
  check_weight(rule.weight);
  std::vector<Agent> group = rule.group;
  sort_unique(group);
  if (group.size() < 2 || group.size() < rule.group.size())
    throw InputError("a group has two or more names, each once; add a name, or take a double one out");
  if (instance.side(group.front()) != instance.side(group.back())) {
    throw InputError(instance.data().roster.quoted({group.front(), group.back()}) +
                     " are on different sides, and a group is of one; force or forbid the pair instead");
  }
  if (!instance.two_sided() && group.size() > 2) {
    throw InputError(
        fmt::format("{} are a group of {}, but one pool is matched in pairs; give a rule for each two",
                    labels_of(instance, group), group.size()));
  }
}

void check_mix(const Instance& instance, const Mix& mix) {
  if (!instance.two_sided())
    throw InputError(
        "a mix counts the partners of a place, and so needs two sides; in one pool, use same or different");
  check_weight(mix.weight);
  const Trait& trait = trait_of(instance, mix);
  if (mix.at_least < 0 || mix.at_least > mix.at_most.value_or(max_capacity))
    throw InputError(
        fmt::format("the mix of {} allows no number; give a least from 0 up to its most", quote(mix.trait)));
  if (mix.value) {
    const std::vector<std::string> values = counted_values(instance, trait);
    if (std::count(values.begin(), values.end(), *mix.value) == 0)
      throw InputError(fmt::format("nobody has the value {} of {}; {}", quote(*mix.value), quote(mix.trait),
                                   suggest(*mix.value, values)));
  }
  for (const Agent a : mix.agents.value_or(std::vector<Agent>())) {
    if (instance.side(a) != trait.counted_side()) continue;
    throw InputError(
        fmt::format("the mix of {} is for {}, who is of the side that it counts; name the other side",
                    quote(mix.trait), quote(instance.name(a))));
  }
}

std::vector<Mix> spelt_out(const Instance& instance, const std::vector<Mix>& mixes) {
  std::vector<Mix> all;
  for (Mix mix : mixes) {
    const Trait& trait = trait_of(instance, mix);
    std::vector<Agent> agents = mix.agents.value_or(std::vector<Agent>());
    for (Agent a = 0; !mix.agents && a < instance.agents(); ++a) {
      if (instance.side(a) != trait.counted_side()) agents.push_back(a);
    }
    sort_unique(agents);
    const std::vector<std::string> values =
        mix.value ? std::vector{*mix.value} : counted_values(instance, trait);
    for (const Agent a : agents) {
      mix.agents = std::vector{a};
      for (const std::string& value : values) all.emplace_back(mix).value = value;
    }
  }
  return all;
}

Partners partners_of(const Instance& instance, const Matching& matching) {
  Partners partners(instance.agents());
  for (const auto [a, b] : matching) {
    partners[a].push_back(b);
    partners[b].push_back(a);
  }
  return partners;
}

void add_broken_rules(const Instance& instance, const Restrictions& restrictions, const Partners& partners,
                      Restrictions& violations) {
  for (const GroupRule& rule : restrictions.together) {
    if (!group_holds(rule, true, partners)) violations.together.push_back(rule);
  }
  for (const GroupRule& rule : restrictions.apart) {
    if (!group_holds(rule, false, partners)) violations.apart.push_back(rule);
  }
  for (Mix& mix : spelt_out(instance, restrictions.mixes)) {
    if (!mix_holds(instance, mix, partners)) violations.mixes.push_back(std::move(mix));
  }
}

std::string clash_among_partners(const Instance& instance, Agent agent, const std::vector<Agent>& partners) {
  const Instance::Data& data = instance.data();
  for (auto a = partners.begin(); !data.traits.of_sharers.empty() && a != partners.end(); ++a) {
    for (auto b = partners.begin(); b != a; ++b) {
      if (const TraitRule* const rule = data.traits.parting(data.traits.of_sharers, *a, *b))
        return fmt::format("{} cannot share {}, since {}", labels_of(instance, {*b, *a}),
                           data.roster.label(agent), trait_phrase(instance, *rule));
    }
  }
  return "";
}

std::string group_phrase(const Instance& instance, const GroupRule& rule, bool together) {
  return fmt::format("{} must be {}", labels_of(instance, rule.group), together ? "together" : "apart");
}

std::string mix_phrase(const Instance& instance, const Mix& mix) {
  const Side others = instance.data().roster.facing(trait_of(instance, mix).counted_side());
  if (mix.trait == place_trait && others == Side::first && mix.value && mix.agents && mix.at_least == 1 &&
      !mix.at_most && !mix.or_none)
    return fmt::format("{} must be in {}", labels_of(instance, *mix.agents), printable(*mix.value));
  const std::string who = !mix.agents               ? "each of " + quote(instance.side_name(others))
                          : mix.agents->size() == 1 ? labels_of(instance, *mix.agents)
                                                    : "each of " + labels_of(instance, *mix.agents);
  return fmt::format(
      "{} must have {} {}", who, range_phrase(mix),
      printable(mix.value ? fmt::format("with {} {}", mix.trait, *mix.value) : "of each " + mix.trait));
}

std::string trait_phrase(const Instance& instance, const TraitRule& rule) {
  const Traits& traits = instance.data().traits;
  const bool is_of_partners = std::count(traits.of_partners.begin(), traits.of_partners.end(), rule) > 0;
  if (const std::string& name = traits.all[rule.trait].name;
      !is_of_partners && !rule.same && Timetable(instance)) {
    if (name == period_trait) return "nobody has two places in one period";
    if (name == place_trait) return "nobody has one place twice";
  }
  return fmt::format("{} must {} {}",
                     is_of_partners                    ? "partners"
                     : instance.data().friends.empty() ? "those who share a partner"
                                                       : "those who share a place",
                     rule.same ? "have the same" : "differ in", printable(traits.all[rule.trait].name));
}

std::string why_unsuited(const Instance& instance, Pair pair) {
  const Instance::Data& data = instance.data();
  const TraitRule* const rule = data.traits.parting(data.traits.of_partners, pair.first, pair.second);
  if (rule == nullptr) return "";
  const Trait& trait = data.traits.all[rule->trait];
  return fmt::format("{} has {} and {} has {}, but {}", data.roster.label(pair.first),
                     trait.phrase(pair.first), data.roster.label(pair.second), trait.phrase(pair.second),
                     trait_phrase(instance, *rule));
}

std::vector<WordedRule> worded_rules(const Instance& instance, const Restrictions& restrictions) {
  std::vector<WordedRule> all;
  for (const bool together : {true, false}) {
    for (const GroupRule& rule : together ? restrictions.together : restrictions.apart)
      all.push_back({group_phrase(instance, rule, together), rule.group, rule.weight});
  }
  for (const Mix& mix : restrictions.mixes)
    all.push_back({mix_phrase(instance, mix), mix.agents.value_or(std::vector<Agent>()), mix.weight});
  return all;
}

}  // namespace banns
