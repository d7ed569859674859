// From the traits of a draft, and the options that name them, to those of its assembler.
#include <fmt/format.h>

#include <map>
#include <set>

#include "base/spelling.hpp"
#include "base/wording.hpp"
#include "read/draft/draft.hpp"
#include "read/draft/trait_names.hpp"
#include "read/draft/trait_values.hpp"

namespace banns {
namespace {

constexpr std::size_t names_shown = 8;

class TraitResolver {
 public:
  TraitResolver(Draft& draft, Matcher& matcher)
      : draft_(draft), matcher_(matcher), assembler_(draft.assembler.value()), names_(draft.options) {}

  void run() {
    for (const DraftTrait& given : draft_.people.traits) add(given);
    for (int k = 0; k < length(assembler_.traits().all) && draft_.strictness == Strictness::loose; ++k) {
      widen_values(assembler_.traits().all[k]);
      point_out_lookalikes(assembler_.traits().all[k]);
    }
    for (const auto& rule : draft_.people.trait_rules)
      draft_.attempt(rule.first, [&] { assembler_.add_trait_rule(rule.first.text, rule.second); });
    for (const bool same : {true, false}) {
      for (const std::string& given : same ? draft_.options.same : draft_.options.different)
        apply(given, same);
    }
    for (const auto& [what, range] : draft_.options.mix)
      point_out_blanks(at_equals(what).first, Flag{"mix", {what, range}});
    for (const std::string& name : draft_.options.spread) point_out_blanks(name, Flag{"spread", {name}});
  }

 private:
  [[nodiscard]] std::vector<Agent> agents_of(const DraftTrait& given) {
    if (given.is_of_supervisor) {
      for (const Supervisor& supervisor : assembler_.supervisors()) {
        if (draft_.renames.key(supervisor.name) == draft_.renames.key(given.agent.text))
          return supervisor.places;
      }
      return {};
    }
    const Side side = given.side.value_or(places_);
    const Agent a = matcher_.find(given.agent.text, side);
    // In a table, a row about nobody has been dealt with already.
    if (a == none && draft_.strictness != Strictness::loose)
      draft_.complain(given.agent, assembler_.roster().unknown(given.agent.text, side));
    return a == none ? std::vector<Agent>() : std::vector{a};
  }

  void add(const DraftTrait& given) {
    const bool is_of_table = draft_.strictness == Strictness::loose && !given.is_exact;
    const std::string trait = names_.filed_under(given.trait);
    for (const Agent a : agents_of(given)) {
      draft_.ledger.use(given.cell);
      if (is_of_table && given.side && !given.values.empty()) compare_with_earlier(given, trait, a);
      for (const std::string& value : given.values) {
        sides_[value_key(given.trait)].at(static_cast<int>(assembler_.roster().side(a))) = true;
        const std::string& spelt =
            is_of_table ? spellings_.try_emplace({trait, key_under(trait, value)}, value).first->second
                        : value;
        draft_.attempt(given.cell, [&] { assembler_.add_trait(a, trait, spelt); });
      }
    }
  }

  /// A form and a class list may both have the column.
  void compare_with_earlier(const DraftTrait& given, const std::string& trait, Agent a) {
    const DraftTrait& earlier = *first_cells_.try_emplace({trait, a}, &given).first->second;
    const auto keys_of = [&](const DraftTrait& own) {
      std::set<std::string> keys;
      for (const std::string& value : own.values) keys.insert(key_under(trait, value));
      return keys;
    };
    if (earlier.cell.document == given.cell.document || keys_of(earlier) == keys_of(given) ||
        !disputed_.insert(trait).second)
      return;
    draft_.ask(given.cell.place(),
               fmt::format("{} has {} here, and {} at {}. Mend one of them, or say which table counts",
                           quote(given.agent.text), quote(given.cell.text), quote(earlier.cell.text),
                           earlier.cell.place()),
               {{"this one counts", earlier.unread->flags}, {"the other counts", given.unread->flags}});
  }

  /// Gives a place the people's values that its own take in.
  void widen_values(const Trait& trait) {
    const Roster& roster = assembler_.roster();
    const Words narrow = trait.values;
    for (Agent a = 0; a < roster.agents() && trait.is_on_side == std::array{true, true}; ++a) {
      for (const std::string& wide : roster.side(a) == places_ ? trait.values_of(a) : Words()) {
        for (const std::string& value : narrow) {
          if (takes_in(wide, value)) assembler_.add_trait(a, trait.name, value);
        }
      }
    }
  }

  /// A value that people have, and another that is at least as common.
  void point_out_lookalikes(const Trait& trait) {
    constexpr int most_values = 200;  // more are names, which may well be alike
    constexpr int most_told = 5;
    if (length(trait.values) > most_values) return;
    const Roster& roster = assembler_.roster();
    std::vector<int> people(trait.values.size());
    std::vector<bool> is_of_place(trait.values.size());
    for (Agent a = 0; a < roster.agents(); ++a) {
      for (const int value : trait.of[a]) {
        if (roster.two_sided && roster.side(a) == places_) is_of_place[value] = true;
        people[value] += int{!roster.two_sided || roster.side(a) != places_};
      }
    }
    const auto standing = [&](int value) {
      return std::tuple{bool{is_of_place[value]}, people[value], -value};
    };
    for (int rare = 0, told = 0; rare < length(people) && told < most_told; ++rare) {
      for (int usual = 0; usual < length(people) && !is_of_place[rare]; ++usual) {
        if (standing(usual) <= standing(rare) || !may_be_one_value(trait.values[rare], trait.values[usual]))
          continue;
        draft_.remark("",
                      fmt::format("{} and {} count as two values of {}", quote(trait.values[rare]),
                                  quote(trait.values[usual]), quote(trait.name)),
                      {{"they are one", "rename", {trait.values[rare], trait.values[usual]}}});
        ++told;
        break;
      }
    }
  }

  void apply(const std::string& given, bool same) {
    const Message option = Flag{same ? "same" : "different", {given}};
    try {
      const auto [own, joined] = at_equals(given);
      const Trait& trait = named_trait(assembler_.traits(), names_.filed_under(own));
      if (!joined.empty()) check_join(own, joined);
      assembler_.add_trait_rule(trait.name, same);
      if (trait.is_on_side == std::array{true, true}) compare_sides(trait, same, option);
      point_out_blanks(own, option);

    } catch (const Undecided&) {
      throw;
    } catch (const InputError& error) {
      draft_.ask("", say("{}: {}", option, message_of(error)), {});
    }
  }

  void check_join(const std::string& own, const std::string& joined) {
    const std::array<bool, 2> first = sides_[value_key(own)];
    const std::array<bool, 2> second = sides_[value_key(joined)];
    if (!second[0] && !second[1])
      throw InputError(fmt::format("nobody has a value of {}; check the name", quote(joined)));
    if ((first[0] && second[1]) || (first[1] && second[0])) return;
    throw InputError(
        "the = joins a trait of one side to one of the other, and these are of one side; name just one");
  }

  /// A blank beside a place says that it is open to all. Beside a person it is more likely an omission.
  void point_out_blanks(const std::string& name, const Message& option) {
    const int found = assembler_.traits().find(names_.filed_under(name));
    if (found == none || draft_.strictness != Strictness::loose) return;
    const Trait& trait = assembler_.traits().all[found];
    const Roster& roster = assembler_.roster();
    std::vector<std::string> names;
    const Side people = roster.facing(places_);
    for (Agent a = 0; a < roster.agents() && trait.is_on_side.at(static_cast<int>(people)); ++a) {
      if (roster.side(a) == people && trait.of[a].empty()) names.push_back(quote(roster.name(a)));
    }
    if (!names.empty())
      draft_.warn(say("{}: the rule does not hold for those with no value: {}", option,
                      listed(names, "and", names_shown)));
  }

  void point_out_unsuited_places(const Trait& trait, const std::vector<std::string>& wanted,
                                 const Message& option) {
    const Roster& roster = assembler_.roster();
    const auto is_wanted = [&](int value) {
      return std::binary_search(wanted.begin(), wanted.end(), trait.values[value]);
    };
    std::vector<std::string> names;
    for (Agent a = 0; a < roster.agents(); ++a) {
      if (!trait.of[a].empty() && std::none_of(trait.of[a].begin(), trait.of[a].end(), is_wanted))
        names.push_back(quote(roster.name(a)));
    }
    if (!names.empty())
      draft_.warn(say("{}: nobody {} has a value that suits {}, so nobody can go there", option,
                      matcher_.where(Side::first), listed(names, "or", names_shown)));
  }

  /// A value of a place that no applicant has is likely a slip. A number may be the end of a range.
  void compare_sides(const Trait& trait, bool same, const Message& option) {
    std::array<std::vector<std::string>, 2> values;
    for (Agent a = 0; a < assembler_.roster().agents(); ++a) {
      for (const int value : trait.of[a])
        values.at(static_cast<int>(assembler_.roster().side(a))).push_back(trait.values[value]);
    }
    std::for_each(values.begin(), values.end(), sort_unique<std::string>);
    std::vector<std::string> lacking;
    std::set_difference(values[1].begin(), values[1].end(), values[0].begin(), values[0].end(),
                        std::back_inserter(lacking));
    if (lacking.size() == values[1].size()) {
      const Message problem =
          say("{}: the two sides have no value in common, since one has {} and the other {}; spell them "
              "alike, or use {--rename}",
              option, printable(listed(values[0], "and", 4)), printable(listed(values[1], "and", 4)));
      return same ? draft_.ask("", problem, {}) : draft_.warn(problem);
    }
    if (same) point_out_unsuited_places(trait, values[0], option);
    for (const std::string& value : lacking) {
      const auto is_near = [&](const std::string& other) {
        return edit_distance(value, other, tolerance(value) + 1) <= tolerance(value);
      };
      if (!is_digits(value) && !value.ends_with('+') &&
          (same || std::any_of(values[0].begin(), values[0].end(), is_near)))
        draft_.warn(say("{}: nobody {} has {}; {}", option, matcher_.where(Side::first), quote(value),
                        suggest(value, values[0])));
    }
  }

  Draft& draft_;
  Matcher& matcher_;
  Assembler& assembler_;
  TraitNames names_;
  Side places_ =
      draft_.people.runs.empty() && !draft_.has_rooms() ? assembler_.side_of_places() : Side::second;
  std::map<std::pair<std::string, Agent>, const DraftTrait*> first_cells_;
  std::set<std::string> disputed_;  ///< The traits on which two tables differ.
  std::map<std::pair<std::string, std::string>, std::string>
      spellings_;                                     ///< By trait and key: the first met.
  std::map<std::string, std::array<bool, 2>> sides_;  ///< By the key of a heading: the sides that have it.
};

}  // namespace

void apply_traits(Draft& draft, Matcher& matcher) {
  const std::string& ranks = draft.options.ranks;
  draft.assembler.value().set_ranks_by_choices(ranks.empty() ? draft.people.ranks_by_choices
                                                             : ranks == "choices");
  TraitResolver(draft, matcher).run();
}

}  // namespace banns
