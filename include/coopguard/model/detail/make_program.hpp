#pragma once

#include <algorithm>
#include <memory>
#include <vector>

#include "coopguard/model/detail/describe.hpp"
#include "coopguard/model/detail/message_names.hpp"
#include "coopguard/model/detail/packing.hpp"
#include "coopguard/model/detail/program.hpp"
#include "coopguard/model/detail/unpacked_lights.hpp"

namespace coopguard::detail {

template <class A, template <class> class ViewOf, template <class> class ActionOf>
concept StepsBy = requires(typename A::State state, const ViewOf<typename A::Message>& view,
                           ActionOf<typename A::Message>& action) {
  A::step(state, view, action);
};

template <class A>
concept Attends = requires(const typename A::State state, Word id) {
  { A::attention(state, id) } -> std::same_as<Attention>;
};

template <class A>
concept Halts = std::is_same_v<decltype(A::State::halted), bool>;

template <class A>
concept EndsInSilence = A::ends_in_silence;

template <class A>
concept LightsStay = A::lights_stay;

/// A type with no data of its own. docs/writing-an-algorithm.md lists its members.
template <class A>
concept Algorithm = std::is_empty_v<A> &&
    (Attends<A> || Halts<A> || EndsInSilence<A>)&&(StepsBy<A, View, Action> ||
                                                   StepsBy<A, ProximityView, ProximityAction>);

template <class A>
concept KeepsNotebook = A::keeps_notebook;

template <class A>
concept UsesCoins = A::uses_coins;

template <class A>
constexpr std::span<const AlgorithmParameter> parameters_of() {
  if constexpr (requires { std::span<const AlgorithmParameter>(A::parameters); }) {
    return A::parameters;
  } else {
    return {};
  }
}

template <Algorithm A>
inline constexpr Perception perception_of =
    StepsBy<A, View, Action> ? Perception::depth : Perception::proximity;

/// Unpacks a state, calls the algorithm's step, and packs what comes of it. A step could
/// hide bits in the padding of its state, so attention() gets one that is unpacked anew. The
/// built-in algorithms are spared that time.
template <Algorithm A, bool IsBuiltIn>
class InterpreterOf final : public Interpreter {
 public:
  using State = typename A::State;
  using Message = typename A::Message;

  static_assert(Packing<State>::footprint.all_words() <= max_words, "the state has too many words");
  static_assert(Packing<Message>::footprint.all_words() <= max_words,
                "the message has too many words");

  explicit InterpreterOf(const RunSettings& settings)
      : word_bits_(settings.word_bits),
        seed_(settings.seed),
        is_traced_(settings.is_traced),
        parameters_(parameters_of<A>(), ""),
        state_(limbs_for(Packing<State>::footprint.bits(word_bits_))),
        message_(limbs_for(Packing<Message>::footprint.bits(word_bits_))) {
    for (std::size_t i = 0; i < settings.parameters.size(); ++i)
      parameters_.set(parameters_of<A>()[i].name, settings.parameters[i]);
  }

  void set_round(std::uint64_t round) override { round_ = round; }

  StepResult start(Word id, std::span<Limb> packed) override {
    pack(State{}, packed, "state");
    return recall(id, packed, std::nullopt);
  }

  StepResult recall(Word id, std::span<const Limb> packed,
                    std::optional<std::span<const Limb>> message) override {
    const auto state = unpack<State>(packed);
    StepResult result;
    const BitWriter bits = pack(state, state_, "state");
    result.new_state = {bits.size(), attention_of(state, id), bits.alarm()};
    if (message) result.message = light(unpack_message(*message));
    return result;
  }

  void set_lights(std::span<const PackedLight> lights) override { lights_.reset(lights, round_); }

  void share_lights_of(const Interpreter& other) override {
    lights_.borrow(static_cast<const InterpreterOf&>(other).lights_);
  }

  StepResult step(Word id, const Observation& observation, std::span<Limb> packed,
                  Notebook* notebook) override {
    const std::uint64_t notes_before = notebook == nullptr ? 0 : notebook->hash();
    auto state = unpack<State>(packed);
    StepResult result;
    if constexpr (!Attends<A>) {
      if (has_halted(state)) return result;
    }
    if constexpr (!shares_lights) set_lights(lights_.packed());
    std::optional<Message> message;
    const BasicView<BasicLight<Message, Position>> lights(id, word_bits_, lights_, parameters_);
    result.effects.is_traced = is_traced_;
    std::optional<Coins> coins;
    if constexpr (UsesCoins<A>) coins.emplace(seed_, id, round_);
    ActionOf action(message, result.effects, notebook, coins ? &*coins : nullptr);
    if constexpr (has_depth) {
      A::step(state, View<Message>(lights, observation.depth), action);
    } else {
      A::step(state, ProximityView<Message>(lights, observation.proximity), action);
    }

    const BitWriter bits = pack(state, state_, "state");
    if (!std::ranges::equal(state_, packed) ||
        (notebook != nullptr && notebook->hash() != notes_before)) {
      std::ranges::copy(state_, packed.begin());
      result.new_state = {bits.size(),
                          IsBuiltIn || !Attends<A> ? attention_of(state, id)
                                                   : attention_of(unpack<State>(packed), id),
                          bits.alarm()};
    }
    if (message) result.message = light(*message);
    if constexpr (!LightsStay<A>) result.effects.goes_dark = false;
    return result;
  }

  std::string describe_state(std::span<const Limb> packed) const override {
    return FieldList::of(unpack<State>(packed), round_, word_bits_);
  }

  std::string describe_message(std::span<const Limb> packed) const override {
    return FieldList::of(unpack_message(packed), round_, word_bits_);
  }

 private:
  static constexpr bool has_depth = perception_of<A> == Perception::depth;
  using Position = std::conditional_t<has_depth, RationalPoint, Bearing>;

  using ActionOf = std::conditional_t<has_depth, Action<Message>, ProximityAction<Message>>;

  /// A message with a `mutable` field would be memory that the agents on a point share.
  static constexpr bool shares_lights = is_immutable<Message>();

  static bool has_halted(const State& state) {
    if constexpr (Halts<A>) {
      return state.halted;
    } else {
      return false;
    }
  }

  static Attention attention_of(const State& state, Word id) {
    if constexpr (Attends<A>) {
      return A::attention(state, id);
    } else {
      if (has_halted(state)) return {.mode = Attention::Mode::halted};
      return {.senses = has_depth ? Senses{LookLimits{}, true, true, false, true, true, true}
                                  : Senses{.panorama = true, .head_count = true}};
    }
  }

  StepResult::Message light(const Message& message) {
    const std::size_t bits = pack(message, message_, "light").size();
    return {std::span(message_).first(limbs_for(bits)), bits, keys_of(message), range_of(message)};
  }

  static std::optional<KeyRange> range_of(const Message& message) {
    if constexpr (requires { A::range(message); }) {
      return A::range(message);
    } else {
      return std::nullopt;
    }
  }

  static Keys keys_of(const Message& message) {
    if constexpr (requires { A::keys(message); }) {
      return A::keys(message);
    } else {
      return {};
    }
  }

  template <class T>
  BitWriter pack(const T& value, std::span<Limb> limbs, const char* subject) const {
    return pack_into(limbs, value, word_bits_, round_, subject);
  }

  template <class T>
  T unpack(std::span<const Limb> limbs) const {
    // NOLINTNEXTLINE(bugprone-branch-clone): parentheses clear the padding too.
    T value = IsBuiltIn ? T{} : T();
    unpack_into(value, limbs, word_bits_, round_);
    return value;
  }

  /// A light has only the limbs that it uses.
  Message unpack_message(std::span<const Limb> used) const {
    std::vector<Limb> whole(used.begin(), used.end());
    whole.resize(message_.size());
    return unpack<Message>(whole);
  }

  unsigned word_bits_;
  std::uint64_t seed_;
  bool is_traced_;
  Parameters parameters_;
  std::uint64_t round_ = 0;
  std::vector<Limb> state_;
  std::vector<Limb> message_;
  UnpackedLights<Message, Position> lights_{word_bits_};
};

template <Algorithm A, bool IsBuiltIn = false>
constexpr Program make_program() {
  return {
      .interpreter = [](const RunSettings& settings) -> std::unique_ptr<Interpreter> {
        return std::make_unique<InterpreterOf<A, IsBuiltIn>>(settings);
      },
      .state_budget =
          [](unsigned word_bits) { return Packing<typename A::State>::footprint.bits(word_bits); },
      .message_budget =
          [](unsigned word_bits) {
            return Packing<typename A::Message>::footprint.bits(word_bits);
          },
      .keeps_notebook = KeepsNotebook<A>,
      .uses_coins = UsesCoins<A>,
      .lights_stay = LightsStay<A>,
      .ends_in_silence = EndsInSilence<A>,
      .lights_count_down = Packing<typename A::Message>::footprint.counts_down,
      .perception = perception_of<A>,
      .kind_of = MessageNames<typename A::Message>::of,
      .parameters = parameters_of<A>()};
}

template <Algorithm A>
inline constexpr Program program_of = make_program<A>();

}  // namespace coopguard::detail
