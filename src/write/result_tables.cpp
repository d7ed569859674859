// A result as tables.
#include "base/wording.hpp"
#include "model/people.hpp"
#include "model/restrictions.hpp"
#include "write/summary.hpp"
#include "write/verdict.hpp"
#include "write/writers.hpp"

namespace banns {
namespace {

Table places_table(const Instance& instance, const Summary& summary, const Result& result) {
  const bool has_minimums = !instance.data().lists.quotas.minimums.empty();
  Table places{"Places", {{places_heading(instance, summary), "Filled", "Capacity"}}};
  if (has_minimums) places.rows[0].insert(places.rows[0].end(), {"Minimum", "Status"});
  const auto is_in = [](const std::vector<Agent>& sorted, Agent a) {
    return std::binary_search(sorted.begin(), sorted.end(), a);
  };
  for (const Agent a : summary.places) {
    places.rows.push_back({std::string(instance.name(a)), summary.filled[a], instance.capacity(a)});
    const char* const closed =
        is_in(result.blocking_closures, a) ? "closed, though enough would rather be there" : "closed";
    if (has_minimums)
      places.rows.back().insert(places.rows.back().end(),
                                {instance.minimum(a), is_in(result.closed, a) ? closed : ""});
  }
  return places;
}

Table loads_table(const Instance& instance, const Summary& summary) {
  Table table{"Supervisors", {{"Supervisor", "Load", "Capacity", "Minimum"}}};
  for (int v = 0; v < length(summary.loads); ++v) {
    const Supervisor& own = instance.supervisors()[v];
    table.rows.push_back(
        {own.name, summary.loads[v], own.capacity ? Cell(*own.capacity) : Cell(""), own.minimum});
  }
  return table;
}

}  // namespace

std::vector<Table> result_tables(const Instance& instance, const Restrictions& restrictions,
                                 const Options& options, const Result& result, int idle_rules, bool as_one) {
  const std::string first = column_name(instance, Side::first);
  const std::string second = column_name(instance, Side::second);
  const std::vector<Cell> heading{first, second, "Rank given by " + first, "Rank given by " + second,
                                  "Status"};
  const auto name = [&](Agent a) { return std::string(instance.name(a)); };
  const std::array<bool, 2> shown = shown_ranks(instance);
  const auto rank = [&](const Regard& regard, int end) {
    if (!shown[end]) return Cell("");
    return regard.listed ? Cell(regard.rank) : Cell("not listed");
  };
  const auto add_pairs = [&](Table& table, const std::vector<Pair>& pairs, const char* status) {
    for (const RankedPair& p : with_ranks(instance, pairs))
      table.rows.push_back(
          {name(p.pair.first), name(p.pair.second), rank(p.first, 0), rank(p.second, 1), status});
  };
  const Matching matching = result.matching.value_or(Matching());
  std::vector<Table> tables{{"Matching", {heading}},
                            {"Unmatched", {{first, second}}},
                            {"Blocking pairs", {heading}},
                            {"Violations", {heading}},
                            {"Summary", {{"Item", "Value"}}}};
  add_pairs(tables[0], matching, "matched");
  for (const Agent a : result.unmatched)
    tables[1].rows.push_back(instance.side(a) == Side::first ? std::vector<Cell>{name(a), ""}
                                                             : std::vector<Cell>{"", name(a)});
  add_pairs(tables[2], result.blocking_pairs, "blocking pair");
  add_pairs(tables[3], pairs_of(result.violations.forced), "violated: forced but apart");
  add_pairs(tables[3], pairs_of(result.violations.forbidden), "violated: forbidden but together");

  for (const WordedRule& rule : worded_rules(instance, result.violations))
    tables[3].rows.push_back({"", "", "", "", "violated: " + rule.phrase});
  Table& overview = tables[4];
  overview.rows.push_back({"Verdict", verdict(instance, restrictions, options, result, idle_rules)});
  for (const auto& [item, value] : summary(instance, options, result)) {
    overview.rows.push_back(
        {item, value.size() < 15 && std::isdigit(value[0]) != 0 ? Cell(std::stoll(value)) : Cell(value)});
  }
  const Summary summary(instance, matching);
  for (const Summary::Choices& side : summary.sides) {
    const std::string whose = instance.two_sided() ? ", " + instance.side_name(side.side) : "";
    for (int k = 0; k < length(side.by_rank); ++k) {
      if (side.by_rank[k] > 0) overview.rows.push_back({ordinal(k + 1) + " choice" + whose, side.by_rank[k]});
    }
    if (side.speaks && side.unlisted > 0) overview.rows.push_back({"Not listed" + whose, side.unlisted});
  }
  for (const Loner& loner : result.matching ? loners(instance, restrictions, matching) : std::vector<Loner>())
    overview.rows.push_back({"With no friend", loner.why});
  for (const std::string& shortfall : result.shortfalls)
    overview.rows.push_back({"Below its minimum", shortfall});
  if (as_one) {
    for (const Agent a : result.closed) overview.rows.push_back({"Closed place", name(a)});
    for (const Agent a : result.blocking_closures) overview.rows.push_back({"Blocking closure", name(a)});
    for (int v = 0; v < length(summary.loads); ++v)
      overview.rows.push_back({"Load of " + instance.supervisors()[v].name, load_of(instance, summary, v)});
    for (int k = 1; k < length(tables); ++k) {
      for (auto row = tables[k].rows.begin() + 1; row != tables[k].rows.end(); ++row) {
        if (row->size() == 2) row->insert(row->end(), {"", "", k == 1 ? "unmatched" : "summary"});
        tables[0].rows.push_back(std::move(*row));
      }
    }
    tables.resize(1);
    return tables;
  }
  if (!summary.places.empty()) tables.push_back(places_table(instance, summary, result));
  if (!summary.loads.empty()) tables.push_back(loads_table(instance, summary));
  return tables;
}

}  // namespace banns
