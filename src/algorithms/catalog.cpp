#include "algorithms/catalog.hpp"

#include <algorithm>
#include <array>

#include "algorithms/channels/channels.hpp"
#include "algorithms/delaunay/delaunay.hpp"
#include "algorithms/fans/fans.hpp"
#include "algorithms/healing/healing.hpp"
#include "algorithms/leader/leader.hpp"
#include "algorithms/pram/pram.hpp"
#include "algorithms/proximity/proximity.hpp"
#include "algorithms/small_memory/small_memory.hpp"
#include "algorithms/waves/waves.hpp"
#include "coopguard/model/detail/make_program.hpp"
#include "geometry/rings.hpp"
#include "guarding/triplets.hpp"

namespace coopguard {
namespace {

template <class A>
constexpr detail::Program built_in = detail::make_program<A, /*IsBuiltIn=*/true>();

/// (n + 2h) / 2
constexpr std::size_t with_an_explorer(std::size_t vertices, std::size_t holes) {
  return (vertices + 2 * holes) / 2;
}

constexpr std::size_t one_a_vertex(std::size_t vertices, std::size_t /*holes*/) { return vertices; }

std::size_t one_a_corner(const Polygon& polygon) {
  return std::max<std::size_t>(1, reflex_count(polygon));
}

constexpr auto entries = std::to_array<CatalogEntry>({
    {.name = "delaunay",
     .source = "ours",
     .program = &built_in<delaunay::Agent>,
     .default_agents = &plain_bound,
     .guard_bound = &plain_bound,
     .round_bound = "O(n)",
     .broadcast_bound = "O(n)",
     .usual_rounds_per_triangle = 6.6},
    {.name = "leader",
     .source = "Theorem 4.1",
     .program = &built_in<leader::Agent>,
     .default_agents = &channel_bound,
     .guard_bound = &channel_bound,
     .round_bound = "O(n)",
     .broadcast_bound = "O(n)",
     .usual_rounds_per_triangle = 3.2,
     .explores_alone = true},
    {.name = "small-memory",
     .source = "Theorem 4.2",
     .program = &built_in<small_memory::Agent>,
     .default_agents = &plain_bound,
     .guard_bound = &plain_bound,
     .round_bound = "O(n)",
     .broadcast_bound = "O(n^2)",
     .usual_rounds_per_triangle = 8.5,
     .slow_above = 30'000},
    {.name = "pram",
     .source = "Theorem 4.4",
     .program = &built_in<pram::Agent>,
     .default_agents = &plain_bound,
     .guard_bound = &plain_bound,
     .round_bound = "O(n)",
     .broadcast_bound = "O(n log n)",
     .usual_rounds_per_triangle = 12.5},
    {.name = "channels",
     .source = "Theorem 4.5",
     .program = &built_in<channels::Agent>,
     .default_agents = &channel_bound,
     .guard_bound = &channel_bound,
     .round_bound = "O(n)",
     .broadcast_bound = "O(n)",
     .usual_rounds_per_triangle = 5},
    {.name = "proximity",
     .source = "Theorem 5.2",
     .program = &built_in<proximity::Agent>,
     .default_agents = &with_an_explorer,
     .guard_bound = &plain_bound,
     .round_bound = "O(n^4)",
     .broadcast_bound = "O(n^4)",
     .slow_above = 400,
     .phase_of_a_triangle = "update"},
    {.name = "waves",
     .source = "ours",
     .program = &built_in<waves::Agent>,
     .default_agents = &one_a_vertex,
     .guard_bound = &channel_bound,
     .round_bound = "O(D^2 log n)",
     .broadcast_bound = "O(n D^2 log n)"},
    {.name = "fans",
     .source = "ours",
     .program = &built_in<fans::Agent>,
     .default_agents = &channel_bound,
     .guard_bound = &channel_bound,
     .round_bound = "O(n)",
     .broadcast_bound = "O(n)",
     .usual_rounds_per_triangle = 4},
    {.name = "healing",
     .source = "ours",
     .program = &built_in<healing::Agent>,
     .default_agents = &one_a_corner,
     .guard_bound = &one_a_corner,
     .round_bound = "O(n^2)",
     .broadcast_bound = "O(n^3)",
     .tolerates = Adversaries::all()},
});

}  // namespace

std::span<const CatalogEntry> catalog() { return entries; }

const CatalogEntry* find_algorithm(std::string_view name, std::span<const CatalogEntry> among) {
  const auto entry = std::ranges::find(among, name, &CatalogEntry::name);
  return entry == among.end() ? nullptr : &*entry;
}

}  // namespace coopguard
