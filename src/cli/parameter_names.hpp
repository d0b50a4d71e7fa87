#pragma once

#include <string_view>

#include "engine/run_options.hpp"

namespace coopguard {

/// The name of a flag or an operand. Commands declare and read their parameters by the constants
/// below, so a misspelt one does not compile.
struct ParameterName {
  constexpr explicit ParameterName(std::string_view name) : text(name) {}

  std::string_view text;
};

namespace operand {

inline constexpr ParameterName experiment{"EXPERIMENT"};
inline constexpr ParameterName family{"FAMILY"};
inline constexpr ParameterName guards{"GUARDS"};
inline constexpr ParameterName polygon{"POLYGON"};
inline constexpr ParameterName run{"RUN"};

}  // namespace operand

// The options of a run are in engine/run_options.hpp, and need a constant only if code names them.
namespace flag {

inline constexpr ParameterName agents{option_info(&RunOptions::agents).flag};
inline constexpr ParameterName algorithm{option_info(&RunOptions::algorithm).flag};
inline constexpr ParameterName by{"--by"};
inline constexpr ParameterName channels{"--channels"};
inline constexpr ParameterName checkpoint{"--checkpoint"};
inline constexpr ParameterName checkpoint_every{"--checkpoint-every"};
inline constexpr ParameterName crop{"--crop"};
inline constexpr ParameterName depth{"--depth"};
inline constexpr ParameterName effort{"--effort"};
inline constexpr ParameterName exact{"--exact"};
inline constexpr ParameterName fewest{"--fewest"};
inline constexpr ParameterName from{"--from"};
inline constexpr ParameterName guards{"--guards"};
inline constexpr ParameterName holes{"--holes"};
inline constexpr ParameterName jobs{"--jobs"};
inline constexpr ParameterName json{"--json"};
inline constexpr ParameterName launcher{"--launcher"};
inline constexpr ParameterName layers{"--layers"};
inline constexpr ParameterName legend{"--legend"};
inline constexpr ParameterName list{"--list"};
inline constexpr ParameterName max_rounds{option_info(&RunOptions::max_rounds).flag};
inline constexpr ParameterName out{"--out"};
inline constexpr ParameterName parameters{option_info(&RunOptions::parameters).flag};
inline constexpr ParameterName perception{option_info(&RunOptions::perception).flag};
inline constexpr ParameterName polygons{"--polygons"};
inline constexpr ParameterName ranks{"--ranks"};
inline constexpr ParameterName resume{"--resume"};
inline constexpr ParameterName retry{"--retry"};
inline constexpr ParameterName rooms{"--rooms"};
inline constexpr ParameterName round{"--round"};
inline constexpr ParameterName seed{"--seed"};
inline constexpr ParameterName shard{"--shard"};
inline constexpr ParameterName start{option_info(&RunOptions::start).flag};
inline constexpr ParameterName threads{"--threads"};
inline constexpr ParameterName time_limit{"--time-limit"};
inline constexpr ParameterName trace{"--trace"};
inline constexpr ParameterName vertex_guards{"--vertex-guards"};
inline constexpr ParameterName vertices{"--vertices"};
inline constexpr ParameterName view{"--view"};
inline constexpr ParameterName width{"--width"};

}  // namespace flag

}  // namespace coopguard
