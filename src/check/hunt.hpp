#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>

#include "check/examine.hpp"
#include "formats/polygon_file.hpp"

namespace coopguard {

/// What is asked of a hunt for a counterexample.
struct Hunt {
  static constexpr std::size_t usual_polygons = 300;

  std::size_t polygons = usual_polygons;  ///< Seeded ones, besides the corpus.
  std::uint64_t seed = 0;
  std::vector<Word> parameters = {};             ///< As in RunSetup.
  std::optional<std::uint64_t> max_rounds = {};  ///< By default it grows as n cubed.
  /// Its adversary, if it has one, is that of every run. Otherwise the runs have any mix of those
  /// that the algorithm tolerates.
  RunOptions adversary = {};
  /// Whether a run is the same if it is moved to a fresh process after some round. That takes
  /// long, so it is asked of few runs, and only of those without an adversary.
  std::function<bool(const PolygonFile&, const RunSetup&, std::uint64_t round)> can_be_moved = {};
};

/// A run with a fault, on a polygon that no step can shrink. Its WKT reads back on the same grid.
struct Counterexample {
  PolygonFile file;
  RunSetup setup;  ///< Any adversary follows a schedule.
  Fault fault;
};

struct HuntResult {
  std::size_t polygons = 0;
  std::size_t runs = 0;
  bool compares_engines = false;   ///< In any run.
  Adversaries adversaries;         ///< Those that were tried.
  std::size_t first_vertices = 0;  ///< Of the counterexample, before it was shrunk.
  std::optional<Counterexample> counterexample;
  RunOptions adversary;  ///< For the first line of its schedule.
};

/// Tries the corpus, and cramped and hostile polygons, the small ones first. The observer is told
/// the share that is done.
HuntResult hunt(const Examiner& examiner, const Hunt& asked,
                const std::function<void(double)>& observer = {});

}  // namespace coopguard
