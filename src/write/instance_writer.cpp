// An instance as JSON, as text and as tables. Lists are written as they were given.
#include "write/json.hpp"
#include "write/writers.hpp"

namespace banns {
namespace {

template <class Visit>
void for_each_agent(const Instance& instance, Side side, Visit visit) {
  const Roster& roster = instance.data().roster;
  for (int k = 0; k < roster.of(side).size(); ++k) visit(roster.first_of(side) + k);
}

std::vector<Side> sides_of(const Instance& instance) {
  return instance.two_sided() ? std::vector{Side::first, Side::second} : std::vector{Side::first};
}

void add_side(Json& json, Side side) {
  const Instance& instance = json.instance();
  std::vector<Agent> sized;
  json.line().key("preferences").open('{');
  for_each_agent(instance, side, [&](Agent a) {
    json.line()
        .key(instance.name(a))
        .list(instance.preferences(a), [](Json& out, const std::vector<Agent>& tier) {
          tier.size() == 1 ? out.agent(tier[0]) : out.agents(tier);
        });
    if (instance.capacity(a) != 1) sized.push_back(a);
  });
  json.close('}');
  if (sized.empty()) return;
  json.line().key("capacities").open('{');
  for (const Agent a : sized) json.key(instance.name(a)).number(instance.capacity(a));
  json.close('}');
}

/// In quotation marks unless it is one plain word.
std::string text_name(std::string_view name) {
  const auto is_plain = [](char c) {
    return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_' || c == '.' || c == '-';
  };
  if (!name.empty() && std::all_of(name.begin(), name.end(), is_plain)) return std::string(name);
  std::string quoted = "\"";
  for (const char c : name)
    quoted += c == '\n'               ? "\\n"
              : c == '\r'             ? "\\r"
              : c == '"' || c == '\\' ? std::string{'\\', c}
                                      : std::string{c};
  return quoted + '"';
}

std::string joined(const Instance& instance, const std::vector<Agent>& agents, std::string_view separator,
                   bool quoting) {
  std::string text;
  for (const Agent a : agents)
    text += fmt::format("{}{}", text.empty() ? "" : separator,
                        quoting ? text_name(instance.name(a)) : std::string(instance.name(a)));
  return text;
}

}  // namespace

std::vector<RuleRow> rule_rows(const Instance& instance, const Restrictions& restrictions) {
  std::vector<RuleRow> rows;
  for (const bool forced : {true, false}) {
    for (const auto& [pair, weight, hard] : forced ? restrictions.forced : restrictions.forbidden) {
      rows.push_back(
          {forced ? "force" : "forbid", pair, weight == 1 ? std::nullopt : std::optional(weight), hard});
    }
  }
  const Instance::Data& data = instance.data();
  for (const Pair pair : data.excluded) rows.push_back({"exclude", pair});
  for (const auto& [pair, cost] : data.costs) rows.push_back({"cost", pair, cost});
  for (const Pair pair : data.acquainted.value_or(Matching())) rows.push_back({"acquainted", pair});
  return rows;
}

std::string instance_json(const Instance& instance, const Restrictions& restrictions) {
  Json json(&instance);
  json.begin();
  if (instance.two_sided()) {
    json.key("sides").list(sides_of(instance), [&](Json& out, Side side) {
      add_side(out.line().open('{').key("name").text(instance.side_name(side)), side);
      out.close('}');
    });
  } else {
    add_side(json, Side::first);
  }
  const auto rule = [](Json& out, const Restriction& r) {
    if (r.weight == 1 && !r.hard) return static_cast<void>(out.pair(r.pair));
    out.open('{').key("pair").pair(r.pair).key("weight").number(r.weight).key("hard").boolean(r.hard).close(
        '}');
  };
  const Instance::Data& data = instance.data();
  if (!restrictions.forced.empty()) json.line().key("forced").list(restrictions.forced, rule);
  if (!restrictions.forbidden.empty()) json.line().key("forbidden").list(restrictions.forbidden, rule);
  if (!data.excluded.empty()) json.line().key("excluded").pairs(data.excluded);
  if (!data.costs.empty()) {
    json.line().key("costs").list(data.costs, [](Json& out, const PairCost& c) {
      out.open('[').agent(c.pair.first).agent(c.pair.second).number(c.cost).close(']');
    });
  }
  if (data.acquainted) json.line().key("acquainted").pairs(*data.acquainted);
  return json.end();
}

std::string instance_text(const Instance& instance, const Restrictions& restrictions) {
  std::string text = "format 1\n";
  for (const Side side : sides_of(instance)) {
    text += instance.two_sided() ? fmt::format("\n[{}]\n", text_name(instance.side_name(side))) : "\n";
    for_each_agent(instance, side, [&](Agent a) {
      text += text_name(instance.name(a)) +
              (instance.capacity(a) == 1 ? ":" : fmt::format(" [{}]:", instance.capacity(a)));
      for (const auto& tier : instance.preferences(a))
        text += tier.size() == 1 ? " " + text_name(instance.name(tier[0]))
                                 : " (" + joined(instance, tier, " ", true) + ")";
      text += '\n';
    });
  }
  const std::vector<RuleRow> rules = rule_rows(instance, restrictions);
  if (!rules.empty()) text += '\n';
  for (const RuleRow& rule : rules) {
    text += fmt::format("{} {}", rule.word, joined(instance, {rule.pair.first, rule.pair.second}, " ", true));
    if (rule.number) text += fmt::format("{} {}", rule.word == "cost" ? "" : " weight", *rule.number);
    text += rule.hard ? " hard\n" : "\n";
  }
  return instance.data().acquainted == Matching() ? text + "acquainted\n" : text;
}

std::vector<Table> instance_tables(const Instance& instance, const Restrictions& restrictions, bool as_one) {
  const Lists& lists = instance.data().lists;
  const std::vector<RuleRow> rules = rule_rows(instance, restrictions);
  const bool sized =
      std::any_of(lists.capacity.begin(), lists.capacity.end(), [](int capacity) { return capacity != 1; });
  Table rankings{"Rankings", {{"Name"}}};
  const auto add_column = [&](const char* heading, const auto& cell_of) {
    rankings.rows[0].emplace_back(heading);
    for (Agent a = 0; a < instance.agents(); ++a) rankings.rows[a + 1].emplace_back(cell_of(a));
  };
  for (Agent a = 0; a < instance.agents(); ++a) rankings.rows.push_back({std::string(instance.name(a))});
  if (instance.two_sided()) add_column("Side", [&](Agent a) { return instance.side_name(instance.side(a)); });
  if (sized) add_column("Capacity", [&](Agent a) { return std::int64_t{instance.capacity(a)}; });
  for (const auto& kind :
       {std::pair{"force", "Must"}, std::pair{"forbid", "Avoid"}, std::pair{"exclude", "Exclude"}}) {
    std::vector<std::vector<Agent>> others(instance.agents());
    bool any = false;
    for (const RuleRow& rule : rules) {
      if (as_one && rule.word == kind.first) others[rule.pair.first].push_back(rule.pair.second);
      any |= !others[rule.pair.first].empty();
    }
    if (any) add_column(kind.second, [&](Agent a) { return joined(instance, others[a], "; ", false); });
  }
  const std::size_t before = rankings.rows[0].size();
  std::size_t longest = 2;
  for (Agent a = 0; a < instance.agents(); ++a) {
    for (const auto& tier : instance.preferences(a))
      rankings.rows[a + 1].emplace_back(joined(instance, tier, " = ", false));
    longest = std::max(longest, rankings.rows[a + 1].size() - before);
  }
  for (std::size_t k = 1; k <= longest; ++k) rankings.rows[0].emplace_back(fmt::format("Choice {}", k));
  if (as_one || rules.empty()) return {rankings};

  Table table{"Rules", {{"Rule", "First", "Second", "Weight or cost", "Hard"}}};
  for (const RuleRow& rule : rules) {
    table.rows.push_back({std::string(rule.word), std::string(instance.name(rule.pair.first)),
                          std::string(instance.name(rule.pair.second)),
                          rule.number ? Cell(*rule.number) : Cell(""), rule.hard ? "yes" : ""});
  }
  return {rankings, table};
}

}  // namespace banns
