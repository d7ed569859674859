// What a reader found, still as text. One resolver turns names into agents for every format.
#pragma once

#include <deque>

#include <unordered_map>

#include "base/wording.hpp"
#include "model/assembler.hpp"
#include "read/draft/document.hpp"
#include "read/draft/ledger.hpp"
#include "read/draft/matcher.hpp"
#include "read/draft/people.hpp"

namespace banns {

/// One thing that a file says of an agent, besides its list and its capacity.
struct DraftQuota {
  enum class Kind { minimum, closable, supervisor };
  Kind kind;
  Mention agent;
  Mention cell;  ///< Where it is said; for a supervisor, its text is the name.
  std::int64_t number = 0;
  std::optional<Side> side{};  ///< Set once it is known.
};

struct DraftAgent {
  Mention name;
  std::vector<Choice> list{};
  std::optional<std::int64_t> capacity{};
  std::vector<DraftQuota> quotas{};
  std::string_view email{};
};

/// A supervisor is drafted as an agent is; of its quotas, only a minimum counts.
using DraftSupervisor = DraftAgent;

struct DraftSide {
  std::string name;
  std::vector<DraftAgent> agents{};
  bool open = false;          ///< Whoever the other side lists belongs to it.
  std::string former_name{};  ///< What release 0.1 called it, which options still take.
};

enum class RuleKind { forced, forbidden, excluded, cost, acquainted };

struct DraftRule {
  RuleKind kind;
  Mention first;
  Mention second;
  std::int64_t number = 1;  ///< The weight, or the cost.
  bool hard = false;
  bool is_typed = false;       ///< It is from an option, so an unknown name in it is a slip.
  bool is_pair = false;        ///< Its format has other words for a rule about two of one side.
  std::optional<Side> side{};  ///< Set if it is known to be such a rule.
};

/// The capacities of one table or file, which all belong to one side.
struct DraftCapacities {
  std::string hint;  ///< What it calls its agents.
  std::vector<std::pair<Mention, std::int64_t>> entries{};
  std::vector<DraftQuota> quotas{};
  bool names_only = false;  ///< The table has no column of capacities.
};

/// The state of one call of `read`. It owns all that a Mention points to.
class Draft {
 public:
  explicit Draft(const ReadOptions& read_options) : options(read_options), renames(options.rename) {}

  const ReadOptions& options;
  Renames renames;
  std::vector<DraftSide> sides;
  std::optional<Assembler> assembler;  ///< A reader fills either this or `sides`.
  std::vector<DraftRule> rules;
  DraftPeople people;
  std::vector<DraftCapacities> capacities;
  std::vector<DraftQuota> quotas;  ///< Of agents whose side is known.
  std::vector<DraftSupervisor> supervisors;
  std::unordered_map<std::string, int> supervisor_numbers;  ///< By folded name, for tables.
  /// The first side, best first, by which every place and supervisor ranks that has no list.
  std::vector<Choice> merit_order;
  std::vector<Mention> supervisor_places;  ///< Where each that `assembler` has was given.
  bool social = false;                     ///< Only acquainted pairs can block.
  Strictness strictness = Strictness::lenient;
  std::vector<Doubt> doubts;  ///< The problems and the warnings.
  std::vector<std::string> understood;
  Ledger ledger;
  bool are_places_rooms = false;    ///< The tables show it, with no option.
  bool has_double_answers = false;  ///< And it is not settled which counts.

  template <class Kind, class... Arguments>
  Kind& open(Arguments&&... arguments) {
    return static_cast<Kind&>(
        *documents_.emplace_back(std::make_unique<Kind>(std::forward<Arguments>(arguments)...)));
  }
  [[nodiscard]] bool has_rooms() const { return options.rooms || options.groups_of || are_places_rooms; }
  const Text& text_of(const Source& source) { return open<Text>(source, options.encoding, doubts); }
  std::string_view keep(std::string text) { return strings_.emplace_back(std::move(text)); }
  void complain(const Mention& at, Message problem) { ask({at.place(), std::move(problem)}); }
  /// A complaint that an option can settle.
  void ask(Doubt doubt);
  void ask(std::string place, Message text, std::vector<Mend> mends) {
    ask({std::move(place), std::move(text), std::move(mends)});
  }
  [[nodiscard]] int problems() const {
    return static_cast<int>(
        std::count_if(doubts.begin(), doubts.end(), [](const Doubt& doubt) { return doubt.stops; }));
  }
  /// Throws Undecided if there are problems.
  void raise() const;
  void warn(Message text) { remark({"", std::move(text)}); }
  /// A warning that an option can settle.
  void remark(Doubt doubt);
  void remark(std::string place, Message text, std::vector<Mend> mends = {}) {
    remark({std::move(place), std::move(text), std::move(mends)});
  }
  /// Runs `action`, and turns an InputError from it into a complaint at this place. False if there was one.
  template <class Action>
  bool attempt(const Mention& at, Action action) {
    try {
      action();
      return true;
    } catch (const Undecided&) {
      throw;
    } catch (const InputError& error) {
      complain(at, message_of(error));
      return false;
    }
  }

  /// Throws InputError with every complaint so far. The input has only the warnings that are no doubts.
  Input resolve();

 private:
  std::vector<std::unique_ptr<Document>> documents_;
  std::deque<std::string> strings_;
};

/// Fills the assembler from the drafted sides.
void resolve_sides(Draft& draft);

/// `unlisted`, which holds for every format.
void apply_unlisted(const ReadOptions& options, Assembler& assembler);

/// Gives the assembler the drafted quotas, supervisors and merit order. Call after the capacities.
void apply_quotas(Draft& draft, Matcher& matcher);

/// The kind that a word such as "force", "must" or "avoid" names.
std::optional<RuleKind> rule_kind(std::string_view word);

}  // namespace banns
