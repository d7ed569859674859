#include "solve/people_rows.hpp"

#include <map>

#include "model/people.hpp"

namespace banns {
namespace {

class PeopleRows {
 public:
  PeopleRows(const Instance& instance, const SolverLists& view, bool all_hold)
      : traits_(instance.data().traits), view_(view), lists_(*view.lists), all_hold_(all_hold) {}

  Constraints constraints;

  void add_together(const GroupRule& rule) {
    if (view_.has_stand_ins && !is_person(rule.group[0])) return;
    std::vector<Row> rows;
    for (const auto& [partner, pairs] : pairs_by_partner(rule.group)) {
      for (int k = 0; k < length(pairs); ++k) {
        if (pairs[k] == none) continue;
        Row& row = rows.emplace_back(Row{{{pairs[k], 1}}, 0});
        if (const PairIndex next = pairs[(k + 1) % pairs.size()]; next != none)
          row.terms.push_back({next, -1});
      }
    }
    add(rule, std::move(rows));
  }

  void add_apart(const GroupRule& rule) {
    if (view_.has_stand_ins && !is_person(rule.group[0])) return;
    std::vector<Row> rows;
    for (auto& [partner, pairs] : pairs_by_partner(rule.group)) {
      std::erase(pairs, PairIndex(none));
      add_at_most(partner, pairs, 1, rows);
    }
    add(rule, std::move(rows));
  }

  /// For one agent and one value.
  void add_mix(const Mix& mix) {
    const Trait& trait = traits_.all[traits_.require(mix.trait)];
    const int value = trait.find(mix.value.value());
    const Agent place = view_.own(mix.agents.value().front());
    const Pairs holders = pairs_at(place, [&](Agent a) { return trait.has(a, value); });
    std::vector<Row> rows;
    if (mix.at_most) add_at_most(place, holders, *mix.at_most, rows);
    const bool has_condition = mix.or_none || lists_.quotas.is_closable(place);
    Row least = Row::at_least(ones(holders), mix.at_least);
    for (Entry e = lists_.begin(place); e < lists_.end(place) && view_.has_stand_ins; ++e) {
      if (!view_.is_real(lists_.other[e])) least.terms.push_back({lists_.pair(e), -1});
    }
    if (has_condition)
      least.only_if = mix.or_none ? holders : pairs_at(place, [](Agent /*a*/) { return true; });
    if ((!view_.has_stand_ins || all_hold_ || mix.hard) && mix.at_least > int{mix.or_none} &&
        has_condition != least.only_if.empty())
      rows.push_back(std::move(least));
    add(mix, std::move(rows));
  }

  void add_sharers(const TraitRule& rule) {
    const Trait& trait = traits_.all[rule.trait];
    for (Agent place = 0; place < lists_.agents(); ++place) {
      if (lists_.capacity[place] < 2) continue;
      std::vector<Row> rows = rule.same ? rows_for_same(rule, place) : rows_for_different(trait, place);
      if (!rows.empty()) constraints.push_back({std::move(rows)});
    }
  }

 private:
  template <class Rule>
  void add(const Rule& rule, std::vector<Row> rows) {
    constraints.push_back(
        {std::move(rows), all_hold_ || rule.hard ? std::nullopt : std::optional(rule.weight)});
  }

  [[nodiscard]] bool is_person(Agent original) const {
    const auto [first, last] = lists_.single_side();
    return first <= view_.own(original) && view_.own(original) < last;
  }

  static std::vector<Row::Term> ones(const Pairs& pairs) {
    std::vector<Row::Term> terms;
    terms.reserve(pairs.size());
    for (const PairIndex pair : pairs) terms.push_back({pair, 1});
    return terms;
  }

  /// For pairs of one place. It adds no row that the capacity says already.
  bool add_at_most(Agent place, const Pairs& pairs, Cost most, std::vector<Row>& rows) const {
    const Cost reach = std::min(lists_.capacity[place], length(pairs));
    if (reach > most) rows.push_back({.terms = ones(pairs), .most = most, .reach = reach});
    return reach > most;
  }

  /// Each as the instance numbers it, with its pair.
  [[nodiscard]] std::vector<std::pair<Agent, PairIndex>> partners_at(Agent place) const {
    std::vector<std::pair<Agent, PairIndex>> partners;
    for (Entry e = lists_.begin(place); e < lists_.end(place); ++e) {
      if (view_.is_real(lists_.other[e]))
        partners.emplace_back(view_.original(lists_.other[e]), lists_.pair(e));
    }
    return partners;
  }

  template <class Test>
  [[nodiscard]] Pairs pairs_at(Agent place, Test test) const {
    Pairs pairs;
    for (const auto& [a, pair] : partners_at(place)) {
      if (test(a)) pairs.push_back(pair);
    }
    return pairs;
  }

  /// For each partner that any member may have: the pair of each member with it, or `none`.
  [[nodiscard]] std::map<Agent, Pairs> pairs_by_partner(const std::vector<Agent>& group) const {
    std::map<Agent, Pairs> all;
    for (int k = 0; k < length(group); ++k) {
      const Agent a = view_.own(group[k]);
      for (Entry e = lists_.begin(a); e < lists_.end(a); ++e)
        all.try_emplace(lists_.other[e], group.size(), PairIndex(none)).first->second[k] = lists_.pair(e);
    }
    return all;
  }

  [[nodiscard]] std::vector<Row> rows_for_different(const Trait& trait, Agent place) const {
    std::map<int, Pairs> by_value;
    for (const auto& [a, pair] : partners_at(place)) {
      for (const int value : trait.of[a]) by_value[value].push_back(pair);
    }
    std::vector<Row> rows;
    for (const auto& [value, pairs] : by_value) add_at_most(place, pairs, 1, rows);
    return rows;
  }

  [[nodiscard]] std::vector<Row> rows_for_same(const TraitRule& rule, Agent place) const {
    const Trait& trait = traits_.all[rule.trait];
    std::map<std::vector<int>, std::pair<Agent, Pairs>> by_kind;  // with one of its agents
    for (const auto& [a, pair] : partners_at(place))
      by_kind.try_emplace(trait.of[a], a, Pairs()).first->second.second.push_back(pair);
    std::vector<Row> rows;
    for (const auto& [values, kind] : by_kind) {
      const Agent example = kind.first;
      const Pairs unsuited = pairs_at(place, [&](Agent a) { return !traits_.agree(rule, a, example); });
      if (add_at_most(place, unsuited, 0, rows)) rows.back().only_if = kind.second;
    }
    return rows;
  }

  const Traits& traits_;
  const SolverLists& view_;
  const Lists& lists_;
  bool all_hold_;
};

}  // namespace

Constraints constraints_about_people(const Instance& instance, const SolverLists& view,
                                     const Restrictions& restrictions, bool all_hold) {
  PeopleRows rows(instance, view, all_hold);
  for (const GroupRule& rule : restrictions.together) rows.add_together(rule);
  for (const GroupRule& rule : restrictions.apart) rows.add_apart(rule);
  for (const Mix& mix : spelt_out(instance, restrictions.mixes)) rows.add_mix(mix);
  for (const TraitRule& rule : instance.data().traits.of_sharers) rows.add_sharers(rule);
  std::erase_if(rows.constraints, [](const Constraint& constraint) { return constraint.rows.empty(); });
  return std::move(rows.constraints);
}

std::shared_ptr<const Sharing> sharing_of(const Instance& instance, const SolverLists& view,
                                          const Restrictions& restrictions, bool all_hold) {
  const Traits& traits = instance.data().traits;
  const Agent people = view.lists->first_side;
  const Cohorts cohorts = traits.cohorts(people, instance.agents());
  Sharing sharing{cohorts.count, {}, [&traits, &view](Agent a, Agent b) {
                    return traits.parting(traits.of_sharers, view.original(a), view.original(b)) == nullptr;
                  }};
  for (Agent a = 0; a < people; ++a) sharing.cohort_of.push_back(cohorts.of(view.original(a)));
  for (const bool together : {true, false}) {
    for (GroupRule rule : together ? restrictions.together : restrictions.apart) {
      if (!(all_hold || rule.hard) || rule.group[0] >= people) continue;
      for (Agent& a : rule.group) a = view.own(a);
      together ? sharing.parties.push_back(rule.group) : sharing.limits.push_back({rule.group});
    }
  }
  // By trait and value, and then by place: the most that it may have.
  std::map<std::pair<int, int>, std::map<Agent, int>> most;
  for (const Mix& mix : spelt_out(instance, restrictions.mixes)) {
    const int trait = traits.require(mix.trait);
    if ((all_hold || mix.hard) && mix.at_most && mix.agents.value().front() >= people)
      most[{trait, traits.all[trait].find(mix.value.value())}][mix.agents.value().front()] = *mix.at_most;
  }
  for (const auto& [counted, by_place] : most) {
    if (length(by_place) < instance.agents() - people) continue;
    Sharing::Limit& limit = sharing.limits.emplace_back(Sharing::Limit{{}, 0});
    for (const auto& [place, own] : by_place) limit.most = std::max(limit.most, own);
    for (Agent a = 0; a < people; ++a) {
      if (traits.all[counted.first].has(view.original(a), counted.second)) limit.members.push_back(a);
    }
  }
  return std::make_shared<Sharing>(std::move(sharing));
}

}  // namespace banns
