// Rules: in columns beside a name, one to a row, or as marks in a matrix.
#include <fmt/format.h>

#include "base/spelling.hpp"
#include "read/tables/tables.hpp"

namespace banns {
namespace {

RuleKind kind_of(Role role) {
  return role == Role::must    ? RuleKind::forced
         : role == Role::avoid ? RuleKind::forbidden
                               : RuleKind::excluded;
}

void read_hardness(const Mention& cell, DraftRule& rule, Draft& draft) {
  const std::string word = folded(cell.text);
  rule.hard = cell_says(word, Meaning::hard) || yes_or_no(word) == true;
  if (!rule.hard && !cell_says(word, Meaning::soft) && !yes_or_no(word))
    draft.complain(cell, quote(cell.text) + " does not say if the rule is hard; write yes or no");
}

void read_weight(const Mention& cell, DraftRule& rule, Draft& draft) {
  if (cell.text.empty() && rule.kind != RuleKind::cost) return;
  const auto number = whole_number(cell.text);
  if (!number) draft.complain(cell, quote(cell.text) + " is not a whole number; write one");
  rule.number = number.value_or(1);
}

/// "Avoid weight" goes with the column "Avoid", and a plain "Weight" with any.
int column_beside(const Shape& shape, Role role, RuleKind kind) {
  int found = none;
  for (const int column : shape.all(role)) {
    const std::optional<RuleKind> own = rule_kind(shape.heading(column));
    const bool is_plain =
        shape.words(column).size() <= 1 || shape.is_given(column) || shape.layout == Layout::pairs;
    if (own == kind || (found == none && is_plain && own.value_or(RuleKind::cost) == RuleKind::cost))
      found = column;
  }
  return found;
}

/// Whether a cell of yes or no makes a rule. Where others say no, a blank says nothing.
bool makes_rule(const Mention& cell, Role role, bool blank_means_no, Draft& draft) {
  const std::optional<bool> says = yes_or_no(cell.text);
  if (!says) draft.complain(cell, quote(cell.text) + " says neither yes nor no; write one of them");
  if (role != Role::eligible) return says == true;
  return says == false && (blank_means_no || !cell.text.empty());
}

bool never_says_no(const Shape& shape) {
  const std::set<int>& columns = shape.all(Role::eligible);
  return std::none_of(shape.rows.begin(), shape.rows.end(), [&](int row) {
    return std::any_of(columns.begin(), columns.end(), [&](int column) {
      const std::string_view cell = shape.sheet->at(row, column);
      return !cell.empty() && yes_or_no(cell) == false;
    });
  });
}

/// A cell may name several, and each gets a rule. Further columns of names make the row a group.
void read_pair(const Shape& shape, int row, RuleKind kind, const NameSet& known, Draft& draft) {
  const auto names_at = [&](int column) {
    const Mention cell = shape.sheet->mention(row, column);
    const std::vector<Choice> names =
        cell.text.empty() ? std::vector<Choice>() : names_in_cell(shape, cell, known, false, draft);
    const auto is_known = [&](const Choice& one) { return known.contains(shape.key(one.name.text)); };
    const bool are_several = names.size() > 1 && std::any_of(names.begin(), names.end(), is_known);
    return are_several ? names : std::vector<Choice>{{shape.meant(cell)}};
  };
  std::vector<Choice> earlier = names_at(shape.the(Role::name));
  std::vector<int> columns{shape.the(Role::whom)};
  std::copy_if(shape.all(Role::name).begin(), shape.all(Role::name).end(), std::back_inserter(columns),
               [&](int column) {
                 return column > std::max(columns[0], shape.the(Role::name)) &&
                        !shape.sheet->at(row, column).empty();
               });
  for (const int column : columns) {
    const std::vector<Choice> later = names_at(column);
    for (const Choice& first : earlier) {
      for (const Choice& second : later) add_rule(shape, row, {kind, first.name, second.name}, draft);
    }
    if (kind != RuleKind::forced) earlier.insert(earlier.end(), later.begin(), later.end());
  }
}

void read_pairs(const Shape& shape, const NameSet& known, Draft& draft) {
  const Sheet& sheet = *shape.sheet;
  const std::vector<int> flags = shape.rule_columns();
  const bool blank_means_no = never_says_no(shape);
  for (const int row : shape.rows) {
    const auto add = [&](RuleKind kind) { read_pair(shape, row, kind, known, draft); };
    for (const int column : flags) {
      const Role role = shape.column(column).role;
      if (makes_rule(sheet.mention(row, column), role, blank_means_no, draft)) add(kind_of(role));
    }
    if (!flags.empty()) continue;
    const Mention cell = sheet.mention(row, shape.the(Role::rule));
    if (const auto kind = rule_kind(shape.has(Role::rule) ? cell.text : sheet.name)) {
      add(*kind);
    } else {
      draft.complain(cell, quote(cell.text) + " is no kind of rule; " +
                               suggest(cell.text, {"force", "forbid", "exclude", "together", "apart"}));
    }
  }
}

void read_marks(const Shape& shape, bool rows_are_first, Draft& draft) {
  const Sheet& sheet = *shape.sheet;
  const std::vector<int> columns = shape.rule_columns();
  const bool blank_means_no = never_says_no(shape);
  for (const int row : shape.rows) {
    for (const int column : columns) {
      const Role role = shape.column(column).role;
      DraftRule rule{kind_of(role), sheet.mention(row, shape.the(Role::name)),
                     sheet.mention(shape.header, column)};
      const bool is_diagonal = rule.first.text == rule.second.text && draft.sides.size() == 1;
      if (is_diagonal || !makes_rule(sheet.mention(row, column), role, blank_means_no, draft)) continue;
      if (!rows_are_first) std::swap(rule.first, rule.second);
      draft.rules.push_back(rule);
    }
  }
}

bool holds_first_choice_flags(const Shape& shape, int column) {
  return shape.column(column).role == Role::must && shape.has(Role::choice) && shape.only(column, is_flag) &&
         !shape.is_numeric(column);
}

}  // namespace

void add_rule(const Shape& shape, int row, DraftRule rule, Draft& draft) {
  read_weight(shape.sheet->mention(row, column_beside(shape, Role::weight, rule.kind)), rule, draft);
  read_hardness(shape.sheet->mention(row, column_beside(shape, Role::hard, rule.kind)), rule, draft);
  draft.rules.push_back(rule);
}

std::vector<int> first_choice_flags(const Shape& shape) {
  std::vector<int> columns = shape.rule_columns();
  std::erase_if(columns, [&](int column) { return !holds_first_choice_flags(shape, column); });
  return columns;
}

void read_rule_cells(const Shape& shape, int row, std::string_view name, bool is_first, const NameSet& known,
                     Draft& draft) {
  for (const Role role : {Role::must, Role::avoid, Role::exclude}) {
    for (const int column : shape.all(role)) {
      const Mention cell = shape.sheet->mention(row, column);
      if (cell.text.empty() || (cell.text == "0" && !known.contains("0")) ||
          (is_flag(cell.text) && holds_first_choice_flags(shape, column)))
        continue;
      for (const Choice& other : names_in_cell(shape, cell, known, false, draft)) {
        const Mention own = cell.part(name);
        add_rule(shape, row, {kind_of(role), is_first ? own : other.name, is_first ? other.name : own},
                 draft);
      }
    }
  }
}

void read_rules(const Shape& shape, const NameSet& known, const NameSet& first_side, Draft& draft) {
  const int before = length(draft.rules);
  for (const int row : shape.purpose == Purpose::rules ? shape.rows : std::vector<int>())
    draft.ledger.pass_over(shape.sheet->mention(row, 0), "it makes no rule");
  const bool rows_are_first =
      shape.purpose != Purpose::places && overlap(listed_names(shape), first_side) > 0;
  if (shape.layout == Layout::pairs) read_pairs(shape, known, draft);
  if (shape.layout == Layout::matrix) read_marks(shape, rows_are_first, draft);
  for (const int row : shape.layout == Layout::list ? shape.rows : std::vector<int>())
    read_rule_cells(shape, row, shape.meant({draft.keep(shape.name_in(row, shape.name_columns()))}).text,
                    rows_are_first, known, draft);
  draft.understood.push_back(
      fmt::format("{} has {}", shape.sheet->title(), counted(length(draft.rules) - before, "rule")));
}

}  // namespace banns
