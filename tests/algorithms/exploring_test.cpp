// The triangles that the agents build, as an observer of their lights would note them.

#include <gtest/gtest.h>

#include <algorithm>

#include "algorithms/delaunay/delaunay.hpp"
#include "algorithms/pram/pram.hpp"
#include "algorithms/small_memory/small_memory.hpp"
#include "coopguard/model/detail/make_program.hpp"
#include "engine/emulate.hpp"
#include "harness/brute_force.hpp"
#include "harness/polygons.hpp"

namespace coopguard::test {
namespace {

brute::Triangles announced;

template <class Agent>
struct Observed : Agent {
  using Message = typename Agent::Message;

  static Keys keys(const Message& message) {
    if (const auto* found = std::get_if<phases::Found<phases::Triangle>>(&message)) {
      announced.push_back({found->what.node.u, found->what.node.v, found->what.node.w});
    }
    return Agent::keys(message);
  }
};

template <class Agent>
brute::Triangles triangles_built(const Gallery& gallery, Random& random) {
  static constexpr Program program = detail::make_program<Observed<Agent>>();
  LocalExchange exchange([](std::string_view /*name*/) { return &program; });
  announced.clear();
  emulate(gallery,
          {"observed", sample_points(gallery, 1, random).front(),
           triplet_bound(triangle_count(gallery.polygon()))},
          exchange);
  return announced;
}

brute::Triangles sorted(brute::Triangles triangles) {
  for (auto& corners : triangles) std::ranges::sort(corners);
  std::ranges::sort(triangles);
  return triangles;
}

TEST(Delaunay, BuildsTheConstrainedDelaunayTriangulationFromAnyStart) {
  const PolygonCheck check = [](const Gallery& gallery, Random& random) {
    const brute::Triangles built = triangles_built<delaunay::Agent>(gallery, random);
    EXPECT_EQ(brute::triangulation_fault(gallery.polygon(), built, true), "");
    EXPECT_EQ(sorted(built), sorted(gallery.triangles()));
  };
  for_each_corpus_case(check);
  for_each_cramped(quick_or_full(600, 2000), 80, check);
}

template <class Agent>
void expect_triangulated(const Gallery& gallery, Random& random) {
  EXPECT_EQ(
      brute::triangulation_fault(gallery.polygon(), triangles_built<Agent>(gallery, random), false),
      "");
}

TEST(SmallMemory, BuildsATriangulation) {
  for_each_corpus_case(expect_triangulated<small_memory::Agent>);
  for_each_cramped(quick_or_full(400, 2000), 60, expect_triangulated<small_memory::Agent>);
}

TEST(Pram, BuildsATriangulation) {
  for_each_corpus_case(expect_triangulated<pram::Agent>);
  for_each_cramped(quick_or_full(200, 300), 60, expect_triangulated<pram::Agent>);
}

TEST(Pram, BuildsATriangulationOfCgshopFiles) {
  for_each_cgshop(quick_or_full(1000, 3000), expect_triangulated<pram::Agent>);
}

TEST(SmallMemory, PassesOverATriangleThatOverlapsAnother) {
  const phases::Door door{{0, 0}, {10, 0}};
  const std::vector<Point> candidates{{6, 2}, {8, 8}, {0, 1}};
  EXPECT_EQ(small_memory::free_apex(door, door.from, candidates, {}), (Point{6, 2}));
  const std::vector<phases::Triangle> built{{{10, 0}, {6, 2}, {0, 1}}};
  EXPECT_EQ(small_memory::free_apex(door, door.from, candidates, built), (Point{0, 1}));
}

}  // namespace
}  // namespace coopguard::test
