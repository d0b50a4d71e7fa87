#include "algorithms/catalog.hpp"

#include <algorithm>
#include <array>

#include "algorithms/channels/channels.hpp"
#include "algorithms/delaunay/delaunay.hpp"
#include "algorithms/leader/leader.hpp"
#include "algorithms/pram/pram.hpp"
#include "algorithms/proximity/proximity.hpp"
#include "algorithms/small_memory/small_memory.hpp"
#include "algorithms/waves/waves.hpp"
#include "coopguard/model/detail/make_program.hpp"
#include "guarding/triplets.hpp"

namespace coopguard {
namespace {

using detail::program_of;

/// (n + 2h) / 2
constexpr std::size_t with_an_explorer(std::size_t vertices, std::size_t holes) {
  return (vertices + 2 * holes) / 2;
}

constexpr std::size_t one_a_vertex(std::size_t vertices, std::size_t /*holes*/) { return vertices; }

constexpr auto entries = std::to_array<CatalogEntry>({
    {"delaunay", "ours", &program_of<delaunay::Agent>, plain_bound, plain_bound, "O(n)", "O(n)",
     6.6},
    {"leader", "Theorem 4.1", &program_of<leader::Agent>, channel_bound, channel_bound, "O(n)",
     "O(n)", 3.2, true, true},
    {"small-memory", "Theorem 4.2", &program_of<small_memory::Agent>, plain_bound, plain_bound,
     "O(n)", "O(n^2)", 8.5, false, false, 30'000},
    {"pram", "Theorem 4.4", &program_of<pram::Agent>, plain_bound, plain_bound, "O(n)",
     "O(n log n)", 12.5},
    {"channels", "Theorem 4.5", &program_of<channels::Agent>, channel_bound, channel_bound, "O(n)",
     "O(n)", 5, true},
    {"proximity", "Theorem 5.2", &program_of<proximity::Agent>, with_an_explorer, plain_bound,
     "O(n^4)", "O(n^4)", 0, false, false, 400, "update"},
    {"waves", "ours", &program_of<waves::Agent>, one_a_vertex, channel_bound, "O(D^2 log n)",
     "O(n D^2 log n)", 0, true},
});

}  // namespace

std::span<const CatalogEntry> catalog() { return entries; }

const CatalogEntry* find_algorithm(std::string_view name, std::span<const CatalogEntry> among) {
  const auto entry = std::ranges::find(among, name, &CatalogEntry::name);
  return entry == among.end() ? nullptr : &*entry;
}

}  // namespace coopguard
