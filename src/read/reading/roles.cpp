#include "read/reading/roles.hpp"

#include <array>

namespace banns {
namespace {

struct RoleNames {
  std::string_view word;
  std::string_view label;
};

constexpr std::array<RoleNames, role_count> role_names{{{"ignore", "Not read"},
                                                        {"name", "Name"},
                                                        {"surname", "Surname"},
                                                        {"key", "Joins the tables"},
                                                        {"side", "Which side they are on"},
                                                        {"choice", "Choice"},
                                                        {"ticked", "Choices, all alike"},
                                                        {"rating", "Rank or score of the heading"},
                                                        {"whom", "The other of the pair"},
                                                        {"value", "Rank or score of the pair"},
                                                        {"capacity", "Capacity"},
                                                        {"seats", "Capacity, added up"},
                                                        {"minimum", "Minimum"},
                                                        {"closable", "May close"},
                                                        {"supervisor", "Supervisor"},
                                                        {"supervisor-limit", "Supervisor's limit"},
                                                        {"supervisor-minimum", "Supervisor's minimum"},
                                                        {"priority", "Order of merit, lowest first"},
                                                        {"marks", "Marks, highest first"},
                                                        {"must", "Must be with"},
                                                        {"avoid", "Keep apart from"},
                                                        {"exclude", "Not possible with"},
                                                        {"eligible", "Eligible"},
                                                        {"rule", "Kind of rule"},
                                                        {"weight", "Weight of the rule"},
                                                        {"hard", "Rule may never be broken"},
                                                        {"together", "Same place as"},
                                                        {"apart", "Not the same place as"},
                                                        {"trait", "Trait, such as the year"},
                                                        {"friend", "Would like to be with"},
                                                        {"away", "Periods of absence"},
                                                        {"present", "Periods of presence"},
                                                        {"period", "Period"},
                                                        {"team", "Team"}}};

}  // namespace

std::vector<std::string> role_words() {
  std::vector<std::string> words;
  words.reserve(role_names.size());
  for (const RoleNames& role : role_names) words.emplace_back(role.word);
  return words;
}

std::string_view word_of(Role role) { return role_names.at(static_cast<int>(role)).word; }
std::string_view label_of(Role role) { return role_names.at(static_cast<int>(role)).label; }

bool is_single(Role role) {
  return role == Role::surname || role == Role::team || role == Role::side || role == Role::rule ||
         (role >= Role::whom && role <= Role::marks && role != Role::seats);
}

}  // namespace banns
