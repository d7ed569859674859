#include "write/people_writer.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "model/data.hpp"

namespace banns {
namespace {

template <class Rule>
void add_strength(Json& json, const Rule& rule) {
  if (rule.weight != 1) json.key("weight").number(rule.weight);
  if (rule.hard) json.key("hard").boolean(true);
}

void add_group(Json& json, const GroupRule& rule) {
  const Instance& instance = json.instance();
  const bool needs_side = std::all_of(rule.group.begin(), rule.group.end(), [&](Agent a) {
    return instance.side(a) == Side::second && instance.find(instance.name(a), Side::first);
  });
  if (rule.weight == 1 && !rule.hard && !needs_side) return static_cast<void>(json.agents(rule.group));
  add_strength(json.open('{').key("group").agents(rule.group), rule);
  if (needs_side) json.key("side").text("second");
  json.close('}');
}

void add_mix(Json& json, const Mix& mix) {
  json.open('{').key("trait").text(mix.trait);
  if (mix.value) json.key("value").text(*mix.value);
  if (mix.at_least > 0) json.key("at_least").number(mix.at_least);
  if (mix.at_most) json.key("at_most").number(*mix.at_most);
  if (mix.or_none) json.key("or_none").boolean(true);
  if (mix.agents) json.key("for").agents(*mix.agents);
  add_strength(json, mix);
  json.close('}');
}

// The writers sort by name, so that what they write does not depend on the order in which it was read.

std::vector<const Trait*> traits_by_name(const Instance& instance) {
  std::vector<const Trait*> all;
  for (const Trait& trait : instance.data().traits.all) all.push_back(&trait);
  std::sort(all.begin(), all.end(), [](const Trait* a, const Trait* b) { return a->name < b->name; });
  return all;
}

std::vector<std::string> sorted_values(const Trait& trait, Agent a) {
  std::vector<std::string> values = trait.values_of(a);
  sort_unique(values);
  return values;
}

std::vector<std::string> ruled_traits(const Instance& instance, bool same) {
  const Traits& traits = instance.data().traits;
  std::vector<std::string> names;
  for (const TraitRule& rule : traits.rules()) {
    if (rule.same == same) names.push_back(traits.all[rule.trait].name);
  }
  sort_unique(names);
  return names;
}

std::string in_brackets(const Instance& instance, const std::vector<Agent>& agents) {
  std::vector<std::string> names;
  names.reserve(agents.size());
  for (const Agent a : agents) names.push_back(text_name(instance.name(a)));
  return fmt::format(" ({})", fmt::join(names, " "));
}

/// Each inner vector is one friend, or a tie.
std::vector<std::vector<Agent>> tiers_of(const std::vector<Friend>& friends) {
  std::vector<std::vector<Agent>> tiers;
  for (int k = 0; k < length(friends); ++k) {
    if (friends[k].rank == k + 1) tiers.emplace_back();
    tiers.back().push_back(friends[k].agent);
  }
  return tiers;
}

template <class Rule>
std::string end_of_line(const Rule& rule) {
  return (rule.weight == 1 ? "" : fmt::format(" weight {}", rule.weight)) + (rule.hard ? " hard\n" : "\n");
}

}  // namespace

void add_traits(Json& json, Side side) {
  const Instance& instance = json.instance();
  std::vector<const Trait*> traits = traits_by_name(instance);
  std::erase_if(traits, [&](const Trait* trait) { return !trait->is_on_side.at(static_cast<int>(side)); });
  if (traits.empty()) return;
  json.line().key("traits").open('{');
  for (const Trait* trait : traits) {
    json.line().key(trait->name).open('{');
    for (Agent a = 0; a < instance.agents(); ++a) {
      const std::vector<std::string> values = sorted_values(*trait, a);
      if (instance.side(a) != side || values.empty()) continue;
      values.size() == 1 ? json.key(instance.name(a)).text(values[0])
                         : json.key(instance.name(a)).texts(values);
    }
    json.close('}');
  }
  json.close('}');
}

void add_friends(Json& json) {
  const std::vector<std::vector<Friend>>& friends = json.instance().data().friends;
  if (friends.empty()) return;
  json.line().key("friends").open('{');
  for (Agent a = 0; a < length(friends); ++a) {
    if (friends[a].empty()) continue;
    json.line()
        .key(json.instance().name(a))
        .list(tiers_of(friends[a]), [](Json& out, const std::vector<Agent>& tier) {
          tier.size() == 1 ? out.agent(tier[0]) : out.agents(tier);
        });
  }
  json.close('}');
}

void add_rules_about_people(Json& json, const Restrictions& restrictions) {
  if (!restrictions.together.empty()) json.line().key("together").list(restrictions.together, add_group);
  if (!restrictions.apart.empty()) json.line().key("apart").list(restrictions.apart, add_group);
  for (const bool same : {true, false}) {
    if (const auto names = ruled_traits(json.instance(), same); !names.empty())
      json.line().key(same ? "same" : "different").texts(names);
  }
  if (!restrictions.mixes.empty()) json.line().key("mixes").list(restrictions.mixes, add_mix);
  if (json.instance().data().ranks_by_choices) json.line().key("ranks").text("choices");
}

std::vector<std::string> trait_attributes(const Instance& instance, Agent a) {
  std::vector<std::string> attributes;
  for (const Trait* trait : traits_by_name(instance)) {
    if (trait->of[a].empty()) continue;
    std::string& text = attributes.emplace_back(text_name(trait->name) + " =");
    for (const std::string& value : sorted_values(*trait, a)) text += " " + text_name(value);
  }
  return attributes;
}

std::string lines_about_people(const Instance& instance, const Restrictions& restrictions) {
  std::string text;
  for (const bool together : {true, false}) {
    for (const GroupRule& rule : together ? restrictions.together : restrictions.apart)
      text += (together ? "together" : "apart") + in_brackets(instance, rule.group) + end_of_line(rule);
  }
  for (const bool same : {true, false}) {
    for (const std::string& name : ruled_traits(instance, same))
      text += (same ? "same " : "different ") + text_name(name) + "\n";
  }
  for (const Mix& mix : restrictions.mixes) {
    text += fmt::format("mix {}{} {}{}..{}{}{}", text_name(mix.trait),
                        mix.value ? " " + text_name(*mix.value) : "", mix.or_none ? "0," : "", mix.at_least,
                        mix.at_most ? std::to_string(*mix.at_most) : "",
                        mix.agents ? " for" + in_brackets(instance, *mix.agents) : "", end_of_line(mix));
  }
  for (Agent a = 0; a < length(instance.data().friends); ++a) {
    if (instance.data().friends[a].empty()) continue;
    text += "friends " + text_name(instance.name(a));
    for (const std::vector<Agent>& tier : tiers_of(instance.data().friends[a]))
      text += tier.size() == 1 ? " " + text_name(instance.name(tier[0])) : in_brackets(instance, tier);
    text += '\n';
  }
  return instance.data().ranks_by_choices ? text + "ranks choices\n" : text;
}

}  // namespace banns
