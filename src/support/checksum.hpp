#pragma once

#include <boost/crc.hpp>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace coopguard {

/// The items as they lie in memory.
template <class T>
std::string_view bytes_of(const T* items, std::size_t count) {
  return {reinterpret_cast<const char*>(items), count * sizeof(T)};
}

/// CRC-64, as xz has it.
class Checksum {
 public:
  Checksum& add(std::string_view bytes);
  std::uint64_t value() const { return crc_.checksum(); }
  std::string hex() const;

 private:
  static constexpr std::uint64_t ones = ~std::uint64_t{0};

  boost::crc_optimal<64, 0x42F0E1EBA9EA3693ULL, ones, ones, true, true> crc_;
};

}  // namespace coopguard
