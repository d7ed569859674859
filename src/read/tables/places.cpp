// Capacities and quotas: the columns beside a place, and the table of supervisors.
#include <fmt/format.h>

#include "base/spelling.hpp"
#include "read/reading/runs.hpp"
#include "read/tables/tables.hpp"

namespace banns {
namespace {

using Kind = DraftQuota::Kind;

std::optional<std::int64_t> read_count(const Mention& cell, std::string_view what, Draft& draft) {
  const auto count = whole_number(cell.text);
  if (!count && !is_no_rating(cell.text))
    draft.complain(cell, fmt::format("{} is not a {}; write a whole number", quote(cell.text), what));
  return count;
}

/// A supervisor's limit and minimum, where they stand beside each of its places.
void read_beside_place(const Shape& shape, int row, const Mention& name, Draft& draft) {
  const auto [at, is_new] =
      draft.supervisor_numbers.try_emplace(shape.key(name.text), length(draft.supervisors));
  if (is_new) draft.supervisors.push_back({name});
  DraftSupervisor& supervisor = draft.supervisors[at->second];
  const Mention most = shape.sheet->mention(row, shape.the(Role::supervisor_limit));
  const auto limit = read_count(most, "capacity", draft);
  if (limit && supervisor.capacity.value_or(*limit) != limit)
    draft.complain(most, quote(name.text) + " has two different capacities; keep one");
  if (limit) supervisor.capacity = limit;
  const Mention least = shape.sheet->mention(row, shape.the(Role::supervisor_minimum));
  const auto minimum = read_count(least, "minimum", draft);
  if (minimum && supervisor.quotas.empty())
    supervisor.quotas.push_back({Kind::minimum, name, least, *minimum});
  if (minimum && supervisor.quotas[0].number != minimum)
    draft.complain(least, quote(name.text) + " has two different minimums; keep one");
}

void read_run(const Shape& shape, int row, const Mention& place, const Run& run, DraftCapacities& table,
              Draft& draft) {
  const Mention name = run.name == place.text ? place : place.part(draft.keep(run.name));
  if (shape.has(Role::period) || shape.has(Role::team))
    draft.people.runs.push_back({place, name.text, draft.keep(run.period)});
  read_quota_cells(shape, row, name, table.quotas, draft);
  const Mention cell = shape.sheet->mention(row, run.capacity_column);
  // A place whose cell was complained of still exists, or every choice of it would be an error too.
  std::int64_t capacity = is_no_rating(cell.text) ? draft.options.capacity.value_or(1)
                                                  : read_capacity(cell, draft).value_or(max_capacity);
  if (shape.adds_capacities && is_no_rating(cell.text) && shape.has(Role::seats)) capacity = 0;
  for (const int column : shape.all(Role::seats))
    capacity += read_capacity(shape.sheet->mention(row, column), draft).value_or(0);
  table.entries.emplace_back(name, capacity);
}

/// Gives each row of a place the sum of their capacities, and the least of their minimums.
void add_up(DraftCapacities& table, const Shape& shape) {
  std::unordered_map<std::string, std::int64_t> sums;
  for (const auto& [name, capacity] : table.entries)
    sums[shape.key(name.text)] += std::min<std::int64_t>(capacity, max_capacity);
  for (auto& [name, capacity] : table.entries) capacity = sums[shape.key(name.text)];
  std::unordered_map<std::string, std::int64_t> minimums;
  for (int pass = 0; pass < 2; ++pass) {
    for (DraftQuota& quota : table.quotas) {
      if (quota.kind != Kind::minimum) continue;
      std::int64_t& least = minimums.try_emplace(shape.key(quota.agent.text), quota.number).first->second;
      quota.number = least = std::min(least, quota.number);
    }
  }
}

bool says_nothing(const DraftSupervisor& supervisor) {
  return !supervisor.capacity && supervisor.list.empty() && supervisor.quotas.empty();
}

/// Places rank by their supervisor's list, so they cannot have both a supervisor and a list.
void settle_lists_of_places(const Reading& reading, Draft& draft) {
  if (draft.supervisors.empty() || reading.groups.size() < 2 || reading.groups[1].is_silent()) return;
  if (std::all_of(draft.supervisors.begin(), draft.supervisors.end(), says_nothing)) {
    for (const DraftSupervisor& supervisor : std::exchange(draft.supervisors, {}))
      draft.ledger.pass_over(supervisor.name, "this supervisor has no limit");
    return;
  }
  NameSet ranking;
  for (const DraftAgent& place : draft.sides[1].agents) {
    if (!place.list.empty()) ranking.insert(draft.renames.key(place.name.text));
  }
  const Shape& lists = *reading.groups[1].shape;
  for (const Shape* places : reading.with(Purpose::places)) {
    const auto has_both = [&](int row) {
      return !places->sheet->at(row, places->the(Role::supervisor)).empty() &&
             ranking.contains(places->key(places->name_in(row, places->name_columns())));
    };
    if (std::none_of(places->rows.begin(), places->rows.end(), has_both)) continue;
    Mend without_limits = places->read_as("the rankings count, and the limits do not",
                                          {places->the(Role::supervisor)}, Role::ignore);
    for (const Group& table : reading.supervisors)
      without_limits = without_limits.with(table.shape->left_out(""));
    draft.ask(lists.sheet->title(),
              "here places rank for themselves, but a place with a supervisor ranks by that supervisor's one "
              "list. Which counts?",
              {lists.left_out("the supervisors' limits count, and these rankings do not"), without_limits});
    draft.raise();
  }
}

}  // namespace

std::optional<std::int64_t> read_capacity(const Mention& cell, Draft& draft) {
  return read_count(cell, "capacity", draft);
}

void account_for_blank_capacities(const Shape& shape, const std::vector<int>& rows, Draft& draft) {
  const int column = shape.the(Role::capacity);
  if (column == none || draft.options.capacity || shape.has(Role::seats)) return;
  std::vector<int> blanks = rows;
  std::erase_if(blanks, [&](int row) { return !is_no_rating(shape.sheet->at(row, column)); });
  if (blanks.empty() || (blanks.size() == rows.size() && shape.purpose == Purpose::rankings)) return;
  draft.remark(shape.sheet->mention(blanks[0], column).place(),
               say("this capacity is blank{}, and was read as 1; write a number, or give one for all blanks "
                   "with {--capacity}",
                   blanks.size() > 1 ? fmt::format(", as {} more are", blanks.size() - 1) : ""));
}

void read_quota_cells(const Shape& shape, int row, const Mention& agent, std::vector<DraftQuota>& quotas,
                      Draft& draft) {
  const Sheet& sheet = *shape.sheet;
  if (const auto least = read_count(sheet.mention(row, shape.the(Role::minimum)), "minimum", draft))
    quotas.push_back({Kind::minimum, agent, sheet.mention(row, shape.the(Role::minimum)), *least});
  if (const Mention cell = sheet.mention(row, shape.the(Role::closable)); !is_no_rating(cell.text)) {
    const std::optional<bool> may_close = yes_or_no(cell.text);
    if (!may_close)
      draft.complain(cell, quote(cell.text) + " does not say if the place may close; write yes or no");
    quotas.push_back({Kind::closable, agent, cell, static_cast<int>(may_close.value_or(false))});
  }
  if (const Mention cell = sheet.mention(row, shape.the(Role::supervisor)); !is_no_rating(cell.text)) {
    quotas.push_back({Kind::supervisor, agent, cell});
    if (shape.has(Role::supervisor_limit) || shape.has(Role::supervisor_minimum))
      read_beside_place(shape, row, cell, draft);
  }
}

void read_places(const Shape& shape, Draft& draft) {
  const int names = shape.the(Role::name);
  DraftCapacities table{shape.words(names).empty() ? "" : shape.words(names)[0]};
  table.names_only = !shape.has(Role::capacity) && !shape.has(Role::period);
  const std::vector<int> name_columns = shape.name_columns();
  std::vector<int> named_rows;
  std::vector<int> nameless;
  for (const int row : shape.rows) {
    const Mention name =
        shape.meant(shape.sheet->mention(row, names).part(draft.keep(shape.name_in(row, name_columns))));
    const Mention cell = shape.sheet->mention(row, shape.the(Role::capacity));
    if (name.text.empty()) {
      draft.ledger.pass_over(name, "it names no place");
      if (!cell.text.empty()) nameless.push_back(row);
      continue;
    }
    named_rows.push_back(row);
    const std::vector<Run> runs = runs_in(shape, row, std::string(name.text));
    for (const Run& run : runs) read_run(shape, row, name, run, table, draft);
    if (runs.empty())
      draft.complain(name, quote(name.text) + " runs in no period; give it seats in one, or delete the row");
  }
  if (!nameless.empty()) {
    draft.ask(shape.sheet->mention(nameless[0], names).place(),
              "this row has no name; fill it in, or delete the row",
              {shape.without_rows("such rows are not to be read", nameless)});
  }
  if (shape.adds_capacities) add_up(table, shape);
  account_for_blank_capacities(shape, named_rows, draft);
  draft.capacities.push_back(std::move(table));
  draft.understood.push_back(fmt::format("{} has {}{}", shape.sheet->title(),
                                         counted(length(listed_names(shape)), "place"),
                                         other_columns(shape)));
}

void read_supervisors(const Group& table, const NameSet& students, Draft& draft) {
  const int earlier = length(draft.supervisors);
  DraftSide side = read_group(table, students, false, draft);
  for (DraftSupervisor& supervisor : side.agents) {
    const auto [at, is_new] = draft.supervisor_numbers.try_emplace(table.shape->key(supervisor.name.text),
                                                                   length(draft.supervisors));
    DraftSupervisor* const known = at->second < earlier ? &draft.supervisors[at->second] : nullptr;
    const bool adds = known != nullptr && (!supervisor.capacity || !known->capacity) &&
                      (supervisor.list.empty() || known->list.empty());
    if (!adds) {
      draft.supervisors.push_back(std::move(supervisor));
      continue;
    }
    draft.ledger.use(supervisor.name);
    if (supervisor.capacity) known->capacity = supervisor.capacity;
    if (known->list.empty()) known->list = std::move(supervisor.list);
    known->quotas.insert(known->quotas.end(), supervisor.quotas.begin(), supervisor.quotas.end());
  }
  draft.understood.push_back(fmt::format("{} has {}{}", table.sheet().title(),
                                         counted(length(side.agents), "supervisor"),
                                         table.is(Layout::list) ? "" : " and their rankings"));
}

void account_for_supervisors(const Reading& reading, Draft& draft) {
  settle_lists_of_places(reading, draft);
  std::vector<std::string> unlimited;
  for (const DraftSupervisor& supervisor : draft.supervisors) {
    if (!supervisor.capacity) unlimited.push_back(quote(supervisor.name.text));
  }
  if (!unlimited.empty() && unlimited.size() < draft.supervisors.size())
    draft.warn("unlike the other supervisors, these have no limit: " + listed(unlimited));
  if (!draft.supervisors.empty()) return;
  for (const DraftCapacities& table : draft.capacities) {
    const auto named = std::find_if(table.quotas.begin(), table.quotas.end(),
                                    [](const DraftQuota& quota) { return quota.kind == Kind::supervisor; });
    if (named == table.quotas.end()) continue;
    draft.warn(named->cell.place() +
               ": the supervisors have no limits, so they play no part; give a table of them, "
               "or a column \"Supervisor capacity\"");
    return;
  }
}

}  // namespace banns
