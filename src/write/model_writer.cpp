// The optimisation model, for other solvers: an integer programme in CPLEX LP format, or MaxSAT in WCNF.
#include <fmt/format.h>

#include "base/wording.hpp"
#include "problem/encoding.hpp"
#include "problem/linear_model.hpp"
#include "problem/surcharge.hpp"
#include "solve/measures.hpp"
#include "solve/worst_case.hpp"
#include "write/writers.hpp"

namespace banns {
namespace {

class Export {
 public:
  Export(Technique technique, const Instance& of, const Restrictions& restrictions, const Options& options)
      : instance(of), view(of, options.seed), form(of, view, restrictions, options, stopper) {
    check_options(instance, options);
    const Criteria criteria = criteria_of(options);
    if (criteria.size() > 1 ||
        (criteria.size() == 1 && (is_profile(criteria[0]) || is_worst_case(criteria[0]))) || options.at_most)
      throw BadInput(
          say("a model has one linear objective; give {--prefer} one sum, such as egalitarian, and leave out "
              "{--at-most}"));
    if (!criteria.empty() && form.state == Formulation::State::ready) {
      const Measure measure = measure_of(criteria[0], instance, form, options.previous);
      form.problem.prefer(measure.levels);
      preference_offset = measure.offset;
    }
    if (form.state != Formulation::State::ready)
      throw BadInput(say("no matching meets the requirements, so there is no model; {banns solve} says why"));
    if (technique == Technique::lp_file && form.judge)
      throw BadInput(say("an .lp model takes no {--prefer blocking}; write .wcnf instead"));
    Eligibility(form.problem).require(technique);
  }

  /// A comment that says which pair a variable stands for.
  [[nodiscard]] std::string legend(std::string_view comment, std::string_view variable,
                                   PairIndex pair) const {
    return fmt::format("{} {}: {}\n", comment, variable,
                       instance.data().roster.quoted(view.original_pair(pair)));
  }
  [[nodiscard]] std::string forced(std::string_view comment) const {
    std::string text;
    for (const PairIndex e : form.problem.forced) text += legend(comment, "always matched", e);
    return text;
  }

  const Instance& instance;
  Stopper stopper{std::numeric_limits<double>::infinity(), {}};
  SolverLists view;
  Formulation form;
  Cost preference_offset = 0;
};

class ClauseText final : public Clauses {
 public:
  std::string hard;

  static int number(Literal literal) {
    return is_negative(literal) ? -variable_of(literal) : variable_of(literal);
  }

 private:
  void store(std::span<const Literal> clause) override {
    hard += 'h';
    for (const Literal literal : clause) hard += fmt::format(" {}", number(literal));
    hard += " 0\n";
  }
};

/// Solvers read an LP file into doubles, so every value of the objective must be one exactly. `unit` is what
/// one unit of the objective weighs, and `preference_range` the most that the preference can add.
void check_exact(const LinearModel& model, double unit, double preference_range) {
  constexpr double exact_below = 0x1p53;
  double range = std::abs(model.offset);
  for (const LinearModel::Column& column : model.columns) range += std::abs(column.cost) * column.upper;
  for (const LinearModel::Row& row : model.rows) range += row.price == LinearModel::hard ? 0 : row.price;
  // Sums and products of whole numbers are exact until they reach the limit, and then stay past it.
  if (unit * range + preference_range >= exact_below) {
    throw BadInput(
        say("the objective of this model passes 2^53, so a solver would round it and could give another "
            "optimum; scale the weights and costs down, leave out {--prefer}, or write .wcnf"));
  }
}

}  // namespace

std::string model_wcnf(const Instance& instance, const Restrictions& restrictions, const Options& options) {
  Export source(Technique::wcnf_file, instance, restrictions, options);
  ClauseText clauses;
  const Literal truth = clauses.fresh();
  clauses.add({truth});
  const Encoding encoding(source.form.problem, clauses, source.stopper);
  const auto number = [&](Literal literal) {
    return ClauseText::number(variable_of(literal) == 0 ? negated_if(literal == no, truth) : literal);
  };
  const Wide unit = encoding.cost_of(at_least(1));
  std::string text =
      fmt::format("c Written by Banns. The objective is the least cost divided by {}, rounded down.\n",
                  unit) +
      source.forced("c");
  source.form.problem.lists.for_each_pair([&](Agent /*a*/, PairIndex e) {
    if (encoding.matched(e) != no) text += source.legend("c", std::to_string(number(encoding.matched(e))), e);
  });
  text += clauses.hard;
  Wide total = 0;
  for (const auto& [literal, weight] : encoding.wishes) {
    text += fmt::format("{} {} 0\n", weight, number(literal));
    total += weight;
  }
  if (total > std::numeric_limits<Cost>::max())
    throw InputError("the weights are too large for WCNF; scale the weights and costs down");
  return text;
}

std::string model_lp(const Instance& instance, const Restrictions& restrictions, const Options& options) {
  Export source(Technique::lp_file, instance, restrictions, options);
  const Problem& problem = source.form.problem;
  const LinearModel model(problem, {}, source.stopper,
                          problem.levels.empty() ? nullptr : problem.levels[0].surcharge.get());
  source.preference_offset += static_cast<Cost>(model.extra_constant);
  std::vector<double> preference(model.columns.size());
  for (int j = 0; j < length(model.columns) && problem.preference; ++j) {
    if (model.columns[j].pair != none)
      preference[j] = static_cast<double>(problem.preference(model.columns[j].pair));
  }
  for (const auto& [column, factor] : model.extra_sum) preference[column] += factor;
  // The preference is weighed in below the objective: one unit of that is worth more than its whole range.
  double unit = 1;
  for (const double own : preference) unit += std::abs(own);
  check_exact(model, unit, unit + std::abs(static_cast<double>(source.preference_offset)));
  std::string text =
      "\\ Written by Banns. x: pairs, free places and cutoffs; p: their running sums; b: blocking pairs.\n";
  if (problem.preference)
    text += fmt::format("\\ The value is {:.0f} times the objective, plus the preference.\n", unit);
  text += source.forced("\\");
  std::string objective =
      fmt::format(" {:+.0f} one\n", unit * model.offset + static_cast<double>(source.preference_offset));
  std::string bounds;
  std::string integers;
  for (int j = 0; j < length(model.columns); ++j) {
    const LinearModel::Column& column = model.columns[j];
    if (column.pair != none) text += source.legend("\\", fmt::format("x{}", j), column.pair);
    if (const double cost = unit * column.cost + preference[j]; cost != 0)
      objective += fmt::format(" {:+.0f} x{}\n", cost, j);
    bounds += fmt::format(" 0 <= x{} <= {}\n", j, column.upper);
    integers += fmt::format(" x{}\n", j);
  }
  std::string rows = " one = 1\n";
  for (const LinearModel::Chain& chain : model.chains) {
    for (int s = chain.first; s < chain.last; ++s) {
      rows += fmt::format(" p{} - x{}{} = 0\n", s, model.slot_column[s],
                          s == chain.first ? "" : fmt::format(" - p{}", s - 1));
    }
    rows += fmt::format(
        " {} = {}\n", chain.first == chain.last ? "0 one" : fmt::format("p{}", chain.last - 1), chain.total);
  }
  for (int r = 0; r < length(model.rows); ++r) {
    const LinearModel::Row& row = model.rows[r];
    int written = 0;
    for (const auto& [node, factor] : model.terms_of(row)) {
      rows += fmt::format(" {:+.0f} {}{}{}", factor, node < 0 ? 'p' : 'x', node < 0 ? ~node : node,
                          ++written % 10 == 0 ? "\n" : "");
    }
    if (row.price != LinearModel::hard) objective += fmt::format(" {:+.0f} b{}\n", unit * row.price, r);
    rows += fmt::format("{} >= {:.0f}\n",
                        row.price != LinearModel::hard ? fmt::format(" + b{}", r)
                        : written == 0                 ? " 0 one"
                                                       : "",
                        row.least + 0.0);
  }
  return fmt::format("{}Minimize\n{}Subject To\n{}Bounds\n{}General\n{}End\n", text, objective, rows, bounds,
                     integers);
}

}  // namespace banns
