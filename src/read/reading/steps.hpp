// The steps of `propose` that look at several tables at once, in their order.
#pragma once

#include "read/reading/amendments.hpp"
#include "read/reading/census.hpp"
#include "read/reading/reading.hpp"

namespace banns {

/// Throws InputError for an option that needs a table or a workbook, if there is none.
void refuse_options_without_tables(const std::vector<Book>& books, const ReadOptions& options);

// What each table is for.

/// Finds the header of a list of everyone.
void take_roster(Shape& shape, const HeaderHint& hint);
/// Tells tables of places, people, supervisors and eligibility from rankings, and from notes.
void settle_purposes(Reading& reading, const Census& census, Draft& draft);
/// Those that go on with the rankings of an earlier table, for other people.
void find_sequels(Reading& reading);
/// Those whose rows are about the people of a likelier table of rankings.
void find_tables_of_people(Reading& reading);
void find_supervisors(std::deque<Shape>& shapes, const Census& census);
/// Leaves two tables of rankings at most, and those that continue them.
void sort_out_rankings(Reading& reading, Draft& draft);

// Who ranks, and in which columns.

/// The groups of one table of rankings: two, if a column or the questions show two sides. `is_alone`: no
/// other table has rankings.
std::vector<Group> groups_of(Shape& shape, bool is_alone, Draft& draft);
/// The question that the group answers.
void choose_block(Group& group, Draft& draft);
/// Without a header, the name comes first and the choices follow.
void find_headerless_columns(Group& group, const ReadOptions& options);
void orient_matrices(std::vector<Group>& groups, const NameSet& places, Draft& draft);
/// The columns whose values the other side ranks most; of equals, those that look most like names.
void choose_names(Group& group, const NameSet& ranked, Draft& draft);
/// Where the names were taken by position, other columns may have the rest of them, or better ones.
void improve_names(Group& group, const NameSet& ranked);
/// Among these columns of a table with one row for each person.
std::vector<int> likeliest_names(const Group& people, const std::vector<int>& columns);
/// The number that a form gives each answer, beside the time that it came.
bool is_response_number(const Shape& shape, int column);
/// Without a header: takes out titles and the columns in which nobody is named.
void trim_headerless(Group& group, const Group& facing, const NameSet& places, Draft& draft);
/// A column of two values that parts who ranks whom. Returns the two sides if it is sure, and else only
/// doubts.
std::optional<std::vector<Group>> split_by_choices(Group& group, Draft& draft);

// What the names stand for.

/// Finds each row's partner, and reports those that have none.
void join_tables_of_people(Reading& reading, Draft& draft);
/// Those whom the roster has and the rankings lack, and the other way round.
void find_missing_people(Reading& reading, Draft& draft);
void find_aliases(Reading& reading);
/// A table of which nobody is chosen does not hold places, if other tables have those.
void leave_stray_places(Reading& reading, Draft& draft);
/// Gives what only pads the lists of a group an empty alias. `known` has the names of the other side.
void find_padding(const Group& group, const NameSet& known, Draft& draft);
/// Whether a lone group names its own people, beside a table of places of which it names none.
bool are_places_rooms(const Reading& reading, const Draft& draft);
/// Whether a lone group is a pool.
bool is_pool(const Reading& reading, Draft& draft);
void name_sides(Reading& reading, const Draft& draft);
/// The columns of each table of rules, and the weights beside rules in other tables.
void find_rule_columns(Reading& reading, const NameSet& known, Draft& draft);

// What would be lost.

/// Asks where rows with one name may be several people, or the column of names may be the wrong one.
void check_namesakes(const Group& group, Draft& draft);
void check_repeated_places(Shape& shape, Draft& draft);
/// The columns that nothing explains, judged by what they hold.
void account_for_leftovers(Reading& reading, Draft& draft);
/// Of those, the ones that name someone of `facing`.
void account_for_names(Group& group, const NameSet& facing, Draft& draft);
/// Beside wishes for places, gives the role friend to the columns that ask for friends and name the table's
/// own people. Those are no question with rankings then.
void find_friends(Reading& reading, Draft& draft);
/// Gives the roles together and apart to the columns of rules that name only the group's own side, and points
/// out other such columns.
void find_rules_about_people(const Group& group, const NameSet& facing, Draft& draft);
/// Points out the unread columns that look like traits, with the options that would use them.
void account_for_traits(const Reading& reading, Draft& draft);
/// Rows above the header, hidden rows and columns, and cells with no value.
void account_for_unseen(const Shape& shape, Draft& draft);
void check_options_took_effect(const Reading& reading, Draft& draft);

// For several steps.

/// Reads nothing of the table, and warns of that. The advice follows the reason.
void leave_with_remark(Shape& shape, const std::string& why, std::string_view advice, Draft& draft);
/// The places that tables and other files name.
NameSet place_names(const Reading& reading, const Draft& draft);
/// How many cells of a column name someone of `facing` besides their own row's agent, and how many do not.
std::pair<int, int> hits_and_misses(const Group& group, int column, const NameSet& facing);
/// The columns of those blocks that read as one ranking, in its order; empty unless two or more do.
std::vector<int> as_one_ranking(const Group& group, std::vector<Block> blocks);
/// Asks which columns hold the wishes, where nothing shows it.
void ask_for_roles(const Group& group, const std::string& why, Draft& draft);

}  // namespace banns
