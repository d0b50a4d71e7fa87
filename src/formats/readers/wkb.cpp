// Well-known binary in hexadecimal, as PostGIS prints it. It is turned into WKT.

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cstdint>

#include "formats/lines.hpp"
#include "formats/readers/formats.hpp"
#include "formats/readers/wkt.hpp"

namespace coopguard {
namespace {

std::string_view without_hex_prefix(std::string_view text) {
  return text.substr(text.starts_with("\\x") || text.starts_with("0x") ? 2 : 0);
}

class WkbDecoder {
 public:
  explicit WkbDecoder(std::string_view hex) : hex_(without_hex_prefix(hex)) {}

  std::string wkt() {
    geometry(0);
    if (at_ < hex_.size()) fail("expected the end of the geometry");
    return std::move(text_);
  }

 private:
  /// A member of a multipolygon has no name in WKT, but as one of a collection it would lose its
  /// group.
  void geometry(std::size_t depth, bool is_named = true) {
    constexpr std::array names{"POINT",           "LINESTRING",   "POLYGON",           "MULTIPOINT",
                               "MULTILINESTRING", "MULTIPOLYGON", "GEOMETRYCOLLECTION"};
    if (depth > max_collection_depth) fail("collections are nested too deep");
    const std::uint64_t order = number(1);
    if (order > 1) fail("expected a byte order of 0 or 1");
    is_little_endian_ = order == 1;
    // PostGIS marks Z, M and an SRID by bits, and the standard marks Z and M by thousands.
    const std::uint64_t code = number(4);
    const std::uint64_t thousands = (code & 0xFFFFFFFU) / 1000;
    const std::uint64_t type = (code & 0xFFFFFFFU) % 1000;
    if (type < 1 || type > names.size() || thousands > 3)
      fail(fmt::format("geometries of type {} are not read", code & 0xFFFFFFFU));
    const int ordinates = 2 + std::popcount(code >> 30U | thousands);
    if ((code >> 29U & 1U) != 0) number(4);

    if (is_named) text_ += names.at(type - 1);
    const auto point = [&] {
      for (int i = 0; i < ordinates; ++i)
        text_ += fmt::format(" {}", std::bit_cast<double>(number(8)));
    };
    if (type == 1) return list(1, point);
    list(number(4), [&] {
      if (type == 2) return point();
      if (type == 3) return list(number(4), point);
      geometry(depth + 1, type == 7);
    });
  }

  template <class Item>
  void list(std::uint64_t count, Item item) {
    if (count > hex_.size() - at_) fail("the geometry ends before its count is met");
    for (std::uint64_t i = 0; i < count; ++i) {
      text_ += i == 0 ? '(' : ',';
      item();
    }
    text_ += count == 0 ? " EMPTY" : ")";
  }

  std::uint64_t number(unsigned bytes) {
    std::uint64_t value = 0;
    for (unsigned i = 0; i < bytes; ++i, at_ += 2) {
      if (at_ + 2 > hex_.size()) fail("the geometry ends too soon");
      std::uint8_t byte = 0;
      if (std::from_chars(hex_.data() + at_, hex_.data() + at_ + 2, byte, 16).ptr !=
          hex_.data() + at_ + 2)
        fail("expected two hexadecimal digits");
      value |= std::uint64_t{byte} << 8 * (is_little_endian_ ? i : bytes - 1 - i);
    }
    return value;
  }

  [[noreturn]] void fail(std::string_view why) const {
    throw InputError(fmt::format("byte {}: {}", at_ / 2 + 1, why));
  }

  std::string_view hex_;
  std::size_t at_ = 0;
  bool is_little_endian_ = true;
  std::string text_;
};

}  // namespace

bool looks_like_wkb(std::string_view text) {
  constexpr std::size_t shortest_point = 42;
  const std::string_view start = without_hex_prefix(text).substr(0, shortest_point);
  return start.size() == shortest_point && (start.starts_with("00") || start.starts_with("01")) &&
         start.find_first_not_of("0123456789ABCDEFabcdef") == start.npos;
}

std::string wkb_to_wkt(std::string_view hex) { return WkbDecoder(hex).wkt(); }

void read_wkb(Source& source) {
  for (Lines lines(source.text); lines.next();) {
    if (lines.line().empty() || lines.line().starts_with('#')) continue;
    lines.located([&] { read_geometries(wkb_to_wkt(lines.line()), {}, source); });
  }
}

}  // namespace coopguard
