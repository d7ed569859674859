// From names as they were written to agents.
#pragma once

#include <unordered_map>

#include "banns/io.hpp"
#include "model/data.hpp"
#include "read/draft/doubt.hpp"
#include "read/draft/lookalikes.hpp"

namespace banns {

/// Which spellings are one name.
enum class Strictness {
  exact,    ///< Only Unicode forms.
  lenient,  ///< Also case and spaces, where that leaves one agent.
  loose     ///< As lenient, and two agents may not differ so little.
};

/// The spellings that `--rename` reads as others.
class Renames {
 public:
  /// Throws InputError if a spelling is given two meanings.
  explicit Renames(const ReadOptions::NamedPairs& pairs);

  /// The name itself, unless it is renamed.
  [[nodiscard]] std::string_view meant(std::string_view written) const;
  /// Equal for all spellings of one name.
  [[nodiscard]] std::string key(std::string_view written) const;
  /// The spellings that were never asked for.
  [[nodiscard]] std::vector<std::string> unused() const;

 private:
  struct Rename {
    std::string written;
    std::string meant;
    mutable bool is_used = false;
  };
  std::map<std::string, Rename> by_key_;
};

/// Finds agents by name: exactly if it can, or else by spelling.
class Matcher {
 public:
  Matcher(const Roster& roster, Strictness strictness, const Renames* renames = nullptr)
      : roster_(roster), strictness_(strictness), renames_(renames) {}

  /// `none` if there is no such agent, or more than one.
  Agent find(std::string_view name, Side side);
  /// As `Roster::pair`.
  Pair pair(std::string_view first, std::string_view second);

  /// Once all agents are declared: the agents that a name may stand for.
  Lookalikes::Meanings meanings(std::string_view name, Side side);
  /// Has `meanings` choose among these, and not among the agents.
  void offer(Side side, std::vector<std::string> names) {
    lookalikes_[static_cast<int>(side)].emplace(std::move(names));
  }
  /// "among the students", for a message.
  [[nodiscard]] Message where(Side side) const;
  /// That there is no such name, with a mend for each of its meanings.
  Doubt unknown(const std::string& place, std::string_view name, Side side);

 private:
  [[nodiscard]] std::string key(std::string_view name) const;

  const Roster& roster_;
  Strictness strictness_;
  const Renames* renames_;
  std::array<std::unordered_map<std::string, Agent>, 2> by_key_;
  Agent indexed_ = 0;
  std::array<std::optional<Lookalikes>, 2> lookalikes_;
};

}  // namespace banns
