// A set of stable matchings that is not empty, in the form that listing, counting and optimising start from.
#pragma once

#include "base/stopper.hpp"
#include "stable/rotations.hpp"

namespace banns {

/// Models of `graph` and matchings correspond one to one.
struct StableSet {
  Implications graph;
  std::vector<StablePair> pairs;

  /// Nothing if the formula has no model.
  static std::optional<StableSet> of(const TwoSat& formula, const std::vector<StablePair>& pairs);

  [[nodiscard]] Pairs matching(const Model& model) const;
  /// Removes the variables that are false in every model. After that, if `stopper` let it finish, a pair is
  /// in some matching exactly if it is in `pairs`.
  bool drop_constants(Stopper& stopper);
};

/// Visits each model once. No branch is a dead end, so the delay is polynomial and the memory flat.
class ModelWalk {
 public:
  explicit ModelWalk(const Implications& graph) : variables_(graph.variables()), assignment_(graph.implied) {}
  std::optional<Model> next();

 private:
  struct Choice {
    int variable;
    int mark;
  };
  int variables_;
  Assignment assignment_;
  std::vector<Choice> set_false_;
  bool started_ = false;
};

}  // namespace banns
