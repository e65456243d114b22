// Long work on the roads, in pieces between which it tells how far it has come, and can be ended.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string_view>
#include <type_traits>
#include <vector>

#include "maxexposure/solve.hpp"
#include "platform/large.hpp"
#include "platform/parallel.hpp"
#include "support/step_meter.hpp"

namespace maxexposure {

/// What long work on the roads may use, and whom it tells.
struct Effort {
  unsigned threads = 0;
  OnStep on_step = nullptr;
};

/// The same as `assign`, for an empty vector. Fresh memory can take a second to a gigabyte, so it is filled
/// in steps.
template <class Item>
void fill_large(std::vector<Item>& items, std::size_t size, const std::type_identity_t<Item>& value,
                StepMeter& meter) {
  constexpr std::size_t kStep = 1U << 19U;
  reserve_large(items, size);
  while (items.size() < size) {
    meter.attend();
    items.resize(std::min(size, items.size() + kStep), value);
  }
}

/// Calls visit(first, end) for stretches of the numbers under `count`.
template <class Visit>
void for_each_batch(std::size_t count, const Effort& effort, std::string_view step, const Visit& visit) {
  constexpr std::size_t kBatch = 1024;
  StepMeter meter(effort.on_step, step, count);
  parallel_for((count + kBatch - 1) / kBatch, effort.threads, [&](std::size_t batch) {
    meter.report(batch * kBatch);
    visit(batch * kBatch, std::min((batch + 1) * kBatch, count));
  });
}

}  // namespace maxexposure
