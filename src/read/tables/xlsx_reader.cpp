// The values of an Office Open XML workbook. Formulas are read by their saved results, and never run.
#include <fmt/format.h>

#include <charconv>
#include <map>

#include "base/spelling.hpp"
#include "read/tables/package.hpp"
#include "read/tables/sheet.hpp"
#include "read/tables/xlsx_text.hpp"

namespace banns {
namespace {

using Attributes = XmlHandlers::Attributes;

/// Gathers the runs of one string, without its phonetic guide.
struct Runs {
  std::string text;
  bool phonetic = false;

  void open(std::string_view tag) { phonetic |= tag == "rPh"; }
  void close(std::string_view tag, const std::string& content) {
    if (tag == "t" && !phonetic) text += content;
    if (tag == "rPh") phonetic = false;
  }
  std::string take() { return from_xlsx_text(std::exchange(text, {})); }
};

class Workbook {
 public:
  Workbook(const Source& source, Draft& draft) : source_(source), draft_(draft), package_(source) {}

  Sheets read() {
    std::map<std::string, std::string, std::less<>> parts;
    std::string strings_part = "xl/sharedStrings.xml";
    package_.parse("xl/_rels/workbook.xml.rels",
                   {[&](std::string_view /*tag*/, const Attributes& get) {
                      const std::string target(get("Target"));
                      const std::string part = target.starts_with('/') ? target.substr(1) : "xl/" + target;
                      if (get("Type").ends_with("/worksheet")) parts.emplace(get("Id"), part);
                      if (get("Type").ends_with("/sharedStrings")) strings_part = part;
                    },
                    {}});
    std::vector<std::pair<std::string, std::string>> listed_sheets;
    const auto on_sheet = [&](std::string_view tag, const Attributes& get) {
      const auto part = parts.find(get("id"));
      if (tag != "sheet" || part == parts.end()) return;
      if (length(listed_sheets) == max_sheets)
        package_.fail(
            fmt::format("more than the limit of {} sheets; keep only those that are needed", max_sheets));
      const auto& asked = draft_.options.sheets;
      if (get("state").ends_with("idden") &&
          std::find(asked.begin(), asked.end(), get("name")) == asked.end()) {
        draft_.warnings.push_back(fmt::format("{}: the hidden sheet {} was not read",
                                              printable(source_.name()), quote(get("name"))));
      } else {
        listed_sheets.emplace_back(get("name"), part->second);
      }
    };
    if (!package_.parse("xl/workbook.xml", {on_sheet, {}}))
      package_.fail("this archive is no .xlsx workbook; save it as .xlsx or CSV");
    read_strings(strings_part);
    Sheets sheets;
    for (const auto& [name, part] : listed_sheets) {
      auto& sheet = draft_.open<Sheet>(source_, cleaned(name));
      read_cells(part, sheet);
      if (sheet.rows() > 0) sheets.push_back(&sheet);
    }
    if (sheets.empty()) package_.fail("every sheet is empty; save or export it again");
    return sheets;
  }

 private:
  void read_strings(const std::string& part) {
    Runs runs;
    package_.parse(part, {[&](std::string_view tag, const Attributes& /*get*/) { runs.open(tag); },
                          [&](std::string_view tag, const std::string& text) {
                            runs.close(tag, text);
                            if (tag == "si") strings_.push_back(runs.take());
                            if (strings_.size() > max_cells)
                              package_.fail("too many texts for one workbook; use the JSON format");
                          }});
  }

  void read_cells(const std::string& part, Sheet& sheet) {
    int row = 0;
    int column = 0;
    std::string type;
    std::string value;
    bool formula = false;
    Runs runs;
    const auto open = [&](std::string_view tag, const Attributes& get) {
      runs.open(tag);
      formula |= tag == "f";
      if (tag == "row") {
        row =
            static_cast<int>(std::clamp<std::int64_t>(whole_number(get("r")).value_or(row + 1), 1, 1 << 24));
        column = -1;
      } else if (tag == "c") {
        int named = 0;
        for (const char c : get("r").substr(0, 4))
          named = c >= 'A' && c <= 'Z' ? named * 26 + c - 'A' + 1 : named;
        column = named > 0 ? named - 1 : column + 1;
        type = get("t");
        value.clear();
        formula = false;
      }
    };
    const auto close = [&](std::string_view tag, const std::string& text) {
      runs.close(tag, text);
      if (tag == "v") value = text;
      if (tag != "c" || column < 0) return;
      if (formula && value.empty() && type != "str") {
        sheet.fail(
            fmt::format("the formula in cell {}{} has no saved value; open the workbook and save it again",
                        column_letters(column), row));
      }
      const std::string cell = cell_text(type, value, runs);
      // One long shared text in many cells unpacks as much as that many copies do.
      if ((text_bytes_ += cell.size()) > max_table_bytes)
        sheet.fail("its texts are larger than the limit on unpacked size; use the JSON format");
      sheet.set(row, column, cell, budget_);
    };
    if (!package_.parse(part, {open, close}))
      sheet.fail("the sheet is missing from the workbook; open it and save it again");
  }

  std::string cell_text(const std::string& type, const std::string& value, Runs& runs) const {
    if (type == "inlineStr") return runs.take();
    if (value.empty()) return value;
    if (type == "b") return value == "0" ? "FALSE" : "TRUE";
    if (type == "s") {
      const std::int64_t index = whole_number(value).value_or(-1);
      if (index < 0 || index >= std::ssize(strings_))
        package_.fail("a cell points to a text that is missing; open the workbook and save it again");
      return strings_[index];
    }
    // A number is shown to 15 digits, and some programs save no more: equal scores must stay equal.
    double number = 0;
    const bool numeric = (type.empty() || type == "n") &&
                         std::from_chars(value.data(), value.data() + value.size(), number).ec == std::errc();
    return numeric && !is_digits(value) ? fmt::format("{:.15g}", number) : from_xlsx_text(value);
  }

  const Source& source_;
  Draft& draft_;
  Package package_;
  std::vector<std::string> strings_;
  std::size_t budget_ = max_cells;
  std::size_t text_bytes_ = 0;
};

}  // namespace

Sheets read_xlsx(const Source& source, Draft& draft) { return Workbook(source, draft).read(); }

}  // namespace banns
