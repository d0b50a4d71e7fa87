// The long search for a polygon without channels, or on which they or fans miss the bound.
//
//   coopguard_channel_search COUNT [FIRST SEED [FILE...]]
// One polygon in a hundred is also the start of a descent, which keeps every random change that
// leaves no more walls with a channel than before. Prints each polygon that fails, and how often
// each kind of channel was used.

#include <fmt/format.h>

#include <array>
#include <map>
#include <string>

#include "bench/timing.hpp"
#include "coopguard/geometry/validity.hpp"
#include "coopguard/guarding/verifier.hpp"
#include "families/hostile.hpp"
#include "formats/polygon_file.hpp"
#include "formats/writers.hpp"
#include "geometry/random.hpp"
#include "geometry/rings.hpp"
#include "guarding/channel_cutter.hpp"
#include "guarding/solve.hpp"
#include "guarding/triplets.hpp"

namespace coopguard::test {
namespace {

struct Tally {
  std::size_t polygons = 0;
  std::size_t failures = 0;
  std::array<std::size_t, Channel::kind_names.size()> kinds{};
};

void try_polygon(const Polygon& polygon, Tally& tally) {
  ++tally.polygons;
  try {
    const Gallery gallery(polygon);
    for (const Construction construction : {Construction::fans, Construction::channels}) {
      const Solution solution = solve(gallery, construction);
      for (const Channel& channel : solution.channels)
        ++tally.kinds[static_cast<std::size_t>(channel.kind)];
      if (construction == Construction::channels && solution.channels.size() < hole_count(polygon))
        throw std::runtime_error("no channels");
      if (solution.posts.size() > channel_bound(vertex_count(polygon), hole_count(polygon)))
        throw std::runtime_error("too many guards");
      if (!verify(gallery, solution.guards()).verified()) throw std::runtime_error("not verified");
    }
  } catch (const std::exception& error) {
    ++tally.failures;
    fmt::print("{}: {}\n", error.what(), to_wkt(polygon));
  }
}

/// At how many walls the first channel could be cut. Those without a new point count most.
std::size_t openings(const Polygon& polygon) {
  const Triangulation triangulation(polygon);
  const ChannelCutter untouched(triangulation, coordinate_bits(polygon));
  std::size_t count = 0;
  for (VertexId vertex = 0; vertex < triangulation.vertex_count(); ++vertex) {
    const HalfEdge wall = triangulation.wall(vertex);
    if (ChannelCutter(untouched).try_other_triangles(wall)) count += 2;
    if (ChannelCutter(untouched).try_ears(wall) || ChannelCutter(untouched).try_aligned(wall))
      ++count;
  }
  return count;
}

void descend(Polygon polygon, Random& random, Tally& tally) {
  std::size_t fewest = openings(polygon);
  for (int step = 0; step < 1500; ++step) {
    Polygon changed = mutated(polygon, random);
    if (find_defect(changed)) continue;
    const std::size_t count = openings(changed);
    if (count > fewest) continue;
    fewest = count;
    polygon = std::move(changed);
    try_polygon(polygon, tally);
  }
}

void search(std::uint64_t count, std::uint64_t first, const std::vector<std::string>& files) {
  std::map<std::string, Tally> tallies;
  for (std::uint64_t seed = first; seed < first + count; ++seed) {
    const Hostile hostile = hostile_polygon(seed);
    try_polygon(hostile.polygon, tallies[hostile.family]);
    Random random(seed);
    if (seed % 100 == 0 && vertex_count(hostile.polygon) <= 40)
      descend(hostile.polygon, random, tallies["descents"]);
  }
  for (const auto& path : files)
    try_polygon(read_polygon_file(path).gallery.polygon(), tallies["public"]);
  fmt::print("| family | polygons | failures |");
  for (const std::string_view name : Channel::kind_names) fmt::print(" {} |", name);
  std::size_t failures = 0;
  for (const auto& [family, tally] : tallies) {
    fmt::print("\n| {} | {} | {} |", family, tally.polygons, tally.failures);
    for (const std::size_t used : tally.kinds) fmt::print(" {} |", used);
    failures += tally.failures;
  }
  fmt::print("\n");
  if (failures > 0) throw std::runtime_error("some polygons failed");
}

}  // namespace
}  // namespace coopguard::test

int main(int argc, char** argv) {
  return coopguard::test::run_tool([&] {
    coopguard::test::search(argc > 1 ? std::stoull(argv[1]) : 1000,
                            argc > 2 ? std::stoull(argv[2]) : 0,
                            {argv + std::min(argc, 3), argv + argc});
  });
}
