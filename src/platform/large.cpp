#include "platform/large.hpp"

#ifdef __linux__
#include <sys/mman.h>
#endif

#include "platform/parallel.hpp"

namespace maxexposure {
namespace {

[[maybe_unused]] constexpr std::size_t kHugePage = std::size_t{2} << 20U;

}  // namespace

void prefer_huge_pages([[maybe_unused]] void* block, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  if (std::align(kHugePage, kHugePage, block, bytes))
    madvise(block, bytes - bytes % kHugePage, MADV_HUGEPAGE);
#endif
}

void prepare_pages(void* block, std::size_t bytes, [[maybe_unused]] unsigned threads) {
  prefer_huge_pages(block, bytes);
#ifdef MADV_POPULATE_WRITE
  if (!std::align(kHugePage, kHugePage, block, bytes)) return;
  parallel_for(bytes / kHugePage, threads, [&](std::size_t page) {
    madvise(static_cast<char*>(block) + page * kHugePage, kHugePage, MADV_POPULATE_WRITE);
  });
#endif
}

}  // namespace maxexposure
