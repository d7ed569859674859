#include "read/text/json_people.hpp"

#include "model/keywords.hpp"

namespace banns {

void JsonPeople::read_people(std::string_view key, json::value value, DraftPeople& people) {
  if (key == "ranks") {
    const Mention word = name(value);
    draft_.attempt(
        word, [&] { people.ranks_by_choices = choose(R"("ranks")", word.text, vocabulary().ranks) == 1; });
  } else if (key == "same" || key == "different") {
    for (const Mention& trait : names(value)) people.trait_rules.emplace_back(trait, key == "same");
  } else if (key == "mixes") {
    for_each_item(value, "a list of mixes",
                  [&](json::value item) { people.mixes.push_back(read_mix(item)); });
  } else {
    for_each_item(value, "a list of groups",
                  [&](json::value item) { people.groups.push_back(read_group(item, key == "together")); });
  }
}

void JsonPeople::read_traits(json::value object, std::vector<DraftTrait>& traits) {
  for_each_field(
      object, "an object from each trait to its values", [&](const Mention& trait, json::value all) {
        for_each_field(
            all, "an object from each name to its value", [&](const Mention& agent, json::value value) {
              DraftTrait given{
                  std::string(trait.text), agent.part(draft_.keep(std::string(agent.text))), at(value), {}};
              const Type type = value.type();
              if (type == Type::null) return;
              for (const Mention& one : type == Type::array ? names(value) : std::vector{name(value)})
                given.values.emplace_back(one.text);
              traits.push_back(std::move(given));
            });
      });
}

void JsonPeople::read_friends(json::value object, std::vector<DraftFriends>& friends) {
  for_each_field(object, "an object from each name to its friends",
                 [&](const Mention& agent, json::value list) {
                   DraftFriends given{agent.part(draft_.keep(std::string(agent.text)))};
                   for_each_item(list, "a list of names", [&](json::value item) {
                     const std::size_t before = given.list.size();
                     for (const Mention& one :
                          Type(item.type()) == Type::array ? names(item) : std::vector{kept_name(item)})
                       given.list.push_back({one, given.list.size() > before});
                   });
                   friends.push_back(std::move(given));
                 });
}

std::vector<Mention> JsonPeople::names(json::value list) {
  std::vector<Mention> all;
  for_each_item(list, "a list of names", [&](json::value item) { all.push_back(kept_name(item)); });
  return all;
}

DraftGroup JsonPeople::read_group(json::value item, bool together) {
  const Mention start = at(item);
  DraftGroup group{together};
  if (Type(item.type()) != Type::object) {
    group.names = names(item);
  } else {
    for_each_key(item, "", {"group", "weight", "hard", "side"}, [&](std::string_view key, json::value value) {
      if (key == "group") group.names = names(value);
      if (key == "weight") group.weight = integer(value, "a weight");
      if (key == "hard") group.hard = boolean(value);
      if (key != "side") return;
      const Mention word = name(value);
      draft_.attempt(word, [&] {
        group.side = static_cast<Side>(choose(R"("side")", word.text, {"first", "second"}));
      });
    });
  }
  if (group.names.size() < 2) fail(start, R"(a group of two or more belongs here, such as ["Ana", "Bo"])");
  return group;
}

DraftMix JsonPeople::read_mix(json::value object) {
  const std::vector<std::string> keys{"trait",   "value", "at_least", "at_most",
                                      "or_none", "for",   "weight",   "hard"};
  DraftMix given{at(object), {}};
  Mix& mix = given.mix;
  const auto count = [&](json::value value) {
    return static_cast<std::int32_t>(
        std::clamp<std::int64_t>(integer(value, "a number of partners"), -1, max_capacity));
  };
  for_each_key(object, "a mix, as an object,", keys, [&](std::string_view key, json::value value) {
    if (key == "trait") mix.trait = name(value).text;
    if (key == "value") mix.value = name(value).text;
    if (key == "at_least") mix.at_least = count(value);
    if (key == "at_most") mix.at_most = count(value);
    if (key == "or_none") mix.or_none = boolean(value);
    if (key == "for") given.agents = names(value);
    if (key == "weight") mix.weight = integer(value, "a weight");
    if (key == "hard") mix.hard = boolean(value);
  });
  if (mix.trait.empty()) fail(given.where, R"(this mix has no "trait"; add one, such as "trait": "gender")");
  return given;
}

}  // namespace banns
