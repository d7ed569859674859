// Who takes part, how they rank one another, and the rules laid on them.
#pragma once

#include <compare>
#include <cstdint>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace banns {

/// Bad input or usage. The message names the place and the mend, one problem a line.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Agents are numbered from 0 in the order in which they were given, the first side before the second.
using Agent = std::int32_t;

/// A pool has only the first side.
enum class Side { first, second };

/// Two agents. Banns returns pairs with `first < second`, and takes them in either order.
struct Pair {
  Agent first = 0;
  Agent second = 0;
  friend auto operator<=>(const Pair&, const Pair&) = default;
};

using Matching = std::vector<Pair>;

struct Restriction {
  Pair pair;
  std::int64_t weight = 1;  ///< What a violation costs: 1 to 10^9.
  bool hard = false;        ///< Holds even where restrictions are relaxed.
  friend bool operator==(const Restriction&, const Restriction&) = default;
};

/// Two or more agents of one side, who are to be together or apart.
struct GroupRule {
  std::vector<Agent> group;
  std::int64_t weight = 1;
  bool hard = false;
  friend bool operator==(const GroupRule&, const GroupRule&) = default;
};

/// How many of an agent's partners have some value of a trait. It counts the first side if that has the
/// trait, and else the second. It is one rule for each agent and value, and a closed place is exempt.
struct Mix {
  std::string trait;
  std::optional<std::string> value{};  ///< Without one, each value.
  std::int32_t at_least = 0;
  std::optional<std::int32_t> at_most{};
  bool or_none = false;                        ///< 0 is allowed too.
  std::optional<std::vector<Agent>> agents{};  ///< Without them, each of the side that is not counted.
  std::int64_t weight = 1;
  bool hard = false;
  friend bool operator==(const Mix&, const Mix&) = default;
};

/// Kept apart from the instance, so that asking "what if" rebuilds nothing.
struct Restrictions {
  std::vector<Restriction> forced{};
  std::vector<Restriction> forbidden{};  ///< A forbidden pair can still block.
  std::vector<GroupRule> together{};     ///< All of the group have the same partners, which may be none.
  std::vector<GroupRule> apart{};        ///< No two of the group share a partner.
  std::vector<Mix> mixes{};
  friend bool operator==(const Restrictions&, const Restrictions&) = default;
};

/// Limits the total of some places, and ranks for them.
struct Supervisor {
  std::string name;
  std::vector<Agent> places{};
  std::optional<std::int32_t> capacity{};  ///< Without one, only the places' own capacities limit it.
  std::int32_t minimum = 0;
};

/// Preferences and capacities. Immutable, cheap to copy, and safe to share between threads.
class Instance {
 public:
  [[nodiscard]] bool two_sided() const;
  [[nodiscard]] bool has_ties() const;
  [[nodiscard]] Agent agents() const;
  [[nodiscard]] std::int64_t acceptable_pairs() const;
  /// Empty in a pool.
  [[nodiscard]] const std::string& side_name(Side side) const;

  [[nodiscard]] Side side(Agent agent) const;
  [[nodiscard]] std::string_view name(Agent agent) const;
  [[nodiscard]] std::int32_t capacity(Agent agent) const;
  /// The agent's list as written, and then any tail, best first. Each inner vector is one name, or a tie.
  [[nodiscard]] std::vector<std::vector<Agent>> preferences(Agent agent) const;
  /// 1 + the names strictly ahead of `other` in the list of `agent`; nothing if the pair is not acceptable.
  [[nodiscard]] std::optional<std::int32_t> rank(Agent agent, Agent other) const;

  [[nodiscard]] std::optional<Agent> find(std::string_view name, Side side = Side::first) const;
  /// The pair with these names, first side first; the other order is taken where only it makes sense.
  [[nodiscard]] Pair pair(std::string_view first, std::string_view second) const;

  /// This instance with some pairs struck off the lists: they are neither matched nor block. Ranks stay.
  [[nodiscard]] Instance without(const std::vector<Pair>& pairs) const;

  /// This instance with everyone whom an agent left out tied last in its list: on one side, or on all.
  /// That tail is implied, so it takes no memory.
  [[nodiscard]] Instance with_unlisted_last(std::optional<Side> side = {}) const;
  /// Whether the agent wrote `other` down itself.
  [[nodiscard]] bool wrote(Agent agent, Agent other) const;

  /// The fewest partners that the agent may have, unless it is closed.
  [[nodiscard]] std::int32_t minimum(Agent agent) const;
  /// Whether the agent has a minimum, and may be empty instead.
  [[nodiscard]] bool closable(Agent agent) const;
  /// The list of each is that of any of its places.
  [[nodiscard]] const std::vector<Supervisor>& supervisors() const;

  /// What was ignored in building it, such as entries that are not returned.
  [[nodiscard]] const std::vector<std::string>& warnings() const;

  /// Private to the library.
  struct Data;
  explicit Instance(std::shared_ptr<const Data> data);
  [[nodiscard]] const Data& data() const { return *data_; }

 private:
  std::shared_ptr<const Data> data_;
};

/// What it means that an agent leaves someone off its list.
enum class Unlisted { unacceptable, last };

/// Collects names and lists in any order, and checks them in `build`.
class Builder {
 public:
  static Builder pool();
  static Builder two_sided(std::string first_name, std::string second_name);

  /// An agent with a strict list, best first.
  Builder& add(Side side, std::string name, const std::vector<std::string>& list, std::int32_t capacity = 1);
  /// An agent whose list may hold ties: each inner vector is one name, or a tie.
  Builder& add_with_ties(Side side, std::string name, std::vector<std::vector<std::string>> list,
                         std::int32_t capacity = 1);
  /// What a pair costs under `Prefer::cost`: at most 10^9 either way.
  Builder& cost(std::string first, std::string second, std::int64_t cost);
  /// Once this is called, only the pairs given to it can block.
  Builder& acquainted(const std::vector<std::pair<std::string, std::string>>& pairs);

  /// The agent must have so many partners; or, if it is `closable`, none.
  Builder& minimum(Side side, std::string name, std::int32_t minimum, bool closable = false);
  /// Its places are agents of `side` with empty lists, and rank by its `list`, which may hold ties.
  Builder& supervisor(Side side, std::string name, std::vector<std::string> places,
                      std::vector<std::vector<std::string>> list, std::optional<std::int32_t> capacity = {},
                      std::int32_t minimum = 0);

  /// An agent's values of a trait, such as its year. An agent with none suits everyone.
  Builder& trait(Side side, std::string name, std::string trait, std::vector<std::string> values);
  /// Two agents must have a value of the trait in common. If both sides have it, or in a pool, the two are
  /// partners; otherwise they are any two who share a partner.
  Builder& same(std::string trait);
  /// Likewise, they must have none in common.
  Builder& different(std::string trait);

  /// Those of the first side with whom one of it would like to share a place, best first. Each inner vector
  /// is one name, or a tie.
  Builder& friends(std::string name, std::vector<std::vector<std::string>> list);

  [[nodiscard]] Instance build(Unlisted unlisted = Unlisted::unacceptable) const;

  Builder(Builder&&) noexcept;
  Builder& operator=(Builder&&) noexcept;
  ~Builder();

 private:
  struct State;
  explicit Builder(std::unique_ptr<State> state);
  std::unique_ptr<State> state_;
};

}  // namespace banns
