#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

#include "coopguard/geometry/polygon.hpp"

namespace coopguard {

inline constexpr std::size_t max_generated_vertices = 10'000'000;

/// A family as the help lists it.
struct FamilyName {
  std::string_view name;
  std::string_view summary;
};

std::span<const FamilyName> family_names();

/// A valid polygon with exactly that many vertices and holes, the same for a seed on every machine.
/// Without `holes`, the family takes its usual number. `rooms` is for the family of that name
/// alone. Throws InputError if there is no such member.
Polygon generate(std::string_view name, std::size_t vertices, std::optional<std::size_t> holes,
                 std::uint64_t seed, std::optional<std::size_t> rooms = {});

}  // namespace coopguard
