// An algorithm of one's own: a guard on every corner that hides something from another guard.
//
// The agents walk as one crowd, depth first, to each such corner. One stays behind there, and from
// then on tells the crowd where to go whenever it comes by. The shortest path from the first guard
// to any point bends only round such corners, so the guards see all of the polygon, and are
// connected.

#include <algorithm>
#include <coopguard/cli/main.hpp>
#include <cstdint>
#include <optional>
#include <variant>
#include <vector>

using namespace coopguard;

namespace {

std::size_t agents_on(const RationalPoint& point, const std::vector<Crowd>& crowds) {
  const auto crowd = std::ranges::lower_bound(crowds, point, {}, &Crowd::position);
  return crowd != crowds.end() && crowd->position == point ? crowd->count : 0;
}

/// A vertex at the edge of a shadow that has no guard yet.
std::optional<Point> open_corner(const Outline& seen, const std::vector<Crowd>& crowds) {
  bool wall_before = seen.back().wall_follows;
  for (const Corner& corner : seen) {
    const bool hides = corner.is_vertex && !(wall_before && corner.wall_follows);
    if (hides && agents_on(corner.point, crowds) == 0) return corner.point.floor();
    wall_before = corner.wall_follows;
  }
  return std::nullopt;
}

struct Corners {
  static constexpr Description description{
      .name = "corners",
      .agents = [](std::size_t vertices, std::size_t /*holes*/) { return vertices + 1; },
      .guard_bound = [](std::size_t vertices, std::size_t /*holes*/) { return vertices; },
      .round_bound = "O(n)",
      .broadcast_bound = "O(n)"};

  enum class Role : std::uint8_t { starting, counting, walking, guarding };

  struct State {
    Role role = Role::starting;
    Word turn = 0;        ///< How many agents will take a post before this one.
    Point way_back = {};  ///< Where a guard came from. The first one has its own post here.
    bool halted = false;
  };

  struct Hello {};
  struct Go {
    Point to;
    bool is_new = false;
  };
  using Message = std::variant<Hello, Go>;

  static void step(State& self, const View<Message>& view, Action<Message>& action) {
    const Point here = view.position().floor();
    switch (self.role) {
      case Role::starting:
        action.begin_phase("order");
        action.move_to(view.look().vertices.front().point);
        action.show(Hello{});
        self.role = Role::counting;
        break;
      case Role::counting:
        self.turn = view.lights_before(view.id());
        self.role = self.turn == 0 ? Role::guarding : Role::walking;
        self.way_back = here;
        break;
      case Role::walking:
        // Only the guard whom the crowd is visiting shows a light.
        for (const Light<Message>& light : view.lights()) {
          const Go& go = *light.as<Go>();
          action.move_to(go.to);
          self.halted = go.to == here;
          if (go.is_new && --self.turn == 0) self = {.role = Role::guarding, .way_back = here};
        }
        break;
      case Role::guarding:
        if (agents_on(here, view.agents()) == 1 || view.find_light(view.id()) != nullptr) break;
        const std::optional<Point> corner = open_corner(view.visibility_polygon(), view.agents());
        action.begin_phase("search");
        action.show(Go{corner.value_or(self.way_back), corner.has_value()});
        if (corner) action.annotate({topics::segment, {here, *corner}});
        self.halted = !corner;
    }
  }
};

}  // namespace

int main(int argc, char** argv) { return run_main<Corners>(argc, argv); }
