// What the page can ask. Every request brings its own instance, so that nothing is kept between them.
#pragma once

#include <functional>
#include <map>
#include <string>

#include "banns/io.hpp"

namespace banns::web {

struct Request {
  std::multimap<std::string, Source, std::less<>> fields;  ///< A field that is no file has its own name.
  std::function<bool()> interrupted{};
  std::function<void(const Progress&)> progress{};
};

/// One line of JSON, or for "export" the bytes of a file. Throws InputError.
std::string answer(std::string_view question, const Request& request);

}  // namespace banns::web
