#include "app/terms.hpp"

#include <fmt/ranges.h>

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
  if (!option.words.empty())
    return std::find(option.words.begin(), option.words.end(), word) != option.words.end();
  return word == "none" || word == option.placeholder ||
         (!word.starts_with('"') && word.find_first_of("0123456789=,") != std::string_view::npos);
}

std::string as_keyword(const Option& option, std::string_view value, bool is_subject) {
  const std::string keyword = option.python_keyword();
  if (value.empty() || value == option.placeholder) return is_subject ? keyword : keyword + "=";
  if (option.repeats()) return fmt::format("{}=[\"{}\"]", keyword, fmt::join(split(value, ','), "\", \""));
  return option.takes == Takes::word ? fmt::format("{}=\"{}\"", keyword, value)
                                     : fmt::format("{}={}", keyword, value);
}

std::string as_label(const Option& option, std::string_view value) {
  if (option.takes_files())
    return fmt::format("a file of {}", option.label.empty() ? option.name : option.label);
  std::string label = fmt::format("\u201c{}\u201d", option.label.empty() ? option.name : option.label);
  if (value.empty()) return label;
  const auto position = std::find(option.words.begin(), option.words.end(), value) - option.words.begin();
  if (position < std::ssize(option.word_labels)) value = option.word_labels[position];
  return fmt::format("{} set to \u201c{}\u201d", label, value);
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
  std::string_view value = rest.starts_with(' ') ? first_word(rest.substr(1)) : "";
  if (value.empty() || !is_value(*option, value)) value = {};
  if (!value.empty()) rest.remove_prefix(1 + value.size());
  result += caller == Caller::python ? as_keyword(*option, value, result.empty()) : as_label(*option, value);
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
