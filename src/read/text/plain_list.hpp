// The fast path for a JSON list of known names, without ties or escapes: nearly all the bytes of a large
// file.
//
// A name of up to 7 bytes is found, and made into its key, by a few operations on one word. The look-ups are
// a loop of their own, so that their cache misses overlap. Anything unusual is left to the general reader.
#pragma once

#include <span>

#include "model/names.hpp"

namespace banns {

class PlainList {
 public:
  /// `raw` starts at the bracket of a list that simdjson has found the end of, inside a padded text. False if
  /// the list is not plain.
  bool read(std::string_view raw, const Names& names, Agent first);
  [[nodiscard]] std::span<const Agent> agents() const { return {agents_.data(), count_}; }

 private:
  bool split(std::string_view raw, const Names& names);

  Buffer<std::uint64_t> keys_;  ///< For a longer name, its index, which is no short key.
  Buffer<Agent> agents_;
  std::size_t count_ = 0;
};

}  // namespace banns
