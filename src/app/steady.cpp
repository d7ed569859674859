#include "app/steady.hpp"

#include <fmt/format.h>

#include "base/wording.hpp"
#include "model/data.hpp"
#include "model/welfare.hpp"

namespace banns::app {
namespace {

/// Nothing if there is no matching.
std::optional<int> moved_by(const Answer& answer) {
  if (!answer.result->matching) return std::nullopt;
  return length(movers(answer.job->input.instance, answer.job->earlier.value(), *answer.result->matching));
}

std::shared_ptr<Job> with_fewest_changes(const Job& job, bool keeps_stability) {
  auto steady = std::make_shared<Job>(job);
  Options& options = steady->options;
  options.criteria.insert(options.criteria.begin(), {Prefer::changes});
  options.previous = job.earlier.value();
  if (!keeps_stability) options.stability = Stability::none;
  return steady;
}

}  // namespace

std::vector<Move> movers(const Instance& instance, const Matching& before, const Matching& after) {
  std::vector<Move> all = moves(instance, before, after);
  std::erase_if(all,
                [&](const Move& move) { return instance.side(move.agent) != instance.data().applicants(); });
  return all;
}

SharedJob steadied(const Job& job, bool keeps_stability) { return with_fewest_changes(job, keeps_stability); }

Answer answer_steadily(const SharedJob& job) {
  if (!job->request.keeps_matching || !job->earlier) return answer_solve(job);
  const Options& options = job->options;
  const bool may_set_aside = options.stability != Stability::none && options.relax == Relax::stability;
  Answer answer = answer_solve(with_fewest_changes(*job, !may_set_aside));
  std::string cost;
  if (may_set_aside && answer.result->matching) {
    const std::shared_ptr<Job> stable_job = with_fewest_changes(*job, true);
    stable_job->options.time_limit = std::max(options.time_limit - answer.result->seconds, 0.0);
    Answer stable = answer_solve(stable_job);
    const std::optional<int> moved = moved_by(stable);
    if (moved && moved <= moved_by(answer))
      answer = std::move(stable);
    else if (moved)
      cost =
          fmt::format(" Stability was set aside for that: the most stable matching found moves {}.", *moved);
  }
  if (const std::optional<int> moved = moved_by(answer)) {
    const std::string who = *moved == 0   ? "Nobody moves"
                            : *moved == 1 ? "1 moves"
                                          : fmt::format("{} move", *moved);
    answer.note =
        job->request.caller == Caller::page
            ? cost
            : fmt::format("{} from the saved matching.{} To start afresh, give --prefer.", who, cost);
  }
  return answer;
}

}  // namespace banns::app
