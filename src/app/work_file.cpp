// Saved work as JSON. docs/page.md has the format.
#include <fmt/format.h>
#include <simdjson.h>

#include <boost/archive/iterators/base64_from_binary.hpp>
#include <boost/archive/iterators/binary_from_base64.hpp>
#include <boost/archive/iterators/transform_width.hpp>

#include "app/option_rows.hpp"
#include "app/work.hpp"
#include "base/wording.hpp"
#include "model/keywords.hpp"
#include "write/json.hpp"

namespace banns::app {
namespace {

namespace bits = boost::archive::iterators;
using Element = simdjson::dom::element;

constexpr std::int64_t work_format = 3;
constexpr int byte_bits = 8;
constexpr int digit_bits = 6;

std::string to_base64(std::string_view bytes) {
  using Digits = bits::base64_from_binary<
      bits::transform_width<std::string_view::const_iterator, digit_bits, byte_bits>>;
  std::string text(Digits(bytes.begin()), Digits(bytes.end()));
  return text.append((4 - text.size() % 4) % 4, '=');
}

std::string from_base64(std::string_view text) {
  using Bytes = bits::transform_width<bits::binary_from_base64<std::string_view::const_iterator>, byte_bits,
                                      digit_bits>;
  const std::size_t digits = text.find_last_not_of('=') + 1;
  if (text.size() % 4 != 0 || text.size() - digits > 2 ||
      text.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/") < digits)
    throw simdjson::simdjson_error(simdjson::STRING_ERROR);
  std::string bytes(Bytes(text.begin()), Bytes(text.end()));
  bytes.resize(digits * digit_bits / byte_bits);
  return bytes;
}

std::string text_of(const Element& element) { return std::string(element.get_string().value()); }

/// Empty if the key is not there.
std::vector<Element> items(const Element& object, std::string_view key) {
  std::vector<Element> all;
  if (object[key].error() == simdjson::NO_SUCH_FIELD || object[key].is_null()) return all;
  const simdjson::dom::array list = object[key];
  for (const Element item : list) all.push_back(item);
  return all;
}

OwnRule rule_of(const Element& rule) {
  return {static_cast<OwnRule::Kind>(choose("the kind of a rule", text_of(rule["kind"]), rule_words())),
          text_of(rule["pair"].at(0)), text_of(rule["pair"].at(1))};
}

Work::File file_of(const Element& file, const std::vector<Source>& attached, std::size_t index) {
  const std::string role = text_of(file["role"]);
  choose("the role of a file", role, {"input", "capacities", "restrictions", "roster", "rooms"});
  const std::string name = text_of(file["name"]);
  const Source source = Source::memory(name, index < attached.size() ? std::string(attached[index].bytes())
                                                                     : from_base64(text_of(file["base64"])));
  return {role, file["title"].is_string() ? source.called(text_of(file["title"])) : source};
}

/// The lowest that holds it, so that an earlier release opens what it can. Format 2 has rules about people,
/// and format 3 rooms.
std::int64_t format_for(const Work& work) {
  const auto is_used = [&](const Option& option) {
    const auto is_given = [&](const Words& words) { return words[0] == option.name; };
    const auto is_attached = [&](const Work::File& file) { return file.role == option.name; };
    return std::any_of(work.options.begin(), work.options.end(), is_given) ||
           std::any_of(work.files.begin(), work.files.end(), is_attached);
  };
  const auto uses = [&](const std::vector<Option>& options) {
    return std::any_of(options.begin(), options.end(), is_used);
  };
  return uses(room_options()) ? work_format : uses(people_options()) ? 2 : 1;
}

Work work_in(const Element& root, const std::vector<Source>& attached) {
  if (text_of(root["banns"]) != "work") throw simdjson::simdjson_error(simdjson::INCORRECT_TYPE);
  if (root["format"].get_int64().value() > work_format)
    throw InputError("it was saved by a newer Banns; open it with that");
  Work work;
  for (const Element& file : items(root, "files"))
    work.files.push_back(file_of(file, attached, work.files.size()));
  for (const Element& option : items(root, "options")) {
    Words& words = work.options.emplace_back();
    const simdjson::dom::array list = option;
    for (const Element word : list) words.push_back(text_of(word));
    if (words.empty()) throw simdjson::simdjson_error(simdjson::INDEX_OUT_OF_BOUNDS);
  }
  for (const Element& rule : items(root, "rules")) work.changes.rules.push_back(rule_of(rule));
  for (const Element& quota : items(root, "quotas")) {
    work.changes.quotas.push_back(
        {static_cast<OwnQuota::Kind>(choose("the kind of a quota", text_of(quota["kind"]), quota_words())),
         text_of(quota["name"]), quota["number"].get_int64().value()});
  }
  if (root["matching"].is_array()) work.matching.emplace();
  for (const Element& pair : items(root, "matching"))
    work.matching.value().emplace_back(text_of(pair.at(0)), text_of(pair.at(1)));
  return work;
}

}  // namespace

Work parse_work(const Source& saved, const std::vector<Source>& attached) {
  try {
    std::string_view json = saved.bytes();
    if (json.starts_with("\ufeff")) json.remove_prefix(std::string_view("\ufeff").size());
    simdjson::dom::parser parser;
    return work_in(parser.parse(json.data(), json.size()), attached);
  } catch (const simdjson::simdjson_error& error) {
    if (error.error() == simdjson::MEMALLOC) throw std::bad_alloc();
    throw InputError(printable(saved.name()) +
                     ": this is no work that Banns saved, or it is damaged; open an earlier copy");
  } catch (const InputError& error) {
    throw BadInput(say("{}: {}", printable(saved.name()), message_of(error)));
  }
}

std::vector<OwnRule> parse_rules(std::string_view json) {
  std::vector<OwnRule> rules;
  try {
    simdjson::dom::parser parser;
    const simdjson::dom::array list = parser.parse(json.data(), json.size());
    for (const Element rule : list) rules.push_back(rule_of(rule));
  } catch (const simdjson::simdjson_error&) {
    throw InputError(R"(the rules are not a list such as [{"kind": "forced", "pair": ["Ana", "Bo"]}])");
  }
  return rules;
}

std::string work_json(const Work& work) {
  Json json;
  json.open('{').key("banns").text("work").key("format").number(format_for(work));
  json.line().key("options").list(work.options, &Json::texts);
  json.line().key("rules").list(work.changes.rules, [](Json& out, const OwnRule& rule) {
    out.open('{')
        .key("kind")
        .text(rule_words().at(static_cast<int>(rule.kind)))
        .key("pair")
        .texts({rule.first, rule.second})
        .close('}');
  });
  json.line().key("quotas").list(work.changes.quotas, [](Json& out, const OwnQuota& quota) {
    out.open('{')
        .key("kind")
        .text(quota_words().at(static_cast<int>(quota.kind)))
        .key("name")
        .text(quota.name);
    out.key("number").number(quota.number).close('}');
  });
  json.line().key("matching");
  if (!work.matching) json.null();
  if (work.matching)
    json.list(*work.matching, [](Json& out, const auto& pair) { out.texts({pair.first, pair.second}); });
  json.line().key("files").list(work.files, [](Json& out, const Work::File& file) {
    out.open('{').key("name").text(printable(file.source.file_name())).key("role").text(file.role);
    if (file.source.name() != file.source.file_name()) out.key("title").text(printable(file.source.name()));
    out.key("base64").text(to_base64(file.source.bytes())).close('}');
  });
  return json.end();
}

}  // namespace banns::app
