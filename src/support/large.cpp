#include "support/large.hpp"

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace maxexposure {

void prefer_huge_pages([[maybe_unused]] void* block, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  constexpr std::size_t kHugePage = std::size_t{2} << 20U;
  if (std::align(kHugePage, kHugePage, block, bytes))
    madvise(block, bytes - bytes % kHugePage, MADV_HUGEPAGE);
#endif
}

}  // namespace maxexposure
