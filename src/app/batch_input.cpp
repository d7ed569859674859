#include "app/batch_input.hpp"

#include <fmt/format.h>

#include <utility>

#include "base/limits.hpp"
#include "base/spelling.hpp"

namespace banns::app {

std::optional<Task> BatchInput::next() {
  while (!interrupted_()) {
    if (lines_) {
      if (auto task = next_line()) return task;
      lines_.reset();
      continue;
    }
    if (opened_ == paths_.size()) break;
    const std::string& path = paths_[opened_++].text;
    name_ = path == "-" ? "standard input" : path;
    try {
      if (path != "-" && extension_of(path) != "jsonl" && extension_of(path) != "ndjson")
        return Task{name_, Source::file(path), {}};
      lines_.emplace(path);
    } catch (const InputError& error) {
      return Task{name_, std::nullopt, error.what()};
    }
    buffer_.clear();
    taken_ = number_ = 0;
    ended_ = false;
  }
  return std::nullopt;
}

std::optional<Task> BatchInput::next_line() {
  for (std::size_t searched = taken_; !interrupted_() && !(ended_ && taken_ >= buffer_.size());) {
    const std::size_t end = std::min(buffer_.find('\n', searched), buffer_.size());
    if (end < buffer_.size() || ended_) {
      const std::string_view line = trimmed(std::string_view(buffer_).substr(taken_, end - taken_));
      searched = taken_ = end + 1;
      const std::string name = fmt::format("{}:{}", name_, ++number_);
      if (!line.empty()) return Task{name, Source::memory(name, line), {}};
      continue;
    }
    buffer_.erase(0, std::exchange(taken_, 0));
    searched = buffer_.size();
    if (searched > max_file_bytes)
      throw InputError(fmt::format("{}:{}: a line is longer than the limit for a file; split the market",
                                   name_, number_ + 1));
    ended_ = !lines_.value().read_some(buffer_);
  }
  return std::nullopt;
}

}  // namespace banns::app
