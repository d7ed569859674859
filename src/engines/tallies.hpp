// The sums of some rows, kept up to date while people move. For two sides, of which `Lists::single_side` is
// the people.
#pragma once

#include "base/random.hpp"
#include "engines/assignment.hpp"

namespace banns {

class Tallies {
 public:
  struct Tally {
    Row row;       ///< Over usable pairs.
    int rule = 0;  ///< The rows of one constraint share this number.
    Cost sum = 0;
    int conditions_met = 0;  ///< 1 more if the row has none.

    [[nodiscard]] Cost excess() const { return conditions_met > 0 ? std::max<Cost>(sum - row.most, 0) : 0; }
  };
  /// What one pair does in one row.
  struct Effect {
    int tally;
    bool is_condition;
    Cost factor;
  };

  /// With no pair matched.
  Tallies(const Problem& problem, const Constraints& constraints);

  std::vector<Tally> all;

  /// In the order of the rows.
  [[nodiscard]] std::span<const Effect> effects(PairIndex pair) const {
    return pair == none ? std::span<const Effect>()
                        : std::span(effects_.data() + start_[pair], effects_.data() + start_[pair + 1]);
  }
  /// `times` is 1 to match the pair and -1 to part it. The pair may be `none`.
  void add(PairIndex pair, int times) {
    for (const Effect& effect : effects(pair)) {
      all[effect.tally].sum += times * effect.factor;
      all[effect.tally].conditions_met += times * int{effect.is_condition};
    }
  }

  /// Whether any row in which the pair stands is broken.
  [[nodiscard]] bool breaks_a_row(PairIndex pair) const {
    const auto own = effects(pair);
    return std::any_of(own.begin(), own.end(),
                       [&](const Effect& effect) { return all[effect.tally].excess() > 0; });
  }

 private:
  std::vector<int> start_;  ///< By entry.
  std::vector<Effect> effects_;
};

/// The capacities and minimums of the places, each as a constraint of its own, and one for the number of
/// pairs if a least is given. Strangers can meet any minimum.
void add_quota_rows(const Problem& problem, std::optional<std::int64_t> least_pairs,
                    Constraints& constraints);

/// The entry of a pair in the list of its person.
inline Entry person_end(const Lists& lists, PairIndex pair, Agent first_person) {
  return first_person == 0 ? Entry(pair) : lists.mirror[pair];
}

/// Sets `terms.least_uses`: the strangers that each place needs for its rows, beside the pairs of these
/// people.
void demand_strangers(const Problem& problem, const Pairs& pairs, Terms& terms);

/// Sets `terms.allows` to pairs among which an assignment can move people as it likes, and break no
/// constraint that `pairs` obeys. The slack of each row that is no bundle goes to those who ask first, in an
/// order that is drawn.
void allow_safe_moves(const Problem& problem, const Pairs& pairs, Terms& terms, Random& random);

}  // namespace banns
