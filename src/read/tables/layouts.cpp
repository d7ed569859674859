// Finding the header row of a sheet, and the layout that it announces. Each layout is tried on each of the
// first rows, the most telling layout first, so that titles and export notes above the table do no harm.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>

#include "base/spelling.hpp"
#include "read/tables/ratings.hpp"
#include "read/tables/shape.hpp"

namespace banns {
namespace {

using Layout = Shape::Layout;
using Words = std::vector<std::string>;

bool means_choice(const Words& words) {
  return has_word(
      words, {"choice", "choices", "preference", "preferences", "pref", "prefs", "rank", "ranking",
              "rankings", "pick", "wish", "priority", "wahl", "wunsch", "choix", "preferencia", "keuze"});
}

/// A heading that turns up again below is a name, and its row is no header.
bool recurs(const Shape& shape, const std::vector<int>& columns) {
  NameSet headings;
  for (const int column : columns) headings.insert(folded(shape.heading(column)));
  return std::any_of(shape.rows.begin(), shape.rows.begin() + std::min(length(shape.rows), 200),
                     [&](int row) {
                       return std::any_of(columns.begin(), columns.end(), [&](int column) {
                         return headings.contains(folded(shape.sheet->at(row, column)));
                       });
                     });
}

/// The words with one number blanked: "Choice 1" and "Choice 2" are of one family.
std::string family_of(Words words, std::size_t number) {
  words[number] = "#";
  return fmt::format("{}", fmt::join(words, " "));
}

/// Whether the first cell of this row is "S1" where the next row has "S2".
bool continues_below(const Shape& shape) {
  const int first = shape.sheet->filled(shape.header).front();
  const Words own = shape.words(first);
  const Words below = words_of(shape.sheet->at(shape.rows.front(), first));
  return !own.empty() && own.size() == below.size() && is_digits(own.back()) && is_digits(below.back()) &&
         std::equal(own.begin(), own.end() - 1, below.begin());
}

void find_grids(Shape& shape, std::vector<int>& columns) {
  std::map<std::string, Block> questions;
  for (const int column : columns) {
    const std::string_view heading = shape.heading(column);
    const Words label = words_of(grid_label(heading));
    if (label.empty() || (means_choice(label) && label.size() <= 2)) continue;
    const std::string_view title = trimmed(heading.substr(0, heading.rfind('[')));
    questions.try_emplace(folded(title), Block{std::string(title), {}, true})
        .first->second.columns.push_back(column);
  }
  for (const auto& question : questions) {
    const std::vector<int>& own = question.second.columns;
    if (std::none_of(own.begin(), own.end(), [&](int column) { return shape.is_numeric(column); })) continue;
    std::erase_if(columns, [&](int column) { return std::binary_search(own.begin(), own.end(), column); });
    shape.blocks.push_back(question.second);
  }
}

void find_choices(Shape& shape, const std::vector<int>& columns, bool insisted) {
  std::map<std::string, std::map<std::int64_t, int>> families;
  for (const int column : columns) {
    Words words = shape.words(column);
    if (has_word(words, {"why", "reason", "reasons"}) && words.size() <= 8) continue;
    if (has_word(words, {"choice", "pick", "preference"}) &&
        std::none_of(words.begin(), words.end(), is_digits))
      std::replace(words.begin(), words.end(), std::string("top"), std::string("1"));
    for (std::size_t k = 0; k < std::min<std::size_t>(words.size(), 40) && !rule_kind(shape.heading(column));
         ++k) {
      if (is_digits(words[k]))
        families[family_of(words, k)].emplace(whole_number(words[k]).value_or(0), column);
    }
  }
  std::vector<Block> plain;
  for (const auto& [family, members] : families) {
    Block block{family};
    for (const auto& [number, column] : members) block.columns.push_back(column);
    const std::int64_t first = members.begin()->first;
    const bool worded = means_choice(words_of(family));
    const bool counts_up = first <= 1 && members.rbegin()->first - first + 1 == length(members);
    const std::string top = folded(shape.heading(block.columns[0]));
    const bool ordinals = family == "#" && (top == "1st" || top == "first" || top == "#1");
    if (recurs(shape, block.columns) && (family != "#" || ordinals)) continue;
    if ((worded || ordinals) && (members.size() > 1 || first == 1)) {
      shape.blocks.push_back(block);
    } else if (counts_up && members.size() > 1 && (insisted || !shape.is_numeric(block.columns[0])) &&
               !continues_below(shape)) {
      plain.push_back(block);
    }
  }
  if (shape.blocks.empty() && std::any_of(columns.begin(), columns.end(), [&](int c) {
        return shape.heading(c).empty() || names_people(shape.words(c));
      }))
    shape.blocks = plain;
}

bool as_answers(Shape& shape, const ReadOptions& options) {
  std::vector<int> columns = shape.sheet->filled(shape.header);
  find_grids(shape, columns);
  if (shape.heading(0).empty()) columns.push_back(0);
  find_choices(shape, columns, options.layout == "choices");
  std::sort(shape.blocks.begin(), shape.blocks.end(),
            [](const Block& a, const Block& b) { return a.columns < b.columns; });
  shape.layout = Layout::answers;
  return !shape.blocks.empty();
}

int numeric_columns(const Shape& shape) {
  const std::vector<int> columns = shape.sheet->filled(shape.header);
  return static_cast<int>(
      std::count_if(columns.begin(), columns.end(), [&](int column) { return shape.is_numeric(column); }));
}

bool as_list_cells(Shape& shape, const ReadOptions& options) {
  for (const int column : shape.sheet->filled(shape.header)) {
    const Words words = shape.words(column);
    if (words == Words{"rank"} && numeric_columns(shape) > 1) continue;  // the corner of a matrix
    const bool worded = means_choice(words) || has_word(words, {"list"});
    if (worded && !rule_kind(shape.heading(column)) && !recurs(shape, {column}) &&
        (!shape.is_numeric(column) || options.layout == "choices")) {
      shape.blocks.push_back({std::string(shape.heading(column)), {column}});
    }
  }
  shape.layout = Layout::answers;
  return !shape.blocks.empty();
}

/// How much a column looks like the rater: by its heading, by having each of its agents give a rank of 1, and
/// by keeping each agent's rows together.
std::tuple<int, bool, int> rater_signs(const Shape& shape, int column) {
  const Words words = shape.words(column);
  const int worded =
      int{has_word(words,
                   {"who", "from", "rater", "ranker", "chooser", "name", "agent", "student", "applicant"})} -
      2 * int{has_word(words, {"whom", "to", "rated", "ranked", "choice", "option", "partner", "other"})};
  NameSet with_first;
  int runs = 0;
  for (const int row : shape.rows) {
    if (words_of(shape.sheet->at(row, shape.value)) == Words{"1"})
      with_first.insert(folded(shape.sheet->at(row, column)));
    runs += static_cast<int>(shape.sheet->at(row, column) != shape.sheet->at(row - 1, column));
  }
  const bool each_has_first = with_first.size() == shape.names_in(column).size();
  return {worded < 0 ? -1 : 0, each_has_first, -runs * 2 + std::max(worded, 0)};
}

bool as_long_table(Shape& shape, const ReadOptions& options) {
  shape.layout = Layout::long_table;
  if (options.columns.size() == 3) {
    shape.who = shape.find(options.columns[0]);
    shape.whom = shape.find(options.columns[1]);
    shape.value = shape.find(options.columns[2]);
    return shape.who != none && shape.whom != none && shape.value != none;
  }
  std::vector<int> others;
  int values = 0;
  for (const int column : shape.sheet->filled(shape.header)) {
    const Words words = shape.words(column);
    const bool worded =
        means_choice(words) || has_word(words, {"score", "rating", "points", "value", "like", "position"});
    if (worded && words.size() <= 2 && shape.is_numeric(column) && !has_word(words, {"choice"})) {
      ++values;
      shape.value = column;
    } else if (!is_aside(words) && !means_capacity(words) && !has_word(words, {"role", "side"}) &&
               (options.role_column.empty() || column != shape.find(options.role_column))) {
      others.push_back(column);
    }
  }
  if (values == 0 || others.size() < 2) return false;
  if (others.size() > 2) {
    std::erase_if(others, [&](int column) {
      return !names_people(shape.words(column)) &&
             !has_word(shape.words(column), {"whom", "from", "to", "choice", "rater"});
    });
  }
  if (values > 1 || others.size() != 2) {
    shape.sheet->fail(
        "this looks like a long table, but which columns say who, whom and how much? Name them, as in "
        "--columns who,whom,score");
  }
  if (rater_signs(shape, others[1]) > rater_signs(shape, others[0])) std::swap(others[0], others[1]);
  shape.who = others[0];
  shape.whom = others[1];
  return true;
}

/// Whether the supervisors stand beside something else that has names, and are not the subject of the table.
bool has_other_names(const Shape& shape) {
  const std::vector<int> spare = shape.spare_columns();
  return std::any_of(spare.begin(), spare.end(), [&](int column) {
    const Words words = shape.words(column);
    const bool may_be_names = !shape.is_numeric(column) || names_people(words) || has_word(words, {"code"});
    return column != shape.supervisor && may_be_names && !is_aside(words) &&
           shape.names_in(column).size() == shape.rows.size();
  });
}

/// "Max" is a name too, so it means a capacity only beside a minimum.
void find_quota_columns(Shape& shape) {
  int upper = none;
  for (const int column : shape.sheet->filled(shape.header)) {
    const Words words = shape.words(column);
    const bool is_upper = has_word(words, {"max", "maximum", "upper"}) &&
                          (words.size() == 1 || has_word(words, {"size", "bound", "load"}));
    if (means_supervisor_limit(words)) {
      shape.supervisor_limit = column;
    } else if (means_supervisor_minimum(words)) {
      shape.supervisor_minimum = column;
    } else if (means_capacity(words)) {
      shape.capacity = column;
    } else if (shape.layout == Layout::matrix || recurs(shape, {column})) {
      continue;
    } else if (means_minimum(words)) {
      shape.minimum = column;
    } else if (means_closable(words)) {
      shape.closable = column;
    } else if (means_supervisor(words)) {
      if (shape.supervisor == none) shape.supervisor = column;
    } else if (is_upper) {
      upper = column;
    }
  }
  if (shape.capacity == none && shape.minimum != none) shape.capacity = upper;
  if (shape.supervisor_limit == none && shape.supervisor_minimum == none) return;
  if (shape.supervisor != none && has_other_names(shape)) return;
  // The rows are the supervisors themselves.
  if (shape.capacity == none) shape.capacity = std::exchange(shape.supervisor_limit, none);
  if (shape.minimum == none) shape.minimum = std::exchange(shape.supervisor_minimum, none);
}

int other_numeric_columns(const Shape& shape) {
  int numeric = numeric_columns(shape);
  for (const int column : {shape.minimum, shape.closable, shape.supervisor_limit, shape.supervisor_minimum})
    numeric -= static_cast<int>(column != none && shape.is_numeric(column));
  return numeric;
}

bool as_capacities(Shape& shape, const ReadOptions& /*options*/) {
  shape.layout = Layout::capacities;
  find_quota_columns(shape);
  return other_numeric_columns(shape) <= (shape.heading(0).empty() ? 1 : 3) && shape.capacity != none;
}

/// Places with a supervisor or a minimum, and no capacity.
bool as_places(Shape& shape, const ReadOptions& /*options*/) {
  shape.layout = Layout::capacities;
  find_quota_columns(shape);
  const bool is_matrix = other_numeric_columns(shape) > 1;
  return (shape.supervisor != none || shape.minimum != none) && !is_matrix && has_other_names(shape);
}

bool as_rule_columns(Shape& shape, const ReadOptions& /*options*/) {
  const std::vector<int> columns = shape.sheet->filled(shape.header);
  shape.layout = Layout::rules;
  const auto is_rating = [&](int column) {
    return column != columns[0] && shape.is_numeric(column) && !rule_kind(shape.heading(column)) &&
           !has_word(shape.words(column), {"weight", "hard"});
  };
  return std::none_of(columns.begin(), columns.end(), is_rating) &&
         std::any_of(columns.begin(), columns.end(), [&](int column) {
           return rule_kind(shape.heading(column)).value_or(RuleKind::cost) <= RuleKind::excluded;
         });
}

bool as_matrix(Shape& shape, const ReadOptions& options) {
  const Sheet& sheet = *shape.sheet;
  const std::vector<int> columns = shape.spare_columns();
  if (length(sheet.filled(shape.header)) + 1 < length(columns) || columns.empty()) return false;
  const auto label_signs = [&](int column) {
    const std::string_view corner = shape.heading(column);
    const bool is_corner = corner.empty() || corner.find('\\') != std::string_view::npos;
    const Words words = shape.words(column);
    const bool worded = (names_people(words) || has_word(words, {"rank", "ranks", "score", "scores"})) &&
                        !is_digits(words.back());
    return std::tuple{!is_aside(words), is_corner || worded, !shape.is_numeric(column), -column};
  };
  shape.who = *std::max_element(columns.begin(), columns.end(),
                                [&](int a, int b) { return label_signs(a) < label_signs(b); });
  int numeric = 0;
  int named = 0;
  int begins_with_words = 0;
  for (const int column : columns) {
    if (column == shape.who || !shape.is_numeric(column)) continue;
    ++numeric;
    named += static_cast<int>(!looks_like_rating(shape.heading(column)));
    const std::string_view top = sheet.at(shape.rows.front(), column);
    begins_with_words += static_cast<int>(!is_no_rating(top) && !looks_like_rating(top));
  }
  shape.layout = Layout::matrix;
  const bool is_header = std::get<1>(label_signs(shape.who)) || named > 0 || options.layout == "matrix";
  return is_header && numeric > 0 && 3 * numeric + 2 >= length(columns) &&
         (begins_with_words < numeric || numeric == 1);
}

/// A column in which every cell is a word such as "force" or "forbid".
int kind_column(const Sheet& sheet) {
  for (int column = 0; column < std::min(sheet.width(), 12); ++column) {
    int kinds = 0;
    for (int row = 0; row < std::min(sheet.rows(), 50); ++row)
      kinds += static_cast<int>(rule_kind(sheet.at(row, column)).has_value());
    const bool last_is_rule = rule_kind(sheet.at(std::min(sheet.rows(), 50) - 1, column)).has_value();
    if (sheet.width() >= 3 && 2 * kinds >= std::min(sheet.rows(), 50) - (last_is_rule ? 3 : 0) &&
        (last_is_rule || kinds > 1))
      return column;
  }
  return none;
}

Shape below(const Sheet& sheet, int header) {
  Shape shape{&sheet, Layout::headerless, header};
  for (int row = header + 1; row < sheet.rows(); ++row) shape.rows.push_back(row);
  return shape;
}

Shape detect(const Sheet& sheet, const ReadOptions& options) {
  Shape whole = below(sheet, none);
  whole.value = kind_column(sheet);
  if (whole.value != none || rule_kind(sheet.name)) {
    whole.layout = Layout::rules;
    return whole;
  }
  using Test = bool (*)(Shape&, const ReadOptions&);
  std::vector<Test> tests{as_answers,      as_long_table, as_list_cells, as_capacities,
                          as_rule_columns, as_places,     as_matrix};
  if (options.layout == "choices")
    tests = {as_answers, as_list_cells, as_capacities, as_rule_columns, as_places};
  if (options.layout == "matrix") tests = {as_capacities, as_rule_columns, as_matrix};
  if (options.layout == "long" || !options.columns.empty())
    tests = {as_long_table, as_capacities, as_rule_columns};
  constexpr int most_rows_above = 12;
  for (const Test test : tests) {
    for (int header = 0; header < std::min(sheet.rows() - 1, most_rows_above); ++header) {
      Shape shape = below(sheet, header);
      const bool wide_enough = sheet.filled(header).size() >= (test == as_matrix ? 1U : 2U);
      if (wide_enough && test(shape, options)) return shape;
    }
  }
  if (!options.columns.empty()) {
    for (const std::string& name : options.columns)
      static_cast<void>(below(sheet, 0).require("--columns", name));
  }
  if (options.layout == "long") {
    whole = below(sheet, looks_like_rating(sheet.at(0, 2)) ? none : 0);
    std::tie(whole.layout, whole.who, whole.whom, whole.value) = std::tuple{Layout::long_table, 0, 1, 2};
    if (sheet.width() < 3) sheet.fail("a long table has three columns: who, whom, and a rank or score");
  }
  return whole;
}

void drop_other_rows(Shape& shape, Draft& draft) {
  const Sheet& sheet = *shape.sheet;
  if (shape.rows.size() > 1) {
    const int last = shape.rows.back();
    for (const int column : sheet.filled(last)) {
      const Words words = words_of(sheet.at(last, column));
      if (words.size() > 2 || !has_word(words, {"total", "totals", "sum", "average"}) ||
          shape.rows.back() != last)
        continue;
      draft.warnings.push_back(sheet.mention(last, column).place() +
                               ": this row was taken for totals, and not read");
      shape.rows.pop_back();
    }
  }
  for (const std::string& condition : draft.options.where) {
    const std::size_t equals = condition.find('=');
    if (equals == std::string::npos)
      throw InputError("--where " + quote(condition) + " has no = sign; write it as --where wave=1");
    const std::string name = condition.substr(0, equals);
    const int column = shape.layout <= Layout::long_table ? shape.require("--where", name) : shape.find(name);
    if (column == none) continue;
    const std::string wanted = folded(condition.substr(equals + 1));
    std::erase_if(shape.rows, [&](int row) { return folded(sheet.at(row, column)) != wanted; });
    if (shape.rows.empty()) sheet.fail("no row meets --where " + quote(condition) + "; check the value");
  }
}

}  // namespace

Shape find_shape(const Sheet& sheet, Draft& draft) {
  if (!draft.options.columns.empty() && draft.options.columns.size() != 3) {
    throw InputError(
        "--columns takes three columns: who, whom and the value, as in --columns who,whom,score");
  }
  Shape shape = detect(sheet, draft.options);
  drop_other_rows(shape, draft);
  for (const int column : shape.header == none ? std::vector<int>() : sheet.filled(shape.header)) {
    const Words words = shape.words(column);
    const auto kind = rule_kind(shape.heading(column));
    if (kind && *kind <= RuleKind::excluded && !has_word(words, {"weight", "hard"}))
      shape.rule_columns.emplace_back(column, *kind);
  }
  if (shape.header != none) find_quota_columns(shape);
  return shape;
}

}  // namespace banns
