// The names of one side, and the look-up that a reader does once for every list entry.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "model/pairs.hpp"

namespace banns {

/// Open addressing. A name of up to 7 bytes is its own key, so finding it compares one word and no text.
class Names {
 public:
  Names() : slots_(16, Slot{0, none}) {}

  [[nodiscard]] int size() const { return length(start_) - 1; }
  [[nodiscard]] std::string_view operator[](int index) const {
    return std::string_view(text_).substr(start_[index], start_[index + 1] - start_[index]);
  }
  /// The new name's index, or `none` if it is there already.
  int add(std::string_view name);
  [[nodiscard]] int find(std::string_view name) const { return find(key_of(name), name); }
  /// The key of a name of up to 7 bytes, which stand at the low end of `word`.
  static std::uint64_t short_key(std::uint64_t word, std::uint64_t size) {
    return (word & ((std::uint64_t{1} << (8 * size)) - 1)) | size << 56U;
  }
  [[nodiscard]] int find_short(std::uint64_t key) const { return find(key, {}); }
  void prefetch(std::uint64_t key) const { __builtin_prefetch(&slots_[home(key)]); }
  /// The name that a misspelt one most likely meant, or `none` if none is close.
  [[nodiscard]] int nearest(std::string_view name) const;

 private:
  struct Slot {
    std::uint64_t key;
    int index;
  };

  static std::uint64_t key_of(std::string_view name);
  [[nodiscard]] std::size_t home(std::uint64_t key) const {
    return ((key ^ (key >> 29U)) * 0x9e3779b97f4a7c15ULL) >> shift_;
  }
  [[nodiscard]] int find(std::uint64_t key, std::string_view name) const {
    for (std::size_t at = home(key);; at = (at + 1) & (slots_.size() - 1)) {
      const Slot& slot = slots_[at];
      if (slot.key == key && (name.size() <= 7 || (*this)[slot.index] == name)) return slot.index;
      if (slot.index == none) return none;
    }
  }
  void place(Slot slot);

  std::string text_;
  std::vector<std::size_t> start_{0};
  Buffer<Slot> slots_;
  unsigned shift_ = 60;
};

}  // namespace banns
