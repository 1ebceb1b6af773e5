#include "large_array.hpp"

#ifdef __linux__
#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>
#endif

namespace perron::io {

void prefer_huge_pages([[maybe_unused]] void* block) {
#ifdef __linux__
  const std::size_t size = malloc_usable_size(block);
  if (size < 1 << 22) return;
  // Advice on a part would split the block's mapping, and realloc would then have to copy it.
  const std::size_t into_page = reinterpret_cast<std::uintptr_t>(block) % ::sysconf(_SC_PAGESIZE);
  ::madvise(static_cast<char*>(block) - into_page, into_page + size, MADV_HUGEPAGE);
#endif
}

}  // namespace perron::io
