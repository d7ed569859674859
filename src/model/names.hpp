// The names of one side, and the look-up that a reader does once for every list entry.
#pragma once

#include <bit>
#include <cstring>
#include <string>
#include <string_view>
#include <vector>

#include "model/basics.hpp"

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
  /// The same, faster, where 8 bytes can be read from the start of the name.
  [[nodiscard]] int find_padded(std::string_view name) const {
    if (name.size() > 7 || std::endian::native != std::endian::little) return find(name);
    std::uint64_t word = 0;
    std::memcpy(&word, name.data(), 8);
    return find((word & ((std::uint64_t{1} << (8 * name.size())) - 1)) | (std::uint64_t{name.size()} << 56U),
                name);
  }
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
