#include "platform/large.hpp"

#include "platform/parallel.hpp"
#include "platform/system.hpp"

namespace maxexposure {
namespace {

constexpr std::size_t kHugePage = std::size_t{2} << 20U;

}  // namespace

void prefer_huge_pages(void* block, std::size_t bytes) {
  if (std::align(kHugePage, kHugePage, block, bytes)) os::advise_huge_pages(block, bytes - bytes % kHugePage);
}

void return_free_memory() { os::trim_heap(); }

void prepare_pages(void* block, std::size_t bytes, unsigned threads) {
  prefer_huge_pages(block, bytes);
  if (!std::align(kHugePage, kHugePage, block, bytes)) return;
  parallel_for(bytes / kHugePage, threads, [&](std::size_t page) {
    os::populate_pages(static_cast<char*>(block) + page * kHugePage, kHugePage);
  });
}

}  // namespace maxexposure
