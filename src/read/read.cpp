// Tells the formats apart, and sends each file to its reader.
#include <fmt/format.h>

#include "base/spelling.hpp"
#include "model/keywords.hpp"
#include "platform/files.hpp"
#include "read/inspection.hpp"
#include "read/tables/tables.hpp"
#include "read/text/readers.hpp"

namespace banns {
namespace {

/// The place of a pair that came from an option.
class OptionPlace final : public Document {
 public:
  explicit OptionPlace(std::string words) : words_(std::move(words)) {}
  [[nodiscard]] std::string place(std::int64_t /*spot*/) const override { return words_; }

 private:
  std::string words_;
};

void check_words(const ReadOptions& options) {
  const auto check = [](const Message& option, const std::string& word,
                        const std::vector<std::string>& words) {
    if (!word.empty()) choose(option, word, words);
  };
  const Vocabulary& words = vocabulary();
  check(say("{--format}"), options.format, words.format);
  check(say("{--repeated}"), options.repeated, words.repeated);
  check(say("{--absent}"), options.absent, words.absent);
  check(say("{--layout}"), options.layout, words.layout);
  check(say("{--values}"), options.values, words.values);
  check(say("{--kind}"), options.kind, words.kind);
  check(say("{--ranks}"), options.ranks, words.ranks);
  for (const std::string& word : options.raters) choose(say("{--raters}"), word, words.raters);
}

std::string detect(const Text& text, Holds holds) {
  const std::string_view content = trimmed(text.content);
  const std::string extension = extension_of(text.source().file_name());
  const bool list_of_pairs = holds == Holds::matching && content.starts_with('[');
  if (extension == "json" || content.starts_with('{') || list_of_pairs) return "json";
  if (extension == "csv" || extension == "tsv" || holds >= Holds::capacities) return "csv";
  if (holds == Holds::instance && content.substr(0, 65536).find("@PartitionA") != std::string_view::npos)
    return "graphmatching";
  if (holds == Holds::instance && looks_like_preflib(text)) return "preflib";
  if (std::string numbered = holds == Holds::instance ? detect_numbered(text) : ""; !numbered.empty())
    return numbered;
  return looks_like_text(content) ? "text" : "csv";
}

/// Reads what is no table at once, and returns the sheets of what is.
Sheets take(const Source& source, Holds holds, Draft& draft) {
  const std::string_view bytes = source.bytes();
  std::string format = holds == Holds::instance ? draft.options.format : "";
  if (bytes.starts_with("\xd0\xcf\x11\xe0")) {
    throw InputError(printable(source.name()) +
                     ": an old .xls workbook, or one with a password; save it as plain .xlsx or CSV");
  }
  if (format == "xlsx" || format == "ods" || bytes.starts_with("PK\x03\x04"))
    return read_workbook(source, draft);
  const Text& text = draft.text_of(source);
  if (trimmed(text.content).empty()) {
    if (holds == Holds::restrictions) return {};
    throw InputError(printable(source.name()) + ": the file is empty; save or export it again");
  }
  if (format.empty()) format = detect(text, holds);
  if (format == "csv" || format == "tsv") return {read_csv(text, format == "tsv" ? '\t' : '\0', draft)};

  const bool own = format == "text" || format == "txt";
  if (holds == Holds::instance && (draft.assembler || (!draft.sides.empty() && !own))) {
    throw InputError(printable(source.name()) +
                     ": a file in this format holds the whole instance; give it alone");
  }
  if (format == "json") {
    read_json(text, holds, draft);
    return {};
  }
  if (holds == Holds::instance)
    draft.understood.push_back(fmt::format("{} in the format {}", printable(source.name()), format));
  if (own) {
    read_text(text, holds, draft);
  } else if (format == "preflib") {
    read_preflib(text, draft);
  } else if (format == "graphmatching") {
    read_graphmatching(text, draft);
  } else {
    read_numbered(text, format, draft);
  }
  return {};
}

void add_flags(Draft& draft) {
  const ReadOptions& options = draft.options;
  for (const auto& [kind, flag, pairs] : {std::tuple{RuleKind::forced, "force", &options.force},
                                          std::tuple{RuleKind::forbidden, "forbid", &options.forbid},
                                          std::tuple{RuleKind::excluded, "exclude", &options.exclude}}) {
    for (const auto& [first, second] : *pairs) {
      const auto& place = draft.open<OptionPlace>(Message(Flag{flag, {first, second}}).text());
      draft.rules.push_back({kind, {first, &place}, {second, &place}, 1, false, true});
    }
  }
  for (const bool together : {true, false}) {
    for (const auto& [first, second] : together ? options.together : options.apart) {
      const auto& place =
          draft.open<OptionPlace>(Message(Flag{together ? "together" : "apart", {first, second}}).text());
      draft.people.groups.push_back(
          {.together = together, .names = {{first, &place}, {second, &place}}, .is_typed = true});
    }
  }
}

}  // namespace

Input read_into(const std::vector<Source>& sources, Reading& reading, Draft& draft) {
  const ReadOptions& options = draft.options;
  if (sources.empty()) throw InputError("give one input file, or one for each of two sides");
  check_words(options);
  std::vector<Book> books;
  const auto add_book = [&](Sheets sheets, Origin origin) {
    if (!sheets.empty()) books.push_back({std::move(sheets), origin});
  };
  for (const Source& source : sources) add_book(take(source, Holds::instance, draft), Origin::input);
  const bool are_two_texts =
      sources.size() == 2 && books.empty() && !draft.assembler && draft.sides.size() == 2;
  if (sources.size() > 1 && books.size() < sources.size() && !are_two_texts) {
    throw InputError(
        "these files cannot be joined; give tables, or two text files of one side each, or one file alone");
  }
  for (int s = 0; s < 2 && are_two_texts; ++s) draft.sides[s].name = side_name_from(sources[s].file_name());
  if (options.roster) {
    Sheets list = take(*options.roster, Holds::capacities, draft);
    if (books.empty() || list.empty())
      throw BadInput(
          say("{--roster} is a table that goes with tables of rankings; give those, or add the missing "
              "people with empty lists"));
    add_book(std::move(list), Origin::roster);
  }
  if (options.rooms && options.capacities)
    throw BadInput(say("{--rooms} has the capacities; leave out {--capacities}"));
  if (options.rooms) add_book(take(*options.rooms, Holds::capacities, draft), Origin::capacities);
  if (options.capacities) add_book(take(*options.capacities, Holds::capacities, draft), Origin::capacities);
  for (const Source& source : options.restrictions)
    add_book(take(source, Holds::restrictions, draft), Origin::restrictions);
  const int problems_of_texts = draft.problems();
  propose(books, reading, draft);
  if (draft.problems() > problems_of_texts) draft.raise();
  for (Group& group : reading.groups) drop_second_answers(group, draft);
  for (Group& group : reading.sequels) drop_second_answers(group, draft);
  for (Group& group : reading.groups) tell_parts_apart(group, draft);
  carry_out(reading, draft);
  add_flags(draft);
  return draft.resolve();
}

Input read(const std::vector<Source>& sources, const ReadOptions& options) {
  const Inspection inspection(sources, options);
  inspection.raise();
  return inspection.input().value();
}

Matching read_matching(const Source& source, const Instance& instance, std::vector<std::string>* warnings) {
  const ReadOptions options;
  Draft draft(options);
  const Roster& roster = instance.data().roster;
  Matcher matcher(roster, Strictness::lenient);
  if (const Sheets sheets = take(source, Holds::matching, draft); !sheets.empty())
    read_matching_table(sheets, roster, draft);
  Matching matching;
  std::vector<std::string> left_out;
  for (const DraftRule& rule : draft.rules) {
    try {
      matching.push_back(matcher.pair(rule.first.text, rule.second.text));
    } catch (const InputError& error) {
      if (warnings == nullptr) draft.complain(rule.first, message_of(error));
      left_out.push_back(fmt::format("{} with {}", quote(rule.first.text), quote(rule.second.text)));
    }
  }
  draft.raise();
  if (matching.empty() && !left_out.empty()) {
    throw InputError(printable(source.name()) +
                     ": none of its pairs is in this instance; give a matching of the same people");
  }
  if (warnings != nullptr && !left_out.empty()) {
    warnings->push_back(fmt::format("{}: left out, as no longer in the instance: {}",
                                    printable(source.name()), listed(left_out)));
  }
  std::sort(matching.begin(), matching.end());
  return matching;
}

}  // namespace banns
