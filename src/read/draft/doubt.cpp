#include "read/draft/doubt.hpp"

#include <fmt/format.h>

#include "base/wording.hpp"

namespace banns {

std::string Doubt::sentence() const {
  std::string whole = place.empty() ? text : fmt::format("{}: {}", place, text);
  for (const Mend& mend : mends) {
    whole += fmt::format("{} {}, use --{}", whole.ends_with('?') ? " If" : "; if", mend.when, mend.option);
    for (const std::string& value : mend.values) whole += " " + for_shell(value);
  }
  return whole;
}

}  // namespace banns
