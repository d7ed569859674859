// Places that run in periods. Each run is an agent of the second side, with a trait for its period and one
// for its place, and no two runs of one person may be alike in either.
#pragma once

#include "model/people.hpp"

namespace banns {

inline constexpr std::string_view period_trait = "period";
inline constexpr std::string_view place_trait = "place";

class Timetable {
 public:
  /// The instance must outlive it.
  explicit Timetable(const Instance& instance);

  /// False if the places have no periods.
  explicit operator bool() const { return trait_ != nullptr; }

  /// The numbers of the periods, in an order that the runs of each place keep.
  std::vector<int> periods;

  [[nodiscard]] const std::string& name(int period) const { return trait_->values[period]; }
  [[nodiscard]] bool is_in(Agent run, int period) const { return trait_->has(run, period); }
  /// "Kiln" for "Kiln (Mon)", in the column of that period.
  [[nodiscard]] std::string_view short_name(Agent run, int period) const;
  /// Whether the two are runs of one place.
  [[nodiscard]] bool are_alike(Agent a, Agent b) const {
    return places_ != nullptr && places_->have_value_in_common(a, b);
  }
  /// Whether the two are in one period.
  [[nodiscard]] bool clash(Agent a, Agent b) const {
    return trait_ != nullptr && trait_->have_value_in_common(a, b);
  }
  /// Whether every run of the period is struck off the person's list.
  [[nodiscard]] bool is_away(Agent person, int period) const;
  /// The same for the period of a run.
  [[nodiscard]] bool is_away_for(Agent person, Agent run) const;
  /// The periods in which the person has no run and is not away.
  [[nodiscard]] std::vector<int> gaps(Agent person, const Partners& partners) const;

 private:
  void order_periods();

  const Instance& instance_;
  const Trait* trait_ = nullptr;
  const Trait* places_ = nullptr;
};

}  // namespace banns
