#include "write/fields.hpp"

#include "model/keywords.hpp"
#include "write/summary.hpp"
#include "write/verdict.hpp"

namespace banns {

static void add_quota_fields(Json& json, const Summary& summary, const Assessment& assessment) {
  const Instance& instance = json.instance();
  if (instance.data().lists.quotas.empty()) return;
  json.key("closed").agents(assessment.closed).key("blocking_closures").agents(assessment.blocking_closures);
  if (!assessment.shortfalls.empty()) json.key("shortfalls").texts(assessment.shortfalls);
  json.key("supervisors").open('[');
  for (int v = 0; v < length(summary.loads); ++v) {
    const Supervisor& supervisor = instance.supervisors()[v];
    json.open('{')
        .key("supervisor")
        .text(supervisor.name)
        .key("filled")
        .number(summary.loads[v])
        .key("capacity")
        .number(supervisor.capacity);
    if (supervisor.minimum > 0) json.key("minimum").number(supervisor.minimum);
    json.close('}');
  }
  json.close(']');
}

void add_fields(Json& json, const Matching& matching, const Assessment& assessment) {
  json.key("matching").pairs(matching).key("unmatched").members(assessment.unmatched);
  json.key("blocking_pairs").pairs(assessment.blocking_pairs).key("violations").rules(assessment.violations);
  const Statistics& statistics = assessment.statistics;
  json.key("statistics")
      .open('{')
      .key("pairs")
      .number(statistics.pairs)
      .key("rank_sum")
      .number(statistics.rank_sum);
  json.key("regret").number(statistics.regret).close('}');

  const Instance& instance = json.instance();
  const Summary summary(instance, matching);
  json.key("choices").list(summary.sides, [&](Json& out, const Summary::Choices& side) {
    out.open('{');
    if (instance.two_sided()) out.key("side").text(instance.side_name(side.side));
    out.key("by_rank")
        .list(side.by_rank, &Json::number)
        .key("alone")
        .number(side.alone)
        .key("unlisted")
        .number(side.unlisted)
        .close('}');
  });
  add_quota_fields(json, summary, assessment);
  if (summary.places.empty()) return;
  json.key("places").list(summary.places, [&](Json& out, Agent a) {
    out.open('{')
        .identity(a)
        .key("filled")
        .number(summary.filled[a])
        .key("capacity")
        .number(instance.capacity(a));
    if (instance.minimum(a) > 0) out.key("minimum").number(instance.minimum(a));
    out.close('}');
  });
}

void add_loners(Json& json, const Restrictions& restrictions, const Matching& matching) {
  if (json.instance().data().friends.empty()) return;
  json.key("without_company")
      .list(loners(json.instance(), restrictions, matching), [](Json& out, const Loner& loner) {
        out.open('{').key("agent").agent(loner.agent).key("text").text(loner.why).close('}');
      });
}

void add_fields(Json& json, const Reason& reason) {
  json.key("reason")
      .text(reason.text)
      .key("conflict")
      .rules(reason.conflict)
      .key("minimal")
      .boolean(reason.minimal);
  json.key("odd_cycles").list(reason.odd_cycles, &Json::agents);
}

static void add_preference(Json& json, const Criterion& criterion, const Preference& preference) {
  json.open('{').key("by").text(to_word(json.instance(), criterion));
  if (is_profile(criterion)) {
    json.key("value").list(preference.profile, &Json::number).key("bound").null();
  } else {
    json.key("value").number(preference.value).key("bound").number(preference.bound);
  }
  json.key("proved").boolean(preference.proved).close('}');
}

void add_fields(Json& json, const Result& result, const Asked& asked) {
  const Options& options = asked.options;
  json.key("status")
      .text(to_word(result.status))
      .key("objective")
      .number(result.objective)
      .key("bound")
      .number(result.bound);
  if (result.certificate && result.certificate->infeasible) {
    json.key("certified").boolean(true);
  } else if (result.certificate) {
    json.key("certified").number(result.certificate->bound);
  }
  const Criteria criteria = criteria_of(options);
  if (result.preference && criteria.size() == 1)
    add_preference(json.key("preference"), criteria[0], *result.preference);
  json.key("preferences").open('[');
  for (int k = 0; k < std::min(length(criteria), length(result.preferences)); ++k)
    add_preference(json, criteria[k], result.preferences[k]);
  json.close(']');
  if (result.matching) {
    add_fields(json, *result.matching, result);
  } else {
    json.key("matching").null().key("unmatched").members({}).key("blocking_pairs").pairs({});
    json.key("violations").rules({}).key("statistics").null();
    if (!json.instance().data().lists.quotas.empty())
      json.key("closed").agents({}).key("blocking_closures").agents({});
  }
  if (result.matching) add_loners(json, asked.restrictions, *result.matching);
  if (result.reason) add_fields(json, *result.reason);
  if (result.lottery) json.key("lottery").open('{').key("seed").natural(options.seed).close('}');
  json.key("verdict").text(verdict(json.instance(), asked.restrictions, options, result, asked.idle_rules));
  json.key("method").text(result.method).key("warnings").texts(result.warnings);
  json.key("seconds")
      .open('{')
      .key("read")
      .real(asked.read_seconds)
      .key("solve")
      .real(result.seconds)
      .close('}');
}

void add_fields(Json& json, const PairClasses& classes) {
  json.key("solvable").boolean(classes.solvable).key("always").pairs(classes.always);
  json.key("sometimes").pairs(classes.sometimes).key("never").pairs(classes.never);
}

void add_fields(Json& json, const Partition& partition) {
  json.key("solvable").boolean(partition.odd_cycles.empty()).key("pairs").pairs(partition.pairs);
  json.key("odd_cycles").list(partition.odd_cycles, &Json::agents).key("singles").members(partition.singles);
  json.key("internally_stable")
      .pairs(partition.internally_stable)
      .key("irreversible")
      .pairs(partition.irreversible);
}

static const char* cause_word(Refusal::Cause cause) {
  constexpr std::array words{"not_listed",      "excluded", "no_places",    "outranked", "tied",
                             "forbidden",       "forced",   "unacquainted", "blocking",  "closed",
                             "supervisor_full", "unsuited", "rule"};
  return words[static_cast<int>(cause)];
}

void add_fields(Json& json, const AgentExplanation& explanation) {
  json.key("partners").agents(explanation.partners).key("text").text(explanation.text);
  json.key("refusals").list(explanation.refusals, [](Json& out, const Refusal& refusal) {
    out.open('{').key("choice").agent(refusal.choice).key("rank").number(refusal.rank);
    out.key("cause").text(cause_word(refusal.cause)).key("text").text(refusal.text).close('}');
  });
}

void add_moves(Json& json, const std::vector<Move>& moves) {
  json.key("moves").list(moves, [](Json& out, const Move& move) {
    out.open('{')
        .identity(move.agent)
        .key("lost")
        .agents(move.lost)
        .key("gained")
        .agents(move.gained)
        .close('}');
  });
}

void add_fields(Json& json, const PairExplanation& explanation, const Asked& asked) {
  add_fields(json.key("now").open('{'), explanation.now, asked);
  json.close('}');
  Options later = asked.options;
  if (criteria_of(later).empty()) later.prefer = Prefer::changes;
  for (const WhatIf* then : {&explanation.forced, &explanation.forbidden}) {
    json.key(then == &explanation.forced ? "forced" : "forbidden").open('{').key("text").text(then->text);
    add_moves(json, then->moves);
    add_fields(json.key("result").open('{'), then->result, {asked.restrictions, later});
    json.close('}').close('}');
  }
}

void add_fields(Json& json, const Tradeoff& tradeoff) {
  json.key("complete")
      .boolean(tradeoff.complete)
      .key("points")
      .list(tradeoff.points, [](Json& out, const TradeoffPoint& point) {
        out.open('{')
            .key("violations")
            .number(point.violations)
            .key("blocking_pairs")
            .number(point.blocking_pairs);
        out.key("proved").boolean(point.proved).key("matching").pairs(point.matching).close('}');
      });
}

}  // namespace banns
