// What the page can ask. Every request brings its own files, so that nothing is kept between them.
#pragma once

#include <map>

#include "app/request.hpp"

namespace banns::app {

struct Form {
  std::multimap<std::string, Source, std::less<>> fields;  ///< A field that is no file has its own name.
  std::function<bool()> interrupted{};
  std::function<void(const std::string&)> progress{};  ///< Given one line of JSON at a time.

  /// Empty if it is not there.
  [[nodiscard]] std::string text(std::string_view name) const;
};

/// One line of JSON, or for "export" the bytes of a file. Throws InputError.
std::string answer_page(std::string_view question, const Form& form);

/// The line of JSON that reports a failure.
std::string error_line(std::string_view message);

}  // namespace banns::app
