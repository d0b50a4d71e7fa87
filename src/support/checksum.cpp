#include "support/checksum.hpp"

#include <fmt/format.h>

namespace coopguard {

Checksum& Checksum::add(std::string_view bytes) {
  crc_.process_bytes(bytes.data(), bytes.size());
  return *this;
}

std::string Checksum::hex() const { return fmt::format("{:016x}", value()); }

}  // namespace coopguard
