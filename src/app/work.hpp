// Saved work: the files, the options, the user's changes and the matching, in one JSON file. The page sends
// the same with each question, with the bytes of the files beside it.
#pragma once

#include "app/options.hpp"

namespace banns::app {

inline constexpr std::string_view work_extension = "banns";

struct Work {
  struct File {
    std::string role;  ///< "input", "capacities", "restrictions", "roster" or "rooms".
    Source source;     ///< Options know it by its `file_name`, which a late export takes over.
  };

  std::vector<File> files;
  std::vector<Words> options;  ///< Each is a name and its values.
  Changes changes;
  std::optional<ReadOptions::NamedPairs> matching;
};

/// `attached` has the bytes of the files that come without. Throws InputError.
Work parse_work(const Source& saved, const std::vector<Source>& attached = {});
/// A JSON list of {"kind", "pair"}.
std::vector<OwnRule> parse_rules(std::string_view json);
std::string work_json(const Work& work);

/// What a request was given, in the form in which it is saved; without a matching.
Work work_of(const Request& request);
/// Gives the request all of the work that a `command` takes, bar the options that it has already.
void take_work(Work work, unsigned command, Request& request);
/// If the first operand is saved work, takes that. The other operands then replace its rankings.
void open_work(unsigned command, Request& request);

}  // namespace banns::app
