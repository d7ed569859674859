#include "read/tables/group.hpp"

#include <fmt/format.h>

#include "base/spelling.hpp"
#include "read/draft/list_reader.hpp"
#include "read/tables/leftovers.hpp"
#include "read/tables/quota_tables.hpp"
#include "read/tables/ratings.hpp"
#include "read/tables/tables.hpp"

namespace banns {
namespace {

using Layout = Shape::Layout;

class GroupReader {
 public:
  GroupReader(const Group& group, const NameSet& facing, bool is_first, Draft& draft)
      : group_(group),
        shape_(*group.shape),
        sheet_(group.sheet()),
        facing_(facing),
        is_first_(is_first),
        draft_(draft),
        side_{group.side_name} {}

  DraftSide read() {
    std::erase_if(shape_.rule_columns, [&](const auto& rules) {
      if (!is_no_rule_column(shape_, rules.first, facing_, draft_)) return false;
      draft_.warnings.push_back(fmt::format(
          "{}: the column {} names no agent, and was not read as rules; if it holds some, mend the names",
          sheet_.title(), shape_.called(rules.first)));
      return true;
    });
    std::string how;
    if (group_.is(Layout::long_table)) {
      read_long_table();
      how = fmt::format("a long table in which {} gives {} {}", shape_.called(shape_.who),
                        shape_.called(shape_.whom), rate(shape_.heading(shape_.value)));
    } else if (group_.is(Layout::matrix)) {
      read_matrix();
      how = fmt::format("a matrix in which each {} gives {}", group_.by_columns ? "column" : "row",
                        rate(shape_.heading(shape_.who)));
    } else if (group_.block.grid) {
      read_answers();
      how = fmt::format("a grid of {} for {}", rate(group_.block.title), quote(group_.block.title));
    } else {
      read_answers();
      const auto& columns = group_.block.columns;
      how = columns.size() == 1 ? "lists in column " + shape_.called(columns[0])
                                : counted(length(columns), "choice column");
      if (shape_.header == none) how += " and no header";
    }
    if (group_.is(Layout::answers) || group_.is(Layout::headerless)) {
      how += group_.name == none ? ", its rows numbered"
                                 : ", with names in column " + shape_.called(group_.name);
    }
    if (shape_.capacity != none) how += ", capacities in " + shape_.called(shape_.capacity);
    how += quota_columns(shape_);
    for (const auto& [column, kind] : shape_.rule_columns) {
      const char* const pairs = kind == RuleKind::forced      ? "forced"
                                : kind == RuleKind::forbidden ? "forbidden"
                                                              : "excluded";
      how += fmt::format(", {} pairs in {}", pairs, shape_.called(column));
    }
    if (!side_.agents.empty() && std::all_of(side_.agents.begin(), side_.agents.end(),
                                             [](const DraftAgent& agent) { return agent.capacity == 0; })) {
      draft_.warnings.push_back(
          fmt::format("{}: every capacity of {} is 0, so nobody is matched; leave the cells blank for 1",
                      sheet_.title(), quote(side_.name)));
    }
    draft_.understood.push_back(fmt::format("{} has {}", sheet_.title(), how));
    return std::move(side_);
  }

 private:
  /// Turns the gathered ratings into lists, and says what they were taken for.
  std::string rate(std::string_view label) {
    Ratings ratings(sheet_, ratings_, label, draft_);
    for (int k = 0; k < length(ratings_); ++k)
      side_.agents[k].list = ratings.order(ratings_[k], group_.is(Layout::long_table));
    return ratings.scores ? "scores (higher is better)" : "ranks (1 is best)";
  }

  /// The agent of a row; nothing, and a complaint, if the row has no name.
  std::optional<Mention> name_in(int row) {
    const Mention cell = sheet_.mention(row, group_.name);
    const std::string name = group_.name_of(row);
    if (!name.empty()) return cell.part(draft_.keep(name));
    draft_.complain(cell, "this row has no name; fill it in, or delete the row");
    return std::nullopt;
  }

  void read_extras(int row, DraftAgent& agent) {
    if (shape_.capacity != none) {
      if (const auto capacity = read_capacity(sheet_.mention(row, shape_.capacity), draft_))
        agent.capacity = capacity;
    }
    read_quota_cells(shape_, row, group_.name, agent.name, agent.quotas, draft_);
    read_rule_cells(shape_, row, agent.name.text, is_first_, facing_, draft_);
  }

  void read_answers() {
    const Block& block = group_.block;
    for (const int row : group_.rows) {
      const auto name = name_in(row);
      if (!name) continue;
      DraftAgent& agent = side_.agents.emplace_back(DraftAgent{*name});
      read_extras(row, agent);
      if (block.grid) ratings_.emplace_back();
      for (const int column : block.columns) {
        const Mention cell = sheet_.mention(row, column);
        if (block.grid) {
          ratings_.back().push_back(
              {sheet_.mention(shape_.header, column).part(grid_label(shape_.heading(column))), cell});
        } else if (!cell.text.empty()) {
          for (const Choice& choice : names_in_cell(cell, facing_, block.columns.size() == 1, draft_))
            agent.list.push_back(choice);
        }
      }
    }
  }

  void read_matrix() {
    const NameSet labels = group_.column_names();
    std::vector<int> columns;
    for (int column = 0; column < sheet_.width(); ++column) {
      const std::string label = folded(shape_.heading(column));
      if (column != shape_.who && (labels.contains(label) || (facing_.contains(label) && !group_.by_columns)))
        columns.push_back(column);
    }
    if (group_.by_columns) {
      for (const int column : columns) side_.agents.push_back({sheet_.mention(shape_.header, column)});
      ratings_.resize(columns.size());
    }
    for (const int row : group_.rows) {
      const auto name = name_in(row);
      if (!name) continue;
      if (means_capacity(words_of(name->text))) {
        DraftCapacities& table = draft_.capacities.emplace_back();
        for (const int column : columns) {
          if (const auto capacity = read_capacity(sheet_.mention(row, column), draft_))
            table.entries.emplace_back(sheet_.mention(shape_.header, column), *capacity);
        }
        continue;
      }
      if (!group_.by_columns) {
        read_extras(row, side_.agents.emplace_back(DraftAgent{*name}));
        ratings_.emplace_back();
      }
      for (int k = 0; k < length(columns); ++k) {
        const Mention label = sheet_.mention(shape_.header, columns[k]);
        const Mention cell = sheet_.mention(row, columns[k]);
        const bool diagonal = side_.name.empty() && folded(label.text) == folded(name->text);
        if (!cell.text.empty() && !diagonal)
          (group_.by_columns ? ratings_[k] : ratings_.back())
              .push_back({group_.by_columns ? *name : label, cell});
      }
    }
    if (group_.by_columns && (shape_.capacity != none || !shape_.rule_columns.empty())) {
      sheet_.fail(
          "its columns rank its rows, so capacities and rules for the rows belong in the other table; move "
          "them there");
    }
  }

  void read_long_table() {
    std::unordered_map<std::string, int> index;
    std::vector<std::string> idle;
    for (const int row : group_.rows) {
      const auto name = name_in(row);
      if (!name) continue;
      const auto [at, is_new] = index.try_emplace(folded(name->text), length(side_.agents));
      if (is_new) side_.agents.push_back({*name});
      ratings_.resize(side_.agents.size());
      read_extras(row, side_.agents[at->second]);
      const Rating rating{sheet_.mention(row, shape_.whom), sheet_.mention(row, shape_.value)};
      if (!rating.whom.text.empty()) ratings_[at->second].push_back(rating);
      if (rating.whom.text.empty() != rating.cell.text.empty())
        idle.push_back(std::to_string(sheet_.number(row)));
    }
    if (!idle.empty())
      draft_.warnings.push_back(fmt::format("{}: no one or no value in row {}, so not listed", sheet_.title(),
                                            listed(idle, "and", 5)));
  }

  const Group& group_;
  Shape shape_;  ///< Without the columns that only look like rules.
  const Sheet& sheet_;
  const NameSet& facing_;
  bool is_first_;
  Draft& draft_;
  DraftSide side_;
  std::vector<std::vector<Rating>> ratings_;
};

}  // namespace

std::vector<Choice> names_in_cell(const Mention& cell, const NameSet& known, bool is_list, Draft& draft) {
  const auto is_known = [&](std::string_view text) { return known.contains(folded(text)); };
  if (is_known(cell.text)) return {{cell}};
  if (is_no_rating(cell.text) || has_word({folded(cell.text)}, {"none", "no", "nobody", "no one"})) return {};
  const std::size_t mark = std::string_view(";\n>|,").find_first_of(cell.text);
  const std::vector<std::string_view> words = split(cell.text, ' ');
  const bool bracketed = is_list && cell.text.find('(') != std::string_view::npos && mark >= 4;
  if (bracketed && !known.empty())
    return read_list(
        cell.text, [&](std::string_view piece) { return cell.part(piece); }, draft);
  const bool spaced = mark == std::string_view::npos &&
                      2 * std::count_if(words.begin(), words.end(), is_known) > length(words) &&
                      cell.text.find('=') == std::string_view::npos;
  std::vector<Choice> choices;
  for (const std::string_view piece :
       spaced ? words : split(cell.text, mark == std::string_view::npos ? ';' : ";\n>|,"[mark])) {
    const std::vector<std::string_view> tie = is_known(piece) ? std::vector{piece} : split(piece, '=');
    for (const std::string_view& name : tie)
      choices.push_back({cell.part(name), &name != tie.data() || (!is_list && !choices.empty())});
  }
  return choices;
}

std::string Group::name_of(int row) const {
  if (name == none) return std::to_string(std::lower_bound(rows.begin(), rows.end(), row) - rows.begin() + 1);
  return as_name(trimmed(fmt::format("{} {}", sheet().at(row, name), sheet().at(row, surname))));
}

NameSet Group::row_names() const {
  NameSet names;
  for (const int row : rows) names.insert(folded(name_of(row)));
  names.erase("");
  return names;
}

NameSet Group::column_names() const {
  NameSet names;
  const std::vector<int> filled = shape->spare_columns();
  for (const int column : sheet().filled(shape->header)) {
    const auto is_blank = [&](int row) { return is_no_rating(sheet().at(row, column)); };
    const bool rated =
        std::binary_search(filled.begin(), filled.end(), column)
            ? shape->is_numeric(column) || std::all_of(rows.begin(), rows.end(), is_blank)
            : column != shape->who && column != shape->capacity && !rule_kind(shape->heading(column));
    const std::vector<std::string> words = shape->words(column);
    if (rated && !is_aside(words) && !(words.size() == 1 && has_word(words, {"total", "sum", "average"})))
      names.insert(folded(shape->heading(column)));
  }
  return names;
}

NameSet Group::mentions() const {
  if (is(Layout::matrix)) return by_columns ? row_names() : column_names();
  NameSet names;
  for (const int column : is(Layout::long_table) ? std::vector{shape->whom} : block.columns) {
    if (block.grid) names.insert(folded(grid_label(shape->heading(column))));
    for (const int row : rows) {
      const std::string_view cell = sheet().at(row, column);
      if (block.grid || is_no_rating(cell) || !names.insert(folded(cell)).second) continue;
      for (const std::string_view piece : split(cell, ';')) names.insert(folded(piece));
      const std::size_t marks =
          block.columns.size() == 1 && cell.find_first_of(";\n>|,") == std::string_view::npos ? 9 : 8;
      std::string pieces(cell);
      std::replace_if(
          pieces.begin(), pieces.end(),
          [&](char c) { return std::string_view(";\n>|,=() ", marks).find(c) != std::string_view::npos; },
          ';');
      for (const std::string_view piece : split(pieces, ';')) names.insert(folded(piece));
    }
  }
  return names;
}

DraftSide Group::read(const NameSet& facing, bool is_first, Draft& draft) const {
  Group whole = *this;
  account_for_leftovers(whole, facing, draft);
  return GroupReader(whole, facing, is_first, draft).read();
}

}  // namespace banns
