// Weighted MaxSAT, guided by cores.
//
// Assume that every wish comes true. A refutation names a core of wishes of which one must fail: the bound
// rises by the least weight among them, and new wishes say "at most one of these fails", then "at most two",
// and so on. The cost of every model is the bound plus the weight of the wishes that it fails, so a model of
// all the wishes is optimal. Heavy wishes go first, and disjoint cores are gathered before any is relaxed.
//
// Morgado, Dodaro and Marques-Silva, "Core-guided MaxSAT with soft cardinality constraints" (2014).
#pragma once

#include <unordered_map>

#include "sat/counters.hpp"

namespace banns {

class MaxSat {
 public:
  enum class Event { nothing, model, finished };

  explicit MaxSat(Sat& sat) : sat_(sat) {}

  /// A model in which `literal` is false costs `weight` more.
  void wish(Literal literal, Wide weight);
  /// At most one of these wishes can come true.
  void exclusive(const std::vector<Literal>& wishes);
  /// Only models that cost less are of use.
  void beat(Wide cost) { target_ = std::min(target_, cost); }

  /// A bounded amount of work. After `model`, the solver holds one; after `finished`, none beats the target.
  Event step();
  /// No model that beats the target costs less.
  [[nodiscard]] Wide bound() const { return bound_; }

 private:
  struct Wish {
    Literal literal;
    Wide weight = 0;
    int totalizer = none;  ///< If set, the wish is that fewer than `count` of its inputs are true.
    int count = 0;
  };
  struct Core {
    std::vector<Literal> wishes;
    Wide weight;
  };

  Wish& find(Literal literal);
  void wish_fewer(int totalizer, int count, Wide weight);
  void shrink(std::vector<Literal>& core);
  void pay(std::vector<Literal> core);
  void relax_cores();
  bool lower_level();

  Sat& sat_;
  std::vector<Wish> wishes_;
  std::unordered_map<Literal, int> index_;
  std::vector<Totalizer> totalizers_;
  std::vector<Core> waiting_;
  Wide bound_ = 0;
  Wide target_ = Wide{1} << 124U;
  Wide level_ = 0;  ///< Lighter wishes are not assumed yet; 0 before the first step.
  bool had_model_ = false;
};

}  // namespace banns
