#pragma once

#include <map>
#include <string>

#include "emulation/adversary.hpp"
#include "formats/json_value.hpp"
#include "formats/polygon_file.hpp"
#include "model/program.hpp"
#include "options/option.hpp"

// Options as results and checkpoints keep them. All of it follows from their tables.

namespace coopguard {

/// What decides a run, by name. The values are compared as text, and so are part of the
/// checkpoint's format.
using RunIdentity = std::map<std::string, std::string>;

RunIdentity identity_of(const PolygonFile& file, const Program& program, const RunOptions& options,
                        const Adversary& adversary = {});

/// Why a run cannot resume from a checkpoint, in words that follow "the checkpoint". Nothing if it
/// can.
std::optional<std::string> first_difference(const RunIdentity& stored, const RunIdentity& run);

/// Throws InputError.
template <class Options>
void set_stored(Options& options, const Option<Options>& option, const JsonValue& stored) {
  const std::string text = stored.is_array() ? text_of(stored.point()) : std::string(stored.text());
  try {
    option.set(options, text);
  } catch (const InputError& error) {
    stored.fail(error.what());
  }
}

/// The options of the call that wrote a result, or of its reading. Throws InputError.
template <class Options>
Options options_in(const JsonValue& result, Options options = {}) {
  for (const Option<Options>& option : options_of<Options>()) {
    if (option.stored == Stored::nowhere) continue;
    const auto stored =
        (option.stored == Stored::at_top_level ? result : result.at("options")).find(option.key);
    if (stored) set_stored(options, option, *stored);
  }
  return options;
}

inline bool is_of_devices(const JsonValue& result) {
  return result.at("options").find("mount").has_value();
}

}  // namespace coopguard
