#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <variant>

#include "coopguard/model/detail/immutable.hpp"
#include "coopguard/model/parameters.hpp"
#include "coopguard/model/violation.hpp"
#include "coopguard/model/word.hpp"

// What a view holds under either perception.

namespace coopguard {

/// What a visible agent showed in the last round.
template <class Message, class Position>
struct BasicLight {
  Word owner = 0;
  Position position;     ///< Where the owner is now.
  bool beckons = false;  ///< "Come to where I am."
  std::optional<Message> message;

  /// For a Message that is a std::variant: the message if it is of this kind, or null.
  template <class Kind>
  const Kind* as() const {
    return message ? std::get_if<Kind>(&*message) : nullptr;
  }
};

namespace detail {

/// The last result of a pure function, kept while the agents that share its argument are stepped.
class SharedResult {
 public:
  /// deduce(arguments...), which is worked out afresh unless no agent can change it.
  template <class T, class... Formals, class... Arguments>
  std::shared_ptr<const T> of(T (*deduce)(Formals...), const Arguments&... arguments) {
    if constexpr (!is_immutable<T>()) return std::make_shared<const T>(deduce(arguments...));
    const auto function = reinterpret_cast<void (*)()>(deduce);
    if (function_ != function) {
      result_ = std::make_shared<const T>(deduce(arguments...));
      function_ = function;
    }
    return std::static_pointer_cast<const T>(result_);
  }

  /// The same result, with a count of references of its own, which another thread does not fight
  /// over.
  SharedResult for_another_thread() const {
    SharedResult copy = *this;
    if (result_)
      copy.result_ = {std::make_shared<std::shared_ptr<const void>>(result_), result_.get()};
    return copy;
  }

 private:
  void (*function_)() = nullptr;
  std::shared_ptr<const void> result_;
};

/// The lights of a view. A message is unpacked only when it is asked for.
template <class SeenLight>
class LightSource {
 public:
  virtual ~LightSource() = default;

  virtual std::size_t size() const = 0;
  virtual Word owner(std::size_t index) const = 0;
  virtual std::size_t before(Word owner) const = 0;
  virtual const SeenLight& at(std::size_t index) = 0;
  virtual SeenLight copy_at(std::size_t index) const = 0;
  virtual std::span<const SeenLight> all() = 0;

  SharedResult shared;  ///< Of from_lights().
};

template <class T>
const T& requested(const T* part, const char* name) {
  if (part != nullptr) return *part;
  throw ModelViolation(Rule::perception, std::string("it read ") + name + " without asking");
}

/// The number of agents on the eye's point.
struct HeadCount {
  std::size_t agents = 0;
};

std::size_t head_count_in(const auto& observation) {
  return requested(observation.head_count, "the head count").agents;
}

}  // namespace detail

/// What an agent knows under either perception: its ID, the size of a word, its algorithm's
/// parameters, and the lights that it sees.
template <class SeenLight>
class BasicView {
 public:
  BasicView(Word id, unsigned word_bits, detail::LightSource<SeenLight>& lights,
            const Parameters& parameters)
      : id_(id), word_bits_(word_bits), lights_(lights), parameters_(parameters) {}

  Word id() const { return id_; }
  unsigned word_bits() const { return word_bits_; }
  const Parameters& parameters() const { return parameters_; }

  /// The visible lights, the agent's own among them, in order of their owners' IDs.
  std::span<const SeenLight> lights() const { return lights_.all(); }

  /// The same as lights().size() and lights()[index], without unpacking all the other messages.
  std::size_t light_count() const { return lights_.size(); }
  const SeenLight& light_at(std::size_t index) const { return lights_.at(checked(index)); }

  /// The same, but the emulator does not keep it. That saves memory where millions are read in
  /// turn.
  SeenLight copy_of_light(std::size_t index) const { return lights_.copy_at(checked(index)); }

  /// How many visible lights have an owner with a smaller ID.
  std::size_t lights_before(Word owner) const { return lights_.before(owner); }

  /// Null if that agent is dark or out of sight.
  const SeenLight* find_light(Word owner) const {
    const std::size_t index = lights_before(owner);
    return index < lights_.size() && lights_.owner(index) == owner ? &lights_.at(index) : nullptr;
  }

  /// As find_light(), for a light that must be there.
  const SeenLight& light_of(Word owner) const {
    if (const SeenLight* light = find_light(owner)) return *light;
    throw ModelViolation(Rule::lights, "it read the light of agent " + std::to_string(owner) +
                                           ", which it does not see");
  }

  /// The same as deduce(lights()). Since that is equal for all agents on one point, the emulator
  /// works it out once for them, if they cannot change it: T must be made of numbers, points,
  /// standard containers, pointers to const and plain structs, with no `mutable` field. Any other T
  /// is worked out at each call.
  template <class T>
  std::shared_ptr<const T> from_lights(T (*deduce)(std::span<const SeenLight>)) const {
    return lights_.shared.of(deduce, lights());
  }
  template <class T>
  std::shared_ptr<const T> from_lights(T (*deduce)(std::span<const SeenLight>,
                                                   const Parameters&)) const {
    return lights_.shared.of(deduce, lights(), parameters_);
  }

 protected:
  /// The same, with an ID of 0.
  BasicView anonymous() const { return {0, word_bits_, lights_, parameters_}; }

 private:
  std::size_t checked(std::size_t index) const {
    if (index >= light_count())
      throw ModelViolation(Rule::lights, "it read a light past the last that it sees");
    return index;
  }

  Word id_;
  unsigned word_bits_;
  detail::LightSource<SeenLight>& lights_;
  const Parameters& parameters_;
};

}  // namespace coopguard
