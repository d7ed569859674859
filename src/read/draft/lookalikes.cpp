#include "read/draft/lookalikes.hpp"

#include <algorithm>
#include <set>

#include "base/basics.hpp"
#include "base/spelling.hpp"
#include "base/wording.hpp"

namespace banns {
namespace {

using Words = std::vector<std::string>;

constexpr int most_meanings = 5;    ///< More would not be read.
constexpr int most_compared = 200;  ///< Of those that share a word, which keeps a common one cheap.
constexpr int least_stem = 3;       ///< "Ben" may be "Benjamin", and "Be" anyone.
constexpr int bytes_per_slip = 4;   ///< Shorter names differ by a letter as often as not.
constexpr int most_slips = 2;

/// Of an e-mail address, those before the @.
Words name_words(std::string_view name) { return words_of(unaccented(name.substr(0, name.find('@')))); }

std::string digits_of(std::string text) {
  std::erase_if(text, [](char c) { return c < '0' || c > '9'; });
  return text;
}

bool stands_for(const std::string& written, const std::string& word) {
  if (is_digits(written) || is_digits(word)) return written == word;
  return word.starts_with(written) || (length(word) >= bytes_per_slip && edit_distance(written, word, 2) < 2);
}

/// Whether each word of `part` stands for another word of `whole`.
bool is_part(const Words& part, Words whole) {
  return std::all_of(part.begin(), part.end(), [&](const std::string& written) {
    auto found = std::find(whole.begin(), whole.end(), written);
    if (found == whole.end())
      found = std::find_if(whole.begin(), whole.end(),
                           [&](const std::string& word) { return stands_for(written, word); });
    if (found == whole.end()) return false;
    whole.erase(found);
    return true;
  });
}

}  // namespace

Lookalikes::Lookalikes(std::vector<std::string> names) : names_(std::move(names)) {
  for (int k = 0; k < length(names_); ++k) {
    bare_.push_back(unaccented(names_[k]));
    for (const std::string& word : words_.emplace_back(name_words(names_[k]))) by_word_.emplace(word, k);
  }
}

std::vector<int> Lookalikes::by_parts(std::string_view written) const {
  constexpr int most_words = 8;
  const Words words = name_words(written);
  std::set<int> sharing;
  for (const std::string& word : length(words) <= most_words ? words : Words()) {
    auto at = by_word_.lower_bound(word);
    for (int k = 0; k < most_compared && at != by_word_.end() && at->first.starts_with(word); ++k, ++at) {
      if (at->first == word || length(word) >= least_stem) sharing.insert(at->second);
    }
  }
  std::vector<int> found;
  std::copy_if(sharing.begin(), sharing.end(), std::back_inserter(found),
               [&](int k) { return is_part(words, words_[k]) || is_part(words_[k], words); });
  // A lone word is a first name more often than a surname, and whole more often than cut short.
  std::stable_partition(found.begin(), found.end(), [&](int k) { return words_[k][0] == words[0]; });
  return found;
}

Lookalikes::Meanings Lookalikes::meanings(std::string_view written) const {
  std::vector<int> found = by_parts(written);
  bool are_close = !found.empty();
  if (found.empty()) {
    const std::string bare = unaccented(written);
    int least = tolerance(bare);
    for (int k = 0; k < length(bare_); ++k) {
      const int distance = edit_distance(bare, bare_[k], least + 1);
      if (distance < least) found.clear();
      if (distance <= least) found.push_back(k);
      least = std::min(least, distance);
    }
    are_close = !found.empty() && least <= std::min(length(bare) / bytes_per_slip, most_slips) &&
                digits_of(bare) == digits_of(bare_[found[0]]);
  }
  Meanings result{{}, are_close};
  for (int k = 0; k < std::min(length(found), are_close ? most_meanings : 1); ++k)
    result.names.push_back(names_[found[k]]);
  return result;
}

}  // namespace banns
