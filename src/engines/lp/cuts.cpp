#include "engines/lp/cuts.hpp"

#include <queue>

namespace banns {
namespace {

constexpr double least_shortfall = 0.08;  // smaller ones cost more rows than they gain

struct Places {
  const Relaxation& lp;
  const LinearModel::Chain& offers;
  const LinearModel::Chain& cutoffs;
  int pairs;

  /// The slot whose prefix is F before offer `k`, or `none`.
  [[nodiscard]] int cutoff_before(int k) const {
    return k < offers.total ? none : cutoffs.first + k - offers.total;
  }
  [[nodiscard]] int column(int k) const { return lp.model.slot_column[offers.first + k]; }
  [[nodiscard]] double passed_over(int k) const {
    return 1 - (k < offers.total ? 0 : lp.prefix[cutoff_before(k)]) - lp.point.x[column(k)];
  }

  [[nodiscard]] Cut comb(int last) const {
    std::vector<int> teeth(last);
    for (int k = 0; k < last; ++k) teeth[k] = k;
    std::nth_element(teeth.begin(), teeth.begin() + offers.total - 1, teeth.end(), [&](int a, int b) {
      return std::pair{passed_over(a), a} < std::pair{passed_over(b), b};
    });
    teeth.resize(offers.total - 1);
    teeth.push_back(last);
    Cut cut{{{~(offers.first + last), 1}, {~(offers.first + pairs - 1), -1}, {~cutoff_before(pairs), 1}},
            1.0 - offers.total};
    for (const int k : teeth) {
      cut.terms.push_back({column(k), -1});
      if (k >= offers.total) cut.terms.push_back({~cutoff_before(k), -1});
    }
    return cut;
  }
};

}  // namespace

std::vector<Cut> find_combs(const Relaxation& relaxation) {
  const LinearModel& model = relaxation.model;
  std::vector<Cut> cuts;
  for (int c = 1; c < length(model.chains); ++c) {
    if (!model.chains[c].cutoffs) continue;
    const LinearModel::Chain& offers = model.chains[c - 1];
    const auto own = model.columns_of(offers);
    const Places places{relaxation, offers, model.chains[c],
                        static_cast<int>(std::count_if(
                            own.begin(), own.end(), [&](int j) { return model.columns[j].pair != none; }))};
    if (places.pairs < offers.total) continue;
    const double all = relaxation.prefix[offers.first + places.pairs - 1] + 1 -
                       relaxation.prefix[places.cutoff_before(places.pairs)];
    std::priority_queue<double> least;
    double sum = 0;
    std::pair<double, int> worst{least_shortfall, none};
    for (int k = 0; k < places.pairs; ++k) {
      const double own_slack = places.passed_over(k);
      const double shortfall = all - relaxation.prefix[offers.first + k] - sum - own_slack;
      if (k + 1 >= offers.total && shortfall > worst.first) worst = {shortfall, k};
      least.push(own_slack);
      sum += own_slack;
      if (length(least) < offers.total) continue;
      sum -= least.top();
      least.pop();
    }
    if (worst.second != none) cuts.push_back(places.comb(worst.second));
  }
  return cuts;
}

}  // namespace banns
