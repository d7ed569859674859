// How options name traits and their values.
#pragma once

#include <map>
#include <string>

#include "banns/io.hpp"
#include "model/traits.hpp"

namespace banns {

/// Equal for spellings that differ in letter case and spaces.
std::string value_key(std::string_view text);

/// The trimmed text before the first = and that after it, which is empty if there is none.
std::pair<std::string, std::string> at_equals(std::string_view text);

/// By its name, or else by its key. Throws InputError with the nearest name.
const Trait& named_trait(const Traits& traits, std::string_view name);

/// Two traits that an option joins, as in "Year=Open to", become one, with the name of the first.
class TraitNames {
 public:
  explicit TraitNames(const ReadOptions& options);
  [[nodiscard]] std::string filed_under(const std::string& name) const;

 private:
  std::map<std::string, std::string> names_;  ///< By key.
};

}  // namespace banns
