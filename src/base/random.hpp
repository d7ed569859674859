// Random numbers that are the same on every platform, which the standard distributions are not.
#pragma once

#include <cstdint>
#include <utility>

namespace banns {

/// The finaliser of SplitMix64 (Steele, Lea and Flood).
inline std::uint64_t scramble(std::uint64_t value) {
  value = (value ^ (value >> 30U)) * 0xbf58476d1ce4e5b9ULL;
  value = (value ^ (value >> 27U)) * 0x94d049bb133111ebULL;
  return value ^ (value >> 31U);
}

class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(scramble(seed + 1)) {}

  std::uint64_t next() { return scramble(state_ += 0x9e3779b97f4a7c15ULL); }
  /// In [0, count).
  int below(std::int64_t count) { return static_cast<int>(next() % static_cast<std::uint64_t>(count)); }
  /// In [0, 1).
  double unit() { return static_cast<double>(next() >> 11U) * 0x1p-53; }
  bool chance(double probability) { return unit() < probability; }

  template <class Range>
  void shuffle(Range& range) {
    for (auto k = static_cast<int>(range.size()); k > 1; --k) std::swap(range[k - 1], range[below(k)]);
  }
  template <class Range>
  auto pick(const Range& range) {
    return range[below(static_cast<std::int64_t>(range.size()))];
  }

 private:
  std::uint64_t state_;
};

}  // namespace banns
