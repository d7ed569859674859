#include "app/work.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "app/late_export.hpp"
#include "base/wording.hpp"
#include "platform/files.hpp"
#include "write/json.hpp"

namespace banns::app {
namespace {

/// Saved work names no file of the computer that opens it, and asks for no output.
bool is_saved(const Option& option) {
  return !option.takes_files() && option.section != Section::output && option.name != "threads";
}

std::string base_name(const Source& source) {
  return std::filesystem::path(source.file_name()).filename().string();
}

/// Without its folder, which says something of the computer.
Source for_saving(const Source& source) {
  const Source plain = Source::memory(base_name(source), source.bytes());
  return source.name() == source.file_name()
             ? plain
             : plain.called(std::filesystem::path(source.name()).filename().string());
}

void give_saved(const Words& words, unsigned command, const Request& before, Request& request) {
  const Option* const option = find_option(words[0], in::allocate);
  const std::size_t values = option == nullptr || option->takes == Takes::nothing ? 0
                             : option->takes_two()                                ? 2
                                                                                  : 1;
  if (option == nullptr || !is_saved(*option) || words.size() != values + 1)
    throw InputError(
        fmt::format("the saved work has a setting {} that this Banns does not know; open it with a newer one",
                    quote(words[0])));
  if ((option->commands & command) == 0 || (before.has(option->name) && !option->repeats())) return;
  Values given;
  for (std::size_t k = 1; k < words.size(); ++k) given.push_back({words[k]});
  request.give(*option, std::move(given));
}

Source as_file(const ReadOptions::NamedPairs& matching) {
  Json json;
  json.list(matching, [](Json& out, const auto& pair) { out.texts({pair.first, pair.second}); });
  return Source::memory("matching.json", json.take()).called("the saved matching");
}

/// As changes, the request's rules replace those that the work has for the same pairs.
void move_rules(Request& request, Changes& changes) {
  const auto is_rule = [](const auto& use) {
    return use.first->name == "force" || use.first->name == "forbid";
  };
  for (const auto& use : request.given) {
    if (!is_rule(use)) continue;
    const OwnRule::Kind kind = use.first->name == "force" ? OwnRule::Kind::forced : OwnRule::Kind::forbidden;
    changes.rules.push_back({kind, use.second[0].text, use.second[1].text, true});
  }
  std::erase_if(request.given, is_rule);
}

}  // namespace

Work work_of(const Request& request) {
  Work work;
  work.changes = request.changes;
  for (const Value& operand : request.operands) work.files.push_back({"input", for_saving(operand.source())});
  for (const auto& [option, values] : request.given) {
    if (option->takes_files() && option->section == Section::input)
      work.files.push_back({std::string(option->name), for_saving(values[0].source())});
    if (!is_saved(*option) || (option->name == "prefer" && request.has("previous"))) continue;
    Words& words = work.options.emplace_back(Words{std::string(option->name)});
    for (const Value& value : values) words.push_back(value.text);
  }
  return work;
}

void take_work(Work work, unsigned command, Request& request) {
  const Request before = request;
  // The saved uses of an option come first, so that the caller's have the last word.
  request.given.clear();
  request.reading = {};
  request.allocates = (command & (in::enumerate | in::pairs | in::partition)) == 0;
  request.reading.unlisted = Unlisted::last;
  for (const Words& words : work.options) give_saved(words, command, before, request);
  for (const auto& [role, source] : work.files) {
    if (role == "input") request.operands.push_back({source.name(), source});
    if (role != "input") request.give(*find_option(role), {{source.name(), source}});
  }
  for (const auto& [option, values] : before.given) {
    const bool is_of_reading = option->section == Section::input || option->section == Section::tables;
    if (is_of_reading) request.give(*option, values);
    if (!is_of_reading) request.given.emplace_back(option, values);
  }
  request.changes = std::move(work.changes);
  if (work.matching) request.saved_matching = as_file(*work.matching);
}

void open_work(unsigned command, Request& request) {
  if (request.operands.empty() || extension_of(request.operands[0].text) != work_extension) return;
  const Values operands = std::exchange(request.operands, {});
  Work work = parse_work(operands[0].source());
  for (std::size_t k = 1; k < operands.size(); ++k) {
    const Source late = operands[k].source();
    replace_file(work, replaced_by(late, work), late);
  }
  const bool starts_afresh = request.has("prefer") || request.has("previous");
  move_rules(request, work.changes);
  take_work(std::move(work), command, request);
  request.is_reopened = true;
  request.keeps_matching = request.saved_matching && !starts_afresh;
  const bool asks_of_matching = command == in::check || (command == in::explain && request.has("agent"));
  if (request.saved_matching && asks_of_matching && !request.has("matching"))
    request.give(*find_option("matching", command),
                 {{request.saved_matching->name(), request.saved_matching}});
}

}  // namespace banns::app
