// Sends an instance or a result to the writer of its format.
#include "model/keywords.hpp"
#include "model/restrictions.hpp"
#include "model/welfare.hpp"
#include "proof/certify.hpp"
#include "write/fields.hpp"
#include "write/handout.hpp"
#include "write/spellings.hpp"
#include "write/terminal.hpp"
#include "write/writers.hpp"

namespace banns {
namespace {

Restrictions tidied(const Instance& instance, const Restrictions& restrictions, Idle idle = Idle::drop) {
  std::vector<std::string> warnings;
  return tidy(instance, restrictions, warnings, {}, idle);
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
      format == "csv"
          ? ", such as weights, hard rules, costs, acquainted pairs, supervisors or rules about people"
      : format == "xlsx" ? ", such as rules on traits, or groups of three"
                         : ""));
}

/// The sheets for programs come first, where they have always been.
std::vector<Table> workbook_of(const Instance& instance, const Restrictions& rules, const Options& options,
                               const Result& result, const Handout& handout) {
  constexpr int most_handed_out = 200'000;  // more would pass what a workbook can hold
  std::vector<Table> tables;
  if (!handout.is_public)
    tables =
        result_tables(instance, tidied(instance, rules), options, result, length(handout.idle_rules), false);
  if (!handout.is_public && (!result.matching || instance.agents() > most_handed_out)) return tables;
  const Matching matching = result.matching.value_or(Matching());
  if (auto timetable = timetable_of(instance, matching, handout)) tables.push_back(std::move(*timetable));
  tables.push_back(by_person(instance, matching, handout));
  if (auto places = by_place(instance, matching, handout)) tables.push_back(std::move(*places));
  if (auto kept = rules_kept(instance, rules, matching, handout); kept && !handout.is_public)
    tables.push_back(std::move(*kept));
  return tables;
}

}  // namespace

std::string format_instance(const Instance& instance, const Restrictions& restrictions,
                            std::string_view format, const Options& options) {
  choose("the format of an instance", format, {"json", "txt", "csv", "xlsx", "lp", "wcnf", "opb"});
  const bool is_model = format == "lp" || format == "wcnf" || format == "opb";
  Restrictions rules = tidied(instance, restrictions, is_model ? Idle::drop : Idle::keep);
  // A list is written with its entries that are not returned, and so is a rule about such an entry.
  std::erase_if(rules.forbidden, [&](const Restriction& rule) {
    const auto [a, b] = rule.pair;
    return !instance.rank(a, b) && !instance.wrote(a, b) && !instance.wrote(b, a);
  });
  if (format == "json") return instance_json(instance, rules);
  if (format == "lp") return model_lp(instance, rules, options);
  if (format == "wcnf") return model_wcnf(instance, rules, options);
  if (format == "opb") return model_opb(instance, rules, options);
  return table_or_text(instance, rules, format);
}

std::string format_result(const Instance& instance, const Restrictions& restrictions, const Options& options,
                          const Result& result, std::string_view format) {
  return format_handout(instance, restrictions, options, result, format, {});
}

std::string format_handout(const Instance& instance, const Restrictions& restrictions, const Options& options,
                           const Result& result, std::string_view format, const Handout& handout) {
  choose("the format of a result", format, {"json", "txt", "csv", "xlsx", "html"});
  if (handout.is_public) choose("the format of a version to publish", format, {"csv", "xlsx", "html"});
  const Restrictions rules = tidied(instance, restrictions);
  if (result.matching)
    static_cast<void>(with_ranks(instance, *result.matching));  // throws for another instance's result
  const int idle_rules = length(handout.idle_rules);
  if (format == "csv" || format == "xlsx") {
    const Instance spelt = with_brackets(instance, Bracket::lost);
    if (format == "xlsx") return xlsx_bytes(workbook_of(spelt, restrictions, options, result, handout));
    if (!handout.is_public)
      return csv_bytes(result_tables(spelt, rules, options, result, idle_rules, true)[0]);
    return csv_bytes(table_of_people(spelt, result.matching.value_or(Matching()), handout));
  }
  if (format == "html") return html_report(instance, rules, options, result, handout);
  if (format == "txt") return describe(instance, rules, options, result, max_agents, idle_rules);
  Json json(&instance);
  json.note_rules(rules);
  add_fields(json.begin(), result, {rules, options});
  return json.end();
}

}  // namespace banns
