// Reads numbers from binary files, and never past their end.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <string_view>

#include "maxexposure/errors.hpp"

namespace maxexposure {

/// Throws an InputError that holds just the cause.
class ByteReader {
 public:
  explicit ByteReader(std::string_view bytes) : rest_(bytes) {}

  std::string_view take(std::size_t count) {
    if (count > rest_.size()) throw InputError("it is damaged or cut short");
    const std::string_view taken = rest_.substr(0, count);
    rest_.remove_prefix(count);
    return taken;
  }

  template <class Number>
  Number next(std::endian order = std::endian::little) {
    std::array<char, sizeof(Number)> bytes{};
    std::ranges::copy(take(bytes.size()), bytes.begin());
    if (order != std::endian::native) std::ranges::reverse(bytes);
    return std::bit_cast<Number>(bytes);
  }

  [[nodiscard]] std::size_t left() const { return rest_.size(); }

 private:
  std::string_view rest_;
};

template <class Number>
Number number_at(std::string_view bytes, std::size_t offset) {
  ByteReader reader(bytes);
  reader.take(offset);
  return reader.next<Number>();
}

}  // namespace maxexposure
