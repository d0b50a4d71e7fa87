#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "host/wire.hpp"

namespace coopguard {

/// A request or a reply, in parcels that threads write and read side by side. It keeps their memory
/// for the next one.
class Bundle {
 public:
  std::size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  Buffer& operator[](std::size_t parcel) { return parcels_[parcel].cells; }
  const Buffer& operator[](std::size_t parcel) const { return parcels_[parcel].cells; }

  /// Appends empty parcels, and returns the index of the first.
  std::size_t grow(std::size_t count) {
    const std::size_t first = size_;
    size_ += count;
    if (parcels_.size() < size_) parcels_.resize(size_);
    return first;
  }

  void clear() {
    // Only the parcels of a usual large round keep their memory.
    constexpr std::size_t most_parcels = 256;
    constexpr std::size_t most_cells = std::size_t{1} << 15U;
    if (parcels_.size() > most_parcels) parcels_.resize(size_ = most_parcels);
    for (; size_ > 0; --size_) {
      Buffer& cells = parcels_[size_ - 1].cells;
      cells.capacity() > most_cells ? static_cast<void>(cells = Buffer()) : cells.clear();
    }
  }

  /// Appends all parcels, each with its length.
  void flatten(Buffer& cells) const {
    for (std::size_t parcel = 0; parcel < size_; ++parcel)
      WireWriter(cells).write(std::span<const Cell>((*this)[parcel]));
  }

  void assign(std::span<const Cell> flat) {
    clear();
    for (WireReader reader(flat); !reader.done();) {
      const auto parcel = reader.take<std::span<const Cell>>();
      (*this)[grow(1)].assign(parcel.begin(), parcel.end());
    }
  }

 private:
  /// On a cache line of its own, as each cell that is written moves its end.
  struct alignas(64) Parcel {
    Buffer cells;
  };

  std::vector<Parcel> parcels_;
  std::size_t size_ = 0;
};

}  // namespace coopguard
