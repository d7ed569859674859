// Sends an instance or a result to the writer of its format.
#include "model/keywords.hpp"
#include "model/restrictions.hpp"
#include "write/digest.hpp"
#include "write/json.hpp"
#include "write/terminal.hpp"
#include "write/writers.hpp"

namespace banns {
namespace {

Restrictions tidied(const Instance& instance, const Restrictions& restrictions) {
  std::vector<std::string> warnings;
  return tidy(instance, restrictions, warnings);
}

/// Tables and text cannot hold every name and rule; the sure way to know is to read the file back.
void check_round_trip(const Instance& instance, const Restrictions& rules, const std::string& bytes,
                      std::string_view format) {
  bool same = false;
  try {
    const Input back = read({Source::memory(fmt::format("copy.{}", format), bytes)});
    same = instance_json(back.instance, back.restrictions) == instance_json(instance, rules);
  } catch (const InputError&) {
    same = false;
  }
  if (same) return;
  throw InputError(fmt::format(
      "a .{} file cannot hold all of this instance ({}names that differ only in spelling, or that look like "
      "several); write .json instead",
      format, format == "csv" ? "weights, hard rules, costs, acquainted pairs, or " : ""));
}

}  // namespace

std::string format_instance(const Instance& instance, const Restrictions& restrictions,
                            std::string_view format, const Options& options) {
  choose("the format of an instance", format, {"json", "txt", "csv", "xlsx", "lp", "wcnf"});
  const Restrictions rules = tidied(instance, restrictions);
  if (format == "json") return instance_json(instance, rules);
  if (format == "lp") return model_lp(instance, rules, options);
  if (format == "wcnf") return model_wcnf(instance, rules, options);
  std::string bytes = format == "txt"   ? instance_text(instance, rules)
                      : format == "csv" ? csv_bytes(instance_tables(instance, rules, true)[0])
                                        : xlsx_bytes(instance_tables(instance, rules, false));
  check_round_trip(instance, rules, bytes, format);
  return bytes;
}

std::string format_result(const Instance& instance, const Restrictions& restrictions, const Options& options,
                          const Result& result, std::string_view format) {
  choose("the format of a result", format, {"json", "txt", "csv", "xlsx", "html"});
  const Restrictions rules = tidied(instance, restrictions);
  if (result.matching)
    static_cast<void>(with_ranks(instance, *result.matching));  // throws for another instance's result
  if (format == "csv") return csv_bytes(result_tables(instance, rules, options, result, true)[0]);
  if (format == "xlsx") return xlsx_bytes(result_tables(instance, rules, options, result, false));
  if (format == "html") return html_report(instance, rules, options, result);
  if (format == "txt") {
    return (result.matching ? describe(instance, *result.matching, result, max_agents) : "") +
           verdict(instance, rules, options, result) + "\n";
  }
  Json json(&instance);
  add_fields(json.begin(), result, options);
  return json.end();
}

}  // namespace banns
