#include "engine/wire.hpp"

#include <iterator>
#include <limits>
#include <stdexcept>

#include "coopguard/geometry/number.hpp"

namespace coopguard {
namespace {

/// In the place of an x, which is never this large, it announces a point off the grid.
constexpr Coordinate off_grid = std::numeric_limits<Coordinate>::max();

constexpr std::uint32_t no_wall = std::numeric_limits<std::uint32_t>::max();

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

void WireWriter::put(std::string_view text) {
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

// The mode and the flags share a cell, as a round may have a record of these for every agent.
void WireWriter::put(const Attention& attention) {
  const Senses& senses = attention.senses;
  const Cell flags = (senses.visibility_polygon ? 1U : 0U) | (senses.agents ? 2U : 0U) |
                     (senses.panorama ? 4U : 0U);
  write(static_cast<Cell>(attention.mode) << 3U | flags, attention.wake_on, attention.follows,
        senses.look);
}

void WireReader::get(Attention& attention) {
  const auto flags = take<Cell>();
  attention.mode = static_cast<Attention::Mode>(flags >> 3U);
  attention.senses = {std::nullopt, (flags & 1U) != 0, (flags & 2U) != 0, (flags & 4U) != 0};
  read(attention.wake_on, attention.follows, attention.senses.look);
}

void WireWriter::put(const Look& look) {
  write(look.own_walls, look.vertices.size());
  for (const SeenVertex& seen : look.vertices) write(seen.point, seen.wall_to.value_or(no_wall));
}

void WireReader::get(Look& look) {
  get(look.own_walls);
  look.vertices.resize(take_size());
  for (SeenVertex& seen : look.vertices) {
    get(seen.point);
    const auto wall_to = take<std::uint32_t>();
    seen.wall_to = wall_to == no_wall ? std::nullopt : std::optional(wall_to);
  }
}

}  // namespace coopguard
