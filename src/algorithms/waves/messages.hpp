#pragma once

#include <optional>
#include <variant>

#include "algorithms/phases/fleet/expected.hpp"
#include "algorithms/phases/fleet/topics.hpp"
#include "algorithms/waves/demand.hpp"
#include "coopguard/model/action.hpp"

// The lights of `waves`. docs/waves.md has the protocol, and defines its words.

namespace coopguard::waves {

using phases::expected;
using phases::key_of;
using phases::Topic;

inline Key key_at(Topic topic, Point vertex) { return key_of(topic, vertex.x, vertex.y); }

/// A chief, as it moves: we are landing on this vertex.
struct Here {
  Point vertex;
  Word size = 0;
  std::optional<Wave> wave = {};  ///< None on the way home.

  bool asks_the_way() const { return wave && wave->moves_left > 0; }
  Keys keys() const { return asks_the_way() ? Keys{key_at(Topic::visit, vertex)} : Keys{}; }
};

/// A chief, to its members: we are now part of a larger crowd.
struct Join {
  Word old_chief = 0;
  Word chief = 0;
  Word offset = 0;  ///< Add it to your number.

  KeyRange range() const { return {key_of(Topic::crowd, old_chief)}; }
};

/// How the crowd on a vertex goes on.
struct Split {
  Wave wave;
  Word chief = 0;
  Word size = 0;  ///< On a vacant vertex there is one more, who stays as the keeper.
  /// All numbers below this one would take the chief's way, so they need not wake.
  Word kept = 0;
  bool by_demand = false;
};

/// A keeper during a wave: whether there is work below me, and what becomes of my visitors.
struct Sign {
  Point parent;
  Word depth = 0;
  bool open = false;
  bool changed = false;  ///< Since its parent last heard of it.
  Demand demand = {};    ///< As of the last survey.
  std::optional<Split> split = {};

  Keys keys() const {
    if (changed) return {address_of(parent), key_at(Topic::keeper, parent)};
    return open ? Keys{address_of(parent)} : Keys{};
  }
  std::optional<KeyRange> range() const {
    if (!split) return std::nullopt;
    return KeyRange{key_of(Topic::crowd, split->chief), split->kept};
  }
};

/// A keeper, as the survey comes down: this is my parent, and my depth.
struct Call {
  Point vertex;
  Point parent;
  Word depth = 0;
  bool aloud = false;    ///< Also to keepers in sight that would be less deep as its children.
  bool gathers = false;  ///< All vertices have a keeper. Come to the root.

  Keys keys() const {
    Keys keys{address_of(parent), key_at(Topic::call, vertex)};
    if (gathers) keys.add(key_at(Topic::gather, vertex));
    return keys;
  }
  std::optional<KeyRange> range() const {
    return aloud ? std::optional(KeyRange{key_of(Topic::depth), depth + 2}) : std::nullopt;
  }
};

/// A keeper, as the survey goes up: the demand at and below me. Crowds here, go to my parent.
struct Report {
  Point vertex;
  Point parent;
  Demand demand;

  Keys keys() const {
    return {address_of(parent), key_at(Topic::keeper, parent), key_at(Topic::leave, vertex)};
  }
};

/// The root: a wave begins.
struct Launch {
  Point root;
  Wave wave;

  Keys keys() const { return {key_at(Topic::leave, root)}; }
};

/// The root: all are here. Show your vertices.
struct Muster {
  static Keys keys() { return {key_of(Topic::survey)}; }
};

/// What a former keeper knows of its vertex.
struct Holding {
  Point vertex;
  Point ahead;  ///< The end of its wall.
  Point parent;
  Word depth = 0;
};

/// On the way to the posts: the agents with these numbers go on to this vertex, after this guide.
struct Branch {
  Point vertex;
  Word guide = 0;
  Word first = 0;
  Word last = 0;

  KeyRange range() const { return {key_of(Topic::ordinal), first, last}; }
};

using Message = std::variant<Here, Join, Sign, Call, Report, Launch, Muster, Holding, Branch>;
using View = coopguard::View<Message>;
using Action = coopguard::Action<Message>;
using Light = coopguard::Light<Message>;

/// The light's message if it is of this kind and its owner stands on the viewer's point, or null.
template <class Kind>
const Kind* beside(const View& view, const Light& light) {
  return light.position == view.position() ? light.as<Kind>() : nullptr;
}

/// The light's message if it is of this kind and comes from a child of the viewer's vertex, or
/// null.
template <class Kind>
const Kind* from_child(const View& view, const Light& light) {
  const Kind* message = light.as<Kind>();
  return message != nullptr && view.position() == message->parent &&
                 light.position != view.position()
             ? message
             : nullptr;
}

/// The first message of this kind on the viewer's point, or null.
template <class Kind>
const Kind* first_beside(const View& view) {
  for (const Light& light : view.lights()) {
    if (const Kind* message = beside<Kind>(view, light)) return message;
  }
  return nullptr;
}

}  // namespace coopguard::waves
