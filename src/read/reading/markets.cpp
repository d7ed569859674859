// Whether one table of rankings is a pool, and what the sides are called.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <filesystem>

#include "base/spelling.hpp"
#include "read/reading/steps.hpp"

namespace banns {
namespace {

bool has_room_for_several(const Reading& reading, const Draft& draft) {
  bool found = draft.options.capacity.has_value() || !reading.with(Purpose::supervisors).empty();
  for (const DraftCapacities& table : draft.capacities) {
    for (const auto& entry : table.entries) found |= entry.second > 1;
  }
  for (const Shape* shape : reading.with(Purpose::places)) {
    found |= shape->has(Role::period) || shape->has(Role::supervisor_limit) ||
             shape->has(Role::supervisor_minimum);
    for (const int row : shape->rows)
      found |= whole_number(shape->sheet->at(row, shape->the(Role::capacity))) > 1;
  }
  return found;
}

/// People who sign with their full names list each other by less.
bool are_parts_of(const NameSet& ranked, const NameSet& own) {
  constexpr int most_tried = 200;
  const Lookalikes lookalikes({own.begin(), own.end()});
  Words tried(ranked.begin(), ranked.end());
  std::sort(tried.begin(), tried.end());
  tried.resize(std::min(length(tried), most_tried));
  const auto parts = std::count_if(tried.begin(), tried.end(), [&](const std::string& name) {
    return name.find_first_of("0123456789") == std::string::npos && lookalikes.has_part(name);
  });
  constexpr double least_share = 0.75;
  return static_cast<double>(parts) >= least_share * length(tried) && 2 * ranked.size() > own.size();
}

/// Students 1 to 30 who choose projects 1 to 8 look like a pool in which nobody wants the rest.
bool may_be_other_numbers(const Group& group, const NameSet& own, const NameSet& ranked) {
  if (2 * std::count_if(own.begin(), own.end(), is_digits) <= length(own)) return false;
  if (group.by_columns) return own.size() != ranked.size();
  const auto lists_itself = [&](int row) { return group.mentions(row).contains(group.name_of(row)); };
  const int known = overlap(own, ranked);
  constexpr int rows_per_slip = 4;
  const auto selfish = std::count_if(group.rows.begin(), group.rows.end(), lists_itself);
  if (known == length(own)) return selfish > 1 && selfish * rows_per_slip > length(group.rows);
  return (2 * known <= length(own) && length(own) > 3) || selfish > 0;
}

/// "students" and "Student".
bool agree(const std::string& file, const std::string& noun) {
  const std::string first = folded(file);
  const std::string second = folded(noun);
  const std::size_t stem = std::max<std::size_t>(std::min(first.size(), second.size()), 2) - 1;
  constexpr std::size_t longest_ending = 3;
  return first.compare(0, stem, second, 0, stem) == 0 && first.size() <= second.size() + longest_ending &&
         second.size() <= first.size() + longest_ending;
}

/// What the corner of a matrix, or the heading of the names, calls the rows or the columns.
std::string noun_for(const Group& group, bool of_columns) {
  const std::string& heading = group.shape->heading(group.name());
  const std::size_t slash = group.is(Layout::matrix) ? heading.find_first_of("\\/") : std::string::npos;
  if (of_columns) return slash == std::string::npos ? "" : noun_of(heading.substr(slash + 1));
  return noun_of(heading.substr(0, slash));
}

/// What release 0.1 called the places.
std::string former_places_name(const Reading& reading, const Draft& draft, const std::string& people) {
  Words hints;
  for (const DraftCapacities& table : draft.capacities) hints.push_back(table.hint);
  for (const Shape* shape : reading.with(Purpose::places)) {
    const Words& words = shape->words(shape->the(Role::name));
    if (!words.empty()) hints.push_back(words[0]);
  }
  std::erase_if(hints,
                [&](const std::string& hint) { return hint.empty() || hint == people || hint == "name"; });
  return hints.empty() ? "choices" : hints.back();
}

std::string places_noun(const Reading& reading) {
  const Group& group = reading.groups[0];
  for (const Shape* shape : reading.with(Purpose::places)) {
    if (std::string noun = noun_of(shape->heading(shape->the(Role::name))); !noun.empty()) return noun;
  }
  if (group.is(Layout::long_table)) return noun_of(group.shape->heading(group.shape->the(Role::whom)));
  return group.is(Layout::matrix) ? noun_for(group, !group.by_columns) : "";
}

}  // namespace

std::string side_name_from(const std::string& path) {
  const std::string stem = std::filesystem::path(path).stem().string();
  std::string spaced = printable(stem);
  std::replace_if(
      spaced.begin(), spaced.end(), [](char c) { return c == '_' || c == '-'; }, ' ');
  std::vector<std::string_view> words = split(spaced, ' ');
  std::erase_if(words, [](std::string_view word) { return says({folded(word)}, Meaning::wishes_file); });
  return words.empty() ? printable(stem) : fmt::format("{}", fmt::join(words, " "));
}

bool are_places_rooms(const Reading& reading, const Draft& draft) {
  if (reading.groups.size() != 1 || !draft.options.kind.empty() || !has_room_for_several(reading, draft))
    return false;
  const NameSet places = place_names(reading, draft);
  const NameSet own = reading.groups[0].own_names();
  const NameSet ranked = reading.groups[0].mentions();
  return !places.empty() && overlap(places, ranked) == 0 && overlap(places, own) == 0 &&
         2 * overlap(own, ranked) > length(ranked) && !std::all_of(own.begin(), own.end(), is_digits);
}

bool is_pool(const Reading& reading, Draft& draft) {
  if (!draft.options.kind.empty()) return draft.options.kind == "pool";
  const bool has_places = has_room_for_several(reading, draft);
  if (has_places && !place_names(reading, draft).empty()) return false;
  const Group& group = reading.groups[0];
  const NameSet own = group.own_names();
  const NameSet ranked = group.mentions();
  if (has_places) {
    if (2 * overlap(own, ranked) > length(ranked) && !std::all_of(own.begin(), own.end(), is_digits)) {
      draft.ask(group.sheet().title(),
                say("the lists name the people who answered, so there are no places to give room to. For "
                    "pairs, such as rooms of two, leave out {--capacity}; for larger rooms, use "
                    "{--groups-of} or {--rooms}"),
                {{"each is to have that many partners", "kind", {"pool"}},
                 {"the names stand for places", "kind", {"two-sided"}}});
    }
    return false;
  }
  if (ranked.empty()) return true;
  if (2 * overlap(own, ranked) < std::min(length(own), length(ranked)))
    return place_names(reading, draft).empty() && are_parts_of(ranked, own);
  if (may_be_other_numbers(group, own, ranked)) {
    draft.ask(group.sheet().title(), "do the numbers in the lists stand for these same people?",
              {{"they do", "kind", {"pool"}}, {"they stand for places", "kind", {"two-sided"}}});
  }
  return true;
}

void name_sides(Reading& reading, const Draft& draft) {
  std::vector<Group>& groups = reading.groups;
  if (groups.size() == 1 && !reading.chosen) return;
  if (groups.size() == 2 && groups[0].shape == groups[1].shape) return;  // a column has named them
  std::array<std::string, 2> former;
  std::array<std::string, 2> nouns;
  for (int s = 0; s < length(groups); ++s) {
    const Group& group = groups[s];
    const bool shares_file = groups.size() == 2 && groups[0].shape->file == groups[1].shape->file;
    former.at(s) = shares_file ? group.sheet().name : side_name_from(group.sheet().file_name);
    nouns.at(s) = noun_for(group, group.by_columns);
  }
  if (reading.chosen) {
    former[1] = former_places_name(reading, draft, former[0]);
    nouns[1] = places_noun(reading);
    if (former[0] == former[1]) former[0] = "agents";
  }
  if (former[0] == former[1]) former = {"first", "second"};
  if (folded(nouns[0]) == folded(nouns[1])) nouns = {};
  std::array<std::string, 2> names = former;
  for (const int s : {0, 1}) {
    if (!nouns.at(s).empty() && !agree(former.at(s), nouns.at(s))) names.at(s) = nouns.at(s);
  }
  // An option that spells a former name must go on meaning that side.
  if (folded(names[0]) == folded(names[1]) || names[0] == former[1] || names[1] == former[0]) names = former;
  for (int s = 0; s < length(groups); ++s)
    std::tie(groups[s].side_name, groups[s].former_name) = std::pair{names.at(s), former.at(s)};
  if (reading.chosen) reading.chosen = {names[1], former[1]};
}

}  // namespace banns
