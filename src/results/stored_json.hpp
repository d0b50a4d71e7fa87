#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "formats/json_value.hpp"
#include "support/stored_format.hpp"

namespace coopguard {

/// A format whose migrations rewrite the text of a file.
using TextFormat = StoredFormat<std::string>;

inline constexpr TextFormat result_format{"coopguard-result"};
inline constexpr TextFormat trace_format{"coopguard-trace"};
inline constexpr TextFormat floor_format{"coopguard-floor"};
inline constexpr TextFormat schedule_format{"coopguard-schedule"};

/// The value of the key "version". Throws InputError unless it is from 1 to `newest`.
std::size_t version_in(const JsonValue& root, std::size_t newest);

/// The document of a file of that format, in the newest version. Throws InputError.
JsonDocument parse_stored(std::string_view text, const TextFormat& format);

bool is_result(const JsonValue& root);

/// Any JSON. If it is a result, then in the newest version. Throws InputError.
JsonDocument parse_possible_result(std::string_view text);

}  // namespace coopguard
