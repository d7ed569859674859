// The keys of the JSON format for traits and the rules about people.
#pragma once

#include "read/text/json_values.hpp"

namespace banns {

class JsonPeople : protected JsonValues {
 protected:
  using JsonValues::JsonValues;

  /// "together", "apart", "same", "different", "mixes" or "ranks".
  void read_people(std::string_view key, json::value value, DraftPeople& people);
  void read_friends(json::value object, std::vector<DraftFriends>& friends);
  void read_traits(json::value object, std::vector<DraftTrait>& traits);

 private:
  std::vector<Mention> names(json::value list);
  DraftGroup read_group(json::value item, bool together);
  DraftMix read_mix(json::value object);
};

}  // namespace banns
