#include "server/cli/heap.hpp"

#include <cstdint>
#include <cstdlib>

#ifdef __GLIBC__
#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>
#endif

namespace lookahead::cli {

// In a virtual machine, faulting in small pages takes longer than the whole analysis of a large
// grammar. So the heap gets its addresses at once, in huge pages, and keeps what it has touched.
void tune_heap() {
#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)
  constexpr int largest_block = 32 << 20;
  constexpr int reserve = 128 << 20;
  // Each further heap would grow to hold a whole analysis of its own.
  mallopt(M_ARENA_MAX, 1);
  mallopt(M_MMAP_THRESHOLD, largest_block);
  mallopt(M_TRIM_THRESHOLD, 2 * reserve);
  mallopt(M_TOP_PAD, reserve);
  char* const begin = static_cast<char*>(sbrk(0));
  void* volatile growth = std::malloc(1 << 20);
  std::free(growth);
  const std::intptr_t size = static_cast<char*>(sbrk(0)) - begin;
  if (size > 0) madvise(begin, static_cast<std::size_t>(size), MADV_HUGEPAGE);
#endif
}

}  // namespace lookahead::cli
