// The rows of a linear model for friends who share a place; see problem/linear_model.hpp.
#pragma once

#include <map>

#include "problem/company.hpp"
#include "problem/linear_model.hpp"

namespace banns {

class MeetingRows {
 public:
  /// `column` is by entry.
  MeetingRows(LinearModel& model, const Problem& problem, const std::vector<int>& column)
      : model_(model), problem_(problem), column_(column) {}

  /// Its weight goes to `sum`, on a column that is 1 if it is unmet.
  void add(const Longing& longing, std::vector<LinearModel::Term>& sum);

 private:
  /// Columns of which one can be 1 just if the two share a place; nothing if forced pairs see to that.
  const std::optional<std::vector<int>>& ways_of(Agent a, Agent b);

  LinearModel& model_;
  const Problem& problem_;
  const std::vector<int>& column_;
  std::map<Pair, std::optional<std::vector<int>>> ways_;
};

}  // namespace banns
