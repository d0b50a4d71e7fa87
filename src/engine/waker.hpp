#pragma once

#include <cstddef>
#include <cstdint>
#include <mutex>
#include <optional>
#include <span>
#include <vector>

#include "engine/due_set.hpp"
#include "engine/number_index.hpp"
#include "engine/wake_index.hpp"
#include "world/lights.hpp"
#include "world/point_index.hpp"

namespace coopguard {

/// Finds the agents that lights wake, without trying each light on each listener.
///
/// A key with few listeners is tried on those. For a key with many, one look from each point that
/// shows it finds the listeners in sight. That needs them in a PointIndex, so it is done only for
/// the agents that follow nobody and thus stay put. Where many lights have one range, the looks are
/// taken from its listeners instead, if those are fewer. Followers are found by their keys, and one
/// line of sight is tested for a whole convoy.
class Waker {
 public:
  Waker(World& world, std::size_t agents);

  // Threads may call these five for different agents. They take effect by commit() at the latest.

  /// Replaces what an agent waits for.
  void listen(AgentIndex agent, const Keys& keys, std::optional<NumberedKey> number, bool follows);
  /// For an agent that is due anyway. Its keys are left, as it mostly goes back to sleep on the
  /// same.
  void stop_listening(AgentIndex agent) { by_number_.listen(agent, std::nullopt); }
  /// Each thread must call it after those two.
  void flush() { by_number_.flush(); }

  /// Of an agent that is in no convoy.
  void note_move(AgentIndex agent) { listeners_[agent].is_in_place = false; }

  /// Call it for each listener that was stepped, when all have moved.
  void note_location(AgentIndex agent);

  void commit();

  void wake(const Lights& lights, DueSet& due);

  /// Starts to load where the agent's keys are. Some time later, prefetch_keys() does so for them.
  void prefetch(AgentIndex agent) const { by_key_.prefetch(agent); }
  void prefetch_number(AgentIndex agent) const { by_number_.prefetch(agent); }
  void prefetch_keys(AgentIndex agent) const { by_key_.prefetch_keys(agent); }

  Keys keys_of(AgentIndex agent) const { return by_key_.keys_of(agent); }
  /// Of the lights that wake() last had, the owner of the first that the agent sees and whose range
  /// holds its number, or none.
  AgentIndex first_in_range(AgentIndex agent) const {
    return first_in_range_.empty() ? none : first_in_range_[agent];
  }

 private:
  struct Listener {
    bool is_resident = false;  ///< It waits for something, and follows nobody.
    bool is_in_place = true;   ///< Whether `residents_` is right about it.
  };

  /// How many a thread takes at a time.
  static constexpr std::size_t few_lights = 16;

  /// Followers have their numbers under other keys than residents.
  static Key of_followers(Key key) { return Key{static_cast<std::uint64_t>(key) ^ golden_gamma}; }

  void wake_by_key(const Lights& lights, std::span<const Lights::Beacon> beacons, DueSet& due);
  void wake_by_ranges(const Lights& lights, DueSet& due);
  void wake_in_range(AgentIndex agent, AgentIndex owner, DueSet& due);
  bool try_on_listeners(const KeyRange& range, AgentIndex owner, const LocatedPoint& source,
                        DueSet& due);
  bool look_from_listeners(const Lights& lights, std::span<const Lights::Ranged> alike,
                           DueSet& due);
  void place(AgentIndex agent);
  std::span<const AgentIndex> residents_in_sight(const LocatedPoint& eye);

  World& world_;
  std::vector<Listener> listeners_;
  WakeIndex by_key_;
  NumberIndex by_number_;
  std::optional<PointIndex> residents_;  ///< From the first look on.
  std::once_flag has_residents_;
  parallel::SharedList<AgentIndex> moved_;
  parallel::SharedList<const Lights::Beacon*> to_look_from_;
  parallel::PerThread<std::vector<AgentIndex>> in_sight_;
  std::vector<AgentIndex> first_in_range_;
  parallel::SharedList<AgentIndex> in_a_range_;
  parallel::SharedList<Lights::Ranged> wide_ranges_;  ///< Those with many residents.
};

}  // namespace coopguard
