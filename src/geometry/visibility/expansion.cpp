#include "geometry/visibility/expansion.hpp"

#include <algorithm>
#include <type_traits>

#include "geometry/visibility/eye.hpp"
#include "geometry/visibility/ray_walk.hpp"

namespace coopguard {

/// One look. The rays through the vertices found so far form a list, from right to left, and each
/// holds the open wedge between itself and the next. A step takes one wedge across one triangle,
/// and if the apex is within the wedge, puts a new ray into the list.
///
/// Which way a wedge goes cannot be predicted, so a step has no branches, and the wedges take
/// turns: the processor then overlaps the steps of several, with their cache misses.
///
/// A ray that meets a second vertex is walked on its own afterwards: that is where sight lines
/// graze, and can outlive the wedges on both their sides.
template <class Eye, class Field, bool WithBeams>
class Expansion::Sweep {
 public:
  Sweep(const Expansion& expansion, const LocatedPoint& location, const Field& field, Sight& sight,
        std::vector<Beam>* beams)
      : expansion_(expansion),
        triangulation_(expansion.triangulation_),
        place_(location),
        eye_(location.point),
        field_(field),
        sight_(sight),
        wedges_(sight.wedges),
        beams_(beams) {}

  /// Returns whether it followed every wedge.
  bool run(std::size_t most_beams) {
    const Mesh& mesh = triangulation_.mesh();
    const bool on_boundary = place_.on_boundary(mesh);
    const std::uint32_t last = open_wedges();
    const bool is_whole = follow_wedges(last, most_beams);

    sight_.rays.clear();
    sight_.vertices.clear();
    sight_.ahead = on_boundary ? mesh.target(place_.edge) : none;
    sight_.behind = on_boundary ? wedges_[last].vertex : none;
    // The last ray of a full turn is the first again.
    if (!on_boundary && wedges_[last].grazes) wedges_[0].grazes = true;
    for (std::uint32_t at = 0; at != last; at = wedges_[at].next) add_ray(wedges_[at]);
    if (on_boundary) add_ray(wedges_[last]);
    return is_whole;
  }

 private:
  using Wedge = Sight::Wedge;

  /// The exit of a wedge that is not followed to its wall.
  static constexpr Exit given_up = none;

  /// One for each edge of the rim, and then the ray that ends the last. Returns that one's index.
  std::uint32_t open_wedges() {
    const Mesh& mesh = triangulation_.mesh();
    std::uint32_t count = 0;
    const auto add = [&](VertexId vertex, Exit exit, VertexId far_end) {
      make_room(wedges_, count + 1);
      const Point point = triangulation_.point(vertex);
      wedges_[count] = {eye_.bearing(point),
                        vertex,
                        count + 1,
                        exit,
                        false,
                        overshoot(point),
                        overshoot(triangulation_.point(far_end)),
                        field_.sides_of(eye_.bearing(point))};
      ++count;
    };
    VertexId left = none;
    for_each_on_rim(mesh, place_, [&](HalfEdge edge) {
      left = mesh.target(edge);
      add(mesh.origin(edge), expansion_.exit_through(edge), left);
    });
    add(left, given_up, left);
    return count - 1;
  }

  bool follow_wedges(std::uint32_t on_rim, std::size_t most_beams) {
    std::vector<std::uint32_t>& queue = sight_.queue;
    make_room(queue, on_rim);
    std::size_t waiting = 0;
    for (std::uint32_t at = 0; at < on_rim; ++at) {
      limit(wedges_[at], true);
      queue[waiting] = at;
      prefetch(wedges_[at], wedges_[at].exit < wall_bit);
      waiting += wedges_[at].exit < wall_bit ? 1U : 0U;
    }

    // In batches, so that a step need not ask for room.
    for (std::uint32_t count = on_rim + 1; waiting > 0;) {
      if (WithBeams && beams_->size() >= most_beams) {
        for (std::size_t i = 0; i < waiting; ++i) wedges_[queue[i]].exit = given_up;
        return false;
      }
      if (!WithBeams && waiting == 1) glide(wedges_[queue[0]]);
      const std::size_t batch = std::max<std::size_t>(waiting, 256);
      make_room(wedges_, count + batch);
      make_room(queue, waiting + 2 * batch);
      Wedge* const wedges = wedges_.data();
      std::uint32_t* head = queue.data();
      std::uint32_t* tail = head + waiting;
      for (const std::uint32_t* const stop = head + batch; head != tail && head != stop; ++head) {
        const std::uint32_t at = *head;
        const bool splits = step(wedges, at, count);
        const bool goes_on = wedges[at].exit < wall_bit;
        const bool left_goes_on = splits & (wedges[count].exit < wall_bit);
        prefetch(wedges[at], goes_on);
        prefetch(wedges[count], left_goes_on);
        tail[0] = at;
        tail[goes_on] = count;
        tail += goes_on + left_goes_on;
        count += splits;
      }
      waiting = static_cast<std::size_t>(std::copy(head, tail, queue.data()) - queue.data());
    }
    return true;
  }

  /// Takes a wedge as far as it goes without splitting or ending. One that is alone has no other to
  /// overlap with, and in a long fan of triangles the branches are easy to predict.
  void glide(Wedge& own) {
    Wedge wedge = own;
    Wedge& left = wedges_[wedge.next];
    for (;;) {
      const Portal& portal = expansion_.portals_[wedge.exit];
      const Point apex = eye_.bearing(portal.apex_point);
      const std::uint8_t beyond = overshoot(portal.apex_point);
      if (const auto from_right = eye_.lean(wedge.bearing, apex); from_right <= 0) {
        if (portal.exits[0] >= wall_bit || (beyond & wedge.left_overshoot) != 0) break;
        wedge.grazes |= from_right == 0;
        wedge.exit = portal.exits[0];
        wedge.right_overshoot = beyond;
      } else {
        const auto from_left = eye_.lean(apex, left.bearing);
        if (from_left > 0 || portal.exits[1] >= wall_bit || (beyond & wedge.right_overshoot) != 0)
          break;
        left.grazes |= from_left == 0;
        wedge.exit = portal.exits[1];
        wedge.left_overshoot = beyond;
      }
    }
    own = wedge;
  }

  /// Starts to load what its next step needs, which comes when the others have had their turns.
  void prefetch(const Wedge& wedge, bool goes_on) const {
    __builtin_prefetch(&expansion_.portals_[wedge.exit & -static_cast<Exit>(goes_on)]);
  }

  /// Whether the wedge splits. The part left of the apex is written to `spare` either way.
  bool step(Wedge* wedges, std::uint32_t at, std::uint32_t spare) {
    Wedge& wedge = wedges[at];
    const std::uint32_t next = wedge.next;
    const Portal& portal = expansion_.portals_[wedge.exit];
    if constexpr (WithBeams) {
      beams_->push_back(
          {triangle_of(triangulation_.mesh().twin(wedge.exit)), wedge.vertex, wedges[next].vertex});
    }
    const Point apex = eye_.bearing(portal.apex_point);
    const auto from_right = eye_.lean(wedge.bearing, apex);
    const auto from_left = eye_.lean(apex, wedges[next].bearing);
    if (from_right == 0) [[unlikely]]
      wedge.grazes = true;
    if (from_left == 0) [[unlikely]]
      wedges[next].grazes = true;
    const bool goes_right = from_right >= 1;
    const bool splits = goes_right & (from_left >= 1);

    // Field by field: GCC would build a whole one on the stack, and stall in copying it.
    Wedge& left = wedges[spare];
    left.bearing = apex;
    left.vertex = portal.apex;
    left.next = next;
    left.exit = portal.exits[0];
    left.grazes = false;
    wedge.exit = portal.exits[goes_right];
    wedge.next = next ^ ((next ^ spare) & -static_cast<std::uint32_t>(splits));
    if constexpr (Field::is_limited) {
      left.right_overshoot = overshoot(portal.apex_point);
      left.left_overshoot = wedge.left_overshoot;
      (goes_right ? wedge.left_overshoot : wedge.right_overshoot) = left.right_overshoot;
      if (splits) left.sides = field_.sides_of(apex);
      limit(wedge, splits);
      if (splits) limit(left, true);
    }
    return splits;
  }

  /// Gives a wedge up if it has left the range, or if it is new and outside the cone.
  void limit(Wedge& wedge, bool is_new) {
    Wedge& left = wedges_[wedge.next];
    if (is_new && !field_.meets(wedge.sides, left.sides)) {
      wedge.exit = given_up;
      wedge.grazes = left.grazes = true;
    } else if (wedge.exit < wall_bit && (wedge.right_overshoot & wedge.left_overshoot) != 0) {
      wedge.exit = given_up;
    }
  }

  std::uint8_t overshoot(Point point) const {
    return static_cast<std::uint8_t>(field_.overshoot(point));
  }

  template <class T>
  static void make_room(std::vector<T>& items, std::size_t size) {
    if (items.size() < size) items.resize(2 * size);
  }

  void add_ray(const Wedge& ray) {
    sight_.rays.push_back({static_cast<std::uint32_t>(sight_.vertices.size()),
                           ray.exit == given_up ? none : ray.exit - wall_bit, none});
    if (!field_.includes(ray.sides) || !in_range(ray.vertex)) return;
    sight_.vertices.push_back(ray.vertex);
    if (ray.grazes) walk_beyond(ray.vertex);
  }

  /// Adds the vertices that the ray meets after its first.
  void walk_beyond(VertexId nearest) {
    const RationalPoint toward = triangulation_.point(nearest);
    const auto walk = [&](VertexId from) { return walk_from(from, nearest, toward); };
    for (VertexId vertex = nearest;;) {
      // Beams need the triangles on the way.
      if constexpr (WithBeams || !std::is_same_v<Eye, GridEye>) {
        vertex = walk(vertex);
      } else {
        vertex = expansion_.hops_.next(vertex, eye_.bearing(toward.floor()), walk);
      }
      if (vertex == none || !in_range(vertex)) return;
      sight_.vertices.push_back(vertex);
    }
  }

  /// The ray's next vertex, or none if it ends or leaves the range before one.
  VertexId walk_from(VertexId from, VertexId nearest, const RationalPoint& toward) {
    const LocatedPoint start{triangulation_.point(from), LocatedPoint::Kind::on_vertex,
                             triangulation_.wall(from)};
    const Mesh& mesh = triangulation_.mesh();
    for (RayWalk walk(triangulation_, place_.point, toward, start); !walk.ended(); walk.advance()) {
      if constexpr (WithBeams) beams_->push_back({walk.triangle(), nearest, nearest});
      if (walk.vertex() != none) return walk.vertex();
      if (mesh.twin(walk.edge()) == none) {
        sight_.rays.back().walked_to = mesh.origin(walk.edge());
      } else if ((field_.overshoot(triangulation_.tail(walk.edge())) &
                  field_.overshoot(triangulation_.head(walk.edge()))) != 0) {
        break;
      }
    }
    return none;
  }

  bool in_range(VertexId vertex) const {
    return field_.overshoot(triangulation_.point(vertex)) == 0;
  }

  const Expansion& expansion_;
  const Triangulation& triangulation_;
  const LocatedPoint& place_;
  Eye eye_;
  Field field_;
  Sight& sight_;
  std::vector<Wedge>& wedges_;
  std::vector<Beam>* beams_;
};

Expansion::Expansion(const Triangulation& triangulation)
    : triangulation_(triangulation),
      portals_(triangulation.mesh().edge_count()),
      hops_(triangulation) {
  const Mesh& mesh = triangulation.mesh();
  for (HalfEdge edge = 0; edge < mesh.edge_count(); ++edge) {
    const HalfEdge entry = mesh.twin(edge);
    if (entry == none) continue;
    const VertexId apex = mesh.apex(entry);
    portals_[edge] = {triangulation.point(apex),
                      apex,
                      {exit_through(previous(entry)), exit_through(next(entry))}};
  }
}

Expansion::Exit Expansion::exit_through(HalfEdge edge) const {
  const Mesh& mesh = triangulation_.mesh();
  return mesh.twin(edge) == none ? wall_bit + mesh.origin(edge) : edge;
}

template <bool WithBeams>
bool Expansion::sweep(const LocatedPoint& eye, const LookLimits& limits, Sight& sight,
                      std::vector<Beam>* beams, std::size_t most_beams) const {
  if (!eye.point.on_grid()) {
    using Field = FieldOfView<RationalEye>;
    return Sweep<RationalEye, Field, WithBeams>(*this, eye, Field(eye.point, limits), sight, beams)
        .run(most_beams);
  }
  if (limits.cone || limits.range) {
    using Field = FieldOfView<GridEye>;
    return Sweep<GridEye, Field, WithBeams>(*this, eye, Field(eye.point, limits), sight, beams)
        .run(most_beams);
  }
  return Sweep<GridEye, FullField, WithBeams>(*this, eye, {}, sight, beams).run(most_beams);
}

void Expansion::look(const LocatedPoint& eye, const LookLimits& limits, Sight& sight) const {
  sweep<false>(eye, limits, sight, nullptr, 0);
}

bool Expansion::illuminate(const LocatedPoint& eye, const LookLimits& limits, Sight& sight,
                           std::vector<Beam>& beams, std::size_t most_beams) const {
  beams.clear();
  return sweep<true>(eye, limits, sight, &beams, most_beams);
}

}  // namespace coopguard
