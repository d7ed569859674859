// The JSON format. One pass declares the agents and a second reads the lists, so that each name is looked up
// where it stands in the file, and none is copied.
#include <fmt/format.h>
#include <simdjson.h>

#include "formats/limits.hpp"
#include "formats/read/readers.hpp"
#include "formats/read/spelling.hpp"

namespace banns {
namespace {

namespace json = simdjson::ondemand;
using Type = json::json_type;
static_assert(simdjson::SIMDJSON_PADDING <= source_padding);

class JsonReader {
 public:
  JsonReader(const Text& text, Draft& draft) : text_(text), draft_(draft) {}

  void read(Holds holds) {
    const std::string_view content = text_.content;
    json::document document =
        parser_.iterate(content.data(), content.size(), content.size() + source_padding);
    const Type type = document.type();
    if (type != Type::object && (type != Type::array || holds != Holds::matching)) {
      check_json_syntax(text_);
      text_.fail(content,
                 R"(an object belongs here, such as {"preferences": {"Ana": ["Bo"], "Bo": ["Ana"]}})");
    }
    if (holds == Holds::instance) {
      declare_all(document.get_value());
      document.rewind();
    }
    const json::value root = document.get_value();
    if (holds == Holds::matching) {
      read_matching(root);
    } else if (holds == Holds::capacities) {
      read_capacities(root, draft_.capacities.emplace_back().entries);
    } else {
      read_root(root, holds);
    }
    if (document.current_location().error() == simdjson::SUCCESS) check_json_syntax(text_);
  }

 private:
  [[nodiscard]] Mention at(json::value& value) const { return text_.mention(value.raw_json_token()); }

  /// Ends the reading. A mistake in the syntax comes first, since it can make a value look like anything.
  [[noreturn]] void fail(const Mention& where, std::string_view problem) {
    check_json_syntax(text_);
    draft_.complain(where, problem);
    draft_.complaints.raise();
    throw InputError(std::string(problem));
  }

  void expect(json::value& value, Type type, std::string_view what) {
    if (Type(value.type()) != type) fail(at(value), fmt::format("{} belongs here", what));
  }

  template <class Visit>
  void for_each_field(json::value object, std::string_view what, Visit visit) {
    expect(object, Type::object, what);
    for (json::field field : object.get_object()) {
      const Mention key = text_.mention({field.key().raw() - 1, 1});
      visit(key.part(field.unescaped_key()), field.value());
    }
  }

  /// Each key must be one of `known`, and stand once.
  template <class Visit>
  void for_each_key(json::value object, std::string_view what, const std::vector<std::string>& known,
                    Visit visit) {
    std::uint64_t seen = 0;
    for_each_field(object, what, [&](const Mention& key, json::value value) {
      const auto index = std::find(known.begin(), known.end(), key.text) - known.begin();
      if (index == length(known))
        fail(key, fmt::format("{} is not a key here; {}", quote(key.text), suggest(key.text, known)));
      if ((std::exchange(seen, seen | (1U << index)) & (1U << index)) != 0)
        fail(key, quote(key.text) + " is given twice; join the two");
      visit(key.text, value);
    });
  }

  template <class Visit>
  void for_each_item(json::value array, std::string_view what, Visit visit) {
    expect(array, Type::array, what);
    for (json::value item : array.get_array()) visit(item);
  }

  Mention name(json::value value) {
    const Mention where = at(value);
    if (Type(value.type()) == Type::number) {
      const std::string_view digits = trimmed(where.text);
      if (digits.find_first_not_of("0123456789+-.eE") != std::string_view::npos)
        fail(where, "a name belongs here");
      return where.part(digits.ends_with(".0") ? digits.substr(0, digits.size() - 2) : digits);
    }
    expect(value, Type::string, "a name");
    return where.part(value.get_string());
  }

  Mention kept_name(json::value value) {
    const Mention found = name(value);
    return found.part(draft_.keep(std::string(found.text)));
  }

  std::int64_t integer(json::value value, std::string_view what) {
    const Mention where = at(value);
    const auto number = Type(value.type()) == Type::number ? whole_number(where.text) : std::nullopt;
    if (!number)
      fail(where, fmt::format("{} must be a whole number, without quotation marks, not {}", what,
                              printable(trimmed(where.text.substr(0, 40)))));
    return *number;
  }

  void check_format(json::value value) {
    const Mention where = at(value);
    if (integer(value, "\"format\"") != 1) fail(where, "this release reads format 1 only; use a newer Banns");
  }

  void declare_all(json::value root) {
    std::vector<std::string> side_names;
    std::vector<std::vector<Mention>> agents;
    const auto declare = [&](json::value preferences) {
      for_each_field(preferences, "an object from each name to its list",
                     [&](const Mention& key, json::value /*list*/) { agents.back().push_back(key); });
    };
    bool pool = false;
    Mention sides = text_.mention(text_.content);
    for_each_key(root, "an object", root_keys_, [&](std::string_view key, json::value value) {
      if (key == "format") check_format(value);
      if (key != "preferences" && key != "sides") return;
      if (!agents.empty())
        fail(at(value), R"(give "preferences" for one pool, or "sides" for two, but not both)");
      if (key == "preferences") {
        pool = true;
        agents.emplace_back();
        return declare(value);
      }
      sides = at(value);
      for_each_item(value, "a list of two sides", [&](json::value side) {
        const Mention start = at(side);
        bool has_lists = false;
        side_names.emplace_back(agents.empty() ? "first" : "second");
        agents.emplace_back();
        for_each_key(side, "a side, as an object,", side_keys_,
                     [&](std::string_view inner, json::value part) {
                       if (inner == "name") side_names.back() = name(part).text;
                       if (inner == "preferences") declare(part);
                       has_lists |= inner == "preferences";
                     });
        if (!has_lists)
          fail(start, R"(this side has no "preferences"; add them, with [] for an agent who ranks nobody)");
      });
    });
    if (!pool && agents.size() != 2)
      fail(sides, R"(give "preferences" for one pool, or exactly two "sides")");
    draft_.attempt(sides,
                   [&] { draft_.assembler = pool ? Assembler() : Assembler(side_names[0], side_names[1]); });
    draft_.complaints.raise();
    assembler_ = &draft_.assembler.value();
    matcher_.emplace(assembler_->roster(), Strictness::exact);
    for (int s = 0; s < length(agents); ++s) {
      for (const Mention& key : agents[s]) {
        escapes_matter_ |= key.text.find_first_of("\\\"") != std::string_view::npos;
        Agent a = none;
        draft_.attempt(key, [&] { a = assembler_->declare(static_cast<Side>(s), key.text); });
        declared_.push_back(a);
      }
    }
    assembler_->reserve(text_.content.size() / 4);
  }

  void read_root(json::value root, Holds holds) {
    static const std::vector<std::string> rule_keys(root_keys_.begin(), root_keys_.end() - 3);
    for_each_key(root, "an object", holds == Holds::instance ? root_keys_ : rule_keys,
                 [&](std::string_view key, json::value value) {
                   if (key == "format") return check_format(value);
                   if (key == "capacities" && assembler_->roster().two_sided)
                     fail(at(value), R"("capacities" belongs inside a side; move it there)");
                   if (key == "preferences" || key == "capacities")
                     return read_side_part(key, value, Side::first);
                   if (key != "sides") return read_rules(value, rule_kind(key).value());
                   Side side = Side::first;
                   for_each_item(value, "", [&](json::value object) {
                     for_each_key(object, "", side_keys_, [&](std::string_view inner, json::value part) {
                       read_side_part(inner, part, side);
                     });
                     side = Side::second;
                   });
                 });
  }

  void read_side_part(std::string_view key, json::value value, Side side) {
    const Roster& roster = assembler_->roster();
    if (key == "preferences") {
      for_each_field(value, "", [&](const Mention& /*name*/, json::value list) {
        if (next_list_ == length(declared_)) fail(at(list), "a list stands where none belongs");
        const Agent a = declared_[next_list_++];
        if (a != none) read_preferences(a, list, roster.facing(side));
      });
    } else if (key == "capacities") {
      std::vector<std::pair<Mention, std::int64_t>> entries;
      read_capacities(value, entries);
      std::vector<bool> given(roster.agents());
      for (const auto& entry : entries) {
        draft_.attempt(entry.first, [&] {
          const Agent a = matcher_->find(entry.first.text, side);
          if (a == none) throw InputError(roster.unknown(entry.first.text, side));
          if (given[a]) throw InputError(quote(entry.first.text) + " has two capacities; keep one");
          given[a] = true;
          assembler_->set_capacity(a, entry.second);
        });
      }
    }
  }

  void read_capacities(json::value object, std::vector<std::pair<Mention, std::int64_t>>& entries) {
    for_each_field(
        object, "an object from each name to its capacity", [&](const Mention& key, json::value value) {
          entries.emplace_back(key.part(draft_.keep(std::string(key.text))), integer(value, "a capacity"));
        });
  }

  void read_preferences(Agent a, json::value list, Side facing) {
    const Names& names = assembler_->roster().of(facing);
    const Agent first = assembler_->roster().first_of(facing);
    assembler_->begin_list(a);
    const auto add = [&](json::value item, bool tied) {
      // Most entries are a plain name with a comma right after it, and are found without being parsed.
      const std::string_view token = item.raw_json_token();
      const char* const after = token.data() + token.size();
      if (token.size() > 2 && token.front() == '"' && after[-1] == '"' && *after == ',' && !escapes_matter_) {
        const int index = names.find_padded({token.data() + 1, token.size() - 2});
        if (index != none && !assembler_->is_listed(first + index))
          return assembler_->add(first + index, tied);
      }
      add_slowly(a, name(item), facing, tied);
    };
    for_each_item(list, "a list of names in square brackets", [&](json::value item) {
      if (item.raw_json_token().front() != '[') return add(item, false);
      bool tied = false;
      for_each_item(item, "", [&](json::value member) { add(member, std::exchange(tied, true)); });
    });
  }

  void add_slowly(Agent a, const Mention& choice, Side facing, bool tied) {
    draft_.attempt(choice, [&] {
      const Roster& roster = assembler_->roster();
      const Agent b = matcher_->find(choice.text, facing);
      if (b == none)
        throw InputError(
            fmt::format("in the list of {}: {}", quote(roster.name(a)), roster.unknown(choice.text, facing)));
      assembler_->add(b, tied);
    });
  }

  void read_pair(json::value pair, DraftRule& rule) {
    const int wanted = rule.kind == RuleKind::cost ? 3 : 2;
    const std::string_view what = wanted == 3 ? R"(a pair and its cost, such as ["Ana", "Bo", 3],)"
                                              : R"(a pair, such as ["Ana", "Bo"],)";
    const Mention start = at(pair);
    int count = 0;
    for_each_item(pair, what, [&](json::value item) {
      if (count < 2) (count == 0 ? rule.first : rule.second) = kept_name(item);
      if (count++ == 2 && wanted == 3) rule.number = integer(item, "a cost");
    });
    if (count != wanted) fail(start, fmt::format("{} belongs here", what));
  }

  void read_rules(json::value list, RuleKind kind) {
    static const std::vector<std::string> keys{"pair", "weight", "hard"};
    draft_.social |= kind == RuleKind::acquainted;
    for_each_item(list, "a list of pairs", [&](json::value item) {
      DraftRule rule{kind, {}, {}};
      const Mention start = at(item);
      if (Type(item.type()) != Type::object || kind > RuleKind::forbidden) {
        read_pair(item, rule);
      } else {
        for_each_key(item, "", keys, [&](std::string_view key, json::value value) {
          if (key == "pair") read_pair(value, rule);
          if (key == "weight") rule.number = integer(value, "a weight");
          if (key == "hard") expect(value, Type::boolean, "true or false");
          if (key == "hard") rule.hard = value.get_bool();
        });
        if (rule.first.document == nullptr)
          fail(start, R"(this rule has no "pair"; add one, such as "pair": ["Ana", "Bo"])");
      }
      draft_.rules.push_back(rule);
    });
  }

  void read_matching(json::value root) {
    if (Type(root.type()) == Type::array) return read_rules(root, RuleKind::forced);
    bool found = false;
    for_each_field(root, "", [&](const Mention& key, json::value value) {
      if (key.text == "format") check_format(value);
      if (key.text != "matching") return;
      if (Type(value.type()) == Type::null) fail(key, "this result holds no matching; give one that does");
      read_rules(value, RuleKind::forced);
      found = true;
    });
    if (!found)
      fail(text_.mention(text_.content),
           R"(there is no "matching" here; give a result of Banns, or a list of pairs)");
  }

  static inline const std::vector<std::string> root_keys_{"format",      "forced", "forbidden",
                                                          "excluded",    "costs",  "acquainted",
                                                          "preferences", "sides",  "capacities"};
  static inline const std::vector<std::string> side_keys_{"name", "preferences", "capacities"};

  const Text& text_;
  Draft& draft_;
  json::parser parser_;
  Assembler* assembler_ = nullptr;
  std::optional<Matcher> matcher_;
  std::vector<Agent> declared_;  ///< For each list in the file, its agent.
  int next_list_ = 0;
  bool escapes_matter_ = false;  ///< Some name could be taken for the raw spelling of another.
};

}  // namespace

void read_json(const Text& text, Holds holds, Draft& draft) {
  if (holds == Holds::instance) draft.strictness = Strictness::exact;
  try {
    JsonReader(text, draft).read(holds);
  } catch (const simdjson::simdjson_error& error) {
    if (error.error() == simdjson::MEMALLOC) throw std::bad_alloc();
    check_json_syntax(text);
    throw InputError(fmt::format("{}: a \\u escape or a number is not valid JSON; mend it ({})",
                                 printable(text.name()), error.what()));
  }
}

}  // namespace banns
