#include "read/draft/draft.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "base/spelling.hpp"
#include "model/keywords.hpp"
#include "model/restrictions.hpp"
#include "read/draft/strangers.hpp"
#include "read/words/lexicon.hpp"

namespace banns {
namespace {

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

/// A table of places names some that have no rankings, though the others of their side have.
void account_for_unknown_places(const std::vector<Mention>& names, Side side, Matcher& matcher,
                                Draft& draft) {
  if (names.empty()) return;
  if (draft.options.absent != "drop") return ask_about_strangers(names, side, Known::some, matcher, draft);
  for (const Mention& name : names)
    draft.ledger.pass_over(name, "it has no rankings, and an option leaves it out");
  draft.warn("listed with a capacity but never answered, so left out: " + listed(quoted_texts(names)));
}

void apply_capacities(Draft& draft, Matcher& matcher) {
  Assembler& assembler = draft.assembler.value();
  const Roster& roster = assembler.roster();
  for (const DraftCapacities& table : draft.capacities) {
    std::vector<std::string> replaced;
    const Side side = side_of(table, roster, matcher);
    for (const DraftQuota& quota : table.quotas) draft.quotas.emplace_back(quota).side = side;
    std::unordered_map<Agent, std::int64_t> given;
    std::vector<Mention> strangers;
    for (const auto& entry : table.entries) {
      const Agent a = matcher.find(entry.first.text, side);
      if (a != none) draft.ledger.use(entry.first);
      if (a == none) {
        strangers.push_back(entry.first);
      } else if (given.try_emplace(a, entry.second).first->second != entry.second) {
        draft.complain(entry.first, quote(entry.first.text) + " has two different capacities; keep one");
      } else if (!table.names_only) {
        if (const auto earlier = assembler.given_capacity(a); earlier && *earlier != entry.second)
          replaced.push_back(fmt::format("{} has {}, not {}", quote(roster.name(a)), entry.second, *earlier));
        draft.attempt(entry.first, [&] { assembler.set_capacity(a, entry.second); });
      }
    }
    account_for_unknown_places(strangers, side, matcher, draft);
    if (table.names_only) continue;
    if (!replaced.empty())
      draft.remark(table.entries[0].first.place(),
                   "these capacities replace others that were given: " + listed(replaced));
    if (roster.two_sided && side == Side::first)
      draft.understood.push_back("capacities for " + printable(roster.side_names[0]));
    if (const int missing = roster.of(side).size() - length(given);
        missing > 0 && roster.two_sided && !draft.options.capacity) {
      draft.warn(fmt::format("the capacities leave out {}; each has 1, unless its rankings give another",
                             counted(missing, "place")));
    }
  }
}

/// Asks about each name of a rule that is on neither side, unless the rule is met by leaving them out.
bool are_known(const DraftRule& rule, Matcher& matcher, Draft& draft) {
  const Side last = draft.assembler.value().roster().facing(Side::first);
  const auto side_with = [&](const Mention& name) {
    return matcher.find(name.text, Side::first) != none ? std::optional(Side::first)
           : matcher.find(name.text, last) != none      ? std::optional(last)
                                                        : std::nullopt;
  };
  const std::optional<Side> first = side_with(rule.first);
  const std::optional<Side> second = side_with(rule.second);
  const bool only_parts = rule.kind == RuleKind::forbidden || rule.kind == RuleKind::excluded;
  const bool is_of_table = draft.strictness == Strictness::loose && !rule.is_typed;
  if ((!first || !second) && only_parts && is_of_table && draft.options.absent == "drop") {
    const Mention& absent = first ? rule.second : rule.first;
    draft.ledger.pass_over(absent, "its rule is about someone who takes no part");
    draft.remark(absent.place(), fmt::format("{} takes no part, so the rule to keep away from them is met",
                                             quote(absent.text)));
    return false;
  }
  const auto ask = [&](const Mention& name, Side side) {
    Doubt doubt = matcher.unknown(name.place(), name.text, side);
    if (only_parts && is_of_table && !matcher.meanings(name.text, side).are_close)
      doubt.mends.push_back({"they take no part", "absent", {"drop"}});
    if (!rule.is_typed && !only_parts && !matcher.meanings(name.text, side).are_close)
      doubt.mends.push_back({"they take part all the same", "absent", {"add"}});
    draft.ask(std::move(doubt));
  };
  if (!first) ask(rule.first, second == Side::first ? last : Side::first);
  if (!second) ask(rule.second, first == last ? Side::first : last);
  return first && second;
}

}  // namespace

void Draft::ask(Doubt doubt) {
  if (has_doubt(doubts, doubt)) return;
  doubt.stops = true;
  doubts.push_back(std::move(doubt));
  if (problems() < most_problems) return;
  doubts.push_back({"", too_many_problems(), {}, true});
  raise();
}

void Draft::raise() const {
  std::vector<Doubt> open;
  std::copy_if(doubts.begin(), doubts.end(), std::back_inserter(open),
               [](const Doubt& doubt) { return doubt.stops; });
  if (!open.empty()) throw Undecided(std::move(open));
}

void Draft::remark(Doubt doubt) {
  if (!has_doubt(doubts, doubt)) doubts.push_back(std::move(doubt));
}

void apply_unlisted(const ReadOptions& options, Assembler& assembler) {
  if (options.unlisted != Unlisted::last) return;
  const Roster& roster = assembler.roster();
  if (options.unlisted_side.empty()) return assembler.add_tails();
  assembler.add_tails(roster.two_sided
                          ? side_from_word(say("the side of {--unlisted}"), roster, options.unlisted_side)
                          : Side::first);
}

Input Draft::resolve() {
  if (has_rooms()) open_rooms(*this);
  if (!people.runs.empty()) spell_out_runs(*this);
  if (!assembler) resolve_sides(*this);
  Assembler& built = assembler.value();
  Matcher matcher(built.roster(), strictness, &renames);
  offer_places_for_runs(*this, matcher);
  apply_capacities(*this, matcher);
  if (options.capacity) built.set_usual_capacity(*options.capacity);

  apply_quotas(*this, matcher);
  apply_traits(*this, matcher);
  apply_friends(*this, matcher);
  sort_pairs_and_groups(*this, matcher);

  Restrictions restrictions;
  std::array<std::vector<Mention>, 2> places;
  if (social) built.acquainted();
  for (const DraftRule& rule : rules) {
    if (!are_known(rule, matcher, *this)) continue;
    attempt(rule.first, [&] {
      const Pair pair = matcher.pair(rule.first.text, rule.second.text);
      ledger.use(rule.first);
      ledger.use(rule.second);
      if (rule.kind == RuleKind::excluded) return built.exclude(pair);
      if (rule.kind == RuleKind::cost) return built.add_cost(pair, rule.number);
      if (rule.kind == RuleKind::acquainted) return built.acquainted().push_back(pair);
      (rule.kind == RuleKind::forced ? restrictions.forced : restrictions.forbidden)
          .push_back({pair, rule.number, rule.hard});
      places[static_cast<int>(rule.kind)].push_back(rule.first);
    });
  }
  raise();
  understood.erase(std::unique(understood.begin(), understood.end()), understood.end());
  if (has_rooms()) {
    built.add_tails();  // nobody ranks rooms, so any will do
  } else {
    apply_unlisted(options, built);
  }
  Input input{built.finish(), {}, {}, fmt::format("{}", fmt::join(understood, "; "))};
  resolve_rules_about_people(*this, matcher, input.instance, restrictions);
  raise();
  for (const std::string& written : renames.unused())
    warn(say("{--rename} found no {} to read otherwise; check that spelling", quote(written)));
  input.restrictions = tidy(
      input.instance, restrictions, input.warnings,
      [&](bool forced, int k) { return places[forced ? 0 : 1][k].place(); }, Idle::keep);
  return input;
}

std::optional<RuleKind> rule_kind(std::string_view word) {
  const std::vector<std::string> words = words_of(word);
  if (words.empty() || words.size() > 5) return std::nullopt;
  const bool must = says(words, Meaning::must);
  const bool avoid = says(words, Meaning::avoid);
  const bool denied = says(words, Meaning::negation);
  const bool parted = says(words, Meaning::parted);
  if (avoid || (must && (denied || parted)) || (denied && cell_says(words.back(), Meaning::with)))
    return RuleKind::forbidden;
  if (words.size() > 4) return std::nullopt;
  if (must) return RuleKind::forced;
  if (says(words, Meaning::exclude)) return RuleKind::excluded;
  if (says(words, Meaning::acquainted)) return RuleKind::acquainted;
  if (words.size() == 1 && says(words, Meaning::cost)) return RuleKind::cost;
  return std::nullopt;
}

}  // namespace banns
