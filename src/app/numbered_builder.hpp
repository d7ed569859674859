// Making an instance by agent numbers, for a caller that keeps the names' objects itself.
#pragma once

#include <memory>

#include "app/request.hpp"

namespace banns {
class Assembler;
}

namespace banns::app {

/// First declare every agent, the first side before the second; then give the lists in the same order.
class NumberedBuilder {
 public:
  /// One pool, if there are no names.
  explicit NumberedBuilder(const std::optional<std::pair<std::string, std::string>>& side_names);
  NumberedBuilder(NumberedBuilder&&) noexcept;
  ~NumberedBuilder();

  Agent declare(Side side, std::string_view name);
  void begin_list(Agent agent);
  void add(Agent other, bool tied_with_last = false);
  void set_capacity(Agent agent, std::int64_t capacity);
  // After the capacities and the lists.
  void set_minimum(Agent agent, std::int64_t minimum);
  void set_closable(Agent agent);
  /// Returns its number; its list follows.
  int begin_supervisor(std::string_view name, std::optional<std::int64_t> capacity, std::int64_t minimum);
  void add_to_supervisor(Agent student, bool tied_with_last, std::string_view name);
  void supervise(int supervisor, Agent place);
  // The rules come after the values.
  void add_trait(Agent agent, std::string_view trait, std::string_view value);
  void add_trait_rule(std::string_view trait, bool same);
  /// Each inner vector is one friend, or a tie.
  void set_friends(Agent agent, const std::vector<std::vector<Agent>>& tiers);

  void add_cost(Pair pair, std::int64_t cost);
  void set_acquainted(const std::vector<Pair>& pairs);
  /// With the request's options for reading. Nothing else may be called afterwards.
  Instance finish(const Request& request);

  /// The agents of one side are numbered from `first`.
  struct Range {
    Side side;
    Agent first;
    Agent count;
  };
  [[nodiscard]] Agent agents() const;
  [[nodiscard]] Range members(Side side) const;
  /// Those who may stand in the lists of a side.
  [[nodiscard]] Range choices(Side side) const;
  [[nodiscard]] Side side(Agent agent) const;
  [[nodiscard]] std::string_view name(Agent agent) const;
  [[nodiscard]] bool has(std::string_view name, Side side) const;
  /// As `Instance::pair`.
  [[nodiscard]] Pair pair(std::string_view first, std::string_view second) const;
  /// The complaint about a name that is not on this side.
  [[nodiscard]] std::string unknown(std::string_view name, Side side) const;

 private:
  std::unique_ptr<Assembler> assembler_;
};

/// As `NumberedBuilder::unknown`.
std::string unknown_name(const Instance& instance, std::string_view name, Side side);
Agent size_of_first_side(const Instance& instance);

/// The instance with the tails that `reading` asks for, in place of its own.
Instance with_unlisted(const Instance& instance, const ReadOptions& reading);
bool has_tail(const Instance& instance, Side side);

}  // namespace banns::app
