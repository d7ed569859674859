// A result for people: who is with whom, by person and by place, and what became of each rule.
#pragma once

#include "read/details.hpp"
#include "write/writers.hpp"

namespace banns {

/// What a handout has besides the result.
struct Handout {
  struct IdleRule {
    bool forced = false;
    std::string first;
    std::string second;
    std::string why;
  };

  Details details{};
  std::vector<IdleRule> idle_rules{};
  bool is_public = false;             ///< It says who is with whom, and nothing else.
  std::vector<std::string> unused{};  ///< What the tables hold and the result does not rest on.
};

/// `format_result`, with all that is known of the people and the rules.
std::string format_handout(const Instance& instance, const Restrictions& restrictions, const Options& options,
                           const Result& result, std::string_view format, const Handout& handout);

/// One row for each applicant, or each of a pool, in alphabetical order.
Table by_person(const Instance& instance, const Matching& matching, const Handout& handout);
/// One row for each person, and one column for each period; nothing if there are none.
std::optional<Table> timetable_of(const Instance& instance, const Matching& matching, const Handout& handout);
/// The timetable if there are periods, and else `by_person`.
Table table_of_people(const Instance& instance, const Matching& matching, const Handout& handout);
/// One row for each place, with all its people in one cell.
Table rooms_of(const Instance& instance, const Matching& matching);
/// One row for each place and person in it; nothing for a pool.
std::optional<Table> by_place(const Instance& instance, const Matching& matching, const Handout& handout);
/// Nothing if there are none.
std::optional<Table> rules_kept(const Instance& instance, const Restrictions& restrictions,
                                const Matching& matching, const Handout& handout);

std::string html_report(const Instance& instance, const Restrictions& restrictions, const Options& options,
                        const Result& result, const Handout& handout);

}  // namespace banns
