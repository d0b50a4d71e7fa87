#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "coopguard/model/annotation.hpp"
#include "coopguard/model/attention.hpp"
#include "coopguard/model/proximity_view.hpp"
#include "coopguard/model/view.hpp"

// How values cross between the coordinator and the hosts: as plain arrays of 64-bit cells.

namespace coopguard {

using Cell = std::uint64_t;
using Buffer = std::vector<Cell>;

template <class T>
concept Scalar = std::is_integral_v<T> || std::is_enum_v<T>;

class WireWriter {
 public:
  explicit WireWriter(Buffer& buffer) : buffer_(buffer) {}

  template <class... Values>
  void write(const Values&... values) {
    (put(values), ...);
  }

 private:
  void put(Scalar auto value) { buffer_.push_back(static_cast<Cell>(value)); }
  void put(Point point) { write(point.x, point.y); }
  void put(const RationalPoint& point);
  void put(std::span<const Cell> cells);
  void put(std::string_view text);
  void put(const Keys& keys);
  void put(const Cone& cone) { write(cone.right, cone.left); }
  void put(const LookLimits& limits) { write(limits.cone, limits.range); }
  void put(const Attention& attention);
  void put(const OwnWalls& walls) { write(walls.behind, walls.ahead, walls.at_vertex); }
  void put(const Look& look);
  void put(const Bearing& b) {
    write(b.here, b.vertex, b.on_vertex, b.on_its_ray, b.behind_previous);
  }
  void put(const Sighting& seen) { write(seen.vertex, seen.agents, seen.same_ray, seen.wall_to); }
  void put(const Panorama& p) {
    write(p.sightings, p.agents_here, p.on_boundary, p.came_from, p.heading);
  }
  void put(const Annotation& note) {
    write(std::string_view(note.topic), std::string_view(note.detail), note.points, note.vertices);
  }
  void put(const Corner& corner) { write(corner.point, corner.is_vertex, corner.wall_follows); }
  void put(const Crowd& crowd) { write(crowd.position, crowd.count); }

  template <class T>
  void put(const std::optional<T>& value) {
    put(value.has_value());
    if (value) put(*value);
  }

  template <class T>
  void put(const std::vector<T>& items) {
    put(items.size());
    for (const T& item : items) put(item);
  }

  Buffer& buffer_;
};

/// Throws std::out_of_range rather than read past the end.
class WireReader {
 public:
  explicit WireReader(std::span<const Cell> cells) : cells_(cells) {}

  bool done() const { return position_ == cells_.size(); }

  template <class... Values>
  void read(Values&... values) {
    (get(values), ...);
  }

  template <class T>
  T take() {
    T value{};
    get(value);
    return value;
  }

  /// The length of a list that follows.
  std::size_t take_size() {
    const auto size = take<std::size_t>();
    if (size > cells_.size() - position_) refuse();
    return size;
  }

 private:
  [[noreturn]] static void refuse();

  template <Scalar T>
  void get(T& value) {
    if (done()) refuse();
    value = static_cast<T>(cells_[position_++]);
  }
  void get(Point& point) { read(point.x, point.y); }
  void get(RationalPoint& point);
  void get(std::span<const Cell>& cells);  ///< Points into the buffer.
  void get(std::string& text);
  void get(Keys& keys);
  void get(Cone& cone) { read(cone.right, cone.left); }
  void get(LookLimits& limits) { read(limits.cone, limits.range); }
  void get(Attention& attention);
  void get(OwnWalls& walls) { read(walls.behind, walls.ahead, walls.at_vertex); }
  void get(Look& look);
  void get(Bearing& b) { read(b.here, b.vertex, b.on_vertex, b.on_its_ray, b.behind_previous); }
  void get(Sighting& seen) { read(seen.vertex, seen.agents, seen.same_ray, seen.wall_to); }
  void get(Panorama& p) { read(p.sightings, p.agents_here, p.on_boundary, p.came_from, p.heading); }
  void get(Annotation& note) { read(note.topic, note.detail, note.points, note.vertices); }
  void get(Corner& corner) { read(corner.point, corner.is_vertex, corner.wall_follows); }
  void get(Crowd& crowd) { read(crowd.position, crowd.count); }

  template <class T>
  void get(std::optional<T>& value) {
    value.reset();
    if (take<bool>()) get(value.emplace());
  }

  template <class T>
  void get(std::vector<T>& items) {
    items.resize(take_size());
    for (T& item : items) get(item);
  }

  std::span<const Cell> cells_;
  std::size_t position_ = 0;
};

}  // namespace coopguard
