// The longings of a problem as a graph, for the searches that move people.
#pragma once

#include "problem/surcharge.hpp"

namespace banns {

struct Bonds {
  /// To share a place with the other meets a longing of one of the two.
  struct Bond {
    Agent other;
    int longing;
  };
  struct Wish {
    Agent agent;
    int sum;  ///< Which of the sums it is in.
    Cost weight;
  };

  Bonds(Agent people, const Levels& sums) : of(people) {
    for (int sum = 0; sum < length(sums); ++sum) {
      if (!sums[sum].surcharge || sums[sum].surcharge->longings.empty()) continue;
      sharing = sums[sum].surcharge->sharing;
      for (const Longing& longing : sums[sum].surcharge->longings) {
        for (const Agent other : longing.friends) {
          of[longing.agent].push_back({other, length(longings)});
          of[other].push_back({longing.agent, length(longings)});
        }
        longings.push_back({longing.agent, sum, longing.weight});
      }
    }
  }

  std::vector<std::vector<Bond>> of;  ///< By person.
  std::vector<Wish> longings;
  std::shared_ptr<const Sharing> sharing;
};

}  // namespace banns
