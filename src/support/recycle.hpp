#pragma once

#include <cstddef>
#include <vector>

namespace coopguard {

/// The one rule by which an emulation gives memory back. A round that needs megabytes for a list
/// does not notice the time to allocate it anew, and other lists can use the room meanwhile.
constexpr bool is_kept(std::size_t bytes) { return bytes <= std::size_t{4} << 20U; }

/// Empties a list that is to be filled again.
template <class T>
void recycle(std::vector<T>& items) {
  if (!is_kept(items.capacity() * sizeof(T))) [[unlikely]]
    items = std::vector<T>();
  items.clear();
}

}  // namespace coopguard
