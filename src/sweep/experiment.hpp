#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "coopguard/options/options.hpp"
#include "support/stored_format.hpp"

namespace coopguard {

inline constexpr StoredFormat<std::string> experiment_format{"coopguard-experiment"};
inline constexpr std::size_t max_cases = 100'000;
/// In place of an algorithm, the command of that name.
inline constexpr std::string_view solve_name = "solve";

/// A polygon file, or a member of a family.
struct CasePolygon {
  std::string label;  ///< The family, or the path as the experiment has it.
  std::string path;   ///< Absolute. Empty for a family.
  std::string name;   ///< Fit for a file name, and another whenever the polygon is.
  std::size_t vertices = 0;
  std::optional<std::size_t> holes = {};
  std::string holes_asked = {};
  std::optional<std::size_t> rooms = {};
  std::vector<std::string> reading = {};  ///< The flags with which a file is read.

  bool is_generated() const { return path.empty(); }
};

/// One run or solve of a sweep.
struct Case {
  std::string group;
  std::string algorithm;
  CasePolygon polygon;
  /// It picks the member of a family, or scatters the IDs in a polygon from a file; and decides any
  /// coins.
  std::optional<std::uint64_t> seed;
  std::optional<std::size_t> ranks;  ///< Nothing means one for each agent.
  std::size_t threads = 1;           ///< Of each rank.
  std::size_t repeat = 1;
  bool weak = false;
  bool measures_depth = false;
  double timeout = 0;
  /// Those that the experiment sets by their own keys, for either command,
  std::variant<RunOptions, SolveOptions> options;
  std::map<std::string, std::string> asked;  ///< and their values as text.

  bool is_a_run() const { return std::holds_alternative<RunOptions>(options); }
  bool asks_for(const std::string& key) const { return asked.contains(key); }
  /// As in "engine=reference seed=3".
  std::string asked_text() const;

  /// Cases of one name are the same run.
  std::string name() const;
};

/// The cases of an experiment file, in its order; see docs/experiments.md. The first of
/// `algorithms` is the default. Throws InputError.
std::vector<Case> read_experiment(const std::string& path, std::span<const std::string> algorithms);

/// `folder` is where relative paths start.
std::vector<Case> parse_experiment(std::string_view text, const std::string& folder,
                                   std::span<const std::string> algorithms);

}  // namespace coopguard
