// A call of `read` that keeps all that it found on the way, whether or not it gets to the end.
#pragma once

#include "read/reading/reading.hpp"

namespace banns {

class Inspection {
 public:
  /// Throws nothing for bad input.
  Inspection(std::vector<Source> sources, ReadOptions options);

  [[nodiscard]] const Reading& reading() const { return reading_; }
  /// Each problem and warning of the reading, those that stop it first.
  [[nodiscard]] const std::vector<Doubt>& doubts() const { return doubts_; }
  /// Nothing if a problem stops it.
  [[nodiscard]] const std::optional<Input>& input() const { return input_; }

 private:
  std::vector<Source> sources_;
  ReadOptions options_;
  std::unique_ptr<Draft> draft_;  ///< It owns the sheets.
  Reading reading_;
  std::vector<Doubt> doubts_;
  std::optional<Input> input_;
};

/// `read`, with the state in the caller's hands.
Input read_into(const std::vector<Source>& sources, Reading& reading, Draft& draft);

}  // namespace banns
