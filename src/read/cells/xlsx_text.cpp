#include "read/cells/xlsx_text.hpp"

#include <fmt/format.h>
#include <utf8proc.h>

#include <array>
#include <charconv>
#include <optional>

namespace banns {
namespace {

constexpr std::size_t escape_length = std::string_view("_xHHHH_").size();
constexpr int high_surrogates = 0xd800;
constexpr int low_surrogates = 0xdc00;
constexpr int surrogate_range = 0x400;
constexpr int first_paired_code = 0x10000;

/// The unit whose escape `text` starts with.
std::optional<int> leading_escape(std::string_view text) {
  constexpr int hexadecimal = 16;
  if (text.size() < escape_length || !text.starts_with("_x") || text[escape_length - 1] != '_')
    return std::nullopt;
  std::uint16_t unit = 0;
  const char* const end = &text[escape_length - 1];
  return std::from_chars(&text[2], end, unit, hexadecimal).ptr == end ? std::optional<int>(unit)
                                                                      : std::nullopt;
}

bool is_among(int unit, int surrogates) { return surrogates <= unit && unit < surrogates + surrogate_range; }

}  // namespace

std::string to_xlsx_text(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const auto first = static_cast<unsigned char>(text.front());
    const bool no_character = text.starts_with("\xef\xbf\xbe") || text.starts_with("\xef\xbf\xbf");
    if (no_character) {
      result += text[2] == '\xbe' ? "_xFFFE_" : "_xFFFF_";
    } else if ((first < ' ' && first != '\t' && first != '\n') || text.starts_with("_x")) {
      // What follows may become an escape itself, and so lend its underscore to this text.
      result += first == '_' && !leading_escape(std::string(text.substr(0, escape_length - 1)) + '_')
                    ? "_"
                    : fmt::format("_x{:04X}_", first);
    } else {
      result += text.front();
    }
    text.remove_prefix(no_character ? 3 : 1);
  }
  return result;
}

std::string from_xlsx_text(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    int code = leading_escape(text).value_or(-1);
    std::size_t size = escape_length;
    if (is_among(code, high_surrogates)) {
      const int low = leading_escape(text.substr(size)).value_or(-1);
      code = is_among(low, low_surrogates)
                 ? first_paired_code + (code - high_surrogates) * surrogate_range + low - low_surrogates
                 : -1;
      size *= 2;
    }
    if (code < 0 || is_among(code, low_surrogates)) {
      result += text.front();
      size = 1;
    } else {
      std::array<std::uint8_t, 4> bytes{};
      result.append(bytes.begin(), bytes.begin() + utf8proc_encode_char(code, bytes.data()));
    }
    text.remove_prefix(size);
  }
  return result;
}

}  // namespace banns
