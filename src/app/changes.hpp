// What a user changed by hand. Changes are kept by name, apart from the files, so that each outlives every
// new reading; one that cannot apply to this reading says why.
#pragma once

#include "banns/io.hpp"

namespace banns::app {

struct OwnRule {
  /// `lifted` takes away the rule that a file has for the pair.
  enum class Kind { forced, forbidden, lifted };
  Kind kind = Kind::forced;
  std::string first;
  std::string second;
  bool is_new = false;         ///< Given in this run, so that a fault in it is an error.
  std::optional<Pair> pair{};  ///< If this reading has both names.
  std::string idle{};          ///< Why it does not apply; empty if it does.

  [[nodiscard]] bool is_unapplied() const { return !idle.empty() && kind != Kind::lifted; }
};

struct OwnQuota {
  /// `limit` is a supervisor's.
  enum class Kind { capacity, minimum, limit };
  Kind kind = Kind::capacity;
  std::string name;
  std::int64_t number = 0;
  std::string idle{};
};

struct Changes {
  std::vector<OwnRule> rules;
  std::vector<OwnQuota> quotas;

  [[nodiscard]] int unapplied_rules() const;
};

/// In the order of the kinds.
const std::vector<std::string>& rule_words();
const std::vector<std::string>& quota_words();

/// Why a rule for this pair cannot apply; empty if it can.
std::string why_idle(const Instance& instance, Pair pair);

/// Lays the changes over the input. Each replaces any earlier one for its pair or its place, and those that
/// are left get the names as the input spells them.
void lay_changes(Changes& changes, Input& input, const ReadOptions& options);

}  // namespace banns::app
