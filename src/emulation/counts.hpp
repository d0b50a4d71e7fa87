#pragma once

#include <cstdint>
#include <string_view>
#include <tuple>

#include "coopguard/geometry/predicates.hpp"
#include "coopguard/model/detail/fields.hpp"
#include "support/tuples.hpp"

namespace coopguard {

/// A sum of lengths in fixed point, so that it does not depend on their order, or on who moved in a
/// convoy. RunRecord::length() gives it in grid units.
using Distance = detail::Int128;

/// What the engine counts, for a round, a phase or a run; see docs/model.md.
struct Counts {
  std::uint64_t rounds = 0;
  std::uint64_t broadcasts = 0;
  Distance distance = 0;
  std::uint64_t peak_state_bits = 0;
  std::uint64_t peak_light_bits = 0;
};

/// How a count of several rounds follows from those of each.
enum class Total : std::uint8_t { sum, peak };

/// A field of a struct of counts. Its name is its key in results and checkpoints, and its column in
/// a sweep's table.
template <class Owner, class T>
struct Counted {
  std::string_view name;
  T Owner::*field;
  Total total = Total::sum;
};

template <class Owner, class T, class... More>
Counted(const char*, T Owner::*, More...) -> Counted<Owner, T>;

inline constexpr std::tuple all_counts{
    Counted{"rounds", &Counts::rounds},
    Counted{"broadcasts", &Counts::broadcasts},
    Counted{"distance", &Counts::distance},
    Counted{"peak_state_bits", &Counts::peak_state_bits, Total::peak},
    Counted{"peak_light_bits", &Counts::peak_light_bits, Total::peak},
};

static_assert(std::tuple_size_v<decltype(all_counts)> == detail::field_count<Counts>(),
              "each field of Counts has one entry in all_counts");

}  // namespace coopguard
