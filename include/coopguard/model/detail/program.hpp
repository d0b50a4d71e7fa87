#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "coopguard/model/action.hpp"
#include "coopguard/model/attention.hpp"
#include "coopguard/model/detail/bits.hpp"
#include "coopguard/model/view.hpp"

// An algorithm with its types erased, as the engine runs it.

namespace coopguard::detail {

enum class Perception : std::uint8_t { depth, proximity };

constexpr std::string_view name_of(Perception perception) {
  return perception == Perception::depth ? "depth" : "proximity";
}

/// What the agents on one point perceive. Only the part for the run's perception is ever filled.
struct Observation {
  DepthObservation depth;
  ProximityObservation proximity;
};

/// A visible light whose message is still bits.
struct PackedLight {
  Word owner = 0;
  RationalPoint position;  ///< Under depth perception,
  Bearing bearing;         ///< and under proximity perception.
  bool beckons = false;
  std::optional<std::span<const Limb>> message;
};

/// The outcome of one agent's step. Its spans last until the interpreter is next used.
struct StepResult {
  struct NewState {
    std::size_t bits = 0;
    Attention attention;
    std::uint64_t alarm = 0;  ///< The round in which its first Countdown ends, if one runs.
  };
  struct Message {
    std::span<const Limb> limbs;
    std::size_t bits = 0;
    Keys keys;
    std::optional<KeyRange> range;
  };

  std::optional<NewState> new_state;  ///< Absent if the state is as it was.
  std::optional<Message> message;
  Effects effects;
};

/// What an interpreter must know of its run. Of these, agents are told only the size of a word
/// and the parameters.
struct RunSettings {
  unsigned word_bits = 0;
  std::uint64_t seed = 0;
  bool is_traced = false;
  std::vector<Word> parameters = {};  ///< As Parameters::values(). Without any, the usual ones.
};

/// Steps agents whose states the caller keeps, packed. It keeps nothing of an agent itself.
class Interpreter {
 public:
  virtual ~Interpreter() = default;

  /// Countdowns and coins follow from the round, which no agent is told.
  virtual void set_round(std::uint64_t round) = 0;

  /// Writes the initial state.
  virtual StepResult start(Word id, std::span<Limb> state) = 0;

  /// The step that would have left the agent with this state and this message.
  virtual StepResult recall(Word id, std::span<const Limb> state,
                            std::optional<std::span<const Limb>> message) = 0;

  /// Sets the lights that the following steps see, and forgets all that was worked out from the
  /// last ones. They must stay valid until the next call.
  virtual void set_lights(std::span<const PackedLight> lights) = 0;

  /// Instead, shares the lights of an interpreter of the same program, which must then be left
  /// alone.
  virtual void share_lights_of(const Interpreter& other) = 0;

  /// The notebook is null unless the program keeps one.
  virtual StepResult step(Word id, const Observation& observation, std::span<Limb> state,
                          Notebook* notebook) = 0;

  /// For the observer, as FieldList has it.
  virtual std::string describe_state(std::span<const Limb> state) const = 0;
  virtual std::string describe_message(std::span<const Limb> message) const = 0;
};

/// What the engine knows of an algorithm.
struct Program {
  std::unique_ptr<Interpreter> (*interpreter)(const RunSettings& settings);
  /// The most bits that the types can pack to.
  std::size_t (*state_budget)(unsigned word_bits);
  std::size_t (*message_budget)(unsigned word_bits);
  bool keeps_notebook;
  bool uses_coins;
  bool lights_stay;
  bool ends_in_silence;
  bool lights_count_down;  ///< Whether a message can hold a Countdown.
  Perception perception;
  /// The name of a packed message's kind.
  std::string_view (*kind_of)(std::span<const Limb> message);
  std::span<const AlgorithmParameter> parameters;
};

/// A light is its owner's ID, a bit that beckons, a bit that announces a message, and the message.
constexpr std::size_t light_bits(unsigned word_bits, std::size_t message_bits) {
  return word_bits + 2 + message_bits;
}

}  // namespace coopguard::detail
