#include "read/reading/headings.hpp"

#include "base/spelling.hpp"
#include "read/draft/draft.hpp"

namespace banns {

namespace {

/// A heading with more words is a question, in which a word may mean anything.
constexpr std::size_t most_plain_words = 4;

bool is_short(const Words& words) { return words.size() <= most_plain_words; }

}  // namespace

bool names_people(const Words& words) { return says(words, Meaning::people); }

bool is_aside(const Words& words) { return says(words, {Meaning::time, Meaning::contact, Meaning::note}); }

bool means_capacity(const Words& words) {
  if (says(words, Meaning::minimum)) return false;
  const bool counts_people =
      (says(words, Meaning::maximum) || (says(words, Meaning::how_many) && !is_short(words))) &&
      says(words, Meaning::headcount);
  if (!counts_people) return is_short(words) && says(words, Meaning::capacity);
  return is_short(words) || (says(words, Meaning::take) && says(words, Meaning::can));
}

bool means_upper_bound(const Words& words) {
  return says(words, {Meaning::maximum, Meaning::upper}) &&
         (words.size() == 1 || (is_short(words) && says(words, Meaning::amount)));
}

bool asks_how_many(const Words& words) {
  return says(words, {Meaning::maximum, Meaning::how_many, Meaning::limit});
}

bool means_minimum(const Words& words) {
  const bool stands_alone = words.size() == 1 || (words.size() == 2 && !says({words[0]}, Meaning::minimum) &&
                                                  !says({words[1]}, Meaning::minimum));
  return is_short(words) && says(words, Meaning::minimum) &&
         (stands_alone || says(words, {Meaning::capacity, Meaning::headcount, Meaning::amount}));
}

bool means_closable(const Words& words) {
  const bool is_allowed =
      says(words, Meaning::can) && says(words, Meaning::close) && !says(words, Meaning::negation);
  return words.size() < most_plain_words && (is_allowed || says(words, Meaning::closable));
}

bool mentions_supervisor(const Words& words) { return says(words, Meaning::supervisor); }

bool means_supervisor(const Words& words) {
  return mentions_supervisor(words) && words.size() <= 2 &&
         says_only(words, {Meaning::supervisor, Meaning::name, Meaning::identifier, Meaning::project});
}

bool means_supervisor_limit(const Words& words) {
  return mentions_supervisor(words) && is_short(words) && !says(words, Meaning::minimum) &&
         says(words, {Meaning::capacity, Meaning::limit, Meaning::maximum});
}

bool means_supervisor_minimum(const Words& words) {
  return mentions_supervisor(words) && is_short(words) && says(words, Meaning::minimum);
}

bool means_comment(const Words& words) {
  constexpr std::size_t most_words = 8;  // a longer heading is a question that also asks for reasons
  return words.size() <= most_words && says(words, {Meaning::reason, Meaning::note});
}

bool means_label(const Words& words) {
  return words.empty() || words.back().ends_with("id") || says(words, Meaning::label) ||
         (says({words.back()}, Meaning::identifier) &&
          (words.size() == 1 || !says(words, {Meaning::maximum, Meaning::minimum, Meaning::how_many})));
}

bool means_first_name(const Words& words) {
  return says(words, Meaning::first_name) && !says(words, {Meaning::surname, Meaning::choice});
}

bool means_surname(const Words& words) {
  return says(words, Meaning::surname) && !says(words, Meaning::first_name) && !has_word(words, {"1"});
}

bool means_choice(const Words& words) { return says(words, Meaning::choice); }

bool means_dislike(const Words& words) {
  return says(words, Meaning::dislike) && !says(words, Meaning::scale_word);
}

bool means_merit(const Words& words) {
  return says(words, Meaning::merit) &&
         (words.size() == 1 || (words.size() == 2 && says(words, Meaning::ranks)));
}

bool asks_for_friends(const Words& words) {
  return says(words, Meaning::companion) && !means_comment(words) && !means_dislike(words) &&
         !says(words, {Meaning::negation, Meaning::avoid, Meaning::must, Meaning::contact});
}

std::optional<Role> rule_role(std::string_view heading) {
  const std::optional<RuleKind> kind = rule_kind(heading);
  if (!kind || *kind > RuleKind::excluded || says(words_of(heading), {Meaning::weight, Meaning::hard}))
    return std::nullopt;
  return kind == RuleKind::forced ? Role::must : kind == RuleKind::forbidden ? Role::avoid : Role::exclude;
}

std::optional<Role> flag_role(std::string_view heading) {
  if (const std::optional<Role> role = rule_role(heading)) return role;
  const Words words = words_of(heading);
  if (says(words, Meaning::eligible)) return says(words, Meaning::negation) ? Role::exclude : Role::eligible;
  if (says(words, {Meaning::negation, Meaning::weight, Meaning::hard})) return std::nullopt;
  if (says(words, Meaning::fixed)) return Role::must;
  if (says(words, Meaning::barred)) return Role::avoid;
  return says(words, Meaning::ineligible) ? std::optional(Role::exclude) : std::nullopt;
}

std::string noun_of(std::string_view heading) {
  std::string spaced(heading);
  std::replace_if(
      spaced.begin(), spaced.end(),
      [](char c) { return std::string_view("_#?:.*").find(c) != std::string_view::npos; }, ' ');
  std::vector<std::string_view> nouns;
  for (std::string_view word : split(spaced, ' ')) {
    for (const std::string_view ending : {"ID", "Id", "Name", "'s"}) {
      if (word.ends_with(ending)) word.remove_suffix(ending.size());
    }
    const Words own = words_of(word);
    const bool is_general = own.empty() || is_aside(own) || means_first_name(own) || means_surname(own) ||
                            says(own, {Meaning::general, Meaning::link});
    if (!is_general) nouns.push_back(word);
  }
  constexpr std::size_t fewest_letters = 3;
  const bool is_noun = nouns.size() == 1 && nouns[0].size() >= fewest_letters &&
                       words_of(nouns[0]).size() == 1 && !is_digits(nouns[0]);
  return is_noun ? std::string(nouns[0]) : "";
}

}  // namespace banns
