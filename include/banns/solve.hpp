// Finding the best matching, and checking one that came from elsewhere.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "banns/instance.hpp"

namespace banns {

/// What gives way, and so what the objective counts.
enum class Relax {
  stability,     ///< Every restriction holds; counts blocking pairs.
  restrictions,  ///< Stability and hard restrictions hold; counts the weight of violations.
  both,          ///< Hard restrictions hold; counts the sum of the two.
  none           ///< Everything holds; the objective is 0.
};

/// What blocks when there are ties: both strictly better off (weak), at least one (strong), none worse
/// (super). With `none`, nothing blocks.
enum class Stability { weak, strong, super, none };

enum class Size {
  any,
  maximum,  ///< As many pairs as any matching has that obeys the restrictions that hold.
  perfect   ///< Every agent of capacity 1 has a partner.
};

/// Chooses among the optima. Each is minimised.
enum class Prefer {
  nothing,
  egalitarian,  ///< Both ranks of every pair, plus list length + 1 for each agent of capacity 1 left alone.
  first_side,   ///< The same sum over one side.
  second_side,
  regret,        ///< The worst rank that a matched agent gets.
  cost,          ///< The sum of the instance's costs.
  size,          ///< Minus the number of pairs.
  changes,       ///< Pairs that are in only one of this matching and `Options::previous`.
  listed,        ///< Minus the number of partners whom the agent wrote down itself.
  rank_maximal,  ///< The most partners of rank 1, then of rank 2, and so on.
  generous,      ///< The fewest partners of the worst rank, then of the next worst, and so on.
  even,          ///< The sum of the squares of the loads. A supervisor's places count as one.
  blocking,      ///< Weakly blocking pairs and closures, whatever `Options::stability` is.
  company,       ///< Those who named a friend, and share a place with none.
  /// Minus the points. Sharing a place with a friend of rank r scores L + 1 - r, where L is the length of the
  /// longest list of friends.
  friends,
  /// The highest sum of ranks that any one agent has. A place that it leaves empty counts as list length + 1.
  worst_off
};

struct Criterion {
  Prefer by = Prefer::nothing;
  /// Count only this side's agents: for `egalitarian`, `regret`, `listed`, `rank_maximal`, `generous`, `even`
  /// and `worst_off`.
  std::optional<Side> side{};
  friend bool operator==(const Criterion&, const Criterion&) = default;
};

enum class Method { automatic, subsets, sat, lp };

struct Progress {
  std::optional<std::int64_t> objective;  ///< Of the best matching so far.
  std::int64_t bound = 0;
  double seconds = 0;
};

/// Both callbacks run only on the thread that called the library, and may throw.
struct Options {
  Relax relax = Relax::stability;
  Stability stability = Stability::weak;
  Size size = Size::any;
  Prefer prefer = Prefer::nothing;
  Matching previous{};
  std::optional<std::int64_t> at_most{};  ///< Stop at the first matching with an objective this low.
  Method method = Method::automatic;
  double time_limit = 60;  ///< Seconds; may be infinite.
  int threads = 0;         ///< 0 means one for each core.
  std::uint64_t seed = 0;  ///< Draws the lottery that breaks ties, and steers the search.
  /// Asked many times a second; true ends the work as the time limit does.
  std::function<bool()> interrupted{};
  std::function<void(const Progress&)> progress{};
  /// After `prefer`: by the first of these, then by the second among those, and so on.
  std::vector<Criterion> criteria{};
};

enum class Status {
  optimal,     ///< Proved best, the preference included.
  feasible,    ///< Valid; no matching has an objective below the bound.
  infeasible,  ///< Proved that none exists.
  unknown      ///< Stopped with neither a matching nor a proof.
};

struct Statistics {
  std::int64_t pairs = 0;
  std::int64_t rank_sum = 0;
  std::int32_t regret = 0;
};

/// What the checker finds in a matching.
struct Assessment {
  std::vector<Agent> unmatched;
  std::vector<Pair> blocking_pairs;
  Restrictions violations;  ///< Each of its mixes has one agent and one value.
  Statistics statistics;
  std::vector<Agent> closed{};  ///< The closable places that are empty.
  std::vector<Agent>
      blocking_closures{};  ///< Those that enough would gain by. Each counts as a blocking pair.
  std::vector<std::string>
      shortfalls{};  ///< A sentence for each minimum that is missed; `solve` misses none.
};

/// Why no matching meets the requirements.
struct Reason {
  std::string text;       ///< Plain sentences.
  Restrictions conflict;  ///< Restrictions that cannot hold together, if they are to blame.
  bool minimal = true;    ///< False if time ran out while the conflict was being cut down.
  std::vector<std::vector<Agent>> odd_cycles;  ///< Each agent prefers the next to the one before.
};

struct Preference {
  std::int64_t value = 0;
  std::int64_t bound = 0;  ///< No matching that is as good in all that comes before has a lower value.
  bool proved = false;     ///< The objective, this criterion and those before it are the best possible.
  /// For `rank_maximal` and `generous`, in place of the value and the bound: the partners of rank 1, 2 and so
  /// on.
  std::vector<std::int64_t> profile{};
};

/// Files for the proof checker VeriPB 3. They cover the objective, and not the preferences.
struct Certificate {
  std::string model{};  ///< The text of a .opb file; empty if time ran out before the largest size was known.
  std::string proof{};  ///< That of a .pbp file.
  /// What the proof shows: no matching has a lower objective. It is below the result's if time ran out.
  std::optional<std::int64_t> bound{};
  bool infeasible = false;  ///< The proof shows that there is no matching.
  /// For `Size::maximum`: the same two files about the number of pairs that `model` asks for.
  std::string size_model{};
  std::string size_proof{};
};

struct Result : Assessment {
  Status status = Status::unknown;
  std::optional<Matching> matching;
  std::optional<std::int64_t> objective;
  std::optional<std::int64_t> bound;     ///< Absent when infeasible.
  std::optional<Preference> preference;  ///< If there is exactly one criterion.
  std::optional<Reason> reason;          ///< Present when infeasible.
  std::string method;                    ///< For people to read; the wording may change.
  bool lottery = false;                  ///< The seed broke ties.
  std::vector<std::string> warnings;
  double seconds = 0;
  std::vector<Preference> preferences{};     ///< For each criterion, if there is a matching.
  std::optional<Certificate> certificate{};  ///< Only from `certify`.
};

/// Infeasible is an answer, not an error. Throws InputError for bad restrictions or options.
[[nodiscard]] Result solve(const Instance& instance, const Restrictions& restrictions = {},
                           const Options& options = {});

/// Throws InputError if `matching` holds a pair that is not acceptable, or overfills an agent or a
/// supervisor.
[[nodiscard]] Assessment check(const Instance& instance, const Restrictions& restrictions,
                               const Matching& matching, Stability stability = Stability::weak);

/// Such as "1.2.3".
[[nodiscard]] const char* version();

}  // namespace banns
