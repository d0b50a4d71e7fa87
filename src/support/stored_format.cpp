#include "support/stored_format.hpp"

#include <fmt/format.h>

#include <string>

#include "support/text.hpp"

namespace coopguard {

std::size_t known_version(std::string_view text, std::size_t newest) {
  for (std::size_t version = 1; version <= newest; ++version) {
    // Some tools write every number of a JSON file with a decimal point.
    if (text == std::to_string(version) || text == std::to_string(version) + ".0") return version;
  }
  throw InputError(fmt::format("this coopguard reads version 1{}, not {}",
                               newest == 1 ? "" : fmt::format(" to {}", newest), excerpt(text)));
}

}  // namespace coopguard
