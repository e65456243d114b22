// MAXEXPOSURE_SIMD before a function compiles it for AVX2 as well, and the loader picks the version
// that suits the processor. Both give the same result.
#pragma once

#include <cstdint>
#include <cstdlib>  // Defines __GLIBC__, whose loader does the picking.

#ifdef __has_feature
#if __has_feature(thread_sanitizer)
#define MAXEXPOSURE_THREAD_SANITIZER
#endif
#endif

// The picking runs before ThreadSanitizer is ready for it.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__SANITIZE_THREAD__) && \
    !defined(MAXEXPOSURE_THREAD_SANITIZER) && !defined(MAXEXPOSURE_NO_SIMD)
#define MAXEXPOSURE_SIMD __attribute__((target_clones("avx2", "default")))
#else
#define MAXEXPOSURE_SIMD
#endif

namespace maxexposure {

/// Eight whole numbers, with the compiler's vector arithmetic.
struct alignas(32) Octet {
  static constexpr unsigned kSize = 8;
  using Ints = std::int32_t __attribute__((vector_size(32)));
  using Bits = std::uint32_t __attribute__((vector_size(32)));
  using Floats = float __attribute__((vector_size(32)));

  Ints at;
};

}  // namespace maxexposure
