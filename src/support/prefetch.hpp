#pragma once

namespace coopguard {

/// Starts to load that memory into the cache.
inline void prefetch_memory(const void* address) {
  __builtin_prefetch(address);
  // Or GCC would find that a function of prefetches has no effect, and drop the calls to it.
  __asm__ volatile("");
}

}  // namespace coopguard
