#pragma once

#include <array>
#include <concepts>

#include "coopguard/model/keys.hpp"
#include "geometry/hash.hpp"

namespace coopguard::phases {

/// The kinds of thing that an agent can sleep on. One list keeps their keys apart.
enum class Topic : Word {
  ordinal,
  door,
  survey,
  finish,
  tile,
  watch,
  crowd,
  visit,
  keeper,
  call,
  gather,
  depth,
  leave,
  rows
};

/// As make_key(), in a form of which the compiler works out the topic's part.
Key key_of(Topic topic, std::integral auto... parts) {
  return Key{hash_all(std::array{static_cast<Word>(topic), static_cast<Word>(parts)...})};
}

}  // namespace coopguard::phases
