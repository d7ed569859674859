// Writing JSON, and the JSON form of each thing that Banns reports.
#pragma once

#include <fmt/format.h>

#include <optional>

#include "banns/explain.hpp"
#include "banns/io.hpp"
#include "model/data.hpp"

namespace banns {

/// Appends values in order, and puts in the commas.
class Json {
 public:
  /// Agents are written by their names in `instance`.
  explicit Json(const Instance* instance = nullptr) : instance_(instance) {}

  Json& open(char bracket);
  Json& close(char bracket);
  /// Opens the object of a whole document.
  Json& begin() { return open('{').key("format").number(1); }
  /// Closes it, and ends the line.
  std::string end();
  Json& key(std::string_view name);
  /// The next value starts a line.
  Json& line();

  Json& raw(std::string_view value);
  Json& text(std::string_view value);
  Json& number(std::optional<std::int64_t> value) {
    return value ? raw(fmt::format_int(*value).c_str()) : raw("null");
  }
  Json& real(double value) { return raw(fmt::format("{:.6f}", value)); }
  Json& boolean(bool value) { return raw(value ? "true" : "false"); }
  Json& agent(Agent a) { return text(instance_->data().roster.name(a)); }
  Json& pair(Pair p) { return open('[').agent(p.first).agent(p.second).close(']'); }
  /// The fields "agent" and, on two sides, "side".
  Json& identity(Agent a);

  template <class Range, class Write>
  Json& list(const Range& items, Write write) {
    open('[');
    for (const auto& item : items) std::invoke(write, *this, item);
    return close(']');
  }
  Json& texts(const std::vector<std::string>& items) { return list(items, &Json::text); }
  Json& agents(const std::vector<Agent>& items) { return list(items, &Json::agent); }
  Json& pairs(const std::vector<Pair>& items) { return list(items, &Json::pair); }
  /// As objects, with `identity`.
  Json& members(const std::vector<Agent>& items);
  Json& rules(const Restrictions& restrictions);

  [[nodiscard]] const Instance& instance() const { return *instance_; }
  std::string take() { return std::move(out_); }

 private:
  void separate();

  const Instance* instance_;
  std::string out_;
  bool after_value_ = false;
  bool new_line_ = false;
};

// Each of these adds fields to an object that is open.
void add_fields(Json& json, const Matching& matching, const Assessment& assessment);
void add_fields(Json& json, const Reason& reason);
void add_fields(Json& json, const Result& result, const Options& options, double read_seconds = 0);
void add_fields(Json& json, const PairClasses& classes);
void add_fields(Json& json, const Partition& partition);
void add_fields(Json& json, const AgentExplanation& explanation);
void add_fields(Json& json, const PairExplanation& explanation, const Options& options);
void add_fields(Json& json, const Tradeoff& tradeoff);
void add_moves(Json& json, const std::vector<Move>& moves);

const char* cause_word(Refusal::Cause cause);

}  // namespace banns
