#include "host/wire.hpp"

#include <algorithm>
#include <iterator>
#include <stdexcept>

#include "coopguard/geometry/number.hpp"

namespace coopguard {

void WireReader::refuse() { throw std::out_of_range("it ends too soon"); }

void WireWriter::grow(Buffer& buffer, std::size_t cells) {
  buffer.reserve(buffer.size() + std::max(cells, buffer.size()));
}

Buffer WireWriter::cells_off_the_grid(const RationalPoint& point) {
  Buffer cells{static_cast<Cell>(off_grid)};
  const Homogeneous exact = point.homogeneous();
  for (const Integer& value : {exact.x, exact.y, exact.w}) {
    Buffer magnitude;
    export_bits(value, std::back_inserter(magnitude), 64);
    WireWriter(cells).write(value.sign() < 0, magnitude);
  }
  return cells;
}

void WireReader::get_off_the_grid(RationalPoint& point) {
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

void WireWriter::put(const std::string& text) {
  put(text.size());
  make_room(text.size());
  for (const char letter : text) put(letter);
}

void WireReader::get(std::string& text) {
  text.resize(take_size());
  for (char& letter : text) get(letter);
}

}  // namespace coopguard
