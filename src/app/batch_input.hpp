// The instances of a batch, one at a time, so that memory does not grow with their number.
#pragma once

#include <optional>
#include <string>

#include "app/request.hpp"
#include "platform/files.hpp"

namespace banns::app {

struct Task {
  std::string name;
  std::optional<Source> source;
  std::string error;  ///< Why there is no source.
};

/// Standard input, and a file that ends in .jsonl or .ndjson, hold one instance a line; any other file is
/// one.
class BatchInput {
 public:
  BatchInput(const Values& paths, const std::function<bool()>& interrupted)
      : paths_(paths), interrupted_(interrupted) {}
  /// Nothing at the end, or after an interrupt.
  std::optional<Task> next();

 private:
  std::optional<Task> next_line();

  const Values& paths_;
  const std::function<bool()>& interrupted_;
  std::size_t opened_ = 0;
  std::optional<InputStream> lines_;
  std::string name_;
  std::int64_t number_ = 0;
  std::string buffer_;
  std::size_t taken_ = 0;
  bool ended_ = false;
};

}  // namespace banns::app
