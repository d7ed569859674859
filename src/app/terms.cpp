#include "app/terms.hpp"

#include <fmt/ranges.h>

#include <array>

#include "app/commands.hpp"
#include "app/options.hpp"
#include "banns/structure.hpp"
#include "base/spelling.hpp"

namespace banns::app {
namespace {

/// Up to the next space, without the punctuation that ends a clause.
std::string_view first_word(std::string_view text) {
  const std::string_view word = text.substr(0, text.find_first_of(" \n"));
  return word.substr(0, word.find_last_not_of(".,;:)\"") + 1);
}

/// Whether the word after a flag is its value, and not the rest of the sentence.
bool is_value(const Option& option, std::string_view word) {
  if (option.takes_two()) return true;
  if (!option.words.empty())
    return std::find(option.words.begin(), option.words.end(), word) != option.words.end() ||
           word.starts_with("last:");
  return word == "none" || word == option.placeholder ||
         (!word.starts_with('"') && word.find_first_of("0123456789=,") != std::string_view::npos);
}

/// Takes a word that `for_shell` has quoted off the start of `rest`.
std::string take_quoted(std::string_view& rest) {
  constexpr std::string_view inner_mark = R"('\'')";
  const char mark = rest.front();
  std::string word;
  for (rest.remove_prefix(1); !rest.empty();) {
    const bool is_inner = mark == '\'' && rest.starts_with(inner_mark);
    const char c = rest.front();
    rest.remove_prefix(is_inner ? inner_mark.size() : 1);
    if (c == mark && !is_inner) break;
    word += c;
  }
  return word;
}

/// The values that follow a flag. After "use", it stands as it would be typed, and so has all that it takes.
Words take_values(const Option& option, std::string_view& rest, bool is_advice) {
  Words values;
  const std::size_t wanted = option.takes == Takes::nothing ? 0 : !option.takes_two() ? 1 : is_advice ? 2 : 0;
  while (values.size() < wanted && rest.starts_with(' ')) {
    if (is_advice && (rest.starts_with(" '") || rest.starts_with(" \""))) {
      rest.remove_prefix(1);
      values.push_back(take_quoted(rest));
      continue;
    }
    const std::string_view word = first_word(rest.substr(1));
    if (word.empty() || !(is_value(option, word) || (is_advice && option.name == "question"))) break;
    values.emplace_back(word);
    rest.remove_prefix(1 + word.size());
  }
  return values;
}

std::string in_python(std::string_view text) {
  std::string literal = "\"";
  for (const char c : text) literal.append(c == '"' || c == '\\' ? "\\" : "").push_back(c);
  return literal + '"';
}

std::string as_keyword(const Option& option, const Words& values, bool is_subject) {
  const std::string keyword = option.python_keyword();
  if (values.empty() || values[0] == option.placeholder) return is_subject ? keyword : keyword + "=";
  const std::string& value = values[0];
  if (values.size() == 2)
    return fmt::format("{}={{{}: {}}}", keyword, in_python(value), in_python(values[1]));
  if (option.takes == Takes::list)
    return fmt::format("{}=[\"{}\"]", keyword, fmt::join(split(value, ','), "\", \""));
  if (option.repeats()) return fmt::format("{}=[{}]", keyword, in_python(value));
  return fmt::format("{}={}", keyword, option.takes == Takes::word ? in_python(value) : value);
}

std::string as_label(const Option& option, const Words& values) {
  if (option.name == "read-as" || option.name == "columns") return "the roles above the columns";
  if (option.takes_files())
    return fmt::format("a file of {}", option.label.empty() ? option.name : option.label);
  std::string label = fmt::format("\u201c{}\u201d", option.label.empty() ? option.name : option.label);
  if (values.empty()) return label;
  std::string_view value = values.back();
  const auto position = std::find(option.words.begin(), option.words.end(), value) - option.words.begin();
  if (position < std::ssize(option.word_labels)) value = option.word_labels[position];
  return fmt::format("{} set to \u201c{}\u201d", label, value);
}

/// The page has everyday words for the field's.
bool take_jargon(std::string_view& rest, std::string& result) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 9> words{
      {{"banns inspect", "the table below"},
       {"as in --read-as", "with --read-as"},
       {"as in --columns", "with --columns"},
       {"in the pool", "among the people"},
       {"the pool", "the group"},
       {"pool", "group"},
       {"an agent", "a person"},
       {"agents", "people"},
       {"agent", "person"}}};
  for (const auto& [jargon, plain] : words) {
    if (!rest.starts_with(jargon) ||
        first_word(rest.substr(jargon.rfind(' ') + 1)) != jargon.substr(jargon.rfind(' ') + 1))
      continue;
    const std::size_t flag = plain.find("--");
    result += plain.substr(0, flag);
    rest.remove_prefix(flag == std::string_view::npos ? jargon.size() : jargon.find("--"));
    return true;
  }
  return false;
}

/// If `rest` starts with a flag or a command, takes it off and adds the caller's term to `result`.
bool take_term(Caller caller, std::string_view& rest, std::string& result) {
  constexpr std::string_view program = "banns ";
  if (rest.starts_with(program) && caller == Caller::python &&
      find_command(first_word(rest.substr(program.size()))) != nullptr) {
    rest.remove_prefix(program.size());
    result += "banns.";
    return true;
  }
  const std::string_view flag = rest.starts_with("--") ? first_word(rest) : "--";
  const Option* const option = find_option(flag.substr(2), in::solve) != nullptr
                                   ? find_option(flag.substr(2), in::solve)
                                   : find_option(flag.substr(2));
  if (option == nullptr) return false;
  rest.remove_prefix(flag.size());
  const Words values = take_values(*option, rest, result.ends_with(", use "));
  result +=
      caller == Caller::python ? as_keyword(*option, values, result.empty()) : as_label(*option, values);
  return true;
}

}  // namespace

std::string in_terms(Caller caller, std::string_view message) {
  if (caller == Caller::command_line) return std::string(message);
  std::string result;
  bool quoted = false;
  while (!message.empty()) {
    const bool starts_word =
        result.empty() || std::string_view(" (\n").find(result.back()) != std::string_view::npos;
    if (starts_word && !quoted && caller == Caller::page && take_jargon(message, result)) continue;
    if (starts_word && !quoted && take_term(caller, message, result)) continue;
    quoted = message.front() != '\n' && quoted != (message.front() == '"');
    result += message.front();
    message.remove_prefix(1);
  }
  return result;
}

Failure failure_of(Caller caller, const std::exception& error) {
  using Kind = Failure::Kind;
  if (dynamic_cast<const InputError*>(&error) != nullptr)
    return {Kind::bad_input, in_terms(caller, error.what())};
  if (dynamic_cast<const Stopped*>(&error) != nullptr) return {Kind::stopped, in_terms(caller, error.what())};
  if (dynamic_cast<const std::bad_alloc*>(&error) != nullptr) {
    return {Kind::no_memory,
            caller == Caller::page
                ? "out of memory; use shorter lists"
                : in_terms(caller, "out of memory; allow more, or use shorter lists or --threads 1")};
  }
  return {Kind::fault,
          printable(error.what()) + ". This is a fault in Banns, not in the input; please report it"};
}

}  // namespace banns::app
