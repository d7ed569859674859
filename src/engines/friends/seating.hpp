// Who is in which place while people move, and what that is worth. People are the first of two sides.
#pragma once

#include "engines/friends/bonds.hpp"
#include "engines/tallies.hpp"

namespace banns {

class Seating {
 public:
  /// Some who go from one place to another. With `none` for the first they have a seat free, and for the
  /// second get one.
  struct Transfer {
    Agent from = none;
    Agent to = none;
    std::vector<Agent> people{};
  };

  /// With only the forced pairs.
  explicit Seating(const Problem& problem);

  /// The sums are the penalties, the ceilings, and then the levels.
  Bonds bonds;

  void load(const Pairs& pairs);
  [[nodiscard]] Pairs pairs() const;
  /// The packed levels, up to a constant.
  [[nodiscard]] Cost value() const { return value_; }

  /// By sum: what one move usually changes it by, or 0 if it never changes.
  [[nodiscard]] std::vector<double> usual_changes() const;
  /// Sets the energy: what a unit of each sum counts for.
  void weigh(const std::vector<double>& weights);
  /// Makes them all, if that breaks no more rows, and raises the energy by `allowance` at most. No two leave
  /// or join the same place.
  void try_transfers(std::span<const Transfer> transfers, double allowance);

  // Forced pairs are in neither of these two.
  [[nodiscard]] const std::vector<Agent>& members(Agent place) const { return partners_[place]; }
  [[nodiscard]] const std::vector<Agent>& places(Agent person) const { return partners_[person]; }
  [[nodiscard]] bool is_in(Agent person, Agent place) const { return is_in_[cell(person, place)] != 0; }
  /// With the person themselves.
  [[nodiscard]] const std::vector<Agent>& party_of(Agent person) const {
    return parties_[party_number_[person]];
  }
  /// Whether a sum tells someone's places apart.
  [[nodiscard]] bool has_wishes() const { return has_wishes_; }
  /// One whose longing is unmet, in the first sum that has any such; anyone if there is none.
  [[nodiscard]] Agent most_in_need(Random& random) const;
  /// Any on the person's list, and most often one near its top; `none` if it is empty.
  [[nodiscard]] Agent wished_place(Agent person, Random& random) const;

 private:
  [[nodiscard]] std::size_t cell(Agent person, Agent place) const {
    return static_cast<std::size_t>(place - lists_.first_side) * lists_.first_side + person;
  }
  void form_parties();
  void note_sums();
  [[nodiscard]] bool is_possible(const Transfer& transfer) const;
  /// Puts the person in (1) or takes them out (-1), for the longings alone. Returns what the energy gains.
  double meet(Agent person, Agent place, int times);
  /// The same for the rows. Returns what their excess gains.
  Cost count(Agent person, Agent place, int times);
  void settle(Agent person, Agent place, int times);

  const Problem& problem_;
  const Lists& lists_;

  Tallies tallies_;
  Pairs pair_at_;  ///< By cell, if it is usable.
  std::vector<std::uint8_t> is_in_;
  std::vector<std::vector<Agent>> partners_;
  std::vector<int> party_number_;
  std::vector<std::vector<Agent>> parties_;

  std::vector<std::vector<float>> sums_;  ///< By sum and pair; empty if it is the same for all of a person's.
  bool has_wishes_ = false;
  std::vector<double> weights_;
  std::vector<double> energy_of_longing_;
  std::vector<Cost> value_of_longing_;
  std::vector<int> times_met_;
  Cost value_ = 0;
};

}  // namespace banns
