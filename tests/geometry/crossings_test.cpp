#include "geometry/crossings.hpp"

#include <gtest/gtest.h>

#include "coopguard/geometry/number.hpp"
#include "harness/polygons.hpp"

namespace coopguard::test {
namespace {

TEST(Crossings, AreThePointsThatUnboundedIntegersGive) {
  Random random(1);
  for (int checked = 0; checked < 20000;) {
    // Near the corners of a grid of any size, where the numbers are largest and lines nearly
    // parallel.
    const Coordinate side = Coordinate{1} << (checked % 2 == 0 ? 53 : 2 + random.below(52));
    const std::uint64_t spread = std::uint64_t{1} << random.below(54);
    const auto coordinate = [&] {
      const auto offset =
          static_cast<Coordinate>(random.below(std::min<std::uint64_t>(spread, side) + 1));
      return random.below(2) == 0 ? offset : side - offset;
    };
    std::array<Point, 4> points;
    for (Point& point : points) point = {coordinate(), coordinate()};
    const auto [eye, toward, start, end] = points;
    if (orientation(eye, toward, start) >= 0 || orientation(eye, toward, end) <= 0 ||
        orientation(start, end, eye) <= 0)
      continue;
    ++checked;

    const RationalPoint found = detail::Crossings(eye, 1).at(toward, start, end);
    const RationalPoint expected = intersection(eye, toward, start, end);
    ASSERT_EQ(found, expected);
    ASSERT_EQ(found.on_grid(), expected.on_grid());
    ASSERT_EQ(found.ceil(), expected.ceil());
    ASSERT_EQ(found.homogeneous().w, expected.homogeneous().w);
    ASSERT_NEAR(found.approximate_x(), expected.approximate_x(),
                0x1p-52 * expected.approximate_x());
    ASSERT_NEAR(found.approximate_y(), expected.approximate_y(),
                0x1p-52 * expected.approximate_y());
  }
}

}  // namespace
}  // namespace coopguard::test
