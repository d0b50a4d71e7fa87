#pragma once

#include <cassert>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <string>
#include <tuple>
#include <type_traits>
#include <utility>
#include <vector>

#include "coopguard/geometry/rational_point.hpp"
#include "coopguard/model/detail/fields.hpp"
#include "coopguard/model/keys.hpp"

// How values cross between the coordinator and the hosts: as plain arrays of 64-bit cells.

namespace coopguard {

using Cell = std::uint64_t;
using Buffer = std::vector<Cell>;

template <class T>
concept Scalar = (std::is_integral_v<T> || std::is_enum_v<T>)&&sizeof(T) <= sizeof(Cell);

template <class T>
concept Struct = std::is_class_v<T> && std::is_aggregate_v<T>;

/// In the place of an x, which is never this large, it announces a point off the grid.
inline constexpr Coordinate off_grid = std::numeric_limits<Coordinate>::max();

/// Appends values to a buffer. A struct goes field by field, so its definition is its layout. Its
/// flags share one cell, which stands in the place of the first.
class WireWriter {
 public:
  explicit WireWriter(Buffer& buffer) : buffer_(buffer) {}

  template <class... Values>
  void write(const Values&... values) {
    // Apart from lists, a byte gives at most a cell. So room is made only here, and for each list.
    const std::size_t outer = std::exchange(reserved_, reserved_ + (sizeof(Values) + ...));
    make_room(0);
    (put(values), ...);
    reserved_ = outer;
  }

 private:
  /// For so many cells, and then for the rest of what is being written.
  void make_room(std::size_t cells) {
    if (buffer_.capacity() - buffer_.size() < cells + reserved_) [[unlikely]]
      grow(buffer_, cells + reserved_);
  }

  [[gnu::always_inline, gnu::flatten]] void put(Scalar auto value) {
    assert(buffer_.size() < buffer_.capacity());
    if (buffer_.size() == buffer_.capacity()) __builtin_unreachable();
    // NOLINTNEXTLINE(bugprone-signed-char-misuse): the reader narrows it again.
    const auto cell = static_cast<Cell>(value);
    buffer_.push_back(cell);
  }

  void put(detail::Int128 value) {
    put(static_cast<Cell>(value >> 64));
    put(static_cast<Cell>(value));
  }
  void put(const RationalPoint& point) {
    if (!point.on_grid()) return append(cells_off_the_grid(point));
    put(point.floor().x);
    put(point.floor().y);
  }

  void put(std::span<const Cell> cells) {
    put(cells.size());
    append(cells);
  }

  void append(std::span<const Cell> cells) {
    make_room(cells.size());
    if (cells.size() > 8)
      return static_cast<void>(buffer_.insert(buffer_.end(), cells.begin(), cells.end()));
    for (const Cell cell : cells) put(cell);
  }

  void put(const Keys& keys) {
    put(keys.size());
    for (const Key key : keys) put(key);
  }

  void put(const std::string& text);
  static Buffer cells_off_the_grid(const RationalPoint& point);
  static void grow(Buffer& buffer, std::size_t cells);

  void put(const Struct auto& value) {
    std::size_t flags_at = 0;
    unsigned flags = 0;
    const auto put_field = [&]<class Field>(const Field& field) {
      if constexpr (std::is_same_v<Field, bool>) {
        if (flags == 0) {
          flags_at = buffer_.size();
          put(false);
        }
        buffer_[flags_at] |= Cell{field} << flags++;
      } else {
        put(field);
      }
    };
    std::apply([&](const auto&... field) { (put_field(field), ...); }, detail::fields_of(value));
  }

  template <class T>
  void put(const std::optional<T>& value) {
    put(value.has_value());
    if (value) put(*value);
  }

  template <class T>
  void put(const std::vector<T>& items) {
    put(items.size());
    for (const T& item : items) write(item);
  }

  Buffer& buffer_;
  std::size_t reserved_ = 0;
};

/// Reads what a WireWriter wrote. It throws std::out_of_range rather than read past the end.
class WireReader {
 public:
  explicit WireReader(std::span<const Cell> cells)
      : next_(cells.data()), end_(next_ + cells.size()) {}

  bool done() const { return next_ == end_; }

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
    if (size > static_cast<std::size_t>(end_ - next_)) refuse();
    return size;
  }

 private:
  [[noreturn]] static void refuse();

  template <Scalar T>
  void get(T& value) {
    if (done()) refuse();
    value = static_cast<T>(*next_++);
  }
  void get(detail::Int128& value) {
    value = detail::Int128{take<std::int64_t>()} << 64;
    value |= take<Cell>();
  }
  void get(RationalPoint& point) {
    const auto x = take<Coordinate>();
    if (x == off_grid) return get_off_the_grid(point);
    point = Point{x, take<Coordinate>()};
  }

  /// Points into the buffer.
  void get(std::span<const Cell>& cells) {
    const std::size_t size = take_size();
    cells = {next_, size};
    next_ += size;
  }

  void get(Keys& keys) {
    keys.clear();
    for (const Cell key : take<std::span<const Cell>>()) keys.add(Key{key});
  }

  void get(std::string& text);
  void get_off_the_grid(RationalPoint& point);

  void get(Struct auto& value) {
    Cell cell = 0;
    unsigned flags = 0;
    const auto get_field = [&]<class Field>(Field& field) {
      if constexpr (std::is_same_v<Field, bool>) {
        if (flags == 0) get(cell);
        field = (cell >> flags++ & 1U) != 0;
      } else {
        get(field);
      }
    };
    std::apply([&](auto&... field) { (get_field(field), ...); }, detail::fields_of(value));
  }

  template <class T>
  void get(std::optional<T>& value) {
    value.reset();
    if (take<bool>()) get(value.emplace(T{}));
  }

  template <class T>
  void get(std::vector<T>& items) {
    items.resize(take_size());
    for (T& item : items) get(item);
  }

  const Cell* next_;
  const Cell* end_;
};

/// A stream of records of these types. Each is tagged with the position of its type in the list.
///
///     using Shapes = RecordStream<Circle, Square>;
///     Shapes::write(buffer, Circle{3});
///     Shapes().read(buffer, [](auto& shape) { draw(shape); });
template <class... Records>
class RecordStream {
 public:
  template <class Record>
  [[gnu::flatten]] static void write(Buffer& buffer, const Record& record) {
    WireWriter(buffer).write(tag_of<Record>(), record);
  }

  /// The first record, if it is of this type.
  template <class Record>
  static std::optional<Record> first_if(std::span<const Cell> cells) {
    if (cells.empty() || cells.front() != tag_of<Record>()) return std::nullopt;
    return WireReader(cells.subspan(1)).take<Record>();
  }

  /// A record stays as it is until the next of its type is read, which reuses its memory.
  template <class Visitor>
  void read(std::span<const Cell> cells, Visitor visit) {
    for (WireReader reader(cells); !reader.done();) {
      const auto tag = reader.take<Cell>();
      const auto take = [&](auto& record) {
        read_record(reader, record);
        visit(record);
        return true;
      };
      Cell candidate = 0;
      static_cast<void>(((candidate++ == tag && take(std::get<Records>(latest_))) || ...));
    }
  }

 private:
  [[gnu::flatten]] static void read_record(WireReader& reader, auto& record) {
    reader.read(record);
  }

  template <class Record>
  static constexpr Cell tag_of() {
    static_assert((std::is_same_v<Record, Records> || ...), "the stream has no such record");
    Cell tag = 0;
    static_cast<void>(((!std::is_same_v<Record, Records> && ++tag != 0) && ...));
    return tag;
  }

  std::tuple<Records...> latest_;
};

}  // namespace coopguard
