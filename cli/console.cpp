#include "console.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <csignal>
#include <utility>

#include "app/streams.hpp"

namespace banns::cli {
namespace {

std::atomic<bool> stop_asked = false;
bool progress_shown = false;

void clear_progress() {
  if (std::exchange(progress_shown, false)) write_all(STDERR_FILENO, "\r\033[K");
}

}  // namespace

void print(std::string_view text) {
  clear_progress();
  if (write_all(STDOUT_FILENO, text)) return;
  if (errno == EPIPE) throw PipeClosed();
  file_failed("write", "standard output");
}

void tell(std::string_view label, std::string_view text) {
  clear_progress();
  while (!text.empty()) {
    const std::string_view line = text.substr(0, text.find('\n'));
    write_all(STDERR_FILENO, fmt::format("{}{}\n", label, line));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
  }
}

void catch_interrupts() {
  struct sigaction action {};
  action.sa_handler = [](int /*number*/) { stop_asked = true; };
  action.sa_flags = SA_RESETHAND;
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
}

bool interrupted() { return stop_asked; }

void show_progress(const Progress& progress) {
  if (progress.seconds < 0.5 || isatty(STDERR_FILENO) == 0) return;
  progress_shown = true;
  write_all(
      STDERR_FILENO,
      fmt::format("\r{:.0f} s: best so far {}, and none below {}. Ctrl-C stops here.\033[K", progress.seconds,
                  progress.objective ? std::to_string(*progress.objective) : "none", progress.bound));
}

}  // namespace banns::cli
