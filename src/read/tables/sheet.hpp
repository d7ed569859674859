// A grid of cleaned cells, from a CSV file or a worksheet.
#pragma once

#include "read/draft/draft.hpp"

namespace banns {

/// Blank rows are not kept, so a row's index is not its number in the file.
class Sheet final : public Document {
 public:
  Sheet(const Source& source, std::string sheet_name)
      : file(source.name()), file_name(source.file_name()), name(std::move(sheet_name)) {}

  std::string file;  ///< As messages call it.
  std::string file_name;
  std::string name;  ///< Empty for a CSV file.
  bool semicolons = false;

  /// Rows come in order, numbered from 1. `budget` counts down the cells that the whole file may still have.
  void set(int number, int column, std::string_view text, std::size_t& budget);

  [[nodiscard]] int rows() const { return length(rows_); }
  [[nodiscard]] int width() const { return width_; }
  [[nodiscard]] int width(int row) const { return length(rows_[row].cells); }
  [[nodiscard]] int number(int row) const { return rows_[row].number; }
  /// Empty outside the sheet.
  [[nodiscard]] std::string_view at(int row, int column) const {
    return row >= 0 && column >= 0 && column < width(row) ? std::string_view(rows_[row].cells[column])
                                                          : std::string_view();
  }
  /// The columns of a row that are not blank.
  [[nodiscard]] std::vector<int> filled(int row) const;
  [[nodiscard]] Mention mention(int row, int column) const;
  [[nodiscard]] std::string title() const;
  [[nodiscard]] std::string place(std::int64_t spot) const override;
  /// Throws InputError about the sheet as a whole.
  [[noreturn]] void fail(std::string_view problem) const;

 private:
  struct Row {
    int number;
    std::vector<std::string> cells;
  };
  std::vector<Row> rows_;
  int width_ = 0;
};

using Sheets = std::vector<const Sheet*>;

/// "A", "B", ... "AA".
std::string column_letters(int column);

/// A spreadsheet would take this text for a formula, even after the apostrophes that it may start with.
bool looks_like_formula(std::string_view text);

/// Detects the separator if it is '\0'.
const Sheet* read_csv(const Text& text, char separator, Draft& draft);
/// The visible worksheets that are not empty; at least one.
Sheets read_xlsx(const Source& source, Draft& draft);

}  // namespace banns
