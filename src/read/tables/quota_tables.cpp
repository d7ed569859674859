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

/// A limit that stands beside each of a supervisor's places.
void note_limit(const Mention& supervisor, const Mention& cell, Draft& draft) {
  const auto [at, is_new] =
      draft.supervisor_numbers.try_emplace(folded(supervisor.text), length(draft.supervisors));
  if (is_new) draft.supervisors.push_back({supervisor});
  const auto limit = read_count(cell, "capacity", draft);
  std::optional<std::int64_t>& known = draft.supervisors[at->second].capacity;
  if (limit && known && known != limit)
    draft.complain(cell, quote(supervisor.text) + " has two different capacities; keep one");
  if (limit) known = limit;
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
  // Without headings that say so, two columns are the names and the limits.
  if (const std::vector<int> spare = shape.spare_columns();
      shape.capacity == none && !ranks && spare.size() == 2 &&
      shape.is_numeric(spare[0] == names ? spare[1] : spare[0]))
    shape.capacity = spare[0] == names ? spare[1] : spare[0];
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
    if (shape.supervisor_limit != none) note_limit(cell, sheet.mention(row, shape.supervisor_limit), draft);
  }
}

std::string quota_columns(const Shape& shape) {
  std::string text;
  if (shape.minimum != none) text += ", minimums in " + shape.called(shape.minimum);
  if (shape.closable != none) text += ", which may close in " + shape.called(shape.closable);
  if (shape.supervisor_limit != none)
    text += ", supervisors' limits in " + shape.called(shape.supervisor_limit);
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

bool read_merit_order(const Group& group, Draft& draft) {
  const Shape& shape = *group.shape;
  const std::vector<int> spare = group.is(Layout::answers) ? shape.spare_columns() : std::vector<int>();
  const auto column = std::find_if(spare.begin(), spare.end(), [&](int c) {
    const std::vector<std::string> words = shape.words(c);
    const bool is_worded = has_word(words, {"priority", "merit"}) &&
                           (words.size() == 1 || (words.size() == 2 && has_word(words, {"order", "rank"})));
    return is_worded && c != group.name && shape.is_numeric(c);
  });
  if (column == spare.end()) return false;
  std::vector<std::pair<std::int64_t, int>> ranked;  // with their rows; a blank comes last
  for (const int row : group.rows) {
    const auto rank =
        read_count(group.sheet().mention(row, *column), "place in the order (1 is first)", draft);
    ranked.emplace_back(rank.value_or(unbounded), row);
  }
  // Of two answers, the one that counts gives the priority.
  if (draft.options.repeated == "last") std::reverse(ranked.begin(), ranked.end());
  NameSet seen;
  std::erase_if(ranked, [&](const auto& entry) {
    return group.name_of(entry.second).empty() || !seen.insert(folded(group.name_of(entry.second))).second;
  });
  std::sort(ranked.begin(), ranked.end());
  for (int k = 0; k < length(ranked); ++k) {
    const Mention cell = group.sheet().mention(ranked[k].second, *column);
    draft.merit_order.push_back({cell.part(draft.keep(group.name_of(ranked[k].second))),
                                 k > 0 && ranked[k].first == ranked[k - 1].first});
  }
  draft.understood.push_back(fmt::format("the places rank by column {} (1 is first)", shape.called(*column)));
  return true;
}

}  // namespace banns
