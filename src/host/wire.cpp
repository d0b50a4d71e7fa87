#include "host/wire.hpp"

#include <iterator>
#include <limits>
#include <stdexcept>

#include "coopguard/geometry/number.hpp"

namespace coopguard {
namespace {

/// In the place of an x, which is never this large, it announces a point off the grid.
constexpr Coordinate off_grid = std::numeric_limits<Coordinate>::max();

}  // namespace

void WireReader::refuse() { throw std::out_of_range("it ends too soon"); }

void WireWriter::put(const RationalPoint& point) {
  if (point.on_grid()) return put(point.floor());
  put(off_grid);
  const Homogeneous exact = point.homogeneous();
  for (const Integer& value : {exact.x, exact.y, exact.w}) {
    Buffer magnitude;
    export_bits(value, std::back_inserter(magnitude), 64);
    write(value.sign() < 0, magnitude);
  }
}

void WireReader::get(RationalPoint& point) {
  if (const auto x = take<Coordinate>(); x != off_grid) {
    point = Point{x, take<Coordinate>()};
    return;
  }
  Homogeneous exact;
  for (Integer* value : {&exact.x, &exact.y, &exact.w}) {
    const bool negative = take<bool>();
    const auto magnitude = take<std::span<const Cell>>();
    if (magnitude.empty()) refuse();
    import_bits(*value, magnitude.begin(), magnitude.end(), 64);
    if (negative) *value = -*value;
  }
  if (exact.w == 0) throw std::out_of_range("it has a point at infinity");
  point = RationalPoint(exact);
}

void WireWriter::put(std::span<const Cell> cells) {
  put(cells.size());
  buffer_.insert(buffer_.end(), cells.begin(), cells.end());
}

void WireReader::get(std::span<const Cell>& cells) {
  const auto size = take_size();
  cells = cells_.subspan(position_, size);
  position_ += size;
}

void WireWriter::put(const std::string& text) {
  put(text.size());
  for (const char letter : text) put(letter);
}

void WireReader::get(std::string& text) {
  text.resize(take_size());
  for (char& letter : text) get(letter);
}

void WireWriter::put(const Keys& keys) {
  put(keys.size());
  for (const Key key : keys) put(key);
}

void WireReader::get(Keys& keys) {
  keys = {};
  for (const Cell key : take<std::span<const Cell>>()) keys.add(Key{key});
}

}  // namespace coopguard
