#pragma once

#include <algorithm>
#include <cstddef>

#include "coopguard/model/word.hpp"

namespace coopguard::phases {

/// Where numbered things are kept: rank 0 has the first `LeadersExtra`, and then each rank, that
/// one included, has the next two.
template <Word LeadersExtra>
struct Seating {
  static constexpr std::size_t slots = 2 + LeadersExtra;

  static constexpr Word capacity(Word agents) { return 2 * agents + LeadersExtra; }
  static constexpr Word rank_of(Word number) {
    return (std::max(number, LeadersExtra) - LeadersExtra) / 2;
  }
  static constexpr std::size_t slot_of(Word number) { return number - 2 * rank_of(number); }
  static constexpr Word number_in(Word rank, std::size_t slot) { return 2 * rank + slot; }
};

}  // namespace coopguard::phases
