#include "read/draft/list_reader.hpp"

#include "base/spelling.hpp"

namespace banns {
namespace {

/// The position after the closing quotation mark of the name that starts at `from`, or npos.
std::size_t after_quoted(std::string_view text, std::size_t from) {
  for (std::size_t at = from + 1; at < text.size(); at += text[at] == '\\' ? 2 : 1) {
    if (text[at] == '"') return at + 1;
  }
  return std::string_view::npos;
}

std::string unescaped(std::string_view text) {
  std::string name;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const bool escape = text[at] == '\\' && at + 1 < text.size();
    const char c = text[at += escape ? 1 : 0];
    name += !escape ? c : c == 'n' ? '\n' : c == 'r' ? '\r' : c;
  }
  return name;
}

}  // namespace

std::size_t find_unquoted(std::string_view text, std::string_view wanted) {
  std::size_t at = 0;
  while (at < text.size() && wanted.find(text[at]) == std::string_view::npos)
    at = text[at] == '"' ? after_quoted(text, at) : at + 1;
  return std::min(at, text.size());
}

std::vector<Choice> read_list(std::string_view list, const std::function<Mention(std::string_view)>& where,
                              Draft& draft) {
  const bool commas = find_unquoted(list, ",") < list.size();
  std::vector<Choice> choices;
  std::string_view tie;  // from its opening bracket
  int before_tie = 0;
  for (list = trimmed(list); !list.empty(); list = trimmed(list)) {
    const char first = list.front();
    const bool opens = first == '(' || first == '{';
    std::size_t size = 1;
    if (opens || first == ')' || first == '}') {
      if (opens != tie.empty())
        draft.complain(where(list), opens ? "a tie stands inside a tie; close the first"
                                          : "this bracket closes no tie; delete it");
      tie = opens ? list : std::string_view();
      before_tie = length(choices);
    } else if (first != ',') {
      size = first == '"' ? after_quoted(list, 0)
                          : std::min(list.find_first_of(commas ? ",(){}" : " \t(){}"), list.size());
      if (size == std::string_view::npos) {
        draft.complain(where(list), "this name has no closing quotation mark; add one");
        return choices;
      }
      if (first != '"' && !commas) size = std::min(size, list.substr(0, size).find("\u00a0"));
      Mention name = where(trimmed(list.substr(0, size)));
      if (first == '"') name.text = draft.keep(unescaped(list.substr(1, size - 2)));
      choices.push_back({name, !tie.empty() && length(choices) > before_tie});
    }
    list.remove_prefix(size);
  }
  if (!tie.empty()) draft.complain(where(tie), "this tie is not closed; add the closing bracket");
  return choices;
}

}  // namespace banns
