#pragma once

#include <span>
#include <string>
#include <string_view>

#include "coopguard/options/options.hpp"
#include "emulation/record.hpp"
#include "emulation/setup.hpp"
#include "formats/polygon_file.hpp"

namespace coopguard {

/// Writes an adversary's choices as lines of JSON; see docs/adversaries.md.
class ScheduleWriter {
 public:
  ScheduleWriter(const PolygonFile& file, const RunOptions& options, const RunSetup& setup);

  /// Rounds come in order. One in which all live agents act needs no line.
  void add(std::uint64_t round, const Turns& turns);

  const std::string& text() const { return text_; }

 private:
  std::vector<Word> ids_;

  std::string text_;
};

/// The options of a run that follows the schedule: those given, and those in its first line. Throws
/// InputError if they conflict.
RunOptions with_options_of_schedule(RunOptions given, std::string_view text);

/// Sets the adversary's starts, axes and schedule from the other lines. Throws InputError.
void read_schedule(std::string_view text, const PolygonFile& file, RunSetup& setup);

}  // namespace coopguard
