// What a reader cannot settle alone, with the options that would. A message spells them out; the page offers
// each as a button.
#pragma once

#include <string>
#include <vector>

#include "banns/instance.hpp"

namespace banns {

struct Mend {
  std::string when;  ///< It follows "if", as in: it holds capacities.
  std::string option;
  std::vector<std::string> values{};
};

struct Doubt {
  std::string place;
  std::string text;
  std::vector<Mend> mends{};
  bool stops = false;  ///< Nothing is read until it is settled.

  /// The place, the text, and each mend as it would be typed.
  [[nodiscard]] std::string sentence() const;
};

/// A doubt that keeps a file from being opened at all.
struct Undecided : InputError {
  explicit Undecided(Doubt open) : InputError(open.sentence()), doubt(std::move(open)) {}
  Doubt doubt;
};

}  // namespace banns
