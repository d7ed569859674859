// The third step of the page: a result, and who moves.
#include <fmt/ranges.h>

#include "app/fewest_moves.hpp"
#include "app/page_fields.hpp"
#include "base/wording.hpp"
#include "model/criteria.hpp"
#include "model/restrictions.hpp"
#include "write/fields.hpp"
#include "write/handout.hpp"
#include "write/summary.hpp"
#include "write/verdict.hpp"

namespace banns::app {
namespace {

/// The figures by which the replies to a question differ, on one line.
std::string outline(const Job& job, const Result& result) {
  const Instance& instance = job.input.instance;
  if (!result.matching) return result.reason ? "No matching is possible" : "Nothing found in a short search";
  const Placement placement(instance, *result.matching);
  std::int64_t firsts = 0;
  std::int64_t sum = 0;
  std::int64_t listed = 0;
  int worst = 0;
  for (const auto& [pair, first, second] : with_ranks(instance, *result.matching)) {
    for (const auto& [agent, regard] : {std::pair{pair.first, first}, std::pair{pair.second, second}}) {
      if (instance.side(agent) != instance.data().applicants() || !regard.listed) continue;
      firsts += static_cast<int>(regard.rank == 1);
      sum += regard.rank;
      ++listed;
      worst = std::max(worst, regard.rank);
    }
  }
  Words parts{fmt::format("{} of {} placed", placement.placed, placement.all)};
  if (placement.unlisted > 0) parts.push_back(fmt::format("{} off their list", placement.unlisted));
  parts.push_back(counted(firsts, "first choice"));
  if (listed > 0)
    parts.push_back(fmt::format("average choice {:.2f}, worst {}",
                                static_cast<double>(sum) / static_cast<double>(listed), ordinal(worst)));
  if (count_of(result.violations) > 0) parts.push_back(counted(count_of(result.violations), "broken rule"));
  if (!result.blocking_pairs.empty())
    parts.push_back(counted(length(result.blocking_pairs), "blocking pair"));
  return fmt::format("{}", fmt::join(parts, " \u00b7 "));
}

void add_ranks(Json& json, const Matching& matching) {
  const Instance& instance = json.instance();
  json.key("ranks").list(with_ranks(instance, matching), [](Json& out, const RankedPair& p) {
    const auto rank = [](const Regard& regard) {
      return regard.listed ? std::optional(regard.rank) : std::nullopt;
    };
    out.open('[').number(rank(p.first)).number(rank(p.second)).close(']');
  });
  json.key("shown_ranks").list(shown_ranks(instance), &Json::boolean);
}

/// The headings, and then a row for each person.
void add_timetable(Json& json, const Matching& matching) {
  const std::optional<Table> table = timetable_of(json.instance(), matching, {});
  if (!table) return;
  json.key("timetable").list(table->rows, [](Json& out, const std::vector<Cell>& row) {
    out.list(row, [](Json& cells, const Cell& cell) { cells.text(std::get<std::string>(cell)); });
  });
}

/// Of an earlier matching, only pairs that are still acceptable have ranks to compare.
int worse_off_than(const Instance& instance, Matching earlier, const Matching& now) {
  std::erase_if(earlier, [&](Pair pair) { return !instance.rank(pair.first, pair.second); });
  return worse_off(instance, earlier, now);
}

}  // namespace

std::string describe_result(const Answer& answer, const std::optional<Source>& before) {
  const Job& job = *answer.job;
  const Instance& instance = job.input.instance;
  const Result& result = *answer.result;
  Json json(&instance);
  answer.fields(json.begin());
  const int idle = job.request.changes.unapplied_rules();
  json.key("outcome").text(outcome(instance, job.input.restrictions, job.options, result, idle));
  json.key("aims").text(aims_met(instance, job.options, result)).key("note").text(answer.note);
  json.key("outline").text(outline(job, result)).key("falls_short").boolean(falls_short(instance, result));
  const bool is_steadied = job.request.keeps_matching && prefers(job.options, Prefer::changes);
  json.key("with_fewest_moves")
      .text(!is_steadied                               ? ""
            : job.options.stability == Stability::none ? "free"
                                                       : "stable");
  if (!result.matching) return json.end();
  add_ranks(json, *result.matching);
  add_timetable(json, *result.matching);
  json.key("faults").list(
      explain_faults(instance, *result.matching, result), [](Json& out, const Fault& fault) {
        out.open('{').key("pair").pair(fault.pair).key("text").text(fault.text).close('}');
      });
  if (const std::optional<Matching> earlier = before ? read_matching(*before, instance) : job.earlier) {
    add_moves(json, before ? moves(instance, *earlier, *result.matching)
                           : movers(instance, *earlier, *result.matching));
    json.key("worse_off").number(worse_off_than(instance, *earlier, *result.matching));
  }
  return json.end();
}

}  // namespace banns::app
