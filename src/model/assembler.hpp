// The one way in which an Instance is made. Readers drive it by number, with no text in between.
#pragma once

#include <memory>
#include <string>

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
  Agent declare(Side side, std::string_view name);
  void set_capacity(Agent agent, std::int64_t capacity);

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

  void add_cost(Pair pair, Cost cost);
  /// From now on only acquainted pairs can block.
  std::vector<Pair>& acquainted();
  void exclude(Pair pair) { data_->excluded.push_back(ordered(pair)); }

  /// Those whom an agent of this side, or of any, leaves out are tied last.
  void add_tails(std::optional<Side> side = {});
  void drop_tails() { data_->tails = {}; }
  /// Call after the lists. The places are the side that has capacities; or else that wrote nobody down; or
  /// else the second.
  void set_usual_capacity(std::int64_t capacity);

  Instance finish();
  /// The same instance, with every tail written out, so that the lists hold all acceptable pairs.
  static Instance in_full(const Instance& instance);

 private:
  [[noreturn]] void listed_twice(Agent other) const;
  void add_rank(bool tied_with_last);
  void check_capacities() const;
  void write_out_tails();

  std::shared_ptr<Instance::Data> data_;
  std::vector<Agent> listed_by_;
  std::vector<bool> has_capacity_;  ///< By agent, as far as any has.
  Agent current_ = none;
  bool whole_tails_ = false;
  std::vector<std::int32_t> lengths_;  ///< Of each list with its whole tail.
};

/// Pairs each entry of the lists as written with its mirror, and sets aside those that have none.
void link_mirrors(Instance::Data& data);

/// Gives every entry so far the rank of its position.
void spell_out_ranks(Lists& lists);

/// Throws InputError if a market of this many list entries cannot be held; `cause` says what asks for it.
void check_room(std::int64_t entries, std::string_view cause);

}  // namespace banns
