#include "read/tables/shape.hpp"

#include <fmt/format.h>

#include "base/spelling.hpp"
#include "read/tables/ratings.hpp"

namespace banns {

int overlap(const NameSet& a, const NameSet& b) {
  return static_cast<int>(
      std::count_if(a.begin(), a.end(), [&](const std::string& name) { return b.contains(name); }));
}

std::optional<bool> yes_or_no(std::string_view cell) {
  const std::vector<std::string> word{folded(cell)};
  if (has_word(word, {"yes", "y", "true", "1", "x"})) return true;
  return has_word(word, {"", "no", "n", "false", "0"}) ? std::optional(false) : std::nullopt;
}

std::string_view grid_label(std::string_view heading) {
  const std::size_t open = heading.rfind('[');
  return heading.ends_with(']') && open != std::string_view::npos
             ? trimmed(heading.substr(open + 1, heading.size() - open - 2))
             : "";
}

bool names_people(const std::vector<std::string>& words) {
  return has_word(words,
                  {"name",   "names",   "id",        "agent",     "who",       "person",   "participant",
                   "member", "student", "studentid", "applicant", "candidate", "resident", "mentor",
                   "mentee", "project", "projectid", "hospital",  "nom",       "nombre"});
}

bool is_aside(const std::vector<std::string>& words) {
  return has_word(words, {"timestamp", "time", "date", "email", "mail", "note", "notes", "comment",
                          "comments", "remarks", "phone"});
}

bool means_capacity(const std::vector<std::string>& words) {
  const bool counts_people = has_word(words, {"max", "maximum", "many"}) &&
                             has_word(words, {"mentees", "students", "people", "residents", "participants"});
  const bool asks_for_room =
      has_word(words, {"take", "accept", "host", "supervise", "mentor", "support", "accommodate"}) &&
      has_word(words, {"can", "could", "will", "willing", "able"});
  if (counts_people && !has_word(words, {"min", "minimum"})) return words.size() <= 4 || asks_for_room;
  return words.size() <= 4 && !has_word(words, {"min", "minimum", "lower"}) &&
         has_word(words, {"capacity", "capacities", "places", "seats", "quota", "slots", "spots", "vacancies",
                          "beds"});
}

bool means_minimum(const std::vector<std::string>& words) {
  const bool counts =
      has_word(words, {"quota", "capacity", "places", "size", "students", "people", "participants", "mentees",
                       "residents", "number", "load", "bound", "members"});
  return words.size() <= 4 && has_word(words, {"min", "minimum", "minimums", "lower"}) &&
         (words.size() == 1 || counts);
}

bool means_closable(const std::vector<std::string>& words) {
  const bool is_allowed = has_word(words, {"may", "can"}) && has_word(words, {"close", "closed"}) &&
                          !has_word(words, {"not", "t"});
  return words.size() <= 3 && (is_allowed || has_word(words, {"closable", "closeable"}));
}

static bool names_supervisor(const std::vector<std::string>& words) {
  return has_word(words, {"supervisor", "supervisors", "lecturer", "lecturers", "adviser", "advisor"});
}

bool means_supervisor(const std::vector<std::string>& words) {
  return names_supervisor(words) &&
         (words.size() == 1 || (words.size() == 2 && has_word(words, {"name", "id", "code", "project"})));
}

bool means_supervisor_limit(const std::vector<std::string>& words) {
  return names_supervisor(words) && words.size() <= 4 && !means_supervisor_minimum(words) &&
         has_word(words, {"capacity", "limit", "max", "maximum", "load", "quota"});
}

bool means_supervisor_minimum(const std::vector<std::string>& words) {
  return names_supervisor(words) && words.size() <= 4 && has_word(words, {"min", "minimum", "lower"});
}

std::vector<std::string> Shape::words(int column) const { return words_of(heading(column)); }

std::vector<int> Shape::spare_columns() const {
  std::vector<bool> spare(sheet->width());
  for (const int row : rows) {
    for (const int column : sheet->filled(row)) spare[column] = true;
  }
  std::vector<int> used{who, whom, value, capacity, minimum, closable, supervisor_limit, supervisor_minimum};
  for (const Block& block : blocks) used.insert(used.end(), block.columns.begin(), block.columns.end());
  for (const auto& [column, kind] : rule_columns) used.push_back(column);
  for (const int column : used) {
    if (column != none) spare[column] = false;
  }
  std::vector<int> columns;
  for (int column = 0; column < length(spare); ++column) {
    if (spare[column]) columns.push_back(column);
  }
  return columns;
}

bool Shape::is_numeric(int column) const {
  int numbers = 0;
  int others = 0;
  for (int k = 0; k < std::min(length(rows), 2000) && numbers + others < 40; ++k) {
    const std::string_view cell = sheet->at(rows[k], column);
    if (!is_no_rating(cell)) ++(looks_like_rating(cell) ? numbers : others);
  }
  return numbers > 0 && numbers >= others;
}

NameSet Shape::names_in(int column) const {
  NameSet names;
  for (const int row : rows) {
    if (!sheet->at(row, column).empty()) names.insert(folded(sheet->at(row, column)));
  }
  return names;
}

int Shape::find(std::string_view name) const {
  const std::string key = folded(name);
  for (int column = 0; column < sheet->width(); ++column) {
    if (folded(heading(column)) == key) return column;
  }
  for (int column = 0; column < sheet->width(); ++column) {
    if (column_letters(column) == name) return column;
  }
  return none;
}

int Shape::require(std::string_view option, std::string_view name) const {
  if (const int column = find(name); column != none) return column;
  std::vector<std::string> known;
  known.reserve(sheet->width());
  for (int column = 0; column < sheet->width(); ++column)
    known.push_back(heading(column).empty() ? column_letters(column) : std::string(heading(column)));
  sheet->fail(fmt::format("{} names the column {}, which is not here; {}", option, quote(name),
                          suggest(name, known)));
}

std::string Shape::called(int column) const {
  return heading(column).empty() ? column_letters(column) : quote(heading(column));
}

}  // namespace banns
