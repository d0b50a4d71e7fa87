#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "host/wire.hpp"

namespace coopguard {

/// A request or a reply, in pieces that threads write and read side by side. It keeps their memory
/// for the next one.
class Bundle {
 public:
  std::size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  Buffer& operator[](std::size_t piece) { return pieces_[piece].cells; }
  const Buffer& operator[](std::size_t piece) const { return pieces_[piece].cells; }

  /// Appends empty pieces, and returns the index of the first.
  std::size_t grow(std::size_t count) {
    const std::size_t first = size_;
    size_ += count;
    if (pieces_.size() < size_) pieces_.resize(size_);
    return first;
  }

  void clear() {
    // Only the pieces of a usual large round keep their memory.
    constexpr std::size_t most_pieces = 256;
    constexpr std::size_t most_cells = std::size_t{1} << 15U;
    if (pieces_.size() > most_pieces) pieces_.resize(size_ = most_pieces);
    for (; size_ > 0; --size_) {
      Buffer& cells = pieces_[size_ - 1].cells;
      cells.capacity() > most_cells ? static_cast<void>(cells = Buffer()) : cells.clear();
    }
  }

  /// Appends all pieces, each with its length.
  void flatten(Buffer& cells) const {
    for (std::size_t piece = 0; piece < size_; ++piece)
      WireWriter(cells).write(std::span<const Cell>((*this)[piece]));
  }

  void assign(std::span<const Cell> flat) {
    clear();
    for (WireReader reader(flat); !reader.done();) {
      const auto piece = reader.take<std::span<const Cell>>();
      (*this)[grow(1)].assign(piece.begin(), piece.end());
    }
  }

 private:
  /// On a cache line of its own, as each cell that is written moves its end.
  struct alignas(64) Piece {
    Buffer cells;
  };

  std::vector<Piece> pieces_;
  std::size_t size_ = 0;
};

}  // namespace coopguard
