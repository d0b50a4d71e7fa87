#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "coopguard/geometry/rational_point.hpp"
#include "coopguard/model/annotation.hpp"
#include "coopguard/model/coins.hpp"
#include "coopguard/model/notebook.hpp"
#include "coopguard/model/proximity_view.hpp"
#include "coopguard/model/view.hpp"
#include "coopguard/model/violation.hpp"

// What an agent does in a round: at most one light, and at most one move. A later move replaces an
// earlier one.

namespace coopguard {

namespace detail {

/// A move in terms of a proximity view.
struct SymbolicMove {
  enum class Kind : std::uint8_t { to_vertex, to_sighting, to_light, toward_vertex, onward };

  Kind kind = Kind::onward;
  Word target = 0;
};

/// The part of an action that does not depend on the algorithm.
struct Effects {
  bool beckons = false;
  bool goes_dark = false;
  bool used_coins = false;
  std::optional<RationalPoint> destination;
  std::optional<SymbolicMove> symbolic_move;
  std::string phase;
  std::vector<Annotation> annotations;
  bool is_traced = true;  ///< Otherwise the observer wants no annotations but the channels.
};

}  // namespace detail

/// What an agent can do under either perception: show a light, and tell the observer things.
template <class Message>
class BasicAction {
 public:
  BasicAction(std::optional<Message>& message, detail::Effects& effects, Notebook* notebook,
              Coins* coins = nullptr)
      : message_(message), effects_(effects), notebook_(notebook), coins_(coins) {}

  void show(Message message) {
    if (message_) throw ModelViolation(Rule::lights, "it showed two messages in one round");
    message_ = std::move(message);
  }

  /// Lights "come to where I am", with or without a message.
  void beckon() { effects_.beckons = true; }

  /// For an algorithm that declares lights_stay: puts its light out, unless it shows a new one.
  void go_dark() { effects_.goes_dark = true; }

  /// Counts this round, and those after it, under the name. Only the observer is told.
  void begin_phase(std::string name) { effects_.phase = std::move(name); }

  void annotate(const Annotation& annotation) {
    if (effects_.is_traced || annotation.topic == topics::channel)
      effects_.annotations.push_back(annotation);
  }

  /// For an algorithm that declares keeps_notebook. Only one agent of a run may write in its own.
  Notebook& notebook() {
    if (notebook_ == nullptr)
      throw ModelViolation(Rule::bounded_state, "its algorithm has no notebook");
    return *notebook_;
  }

  /// For an algorithm that declares uses_coins.
  Coins& coins() {
    if (coins_ == nullptr)
      throw ModelViolation(Rule::coins, "its algorithm does not declare that it uses coins");
    effects_.used_coins = true;
    return *coins_;
  }

 protected:
  detail::Effects& effects() { return effects_; }

 private:
  std::optional<Message>& message_;
  detail::Effects& effects_;
  Notebook* notebook_;
  Coins* coins_;
};

/// Under depth perception.
template <class Message>
class Action : public BasicAction<Message> {
 public:
  using BasicAction<Message>::BasicAction;

  /// The point must be in sight. In lowest terms (x / w, y / w), the three numbers together have at
  /// most max_words words.
  void move_to(RationalPoint destination) { this->effects().destination = std::move(destination); }

  /// Moves to the leader if it is in sight and beckons.
  void follow(const View<Message>& view, Word leader) {
    const Light<Message>* light = view.find_light(leader);
    if (light != nullptr && light->beckons) move_to(light->position);
  }
};

/// Under proximity perception.
template <class Message>
class ProximityAction : public BasicAction<Message> {
 public:
  using BasicAction<Message>::BasicAction;

  void move_to_vertex(Word vertex) { symbolic_move(Kind::to_vertex, vertex); }
  /// By its index in the panorama.
  void move_to_sighting(Word sighting) { symbolic_move(Kind::to_sighting, sighting); }
  void move_to_light(Word owner) { symbolic_move(Kind::to_light, owner); }

  /// As far as the next point where the view of the vertices changes: one that is in line with two
  /// vertices that it sees, on one side of it or on both.
  void walk_toward(Word vertex) { symbolic_move(Kind::toward_vertex, vertex); }
  /// The same, toward the vertex that it is heading for.
  void walk_on() { symbolic_move(Kind::onward, 0); }

  /// Moves to the leader if it is in sight and beckons.
  void follow(const ProximityView<Message>& view, Word leader) {
    const ProximityLight<Message>* light = view.find_light(leader);
    if (light != nullptr && light->beckons) move_to_light(leader);
  }

 private:
  using Kind = detail::SymbolicMove::Kind;

  void symbolic_move(Kind kind, Word target) { this->effects().symbolic_move = {kind, target}; }
};

}  // namespace coopguard
