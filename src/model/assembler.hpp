// The one way in which an Instance is made. Readers drive it by number, with no text in between.
#pragma once

#include <map>
#include <memory>
#include <string>

#include "base/message.hpp"
#include "model/data.hpp"

namespace banns {

/// First declare every agent, the first side before the second; then give the lists in the same order.
/// A method that throws InputError leaves the assembler usable, and leaves naming the place to its caller.
class Assembler {
 public:
  /// A pool.
  Assembler();
  Assembler(std::string first_name, std::string second_name);
  /// Starts from everything that `instance` was made of.
  explicit Assembler(const Instance& instance);

  [[nodiscard]] const Roster& roster() const { return data_->roster; }
  void set_former_side_names(std::array<std::string, 2> names) {
    data_->roster.former_side_names = std::move(names);
  }
  Agent declare(Side side, std::string_view name);
  void set_capacity(Agent agent, std::int64_t capacity);
  /// Nothing until it is set.
  [[nodiscard]] std::optional<std::int64_t> given_capacity(Agent agent) const;

  void reserve(std::size_t entries) { data_->lists.other.reserve(entries); }
  /// Agents that are passed over get empty lists.
  void begin_list(Agent agent);
  /// The whole of the current list, without ties. False, with nothing added, if it has an agent twice.
  bool add_all(std::span<const Agent> others);
  /// Appends to the current list.
  void add(Agent other, bool tied_with_last = false) {
    if (listed_by_[other] == current_) listed_twice(other);
    listed_by_[other] = current_;
    if (tied_with_last || !data_->lists.ranks.empty()) add_rank(tied_with_last);
    data_->lists.other.push_back(other);
  }

  /// Starts a list for several agents to rank by, and returns its number. It may be filled at any time after
  /// the agents are declared. `none` if `strict_start` has an agent twice.
  int begin_shared_list(std::span<const Agent> strict_start = {});
  /// Appends to the latest of those.
  void add_to_shared_list(Agent other, bool tied_with_last, std::string_view whose);
  /// Call after the agent's own list, which must be empty.
  void share_list(Agent agent, int list);
  /// Whether it has a list that is not empty, or shares one.
  [[nodiscard]] bool ranks_anyone(Agent agent) const;

  // Call these after the capacities and the lists.
  void set_minimum(Agent agent, std::int64_t minimum);
  void set_closable(Agent agent, bool closable = true);
  /// Returns its number. One that is given no place is left out in the end.
  int add_supervisor(std::string_view name, std::optional<std::int64_t> capacity, std::int64_t minimum,
                     int list);
  void set_supervisor_capacity(int supervisor, std::int64_t capacity);
  void supervise(int supervisor, Agent place);
  /// Throws InputError if its minimum is more than its places hold.
  void check_supervisor(int supervisor) const;

  // Call these once all agents are declared, and the rules after the values.
  /// One more value of the agent.
  void add_trait(Agent agent, std::string_view name, std::string_view value);
  void add_trait_rule(std::string_view name, bool same);
  void drop_trait_rule(const TraitRule& rule);
  [[nodiscard]] const Traits& traits() const { return data_->traits; }
  [[nodiscard]] const std::vector<Supervisor>& supervisors() const { return data_->supervisors; }

  /// Of the first of two sides. Each inner vector is one friend, or a tie.
  void set_friends(Agent agent, const std::vector<std::vector<Agent>>& tiers);

  void set_ranks_by_choices(bool by_choices) { data_->ranks_by_choices = by_choices; }
  void add_cost(Pair pair, Cost cost);
  /// From now on only acquainted pairs can block.
  std::vector<Pair>& acquainted();
  void exclude(Pair pair) { data_->excluded.push_back(ordered(pair)); }

  /// Those whom an agent of this side, or of any, leaves out are tied last.
  void add_tails(std::optional<Side> side = {});
  void drop_tails() { data_->tails = {}; }
  /// Call after the lists. The side that has capacities or quotas; or else that wrote nobody down; or else
  /// the second; or the pool.
  [[nodiscard]] Side side_of_places() const;
  // For each of those places that has been given none.
  void set_usual_capacity(std::int64_t capacity);
  void set_usual_minimum(std::int64_t minimum);
  void set_usually_closable();

  Instance finish();
  /// The same instance, with every tail written out, so that the lists hold all acceptable pairs.
  static Instance in_full(const Instance& instance);

 private:
  [[noreturn]] void listed_twice(Agent other) const;
  void add_rank(bool tied_with_last);
  void finish_quotas();
  void spread_shared_lists();
  void write_out_tails();
  void rank_by_choices();
  void count_unsuited_pairs();

  std::shared_ptr<Instance::Data> data_;
  std::vector<Agent> listed_by_;
  std::vector<bool> has_capacity_;  ///< By agent, as far as any has.
  std::vector<bool> has_minimum_;   ///< Likewise, as is the next.
  std::vector<bool> has_closure_;
  Names supervisor_names_;
  std::vector<int> supervisor_lists_;
  std::vector<int> in_shared_list_;  ///< By agent: the latest that has it.
  Agent current_ = none;
  bool whole_tails_ = false;
  std::vector<std::int32_t> lengths_;  ///< Of each list as written, and later with its whole tail.
  std::vector<std::int32_t> choices_;  ///< With ranks by choices: the last rank of each list as written.
  std::map<std::pair<std::string, std::string>, int> trait_values_;  ///< By trait and value, its number.
};

/// Pairs each entry of the lists as written with its mirror, and sets aside those that have none.
void link_mirrors(Instance::Data& data);

/// Gives every entry so far the rank of its position.
void spell_out_ranks(Lists& lists);

/// Throws InputError if a market of this many list entries cannot be held; `cause` says what asks for it.
void check_room(std::int64_t entries, const Message& cause);

}  // namespace banns
