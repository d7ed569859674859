#include "read/text/plain_list.hpp"

#include <bit>
#include <cstring>

namespace banns {
namespace {

const char* skip_blanks(const char* at) {
  while (*at == ' ' || *at == '\n' || *at == '\r' || *at == '\t') ++at;
  return at;
}

}  // namespace

bool PlainList::split(std::string_view raw, const Names& names) {
  constexpr std::uint64_t ones = 0x0101010101010101ULL;
  keys_.resize(std::max(keys_.size(), raw.size() / 3 + 1));
  std::uint64_t* key = keys_.data();
  const char* at = skip_blanks(raw.data() + 1);
  if (*at == ']') return true;
  while (*at == '"') {
    std::uint64_t word = 0;
    std::memcpy(&word, at + 1, sizeof word);
    // The lowest byte that is a quotation mark is the lowest that this leaves set.
    const std::uint64_t blanked = word ^ (ones * '"');
    const std::uint64_t marks = (blanked - ones) & ~blanked & (ones * 0x80);
    std::size_t size = std::countr_zero(marks) / 8;
    if (marks != 0) {
      *key++ = Names::short_key(word, size);
    } else {
      size = raw.substr(at + 1 - raw.data()).find('"');
      const int index = size == std::string_view::npos ? none : names.find({at + 1, size});
      if (index == none) return false;
      *key++ = index;
    }
    at += size + 2;
    if (size == 0) return false;
    if (at[0] == ',' && at[1] == '"') {
      ++at;
      continue;
    }
    at = skip_blanks(at);
    count_ = key - keys_.data();
    if (*at != ',') return *at == ']' && at < raw.data() + raw.size();
    at = skip_blanks(at + 1);
  }
  return false;
}

bool PlainList::read(std::string_view raw, const Names& names, Agent first) {
  count_ = 0;
  if (std::endian::native != std::endian::little || raw.find('\\') != std::string_view::npos ||
      !split(raw, names))
    return false;
  agents_.resize(std::max(agents_.size(), count_));
  for (std::size_t k = 0; k < count_ && names.size() > 5000; ++k) names.prefetch(keys_[k]);
  int least = 0;
  for (std::size_t k = 0; k < count_; ++k) {
    const int index = keys_[k] >> 56U == 0 ? static_cast<int>(keys_[k]) : names.find_short(keys_[k]);
    least = std::min(least, index);
    agents_[k] = first + index;
  }
  return least != none;
}

}  // namespace banns
