#include "solve/strangers.hpp"

#include "model/people.hpp"
#include "model/restrictions.hpp"

namespace banns {
namespace {

/// Pairs off agents who want partners, in the order given. An agent for whom nobody is left takes the partner
/// of another, if that one can do with someone who is left.
class Pairing {
 public:
  struct Want {
    Agent agent;
    std::int64_t partners;
  };

  Pairing(const Instance& instance, const std::vector<Pair>& barred) : instance_(instance), barred_(barred) {}

  Matching pairs;
  std::vector<Agent> left_over;  ///< Of the agents with one place.

  void run(const std::vector<Want>& wants) {
    const auto [first, last] = instance_.data().lists.single_side();
    std::vector<Agent> singles;
    for (const Want& want : wants) {
      const bool is_single = first <= want.agent && want.agent < last;
      if (want.partners > 0 && is_single) singles.push_back(want.agent);
      if (want.partners > 0 && !is_single) open_.push_back(want);
    }
    std::reverse(open_.begin(), open_.end());
    for (const Agent a : singles) {
      if (take_open(a) || swap_in(a)) continue;
      if (instance_.two_sided()) left_over.push_back(a);
      if (!instance_.two_sided()) open_.push_back({a, 1});
    }
    for (int k = 0; !instance_.two_sided() && k < length(open_); ++k) left_over.push_back(open_[k].agent);
  }

 private:
  [[nodiscard]] bool allows(Agent a, Agent b) const {
    return !std::binary_search(barred_.begin(), barred_.end(), ordered({a, b})) &&
           instance_.data().traits.suit(a, b);
  }

  bool take_open(Agent a) {
    const auto found =
        std::find_if(open_.rbegin(), open_.rend(), [&](const Want& want) { return allows(a, want.agent); });
    if (found == open_.rend()) return false;
    pairs.push_back({a, found->agent});
    if (--found->partners == 0) open_.erase(std::next(found).base());
    return true;
  }

  bool swap_in(Agent a) {
    for (int k = 0; k < length(pairs) && !open_.empty(); ++k) {
      for (int turn = 0; turn < (instance_.two_sided() ? 1 : 2); ++turn) {
        const auto [giver, given] = turn == 0 ? pairs[k] : Pair{pairs[k].second, pairs[k].first};
        if (!allows(a, given) || !take_open(giver)) continue;
        pairs[k] = {a, given};
        return true;
      }
    }
    return false;
  }

  const Instance& instance_;
  const std::vector<Pair>& barred_;
  std::vector<Want> open_;  ///< The places, or in a pool those who wait; taken from the back.
};

Matching joined(Matching matching, const Matching& more) {
  std::transform(more.begin(), more.end(), std::back_inserter(matching), ordered);
  std::sort(matching.begin(), matching.end());
  return matching;
}

/// Whether one more pair of strangers never makes the criterion worse.
bool welcomes_pairs(const Criterion& criterion, const Instance& instance) {
  if (criterion.by != Prefer::egalitarian)
    return criterion.by != Prefer::regret && criterion.by != Prefer::generous &&
           criterion.by != Prefer::changes && criterion.by != Prefer::even;
  // A free place costs nothing, where an agent left alone does.
  for (Agent a = 0; a < instance.agents(); ++a) {
    if (instance.capacity(a) > 1 && criterion.side.value_or(instance.side(a)) == instance.side(a))
      return false;
  }
  return true;
}

}  // namespace

Strangers::Strangers(const Instance& instance, const Restrictions& restrictions, const Options& options)
    : instance_(instance) {
  const Instance::Data& data = instance.data();
  const bool weak = options.stability == Stability::weak;
  if (!lacks_pairs(instance) || options.method != Method::automatic ||
      !(weak || options.stability == Stability::none) || tells_strangers_apart(options) ||
      has_rules_about_people(instance, restrictions))
    return;

  // Quotas make it hard to know the largest size beforehand. A solution shows it, by reaching the bound.
  const Quotas& quotas = data.lists.quotas;
  if (data.lists.is_many_to_many() ||
      (!quotas.empty() && (options.size != Size::maximum || !instance.two_sided())) ||
      (weak && quotas.change_blocking()))
    return;
  assumes_size = !quotas.empty();

  // Two who are free and may be matched block, so with no holes in the market no optimum leaves them so.
  optima_are_largest_ = options.size == Size::maximum ||
                        (weak && !data.acquainted && restrictions.forbidden.empty() && !data.excludes_any());
  const Criteria criteria = criteria_of(options);
  const auto welcomes = [&](const Criterion& criterion) { return welcomes_pairs(criterion, instance); };
  if (!optima_are_largest_ && !std::all_of(criteria.begin(), criteria.end(), welcomes)) return;

  barred_ = joined(pairs_of(restrictions.forbidden), data.excluded);
  for (int k = 0; prefers(options, Prefer::cost) && k < length(data.costs); ++k)
    barred_.push_back(data.costs[k].pair);
  sort_unique(barred_);
  extent.pairs = joined(joined(barred_, pairs_of(restrictions.forced)), data.acquainted.value_or(Matching()));
  if (prefers(options, Prefer::changes)) extent.pairs = joined(extent.pairs, options.previous);
  can_stand_in = assumes_size || find_largest(restrictions, options);
}

bool Strangers::find_largest(const Restrictions& restrictions, const Options& options) {
  const Lists& lists = instance_.data().lists;
  const auto holds = [&](const Restriction& rule) { return rule.hard || all_rules_hold(options.relax); };
  std::vector<std::int32_t> room = lists.capacity;
  std::vector<Pair> holes = instance_.data().excluded;
  for (const Restriction& rule : restrictions.forbidden) {
    if (holds(rule)) holes.push_back(rule.pair);
  }
  sort_unique(holes);
  for (const Restriction& rule : restrictions.forced) {
    if (!holds(rule)) continue;
    any_largest.push_back(rule.pair);
    if (--room[rule.pair.first] < 0 || --room[rule.pair.second] < 0)
      return true;  // the formulation says so too
  }
  std::vector<Pairing::Want> wants;
  std::array<std::int64_t, 2> total{};
  for (const Agent a : lottery_order(instance_, options.seed)) {
    wants.push_back({a, room[a]});
    total[static_cast<int>(a >= lists.first_side)] += room[a];
  }
  Pairing pairing(instance_, holes);
  pairing.run(wants);
  any_largest = joined(any_largest, pairing.pairs);
  return length(pairing.pairs) == (lists.two_sided ? std::min(total[0], total[1]) : total[0] / 2);
}

std::optional<Matching> Strangers::pair_off(const Formulation& form, const Pairs& solution) {
  const Lists& lists = form.problem.lists;
  std::vector<std::int64_t> strangers(lists.agents());
  for (const PairIndex e : solution) {
    const auto [a, b] = lists.ends(e);
    if (b != form.view.nobody && form.view.is_real(a) != form.view.is_real(b))
      ++strangers[form.view.is_real(a) ? a : b];
  }
  std::vector<Pairing::Want> wants;
  for (Agent a = 0; a < lists.agents(); ++a) {
    if (strangers[a] > 0) wants.push_back({form.view.original(a), strangers[a]});
  }
  Pairing pairing(instance_, barred_);
  pairing.run(wants);
  if (pairing.left_over.empty()) return joined(form.matching(solution), pairing.pairs);
  extent.agents.insert(extent.agents.end(), pairing.left_over.begin(), pairing.left_over.end());
  can_stand_in = optima_are_largest_;
  return std::nullopt;
}

}  // namespace banns
