// One writer for each kind of file.
#pragma once

#include <variant>

#include "banns/io.hpp"
#include "model/data.hpp"

namespace banns {

using Cell = std::variant<std::string, std::int64_t>;

/// The first row is the heading.
struct Table {
  std::string name;
  std::vector<std::vector<Cell>> rows{};
};

/// Text that a spreadsheet would run as a formula is shielded by an apostrophe, which the reader takes off.
std::string csv_bytes(const Table& table);
std::string xlsx_bytes(const std::vector<Table>& tables);

/// With `as_one`, everything goes in one table.
std::vector<Table> result_tables(const Instance& instance, const Restrictions& restrictions,
                                 const Options& options, const Result& result, int idle_rules, bool as_one);
std::vector<Table> instance_tables(const Instance& instance, const Restrictions& restrictions, bool as_one);

std::string instance_json(const Instance& instance, const Restrictions& restrictions);
std::string instance_text(const Instance& instance, const Restrictions& restrictions);
std::string model_lp(const Instance& instance, const Restrictions& restrictions, const Options& options);
std::string model_wcnf(const Instance& instance, const Restrictions& restrictions, const Options& options);

/// A line of the text format or a row of a table of rules.
struct RuleRow {
  std::string_view word;
  Pair pair;
  std::optional<std::int64_t> number{};  ///< A cost, or a weight other than 1.
  bool hard = false;
};
std::vector<RuleRow> rule_rows(const Instance& instance, const Restrictions& restrictions);

}  // namespace banns
