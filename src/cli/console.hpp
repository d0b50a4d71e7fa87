#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "coopguard/library/result.hpp"
#include "formats/polygon_file.hpp"
#include "guarding/channel.hpp"
#include "support/text.hpp"

// What the commands print alike.

namespace coopguard {

/// A notice or an error, on standard error.
void notify(std::string_view message);

/// A line of a summary.
void print_row(std::string_view label, std::string_view text);

void print_polygon(const std::string& path, const Polygon& polygon);

/// A count, and beside it its bound.
void print_count(std::string_view label, const std::string& count, const std::string& bound);

/// The guards, beside how many are needed.
void print_fewest(std::size_t guards, std::size_t lower_bound, bool on_vertices);

/// Nothing if there are none.
void print_channels(std::span<const Channel> channels);

}  // namespace coopguard
