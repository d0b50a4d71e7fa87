#pragma once

#include <map>
#include <string>

#include "engine/run_options.hpp"
#include "formats/json_value.hpp"
#include "formats/polygon_file.hpp"

// A run's options, as results and checkpoints keep them. All of it follows from `run_options`.

namespace coopguard {

/// What decides a run, by name. The values are compared as text, and so are part of the
/// checkpoint's format.
using RunIdentity = std::map<std::string, std::string>;

RunIdentity identity_of(const PolygonFile& file, const Program& program, const RunOptions& options);

/// Why a run cannot resume from a checkpoint, in words that follow "the checkpoint". Nothing if it
/// can.
std::optional<std::string> first_difference(const RunIdentity& stored, const RunIdentity& run);

/// The options of the run that wrote a result. Throws InputError.
RunOptions options_in(const JsonValue& result, const Frame& frame);

}  // namespace coopguard
