// What worker.js calls: it adds the fields of a form, and then asks its question.
#include <utility>

#include "app/page.hpp"
#include "app/terms.hpp"

// These are in imports.js.
extern "C" {
bool is_stopped();
void report_progress(const char* line, std::size_t size);
void report_answer(const char* bytes, std::size_t size, int outcome);
}

namespace {

using namespace banns;

/// As in worker.js.
enum Outcome { answered, refused, no_memory };

app::Form pending;

void report_failure(const std::exception& error) {
  const auto [kind, message] = failure_of(app::Caller::page, error);
  report_answer(message.data(), message.size(), kind == app::Failure::Kind::no_memory ? no_memory : refused);
}

}  // namespace

/// `bytes` has the field's name, its file's name and its content, one after another. False if it has reported
/// a failure.
extern "C" bool add_field(const char* bytes, std::size_t name_size, std::size_t file_size, std::size_t size) {
  try {
    const std::string_view all(bytes, size);
    pending.fields.emplace(
        all.substr(0, name_size),
        Source::memory(std::string(all.substr(name_size, file_size)), all.substr(name_size + file_size)));
    return true;
  } catch (const std::exception& error) {
    pending = {};
    report_failure(error);
    return false;
  }
}

extern "C" void answer() {
  try {
    app::Form form = std::exchange(pending, {});
    form.interrupted = is_stopped;
    form.progress = [](const std::string& line) { report_progress(line.data(), line.size()); };
    const std::string bytes = answer_page(form.text("asks"), form);
    report_answer(bytes.data(), bytes.size(), answered);
  } catch (const std::exception& error) {
    report_failure(error);
  }
}
