#include "harness/polygons.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <set>

#include "coopguard/geometry/number.hpp"
#include "families/families.hpp"
#include "families/hostile.hpp"
#include "formats/numbers.hpp"
#include "formats/polygon_file.hpp"
#include "formats/readers/formats.hpp"
#include "formats/writers.hpp"
#include "support/environment.hpp"

namespace coopguard {

std::ostream& operator<<(std::ostream& out, const Point& point) { return out << to_text(point); }
std::ostream& operator<<(std::ostream& out, const RationalPoint& point) {
  return out << to_text(point);
}

namespace test {
namespace {

namespace fs = std::filesystem;

std::vector<fs::path> files_in(const fs::path& folder, const std::string& extension) {
  std::set<fs::path> files;
  std::error_code absent;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, absent)) {
    if (entry.path().extension() == extension) files.insert(entry.path());
  }
  return {files.begin(), files.end()};
}

void check_one(const Polygon& polygon, std::uint64_t seed, const PolygonCheck& check) {
  if (testing::Test::HasFailure()) return;
  SCOPED_TRACE(reproduction(polygon));
  Random random(seed);
  EXPECT_NO_THROW(check(Gallery(polygon), random));
}

}  // namespace

Polygon polygon_of(std::string_view wkt) {
  Polygon polygon;
  Source source{wkt};
  read_wkt(source);
  for (const FileRing& points : source.shapes.front().rings) {
    Ring& ring = polygon.outer().empty() ? polygon.outer() : polygon.inners().emplace_back();
    for (const RationalPoint& point : points) ring.push_back(point.floor());
    if (ring.size() > 1 && ring.front() == ring.back()) ring.pop_back();
  }
  return polygon;
}

fs::path source_path(const std::string& name) { return fs::path(COOPGUARD_SOURCE_DIR) / name; }

std::optional<fs::path> find_polygon(const fs::path& folder, std::string_view name) {
  std::error_code absent;
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator(folder, absent)) {
    if (entry.path().filename() == name || entry.path().stem().stem() == name) return entry.path();
  }
  return std::nullopt;
}

Polygon convex_polygon(Coordinate vertices) {
  Polygon polygon;
  for (Coordinate x = 0; x < vertices; ++x) polygon.outer().push_back({x, x * x});
  return polygon;
}

fs::path corpus_path(const std::string& name) {
  return source_path("tests/corpus") / (name + ".wkt");
}

Polygon corpus_polygon(const std::string& name) {
  return read_polygon_file(corpus_path(name)).gallery.polygon();
}

std::vector<fs::path> cgshop_files() {
  return files_in(shared_folder() / "polygons/cgshop2023", ".json");
}

std::uint64_t test_length() { return std::max<std::size_t>(1, number_in("COOPGUARD_TEST_LENGTH")); }

std::size_t quick_or_full(std::size_t quick, std::size_t full) {
  return variable("COOPGUARD_TEST_FULL").empty() ? quick : full;
}

void for_each_cgshop(std::size_t most_vertices, const PolygonCheck& check) {
  if (cgshop_files().empty()) GTEST_SKIP() << "the CG:SHOP files are absent";
  for (const fs::path& path : cgshop_files()) {
    SCOPED_TRACE(path);
    Random random(1);
    const Gallery gallery = read_polygon_file(path).gallery;
    if (vertex_count(gallery.polygon()) <= most_vertices * test_length()) check(gallery, random);
  }
}

std::string reproduction(const Polygon& polygon) {
  return vertex_count(polygon) > 500 ? "a large polygon" : to_wkt(polygon);
}

void for_each_corpus_case(const PolygonCheck& check) {
  const std::vector<fs::path> files = files_in(corpus_path("any").parent_path(), ".wkt");
  ASSERT_FALSE(files.empty());
  for (const fs::path& file : files) {
    SCOPED_TRACE(file.stem());
    const Polygon polygon = corpus_polygon(file.stem());
    check_one(polygon, 0, check);
    check_one(mapped(polygon, [](Point p) { return Point{p.y, p.x}; }), 1, check);
    const auto is_small = [](Point p) { return std::max(p.x, p.y) < max_coordinate / 8; };
    if (std::ranges::all_of(polygon.outer(), is_small)) {
      check_one(mapped(polygon,
                       [](Point p) {
                         return Point{p.x + 3 * p.y, p.x + 4 * p.y};
                       }),
                2, check);
    }
  }
}

void for_each_cramped(std::uint64_t count, std::size_t most_vertices, const PolygonCheck& check) {
  for (std::uint64_t seed = 0; seed < count * test_length(); ++seed)
    check_one(cramped_polygon(seed, most_vertices), seed, check);
}

void for_each_hostile(std::uint64_t count, const PolygonCheck& check) {
  for (std::uint64_t seed = 0; seed < count * test_length(); ++seed)
    check_one(hostile_polygon(seed).polygon, seed, check);
}

}  // namespace test
}  // namespace coopguard
