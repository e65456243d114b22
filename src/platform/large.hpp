// Arrays with an entry for each of millions of points. Faulting them in by small pages would take longer than
// filling them, so they ask for huge pages where the system has those.
#pragma once

#include <cstddef>
#include <memory>

namespace maxexposure {

/// Only advice: it changes no contents, and does nothing for a small block.
void prefer_huge_pages(void* block, std::size_t bytes);

/// The same, and has the threads fault the block in.
void prepare_pages(void* block, std::size_t bytes, unsigned threads);

/// Gives the system back what has been freed, where the heap would keep it. That takes milliseconds.
void return_free_memory();

/// For an empty vector or string.
template <class Items>
void resize_large(Items& items, std::size_t size, unsigned threads) {
  items.reserve(size);
  prepare_pages(items.data(), size * sizeof(typename Items::value_type), threads);
  items.resize(size);
}

/// The same, for one that is then filled item by item. A few megabytes are quicker in small pages, which the
/// system has at hand.
template <class Items>
void reserve_large(Items& items, std::size_t size) {
  constexpr std::size_t kLeastBytes = std::size_t{16} << 20U;
  items.reserve(size);
  const std::size_t bytes = size * sizeof(typename Items::value_type);
  if (bytes >= kLeastBytes) prefer_huge_pages(items.data(), bytes);
}

/// Items that have no value until they are written, so that the threads that write them fault them in.
template <class Item>
class LargeBuffer {
 public:
  explicit LargeBuffer(std::size_t size) : items_(std::make_unique_for_overwrite<Items>(size)) {
    prefer_huge_pages(items_.get(), size * sizeof(Item));
  }

  [[nodiscard]] Item* data() const { return items_.get(); }

 private:
  using Items = Item[];  // NOLINT(modernize-avoid-c-arrays): no container leaves its items unwritten.
  std::unique_ptr<Items> items_;
};

}  // namespace maxexposure
