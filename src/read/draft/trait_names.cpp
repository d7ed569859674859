#include "read/draft/trait_names.hpp"

#include "base/spelling.hpp"
#include "read/draft/people.hpp"

namespace banns {

std::string value_key(std::string_view text) {
  std::string key = folded(text);
  std::erase(key, ' ');
  return key;
}

std::pair<std::string, std::string> at_equals(std::string_view text) {
  const std::size_t equals = std::min(text.find('='), text.size());
  return {std::string(trimmed(text.substr(0, equals))),
          std::string(trimmed(text.substr(std::min(equals + 1, text.size()))))};
}

const Trait& named_trait(const Traits& traits, std::string_view name) {
  for (const Trait& trait : traits.all) {
    if (traits.find(name) == none && value_key(trait.name) == value_key(name)) return trait;
  }
  return traits.all[traits.require(name)];
}

TraitNames::TraitNames(const ReadOptions& options) {
  for (const auto* rules : {&options.same, &options.different}) {
    for (const std::string& given : *rules) {
      const auto [own, joined] = at_equals(given);
      if (joined.empty()) continue;
      const std::string name = names_.try_emplace(value_key(own), own).first->second;
      names_.try_emplace(value_key(joined), name);
    }
  }
}

std::string TraitNames::filed_under(const std::string& name) const {
  const auto found = names_.find(value_key(name));
  return found == names_.end() ? name : found->second;
}

std::vector<std::pair<std::string, Message>> traits_in(const ReadOptions& options) {
  std::vector<std::pair<std::string, Message>> all;
  for (const bool same : {true, false}) {
    for (const std::string& given : same ? options.same : options.different) {
      const auto [own, joined] = at_equals(given);
      all.emplace_back(own, Flag{same ? "same" : "different"});
      if (!joined.empty()) all.emplace_back(joined, Flag{same ? "same" : "different"});
    }
  }
  for (const auto& [given, range] : options.mix) all.emplace_back(at_equals(given).first, Flag{"mix"});
  for (const std::string& given : options.spread) all.emplace_back(trimmed(given), Flag{"spread"});
  return all;
}

bool read_range(std::string_view text, Mix& mix) {
  const auto number = [](std::string_view digits, std::int32_t& into) {
    const std::optional<std::int64_t> value =
        is_digits(trimmed(digits)) ? whole_number(trimmed(digits)) : std::nullopt;
    into = static_cast<std::int32_t>(std::min<std::int64_t>(value.value_or(0), max_capacity));
    return value.has_value();
  };
  mix.or_none = text.starts_with("0,");
  if (mix.or_none) text.remove_prefix(2);
  const std::size_t dots = text.find("..");
  if (dots == std::string_view::npos)
    return number(text, mix.at_least) && number(text, mix.at_most.emplace());
  const std::string_view least = trimmed(text.substr(0, dots));
  const std::string_view most = trimmed(text.substr(dots + 2));
  return !(least.empty() && most.empty()) && (least.empty() || number(least, mix.at_least)) &&
         (most.empty() || number(most, mix.at_most.emplace()));
}

}  // namespace banns
