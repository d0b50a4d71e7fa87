#include "geometry/box_index.hpp"

#include <boost/geometry/algorithms/disjoint.hpp>
#include <boost/geometry/geometries/box.hpp>
#include <boost/geometry/geometries/point.hpp>
#include <boost/geometry/index/rtree.hpp>
#include <boost/iterator/function_output_iterator.hpp>
#include <utility>

namespace coopguard {
namespace {

namespace geometry = boost::geometry;

// Doubles hold a polygon's coordinates exactly, and do not overflow in the tree's arithmetic.
using TreePoint = geometry::model::point<double, 2, geometry::cs::cartesian>;
using TreeBox = geometry::model::box<TreePoint>;
using Entry = std::pair<TreeBox, std::uint32_t>;

TreePoint to_tree(Point point) {
  return {static_cast<double>(point.x), static_cast<double>(point.y)};
}
TreeBox to_tree(const Box& box) { return {to_tree(box.low), to_tree(box.high)}; }

}  // namespace

/// Boost's R-tree, which is slow to compile and so is kept out of the header.
struct BoxIndex::Tree {
  explicit Tree(const std::vector<Entry>& entries) : boxes(entries) {}
  geometry::index::rtree<Entry, geometry::index::linear<16>> boxes;
};

BoxIndex::BoxIndex(const std::vector<Box>& boxes) {
  std::vector<Entry> entries;
  entries.reserve(boxes.size());
  for (const Box& box : boxes)
    entries.emplace_back(to_tree(box), static_cast<std::uint32_t>(entries.size()));
  tree_ = std::make_unique<Tree>(entries);
}

BoxIndex::~BoxIndex() = default;

std::vector<std::uint32_t> BoxIndex::meeting(const Box& box) const {
  std::vector<std::uint32_t> found;
  const auto keep = [&](const Entry& entry) { found.push_back(entry.second); };
  tree_->boxes.query(geometry::index::intersects(to_tree(box)),
                     boost::make_function_output_iterator(keep));
  std::ranges::sort(found);
  return found;
}

}  // namespace coopguard
