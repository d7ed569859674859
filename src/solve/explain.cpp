#include "banns/explain.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>

#include "base/wording.hpp"
#include "model/checker.hpp"
#include "model/criteria.hpp"
#include "model/friends.hpp"
#include "model/people.hpp"
#include "model/restrictions.hpp"
#include "model/timetable.hpp"
#include "model/welfare.hpp"
#include "solve/search.hpp"

namespace banns {
namespace {

/// An agent's standing in a matching.
struct Standing {
  Standing(const Instance& instance, Agent agent, const std::vector<Agent>& partners,
           const Restrictions& rules, std::optional<int> capacity = {})
      : full(length(partners) >= capacity.value_or(instance.capacity(agent))) {
    for (const Agent partner : partners) {
      const std::int32_t rank = instance.rank(agent, partner).value();
      if (rank >= worst_rank) std::tie(worst_rank, worst) = std::pair{rank, partner};
    }
    const auto is_worst = [&](const Restriction& rule) { return rule.pair == ordered({agent, worst}); };
    bound_by_rule = full && std::any_of(rules.forced.begin(), rules.forced.end(), is_worst);
  }

  bool full;
  Agent worst = none;
  std::int32_t worst_rank = 0;
  bool bound_by_rule = false;  ///< It is full, and its worst partner is forced.
};

class Story {
 public:
  Story(const Instance& instance, const Restrictions& rules, const Matching& matching, Agent agent,
        Stability stability)
      : instance_(instance),
        rules_(rules),
        stability_(stability),
        agent_(agent),
        partners_(partners_of(instance, matching)),
        self_(name(agent)) {}

  AgentExplanation tell() {
    const Standing own(instance_, agent_, partners_[agent_], rules_);
    AgentExplanation story{partners_[agent_], {}, {}};
    std::vector<std::string> got;
    std::int32_t rank = 1;
    for (const auto& tier : instance_.data().wishes_of(agent_)) {
      for (const Agent choice : tier) {
        if (std::find(story.partners.begin(), story.partners.end(), choice) != story.partners.end()) {
          got.push_back(fmt::format("{}, ranked {}", name(choice), ordinal(rank)));
          continue;
        }
        const Standing now = has_periods_ ? standing_in_period_of(choice) : own;
        if (choice != agent_ && (!now.full || rank < now.worst_rank || instance_.capacity(agent_) == 0)) {
          auto [cause, text] = refusal(choice, now);
          story.refusals.push_back({choice, rank, cause, std::move(text)});
        }
      }
      rank += instance_.data().ranks_by_choices ? 1 : length(tier);
    }
    for (const Agent partner : story.partners) {
      if (!instance_.wrote(agent_, partner))
        got.push_back(name(partner) + (speaks(agent_) ? ", not listed" : ""));
    }
    story.text =
        got.empty() ? self_ + " has no partner." : fmt::format("{} is with {}.", self_, fmt::join(got, "; "));
    if (got.size() > 3 && !has_periods_)
      story.text = fmt::format("{} fills {} of {} places; the last is {}.", self_, got.size(),
                               instance_.capacity(agent_), got.back());
    if (own.bound_by_rule && !story.refusals.empty())
      story.text += fmt::format(" A rule puts {} with {}.", self_, name(own.worst));
    story.text += friends_sentence();
    return story;
  }

 private:
  using Cause = Refusal::Cause;

  [[nodiscard]] std::string name(Agent a) const { return instance_.data().roster.label(a); }

  [[nodiscard]] bool speaks(Agent a) const { return instance_.data().lists.wishes(a) > 0; }

  /// A run would replace the one that the agent has at that time.
  [[nodiscard]] Standing standing_in_period_of(Agent run) const {
    std::vector<Agent> rivals = partners_[agent_];
    std::erase_if(rivals, [&](Agent partner) { return !timetable_.clash(partner, run); });
    return {instance_, agent_, rivals, rules_, 1};
  }

  [[nodiscard]] std::string friends_sentence() const {
    if (agent_ >= length(instance_.data().friends) || instance_.data().friends[agent_].empty()) return "";
    std::vector<std::string> met;
    for (const Friend& other : friends_met(instance_, partners_, agent_)) met.push_back(name(other.agent));
    return " " + (met.empty() ? why_without_company(instance_, rules_, partners_, agent_)
                              : fmt::format("Of the friends that {} named, {} {} there too.", self_,
                                            listed(met), met.size() == 1 ? "is" : "are"));
  }

  /// Why a choice that is full keeps what it has. `rank` is the one that it gives the agent.
  [[nodiscard]] std::string why_full(Agent choice, const Standing& theirs, std::int32_t rank) const {
    const std::string them = name(choice);
    const bool is_single = instance_.capacity(choice) == 1;
    const std::int32_t wishes = instance_.data().lists.wishes(choice);
    if (theirs.worst_rank > wishes) {
      const std::string holding =
          is_single ? fmt::format("{} is with {}", them, name(theirs.worst)) : them + " is full";
      return speaks(choice) ? fmt::format("{}, and did not list {}.", holding, self_) : holding + ".";
    }
    const std::string holding = is_single ? fmt::format("{} is with {}, ranked", them, name(theirs.worst))
                                          : fmt::format("{} is full, down to the one ranked", them);
    if (theirs.worst_rank == rank) return fmt::format("{} {}, equal with {}.", holding, ordinal(rank), self_);
    return fmt::format("{} {}; {} is {}.", holding, ordinal(theirs.worst_rank), self_,
                       rank > wishes ? "not listed" : "only " + ordinal(rank));
  }

  /// Why a place with room cannot take the student: it is closed, or its supervisor is full.
  [[nodiscard]] std::optional<std::pair<Cause, std::string>> quota_refusal(Agent place, Agent student) const {
    const std::string them = name(place);
    if (instance_.closable(place) && partners_[place].empty())
      return {{Cause::closed,
               fmt::format("{} is closed; it runs only with {} or more.", them, instance_.minimum(place))}};
    const int v = instance_.data().lists.quotas.supervisor(place);
    if (v == none || length(partners_[place]) >= instance_.capacity(place)) return std::nullopt;
    const Supervisor& supervisor = instance_.supervisors()[v];
    int load = 0;
    std::int32_t worst = 0;
    for (const Agent own : supervisor.places) {
      for (const Agent other : partners_[own]) {
        if (other == student) return std::nullopt;
        ++load;
        worst = std::max(worst, instance_.rank(own, other).value());
      }
    }
    const std::int32_t rank = instance_.rank(place, student).value();
    const bool outranks = rank < worst && stability_ != Stability::none;
    if (load < supervisor.capacity.value_or(max_capacity) || outranks) return std::nullopt;
    std::string text = fmt::format("{} has room, but its supervisor {} is full with {}", them,
                                   printable(supervisor.name), load);
    const std::int32_t wishes = instance_.data().lists.wishes(place);
    if (load > 0 && worst <= std::min(wishes, rank))
      text += fmt::format(", down to the one ranked {}; {} is {}", ordinal(worst), name(student),
                          rank > wishes   ? "not listed"
                          : rank == worst ? "equal"
                                          : "only " + ordinal(rank));
    return {{Cause::supervisor_full, text + "."}};
  }

  /// The first rule about people that holds now, and would not if the two took each other in place of their
  /// worst partners; empty if there is none.
  [[nodiscard]] std::string rule_against(Agent choice, const Standing& own, const Standing& theirs) const {
    if (!has_rules_about_people(instance_, rules_)) return "";
    Partners moved = partners_;
    for (const auto& [a, b, standing] :
         {std::tuple{agent_, choice, &own}, std::tuple{choice, agent_, &theirs}}) {
      if (standing->full) {
        std::erase(moved[a], standing->worst);
        std::erase(moved[standing->worst], a);
      }
      moved[a].push_back(b);
    }
    for (const Agent a : {choice, agent_}) {
      if (std::string clash = clash_among_partners(instance_, a, moved[a]); !clash.empty()) return clash;
    }
    Restrictions before;
    Restrictions after;
    add_broken_rules(instance_, rules_, partners_, before);
    add_broken_rules(instance_, rules_, moved, after);
    for_each_rule_kind([&](auto kind) {
      for (const auto& rule : before.*kind) std::erase(after.*kind, rule);
    });
    return count_of(after) == 0 ? "" : worded_rules(instance_, after)[0].phrase;
  }

  [[nodiscard]] std::pair<Cause, std::string> refusal(Agent choice, const Standing& own) const {
    const Instance::Data& data = instance_.data();
    const Pair pair = ordered({agent_, choice});
    const std::string them = name(choice);
    const auto rank = instance_.rank(choice, agent_);
    if (std::binary_search(data.excluded.begin(), data.excluded.end(), pair))
      return {Cause::excluded, has_periods_ && timetable_.is_away_for(agent_, choice)
                                   ? self_ + " is away in that period."
                                   : "The pair was struck off the lists."};
    if (!data.traits.suit(agent_, choice))
      return {Cause::unsuited, why_unsuited(instance_, {agent_, choice}) + "."};
    for (const Agent held : has_periods_ ? partners_[agent_] : std::vector<Agent>()) {
      if (timetable_.are_alike(held, choice) && !timetable_.clash(held, choice))
        return {Cause::rule, fmt::format("{} has {}, and nobody has one place twice.", self_, name(held))};
    }
    if (!rank) return {Cause::not_listed, fmt::format("{} does not list {}.", them, self_)};
    if (instance_.capacity(choice) == 0 || instance_.capacity(agent_) == 0) {
      return {Cause::no_places,
              fmt::format("{} has no places.", instance_.capacity(choice) == 0 ? them : self_)};
    }
    const Standing theirs(instance_, choice, partners_[choice], rules_);
    if (theirs.full && theirs.worst_rank <= *rank) {
      return {theirs.worst_rank == *rank ? Cause::tied : Cause::outranked, why_full(choice, theirs, *rank)};
    }
    for (const auto [place, student] : {Pair{choice, agent_}, Pair{agent_, choice}}) {
      if (auto refused = quota_refusal(place, student)) return std::move(*refused);
    }
    const std::string but = fmt::format("{} would take {}, but", them, self_);
    if (std::any_of(rules_.forbidden.begin(), rules_.forbidden.end(),
                    [&](const Restriction& rule) { return rule.pair == pair; })) {
      return {Cause::forbidden, but + " a rule forbids the pair."};
    }
    if (own.bound_by_rule)
      return {Cause::forced, fmt::format("{} a rule puts {} with {}.", but, self_, name(own.worst))};
    if (theirs.bound_by_rule)
      return {Cause::forced, fmt::format("{} a rule puts {} with {}.", but, them, name(theirs.worst))};
    if (const std::string rule = rule_against(choice, own, theirs); !rule.empty())
      return {Cause::rule, fmt::format("{} {}.", but, rule)};
    if (stability_ == Stability::none)
      return {Cause::blocking, but + " the allocation as a whole is better or as good without that."};
    if (!data.can_block(pair))
      return {Cause::unacquainted, but + " the two are not acquainted, so they do not block."};
    return {Cause::blocking, but + " this matching keeps them apart: they are one of its blocking pairs."};
  }

  const Instance& instance_;
  const Restrictions& rules_;
  Stability stability_;
  Agent agent_;
  Partners partners_;
  std::string self_;
  Timetable timetable_{instance_};
  bool has_periods_ = timetable_ && instance_.side(agent_) == Side::first;
};

std::string price(const Instance& instance, const Result& now, const WhatIf& then, std::string_view verb,
                  Relax relax) {
  const Result& result = then.result;
  if (result.reason) return fmt::format("{} the pair is impossible. {}", verb, result.reason->text);
  if (!result.objective) return fmt::format("{} the pair: time ran out before any matching was found.", verb);
  if (now.matching && then.moves.empty() && now.objective == result.objective)
    return fmt::format("{} the pair changes nothing.", verb);
  const std::array<const char*, 4> measures{"the number of blocking pairs", "the weight of violations",
                                            "the sum of blocking pairs and violations", "the objective"};
  const char* const measure = measures[static_cast<int>(relax)];
  std::string text = fmt::format("{} the pair makes {} {}", verb, measure, *result.objective);
  if (now.objective == result.objective)
    text = fmt::format("{} the pair leaves {} at {}", verb, measure, *result.objective);
  if (now.objective && now.objective != result.objective)
    text += fmt::format(" instead of {}", *now.objective);
  if (now.matching) text += fmt::format(", and moves {}", counted(length(then.moves), "agent"));
  const int worse = now.matching ? worse_off(instance, *now.matching, result.matching.value()) : 0;
  if (worse > 0) text += fmt::format(", {} for the worse", worse);
  return text + (result.bound == result.objective
                     ? "."
                     : fmt::format(". That is not proved: it may be as low as {}.", result.bound.value()));
}

}  // namespace

std::optional<Reason> explain(const Instance& instance, const Restrictions& restrictions,
                              const Options& options) {
  Options decide = options;
  decide.relax = Relax::none;
  decide.prefer = Prefer::nothing;
  decide.criteria.clear();
  Result result = solve(instance, restrictions, decide);
  if (result.status == Status::unknown)
    throw Stopped("stopped before it was known if the requirements can be met; give a longer time limit");
  return std::move(result.reason);
}

AgentExplanation explain_agent(const Instance& instance, const Restrictions& restrictions,
                               const Matching& matching, Agent agent) {
  return explain_agent(instance, restrictions, matching, agent, Stability::weak);
}

AgentExplanation explain_agent(const Instance& instance, const Restrictions& restrictions,
                               const Matching& matching, Agent agent, Stability stability) {
  std::vector<std::string> warnings;
  const Restrictions rules = tidy(instance, restrictions, warnings);
  static_cast<void>(assess(instance, rules, matching, Stability::none));
  static_cast<void>(instance.name(agent));  // throws for a stranger
  return Story(instance, rules, matching, agent, stability).tell();
}

std::vector<Move> moves(const Instance& instance, const Matching& before, const Matching& after) {
  std::map<Pair, int> change;
  for (const Pair pair : before) --change[ordered(pair)];
  for (const Pair pair : after) ++change[ordered(pair)];
  std::map<Agent, Move> moved;
  for (const auto& [pair, sign] : change) {
    for (const auto [a, b] : {pair, Pair{pair.second, pair.first}}) {
      if (sign == 0) continue;
      static_cast<void>(instance.name(a));  // throws for a stranger
      moved[a].agent = a;
      (sign < 0 ? moved[a].lost : moved[a].gained).push_back(b);
    }
  }
  std::vector<Move> result;
  result.reserve(moved.size());
  for (auto& [agent, move] : moved) result.push_back(std::move(move));
  return result;
}

PairExplanation explain_pair(const Instance& instance, const Restrictions& restrictions, Pair pair,
                             const Options& options) {
  pair = ordered(pair);
  if (!instance.rank(pair.first, pair.second)) {
    throw InputError(instance.data().roster.quoted(pair) +
                     " are not an acceptable pair; name two agents who list each other");
  }
  Options step = options;
  step.time_limit = options.time_limit / 2;
  PairExplanation explanation{solve(instance, restrictions, step), {}, {}};
  const Result& now = explanation.now;
  if (now.matching && criteria_of(options).empty()) {
    step.prefer = Prefer::changes;
    step.previous = *now.matching;
  }
  for (const bool force : {true, false}) {
    Restrictions rules = restrictions;
    for (auto* kind : {&rules.forced, &rules.forbidden}) {
      std::erase_if(*kind, [&](const Restriction& rule) { return ordered(rule.pair) == pair; });
    }
    const bool is_new = count_of(rules) == count_of(restrictions);
    (force ? rules.forced : rules.forbidden).push_back({pair, 1, true});
    WhatIf& then = force ? explanation.forced : explanation.forbidden;
    const bool holds_already =
        now.matching && std::binary_search(now.matching->begin(), now.matching->end(), pair) == force;
    step.time_limit = options.time_limit / (is_new && now.matching ? 2 : 4);
    // One more hard rule makes no matching possible that was not, unless it lowers the largest size.
    const bool only_narrows = is_new && options.size != Size::maximum;
    const Precedent precedent{only_narrows ? now.bound.value_or(0) : 0, now.blocking_pairs};
    then.result = holds_already && is_new ? now : solve_after(precedent, instance, rules, step);
    if (now.matching && then.result.matching)
      then.moves = moves(instance, *now.matching, *then.result.matching);
    then.text = price(instance, now, then, force ? "Forcing" : "Forbidding", options.relax);
  }
  return explanation;
}

}  // namespace banns
