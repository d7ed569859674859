// The rules that a user made on the page. They are kept by name, apart from the files, so that each outlives
// every new reading; one that cannot apply to this reading says why.
#pragma once

#include "banns/io.hpp"

namespace banns::app {

struct OwnRule {
  enum class Kind {
    forced,
    forbidden,
    lifted
  };  ///< The last takes away the rule that a file has for the pair.
  Kind kind = Kind::forced;
  std::string first;
  std::string second;
  std::optional<Pair> pair{};  ///< If this reading has both names.
  std::string idle{};          ///< Why it does not apply; empty if it does.
};

const char* word_of(OwnRule::Kind kind);
/// Why a rule for this pair cannot apply; empty if it can.
std::string why_idle(const Instance& instance, Pair pair);

/// Lays a JSON list of {"kind", "pair"} over the rules of the input. Each replaces any earlier rule for its
/// pair. Returns those that are left, with the names as the input spells them.
std::vector<OwnRule> lay_own_rules(std::string_view json, Input& input);

}  // namespace banns::app
