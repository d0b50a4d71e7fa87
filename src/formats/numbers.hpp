#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "coopguard/formats/points.hpp"

// Exact numbers as text: decimals, with or without an exponent, and p/q. None passes through a
// double.

namespace coopguard {

inline constexpr std::size_t max_number_length = 4000;
inline constexpr int max_exponent = 400;

/// Throws as parse_point() does.
void require_number(std::string_view text);

/// As C, GEOS and YAML write it.
bool is_nan(std::string_view text);

/// Whether the text starts as a number does.
bool looks_numeric(std::string_view text);

/// Each coordinate as an integer or as p/q.
std::array<std::string, 2> to_fractions(const RationalPoint& point);

/// As to_text(), but rounded to 15 digits if that is long.
std::string to_short_text(const RationalPoint& point);

/// Each coordinate as a decimal. One that has no finite decimal gets at least 25 digits, and sets
/// `rounded`.
std::array<std::string, 2> to_decimals(const RationalPoint& point, bool& rounded);

/// Digits alone. One too large for the type is its largest value.
std::optional<std::size_t> parse_count(std::string_view text);

/// What the noun names, such as a length: finite, and not negative. Throws InputError.
double parse_amount(std::string_view text, std::string_view noun);

}  // namespace coopguard
