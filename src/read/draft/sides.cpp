// From the drafted sides, which are text, to the agents and lists of an assembler.
#include <fmt/format.h>

#include <map>
#include <set>
#include <unordered_set>

#include "base/spelling.hpp"

#include "read/draft/draft.hpp"
#include "read/draft/exact_names.hpp"
#include "read/draft/strangers.hpp"

namespace banns {
namespace {

constexpr int most_shared_addresses = 10;  // more warnings would hide the others

std::string name_of(const DraftSide& side) { return unbracketed(side.name).value_or(side.name); }

/// Turns the drafted sides into an assembler.
class SideResolver {
 public:
  explicit SideResolver(Draft& draft)
      : draft_(draft),
        assembler_(draft.sides.size() == 2
                       ? draft.assembler.emplace(name_of(draft.sides[0]), name_of(draft.sides[1]))
                       : draft.assembler.emplace()),
        roster_(assembler_.roster()),
        matcher_(roster_, draft.strictness, &draft.renames) {
    if (roster_.two_sided)
      assembler_.set_former_side_names({draft.sides[0].former_name, draft.sides[1].former_name});
  }

  void run() {
    for (int s = 0; s < length(draft_.sides); ++s) declare(static_cast<Side>(s));
    offer_places_for_runs(draft_, matcher_);
    for (Agent a = 0; a < length(answers_); ++a) {
      if (answers_[a] != nullptr) list(a, *answers_[a]);
    }
    for (int s = 0; s < length(draft_.sides); ++s) account_for_strangers(static_cast<Side>(s));
    ask_about_double_choices();
    warn_of_shared_addresses();
    const auto report = [&](const std::vector<std::string>& names, std::string_view what) {
      if (!names.empty()) draft_.warn(fmt::format("{}: {}", what, listed(names)));
    };
    report(repeated_, fmt::format("given more than once, and the {} counts", draft_.options.repeated));
    report(listed_twice_, "given more than once, and the better place counts");
    report(absent_, draft_.options.absent == "add" ? "ranked but never answered, so added with an empty list"
                                                   : "ranked but never answered, so left out");
  }

 private:
  void declare(Side side) {
    const DraftSide& own = draft_.sides[static_cast<int>(side)];
    for (const DraftAgent& agent : own.agents) {
      const std::string name = spelt(agent.name);
      const bool forgiving = draft_.strictness == Strictness::loose && !unbracketed(agent.name.text);
      const Agent earlier = forgiving ? matcher_.find(agent.name.text, side) : roster_.find(name, side);
      if (earlier == none) {
        add(agent.name, side, &agent);
      } else if (draft_.options.repeated.empty() || draft_.options.repeated == "both") {
        ask_about_repeat(agent, *answers_[earlier]);
      } else {
        repeated_.push_back(quote(name));
        if (draft_.options.repeated == "last") answers_[earlier] = &agent;
      }
    }
    if (!own.open && draft_.options.absent != "add") return;
    for (const DraftAgent& agent : draft_.sides[static_cast<int>(roster_.facing(side))].agents)
      add_unknown(agent.list, side, !own.open);
    if (draft_.options.absent != "add") return;
    if (roster_.two_sided) add_unranked(side);
    if (side != Side::first) return;
    for (const DraftFriends& given : draft_.people.friends) add_unknown(given.list, side, true);
  }

  /// `are_absent`: they were expected to answer, so a warning names them.
  void add_unknown(const std::vector<Choice>& list, Side side, bool are_absent) {
    for (const Choice& choice : list) {
      if (matcher_.find(choice.name.text, side) != none) continue;
      add(choice.name, side, nullptr);
      if (are_absent) absent_.push_back(quote(choice.name.text));
    }
  }

  /// Those whom only a forced pair or a table of places names.
  void add_unranked(Side side) {
    const auto is_drafted = [&](const Mention& name, Side where) {
      if (drafted_.at(static_cast<int>(where)).empty()) {
        for (const DraftAgent& agent : draft_.sides[static_cast<int>(where)].agents)
          drafted_.at(static_cast<int>(where)).insert(draft_.renames.key(agent.name.text));
      }
      return drafted_.at(static_cast<int>(where)).contains(draft_.renames.key(name.text));
    };
    const Side facing = roster_.facing(side);
    std::vector<Mention> names;
    for (const DraftRule& rule : draft_.rules) {
      if (rule.kind != RuleKind::forced || rule.is_typed) continue;
      if (is_drafted(rule.first, facing)) names.push_back(rule.second);
      if (is_drafted(rule.second, facing)) names.push_back(rule.first);
    }
    for (const DraftCapacities& table :
         side == Side::second ? draft_.capacities : std::vector<DraftCapacities>()) {
      for (const auto& entry : table.entries) names.push_back(entry.first);
    }
    for (const Mention& name : names) {
      if (matcher_.find(name.text, side) != none || is_drafted(name, facing)) continue;
      add(name, side, nullptr);
      absent_.push_back(quote(name.text));
    }
  }

  void ask_about_repeat(const DraftAgent& later, const DraftAgent& earlier) {
    draft_.has_double_answers = true;
    draft_.ask(
        later.name.place(),
        fmt::format("{} answered twice, here and at {}", quote(spelt(later.name)), earlier.name.place()),
        {{"the later answer counts", "repeated", {"last"}},
         {"the earlier answer counts", "repeated", {"first"}}});
  }

  /// Two names with one address may be one person. More than two are of someone who answers for others.
  void warn_of_shared_addresses() {
    std::map<std::pair<Side, std::string>, std::vector<Agent>> users;
    for (Agent a = 0; a < length(answers_); ++a) {
      if (answers_[a] != nullptr && answers_[a]->email.find('@') != std::string_view::npos)
        users[{roster_.side(a), folded(answers_[a]->email)}].push_back(a);
    }
    int told = 0;
    for (const auto& [address, agents] : users) {
      if (agents.size() != 2 || ++told > most_shared_addresses) continue;
      const std::string first(roster_.name(agents[0]));
      const std::string second(roster_.name(agents[1]));
      draft_.remark(answers_[agents[1]]->name.place(),
                    fmt::format("{} has the e-mail address of {}, and was taken for someone else",
                                quote(second), quote(first)),
                    {{"they are one person", "rename", {second, first}}});
    }
  }

  [[nodiscard]] std::string spelt(const Mention& name) const {
    if (const auto exact = unbracketed(name.text)) return *exact;
    const std::string_view meant = draft_.renames.meant(name.text);
    return draft_.strictness == Strictness::loose ? as_name(meant) : composed(meant);
  }

  void add(const Mention& name, Side side, const DraftAgent* answer) {
    if (!draft_.attempt(name, [&] { assembler_.declare(side, spelt(name)); })) return;
    answers_.push_back(answer);
    if (side == Side::first && !draft_.people.periods.empty())
      assembler_.set_capacity(roster_.agents() - 1, length(draft_.people.periods));
  }

  void list(Agent a, const DraftAgent& answer) {
    draft_.ledger.use(answer.name);
    if (answer.capacity) draft_.attempt(answer.name, [&] { assembler_.set_capacity(a, *answer.capacity); });
    for (const DraftQuota& quota : answer.quotas) draft_.quotas.emplace_back(quota).side = roster_.side(a);
    const Side facing = roster_.facing(roster_.side(a));
    assembler_.begin_list(a);
    listed_by_.resize(roster_.agents(), none);
    bool tied = false;
    for (const Choice& choice : answer.list) {
      tied &= choice.tied_with_last;
      const Agent b = matcher_.find(choice.name.text, facing);
      Tally& tally = tallies_.at(static_cast<int>(facing));
      if (b == none) {
        ++tally.unknown;
        draft_.ledger.pass_over(choice.name, "it names someone who takes no part");
        if (met_.emplace(facing, folded(choice.name.text)).second) tally.strangers.push_back(choice.name);
      } else if (std::exchange(listed_by_[b], a) != a) {
        ++(answers_[b] != nullptr ? tally.known : tally.added);
        draft_.ledger.use(choice.name);
        assembler_.add(b, std::exchange(tied, true));
      } else {
        draft_.ledger.pass_over(choice.name, "it repeats a wish");
        if (listed_twice_.empty())
          first_double_ = {choice.name.place(),
                           fmt::format("{} lists {} twice", quote(roster_.name(a)), quote(roster_.name(b)))};
        listed_twice_.push_back(
            fmt::format("{} in the list of {}", quote(roster_.name(b)), quote(roster_.name(a))));
      }
    }
  }

  /// The one option settles both, and a reply here must not choose between somebody's two answers.
  void ask_about_double_choices() {
    if (listed_twice_.empty() || !draft_.options.repeated.empty()) return;
    Doubt doubt = first_double_;
    if (listed_twice_.size() > 1) doubt.text += fmt::format(", one of {} such choices", listed_twice_.size());
    if (draft_.has_double_answers)
      doubt.text += "; the better place will count once the double answers are settled";
    if (!draft_.has_double_answers) doubt.mends.push_back({"the better place counts", "repeated", {"first"}});
    listed_twice_.clear();
    draft_.ask(std::move(doubt));
  }

  void account_for_strangers(Side side) {
    const Tally& tally = tallies_.at(static_cast<int>(side));
    const DraftSide& own = draft_.sides[static_cast<int>(side)];
    const bool is_of_tables = draft_.strictness == Strictness::loose;
    if (is_of_tables && !own.open && tally.added > 0 && tally.known == 0 && side == Side::second)
      ask_about_loss(side, "would add every name in the lists, and nobody would choose those that are there");
    if (tally.strangers.empty()) return;
    if (draft_.options.absent != "drop")
      return ask_about_strangers(tally.strangers, side, tally.known == 0 ? Known::none_at_all : Known::some,
                                 matcher_, draft_);
    if (is_of_tables && tally.unknown > tally.known && tally.strangers.size() > 1) {
      ask_about_loss(side, fmt::format("would pass over {} of {} wishes, such as {}", tally.unknown,
                                       tally.unknown + tally.known, quote(tally.strangers[0].text)));
    }
    for (std::string& name : quoted_texts(tally.strangers)) absent_.push_back(std::move(name));
    warn_of_near_misses(tally.strangers, side, matcher_, draft_);
  }

  void ask_about_loss(Side side, const std::string& effect) {
    const std::string example = roster_.of(side).size() == 0 ? "" : ", such as " + quote(roster_.of(side)[0]);
    draft_.ask({"",
                say("{} {}. The names {} are written otherwise{}, so a column may be misread; {banns "
                    "inspect} shows how each is taken",
                    Flag{"absent", {draft_.options.absent}}, effect, matcher_.where(side), example),
                {},
                true,
                true});
  }

  /// Of the choices that should name someone of one side.
  struct Tally {
    std::int64_t known = 0;
    std::int64_t added = 0;  ///< They name someone who has no row.
    std::int64_t unknown = 0;
    std::vector<Mention> strangers{};  ///< Each where it is first met.
  };

  Draft& draft_;
  Assembler& assembler_;
  const Roster& roster_;
  Matcher matcher_;
  std::vector<const DraftAgent*> answers_;
  std::vector<Agent> listed_by_;

  std::set<std::pair<Side, std::string>> met_;
  std::array<Tally, 2> tallies_{};
  std::array<std::unordered_set<std::string>, 2> drafted_;  ///< The keys of each side's names, once needed.
  std::vector<std::string> repeated_;
  std::vector<std::string> listed_twice_;
  Doubt first_double_;
  std::vector<std::string> absent_;
};

}  // namespace

void resolve_sides(Draft& draft) { SideResolver(draft).run(); }

}  // namespace banns
