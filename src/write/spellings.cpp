#include "write/spellings.hpp"

#include <simdjson.h>

#include "base/spelling.hpp"
#include "read/draft/draft.hpp"
#include "read/draft/exact_names.hpp"

namespace banns {
namespace {

bool is_text(std::string_view name) {
  return simdjson::validate_utf8(name.data(), name.size()) && !unbracketed(name);
}

bool is_tidy(std::string_view name) { return is_text(name) && as_name(cleaned(name)) == name; }

class Speller {
 public:
  Speller(const Roster& roster, Bracket which)
      : roster_(roster), which_(which), matcher_(roster, Strictness::lenient) {
    for (Agent a = 0; which == Bracket::doubtful && a < roster.agents(); ++a)
      ++alike_[folded(roster.name(a))];
  }

  bool needs_brackets(Agent a) {
    const std::string_view name = roster_.name(a);
    if (which_ == Bracket::lost) return !is_found_again(a);
    return which_ == Bracket::all || !is_tidy(name) || alike_[folded(name)] > 1 ||
           name.find_first_of(";,|>=()\"") != std::string_view::npos;
  }

 private:
  bool is_found_again(Agent a) {
    const std::string_view name = roster_.name(a);
    if (!is_text(name)) return false;
    const std::string cell = cleaned(name);
    if (cell == name) return true;
    const Side side = roster_.side(a);
    return !cell.empty() && matcher_.find(cell, side) == a &&
           roster_.find(cell, roster_.facing(side)) == none;
  }

  const Roster& roster_;
  Bracket which_;
  Matcher matcher_;
  std::unordered_map<std::string, int> alike_;
};

}  // namespace

Instance with_brackets(const Instance& instance, Bracket which) {
  const Roster& roster = instance.data().roster;
  Speller speller(roster, which);
  std::vector<bool> needed(roster.agents());
  for (Agent a = 0; a < roster.agents(); ++a) needed[a] = speller.needs_brackets(a);
  Roster spelt{roster.two_sided, roster.side_names, {}};
  for (std::string& name : spelt.side_names) {
    // A result starts with a side's name, which must not make it look like another format.
    const bool misleads = name.empty() || name.find_first_of("{[`") == 0;
    if (roster.two_sided && (which == Bracket::all || !is_tidy(name) || misleads)) name = bracketed(name);
  }
  if (spelt.side_names == roster.side_names && std::find(needed.begin(), needed.end(), true) == needed.end())
    return instance;
  for (Agent a = 0; a < roster.agents(); ++a) {
    spelt.names[static_cast<int>(roster.side(a))].add(needed[a] ? bracketed(roster.name(a))
                                                                : std::string(roster.name(a)));
  }
  auto data = std::make_shared<Instance::Data>(instance.data());
  data->roster = std::move(spelt);
  for (Supervisor& supervisor : data->supervisors) {
    if (which == Bracket::all) supervisor.name = bracketed(supervisor.name);
  }
  return Instance(std::move(data));
}

}  // namespace banns
