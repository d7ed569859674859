// Large blocks ask for huge pages. The library does that for its own arrays; this reaches simdjson's index,
// whose page faults would otherwise be a tenth of a plain solve.
#if defined(__linux__) && !defined(BANNS_SANITIZED)

#include <sys/mman.h>

#include <cstdint>
#include <cstdlib>
#include <new>

void* operator new(std::size_t bytes) {
  constexpr std::uintptr_t page = 4096;
  constexpr std::size_t large = std::size_t{4} << 20U;
  auto* const memory = static_cast<char*>(std::malloc(bytes == 0 ? 1 : bytes));
  if (memory == nullptr) throw std::bad_alloc();
  if (bytes >= large) madvise(memory - reinterpret_cast<std::uintptr_t>(memory) % page, bytes, MADV_HUGEPAGE);
  return memory;
}

void operator delete(void* memory) noexcept { std::free(memory); }
void operator delete(void* memory, std::size_t /*bytes*/) noexcept { std::free(memory); }

#endif
