// What a reader found, still as text. One resolver turns names into agents for every format.
#pragma once

#include <deque>
#include <unordered_map>

#include "base/wording.hpp"
#include "model/assembler.hpp"
#include "read/draft/document.hpp"

namespace banns {

struct Choice {
  Mention name;
  bool tied_with_last = false;
};

struct DraftAgent {
  Mention name;
  std::vector<Choice> list{};
  std::optional<std::int64_t> capacity{};
};

struct DraftSide {
  std::string name;
  std::vector<DraftAgent> agents{};
  bool open = false;  ///< Whoever the other side lists belongs to it.
};

enum class RuleKind { forced, forbidden, excluded, cost, acquainted };

struct DraftRule {
  RuleKind kind;
  Mention first;
  Mention second;
  std::int64_t number = 1;  ///< The weight, or the cost.
  bool hard = false;
};

/// The capacities of one table or file, which all belong to one side.
struct DraftCapacities {
  std::string hint;  ///< What it calls its agents.
  std::vector<std::pair<Mention, std::int64_t>> entries{};
};

/// Which spellings are one name.
enum class Strictness {
  exact,    ///< Only Unicode forms.
  lenient,  ///< Also case and spaces, where that leaves one agent.
  loose     ///< As lenient, and two agents may not differ so little.
};

/// The state of one call of `read`. It owns all that a Mention points to.
class Draft {
 public:
  explicit Draft(const ReadOptions& read_options) : options(read_options) {}

  const ReadOptions& options;
  std::vector<DraftSide> sides;
  std::optional<Assembler> assembler;  ///< A reader fills either this or `sides`.
  std::vector<DraftRule> rules;
  std::vector<DraftCapacities> capacities;
  bool social = false;  ///< Only acquainted pairs can block.
  Strictness strictness = Strictness::lenient;
  Complaints complaints;
  std::vector<std::string> warnings;
  std::vector<std::string> understood;

  template <class Kind, class... Arguments>
  Kind& open(Arguments&&... arguments) {
    return static_cast<Kind&>(
        *documents_.emplace_back(std::make_unique<Kind>(std::forward<Arguments>(arguments)...)));
  }
  const Text& text_of(const Source& source) { return open<Text>(source, options.encoding, warnings); }
  std::string_view keep(std::string text) { return strings_.emplace_back(std::move(text)); }
  void complain(const Mention& at, std::string_view problem) { complaints.add(at.place(), problem); }
  /// Runs `action`, and turns an InputError from it into a complaint at this place. False if there was one.
  template <class Action>
  bool attempt(const Mention& at, Action action) {
    try {
      action();
      return true;
    } catch (const InputError& error) {
      complain(at, error.what());
      return false;
    }
  }

  /// Throws InputError with every complaint so far.
  Input resolve();

 private:
  std::vector<std::unique_ptr<Document>> documents_;
  std::deque<std::string> strings_;
};

/// Finds agents by name: exactly if it can, or else by spelling.
class Matcher {
 public:
  Matcher(const Roster& roster, Strictness strictness) : roster_(roster), strictness_(strictness) {}

  /// `none` if there is no such agent, or more than one.
  Agent find(std::string_view name, Side side);
  /// As `Roster::pair`.
  Pair pair(std::string_view first, std::string_view second);

 private:
  [[nodiscard]] std::string key(std::string_view name) const;

  const Roster& roster_;
  Strictness strictness_;
  std::array<std::unordered_map<std::string, Agent>, 2> by_key_;
  Agent indexed_ = 0;
};

/// `capacity` and `unlisted`, which hold for every format.
void apply_market_options(const ReadOptions& options, Assembler& assembler);

/// The kind that a word such as "force", "must" or "avoid" names.
std::optional<RuleKind> rule_kind(std::string_view word);

}  // namespace banns
