#include <algorithm>

#include "bench/targets.hpp"
#include "coopguard/geometry/number.hpp"
#include "coopguard/model/detail/make_program.hpp"
#include "engine/emulate.hpp"
#include "formats/polygon_file.hpp"

namespace coopguard::test {

namespace {

constexpr Word scattering_rounds = 80;
constexpr Word lit_rounds = 10;

/// Walks from vertex to vertex at random, and then stays lit, with no filter on what it sees.
template <bool EndsOffTheVertices>
struct Scattering {
  struct State {
    Word round = 0;
    Word seen = 0;
  };
  using Message = Word;

  static constexpr bool uses_coins = true;

  static void step(State& state, const View<Word>& view, Action<Word>& action) {
    if (++state.round >= scattering_rounds) {
      if (state.round == scattering_rounds + 2) action.begin_phase("lit");
      state.seen = view.lights().size();
      return action.show(state.round);
    }
    const std::vector<SeenVertex>& vertices = view.look().vertices;
    const Point from = view.position().floor();
    const Point to = vertices[action.coins().below(vertices.size())].point;
    const bool stops_short = EndsOffTheVertices && state.round + 1 == scattering_rounds;
    action.move_to(stops_short ? RationalPoint(Homogeneous{from.x + to.x, from.y + to.y, 2}) : to);
  }

  static Attention attention(const State& state, Word /*id*/) {
    if (state.round + 1 < scattering_rounds) return {.senses = {LookLimits{}}};
    return {state.round == scattering_rounds + 1 + lit_rounds ? Attention::Mode::halted
                                                              : Attention::Mode::awake};
  }
};

template <bool OffTheVertices>
void compare_a_lit_round(const fs::path& folder, const char* name) {
  const std::string what =
      fmt::format("a round of 4,000 lit agents {} the vertices of `{}`, over a look from each",
                  OffTheVertices ? "off" : "on", name);
  const std::optional<fs::path> path = find_polygon(folder, name);
  if (!path) return print_row(what, {3}, std::nullopt, "the polygon is missing");
  const Gallery gallery = read_polygon_file(*path).gallery;
  LocalExchange exchange(
      [](std::string_view /*name*/) { return &detail::program_of<Scattering<OffTheVertices>>; });
  const RunRecord record =
      emulate(gallery, {"", gallery.polygon().outer().front(), 4000}, exchange);
  const TimeSplit& split = record.phases.back().seconds;
  const double round =
      (split.coordinator + split.agents + split.communication - split.overlap) / lit_rounds;
  const Work look_from_each = [&] {
    std::size_t seen = 0;
    for (const RationalPoint& eye : record.guards) seen += gallery.look(eye).vertices.size();
    return seen;
  };
  const double looks = fastest_seconds({look_from_each}, 5).front();
  print_row(what, {3}, round / looks,
            fmt::format("{:.0f} ms and {:.0f} ms, on {} points", round * 1e3, looks * 1e3,
                        record.guards.size()));
}

void compare_with_delaunay(const fs::path& folder, const char* name) {
  const std::string what = fmt::format("a whole run of `waves` on `{}`, over `delaunay`'s", name);
  const std::optional<fs::path> path = find_polygon(folder, name);
  if (!path) return print_row(what, {15}, std::nullopt, "the polygon is missing");
  compare(what, {15}, run_of(*path, "--threads 1 --algorithm waves"), run_of(*path, "--threads 1"),
          2);
  print_row("its peak memory, in bytes a vertex", {3000}, peak_bytes_a_vertex());
}

}  // namespace

void print_waves_targets(const fs::path& polygons) {
  const parallel::Team team(1);
  compare_a_lit_round<false>(polygons, "cheese100003");
  compare_a_lit_round<true>(polygons, "cheese100003");
  compare_with_delaunay(polygons, "cheese100003");
  compare_with_delaunay(polygons, "srpg_octa_mc0107884");
  compare_sizes("waves", "zigzag", 100'000, 25, 3000, 1);
  compare_sizes("waves", "random", 100'000, 13, 1400, 1);
  fmt::print("| its broadcasts, which are the model's own | | {:.1f} | |\n",
             std::stod(value_in("1000000.json", "broadcasts")) /
                 std::stod(value_in("100000.json", "broadcasts")));
}

}  // namespace coopguard::test
