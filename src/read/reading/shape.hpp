// How one sheet is read: what it is for, where its headings are, and the role of each column.
#pragma once

#include <memory>
#include <unordered_set>

#include "read/cells/sheet.hpp"
#include "read/reading/headings.hpp"
#include "read/reading/values.hpp"

namespace banns {

/// Folded names.
using NameSet = std::unordered_set<std::string>;

/// How many names are in both.
int overlap(const NameSet& a, const NameSet& b);

/// The first row that is nearly as full as any near the top.
int first_full_row(const Sheet& sheet);

/// How a file was given.
enum class Origin { input, capacities, restrictions, roster };
enum class Purpose {
  rankings,
  places,
  supervisors,
  rules,
  nothing,
  people,  ///< More about those who rank in another table, such as their marks.
};
enum class Layout {
  answers,     ///< A row for each who ranks, with choices or a grid.
  headerless,  ///< A name, and then choices.
  matrix,
  long_table,
  list,          ///< A row for each place, supervisor or person, with no rankings.
  pairs,         ///< A row for each rule.
  answers_down,  ///< A column for each who ranks, with the choices below the name.
};
/// What a role rests on.
enum class Evidence { none, position, heading, cells, option };

struct Column {
  std::string heading{};
  Words words{};
  Role role = Role::ignore;
  Evidence evidence = Evidence::none;
};

/// The columns that answer one question.
struct Block {
  std::string title{};
  std::vector<int> columns{};
  std::vector<std::string> labels{};  ///< In a grid or a matrix, whom each column rates. Choices have none.
  Evidence evidence = Evidence::heading;
  std::vector<int> ticks{};  ///< Where a tick in a column gives its label a rank: those ranks.
  /// Where each column holds wishes for one period: that period, and the number of the choice within it.
  std::vector<std::pair<std::string, std::int64_t>> periods{};

  [[nodiscard]] bool is_grid() const { return !labels.empty(); }
};

/// The numbers of some rows, from the first to the last.
struct RowRun {
  int first = 1;
  int last = std::numeric_limits<int>::max();
};

/// Columns that a form repeats further to the right, once for each further place in the row.
struct Repeats {
  int first = 0;
  int width = 0;
  int period = 0;
  int times = 1;
};

class Shape {
 public:
  using Test = bool (*)(std::string_view cell);

  /// With no headings, no rows and no roles.
  Shape(const Sheet& own, const Renames& renames) : sheet(&own), renames_(&renames), columns_(own.width()) {}

  const Sheet* sheet;
  Origin origin = Origin::input;
  int order = 0;        ///< Among all the sheets.
  int file = 0;         ///< The same for the sheets of one workbook.
  std::string label{};  ///< What options call it; empty if it is the only table.
  Purpose purpose = Purpose::rankings;
  Layout layout = Layout::headerless;
  int header = none;  ///< The last row of the headings.
  int top = none;     ///< The first.
  bool is_header_given = false;
  bool is_guessed = false;  ///< Nothing says that the header is one, but that its cells occur nowhere else.
  std::vector<int> rows{};
  std::vector<Block> blocks{};
  std::vector<int> given{};  ///< The columns whose roles are from options, in their order.
  std::vector<std::vector<RowRun>> given_rows{};  ///< From each use of `--rows`.
  std::set<int> filters{};                        ///< The columns by which `--where` picks rows.
  std::map<int, std::string> traits{};  ///< The columns that options name as traits, with that name.
  bool adds_capacities = false;         ///< The column of capacities has the role `seats`.
  bool has_ticked_lists = false;        ///< The column of choices has the role `ticked`.
  Repeats repeats{};
  bool ranks_by_columns = false;           ///< Of a matrix with the supervisors along its top.
  const Shape* sequel_of = nullptr;        ///< The table whose rows this one continues.
  double score = 0;                        ///< How well its layout explains it.
  bool is_worded = false;                  ///< Its headings say that it holds rankings.
  std::vector<Doubt> doubts{};             ///< They are raised if it keeps its layout.
  std::vector<Doubt> row_doubts{};         ///< Likewise, if it is read at all.
  std::string why_left{};                  ///< If its purpose is nothing.
  std::map<int, std::string> left_rows{};  ///< Why each was taken out of `rows`.
  /// By its key, the name that a spelling in this table stands for; empty if it stands for no choice.
  std::unordered_map<std::string, std::string> aliases{};
  std::map<std::string, std::string> usual_periods{};  ///< For each spelling of a period, its first.

  void set_heading(int column, std::string heading);
  /// Takes the headings from one row, or none, and the rows below it up to `most`.
  void set_header(int row, int most = std::numeric_limits<int>::max());
  void assign(int column, Role role, Evidence evidence);
  /// As `assign`, unless the column has a role, or another has this one and there can be only one.
  void suggest(int column, Role role, Evidence evidence);
  /// Takes back all that was not given.
  void forget_guesses();
  void leave_row(int row, std::string why);
  /// Reads nothing of the table.
  void leave(std::string why);

  [[nodiscard]] int width() const { return length(columns_); }
  [[nodiscard]] const Column& column(int index) const;
  [[nodiscard]] const std::string& heading(int index) const { return column(index).heading; }
  [[nodiscard]] const Words& words(int index) const { return column(index).words; }
  [[nodiscard]] bool is_given(int index) const { return column(index).evidence == Evidence::option; }
  /// As an option would give it, in a repeated column too.
  [[nodiscard]] Role shown_role(int index) const;
  /// Whether `--rows` lets the row be read.
  [[nodiscard]] bool may_read(int row) const;
  /// Those with the roles name and surname, in the order in which they are joined.
  [[nodiscard]] std::vector<int> name_columns() const;
  [[nodiscard]] std::string name_in(int row, const std::vector<int>& columns) const;
  /// The mention with the name that it stands for, which is empty if that is nobody.
  [[nodiscard]] Mention meant(const Mention& written) const;
  /// The first column with this role, or `none`.
  [[nodiscard]] int the(Role role) const { return has(role) ? *all(role).begin() : none; }
  [[nodiscard]] bool has(Role role) const { return !all(role).empty(); }
  [[nodiscard]] const std::set<int>& all(Role role) const { return by_role_.at(static_cast<int>(role)); }
  /// Those that hold must, avoid, exclude or eligible.
  [[nodiscard]] std::vector<int> rule_columns() const;
  /// The columns that have a heading and no role.
  [[nodiscard]] std::vector<int> open_columns() const;
  /// The columns that have cells and no role, and are in no block.
  [[nodiscard]] std::vector<int> spare_columns() const;
  /// Where the names may be: as given, or else the spare columns and that of the supervisors.
  [[nodiscard]] std::vector<int> name_candidates() const;

  /// Whether a column is not blank, and most of its first cells pass the test.
  [[nodiscard]] bool mostly(int column, Test test) const;
  /// Likewise, all of them.
  [[nodiscard]] bool only(int column, Test test) const;
  [[nodiscard]] bool is_blank(int column) const;
  [[nodiscard]] bool is_numeric(int column) const { return mostly(column, looks_like_rating); }
  /// Whether many rows all have the same in it.
  [[nodiscard]] bool is_constant(int column) const;
  /// Whether few of its cells are blank or come again.
  [[nodiscard]] bool is_distinct(int column) const;
  /// Equal for all spellings of a name.
  [[nodiscard]] std::string key(std::string_view name) const { return renames_->key(name); }
  [[nodiscard]] NameSet names_in(int column) const;
  [[nodiscard]] NameSet labels_of(const Block& block) const;
  /// Adds the cell, and each piece of it that could be a name.
  void add_names(std::string_view cell, bool spaces_part, NameSet& names) const;
  /// All that the cells of these columns could name.
  [[nodiscard]] NameSet mentions_in(const std::vector<int>& columns) const;
  /// Whether one of these headings turns up again below them, as a name would.
  [[nodiscard]] bool recurs(const std::vector<int>& columns) const;

  /// Whether the headings of a block have these words, as `--question` gives them.
  [[nodiscard]] bool is_asked(const Block& block, std::string_view words) const;
  /// The column with this heading or these letters; `none` if there is none.
  [[nodiscard]] int find(std::string_view name) const;
  /// As `find`, but throws InputError that names `option`.
  [[nodiscard]] int require(const Message& option, std::string_view name) const;
  /// Its heading, quoted, or else its letters.
  [[nodiscard]] std::string called(int column) const;
  [[nodiscard]] std::string called(const std::vector<int>& columns) const;
  /// `label`, also while this is the only table, since another may be added.
  [[nodiscard]] std::string lasting_label() const {
    return !label.empty() ? label : sheet->name.empty() ? sheet->file_name : sheet->name;
  }
  /// The option that gives these columns a role.
  [[nodiscard]] Mend read_as(std::string when, const std::vector<int>& columns, Role role) const;
  /// The option that reads these rows, in order, and any below the table if its last row is among them.
  [[nodiscard]] Mend only_rows(std::string when, const std::vector<int>& kept) const;
  /// The option that reads `rows` but for these.
  [[nodiscard]] Mend without_rows(std::string when, const std::vector<int>& dropped) const;
  /// The option that ignores every column.
  [[nodiscard]] Mend left_out(std::string when) const;
  /// The first cells of a column that differ, quoted, so that a question can show what it is about.
  [[nodiscard]] std::string sample(int column) const;
  /// Its heading or its letters, and that sample.
  [[nodiscard]] std::string shown(int column) const;
  /// The option that sets the header; "none", or the number of a row.
  [[nodiscard]] Mend header_as(std::string when, const std::string& row) const;

 private:
  struct Tally {
    int passed = 0;
    int failed = 0;
  };
  /// What each test has said of each text. The layouts ask the same again and again, on copies of one shape.
  using Verdicts = std::map<Test, std::unordered_map<std::string_view, bool>>;
  [[nodiscard]] Tally tally(int column, Test test) const;
  [[nodiscard]] bool passes(std::string_view cell, Test test) const;

  const Renames* renames_;
  std::vector<Column> columns_;
  std::shared_ptr<Verdicts> verdicts_ = std::make_shared<Verdicts>();
  std::array<std::set<int>, role_count> by_role_;  ///< Those that are ignored, only where that is given.
};

/// Detection looks at no more rows than this.
inline constexpr int sampled_rows = 2000;
/// Nor for a header below this many rows.
inline constexpr int most_rows_above = 12;

}  // namespace banns
