// The graphs and formulas that the constructions start from: read from DIMACS files, or drawn at random.
#pragma once

#include "generate/blueprint.hpp"

namespace banns {

/// The sorted neighbours of each vertex.
using Graph = std::vector<std::vector<int>>;
/// Literals are variables from 1, negative where negated.
using Formula = std::vector<std::vector<int>>;

Graph read_graph(const Source& source);
Formula read_formula(const Source& source);

/// The recipe's source, or a random graph: cubic, or with `length` neighbours on average.
Graph graph_for(const Recipe& recipe, bool cubic);
/// The recipe's source, or a random formula. Each clause has three literals, and each literal stands twice.
Formula formula_for(const Recipe& recipe);

}  // namespace banns
