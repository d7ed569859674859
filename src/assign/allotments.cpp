#include "assign/allotments.hpp"
#include <tuple>

namespace banns {
namespace {

constexpr double most_allotments_tried = 2e6;  // a tenth of a second
constexpr int most_allotments_kept = 2000;

double ways_to_allot(const std::vector<RoomClass>& classes) {
  double ways = 1;
  for (const RoomClass& own : classes) {
    for (int k = 1; k < length(own.cohorts); ++k) ways *= static_cast<double>(own.count + k) / k;
  }
  return ways;
}

/// The next way to share out one class, as an odometer turns. After the last it gives the first, and false.
bool turn_class(const RoomClass& own, int index, Allotment& allotment) {
  const auto rooms = [&](int k) -> int& { return allotment[own.cohorts[k]][index]; };
  int first = 0;
  while (rooms(first) == 0) ++first;
  const int taken = std::exchange(rooms(first), 0);
  const bool has_next = first + 1 < length(own.cohorts);
  if (has_next) ++rooms(first + 1);
  rooms(0) = taken - int{has_next};
  return has_next;
}

}  // namespace

std::optional<Allotments> best_allotments(const std::vector<RoomClass>& classes,
                                          const std::vector<int>& needs) {
  if (ways_to_allot(classes) > most_allotments_tried) return std::nullopt;
  Allotment allotment(needs.size(), std::vector<int>(classes.size()));
  for (int c = 0; c < length(classes); ++c) allotment[classes[c].cohorts[0]][c] = classes[c].count;
  Allotments found{-1, {}};
  std::int64_t most_to_spare = 0;
  for (int turned = 0; turned == 0 || turned <= length(classes);) {
    std::int64_t filled = 0;
    std::int64_t to_spare = unbounded;
    for (int k = 0; k < length(needs); ++k) {
      std::int64_t beds = 0;
      for (int c = 0; c < length(classes); ++c) beds += std::int64_t{allotment[k][c]} * classes[c].beds;
      filled += std::min<std::int64_t>(beds, needs[k]);
      to_spare = std::min(to_spare, beds - needs[k]);
    }
    if (filled > found.beds) std::tie(found, most_to_spare) = std::pair{Allotments{filled, {}}, to_spare};
    if (filled == found.beds) {
      found.best.push_back(allotment);
      if (to_spare > most_to_spare) std::swap(found.best.front(), found.best.back());
      most_to_spare = std::max(most_to_spare, to_spare);
      found.is_complete &= length(found.best) <= most_allotments_kept;
      if (!found.is_complete) found.best.pop_back();
    }
    turned = 1;
    while (turned <= length(classes) && !turn_class(classes[turned - 1], turned - 1, allotment)) ++turned;
  }
  return found;
}

}  // namespace banns
