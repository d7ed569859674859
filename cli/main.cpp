#include <csignal>

#include "app/terms.hpp"
#include "arguments.hpp"
#include "commands.hpp"
#include "console.hpp"

int main(int argc, char** argv) {
  using namespace banns::cli;
  // A closed pipe and a file size limit then come back as errors from write().
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  try {
    return dispatch(argc, argv);
  } catch (const PipeClosed&) {
    return 128 + SIGPIPE;
  } catch (const std::exception& error) {
    using Kind = banns::app::Failure::Kind;
    const auto [kind, message] = failure_of(banns::app::Caller::command_line, error);
    tell("error: ", message);
    if (kind == Kind::stopped) return exit_unknown;
    return kind == Kind::fault ? exit_fault : exit_bad_input;
  }
}
