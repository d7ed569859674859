#include "read/reading/amendments.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <numeric>

#include "base/spelling.hpp"
#include "model/keywords.hpp"
#include "read/draft/trait_names.hpp"
#include "read/reading/exports.hpp"
#include "read/reading/headings.hpp"

namespace banns {
namespace {

/// All that an option may call a sheet, the handiest first.
Words names_of(const Sheet& sheet) {
  const std::filesystem::path path(sheet.file_name);
  Words files{path.filename().string(), path.stem().string(), sheet.file_name};
  if (sheet.file != sheet.file_name) std::swap(files[0], files[1]);  // a frame, which has no extension
  if (sheet.name.empty()) return files;
  Words names{sheet.name};
  for (const std::string& file : files) names.push_back(file + ":" + sheet.name);
  names.insert(names.end(), files.begin(), files.end());
  return names;
}

/// "B", "C..F" or "B+D..E"; empty if the text is none of these, or reaches past `width`.
std::vector<int> lettered(std::string_view text, int width) {
  const auto number = [&](std::string_view letters) -> int {
    int column = 0;
    for (const char c : letters) {
      if (c < 'A' || c > 'Z' || column > width) return none;
      column = column * ('Z' - 'A' + 1) + (c - 'A' + 1);
    }
    return column <= width ? column - 1 : none;
  };
  std::vector<int> columns;
  for (const std::string_view run : split(text, '+')) {
    const std::size_t dots = run.find("..");
    const int first = number(run.substr(0, dots));
    const int last = dots == std::string_view::npos ? first : number(run.substr(dots + 2));
    if (first == none || last == none || length(columns) > width) return {};
    const int step = first <= last ? 1 : -1;
    for (int column = first; column != last + step; column += step) columns.push_back(column);
  }
  return columns;
}

/// "7", "2..40" or "2..9+11.."; empty if the text is none of these.
std::vector<RowRun> numbered(std::string_view text) {
  const auto number = [](std::string_view digits) {
    return is_digits(digits)
               ? static_cast<int>(std::min<std::int64_t>(whole_number(digits).value_or(0), RowRun().last))
               : 0;
  };
  std::vector<RowRun> runs;
  for (const std::string_view run : split(text, '+')) {
    const std::size_t dots = run.find("..");
    const int first = number(run.substr(0, dots));
    const int last = dots == std::string_view::npos ? first
                     : run.ends_with("..")          ? RowRun().last
                                                    : number(run.substr(dots + 2));
    if (first < 1 || last < first) return {};
    runs.push_back({first, last});
  }
  return runs;
}

class Amender {
 public:
  Amender(std::deque<Shape>& shapes, bool has_rooms)
      : shapes_(shapes), has_rooms_(has_rooms), hints_(shapes.size()) {
    for (int k = 0; k < length(shapes); ++k) {
      for (const std::string& name : names_of(*shapes[k].sheet)) by_name_[folded(name)].insert(k);
    }
    for (Shape& shape : shapes) {
      const Words names = names_of(*shape.sheet);
      const auto own = std::find_if(names.begin(), names.end(), [&](const std::string& name) {
        return by_name_[folded(name)].size() == 1;
      });
      if (shapes.size() > 1) shape.label = own == names.end() ? names[0] : *own;
    }
  }

  void read_as(const std::string& given) {
    const std::size_t equals = given.rfind('=');
    if (equals == std::string::npos)
      throw BadInput(say("{--read-as} {} has no = sign; write it as {--read-as B=capacity}", quote(given)));
    const auto role = static_cast<Role>(
        choose(say("the role in {--read-as}"), folded(given.substr(equals + 1)), role_words()));
    const auto [tables, column] = addressed(trimmed(std::string_view(given).substr(0, equals)));
    if (by_letters(tables, column, role) || by_heading(tables, column, role, false) ||
        by_heading(tables, column, role, true))
      return;
    refuse_heading(say("{--read-as}"), tables, column);
  }

  /// A column of supervisors keeps that role too. `is_known`: a file that is no table has the trait.
  void trait(const Message& option, const std::string& heading, bool is_known) {
    const std::vector<int> tables = addressed("").first;
    const auto mark = [&](int table, int column) {
      Shape& shape = shapes_[table];
      if (shape.is_given(column) && shape.column(column).role == Role::ignore) return;
      shape.traits.try_emplace(column, heading);
      if (!shape.is_given(column) && !means_supervisor(words_of(heading))) give(table, column, Role::trait);
    };
    const bool has_it = find_heading(tables, heading, false, false, mark) || is_known;
    if (!has_it && !find_heading(tables, heading, false, true, mark)) refuse_heading(option, tables, heading);
  }

  void header(const std::string& given) {
    const auto [tables, row] = addressed(given);
    const std::optional<std::int64_t> number = whole_number(row);
    if (row != "none" && number.value_or(0) < 1)
      throw BadInput(say("{--header} cannot be {}; give the number of a row, or none", quote(given)));
    for (const int k : tables) {
      const Sheet& sheet = *shapes_[k].sheet;
      if (row.size() == given.size() && shapes_[k].origin != Origin::input) continue;
      if (number && *number >= sheet.number(sheet.rows() - 1))
        sheet.fail(say("{--header} names row {}, and nothing stands below it; give an earlier one", *number));
      hints_[k].row = number ? sheet.row_from(static_cast<int>(*number) + 1) - 1 : none;
    }
  }

  void rows(const std::string& given) {
    auto [tables, text] = addressed(given);
    if (text.size() == given.size())
      std::erase_if(tables, [&](int k) { return shapes_[k].origin != Origin::input; });
    const std::vector<RowRun> runs = numbered(text);
    if (runs.empty())
      throw BadInput(
          say("{--rows} cannot be {}; give numbers of rows, such as 2..40 or 2..9+11..", quote(given)));
    if (tables.size() != 1) {
      throw BadInput(say("{--rows} does not say which table is meant; to name it, use {}",
                         Flag{"rows", {fmt::format("{}:{}", shapes_[0].label, text)}}));
    }
    Shape& shape = shapes_[tables[0]];
    shape.given_rows.push_back(runs);
    for (int row = 0; row < shape.sheet->rows(); ++row) {
      if (shape.may_read(row)) return;
    }
    shape.sheet->fail(say("{--rows} leaves no row that holds something; check the numbers"));
  }

  std::vector<HeaderHint> finish() {
    for (const Shape& shape : shapes_) {
      for (const int column : shape.given) {
        const Role role = shape.column(column).role;
        if (is_single(role) && shape.all(role).size() > 1)
          shape.sheet->fail(say("{--read-as} gives two columns the role {}; keep one", word_of(role)));
      }
    }
    return std::move(hints_);
  }

 private:
  [[noreturn]] void refuse_heading(const Message& option, const std::vector<int>& tables,
                                   std::string_view heading) const {
    Words headings;
    for (const int k : tables) {
      const Sheet& sheet = *shapes_[k].sheet;
      const int row = first_full_row(sheet);
      for (const int own : sheet.filled(row)) headings.emplace_back(sheet.at(row, own));
    }
    throw BadInput(
        say("{} names the column {}, which {}; {}", option, quote(heading),
            tables.size() == 1 ? shapes_[tables[0]].sheet->title() + " does not have" : "no table has",
            suggest(heading, headings)));
  }

  /// The tables that the start of the text names, or else all; and the rest of it.
  [[nodiscard]] std::pair<std::vector<int>, std::string_view> addressed(std::string_view text) const {
    for (std::size_t colon = text.rfind(':'); colon != std::string_view::npos && colon > 0;
         colon = text.rfind(':', colon - 1)) {
      const auto found = by_name_.find(folded(text.substr(0, colon)));
      if (found != by_name_.end())
        return {{found->second.begin(), found->second.end()}, trimmed(text.substr(colon + 1))};
    }
    std::vector<int> all(shapes_.size());
    std::iota(all.begin(), all.end(), 0);
    return {all, text};
  }

  /// Every table has a column B, so the role has to tell which is meant. `none` if it does not.
  [[nodiscard]] int likely_table(const std::vector<int>& tables, Role role) const {
    if (tables.size() == 1) return tables[0];
    std::vector<int> inputs = tables;
    std::erase_if(inputs, [&](int k) { return shapes_[k].origin != Origin::input; });
    if ((role >= Role::capacity && role <= Role::supervisor_minimum) || role >= Role::period) {
      std::vector<int> later(tables.begin() + (inputs.empty() ? 0 : 1), tables.end());
      std::erase_if(later, [&](int k) { return shapes_[k].origin >= Origin::restrictions; });
      if (!later.empty()) return later.size() == 1 ? later[0] : none;
    }
    const bool is_of_applicants =
        role == Role::priority || role == Role::marks || (role >= Role::companion && role < Role::period);
    return inputs.size() == 1 || (is_of_applicants && !inputs.empty()) ? inputs[0] : none;
  }

  bool by_letters(std::vector<int> tables, std::string_view letters, Role role) {
    std::erase_if(tables, [&](int k) { return lettered(letters, shapes_[k].width()).empty(); });
    if (tables.empty()) return false;
    const int table = likely_table(tables, role);
    if (table == none) {
      throw BadInput(
          say("{--read-as} does not say which table's column {} is meant; to name it, use {}", letters,
              Flag{"read-as", {fmt::format("{}:{}={}", shapes_[tables[0]].label, letters, word_of(role))}}));
    }
    for (const int column : lettered(letters, shapes_[table].width())) give(table, column, role);
    return true;
  }

  bool by_heading(const std::vector<int>& tables, std::string_view heading, Role role, bool looks_lower) {
    const bool may_repeat = role == Role::choice || role == Role::ignore || role == Role::name;
    return find_heading(tables, heading, may_repeat, looks_lower,
                        [&](int table, int column) { give(table, column, role); });
  }

  /// Calls `visit(table, column)` for the first column with this heading in each table, or for all.
  template <class Visit>
  bool find_heading(const std::vector<int>& tables, std::string_view heading, bool may_repeat,
                    bool looks_lower, Visit visit) {
    const std::string wanted = folded(heading);
    bool found = false;
    for (const int k : tables) {
      Shape exported = shapes_[k];
      const Sheet& sheet = *exported.sheet;
      find_export_header(exported);
      const int last = looks_lower
                           ? std::min(sheet.rows() - 1, most_rows_above)
                           : std::max({first_full_row(sheet), exported.header, hints_[k].row.value_or(none)});
      bool is_here = false;
      for (int row = 0; row <= last && !is_here && !wanted.empty(); ++row) {
        for (int column = 0; column < sheet.width(); ++column) {
          if (folded(sheet.at(row, column)) != wanted && folded(exported.heading(column)) != wanted) continue;
          visit(k, column);
          hints_[k].named = row;
          found = is_here = true;
          if (!may_repeat) break;
        }
      }
    }
    return found;
  }

  void give(int table, int column, Role role) {
    Shape& shape = shapes_[table];
    if (!shape.is_given(column)) shape.given.push_back(column);
    shape.has_ticked_lists |= role == Role::ticked;
    // With rooms, the friends are all the wishes there are.
    if (role == Role::ticked || (role == Role::companion && has_rooms_)) role = Role::choice;
    const bool is_first_to_add = role == Role::seats && (!std::exchange(shape.adds_capacities, true) ||
                                                         column == shape.the(Role::capacity));
    shape.assign(column, is_first_to_add ? Role::capacity : role, Evidence::option);
  }

  std::deque<Shape>& shapes_;
  bool has_rooms_;
  std::vector<HeaderHint> hints_;
  std::map<std::string, std::set<int>> by_name_;
};

}  // namespace

std::vector<HeaderHint> amend(std::deque<Shape>& shapes, const Draft& draft) {
  const ReadOptions& options = draft.options;
  Amender amender(shapes, draft.has_rooms());
  for (const std::string& given : options.header) amender.header(given);
  for (const std::string& given : options.rows) amender.rows(given);
  for (const std::string& given : options.read_as) amender.read_as(given);
  std::map<std::string, std::string> spellings;  // so that two options name one trait alike
  for (const auto& [heading, option] : traits_in(options)) {
    const std::string key = value_key(heading);
    const auto has_it = [&](const DraftTrait& given) { return value_key(given.trait) == key; };
    amender.trait(option, spellings.try_emplace(key, heading).first->second,
                  std::any_of(draft.people.traits.begin(), draft.people.traits.end(), has_it));
  }
  return amender.finish();
}

}  // namespace banns
