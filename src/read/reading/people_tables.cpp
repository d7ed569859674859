// Tables that say more about those who rank, such as their marks or their class.
#include <fmt/format.h>

#include "base/spelling.hpp"
#include "read/reading/steps.hpp"
#include "read/reading/table_names.hpp"

namespace banns {
namespace {

constexpr int most_people_named = 5;

bool may_be_about_people(const Shape& shape) {
  if (shape.origin != Origin::input || shape.has(Role::capacity) || shape.has(Role::choice) ||
      shape.has(Role::rating))
    return false;
  return shape.purpose <= Purpose::places && shape.layout != Layout::long_table &&
         shape.layout != Layout::answers_down;
}

/// Whether it ranks those of the other table, or rates the same names along its top.
bool is_other_side(const Shape& shape, const Shape& rankings) {
  if (shape.purpose != Purpose::rankings) return false;
  if (shape.layout == Layout::matrix) {
    const NameSet labels = shape.labels_of(shape.blocks[0]);
    return 2 * overlap(labels, chosen_in(rankings)) > length(labels) ||
           2 * fullest_column(rankings, labels).names > length(labels);
  }
  if (shape.layout == Layout::headerless && (shape.has(Role::marks) || shape.has(Role::priority)))
    return false;
  return column_of_the_chosen(rankings, shape) && (shape.is_worded || column_of_the_chosen(shape, rankings));
}

bool is_headed_by_supervisors(const Shape& shape, const Reading& reading) {
  const NameSet labels = shape.layout == Layout::matrix ? shape.labels_of(shape.blocks[0]) : NameSet();
  return std::any_of(reading.shapes.begin(), reading.shapes.end(), [&](const Shape& places) {
    return 2 * overlap(labels, places.names_in(places.the(Role::supervisor))) > length(labels);
  });
}

/// Rows with one name that nothing tells apart would leave that person without marks.
void ask_about_doubles(const Join& join, Draft& draft) {
  if (join.doubles.empty()) return;
  const Shape& table = *join.table;
  std::vector<int> earlier;
  std::vector<int> later;
  for (const std::vector<int>& rows : join.doubles) {
    earlier.insert(earlier.end(), rows.begin(), rows.end() - 1);
    later.insert(later.end(), rows.begin() + 1, rows.end());
  }
  const std::vector<int>& rows = join.doubles[0];
  draft.ask(table.sheet->mention(rows[1], join.table_key[0]).place(),
            fmt::format("{} also stands in row {}, and nothing tells the two apart. Which counts?",
                        quote(table.name_in(rows[1], join.table_key)), table.sheet->number(rows[0])),
            {table.without_rows("the first row counts", later),
             table.without_rows("the last row counts", earlier)});
}

void ask_about_rival_key(const Join& join, Draft& draft) {
  if (join.rival_table_key.empty()) return;
  const auto by = [&](const std::vector<int>& own, const std::vector<int>& other) {
    return join.table->read_as(join.table->called(other) + " is right", other, Role::key)
        .with(join.rankings->read_as("", own, Role::key));
  };
  draft.ask(join.table->sheet->title(),
            fmt::format("its columns {} and {} point to different rows of {}. Which says who is who?",
                        join.table->called(join.table_key), join.table->called(join.rival_table_key),
                        join.rankings->sheet->title()),
            {by(join.rankings_key, join.table_key), by(join.rival_rankings_key, join.rival_table_key)});
}

/// Its first row is its header, unless that row finds a partner.
void head_table(Shape& table, const Join& join) {
  const int top = first_full_row(*table.sheet);
  const bool top_is_someone = std::count(join.partners.begin(), join.partners.end(), top) > 0;
  if (table.header != none || table.is_header_given || top_is_someone) return;
  table.set_header(top);
  std::erase_if(table.rows, [&](int row) { return table.left_rows.contains(row); });
}

Shape as_table_of_people(const Shape& shape) {
  Shape table = shape;
  table.forget_guesses();
  table.doubts.clear();
  // Rules about others name people too, and would otherwise pass for the column that joins the tables.
  for (const int column : table.open_columns()) {
    if (const auto role = rule_role(table.heading(column))) table.suggest(column, *role, Evidence::heading);
  }
  std::tie(table.layout, table.purpose) = std::pair{Layout::list, Purpose::people};
  const int top = first_full_row(*shape.sheet);
  if (!shape.is_header_given && shape.top == shape.header && shape.top > top && !shape.is_worded)
    table.set_header(top);
  return table;
}

void report_strangers(const Shape& table, const std::vector<const Join*>& joins, Draft& draft) {
  std::unordered_set<int> joined;
  for (const Join* join : joins) {
    joined.insert(join->partners.begin(), join->partners.end());
    for (const std::vector<int>& own : join->doubles) joined.insert(own.begin(), own.end());
  }
  std::vector<int> rows = table.rows;
  std::erase_if(rows, [&](int row) { return joined.contains(row); });
  Words names;
  for (const int row : rows) {
    draft.ledger.pass_over(table.sheet->mention(row, 0), "no row of the rankings is about the same person");
    const std::string name = table.name_in(row, joins[0]->table_key);
    if (!name.empty()) names.push_back(fmt::format("{} (row {})", quote(name), table.sheet->number(row)));
  }
  if (names.empty()) return;
  draft.remark(table.sheet->title(),
               say("{} no row in {}, and so no place: {}. A table of everyone who needs one can be given "
                   "with {--roster}",
                   names.size() == 1 ? "1 has" : fmt::format("{} have", names.size()),
                   joins[0]->rankings->sheet->title(), listed(names, "and", most_people_named)));
}

}  // namespace

bool gives_something(const Shape& table) {
  return table.has(Role::marks) || table.has(Role::priority) || !table.rule_columns().empty() ||
         table.has(Role::together) || table.has(Role::apart) || table.has(Role::trait) ||
         table.has(Role::companion) || table.has(Role::away) || table.has(Role::present) ||
         table.origin == Origin::roster;
}

void find_tables_of_people(Reading& reading) {
  std::vector<Shape*> tables = weakest_first(reading.shapes);
  for (Shape& shape : reading.shapes) {
    if (shape.origin == Origin::input && shape.purpose == Purpose::places)
      tables.insert(tables.begin(), &shape);
  }
  for (auto weak = tables.begin(); weak != tables.end(); ++weak) {
    if (!may_be_about_people(**weak) || is_headed_by_supervisors(**weak, reading)) continue;
    const auto faces = [&](const Shape* other) {
      return other->purpose == Purpose::rankings && is_other_side(**weak, *other);
    };
    if (std::any_of(weak + 1, tables.end(), faces)) continue;
    Shape table = as_table_of_people(**weak);
    for (auto strong = tables.end() - 1; strong != weak; --strong) {
      if ((*strong)->purpose != Purpose::rankings ||
          (!(*strong)->is_worded && (**weak).purpose == Purpose::places))
        continue;
      const std::optional<Join> join = join_of(**strong, table);
      if (!join) continue;
      head_table(table, *join);
      // Someone may have a row for each of their rules.
      if (!join->doubles.empty() && !table.rule_columns().empty() && table.spare_columns().size() == 1)
        table.purpose = Purpose::rules;
      **weak = std::move(table);
      break;
    }
  }
}

void join_tables_of_people(Reading& reading, Draft& draft) {
  for (Shape& table : reading.shapes) {
    if (table.purpose != Purpose::people) continue;
    const std::size_t first = reading.joins.size();
    for (Shape& rankings : reading.shapes) {
      if (auto join = is_input_of_rankings(rankings) ? join_of(rankings, table) : std::nullopt)
        reading.joins.push_back(std::move(*join));
    }
    std::vector<const Join*> joins;
    for (std::size_t k = first; k < reading.joins.size(); ++k) joins.push_back(&reading.joins[k]);
    if (joins.empty() && table.origin == Origin::roster) {
      draft.ask(table.sheet->title(),
                say("hardly anyone on this list is in the rankings. If it belongs with them, give the "
                    "columns that the two share the role key, {as in|with} {--read-as Number=key}"),
                {table.left_out("this list plays no part")});
      continue;
    }
    if (joins.empty()) {
      leave_with_remark(table, "its rows are about nobody who ranks", "", draft);
      continue;
    }
    for (const int column : joins[0]->table_key) table.suggest(column, Role::key, Evidence::cells);
    for (const int column : table.open_columns()) {
      if (const auto role = rule_role(table.heading(column))) table.suggest(column, *role, Evidence::heading);
    }
    for (const Join* join : gives_something(table) ? joins : std::vector<const Join*>()) {
      ask_about_doubles(*join, draft);
      ask_about_rival_key(*join, draft);
    }
    if (table.origin != Origin::roster) report_strangers(table, joins, draft);
  }
}

}  // namespace banns
