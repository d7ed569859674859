#include "app/numbered_builder.hpp"

#include "read/draft/draft.hpp"

namespace banns::app {

NumberedBuilder::NumberedBuilder(const std::optional<std::pair<std::string, std::string>>& side_names)
    : assembler_(side_names ? std::make_unique<Assembler>(side_names->first, side_names->second)
                            : std::make_unique<Assembler>()) {}
NumberedBuilder::NumberedBuilder(NumberedBuilder&&) noexcept = default;
NumberedBuilder::~NumberedBuilder() = default;

Agent NumberedBuilder::declare(Side side, std::string_view name) { return assembler_->declare(side, name); }
void NumberedBuilder::begin_list(Agent agent) { assembler_->begin_list(agent); }
void NumberedBuilder::add(Agent other, bool tied_with_last) { assembler_->add(other, tied_with_last); }
void NumberedBuilder::set_capacity(Agent agent, std::int64_t capacity) {
  assembler_->set_capacity(agent, capacity);
}
void NumberedBuilder::add_trait(Agent agent, std::string_view trait, std::string_view value) {
  assembler_->add_trait(agent, trait, value);
}
void NumberedBuilder::add_trait_rule(std::string_view trait, bool same) {
  assembler_->add_trait_rule(trait, same);
}
void NumberedBuilder::set_friends(Agent agent, const std::vector<std::vector<Agent>>& tiers) {
  assembler_->set_friends(agent, tiers);
}
void NumberedBuilder::add_cost(Pair pair, std::int64_t cost) { assembler_->add_cost(pair, cost); }

void NumberedBuilder::set_minimum(Agent agent, std::int64_t minimum) {
  assembler_->set_minimum(agent, minimum);
}
void NumberedBuilder::set_closable(Agent agent) { assembler_->set_closable(agent); }

int NumberedBuilder::begin_supervisor(std::string_view name, std::optional<std::int64_t> capacity,
                                      std::int64_t minimum) {
  return assembler_->add_supervisor(name, capacity, minimum, assembler_->begin_shared_list());
}
void NumberedBuilder::add_to_supervisor(Agent student, bool tied_with_last, std::string_view name) {
  assembler_->add_to_shared_list(student, tied_with_last, name);
}
void NumberedBuilder::supervise(int supervisor, Agent place) { assembler_->supervise(supervisor, place); }

void NumberedBuilder::set_acquainted(const std::vector<Pair>& pairs) {
  std::transform(pairs.begin(), pairs.end(), std::back_inserter(assembler_->acquainted()), ordered);
}

Instance NumberedBuilder::finish(const Request& request) {
  apply_unlisted(request.reading, *assembler_);
  return std::exchange(*assembler_, Assembler()).finish();
}

Agent NumberedBuilder::agents() const { return assembler_->roster().agents(); }
NumberedBuilder::Range NumberedBuilder::members(Side side) const {
  return {side, assembler_->roster().first_of(side), assembler_->roster().of(side).size()};
}
NumberedBuilder::Range NumberedBuilder::choices(Side side) const {
  return members(assembler_->roster().facing(side));
}
Side NumberedBuilder::side(Agent agent) const { return assembler_->roster().side(agent); }
std::string_view NumberedBuilder::name(Agent agent) const { return assembler_->roster().name(agent); }
bool NumberedBuilder::has(std::string_view name, Side side) const {
  return assembler_->roster().find(name, side) != none;
}
Pair NumberedBuilder::pair(std::string_view first, std::string_view second) const {
  return assembler_->roster().pair(first, second);
}
std::string NumberedBuilder::unknown(std::string_view name, Side side) const {
  return assembler_->roster().unknown(name, side);
}

std::string unknown_name(const Instance& instance, std::string_view name, Side side) {
  return instance.data().roster.unknown(name, side);
}
Agent size_of_first_side(const Instance& instance) { return instance.data().roster.names[0].size(); }

Instance with_unlisted(const Instance& instance, const ReadOptions& reading) {
  Assembler assembler(instance);
  assembler.drop_tails();
  apply_unlisted({.unlisted = reading.unlisted, .unlisted_side = reading.unlisted_side}, assembler);
  return assembler.finish();
}

bool has_tail(const Instance& instance, Side side) { return instance.data().tails[static_cast<int>(side)]; }

}  // namespace banns::app
