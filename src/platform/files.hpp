// The file system, beyond `Source::file` and `write_file`. In a browser it is one in memory.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

namespace banns {

/// In lower case, without the dot; empty if there is none.
std::string extension_of(std::string_view path);

/// "-" is standard input.
bool is_same_file(const std::string& input, const std::string& output);

/// Throws InputError if `write_file` is sure to fail, so that no long solve comes first.
void check_writable(const std::string& path);

/// Throws InputError: `action` ("read", "write") failed on the file for the reason in `errno`.
[[noreturn]] void file_failed(std::string_view action, const std::string& path);

/// Writes all of `bytes`. False, with `errno` set, if it cannot.
bool write_all(int descriptor, std::string_view bytes);

/// Closes a file descriptor.
class Descriptor {
 public:
  explicit Descriptor(int number) : number_(number) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor();
  [[nodiscard]] int get() const { return number_; }

 private:
  int number_;
};

/// What messages call an input: "-" is standard input.
std::string input_name(const std::string& path);
/// A descriptor that the caller closes. Throws InputError.
int open_input(const std::string& path);

/// A file, or with "-" standard input, that is read as it comes. Failures throw InputError.
class InputStream {
 public:
  explicit InputStream(const std::string& path);
  /// Appends what has come, after a short wait at most. False at the end.
  bool read_some(std::string& buffer);

 private:
  std::string name_;
  Descriptor file_;
};

/// A file that grows by whole lines, and by one process at a time. Failures throw InputError.
class Journal {
 public:
  explicit Journal(const std::string& path);
  [[nodiscard]] bool is_empty() const;
  void cut_to(std::int64_t size);
  /// If it fails, the file is as it was.
  void append(std::string_view line);
  void flush();

 private:
  std::string path_;
  Descriptor file_;
  std::int64_t size_ = 0;
};

/// A path for a library that writes only to one. The file is gone with this object.
class ScratchFile {
 public:
  ScratchFile();
  [[nodiscard]] const std::string& path() const { return path_; }

 private:
  std::string path_;
  std::shared_ptr<void> owner_;
};

}  // namespace banns
