// Random markets, and hard instances with known answers. A recipe gives the same instance on every platform.
#pragma once

#include <optional>
#include <string>

#include "banns/io.hpp"

namespace banns {

/// Each field is the option of `banns generate` with the same name.
struct Recipe {
  /// Markets: "roommates", "marriage", "hospitals", "exponential". Constructions: "almost-stable-perfect",
  /// "exact-maximal-matching", "e3-sat", "vertex-cover", "independent-set", "cubic-vertex-cover".
  std::string family{};
  int agents = 12;  ///< Of the pool or the first side; the vertices or variables of a random source.
  std::uint64_t seed = 0;

  // For markets.
  std::optional<int> others{};  ///< Agents of the second side; by default, enough places for the first.
  std::optional<int> length{};  ///< Of a list, on average; by default lists are complete.
  std::string preferences = "uniform";  ///< Or "mallows", or "euclidean".
  double popularity = 0;                ///< The share of a ranking that all agree on, from 0 to 1.
  double dispersion = 0.8;        ///< Of the Mallows model: 0 gives identical lists, and 1 uniform ones.
  double ties = 0;                ///< The chance that a name is tied with the one before.
  std::optional<int> capacity{};  ///< Of the second side; 20 for hospitals, and otherwise 1.
  int forced = 0;                 ///< Pairs drawn at random, as far as there is room.
  int forbidden = 0;              ///< Pairs drawn from a matching that proposals give.

  // For constructions.
  std::optional<Source> source{};  ///< A DIMACS graph or CNF, or an instance; by default a random one.
  std::string rules{};             ///< "forced" or "forbidden": the kind of restriction to build with.
  std::optional<int> target{};     ///< The size of the maximal matching that is asked for.
  std::optional<int> padding{};    ///< The agents added to each side.
  bool complete = false;           ///< Fill the lists of a vertex cover construction.

  // For markets with quotas.
  std::optional<int> partners{};     ///< The capacity of the first side, or of the pool.
  int minimum = 0;                   ///< Of the second side, or of the pool.
  bool closable = false;             ///< The second side's agents may be empty instead.
  std::optional<int> supervisors{};  ///< They share out the second side, and rank for it.
  std::optional<int> load{};         ///< The capacity of each supervisor.
};

/// `Input::understood` says what the instance's optimum means for its source.
[[nodiscard]] Input generate(const Recipe& recipe);

}  // namespace banns
