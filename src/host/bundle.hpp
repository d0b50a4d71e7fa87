#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "host/wire.hpp"
#include "support/recycle.hpp"

namespace coopguard {

/// A request or a reply, in parcels that threads write and read side by side. It keeps their memory
/// for the next one, as recycle() does.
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
    std::size_t cells = 0;
    for (; size_ > 0; --size_) {
      cells += (*this)[size_ - 1].capacity();
      (*this)[size_ - 1].clear();
    }
    if (!is_kept(cells * sizeof(Cell))) parcels_.clear();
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
