// Traits and the rules about people, still as text, and the steps that resolve them.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "banns/io.hpp"
#include "model/assembler.hpp"
#include "read/draft/document.hpp"
#include "read/draft/doubt.hpp"

namespace banns {

class Draft;
class Matcher;

struct DraftGroup {
  bool together = true;
  std::vector<Mention> names{};
  std::int64_t weight = 1;
  bool hard = false;
  std::optional<Side> side{};  ///< Without one, the first if that has all the names.
  bool is_typed = false;       ///< It is from an option.
};

/// What one cell or entry says of one agent.
struct DraftTrait {
  std::string trait;
  Mention agent;
  Mention cell;
  std::vector<std::string> values;
  std::optional<Side> side{};            ///< Without one, that of the places.
  bool is_of_supervisor = false;         ///< Then it holds for each of its places.
  std::shared_ptr<const Mend> unread{};  ///< In a table: the option that leaves its column out.
  bool is_exact = false;                 ///< Its values are no free spellings, though they are from a table.
};

struct DraftMix {
  Mention where;
  Mix mix;  ///< But for its agents.
  std::optional<std::vector<Mention>> agents{};
};

struct Choice {
  Mention name;
  bool tied_with_last = false;
  std::string_view period{};  ///< If set, it is a wish for the runs of that period alone.
};

/// Whom one of the first side would like to be with.
struct DraftFriends {
  Mention agent;
  std::vector<Choice> list{};
};

/// One run of a place. Tables give it a capacity and quotas under its own name.
struct DraftRun {
  Mention place;
  std::string_view name;
  std::string_view period;  ///< May be empty.
};

/// The periods that someone misses.
struct DraftAbsence {
  Mention agent;
  Mention cell;
  std::vector<std::string> periods;
};

struct DraftPeople {
  std::vector<DraftGroup> groups;
  std::vector<DraftTrait> traits;
  std::vector<std::pair<Mention, bool>> trait_rules;  ///< The trait, and whether it is to be the same.
  std::vector<DraftMix> mixes;
  std::vector<DraftFriends> friends;
  std::vector<DraftRun> runs;
  std::vector<DraftAbsence> absences;
  bool ranks_by_choices = false;
  std::vector<std::string> periods;  ///< In their order.
};

/// Reads "2..", "..3", "1..2", "2" or "0,2.." into the mix. False if the text is none of these.
bool read_range(std::string_view text, Mix& mix);

/// Every trait that an option names, with that option.
std::vector<std::pair<std::string, Message>> traits_in(const ReadOptions& options);

/// Gives the assembler the traits, with `same` and `different`. Call after the quotas.
void apply_traits(Draft& draft, Matcher& matcher);

/// Puts the runs of each place where the draft names the place. With periods, it gives everyone one place in
/// each, and none twice. Call before the sides are resolved.
void spell_out_runs(Draft& draft);
/// A misspelt name stands for a place, with all its runs.
void offer_places_for_runs(const Draft& draft, Matcher& matcher);

/// For `rooms` and `groups_of`: the lists of a pool become its friends, and the rooms a second side. Call
/// before the sides are resolved.
void open_rooms(Draft& draft);

/// Gives the assembler the friends.
void apply_friends(Draft& draft, Matcher& matcher);

/// Turns each rule for two of one side into a group, or in a pool each group of two into a rule for a pair.
void sort_pairs_and_groups(Draft& draft, Matcher& matcher);

/// Adds the groups and the mixes, of the files and of the options.
void resolve_rules_about_people(Draft& draft, Matcher& matcher, const Instance& instance,
                                Restrictions& restrictions);

}  // namespace banns
