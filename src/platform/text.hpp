// What the system's libraries know of text: code pages, and decimal numbers.
#pragma once

#include <charconv>
#include <optional>
#include <string>
#include <string_view>

namespace banns {

struct Recoded {
  std::string utf8;
  bool is_whole = false;  ///< If not, `utf8` ends where the first wrong byte is.
};

/// Nothing if the encoding is not known.
std::optional<Recoded> to_utf8(std::string_view bytes, const std::string& encoding);

/// `std::from_chars`, which not every library has for doubles.
std::from_chars_result read_number(std::string_view text, double& value);

template <class Whole>
std::from_chars_result read_number(std::string_view text, Whole& value) {
  return std::from_chars(text.data(), text.data() + text.size(), value);
}

}  // namespace banns
