#include "model/names.hpp"

#include "base/wording.hpp"

namespace banns {

std::uint64_t Names::key_of(std::string_view name) {
  if (name.size() > 7) return std::hash<std::string_view>{}(name) | (std::uint64_t{1} << 63U);
  std::uint64_t word = 0;
  for (std::size_t k = 0; k < name.size(); ++k)
    word |= std::uint64_t{static_cast<unsigned char>(name[k])} << (8 * k);
  return short_key(word, name.size());
}

void Names::place(Slot slot) {
  std::size_t at = home(slot.key);
  while (slots_[at].index != none) at = (at + 1) & (slots_.size() - 1);
  slots_[at] = slot;
}

int Names::add(std::string_view name) {
  const std::uint64_t key = key_of(name);
  if (find(key, name) != none) return none;
  // A collision is a mispredicted branch, so the table is kept sparse for as long as it fits in the cache.
  const int slots_per_name = length(slots_) < (1 << 15) ? 16 : 2;
  if (size() * slots_per_name >= length(slots_)) {
    const Buffer<Slot> old = std::exchange(slots_, Buffer<Slot>(2 * slots_.size(), Slot{0, none}));
    --shift_;
    for (const Slot slot : old) {
      if (slot.index != none) place(slot);
    }
  }
  place({key, size()});
  text_ += name;
  start_.push_back(text_.size());
  return size() - 1;
}

int Names::nearest(std::string_view name) const {
  int best = none;
  int least = tolerance(name) + 1;
  for (int k = 0; k < size() && least > 0; ++k) {
    const int distance = edit_distance(name, (*this)[k], least);
    if (distance < least) {
      least = distance;
      best = k;
    }
  }
  return best;
}

}  // namespace banns
