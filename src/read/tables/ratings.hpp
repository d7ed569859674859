// Cells that hold ranks or scores, and the lists that they give.
#pragma once

#include "read/cells/sheet.hpp"

namespace banns {

/// "3", "2,5", "1st", "Choice 2": anything that could be a rank or a score.
bool looks_like_rating(std::string_view cell);
/// Blank, or a mark such as "-" or "N/A".
bool is_no_rating(std::string_view cell);

struct Rating {
  Mention whom;
  Mention cell;
};

class Ratings {
 public:
  /// Settles from all the `lists` of one table what its numbers mean, or throws InputError. `label` is what
  /// the table calls them.
  Ratings(const Sheet& sheet, const std::vector<std::vector<Rating>>& lists, std::string_view label,
          Draft& draft);

  bool scores = false;
  /// Best first, with equal values tied. A blank or 0 is not listed, unless `zero_is_a_rank`.
  std::vector<Choice> order(const std::vector<Rating>& list, bool zero_is_a_rank);

 private:
  std::optional<double> value(const Mention& cell);

  Draft& draft_;
  char decimal_mark_ = 0;  ///< 0 if the table does not show it.
};

}  // namespace banns
