#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <type_traits>

#include "coopguard/model/detail/fields.hpp"
#include "engine/fleet.hpp"
#include "support/tuples.hpp"

namespace coopguard {

/// All that decides a run, besides the polygon, and the options that only limit or speed it.
struct RunOptions {
  std::string algorithm;
  RationalPoint start;
  std::uint64_t agents = 1;
  std::optional<std::uint64_t> id_seed = {};
  bool sleep = true;
  std::optional<std::uint64_t> max_rounds = {};
  Perception perception = Perception::depth;
  std::uint64_t seed = 0;
  std::string parameters = {};  ///< As Parameters::settings() gives them.
  std::string watch = {};       ///< As Fleet::named_in() reads it.
};

/// How a field of RunOptions appears to users. A result or a checkpoint that lacks its key has the
/// field's default, so a new option needs no new version of either.
struct OptionInfo {
  std::string_view key;  ///< In a result and in a checkpoint.
  std::string_view flag;
  std::string_view value;  ///< What the flag takes. Without one, it reverses a bool's default.
  std::string_view help;
  std::uint64_t least = 0;  ///< The range of a number.
  std::uint64_t most = UINT64_MAX;
  bool at_top_level = false;  ///< Of a result, and not in its `options`.
  bool may_change_on_resuming = false;
};

/// A field of RunOptions, from which follow its flag, its key in a result, and the check on
/// resuming.
template <class T>
struct RunOption : OptionInfo {
  constexpr RunOption(T RunOptions::*its_field, OptionInfo info)
      : OptionInfo(info), field(its_field) {}

  T RunOptions::*field;
};

inline constexpr std::tuple run_options{
    RunOption(&RunOptions::algorithm, {.key = "algorithm",
                                       .flag = "--algorithm",
                                       .value = "NAME",
                                       .help = "",
                                       .at_top_level = true}),
    // It follows from the algorithm.
    RunOption(&RunOptions::perception,
              {.key = "perception",
               .flag = "--perception",
               .value = "MODEL",
               .help = "depth: exact coordinates; proximity: angular order alone",
               .at_top_level = true,
               .may_change_on_resuming = true}),
    RunOption(&RunOptions::start,
              {"start", "--start", "X,Y",
               "Where all agents begin, as decimals or p/q; by default the first vertex"}),
    RunOption(&RunOptions::agents,
              {.key = "agents",
               .flag = "--agents",
               .value = "K",
               .help = "By default what the algorithm needs, or one for each rank but 0 if more",
               .least = 1,
               .most = max_agents,
               .at_top_level = true}),
    RunOption(&RunOptions::id_seed,
              {"id_seed", "--id-seed", "S", "Scatter the agents' IDs; by default they are 1 to K"}),
    RunOption(&RunOptions::seed,
              {"seed", "--seed", "S",
               "Decides the agents' coins, if the algorithm uses any; by default 0"}),
    RunOption(&RunOptions::parameters, {"parameters", "--parameters", "NAME=N,...",
                                        "Constants of the algorithm, which all agents know:"}),
    RunOption(&RunOptions::sleep,
              {"sleep", "--no-sleep", "",
               "Step every agent in every round, sharing nothing: slower, with the same digest"}),
    RunOption(&RunOptions::max_rounds, {.key = "max_rounds",
                                        .flag = "--max-rounds",
                                        .value = "N",
                                        .help = "Stop after round N, with exit status 4",
                                        .may_change_on_resuming = true}),
    RunOption(&RunOptions::watch,
              {.key = "watch",
               .flag = "--watch",
               .value = "IDS|all",
               .help = "Put these agents' states and lights into the trace, field by field",
               .may_change_on_resuming = true}),
};

/// The entry of a field, as in `option_info(&RunOptions::id_seed).flag`.
template <class T>
consteval OptionInfo option_info(T RunOptions::*field) {
  OptionInfo found{};
  for_each_element(run_options, [&]<class U>(const RunOption<U>& option) {
    if constexpr (std::is_same_v<T, U>) {
      if (option.field == field) found = option;
    }
  });
  return found;
}

static_assert(std::tuple_size_v<decltype(run_options)> == detail::field_count<RunOptions>(),
              "each field of RunOptions has one entry in run_options");

}  // namespace coopguard
