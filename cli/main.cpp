#include <csignal>
#include <new>

#include "banns/structure.hpp"
#include "base/wording.hpp"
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
  } catch (const banns::InputError& error) {
    tell("error: ", error.what());
    return exit_bad_input;
  } catch (const banns::Stopped& error) {
    tell("error: ", error.what());
    return exit_unknown;
  } catch (const std::bad_alloc&) {
    tell("error: ", "out of memory; allow more, or use shorter lists or --threads 1");
    return exit_bad_input;
  } catch (const std::exception& error) {
    tell("error: ",
         banns::printable(error.what()) + ". This is a fault in Banns, not in the input; please report it");
    return exit_fault;
  }
}
