#include "platform/text.hpp"

#include <iconv.h>

#include <array>
#include <cerrno>
#include <cstdint>
#include <memory>

#ifdef __EMSCRIPTEN__
#include <fast_float/fast_float.h>

#include <cmath>
#endif

namespace banns {

std::optional<Recoded> to_utf8(std::string_view bytes, const std::string& encoding) {
#ifdef __EMSCRIPTEN__
  if (encoding == "cp932") return to_utf8(bytes, "shift_jis");  // its C library has no other name for this
#endif
  iconv_t opened = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(opened) == -1) return std::nullopt;
  const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);
  Recoded result;
  char* in = const_cast<char*>(bytes.data());  // iconv does not write to it
  std::size_t in_left = bytes.size();
  std::array<char, 65536> chunk{};
  while (!result.is_whole) {
    char* out = chunk.data();
    std::size_t out_left = chunk.size();
    const bool flushes = in_left == 0;
    const bool failed =
        iconv(opened, flushes ? nullptr : &in, &in_left, &out, &out_left) == static_cast<std::size_t>(-1) &&
        errno != E2BIG;
    result.utf8.append(chunk.data(), out);
    if (failed) break;
    result.is_whole = flushes;
  }
  return result;
}

std::from_chars_result read_number(std::string_view text, double& value) {
#ifdef __EMSCRIPTEN__
  const auto [end, error] = fast_float::from_chars(text.data(), text.data() + text.size(), value);
  const bool overflowed =
      error == std::errc() && std::isinf(value) && text.find_first_of("0123456789") < text.size();
  return {end, overflowed ? std::errc::result_out_of_range : error};
#else
  return std::from_chars(text.data(), text.data() + text.size(), value);
#endif
}

}  // namespace banns
