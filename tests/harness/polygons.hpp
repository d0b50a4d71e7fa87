#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <ostream>
#include <string>
#include <string_view>
#include <vector>

#include "coopguard/geometry/gallery.hpp"
#include "families/samples.hpp"
#include "geometry/random.hpp"

namespace coopguard {

// For GoogleTest's messages.
std::ostream& operator<<(std::ostream& out, const Point& point);
std::ostream& operator<<(std::ostream& out, const RationalPoint& point);

namespace test {

/// A polygon whose WKT has nonnegative integers, unmoved and unchecked.
Polygon polygon_of(std::string_view wkt);

/// Of a file or folder of the checkout.
std::filesystem::path source_path(const std::string& name);

/// Public polygons and maps beside the checkout. It may be absent.
inline std::filesystem::path shared_folder() { return source_path("../shared"); }

/// A file anywhere in the folder, by its name with or without its extensions.
std::optional<std::filesystem::path> find_polygon(const std::filesystem::path& folder,
                                                  std::string_view name);

Polygon convex_polygon(Coordinate vertices);

std::filesystem::path corpus_path(const std::string& name);
Polygon corpus_polygon(const std::string& name);

/// The CG:SHOP instances beside the checkout, which are not part of it. Empty if they are absent.
std::vector<std::filesystem::path> cgshop_files();

/// A line to save in tests/corpus when a check fails.
std::string reproduction(const Polygon& polygon);

/// COOPGUARD_TEST_LENGTH, or 1. It multiplies the counts and the size limit of the loops below.
std::uint64_t test_length();

/// The first, or with COOPGUARD_TEST_FULL set, as in CI, the second.
std::size_t quick_or_full(std::size_t quick, std::size_t full);

using PolygonCheck = std::function<void(const Gallery&, Random&)>;

/// Each polygon of tests/corpus as it is, mirrored, and sheared. Stops at the first that fails.
void for_each_corpus_case(const PolygonCheck& check);

/// See cramped_polygon().
void for_each_cramped(std::uint64_t count, std::size_t most_vertices, const PolygonCheck& check);

/// Those of cgshop_files() that are small enough. Marks the test as skipped if there are none.
void for_each_cgshop(std::size_t most_vertices, const PolygonCheck& check);

/// See hostile.hpp.
void for_each_hostile(std::uint64_t count, const PolygonCheck& check);

}  // namespace test
}  // namespace coopguard
