// Sends an instance or a result to the writer of its format.
#include "model/keywords.hpp"
#include "model/restrictions.hpp"
#include "model/welfare.hpp"
#include "write/fields.hpp"
#include "write/spellings.hpp"
#include "write/terminal.hpp"
#include "write/writers.hpp"

namespace banns {
namespace {

Restrictions tidied(const Instance& instance, const Restrictions& restrictions) {
  std::vector<std::string> warnings;
  return tidy(instance, restrictions, warnings);
}

/// The bytes of a table or a text; nothing if reading them back does not give `instance`.
std::optional<std::string> faithful_bytes(const Instance& instance, const Instance& spelt,
                                          const Restrictions& rules, std::string_view format) {
  std::string bytes;
  if (format == "txt") bytes = instance_text(spelt, rules);
  if (format == "csv") bytes = csv_bytes(instance_tables(spelt, rules, true)[0]);
  if (format == "xlsx") bytes = xlsx_bytes(instance_tables(spelt, rules, false));
  try {
    const Input back = read({Source::memory(fmt::format("copy.{}", format), bytes)});
    if (instance_json(back.instance, back.restrictions) == instance_json(instance, rules)) return bytes;
  } catch (const InputError&) {
    return std::nullopt;
  }
  return std::nullopt;
}

/// With as few names in brackets as will come back the same.
std::string table_or_text(const Instance& instance, const Restrictions& rules, std::string_view format) {
  for (const Bracket which : {Bracket::lost, Bracket::doubtful, Bracket::all}) {
    if (auto bytes = faithful_bytes(instance, with_brackets(instance, which), rules, format))
      return std::move(*bytes);
  }
  throw InputError(fmt::format(
      "a .{} file cannot hold all of this instance{}; write .json instead", format,
      format == "csv" ? ", such as weights, hard rules, costs, acquainted pairs or supervisors" : ""));
}

}  // namespace

std::string format_instance(const Instance& instance, const Restrictions& restrictions,
                            std::string_view format, const Options& options) {
  choose("the format of an instance", format, {"json", "txt", "csv", "xlsx", "lp", "wcnf"});
  const Restrictions rules = tidied(instance, restrictions);
  if (format == "json") return instance_json(instance, rules);
  if (format == "lp") return model_lp(instance, rules, options);
  if (format == "wcnf") return model_wcnf(instance, rules, options);
  return table_or_text(instance, rules, format);
}

std::string format_result(const Instance& instance, const Restrictions& restrictions, const Options& options,
                          const Result& result, std::string_view format) {
  choose("the format of a result", format, {"json", "txt", "csv", "xlsx", "html"});
  const Restrictions rules = tidied(instance, restrictions);
  if (result.matching)
    static_cast<void>(with_ranks(instance, *result.matching));  // throws for another instance's result
  if (format == "csv")
    return csv_bytes(result_tables(with_brackets(instance, Bracket::lost), rules, options, result, true)[0]);
  if (format == "xlsx")
    return xlsx_bytes(result_tables(with_brackets(instance, Bracket::lost), rules, options, result, false));
  if (format == "html") return html_report(instance, rules, options, result);
  if (format == "txt") return describe(instance, rules, options, result, max_agents);
  Json json(&instance);
  add_fields(json.begin(), result, {rules, options});
  return json.end();
}

}  // namespace banns
