// The answer to `inspect`: how the files of a request are read, even where that ends in a question.
#pragma once

#include <memory>

#include "app/request.hpp"

namespace banns {
class Inspection;
class Json;
}  // namespace banns

namespace banns::app {

class Inspected {
 public:
  /// Anyone not listed is tied last, unless the request says otherwise. Throws InputError only if nothing at
  /// all can be read.
  explicit Inspected(Request& request);

  [[nodiscard]] std::string json() const;
  [[nodiscard]] std::string words() const;

 private:
  Caller caller_;
  std::shared_ptr<const Inspection> inspection_;
};

}  // namespace banns::app
