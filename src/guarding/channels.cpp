#include "guarding/channels.hpp"

#include <algorithm>
#include <array>

#include "geometry/rings.hpp"
#include "guarding/channel_cutter.hpp"

namespace coopguard {
namespace {

constexpr std::size_t most_attempts = 8;

/// One kind of search for channels, in the order in which they are tried.
struct Stage {
  bool (ChannelCutter::*attempt)(HalfEdge);
  bool all_walls;  ///< Otherwise those of the largest group of joined rings are passed over.
  bool new_points;
};

/// Cheap before dear, and no new point before one.
constexpr std::array<Stage, 7> stages{{
    {&ChannelCutter::try_quadrilateral, true, false},
    {&ChannelCutter::try_other_neighbours, true, false},
    {&ChannelCutter::try_aligned, true, false},
    {&ChannelCutter::try_other_triangles, false, false},
    {&ChannelCutter::try_ears, false, true},
    {&ChannelCutter::try_other_triangles, true, false},
    {&ChannelCutter::try_ears, true, true},
}};

Components& goal_of(ChannelCutter& cutter) { return cutter.focus ? *cutter.focus : cutter.rings(); }

/// A ring of the group that has the most vertices.
RingId in_largest_group(const Tiling& tiling, Components& groups) {
  const std::vector<std::size_t> labels = groups.labels();
  std::vector<std::size_t> sizes(labels.size());
  for (VertexId vertex = 0; vertex < tiling.vertex_count(); ++vertex)
    ++sizes[labels[tiling.ring(vertex)]];
  return static_cast<RingId>(std::ranges::max_element(sizes) - sizes.begin());
}

/// Tries the stage once at each wall, and returns whether it cut anything.
bool sweep(ChannelCutter& cutter, const Stage& stage) {
  const Tiling& tiling = cutter.tiling();
  Components& goal = goal_of(cutter);
  const RingId largest = stage.all_walls ? none : in_largest_group(tiling, goal);
  bool progress = false;
  for (HalfEdge edge = 0; edge < tiling.mesh().edge_count() && goal.count() > 1; ++edge) {
    if (!tiling.is_wall(edge)) continue;
    if (largest != none && goal.joined(largest, tiling.ring(tiling.mesh().origin(edge)))) continue;
    progress = (cutter.*stage.attempt)(edge) || progress;
  }
  return progress;
}

/// Each channel makes new walls, so after any progress the cheap stages get another turn.
void cut_all(ChannelCutter& cutter, bool allow_new_points) {
  for (std::size_t stage = 0; stage < stages.size() && goal_of(cutter).count() > 1;) {
    const bool allowed = allow_new_points || !stages[stage].new_points;
    stage = allowed && sweep(cutter, stages[stage]) ? 0 : stage + 1;
  }
}

}  // namespace

std::optional<Channelled> cut_channels(const detail::GalleryIndex& index, bool allow_new_points) {
  // The covers of earlier channels can block the last ones. Then the search starts again, and
  // first joins the groups that were left apart.
  std::vector<Components> left_apart;
  while (left_apart.size() < most_attempts) {
    ChannelCutter cutter(index.triangulation, coordinate_bits(index.polygon));
    for (auto groups = left_apart.rbegin(); groups != left_apart.rend(); ++groups) {
      cutter.focus = *groups;
      cut_all(cutter, allow_new_points);
    }
    cutter.focus.reset();
    cut_all(cutter, allow_new_points);
    if (cutter.rings().count() == 1)
      return Channelled{cutter.tiling(), std::move(cutter.channels())};
    left_apart.push_back(cutter.rings());
  }
  return std::nullopt;
}

}  // namespace coopguard
