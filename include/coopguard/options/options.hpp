#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "coopguard/formats/read_options.hpp"
#include "coopguard/model/adversaries.hpp"
#include "coopguard/model/detail/program.hpp"

// Each field is the flag of that name in docs/commands.md, and has its default. Points and lengths
// are in the floor's units. Set fields by name: later releases may add others between them.

namespace coopguard {

using detail::Perception;

/// The two coordinators. They give the same run.
enum class Engine : std::uint8_t { fast, reference };

/// The agents whose states and lights go into a trace.
struct Watch {
  bool all = false;
  std::vector<Word> ids = {};
};

/// Whether agents share their axes, their unit and their origin.
enum class Frames : std::uint8_t { common, private_ };

/// An agent that takes no part from that round on.
struct Crash {
  Word id = 0;
  std::uint64_t round = 1;
};

/// For run().
struct RunOptions {
  std::string algorithm = {};  ///< By default the first that has the perception.
  std::optional<Perception> perception = {};
  Engine engine = Engine::fast;  ///< An adversary, lights that stay and silence imply the other.
  std::optional<RationalPoint> start = {};  ///< By default the first vertex.
  std::optional<std::uint64_t> agents = {};
  std::optional<std::uint64_t> id_seed = {};
  std::uint64_t seed = 0;
  bool fewest = false;
  std::optional<std::uint64_t> effort = {};
  std::vector<std::pair<std::string, Word>> parameters = {};
  bool sleep = true;
  std::optional<std::uint64_t> max_rounds = {};
  std::optional<std::uint64_t> threads = {};
  std::string trace = {};  ///< A file, which is written as the run goes.
  Watch watch = {};
  std::string checkpoint = {};                  ///< A file.
  std::optional<double> checkpoint_every = {};  ///< Seconds.
  bool resume = false;
  std::string metrics = {};  ///< A file, which is written when the run ends.
  Scheduler scheduler = Scheduler::fsync;
  std::optional<double> non_rigid = {};
  std::uint64_t crashes = 0;
  std::vector<Crash> crash = {};
  Frames frames = Frames::common;
  std::string starts = {};  ///< "scattered", or a file of points.
  std::uint64_t adversary_seed = 0;
  std::string schedule = {};       ///< A file.
  std::string save_schedule = {};  ///< A file, which is written when the run ends.
};

/// A length or a share, exactly. A double stands for its shortest decimal, so 0.1 is a tenth.
struct Amount {
  Amount(double value = 0);
  /// A decimal or p/q, as in Amount::of("10/3"). Throws InputError.
  static Amount of(std::string_view text);

  std::string text;
};

/// Guards that are there already.
struct Fixed {
  std::vector<RationalPoint> points = {};
  std::vector<std::string> files = {};
};

enum class Mount : std::uint8_t { anywhere, walls };

/// For solve(). From `sight` on, see docs/devices.md.
struct SolveOptions {
  bool channels = false;
  bool fewest = false;
  std::optional<std::uint64_t> effort = {};
  bool vertex_guards = false;
  bool exact = false;
  std::optional<double> time_limit = {};  ///< Seconds.
  std::optional<std::uint64_t> threads = {};
  bool fans = false;
  std::optional<Amount> sight = {};
  std::optional<Amount> link = {};
  std::optional<Amount> cover = {};
  std::optional<std::uint64_t> budget = {};
  Fixed fixed = {};
  std::string forbid = {};  ///< A file of polygons.
  std::optional<Amount> margin = {};
  Mount mount = Mount::anywhere;
  std::uint64_t survive = 0;
};

/// For verify().
struct VerifyOptions {
  std::optional<std::uint64_t> threads = {};
  std::optional<Amount> sight = {};
  std::optional<Amount> link = {};
  std::optional<Amount> cover = {};
  Fixed fixed = {};
  std::string forbid = {};  ///< A file of polygons.
  std::optional<Amount> margin = {};
  Mount mount = Mount::anywhere;
  std::uint64_t survive = 0;
};

/// For look().
struct LookOptions {
  Perception perception = Perception::depth;
};

/// For generate().
struct GenerateOptions {
  std::uint64_t vertices = 0;
  std::optional<std::uint64_t> holes = {};  ///< By default what suits the family.
  std::optional<std::uint64_t> rooms = {};
  std::uint64_t seed = 1;
};

/// For figure(); docs/pictures.md lists the layers.
struct FigureOptions {
  std::optional<std::vector<std::string>> layers = {};
  std::optional<std::uint64_t> round = {};
  std::optional<std::array<RationalPoint, 2>> crop = {};  ///< Its least and its greatest corner.
  std::optional<std::uint64_t> width = {};
  bool legend = false;
  std::optional<std::uint64_t> view = {};
};

}  // namespace coopguard
