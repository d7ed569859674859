// Cells that hold ranks or scores, and the lists that they give.
#pragma once

#include "read/reading/shape.hpp"

namespace banns {

struct Rating {
  Mention whom;
  Mention cell;
};

class Ratings {
 public:
  /// Settles from all the `lists` of one table what its numbers mean, or throws InputError. `label` is what
  /// the table calls them.
  Ratings(const Shape& shape, const std::vector<std::vector<Rating>>& lists, std::string_view label,
          Draft& draft);

  bool scores = false;
  bool has_bids = false;  ///< They are scores.
  /// Best first, with equal values tied. A blank or 0 is not listed, unless `zero_is_a_rank`.
  std::vector<Choice> order(const std::vector<Rating>& list, bool zero_is_a_rank);

 private:
  std::optional<double> value(const Mention& cell);

  Draft& draft_;
  NameSet unknown_bids_;
  char decimal_mark_ = 0;  ///< 0 if the table does not show it.
};

}  // namespace banns
