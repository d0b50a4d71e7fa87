#pragma once

#include <concepts>

#include "coopguard/model/keys.hpp"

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

Key key_of(Topic topic, std::integral auto... parts) {
  return make_key({static_cast<Word>(topic), static_cast<Word>(parts)...});
}

}  // namespace coopguard::phases
