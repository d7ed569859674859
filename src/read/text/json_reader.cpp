// The JSON format. One pass of simdjson reads all but the lists, and notes where those stand. They come last,
// once every agent is known, so that each name is looked up in place and none is copied.
#include <fmt/format.h>
#include <simdjson.h>

#include "base/limits.hpp"
#include "base/spelling.hpp"
#include "read/text/json_people.hpp"
#include "read/text/plain_list.hpp"
#include "read/text/readers.hpp"

namespace banns {
namespace {

static_assert(simdjson::SIMDJSON_PADDING <= source_padding);

class JsonReader : JsonPeople {
 public:
  JsonReader(const Text& text, Draft& draft) : JsonPeople(text, draft) {}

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
    const json::value root = document.get_value();
    if (holds == Holds::matching) {
      read_matching(root);
    } else if (holds == Holds::capacities) {
      read_numbers(root, "capacity", draft_.capacities.emplace_back().entries);
    } else {
      read_root(root, holds);
    }
    if (document.current_location().error() == simdjson::SUCCESS) check_json_syntax(text_);
    if (holds == Holds::instance) assemble();
  }

 private:
  using Capacities = std::vector<std::pair<Mention, std::int64_t>>;
  struct Overseer {
    Mention name;
    std::optional<std::int64_t> capacity{};
    std::int64_t minimum = 0;
    std::string_view list{};  ///< As raw JSON, as is the next.
    std::string_view places{};
  };
  struct Group {
    std::string name;
    std::vector<std::pair<Mention, std::string_view>> lists{};  ///< Each name, with its list as raw JSON.
    Capacities capacities{};
    std::vector<DraftQuota> quotas{};
    std::vector<Overseer> supervisors{};
    std::vector<DraftTrait> traits{};
  };

  void check_format(json::value value) {
    const Mention where = at(value);
    if (integer(value, "\"format\"") != 1) fail(where, "this release reads format 1 only; use a newer Banns");
  }

  void read_root(json::value root, Holds holds) {
    static const std::vector<std::string> rule_keys(
        root_keys.begin(), std::find(root_keys.begin(), root_keys.end(), "preferences"));
    Mention sides = text_.mention(text_.content);
    bool has_pool = false;
    for_each_key(root, "an object", holds == Holds::instance ? root_keys : rule_keys,
                 [&](std::string_view key, json::value value) {
                   if (key == "format") return check_format(value);
                   if (std::find(people_keys.begin(), people_keys.end(), key) != people_keys.end())
                     return read_people(key, value, draft_.people);
                   has_pool |= key == "preferences";
                   if (std::find(side_keys.begin(), side_keys.end(), key) != side_keys.end())
                     return read_group_part(key, value, pool_);
                   if (key != "sides") return read_rules(value, rule_kind(key).value());
                   sides = at(value);
                   for_each_item(value, "a list of two sides", [&](json::value side) { read_side(side); });
                 });
    if (holds != Holds::instance) return;
    if (has_pool ? !sides_.empty() : sides_.size() != 2)
      fail(sides, R"(give either "preferences" for one pool, or exactly two "sides")");
    if (!has_pool && !pool_.capacities.empty())
      fail(pool_.capacities[0].first, R"("capacities" belongs inside a side; move it there)");
    if (!has_pool && !pool_.quotas.empty())
      fail(pool_.quotas[0].agent, "this belongs inside a side; move it there");
    if (!has_pool && !pool_.traits.empty())
      fail(pool_.traits[0].agent, R"("traits" belongs inside a side; move it there)");
    if (!pool_.supervisors.empty())
      fail(pool_.supervisors[0].name, R"("supervisors" belongs inside one of two "sides"; move it there)");
    draft_.attempt(sides, [&] {
      draft_.assembler = has_pool ? Assembler() : Assembler(sides_[0].name, sides_[1].name);
    });
    draft_.raise();
    if (has_pool) sides_.push_back(std::move(pool_));
  }

  void read_side(json::value object) {
    const Mention start = at(object);
    Group& side = sides_.emplace_back(Group{sides_.empty() ? "first" : "second"});
    bool has_lists = false;
    for_each_key(object, "a side, as an object,", side_keys, [&](std::string_view key, json::value value) {
      has_lists |= key == "preferences" || key == "supervisors";
      read_group_part(key, value, side);
    });
    if (!has_lists)
      fail(start, R"(this side has no "preferences"; add them, with [] for an agent who ranks nobody)");
  }

  void read_group_part(std::string_view key, json::value value, Group& group) {
    if (key == "name") group.name = name(value).text;
    if (key == "traits") read_traits(value, group.traits);
    if (key == "friends" && (sides_.empty() || &group != sides_.data()))
      fail(at(value), R"("friends" belongs inside the first of two "sides"; move it there)");
    if (key == "friends") read_friends(value, draft_.people.friends);
    if (key == "capacities") read_numbers(value, "capacity", group.capacities);
    if (key == "minimums" || key == "closable") read_quotas(key, value, group.quotas);
    if (key == "supervisors")
      for_each_field(value, "an object from each name to a supervisor",
                     [&](const Mention& who, json::value given) {
                       group.supervisors.push_back(read_supervisor(who, given));
                     });
    if (key != "preferences") return;
    for_each_field(
        value, "an object from each name to its list",
        [&](const Mention& agent, json::value list) { group.lists.emplace_back(agent, raw_list(list)); });
  }

  std::string_view raw_list(json::value list) {
    expect(list, Type::array, "a list of names in square brackets");
    return json::array(list.get_array()).raw_json();
  }

  void read_quotas(std::string_view key, json::value value, std::vector<DraftQuota>& quotas) {
    if (key == "closable") {
      return for_each_item(value, "a list of names", [&](json::value item) {
        const Mention place = kept_name(item);
        quotas.push_back({DraftQuota::Kind::closable, place, place, 1});
      });
    }
    Capacities minimums;
    read_numbers(value, "minimum", minimums);
    for (const auto& [agent, number] : minimums)
      quotas.push_back({DraftQuota::Kind::minimum, agent, agent, number});
  }

  Overseer read_supervisor(const Mention& who, json::value object) {
    static const std::vector<std::string> keys{"places", "capacity", "preferences", "minimum"};
    Overseer given{who.part(draft_.keep(std::string(who.text)))};
    for_each_key(object, "a supervisor, as an object,", keys, [&](std::string_view key, json::value value) {
      if (key == "places") given.places = raw_list(value);
      if (key == "preferences") given.list = raw_list(value);
      if (key == "capacity") given.capacity = integer(value, "a capacity");
      if (key == "minimum") given.minimum = integer(value, "a minimum");
    });
    if (given.places.empty()) fail(who, R"(this supervisor has no "places"; add a list of them)");
    return given;
  }

  void read_numbers(json::value object, const std::string& what, Capacities& entries) {
    const std::string one = "a " + what;
    for_each_field(object, "an object from each name to its " + what,
                   [&](const Mention& key, json::value value) {
                     entries.emplace_back(key.part(draft_.keep(std::string(key.text))), integer(value, one));
                   });
  }

  /// Calls `visit(name, tied_with_last)`.
  template <class Visit>
  void for_each_name(json::parser& parser, std::string_view raw, Visit visit) {
    json::document list = parser.iterate(raw.data(), raw.size(), raw.size() + source_padding);
    for_each_item(list.get_value(), "", [&](json::value item) {
      if (Type(item.type()) != Type::array) return visit(name(item), false);
      bool tied = false;
      for_each_item(item, "", [&](json::value member) { visit(name(member), std::exchange(tied, true)); });
    });
  }

  /// Calls `add(agent, tied_with_last)` for each name in the list of `whose`.
  template <class Add>
  void read_any_list(std::string_view whose, Side facing, std::string_view raw, Add add) {
    for_each_name(parser_, raw, [&](const Mention& choice, bool tied) {
      draft_.attempt(choice, [&] {
        const Agent b = matcher_.value().find(choice.text, facing);
        if (b == none)
          throw InputError(fmt::format("in the list of {}: {}", quote(whose),
                                       assembler().roster().unknown(choice.text, facing)));
        add(b, tied);
      });
    });
  }

  Assembler& assembler() { return draft_.assembler.value(); }

  /// Returns each agent's list, or nothing for a place that only its supervisor names.
  std::vector<std::string_view> declare_agents() {
    std::vector<std::string_view> lists;
    json::parser small;
    for (int s = 0; s < length(sides_); ++s) {
      const auto declare = [&](const Mention& agent, std::string_view list) {
        if (draft_.attempt(agent, [&] { assembler().declare(static_cast<Side>(s), agent.text); }))
          lists.push_back(list);
      };
      for (const auto& [agent, list] : sides_[s].lists) declare(agent, list);
      for (const Overseer& supervisor : sides_[s].supervisors) {
        for_each_name(small, supervisor.places, [&](const Mention& place, bool /*tied*/) {
          const Roster& roster = assembler().roster();
          Agent a = roster.find(place.text, static_cast<Side>(s));
          if (a == none) declare(place, {});
          if (a == none) a = roster.agents() - 1;
          supervised_.push_back({place.part({}), a, &supervisor});
        });
      }
    }
    return lists;
  }

  Agent named(const Mention& agent, int side) {
    const Agent a = matcher_.value().find(agent.text, static_cast<Side>(side));
    if (a == none) throw InputError(assembler().roster().unknown(agent.text, static_cast<Side>(side)));
    return a;
  }

  void assemble() {
    const Roster& roster = assembler().roster();
    matcher_.emplace(roster, Strictness::exact, &draft_.renames);
    const std::vector<std::string_view> lists = declare_agents();
    std::vector<bool> has_capacity(roster.agents());
    for (int s = 0; s < length(sides_); ++s) {
      for (const auto& entry : sides_[s].capacities) {
        draft_.attempt(entry.first, [&] {
          const Agent a = named(entry.first, s);
          if (has_capacity[a]) throw InputError(quote(entry.first.text) + " has two capacities; keep one");
          has_capacity[a] = true;
          assembler().set_capacity(a, entry.second);
        });
      }
      for (DraftQuota& quota : sides_[s].quotas) {
        if (draft_.attempt(quota.agent, [&] { named(quota.agent, s); }))
          draft_.quotas.emplace_back(quota).side = static_cast<Side>(s);
      }
      for (DraftTrait& trait : sides_[s].traits)
        draft_.people.traits.emplace_back(std::move(trait)).side = static_cast<Side>(s);
      sides_[s].lists = {};
    }
    parser_ = json::parser();  // its index is as large as the file
    assembler().reserve(text_.content.size() / 4);
    for (Agent a = 0; a < length(lists); ++a) {
      if (lists[a].empty()) continue;
      const Side facing = roster.facing(roster.side(a));
      assembler().begin_list(a);
      if (plain_.read(lists[a], roster.of(facing), roster.first_of(facing)) &&
          assembler().add_all(plain_.agents()))
        continue;
      read_any_list(roster.name(a), facing, lists[a], [&](Agent b, bool tied) { assembler().add(b, tied); });
    }
    add_supervisors();
  }

  int read_shared_list(const Overseer& supervisor, Side facing) {
    const Roster& roster = assembler().roster();
    const bool is_plain =
        !supervisor.list.empty() && plain_.read(supervisor.list, roster.of(facing), roster.first_of(facing));
    if (const int list = is_plain ? assembler().begin_shared_list(plain_.agents()) : none; list != none)
      return list;
    const int list = assembler().begin_shared_list();
    if (supervisor.list.empty()) return list;
    read_any_list(supervisor.name.text, facing, supervisor.list,
                  [&](Agent b, bool tied) { assembler().add_to_shared_list(b, tied, supervisor.name.text); });
    return list;
  }

  void add_supervisors() {
    if (!supervised_.empty()) draft_.raise();  // a place may be missing
    auto next = supervised_.begin();
    for (int s = 0; s < length(sides_); ++s) {
      for (const Overseer& given : sides_[s].supervisors) {
        const int list = read_shared_list(given, static_cast<Side>(1 - s));
        int v = none;
        draft_.attempt(given.name, [&] {
          v = assembler().add_supervisor(given.name.text, given.capacity, given.minimum, list);
        });
        if (v != none) draft_.supervisor_places.push_back(given.name);
        for (; next != supervised_.end() && next->supervisor == &given; ++next) {
          if (v != none) draft_.attempt(next->where, [&] { assembler().supervise(v, next->place); });
        }
      }
    }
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
      DraftRule rule{.kind = kind, .first = {}, .second = {}, .is_pair = true};
      const Mention start = at(item);
      if (Type(item.type()) != Type::object || kind > RuleKind::forbidden) {
        read_pair(item, rule);
      } else {
        for_each_key(item, "", keys, [&](std::string_view key, json::value value) {
          if (key == "pair") read_pair(value, rule);
          if (key == "weight") rule.number = integer(value, "a weight");
          if (key == "hard") rule.hard = boolean(value);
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

  static inline const std::vector<std::string> root_keys{
      "format",   "forced",   "forbidden",   "excluded", "costs",       "acquainted", "together",
      "apart",    "same",     "different",   "mixes",    "preferences", "sides",      "capacities",
      "minimums", "closable", "supervisors", "traits",   "ranks",       "friends"};
  static inline const std::vector<std::string> people_keys{"together",  "apart", "same",
                                                           "different", "mixes", "ranks"};
  static inline const std::vector<std::string> side_keys{"name",     "preferences", "capacities", "minimums",
                                                         "closable", "supervisors", "traits",     "friends"};

  json::parser parser_;
  Group pool_;
  std::vector<Group> sides_;
  struct Supervised {
    Mention where;
    Agent place;
    const Overseer* supervisor;
  };
  std::vector<Supervised> supervised_;  ///< In the order of the supervisors.
  std::optional<Matcher> matcher_;
  PlainList plain_;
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
