#pragma once

#include <cstddef>
#include <cstdint>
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

/// Appends values to a buffer. A struct goes field by field, so its definition is its layout. Its
/// flags share one cell, which stands in the place of the first.
class WireWriter {
 public:
  explicit WireWriter(Buffer& buffer) : buffer_(buffer) {}

  template <class... Values>
  void write(const Values&... values) {
    (put(values), ...);
  }

 private:
  void put(Scalar auto value) {
    // GCC inlines push_back() of an lvalue, but not of a temporary.
    // NOLINTNEXTLINE(bugprone-signed-char-misuse): the reader narrows it again.
    const auto cell = static_cast<Cell>(value);
    buffer_.push_back(cell);
  }
  void put(detail::Int128 value) {
    write(static_cast<Cell>(value >> 64), static_cast<Cell>(value));
  }
  void put(const RationalPoint& point);
  void put(std::span<const Cell> cells);
  void put(const std::string& text);
  void put(const Keys& keys);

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
    for (const T& item : items) put(item);
  }

  Buffer& buffer_;
};

/// Reads what a WireWriter wrote. It throws std::out_of_range rather than read past the end.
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
  void get(detail::Int128& value) {
    value = detail::Int128{take<std::int64_t>()} << 64;
    value |= take<Cell>();
  }
  void get(RationalPoint& point);
  void get(std::span<const Cell>& cells);  ///< Points into the buffer.
  void get(std::string& text);
  void get(Keys& keys);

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

  std::span<const Cell> cells_;
  std::size_t position_ = 0;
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
  static void write(Buffer& buffer, const Record& record) {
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
        reader.read(record);
        visit(record);
        return true;
      };
      Cell candidate = 0;
      static_cast<void>(((candidate++ == tag && take(std::get<Records>(latest_))) || ...));
    }
  }

 private:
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
