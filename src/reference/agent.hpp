#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "coopguard/geometry/rational_point.hpp"
#include "coopguard/model/attention.hpp"
#include "host/protocol.hpp"

namespace coopguard::reference {

/// Where an agent is, and what it can tell of its last move under proximity perception.
struct Place {
  RationalPoint position;
  std::optional<RationalPoint> came_from = {};
  std::optional<Point> heading = {};  ///< The vertex that it is walking toward.
};

/// A light that is on.
struct Light {
  bool beckons = false;
  std::optional<std::vector<Limb>> message;

  /// Nothing if the display is empty.
  static std::optional<Light> of(const Display& display) {
    if (!display.message) return display.beckons ? std::optional(Light{true, {}}) : std::nullopt;
    return Light{display.beckons, std::vector(display.message->begin(), display.message->end())};
  }

  Display display() const {
    return {.beckons = beckons,
            .message = message ? std::optional(std::span(*message)) : std::nullopt};
  }

  friend bool operator==(const Light&, const Light&) = default;
};

/// What an agent has decided in its look, and has not yet done.
struct Intent {
  bool has_set_its_light = false;
  bool shows = false;               ///< Whether setting the light is a broadcast.
  std::optional<Light> light = {};  ///< What it will then have.
  std::uint64_t light_bits = 0;
  std::optional<Place> destination = {};  ///< With the point that it set out from.
  std::uint8_t parts_gone = 0;
};

/// What an agent has done in this epoch.
enum class InEpoch : std::uint8_t { nothing, began_a_cycle, finished_it };

/// Where an agent is in its cycles of looking, setting its light and moving.
struct Activity {
  std::uint64_t looks = 0;            ///< Its own clock, for its countdowns and coins.
  std::optional<Intent> intent = {};  ///< Nothing between two cycles.
  InEpoch in_epoch = InEpoch::nothing;
  /// It has decided to change nothing, and nothing in the world has changed since.
  bool is_quiet = false;
  bool has_crashed = false;
};

/// What the coordinator knows of an agent. Its state stays on its host.
struct Agent {
  Word id = 0;
  Place place;
  std::optional<Light> light = {};
  Activity activity = {};
  std::uint64_t state_hash = 0;
  // These follow from the state.
  Senses senses = {};
  bool has_halted = false;
  bool counts_down = false;

  bool is_live() const { return !activity.has_crashed; }
};

/// All agents between two rounds, in order of ID.
using Configuration = std::vector<Agent>;

std::uint64_t hash_of(const Light& light, Word id);
/// A sum over every agent's state, position and light, and over the crashes.
std::uint64_t hash_of(const Configuration& configuration);

}  // namespace coopguard::reference
