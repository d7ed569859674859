#include "platform/files.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <cstring>
#include <filesystem>

#include "banns/io.hpp"
#include "base/basics.hpp"
#include "base/limits.hpp"
#include "base/wording.hpp"

namespace banns {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void too_large(const std::string& name) {
  throw InputError(fmt::format("{}: larger than the limit of {} MiB; split the market, or use shorter names",
                               printable(name), max_file_bytes / mebibyte));
}

/// Holds back the signals that end a process, so that none falls between making a file and renaming it.
class SignalsHeld {
 public:
  SignalsHeld() {
    sigset_t held;
    sigemptyset(&held);
    for (const int number : {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGXFSZ}) sigaddset(&held, number);
    pthread_sigmask(SIG_BLOCK, &held, &before_);
  }
  SignalsHeld(const SignalsHeld&) = delete;
  SignalsHeld& operator=(const SignalsHeld&) = delete;
  ~SignalsHeld() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }

 private:
  sigset_t before_{};
};

/// Through any symbolic link, so that the link stays one.
fs::path real_target(const std::string& path) {
  std::error_code error;
  const fs::path target = fs::weakly_canonical(fs::absolute(path, error), error);
  return error ? fs::path(path) : target;
}

/// A file without a name in `folder`, which vanishes if the process is killed; -1 where the system has none.
int open_nameless([[maybe_unused]] const fs::path& folder) {
#ifdef O_TMPFILE
  if (access("/proc/self/fd", X_OK) == 0) return open(folder.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
#endif
  return -1;
}

}  // namespace

struct Source::Data {
  std::string name;
  Buffer<char> padded;

  void seal(std::size_t size) {
    padded.resize(size + source_padding);
    std::memset(padded.data() + size, ' ', source_padding);
  }
};

std::string input_name(const std::string& path) { return path == "-" ? "standard input" : path; }

int open_input(const std::string& path) {
  const int descriptor = path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) file_failed("read", input_name(path));
  return descriptor;
}

Source Source::file(const std::string& path) {
  auto data = std::make_shared<Data>();
  data->name = input_name(path);
  const Descriptor file(open_input(path));
  struct stat status {};
  if (fstat(file.get(), &status) != 0) file_failed("read", data->name);
  if (static_cast<std::uint64_t>(status.st_size) > max_file_bytes) too_large(data->name);
  data->padded.resize(status.st_size + source_padding);
  std::size_t size = 0;
  for (ssize_t got = 1; got != 0; size += std::max<ssize_t>(got, 0)) {
    if (size > max_file_bytes) too_large(data->name);
    if (size == data->padded.size())
      data->padded.resize(std::min(2 * size + 65536, max_file_bytes + source_padding));
    got = ::read(file.get(), data->padded.data() + size, data->padded.size() - size);
    if (got < 0 && errno != EINTR) file_failed("read", data->name);
  }
  data->seal(size);
  Source source;
  source.data_ = std::move(data);
  return source;
}

Source Source::memory(std::string name, std::string_view bytes) {
  if (bytes.size() > max_file_bytes) too_large(name);
  auto data = std::make_shared<Data>();
  data->name = std::move(name);
  data->seal(bytes.size());
  std::copy(bytes.begin(), bytes.end(), data->padded.begin());
  Source source;
  source.data_ = std::move(data);
  return source;
}

Source Source::called(std::string title) const {
  Source source = *this;
  source.title_ = std::move(title);
  return source;
}

const std::string& Source::name() const { return title_.empty() ? data_->name : title_; }
const std::string& Source::file_name() const { return data_->name; }
std::string_view Source::bytes() const {
  return {data_->padded.data(), data_->padded.size() - source_padding};
}

Descriptor::~Descriptor() {
  if (number_ >= 0) close(number_);
}

std::string extension_of(std::string_view path) {
  std::string extension = fs::path(path).extension().string();
  for (char& c : extension) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  return extension.empty() ? extension : extension.substr(1);
}

bool is_same_file(const std::string& input, const std::string& output) {
  std::error_code missing;
  return fs::equivalent(input == "-" ? "/dev/stdin" : input, output, missing);
}

void file_failed(std::string_view action, const std::string& path) {
  const int code = errno;
  const bool full = code == ENOSPC || code == EDQUOT || code == EFBIG;
  const char* const mend = full             ? "free some space, or write elsewhere"
                           : code == EISDIR ? "name a file"
                                            : "check the path and its permissions";
  throw InputError(fmt::format("{}: cannot {} it ({}); {}", printable(path), action,
                               std::generic_category().message(code), mend));
}

bool write_all(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t done = write(descriptor, bytes.data(), bytes.size());
    if (done < 0 && errno != EINTR) return false;
    bytes.remove_prefix(std::max<ssize_t>(done, 0));
  }
  return true;
}

void check_writable(const std::string& path) {
  const fs::path target = real_target(path);
  struct stat status {};
  const bool exists = stat(target.c_str(), &status) == 0;
  errno = EISDIR;
  if (exists && (S_ISDIR(status.st_mode) || access(target.c_str(), W_OK) != 0)) file_failed("write", path);
  if ((!exists || S_ISREG(status.st_mode)) && access(target.parent_path().c_str(), W_OK) != 0)
    file_failed("write", path);
}

void write_file(const std::string& path, std::string_view bytes) {
  check_writable(path);
  const fs::path target = real_target(path);
  struct stat old {};
  const bool exists = stat(target.c_str(), &old) == 0;
  if (exists && !S_ISREG(old.st_mode)) {
    const Descriptor device(open(target.c_str(), O_WRONLY | O_CLOEXEC));
    if (device.get() < 0 || !write_all(device.get(), bytes)) file_failed("write", path);
    return;
  }
  static std::atomic<unsigned> serial = 0;  // keeps the names of threads apart
  const fs::path draft = target.parent_path() / fmt::format(".banns-{}-{}.tmp", getpid(), serial++);
  const SignalsHeld held;
  const int nameless = open_nameless(target.parent_path());
  const Descriptor file(nameless >= 0 ? nameless
                                      : open(draft.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, 0666));
  if (file.get() < 0) file_failed("write", path);
  if (exists) fchmod(file.get(), old.st_mode & 0777U);
  const std::string handle = fmt::format("/proc/self/fd/{}", nameless);
  if (write_all(file.get(), bytes) && fsync(file.get()) == 0 &&
      (nameless < 0 || linkat(AT_FDCWD, handle.c_str(), AT_FDCWD, draft.c_str(), AT_SYMLINK_FOLLOW) == 0) &&
      rename(draft.c_str(), target.c_str()) == 0) {
    return;
  }
  const int code = errno;
  unlink(draft.c_str());
  errno = code;
  file_failed("write", path);
}

}  // namespace banns
