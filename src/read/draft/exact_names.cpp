#include "read/draft/exact_names.hpp"

#include <fmt/format.h>

#include <charconv>

namespace banns {
namespace {

constexpr std::string_view opening = "\u27e6";
constexpr std::string_view closing = "\u27e7";
constexpr int hexadecimal = 16;

}  // namespace

std::string bracketed(std::string_view name) {
  std::string text(opening);
  for (const char c : name) {
    const bool plain = text.size() > opening.size() && ((c >= 'a' && c <= 'z') || (c >= '0' && c <= '9'));
    text += plain ? std::string(1, c) : fmt::format("%{:02X}", static_cast<unsigned char>(c));
  }
  return text += closing;
}

std::optional<std::string> unbracketed(std::string_view text) {
  if (!text.starts_with(opening) || !text.ends_with(closing)) return std::nullopt;
  std::string name;
  for (std::size_t at = opening.size(); at < text.size() - closing.size(); ++at) {
    unsigned char byte = text[at];
    if (byte == '%') {
      std::from_chars(&text[at + 1], &text[at + 3], byte, hexadecimal);
      at += 2;
    }
    name += static_cast<char>(byte);
  }
  return bracketed(name) == text ? std::optional(name) : std::nullopt;
}

}  // namespace banns
