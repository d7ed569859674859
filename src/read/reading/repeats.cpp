// Rows of rankings that have the same name: a second answer, two people, or the wrong column.
#include <fmt/format.h>

#include "base/spelling.hpp"
#include "read/draft/answer_times.hpp"
#include "read/reading/namesakes.hpp"
#include "read/reading/steps.hpp"

namespace banns {
namespace {

constexpr int most_repeats_named = 5;

/// The columns that say who someone is, and not what they answered or when.
std::vector<int> traits_of(const Group& group) {
  constexpr std::size_t most_words = 10;  // a longer heading asks for an opinion
  const Shape& shape = *group.shape;
  std::vector<int> columns = shape.spare_columns();
  const NameSet ranked = columns.empty() ? NameSet() : group.mentions();
  std::erase_if(columns, [&](int column) {
    if (shape.mostly(column, is_email)) return false;
    const Words& words = shape.words(column);
    const NameSet cells = shape.names_in(column);
    const bool names_ranked = !shape.is_numeric(column) && 2 * overlap(cells, ranked) > length(cells);
    return says(words, {Meaning::time, Meaning::form_data, Meaning::choice}) || means_comment(words) ||
           is_response_number(shape, column) || words.size() > most_words || names_ranked ||
           shape.mostly(column, is_time_stamp) || shape.mostly(column, is_prose) ||
           shape.mostly(column, is_list) || (shape.only(column, is_flag) && !shape.is_numeric(column));
  });
  return columns;
}

/// An address or a number that two people do not share.
bool is_personal(const Group& group, int column) {
  const Shape& shape = *group.shape;
  constexpr double least_share = 0.8;
  return length(shape.names_in(column)) >= least_share * length(group.row_names()) &&
         (shape.mostly(column, is_email) || says(shape.words(column), {Meaning::identifier, Meaning::login}));
}

/// The traits in which two rows of one name differ, unless an address or a number shows that they are one
/// person. Those that tell most names apart come first.
std::vector<int> telling_columns(const Group& group, const Namesakes& namesakes) {
  const Shape& shape = *group.shape;
  const std::vector<int> traits = traits_of(group);
  std::vector<int> personal = traits;
  std::erase_if(personal, [&](int column) { return !is_personal(group, column); });
  std::map<int, int> times;
  for (const std::vector<int>& rows : namesakes) {
    const bool is_one_person = std::any_of(personal.begin(), personal.end(), [&](int column) {
      return !shape.sheet->at(rows[0], column).empty() && !shape.sheet->at(rows[1], column).empty() &&
             !differs(shape, rows, column);
    });
    for (const int column : traits) {
      const bool is_of_name = says(shape.words(column), {Meaning::first_name, Meaning::surname});
      if ((!is_one_person || is_of_name) && differs(shape, rows, column)) ++times[column];
    }
  }
  std::vector<int> telling;
  // Where each row is one wish, a column that differs for most people is about the wish.
  const int most = group.is(Layout::long_table) ? length(namesakes) / 2 : length(namesakes);
  for (const auto& [column, count] : times) {
    if (count <= most) telling.push_back(column);
  }
  std::stable_sort(telling.begin(), telling.end(), [&](int a, int b) {
    return std::pair{times[a], !shape.is_numeric(a)} > std::pair{times[b], !shape.is_numeric(b)};
  });
  return telling;
}

/// A word under any other heading may be an answer, which a later one changes.
bool says_who(const Shape& shape, int column) {
  const auto has_digit = [](std::string_view cell) {
    return cell.find_first_of("0123456789") != std::string_view::npos;
  };
  return shape.mostly(column, is_email) || shape.mostly(column, has_digit) ||
         says(shape.words(column), {Meaning::identifier, Meaning::login, Meaning::grouping, Meaning::name,
                                    Meaning::first_name, Meaning::surname, Meaning::people});
}

Mend told_apart_by(const Group& group, int column) {
  const Shape& shape = *group.shape;
  const std::string when = "they are different people";
  if (group.is(Layout::long_table) && shape.label.empty() && shape.has(Role::value) &&
      shape.names_in(column).size() > group.row_names().size()) {
    return {when,
            "columns",
            {fmt::format("{},{},{}", column_letters(column), column_letters(shape.the(Role::whom)),
                         column_letters(shape.the(Role::value)))}};
  }
  std::vector<int> names = group.names;
  names.push_back(column);
  return shape.read_as(when, names, Role::name);
}

void ask_if_one_person(const Group& group, const Namesakes& namesakes, const std::vector<int>& telling,
                       Draft& draft) {
  const Shape& shape = *group.shape;
  const Sheet& sheet = group.sheet();
  const int column = telling[0];
  const auto example = std::find_if(namesakes.begin(), namesakes.end(),
                                    [&](const auto& rows) { return differs(shape, rows, column); });
  const auto [first, second] = differing(shape, *example, column);
  std::vector<int> ignored = telling;
  std::sort(ignored.begin(), ignored.end());
  Mend one_person = shape.read_as("they are one person", ignored, Role::ignore);
  if (draft.options.repeated.empty() && !group.is(Layout::long_table)) {
    one_person.when += ", whose later answer counts";
    one_person.flags.push_back({"repeated", {"last"}});
  }
  draft.ask(
      {sheet.mention(second, group.name()).place(),
       fmt::format(
           "{} stands here and in row {}, but the column {} has {} here and {} there. Are they one person?",
           quote(group.name_of(second)), sheet.number(first), shape.called(column),
           quote(sheet.at(second, column)), quote(sheet.at(first, column))),
       {told_apart_by(group, column), one_person},
       true,
       true});
}

/// So many second answers are unlikely, and the fault is rather in the column that was taken for the names.
bool ask_if_names(const Group& group, const Namesakes& namesakes, Draft& draft) {
  constexpr int rows_per_second_answer = 3;
  constexpr int fewest_telling = 3;
  const Shape& shape = *group.shape;
  const int repeats = length(later_rows(namesakes));
  const bool is_all_numbers = group.is(Layout::headerless) && shape.is_numeric(group.name()) &&
                              std::all_of(group.block.columns.begin(), group.block.columns.end(),
                                          [&](int column) { return shape.is_numeric(column); });
  const bool has_one_wish_a_row =
      group.block.columns.size() == 1 && !shape.mostly(group.block.columns[0], is_list);
  const bool has_one_value_a_row = has_one_wish_a_row && group.block.is_grid();
  const std::vector<int> traits = traits_of(group);
  const auto confirms = [&](int column) {
    return is_personal(group, column) &&
           std::none_of(namesakes.begin(), namesakes.end(),
                        [&](const auto& rows) { return differs(shape, rows, column); });
  };
  const bool are_many = (has_one_wish_a_row || std::none_of(traits.begin(), traits.end(), confirms)) &&
                        repeats >= fewest_telling && repeats * rows_per_second_answer > length(group.rows);
  if (shape.is_given(group.name()) || !draft.options.name_column.empty() || (!are_many && !is_all_numbers))
    return false;
  std::vector<Mend> mends;
  if (is_all_numbers)
    mends.push_back({"nobody is named, and each number ranks or scores its column",
                     {{"layout", {"matrix"}}, {"name-column", {"none"}}}});
  if (has_one_wish_a_row && !has_one_value_a_row)
    mends.push_back(shape.read_as("each row is one wish, the best first", group.names, Role::name)
                        .with(shape.read_as("", group.block.columns, Role::whom)));
  for (const int column : traits) {
    Group joined = group;
    joined.names = shape.is_distinct(column) ? std::vector{column} : group.names;
    if (!shape.is_distinct(column)) joined.names.push_back(column);
    if (length(later_rows(namesakes_in(joined))) * rows_per_second_answer >= repeats ||
        length(mends) >= most_repeats_named)
      continue;
    if (has_one_value_a_row)
      mends.push_back(shape
                          .read_as(fmt::format("each row is one wish, for {} with the rank or score in {}",
                                               shape.shown(column), shape.called(group.block.columns)),
                                   group.names, Role::name)
                          .with(shape.read_as("", {column}, Role::whom))
                          .with(shape.read_as("", group.block.columns, Role::value)));
    mends.push_back(shape.read_as(
        fmt::format("the names are in {}",
                    joined.names.size() == 1 ? shape.shown(column) : shape.called(joined.names)),
        joined.names, Role::name));
  }
  if (!has_one_wish_a_row)
    mends.push_back({"these are the names, and each row is someone else", "repeated", {"both"}});
  mends.push_back({"the rows have no names, and are to be numbered", "name-column", {"none"}});
  mends.push_back(
      shape.read_as("these are the names, and some answered more than once", group.names, Role::name));
  draft.ask({group.sheet().title(),
             fmt::format("which column has the names? In {}, {} stands {} times", shape.called(group.names),
                         quote(group.name_of(namesakes[0][0])), namesakes[0].size()),
             std::move(mends), true, true});
  return true;
}

/// A long table has a second answer where one name has rows of two times.
Namesakes second_answers(const Group& group, Namesakes namesakes, int times) {
  if (!group.is(Layout::long_table)) return namesakes;
  const Shape& shape = *group.shape;
  if (times == none) return {};
  const auto has_twice = [&](const std::vector<int>& rows, int column) {
    std::map<std::string, std::string_view> first_times;
    return column != none && std::any_of(rows.begin(), rows.end(), [&](int row) {
             const std::string_view time = shape.sheet->at(row, times);
             return first_times.try_emplace(shape.key(shape.sheet->at(row, column)), time).first->second !=
                    time;
           });
  };
  // Where each wish has a time of its own, one rank at two times is only a tie.
  const bool are_times_of_answers =
      2 * std::count_if(namesakes.begin(), namesakes.end(),
                        [&](const auto& rows) { return differs(shape, rows, times); }) <
      length(namesakes);
  std::erase_if(namesakes, [&](const std::vector<int>& rows) {
    return !has_twice(rows, shape.the(Role::whom)) &&
           !(are_times_of_answers && has_twice(rows, shape.the(Role::value)));
  });
  return namesakes;
}

void ask_which_answer(const Group& group, const Namesakes& twice, Draft& draft) {
  const Sheet& sheet = group.sheet();
  Message text = fmt::format("{} answered twice, here and at {}", quote(group.name_of(twice[0].back())),
                             sheet.mention(twice[0][0], group.name()).place());
  Words others;
  for (auto rows = twice.begin() + 1; rows != twice.end(); ++rows)
    others.push_back(quote(group.name_of(rows->front())));
  if (!others.empty()) text += ", and so did " + listed(others, "and", most_repeats_named);
  draft.has_double_answers = true;
  draft.ask(sheet.mention(twice[0].back(), group.name()).place(), text,
            {{"the later answer counts", "repeated", {"last"}},
             {"the earlier answer counts", "repeated", {"first"}},
             {"they are different people", "repeated", {"both"}}});
}

/// The second "Ana" becomes "Ana (2)".
void number_namesakes(Group& group, const Namesakes& namesakes, int times, Draft& draft) {
  Words names;
  for (const std::vector<int>& rows : namesakes) {
    names.push_back(quote(group.name_of(rows[0])));
    std::map<std::string, int> answers;
    for (const int row : rows) {
      const std::string answer =
          group.is(Layout::long_table) ? std::string(group.sheet().at(row, times)) : std::to_string(row);
      const int number = answers.try_emplace(answer, length(answers) + 1).first->second;
      if (number > 1) group.renamed[row] = fmt::format("{} ({})", group.name_of(row), number);
    }
  }
  draft.warn("given more than once, and numbered as different people: " + listed(names));
}

/// By an address or a number that differs, which leaves `--repeated` free for second answers.
Mend as_two_people(const Group& part, int row, const Group& other, int other_row) {
  for (const int column : traits_of(part)) {
    const bool differs_here = part.shape->heading(column) == other.shape->heading(column) &&
                              part.sheet().at(row, column) != other.sheet().at(other_row, column);
    if (differs_here && is_personal(part, column) && part.shape->sheet != other.shape->sheet &&
        !part.is(Layout::long_table))
      return told_apart_by(part, column).with(told_apart_by(other, column));
  }
  return {"they are different people", "repeated", {"both"}};
}

}  // namespace

void check_namesakes(const Group& group, Draft& draft) {
  if (draft.options.repeated == "both") return;
  const Namesakes namesakes = group.by_columns || group.names.empty() ? Namesakes() : namesakes_in(group);
  if (namesakes.empty() || (!group.is(Layout::long_table) && ask_if_names(group, namesakes, draft))) return;
  std::vector<int> telling = telling_columns(group, namesakes);
  if (!draft.options.repeated.empty() && group.time_column() != none)
    std::erase_if(telling, [&](int column) { return !says_who(*group.shape, column); });
  if (!telling.empty()) ask_if_one_person(group, namesakes, telling, draft);
}

void tell_parts_apart(Group& group, Draft& draft) {
  if (group.sequels.empty() || group.by_columns) return;
  std::vector<Group*> parts{&group};
  parts.insert(parts.end(), group.sequels.begin(), group.sequels.end());
  struct First {
    const Group* part;
    int row;
    int times = 1;
  };
  std::unordered_map<std::string, First> firsts;
  for (Group* part : parts) {
    std::map<std::string, std::string> numbered;
    for (const int row : part->rows) {
      const std::string name = part->name_of(row);
      auto& [key, first] = *firsts.try_emplace(part->shape->key(name), First{part, row}).first;
      if (first.part == part || name.empty()) continue;
      if (!numbered.contains(key)) numbered[key] = fmt::format("{} ({})", name, ++first.times);
      part->renamed[row] = numbered[key];
      if (draft.options.repeated == "both") continue;
      draft.has_double_answers = true;
      draft.ask(part->sheet().mention(row, part->name()).place(),
                fmt::format("{} also stands at {}. Are they one person?", quote(name),
                            first.part->sheet().mention(first.row, first.part->name()).place()),
                {as_two_people(*part, row, *first.part, first.row),
                 first.part->shape->without_rows("they are, and this row counts", {first.row}),
                 part->shape->without_rows("the other row counts", {row})});
    }
  }
}

void drop_second_answers(Group& group, Draft& draft) {
  if (group.by_columns || group.names.empty()) return;
  const Sheet& sheet = group.sheet();
  Namesakes twice = namesakes_in(group);
  const int times = twice.empty() ? none : group.time_column();
  twice = second_answers(group, std::move(twice), times);
  if (twice.empty()) return;
  const std::string& repeated = draft.options.repeated;
  if (repeated.empty()) ask_which_answer(group, twice, draft);
  if (repeated == "both") return number_namesakes(group, twice, times, draft);
  std::map<int, int> replaced;  // a row, and the one that takes its place, or none
  Words names;
  for (const std::vector<int>& rows : twice) {
    int counted = rows[0];
    for (const int row : rows)
      counted = row != counted && replaces(repeated, sheet.at(row, times), sheet.at(counted, times))
                    ? row
                    : counted;
    for (const int row : rows) {
      const bool counts = row == counted ||
                          (group.is(Layout::long_table) && sheet.at(row, times) == sheet.at(counted, times));
      if (!counts)
        draft.ledger.pass_over(sheet.mention(row, 0),
                               fmt::format("the answer in row {} counts instead", sheet.number(counted)));
      replaced[row] = group.is(Layout::long_table) ? (counts ? row : none) : row == rows[0] ? counted : none;
    }
    group.renamed[counted] = group.name_of(rows[0]);
    names.push_back(quote(group.name_of(counted)));
  }
  for (int& row : group.rows) row = replaced.contains(row) ? replaced[row] : row;
  std::erase(group.rows, none);
  if (!repeated.empty())
    draft.warn(fmt::format("given more than once, and the {} counts: {}", repeated, listed(names)));
}

}  // namespace banns
