#include "model/keywords.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/wording.hpp"

namespace banns {
namespace {

using Words = std::vector<std::string>;

Words prefer_words(const Instance& instance) {
  return {"",
          "egalitarian",
          "side:" + instance.side_name(Side::first),
          "side:" + instance.side_name(Side::second),
          "regret",
          "cost",
          "size",
          "changes"};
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
  static const Words& words = *new Words{"weak", "strong", "super"};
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

int choose(std::string_view option, std::string_view word, const Words& words) {
  const auto found = std::find(words.begin(), words.end(), word);
  if (found != words.end()) return static_cast<int>(found - words.begin());
  Words offered = words;
  std::erase_if(offered, [](const std::string& w) { return w.empty() || w == "side:"; });
  throw InputError(fmt::format("{} cannot be {}; {}", option, quote(word), suggest(word, offered)));
}

Side side_from_word(std::string_view option, const std::array<std::string, 2>& side_names,
                    std::string_view word) {
  return static_cast<Side>(choose(option, word, {side_names[0], side_names[1], "first", "second"}) % 2);
}

Prefer prefer_from_word(const Instance& instance, std::string_view word) {
  if (word.starts_with("side:") && !instance.two_sided()) return Prefer::first_side;  // for solve to refuse
  return static_cast<Prefer>(choose("--prefer", word, prefer_words(instance)));
}

std::string prefer_to_word(const Instance& instance, Prefer prefer) {
  return prefer_words(instance)[static_cast<int>(prefer)];
}

}  // namespace banns
