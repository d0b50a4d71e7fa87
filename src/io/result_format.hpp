#pragma once

#include <string>
#include <string_view>

#include "io/json_value.hpp"
#include "io/text.hpp"

namespace coopguard {

inline constexpr std::string_view result_format = "coopguard-result";
inline constexpr int result_version = 1;

inline constexpr std::string_view trace_format = "coopguard-trace";
inline constexpr int trace_version = 1;

inline constexpr std::string_view checkpoint_format = "coopguard-checkpoint";
inline constexpr int checkpoint_version = 1;

/// The record of one case of a sweep, and so a row of its table.
inline constexpr std::string_view case_format = "coopguard-case";
inline constexpr int case_version = 1;

inline bool is_result(const JsonValue& root) {
  const std::optional<JsonValue> format = root.find("format");
  return format && format->text() == result_format;
}

inline void require_version(const JsonValue& root, int newest) {
  const JsonValue version = root.at("version");
  const std::string known = std::to_string(newest);
  if (version.text() != known && version.text() != known + ".0") {
    version.fail("this coopguard reads version " + known + ", not " + excerpt(version.text()));
  }
}

}  // namespace coopguard
