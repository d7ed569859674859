// The names in one cell.
#include "base/spelling.hpp"
#include "read/draft/list_reader.hpp"
#include "read/tables/tables.hpp"

namespace banns {

std::vector<Choice> names_in_cell(const Shape& shape, const Mention& cell, const NameSet& known, bool is_list,
                                  Draft& draft) {
  const auto is_known = [&](std::string_view text) {
    const std::string key = shape.key(text);
    return known.contains(key) || shape.aliases.contains(key);
  };
  std::vector<Choice> choices;
  const auto add = [&](std::string_view text, bool is_tied) {
    const Mention name = shape.meant(cell.part(text));
    if (!name.text.empty()) choices.push_back({name, is_tied && !choices.empty()});
  };
  const bool is_plain = cell.text.find_first_of(";\n>|,=/({[ ") == std::string_view::npos;
  if (is_known(cell.text) || (is_plain && !is_no_choice(draft.renames.meant(cell.text)))) {
    add(cell.text, false);
    return choices;
  }
  if (is_no_choice(draft.renames.meant(cell.text))) return {};
  std::vector<std::string_view> items = items_of(cell.text);
  const bool has_ties_in_brackets =
      is_list && !known.empty() && cell.text.find('(') != std::string_view::npos &&
      cell.text.find_first_of(";\n>|") == std::string_view::npos &&
      std::none_of(items.begin(), items.end(),
                   [&](std::string_view item) { return item.ends_with(')') && is_known(item); });
  const bool is_one_tie =
      cell.text.starts_with('{') && items.size() == 1 && !known.empty() && !is_known(items[0]);
  if (has_ties_in_brackets || is_one_tie)
    return read_list(
        cell.text, [&](std::string_view piece) { return cell.part(piece); }, draft);
  if (items.size() == 1 && cell.text.find('=') == std::string_view::npos && !is_known(items[0])) {
    std::vector<std::string_view> words = split(items[0], ' ');
    if (2 * std::count_if(words.begin(), words.end(), is_known) > length(words) &&
        joined_names(items[0]).empty())
      items = std::move(words);
  }
  for (auto item = items.begin(); item != items.end(); ++item) {
    // A name in a list may have commas of its own, and the longest that is known holds.
    constexpr int most_commas = 4;
    for (auto last = item + std::min<std::ptrdiff_t>(items.end() - item - 1, most_commas);
         last != item && !known.empty(); --last) {
      const std::size_t size = last->data() - item->data() + last->size();
      // NOLINTNEXTLINE(bugprone-suspicious-stringview-data-usage): the items are of one text
      const std::string_view longer(item->data(), size);
      if (!is_known(longer)) continue;
      *(item = last) = longer;
      break;
    }
    if (!is_known(*item) && is_no_choice(*item)) continue;
    std::vector<std::string_view> tie = is_known(*item) ? std::vector{*item} : joined_names(*item);
    if (tie.empty() || !std::all_of(tie.begin(), tie.end(), is_known)) tie = split(*item, '=');
    for (const std::string_view& name : tie) add(name, &name != tie.data() || !is_list);
  }
  return choices;
}

}  // namespace banns
