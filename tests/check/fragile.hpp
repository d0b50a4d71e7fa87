#pragma once

#include "algorithms/healing/corners.hpp"
#include "algorithms/healing/healing.hpp"
#include "algorithms/phases/fleet/expected.hpp"
#include "coopguard/model/description.hpp"

// Small algorithms that each work until one adversary comes: healing, with a bad habit.

namespace coopguard::test::fragile {

using Healing = healing::Agent;
using Message = Healing::Message;
using Role = Healing::Role;

struct Memory {
  Healing::State healing;
  std::uint8_t cycles = 0;  ///< Up to 3.
  bool is_marked = false;
  Point point = {};
};

/// What a habit is given. If it returns true, it has taken the agent's turn.
struct Cycle {
  Memory& self;
  const View<Message>& view;
  Action<Message>& action;
  healing::Corners corners = healing::corners_in(view.visibility_polygon(), view.position());

  bool is_convex() const { return !corners.here && corners.adjacent.empty(); }
  bool sees_a_keeper(bool here) const {
    return std::ranges::any_of(view.lights(), [&](const Light<Message>& light) {
      return light.as<healing::Keep>() != nullptr && (!here || light.position == view.position());
    });
  }

  /// All show a light in their first cycle, and read those lights in their second.
  bool roll_call(bool is_marked) const {
    if (self.cycles == 1) action.show(healing::Gather{});
    if (self.cycles == 2) action.go_dark();
    if (self.cycles == 2) self.is_marked = is_marked;
    return self.cycles <= 2;
  }

  bool keep() const {
    self.healing.role = Role::keeper;
    action.show(healing::Keep{.hops = {}, .founder = view.id()});
    return true;
  }
};

template <class Habit>
struct WithAHabit {
  using State = Memory;
  using Message = fragile::Message;

  static constexpr bool lights_stay = true;
  static constexpr bool ends_in_silence = true;
  /// A polygon has at least three convex vertices.
  static constexpr Description description{
      .name = Habit::name,
      .agents = [](std::size_t vertices,
                   std::size_t) { return std::max<std::size_t>(2, vertices - 2); },
      .guard_bound = [](std::size_t vertices,
                        std::size_t) { return std::max<std::size_t>(1, vertices - 3); },
      .tolerates = Habit::claims};

  static void step(Memory& self, const View<Message>& view, Action<Message>& action) {
    if (self.cycles < 3) ++self.cycles;
    if (!Habit::takes_over({self, view, action})) Healing::step(self.healing, view, action);
  }
};

/// Whoever hears nobody in the roll call takes itself to be alone, and stays.
struct ReadsSilence {
  static constexpr std::string_view name = "reads-silence";
  static constexpr Adversaries claims{};
  static bool takes_over(const Cycle& now) {
    return now.roll_call(now.view.light_count() == 1) || now.self.is_marked;
  }
};

/// Alone on a corner, it skips its claim. That is sound as long as a cycle is one step.
struct TrustsItsLook {
  static constexpr std::string_view name = "trusts-its-look";
  static constexpr Adversaries claims{.scheduler = Scheduler::ssync};
  static bool takes_over(const Cycle& now) {
    if (now.self.healing.role == Role::keeper)
      phases::expect(std::ranges::count_if(now.view.lights(),
                                           [&](const Light<Message>& light) {
                                             return light.as<healing::Keep>() != nullptr &&
                                                    light.position == now.view.position();
                                           }) == 1,
                     "corner of its own");
    return now.self.healing.role == Role::spare && now.corners.here && now.view.head_count() == 1 &&
           now.keep();
  }
};

/// After its first move it takes itself to be on a corner.
struct CountsOnArriving {
  static constexpr std::string_view name = "counts-on-arriving";
  static constexpr Adversaries claims{.scheduler = Scheduler::async};
  static bool takes_over(const Cycle& now) {
    return now.self.cycles > 1 && !now.corners.here && !now.is_convex() && now.keep();
  }
};

/// The least ID goes first, and the others wait until they see it settle.
struct WaitsForALeader {
  static constexpr std::string_view name = "waits-for-a-leader";
  static constexpr Adversaries claims{.private_frames = true};
  static bool takes_over(const Cycle& now) {
    if (now.roll_call(now.view.lights_before(now.view.id()) == 0)) return true;
    now.self.is_marked |= now.is_convex() || now.sees_a_keeper(false);
    return !now.self.is_marked;
  }
};

/// It notes a vertex in one cycle, and goes there in the next. It claims too much.
struct RemembersAPoint {
  static constexpr std::string_view name = "remembers-a-point";
  static constexpr Adversaries claims{.non_rigid = true, .private_frames = true};
  static bool takes_over(const Cycle& now) {
    if (now.self.cycles == 1) now.self.point = now.view.look().vertices.front().point;
    if (now.self.cycles == 2) now.action.move_to(now.self.point);
    return now.self.cycles <= 2;
  }
};

/// The fleet has an agent too many, so the least ID on its point in the roll call never claims a
/// corner.
struct CountsOnOneCrowd {
  static constexpr std::string_view name = "counts-on-one-crowd";
  static constexpr Adversaries claims{.non_rigid = true};
  static bool takes_over(const Cycle& now) {
    const auto is_lesser_here = [&](const Light<Message>& light) {
      return light.owner < now.view.id() && light.position == now.view.position();
    };
    return now.roll_call(std::ranges::none_of(now.view.lights(), is_lesser_here)) ||
           (now.self.is_marked && now.corners.here && !now.sees_a_keeper(true));
  }
};

}  // namespace coopguard::test::fragile
