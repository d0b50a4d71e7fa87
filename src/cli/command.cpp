#include "cli/command.hpp"

#include <fmt/format.h>

#include <charconv>

#include "support/input_error.hpp"
#include "support/text.hpp"

namespace coopguard {

std::optional<std::string> Arguments::text(ParameterName name) const {
  const auto entry = values_.find(name.text);
  return entry == values_.end() ? std::nullopt : std::optional(entry->second);
}

void Arguments::require_for(ParameterName name, ParameterName needed) const {
  if (has(name) && !has(needed))
    throw InputError(fmt::format("{} needs {}", name.text, needed.text));
}

std::optional<std::uint64_t> Arguments::count(ParameterName name, std::uint64_t least,
                                              std::uint64_t most) const {
  const std::optional<std::string> given = text(name);
  if (!given) return std::nullopt;
  std::uint64_t value = 0;
  const char* end = given->data() + given->size();
  const auto [stop, error] = std::from_chars(given->data(), end, value);
  if (error != std::errc() || stop != end || value < least || value > most) {
    throw InputError(fmt::format("{}: expected a whole number from {} to {}, found {}", name.text,
                                 least, most, excerpt(*given)));
  }
  return value;
}

}  // namespace coopguard
