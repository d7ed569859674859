#include "model/traits.hpp"

#include <fmt/format.h>

#include <map>

#include "base/basics.hpp"
#include "base/wording.hpp"
#include "model/assembler.hpp"

namespace banns {

bool Trait::has(Agent a, int value) const { return std::binary_search(of[a].begin(), of[a].end(), value); }

bool Trait::have_value_in_common(Agent a, Agent b) const {
  return std::any_of(of[a].begin(), of[a].end(), [&](int value) { return has(b, value); });
}

int Trait::find(std::string_view value) const {
  const auto found = std::find(values.begin(), values.end(), value);
  return found == values.end() ? none : static_cast<int>(found - values.begin());
}

std::vector<std::string> Trait::values_of(Agent a) const {
  std::vector<std::string> own;
  own.reserve(of[a].size());
  for (const int value : of[a]) own.push_back(values[value]);
  return own;
}

std::string Trait::phrase(Agent a) const { return printable(name + " " + listed(values_of(a), "or")); }

const TraitRule* Traits::parting(const std::vector<TraitRule>& rules, Agent a, Agent b) const {
  for (const TraitRule& rule : rules) {
    if (!agree(rule, a, b)) return &rule;
  }
  return nullptr;
}

std::vector<TraitRule> Traits::rules() const {
  std::vector<TraitRule> both = of_partners;
  both.insert(both.end(), of_sharers.begin(), of_sharers.end());
  return both;
}

int Traits::find(std::string_view name) const {
  const auto found = std::find_if(all.begin(), all.end(), [&](const Trait& one) { return one.name == name; });
  return found == all.end() ? none : static_cast<int>(found - all.begin());
}

int Traits::require(std::string_view name) const {
  if (const int found = find(name); found != none) return found;
  std::vector<std::string> names;
  names.reserve(all.size());
  for (const Trait& trait : all) names.push_back(trait.name);
  throw InputError(fmt::format("nobody has the trait {}; {}", quote(name),
                               names.empty() ? "give someone a value of it" : suggest(name, names)));
}

std::vector<std::vector<Agent>> Traits::kinds(const std::vector<TraitRule>& among, Agent first,
                                              Agent last) const {
  std::map<std::vector<std::vector<int>>, int> numbers;
  std::vector<std::vector<Agent>> sets;
  for (Agent a = first; a < last; ++a) {
    std::vector<std::vector<int>> values;
    values.reserve(among.size());
    for (const TraitRule& rule : among) values.push_back(all[rule.trait].of[a]);
    const auto [at, is_new] = numbers.try_emplace(std::move(values), length(sets));
    (is_new ? sets.emplace_back() : sets[at->second]).push_back(a);
  }
  return sets;
}

Cohorts Traits::cohorts(Agent split, Agent last) const {
  constexpr std::int64_t most_comparisons = 20'000'000;
  const auto types = kinds(rules(), 0, split);
  const auto places = kinds(of_partners, split, last);
  Cohorts found{std::vector<int>(split), {}, std::vector<int>(types.size())};
  for (const std::vector<Agent>& type : types) {
    for (const Agent a : type) found.type_of[a] = length(found.examples);
    found.examples.push_back(type[0]);
  }
  if (types.empty() || std::ssize(types) * std::ssize(types) > most_comparisons / (std::ssize(places) + 1))
    return found;
  const auto may_meet = [&](Agent a, Agent b) {
    return parting(of_sharers, a, b) == nullptr &&
           std::any_of(places.begin(), places.end(),
                       [&](const auto& own) { return suit(a, own[0]) && suit(b, own[0]); });
  };
  std::fill(found.cohort_of.begin(), found.cohort_of.end(), none);
  found.count = 0;
  for (int first = 0; first < length(types); ++first) {
    if (found.cohort_of[first] != none) continue;
    found.cohort_of[first] = found.count++;
    for (std::vector<int> reached{first}; !reached.empty();) {
      const Agent a = found.examples[reached.back()];
      reached.pop_back();
      for (int type = first; type < length(types); ++type) {
        if (found.cohort_of[type] == none && may_meet(a, found.examples[type]))
          found.cohort_of[reached.emplace_back(type)] = found.count - 1;
      }
    }
  }
  return found;
}

void Assembler::add_trait(Agent agent, std::string_view name, std::string_view value) {
  if (name.empty()) throw InputError("a trait has an empty name; give it one");
  if (value.empty()) return;
  std::vector<Trait>& all = data_->traits.all;
  const int known = data_->traits.find(name);
  Trait& trait = known != none ? all[known] : all.emplace_back(Trait{std::string(name)});
  const auto [at, is_new] = trait_values_.try_emplace({trait.name, std::string(value)}, length(trait.values));
  if (is_new) trait.values.emplace_back(value);
  trait.of.resize(roster().agents());
  trait.of[agent].push_back(at->second);
  sort_unique(trait.of[agent]);
  trait.is_on_side.at(static_cast<int>(roster().side(agent))) = true;
}

void Assembler::add_trait_rule(std::string_view name, bool same) {
  Traits& traits = data_->traits;
  const TraitRule rule{traits.require(name), same};
  const bool is_of_partners =
      !roster().two_sided || traits.all[rule.trait].is_on_side == std::array{true, true};
  std::vector<TraitRule>& rules = is_of_partners ? traits.of_partners : traits.of_sharers;
  if (std::count(rules.begin(), rules.end(), TraitRule{rule.trait, !same}) > 0)
    throw InputError(quote(name) + " is to be both the same and different; drop one of the two rules");
  rules.push_back(rule);
  sort_unique(rules);
}

void Assembler::drop_trait_rule(const TraitRule& rule) {
  std::erase(data_->traits.of_partners, rule);
  std::erase(data_->traits.of_sharers, rule);
}

// Kind by kind, so that it does not take the time of people times places.
void Assembler::count_unsuited_pairs() {
  const Traits& traits = data_->traits;
  if (traits.of_partners.empty()) return;
  const Agent split = roster().first_of(Side::second);
  const auto first = traits.kinds(traits.of_partners, 0, split);
  const auto second = roster().two_sided ? traits.kinds(traits.of_partners, split, roster().agents()) : first;
  std::int64_t ends = 0;
  for (const std::vector<Agent>& own : first) {
    for (const std::vector<Agent>& other : second) {
      if (!traits.suit(own[0], other[0]))
        ends += std::ssize(own) * (std::ssize(other) - int{own[0] == other[0]});
    }
  }
  data_->unsuited_pairs = roster().two_sided ? ends : ends / 2;
}

}  // namespace banns
