#include "app/questions.hpp"

#include <filesystem>

#include "app/allocation.hpp"
#include "app/options.hpp"
#include "app/terms.hpp"
#include "banns/certify.hpp"
#include "model/checker.hpp"
#include "model/keywords.hpp"
#include "platform/files.hpp"
#include "write/fields.hpp"
#include "write/reading_text.hpp"
#include "write/summary.hpp"
#include "write/terminal.hpp"

namespace banns::app {
namespace {

using Outcome = Answer::Outcome;

Outcome yes_if(bool holds) { return holds ? Outcome::yes : Outcome::no; }

Outcome outcome_of(Status status) {
  return status == Status::unknown ? Outcome::unknown : yes_if(status != Status::infeasible);
}

/// For what has fields and a description of its own.
template <class Found>
Answer report(const SharedJob& job, Found found, Outcome outcome = Outcome::yes) {
  const auto kept = std::make_shared<const Found>(std::move(found));
  return {job, outcome, [kept](Json& json) { add_fields(json, *kept); },
          [job, kept](int rows) { return describe(job->input.instance, *kept, rows); }};
}

/// Of files under the proof's name that this certificate will not replace.
void warn_of_earlier_proofs(const Request& request, const Certificate& certificate, Words& warnings) {
  const Words paths = request.proof_paths();
  for (const auto& [model, path] :
       {std::tie(certificate.model, paths[0]), std::tie(certificate.size_model, paths[2])}) {
    if (std::error_code ignored; model.empty() && std::filesystem::exists(path, ignored))
      warnings.push_back(printable(path) + " is from an earlier run, and no part of this proof");
  }
}

Answer explain_one_agent(const SharedJob& job, Agent agent) {
  Answer solved = job->matching ? Answer() : answer_solve(job);
  if (solved.result && !solved.result->matching) return solved;
  const Matching& matching = solved.result ? solved.result->matching.value() : job->matching.value();
  Answer answer = report(job, explain_agent(job->input.instance, job->input.restrictions, matching, agent,
                                            job->options.stability));
  answer.fields = [agent, story = std::move(answer.fields)](Json& json) { story(json.identity(agent)); };
  answer.warnings = std::move(solved.warnings);
  if (solved.result && job->request.caller == Caller::command_line && job->input.instance.data().has_tails())
    answer.note =
        "This explains what solve gives with these options. For a result of allocate, give it with "
        "--matching FILE.";
  return answer;
}

Answer explain_one_pair(const SharedJob& job, Pair pair) {
  const auto found = std::make_shared<const PairExplanation>(
      explain_pair(job->input.instance, job->input.restrictions, pair, job->options));
  return {job, Outcome::yes,
          [job, found](Json& json) {
            add_fields(json, *found, {job->input.restrictions, job->options});
          },
          [job, found](int rows) { return describe(job->input.instance, *found, rows); }};
}

void add_costs(Json& json, const std::vector<RuleCost>& costs) {
  json.key("costs").list(costs, [](Json& out, const RuleCost& cost) {
    out.open('{').key("rule").text(cost.rule).key("text").text(cost.text).close('}');
  });
}

std::string describe_costs(const std::vector<RuleCost>& costs) {
  std::string text = "What each rule costs:\n";
  for (const RuleCost& cost : costs) text += fmt::format("  {}: {}\n", cost.rule, cost.text);
  return text;
}

Answer explain_rules(const SharedJob& job) {
  const std::optional<Reason> reason = explain(job->input.instance, job->input.restrictions, job->options);
  const std::vector<RuleCost> costs =
      job->request.caller == Caller::command_line
          ? rule_costs(job->input.instance, job->input.restrictions, job->options)
          : std::vector<RuleCost>();
  const auto fields = [reason, costs](Json& json) {
    json.key("solvable").boolean(!reason);
    if (reason) add_fields(json, *reason);
    if (!costs.empty()) add_costs(json, costs);
  };
  const auto sentences = [reason, costs,
                          kind = job->options.stability == Stability::none ? "" : "stable "](int /*rows*/) {
    std::string text =
        reason ? reason->text + "\n"
               : fmt::format("A {}matching obeys every rule, so nothing conflicts. Try --agent or --pair.\n",
                             kind);
    return costs.empty() ? text : text + "\n" + describe_costs(costs);
  };
  return {job, yes_if(!reason), fields, sentences};
}

}  // namespace

Answer answer_with(const SharedJob& job, Result result) {
  const auto kept = std::make_shared<const Result>(std::move(result));
  const auto fields = [job, kept](Json& json) {
    add_fields(
        json, *kept,
        {job->input.restrictions, job->options, job->read_seconds, job->request.changes.unapplied_rules()});
    if (job->unused) add_unused(json, *job->unused);
  };
  const auto sentences = [job, kept](int rows) {
    return describe(job->input.instance, job->input.restrictions, job->options, *kept, rows,
                    job->request.changes.unapplied_rules());
  };
  return {job, outcome_of(kept->status), fields, sentences, kept};
}

Answer warned(const Answer& answer, const std::string& warning) {
  Result result = *answer.result;
  result.warnings.push_back(warning);
  Answer longer = answer_with(answer.job, std::move(result));
  longer.warnings = answer.warnings;
  longer.warnings.push_back(warning);
  return longer;
}

Answer answer_solve(const SharedJob& job) {
  const Input& input = job->input;
  Result result =
      (job->request.proof.empty() ? solve : certify)(input.instance, input.restrictions, job->options);
  Words own(result.warnings.begin() + std::ssize(input.instance.warnings()), result.warnings.end());
  std::erase_if(own, [&](const std::string& warning) {
    return std::count(input.warnings.begin(), input.warnings.end(), warning) > 0;
  });
  if (result.certificate) warn_of_earlier_proofs(job->request, *result.certificate, own);
  result.warnings = job->warnings();
  result.warnings.insert(result.warnings.end(), own.begin(), own.end());
  Answer answer = answer_with(job, std::move(result));
  answer.warnings = std::move(own);
  answer.note = allocation_hint(*job, *answer.result);
  return answer;
}

Answer answer_view(const SharedJob& job) {
  try {
    return answer_with(
        job, result_for(job->input.instance, job->input.restrictions, job->options, job->matching.value()));
  } catch (const InputError& error) {
    if (!job->request.matching) throw;
    throw BadInput(say("{}: {}", printable(job->request.matching->name()), message_of(error)));
  }
}

Answer answer_check(const SharedJob& job) {
  Answer answer = answer_view(job);
  answer.outcome = yes_if(objective_of(job->input.instance, *answer.result, job->options).has_value());
  answer.fields = [job, result = answer.result](Json& json) {
    if (job->options.stability != Stability::none) json.key("stable").boolean(blocking_count(*result) == 0);
    json.key("obeys").boolean(result->violations == Restrictions() && result->shortfalls.empty());
    add_fields(json.key("objective").number(result->objective), result->matching.value(), *result);
    add_loners(json, job->input.restrictions, result->matching.value());
    json.key("warnings").texts(job->warnings());
    if (job->unused) add_unused(json, *job->unused);
  };
  return answer;
}

Answer answer_pairs(const SharedJob& job) {
  PairClasses classes = classify_pairs(job->input.instance, job->input.restrictions, job->options);
  const Outcome outcome = yes_if(classes.solvable);
  return report(job, std::move(classes), outcome);
}

Answer answer_partition(const SharedJob& job) {
  Answer answer = report(job, partition(job->input.instance, job->options));
  if (job->input.restrictions != Restrictions())
    answer.warnings.emplace_back(
        "a stable partition is of the rankings alone, so the rules play no part in it");
  if (job->input.instance.has_ties()) {
    answer.warnings.push_back(fmt::format(
        "ties were broken by a lottery with seed {}; another may give other cycles", job->options.seed));
  }
  return answer;
}

Answer answer_explain(const SharedJob& job) {
  if (job->agent) return explain_one_agent(job, *job->agent);
  return job->pair ? explain_one_pair(job, *job->pair) : explain_rules(job);
}

Answer answer_rule_costs(const SharedJob& job) {
  const std::vector<RuleCost> costs = rule_costs(job->input.instance, job->input.restrictions, job->options);
  return {job, Outcome::yes, [costs](Json& json) { add_costs(json, costs); },
          [costs](int /*rows*/) { return describe_costs(costs); }};
}

Answer answer_tradeoff(const SharedJob& job) {
  const auto found =
      std::make_shared<const Tradeoff>(tradeoff(job->input.instance, job->input.restrictions, job->options));
  const Outcome without_points = found->complete ? Outcome::no : Outcome::unknown;
  return {job, found->points.empty() ? without_points : Outcome::yes,
          [found](Json& json) { add_fields(json, *found); },
          [found](int /*rows*/) { return describe(*found); }};
}

Answer answer_count(const SharedJob& job) {
  const std::string total = count(job->input.instance, job->input.restrictions, job->options);
  return {job,
          Outcome::yes,
          [total](Json& json) { json.key("count").text(total); },
          [total](int /*rows*/) { return total + "\n"; },
          nullptr,
          {},
          false};
}

Listing::Listing(const SharedJob& job)
    : job_(job), enumerator_(job->input.instance, job->input.restrictions, job->options) {}

std::optional<std::string> Listing::next_line() {
  const std::optional<Matching> matching = listed_ == job_->request.limit ? std::nullopt : enumerator_.next();
  if (!matching) return std::nullopt;
  ++listed_;
  const Instance& instance = job_->input.instance;
  return job_->request.json ? Json(&instance).open('{').key("matching").pairs(*matching).end()
                            : one_line(instance, *matching) + "\n";
}

std::string write_instance(const Request& request, const Input& input, const Options& options) {
  if (!request.to.empty()) choose(Flag{"to"}, request.to, find_option("to")->words);
  for (const std::string& path : request.outputs)
    write_file(path, format_instance(input.instance, input.restrictions, extension_of(path), options));
  if (!request.outputs.empty() && request.to.empty()) return "";
  return format_instance(input.instance, input.restrictions, request.to.empty() ? "json" : request.to,
                         options);
}

}  // namespace banns::app
