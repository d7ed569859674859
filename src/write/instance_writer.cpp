// An instance as JSON, as text and as tables. Lists are written as they were given.
#include <fmt/ranges.h>

#include "write/json.hpp"
#include "write/people_writer.hpp"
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

void add_list(Json& json, Agent a) {
  json.list(json.instance().preferences(a), [](Json& out, const std::vector<Agent>& tier) {
    tier.size() == 1 ? out.agent(tier[0]) : out.agents(tier);
  });
}

/// Null if it has none.
const Supervisor* supervisor_of(const Instance& instance, Agent a) {
  const int v = instance.data().lists.quotas.supervisor(a);
  return v == none ? nullptr : &instance.supervisors()[v];
}

bool has_supervisors(const Instance& instance, Side side) {
  return !instance.supervisors().empty() && instance.side(instance.supervisors()[0].places[0]) == side;
}

void add_supervisors(Json& json) {
  json.line().key("supervisors").open('{');
  for (const Supervisor& supervisor : json.instance().supervisors()) {
    json.line().key(supervisor.name).open('{').key("places").agents(supervisor.places);
    if (supervisor.capacity) json.key("capacity").number(*supervisor.capacity);
    if (supervisor.minimum > 0) json.key("minimum").number(supervisor.minimum);
    add_list(json.key("preferences"), supervisor.places[0]);
    json.close('}');
  }
  json.close('}');
}

// A supervised place has an empty list of its own, which keeps the order of the agents.
void add_side(Json& json, Side side) {
  const Instance& instance = json.instance();
  std::vector<Agent> sized;
  std::vector<Agent> with_minimum;
  std::vector<Agent> closable;
  json.line().key("preferences").open('{');
  for_each_agent(instance, side, [&](Agent a) {
    json.line().key(instance.name(a));
    supervisor_of(instance, a) == nullptr ? add_list(json, a) : static_cast<void>(json.agents({}));
    if (instance.capacity(a) != 1) sized.push_back(a);
    if (instance.minimum(a) > 0) with_minimum.push_back(a);
    if (instance.closable(a)) closable.push_back(a);
  });
  json.close('}');
  const auto add_numbers = [&](const char* key, const std::vector<Agent>& agents, auto number) {
    if (agents.empty()) return;
    json.line().key(key).open('{');
    for (const Agent a : agents) json.key(instance.name(a)).number((instance.*number)(a));
    json.close('}');
  };
  add_numbers("capacities", sized, &Instance::capacity);
  add_numbers("minimums", with_minimum, &Instance::minimum);
  if (!closable.empty()) json.line().key("closable").agents(closable);
  if (has_supervisors(instance, side)) add_supervisors(json);
  add_traits(json, side);
  if (side == Side::first) add_friends(json);
}

std::string joined(const Instance& instance, const std::vector<Agent>& agents, std::string_view separator,
                   bool quoting) {
  std::string text;
  for (const Agent a : agents)
    text += fmt::format("{}{}", text.empty() ? "" : separator,
                        quoting ? text_name(instance.name(a)) : std::string(instance.name(a)));
  return text;
}

/// `list_of` is the agent whose list it is, or `none`.
std::string text_line(const Instance& instance, std::string_view name,
                      const std::vector<std::string>& attributes, Agent list_of) {
  std::string text =
      text_name(name) + (attributes.empty() ? ":" : fmt::format(" [{}]:", fmt::join(attributes, ", ")));
  if (list_of == none) return text + '\n';
  for (const auto& tier : instance.preferences(list_of))
    text += tier.size() == 1 ? " " + text_name(instance.name(tier[0]))
                             : " (" + joined(instance, tier, " ", true) + ")";
  return text + '\n';
}

std::string agent_line(const Instance& instance, Agent a) {
  const Supervisor* const supervisor = supervisor_of(instance, a);
  std::vector<std::string> attributes;
  if (instance.capacity(a) != 1) attributes.push_back(std::to_string(instance.capacity(a)));
  if (instance.minimum(a) > 0) attributes.push_back(fmt::format("minimum {}", instance.minimum(a)));
  if (instance.closable(a)) attributes.emplace_back("closable");
  if (supervisor != nullptr) attributes.push_back("supervisor " + text_name(supervisor->name));
  for (std::string& trait : trait_attributes(instance, a)) attributes.push_back(std::move(trait));
  return text_line(instance, instance.name(a), attributes, supervisor == nullptr ? a : none);
}

std::string supervisor_line(const Instance& instance, const Supervisor& supervisor) {
  std::vector<std::string> attributes;
  if (supervisor.capacity) attributes.push_back(std::to_string(*supervisor.capacity));
  if (supervisor.minimum > 0) attributes.push_back(fmt::format("minimum {}", supervisor.minimum));
  attributes.emplace_back("supervisor");
  return text_line(instance, supervisor.name, attributes, supervisor.places[0]);
}

/// Adds to each row after the header the list of its agent, unless that is `none`.
void add_choice_columns(Table& table, const Instance& instance, const std::vector<Agent>& agents) {
  const std::size_t before = table.rows[0].size();
  std::size_t longest = 2;
  for (int k = 0; k < length(agents); ++k) {
    if (agents[k] == none) continue;
    for (const auto& tier : instance.preferences(agents[k]))
      table.rows[k + 1].emplace_back(joined(instance, tier, " = ", false));
    longest = std::max(longest, table.rows[k + 1].size() - before);
  }
  for (std::size_t k = 1; k <= longest; ++k) table.rows[0].emplace_back(fmt::format("Choice {}", k));
}

Table supervisors_table(const Instance& instance) {
  Table table{"Supervisors", {{"Supervisor", "Capacity", "Minimum"}}};
  std::vector<Agent> places;
  for (const Supervisor& supervisor : instance.supervisors()) {
    table.rows.push_back(
        {supervisor.name, supervisor.capacity ? Cell(*supervisor.capacity) : Cell(""), supervisor.minimum});
    places.push_back(supervisor.places[0]);
  }
  add_choice_columns(table, instance, places);
  return table;
}

}  // namespace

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
  add_rules_about_people(json, restrictions);
  return json.end();
}

std::string instance_text(const Instance& instance, const Restrictions& restrictions) {
  std::string text = "format 1\n";
  for (const Side side : sides_of(instance)) {
    text += instance.two_sided() ? fmt::format("\n[{}]\n", text_name(instance.side_name(side))) : "\n";
    for_each_agent(instance, side, [&](Agent a) { text += agent_line(instance, a); });
    if (!has_supervisors(instance, side)) continue;
    for (const Supervisor& supervisor : instance.supervisors()) text += supervisor_line(instance, supervisor);
  }
  const std::vector<RuleRow> rules = rule_rows(instance, restrictions);
  if (!rules.empty()) text += '\n';
  for (const RuleRow& rule : rules) {
    text += fmt::format("{} {}", rule.word, joined(instance, {rule.pair.first, rule.pair.second}, " ", true));
    if (rule.number) text += fmt::format("{} {}", rule.word == "cost" ? "" : " weight", *rule.number);
    text += rule.hard ? " hard\n" : "\n";
  }
  text += lines_about_people(instance, restrictions);
  return instance.data().acquainted == Matching() ? text + "acquainted\n" : text;
}

std::vector<Table> instance_tables(const Instance& instance, const Restrictions& restrictions, bool as_one) {
  const Lists& lists = instance.data().lists;
  std::vector<RuleRow> rules = rule_rows(instance, restrictions);
  for (const bool together : {true, false}) {
    for (const auto& [group, weight, hard] : together ? restrictions.together : restrictions.apart)
      rules.push_back({together ? "together" : "apart",
                       {group[0], group[1]},
                       weight == 1 ? std::nullopt : std::optional(weight),
                       hard});
  }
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
  if (!lists.quotas.minimums.empty())
    add_column("Minimum", [&](Agent a) { return std::int64_t{instance.minimum(a)}; });
  if (!lists.quotas.closables.empty())
    add_column("May close", [&](Agent a) { return instance.closable(a) ? "yes" : ""; });
  if (!instance.supervisors().empty())
    add_column("Supervisor", [&](Agent a) {
      return supervisor_of(instance, a) == nullptr ? "" : supervisor_of(instance, a)->name;
    });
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
  std::vector<Agent> with_lists(instance.agents());
  for (Agent a = 0; a < instance.agents(); ++a)
    with_lists[a] = supervisor_of(instance, a) == nullptr ? a : none;
  add_choice_columns(rankings, instance, with_lists);
  std::vector<Table> tables{std::move(rankings)};
  if (!as_one && !instance.supervisors().empty()) tables.push_back(supervisors_table(instance));
  if (as_one || rules.empty()) return tables;

  Table table{"Rules", {{"Rule", "First", "Second", "Weight or cost", "Hard"}}};
  for (const RuleRow& rule : rules) {
    table.rows.push_back({std::string(rule.word), std::string(instance.name(rule.pair.first)),
                          std::string(instance.name(rule.pair.second)),
                          rule.number ? Cell(*rule.number) : Cell(""), rule.hard ? "yes" : ""});
  }
  tables.push_back(std::move(table));
  return tables;
}

}  // namespace banns
