#include "read/tables/quota_tables.hpp"

#include <fmt/format.h>

#include "base/spelling.hpp"
#include "read/tables/ratings.hpp"
#include "read/tables/tables.hpp"

namespace banns {
namespace {

using Kind = DraftQuota::Kind;
using Layout = Shape::Layout;

std::optional<std::int64_t> read_count(const Mention& cell, std::string_view what, Draft& draft) {
  const auto count = whole_number(cell.text);
  if (!count && !is_no_rating(cell.text))
    draft.complain(cell, fmt::format("{} is not a {}; write a whole number", quote(cell.text), what));
  return count;
}

/// A supervisor's limit and minimum, where they stand beside each of its places.
void read_beside_place(const Shape& shape, int row, const Mention& name, Draft& draft) {
  const auto [at, is_new] =
      draft.supervisor_numbers.try_emplace(folded(name.text), length(draft.supervisors));
  if (is_new) draft.supervisors.push_back({name});
  DraftSupervisor& supervisor = draft.supervisors[at->second];
  const Mention most = shape.sheet->mention(row, shape.supervisor_limit);
  const auto limit = read_count(most, "capacity", draft);
  if (limit && supervisor.capacity.value_or(*limit) != limit)
    draft.complain(most, quote(name.text) + " has two different capacities; keep one");
  if (limit) supervisor.capacity = limit;
  const Mention least = shape.sheet->mention(row, shape.supervisor_minimum);
  const auto minimum = read_count(least, "minimum", draft);
  if (minimum && supervisor.quotas.empty())
    supervisor.quotas.push_back({Kind::minimum, name, least, *minimum});
  if (minimum && supervisor.quotas[0].number != minimum)
    draft.complain(least, quote(name.text) + " has two different minimums; keep one");
}

/// In a table of supervisors, "Limit" or "Max" can mean nothing else, nor can the only column of numbers.
void find_limits(Shape& shape, int names, Draft& draft) {
  std::vector<int> numeric = shape.spare_columns();
  std::erase_if(numeric, [&](int column) {
    return column == names || !shape.is_numeric(column) || is_aside(shape.words(column));
  });
  const bool is_alone = shape.layout != Layout::answers && numeric.size() == 1;
  for (const int column : numeric) {
    if (shape.capacity == none &&
        (is_alone || has_word(shape.words(column), {"limit", "max", "maximum", "load", "upper"})))
      shape.capacity = column;
  }
  if (shape.capacity != none || numeric.empty()) return;
  draft.warnings.push_back(fmt::format(
      R"({}: the column {} was not read; if it holds the supervisors' limits, head it "Capacity")",
      shape.sheet->title(), shape.called(numeric[0])));
}

/// All who are chosen in a sheet.
NameSet chosen_in(const Shape& shape) {
  Group group{&shape, shape.rows, ""};
  group.name = shape.who;
  NameSet names;
  if (shape.layout == Layout::matrix) names = group.row_names();
  if (shape.layout == Layout::matrix || shape.layout == Layout::long_table) names.merge(group.mentions());
  std::vector<Block> blocks = shape.blocks;
  if (const std::vector<int> columns = shape.spare_columns();
      shape.layout == Layout::headerless && !columns.empty())
    blocks.push_back({"", {columns.begin() + 1, columns.end()}});
  for (Block& block : blocks) {
    group.block = std::move(block);
    names.merge(group.mentions());
  }
  return names;
}

/// The spare column with most of these names, and how many; of equals, one that is headed as the supervisors.
std::pair<int, int> fullest_column(const Shape& shape, const NameSet& names, int except = none) {
  std::tuple<int, bool, int> best{0, false, none};
  for (const int column : shape.spare_columns()) {
    const std::tuple own{overlap(shape.names_in(column), names), means_supervisor(shape.words(column)),
                         -column};
    if (column != except && std::get<0>(own) > 0) best = std::max(best, own);
  }
  return {-std::get<2>(best), std::get<0>(best)};
}

void read_supervisors(Shape shape, int names, const NameSet& students, Draft& draft) {
  const bool ranks = shape.layout == Layout::answers;
  if (!ranks) shape.blocks = {Block{}};
  find_limits(shape, names, draft);
  if (shape.capacity == none && shape.minimum == none && !ranks)
    shape.sheet->fail(
        "which column holds the supervisors' limits? Head it \"Capacity\", and head their rankings \"Choice "
        "1\" and so on");
  for (const int row : shape.rows) {
    const Mention name = shape.sheet->mention(row, names);
    if (shape.header == none && row == shape.rows.front() &&
        !whole_number(shape.sheet->at(row, shape.capacity)))
      continue;
    DraftSupervisor& supervisor = draft.supervisors.emplace_back(
        DraftSupervisor{name, {}, read_count(shape.sheet->mention(row, shape.capacity), "capacity", draft)});
    draft.supervisor_numbers.try_emplace(folded(name.text), length(draft.supervisors) - 1);
    if (const auto least = read_count(shape.sheet->mention(row, shape.minimum), "minimum", draft))
      supervisor.quotas.push_back({Kind::minimum, name, shape.sheet->mention(row, shape.minimum), *least});
    const Block& block = shape.blocks[0];
    if (block.grid)
      shape.sheet->fail(
          "supervisors rank in columns such as \"Choice 1\", or in one cell; lay their rankings out so");
    for (const int column : block.columns) {
      const Mention cell = shape.sheet->mention(row, column);
      if (cell.text.empty()) continue;
      for (const Choice& choice : names_in_cell(cell, students, block.columns.size() == 1, draft))
        supervisor.list.push_back(choice);
    }
  }
  draft.understood.push_back(fmt::format("{} has {}{}", shape.sheet->title(),
                                         counted(length(shape.rows), "supervisor"),
                                         ranks ? " and their rankings" : ""));
}

bool has_supervisor_heading(const Sheet* sheet) {
  constexpr int top_rows = 13;
  for (int row = 0; row < std::min(sheet->rows(), top_rows); ++row) {
    for (const int column : sheet->filled(row)) {
      if (means_supervisor(words_of(sheet->at(row, column)))) return true;
    }
  }
  return false;
}

}  // namespace

void read_quota_cells(const Shape& shape, int row, int names, const Mention& agent,
                      std::vector<DraftQuota>& quotas, Draft& draft) {
  const Sheet& sheet = *shape.sheet;
  if (const auto least = read_count(sheet.mention(row, shape.minimum), "minimum", draft))
    quotas.push_back({Kind::minimum, agent, sheet.mention(row, shape.minimum), *least});
  if (const Mention cell = sheet.mention(row, shape.closable); !is_no_rating(cell.text)) {
    const std::optional<bool> may_close = yes_or_no(cell.text);
    if (!may_close)
      draft.complain(cell, quote(cell.text) + " does not say if the place may close; write yes or no");
    quotas.push_back({Kind::closable, agent, cell, static_cast<int>(may_close.value_or(false))});
  }
  const int column = shape.supervisor == names ? none : shape.supervisor;
  if (const Mention cell = sheet.mention(row, column); !is_no_rating(cell.text)) {
    quotas.push_back({Kind::supervisor, agent, cell});
    if (shape.supervisor_limit != none || shape.supervisor_minimum != none)
      read_beside_place(shape, row, cell, draft);
  }
}

std::string quota_columns(const Shape& shape) {
  std::string text;
  if (shape.minimum != none) text += ", minimums in " + shape.called(shape.minimum);
  if (shape.closable != none) text += ", which may close in " + shape.called(shape.closable);
  if (shape.supervisor_limit != none)
    text += ", supervisors' limits in " + shape.called(shape.supervisor_limit);
  if (shape.supervisor_minimum != none)
    text += ", their minimums in " + shape.called(shape.supervisor_minimum);
  return text;
}

void take_supervisor_tables(std::vector<Sheets>& books, Sheets& capacities, Draft& draft) {
  Sheets all = capacities;
  for (const Sheets& book : books) all.insert(all.end(), book.begin(), book.end());
  if (all.size() < 2 || std::none_of(all.begin(), all.end(), has_supervisor_heading)) return;
  const ReadOptions plain;
  Draft detection(plain);
  std::vector<Shape> shapes;
  NameSet chosen;
  for (const Sheet* sheet : all) {
    try {
      Shape& shape = shapes.emplace_back(find_shape(*sheet, detection));
      // Names and one column of numbers look like a matrix, and are a list.
      if (shape.layout == Layout::matrix && shape.spare_columns().size() == 1)
        std::tie(shape.layout, shape.who) = std::pair{Layout::capacities, none};
      chosen.merge(chosen_in(shape));
    } catch (const InputError&) {
      continue;  // it needs the options, so it is a table of rankings
    }
  }
  // Places are chosen, and their supervisors are not.
  NameSet supervisors;
  NameSet everyone;
  std::erase_if(shapes, [&](const Shape& shape) {
    for (const int column : shape.spare_columns()) everyone.merge(shape.names_in(column));
    if (shape.supervisor == none || fullest_column(shape, chosen, shape.supervisor).second == 0) return false;
    supervisors.merge(shape.names_in(shape.supervisor));
    return true;
  });
  for (const Shape& shape : shapes) {
    const auto [names, found] = fullest_column(shape, supervisors);
    if (found == 0 || shape.layout == Layout::rules || shape.layout == Layout::long_table) continue;
    if (names != shape.supervisor &&
        (2 * found < length(shape.rows) || fullest_column(shape, chosen).second >= found))
      continue;
    read_supervisors(shape, names, everyone, draft);
    std::erase(capacities, shape.sheet);
    for (Sheets& book : books) std::erase(book, shape.sheet);
  }
  std::erase_if(books, [](const Sheets& book) { return book.empty(); });
}

void account_for_supervisors(Draft& draft) {
  std::vector<std::string> unlimited;
  for (const DraftSupervisor& supervisor : draft.supervisors) {
    if (!supervisor.capacity) unlimited.push_back(quote(supervisor.name.text));
  }
  if (!unlimited.empty() && unlimited.size() < draft.supervisors.size())
    draft.warnings.push_back("unlike the other supervisors, these have no limit: " + listed(unlimited));
  if (!draft.supervisors.empty()) return;
  for (const DraftCapacities& table : draft.capacities) {
    const auto named = std::find_if(table.quotas.begin(), table.quotas.end(),
                                    [](const DraftQuota& quota) { return quota.kind == Kind::supervisor; });
    if (named == table.quotas.end()) continue;
    draft.warnings.push_back(named->cell.place() +
                             ": the supervisors have no limits, so they play no part; give a table of them, "
                             "or a column \"Supervisor capacity\"");
    return;
  }
}

}  // namespace banns
