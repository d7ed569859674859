#include "model/keywords.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/spelling.hpp"
#include "base/wording.hpp"
#include "model/data.hpp"

namespace banns {
namespace {

using Words = std::vector<std::string>;

const char* word_of(const Criterion& criterion) {
  constexpr std::array words{"",         "egalitarian", "side",    "side",         "regret",   "cost",
                             "size",     "changes",     "listed",  "rank-maximal", "generous", "even",
                             "blocking", "company",     "friends", "worst-off"};
  return criterion.by == Prefer::egalitarian && criterion.side ? "side"
                                                               : words[static_cast<int>(criterion.by)];
}

/// Every word for a side. Of two equal ones, the earlier holds.
std::vector<std::pair<std::string, Side>> side_words(const Roster& roster) {
  using Both = std::array<std::string, 2>;
  const Both& names = roster.side_names;
  std::vector<std::pair<std::string, Side>> all;
  for (const Both& words :
       {names, roster.former_side_names, Both{"first", "second"}, Both{folded(names[0]), folded(names[1])}}) {
    for (const Side side : {Side::first, Side::second}) {
      const std::string& word = words[static_cast<int>(side)];
      if (!word.empty() || words == names) all.emplace_back(word, side);
    }
  }
  return all;
}

/// Every spelling of every criterion. Those with a side's own name come before "first" and "second".
std::vector<std::pair<std::string, Criterion>> spellings(const Instance& instance) {
  std::vector<std::pair<std::string, Criterion>> all;
  const auto sides = side_words(instance.data().roster);
  for (const Prefer by : {Prefer::egalitarian, Prefer::listed, Prefer::rank_maximal, Prefer::generous,
                          Prefer::regret, Prefer::cost, Prefer::size, Prefer::changes, Prefer::even,
                          Prefer::blocking, Prefer::company, Prefer::friends, Prefer::worst_off}) {
    all.push_back({word_of({by}), {by}});
    if (!instance.two_sided() || !can_count_one_side(by)) continue;
    for (const auto& [word, side] : sides)
      all.push_back({fmt::format("{}:{}", word_of({by, side}), word), {by, side}});
  }
  return all;
}

[[noreturn]] void refuse_criterion(const Instance& instance, std::string_view word) {
  const std::size_t colon = word.find(':');
  if (colon != std::string_view::npos && !instance.two_sided()) {
    throw InputError(
        fmt::format("one pool has no sides to prefer; use {} instead",
                    word.starts_with("side:") ? "egalitarian" : printable(word.substr(0, colon))));
  }
  Words offered;
  for (const auto& [spelling, criterion] : spellings(instance)) {
    if (spelling == to_word(instance, criterion)) offered.push_back(spelling);
  }
  throw BadInput(say("{--prefer} cannot be {}; {}", quote(word), suggest(word, offered)));
}

}  // namespace

// These are never destroyed: a thread may still be at work while the process exits.
const Vocabulary& vocabulary() {
  static const Vocabulary& all = *new Vocabulary;
  return all;
}
const Words& words_for(Relax /*kind*/) {
  static const Words& words = *new Words{"stability", "restrictions", "both", "none"};
  return words;
}
const Words& words_for(Stability /*kind*/) {
  static const Words& words = *new Words{"weak", "strong", "super", "none"};
  return words;
}
const Words& words_for(Size /*kind*/) {
  static const Words& words = *new Words{"any", "maximum", "perfect"};
  return words;
}
const Words& words_for(Method /*kind*/) {
  static const Words& words = *new Words{"auto", "subsets", "sat", "lp"};
  return words;
}
const Words& words_for(Status /*kind*/) {
  static const Words& words = *new Words{"optimal", "feasible", "infeasible", "unknown"};
  return words;
}
const Words& words_for(Unlisted /*kind*/) {
  static const Words& words = *new Words{"unacceptable", "last"};
  return words;
}

int choose(const Message& option, std::string_view word, const Words& words) {
  const auto found = std::find(words.begin(), words.end(), word);
  if (found != words.end()) return static_cast<int>(found - words.begin());

  throw BadInput(say("{} cannot be {}; {}", option, quote(word), suggest(word, words)));
}

Side side_from_word(const Message& option, const Roster& roster, std::string_view word) {
  for (const auto& [known, side] : side_words(roster)) {
    if (known == word) return side;
  }
  return static_cast<Side>(
      choose(option, word, {roster.side_names[0], roster.side_names[1], "first", "second"}) % 2);
}

Criteria criteria_from_words(const Instance& instance, std::string_view words) {
  Criteria criteria;
  const auto known = words.empty() ? decltype(spellings(instance))() : spellings(instance);
  while (!words.empty()) {
    // The longest that fits, since a side's name may hold a comma.
    std::size_t taken = 0;
    criteria.emplace_back();
    for (const auto& [word, criterion] : known) {
      const bool fits = words.starts_with(word) && (words.size() == word.size() || words[word.size()] == ',');
      if (fits && word.size() > taken) std::tie(taken, criteria.back()) = std::pair{word.size(), criterion};
    }
    if (taken == 0) refuse_criterion(instance, words.substr(0, words.find(',')));
    words.remove_prefix(std::min(words.find_first_not_of(' ', taken + 1), words.size()));
  }
  return criteria;
}

std::string to_word(const Instance& instance, const Criterion& criterion) {
  return criterion.side ? fmt::format("{}:{}", word_of(criterion), instance.side_name(*criterion.side))
                        : word_of(criterion);
}

}  // namespace banns
