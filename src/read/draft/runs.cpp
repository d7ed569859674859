// From a draft that names places to one that names their runs.
#include <fmt/format.h>

#include <map>
#include <set>

#include "base/spelling.hpp"
#include "model/timetable.hpp"
#include "read/draft/draft.hpp"

namespace banns {
namespace {

class RunSpeller {
 public:
  explicit RunSpeller(Draft& draft) : draft_(draft), people_(draft.people) {
    std::map<std::string, int> numbers;
    for (const std::string& period : people_.periods) numbers.emplace(folded(period), length(numbers));
    std::stable_sort(people_.runs.begin(), people_.runs.end(), [&](const DraftRun& a, const DraftRun& b) {
      return numbers[folded(a.period)] < numbers[folded(b.period)];
    });
    for (const DraftRun& run : people_.runs) {
      if (run.name != run.place.text) runs_[draft.renames.key(run.place.text)].push_back(&run);
      if (!run.period.empty()) periods_[folded(run.period)].push_back(&run);
    }
  }

  void run() {
    if (draft_.sides.size() != 2) {
      draft_.complain(
          people_.runs[0].place,
          "periods and teams are runs of the places of a second side, in tables; give the wishes as a table");
      draft_.raise();
    }
    people_.ranks_by_choices = true;
    spell_out_places();
    for (DraftAgent& person : draft_.sides[0].agents) person.list = spelt_out(person.list);
    if (!idle_.empty())
      draft_.warn("these wishes are for a period in which the place does not run: " + listed(idle_));
    spell_out_rules();
    spell_out_traits();
    if (!periods_.empty()) add_periods();
    if (!periods_.empty() || names_places_) name_places();
  }

 private:
  using Runs = std::vector<const DraftRun*>;

  /// None if the name is of no place that has any.
  [[nodiscard]] const Runs& runs_of(std::string_view place) const {
    const auto found = runs_.find(draft_.renames.key(place));
    return found == runs_.end() ? no_runs_ : found->second;
  }

  /// A place that ranks people does so in each run.
  void spell_out_places() {
    for (DraftAgent& place : std::exchange(draft_.sides[1].agents, {})) {
      const Runs& runs = runs_of(place.name.text);
      for (const DraftRun* run : runs) {
        DraftAgent& own = draft_.sides[1].agents.emplace_back(place);
        own.name = place.name.part(run->name);
        for (DraftQuota& quota : own.quotas) quota.agent = own.name;
      }
      if (runs.empty()) draft_.sides[1].agents.push_back(std::move(place));
    }
    if (periods_.empty()) return;
    // A timetable takes the order of its periods from that of the runs.
    std::map<std::string_view, int> positions;
    for (const DraftRun& run : people_.runs) positions.emplace(run.name, length(positions));
    std::stable_sort(draft_.sides[1].agents.begin(), draft_.sides[1].agents.end(),
                     [&](const DraftAgent& a, const DraftAgent& b) {
                       return positions[a.name.text] < positions[b.name.text];
                     });
  }

  std::vector<Choice> spelt_out(const std::vector<Choice>& list) {
    std::vector<Choice> all;
    bool is_tied = false;
    for (const Choice& choice : list) {
      is_tied &= choice.tied_with_last;
      const std::size_t before = all.size();
      const Runs& runs = runs_of(choice.name.text);
      for (const DraftRun* run : runs) {
        if (choice.period.empty() || folded(choice.period) == folded(run->period))
          all.push_back({choice.name.part(run->name), std::exchange(is_tied, true)});
      }
      if (runs.empty()) all.push_back({choice.name, std::exchange(is_tied, true)});
      if (all.size() == before)
        idle_.push_back(fmt::format("{} at {}", quote(choice.name.text), choice.name.place()));
    }
    return all;
  }

  // To keep away from a place is to keep away from each run. To be in one is to be in some run, which is a
  // mix.
  void spell_out_rules() {
    for (DraftRule& rule : std::exchange(draft_.rules, {})) {
      if (runs_of(rule.second.text).empty() && !runs_of(rule.first.text).empty())
        std::swap(rule.first, rule.second);
      const Runs& runs = rule.side == Side::first ? no_runs_ : runs_of(rule.second.text);
      if (rule.kind == RuleKind::forced && runs.size() > 1) {
        const Mix mix{.trait = std::string(place_trait),
                      .value = as_name(runs[0]->place.text),
                      .at_least = 1,
                      .weight = rule.number,
                      .hard = rule.hard};
        people_.mixes.push_back({rule.first, mix, std::vector{rule.first}});
        draft_.ledger.use(rule.second);
        names_places_ = true;
        continue;
      }
      for (const DraftRun* run : runs) draft_.rules.emplace_back(rule).second = rule.second.part(run->name);
      if (runs.empty()) draft_.rules.push_back(rule);
    }
  }

  void spell_out_traits() {
    for (DraftTrait& trait : std::exchange(people_.traits, {})) {
      const Runs& runs =
          trait.side == Side::first || trait.is_of_supervisor ? no_runs_ : runs_of(trait.agent.text);
      for (const DraftRun* run : runs) people_.traits.emplace_back(trait).agent = trait.agent.part(run->name);
      if (runs.empty()) people_.traits.push_back(std::move(trait));
    }
  }

  void add_trait(const DraftRun& run, std::string_view trait, std::string_view value) {
    people_.traits.push_back({.trait = std::string(trait),
                              .agent = run.place.part(run.name),
                              .cell = run.place,
                              .values = {as_name(value)},
                              .is_exact = true});
  }

  void name_places() {
    for (const DraftRun& run : people_.runs) {
      const Runs& own = runs_of(run.place.text);
      add_trait(run, place_trait, (own.empty() ? run : *own[0]).place.text);
    }
  }

  void add_periods() {
    for (const DraftRun& run : people_.runs) {
      if (run.period.empty())
        draft_.complain(run.place,
                        quote(run.place.text) + " has no period, and other places have; fill it in");
      if (!run.period.empty()) add_trait(run, period_trait, periods_[folded(run.period)][0]->period);
    }
    for (const std::string_view trait : {place_trait, period_trait})
      people_.trait_rules.emplace_back(people_.runs[0].place.part(trait), false);

    std::map<std::string, std::set<std::string>> missed;
    for (const DraftAbsence& absence : people_.absences) {
      draft_.ledger.use(absence.cell);
      for (const std::string& period : absence.periods) {
        if (!missed[draft_.renames.key(absence.agent.text)].insert(folded(period)).second) continue;
        for (const DraftRun* run : periods_[folded(period)])
          draft_.rules.push_back({RuleKind::excluded, absence.agent, absence.cell.part(run->name)});
      }
    }
    for (DraftAgent& person : draft_.sides[0].agents) {
      const int present = length(people_.periods) - length(missed[draft_.renames.key(person.name.text)]);
      person.capacity = std::min<std::int64_t>(person.capacity.value_or(present), present);
    }
  }

  Draft& draft_;
  DraftPeople& people_;
  std::map<std::string, Runs> runs_;     ///< By the key of their place.
  std::map<std::string, Runs> periods_;  ///< By folded name.
  Runs no_runs_;
  std::vector<std::string> idle_;
  bool names_places_ = false;
};

}  // namespace

void spell_out_runs(Draft& draft) { RunSpeller(draft).run(); }

void offer_places_for_runs(const Draft& draft, Matcher& matcher) {
  std::vector<std::string> places;
  std::set<std::string> keys;
  for (const DraftRun& run : draft.people.runs) {
    if (keys.insert(draft.renames.key(run.place.text)).second) places.push_back(as_name(run.place.text));
  }
  if (!places.empty()) matcher.offer(Side::second, std::move(places));
}

}  // namespace banns
