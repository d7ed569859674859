// Files that stay open: what a batch reads and writes, and scratch space.
#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/file.h>
#include <unistd.h>

#include "banns/io.hpp"
#include "base/wording.hpp"
#include "platform/files.hpp"

namespace banns {

InputStream::InputStream(const std::string& path) : name_(input_name(path)), file_(open_input(path)) {}

bool InputStream::read_some(std::string& buffer) {
  constexpr std::size_t chunk = 65536;
  constexpr int wait_milliseconds = 100;  // how late an interrupt may be heard
  pollfd wanted{file_.get(), POLLIN, 0};
  if (poll(&wanted, 1, wait_milliseconds) <= 0) return true;
  const std::size_t before = buffer.size();
  buffer.resize(before + chunk);
  const ssize_t got = ::read(file_.get(), buffer.data() + before, chunk);
  if (got < 0 && errno != EINTR) file_failed("read", name_);
  buffer.resize(before + std::max<ssize_t>(got, 0));
  return got != 0;
}

Journal::Journal(const std::string& path)
    : path_(path), file_(open(path.c_str(), O_CREAT | O_WRONLY | O_APPEND | O_CLOEXEC, 0666)) {
  if (file_.get() < 0) file_failed("write", path);
  if (flock(file_.get(), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
    throw InputError(printable(path) + ": another batch is writing it; wait for that one");
}

bool Journal::is_empty() const { return lseek(file_.get(), 0, SEEK_END) <= 0; }

void Journal::cut_to(std::int64_t size) {
  if (ftruncate(file_.get(), size) != 0) file_failed("write", path_);
  size_ = size;
}

void Journal::append(std::string_view line) {
  if (!write_all(file_.get(), line)) {
    const int code = errno;
    if (ftruncate(file_.get(), size_) == 0) errno = code;
    file_failed("write", path_);
  }
  size_ += std::ssize(line);
}

void Journal::flush() {
  if (fsync(file_.get()) != 0 && errno != EINVAL) file_failed("write", path_);
}

#ifdef __EMSCRIPTEN__
ScratchFile::ScratchFile()
    : path_("/tmp/scratch"), owner_(nullptr, [path = path_](void* /*none*/) { unlink(path.c_str()); }) {}
#else
// A file without a name leaves nothing behind if the process is killed.
ScratchFile::ScratchFile() {
  std::FILE* const file = std::tmpfile();
  if (file == nullptr) file_failed("write", "a temporary file");
  owner_.reset(file, std::fclose);
  path_ = fmt::format("/dev/fd/{}", fileno(file));
}
#endif

}  // namespace banns
