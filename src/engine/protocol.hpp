#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "model/program.hpp"

// A host is a rank that runs agents. In each round it gets one request and sends one reply, each a
// sequence of tagged records. It numbers its agents from 0.

namespace coopguard {

/// Under proximity perception no coordinate is sent: a scene has whether it is on a vertex for its
/// position, a light has a bearing, and the senses are an optional panorama.
enum class Request : std::uint8_t {
  /// algorithm, perception, word bits, IDs, whether the run resumes, and then a Recollection for
  /// each agent. Answered with their states and lights.
  briefing,
  scene,   ///< position, then a `light` for each that can be seen from it
  light,   ///< owner's ID, position, beckons, optional message
  senses,  ///< optional look, optional visibility polygon, optional visible agents
  step,    ///< agent. It gets the last scene and the last senses.

  // These come alone, between rounds, and their answers have no tags.
  memories,     ///< Answered with each agent's packed state and notebook.
  peak_memory,  ///< Answered in bytes.
};

/// All that an agent had when a snapshot was taken.
struct Recollection {
  std::span<const Limb> state;
  std::span<const Word> notebook;
  bool beckons = false;
  std::optional<std::span<const Limb>> message;
};

/// An agent whose step changes nothing adds nothing to the reply, and an empty request has an empty
/// one.
enum class Reply : std::uint8_t {
  state,    ///< agent, hash of the packed state, its bits, the notebook's bits, attention
  light,    ///< agent, beckons, optional message, its bits, keys
  move,     ///< agent, destination
  stride,   ///< agent, kind, target
  phase,    ///< agent, name
  note,     ///< agent, annotation
  failure,  ///< agent, optional rule, text
  end,      ///< nanoseconds at work
};

}  // namespace coopguard
