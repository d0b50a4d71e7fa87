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

  Display display() const {
    return {.beckons = beckons,
            .message = message ? std::optional(std::span(*message)) : std::nullopt};
  }
};

/// What the coordinator knows of an agent. Its state stays on its host.
struct Agent {
  Word id = 0;
  Place place;
  std::optional<Light> light = {};
  std::uint64_t state_hash = 0;
  // These follow from the state.
  Senses senses = {};
  bool has_halted = false;
  bool counts_down = false;
};

/// All agents between two rounds, in order of ID.
using Configuration = std::vector<Agent>;

}  // namespace coopguard::reference
