#include "sat/closure.hpp"

#include <boost/multiprecision/cpp_int.hpp>

namespace banns {
namespace {

constexpr int pushes_between_stops = 256;  // asking the clock costs as much as a push

/// Source and sink are implicit: `excess` is what a node may still draw from the one or, if negative, give
/// the other.
template <class Number>
class Network {
 public:
  Network(const std::vector<Number>& weight, const std::vector<Demand>& demands, const Number& unit = 1)
      : level_(weight.size()) {
    for (const Number& w : weight) excess_.push_back(-w);
    std::vector<std::pair<int, int>> out;
    for (const Demand& demand : demands) {
      out.emplace_back(demand.from, length(head_));
      out.emplace_back(demand.to, length(head_) + 1);
      head_.insert(head_.end(), {demand.to, demand.from});
      room_.insert(room_.end(), {demand.price * unit, Number(0)});
    }
    arcs_ = Digraph(length(weight), out);
  }

  /// Levels the nodes that the source reaches. True if the sink is among them.
  bool layer() {
    std::vector<int> queue;
    for (int v = 0; v < length(level_); ++v) {
      level_[v] = excess_[v] > 0 ? 0 : none;
      if (excess_[v] > 0) queue.push_back(v);
    }
    bool open = false;
    for (int k = 0; k < length(queue); ++k) {
      open |= excess_[queue[k]] < 0;
      for (const int arc : arcs_[queue[k]]) {
        if (room_[arc] == 0 || level_[head_[arc]] != none) continue;
        level_[head_[arc]] = level_[queue[k]] + 1;
        queue.push_back(head_[arc]);
      }
    }
    return open;
  }

  void saturate(Stopper& stopper) {
    std::vector<int> next(level_.size());
    std::vector<int> path;
    for (int root = 0, pushes = 0; root < length(level_); ++root) {
      for (int v = root; excess_[root] > 0;) {
        if (excess_[v] < 0) {
          push(root, v, path);
          if (++pushes % pushes_between_stops == 0 && stopper.stopped()) return;
          v = root;
        } else if (next[v] < length(arcs_[v])) {
          const int arc = arcs_[v][next[v]];
          if (room_[arc] > 0 && level_[head_[arc]] == level_[v] + 1) {
            path.push_back(arc);
            v = head_[arc];
          } else {
            ++next[v];
          }
        } else if (path.empty()) {
          break;
        } else {
          v = head_[path.back() ^ 1];
          path.pop_back();
          ++next[v];
        }
      }
    }
  }

  [[nodiscard]] Closure reached(bool optimal) const {
    Closure closure{{}, 0, optimal};
    for (int v = 0; v < length(level_); ++v) {
      closure.chosen.push_back(static_cast<std::uint8_t>(level_[v] != none));
      if constexpr (std::is_same_v<Number, Wide>) closure.bound -= std::max<Wide>(excess_[v], 0);
    }
    return closure;
  }

 private:
  void push(int from, int to, std::vector<int>& path) {
    Number amount = std::min<Number>(excess_[from], -excess_[to]);
    for (const int arc : path) amount = std::min(amount, room_[arc]);
    for (const int arc : path) {
      room_[arc] -= amount;
      room_[arc ^ 1] += amount;
    }
    excess_[from] -= amount;
    excess_[to] += amount;
    path.clear();
  }

  Digraph arcs_;
  std::vector<int> head_;
  std::vector<Number> room_;
  std::vector<Number> excess_;
  std::vector<int> level_;
};

template <class Number>
Closure cut(Network<Number> network, Stopper& stopper) {
  while (network.layer()) {
    if (stopper.stopped()) return network.reached(false);
    network.saturate(stopper);
  }
  return network.reached(true);
}

}  // namespace

Closure cheapest_closure(const std::vector<Wide>& weight, const std::vector<Demand>& demands,
                         Stopper& stopper) {
  return cut(Network<Wide>(weight, demands), stopper);
}

Closure cheapest_closure(int nodes, const std::vector<Weights>& sums, const Digraph& arcs, Stopper& stopper) {
  using Long =
      boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>, boost::multiprecision::et_off>;
  std::vector<Long> weight(nodes);
  Long scale = 1;  // above all that the later sums can add up to
  for (int k = length(sums) - 1; k >= 0; --k) {
    Cost range = 1;
    for (const auto& [node, own] : sums[k]) {
      weight[node] += scale * own;
      range += std::abs(own);
    }
    scale *= range;
  }
  std::vector<Demand> demands;
  for (int from = 0; from < nodes; ++from) {
    for (const int to : arcs[from]) demands.push_back({from, to, 1});
  }
  return cut(Network<Long>(weight, demands, scale), stopper);
}

}  // namespace banns
