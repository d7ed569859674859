// The rankings of one side, from choices, a grid, a matrix or a long table.
#include <fmt/format.h>

#include "base/spelling.hpp"

#include "read/reading/period_wishes.hpp"
#include "read/tables/ratings.hpp"
#include "read/tables/tables.hpp"

namespace banns {
namespace {

constexpr int most_rows_named = 5;

class GroupReader {
 public:
  GroupReader(const Group& group, const NameSet& facing, bool is_first, Draft& draft)
      : group_(group),
        block_(group.block),
        shape_(*group.shape),
        sheet_(group.sheet()),
        facing_(facing),
        is_first_(is_first),
        draft_(draft),
        side_{.name = group.side_name, .former_name = group.former_name} {}

  DraftSide read() {
    for (int column = 0; column < shape_.width() && email_ == none; ++column) {
      if (column != group_.name() && shape_.mostly(column, is_email)) email_ = column;
    }

    std::string how;
    if (group_.is(Layout::long_table)) {
      read_long_table();
      how = fmt::format("a long table in which {} gives {} {}", shape_.called(group_.names),
                        shape_.called(shape_.the(Role::whom)),
                        shape_.has(Role::value) ? rate(shape_.heading(shape_.the(Role::value)))
                                                : "in the order of the rows");
    } else if (group_.is(Layout::answers_down)) {
      read_choices_down();
      how = "a column of choices below each name";
    } else if (group_.is(Layout::matrix)) {
      read_grid();
      how = fmt::format("a matrix in which each {} gives {}", group_.by_columns ? "column" : "row",
                        rate(block_.title));
    } else {
      how = block_.is_grid() ? describe_grid() : describe_choices();
      how += group_.names.empty()
                 ? ", its rows numbered"
                 : fmt::format(", with names in {}{}", group_.names.size() == 1 ? "column " : "",
                               shape_.called(group_.names));
    }
    ask_about_nameless_rows();
    if (shape_.purpose == Purpose::supervisors) return std::move(side_);
    if (!group_.by_columns && !group_.is(Layout::long_table))
      account_for_blank_capacities(shape_, group_.rows, draft_);
    if (!side_.agents.empty() && std::all_of(side_.agents.begin(), side_.agents.end(),
                                             [](const DraftAgent& agent) { return agent.capacity == 0; })) {
      draft_.remark(
          sheet_.title(),
          fmt::format("every capacity of {} is 0, so nobody is matched; leave the cells blank for 1",
                      quote(side_.name)));
    }
    if (!abandoned_.empty())
      draft_.remark(sheet_.title(), fmt::format("row {} has no name and no answer, and was not read",
                                                listed(abandoned_, "and", most_rows_named)));
    if (shape_.sequel_of == nullptr || shape_.sequel_of->sheet != &sheet_)
      draft_.understood.push_back(fmt::format("{} has {}{}", sheet_.title(), how, other_columns(shape_)));
    return std::move(side_);
  }

 private:
  std::string describe_grid() {
    read_grid();
    return fmt::format("a grid of {}{}", rate(block_.title),
                       block_.title.empty() ? "" : " for " + quote(block_.title));
  }

  std::string describe_choices() {
    if (has_rated_lists(group_)) {
      read_rated_lists();
      return fmt::format("lists of {} in column {}", rate(shape_.heading(block_.columns[0])),
                         shape_.called(block_.columns[0]));
    }
    read_choices();
    const std::vector<int>& columns = block_.columns;
    if (shape_.has_ticked_lists) return "wishes that are all alike in " + shape_.called(columns);
    return (columns.size() == 1 ? "lists in column " + shape_.called(columns[0])
                                : counted(length(columns), "choice column")) +
           (shape_.header == none ? " and no header" : "");
  }

  /// Turns the gathered ratings into lists, and says what they were taken for.
  std::string rate(std::string_view label) {
    Ratings ratings(shape_, ratings_, label, draft_);
    for (int k = 0; k < length(ratings_); ++k) {
      DraftAgent& agent = side_.agents[k];
      agent.list = ratings.order(ratings_[k], group_.is(Layout::long_table));
      for (const Rating& rating : ratings_[k]) {
        const std::optional<RuleKind> kind = ratings.rule_in(rating.cell);
        if (kind) add_rule(*kind, agent.name, rating.whom);
      }
    }
    ratings.report();
    return ratings.has_bids ? "bids in words"
           : ratings.scores ? "scores (higher is better)"
                            : "ranks (1 is best)";
  }

  void add_rule(RuleKind kind, const Mention& own, const Mention& other) {
    draft_.rules.push_back({kind, is_first_ ? own : other, is_first_ ? other : own});
  }

  void ask_about_nameless_rows() {
    if (nameless_.empty()) return;
    std::vector<Mend> mends;
    for (const int column : shape_.spare_columns()) {
      const bool fills_them = std::none_of(nameless_.begin(), nameless_.end(),
                                           [&](int row) { return sheet_.at(row, column).empty(); });
      if (fills_them && shape_.is_distinct(column) && !shape_.mostly(column, is_time_stamp) &&
          !shape_.mostly(column, is_prose) && mends.size() < 2)
        mends.push_back(shape_.read_as(fmt::format("everyone is to go by {}", shape_.shown(column)), {column},
                                       Role::name));
    }
    mends.push_back(shape_.without_rows(
        nameless_.size() == 1 ? "it is not to be read" : "they are not to be read", nameless_));
    const std::string more =
        nameless_.size() == 1 ? "" : fmt::format(", nor have {} more", nameless_.size() - 1);
    draft_.ask(sheet_.mention(nameless_[0], group_.name()).place(),
               fmt::format("this row has no name{}; fill it in, or delete the row", more), std::move(mends));
  }

  /// The agent of a row; nothing if it has no name.
  std::optional<Mention> name_in(int row) {
    const Mention cell = sheet_.mention(row, group_.name());
    std::string name = group_.name_of(row);
    if (name == cell.text && !name.empty()) return cell;
    if (!name.empty()) return cell.part(draft_.keep(std::move(name)));
    const std::vector<int> filled = sheet_.filled(row);
    if (std::all_of(filled.begin(), filled.end(), [&](int column) {
          return shape_.column(column).role == Role::ignore || is_no_choice(sheet_.at(row, column)) ||
                 sheet_.at(row, column) == "0";
        })) {
      draft_.ledger.pass_over(cell, "it has no name and no answer");
      abandoned_.push_back(std::to_string(sheet_.number(row)));
    } else {
      nameless_.push_back(row);
    }
    return std::nullopt;
  }

  void read_extras(int row, DraftAgent& agent) {
    if (email_ != none) agent.email = sheet_.at(row, email_);

    if (shape_.has(Role::capacity)) {
      if (const auto capacity = read_capacity(sheet_.mention(row, shape_.the(Role::capacity)), draft_))
        agent.capacity = capacity;
    }
    read_quota_cells(shape_, row, agent.name, agent.quotas, draft_);
    read_rule_cells(shape_, row, agent.name.text, is_first_, facing_, draft_);
    for (const int column : first_choice_flags_) {
      if (yes_or_no(sheet_.at(row, column)) == true && !agent.list.empty())
        add_rule(RuleKind::forced, agent.name, agent.list[0].name);
    }
  }

  void read_choices() {
    if (!block_.periods.empty() || shape_.has(Role::period)) return read_choices_by_period();
    for (const int row : group_.rows) {
      const auto name = name_in(row);
      if (!name) continue;
      DraftAgent& agent = side_.agents.emplace_back(DraftAgent{*name});
      for (const int column : block_.columns) add_choices(agent, row, column, block_.columns.size() == 1);
      for (int k = 1; shape_.has_ticked_lists && k < length(agent.list); ++k)
        agent.list[k].tied_with_last = true;
      read_extras(row, agent);
    }
  }

  /// The period is that of the column or of the row. The first choices of all periods are tied, then the
  /// second, and so on.
  void read_choices_by_period() {
    std::unordered_map<std::string, int> index;
    std::vector<std::multimap<std::int64_t, Choice>> numbered;
    for (const int row : group_.rows) {
      const auto name = name_in(row);
      if (!name) continue;
      const auto [at, is_new] = index.try_emplace(shape_.key(name->text), length(side_.agents));
      if (is_new) side_.agents.push_back({*name});
      numbered.resize(side_.agents.size());
      read_extras(row, side_.agents[at->second]);
      draft_.ledger.use(*name);
      for (int k = 0; k < length(block_.columns); ++k) number_choices(row, k, numbered[at->second]);
    }
    for (int a = 0; a < length(numbered); ++a) {
      std::int64_t before = 0;
      for (const auto& [number, choice] : numbered[a])
        side_.agents[a].list.emplace_back(choice).tied_with_last = std::exchange(before, number) == number;
    }
  }

  void number_choices(int row, int k, std::multimap<std::int64_t, Choice>& numbered) {
    const bool is_of_row = block_.periods.empty();
    const Mention cell = sheet_.mention(row, shape_.the(Role::period));
    const std::optional<Words> periods =
        is_of_row ? periods_in(cell.text, draft_.people.periods) : Words{block_.periods[k].first};
    if (!periods || periods->empty())
      return draft_.complain(cell, quote(cell.text) + " is no period of the places; write one of theirs");
    const auto is_alike = [&](const auto& other) { return other.first == periods->front(); };
    const auto columns = is_of_row ? std::ssize(block_.columns)
                                   : std::count_if(block_.periods.begin(), block_.periods.end(), is_alike);
    DraftAgent own;
    add_choices(own, row, block_.columns[k], columns == 1);
    std::int64_t number = is_of_row ? k : block_.periods[k].second - 1;
    for (const Choice& choice : own.list) {
      number += int{!choice.tied_with_last};
      for (const std::string& period : *periods)
        numbered.emplace(number, Choice{choice.name, false, draft_.keep(period)});
    }
  }

  void read_rated_lists() {
    for (const int row : group_.rows) {
      const auto name = name_in(row);
      if (!name) continue;
      read_extras(row, side_.agents.emplace_back(DraftAgent{*name}));
      for (Rating& rating :
           ratings_.emplace_back(rated_items(sheet_.mention(row, block_.columns[0])).value()))
        rating.whom = shape_.meant(rating.whom);
    }
  }

  void read_choices_down() {
    for (int k = 0; k < length(block_.columns); ++k) {
      DraftAgent& agent = side_.agents.emplace_back(DraftAgent{label(k)});
      for (const int row : group_.rows) add_choices(agent, row, block_.columns[k], false);
    }
    for (const int row : group_.rows) draft_.ledger.pass_over(sheet_.mention(row, 0), "it holds no choice");
  }

  void add_choices(DraftAgent& agent, int row, int column, bool is_list) {
    const Mention cell = sheet_.mention(row, column);
    if (cell.text.empty()) return;
    for (const Choice& choice : names_in_cell(shape_, cell, facing_, is_list, draft_))
      agent.list.push_back(choice);
  }

  [[nodiscard]] Mention label(int k) const {
    const Mention heading = sheet_.mention(std::max(shape_.top, 0), block_.columns[k]).part(block_.labels[k]);
    if (!block_.periods.empty())
      return heading.part(
          draft_.keep(fmt::format("{} ({})", shape_.meant(heading).text, block_.periods[k].first)));
    return group_.by_columns ? heading : shape_.meant(heading);
  }

  /// A tick stands for the rank of its column.
  [[nodiscard]] Mention rating_in(int row, int k) {
    const Mention cell = sheet_.mention(row, block_.columns[k]);
    if (block_.ticks.empty()) return cell;
    return cell.part(yes_or_no(cell.text) == false ? std::string_view()
                                                   : draft_.keep(ordinal(block_.ticks[k])));
  }

  void read_capacity_row(int row) {
    DraftCapacities& table = draft_.capacities.emplace_back();
    for (int k = 0; k < length(block_.columns); ++k) {
      if (const auto capacity = read_capacity(sheet_.mention(row, block_.columns[k]), draft_))
        table.entries.emplace_back(sheet_.mention(row, block_.columns[k]).part(label(k).text), *capacity);
    }
  }

  void read_grid() {
    const bool is_matrix = group_.is(Layout::matrix);
    std::vector<Mention> labels;
    labels.reserve(block_.columns.size());
    for (int k = 0; k < length(block_.columns); ++k) labels.push_back(label(k));
    if (group_.by_columns) {
      for (const Mention& name : labels) side_.agents.push_back({name});
      ratings_.resize(block_.columns.size());
    }
    for (const int row : group_.rows) {
      const auto name = name_in(row);
      if (!name) continue;
      if (is_matrix && means_capacity(words_of(name->text))) {
        read_capacity_row(row);
        continue;
      }
      if (group_.by_columns) draft_.ledger.pass_over(*name, "no column ranks it");
      if (!group_.by_columns) {
        read_extras(row, side_.agents.emplace_back(DraftAgent{*name}));
        ratings_.emplace_back();
      }
      for (int k = 0; k < length(block_.columns); ++k) {
        const Mention cell = rating_in(row, k);
        if (cell.text.empty() || labels[k].text.empty() ||
            (is_matrix && side_.name.empty() && folded(block_.labels[k]) == folded(name->text)))
          continue;
        (group_.by_columns ? ratings_[k] : ratings_.back())
            .push_back({group_.by_columns ? shape_.meant(*name) : labels[k], cell});
      }
    }
    if (group_.by_columns && (shape_.has(Role::capacity) || !shape_.rule_columns().empty())) {
      sheet_.fail(
          "its columns rank its rows, so capacities and rules for the rows belong in the other table; move "
          "them there");
    }
  }

  void read_long_table() {
    std::unordered_map<std::string, int> index;
    Words idle;
    for (const int row : group_.rows) {
      const auto name = name_in(row);
      if (!name) continue;
      const auto [at, is_new] = index.try_emplace(shape_.key(name->text), length(side_.agents));
      if (is_new) side_.agents.push_back({*name});
      ratings_.resize(side_.agents.size());
      read_extras(row, side_.agents[at->second]);
      draft_.ledger.pass_over(*name, "it lists nobody");
      if (!shape_.has(Role::value)) {
        add_choices(side_.agents[at->second], row, shape_.the(Role::whom), true);
        continue;
      }
      const Rating rating{shape_.meant(sheet_.mention(row, shape_.the(Role::whom))),
                          sheet_.mention(row, shape_.the(Role::value))};
      if (!rating.whom.text.empty()) ratings_[at->second].push_back(rating);
      if (rating.whom.text.empty() != rating.cell.text.empty())
        idle.push_back(std::to_string(sheet_.number(row)));
    }
    if (!idle.empty())
      draft_.remark(sheet_.title(), fmt::format("no one or no value in row {}, so not listed",
                                                listed(idle, "and", most_rows_named)));
  }

  const Group& group_;
  const Block& block_;
  const Shape& shape_;
  const Sheet& sheet_;
  const NameSet& facing_;
  bool is_first_;
  Draft& draft_;
  DraftSide side_;
  int email_ = none;
  std::vector<int> first_choice_flags_ = first_choice_flags(shape_);
  std::vector<int> nameless_;  ///< The rows that have answers all the same.

  std::vector<std::vector<Rating>> ratings_;
  Words abandoned_;  ///< The numbers of the rows that a form left empty.
};

}  // namespace

DraftSide read_group(const Group& group, const NameSet& facing, bool is_first, Draft& draft) {
  DraftSide side = GroupReader(group, facing, is_first, draft).read();
  for (const Group* sequel : group.sequels) {
    DraftSide more = GroupReader(*sequel, facing, is_first, draft).read();
    std::move(more.agents.begin(), more.agents.end(), std::back_inserter(side.agents));
  }
  return side;
}

}  // namespace banns
