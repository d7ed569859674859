#include "app/own_rules.hpp"

#include <fmt/format.h>
#include <simdjson.h>

#include "model/keywords.hpp"
#include "read/draft/draft.hpp"

namespace banns::app {
namespace {

using Kind = OwnRule::Kind;

constexpr std::array kind_words{"forced", "forbidden", "lifted"};

std::vector<OwnRule> parse_rules(std::string_view json) {
  std::vector<OwnRule> rules;
  try {
    simdjson::dom::parser parser;
    const simdjson::dom::array list = parser.parse(json.data(), json.size());
    for (const simdjson::dom::element rule : list) {
      const auto kind = static_cast<Kind>(choose("the kind of a rule", rule["kind"].get_string().value(),
                                                 {kind_words.begin(), kind_words.end()}));
      const auto name = [&](std::size_t k) { return std::string(rule["pair"].at(k).get_string().value()); };
      rules.push_back({kind, name(0), name(1)});
    }
  } catch (const simdjson::simdjson_error&) {
    throw InputError(R"(the rules are not a list such as [{"kind": "forced", "pair": ["Ana", "Bo"]}])");
  }
  return rules;
}

void look_up(OwnRule& rule, const Instance& instance, Matcher& matcher) {
  try {
    const Pair pair = rule.pair.emplace(matcher.pair(rule.first, rule.second));
    rule.first = instance.name(pair.first);
    rule.second = instance.name(pair.second);
    rule.idle = why_idle(instance, pair);
  } catch (const InputError& error) {
    rule.idle = error.what();
  }
}

}  // namespace

std::string why_idle(const Instance& instance, Pair pair) {
  if (instance.rank(pair.first, pair.second)) return "";
  const Instance::Data& data = instance.data();
  if (std::binary_search(data.excluded.begin(), data.excluded.end(), pair))
    return "the pair is struck off the lists, so it is never matched";
  const bool first_accepts = instance.wrote(pair.first, pair.second) || data.has_tail(pair.first);
  const auto [a, b] = first_accepts ? Pair{pair.second, pair.first} : pair;
  return fmt::format("{} does not list {}, so the two are never matched", data.roster.label(a),
                     data.roster.label(b));
}

const char* word_of(Kind kind) { return kind_words[static_cast<int>(kind)]; }

std::vector<OwnRule> lay_own_rules(std::string_view json, Input& input) {
  Matcher matcher(input.instance.data().roster, Strictness::lenient);
  std::vector<OwnRule> kept;
  for (OwnRule& rule : parse_rules(json)) {
    look_up(rule, input.instance, matcher);
    std::erase_if(
        kept, [&](const OwnRule& other) { return other.first == rule.first && other.second == rule.second; });
    kept.push_back(std::move(rule));
  }
  Restrictions& restrictions = input.restrictions;
  for (const OwnRule& rule : kept) {
    for (auto* earlier : {&restrictions.forced, &restrictions.forbidden})
      std::erase_if(*earlier, [&](const Restriction& other) { return other.pair == rule.pair; });
    if (rule.kind != Kind::lifted && rule.idle.empty())
      (rule.kind == Kind::forced ? restrictions.forced : restrictions.forbidden)
          .push_back({rule.pair.value()});
  }
  return kept;
}

}  // namespace banns::app
