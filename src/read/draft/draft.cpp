#include "read/draft/draft.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>

#include "base/spelling.hpp"
#include "model/keywords.hpp"
#include "model/restrictions.hpp"
#include "read/draft/exact_names.hpp"

namespace banns {
namespace {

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
        matcher_(roster_, draft.strictness) {}

  void run() {
    for (int s = 0; s < length(draft_.sides); ++s) declare(static_cast<Side>(s));
    for (Agent a = 0; a < length(answers_); ++a) {
      if (answers_[a] != nullptr) list(a, *answers_[a]);
    }
    const auto report = [&](const std::vector<std::string>& names, std::string_view what) {
      if (!names.empty()) draft_.warnings.push_back(fmt::format("{}: {}", what, listed(names)));
    };
    report(repeated_, fmt::format("given more than once, and the {} counts", draft_.options.repeated));
    report(absent_, draft_.options.absent == "add" ? "ranked but never answered, so added with an empty list"
                                                   : "ranked but never answered, so left out");
  }

 private:
  void declare(Side side) {
    const DraftSide& own = draft_.sides[static_cast<int>(side)];
    for (const DraftAgent& agent : own.agents) {
      const std::string name = spelt(agent.name);
      const bool forgiving = draft_.strictness == Strictness::loose && !unbracketed(agent.name.text);
      const Agent earlier = forgiving ? matcher_.find(name, side) : roster_.find(name, side);
      if (earlier == none) {
        add(agent.name, side, &agent);
      } else if (draft_.options.repeated.empty()) {
        draft_.complain(agent.name, fmt::format("{} answered twice, here and at {}; delete one answer, or go "
                                                "on with --repeated first or --repeated last",
                                                quote(name), answers_[earlier]->name.place()));
      } else {
        repeated_.push_back(quote(name));
        if (draft_.options.repeated == "last") answers_[earlier] = &agent;
      }
    }
    if (!own.open && draft_.options.absent != "add") return;
    for (const DraftAgent& agent : draft_.sides[static_cast<int>(roster_.facing(side))].agents) {
      for (const Choice& choice : agent.list) {
        if (matcher_.find(choice.name.text, side) != none) continue;
        add(choice.name, side, nullptr);
        if (!own.open) absent_.push_back(quote(choice.name.text));
      }
    }
  }

  [[nodiscard]] std::string spelt(const Mention& name) const {
    if (const auto exact = unbracketed(name.text)) return *exact;
    return draft_.strictness == Strictness::loose ? as_name(name.text) : composed(name.text);
  }

  void add(const Mention& name, Side side, const DraftAgent* answer) {
    if (draft_.attempt(name, [&] { assembler_.declare(side, spelt(name)); })) answers_.push_back(answer);
  }

  void list(Agent a, const DraftAgent& answer) {
    if (answer.capacity) draft_.attempt(answer.name, [&] { assembler_.set_capacity(a, *answer.capacity); });
    for (const DraftQuota& quota : answer.quotas) draft_.quotas.emplace_back(quota).side = roster_.side(a);
    const Side facing = roster_.facing(roster_.side(a));
    assembler_.begin_list(a);
    listed_by_.resize(roster_.agents(), none);
    bool tied = false;
    for (const Choice& choice : answer.list) {
      tied &= choice.tied_with_last;
      const Agent b = matcher_.find(choice.name.text, facing);
      if (b == none) {
        stranger(choice.name, facing);
      } else if (std::exchange(listed_by_[b], a) != a) {
        assembler_.add(b, std::exchange(tied, true));
      } else if (draft_.options.repeated.empty()) {
        draft_.complain(
            choice.name,
            fmt::format("{} lists {} twice; delete one, or keep the better place with --repeated first",
                        quote(roster_.name(a)), quote(roster_.name(b))));
      } else {
        repeated_.push_back(
            fmt::format("{} in the list of {}", quote(roster_.name(b)), quote(roster_.name(a))));
      }
    }
  }

  /// Each is reported once, where it is first met.
  void stranger(const Mention& name, Side side) {
    if (!strangers_.emplace(side, folded(name.text)).second) return;
    if (draft_.options.absent == "drop") {
      absent_.push_back(quote(name.text));
    } else {
      draft_.complain(name, roster_.unknown(name.text, side) +
                                " (if they never answered, go on with --absent drop or --absent add)");
    }
  }

  Draft& draft_;
  Assembler& assembler_;
  const Roster& roster_;
  Matcher matcher_;
  std::vector<const DraftAgent*> answers_;
  std::vector<Agent> listed_by_;
  std::set<std::pair<Side, std::string>> strangers_;
  std::vector<std::string> repeated_;
  std::vector<std::string> absent_;
};

/// The side that has most of the names; of equals, the one that the table's heading or its length points to.
Side side_of(const DraftCapacities& table, const Roster& roster, Matcher& matcher) {
  const auto fit = [&](Side side) {
    const auto known = std::count_if(table.entries.begin(), table.entries.end(), [&](const auto& entry) {
      return matcher.find(entry.first.text, side) != none;
    });
    const std::string name = folded(roster.side_names[static_cast<int>(side)]);
    const bool named = table.hint.size() > 2 && name.size() > 2 &&
                       (table.hint.starts_with(name) || name.starts_with(table.hint));
    return std::tuple{known, named, roster.of(side).size() == length(table.entries)};
  };
  return roster.two_sided && fit(Side::second) >= fit(Side::first) ? Side::second : Side::first;
}

void apply_capacities(Draft& draft, Matcher& matcher) {
  Assembler& assembler = draft.assembler.value();
  const Roster& roster = assembler.roster();
  for (const DraftCapacities& table : draft.capacities) {
    const Side side = side_of(table, roster, matcher);
    for (const DraftQuota& quota : table.quotas) draft.quotas.emplace_back(quota).side = side;
    std::unordered_map<Agent, std::int64_t> given;
    for (const auto& entry : table.entries) {
      const Agent a = matcher.find(entry.first.text, side);
      if (a == none) {
        draft.complain(entry.first, roster.unknown(entry.first.text, side));
      } else if (given.try_emplace(a, entry.second).first->second != entry.second) {
        draft.complain(entry.first, quote(entry.first.text) + " has two different capacities; keep one");
      } else if (!table.names_only) {
        draft.attempt(entry.first, [&] { assembler.set_capacity(a, entry.second); });
      }
    }
    if (table.names_only) continue;
    if (roster.two_sided)
      draft.understood.push_back("capacities for " + printable(roster.side_names[static_cast<int>(side)]));
    if (const int missing = roster.of(side).size() - length(given);
        missing > 0 && roster.two_sided && !draft.options.capacity) {
      draft.warnings.push_back(
          fmt::format("the capacities leave out {}; each has 1, unless its rankings give another",
                      counted(missing, "agent")));
    }
  }
}

}  // namespace

void apply_unlisted(const ReadOptions& options, Assembler& assembler) {
  if (options.unlisted != Unlisted::last) return;
  const Roster& roster = assembler.roster();
  if (options.unlisted_side.empty()) return assembler.add_tails();
  assembler.add_tails(roster.two_sided
                          ? side_from_word("the side of --unlisted", roster.side_names, options.unlisted_side)
                          : Side::first);
}

Input Draft::resolve() {
  if (!assembler) SideResolver(*this).run();
  Assembler& built = assembler.value();
  Matcher matcher(built.roster(), strictness);
  apply_capacities(*this, matcher);
  if (options.capacity) built.set_usual_capacity(*options.capacity);

  apply_quotas(*this, matcher);

  Restrictions restrictions;
  std::array<std::vector<Mention>, 2> places;
  if (social) built.acquainted();
  for (const DraftRule& rule : rules) {
    attempt(rule.first, [&] {
      const Pair pair = matcher.pair(rule.first.text, rule.second.text);
      if (rule.kind == RuleKind::excluded) return built.exclude(pair);
      if (rule.kind == RuleKind::cost) return built.add_cost(pair, rule.number);
      if (rule.kind == RuleKind::acquainted) return built.acquainted().push_back(pair);
      (rule.kind == RuleKind::forced ? restrictions.forced : restrictions.forbidden)
          .push_back({pair, rule.number, rule.hard});
      places[static_cast<int>(rule.kind)].push_back(rule.first);
    });
  }
  complaints.raise();
  understood.erase(std::unique(understood.begin(), understood.end()), understood.end());
  apply_unlisted(options, built);
  Input input{built.finish(), {}, std::move(warnings), fmt::format("{}", fmt::join(understood, "; "))};
  input.restrictions = tidy(
      input.instance, restrictions, input.warnings,
      [&](bool forced, int k) { return places[forced ? 0 : 1][k].place(); }, Idle::keep);
  return input;
}

std::string Matcher::key(std::string_view name) const {
  return strictness_ == Strictness::exact ? composed(name) : folded(name);
}

Agent Matcher::find(std::string_view name, Side side) {
  if (const auto exact = unbracketed(name); exact && strictness_ != Strictness::exact)
    return roster_.find(*exact, side);
  if (const Agent exact = roster_.find(name, side); exact != none) return exact;
  for (; indexed_ < roster_.agents(); ++indexed_) {
    const auto [at, is_new] =
        by_key_[static_cast<int>(roster_.side(indexed_))].try_emplace(key(roster_.name(indexed_)), indexed_);
    if (!is_new) at->second = none;
  }
  const auto& known = by_key_[static_cast<int>(side)];
  const auto found = known.find(key(name));
  return found == known.end() ? none : found->second;
}

Pair Matcher::pair(std::string_view first, std::string_view second) {
  const auto exact = [&](std::string_view name, Side side) {
    Agent a = unbracketed(name) ? find(name, side) : none;
    if (a == none) a = roster_.find(name, side);
    if (a == none) a = roster_.find(name, roster_.facing(side));
    if (a == none) a = find(name, side);
    if (a == none) a = find(name, roster_.facing(side));
    return a == none ? name : roster_.name(a);
  };
  return roster_.pair(exact(first, Side::first), exact(second, roster_.facing(Side::first)));
}

std::optional<RuleKind> rule_kind(std::string_view word) {
  const std::vector<std::string> words = words_of(word);
  if (words.empty() || words.size() > 5) return std::nullopt;
  const bool must = has_word(words, {"must", "force", "forced", "together", "require", "required"});
  const bool avoid = has_word(words, {"avoid", "forbid", "forbidden", "never", "apart", "veto", "blacklist"});
  const bool denied = has_word(words, {"not", "t", "cannot"});
  const bool parted =
      has_word(words, {"separate", "separated", "separately", "away", "without", "different", "no"});
  if (avoid || (must && (denied || parted)) || (denied && words.back() == "with")) return RuleKind::forbidden;
  if (words.size() > 4) return std::nullopt;
  if (must) return RuleKind::forced;
  if (has_word(words, {"exclude", "excluded"})) return RuleKind::excluded;
  if (has_word(words, {"acquainted"})) return RuleKind::acquainted;
  if (words.size() == 1 && has_word(words, {"cost", "costs"})) return RuleKind::cost;
  return std::nullopt;
}

}  // namespace banns
