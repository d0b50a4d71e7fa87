#pragma once

#include <algorithm>
#include <cstddef>

#include "coopguard/model/word.hpp"

namespace coopguard::phases {

/// Where numbered things are kept: ordinal 0 has the first `LeadersExtra`, and then each ordinal,
/// that one included, has the next two.
template <Word LeadersExtra>
struct BlockDistribution {
  static constexpr std::size_t slots = 2 + LeadersExtra;

  static constexpr Word capacity(Word agents) { return 2 * agents + LeadersExtra; }
  static constexpr Word ordinal_of(Word number) {
    return (std::max(number, LeadersExtra) - LeadersExtra) / 2;
  }
  static constexpr std::size_t slot_of(Word number) { return number - 2 * ordinal_of(number); }
  static constexpr Word number_in(Word ordinal, std::size_t slot) { return 2 * ordinal + slot; }
};

}  // namespace coopguard::phases
