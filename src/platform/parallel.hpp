#pragma once

#include <cstddef>
#include <functional>

namespace maxexposure {

/// The number of threads that a request stands for: 0 means the cores that this process may use.
unsigned thread_count(unsigned requested);

/// Runs task(0) to task(count - 1), handed out in order to the calling thread and helpers.
/// After a task throws no more are started, and the exception of the lowest task is rethrown.
void parallel_for(std::size_t count, unsigned threads, const std::function<void(std::size_t)>& task);

}  // namespace maxexposure
