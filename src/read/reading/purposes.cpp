// What each table is for. Places are chosen and their supervisors are not; notes share no name with the rest.
#include <fmt/format.h>

#include <filesystem>

#include "base/spelling.hpp"
#include "read/reading/layouts.hpp"
#include "read/reading/steps.hpp"
#include "read/reading/table_names.hpp"

namespace banns {
namespace {

class Purposes {
 public:
  Purposes(Reading& reading, const Census& census, Draft& draft)
      : shapes_(reading.shapes), census_(census), draft_(draft) {}

  /// Rules, tables that options have set aside, and those that they call places.
  void settle_given() {
    for (Shape& shape : shapes_) {
      if (length(shape.all(Role::ignore)) == shape.width()) shape.leave("an option leaves it out");
      if (shape.origin == Origin::restrictions && shape.purpose != Purpose::nothing) take_rules(shape);
      if (is_input_of_rankings(shape) && shape.layout == Layout::matrix) recognise_eligibility(shape);
    }
    for (Shape& shape : shapes_) {
      if (is_input_of_rankings(shape) && count(Purpose::rankings) > 1) take_given_places(shape);
    }
  }

  /// A table whose wishes another table lists is likelier to hold wishes than one that only looks so, and the
  /// more so the more rows it has.
  void weigh_links() {
    constexpr double weight_of_link = 1;
    std::map<Shape*, double> wishes;
    double most = 1;
    for (Shape* shape : count(Purpose::rankings) > 1 ? weakest_first(shapes_) : std::vector<Shape*>()) {
      const auto lists_its_wishes = [&](const Shape& other) {
        return &other != shape && other.sequel_of == nullptr && other.purpose <= Purpose::places &&
               column_of_the_chosen(other, *shape);
      };
      if (std::any_of(shapes_.begin(), shapes_.end(), lists_its_wishes))
        most = std::max(most, wishes[shape] = length(shape->rows));
    }
    for (const auto& [shape, rows] : wishes) shape->score += weight_of_link * rows / most;
  }

  /// Of those that the likeliest table of rankings chooses. `have_rankings`: even if another table has
  /// theirs.
  void find_places(bool have_rankings) {
    std::vector<Shape*> tables = weakest_first(shapes_);
    if (tables.size() < 2) return;
    const Shape& main = *tables.back();
    tables.pop_back();
    const auto is_other_side = [&](const Shape* shape) {
      return column_of_the_chosen(*shape, main) && ranks_back(*shape, main);
    };
    const std::optional<int> own =
        main.layout == Layout::matrix ? std::nullopt : column_of_the_chosen(main, main);
    const bool is_pool = own && !main.is_numeric(*own);
    if (!have_rankings && (is_pool || std::any_of(tables.begin(), tables.end(), is_other_side))) return;
    const Shape* other_side = nullptr;
    for (Shape* shape : tables) {
      if (is_other_side(shape)) other_side = shape;
      if (!is_other_side(shape)) recognise_places(*shape, main);
    }
    if (other_side == nullptr) return;
    for (Shape* shape : tables) {
      if (shape->purpose == Purpose::rankings && !is_other_side(shape) && !ranks_others(*shape))
        recognise_places(*shape, *other_side);
    }
  }

  void name_places() {
    leave_notes();

    take_capacities();
    for (Shape& shape : shapes_) {
      if (shape.purpose != Purpose::places) continue;
      choose_place_names(shape);
      ask_if_heading(shape);
    }
  }

 private:
  /// In a bare list of names, only that nobody chooses it tells a heading from a place.
  void ask_if_heading(const Shape& shape) {
    if (shape.header != none || shape.is_header_given || shape.width() > 1 || shape.rows.size() < 3) return;
    const int top = shape.rows.front();
    const std::string_view first = shape.sheet->at(top, 0);
    const NameSet wishes = with_halves(chosen());
    if (wishes.contains(shape.key(first)) || first.find_first_of("0123456789") != std::string_view::npos ||
        2 * overlap(shape.names_in(0), wishes) < length(shape.rows))
      return;
    draft_.ask(shape.sheet->mention(top, 0).place(),
               fmt::format("nobody chooses {}. What is it?", quote(first)),
               {shape.header_as("it is the heading", std::to_string(shape.sheet->number(top))),
                shape.header_as("it is a place", "none")});
  }

  /// A table with a given capacity holds places, unless the rest of its cells name someone of another table.
  void take_given_places(Shape& shape) {
    const auto is_quota = [&](int column) {
      const Role role = shape.column(column).role;
      return (role >= Role::capacity && role <= Role::supervisor_minimum) || role >= Role::period;
    };
    if (shape.is_worded || std::none_of(shape.given.begin(), shape.given.end(), is_quota) ||
        ranks_others(shape))
      return;
    make_list(shape, Purpose::places);
    find_list_header(shape, 0);
  }

  /// Whether it wishes for the people of `main`. A matrix may lie either way round.
  static bool ranks_back(const Shape& shape, const Shape& main) {
    if (column_of_the_chosen(main, shape)) return true;
    if (shape.layout != Layout::matrix) return false;
    const NameSet rows = shape.names_in(shape.the(Role::name));
    const NameSet labels = shape.labels_of(shape.blocks[0]);
    return 2 * overlap(labels, chosen_in(main)) >= std::min(length(labels), length(chosen_in(main))) &&
           2 * fullest_column(main, rows).names >= std::min(length(rows), length(main.rows));
  }

  /// Whether it wishes for those who rank in another table.
  [[nodiscard]] bool ranks_others(const Shape& shape) const {
    return std::any_of(shapes_.begin(), shapes_.end(), [&](const Shape& other) {
      return &other != &shape && other.purpose == Purpose::rankings && column_of_the_chosen(other, shape);
    });
  }

  [[nodiscard]] int count(Purpose purpose) const {
    return static_cast<int>(std::count_if(shapes_.begin(), shapes_.end(), [&](const Shape& shape) {
      return shape.purpose == purpose && (purpose != Purpose::rankings || shape.origin == Origin::input);
    }));
  }

  /// By the tables of rankings, but for `except`.
  [[nodiscard]] NameSet chosen(const Shape* except = nullptr) const {
    NameSet names;
    for (const Shape& shape : shapes_) {
      if (&shape != except && shape.purpose == Purpose::rankings && shape.origin == Origin::input)
        names.merge(chosen_in(shape));
    }
    return names;
  }

  void take_rules(Shape& shape) {
    if (shape.layout == Layout::matrix) return make_eligibility(shape, named_rule(shape));
    if (shape.purpose == Purpose::rules) return;
    shape.layout = shape.rule_columns().empty() ? Layout::pairs : Layout::list;
    shape.purpose = Purpose::rules;
  }

  /// What the sheet, the file or the corner of a matrix calls its marks.
  static std::optional<Role> named_rule(const Shape& shape) {
    const Sheet& sheet = *shape.sheet;
    if (!shape.rule_columns().empty()) return shape.column(shape.rule_columns()[0]).role;
    if (const auto role = flag_role(shape.heading(shape.the(Role::name)))) return role;
    return flag_role(sheet.name.empty() ? std::filesystem::path(sheet.file_name).stem().string()
                                        : sheet.name);
  }

  /// A matrix of yes and no holds rules if it is called so, or if two other tables have the rankings.
  void recognise_eligibility(Shape& shape) {
    const auto holds_flags = [](const Shape& own) {
      const std::vector<int>& columns = own.blocks.empty() ? own.given : own.blocks[0].columns;
      return own.layout == Layout::matrix && !own.has(Role::rating) &&
             (!columns.empty() || !own.rule_columns().empty()) &&
             std::all_of(columns.begin(), columns.end(), [&](int column) {
               return std::all_of(own.rows.begin(), own.rows.end(),
                                  [&](int row) { return is_flag(own.sheet->at(row, column)); });
             });
    };
    if (count(Purpose::rankings) < 2 || !holds_flags(shape)) return;
    const auto ranks = [&](const Shape& other) {
      return other.origin == Origin::input && other.purpose == Purpose::rankings &&
             other.layout != Layout::headerless && (other.order < shape.order || !holds_flags(other)) &&
             &other != &shape;
    };
    const std::optional<Role> role = named_rule(shape);
    if (role || std::count_if(shapes_.begin(), shapes_.end(), ranks) >= 2) make_eligibility(shape, role);
  }

  void make_eligibility(Shape& shape, std::optional<Role> role) {
    const std::vector<int> columns = shape.blocks.at(0).columns;
    shape.purpose = Purpose::rules;
    shape.blocks.clear();
    std::int64_t lead = 0;
    for (const int column : columns) {
      shape.suggest(column, role.value_or(Role::eligible), role ? Evidence::heading : Evidence::cells);
      for (const int row : shape.rows) lead += yes_or_no(shape.sheet->at(row, column)) == true ? 1 : -1;
    }
    if (role) return;
    const Mend inverse = shape.read_as("a yes marks a pair that is not possible", columns, Role::exclude);
    if (lead > 0)
      return draft_.remark(shape.sheet->title(), "this was taken to say who is eligible for what", {inverse});
    draft_.ask(shape.sheet->title(), "what do the marks in this matrix mean?",
               {shape.read_as("only the marked pairs are possible", columns, Role::eligible), inverse,
                shape.read_as("the marked pairs must be together", columns, Role::must)});
  }

  /// Names with a few numbers or notes look like rankings, but they are chosen, and choose nobody.
  void recognise_places(Shape& shape, const Shape& chooser) {
    if (shape.is_worded) return;
    Shape list = shape;
    make_list(list, Purpose::places);
    const std::optional<int> names = column_of_the_chosen(list, chooser);
    if (!names) return;
    find_list_header(list, *names);
    std::vector<int> others = list.spare_columns();
    std::erase(others, *names);
    // Lists of names that are all misspelt still share them between their columns.
    const auto shares = [&](int a, int b) {
      const auto has_no_letter = [](std::string_view cell) {
        return cell.find_first_not_of("0123456789:.,-/ ") == std::string_view::npos;
      };
      return !list.mostly(a, has_no_letter) &&
             2 * overlap(list.names_in(a), list.names_in(b)) >= length(list.names_in(a));
    };
    if (shape.layout == Layout::headerless && list.header == none &&
        std::adjacent_find(others.begin(), others.end(), shares) != others.end())
      return;
    shape = std::move(list);
    if (!shape.has(Role::name)) shape.assign(*names, Role::name, Evidence::cells);
    find_quota_columns(shape);
  }

  /// In a workbook, a sheet with no header that shares no name with the others.
  void leave_notes() {
    for (Shape& shape : shapes_) {
      const auto is_beside = [&](const Shape& other) { return other.file == shape.file && &other != &shape; };
      const bool is_unsure = shape.layout == Layout::headerless || shape.is_guessed;
      if (!is_input_of_rankings(shape) || shape.sequel_of != nullptr || !is_unsure || !shape.given.empty() ||
          !draft_.options.sheets.empty() || std::none_of(shapes_.begin(), shapes_.end(), is_beside))
        continue;
      const std::vector<int> columns = shape.spare_columns();
      const NameSet names = columns.empty() ? NameSet() : shape.names_in(columns[0]);
      const NameSet own = chosen_in(shape);
      const auto lists_its_wishes = [&](const Shape& other) {
        return &other != &shape && other.purpose <= Purpose::places && column_of_the_chosen(other, shape);
      };
      const bool takes_part =
          std::any_of(shapes_.begin(), shapes_.end(), lists_its_wishes) ||
          2 * overlap(names, own) >= length(names) || census_.are_elsewhere(names, *shape.sheet) ||
          census_.are_elsewhere(own, *shape.sheet) || (shape.is_guessed && count(Purpose::rankings) == 1);
      const bool only_names = own.empty() && 2 * overlap(names, chosen(&shape)) < length(names);
      if (!takes_part || only_names)
        leave_with_remark(shape, "no rankings, capacities or rules were found here", "", draft_);
    }
  }

  /// Of a file of capacities, one sheet is read as places: the first that has some.
  void take_capacities() {
    std::vector<Shape*> sheets;
    for (Shape& shape : shapes_) {
      if (shape.origin == Origin::capacities && shape.purpose != Purpose::supervisors &&
          shape.purpose != Purpose::nothing)
        sheets.push_back(&shape);
    }
    if (sheets.empty()) return;
    const auto found = std::find_if(sheets.begin(), sheets.end(), [](const Shape* shape) {
      return shape->has(Role::capacity) || shape->purpose == Purpose::places;
    });
    Shape& places = found == sheets.end() ? *sheets[0] : **found;
    for (Shape* other : sheets) {
      if (other != &places) other->leave("another sheet of this file has the capacities");
    }
    if (found == sheets.end()) places.forget_guesses();
    make_list(places, Purpose::places);
    find_list_header(places, places.has(Role::name) ? places.the(Role::name) : 0);
    if (const std::vector<int> columns = places.name_candidates();
        found == sheets.end() && columns.size() == 2)
      places.suggest(
          places.is_numeric(columns[0]) && !places.is_numeric(columns[1]) ? columns[0] : columns[1],
          Role::capacity, Evidence::position);
  }

  void choose_place_names(Shape& shape) {
    if (shape.has(Role::name) && shape.is_given(shape.the(Role::name))) return;
    const std::vector<int> columns = shape.name_candidates();
    if (columns.empty())
      shape.sheet->fail("a table of capacities has two columns: the name, and the number of places");
    const NameSet wanted = columns.size() > 1 ? chosen() : NameSet();
    const auto evidence = [&](int column) {
      const NameSet names = shape.names_in(column);
      return std::tuple{overlap(names, wanted),
                        length(names),
                        !is_aside(shape.words(column)),
                        column != shape.the(Role::supervisor),
                        names_people(shape.words(column)),
                        -column};
    };
    const int best = *std::max_element(columns.begin(), columns.end(),
                                       [&](int a, int b) { return evidence(a) < evidence(b); });
    shape.assign(best, Role::name, Evidence::cells);
    for (const int column : shape.open_columns()) {
      if (means_upper_bound(shape.words(column)) && shape.is_numeric(column))
        shape.suggest(column, Role::capacity, Evidence::heading);
    }
  }

  std::deque<Shape>& shapes_;
  const Census& census_;
  Draft& draft_;
};

}  // namespace

void leave_with_remark(Shape& shape, const std::string& why, std::string_view advice, Draft& draft) {
  draft.remark(shape.sheet->title(), fmt::format("{}, so it was not read{}", why, advice));
  shape.leave(why);
}

void leave_stray_places(Reading& reading, Draft& draft) {
  const std::vector<Shape*> tables = reading.with(Purpose::places);
  if (tables.size() + reading.groups.size() < 3) return;
  NameSet named;
  for (const Group& group : reading.groups) {
    named.merge(group.mentions());
    if (reading.groups.size() == 2) named.merge(group.own_names());
  }
  const auto is_named = [&](const Shape* shape) { return overlap(listed_names(*shape), named) > 0; };
  for (const Shape* shape : tables) {
    if (is_named(shape)) named.merge(listed_names(*shape));
  }
  if (reading.groups.size() == 1 && std::none_of(tables.begin(), tables.end(), is_named)) return;
  for (Shape* shape : tables) {
    if (is_named(shape) || shape->origin != Origin::input || !shape->given.empty() ||
        shape->sequel_of != nullptr)
      continue;
    leave_with_remark(*shape, "its names are in no other table of rankings or places",
                      "; if they supervise places, name them in a column \"Supervisor\" beside the places",
                      draft);
  }
}

void settle_purposes(Reading& reading, const Census& census, Draft& draft) {
  Purposes purposes(reading, census, draft);
  purposes.settle_given();
  find_sequels(reading);
  purposes.weigh_links();
  purposes.find_places(false);
  find_tables_of_people(reading);
  purposes.find_places(true);
  find_supervisors(reading.shapes, census);
  purposes.name_places();
  sort_out_rankings(reading, draft);
}

}  // namespace banns
