// Each question, from a job to its answer. Whoever asks gets the same fields and the same words.
#pragma once

#include "app/job.hpp"
#include "banns/structure.hpp"

namespace banns::app {

using SharedJob = std::shared_ptr<const Job>;

Answer answer_solve(const SharedJob& job);
/// The faults of the job's matching; no, if `--relax` does not allow them.
Answer answer_check(const SharedJob& job);
Answer answer_pairs(const SharedJob& job);
Answer answer_partition(const SharedJob& job);
/// About the job's agent or pair if it has one, and otherwise about its rules.
Answer answer_explain(const SharedJob& job);
Answer answer_rule_costs(const SharedJob& job);
Answer answer_tradeoff(const SharedJob& job);
Answer answer_count(const SharedJob& job);

/// The job's matching in the form of a result, with no bound.
Answer answer_view(const SharedJob& job);
Answer answer_with(const SharedJob& job, Result result);
/// An answer of that kind, with one more warning, and no note.
Answer warned(const Answer& answer, const std::string& warning);

/// The stable matchings of a job, each as a line of output.
class Listing {
 public:
  explicit Listing(const SharedJob& job);
  /// Nothing at the end, or at the request's limit.
  std::optional<std::string> next_line();
  [[nodiscard]] std::int64_t listed() const { return listed_; }

 private:
  SharedJob job_;
  Enumerator enumerator_;
  std::int64_t listed_ = 0;
};

/// Writes the instance to the request's outputs, and returns what is for standard output.
std::string write_instance(const Request& request, const Input& input, const Options& options);

}  // namespace banns::app
