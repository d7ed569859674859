// The commands: what each is called, what it takes, and the question that answers it.
#pragma once

#include "app/options.hpp"
#include "app/questions.hpp"

namespace banns::app {

struct Command {
  std::string_view name;
  in::Commands bit;
  std::string_view summary;
  std::string_view operands;  ///< Empty if it takes none.
  Words examples;
  Words extensions{};  ///< Of the files that it writes; any if empty.
  /// Null for a command that is not one answer about one instance.
  Answer (*answer)(const SharedJob&) = nullptr;
  /// Sets the command's own defaults, and throws InputError for options that do not go together.
  void (*prepare)(Request&) = nullptr;
};

const std::vector<Command>& all_commands();
/// Null if there is none.
const Command* find_command(std::string_view name);

}  // namespace banns::app
