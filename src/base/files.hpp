// The file system, beyond `Source::file` and `write_file`.
#pragma once

#include <string>
#include <string_view>

namespace banns {

/// In lower case, without the dot; empty if there is none.
std::string extension_of(std::string_view path);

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

}  // namespace banns
