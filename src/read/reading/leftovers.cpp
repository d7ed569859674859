// The columns that nothing explains, judged by what they hold, so that none is passed over in silence.
#include <fmt/format.h>

#include "base/spelling.hpp"
#include "read/reading/numbers.hpp"
#include "read/reading/steps.hpp"

namespace banns {
namespace {

/// "Foods to avoid" is about something else.
void drop_false_rules(Group& group, const NameSet& facing, Draft& draft) {
  constexpr std::size_t words_of_a_question = 3;
  constexpr int fewest_misses = 3;
  Shape& shape = *group.shape;
  for (const int column : shape.rule_columns()) {
    if (shape.is_given(column)) continue;
    const bool is_question = shape.only(column, is_flag) || shape.words(column).size() >= words_of_a_question;
    if (!is_question && shape.words(column).size() == 1) continue;
    const Group all{group.shape, shape.rows, "", "", {}, group.names};
    const auto [hits, misses] = hits_and_misses(all, column, facing);
    if (hits > 0 || misses == 0) continue;
    if (!is_question) {
      if (misses < fewest_misses) continue;  // they may be misspelt
      draft.ask(shape.sheet->title(),
                fmt::format("the column {} names nobody. Does it hold rules?", shape.shown(column)),
                {shape.read_as("it plays no part", {column}, Role::ignore),
                 shape.read_as("it does", {column}, shape.column(column).role)});
      continue;
    }
    draft.remark(shape.sheet->title(),
                 fmt::format("the column {} names nobody, and was not read as rules", shape.called(column)),
                 {shape.read_as("it holds some", {column}, shape.column(column).role)});
    shape.assign(column, Role::ignore, Evidence::cells);
  }
}

/// Boxes to tick come out in the order of the form, whatever anyone prefers.
bool keeps_one_order(const Group& group) {
  constexpr int telling_lists = 4;
  constexpr std::size_t most_compared = 50;
  std::set<std::pair<std::string_view, std::string_view>> before;
  std::set<std::string_view> lists;
  for (int k = 0; k < std::min(length(group.rows), sampled_rows); ++k) {
    const std::string_view cell = group.sheet().at(group.rows[k], group.block.columns[0]);
    std::vector<std::string_view> pieces = split(cell, cell.find(';') == std::string_view::npos ? ',' : ';');
    pieces.resize(std::min(pieces.size(), most_compared));
    if (pieces.size() > 1) lists.insert(cell);
    for (std::size_t a = 0; a < pieces.size(); ++a) {
      for (std::size_t b = a + 1; b < pieces.size(); ++b) {
        if (before.contains({pieces[b], pieces[a]})) return false;
        before.emplace(pieces[a], pieces[b]);
      }
    }
  }
  return length(lists) >= telling_lists;
}

/// What the block was taken for, where its headings do not say, or say the opposite.
void account_for_block(const Group& group, Draft& draft) {
  const Shape& shape = *group.shape;
  const Block& block = group.block;

  if (!group.is(Layout::answers) || block.is_grid() || block.evidence == Evidence::option) return;
  if (means_dislike(shape.words(block.columns[0]))) {
    const std::vector<int> reversed(block.columns.rbegin(), block.columns.rend());
    std::vector<Mend> mends{shape.read_as("it holds the best", block.columns, Role::choice)};
    if (reversed.size() > 1) mends.push_back(shape.read_as("the best stands last", reversed, Role::choice));
    draft.ask(shape.sheet->title(),
              fmt::format("the column {} would be read as the first choice, but seems to ask for the worst",
                          shape.called(block.columns[0])),
              std::move(mends));
  } else if (block.evidence == Evidence::cells && block.columns.size() > 1) {
    draft.remark(shape.sheet->title(),
                 fmt::format("by their cells, the columns {} were taken for choices, the best first",
                             shape.called(block.columns)),
                 {shape.read_as("that is right", block.columns, Role::choice)});
  } else if (block.columns.size() == 1 && keeps_one_order(group)) {
    const bool says_ticks = says(shape.words(block.columns[0]), Meaning::tick);
    Doubt doubt{shape.sheet->title(),
                fmt::format("the lists in {} {} rankings, but all keep one order, as ticked boxes would",
                            shape.called(block.columns[0]), says_ticks ? "would be read as" : "were read as"),
                {shape.read_as("they are ticks, and all count alike", block.columns, Role::ticked),
                 shape.read_as("they are rankings", block.columns, Role::choice)}};
    says_ticks ? draft.ask(std::move(doubt)) : draft.remark(std::move(doubt));
  }
}

/// A table about the same people that names places holds rules, or other wishes.
void account_for_joined_names(const Reading& reading, const Group& group, const NameSet& facing,
                              Draft& draft) {
  for (const Join& join : reading.joins) {
    if (join.rankings != group.shape) continue;
    const Shape& table = *join.table;
    const Group rows{join.table, table.rows, "", "", {}, join.table_key};
    std::vector<int> columns = table.spare_columns();
    std::erase_if(columns, [&](int column) {
      const auto [hits, misses] = hits_and_misses(rows, column, facing);
      const bool is_announced =
          says(table.words(column), {Meaning::assigned, Meaning::fixed, Meaning::choice, Meaning::project});
      return hits == 0 || hits < misses || (table.is_numeric(column) && !is_announced);
    });
    if (columns.empty()) continue;
    std::vector<Mend> mends{table.read_as("they must be together", {columns[0]}, Role::must),
                            table.read_as("they are to be kept apart", {columns[0]}, Role::avoid)};
    if (columns.size() > 1)
      mends.push_back(group.shape->left_out("these are the wishes, and the other table plays no part"));
    mends.push_back(table.read_as("they play no part", columns, Role::ignore));
    draft.ask(table.sheet->title(),
              fmt::format("its rows are about the people of {}. What are the places in the column {}?",
                          group.sheet().title(), table.shown(columns[0])),
              std::move(mends));
  }
}

bool is_read(const Shape& shape, Role role) {
  const bool is_of_rules = role >= Role::must;
  const bool is_of_places = role >= Role::capacity && role <= Role::supervisor_minimum;
  if (role == Role::ignore || role == Role::name || role == Role::key) return true;
  const bool has_choice_columns = shape.layout == Layout::answers && shape.has(Role::choice);
  if (role >= Role::period)
    return shape.purpose == Purpose::places || (role == Role::period && has_choice_columns);
  if (role >= Role::companion) return shape.purpose == Purpose::rankings || shape.purpose == Purpose::people;
  if (role >= Role::together)
    return shape.purpose != Purpose::rules && shape.purpose != Purpose::nothing &&
           (shape.purpose != Purpose::supervisors || role == Role::trait);
  if (role == Role::eligible) return shape.purpose == Purpose::rules && shape.layout != Layout::list;
  switch (shape.purpose) {
    case Purpose::rankings:
      if (role == Role::whom || role == Role::value) return shape.layout == Layout::long_table;
      return role != Role::rule && (role != Role::rating || !shape.has(Role::choice));
    case Purpose::people:
      return role == Role::surname || role == Role::priority || role == Role::marks ||
             (is_of_rules && role != Role::rule);
    case Purpose::places: return is_of_places || role == Role::surname || (is_of_rules && role != Role::rule);
    case Purpose::supervisors:
      return role == Role::capacity || role == Role::minimum ||
             (role >= Role::surname && role <= Role::value && role != Role::side);
    case Purpose::rules: return is_of_rules || role == Role::whom;
    default: return false;
  }
}

void check_given_roles(const Shape& shape, Draft& draft) {
  constexpr std::array holds{
      "rankings", "places", "supervisors", "rules", "nothing that is read", "more about the people"};
  std::set<int> columns = shape.all(Role::period);
  columns.insert(shape.given.begin(), shape.given.end());
  for (const int column : columns) {
    const Role role = shape.column(column).role;
    if (is_read(shape, role)) continue;
    draft.ask(shape.sheet->title(),
              fmt::format("the column {} is given the role {}, which has no meaning here, in a table of {}; "
                          "give it another",
                          shape.called(column), word_of(role), holds.at(static_cast<int>(shape.purpose))),
              {});
  }
}

}  // namespace

void account_for_leftovers(Reading& reading, Draft& draft) {
  std::vector<Group>& groups = reading.groups;
  for (Group& group : groups) {
    account_for_block(group, draft);
    if (reading.joins.empty() && group.sequels.empty() && group.shape->spare_columns().empty() &&
        group.shape->rule_columns().empty() && group.block.evidence != Evidence::cells)
      continue;
    NameSet facing = reading.chosen ? place_names(reading, draft)
                                    : (&group == groups.data() ? groups.back() : groups[0]).own_names();
    if (facing.empty()) facing = group.mentions();
    account_for_names(group, facing, draft);
    for (Group* sequel : group.sequels) {
      if (sequel->shape->sheet != group.shape->sheet) account_for_names(*sequel, facing, draft);
    }
    account_for_joined_names(reading, group, facing, draft);
    if (groups.size() == 2 || reading.chosen) find_rules_about_people(group, facing, draft);
    if (groups.size() == 2 && groups[0].shape == groups[1].shape) facing.merge(group.own_names());
    drop_false_rules(group, facing, draft);
  }
  for (Shape& shape : reading.shapes) {
    const std::vector<int> rules =
        shape.purpose == Purpose::places ? shape.rule_columns() : std::vector<int>();
    if (!rules.empty() && !groups.empty()) {
      Group places{&shape, shape.rows, "", "", {}, shape.name_columns()};
      drop_false_rules(places, groups[0].own_names(), draft);
    }
  }
  account_for_numbers(reading, draft);
  account_for_traits(reading, draft);
  for (const Shape& shape : reading.shapes) check_given_roles(shape, draft);
}

}  // namespace banns
