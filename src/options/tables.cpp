#include "emulation/fleet.hpp"
#include "families/families.hpp"
#include "guarding/fewest/request.hpp"
#include "options/option.hpp"
#include "support/parallel.hpp"

namespace coopguard {

namespace {

// Those that several calls have. On resuming, the algorithm's parameters stand for the first two.
constexpr OptionInfo fewest_info{
    .key = "fewest",
    .help = "Search for as few guards as can be found, and prove a lower bound",
    .may_change_on_resuming = true};
constexpr OptionInfo effort_info{
    .key = "effort",
    .value = "E",
    .help = "How many steps that search takes, in proportion; by default 10",
    .most = fewest::most_effort,
    .needs = {"fewest"},
    .may_change_on_resuming = true};
static_assert(fewest::usual_effort == 10);
constexpr OptionInfo threads_info{
    .key = "threads",
    .value = "N",
    .help = "For each process; by default OMP_NUM_THREADS, or its share of the cores",
    .least = 1,
    .most = parallel::max_threads,
    .stored = Stored::nowhere,
    .may_change_on_resuming = true};
constexpr OptionInfo perception_info{.key = "perception",
                                     .value = "depth|proximity",
                                     .help = "Exact coordinates, or angular order alone",
                                     .stored = Stored::at_top_level,
                                     .may_change_on_resuming = true};

/// A file that a run writes.
constexpr OptionInfo output_info(std::string_view key, std::string_view help) {
  return {.key = key,
          .value = "FILE",
          .help = help,
          .stored = Stored::nowhere,
          .may_change_on_resuming = true};
}

constexpr std::array of_the_adversary{
    option<&RunOptions::scheduler>(
        {.key = "scheduler",
         .value = "fsync|ssync|async",
         .help = "In a round all agents act; or some do; or some do part of a cycle"}),
    option<&RunOptions::non_rigid>({.key = "non_rigid",
                                    .value = "DELTA",
                                    .help = "A move may be stopped, once it has gone this far"}),
    option<&RunOptions::crashes>({.key = "crashes",
                                  .value = "F",
                                  .help = "So many agents crash, when the adversary likes",
                                  .most = max_agents}),
    option<&RunOptions::crash>(
        {.key = "crash", .value = "ID@ROUND,...", .help = "These agents crash then"}),
    option<&RunOptions::frames>(
        {.key = "frames",
         .value = "common|private",
         .help = "Whether agents share their axes, unit, handedness and origin"}),
    option<&RunOptions::starts>(
        {.key = "starts",
         .value = "scattered|FILE",
         .help = "Agents begin where the adversary likes, or on the file's points in turn"}),
    option<&RunOptions::adversary_seed>(
        {.key = "adversary_seed",
         .value = "S",
         .help = "Decides all that the adversary does; by default 0"})};

template <class Options>
constexpr std::array of_devices{
    option<&Options::sight>(
        {.key = "sight", .value = "R", .help = "How far a guard sees", .least = 1}),
    option<&Options::link>(
        {.key = "link", .value = "L", .help = "How far two guards are linked", .least = 1}),
    option<&Options::cover>(
        {.key = "cover",
         .value = "SHARE",
         .help = "So much of the area must be seen, such as 98%; by default all"}),
    option<&Options::fixed>({.key = "fixed",
                             .value = "X,Y|FILE",
                             .help = "Guards that are there already; it may be repeated",
                             .may_be_repeated = true}),
    option<&Options::forbid>(
        {.key = "forbid", .value = "FILE", .help = "No guard may stand in this file's polygons"}),
    option<&Options::margin>({.key = "margin",
                              .value = "LENGTH",
                              .help = "Guards and their links keep so far from walls"}),
    option<&Options::mount>({.key = "mount",
                             .value = "anywhere|walls",
                             .help = "With walls, guards stand along them, at the margin"}),
    option<&Options::survive>(
        {.key = "survive",
         .value = "1",
         .help = "All this must hold after the loss of any guard that is not fixed",
         .most = 1})};

constexpr std::array of_the_schedule{
    option<&RunOptions::schedule>({.key = "schedule",
                                   .value = "FILE",
                                   .help = "Repeat the adversary's choices from this file"}),
    option<&RunOptions::save_schedule>(
        output_info("save_schedule", "Write the adversary's choices, even if the run fails"))};

}  // namespace

std::span<const Option<RunOptions>> adversary_options() { return of_the_adversary; }

VerifyOptions requirements_in(const SolveOptions& options) {
  VerifyOptions same;
  for (std::size_t i = 0; i < of_devices<SolveOptions>.size(); ++i) {
    if (const auto& option = of_devices<SolveOptions>[i]; option.is_set(options))
      of_devices<VerifyOptions>[i].set_by_flag(same, text_of(option.get(options)));
  }
  return same;
}

bool has_requirements(const VerifyOptions& options) {
  return std::ranges::any_of(of_devices<VerifyOptions>,
                             [&](const auto& option) { return option.is_set(options); });
}

bool has_requirements(const SolveOptions& options) {
  return options.budget || has_requirements(requirements_in(options));
}

// The names of a sweep's cases depend on the order of these.
template <>
std::span<const Option<ReadOptions>> options_of() {
  static constexpr auto table = option_table(
      option<&ReadOptions::format>(
          {.key = "format", .value = "NAME", .help = "Instead of detecting it:"}),
      option<&ReadOptions::select>(
          {.key = "select",
           .value = "WHICH",
           .help = "One of several polygons, by its number or name; inspect lists them"}),
      option<&ReadOptions::where>(
          {.key = "where",
           .value = "KEY=VALUE,...",
           .help = "Only features with these properties; also A|B and KEY!=VALUE"}),
      option<&ReadOptions::columns>(
          {.key = "columns",
           .value = "ROLE,...",
           .help = "What a table's columns hold: x, y, ring, polygon, wkt or skip"}),
      option<&ReadOptions::header>({.key = "header", .help = "A table's first line is no point"}),
      option<&ReadOptions::closed_lines>(
          {.key = "closed_lines",
           .help = "Take closed lines as rings, though the file has polygons too"}),
      option<&ReadOptions::unknown>({.key = "unknown",
                                     .value = "blocked|free",
                                     .help = "What a map's unknown space is; by default blocked"}),
      option<&ReadOptions::flatness>({.key = "flatness",
                                      .value = "LENGTH",
                                      .help = "How far walls may be from the curves of a drawing"}),
      option<&ReadOptions::metres>(
          {.key = "metres", .help = "For a file in degrees: take lengths and areas in metres"}),
      option<&ReadOptions::walls>(
          {.key = "walls",
           .help = "All that is drawn is wall, and the floor is the space that it encloses"}),
      option<&ReadOptions::wall_width>(
          {.key = "wall_width",
           .value = "LENGTH",
           .help = "Of lines and outlines; by default their stroke's, or a hairline",
           .needs = {"walls"}}),
      option<&ReadOptions::join>(
          {.key = "join", .help = "Unite polygons that adjoin, such as rooms and their doorways"}),
      option<&ReadOptions::close_gaps>({.key = "close_gaps",
                                        .value = "LENGTH",
                                        .help = "With --walls, shut narrower openings to the "
                                                "outside; with --join, bridge narrower cracks"}),
      option<&ReadOptions::repair>(
          {.key = "repair",
           .help = "Merge obstacles that overlap, cut them off at the outer wall, resolve loops"}),
      option<&ReadOptions::obstacles>(
          {.key = "obstacles", .help = "Make holes of the other polygons that lie within"}),
      option<&ReadOptions::min_hole>(
          {.key = "min_hole", .value = "AREA", .help = "Drop smaller holes"}),
      option<&ReadOptions::clearance>(
          {.key = "clearance", .value = "LENGTH", .help = "Keep this far from all walls"}),
      option<&ReadOptions::simplify>(
          {.key = "simplify",
           .value = "LENGTH",
           .help = "Drop vertices, moving the boundary by at most this much"}),
      option<&ReadOptions::old_reading>(
          {.key = "old_reading", .help = "Read tables and maps as version 0.2 did"}),
      option<&ReadOptions::start>(
          {.key = "start",
           .value = "X,Y",
           .help = "Of several polygons, take the one that holds this point",
           .stored = Stored::nowhere}));
  return table;
}

template <>
std::span<const Option<RunOptions>> options_of() {
  static constexpr std::array of_any_run{
      option<&RunOptions::algorithm>(
          {.key = "algorithm", .value = "NAME", .stored = Stored::at_top_level}),
      option<&RunOptions::perception>(perception_info),
      option<&RunOptions::engine>(
          {.key = "engine",
           .value = "fast|reference",
           .help = "The reference is the model with no shortcut: slower, with the same digest"}),
      option<&RunOptions::start>(
          {.key = "start",
           .value = "X,Y",
           .help = "Where all agents begin, as decimals or p/q; by default the first vertex"}),
      option<&RunOptions::agents>(
          {.key = "agents",
           .value = "K",
           .help = "By default what the algorithm needs, or one for each rank but 0 if more",
           .least = 1,
           .most = max_agents,
           .stored = Stored::at_top_level}),
      option<&RunOptions::id_seed>({.key = "id_seed",
                                    .value = "S",
                                    .help = "Scatter the agents' IDs; by default they are 1 to K"}),
      option<&RunOptions::seed>(
          {.key = "seed",
           .value = "S",
           .help = "Decides the agents' coins, if the algorithm uses any; by default 0"}),
      option<&RunOptions::fewest>(fewest_info),
      option<&RunOptions::effort>(effort_info),
      option<&RunOptions::parameters>(
          {.key = "parameters",
           .value = "NAME=N,...",
           .help = "Constants of the algorithm, which all agents know:"}),
      option<&RunOptions::sleep>(
          {.key = "sleep",
           .help = "Step every agent in every round, sharing nothing: slower, with the same digest",
           .is_negated = true}),
      option<&RunOptions::max_rounds>({.key = "max_rounds",
                                       .value = "N",
                                       .help = "Stop after round N, with exit status 4",
                                       .may_change_on_resuming = true}),
      option<&RunOptions::threads>(threads_info),
      option<&RunOptions::trace>(
          output_info("trace", "Record the run as it goes, for coopguard render")),
      option<&RunOptions::metrics>(output_info(
          "metrics",
          "Write a row of CSV for each round: are the agents connected, and is all seen?")),
      option<&RunOptions::watch>(
          {.key = "watch",
           .value = "IDS|all",
           .help = "Put these agents' states and lights into the trace, field by field",
           .may_change_on_resuming = true}),
      option<&RunOptions::checkpoint>(output_info(
          "checkpoint", "Save the run from time to time, and when it ends or is stopped")),
      option<&RunOptions::checkpoint_every>({.key = "checkpoint_every",
                                             .value = "SECONDS",
                                             .help = "By default 300",
                                             .needs = {"checkpoint"},
                                             .stored = Stored::nowhere,
                                             .may_change_on_resuming = true}),
      option<&RunOptions::resume>({.key = "resume",
                                   .help = "Go on from the checkpoint, on any number of ranks",
                                   .needs = {"checkpoint"},
                                   .stored = Stored::nowhere,
                                   .may_change_on_resuming = true})};
  static constexpr auto table = option_table(of_any_run, of_the_adversary, of_the_schedule);
  return table;
}

template <>
std::span<const Option<SolveOptions>> options_of() {
  static constexpr std::array own{
      option<&SolveOptions::channels>(
          {.key = "channels", .help = "Cut a channel for each hole: (n+h-2)/2 guards"}),
      option<&SolveOptions::fans>(
          {.key = "fans", .help = "Take fans: (n+h-2)/2 guards, all on vertices"}),
      option<&SolveOptions::fewest>(fewest_info),
      option<&SolveOptions::effort>(effort_info),
      option<&SolveOptions::vertex_guards>(
          {.key = "vertex_guards", .help = "Put guards on vertices only"}),
      option<&SolveOptions::exact>(
          {.key = "exact",
           .help = "With --fewest --vertex-guards: go on until the optimum is proved",
           .needs = {"fewest", "vertex_guards"}}),
      option<&SolveOptions::time_limit>(
          {.key = "time_limit",
           .value = "SECONDS",
           .help = "End --exact then, with the best guards and bound so far",
           .needs = {"exact"}}),
      option<&SolveOptions::threads>(threads_info),
      option<&SolveOptions::budget>(
          {.key = "budget",
           .value = "K",
           .help = "At most so many guards, which see as much as can be found",
           .least = 1,
           .most = max_agents})};
  static constexpr auto table = option_table(own, of_devices<SolveOptions>);
  return table;
}

template <>
std::span<const Option<VerifyOptions>> options_of() {
  static constexpr auto table = option_table(
      std::array{option<&VerifyOptions::threads>(threads_info)}, of_devices<VerifyOptions>);
  return table;
}

template <>
std::span<const Option<LookOptions>> options_of() {
  static constexpr auto table = option_table(option<&LookOptions::perception>(perception_info));
  return table;
}

template <>
std::span<const Option<GenerateOptions>> options_of() {
  static constexpr auto table = option_table(
      option<&GenerateOptions::vertices>({.key = "vertices",
                                          .value = "N",
                                          .help = "Exactly this many (required)",
                                          .least = 3,
                                          .most = max_generated_vertices}),
      option<&GenerateOptions::holes>(
          {.key = "holes",
           .value = "H",
           .help = "Exactly this many; by default what suits the family",
           .most = max_generated_vertices}),
      option<&GenerateOptions::rooms>(
          {.key = "rooms",
           .value = "R",
           .help = "For the family rooms: how many, which sets the depth; by default N/28",
           .least = 1,
           .most = max_generated_vertices}),
      option<&GenerateOptions::seed>({.key = "seed", .value = "S", .help = "By default 1"}));
  return table;
}

template <>
std::span<const Option<FigureOptions>> options_of() {
  static constexpr auto table = option_table(
      option<&FigureOptions::layers>({.key = "layers", .value = "A,B,..."}),
      option<&FigureOptions::round>(
          {.key = "round", .value = "N", .help = "Draw the run as it stands after this round"}),
      option<&FigureOptions::crop>(
          {.key = "crop", .value = "X0,Y0,X1,Y1", .help = "Draw only this rectangle"}),
      option<&FigureOptions::width>(
          {.key = "width",
           .value = "PIXELS",
           .help = "At 96 to the inch; by default the longer side has about 1000",
           .least = 100,
           .most = 30'000}),
      option<&FigureOptions::legend>(
          {.key = "legend", .help = "Say below the figure what its marks mean"}),
      option<&FigureOptions::view>(
          {.key = "view", .value = "N", .help = "Show what guard N sees, counting from 0"}));
  return table;
}

}  // namespace coopguard
