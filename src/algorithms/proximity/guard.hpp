#pragma once

#include <array>
#include <optional>

#include "algorithms/proximity/messages.hpp"
#include "coopguard/model/attention.hpp"

namespace coopguard::proximity {

/// Every agent but the explorer. A spare one holds no tile, and waits on corner u of the root.
///
/// A guard holds the two tiles that its triplet covers, and stands on the triplet's vertex. While
/// the root is uncovered, a guard on one of its corners holds that too.
struct Guard {
  struct Held {
    Tile tile;
    Corner corner = Corner::u;     ///< Where the guard is.
    std::array<bool, 2> traced{};  ///< The sides whose first end the explorer was just on.
  };

  std::array<std::optional<Held>, 3> held;
  std::optional<Word> way_to_post = {};  ///< If it is not there.
  bool shining = false;                  ///< For the explorer, away from its post.

  /// Returns whether the run is over for it.
  bool step(Word ordinal, const View& view, Action& action);
  Attention attention(const phases::Membership& self) const;

  Held* find(Word number);
  bool is_spare() const;
};

}  // namespace coopguard::proximity
