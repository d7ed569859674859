#include "base/basics.hpp"

#include <sys/mman.h>

#include "banns/solve.hpp"

namespace banns {
namespace {

constexpr std::size_t huge_page = std::size_t{2} << 20;

bool is_large(std::size_t bytes) { return bytes >= huge_page / 2; }
std::size_t rounded(std::size_t bytes) { return (bytes + huge_page - 1) / huge_page * huge_page; }

}  // namespace

void* allocate_large(std::size_t bytes) {
  if (!is_large(bytes)) return ::operator new(bytes);
  void* memory = ::operator new (rounded(bytes), std::align_val_t{huge_page});
#ifdef MADV_HUGEPAGE
  madvise(memory, rounded(bytes), MADV_HUGEPAGE);
#endif
  return memory;
}

void release_large(void* memory, std::size_t bytes) noexcept {
  if (is_large(bytes)) {
    ::operator delete (memory, std::align_val_t{huge_page});
  } else {
    ::operator delete(memory);
  }
}

const char* version() { return BANNS_VERSION; }

}  // namespace banns
